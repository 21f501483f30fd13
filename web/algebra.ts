// MathOptFormat's expression graphs as algebra. A part that is shared, or nested deeply, gets a symbol and is written
// once, so the output is linear in the size of the graph and its depth is bounded.

/** The service lists each node after its arguments, and nests only the two levels that add a row's other terms. */
export type GraphNode = number | string | { type: 'node'; index: number } | { type: string; args: GraphNode[] };

export type Algebra =
  string | { variable: string } | { exponent: Algebra } | { subscript: string } | { summand: Algebra } | Algebra[];

export interface Definition {
  readonly symbol: Algebra;
  readonly algebra: Algebra;
}

export const DIGITS = 6;
const MOST_DEPTH = 8;

/** How tightly each form binds, from the loosest. */
const [LOGIC, COMPARISON, SUM, QUOTIENT, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5, 6];

const RELATIONS = new Map<string, [sign: string, binding: number]>([
  ['<', ['<', COMPARISON]],
  ['<=', ['≤', COMPARISON]],
  ['>', ['>', COMPARISON]],
  ['>=', ['≥', COMPARISON]],
  ['==', ['=', COMPARISON]],
  ['&&', ['and', LOGIC]],
  ['||', ['or', LOGIC]],
]);

/** A written expression. Its sign is kept apart, so that a sum reads a − 2 b and not a + (−2) b. */
interface Piece {
  readonly body: Algebra;
  readonly binding: number;
  readonly isNegated?: boolean;
  readonly isNumber?: boolean;
  readonly startsWithNumber?: boolean;
}

export function numeral(value: number): string {
  if (Math.abs(value) === Infinity) return value < 0 ? '−∞' : '∞';
  return String(Number(value.toPrecision(DIGITS))).replaceAll('-', '−');
}

const joined = (items: Algebra[], separator: string): Algebra =>
  items.map((item, k) => (k > 0 ? [separator, item] : item));
const negated = (piece: Piece): Piece => ({ ...piece, isNegated: !piece.isNegated });

/** A piece without its sign, in parentheses if it binds less tightly than its place needs. */
const unsigned = ({ body, binding }: Piece, needed: number): Algebra => (binding < needed ? ['(', body, ')'] : body);

function signed(piece: Piece, needed = LOGIC): Algebra {
  return unsigned(piece.isNegated ? { body: ['−', unsigned(piece, QUOTIENT)], binding: SUM } : piece, needed);
}

function sum([first, ...rest]: Piece[]): Piece {
  if (rest.length === 0) return first;
  const later = rest.map((term) => (term.isNegated ? ['− ', unsigned(term, QUOTIENT)] : ['+ ', unsigned(term, SUM)]));
  const summands = [signed(first, SUM), ...later].map((summand) => ({ summand }));
  return { body: joined(summands, ' '), binding: SUM };
}

function product(factors: Piece[]): Piece {
  const isNegated = factors.filter((factor) => factor.isNegated).length % 2 === 1;
  const shown = factors.filter(({ body }) => body !== '1');
  if (shown.length <= 1) return { ...(shown[0] ?? factors[0]), isNegated };
  const body = shown.map((factor, k) => {
    const followsCoefficient = k === 1 && shown[0].isNumber && !(factor.startsWithNumber && factor.binding >= PRODUCT);
    return [k === 0 ? '' : followsCoefficient ? ' ' : ' · ', unsigned(factor, PRODUCT)];
  });
  return { body, binding: PRODUCT, isNegated, startsWithNumber: shown[0].startsWithNumber };
}

const power = (base: Piece, exponent: Algebra): Piece => ({
  body: [signed(base, ATOM), { exponent }],
  binding: POWER,
  startsWithNumber: base.startsWithNumber,
});

function apply(operator: string, operands: Piece[]): Piece {
  const [first, second] = operands;
  const relation = RELATIONS.get(operator);
  if (relation) {
    const [sign, binding] = relation;
    return {
      body: joined(
        operands.map((operand) => signed(operand, binding + 1)),
        ` ${sign} `,
      ),
      binding,
    };
  }
  switch (operator) {
    case '+':
      return sum(operands);
    case '-':
      return second ? sum([first, negated(second)]) : negated(first);
    case '*':
      return product(operands);
    case '/':
      return {
        body: [unsigned(first, PRODUCT), ' / ', signed(second, POWER)],
        binding: QUOTIENT,
        isNegated: first.isNegated,
      };
    case '^':
      return power(first, signed(second));
    case 'abs2':
      return power(first, '2');
    case 'abs':
      return { body: ['|', signed(first), '|'], binding: ATOM };
    default:
      return {
        body: [
          operator,
          '(',
          joined(
            operands.map((operand) => signed(operand)),
            ', ',
          ),
          ')',
        ],
        binding: ATOM,
      };
  }
}

/** The places in the node list that a node refers to. */
function references(node: GraphNode): number[] {
  if (typeof node !== 'object') return [];
  return 'args' in node ? node.args.flatMap(references) : [node.index - 1];
}

/** Writes each root, and appends to `definitions` the parts that have a symbol. */
export function writeGraph(nodes: GraphNode[], roots: GraphNode[], definitions: Definition[]): Algebra[] {
  const uses = new Int32Array(nodes.length);
  for (const place of [...nodes, ...roots].flatMap(references)) uses[place]++;
  const depths = new Int32Array(nodes.length);
  const pieces: Piece[] = [];

  function write(node: GraphNode): Piece {
    if (typeof node === 'string') return { body: { variable: node }, binding: ATOM };
    if (typeof node === 'number')
      return {
        body: numeral(Math.abs(node)),
        binding: ATOM,
        isNegated: node < 0,
        isNumber: true,
        startsWithNumber: true,
      };
    return 'args' in node ? apply(node.type, node.args.map(write)) : pieces[node.index - 1];
  }

  nodes.forEach((node, place) => {
    const piece = write(node);
    const depth = 1 + references(node).reduce((most, argument) => Math.max(most, depths[argument]), 0);
    if (uses[place] > 1 || depth > MOST_DEPTH) {
      const symbol = ['τ', { subscript: String(definitions.length + 1) }];
      definitions.push({ symbol, algebra: signed(piece) });
      pieces.push({ body: symbol, binding: ATOM });
    } else {
      depths[place] = depth;
      pieces.push(piece);
    }
  });
  return roots.map((root) => signed(write(root)));
}

// A small model as it would be set in a textbook. It is plain HTML, since MathML needs fonts that many systems lack.
import { imaginaryIndex, triangleIndex } from '../src/linalg/triangle.js';
import type { Child } from '../src/reports/elements.js';
import { type Algebra, type Definition, numeral } from './algebra.js';
import { button, make } from './dom.js';
import { type MofModel, type MofSet, type Row, rowsOf, type Term } from './mof.js';

const LONGEST_FORMULA = 70;
const NO_BOUND = 1e20;
/** A longer sum, or a longer list of constraints, is folded after this many. */
const [TERMS_SHOWN, STATEMENTS_SHOWN] = [6, 6];

/** A name such as y_flour is set as a letter with a subscript. */
function symbol(name: string): Child {
  return /^[a-z]_./i.test(name) ? make('var', name[0], make('sub', name.slice(2))) : make('var', name);
}

function product([first, second]: string[]): Child {
  if (first === second) return [symbol(first), make('sup', '2')];
  return [symbol(first), second !== undefined && [' · ', symbol(second)]];
}

function algebraView(algebra: Algebra): Child {
  if (typeof algebra === 'string') return algebra;
  if ('variable' in algebra) return symbol(algebra.variable);
  if ('exponent' in algebra) return make('sup', algebraView(algebra.exponent));
  if ('subscript' in algebra) return make('sub', algebra.subscript);
  if ('summand' in algebra) return make('span.summand', algebraView(algebra.summand));
  return algebra.map(algebraView);
}

function term({ coefficient, factors, algebra }: Term, position: number): Child {
  if (algebra !== undefined) return make('span.algebra', algebraView(algebra));
  const sign = position === 0 ? (coefficient < 0 ? '−' : '') : coefficient < 0 ? '− ' : '+ ';
  const size = numeral(Math.abs(coefficient));
  const body = factors.length === 0 ? size : [size !== '1' && `${size} `, product(factors)];
  return [position > 0 && ' ', make('span.term', sign, body)];
}

function expression(row: Row): Child {
  const terms = row.map(term);
  if (row.length <= TERMS_SHOWN + 2) return row.length === 0 ? '0' : terms;
  const unfold = (): void => {
    const rest = make('span', terms.slice(TERMS_SHOWN));
    rest.tabIndex = -1;
    fold.replaceWith(rest);
    rest.focus({ preventScroll: true });
  };
  const fold = button(`+ ${row.length - TERMS_SHOWN} more terms`, unfold);
  return [terms.slice(0, TERMS_SHOWN), ' ', fold];
}

const list = (items: Child[]): Child => items.map((item, k) => [k > 0 && ', ', item]);
const relation = (sign: string, right: string): Child => [' ', make('span.term', `${sign} ${right}`)];

function matrix(rows: number, columns: number, entry: (i: number, j: number) => Child): Child {
  const cells = (i: number): Child => Array.from({ length: columns }, (_, j) => make('td', entry(i, j)));
  const body = Array.from({ length: rows }, (_, i) => make('tr', cells(i)));
  return make('table.matrix', make('tbody', body));
}

function hermitianEntry(entries: Row[], side: number, i: number, j: number): Child {
  const real = entries[triangleIndex(i, j)];
  const imaginary = i === j ? [] : entries[imaginaryIndex(side, i, j)];
  return [expression(real), imaginary.length > 0 && [i < j ? ' + i (' : ' − i (', expression(imaginary), ')']];
}

function bounded(body: Child, lower: unknown, upper: unknown): Child {
  const [low, high] = [lower, upper].map((bound) =>
    typeof bound === 'number' && Math.abs(bound) < NO_BOUND ? numeral(bound) : undefined,
  );
  if (low === undefined) return [body, high === undefined ? ' free' : relation('≤', high)];
  if (high === undefined) return [body, relation('≥', low)];
  return lower === upper ? [body, relation('=', low)] : [`${low} ≤ `, body, relation('≤', high)];
}

const boundedRow = (row: Row, lower: unknown, upper: unknown): Child => bounded(expression(row), lower, upper);

/** The bounds that all rows of a set share, or undefined for any other kind of set. */
function boundsOf(set: MofSet): [lower: unknown, upper: unknown] | undefined {
  if (['GreaterThan', 'LessThan', 'Interval', 'Reals'].includes(set.type)) return [set.lower, set.upper];
  if (set.type === 'EqualTo' || set.type === 'Parameter') return [set.value, set.value];
  if (set.type === 'Zeros') return [0, 0];
  if (set.type === 'Nonnegatives') return [0, undefined];
  return set.type === 'Nonpositives' ? [undefined, 0] : undefined;
}

/** "PowerCone(exponent 0.3)". Sizes are left out, as the vector shows them. */
function setName({ type, ...parameters }: MofSet): string {
  const shown = Object.entries(parameters)
    .filter(([key]) => key !== 'dimension' && key !== 'side_dimension')
    .map(([key, value]) => {
      if (key === 'set') return setName(value as MofSet);
      return `${key} ${typeof value === 'number' ? numeral(value) : JSON.stringify(value)}`;
    });
  return shown.length > 0 ? `${type}(${shown.join(', ')})` : type;
}

/** A constraint that is judged whole. */
function membership(entries: Row[], set: MofSet): Child {
  const side = Number(set.side_dimension);
  const at = (index: number): Child => expression(entries[index]);
  const square = (entry: (i: number, j: number) => Child): Child => matrix(side, side, entry);
  switch (set.type) {
    case 'PositiveSemidefiniteConeTriangle':
      return [square((i, j) => at(triangleIndex(i, j))), relation('≽', '0')];
    case 'HermitianPositiveSemidefiniteConeTriangle':
      return [square((i, j) => hermitianEntry(entries, side, i, j)), relation('≽', '0')];
    case 'PositiveSemidefiniteConeSquare':
      return [square((i, j) => at(j * side + i)), relation('≽', '0,'), ' symmetric'];
    case 'DualPositiveSemidefiniteConeSquare':
      return ['sym ', square((i, j) => at(j * side + i)), relation('≽', '0')];
    case 'SecondOrderCone':
      return ['‖(', list(entries.slice(1).map(expression)), ')‖', make('sub', '2'), ' ≤ ', at(0)];
    case 'Integer':
      return [at(0), ' integer'];
    case 'ZeroOne':
      return [at(0), relation('∈', '{0, 1}')];
    default:
      return [entries.length === 1 ? at(0) : matrix(entries.length, 1, at), ` ∈ ${setName(set)}`];
  }
}

function formulas({ function: f, set }: MofModel['constraints'][number], definitions: Definition[]): Child[] {
  const rows = rowsOf(f, definitions);
  if (set.type === 'HyperRectangle') {
    const [lower, upper] = [set.lower, set.upper] as unknown[][];
    return rows.map((row, k) => boundedRow(row, lower[k], upper[k]));
  }
  const bounds = boundsOf(set);
  if (bounds === undefined) return [membership(rows, set)];
  if (f.type === 'VectorOfVariables') return [bounded(list(rows.map(expression)), ...bounds)];
  return rows.map((row) => boundedRow(row, ...bounds));
}

const statement = (formula: Child, name?: Child): Child =>
  make('div.statement', make('div.formula', formula), name !== undefined && make('span.aside', name));

function foldLong(statements: Child[]): Child {
  if (statements.length <= STATEMENTS_SHOWN + 2) return statements;
  const rest = statements.slice(STATEMENTS_SHOWN);
  return [statements.slice(0, STATEMENTS_SHOWN), make('details.fold', make('summary', `${rest.length} more`), rest)];
}

/** A constraint with no name is tagged with its dual variables, which `multipliersOf` gives by its index. */
export function modelView(
  { variables, objective, constraints }: MofModel,
  multipliersOf?: (constraint: number) => string[],
): Child {
  const definitions: Definition[] = [];
  const goal =
    objective.sense === 'feasibility' || objective.function === undefined
      ? [make('p.keyword', 'find'), statement(list(variables.map(({ name }) => symbol(name))))]
      : [
          make('p.keyword', objective.sense === 'min' ? 'minimize' : 'maximize'),
          statement(expression(rowsOf(objective.function, definitions)[0])),
        ];
  const rows = constraints.flatMap((constraint, index) => {
    const [first, ...others] = multipliersOf?.(index) ?? [];
    const tag =
      constraint.name ??
      (first && [symbol(first), others.length > 1 ? ', …' : others.map((name) => [', ', symbol(name)])]);
    return formulas(constraint, definitions).map((formula, k) => statement(formula, k === 0 ? tag : undefined));
  });
  return [
    goal,
    rows.length > 0 && [make('p.keyword', 'subject to'), foldLong(rows)],
    definitions.length > 0 && [
      make('p.keyword', 'where'),
      foldLong(definitions.map(({ symbol, algebra }) => statement(algebraView([symbol, ' = ', algebra])))),
    ],
  ];
}

/** A constraint as one short line of text, to stand for a name that it lacks. A vector constraint has no such line. */
export function formulaText(constraint: MofModel['constraints'][number]): string | undefined {
  if (constraint.function.type.startsWith('Vector')) return undefined;
  const line = make('span', formulas(constraint, []));
  for (const fold of line.querySelectorAll('button')) fold.replaceWith('+ …');
  for (const subscript of line.querySelectorAll('sub')) subscript.prepend('_');
  for (const exponent of line.querySelectorAll('sup')) {
    const isSimple = /^[\w.]+$/.test(exponent.textContent);
    exponent.prepend(isSimple ? '^' : '^(');
    exponent.append(isSimple ? '' : ')');
  }
  const text = line.textContent;
  return text.length <= LONGEST_FORMULA ? text : `${text.slice(0, LONGEST_FORMULA - 20)} … ${text.slice(-16)}`;
}

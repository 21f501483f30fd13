// Writes a proof as a VIPR 1.1 certificate (github.com/scipopt/vipr, cert_spec_v1_1.md). Its checker, viprchk, takes
// fractions as they are written and compares them term by term, so every number is in lowest terms.
import type { ExactModel, ExactRows, Facts, AnyWitness } from '../../exact/model.js';
import {
  add,
  compare,
  entryOf,
  type ExactVector,
  fractionText,
  multiply,
  negate,
  ONE,
  type Rational,
  rational,
  reduce,
  subtract,
  ZERO,
} from '../../exact/rational.js';

/** An index and its value. */
type Term = readonly [number, Rational];

interface Constraint {
  readonly name: string;
  readonly sense: 'G' | 'L' | 'E';
  readonly rhs: Rational;
  readonly terms: Term[];
  /** The model's row whose multiplier it takes, if that has the sign of its sense. */
  readonly row?: number;
}

/** `witnesses` are the checked ones, the best of each claim, and `facts` what they show. */
export function writeVipr(
  model: ExactModel,
  witnesses: AnyWitness[],
  facts: Facts,
): { text: string } | { reason: string } {
  const reason = obstacle(model, facts);
  if (reason) return { reason };
  const witness = (claim: AnyWitness['claim']): AnyWitness | undefined =>
    witnesses.find((each) => each.claim === claim);
  const ray = witness('primal_infeasible')?.y;

  // VIPR's objective has no constant, so a last variable, fixed at 1, carries it.
  const constant = constantOf(model.objective, 0);
  const extra = (value: Rational): Term[] => (constant.numerator === 0n ? [] : [[model.variables.length, value]]);
  const variables = [...model.variables, ...extra(ONE).map(() => 'constant')];
  const { integers, constraints } = linearParts(model);
  const fixing = extra(ONE).map((term): Constraint => ({ name: 'constant', sense: 'E', rhs: ONE, terms: [term] }));
  const bounds = [...fixing, ...constraints.filter(isBound)];
  const ordered = [...bounds, ...constraints.filter((constraint) => !isBound(constraint))];
  const names = uniqueWords([...ordered.map(({ name }) => name), ray ? 'contradiction' : 'objective_bound']);

  const x = ray ? undefined : witness('primal_feasible')?.x;
  const y = ray ?? witness('dual_feasible')?.y;
  const derivation = (multipliers: ExactVector): string => {
    const flipped = !ray && model.sense === 'max';
    const terms = combination(ordered, multipliers);
    const rhs = terms.reduce(
      (sum, [at, { numerator }]) => add(sum, multiply(rational(numerator), ordered[at].rhs)),
      ZERO,
    );
    const signed = terms.map(([at, value]): Term => [at, flipped ? negate(value) : value]);
    const claim = ray
      ? `G ${number(multiply(rhs, rational(1n, multipliers.denominator)))} 0`
      : `${flipped ? 'L' : 'G'} ${number((flipped ? facts.upper : facts.lower) as Rational)} OBJ`;
    const ofConstant = ray ? [] : extra(constant).map(([, value]): Term => [0, value]);
    return `${names.at(-1)} ${claim} { lin ${termList([...ofConstant, ...signed])} } -1`;
  };
  const range = `range ${facts.lower ? number(facts.lower) : '-inf'} ${facts.upper ? number(facts.upper) : 'inf'}`;
  const lines = [
    ['VER 1.1', `VAR ${variables.length}`],
    uniqueWords(variables),
    [`INT ${integers.length}`],
    integers,
    [`OBJ ${model.sense === 'max' ? 'max' : 'min'}`, termList([...termsOf(model.objective, 0), ...extra(constant)])],
    [`CON ${ordered.length} ${bounds.length}`],
    ordered.map(({ sense, rhs, terms }, at) => `${names[at]} ${sense} ${number(rhs)} ${termList(terms)}`),
    [`RTP ${ray ? 'infeas' : range}`],
    x
      ? ['SOL 1', `solution ${termList([...x.numerators.map((_, j): Term => [j, entryOf(x, j)]), ...extra(ONE)])}`]
      : ['SOL 0'],
    y ? ['DER 1', derivation(y)] : ['DER 0'],
  ];
  return { text: `${lines.flat().join('\n')}\n` };
}

/** Why VIPR cannot say what was proved, if it cannot. */
function obstacle({ objective, rows, sets, constraintStart }: ExactModel, facts: Facts): string | undefined {
  if (objective.quadratic.value.length + rows.quadratic.value.length > 0) return 'VIPR has no quadratic terms.';
  for (const [constraint, set] of sets.entries()) {
    if (!set) continue;
    if (set.type !== 'Integer' && set.type !== 'ZeroOne') return `VIPR has no set ${set.type}.`;
    const row = constraintStart[constraint];
    if (rows.constant[row] !== 0n || !isBound({ terms: termsOf(rows, row) })) {
      return 'VIPR has integer variables, but no integer expressions.';
    }
  }
  if (facts.primalFeasible === false) return undefined;
  if (facts.dualFeasible === false) return 'VIPR has no certificate of an unbounded ray.';
  return facts.lower || facts.upper ? undefined : 'Neither a bound nor infeasibility was proved.';
}

/** A constraint for each side of each row, or one for an equation, and the integer variables. */
function linearParts(model: ExactModel): { integers: number[]; constraints: Constraint[] } {
  const { rows, sets, constraintStart, constraintNames } = model;
  const integers = new Set<number>();
  const constraints: Constraint[] = [];
  sets.forEach((set, constraint) => {
    const [first, end] = [constraintStart[constraint], constraintStart[constraint + 1]];
    for (let row = first; row < end; row++) {
      const terms = termsOf(rows, row);
      if (set) integers.add(terms[0][0]);
      const [lower, upper] = set?.type === 'ZeroOne' ? [ZERO, ONE] : [model.lower[row], model.upper[row]];
      const name = (constraintNames[constraint] ?? `c${constraint}`) + (end - first > 1 ? `_${row - first}` : '');
      const side = (sense: Constraint['sense'], bound: Rational, suffix = ''): number =>
        constraints.push({ name: name + suffix, sense, rhs: subtract(bound, constantOf(rows, row)), terms, row });
      if (lower && upper && compare(lower, upper) === 0) {
        side('E', lower);
        continue;
      }
      if (lower) side('G', lower, upper && '_lower');
      if (upper) side('L', upper, lower && '_upper');
    }
  });
  return { integers: [...integers], constraints };
}

/** Each multiplier with the constraint for the side of its row that its sign calls for. */
function combination(constraints: Constraint[], y: ExactVector): Term[] {
  return constraints.flatMap(({ row, sense }, at): Term[] => {
    if (row === undefined || y.numerators[row] === 0n) return [];
    return sense === (y.numerators[row] > 0n ? 'L' : 'G') ? [] : [[at, entryOf(y, row)]];
  });
}

function isBound({ terms }: Pick<Constraint, 'terms'>): boolean {
  return terms.length === 1 && compare(terms[0][1], ONE) === 0;
}

function termsOf({ linear, denominator }: ExactRows, row: number): Term[] {
  const start = linear.rowStart[row];
  const values = linear.value.slice(start, linear.rowStart[row + 1]);
  return values.map((value, k) => [linear.column[start + k], rational(value, denominator[row])]);
}

const constantOf = (rows: ExactRows, row: number): Rational => rational(rows.constant[row], rows.denominator[row]);

const number = (value: Rational): string => fractionText(reduce(value));

function termList(terms: Term[]): string {
  const written = terms.filter(([, value]) => value.numerator !== 0n).map(([at, value]) => `${at} ${number(value)}`);
  return [written.length, ...written].join('  ');
}

/** Names as distinct words of printable ASCII. A percent sign would start a comment. */
function uniqueWords(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, at) => {
    let word = name.replace(/[^!-~]|%/gu, '_') || '_';
    while (taken.has(word)) word += `_${at}`;
    taken.add(word);
    return word;
  });
}

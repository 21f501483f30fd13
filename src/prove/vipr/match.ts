// Matches a certificate's problem to a model. The match is not trusted: the derivation starts from the model's own rows,
// and each constraint of the certificate must then follow from them.
import type { ProofFault } from '../../../schemas/prove.js';
import { count, quote } from '../../base/wording.js';
import { Fault } from '../../checker/errors.js';
import { isInteger, meets, signOf } from '../../checker/steps/constraints.js';
import type { IntegerProgram, Reason } from '../../checker/steps/derivation.js';
import { factorBetween } from '../../checker/steps/relation.js';
import { integerProgramOf } from '../../checker/steps/witness.js';
import { isQuadratic } from '../../checker/witnesses.js';
import { ceilDivide, floorDivide, type Meter } from '../../exact/integers.js';
import type { ExactModel } from '../../exact/model.js';
import {
  compare,
  divide,
  entryOf,
  fractionText,
  ONE,
  type Rational,
  rational,
  reduce,
  toDouble,
  vectorOf,
  ZERO,
} from '../../exact/rational.js';
import { constantOf, formOf } from '../../exact/rows.js';
import type { LinearConstraint, LinearForm, Step } from '../../exact/steps.js';
import { describeFault } from '../checking.js';
import { isIntegrality } from '../integer/scope.js';
import { uniqueWords } from './names.js';
import type { CertifiedProgram } from './reader.js';

export interface Match {
  /** The model's rows and integers, with the certificate's objective. A variable for the constant comes last. */
  readonly program: IntegerProgram;
  /** For each variable of the certificate, its index in the program. */
  readonly columns: readonly number[];
  /** The certificate's constraints, each with how its ≥ side (1) or its ≤ side (−1) follows from the program. */
  readonly constraints: readonly { constraint: LinearConstraint; reason(side: 1 | -1): Reason }[];
  /** The model's objective is `factor` times the certificate's, plus `constant`. */
  readonly factor: Rational;
  readonly constant: Rational;
}

/** A way in which the certificate's problem is not the model. */
export class Mismatch extends Error {
  /** `isSlight` says that the two differ only as a number does from its rounding. */
  constructor(
    readonly fault: ProofFault,
    readonly isSlight = false,
  ) {
    super(fault.message);
  }
}

function differ(message: string, place: Omit<ProofFault, 'message'> = {}, isSlight = false): never {
  throw new Mismatch({ message, ...place }, isSlight);
}

function isClose(a: Rational, b: Rational): boolean {
  return Math.abs(toDouble(a) - toDouble(b)) <= 1e-14 * Math.abs(toDouble(a));
}

function areClose(a: LinearForm, b: LinearForm): boolean {
  return (
    a.columns.length === b.columns.length &&
    a.numerators.every((_, k) => a.columns[k] === b.columns[k] && isClose(entryOf(a, k), entryOf(b, k)))
  );
}

export const FROM_BOUNDS: Reason = {
  rule: 'lin',
  lines: [],
  multipliers: { numerators: [], denominator: 1n },
  bounds: [],
};

const sidesOf = ({ sense }: LinearConstraint): (1 | -1)[] => (sense === 0 ? [1, -1] : [sense]);

/** The names as they are, as we write them, or with SCIP's prefix: whichever way finds most. −1 is no match. */
function matchNames(certified: readonly string[], names: readonly string[]): number[] {
  const spellings = [names, uniqueWords(names), names.map((name) => name.replaceAll(' ', '_'))];
  const indices = spellings.map((list) => new Map(list.map((name, j) => [name, j])));
  const attempts = indices.flatMap((index) => {
    const plain = (name: string): number | undefined => index.get(name);
    const prefixed = (name: string): number | undefined => (name.startsWith('t_') ? plain(name.slice(2)) : undefined);
    return [plain, (name: string) => prefixed(name) ?? plain(name)].map((find) =>
      certified.map((name) => find(name) ?? -1),
    );
  });
  const found = attempts.map((columns) => new Set(columns).add(-1).size);
  return attempts[found.indexOf(Math.max(...found))];
}

function matchVariables(certified: CertifiedProgram, model: ExactModel, integers: readonly boolean[]): number[] {
  const size = model.variables.length;
  const columns = matchNames(certified.variables, model.variables);
  const present = new Set(columns);
  const variable = model.variables.findIndex((_, j) => !present.has(j));
  if (variable >= 0) {
    const name = model.variables[variable];
    const sizes = `it has ${count(columns.length, 'variable')}, but the model has ${size}`;
    differ(`it lacks the variable ${quote(name)} (${sizes})`, { variable, name });
  }
  const seen = new Set<number>();
  return columns.map((found, k) => {
    const [j, name] = [found < 0 ? size : found, certified.variables[k]];
    if (seen.has(j)) differ(`it has the variable ${quote(name)}, which the model lacks`, { name });
    seen.add(j);
    if (j < size && certified.integers[k] !== integers[j]) {
      const [only, place] = [integers[j] ? 'model' : 'certificate', { variable: j, name: model.variables[j] }];
      differ(`the variable ${quote(place.name)} is an integer only in the ${only}`, place);
    }
    return j;
  });
}

function renumbered({ columns, numerators, denominator }: LinearForm, to: readonly number[]): LinearForm {
  const order = [...numerators.keys()].sort((a, b) => to[columns[a]] - to[columns[b]]);
  return { columns: order.map((k) => to[columns[k]]), numerators: order.map((k) => numerators[k]), denominator };
}

/** A problem's constraints, in a form that does not depend on their order or spelling. */
class Sides {
  /** For each side of a row, spelled in lowest terms, the index of a constraint that has it. */
  readonly rows = new Map<string, number>();
  /** The tightest bound: the lower at 2j, and the upper at 2j + 1. An integer's is rounded inward. */
  readonly bounds = new Map<number, Rational>();

  constructor(
    { constraints, integers }: Pick<IntegerProgram, 'constraints' | 'integers'>,
    private readonly meter: Meter,
  ) {
    constraints.forEach((constraint, index) => {
      if (!constraint) return;
      const { form, rhs } = constraint;
      for (const side of sidesOf(constraint)) {
        if (form.columns.length === 1) this.addBound(constraint, side, integers[form.columns[0]]);
        else if (!isVacuous(form, side, rhs)) this.rows.set(this.spell(constraint, side), index);
      }
    });
  }

  spell({ form, rhs }: LinearConstraint, side: number): string {
    const text = (value: Rational): string =>
      fractionText(value.denominator === 1n ? value : reduce(value, this.meter));
    return `${side} ${text(rhs)} ${form.numerators.map((_, k) => `${form.columns[k]} ${text(entryOf(form, k))}`).join(' ')}`;
  }

  private addBound({ form, rhs }: LinearConstraint, sense: number, rounds: boolean): void {
    const side = sense * signOf(form.numerators[0]);
    let value = divide(rhs, entryOf(form, 0));
    if (rounds) value = rational((side > 0 ? ceilDivide : floorDivide)(value.numerator, value.denominator));
    const key = 2 * form.columns[0] + (side > 0 ? 0 : 1);
    const rival = this.bounds.get(key);
    if (!rival || compare(value, rival) === side) this.bounds.set(key, value);
  }
}

const isVacuous = (form: LinearForm, side: 1 | -1, rhs: Rational): boolean =>
  form.columns.length === 0 && meets(-signOf(rhs.numerator), side);

/** The first constraint whose set is not that of an integer variable, or −1. VIPR has no other sets. */
export function findOtherSet({ rows, sets, constraintStart }: ExactModel): number {
  const isVariable = (row: number): boolean => {
    const { numerators, denominator } = formOf(rows, row);
    return numerators.length === 1 && numerators[0] === denominator && rows.constant[row] === 0n;
  };
  return sets.findIndex((set, k) => set && !(isIntegrality(set.type) && isVariable(constraintStart[k])));
}

/** Throws a Mismatch unless the two have the same variables, constraints and objective. */
export function matchModel(certified: CertifiedProgram, model: ExactModel, meter: Meter): Match {
  if (isQuadratic(model)) differ('the model has quadratic terms');
  const constraint = findOtherSet(model);
  if (constraint >= 0) {
    const fault = new Fault(`VIPR cannot state the set ${model.sets[constraint]?.type}`, { constraint });
    throw new Mismatch(describeFault(model, fault));
  }
  const given = integerProgramOf(model);
  const columns = matchVariables(certified, model, given.integers);
  const size = model.variables.length;
  const extra = columns.indexOf(size);
  const fixing = { form: { columns: [size], numerators: [1n], denominator: 1n }, sense: 0, rhs: ONE } as const;
  const program: IntegerProgram = {
    integers: extra < 0 ? given.integers : [...given.integers, certified.integers[extra]],
    direction: certified.direction,
    objective: renumbered(certified.objective, columns),
    constraints: extra < 0 ? given.constraints : [...given.constraints, fixing],
  };
  const stated = certified.constraints.map((each) => ({ ...each, form: renumbered(each.form, columns) }));

  const [ours, theirs] = [new Sides(program, meter), new Sides({ ...program, constraints: stated }, meter)];
  for (const key of new Set([...ours.bounds.keys(), ...theirs.bounds.keys()])) {
    const [a, b, variable] = [ours.bounds.get(key), theirs.bounds.get(key), key >> 1];
    if (a && b && compare(a, b) === 0) continue;
    const name = variable < size ? model.variables[variable] : certified.variables[extra];
    if (variable === size) differ(`it has the variable ${quote(name)}, which the model lacks`, { name });
    differ(
      `the ${key % 2 === 0 ? 'lower' : 'upper'} bounds of the variable ${quote(name)} differ`,
      { variable, name },
      a && b && isClose(a, b),
    );
  }
  for (const [side, index] of theirs.rows) {
    if (ours.rows.has(side)) continue;
    const { name, line, form, sense, rhs } = stated[index];
    const isSlight = given.constraints.some(
      (row) => row && meets(sense, row.sense) && areClose(row.form, form) && isClose(row.rhs, rhs),
    );
    differ(
      `its constraint ${quote(name)}, on line ${line}, is ${isSlight ? 'a rounding of one' : 'not'} in the model`,
      { line },
      isSlight,
    );
  }
  for (const [side, line] of ours.rows) {
    if (theirs.rows.has(side)) continue;
    throw new Mismatch(describeFault(model, new Fault('it lacks a side of a row', { row: line >> 1 })));
  }

  // Where the certificate's objective has the extra variable, that stands for the model's constant.
  const carriesConstant = program.objective.columns[program.objective.columns.length - 1] === size;
  const constant = constantOf(model.objective, 0);
  const terms = given.objective.numerators.map((_, k) => entryOf(given.objective, k));
  const objective = carriesConstant
    ? { columns: [...Array.from(given.objective.columns), size], ...vectorOf([...terms, constant], meter) }
    : given.objective;
  const factor = factorBetween(objective, program.objective, given.direction * certified.direction);
  const isSlight = !factor && given.direction === certified.direction && areClose(objective, program.objective);
  if (!factor) differ("its objective, with its sense, is not a positive multiple of the model's", {}, isSlight);

  const reasonFor = (constraint: LinearConstraint, side: 1 | -1): Reason => {
    const { form } = constraint;
    const line = form.columns.length === 1 ? undefined : ours.rows.get(ours.spell(constraint, side));
    if (line !== undefined) return { rule: 'lin', lines: [line], multipliers: { numerators: [1n], denominator: 1n } };
    return FROM_BOUNDS;
  };
  return {
    program,
    columns,
    constraints: stated.map((constraint) => ({ constraint, reason: (side) => reasonFor(constraint, side) })),
    factor,
    constant: carriesConstant ? ZERO : constant,
  };
}

/** Steps that round each fractional bound of an integer inward, from which the certificate's bounds then follow. */
export function* roundingSteps(program: IntegerProgram, meter: Meter): Generator<Step> {
  const isFractional = (line?: LinearConstraint): boolean =>
    line?.form.columns.length === 1 && !isInteger(divide(line.rhs, entryOf(line.form, 0)));
  const { bounds } = new Sides({ ...program, constraints: program.constraints.filter(isFractional) }, meter);
  for (const [key, rhs] of bounds) {
    if (!program.integers[key >> 1]) continue;
    const form = { columns: [key >> 1], numerators: [1n], denominator: 1n };
    yield { ...FROM_BOUNDS, rule: 'rnd', form, sense: key % 2 === 0 ? 1 : -1, rhs };
  }
}

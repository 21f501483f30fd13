// Writes a proof file. The writer is not trusted: the checker reads the file back, and compares its model.
import type { ProofFile, ProofStep, ProofWitness } from '../../schemas/prove.js';
import type { Deadline } from '../base/deadline.js';
import type { JsonObject } from '../base/json-values.js';
import { SETS } from '../checker/sets/index.js';
import { sameForm } from '../checker/steps/constraints.js';
import { lcm } from '../exact/integers.js';
import type { AnyWitness, ExactModel, ExactRows, ExactSet, Witness } from '../exact/model.js';
import { compare, type ExactVector, fractionText, type Rational, rational, reduce } from '../exact/rational.js';
import { formOf, functionOf, LINEAR } from '../exact/rows.js';
import type { LinearForm, Step } from '../exact/steps.js';
import { BARE, type Model, VECTOR } from '../model/model.js';
import { words } from './checker-support/prices.js';

const MOST_LEADING_ZEROS = 6;
const DIGITS_PER_WORD = 19.3;
const BYTES_PER_TERM = 100;
const BYTES_PER_INDEX = 7;

/** As a decimal where the denominator is a power of ten, and otherwise in lowest terms. */
function numberText(value: Rational): string {
  if (value.denominator === 1n || value.numerator === 0n) return String(value.numerator);
  const power = String(value.denominator);
  if (!/^10+$/.test(power)) return fractionText(reduce(value));
  const [, sign, digits, zeros] = /^(-?)(\d*[1-9])(0*)$/.exec(String(value.numerator)) as string[];
  const places = power.length - 1 - zeros.length;
  if (places <= 0) return sign + digits + '0'.repeat(-places);
  if (places > digits.length + MOST_LEADING_ZEROS) return `${sign}${digits}e-${places}`;
  const padded = digits.padStart(places + 1, '0');
  return `${sign}${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/** Rows `start` up to `end`, as one function. `shape` has the Model's `VECTOR` and `BARE` bits. */
function writeFunction(
  names: readonly string[],
  rows: ExactRows,
  start: number,
  end: number,
  shape: number,
): JsonObject {
  const { linear } = rows;
  if (shape & BARE) {
    const variables = Array.from(linear.column.subarray(linear.rowStart[start], linear.rowStart[end]), (j) => names[j]);
    return shape & VECTOR ? { type: 'VectorOfVariables', variables } : { type: 'Variable', name: variables[0] };
  }
  const [affineTerms, quadraticTerms, constants]: [JsonObject[], JsonObject[], string[]] = [[], [], []];
  for (let row = start; row < end; row++) {
    const { constant, terms } = functionOf(rows, row);
    const inRow = (term: JsonObject): JsonObject =>
      shape & VECTOR ? { output_index: row - start + 1, scalar_term: term } : term;
    for (const { first, second, coefficient: exact } of terms) {
      const coefficient = numberText(exact);
      if (second === LINEAR) affineTerms.push(inRow({ coefficient, variable: names[first] }));
      else quadraticTerms.push(inRow({ coefficient, variable_1: names[first], variable_2: names[second] }));
    }
    constants.push(numberText(constant));
  }
  const isQuadratic = quadraticTerms.length > 0;
  return {
    type: `${shape & VECTOR ? 'Vector' : 'Scalar'}${isQuadratic ? 'Quadratic' : 'Affine'}Function`,
    ...(isQuadratic ? { affine_terms: affineTerms, quadratic_terms: quadraticTerms } : { terms: affineTerms }),
    ...(shape & VECTOR ? { constants } : { constant: constants[0] }),
  };
}

type Bounds = readonly (Rational | undefined)[];

function writeRowSet(lowers: Bounds, uppers: Bounds, shape: number): JsonObject {
  const lower = lowers.map((bound) => (bound ? numberText(bound) : '-1e20'));
  const upper = uppers.map((bound) => (bound ? numberText(bound) : '1e20'));
  if (shape & VECTOR) {
    for (const [type, low, high] of [
      ['Zeros', '0', '0'],
      ['Nonnegatives', '0', '1e20'],
      ['Nonpositives', '-1e20', '0'],
      ['Reals', '-1e20', '1e20'],
    ]) {
      if (lower.every((bound, k) => bound === low && upper[k] === high)) return { type, dimension: lower.length };
    }
    return { type: 'HyperRectangle', lower, upper };
  }
  const [[low], [high]] = [lowers, uppers];
  if (low && !high) return { type: 'GreaterThan', lower: lower[0] };
  if (high && !low) return { type: 'LessThan', upper: upper[0] };
  if (low && high && compare(low, high) === 0) return { type: 'EqualTo', value: lower[0] };
  return { type: 'Interval', lower: lower[0], upper: upper[0] };
}

function writeSet({ type, side, exponent }: ExactSet, dimension: number): JsonObject {
  if (type.startsWith('Scaled')) return { type: 'Scaled', set: { type: type.slice(6), side_dimension: side } };
  return {
    type,
    ...('least' in (SETS.get(type)?.size ?? {}) && { dimension }),
    ...(side !== undefined && { side_dimension: side }),
    ...(exponent && { exponent: numberText(exponent) }),
  };
}

function writeModel(exact: ExactModel, { name, shape }: Model): JsonObject {
  const { sense, variables, constraintStart } = exact;
  return {
    ...(name !== undefined && { name }),
    version: { major: 1, minor: 7 },
    variables: variables.map((variable) => ({ name: variable })),
    objective: {
      sense,
      ...(sense !== 'feasibility' && { function: writeFunction(variables, exact.objective, 0, 1, 0) }),
    },
    constraints: exact.sets.map((set, k) => {
      const [start, end] = [constraintStart[k], constraintStart[k + 1]];
      return {
        ...(exact.constraintNames[k] !== undefined && { name: exact.constraintNames[k] }),
        function: writeFunction(variables, exact.rows, start, end, shape[k]),
        set: set
          ? writeSet(set, end - start)
          : writeRowSet(exact.lower.slice(start, end), exact.upper.slice(start, end), shape[k]),
      };
    }),
  };
}

function writeSteps(steps: readonly Step[], objective: LinearForm, deadline?: Deadline): ProofStep[] {
  const pairs = (indices: ArrayLike<number>, values: readonly string[]): (number | string)[] =>
    values.flatMap((value, k) => [indices[k], value]);
  const termsOf = ({ columns, numerators, denominator }: LinearForm): (number | string)[] =>
    pairs(
      columns,
      numerators.map((value) => fractionText(rational(value, denominator))),
    );
  return steps.map((step) => {
    deadline?.check();
    const { form, sense, rhs } = step;
    const statement = {
      rule: step.rule as ProofStep['rule'],
      terms: form.columns.length > 1 && sameForm(form, objective) ? ('objective' as const) : termsOf(form),
      sense: (['<=', '=', '>='] as const)[sense + 1],
      rhs: fractionText(rhs),
    };
    if (!('multipliers' in step)) return 'lines' in step ? { ...statement, lines: [...step.lines] } : statement;
    const { numerators, denominator } = step.multipliers;
    return {
      ...statement,
      multipliers: pairs(step.lines, numerators.map(String)),
      ...(denominator !== 1n && { denominator: String(denominator) }),
      ...(step.bounds && { bounds: Array.from(step.bounds) }),
    };
  });
}

function writeWitness({ claim, x, y }: Witness): ProofWitness {
  const denominator = lcm(x?.denominator ?? 1n, y?.denominator ?? 1n);
  const entries = (vector: ExactVector): string[] => {
    const factor = denominator / vector.denominator;
    return vector.numerators.map((entry) => String(entry * factor));
  };
  return {
    claim,
    ...(x && { x: entries(x) }),
    ...(y && { y: entries(y) }),
    ...(denominator !== 1n && { denominator: String(denominator) }),
  };
}

/** About how many bytes of JSON the file takes. */
export function estimateFileBytes({ rows, variables }: ExactModel, witnesses: readonly AnyWitness[]): number {
  const vectors = witnesses.flatMap(({ x, y }) => [x?.numerators ?? [], y?.numerators ?? []]);
  const length = vectors.reduce(
    (sum, vector) => sum + words(vector) * vector.filter((entry) => entry !== 0n).length,
    0,
  );
  const terms = rows.linear.value.length + rows.quadratic.value.length + rows.constant.length + variables.length;
  let bytes = DIGITS_PER_WORD * length + BYTES_PER_TERM * terms;
  for (const step of witnesses.flatMap((witness) => ('steps' in witness ? witness.steps : []))) {
    bytes += BYTES_PER_TERM;
    if ('multipliers' in step)
      bytes += DIGITS_PER_WORD * step.lines.length + BYTES_PER_INDEX * (step.bounds?.length ?? 0);
  }
  return bytes;
}

/** `model` is `exact` in doubles, and says how its functions were spelled. Only steps need format 2. */
export function writeProofFile(
  exact: ExactModel,
  model: Model,
  witnesses: readonly AnyWitness[],
  deadline?: Deadline,
): ProofFile {
  return {
    proof: witnesses.some(({ claim }) => claim === 'derivation') ? 2 : 1,
    model: writeModel(exact, model),
    witnesses: witnesses.map((witness) =>
      witness.claim === 'derivation'
        ? { claim: witness.claim, steps: writeSteps(witness.steps, formOf(exact.objective, 0), deadline) }
        : writeWitness(witness),
    ),
  };
}

// From the Model, in doubles, to the exact model that a proof is about.
import type { Numbers } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { isObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { SETS } from '../checker/sets/index.js';
import type { ExactModel, ExactSet } from '../exact/model.js';
import { add, compare, divide, negate, type Rational, rational, reduce, vectorOf } from '../exact/rational.js';
import { type ExactFunction, LINEAR, stackRows, type Term } from '../exact/rows.js';
import { INFINITE_BOUND } from '../model/bounds.js';
import {
  constraintOfRow,
  constraintPhrase,
  type Model,
  ROW_SET,
  type SetDescription,
  variableName,
} from '../model/model.js';
import { withIntervals } from '../sets/convexify.js';
import { splitBounds } from './crossed-bounds.js';
import { binaryValue, decimalValue, valueOfDecimal } from './doubles.js';

/** The memory per term or row as BigInts, here and in a search. */
const BYTES_PER_ITEM = 128;
const REMEMBERED_NUMBERS = 2 ** 16;
const NO_BOUND = rational(BigInt(INFINITE_BOUND));

/** What a number of an answer stands for. */
export const VALUE_OF: Record<Numbers, (value: number) => Rational> = {
  decimal: decimalValue,
  binary: binaryValue,
  written: decimalValue,
};

/** What a number of a model stands for, a set's parameter included. `decimal` is its entry in `Model.exact`, if any. */
function exactNumber(model: Model, numbers: Numbers, value: number, decimal?: string): Rational {
  decimal ??= model.exact?.written?.decimalOf(value);
  return decimal === undefined ? VALUE_OF[numbers](value) : valueOfDecimal(decimal);
}

/** The same rows, with each constraint for which `valueOf` gives a number held equal to that. */
export function withRowsFixed(model: Model, valueOf: (set: SetDescription, row: number) => number | undefined): Model {
  return withIntervals(model, (index, row) => {
    const value = valueOf(model.sets[index], row);
    return value === undefined ? undefined : [value, value];
  });
}

/** In a proof, a `Parameter` is `EqualTo`. */
function withoutParameters(model: Model): Model {
  if (!model.sets.some(({ type }) => type === 'Parameter')) return model;
  return withRowsFixed(model, ({ type, value }) => (type === 'Parameter' ? (value as number) : undefined));
}

function exactBound(model: Model, numbers: Numbers, side: 'lower' | 'upper', row: number): Rational | undefined {
  const [bound, decimal] = [model[side][row], model.exact?.[side].get(row)];
  return Number.isFinite(bound) || decimal !== undefined ? exactNumber(model, numbers, bound, decimal) : undefined;
}

/** The model as a proof holds it, with no parameters and no crossed bounds. Its rows keep their places. */
export function modelForProof(model: Model, numbers: Numbers, context: Context): Model {
  const crossed: number[] = [];
  model.lower.forEach((least, row) => {
    // Doubles that are further apart than this are in the order of their exact values.
    if (model.upper[row] - least > 1e-6 * Math.abs(least) + 1e-300 || least === -Infinity) return;
    const [lower, upper] = [exactBound(model, numbers, 'lower', row), exactBound(model, numbers, 'upper', row)];
    if (lower && upper && compare(lower, upper) > 0) crossed.push(row);
  });
  return withoutParameters(crossed.length > 0 ? splitBounds(model, crossed, context) : model);
}

function exactSetOf(description: SetDescription, valueOf: (value: number) => Rational): ExactSet {
  const inner = description.type === 'Scaled' && isObject(description.set) ? description.set : undefined;
  const { side_dimension: side, exponent, weights } = inner ?? description;
  const [share, rest] =
    exponent !== undefined && Array.isArray(weights) ? weights.map((weight) => valueOf(weight)) : [];
  const written = typeof exponent === 'number' ? valueOf(exponent) : undefined;
  return {
    type: description.type + (inner?.type ?? ''),
    side: side as number | undefined,
    exponent: share ? reduce(divide(share, add(share, rest))) : written,
  };
}

/** Refuses a model with a set that the checker lacks. */
export function refuseUnprovableSets(model: Model): void {
  const types = model.sets.map((description) => exactSetOf(description, binaryValue).type);
  const constraint = model.setIndex.findIndex((index) => index !== ROW_SET && !SETS.has(types[index]));
  if (constraint < 0) return;
  const type = types[model.setIndex[constraint]].replace(/^Scaled/, 'Scaled ');
  const detail = `The set ${type}, in ${constraintPhrase(model, constraint)}, cannot be part of a proof.`;
  const continuous = /^Semi(continuous|integer)$/.test(type)
    ? ' For a proof about a continuous model, set the claim to "optimal", and set `integers` to "relax" or "fix".'
    : '';
  throw new Problem('unsupported', `${detail} An answer can still be verified within tolerances.${continuous}`, {
    pointer: '/model',
  });
}

type Bounds = Record<'lower' | 'upper', (Rational | undefined)[]>;

/** The rules for bounds hold for the exact ones, which may pass 1e20 where their doubles do not. */
function settleBounds(model: Model, { lower, upper }: Bounds): Bounds {
  const isAtLeast = (a?: Rational, b?: Rational): boolean => !!a && !!b && compare(a, b) >= 0;
  const least = negate(NO_BOUND);
  for (let row = 0; row < lower.length; row++) {
    if (isAtLeast(lower[row], NO_BOUND) || isAtLeast(least, upper[row])) {
      const detail =
        `A proof cannot represent ${constraintPhrase(model, constraintOfRow(model, row))}: it needs a number ` +
        'of magnitude 1e20 or more, which stands for infinity.';
      throw new Problem('unsupported', detail, { pointer: '/model' });
    }
    if (isAtLeast(least, lower[row])) lower[row] = undefined;
    if (isAtLeast(upper[row], NO_BOUND)) upper[row] = undefined;
  }
  return { lower, upper };
}

/** The model must come from `loadModel` and `modelForProof`, with the same `numbers`. */
export function exactModelOf(model: Model, numbers: Numbers, context: Context): ExactModel {
  const { matrix, quadratic, objective } = model;
  const items = matrix.value.length + quadratic.value.length + objective.quadratic.value.length;
  // A row's common denominator can make each of its terms as long as the longest number.
  const bytesPerItem = BYTES_PER_ITEM + (model.exact?.written?.mostDigits ?? 0) / 2;
  context.reserve(bytesPerItem * (items + matrix.rowCount + matrix.columnCount), 'The exact model');

  const workedOut = model.exact;
  const remembered = new Map<number, Rational>();
  const exactly = (value: number, decimal?: string): Rational => {
    if (decimal !== undefined) return valueOfDecimal(decimal);
    const known = remembered.get(value) ?? exactNumber(model, numbers, value);
    if (remembered.size < REMEMBERED_NUMBERS) remembered.set(value, known);
    return known;
  };

  function* rows(): Generator<ExactFunction> {
    for (let row = 0; row < matrix.rowCount; row++) {
      const terms: Term[] = [];
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
        const coefficient = exactly(matrix.value[k], workedOut?.matrix.get(k));
        terms.push({ first: matrix.column[k], second: LINEAR, coefficient });
      }
      for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
        const coefficient = exactly(quadratic.value[k], workedOut?.quadratic.get(k));
        terms.push({ first: quadratic.first[k], second: quadratic.second[k], coefficient });
      }
      yield { constant: exactly(model.constant[row], workedOut?.constant.get(row)), terms };
    }
  }
  const goal: ExactFunction = {
    constant: exactly(objective.constant, workedOut?.objectiveConstant),
    terms: [
      ...Array.from(objective.linear, (value, j) => ({
        first: j,
        second: LINEAR,
        coefficient: exactly(value, workedOut?.objectiveLinear.get(j)),
      })),
      ...Array.from(objective.quadratic.value, (value, k) => ({
        first: objective.quadratic.first[k],
        second: objective.quadratic.second[k],
        coefficient: exactly(value, workedOut?.objectiveQuadratic.get(k)),
      })),
    ],
  };
  const bounds = (side: 'lower' | 'upper'): (Rational | undefined)[] =>
    Array.from(model[side], (bound, row) => {
      const decimal = workedOut?.[side].get(row);
      return Number.isFinite(bound) || decimal !== undefined ? exactly(bound, decimal) : undefined;
    });
  const sets = model.sets.map((description) => exactSetOf(description, exactly));
  return {
    sense: model.sense,
    variables: Array.from({ length: matrix.columnCount }, (_, j) => variableName(model, j)),
    objective: stackRows([model.sense === 'feasibility' ? { constant: exactly(0), terms: [] } : goal], vectorOf),
    rows: stackRows(rows(), vectorOf),
    ...settleBounds(model, { lower: bounds('lower'), upper: bounds('upper') }),
    constraintStart: model.constraintStart,
    sets: Array.from(model.setIndex, (index) => (index === ROW_SET ? undefined : sets[index])),
    constraintNames: Array.from(model.setIndex, (_, constraint) => model.constraints.at(constraint)),
  };
}

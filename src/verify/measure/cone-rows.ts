// Solvers take second-order cones as quadratic rows: `Σ c_j x_j² ≤ c t²`, or `≤ c t u`, with t and u bounded below by 0.
import { flags } from '../../base/arrays.js';
import { degreeOf, singletonCoefficient, singletonVariable } from '../../functions/degree.js';
import { forEachLinearTerm, forEachQuadraticTerm } from '../../functions/terms.js';
import { exactQuadraticPart } from '../../functions/values.js';
import type { Model } from '../../model/model.js';
import { secondOrderDistance } from './cone-distance.js';

/** The cone constraint that a row stands for, on `(t, √(c_j/c) x_j)` or `(t, u, √(2c_j/c) x_j)`. */
export interface ConeRow {
  /** The distance to the cone, which is its own dual, of the multiplier that adds to r what the row's y does. */
  readonly distance: number;
  /** a: the largest coefficient of that constraint. */
  readonly size: number;
}

/** 1 for each variable that a singleton keeps from being negative. */
export function findNonnegative(model: Model): Uint8Array {
  const { constant, lower, upper } = model;
  const nonnegative = flags(model.variables.length);
  for (let row = 0; row < constant.length; row++) {
    const coefficient = singletonCoefficient(model, row);
    if (coefficient > 0 ? lower[row] >= constant[row] : coefficient < 0 && upper[row] <= constant[row])
      nonnegative[singletonVariable(model, row)] = 1;
  }
  return nonnegative;
}

export function readConeRow(
  model: Model,
  row: number,
  x: Float64Array,
  y: number,
  nonnegative: Uint8Array,
): ConeRow | undefined {
  const { constant, lower, upper } = model;
  const isUpper = lower[row] === -Infinity && upper[row] === constant[row];
  const isLower = upper[row] === Infinity && lower[row] === constant[row];
  let isPure = degreeOf(model, row) === 2;
  forEachLinearTerm(model, row, () => (isPure = false));
  if (!isPure || !(isUpper || isLower)) return undefined;

  // With the row turned into `… ≤ 0`, one term is negative and all others are positive squares.
  const [squares, negatives]: [i: number, j: number, entry: number][][] = [[], []];
  forEachQuadraticTerm(model, row, (...term) => (term[2] > 0 === isUpper ? squares : negatives).push(term));
  if (negatives.length !== 1) return undefined;
  const [[t, u, head]] = negatives;
  if (!nonnegative[t] || !nonnegative[u] || squares.some(([i, j]) => i !== j || i === t || i === u)) return undefined;

  // The row adds `y Q x` to J'y, and the cone constraint its multiplier times its coefficients.
  const coefficients = squares.map(([, , entry]) => Math.sqrt(-entry / head));
  const multiplier = Float64Array.from([
    ...(t === u ? [t] : [u, t]).map((variable) => y * head * x[variable]),
    ...squares.map(([j, , entry], at) => (y * entry * x[j]) / coefficients[at]),
  ]);
  const size = coefficients.reduce((largest, coefficient) => Math.max(largest, coefficient), 1);
  // Its radius² − axis² is `−2 y² Q_tu · ½x'Qx`, which the row gives with no rounding in the square roots.
  const form = exactQuadraticPart(model, x, row).value();
  const distance = secondOrderDistance(multiplier, t === u ? 1 : 2, -2 * (y * head) * (y * form));
  return { distance, size };
}

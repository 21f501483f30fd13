import { floats } from '../../base/arrays.js';
import { singletonVariable } from '../../functions/degree.js';
import { forEachLinearTerm, termCount } from '../../functions/terms.js';
import { TINY } from '../../functions/values.js';
import { ExactSum } from '../../linalg/exact-sum.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { rowSide } from '../../model/bounds.js';
import { multiplierDistance } from '../../sets/rows.js';
import { coefficientSize, type CompiledModel, forEachUnit } from '../compiled.js';
import { distanceError, sharperDistance } from './cone-distance.js';
import type { DualPoint } from './dual.js';

/** The scales against which a ray's improvement v is judged. */
export interface GainTerms {
  /** The sum of the magnitudes of v's terms. */
  readonly termSize: number;
  /** B or C: the distance to the data that produce the ray's improvement. */
  readonly reach: number;
}

/** A power of two near the largest entry. Dividing by it is exact, and keeps a ray of any length from overflowing. */
export function rayLength(...vectors: (Float64Array | undefined)[]): number {
  const largest = Math.max(...vectors.map((vector) => (vector ? largestMagnitude(vector) : 0)));
  if (largest === 0 || !Number.isFinite(largest)) return 1;
  return 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
}

/** `b − s`. */
function offsetOf({ model }: CompiledModel, y: Float64Array, row: number): number {
  return model.constant[row] - rowSide(model.lower[row], model.upper[row], y[row]);
}

/**
 * B is the largest `|b − s| / a` where the ray gains. `share` holds, for each variable, the largest `|A_ij| / a_i` in
 * the rows that the ray uses, singletons aside. It is tiny for a variable that meets only a big-M.
 */
export function surveyFarkasRay(
  compiled: CompiledModel,
  { y, layers }: DualPoint,
): GainTerms & { share: Float64Array } {
  const { model, weight } = compiled;
  const share = floats(model.variables.length);
  let termSize = 0;
  let reach = 0;
  const survey = (start: number, end: number, singleton: boolean): void => {
    if (largestMagnitude(y, start, end) === 0) return;
    const size = coefficientSize(compiled, start, end);
    const part = new ExactSum();
    let farthest = 0;
    for (let row = start; row < end; row++) {
      const offset = offsetOf(compiled, y, row);
      for (const layer of layers) part.addProduct(-weight[row] * layer[row], offset);
      termSize += Math.abs(weight[row] * y[row] * offset);
      farthest = Math.max(farthest, Math.abs(offset));
    }
    if (part.value() > 0) reach = Math.max(reach, farthest / size);
    for (let row = start; !singleton && row < end; row++)
      forEachLinearTerm(model, row, (j, entry) => (share[j] = Math.max(share[j], Math.abs(entry) / size)));
  };
  forEachUnit(compiled, {
    row: (_, row) => survey(row, row + 1, singletonVariable(model, row) >= 0),
    cone: (_, start, end) => survey(start, end, false),
  });
  return { termSize, reach, share };
}

/** C is the largest `|a0_j| / c_j` where the direction gains. */
export function surveyDirection({ model, sign }: CompiledModel, x: Float64Array, columnSize: Float64Array): GainTerms {
  const { linear } = model.objective;
  let termSize = 0;
  let reach = 0;
  for (let j = 0; j < x.length; j++) {
    termSize += Math.abs(linear[j] * x[j]);
    if (-sign * linear[j] * x[j] > 0) reach = Math.max(reach, Math.abs(linear[j]) / columnSize[j]);
  }
  return { termSize, reach };
}

/** The largest `|A_ij| / c_j` in rows `start` up to `end`, over the variables that the direction moves. */
export function directionShare(
  { model }: CompiledModel,
  x: Float64Array,
  columnSize: Float64Array,
  start: number,
  end: number,
): number {
  let share = 0;
  for (let row = start; row < end; row++)
    forEachLinearTerm(
      model,
      row,
      (j, entry) => x[j] !== 0 && (share = Math.max(share, Math.abs(entry) / columnSize[j])),
    );
  return share;
}

/**
 * No feasible point has every `|x_j|` below this; Infinity if there is none at all. With δ_i the distance of y_i to its
 * dual cone, a feasible x has `−Σ δ_i ‖W (f_i(x) − s_i)‖₁ ≤ ⟨y, f(x) − s⟩ = r'x − v`. Bounding both sides by the largest
 * `|x_j|` gives `(v − Σ δ_i ‖W (b_i − s_i)‖₁) / (‖r‖₁ + Σ δ_i ‖W A_i‖₁)`. `dual` is exact, and `gain` is v.
 */
export function excludedRadius(compiled: CompiledModel, dual: DualPoint, gain: number): number {
  const { model, weight } = compiled;
  const { lower, upper } = model;
  const { y, residual } = dual;
  let slope = 0;
  let loss = 0;
  for (let j = 0; j < model.variables.length; j++) slope += Math.abs(residual.value(j));
  const charge = (distance: number, start: number, end: number): void => {
    for (let row = start; distance !== 0 && row < end; row++) {
      const error = distance * weight[row];
      loss += error * Math.abs(offsetOf(compiled, y, row));
      forEachLinearTerm(model, row, (_, entry) => (slope += error * Math.abs(entry)));
    }
  };
  forEachUnit(compiled, {
    row: (_, row) => charge(multiplierDistance(y[row], lower[row], upper[row]), row, row + 1),
    cone(_, start, end, cone) {
      const point = dual.conePoint(start, end);
      const error = distanceError(point.entries);
      if (error === 0) return;
      // The cone may give 0 for a distance as large as its error.
      const plain = { distance: cone.dual().distance(point.entries, error), error: 2 * error };
      const found = (plain.distance <= plain.error && sharperDistance(cone.dual(), point)) || plain;
      charge(found.distance + found.error, start, end);
    },
  });
  // Even in an exact sum, a product that underflows loses up to the least double.
  for (let row = 0; slope < TINY && row < y.length; row++) {
    forEachLinearTerm(model, row, (_, entry) => {
      if (y[row] !== 0 && entry !== 0 && Math.abs(y[row] * entry) < TINY ** 2 / Number.EPSILON)
        slope += 2 * Number.MIN_VALUE;
    });
  }
  // Both sums have terms of one sign, so this share covers their rounding, and that of v.
  const rounding = 1 + Number.EPSILON * (termCount(model) + y.length + model.variables.length + 4);
  const margin = gain / rounding - loss * rounding;
  if (!(margin > 0) || !Number.isFinite(margin + slope)) return 0;
  return slope === 0 ? Infinity : Math.min(margin / (slope * rounding), Number.MAX_VALUE);
}

// An answer on the boundary of a cone can be exactly right, or a rounding of simple fractions that are. No interior-point
// method finds such a point, and only such points make the two bounds meet.
import { floats } from '../../base/arrays.js';
import { type ExactVector, vectorOf } from '../../exact/rational.js';
import { weightedGradient } from '../../functions/gradient.js';
import { FunctionValues } from '../../functions/values.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { senseSign } from '../../model/model.js';
import { setOf } from '../../sets/of-model.js';
import { recessionBound } from '../../sets/rows.js';
import { binaryValue, decimalValue, nearestDoubles } from '../doubles.js';
import type { Side } from './cones/cone.js';
import { snap } from './fractions.js';
import type { Incumbents } from './incumbents.js';

/** A candidate goes to the checker if, in doubles, it is wrong by no more than this share of its size. */
const EVALUATION_ERROR = 1e-14;

/** A way to interpret doubles as exact numbers. */
export type Reading = (values: Float64Array) => ExactVector | undefined;

export const AS_WRITTEN: readonly Reading[] = [decimalValue, binaryValue].map(
  (valueOf) => (values) => vectorOf(Array.from(values, valueOf)),
);

export const snappedWithin =
  (error: number): Reading =>
  (values) =>
    snap(values, error * Math.max(1, Math.sqrt(largestMagnitude(values))));

/** Offers the checker each interpretation of one side of an answer, until it accepts one. */
export function offerRationalized(
  best: Incumbents,
  side: Side,
  { x, y }: { x?: Float64Array; y?: Float64Array },
  readings: readonly Reading[],
): boolean {
  const needsPoint = side === 'primal' || (best.isQuadratic && !best.rays);
  return readings.some((read) => {
    best.task.deadline.check();
    const point = needsPoint ? x && read(x) : vectorOf([]);
    const multipliers = side === 'dual' && point && y ? read(y) : undefined;
    if (!point || (side === 'dual' && !multipliers)) return false;
    const [nearX, nearY] = [nearestDoubles(point), multipliers && nearestDoubles(multipliers)];
    if (!(nearY ? looksStationary(best, needsPoint ? nearX : undefined, nearY) : looksFeasible(best, nearX)))
      return false;
    const key = [side, point.denominator, multipliers?.denominator, nearX, nearY].join(' ');
    return best.readings.size < best.readings.add(key).size && best.offer(side, { x: point, y: multipliers });
  });
}

function looksFeasible({ task: { model }, rays, sets }: Incumbents, x: Float64Array): boolean {
  const { lower, upper, constraintStart, setIndex, matrix, constant } = model;
  const { values } = new FunctionValues(model, x, rays ? 'direction' : 'point');
  const slack =
    EVALUATION_ERROR *
    (largestMagnitude(matrix.value) * largestMagnitude(x) + largestMagnitude(constant) + largestMagnitude(values));
  const boundOf = (bound: number): number => (rays ? recessionBound(bound) : bound);
  const meetsBounds = (value: number, row: number): boolean =>
    value >= boundOf(lower[row]) - slack && value <= boundOf(upper[row]) + slack;
  const meetsCone = (_: number, constraint: number): boolean => {
    const set = setOf({ model, sets }, constraint);
    const entries = values.subarray(constraintStart[constraint], constraintStart[constraint + 1]);
    return set?.kind !== 'cone' || set.distance(entries, slack) <= slack;
  };
  return values.every(meetsBounds) && setIndex.every(meetsCone);
}

function looksStationary(
  { task: { model }, rays, weights }: Incumbents,
  x: Float64Array | undefined,
  y: Float64Array,
): boolean {
  const factors = floats(y.length + 1).map((_, row) =>
    row < y.length ? -y[row] * weights[row] : rays ? 0 : senseSign(model),
  );
  const { gradient, residual } = weightedGradient(model, factors, x);
  return gradient.every(
    (_, j) => Math.abs(residual.value(j)) <= (EVALUATION_ERROR / Number.EPSILON) * residual.error(j),
  );
}

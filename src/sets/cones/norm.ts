// The projection has no closed form, and is derived here from its optimality conditions.
// With m the multiplier of t ≥ ‖x‖_p and h = t + m, each |v_i| splits into h a_i and m b_i, where b_i = a_i^(p − 1).
// One root-finder gives each split, inside another that makes Σ a_i b_i = 1.
import { floats } from '../../base/arrays.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import type { SetParameters } from '../parameters.js';
import type { ModelSet, SetDefinition } from '../set.js';
import { NORM_INFINITY, NORM_INFINITY_CONES, normInfinityGeometry } from './norm-infinity.js';
import { SECOND_ORDER } from './second-order.js';
import { logRatio, softplus, timesExp } from './shared/arithmetic.js';
import { pairedCone } from './shared/definitions.js';
import { type VectorCone, vectorGeometry } from './shared/geometry.js';
import { findRoot, guessFrom, LOG_RANGE } from './shared/root.js';

/** The q with 1/p + 1/q = 1. */
const conjugate = (p: number): number => p / (p - 1);

/** `‖x‖_p − t`. The largest entry is kept apart, so that the rest are not lost to rounding. */
function excess(t: number, point: Float64Array, p: number): number {
  const largest = largestMagnitude(point, 1);
  if (largest === 0) return -t;
  let ties = -1;
  let rest = 0;
  for (let k = 1; k < point.length; k++) {
    if (Math.abs(point[k]) === largest) ties++;
    else rest += (Math.abs(point[k]) / largest) ** p;
  }
  return largest - t + largest * Math.expm1(Math.log1p(ties + rest) / p);
}

/** The logarithm of `h a / (m b)`, given those of `h / |v|` and `m / |v|`. */
function splitRatio(logHeight: number, logMultiplier: number, p: number, guess: number): number {
  // The weights make the error a relative one in whichever of a and b is the better determined.
  const weightOfA = Math.min(1, p - 1);
  const weightOfB = Math.min(1, 1 / (p - 1));
  const error = (s: number): number =>
    weightOfB * (softplus(s) + logMultiplier) - weightOfA * (softplus(-s) + logHeight);
  return findRoot(error, guess, -2 * LOG_RANGE, 2 * LOG_RANGE);
}

function split(p: number, point: Float64Array, inside: Float64Array, polar: Float64Array): void {
  const t = point[0];
  const unit = largestMagnitude(point);
  const ratios = floats(point.length);

  /** `s` is the logarithm of the smaller of h and m, from which the larger follows without cancellation. */
  const slack = (s: number): number => {
    const logLarger = t === 0 ? s : logRatio(timesExp(unit, s) + Math.abs(t), unit);
    let sum = 0;
    for (let k = 1; k < point.length; k++) {
      if (point[k] === 0) continue;
      const logEntry = logRatio(Math.abs(point[k]), unit);
      const logHeight = (t > 0 ? logLarger : s) - logEntry;
      const logMultiplier = (t > 0 ? s : logLarger) - logEntry;
      ratios[k] = splitRatio(logHeight, logMultiplier, p, ratios[k]);
      sum += Math.exp(-softplus(-ratios[k]) - logHeight - softplus(ratios[k]) - logMultiplier);
    }
    return -Math.log(sum);
  };
  const violation = excess(Math.abs(t), point, t > 0 ? p : conjugate(p)) / unit;
  slack(findRoot(slack, guessFrom(violation), -LOG_RANGE, Math.log(point.length)));
  for (let k = 1; k < point.length; k++) {
    inside[k] = timesExp(point[k], -softplus(-ratios[k]));
    polar[k] = timesExp(point[k], -softplus(ratios[k]));
  }
  inside[0] = excess(0, inside, p);
  polar[0] = -excess(0, polar, conjugate(p));
}

function normCone(p: number): VectorCone {
  if (p === 2) return SECOND_ORDER;
  if (conjugate(p) === 1) return NORM_INFINITY;
  return {
    contains: (point) => excess(point[0], point, p) <= 0,
    dualContains: (point) => excess(point[0], point, conjugate(p)) <= 0,
    split: (point, inside, polar) => split(p, point, inside, polar),
  };
}

function create(parameters: SetParameters): ModelSet {
  const dimension = parameters.integer('dimension', 1);
  const p = parameters.number('p');
  if (p < 1) throw parameters.unexpected('p', 'at least 1');
  // JSON cannot write an infinite p, so that cone goes by its other name.
  if (p === Infinity) return NORM_INFINITY_CONES[0].create(parameters);
  const description = { type: 'NormCone', dimension, p };
  if (p === 1) {
    const { primal, dual } = normInfinityGeometry(dimension);
    return pairedCone(description, { type: 'NormInfinityCone', dimension }, { primal: dual, dual: primal });
  }
  return pairedCone(description, { ...description, p: conjugate(p) }, vectorGeometry(normCone(p), dimension));
}

export const NORM_CONE: SetDefinition = {
  type: 'NormCone',
  parameters: ['dimension', 'p'],
  definition: '(t, x): t ≥ ‖x‖_p, for p ≥ 1; the dual has p / (p − 1), and for p = 1 is NormInfinityCone',
  dual: 'NormCone',
  examples: [
    [4, 3],
    [6, 1.5],
    [4, 1],
    [4, 2],
    [1, 3],
    [1, 1],
    [2, 7],
    [4, 1.0001],
    [4, 1e6],
  ].map(([dimension, p]) => ({ type: 'NormCone', dimension, p })),
  create,
};

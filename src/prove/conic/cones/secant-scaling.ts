// The scaling of a cone that is not self-dual (Tunçel; Dahl and Andersen): μ∇²F(s), with two BFGS updates so that it
// takes s to y, and ∇F*(y) to ∇F(s).
import { copyFloats, floats } from '../../../base/arrays.js';
import { addMultiple, dot } from '../../../linalg/vectors.js';
import type { SmallCone } from './cone.js';

/** A pair that is nearer to the central path than this needs no second update, and rounding would spoil it. */
const CENTRED = 1e-4;

/** `R ← (I − v v') R + v to' / √(from'to)`, for the unit v along `R from`. Then `R'R from = to`. */
function update(factor: Float64Array, from: Float64Array, to: Float64Array): void {
  const size = from.length;
  const rows = Array.from({ length: factor.length / size }, (_, k) => factor.subarray(k * size, (k + 1) * size));
  const image = rows.map((row) => dot(row, from));
  const length = Math.hypot(...image);
  const change = addMultiple(floats(size), 1 / Math.sqrt(dot(from, to)), to);
  rows.forEach((row, k) => addMultiple(change, -image[k] / length, row));
  rows.forEach((row, k) => addMultiple(row, image[k] / length, change));
}

/** `hessianRows` is an R with `R'R = ∇²F(s)`. */
export function secantScaling(
  cone: SmallCone,
  hessianRows: number[][],
  s: Float64Array,
  y: Float64Array,
): Float64Array {
  const mu = dot(s, y) / cone.degree;
  const factor = copyFloats(hessianRows.flat().map((entry) => entry * Math.sqrt(mu)));
  update(factor, s, y);
  const primalOffset = addMultiple(copyFloats(s), -mu, cone.negativeGradient('dual', y));
  const dualOffset = addMultiple(copyFloats(y), -mu, cone.negativeGradient('primal', s));
  if (dot(primalOffset, dualOffset) > CENTRED * mu) update(factor, primalOffset, dualOffset);
  return factor;
}

// The projection is the closed form in Parikh and Boyd, "Proximal Algorithms", section 6.3.
import { hypot, inSafeRange, norm, sumOfSquares } from './shared/arithmetic.js';
import { byDimension, defineCones } from './shared/definitions.js';
import { type VectorCone, vectorGeometry } from './shared/geometry.js';

/**
 * `‖x‖ − t`, as `(m − t) + rest² / (‖x‖ + m)` with m the largest `|x_i|`, so that the rest is not lost to rounding
 * beside m.
 */
function excess(t: number, point: Float64Array): number {
  if (point.length === 1) return -t;
  let top = 1;
  for (let k = 2; k < point.length; k++) if (Math.abs(point[k]) > Math.abs(point[top])) top = k;
  const largest = Math.abs(point[top]);
  if (largest === 0) return -t;
  const squares = sumOfSquares(point, 1, top) + sumOfSquares(point, top + 1);
  if (inSafeRange(squares)) return largest - t + squares / (norm(point, 1) + largest);
  const rest = hypot(norm(point, 1, top), norm(point, top + 1));
  return largest - t + rest * (rest / (hypot(largest, rest) + largest));
}

const contains = (point: Float64Array): boolean => excess(point[0], point) <= 0;

export const SECOND_ORDER: VectorCone = {
  contains,
  dualContains: contains,
  /** The parts are `(‖x‖ + t)/2 · (1, x/‖x‖)` and `(‖x‖ − t)/2 · (−1, x/‖x‖)`. */
  split(point, inside, polar) {
    const length = norm(point, 1);
    inside[0] = excess(-point[0], point) / 2;
    polar[0] = -excess(point[0], point) / 2;
    for (let k = 1; k < point.length; k++) {
      inside[k] = inside[0] * (point[k] / length);
      polar[k] = -polar[0] * (point[k] / length);
    }
  },
};

export const SECOND_ORDER_CONES = defineCones({
  primal: { type: 'SecondOrderCone', definition: '(t, x): t ≥ ‖x‖₂' },
  ...byDimension(1, [3, 1, 2, 7]),
  geometry: ({ dimension }) => vectorGeometry(SECOND_ORDER, dimension),
});

// The projection onto the ∞-norm cone is that onto an epigraph (Parikh and Boyd, "Proximal Algorithms", section 6.6),
// solved by sorting. The 1-norm cone is its dual.
import { floats } from '../../base/arrays.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { byDimension, defineCones } from './shared/definitions.js';
import { type GeometryPair, type VectorCone, vectorGeometry } from './shared/geometry.js';
import { firstEntryMap } from './shared/images.js';

export const NORM_INFINITY: VectorCone = {
  contains: (point) => point[0] >= largestMagnitude(point, 1),
  /** The largest entry is subtracted first, so that the rest are not lost to rounding. */
  dualContains(point) {
    const largest = largestMagnitude(point, 1);
    let rest = 0;
    let skipped = false;
    for (let k = 1; k < point.length; k++) {
      if (skipped || Math.abs(point[k]) < largest) rest += Math.abs(point[k]);
      else skipped = true;
    }
    return point[0] - largest >= rest;
  },
  /** x is clipped to a level that lies above t by the total of what is clipped off. */
  split(point, inside, polar) {
    const t = point[0];
    const rising = floats(point.length - 1);
    for (let k = 1; k < point.length; k++) rising[k - 1] = Math.abs(point[k]);
    rising.sort();

    // The level and its rise over t are each kept as an average, since either may be tiny beside t.
    let [level, levelSum, rise, riseSum] = [t, t, 0, 0];
    const overshoot = (magnitude: number): number => (t > 0 ? magnitude - t - rise : magnitude - level);
    for (let k = rising.length - 1, terms = 2; k >= 0 && overshoot(rising[k]) > 0; k--, terms++) {
      levelSum += rising[k];
      riseSum += rising[k] - t;
      level = levelSum / terms;
      rise = riseSum / terms;
    }

    inside[0] = level;
    polar[0] = -rise;
    for (let k = 1; k < point.length; k++) {
      const clipped = Math.max(0, overshoot(Math.abs(point[k])));
      inside[k] = clipped > 0 ? Math.sign(point[k]) * level : point[k];
      polar[k] = Math.sign(point[k]) * clipped;
    }
  },
};

export function normInfinityGeometry(dimension: number): GeometryPair {
  const pair = vectorGeometry(NORM_INFINITY, dimension);
  if (dimension > 1) return pair;
  // MathOptFormat's schema does not allow these cones with no x.
  const halfLine = {
    ...pair.primal,
    namedImages: () => [{ set: { type: 'Nonnegatives', dimension }, map: firstEntryMap(dimension) }],
  };
  return { primal: halfLine, dual: halfLine };
}

export const NORM_INFINITY_CONES = defineCones({
  primal: { type: 'NormInfinityCone', definition: '(t, x): t ≥ max |x_i|' },
  dual: { type: 'NormOneCone', definition: '(t, x): t ≥ Σ |x_i|' },
  ...byDimension(1, [3, 1, 2, 8]),
  geometry: ({ dimension }) => normInfinityGeometry(dimension),
});

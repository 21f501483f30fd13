// The projection is that of shared/weighted-mean.ts with equal weights, which derives it from its optimality conditions.
import { byDimension, defineCones } from './shared/definitions.js';
import { splitBySign, type VectorCone, vectorGeometry } from './shared/geometry.js';
import { WeightedMean } from './shared/weighted-mean.js';

/** The cone of (t, x) with `count` entries in x. */
export function geometricMeanCone(count: number): VectorCone {
  const mean = new WeightedMean(1, 1 + count, () => 1 / count);
  return {
    contains: (point) => mean.reaches(point, point[0]),
    dualContains: (point) => point[0] <= 0 && mean.reaches(point, -point[0] / count),
    split(point, inside, polar) {
      if (point[0] > 0) return mean.split(point, 0, inside, polar);
      inside[0] = point[0];
      splitBySign(point, inside, polar, 1);
    },
  };
}

export const GEOMETRIC_MEAN_CONES = defineCones({
  primal: { type: 'GeometricMeanCone', definition: '(t, x): t ≤ (x_1 ⋯ x_n)^(1/n), x ≥ 0' },
  dual: {
    type: 'DualGeometricMeanCone',
    mofMinorVersion: 8,
    definition: '(u, v): 0 ≥ u ≥ −n (v_1 ⋯ v_n)^(1/n), v ≥ 0',
  },
  ...byDimension(2, [4, 2, 3, 9]),
  geometry: ({ dimension }) => vectorGeometry(geometricMeanCone(dimension - 1), dimension),
});

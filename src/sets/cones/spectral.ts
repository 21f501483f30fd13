// The projection acts on the singular values alone: Parikh and Boyd, "Proximal Algorithms", section 6.7.
// The spectral and nuclear norms are the ∞-norm and the 1-norm of the singular values.
import { floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { singularSystem, singularValues } from '../../linalg/dense.js';
import { NORM_INFINITY } from './norm-infinity.js';
import { defineCones } from './shared/definitions.js';
import { checkDenseMemory } from './shared/eigenvalue-geometry.js';
import { type Geometry, vectorGeometry, withHeadroom } from './shared/geometry.js';
import { recompose } from './shared/matrix-storage.js';

function reduce(t: number, values: Float64Array): Float64Array {
  const vector = floats(1 + values.length);
  vector[0] = t;
  vector.set(values, 1);
  return vector;
}

function onSingularValues(reduced: Geometry, rowCount: number, columnCount: number, context: Context): Geometry {
  const dimension = 1 + rowCount * columnCount;
  return withHeadroom({
    dimension,
    distance(point) {
      checkDenseMemory(context, dimension, 'values');
      return reduced.distance(reduce(point[0], singularValues(point.subarray(1), rowCount, columnCount)));
    },
    project(point) {
      checkDenseMemory(context, dimension, 'vectors');
      const { values, left, right } = singularSystem(point.subarray(1), rowCount, columnCount);
      const nearest = reduced.project(reduce(point[0], values));
      return reduce(nearest[0], recompose(left, nearest.subarray(1), right));
    },
  });
}

export const SPECTRAL_CONES = defineCones({
  primal: { type: 'NormSpectralCone', definition: '(t, X by columns): t ≥ the largest singular value of X' },
  dual: { type: 'NormNuclearCone', definition: '(t, X by columns): t ≥ the sum of the singular values of X' },
  examples: [
    [2, 3],
    [4, 2],
    [3, 3],
    [1, 1],
    [1, 3],
    [3, 1],
  ].map(([rows, columns]) => ({ row_dim: rows, column_dim: columns })),
  read: (parameters) => ({ row_dim: parameters.side('row_dim'), column_dim: parameters.side('column_dim') }),
  geometry({ row_dim: rows, column_dim: columns }, { context }) {
    const { primal, dual } = vectorGeometry(NORM_INFINITY, 1 + Math.min(rows, columns));
    return {
      primal: onSingularValues(primal, rows, columns, context),
      dual: onSingularValues(dual, rows, columns, context),
    };
  },
});

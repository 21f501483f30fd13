// The projection drops the negative eigenvalues: Parikh and Boyd, "Proximal Algorithms", section 6.3.
import type { Context } from '../../base/context.js';
import { lowerTriangleOf, positivePivotsOf } from '../../linalg/cholesky.js';
import { hasCholeskyFactor } from '../../linalg/dense.js';
import { triangleSize } from '../../linalg/triangle.js';
import type { ConeImage, MatrixLayout } from '../set.js';
import { BY_SIDE, defineCones, TRACE_PRODUCT } from './shared/definitions.js';
import { eigenvalueGeometry } from './shared/eigenvalue-geometry.js';
import { type GeometryPair, isNonnegative, splitBySign, type VectorCone } from './shared/geometry.js';
import { triangleMap } from './shared/images.js';
import { denseSideOf, unpack } from './shared/matrix-storage.js';

const ORTHANT: VectorCone = { contains: isNonnegative, dualContains: isNonnegative, split: splitBySign };

/** Up to this side, eigenvalues cost too little for a shift to be worth its error. */
const LARGEST_SMALL_SIDE = 32;

/**
 * If `A + δI` has a Cholesky factor, A is within `δ√n` of the cone. δ is at the level of rounding in the largest entry,
 * which in a member is on the diagonal.
 */
function showsMember(layout: MatrixLayout, point: Float64Array, resolution?: number): boolean {
  const side = denseSideOf(layout);
  if (side <= LARGEST_SMALL_SIDE) return hasCholeskyFactor(unpack(layout, point), side, 0);
  if (resolution === undefined) return false;
  const matrix =
    layout.storage === 'triangle'
      ? { entries: point, side, startOf: triangleSize }
      : lowerTriangleOf(unpack(layout, point), side);
  let largest = 0;
  for (let k = 0; k < side; k++) largest = Math.max(largest, matrix.entries[matrix.startOf(k) + k]);
  const shift = Math.min(4 * side * Number.EPSILON * largest, resolution / Math.sqrt(side));
  return Number.isFinite(shift) && positivePivotsOf(matrix, shift) === side;
}

export function semidefiniteGeometry(side: number, storage: MatrixLayout['storage'], context: Context): GeometryPair {
  const layout = { offset: 0, side, storage };
  const dualImages = (): ConeImage[] => [
    { set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: side }, map: triangleMap(layout, [], context) },
  ];
  return eigenvalueGeometry(
    { layout, vectorCone: ORTHANT, showsMember, ...(storage === 'square' && { dualImages }) },
    context,
  );
}

export const SEMIDEFINITE_CONES = [
  ...defineCones({
    primal: {
      type: 'PositiveSemidefiniteConeTriangle',
      definition: 'the upper triangle of X by columns: X is positive semidefinite',
    },
    scalarProduct: TRACE_PRODUCT,
    ...BY_SIDE,
    geometry: (fields, { context }) => semidefiniteGeometry(fields.side_dimension, 'triangle', context),
  }),
  ...defineCones({
    primal: {
      type: 'PositiveSemidefiniteConeSquare',
      definition: 'X by columns: X is symmetric and positive semidefinite',
    },
    dual: { type: 'DualPositiveSemidefiniteConeSquare', definition: "Y by columns: Y + Y' is positive semidefinite" },
    ...BY_SIDE,
    geometry: (fields, { context }) => semidefiniteGeometry(fields.side_dimension, 'square', context),
  }),
  ...defineCones({
    primal: {
      type: 'HermitianPositiveSemidefiniteConeTriangle',
      definition:
        'the upper triangle of Re X by columns, then that of Im X without its diagonal: X is positive semidefinite',
    },
    scalarProduct: TRACE_PRODUCT,
    ...BY_SIDE,
    geometry: (fields, { context }) => semidefiniteGeometry(fields.side_dimension, 'hermitian', context),
  }),
];

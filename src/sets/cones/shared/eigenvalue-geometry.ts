// A cone of (scalars, symmetric matrix) that depends on the matrix through its eigenvalues alone has the geometry of
// a vector cone on (scalars, eigenvalues). In square storage, the cone has no skew part and its dual may have any.
import { copyFloats, floats } from '../../../base/arrays.js';
import type { Context } from '../../../base/context.js';
import { symmetricEigensystem, symmetricEigenvalues } from '../../../linalg/dense.js';
import type { Cone, MatrixLayout } from '../../set.js';
import { hypot } from './arithmetic.js';
import { type Geometry, type GeometryPair, type VectorCone, vectorGeometry, withHeadroom } from './geometry.js';
import {
  addSkewPart,
  denseSideOf,
  dimensionOf,
  pack,
  recompose,
  skewNorm,
  unpack,
  weightsOf,
} from './matrix-storage.js';

export interface EigenvalueCone {
  readonly layout: MatrixLayout;
  readonly vectorCone: VectorCone;
  /** A cheaper way than eigenvalues to show that the symmetric part of a finite point is in the cone. */
  readonly showsMember?: (layout: MatrixLayout, point: Float64Array, resolution?: number) => boolean;
  readonly dualImages?: Cone['namedImages'];
}

/** Dense copies of a block that are alive at once, here and in the factorizations. */
const COPIES = { values: 3, vectors: 6 };

/** From this side on, comparing a block with earlier ones costs nothing beside finding its eigenvalues. */
const LEAST_REMEMBERED_SIDE = 64;

function areEqual(one: Float64Array, other: Float64Array): boolean {
  for (let k = 0; k < one.length; k++) if (one[k] !== other[k]) return false;
  return true;
}

export function checkDenseMemory(context: Context, entries: number, need: keyof typeof COPIES): void {
  context.checkMemory(8 * entries * COPIES[need], 'A dense block');
}

function sideOf(cone: EigenvalueCone, context: Context, isDual: boolean): Geometry {
  const { layout, showsMember } = cone;
  const { offset, side, storage } = layout;
  const size = denseSideOf(layout);
  const dimension = dimensionOf(layout);
  const repeats = size / side;
  const which = isDual ? 'dual' : 'primal';
  const reduced = vectorGeometry(cone.vectorCone, offset + side)[which];
  let weights: Float64Array | undefined;
  let lastTwo: { point: Float64Array; values: Float64Array }[] = [];

  /** The scalars, then the eigenvalues. */
  function reduce(point: Float64Array, values: Float64Array): Float64Array {
    const vector = floats(offset + side);
    for (let k = 0; k < offset; k++) vector[k] = point[k];
    for (let k = 0; k < side; k++) vector[offset + k] = values[repeats * k];
    return vector;
  }

  function denseOf(point: Float64Array, need: keyof typeof COPIES): Float64Array {
    checkDenseMemory(context, size * size, need);
    return unpack(layout, point);
  }

  /** A rejected block is judged again for each diagnosis and remedy, mostly with the same entries, and once as a ray. */
  function eigenvaluesOf(point: Float64Array): Float64Array {
    const known = lastTwo.find((earlier) => areEqual(earlier.point, point));
    if (known) return known.values;
    const values = symmetricEigenvalues(denseOf(point, 'values'), size);
    if (size >= LEAST_REMEMBERED_SIDE) lastTwo = [...lastTwo.slice(-1), { point: copyFloats(point), values }];
    return values;
  }

  function weightsOnce(): Float64Array {
    if (!weights) context.checkMemory(8 * dimension, 'A dense block');
    return (weights ??= weightsOf(layout));
  }

  return withHeadroom({
    dimension,
    matrix: layout,
    ...(storage !== 'square' && { weights: weightsOnce }),
    ...(isDual && cone.dualImages && { namedImages: cone.dualImages }),
    eigenvalues: (point) => reduce(point, eigenvaluesOf(point)).subarray(offset),
    distance(point, resolution) {
      checkDenseMemory(context, size * size, 'values');
      const skew = storage === 'square' && !isDual ? skewNorm(layout, point) : 0;
      if (showsMember?.(layout, point, resolution)) return skew;
      return hypot(skew, reduced.distance(reduce(point, eigenvaluesOf(point))));
    },
    project(point) {
      const { values, vectors } = symmetricEigensystem(denseOf(point, 'vectors'), size);
      const nearest = reduced.project(reduce(point, values));
      const kept = values.map((_, k) => nearest[offset + Math.floor(k / repeats)]);
      const projection = floats(dimension);
      projection.set(nearest.subarray(0, offset));
      pack(layout, recompose(vectors, kept, vectors), projection);
      if (storage === 'square' && isDual) addSkewPart(layout, point, projection);
      return projection;
    },
  });
}

export function eigenvalueGeometry(cone: EigenvalueCone, context: Context): GeometryPair {
  return { primal: sideOf(cone, context, false), dual: sideOf(cone, context, true) };
}

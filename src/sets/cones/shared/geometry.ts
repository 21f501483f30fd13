import { copyFloats, floats } from '../../../base/arrays.js';
import type { Cone } from '../../set.js';
import { headroomFactor, multiplyInPlace, norm, times } from './arithmetic.js';

/** A cone's geometric operations, separate from its name and parameters. */
export type Geometry = Omit<Cone, 'kind' | 'description' | 'dual'>;

export interface GeometryPair {
  readonly primal: Geometry;
  readonly dual: Geometry;
}

/** A cone K of vectors under the dot product. Points are finite, and far enough from overflow to be summed. */
export interface VectorCone {
  contains(point: Float64Array): boolean;
  dualContains(point: Float64Array): boolean;
  /**
   * Moreau's decomposition `point = inside + polar` into orthogonal parts in K and in −K*, for a point in neither.
   * Both parts start as zeros. Neither is found by subtracting the other from the point, since it may be tiny.
   * If the method does not converge, both hold a NaN.
   */
  split(point: Float64Array, inside: Float64Array, polar: Float64Array): void;
}

/** Extends a geometry that needs finite entries, away from both ends of the range, to every point. */
export function withHeadroom(geometry: Geometry): Geometry {
  const { dimension, distance, project } = geometry;
  return {
    ...geometry,
    distance(point, resolution) {
      const factor = headroomFactor(point);
      if (factor === 1) return distance(point, resolution);
      return Number.isNaN(factor) ? NaN : distance(times(point, factor), resolution && resolution * factor) / factor;
    },
    project(point) {
      const factor = headroomFactor(point);
      if (factor === 1) return project(point);
      return Number.isNaN(factor)
        ? floats(dimension).fill(NaN)
        : multiplyInPlace(project(times(point, factor)), 1 / factor);
    },
  };
}

/** The geometry of K* is that of K at the opposite point, with the two parts exchanged. */
function sideOf(cone: VectorCone, dimension: number, isDual: boolean): Geometry {
  const [contains, otherContains] = isDual ? [cone.dualContains, cone.contains] : [cone.contains, cone.dualContains];

  /** For a point outside: its projection or its residual, negated for the dual. */
  function partOf(point: Float64Array, part: 'projection' | 'residual'): Float64Array {
    const opposite = times(point, -1);
    const argument = isDual ? opposite : point;
    if (otherContains(opposite)) return part === 'residual' ? argument : floats(dimension);
    const inside = floats(dimension);
    const polar = floats(dimension);
    cone.split(argument, inside, polar);
    return (part === 'projection') === isDual ? polar : inside;
  }

  return withHeadroom({
    dimension,
    project: (point) =>
      contains(point) ? copyFloats(point) : multiplyInPlace(partOf(point, 'projection'), isDual ? -1 : 1),
    distance: (point) => (contains(point) ? 0 : norm(partOf(point, 'residual'))),
  });
}

export function vectorGeometry(cone: VectorCone, dimension: number): GeometryPair {
  return { primal: sideOf(cone, dimension, false), dual: sideOf(cone, dimension, true) };
}

/** Whether no entry from `start` up to `end` is negative. */
export function isNonnegative(point: Float64Array, start = 0, end = point.length): boolean {
  for (let k = start; k < end; k++) if (point[k] < 0) return false;
  return true;
}

/** The split of entries `start` up to `end` for the nonnegative orthant. */
export function splitBySign(
  point: Float64Array,
  inside: Float64Array,
  polar: Float64Array,
  start = 0,
  end = point.length,
): void {
  for (let k = start; k < end; k++) (point[k] > 0 ? inside : polar)[k] = point[k];
}

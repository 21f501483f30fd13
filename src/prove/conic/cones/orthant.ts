// The half-line s ≥ 0, with F = −log s, and the faces of other cones that are sums of half-lines.
import { copyFloats } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { addMultiple } from '../../../linalg/vectors.js';
import { snapClosest } from '../fractions.js';
import { type Combination, type Face, opposite, type Side, type SmallCone } from './cone.js';

export const HALF_LINE: SmallCone = {
  degree: 1,
  centre: Float64Array.of(1),
  factorRows: 1,
  contains: (_, point) => point[0] > 0,
  negativeGradient: (_, point) => copyFloats([1 / point[0]]),
  scalingFactor: (s, y) => copyFloats([Math.sqrt(y[0] / s[0])]),
  face: (side, exposing, noise) => faceOfRays(HALF_LINE, side, [], exposing, noise),
};

/** The ray in simple fractions that a direction stands for: a list of one, or of none. */
export function simpleRay(direction: Float64Array): (readonly bigint[])[] {
  const size = largestMagnitude(direction);
  const ray = snapClosest(
    direction.map((entry) => entry / size),
    1e-4,
  );
  return ray ? [ray.numerators] : [];
}

/**
 * The face that is spanned by those of a cone's rational `rays` that are orthogonal to `exposing`. If two are, each
 * must lie along an axis. If none is, the face is the apex, or else a ray that is not rational.
 */
export function faceOfRays(
  cone: SmallCone,
  side: Side,
  rays: (readonly bigint[])[],
  exposing: Float64Array,
  noise: number,
): Face | undefined {
  const spanning = rays.filter((ray) => {
    const entries = ray.map(Number);
    const product = entries.reduce((sum, entry, k) => sum + entry * exposing[k], 0);
    return Math.abs(product) <= noise * Math.max(...entries.map(Math.abs));
  });
  const inner = addMultiple(copyFloats(exposing), -noise / 4, cone.centre);
  if (spanning.length === 0 && !cone.contains(opposite(side), inner)) return undefined;
  if (side === 'dual') return spanning.map((ray) => ({ cone: HALF_LINE, rows: [ray.map((entry, k) => [k, entry])] }));

  const leads = spanning.map((ray) => ray.findIndex((entry) => entry !== 0n));
  const equations = [...exposing.keys()]
    .filter((k) => !leads.includes(k))
    .map((k): Combination => {
      const which = spanning.findIndex((ray) => ray[k] !== 0n);
      if (which < 0) return [[k, 1n]];
      return [
        [k, spanning[which][leads[which]]],
        [leads[which], -spanning[which][k]],
      ];
    });
  const halfLines = leads.map((lead, k): Face[number] => ({ cone: HALF_LINE, rows: [[[lead, spanning[k][lead]]]] }));
  return [...halfLines, { rows: equations }];
}

// (t, u, x) with t u ≥ |x|² and t ≥ 0, and F = −log(t u − |x|²). Its dual is (a, b, v) with 4 a b ≥ |v|². In this form
// both second-order cones are integer images of it.
import { floats } from '../../../base/arrays.js';
import { addMultiple, dot } from '../../../linalg/vectors.js';
import { opposite, type Side, type SmallCone } from './cone.js';
import { faceOfRays, simpleRay } from './orthant.js';

function determinant(side: Side, point: Float64Array): number {
  let squares = 0;
  for (let k = 2; k < point.length; k++) squares += point[k] * point[k];
  return point[0] * point[1] - (side === 'primal' ? squares : squares / 4);
}

/** The gradient of the determinant, times `scale`. On the boundary it is the orthogonal ray of the other side. */
function reflect(side: Side, point: Float64Array, scale: number): Float64Array {
  const image = addMultiple(floats(point.length), side === 'primal' ? -2 * scale : -scale / 2, point);
  image[0] = scale * point[1];
  image[1] = scale * point[0];
  return image;
}

/** R with `R'R = ∇²F(w)`, from `F = −log ψ − log t` and `ψ = u − |x|²/t`. */
function hessianFactor(w: Float64Array): Float64Array {
  const size = w.length;
  const psi = determinant('primal', w) / w[0];
  const curvature = Math.sqrt(2 / (w[0] * psi));
  const factor = floats(size * size);
  factor[0] = 1 / w[0];
  factor[size + 1] = 1 / psi;
  for (let k = 2; k < size; k++) {
    const ratio = w[k] / w[0];
    factor[size] += (ratio * ratio) / psi;
    factor[size + k] = (-2 * ratio) / psi;
    factor[k * size] = -curvature * ratio;
    factor[k * size + k] = curvature;
  }
  return factor;
}

/** Nesterov and Todd's scaling: the Hessian at the point midway between s and −∇F*(y). */
function scalingFactor(s: Float64Array, y: Float64Array): Float64Array {
  const [primal, dual] = [Math.sqrt(determinant('primal', s)), Math.sqrt(determinant('dual', y))];
  const w = addMultiple(reflect('dual', y, 1 / dual), 1 / primal, s);
  const scale = Math.sqrt((dual / primal) * (2 + dot(s, y) / (primal * dual)));
  return addMultiple(floats(w.length ** 2), scale, hessianFactor(w));
}

export function lorentzCone(dimension: number): SmallCone {
  const cone: SmallCone = {
    degree: 2,
    centre: floats(dimension).fill(1, 0, 2),
    factorRows: dimension,
    contains: (side, point) => point[0] > 0 && determinant(side, point) > 2 * Number.EPSILON * point[0] * point[1],
    negativeGradient: (side, point) => reflect(side, point, 1 / determinant(side, point)),
    scalingFactor,
    face(side, exposing, noise) {
      const ray = simpleRay(reflect(opposite(side), exposing, 1));
      return faceOfRays(cone, side, ray, exposing, noise);
    },
  };
  return cone;
}

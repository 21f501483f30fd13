// (x, y, z) with φ = x^α y^β ≥ |z|, where β = 1 − α, and Chares's F = −log(φ² − z²) − β log x − α log y.
import { copyFloats } from '../../../base/arrays.js';
import { type Rational, toDouble } from '../../../exact/rational.js';
import type { Side, SmallCone } from './cone.js';
import { faceOfRays, simpleRay } from './orthant.js';
import { secantScaling } from './secant-scaling.js';

/** A dual point with this logarithm of φ/|z| has the same gradient as one with z = 0, to rounding. */
const LARGEST_MARGIN = 20;

export function powerCone(exponent: Rational): SmallCone {
  const alpha = toDouble(exponent);
  const beta = 1 - alpha;
  const mean = (x: number, y: number): number => x ** alpha * y ** beta;
  const bound = (side: Side, point: Float64Array): number =>
    side === 'primal' ? mean(point[0], point[1]) : mean(point[0] / alpha, point[1] / beta);

  function negatedGradient([x, y, z]: Float64Array): number[] {
    const phi = mean(x, y);
    const gap = (phi - z) * (phi + z);
    const q = (2 * z * z) / gap;
    return [(alpha * q + 1 + alpha) / x, (beta * q + 1 + beta) / y, (-2 * z) / gap];
  }

  /** Solves `−∇F(s) = (u, v, w)` for `r = (φ² − z²) / 2z²`, by Newton's method from below. */
  function preimage(dual: Float64Array): number[] {
    const [u, v, w] = dual;
    const margin = Math.min(LARGEST_MARGIN, Math.log(bound('dual', dual) / Math.abs(w)));
    const [a, b] = [1 + 1 / alpha, 1 + 1 / beta];
    let r = 0;
    for (let step = 0, change = Infinity; step < 100 && Math.abs(change) > 1e-14 * r; step++) {
      const value = alpha * Math.log1p(a * r) + beta * Math.log1p(b * r) - Math.log1p(2 * r) / 2;
      change = (margin - value) / ((alpha * a) / (1 + a * r) + (beta * b) / (1 + b * r) - 1 / (1 + 2 * r));
      r += change;
    }
    const [x, y] = [(alpha / r + 1 + alpha) / u, (beta / r + 1 + beta) / v];
    return [x, y, (-w * mean(x, y) ** 2) / (1 / r + 2)];
  }

  function hessianRows([x, y, z]: Float64Array): number[][] {
    const phi = mean(x, y);
    const curvature = Math.sqrt(alpha * beta * (phi / (phi - z) + phi / (phi + z)));
    return [
      ...[1, -1].map((sign) => [(alpha * phi) / x, (beta * phi) / y, sign].map((entry) => entry / (phi + sign * z))),
      [curvature / x, -curvature / y, 0],
      [Math.sqrt(beta) / x, 0, 0],
      [0, Math.sqrt(alpha) / y, 0],
    ];
  }

  /** The two axes, or else the ray that touches a point of the other side's curved boundary. */
  function rays([x, y, z]: Float64Array, noise: number): (readonly bigint[])[] {
    if (Math.abs(z) > noise) return simpleRay(Float64Array.of(alpha / x, beta / y, -1 / z));
    return [
      [1n, 0n, 0n],
      [0n, 1n, 0n],
    ];
  }

  const cone: SmallCone = {
    degree: 3,
    centre: copyFloats([Math.sqrt(1 + alpha), Math.sqrt(1 + beta), 0]),
    factorRows: 5,
    contains: (side, point) => point[0] > 0 && point[1] > 0 && bound(side, point) > Math.abs(point[2]),
    negativeGradient: (side, point) => copyFloats(side === 'primal' ? negatedGradient(point) : preimage(point)),
    scalingFactor: (s, y) => secantScaling(cone, hessianRows(s), s, y),
    face: (side, exposing, noise) => faceOfRays(cone, side, rays(exposing, noise), exposing, noise),
  };
  return cone;
}

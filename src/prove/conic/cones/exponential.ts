// (x, y, z) with y exp(x/y) ≤ z, and F = −log ψ − log y − log z for ψ = y log(z/y) − x.
import { copyFloats } from '../../../base/arrays.js';
import type { SmallCone } from './cone.js';
import { faceOfRays } from './orthant.js';
import { secantScaling } from './secant-scaling.js';

/** The extreme rays that are rational. */
const RAYS = {
  primal: [
    [-1n, 0n, 0n],
    [0n, 0n, 1n],
    [0n, 1n, 1n],
  ],
  dual: [
    [0n, 1n, 0n],
    [0n, 0n, 1n],
    [-1n, -1n, 1n],
  ],
};

const psiOf = (s: Float64Array): number => s[1] * Math.log(s[2] / s[1]) - s[0];

/** Positive inside the dual cone, given u < 0 < w. */
const dualMargin = (y: Float64Array): number => 1 - y[1] / y[0] + Math.log(-y[2] / y[0]);

function negatedGradient(s: Float64Array): number[] {
  const [, y, z] = s;
  const psi = psiOf(s);
  return [-1 / psi, (Math.log(z / y) - 1) / psi + 1 / y, (y / psi + 1) / z];
}

/**
 * Solves `−∇F(s) = (u, v, w)`. With `p = ψ/y` that is `p + log(1 + p) = margin`, which Newton's method approaches from
 * below.
 */
function preimage(dual: Float64Array): number[] {
  const [u, , w] = dual;
  const margin = dualMargin(dual);
  let p = margin / 2;
  for (let step = 0; step < 8; step++) p += (margin - p - Math.log1p(p)) / (1 + 1 / (1 + p));
  const [y, z] = [-1 / (u * p), (1 + 1 / p) / w];
  return [y * Math.log(z / y) + 1 / u, y, z];
}

function hessianRows(s: Float64Array): number[][] {
  const [, y, z] = s;
  const psi = psiOf(s);
  const curvature = Math.sqrt(y / psi);
  return [
    [-1 / psi, (Math.log(z / y) - 1) / psi, y / (z * psi)],
    [0, curvature / y, -curvature / z],
    [0, 1 / y, 0],
    [0, 0, 1 / z],
  ];
}

export const EXPONENTIAL: SmallCone = {
  degree: 3,
  centre: Float64Array.of(-0.827838399, 0.805102002, 1.29092771),
  factorRows: 4,
  contains: (side, point) =>
    point[2] > 0 && (side === 'primal' ? point[1] > 0 && psiOf(point) > 0 : point[0] < 0 && dualMargin(point) > 0),
  negativeGradient: (side, point) => copyFloats(side === 'primal' ? negatedGradient(point) : preimage(point)),
  scalingFactor: (s, y) => secantScaling(EXPONENTIAL, hessianRows(s), s, y),
  face: (side, exposing, noise) => faceOfRays(EXPONENTIAL, side, RAYS[side], exposing, noise),
};

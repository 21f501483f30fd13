import { rootTwoBelow } from '../../exact/enclosures.js';
import type { ExactSet } from '../../exact/model.js';
import type { Support } from '../support.js';
import { SymmetricMatrix } from '../psd/matrix.js';
import { isPsd } from '../psd/psd.js';
import { type ConeRule, type Membership, PRECISIONS } from './rule.js';

const sideOf = (set: ExactSet): number => set.side as number;

/** The number of entries in a triangle. Entry (i, j), with i ≤ j, is at `triangle(j) + i`. */
const triangle = (side: number): number => (side * (side + 1)) / 2;

/** Whether the symmetric matrix with these entries, for i ≤ j, is PSD. */
function psd(side: number, entry: (i: number, j: number) => bigint, support: Support): boolean {
  const matrix = new SymmetricMatrix();
  for (let j = 0; j < side; j++) for (let i = 0; i <= j; i++) matrix.add(i, j, entry(i, j));
  return isPsd(matrix, support);
}

function triangleWeights(set: ExactSet): bigint[] {
  const weights = new Array<bigint>(triangle(sideOf(set))).fill(2n);
  for (let j = 0; j < sideOf(set); j++) weights[triangle(j) + j] = 1n;
  return weights;
}

const inTriangle: Membership = (v, set, support) => psd(sideOf(set), (i, j) => v[triangle(j) + i], support);

/**
 * Off-diagonal entries stand for √2 times the matrix's, so √2 times the matrix has the diagonal √2 v_ii and otherwise
 * v_ij. If that is PSD with less than √2 in its place, the diagonal is not negative, and the rest of √2 only adds to it.
 */
const inScaled: Membership = (v, set, support) => {
  const bits = Math.max(...PRECISIONS);
  const [rootTwo, one] = [rootTwoBelow(bits), 1n << BigInt(bits)];
  return psd(sideOf(set), (i, j) => v[triangle(j) + i] * (i === j ? rootTwo : one), support);
};

/** Y + Y' is PSD. */
const inDualSquare: Membership = (v, set, support) => {
  const n = sideOf(set);
  return psd(n, (i, j) => v[i + n * j] + v[j + n * i], support);
};

/** X is symmetric and PSD. */
const inSquare: Membership = (v, set, support) => {
  const n = sideOf(set);
  return v.every((entry, k) => entry === v[Math.floor(k / n) + n * (k % n)]) && inDualSquare(v, set, support);
};

/** R + iS is PSD if and only if the real matrix [R S; −S R] is. S is skew, and given above its diagonal. */
const inHermitian: Membership = (v, set, support) => {
  const n = sideOf(set);
  const real = (i: number, j: number): bigint => v[triangle(j) + i];
  const above = (i: number, j: number): bigint => v[triangle(n) + triangle(j - 1) + i];
  const skew = (i: number, j: number): bigint => (i === j ? 0n : i < j ? above(i, j) : -above(j, i));
  return psd(2 * n, (i, j) => (i < n && j >= n ? skew(i, j - n) : real(i % n, j % n)), support);
};

export const PSD_TRIANGLE: ConeRule = {
  kind: 'cone',
  size: { ofSide: triangle },
  contains: inTriangle,
  dualContains: inTriangle,
  weights: triangleWeights,
};

export const SCALED_PSD_TRIANGLE: ConeRule = {
  kind: 'cone',
  size: { ofSide: triangle },
  contains: inScaled,
  dualContains: inScaled,
};

export const PSD_SQUARE: ConeRule = {
  kind: 'cone',
  size: { ofSide: (side) => side * side },
  contains: inSquare,
  dualContains: inDualSquare,
};

export const HERMITIAN: ConeRule = {
  kind: 'cone',
  size: { ofSide: (side) => side * side },
  contains: inHermitian,
  dualContains: inHermitian,
  weights: (set) => triangleWeights(set).concat(new Array<bigint>(triangle(sideOf(set) - 1)).fill(2n)),
};

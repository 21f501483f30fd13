import { logBelow } from '../../exact/enclosures.js';
import { abs, bitLength } from '../../exact/integers.js';
import type { ExactSet } from '../../exact/model.js';
import { type Rational, reduce } from '../../exact/rational.js';
import type { Support } from '../support.js';
import { type ConeRule, PRECISIONS } from './rule.js';

/** A point on the boundary is decided by whole powers, if those have at most this many words. */
const LONGEST_POWER = 2n ** 14n;

/** The exponent as p / (p + q). */
function shares({ exponent }: ExactSet, support: Support): [p: bigint, q: bigint] {
  const { numerator, denominator } = reduce(exponent as Rational, support);
  return [numerator, denominator - numerator];
}

/** x^p y^q ≥ |z|^(p+q) with x, y ≥ 0, which is p ln(x/|z|) + q ln(y/|z|) ≥ 0. */
function inPower(x: bigint, y: bigint, z: bigint, [p, q]: [bigint, bigint], support: Support): boolean {
  if (x <= 0n || y <= 0n || z === 0n) return x >= 0n && y >= 0n && z === 0n;
  if (PRECISIONS.some((bits) => p * logBelow(x, abs(z), bits) + q * logBelow(y, abs(z), bits) >= 0n)) return true;
  const size = (p + q) * BigInt(Math.ceil(bitLength(x | y | abs(z)) / 64));
  if (size > LONGEST_POWER) return false;
  support.products(4, 1n << (64n * size - 1n), 1n << (64n * size - 1n));
  return x ** p * y ** q >= abs(z) ** (p + q);
}

export const POWER: ConeRule = {
  kind: 'cone',
  size: { fixed: 3 },
  hasExponent: true,
  contains: ([x, y, z], set, support) => inPower(x, y, z, shares(set, support), support),
  // With the exponent a, (u/a, v/(1 − a), w) is in the cone. Here it is multiplied by pq.
  dualContains([u, v, w], set, support) {
    const [p, q] = shares(set, support);
    return inPower(u * q * (p + q), v * p * (p + q), w * p * q, [p, q], support);
  },
};

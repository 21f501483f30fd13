// Rational reconstruction (Wang): a fraction n/d is the one short vector among the pairs with n ≡ d · residue, and
// Euclid's algorithm finds it. Random combinations of a vector's entries stand in for all of them.
import { abs, bitLength, euclid } from '../../exact/integers.js';
import { DIGIT_BITS, type Radix } from './radix.js';

/** The first digits of each entry of a vector of fractions. */
export interface TruncatedVector {
  readonly radix: Radix;
  readonly size: number;
  readonly length: number;
  /** `Σ weight_j x_j` modulo `p^length`. */
  combination(weights: Int32Array, length: number): bigint;
}

/** A residue that is not a short fraction is mistaken for one with a probability of about 2 to minus this. */
const SPARE_BITS = 32;
/**
 * A combination lacks a prime q of the denominator once in q times. This many consecutive combinations must show no new
 * factor.
 */
const CONFIRMATIONS = 6;

function randomWeights(size: number, seed: number): Int32Array {
  const weights = new Int32Array(size);
  for (let j = 0, state = Math.imul(seed + 1, 0x9e3779b1); j < size; j++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    weights[j] = state >> 25;
  }
  return weights;
}

/** The fraction with this residue whose numerator has at most `bits` bits, if it is short enough to believe. */
function reconstruct(residue: bigint, modulus: bigint, bits: number): [bigint, bigint] | undefined {
  const mostBits = bitLength(modulus) - SPARE_BITS;
  for (const [numerator, , denominator] of euclid(modulus, abs(residue) % modulus, bits)) {
    if (denominator !== 0n && bitLength(numerator) + bitLength(denominator) < mostBits)
      return [numerator, abs(denominator)];
  }
  return undefined;
}

/**
 * The common denominator as far as the digits show it: 1 if they are too few, and occasionally only a divisor of it.
 */
export function denominatorOf(vector: TruncatedVector): bigint {
  const { radix, size, length } = vector;
  const prime = BigInt(radix.prime);
  const probe = (turn: number, digits: number): bigint =>
    vector.combination(randomWeights(size, length + (turn << 20)), digits);

  const modulus = prime ** BigInt(length);
  const first = reconstruct(probe(0, length), modulus, (DIGIT_BITS * length) / 2);
  if (!first) return 1n;

  // Times the denominator so far, another combination has a short denominator, so fewer digits show it.
  let denominator = first[1];
  const numeratorDigits = Math.ceil(bitLength(first[0]) / DIGIT_BITS);
  const fewer = Math.min(length, numeratorDigits + 32);
  const bits = (DIGIT_BITS * (numeratorDigits + fewer)) / 2;
  const smallerModulus = prime ** BigInt(fewer);
  for (let turn = 1, quiet = 0; quiet < CONFIRMATIONS; turn++) {
    const next = reconstruct(denominator * probe(turn, fewer), smallerModulus, bits);
    if (!next) break;
    quiet = next[1] === 1n ? quiet + 1 : 0;
    denominator *= next[1];
  }
  return denominator;
}

import { abs, bitLength, commonDenominator, meteredGcd, lcm, type Meter } from './integers.js';

/** A fraction with a positive denominator. Only `reduce` gives lowest terms, since a gcd costs more than the rest. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Fractions over one positive denominator. */
export interface ExactVector {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export function rational(numerator: bigint, denominator = 1n): Rational {
  return denominator < 0n ? { numerator: -numerator, denominator: -denominator } : { numerator, denominator };
}

export const ZERO = rational(0n);
export const ONE = rational(1n);

export function reduce({ numerator, denominator }: Rational, meter?: Meter): Rational {
  const divisor = meteredGcd(numerator, denominator, meter);
  return rational(numerator / divisor, denominator / divisor);
}

export function negate(a: Rational): Rational {
  return rational(-a.numerator, a.denominator);
}

export function add(a: Rational, b: Rational): Rational {
  const common = lcm(a.denominator, b.denominator);
  return rational(a.numerator * (common / a.denominator) + b.numerator * (common / b.denominator), common);
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** a / b, for b ≠ 0. */
export function divide(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** The sign of a − b. */
export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const left = a.numerator * b.denominator;
  const right = b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}

/** `p/q` without reducing it, or `p` where q is 1. */
export function fractionText({ numerator, denominator }: Rational): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}

/** The fractions over their least common denominator. */
export function vectorOf(entries: readonly Rational[], meter?: Meter): ExactVector {
  const nonzero = entries.filter(({ numerator }) => numerator !== 0n);
  const denominator = commonDenominator(
    nonzero.map((entry) => entry.denominator),
    meter,
  );
  const numerators = entries.map(({ numerator, denominator: own }) => {
    if (numerator === 0n || own === denominator) return numerator;
    meter?.products(2, denominator, abs(numerator) | own);
    return numerator * (denominator / own);
  });
  return { numerators, denominator };
}

export function entryOf({ numerators, denominator }: ExactVector, index: number): Rational {
  return { numerator: numerators[index], denominator };
}

/**
 * The double next to a fraction, in the given direction. Past the largest double, the result is that double or an
 * infinity.
 */
export function toDouble(
  { numerator, denominator }: Rational,
  rounding: 'down' | 'up' | 'nearest' = 'nearest',
): number {
  if (numerator === 0n) return 0;
  const away = rounding === (numerator < 0n ? 'down' : 'up');
  // |value| = (whole + rest / bottom) · 2^exponent, where `whole` has 53 bits unless the double is subnormal.
  let exponent = Math.max(bitLength(numerator) - bitLength(denominator) - 53, -1074);
  const top = abs(numerator) << BigInt(Math.max(-exponent, 0));
  let bottom = denominator << BigInt(Math.max(exponent, 0));
  if (top >= bottom << 53n) [bottom, exponent] = [2n * bottom, exponent + 1];
  let whole = top / bottom;
  const rest = top - whole * bottom;
  if (rounding === 'nearest' ? 2n * rest + (whole & 1n) > bottom : away && rest > 0n) whole++;
  // A double's bits are its biased exponent and then `whole`, whose leading bit adds the last 1 to that exponent.
  const infinity = 0x7ffn << 52n;
  let bits = (BigInt(exponent + 1074) << 52n) + whole;
  if (bits >= infinity) bits = away || rounding === 'nearest' ? infinity : infinity - 1n;
  const magnitude = new Float64Array(BigUint64Array.of(bits).buffer)[0];
  return numerator < 0n && magnitude > 0 ? -magnitude : magnitude;
}

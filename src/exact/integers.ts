/** A meter is notified before arithmetic is done, and may refuse it by throwing. It has no other effect. */
export interface Meter {
  products(count: number, a: bigint, b: bigint): void;
  /** The given count of numbers is about to grow to the length of this one. */
  copies(count: number, value: bigint): void;
  euclid(value: bigint): void;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits of |value|, and 0 for 0. */
export function bitLength(value: bigint): number {
  const hex = abs(value).toString(16);
  return 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** ⌊a / b⌋, for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a < 0n ? -((b - 1n - a) / b) : a / b;
}

/** ⌈a / b⌉, for b > 0. */
export function ceilDivide(a: bigint, b: bigint): bigint {
  return -floorDivide(-a, b);
}

/** ⌊√value⌋, for value ≥ 0, by Newton's method from above. */
export function floorSqrt(value: bigint): bigint {
  if (value === 0n) return 0n;
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next;
  return root;
}

/** A remainder of Euclid's algorithm on (a, b), which equals `p a + q b`. */
type Remainder = readonly [value: bigint, p: bigint, q: bigint];

const PLAIN_EUCLID_BITS = 96;

/**
 * Runs Euclid's algorithm on a ≥ b ≥ 0 until the smaller remainder has at most `bits` bits. The leading 2k bits decide
 * the steps that remove the next k, so those are found on short numbers (Lehmer, Schönhage). Every step has determinant
 * ±1, so the divisors that the pair has in common never change, even where the leading bits mislead.
 */
export function euclid(a: bigint, b: bigint, bits: number): [Remainder, Remainder] {
  let large: Remainder = [a, 1n, 0n];
  let small: Remainder = [b, 0n, 1n];
  const combine = (p: bigint, q: bigint): Remainder => {
    const value = p * large[0] + q * small[0];
    if (value < 0n) [p, q] = [-p, -q];
    return [abs(value), p * large[1] + q * small[1], p * large[2] + q * small[2]];
  };
  const goal = 1n << BigInt(bits);
  const long = a >> BigInt(PLAIN_EUCLID_BITS) > 0n;
  while (small[0] >= goal) {
    const size = long ? bitLength(large[0]) : 0;
    const removed = Math.min(size - bits, size >> 2);
    if (removed > 8) {
      const shift = BigInt(size - 2 * removed);
      const [u, v] = euclid(large[0] >> shift, small[0] >> shift, removed).map(([, p, q]) => combine(p, q));
      if (u[0] <= large[0] && v[0] <= large[0]) [large, small] = u[0] < v[0] ? [v, u] : [u, v];
      if (small[0] < goal) break;
    }
    const times = large[0] / small[0];
    [large, small] = [small, [large[0] - times * small[0], large[1] - times * small[1], large[2] - times * small[2]]];
  }
  return [large, small];
}

const LONG = 1n << 2048n;

/** The greatest common divisor, which is not negative. Its time is nearly linear in the digits. */
export function gcd(a: bigint, b: bigint): bigint {
  [a, b] = [abs(a), abs(b)];
  while (b !== 0n) {
    [a, b] = [b, a % b];
    if (b > LONG) [[a], [b]] = euclid(a, b, bitLength(a) >> 1);
  }
  return a;
}

/** The least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return a === b ? a : a * (b / gcd(a, b));
}

/** The same as `gcd`. Where b divides a, as it mostly does, the meter is told only of one division. */
export function meteredGcd(a: bigint, b: bigint, meter?: Meter): bigint {
  meter?.products(1, a, b);
  const rest = b === 0n ? 0n : a % b;
  if (rest === 0n) return abs(b === 0n ? a : b);
  meter?.euclid(b);
  return gcd(b, rest);
}

/** The least common multiple of positive denominators, over which `count` numbers are then to be put. */
export function commonDenominator(denominators: readonly bigint[], meter?: Meter, count = denominators.length): bigint {
  let common = 1n;
  for (const denominator of denominators) {
    if (denominator === 1n || denominator === common) continue;
    const missing = common === 1n ? denominator : denominator / meteredGcd(common, denominator, meter);
    if (missing === 1n) continue;
    common *= missing;
    meter?.copies(count, common);
  }
  return common;
}

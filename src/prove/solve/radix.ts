// Integers in base p, for a prime p just below 2²⁴, with digits between −p/2 and p/2. A product of two digits is below
// 2⁴⁶, so doubles add many of them exactly. With such digits a negative integer has a finite expansion too.

/** Adding this to a double below 2⁵¹ rounds it to an integer. */
const ROUNDER = 1.5 * 2 ** 52;

/** The nearest integer, computed faster than by `Math.round`. */
export const nearest = (value: number): number => value + ROUNDER - ROUNDER;

export function primeBelow(limit: number): number {
  for (let candidate = limit - 1 - (limit % 2); ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

export const DIGIT_BITS = 24;
export const FIRST_PRIME = 2 ** DIGIT_BITS - 3;

export class Radix {
  readonly reciprocal: number;
  /** p, p², p⁴ … */
  private readonly squares: bigint[];

  constructor(readonly prime: number) {
    this.reciprocal = 1 / prime;
    this.squares = [BigInt(prime)];
  }

  /** The last digit of an integer below 2⁵³. */
  reduce(value: number): number {
    return value - this.prime * nearest(value * this.reciprocal);
  }

  residue(value: bigint): number {
    const near = Number(value);
    return this.reduce(Math.abs(near) < 2 ** 52 ? near : Number(value % this.squares[0]));
  }

  /** The inverse modulo p of a digit other than 0. */
  inverse(digit: number): number {
    let [large, small, before, factor] = [this.prime, digit, 0, 1];
    while (Math.abs(small) !== 1) {
      const times = nearest(large / small);
      const rest = large - times * small;
      const next = before - times * factor;
      large = small;
      small = rest;
      before = factor;
      factor = next;
    }
    return this.reduce(small * factor);
  }

  /** The digits of an integer, the least first. */
  digitsOf(value: bigint): number[] {
    const digits: number[] = [];
    let rest = Number(value);
    if (Math.abs(rest) >= 2 ** 52) {
      let level = 1;
      while (this.square(level) <= value || this.square(level) <= -value) level++;
      rest = this.split(value, level, 0, digits);
    }
    while (rest !== 0) rest = this.pushDigit(rest, digits);
    while (digits.at(-1) === 0) digits.pop();
    return digits;
  }

  /** `Σ digits[k] pᵏ` over the first `count` entries, which may be any integers below 2²⁸. */
  valueOf(digits: Float64Array, count: number): bigint {
    while (count > 0 && digits[count - 1] === 0) count--;
    return count === 0 ? 0n : this.join(digits, 0, count);
  }

  private square(level: number): bigint {
    return (this.squares[level] ??= this.square(level - 1) ** 2n);
  }

  /** Appends the last digit of `value`, and returns the carry. */
  private pushDigit(value: number, digits: number[]): number {
    const carry = nearest(value * this.reciprocal);
    digits.push(value - carry * this.prime);
    return carry;
  }

  /** Appends 2^level digits of `value + carry`, and returns the next carry. */
  private split(value: bigint, level: number, carry: number, digits: number[]): number {
    if (level === 1) return this.pushDigit(this.pushDigit(Number(value) + carry, digits), digits);
    const base = this.square(level - 1);
    const high = value / base;
    return this.split(high, level - 1, this.split(value - high * base, level - 1, carry, digits), digits);
  }

  private join(digits: Float64Array, start: number, count: number): bigint {
    if (count <= 2) return BigInt(digits[start] + (count === 2 ? this.prime * digits[start + 1] : 0));
    const level = 31 - Math.clz32(count - 1);
    const half = 1 << level;
    return this.join(digits, start, half) + this.square(level) * this.join(digits, start + half, count - half);
  }
}

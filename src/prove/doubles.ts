// Doubles as exact numbers. `toDouble` is the inverse.
import { type ExactVector, toDouble } from '../exact/rational.js';
import { binaryValue } from '../model/exact-values.js';

export { binaryValue, decimalValue, valueOfDecimal } from '../model/exact-values.js';

/** Finite doubles, each rounded to a multiple of 2^−bits. */
export function roundedVector(values: ArrayLike<number>, bits: number): ExactVector {
  const shift = BigInt(Math.max(bits, 0));
  const numerators = Array.from(values, (value) => {
    const { numerator, denominator } = binaryValue(value);
    const twice = (numerator << (shift + 1n)) / denominator;
    return (twice + (twice < 0n ? -1n : 1n)) / 2n;
  });
  return { numerators, denominator: 1n << shift };
}

export function nearestDoubles({ numerators, denominator }: ExactVector): Float64Array {
  return Float64Array.from(numerators, (numerator) => toDouble({ numerator, denominator }));
}

/** The nearest finite double. */
export const finite = (value: number): number => Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE));

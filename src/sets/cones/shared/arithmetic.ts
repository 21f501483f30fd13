// Arithmetic that neither overflows nor underflows on the way to a result that is in range.
import { copyFloats } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';

/** Whether a product, a quotient or a sum of squares is far enough from both ends of the range to be trusted. */
export function inSafeRange(value: number): boolean {
  return value > 1e-280 && value < 1e280;
}

/** Leaves enough range to add up a hundred million entries, each times a logarithm. */
const HIGHEST_EXPONENT = 984;

/**
 * A power of two that moves a point away from both ends of the range: 1 for nearly every point, and NaN if an entry is
 * not finite. Multiplying by it does not round.
 */
export function headroomFactor(point: Float64Array): number {
  const largest = largestMagnitude(point);
  if (!Number.isFinite(largest)) return NaN;
  if (largest > 2 ** HIGHEST_EXPONENT) return 2 ** (HIGHEST_EXPONENT - Math.ceil(Math.log2(largest)));
  return largest < 1e-100 && largest > 0 ? 2 ** 400 : 1;
}

export function sumOfSquares(values: Float64Array, start: number, end = values.length, factor = 1): number {
  let sum = 0;
  for (let k = start; k < end; k++) {
    const value = factor * values[k];
    sum += value * value;
  }
  return sum;
}

/** The Euclidean norm of entries `start` up to `end`. */
export function norm(values: Float64Array, start = 0, end = values.length): number {
  const squares = sumOfSquares(values, start, end);
  if (inSafeRange(squares)) return Math.sqrt(squares);
  const factor = squares > 1 ? 2 ** -600 : 2 ** 600;
  return Math.sqrt(sumOfSquares(values, start, end, factor)) / factor;
}

/** Several times faster than `Math.hypot`, and NaN if either argument is. */
export function hypot(a: number, b: number): number {
  const squares = a * a + b * b;
  if (inSafeRange(squares)) return Math.sqrt(squares);
  return a === 0 || b === 0 || Number.isNaN(squares) ? Math.abs(a + b) : Math.hypot(a, b);
}

/** `log(a / b)` for a, b ≥ 0. */
export function logRatio(a: number, b: number): number {
  const ratio = a / b;
  return inSafeRange(ratio) ? Math.log(ratio) : Math.log(a) - Math.log(b);
}

/** `value · exp(exponent)`. */
export function timesExp(value: number, exponent: number): number {
  if (Math.abs(exponent) < 700) return value * Math.exp(exponent);
  const quarter = Math.exp(Math.min(exponent / 4, 700));
  return value * quarter * quarter * quarter * quarter;
}

/** `log(1 + exp(s))`. The shares `exp(−softplus(−s))` and `exp(−softplus(s))` add up to 1, and have the ratio exp(s). */
export function softplus(s: number): number {
  return Math.max(s, 0) + Math.log1p(Math.exp(-Math.abs(s)));
}

export const times = (values: Float64Array, factor: number): Float64Array =>
  multiplyInPlace(copyFloats(values), factor);

export function multiplyInPlace(values: Float64Array, factor: number): Float64Array {
  if (factor !== 1) for (let k = 0; k < values.length; k++) values[k] *= factor;
  return values;
}

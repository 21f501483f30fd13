// Interval arithmetic that rounds outward, but only where a result is inexact, so that a bound of 0 stays 0.
import { productError } from '../../base/double-double.js';
import { sumError } from '../../linalg/exact-sum.js';

export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

export const REALS: Interval = { lower: -Infinity, upper: Infinity };

export const interval = (lower: number, upper = lower): Interval => (lower <= upper ? { lower, upper } : REALS);
export const isPoint = ({ lower, upper }: Interval): boolean => lower === upper;
export const isUnbounded = ({ lower, upper }: Interval): boolean => lower === -Infinity && upper === Infinity;
export const contains = ({ lower, upper }: Interval, value: number): boolean => lower <= value && value <= upper;
export const negated = ({ lower, upper }: Interval): Interval => interval(-upper, -lower);
export const hull = (a: Interval, b: Interval): Interval =>
  interval(Math.min(a.lower, b.lower), Math.max(a.upper, b.upper));

/** A number above `value`, by more than the error of any operator. It has the same sign, unless `value` is +0. */
export function above(value: number): number {
  if (value === -Infinity) return -Number.MAX_VALUE;
  const isNegative = value < 0 || Object.is(value, -0);
  return isNegative
    ? Math.min(value * (1 - 2 ** -40) + Number.MIN_VALUE, -0)
    : value * (1 + 2 ** -40) + Number.MIN_VALUE;
}

export const below = (value: number): number => -above(-value);

function sumAbove(a: number, b: number): number {
  const sum = a + b;
  return sumError(a, b, sum) <= 0 ? sum : above(sum);
}

function productAbove(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  return Math.abs(product) > 1e-280 && productError(a, b, product) <= 0 ? product : above(product);
}

export function plus(a: Interval, b: Interval): Interval {
  return interval(-sumAbove(-a.lower, -b.lower), sumAbove(a.upper, b.upper));
}

export function times(a: Interval, b: Interval): Interval {
  const largest = (low: number, high: number): number =>
    Math.max(
      productAbove(low, b.lower),
      productAbove(low, b.upper),
      productAbove(high, b.lower),
      productAbove(high, b.upper),
    );
  return interval(-largest(-a.upper, -a.lower), largest(a.lower, a.upper));
}

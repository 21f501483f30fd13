import type { Context } from '../base/context.js';

/** Solvers write "no bound" as 1e20, 1e30 and the like. */
export const INFINITE_BOUND = 1e20;

export function normalLower(lower: number): number {
  return lower <= -INFINITE_BOUND ? -Infinity : lower;
}

export function normalUpper(upper: number): number {
  return upper >= INFINITE_BOUND ? Infinity : upper;
}

/**
 * What is wrong with a pair of bounds, to follow "… has", or nothing. Crossed bounds are allowed in a `context` that
 * reads a model for a proof, where they are two constraints that conflict.
 */
export function boundsFault(lower: number, upper: number, context?: Context): string | undefined {
  const areValid =
    (lower <= upper || context?.exact !== undefined) && lower < INFINITE_BOUND && upper > -INFINITE_BOUND;
  return areValid ? undefined : describeFault(lower, upper);
}

// This is a separate function, because V8 would otherwise format the numbers before it knows that they are needed.
function describeFault(lower: number, upper: number): string {
  if (Number.isNaN(lower) || Number.isNaN(upper)) return 'a bound that is NaN';
  if (lower >= INFINITE_BOUND) return `the lower bound ${lower}, which stands for +∞`;
  if (upper <= -INFINITE_BOUND) return `the upper bound ${upper}, which stands for −∞`;
  return `the lower bound ${lower} above its upper bound ${upper}`;
}

/** The side s of a row with multiplier y: its only finite bound; with two, `lower` if y > 0, else `upper`; or 0. */
export function rowSide(lower: number, upper: number, y: number): number {
  if (lower === -Infinity) return upper === Infinity ? 0 : upper;
  return upper === Infinity || y > 0 ? lower : upper;
}

// Slacks and multipliers in floating point, and the prices that they suggest for the next linear program.
import { dot } from '../../linalg/vectors.js';

/** A number for each pair's slack and for its multiplier, as if the largest coefficient of its row were about 1. */
export interface PairValues {
  readonly slack: Float64Array;
  readonly multiplier: Float64Array;
}

const LEAST_PRICE = 2 ** -14;
const PRICE_BITS = 10;

/** A price is rounded to a few bits, which keeps the exact costs short. */
function shortened(price: number): number {
  const held = Math.min(price, 2 ** 200);
  const unit = 2 ** (Math.floor(Math.log2(held)) - PRICE_BITS);
  return held > 2 ** -200 ? Math.round(held / unit) * unit : 0;
}

export function guessActive({ slack, multiplier }: PairValues): boolean[] {
  return Array.from(slack, (own, k) => own < multiplier[k]);
}

/** Flips the guess for each pair whose priced member is still positive in the solution that was found. */
export function correctActive(active: readonly boolean[], found: PairValues): boolean[] {
  return active.map((was, k) => ((was ? found.slack : found.multiplier)[k] > 0 ? !was : was));
}

/** Prices the slack of an active pair and the multiplier of any other, so that the optimum is 0 if the guess is right. */
export function activeSetPrices({ slack, multiplier }: PairValues, active: readonly boolean[]): PairValues {
  // A pair whose members are both small is a doubtful guess, and cheap to overrule.
  const price = (k: number): number => shortened(Math.min(Math.max(slack[k], multiplier[k], LEAST_PRICE), 1));
  return {
    slack: slack.map((_, k) => (active[k] ? price(k) : 0)),
    multiplier: slack.map((_, k) => (active[k] ? 0 : price(k))),
  };
}

/** The gradient of the duality gap, Σ slack · multiplier. */
export function gapPrices({ slack, multiplier }: PairValues): PairValues {
  return { slack: multiplier.map(shortened), multiplier: slack.map(shortened) };
}

/** The point with the least gap between two solutions. Along a line, the gap is a parabola. */
export function leastGapBetween(from: PairValues, to: PairValues): PairValues {
  const [start, end] = [dot(from.slack, from.multiplier), dot(to.slack, to.multiplier)];
  const mixed = dot(from.slack, to.multiplier) + dot(to.slack, from.multiplier);
  const step = (start - mixed / 2) / (start + end - mixed);
  if (!(start + end > mixed && step > 0 && step < 1)) return end < start ? to : from;
  const between = (a: Float64Array, b: Float64Array): Float64Array => a.map((at, k) => (1 - step) * at + step * b[k]);
  return { slack: between(from.slack, to.slack), multiplier: between(from.multiplier, to.multiplier) };
}

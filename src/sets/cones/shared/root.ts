const MOST_STEPS = 400;

/** Functions given here are relative errors, so a value this small is rounding error. */
const isSettled = (value: number): boolean => Math.abs(value) <= Number.EPSILON;

/**
 * The zero of a function that changes sign once, from − to +, or the limit beyond which that zero lies.
 * The function may be infinite. The result is NaN if the function is, or if the steps run out.
 */
export function findRoot(f: (s: number) => number, guess: number, lowest: number, highest: number): number {
  const clamp = (s: number): number => Math.min(highest, Math.max(lowest, s));
  let at = clamp(guess);
  let value = f(at);
  for (let stride = value > 0 ? -1 : 1; !Number.isNaN(value); stride *= 2) {
    const next = clamp(at + stride);
    if (isSettled(value) || next === at) return at;
    const nextValue = f(next);
    if (nextValue * stride > 0) return narrow(f, next, nextValue, at, value);
    at = next;
    value = nextValue;
  }
  return NaN;
}

/**
 * Chandrupatla's method on the bracket between a and b: inverse quadratic interpolation where the last three points
 * allow it, and bisection elsewhere. A bracket that has not halved in four steps is bisected too.
 */
function narrow(f: (s: number) => number, a: number, fa: number, b: number, fb: number): number {
  let fraction = Number.isFinite(fa - fb) ? Math.min(0.9, Math.max(0.1, fa / (fa - fb))) : 0.5;
  let earlierWidth = Math.abs(b - a);
  for (let step = 1; step <= MOST_STEPS; step++) {
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (Number.EPSILON * Math.max(1, Math.abs(best))) / Math.abs(b - a);
    if (margin >= 0.5 || isSettled(fa)) return best;

    const next = a + Math.min(1 - margin, Math.max(margin, fraction)) * (b - a);
    const value = f(next);
    if (Number.isNaN(value)) return NaN;
    // The new point becomes a, and c is the end that it replaces.
    const replacesA = value > 0 === fa > 0;
    const c = replacesA ? a : b;
    const fc = replacesA ? fa : fb;
    if (!replacesA) {
      b = a;
      fb = fa;
    }
    a = next;
    fa = value;

    const place = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    let interpolate = rise * rise < place && (1 - rise) * (1 - rise) < 1 - place;
    if (step % 4 === 0) {
      interpolate &&= Math.abs(b - a) <= earlierWidth / 2;
      earlierWidth = Math.abs(b - a);
    }
    fraction = interpolate
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
  }
  return NaN;
}

/** Two positive doubles never differ by a larger logarithm than this. */
export const LOG_RANGE = 1500;

/** A first guess at the logarithm of a multiplier, from a relative violation that may be infinite or NaN. */
export const guessFrom = (violation: number): number => (violation > 0 && violation < 1 ? Math.log(violation / 2) : 0);

// Recognizes simple fractions in floating-point numbers.
import { type ExactVector, rational, vectorOf } from '../../exact/rational.js';

/** Every number has a fraction `p/q` with `error · q² ≈ 1`, so only a much closer fit is significant. */
const LEAST_SURPRISE = 100;
const LARGEST_DENOMINATOR = 10n ** 18n;

/** The first convergent of the continued fraction that is within `error`, if it is simple enough to be no accident. */
function simpleFraction(value: number, error: number): [numerator: number, denominator: number] | undefined {
  let [p, q, lastP, lastQ] = [Math.round(value), 1, 1, 0];
  for (let rest = value - p; !(Math.abs(value - p / q) <= error);) {
    const term = Math.round(1 / rest);
    rest = 1 / rest - term;
    [p, q, lastP, lastQ] = [term * p + lastP, term * q + lastQ, p, q];
    if (!(LEAST_SURPRISE * error * q * q < 1)) return undefined;
  }
  return Number.isFinite(p) ? [p, q] : undefined;
}

/** Simple fractions, each within `error` of its value, if every value has one. */
export function snap(values: Iterable<number>, error: number): ExactVector | undefined {
  const fractions = [];
  for (const value of values) {
    const fraction = simpleFraction(value, error);
    if (!fraction) return undefined;
    fractions.push(rational(BigInt(fraction[0]), BigInt(fraction[1])));
  }
  const vector = vectorOf(fractions);
  return vector.denominator <= LARGEST_DENOMINATOR ? vector : undefined;
}

/** The errors worth trying on numbers of size 1, from rounding to what a first-order solver leaves. */
export const SNAP_ERRORS = [1e-14, 1e-11, 1e-9, 1e-7, 1e-5, 1e-4];

/** The simple fractions that fit values of about size 1 most closely, and no worse than `largestError`. */
export function snapClosest(values: Float64Array, largestError: number): ExactVector | undefined {
  for (const error of [...SNAP_ERRORS, 1e-3].filter((own) => own < largestError).concat(largestError)) {
    const vector = snap(values, error);
    if (vector) return vector;
  }
  return undefined;
}

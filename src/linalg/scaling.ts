// Multiplying by a power of two is exact, so it moves a matrix away from overflow and underflow and changes no digit.

/** About 1e120: sums of squares of such entries are finite, and far smaller entries still have squares. */
const WORKING_EXPONENT = 400;

/** The largest magnitude among entries `start` up to `end`. It is not finite if one of them is not. */
export function largestMagnitude(entries: Float64Array, start = 0, end = entries.length): number {
  let largest = 0;
  for (let k = start; k < end; k++) {
    const magnitude = Math.abs(entries[k]);
    if (magnitude <= largest) continue;
    if (Number.isNaN(magnitude)) return NaN;
    largest = magnitude;
  }
  return largest;
}

/**
 * The power of two that brings a finite `largest` to the working size. Where no double is that large (below 1e-180),
 * it is 2¹⁰²³, which still lifts every nonzero entry above 1e-16.
 */
export function workingScale(largest: number): number {
  return 2 ** Math.min(1023, WORKING_EXPONENT - Math.round(Math.log2(largest)));
}

/** A power of two s for which `s² · magnitude` is far from both ends of the range of doubles. */
export function balancingScale(magnitude: number): number {
  if (magnitude === 0 || (magnitude > 1e-100 && magnitude < 1e100)) return 1;
  return 2 ** -Math.round(Math.log2(magnitude) / 2);
}

/** Divides `values` by `scale`, in place. */
export function unscale(values: Float64Array, scale: number): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] /= scale;
  return values;
}

/** The nearest power of two, or 1 for a size that is 0 or not finite. */
export function powerOfTwoNear(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1;
}

// The cones { x ≥ 0, Π x_i^a_i ≥ z }, for positive weights a that add up to 1.
import { logRatio, softplus, timesExp } from './arithmetic.js';
import { isNonnegative } from './geometry.js';
import { largerPart, splitEntry } from './log-barrier.js';
import { findRoot, guessFrom, LOG_RANGE } from './root.js';

export class WeightedMean {
  /** x is entries `start` up to `end` of a point, and `weight(k)` belongs to entry k. */
  constructor(
    private readonly start: number,
    private readonly end: number,
    private readonly weight: (k: number) => number,
  ) {}

  /** Whether x ≥ 0 and `Π x_i^a_i ≥ z`. */
  reaches(point: Float64Array, z: number): boolean {
    return isNonnegative(point, this.start, this.end) && (z <= 0 || this.logMeanOver(point, z, false) >= 0);
  }

  /** Whether x ≥ 0 and `Π (x_i / a_i)^a_i ≥ z`. */
  dualReaches(point: Float64Array, z: number): boolean {
    return isNonnegative(point, this.start, this.end) && (z <= 0 || this.logMeanOver(point, z, true) >= 0);
  }

  /**
   * Splits x, and the entry at `last`, which is not 0. Its magnitude is r + m, where r is kept and m is the multiplier.
   * Then `x_i (x_i − v_i) = a_i r m`, and the unknown `log(m / r)` makes the mean of x equal to r.
   */
  split(point: Float64Array, last: number, inside: Float64Array, polar: Float64Array): void {
    const { start, end, weight } = this;
    const z = Math.abs(point[last]);
    const logMeanOverKept = (s: number): number => {
      const logKept = -softplus(s);
      const logMultiplier = -softplus(-s);
      const g = timesExp(z, (logKept + logMultiplier) / 2);
      let sum = 0;
      for (let k = start; k < end; k++) {
        const a = weight(k);
        const logLarger = logRatio(largerPart(point[k], Math.sqrt(a) * g), z);
        if (point[k] > 0) sum += a * (logLarger - logKept);
        else sum += a * (point[k] < 0 ? Math.log(a) + logMultiplier - logLarger : (Math.log(a) + s) / 2);
      }
      return sum;
    };
    const s = findRoot(logMeanOverKept, guessFrom(-this.logMeanOver(point, z, false)), -2 * LOG_RANGE, 2 * LOG_RANGE);

    inside[last] = timesExp(point[last], -softplus(s));
    polar[last] = timesExp(point[last], -softplus(-s));
    const g = timesExp(z, -(softplus(s) + softplus(-s)) / 2);
    for (let k = start; k < end; k++) splitEntry(point[k], Math.sqrt(weight(k)) * g, k, inside, polar);
  }

  private logMeanOver(point: Float64Array, z: number, overWeights: boolean): number {
    let sum = 0;
    for (let k = this.start; k < this.end; k++) {
      const a = this.weight(k);
      sum += a * (logRatio(point[k], z) - (overWeights ? Math.log(a) : 0));
    }
    return sum;
  }
}

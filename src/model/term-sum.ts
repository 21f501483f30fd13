import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import type { RunSum } from '../linalg/sparse.js';
import { DecimalSum } from '../text/exact-decimal.js';

const BYTES_PER_DECIMAL = 256;
const FACTORS = [0.5, 1, 2];

const isModerate = (value: number): boolean => Math.abs(value) > 1e-300 && Math.abs(value) < 1e300;

/** Whether a model that is being read must keep the exact decimals of its sums, in `Model.exact`. */
export const keepsDecimals = ({ exact }: Context): boolean => exact !== undefined && exact.numbers !== 'binary';

/** Adds the duplicates in one of a Model's arrays exactly, as decimals, and rounds each sum once. */
export class TermSum implements RunSum {
  /** Where decimals are kept: by its index in the array, each exact value that its double does not stand for. */
  readonly exact = new Map<number, string>();
  /** Whether any sum has overflowed. */
  overflowed = false;
  private readonly keeper: Context | undefined;
  private readonly sum: DecimalSum;

  constructor(context?: Context) {
    this.keeper = context && keepsDecimals(context) ? context : undefined;
    this.sum = new DecimalSum(context?.exact);
  }

  /** Entry `index`: the sum of terms `from` up to `to` in `order`, each doubled −1, 0 or 1 times. */
  of(values: Float64Array, from: number, to: number, index: number, order?: Int32Array, doublings?: Int8Array): number {
    const first = order ? order[from] : from;
    const factor = doublings ? FACTORS[doublings[first] + 1] : 1;
    if (to - from === 1 && factor === 1) return values[first];
    if (!this.keeper && to - from <= 2) {
      // A factor of two commutes with rounding, which covers a lone term and an entry with its mirror image.
      const last = order ? order[to - 1] : to - 1;
      const alike = values[last] === values[first] && doublings?.[last] === doublings?.[first];
      if (alike && isModerate(values[first])) return (to - from) * factor * values[first];
    }
    this.sum.clear();
    for (let k = from; k < to; k++) {
      const term = order ? order[k] : k;
      this.sum.add(values[term], doublings ? FACTORS[doublings[term] + 1] : 1);
    }
    const rounded = this.sum.rounded();
    if (!Number.isFinite(rounded)) this.overflowed = true;
    else if (this.keeper) {
      this.keep(index, this.sum, rounded);
      if (rounded === 0 && this.exact.has(index)) {
        const detail = `Terms add up to ${this.exact.get(index)}, which is too small for a double, so it cannot be kept.`;
        throw new Problem('unsupported', detail, { pointer: '/model' });
      }
    }
    return rounded;
  }

  /** Where decimals are kept: notes that entry `index`, which holds `value`, stands for `sum`. */
  keep(index: number, sum: DecimalSum, value: number): void {
    const decimal = this.keeper && sum.unlessHeldBy(value);
    if (decimal === undefined) return;
    this.keeper?.reserve(BYTES_PER_DECIMAL, 'The model', { pointer: '/model' });
    this.exact.set(index, decimal);
  }
}

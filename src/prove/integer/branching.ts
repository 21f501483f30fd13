// Reliability branching (Achterberg, Koch and Martin, 2005): a variable's pseudocosts are trusted once it has been
// branched on a few times, and until then both of its children are tried.
import type { NodeLp } from './node-lp.js';

/** The number of gains in each direction that make pseudocosts reliable. */
const RELIABLE = 4;
/** Trials stop after this many candidates in a row that do not beat the best. */
const LOOKAHEAD = 8;
const SMALLEST_GAIN = 1e-6;

/** The children are `variable ≤ floor` and `variable ≥ floor + 1`. */
export interface Split {
  readonly variable: number;
  readonly floor: number;
  /** How far the variable's value is above `floor`. */
  readonly fraction: number;
  /** By how much the objective is expected to rise in the lower child and in the upper one. */
  readonly gains: readonly [down: number, up: number];
}

const scoreOf = ({ gains: [down, up], fraction }: Split): number =>
  Math.max(down, SMALLEST_GAIN * fraction) * Math.max(up, SMALLEST_GAIN * (1 - fraction));

export class Pseudocosts {
  /** Entry 2j is for branching variable j down, and 2j + 1 for up. The last two are for all variables together. */
  private readonly sum: Float64Array;
  private readonly count: Float64Array;

  constructor(private readonly variableCount: number) {
    this.sum = new Float64Array(2 * variableCount + 2);
    this.count = new Float64Array(2 * variableCount + 2);
  }

  /** Notes the rise of the objective in the lower child (0) or the upper one (1) of a split. */
  record({ variable, fraction }: Split, child: number, gain: number): void {
    const rate = Math.max(gain, 0) / (child === 0 ? fraction : 1 - fraction);
    if (!Number.isFinite(rate)) return;
    for (const at of [2 * variable + child, 2 * this.variableCount + child]) {
      this.sum[at] += rate;
      this.count[at]++;
    }
  }

  splitAt(variable: number, value: number): Split {
    const floor = Math.floor(value);
    const fraction = value - floor;
    return {
      variable,
      floor,
      fraction,
      gains: [fraction * this.rate(variable, 0), (1 - fraction) * this.rate(variable, 1)],
    };
  }

  /** The best of some splits of a node whose optimum is `value`. A child is closed if it rises above `needed`. */
  choose(splits: readonly Split[], lp: NodeLp, basis: Int32Array | undefined, value: number, needed: number): Split {
    const ranked = splits.toSorted((a, b) => scoreOf(b) - scoreOf(a));
    if (!basis || ranked.length === 1) return ranked[0];
    let best: Split | undefined;
    for (let k = 0, idle = 0; k < ranked.length && idle < LOOKAHEAD; k++, idle++) {
      let split = ranked[k];
      const { variable, floor } = split;
      if (Math.min(this.count[2 * variable], this.count[2 * variable + 1]) < RELIABLE) {
        const [down, up] = [lp.trial(variable, -1, floor, basis), lp.trial(variable, 1, floor + 1, basis)];
        this.record(split, 0, down - value);
        this.record(split, 1, up - value);
        if (!Number.isNaN(down + up)) split = { ...split, gains: [down - value, up - value] };
        // Closing one child at once tightens a bound for free.
        if (Math.max(down, up) >= needed) return split;
      }
      if (!best || scoreOf(split) > scoreOf(best)) [best, idle] = [split, -1];
    }
    return best as Split;
  }

  private rate(variable: number, child: number): number {
    const at = 2 * (this.count[2 * variable + child] > 0 ? variable : this.variableCount) + child;
    return this.count[at] > 0 ? this.sum[at] / this.count[at] : 1;
  }
}

// Looks for the exact optimum, as a solution of the linear optimality conditions that is also complementary.
import { entryOf, type ExactVector, toDouble } from '../../exact/rational.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { AT_LOWER, AT_UPPER, BASIC } from '../../solver/model.js';
import { Basis } from '../linear/basis.js';
import type { FloatSolver } from '../../solver/solver.js';
import { Optimizer } from '../linear/optimizer.js';
import { StandardForm } from '../linear/standard-form.js';
import { Vertex } from '../linear/vertex.js';
import type { SearchTask } from '../search.js';
import {
  activeSetPrices,
  correctActive,
  gapPrices,
  guessActive,
  leastGapBetween,
  type PairValues,
} from './estimate.js';
import type { KktSystem } from './kkt.js';

const ROUNDS = 60;
/** The first rounds only correct the answer's active set, which is enough when the answer is good. */
const CORRECTIONS = 3;
/** Stands for each slack where there is no x, and for each multiplier where there is no y. */
const UNKNOWN = 1e-6;

export class ActiveSetSearch {
  /** A power of two near the largest coefficient of each pair's row. */
  private readonly size: Float64Array;
  /** The last basis, from which the next round starts. */
  private status: Int32Array | undefined;

  constructor(
    private readonly kkt: KktSystem,
    private readonly solver: FloatSolver,
    private readonly task: SearchTask,
  ) {
    const { rowStart, value } = task.model.matrix;
    this.size = Float64Array.from(kkt.pairs, ({ row }) => {
      const largest = largestMagnitude(value, rowStart[row], rowStart[row + 1]);
      return 2 ** Math.max(-500, Math.min(Math.round(Math.log2(largest || 1)), 500));
    });
  }

  /**
   * Solutions of the linear conditions, until one is complementary or the rounds run out. Unless they are known to have
   * one, it gives up where floating point finds none.
   *
   * After the first corrections it follows Frank and Wolfe, who minimize the gap over these conditions with one linear
   * program per step. Every other round tries the active set of the best point so far, which tends to end it early.
   */
  *solutions(isSolvable: boolean): Generator<ExactVector> {
    let estimate = this.estimateOfAnswer();
    let active = guessActive(estimate);
    let best: PairValues | undefined;
    for (let round = 0; round < ROUNDS; round++) {
      const followsGap = round > CORRECTIONS && round % 2 === 0;
      const prices = followsGap ? gapPrices(estimate) : activeSetPrices(estimate, active);
      const solution = this.solve(prices, active, isSolvable || round > 0);
      if (!solution) return;
      yield solution;
      if (this.kkt.isComplementary(solution)) return;
      const found = this.estimateOf(solution);
      best = best ? leastGapBetween(best, found) : found;
      if (round >= CORRECTIONS) estimate = best;
      active = round < CORRECTIONS ? correctActive(active, found) : guessActive(best);
    }
  }

  private solve(prices: PairValues, active: readonly boolean[], isSolvable: boolean): ExactVector | undefined {
    const { kkt, size, task } = this;
    const form = new StandardForm(
      kkt.priced(
        prices.slack.map((price, k) => price / size[k]),
        prices.multiplier.map((price, k) => price * size[k]),
      ),
    );
    const isOptimum = (vertex: Vertex): boolean => vertex.isFeasible && kkt.isComplementary(form.point(vertex.values));
    if (!this.status) {
      task.progress('Solving the active set exactly');
      const status = Int32Array.from(form.reducedCosts(kkt.tightRows(active)), (side) =>
        side > 0 ? AT_LOWER : side < 0 ? AT_UPPER : BASIC,
      );
      const vertex = new Vertex(Basis.near(form.program, status, task));
      if (isOptimum(vertex)) return form.point(vertex.values);
      this.status = vertex.basis.status;
    }
    const optimizer = new Optimizer(form.program, this.solver, task, isOptimum);
    optimizer.approach(this.status);
    if (!optimizer.vertex?.isFeasible && !isSolvable) return undefined;
    const vertex = optimizer.vertex?.isFeasible ? optimizer.vertex : optimizer.finish();
    this.status = vertex.basis.status;
    return form.point(vertex.values);
  }

  private estimateOfAnswer(): PairValues {
    const { model, x, y } = this.task;
    const { rowStart, column, value } = model.matrix;
    const slack = Float64Array.from(this.kkt.pairs, ({ row, sign }, k) => {
      if (!x) return UNKNOWN;
      let sum = model.constant[row] - (sign > 0 ? model.lower : model.upper)[row];
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) sum += value[at] * x[column[at]];
      return Math.max((sign * sum) / this.size[k], 0) || 0;
    });
    const multiplier = Float64Array.from(this.kkt.pairs, ({ row, sign }, k) =>
      y ? Math.max(sign * y[row] * this.size[k], 0) : UNKNOWN,
    );
    return { slack, multiplier };
  }

  private estimateOf(solution: ExactVector): PairValues {
    const { kkt, size } = this;
    return {
      slack: Float64Array.from(kkt.pairs, (pair, k) => toDouble(kkt.slack(pair, solution), 'up') / size[k]),
      multiplier: Float64Array.from(
        kkt.pairs,
        (pair, k) => toDouble(entryOf(solution, pair.multiplier), 'up') * size[k],
      ),
    };
  }
}

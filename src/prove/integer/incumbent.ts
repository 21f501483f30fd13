// The best exactly feasible point so far. A point in doubles has its integers rounded, and the rest solved for exactly.
import { compare, type ExactVector, type Rational, toDouble, vectorOf } from '../../exact/rational.js';
import type { FloatSolver } from '../../solver/solver.js';
import { decimalValue } from '../doubles.js';
import type { LinearTask } from '../linear/optimizer.js';
import { solveExactly } from './exact-bound.js';
import type { Relaxation } from './relaxation.js';

/** Ends the search for an optimum, since the relaxation has an unbounded ray. */
export class Unbounded extends Error {
  constructor(readonly direction: ExactVector) {
    super();
  }
}

export class Incumbent {
  point: ExactVector | undefined;
  /** In the search's own units. */
  value: Rational | undefined;
  /** The same to the nearest double, and Infinity with no point. */
  approximateValue = Infinity;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly tools: { solver: FloatSolver; task: LinearTask },
  ) {}

  /** Keeps a point if it is better than the best so far, and the checker finds it feasible. */
  offer(x: ExactVector): void {
    const value = this.relaxation.objective.valueAt(x);
    if (this.value && compare(value, this.value) >= 0) return;
    if (this.tools.task.attempt({ claim: 'primal_feasible', x }).fault !== undefined) return;
    [this.point, this.value, this.approximateValue] = [x, value, toDouble(value)];
  }

  /** Offers a point with its integers rounded and nothing else changed, which needs no solve. It gives that point. */
  offerRounded(x: Float64Array): Float64Array {
    const { isInteger, floats } = this.relaxation;
    const rounded = floats.cost.map((_, j) => {
      const value = isInteger[j] ? Math.round(x[j]) : x[j];
      return value < floats.lower[j] ? floats.lower[j] : value > floats.upper[j] ? floats.upper[j] : value;
    });
    if (rounded.every(Number.isFinite)) this.offer(vectorOf(Array.from(rounded, decimalValue)));
    return rounded;
  }

  /** Offers the best point that has the integers of x. */
  repair(x: Float64Array): void {
    const { relaxation } = this;
    const rounded = this.offerRounded(x);
    if (relaxation.integerColumns.length === rounded.length || !rounded.every(Number.isFinite)) return;
    const found = solveExactly(relaxation.restricted(rounded, rounded), this.tools);
    if (found.kind === 'infeasible') return;
    this.offer(relaxation.form.point(found.kind === 'solved' ? found.vertex.values : found.values));
    if (found.kind === 'unbounded') throw new Unbounded(relaxation.form.point(found.direction));
  }
}

// Least squares with signs: minimize ‖g − B u‖² / 2ε + c'u, where some entries of u must not be negative. ε is tiny, so
// c only chooses among the best fits, of which a degenerate system has many. The method is Mehrotra's
// predictor-corrector ("On the implementation of a primal-dual interior point method", 1992), on
//     B u + ε λ = g,   B'λ + s = c,   u s = μ.
// It needs neither a basis nor full rank.
import { floats, ints } from '../base/arrays.js';
import { Context } from '../base/context.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { Problem } from '../base/problem.js';
import { type EliminationPlan, planElimination } from './elimination-plan.js';
import { largestMagnitude } from './scaling.js';
import { SparseLdl } from './sparse-ldl.js';
import { addProduct, type SparseMatrix, transpose } from './sparse.js';

const EPSILON = 1e-15;
/** Added to the diagonal that is factored, and not to the equations, so it slows steps and moves no solution. */
const REGULARIZATION = 1e-9;
const MOST_STEPS = 80;
/** After this many steps without a smaller residual, no closer fit is assumed to exist. */
const IDLE_STEPS = 15;
/** Each step goes this fraction of the way to the nearest bound. */
const SHARE_OF_STEP = 0.995;
/** The factorization is skipped if the work limit would not allow this many steps after it. */
const FEWEST_STEPS = 10;

export interface SignedSystem {
  /** B', so a row for each unknown, best of length near 1. */
  readonly transposed: SparseMatrix;
  readonly target: Float64Array;
  /** c: positive for each unknown that must not be negative, and 0 for each that is free. */
  readonly cost: Float64Array;
  /** Set to have the closest fit of a system that has no exact one, where tiny costs only mark the signs. ε is then larger. */
  readonly isInconsistent?: boolean;
}

/** Work is counted in multiplications. */
export interface WorkAllowance {
  readonly left: number;
  /** False if there is not that much left. */
  spend(work: number): boolean;
}

function planFactor(
  { rowCount: unknowns, columnCount }: SparseMatrix,
  matrix: SparseMatrix,
  allowance: WorkAllowance,
): EliminationPlan | undefined {
  const side = unknowns + columnCount;
  const rowStart = ints(side + 1);
  rowStart.set(matrix.rowStart, unknowns);
  const most = Math.floor(Math.min(DEFAULT_LIMITS.nonzeros, allowance.left / FEWEST_STEPS / 8));
  try {
    const triangle = { ...matrix, rowCount: side, columnCount: side, rowStart };
    return { ...planElimination(triangle, new Context({ ...DEFAULT_LIMITS, nonzeros: most })), tailStart: side };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    allowance.spend(Infinity);
    return undefined;
  }
}

/** The largest share of `step`, up to twice all of it, that keeps each signed entry of `values` nonnegative. */
function longestStep(values: Float64Array, step: Float64Array, cost: Float64Array): number {
  let share = 2;
  for (let k = 0; k < cost.length; k++)
    if (cost[k] > 0 && values[k] + share * step[k] < 0) share = -values[k] / step[k];
  return share;
}

class InteriorPoint {
  readonly u: Float64Array;
  /** g − B u. */
  readonly residual: Float64Array;
  private readonly s: Float64Array;
  private readonly lambda: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly epsilon: number;
  private readonly signedCount: number;
  private readonly system: SignedSystem;
  private readonly matrix: SparseMatrix;
  private readonly order: Int32Array | undefined;
  private readonly factor: SparseLdl;

  /** It starts from the shortest fit without signs, moved well inside them. */
  constructor(system: SignedSystem, matrix: SparseMatrix, plan: EliminationPlan) {
    const { target, cost } = system;
    this.system = system;
    this.epsilon = system.isInconsistent ? REGULARIZATION : EPSILON;
    this.matrix = matrix;
    this.order = plan.order;
    this.factor = new SparseLdl(plan);
    const start = floats(cost.length + target.length);
    start.set(target, cost.length);
    this.factorWith(start.map((_, k) => (k < cost.length ? -1 : REGULARIZATION)));
    this.factor.solve(start);
    const margin = 1 + largestMagnitude(start, 0, cost.length);
    this.u = cost.map((price, k) => (price > 0 ? Math.abs(start[k]) + margin : start[k]));
    this.diagonal = floats(start.length);
    this.s = cost.map((price) => price && Math.max(1, price));
    this.lambda = floats(target.length);
    this.residual = floats(target.length);
    this.signedCount = cost.filter((price) => price > 0).length;
    this.updateResidual();
  }

  step(): void {
    const { u, s, lambda } = this;
    const { cost } = this.system;
    const diagonal = this.diagonal.fill(REGULARIZATION);
    for (let k = 0; k < u.length; k++) diagonal[k] = -REGULARIZATION - (cost[k] > 0 ? s[k] / u[k] : 0);
    this.factorWith(diagonal);

    const predicted = this.direction(floats(u.length));
    const [primal, dual] = [longestStep(u, predicted.du, cost), longestStep(s, predicted.ds, cost)].map((share) =>
      Math.min(1, share),
    );
    let [gap, predictedGap] = [0, 0];
    for (let k = 0; k < u.length; k++) {
      gap += u[k] * s[k];
      predictedGap += (u[k] + primal * predicted.du[k]) * (s[k] + dual * predicted.ds[k]);
    }
    const mu = ((predictedGap / gap) ** 3 * gap) / this.signedCount;
    const { du, ds, dLambda } = this.direction(u.map((_, k) => mu - predicted.du[k] * predicted.ds[k]));
    const [primalShare, dualShare] = [longestStep(u, du, cost), longestStep(s, ds, cost)].map((share) =>
      Math.min(1, SHARE_OF_STEP * share),
    );
    for (let k = 0; k < u.length; k++) {
      u[k] += primalShare * du[k];
      s[k] += dualShare * ds[k];
    }
    for (let j = 0; j < lambda.length; j++) lambda[j] += dualShare * dLambda[j];
    this.updateResidual();
  }

  /** Factors `[−D, B'; B, E]` with this diagonal. */
  private factorWith(diagonal: Float64Array): void {
    const { order } = this;
    this.factor.eliminate({
      shift: (row) => diagonal[order ? order[row] : row],
      // Without rounding, a pivot is at least as far from 0 as its entry. One that is not belongs to a dependent row.
      replace: (pivot, entry) =>
        pivot / entry > 0.5 ? undefined : Math.sign(entry) * Math.max(Math.abs(pivot), Math.abs(entry)),
    });
  }

  /** Newton's step towards `u s = products`. */
  private direction(products: Float64Array): Record<'du' | 'ds' | 'dLambda', Float64Array> {
    const { u, s, lambda, residual } = this;
    const { cost, transposed } = this.system;
    const side = floats(u.length + lambda.length);
    addProduct(transposed, lambda, side);
    for (let k = 0; k < u.length; k++) side[k] = cost[k] - side[k] - (cost[k] > 0 ? products[k] / u[k] : 0);
    for (let j = 0; j < lambda.length; j++) side[u.length + j] = residual[j] - this.epsilon * lambda[j];
    const step = this.solve(side);
    const du = step.subarray(0, u.length);
    const ds = du.map((change, k) => (cost[k] > 0 ? (products[k] - s[k] * change) / u[k] - s[k] : 0));
    return { du, ds, dLambda: step.subarray(u.length) };
  }

  /** A factor computed without pivoting loses digits, which iterative refinement recovers. */
  private solve(side: Float64Array): Float64Array {
    const { diagonal, factor } = this;
    const unknowns = this.u.length;
    const step = side.slice();
    factor.solve(step);
    const excess = floats(side.length);
    for (let k = 0; k < side.length; k++) excess[k] = diagonal[k] * step[k] - side[k];
    addProduct(this.system.transposed, step.subarray(unknowns), excess);
    addProduct(this.matrix, step, excess.subarray(unknowns));
    factor.solve(excess);
    for (let k = 0; k < side.length; k++) step[k] -= excess[k];
    return step;
  }

  private updateResidual(): void {
    const { residual } = this;
    addProduct(this.matrix, this.u, residual.fill(0));
    this.system.target.forEach((entry, j) => (residual[j] = entry - residual[j]));
  }
}

/** The method's iterates, until the steps or the work run out. Each holds only until the next is asked for. */
export function* signedLeastSquares(
  system: SignedSystem,
  allowance: WorkAllowance,
): Iterable<{ readonly u: Float64Array; readonly residual: Float64Array }> {
  const { transposed } = system;
  const size = transposed.value.length + transposed.rowCount + transposed.columnCount;
  const matrix = transpose(transposed);
  const plan = planFactor(transposed, matrix, allowance);
  if (!plan) return;
  const factorWork = plan.columnLength.reduce((sum, length) => sum + (length * (length + 3)) / 2, plan.tailStart);
  const stepWork = factorWork + 4 * (2 * (plan.total + plan.tailStart) + 10 * size);
  if (!allowance.spend(FEWEST_STEPS * stepWork)) return;
  const method = new InteriorPoint(system, matrix, plan);
  let best = { steps: 0, error: Infinity };
  for (let steps = 1; steps <= Math.min(MOST_STEPS, best.steps + IDLE_STEPS); steps++) {
    if (steps > FEWEST_STEPS && !allowance.spend(stepWork)) return;
    method.step();
    const error = largestMagnitude(method.residual);
    if (error < 0.9 * best.error) best = { steps, error };
    yield method;
  }
}

// Rates and limits as linear programs of their own, after Jansen, de Jong, Roos and Terlaky, "Sensitivity analysis in
// linear programming: just be careful!". Two kinds of program serve for all four questions.
//
//   Over the tangent cone at an optimal point, minimize the cost:   a bound's rate, and a cost's limit.
//   Over the face that optimal prices allow, optimize one variable:  a cost's rate, and a bound's limit.
import { OutOfTime } from '../base/deadline.js';
import type { FloatModel, FloatProgram, SolveOutcome } from '../solver/model.js';
import type { FloatSolver } from '../solver/solver.js';
import type { Method, Path } from './parametric.js';

/** A slack or a reduced cost from the solver counts as 0 up to this. */
const ZERO = 1e-9;
const OPTIONS = {
  presolve: 'off',
  allow_unbounded_or_infeasible: false,
  primal_feasibility_tolerance: ZERO,
  dual_feasibility_tolerance: ZERO,
};

/** The solver stops a little before the deadline. That is a lack of time, and must not be reported as one of accuracy. */
export function inTime(outcome: SolveOutcome): SolveOutcome {
  if (outcome === 'stopped') throw new OutOfTime();
  return outcome;
}

export interface OptimalBasis {
  readonly status: Int32Array;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
}

type Bounds = readonly [lower: number, upper: number];
type Solved = { outcome: SolveOutcome } & Partial<Omit<OptimalBasis, 'status'>>;

/** One of the two programs. It stays in the solver, which is told only of the bounds that change. */
class Subproblem {
  readonly model: FloatModel;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(solver: FloatSolver, program: FloatProgram, options: object) {
    this.model = solver.open(program, { ...OPTIONS, ...options });
    this.lower = program.lower.slice();
    this.upper = program.upper.slice();
  }

  /** It tries from the first basis, and once more with no basis if the solver fails. */
  solve(boundsOf: (variable: number) => Bounds, start: Int32Array): Solved {
    const { model, lower, upper } = this;
    for (let k = 0; k < lower.length; k++) {
      const [low, high] = boundsOf(k);
      if (low !== lower[k] || high !== upper[k]) model.setBounds(k, (lower[k] = low), (upper[k] = high));
    }
    model.setBasis(start);
    let outcome = inTime(model.solve());
    if (outcome === 'failed' || outcome === 'limit') {
      model.setBasis(new Int32Array(start.length));
      outcome = inTime(model.solve());
    }
    return { outcome, ...(outcome === 'optimal' && model.solution()) };
  }
}

export class Subproblems implements Method {
  private readonly cone: Subproblem;
  private readonly face: Subproblem;

  constructor(
    solver: FloatSolver,
    private readonly program: FloatProgram,
    private readonly first: OptimalBasis,
  ) {
    // The first basis is dual feasible for the cone, and primal feasible for the face.
    this.cone = new Subproblem(solver, program, { simplex_dual_edge_weight_strategy: 1 });
    this.face = new Subproblem(solver, { ...program, cost: program.cost.map(() => 0) }, { simplex_strategy: 4 });
  }

  moveBounds(variable: number, direction: number): Path {
    const { lower, upper } = this.program;
    const [low, high] = this.tangentBounds(this.first.values, variable);
    const solved = this.overCone(this.first.values, variable, [low + direction, high + direction]);
    if (!solved.reducedCosts)
      return solved.outcome === 'infeasible' || this.cannotFollow(variable, direction) ? null : undefined;
    const source = solved.reducedCosts.map((cost) => (Math.abs(cost) > ZERO ? cost : 0));
    const rate = source[variable];
    // With a price, the variable follows the bound that binds. With none, it must only stay ahead of the bound behind it.
    const bound = ((rate || direction) > 0 ? lower : upper)[variable];
    if (!Number.isFinite(bound)) return { rate, limit: Infinity, source };
    const { outcome, values } = this.overFace(source, variable, -direction, [-Infinity, Infinity]);
    if (!values) return outcome === 'unbounded' ? { rate, limit: Infinity, source } : undefined;
    return { rate, limit: Math.max(0, direction * (values[variable] - bound)), source };
  }

  moveCost(variable: number, direction: number): Path {
    const { outcome: overFace, values: source } = this.overFace(this.first.reducedCosts, variable, direction);
    if (!source) return overFace === 'unbounded' ? null : undefined;
    const rate = source[variable];
    const isHeld = this.tangentBounds(source, variable)[direction > 0 ? 0 : 1] === 0;
    if (isHeld) return { rate, limit: Infinity, source };
    const { outcome } = this.overCone(source, variable, [-direction, -direction]);
    if (outcome !== 'optimal') return outcome === 'infeasible' ? { rate, limit: Infinity, source } : undefined;
    return { rate, limit: Math.max(0, this.cone.model.objective()), source };
  }

  /**
   * Whether no feasible point has a variable ahead of the bound behind it, so that any move of that bound is infeasible.
   * The solver can get lost in showing that a cone is infeasible, while this program has a feasible basis to start from.
   */
  private cannotFollow(variable: number, direction: number): boolean {
    const { lower } = this.program;
    const { values } = this.overFace(new Float64Array(lower.length), variable, -direction, [-Infinity, Infinity]);
    return !!values && this.tangentBounds(values, variable)[direction > 0 ? 0 : 1] === 0;
  }

  /** A direction from `values` may not cross a bound that is active there. */
  private tangentBounds(values: Float64Array, k: number): Bounds {
    const { lower, upper } = this.program;
    const slack = ZERO * (1 + Math.abs(values[k]));
    return [values[k] - lower[k] <= slack ? 0 : -Infinity, upper[k] - values[k] <= slack ? 0 : Infinity];
  }

  private overCone(values: Float64Array, variable: number, bounds: Bounds): Solved {
    return this.cone.solve((k) => (k === variable ? bounds : this.tangentBounds(values, k)), this.first.status);
  }

  /** Minimizes `sign` times a variable, while every other variable with a reduced cost stays at its bound. */
  private overFace(costs: Float64Array, variable: number, sign: number, bounds?: Bounds): Solved {
    const { lower, upper } = this.program;
    const boundsOf = (k: number): Bounds => {
      if (bounds && k === variable) return bounds;
      const held = costs[k] > 0 ? lower[k] : costs[k] < 0 ? upper[k] : NaN;
      return Number.isFinite(held) ? [held, held] : [lower[k], upper[k]];
    };
    this.setObjective(variable, sign);
    const solved = this.face.solve(boundsOf, this.first.status);
    this.setObjective(variable, 0);
    return solved;
  }

  private setObjective(variable: number, factor: number): void {
    const { columnCount, rowStart, column, value } = this.program.matrix;
    const row = variable - columnCount;
    if (row < 0) return this.face.model.setCost(variable, factor);
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) this.face.model.setCost(column[k], factor * value[k]);
  }
}

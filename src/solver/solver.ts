// The only interface to HiGHS, the floating-point solver. Nothing that it says is trusted, and any of its solves may
// fail.
import { FloatModel, type FloatProgram, type SolveOutcome, type SolverOptions } from './model.js';
import { Runtime, type SolverLimits } from './runtime.js';

export interface FloatRun {
  /** Each variable's status in a first basis, which may be singular or have too many or too few members. */
  readonly start?: Int32Array;
  readonly options?: SolverOptions;
}

export interface FloatResult {
  readonly outcome: SolveOutcome;
  /** Each variable's status in the last basis, if there was one. */
  readonly status?: Int32Array;
}

/** An instance that no request is using. */
let idle: Runtime | undefined;

/** Lends HiGHS to `work`, under a request's memory and deadline. Its models are freed when the work ends. */
export async function withSolver<Result>(
  limits: SolverLimits,
  work: (solver: FloatSolver) => Result | Promise<Result>,
): Promise<Result> {
  const kept = idle;
  idle = undefined;
  const runtime = kept ?? (await Runtime.load());
  const solver = new FloatSolver(runtime, limits);
  try {
    return await work(solver);
  } finally {
    solver.close();
    if (runtime.isWorthKeeping) idle = runtime;
  }
}

export class FloatSolver {
  private readonly models: FloatModel[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly limits: SolverLimits,
  ) {}

  /** A model to solve, change and solve again. The options are HiGHS's own. */
  open(program: FloatProgram, options?: SolverOptions): FloatModel {
    this.limits.deadline.check();
    const model = new FloatModel(this.runtime, this.limits, program, options);
    this.models.push(model);
    return model;
  }

  /** Solves a linear program once, for its basis. */
  solve(program: FloatProgram, { start, options }: FloatRun): FloatResult {
    // Devex, since the exact edge weights of a first basis cost more than the few steps that follow.
    const model = this.open(program, { ...(start && { simplex_dual_edge_weight_strategy: 1 }), ...options });
    if (start) model.setBasis(start);
    const outcome = model.solve();
    const status = model.basis();
    this.models.pop()?.dispose();
    return { outcome: outcome === 'limit' ? 'failed' : outcome, status };
  }

  close(): void {
    for (const model of this.models.splice(0)) model.dispose();
  }
}

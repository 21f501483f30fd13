import type { FloatResult, FloatRun, FloatSolver } from '../../solver/solver.js';
import type { SearchTask } from '../search.js';
import { AT_LOWER, BASIC } from '../../solver/model.js';
import { Basis } from './basis.js';
import { FloatView } from './float-view.js';
import type { LinearProgram } from './program.js';
import { Refinement } from './refinement.js';
import { pivotToOptimum } from './simplex.js';
import { Vertex } from './vertex.js';

const INTERIOR_POINT_ROWS = 1000;
const REFINEMENTS = 10;
/** Roughly what the copies of a program take, here and in the floating-point solver, before any factors. */
const BYTES_PER_ENTRY = 200;

export type LinearTask = Omit<SearchTask, 'model'>;

/** Is called with each vertex that is solved exactly, and says whether it suffices, although it may not be optimal. */
export type Goal = (vertex: Vertex) => boolean;

/** Finds a vertex that is optimal or reaches the goal, from the given statuses if there are any. */
export type Optimize = (program: LinearProgram, goal: Goal, start?: Int32Array) => Vertex;

/** For programs that are known to have an optimum. */
export function optimizeWith(solver: FloatSolver, task: LinearTask): Optimize {
  return (program, goal, start) => {
    const optimizer = new Optimizer(program, solver, task, goal);
    optimizer.approach(start, true);
    return optimizer.finish();
  };
}

/** Solves one program to optimality, with progressively slower and more reliable methods. */
export class Optimizer {
  /** The last vertex that was solved exactly. */
  vertex: Vertex | undefined;
  readonly view: FloatView;
  private readonly isReached: Goal;

  constructor(
    private readonly program: LinearProgram,
    private readonly solver: FloatSolver,
    private readonly task: LinearTask,
    goal: Goal,
  ) {
    const size = program.matrix.column.length + 4 * program.lower.length;
    task.context.checkMemory(BYTES_PER_ENTRY * size, 'Solving the model');
    this.view = new FloatView(program);
    this.isReached = (vertex) => goal(vertex) || vertex.isOptimal;
  }

  /**
   * Goes as far as the floating-point solver leads. It stops once that solver doubts that there is an optimum, unless
   * one is known to exist.
   */
  approach(start?: Int32Array, hasOptimum = false): void {
    let refinement: Refinement | undefined;
    let result = this.solveInFloats(start, hasOptimum);
    for (let round = 1; result.status && !deniesOptimum(result); round++) {
      const vertex = this.moveTo(result.status);
      if (this.isReached(vertex) || round > REFINEMENTS) return;
      this.task.progress(`Refining the basis (round ${round})`);
      result = (refinement ??= new Refinement(this.view, this.solver)).step(vertex);
      if (result.status?.every((given, k) => given === vertex.basis.status[k])) return;
    }
  }

  /** A vertex that is optimal or reaches the goal. The program must have an optimum. */
  finish(): Vertex {
    const { matrix, lower } = this.program;
    const start =
      this.vertex ?? this.moveTo(new Int32Array(lower.length).fill(BASIC).fill(AT_LOWER, 0, matrix.columnCount));
    if (this.isReached(start)) return start;
    this.task.progress('Pivoting in exact arithmetic');
    return pivotToOptimum(start, this.isReached);
  }

  private solveInFloats(start: Int32Array | undefined, hasOptimum: boolean): FloatResult {
    this.task.progress('Solving in floating point');
    const { rowCount } = this.program.matrix;
    const [first, second] = suitsInteriorPoint(this.program) ? ['ipm', 'simplex'] : ['simplex', 'ipm'];
    const runs: FloatRun[] = [{ options: { solver: first } }, { options: { solver: second, presolve: 'off' } }];
    // A starting basis disables presolve, so a poor one is slower than none.
    if (start) runs.unshift({ start, options: { simplex_iteration_limit: 200 + (rowCount >> 2) } });
    let last: Int32Array | undefined;
    for (const run of runs) {
      const result = this.solver.solve(this.view.whole, run);
      if (result.outcome !== 'failed' && !(hasOptimum && deniesOptimum(result))) return result;
      last ??= result.status;
    }
    return { outcome: 'failed', status: last };
  }

  private moveTo(status: Int32Array): Vertex {
    this.task.progress('Solving the basis exactly');
    return (this.vertex = new Vertex(Basis.near(this.program, status, this.task)));
  }
}

function deniesOptimum({ outcome }: FloatResult): boolean {
  return outcome === 'infeasible' || outcome === 'unbounded';
}

/** An interior-point method with crossover is usually the faster on a large program, unless that is a network. */
function suitsInteriorPoint({ matrix }: LinearProgram): boolean {
  const entries = new Int32Array(matrix.columnCount);
  return matrix.rowCount >= INTERIOR_POINT_ROWS && matrix.column.some((column) => ++entries[column] > 2);
}

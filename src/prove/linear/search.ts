// Decides a linear model: its optimum, or an irreducible conflict, or a feasible point and an unbounded ray.
import { ceilDivide } from '../../exact/integers.js';
import { divide, type ExactVector, type Rational, subtract, vectorOf } from '../../exact/rational.js';
import { type FloatSolver, withSolver } from '../../solver/solver.js';
import { binaryValue, decimalValue } from '../doubles.js';
import { OutOfTime } from '../search.js';
import { decideDualFeasibility, decideFeasibility } from './feasibility.js';
import { type LinearTask, type Optimize, Optimizer, optimizeWith } from './optimizer.js';
import { dualValue, type LinearProgram } from './program.js';
import { StandardForm } from './standard-form.js';
import { suggestedStatus } from './warm-start.js';

export function searchLinear(task: LinearTask): Promise<void> {
  return withSolver(task, (solver) => decideLinear(task, solver));
}

export function decideLinear(task: LinearTask, solver: FloatSolver): void {
  const search = new LinearSearch(task, solver);
  try {
    search.decide();
  } catch (error) {
    // There was no time to repair the user's point, but it may already be feasible.
    if (error instanceof OutOfTime && task.x && task.claim !== 'dual_infeasible') {
      task.attempt({ claim: 'primal_feasible', x: vectorOf(Array.from(task.x, decimalValue)) });
    }
    throw error;
  } finally {
    search.handOver();
  }
}

class LinearSearch {
  private readonly form: StandardForm;
  private readonly optimize: Optimize;
  /** The last feasible values and dual feasible reduced costs that were met. */
  private values: ExactVector | undefined;
  private reducedCosts: ExactVector | undefined;

  constructor(
    private readonly task: LinearTask,
    private readonly solver: FloatSolver,
  ) {
    this.form = new StandardForm(task.exact);
    this.optimize = optimizeWith(solver, task);
  }

  decide(): void {
    const { task, form } = this;
    const { program } = form;
    if (task.claim === 'primal_infeasible' && task.y) {
      const { ray } = decideFeasibility(withinSupport(program, form.reducedCosts(task.y)), this.optimize);
      if (ray) return this.settleInfeasible(ray);
    }

    const optimizer = new Optimizer(program, this.solver, task, (vertex) => {
      if (vertex.isFeasible) this.values = vertex.values;
      if (dualValue(program, vertex.reducedCosts)) this.reducedCosts = vertex.reducedCosts;
      return false;
    });
    const [x, y] = task.claim.endsWith('infeasible') ? [] : [task.x, task.y];
    optimizer.approach((x ?? y) && suggestedStatus(optimizer.view, x, y && form.reducedCosts(y)));
    let feasibleStatus: Int32Array | undefined;
    if (!this.values) {
      const found = decideFeasibility(program, this.optimize, optimizer.vertex?.basis.status);
      if (found.ray) return this.settleInfeasible(found.ray);
      this.values = found.values;
      feasibleStatus = found.status;
    }
    if (!this.findDualFeasible()) return;
    if (feasibleStatus && !optimizer.vertex) optimizer.approach(feasibleStatus, true);
    optimizer.finish();
  }

  handOver(): void {
    const { task, form, values, reducedCosts } = this;
    if (values) task.submit({ claim: 'primal_feasible', x: form.point(values) });
    if (reducedCosts) task.submit({ claim: 'dual_feasible', y: form.multipliers(reducedCosts) });
  }

  /** Finds dual feasible costs, or else hands over the ray that shows that there are none. */
  private findDualFeasible(): ExactVector | undefined {
    if (this.reducedCosts) return this.reducedCosts;
    const { reducedCosts, direction } = decideDualFeasibility(this.form.program, this.optimize);
    if (direction) this.task.submit({ claim: 'dual_infeasible', x: this.form.point(direction) });
    return (this.reducedCosts = reducedCosts);
  }

  private settleInfeasible(ray: ExactVector): void {
    const { task, form } = this;
    task.submit({ claim: 'primal_infeasible', y: form.multipliers(ray) });
    if (task.claim !== 'dual_feasible' && task.claim !== 'dual_infeasible') {
      this.reducedCosts = undefined;
      return;
    }
    const start = this.findDualFeasible();
    if (!start || !task.target) return;
    // The dual is unbounded along the ray, so it reaches any value that was claimed.
    const lack = subtract(
      form.programValue(binaryValue(task.target.value)),
      dualValue(form.program, start) as Rational,
    );
    if (lack.numerator <= 0n) return;
    const gain = dualValue(form.program, { ...ray, denominator: start.denominator }) as Rational;
    const { numerator, denominator } = divide(lack, gain);
    const times = ceilDivide(numerator, denominator);
    this.reducedCosts = { ...start, numerators: start.numerators.map((cost, k) => cost + times * ray.numerators[k]) };
  }
}

/** The program with only the rows that a ray uses. Bounds on columns stay, since a ray's own are often left out. */
function withinSupport(program: LinearProgram, ray: Float64Array): LinearProgram {
  const kept = (bound: bigint | undefined, k: number): bigint | undefined =>
    k < program.matrix.columnCount || ray[k] !== 0 ? bound : undefined;
  return { ...program, lower: program.lower.map(kept), upper: program.upper.map(kept) };
}

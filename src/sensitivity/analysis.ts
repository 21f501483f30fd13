// The sensitivity of a linear program, in its own units: it is solved once, and then asked about each bound and cost.
import type { Deadline } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import { BASIC } from '../solver/model.js';
import type { FloatSolver } from '../solver/solver.js';
import { type Method, ParametricSimplex, type Path, type Piece } from './parametric.js';
import { type BoundedProgram, type LinearRows, toBoundedProgram } from './program.js';
import { inTime, type OptimalBasis, Subproblems } from './subproblems.js';
import { LostAccuracy } from './tableau.js';

/** Tight tolerances tell a small slack from none. If the solver cannot meet them, its defaults are tried. */
const ATTEMPTS = [
  { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 },
  { presolve: 'off', allow_unbounded_or_infeasible: false },
] as const;

/** Whether a point, or one multiplier per row, forms an optimal pair with the known multipliers or point. */
export type Acceptance = (vector: Float64Array) => boolean;

export const notSolved = (): Problem =>
  new Problem(
    'unsupported',
    'The model could not be solved accurately enough in floating point to find its rates. Scale its rows and ' +
      'variables so that its numbers are closer in size, or use prove for its exact optimum.',
    { pointer: '/model' },
  );

function noOptimum(outcome: 'infeasible' | 'unbounded'): Problem {
  const evidence = outcome === 'infeasible' ? 'constraints that conflict' : 'an unbounded ray';
  const detail = `The model is ${outcome}, so it has no optimum and no prices. Use prove to find ${evidence}.`;
  return new Problem('invalid_model', detail, { pointer: '/model', reason: 'no_optimum' });
}

function findOptimalBasis(solver: FloatSolver, program: BoundedProgram, deadline: Deadline): Int32Array {
  const { matrix, lower, upper } = program;
  if (matrix.columnCount === 0) {
    // The solver does not take a model with no variables. Each of its rows has the value 0.
    if (lower.some((bound, row) => bound > 0 || upper[row] < 0)) throw noOptimum('infeasible');
    return new Int32Array(matrix.rowCount).fill(BASIC);
  }
  let outcome;
  for (const options of ATTEMPTS) {
    const result = solver.solve(program, { options });
    outcome = inTime(result.outcome);
    if (outcome === 'optimal' && result.status) return result.status;
  }
  deadline.check();
  throw outcome === 'infeasible' || outcome === 'unbounded' ? noOptimum(outcome) : notSolved();
}

export class LinearAnalysis {
  /** An optimal point. */
  readonly x: Float64Array;
  /** Optimal multipliers, one per row. */
  readonly y: Float64Array;
  private readonly program: BoundedProgram;
  private readonly simplex: ParametricSimplex;
  private readonly first: OptimalBasis;
  private subproblems: Subproblems | undefined;

  constructor(
    rows: LinearRows,
    private readonly solver: FloatSolver,
    deadline: Deadline,
  ) {
    this.program = toBoundedProgram(rows);
    const status = findOptimalBasis(solver, this.program, deadline);
    try {
      this.simplex = new ParametricSimplex(this.program, status, deadline);
    } catch (error) {
      throw error instanceof LostAccuracy ? notSolved() : error;
    }
    this.first = { status, values: this.simplex.values.value.slice(), reducedCosts: this.simplex.costs.value.slice() };
    this.x = this.pointOf(this.first.values);
    this.y = this.multipliersOf(this.first.reducedCosts);
  }

  /** The piece of the minimum as a row's bounds move in `direction`. */
  moveRow(row: number, direction: number, accepts: Acceptance): Path {
    const { variableOfRow, rowUnit, objectiveUnit } = this.program;
    const [variable, unit] = [variableOfRow[row], rowUnit[row]];
    if (variable < 0) return { rate: 0, limit: Infinity };
    const piece = this.find(
      (method) => method.moveBounds(variable, direction * Math.sign(unit)),
      (reducedCosts) => accepts(this.multipliersOf(reducedCosts)),
    );
    return piece && { rate: piece.rate * objectiveUnit * unit, limit: piece.limit / Math.abs(unit) };
  }

  /** The piece of the minimum as a variable's cost moves in `direction`. */
  moveCost(variable: number, direction: number, accepts: Acceptance): Path {
    const unit = this.program.columnUnit[variable];
    const piece = this.find(
      (method) => method.moveCost(variable, direction),
      (values) => accepts(this.pointOf(values)),
    );
    return piece && { rate: piece.rate * unit, limit: (piece.limit * this.program.objectiveUnit) / unit };
  }

  /** A few pivots settle most pieces. The solver is used where they do not, or where what they find is not accepted. */
  private find(move: (method: Method) => Path, accepts: Acceptance): Piece | null | undefined {
    const checked = (path: Path): Path => (path?.source && !accepts(path.source) ? undefined : path);
    const path = checked(move(this.simplex));
    if (path !== undefined) return path;
    return checked(move((this.subproblems ??= new Subproblems(this.solver, this.program, this.first))));
  }

  private pointOf(values: Float64Array): Float64Array {
    const x = this.program.columnUnit.slice();
    for (let j = 0; j < x.length; j++) x[j] *= values[j];
    return x;
  }

  private multipliersOf(reducedCosts: Float64Array): Float64Array {
    const { variableOfRow, rowUnit, objectiveUnit } = this.program;
    const y = new Float64Array(rowUnit.length);
    for (let row = 0; row < y.length; row++)
      if (variableOfRow[row] >= 0) y[row] = reducedCosts[variableOfRow[row]] * objectiveUnit * rowUnit[row];
    return y;
  }
}

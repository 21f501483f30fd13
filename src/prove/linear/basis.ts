import type { ExactVector } from '../../exact/rational.js';
import { rowProduct } from '../../exact/rows.js';
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../solver/model.js';
import { ExactSolver, type SolveLimits } from '../solve/exact-solver.js';
import { submatrix, zeros } from '../solve/integer-matrix.js';
import { columnCost, type LinearProgram } from './program.js';

/** A nonsingular basis. Its square system has only the rows that are not basic, and the columns that are. */
export class Basis {
  readonly program: LinearProgram;
  readonly limits: SolveLimits;
  readonly status: Int32Array;
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly solver: ExactSolver;

  private constructor(program: LinearProgram, status: Int32Array, limits: SolveLimits) {
    const { columnCount } = program.matrix;
    this.program = program;
    this.limits = limits;
    this.status = status.map((given, k) => (given === BASIC ? BASIC : restingStatus(program, k, given)));
    status.forEach((given, k) => {
      if (k < columnCount && given === BASIC) this.columns.push(k);
      if (k >= columnCount && given !== BASIC) this.rows.push(k - columnCount);
    });
    this.solver = new ExactSolver(submatrix(program.matrix, this.rows, this.columns), limits);
  }

  /** The basis with these statuses. If they are singular, or too many or too few are basic, one close to it. */
  static near(program: LinearProgram, status: Int32Array, limits: SolveLimits): Basis {
    const given = new Basis(program, status, limits);
    const { pivotRows, pivotColumns } = given.solver;
    if (pivotRows.length === Math.max(given.rows.length, given.columns.length)) return given;
    const { columnCount } = program.matrix;
    const repaired = status.map((old, k) => (k >= columnCount ? BASIC : old === BASIC ? AT_LOWER : old));
    for (const k of pivotRows) repaired[columnCount + given.rows[k]] = status[columnCount + given.rows[k]];
    for (const k of pivotColumns) repaired[given.columns[k]] = BASIC;
    return new Basis(program, repaired, limits);
  }

  /** The values of all variables, where those that are not basic have the `given` ones. The others are given as 0. */
  complete(given: readonly bigint[]): ExactVector {
    const { matrix } = this.program;
    const { columnCount } = matrix;
    const rhs = this.rows.map((row) => given[columnCount + row] - rowProduct(matrix, row, given));
    const { numerators: basic, denominator } = this.solver.solve(rhs) as ExactVector;
    const numerators = given.map((value) => (value === 0n ? 0n : value * denominator));
    this.columns.forEach((column, k) => (numerators[column] = basic[k]));
    for (let row = 0; row < matrix.rowCount; row++) {
      if (this.status[columnCount + row] === BASIC) numerators[columnCount + row] = rowProduct(matrix, row, numerators);
    }
    return { numerators, denominator };
  }

  /** The basic solution. */
  values(): ExactVector {
    const { lower, upper } = this.program;
    const resting = (status: number, k: number): bigint =>
      (status === AT_LOWER ? lower[k] : status === AT_UPPER ? upper[k] : 0n) as bigint;
    return this.complete(Array.from(this.status, resting));
  }

  /** `cost'x` as a combination of the variables that are not basic. */
  reducedCosts(cost: readonly bigint[]): ExactVector {
    const { columnCount, rowCount, rowStart, column, value } = this.program.matrix;
    const basicCost = this.columns.map((basic) => cost[basic]);
    const { numerators: y, denominator } = this.solver.solveTransposed(basicCost) as ExactVector;
    const numerators = zeros(columnCount + rowCount);
    for (let j = 0; j < columnCount; j++) if (this.status[j] !== BASIC) numerators[j] = cost[j] * denominator;
    this.rows.forEach((row, i) => {
      if (y[i] === 0n) return;
      numerators[columnCount + row] = y[i];
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        if (this.status[column[k]] !== BASIC) numerators[column[k]] -= value[k] * y[i];
      }
    });
    return { numerators, denominator };
  }

  /** A variable as a combination of those that are not basic. */
  tableauRow(variable: number): ExactVector {
    return this.reducedCosts(columnCost(this.program, zeros(this.status.length).with(variable, 1n)));
  }

  /** The basis after a pivot. Where `entering` is `leaving`, that variable only moves to its other bound. */
  pivot(entering: number, leaving: number, restsAt: number): Basis {
    const status = this.status.slice();
    status[entering] = BASIC;
    status[leaving] = restsAt;
    const next = new Basis(this.program, status, this.limits);
    next.solver.confirmRank(next.rows.length);
    return next;
  }
}

/** A status at which the variable can rest: the `wanted` one if it has that bound. */
function restingStatus({ lower, upper }: LinearProgram, variable: number, wanted: number): number {
  if (upper[variable] !== undefined && (wanted === AT_UPPER || lower[variable] === undefined)) return AT_UPPER;
  return lower[variable] === undefined ? AT_ZERO : AT_LOWER;
}

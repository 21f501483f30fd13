// A linear or integer program that stays in HiGHS between solves, so that each starts from the last one's basis.
import type { Model, OptionValue } from 'highs';
import type { SparseMatrix } from '../linalg/sparse.js';
import type { Runtime, SolverLimits } from './runtime.js';

/**
 * Minimize `cost'x` subject to `lower ≤ (x, A x) ≤ upper`, with ∓Infinity for no bound. With n columns, variable
 * `n + i` is the value of row i. Values, reduced costs and statuses are numbered in the same way.
 */
export interface FloatProgram {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for each column that must be an integer. */
  readonly integrality?: Int32Array;
}

// A variable's status in a basis.
export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;
/** Not basic, and with no bound to rest at. */
export const AT_ZERO = 3;

/** `infeasible` may also mean unbounded. `cutoff` is for the option `objective_bound`, and `stopped` for the time. */
export type SolveOutcome = 'optimal' | 'infeasible' | 'unbounded' | 'cutoff' | 'limit' | 'stopped' | 'failed';
export type SolverOptions = Readonly<Record<string, OptionValue>>;

/** By HiGHS's model status. */
const OUTCOMES: Record<number, SolveOutcome> = {
  7: 'optimal',
  8: 'infeasible',
  9: 'infeasible',
  10: 'unbounded',
  11: 'cutoff',
  13: 'stopped',
  14: 'limit',
  16: 'limit',
  17: 'limit',
};

/** The share of the time left that one solve may take. The rest may still get a bound out of its last basis. */
const TIME_SHARE = 0.9;

/** With fewer rows than this, even a dense factorization takes less than a second. */
const LARGE_ROW_COUNT = 800;

function joined<Values extends Float64Array | Int32Array>(into: Values, columns: Values, rows: Values): Values {
  into.set(columns);
  into.set(rows, columns.length);
  return into;
}

/** Whatever HiGHS cannot give is `undefined`. Any method may throw when the request's time or memory runs out. */
export class FloatModel {
  private readonly runtime: Runtime;
  private readonly limits: SolverLimits;
  private readonly columnCount: number;
  private readonly mayBeSlow: boolean;
  private model: Model | undefined;

  constructor(runtime: Runtime, limits: SolverLimits, program: FloatProgram, options?: SolverOptions) {
    const { matrix, cost, lower, upper, integrality } = program;
    const { rowCount: numRows, columnCount: numCols, rowStart: starts, column: indices, value: values } = matrix;
    this.runtime = runtime;
    this.limits = limits;
    this.columnCount = numCols;
    this.mayBeSlow = numRows > LARGE_ROW_COUNT || integrality !== undefined;
    this.model = runtime.call(limits, () => runtime.highs.createModel());
    const isLoaded = this.call((model) => {
      model.options.set({
        output_flag: false,
        // A solve that cycles must end in time for an exact method.
        simplex_iteration_limit: Math.min(1000 + 20 * (numRows + numCols), 2 ** 30),
        ipm_iteration_limit: 200,
        small_matrix_value: 1e-12,
        large_matrix_value: 1e100,
        infinite_bound: 1e100,
        infinite_cost: 1e100,
        allow_unbounded_or_infeasible: true,
        ...options,
      });
      return model.passModel({
        ...{ numCols, numRows, integrality },
        colCost: cost,
        colLower: lower.subarray(0, numCols),
        colUpper: upper.subarray(0, numCols),
        rowLower: lower.subarray(numCols),
        rowUpper: upper.subarray(numCols),
        matrix: { format: 'csr', numRows, numCols, starts, indices, values },
      });
    });
    if (!isLoaded) this.dispose();
  }

  setOptions(options: SolverOptions): void {
    this.call((model) => model.options.set(options));
  }

  setBounds(variable: number, lower: number, upper: number): void {
    const row = variable - this.columnCount;
    this.call(({ raw }) =>
      row < 0 ? raw.changeColBounds(variable, lower, upper) : raw.changeRowBounds(row, lower, upper),
    );
  }

  /** Changes the bounds of several columns at once. They are listed in increasing order. */
  setColumnBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    if (indices.length > 0) this.call(({ raw }) => raw.changeColsBounds({ kind: 'set', indices }, lower, upper));
  }

  setCost(column: number, cost: number): void {
    this.call(({ raw }) => raw.changeColCost(column, cost));
  }

  /** The basis to start from. It may be singular, or have too many or too few members. */
  setBasis(status: Int32Array): void {
    const { columnCount: n } = this;
    const basis = { colStatus: status.subarray(0, n), rowStatus: status.subarray(n) };
    this.call(({ raw }) => raw.setBasis(basis), this.mayBeSlow);
  }

  /** A feasible point for the integer solver to improve on. */
  setIncumbent(colValue: Float64Array): void {
    this.call(({ raw }) => raw.setSolution({ colValue }));
  }

  /** Solves within `seconds` and the deadline. `improved` gets each better integer point, and says whether to stop. */
  solve(seconds = Infinity, improved?: (x: Float64Array) => boolean): SolveOutcome {
    const { deadline } = this.limits;
    deadline.check();
    const status = this.call((model) => {
      const allowed = Math.min(seconds, TIME_SHARE * deadline.secondsLeft(), 1e9);
      // HiGHS measures its limit against the time of all of a model's solves.
      model.raw.setOptionValue('time_limit', model.raw.getRunTime() + allowed);
      if (!improved) {
        model.raw.run();
        return model.raw.getModelStatus();
      }
      const { mipImprovingSolution, mipInterrupt } = this.runtime.highs.constants.callbackType;
      let isEnough = false;
      return model.run({
        [mipImprovingSolution]: ({ data }) => void (isEnough ||= !!data.mip_solution && improved(data.mip_solution)),
        [mipInterrupt]: (event) => void (isEnough && event.interrupt()),
      }).modelStatus;
    }, this.mayBeSlow);
    return OUTCOMES[status ?? 0] ?? 'failed';
  }

  objective(): number {
    return this.call(({ raw }) => raw.getObjectiveValue()) ?? NaN;
  }

  /** Each variable's value and reduced cost. A row's reduced cost is its multiplier y, and a column's is c − A'y. */
  solution(): { values: Float64Array; reducedCosts: Float64Array } | undefined {
    const found = this.call(({ raw }) => raw.getSolution().value);
    if (!found) return undefined;
    const length = this.columnCount + found.rowValue.length;
    return {
      values: joined(new Float64Array(length), found.colValue, found.rowValue),
      reducedCosts: joined(new Float64Array(length), found.colDual, found.rowDual),
    };
  }

  /** Each variable's status. */
  basis(): Int32Array | undefined {
    const found = this.call(({ raw }) => (raw.getInfoValue('basis_validity').value ? raw.getBasis().value : undefined));
    return found && joined(new Int32Array(this.columnCount + found.rowStatus.length), found.colStatus, found.rowStatus);
  }

  /** A Farkas ray: one multiplier per row, which is positive where it uses the row's lower bound. */
  dualRay(): Float64Array | undefined {
    return this.call(({ raw }) => raw.getDualRay().value?.values, this.mayBeSlow);
  }

  dispose(): void {
    this.call((model) => model.dispose());
    this.model = undefined;
  }

  private call<Result>(calls: (model: Model) => Result, mayBeLong = false): Result | undefined {
    const { model } = this;
    return model && this.runtime.call(this.limits, () => calls(model), mayBeLong);
  }
}

// Iterative refinement (Gleixner, Steffy and Wolter). Seen from an exact vertex, and magnified until its violations
// are about 1, the program shows the floating-point solver what its tolerances hid. Only the next basis is kept.
import { collectMatrix, type SparseMatrix } from '../../linalg/sparse.js';
import { AT_LOWER, AT_UPPER, BASIC, type FloatProgram } from '../../solver/model.js';
import type { FloatResult, FloatSolver } from '../../solver/solver.js';
import type { FloatView } from './float-view.js';
import { isFixed } from './program.js';
import type { Vertex, Violation } from './vertex.js';

/** Once magnified, a bound this far away is treated as infinite, and a reduced cost this high fixes its variable. */
const FAR = 1e9;
/** A row of the tableau is faint if all of its entries are below 2 to minus this. */
const FAINT_BITS = 24;
/** How many rows one round looks at. Each costs an exact solve. */
const MOST_TABLEAU_ROWS = 12;

/** The powers of two by which values and costs are magnified. */
interface Zoom {
  readonly values: number;
  readonly costs: number;
}

/**
 * Where rows are dependent except in their last digits, a variable barely responds to the others, and doubles cannot
 * represent that response. It then gets a magnified copy, its twin, which takes over its bounds and cost, and is tied
 * to the others by the exact row of the tableau.
 */
interface Twin {
  readonly column: number;
  readonly zoom: number;
}

export class Refinement {
  /** Equations whose right sides are 0. Each variable is a column, since the rows' values have costs too. */
  private matrix: SparseMatrix;
  private readonly twins = new Map<number, Twin>();
  private zoom: Zoom = { values: 0, costs: 0 };

  constructor(
    private readonly view: FloatView,
    private readonly solver: FloatSolver,
  ) {
    this.matrix = withSlacks(view.whole.matrix);
  }

  step(vertex: Vertex): FloatResult {
    const { view } = this;
    const { values, reducedCosts, boundViolations, costViolations } = vertex;
    const valueBits = (k: number, by: bigint): number => view.valueBits(k, by, values.denominator) + this.zoomOf(k);
    const costBits = (k: number, by: bigint): number => view.costBits(k, by, reducedCosts.denominator) - this.zoomOf(k);
    // A side with nothing to correct keeps its zoom, so that what it has gained is not lost again.
    const zoom = {
      values: zoomOn(boundViolations, valueBits) ?? this.zoom.values,
      costs: zoomOn(costViolations, costBits) ?? this.zoom.costs,
    };
    this.zoom = zoom;
    const result = this.solve(vertex, zoom);
    if (result.outcome === 'optimal') return result;
    if (this.addTwins(vertex)) return this.step(vertex);
    // The correction may need a step that is long on the other side.
    const wider = vertex.isFeasible || result.outcome === 'unbounded' ? { ...zoom, values: 0 } : { ...zoom, costs: 0 };
    return wider.values === zoom.values && wider.costs === zoom.costs ? result : this.solve(vertex, wider);
  }

  private columnOf(variable: number): number {
    return this.twins.get(variable)?.column ?? variable;
  }

  private zoomOf(variable: number): number {
    return this.twins.get(variable)?.zoom ?? 0;
  }

  private solve(vertex: Vertex, zoom: Zoom): FloatResult {
    const { rowCount, columnCount } = this.matrix;
    const start = new Int32Array(columnCount + rowCount).fill(BASIC, 0, columnCount);
    vertex.basis.status.forEach((status, k) => (start[this.columnOf(k)] = status));
    const program = this.magnified(vertex, zoom);
    const { outcome, status } = this.solver.solve(program, { start });
    if (!status) return { outcome };
    // An equation that is basic stands for its slack, or its twin.
    for (let row = 0; row < rowCount; row++) {
      if (status[columnCount + row] === BASIC) status[columnCount - rowCount + row] = BASIC;
    }
    const next = vertex.basis.status.map((old, k) => {
      const j = this.columnOf(k);
      // A fixed variable has not moved, whichever bound the solver names.
      return status[j] !== BASIC && old !== BASIC && program.lower[j] === program.upper[j] ? old : status[j];
    });
    return { outcome, status: next };
  }

  private magnified({ basis, values, reducedCosts }: Vertex, zoom: Zoom): FloatProgram {
    const { view, matrix } = this;
    const { rowCount, columnCount } = matrix;
    const cost = new Float64Array(columnCount);
    const lower = new Float64Array(columnCount + rowCount).fill(-Infinity, 0, columnCount);
    const upper = new Float64Array(columnCount + rowCount).fill(Infinity, 0, columnCount);
    basis.status.forEach((status, k) => {
      const j = this.columnOf(k);
      const distance = (bound: bigint | undefined, none: number): number => {
        if (bound === undefined) return none;
        const gap = bound * values.denominator - values.numerators[k];
        const seen = view.value(k, gap, values.denominator, zoom.values + this.zoomOf(k));
        return Math.sign(none) * seen > FAR ? none : seen;
      };
      const seen = view.cost(k, reducedCosts.numerators[k], reducedCosts.denominator, zoom.costs - this.zoomOf(k));
      lower[j] = seen < -FAR && status === AT_UPPER ? 0 : distance(view.program.lower[k], -Infinity);
      upper[j] = seen > FAR && status === AT_LOWER ? 0 : distance(view.program.upper[k], Infinity);
      cost[j] = lower[j] === upper[j] ? 0 : seen;
    });
    return { matrix, cost, lower, upper };
  }

  /** Gives a twin to variables that break a bound and have a faint row, and says whether there was one. */
  private addTwins({ basis, boundViolations }: Vertex): boolean {
    const { view } = this;
    const before = this.twins.size;
    for (const { variable } of boundViolations.slice(0, MOST_TABLEAU_ROWS)) {
      if (this.twins.has(variable)) continue;
      const { numerators, denominator } = basis.tableauRow(variable);
      const moving = [...numerators.keys()].filter((k) => numerators[k] !== 0n && !isFixed(view.program, k));
      if (moving.length === 0) return false;
      const bits = moving.map((k) => view.costBits(k, numerators[k], denominator) - this.zoomOf(k));
      const top = Math.round(bits.reduce((a, b) => Math.max(a, b)));
      const zoom = Math.round(view.costBits(variable, 1n)) - top;
      if (zoom < FAINT_BITS) continue;
      const entries = moving.map((k) => view.cost(k, numerators[k], denominator, -top - this.zoomOf(k)));
      const column = this.matrix.columnCount;
      const columns = [...moving.map((k) => this.columnOf(k)), column];
      this.matrix = withRow(this.matrix, columns, [...entries, -view.cost(variable, 1n, 1n, -top - zoom)]);
      this.twins.set(variable, { column, zoom });
    }
    return this.twins.size > before;
  }
}

/** The power of two that brings the largest violation to about 1. */
function zoomOn(violations: Violation[], bits: (variable: number, amount: bigint) => number): number | undefined {
  const most = violations.reduce((most, { variable, amount }) => Math.max(most, bits(variable, amount)), -Infinity);
  return violations.length > 0 ? -Math.round(most) : undefined;
}

/** `[A −I]`. */
function withSlacks({ rowCount, columnCount, rowStart, column, value }: SparseMatrix): SparseMatrix {
  return collectMatrix(rowCount, columnCount + rowCount, column.length + rowCount, (add) => {
    for (let row = 0; row < rowCount; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) add(row, column[k], value[k]);
      add(row, columnCount + row, -1);
    }
  });
}

/** The matrix with one more row and one more column. */
function withRow(matrix: SparseMatrix, columns: number[], values: number[]): SparseMatrix {
  return {
    rowCount: matrix.rowCount + 1,
    columnCount: matrix.columnCount + 1,
    rowStart: Int32Array.from([...matrix.rowStart, matrix.column.length + columns.length]),
    column: Int32Array.from([...matrix.column, ...columns]),
    value: Float64Array.from([...matrix.value, ...values]),
  };
}

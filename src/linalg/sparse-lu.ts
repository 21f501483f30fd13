// The LU factorization of a simplex basis, with the product form of the inverse for columns that are replaced later.
import { DegreeQueue } from './degree-queue.js';

/** A pivot must be at least this share of the largest entry in its column. */
const PIVOT_THRESHOLD = 0.1;
/** A difference this far below its terms is rounding, and counts as 0. */
const CANCELLATION = 1e-14;

/** A product of elementary matrices, each of which is the identity but for one column. */
class EtaFile {
  private readonly pivotRow: number[] = [];
  private readonly pivot: number[] = [];
  private readonly start = [0];
  private readonly row: number[] = [];
  private readonly value: number[] = [];
  length = 0;

  /** Adds an entry off the diagonal to the column that the next `close` ends. */
  add(row: number, value: number): void {
    const at = this.start[this.length + 1] ?? this.start[this.length];
    this.row[at] = row;
    this.value[at] = value;
    this.start[this.length + 1] = at + 1;
  }

  close(pivotRow: number, pivot: number): void {
    this.start[this.length + 1] ??= this.start[this.length];
    this.pivotRow[this.length] = pivotRow;
    this.pivot[this.length++] = pivot;
  }

  clear(): void {
    this.length = 0;
    this.start.length = 1;
  }

  solve(x: Float64Array): void {
    const { pivotRow, pivot, start, row, value } = this;
    for (let eta = 0; eta < this.length; eta++) {
      if (x[pivotRow[eta]] === 0) continue;
      const factor = (x[pivotRow[eta]] /= pivot[eta]);
      for (let k = start[eta], end = start[eta + 1]; k < end; k++) {
        const before = x[row[k]];
        const after = before - factor * value[k];
        x[row[k]] = Math.abs(after) > CANCELLATION * Math.abs(before) ? after : 0;
      }
    }
  }

  solveTransposed(x: Float64Array): void {
    const { pivotRow, pivot, start, row, value } = this;
    for (let eta = this.length - 1; eta >= 0; eta--) {
      let sum = x[pivotRow[eta]];
      let size = Math.abs(sum);
      for (let k = start[eta], end = start[eta + 1]; k < end; k++) {
        const term = value[k] * x[row[k]];
        sum -= term;
        size += Math.abs(term);
      }
      x[pivotRow[eta]] = Math.abs(sum) > CANCELLATION * size ? sum / pivot[eta] : 0;
    }
  }
}

type Column = Map<number, number>;

/** What is left to eliminate, with its rows and columns ordered by their counts of entries. */
class ActiveMatrix {
  readonly rows: Set<number>[];
  private readonly rowQueue: DegreeQueue;
  private readonly columnQueue: DegreeQueue;

  constructor(readonly columns: Column[]) {
    this.rows = columns.map(() => new Set());
    this.rowQueue = new DegreeQueue(columns.length + 1);
    this.columnQueue = new DegreeQueue(columns.length + 1);
    columns.forEach((column, j) => {
      for (const i of column.keys()) this.rows[i].add(j);
      this.columnQueue.add(j, column.size);
    });
    this.rows.forEach((row, i) => this.rowQueue.add(i, row.size));
  }

  /** Markowitz's rule, among the shortest column and the columns of the shortest row. Nothing if it is singular. */
  choosePivot(): { row: number; column: number } | undefined {
    const shortest = this.columnQueue.least();
    const others = this.columns[shortest].size > 1 ? [...this.rows[this.rowQueue.least()]].slice(0, 4) : [];
    let best: { row: number; column: number; fill: number } | undefined;
    for (const column of [shortest, ...others]) {
      const entries = this.columns[column];
      let largest = 0;
      for (const value of entries.values()) largest = Math.max(largest, Math.abs(value));
      for (const [row, value] of entries) {
        const fill = (this.rows[row].size - 1) * (entries.size - 1);
        const isStable = Math.abs(value) >= PIVOT_THRESHOLD * largest || fill === 0;
        if (isStable && fill < (best?.fill ?? Infinity)) best = { row, column, fill };
      }
    }
    return best;
  }

  /** Eliminates a pivot's row and column. `visit` gets the rest of that row. */
  eliminate(row: number, column: number, visit: (column: number, value: number) => void): void {
    const { rows, columns } = this;
    const source = columns[column];
    const pivot = source.get(row) as number;
    this.columnQueue.remove(column, source.size);
    for (const i of source.keys()) {
      this.rowQueue.remove(i, rows[i].size);
      rows[i].delete(column);
    }
    source.delete(row);
    for (const j of rows[row]) {
      const target = columns[j];
      const entry = target.get(row) as number;
      visit(j, entry);
      this.columnQueue.remove(j, target.size);
      target.delete(row);
      for (const [i, value] of source) {
        const before = target.get(i) ?? 0;
        const after = before - (entry / pivot) * value;
        if (Math.abs(after) > CANCELLATION * Math.abs(before)) {
          target.set(i, after);
          rows[i].add(j);
        } else if (target.delete(i)) rows[i].delete(j);
      }
      this.columnQueue.add(j, target.size);
    }
    for (const i of source.keys()) this.rowQueue.add(i, rows[i].size);
  }
}

/** Solves with a square matrix B whose columns have been put in the order of their pivot rows. */
export class SparseLu {
  private readonly factors = new EtaFile();
  private readonly updates = new EtaFile();
  /** Column i of B is the given column `order[i]`. */
  readonly order: Int32Array;

  private constructor(size: number) {
    this.order = new Int32Array(size);
  }

  /** Each column maps rows to values, and is used up. There is no result if the matrix is singular. */
  static of(columns: Column[], checkTime: () => void): SparseLu | undefined {
    const lu = new SparseLu(columns.length);
    const active = new ActiveMatrix(columns);
    const upper = columns.map((): [row: number, value: number][] => []);
    const pivots: { row: number; column: number; value: number }[] = [];
    while (pivots.length < columns.length) {
      const chosen = active.choosePivot();
      if (!chosen) return undefined;
      const { row, column } = chosen;
      const value = columns[column].get(row) as number;
      active.eliminate(row, column, (j, entry) => upper[j].push([row, entry]));
      pivots.push({ row, column, value });
      lu.order[row] = column;
      if (columns[column].size === 0) continue;
      for (const [i, entry] of columns[column]) lu.factors.add(i, entry / value);
      lu.factors.close(row, 1);
      checkTime();
    }
    for (const { row, column, value } of pivots.reverse()) {
      for (const [i, entry] of upper[column]) lu.factors.add(i, entry);
      lu.factors.close(row, value);
    }
    return lu;
  }

  get updateCount(): number {
    return this.updates.length;
  }

  /** `x ← B⁻¹ x`. */
  solve(x: Float64Array): void {
    this.factors.solve(x);
    this.updates.solve(x);
  }

  /** `x ← B⁻ᵀ x`. */
  solveTransposed(x: Float64Array): void {
    this.updates.solveTransposed(x);
    this.factors.solveTransposed(x);
  }

  /** Replaces column `position` of B by a column a, given `solved` = B⁻¹ a. */
  replaceColumn(position: number, solved: Float64Array): void {
    for (let i = 0; i < solved.length; i++) if (solved[i] !== 0 && i !== position) this.updates.add(i, solved[i]);
    this.updates.close(position, solved[position]);
  }

  /** Undoes every replacement. */
  restore(): void {
    this.updates.clear();
  }
}

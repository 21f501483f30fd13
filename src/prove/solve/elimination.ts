// Sparse Gaussian elimination modulo a prime. No pivot is too small there, so Markowitz's rule looks at fill alone.
import { DegreeQueue } from '../../linalg/degree-queue.js';
import type { IntegerMatrix } from './integer-matrix.js';
import type { Radix } from './radix.js';

export interface SparseDigits {
  readonly index: number[];
  readonly digit: number[];
}

/** On the pivots' rows and columns, in their order, the matrix is L D U, where L and U have a unit diagonal. */
export interface ModularLu {
  readonly pivotRows: number[];
  readonly pivotColumns: number[];
  /** The diagonal of D⁻¹. */
  readonly inverses: number[];
  /** For each pivot, its column of L, by the matrix's rows. */
  readonly lower: SparseDigits[];
  /** For each pivot, its row of U, by the matrix's columns. */
  readonly upper: SparseDigits[];
}

/** A row that fills this share of the columns keeps its own index, so that a short pivot row changes it quickly. */
const LONG_ROW = 1 / 16;

class ActiveRow implements SparseDigits {
  readonly index: number[] = [];
  readonly digit: number[] = [];
  /** Where each column stands in `index`. An entry counts only if `index` agrees. */
  position: Int32Array | undefined = undefined;
  eliminated = false;
}

/** What is left to eliminate. */
class ActiveMatrix {
  private readonly radix: Radix;
  private readonly rows: ActiveRow[] = [];
  /** Each column's rows, which may still list eliminated ones. */
  private readonly columns: number[][];
  private readonly columnCounts: Int32Array;
  private readonly rowQueue: DegreeQueue;
  private readonly columnQueue: DegreeQueue;
  private readonly sharedPosition: Int32Array;
  /** How many rows are neither eliminated nor 0. */
  rowsLeft = 0;

  constructor({ rowCount, columnCount, rowStart, column, value }: IntegerMatrix, radix: Radix) {
    this.radix = radix;
    this.columns = Array.from({ length: columnCount }, () => []);
    this.columnCounts = new Int32Array(columnCount);
    this.sharedPosition = new Int32Array(columnCount);
    this.rowQueue = new DegreeQueue(Math.max(rowCount, columnCount) + 1);
    this.columnQueue = new DegreeQueue(Math.max(rowCount, columnCount) + 1);
    for (let i = 0; i < rowCount; i++) {
      this.rows.push(new ActiveRow());
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const digit = radix.residue(value[k]);
        if (digit !== 0) this.append(i, column[k], digit);
      }
      this.enqueueRow(i);
    }
    for (let j = 0; j < columnCount; j++) this.enqueueColumn(j);
  }

  /** The better of the shortest row's best entry and the shortest column's. */
  choosePivot(): [row: number, column: number] {
    const { rows, columnCounts } = this;
    const shortColumn = this.columnQueue.least();
    const shortRow = this.rowQueue.least();
    if (rows[shortRow].index.length === 1) return [shortRow, rows[shortRow].index[0]];
    let row = -1;
    for (const i of this.columns[shortColumn]) {
      if (!rows[i].eliminated && (row < 0 || rows[i].index.length < rows[row].index.length)) row = i;
    }
    const fill = (rows[row].index.length - 1) * (columnCounts[shortColumn] - 1);
    if (fill === 0) return [row, shortColumn];
    const column = rows[shortRow].index.reduce((best, j) => (columnCounts[j] < columnCounts[best] ? j : best));
    const otherFill = (rows[shortRow].index.length - 1) * (columnCounts[column] - 1);
    return fill <= otherFill ? [row, shortColumn] : [shortRow, column];
  }

  eliminate(row: number, column: number, result: ModularLu): void {
    const { radix } = this;
    const pivotRow = this.rows[row];
    const { index, digit } = pivotRow;
    this.dequeueRow(row);
    pivotRow.eliminated = true;
    pivotRow.position = undefined;
    for (const j of index) this.columnQueue.remove(j, this.columnCounts[j]--);
    const inverse = radix.inverse(removeEntry(pivotRow, index.indexOf(column)));
    for (let k = 0; k < digit.length; k++) digit[k] = radix.reduce(digit[k] * inverse) | 0;

    const lower: SparseDigits = { index: [], digit: [] };
    for (const i of this.columns[column]) {
      if (this.rows[i].eliminated) continue;
      this.dequeueRow(i);
      lower.index.push(i);
      lower.digit.push(radix.reduce(this.clearEntry(i, column, pivotRow) * inverse) | 0);
      this.enqueueRow(i);
    }
    this.columns[column] = [];
    for (const j of index) this.enqueueColumn(j);
    result.pivotRows.push(row);
    result.pivotColumns.push(column);
    result.inverses.push(inverse);
    result.lower.push(lower);
    result.upper.push(pivotRow);
  }

  /** Subtracts the multiple of the pivot row that clears an entry of row i, and returns what that entry was. */
  private clearEntry(i: number, column: number, pivotRow: SparseDigits): number {
    const row = this.rows[i];
    const { index, digit } = row;
    const position = this.positionsOf(row);
    const factor = removeEntry(row, position[column], position);
    for (let k = 0; k < pivotRow.index.length; k++) {
      const j = pivotRow.index[k];
      const at = position[j];
      const present = at < index.length && index[at] === j;
      const changed = this.radix.reduce((present ? digit[at] : 0) - factor * pivotRow.digit[k]) | 0;
      if (!present) position[j] = this.append(i, j, changed);
      else if (changed !== 0) digit[at] = changed;
      else {
        removeEntry(row, at, position);
        this.columns[j].splice(this.columns[j].lastIndexOf(i), 1);
        this.columnCounts[j]--;
      }
    }
    return factor;
  }

  private positionsOf(row: ActiveRow): Int32Array {
    if (row.position) return row.position;
    const { index } = row;
    if (index.length > 32 + LONG_ROW * this.columns.length) row.position = new Int32Array(this.columns.length);
    const position = row.position ?? this.sharedPosition;
    for (let k = 0; k < index.length; k++) position[index[k]] = k;
    return position;
  }

  /** Returns the new entry's position in its row. */
  private append(i: number, j: number, digit: number): number {
    this.columns[j].push(i);
    this.columnCounts[j]++;
    this.rows[i].digit.push(digit | 0);
    return this.rows[i].index.push(j) - 1;
  }

  private enqueueRow(i: number): void {
    if (this.rows[i].index.length === 0) return;
    this.rowQueue.add(i, this.rows[i].index.length);
    this.rowsLeft++;
  }

  private dequeueRow(i: number): void {
    this.rowQueue.remove(i, this.rows[i].index.length);
    this.rowsLeft--;
  }

  private enqueueColumn(j: number): void {
    if (this.columnCounts[j] > 0) this.columnQueue.add(j, this.columnCounts[j]);
  }
}

/** Moves the last entry over the one at `at`, and returns that one's digit. */
function removeEntry({ index, digit }: SparseDigits, at: number, position?: Int32Array): number {
  const removed = digit[at];
  index[at] = index[index.length - 1];
  digit[at] = digit[digit.length - 1];
  if (position) position[index[at]] = at;
  index.pop();
  digit.pop();
  return removed;
}

/** Eliminates until the rest is 0, so the number of pivots is the rank modulo the prime. */
export function eliminate(matrix: IntegerMatrix, radix: Radix, checkTime: () => void): ModularLu {
  const result: ModularLu = { pivotRows: [], pivotColumns: [], inverses: [], lower: [], upper: [] };
  const active = new ActiveMatrix(matrix, radix);
  while (active.rowsLeft > 0) {
    if (result.inverses.length % 16 === 0) checkTime();
    active.eliminate(...active.choosePivot(), result);
  }
  return result;
}

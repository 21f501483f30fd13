import type { IntegerRows } from '../../exact/model.js';
import { positionsIn, runStarts } from '../../linalg/sparse.js';

/** Compressed rows of integers. Within a row the columns are in any order, and none is repeated. */
export interface IntegerMatrix extends IntegerRows {
  readonly rowCount: number;
  readonly columnCount: number;
}

/** A matrix from each row's `[column, value]` pairs. */
export function matrixOfRows(rows: readonly Iterable<readonly [number, bigint]>[], columnCount: number): IntegerMatrix {
  const rowStart = new Int32Array(rows.length + 1);
  const column: number[] = [];
  const value: bigint[] = [];
  rows.forEach((entries, row) => {
    for (const [at, entry] of entries) {
      if (entry === 0n) continue;
      column.push(at);
      value.push(entry);
    }
    rowStart[row + 1] = column.length;
  });
  return { rowCount: rows.length, columnCount, rowStart, column: Int32Array.from(column), value };
}

export function entriesOfRow({ rowStart, column, value }: IntegerRows, row: number): [number, bigint][] {
  return value.slice(rowStart[row], rowStart[row + 1]).map((entry, k) => [column[rowStart[row] + k], entry]);
}

export function transposed({ rowCount, columnCount, rowStart, column, value }: IntegerMatrix): IntegerMatrix {
  const start = runStarts(column, column.length, columnCount);
  const next = start.slice();
  const rows = new Int32Array(column.length);
  const values = new Array<bigint>(column.length);
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const at = next[column[k]]++;
      rows[at] = row;
      values[at] = value[k];
    }
  }
  return { rowCount: columnCount, columnCount: rowCount, rowStart: start, column: rows, value: values };
}

/** The given rows and columns, in the given orders. */
export function submatrix(matrix: IntegerMatrix, rows: ArrayLike<number>, columns: ArrayLike<number>): IntegerMatrix {
  const position = positionsIn(columns, matrix.columnCount);
  const rowStart = new Int32Array(rows.length + 1);
  const column: number[] = [];
  const value: bigint[] = [];
  for (let i = 0; i < rows.length; i++) {
    for (let k = matrix.rowStart[rows[i]], end = matrix.rowStart[rows[i] + 1]; k < end; k++) {
      if (position[matrix.column[k]] < 0) continue;
      column.push(position[matrix.column[k]]);
      value.push(matrix.value[k]);
    }
    rowStart[i + 1] = column.length;
  }
  return { rowCount: rows.length, columnCount: columns.length, rowStart, column: new Int32Array(column), value };
}

export function zeros(length: number): bigint[] {
  return new Array<bigint>(length).fill(0n);
}

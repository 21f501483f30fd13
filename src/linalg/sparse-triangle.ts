// A sparse symmetric matrix, kept as the rows of its lower triangle.
import { copyInts, floats, ints } from '../base/arrays.js';
import type { Graph } from './quotient-graph.js';
import { largestMagnitude } from './scaling.js';
import { fromTriplets, positionsIn, type SparseMatrix } from './sparse.js';

/** Its rows may be a range of a larger matrix's, so `rowStart[0]` need not be 0. */
export type Triangle = SparseMatrix;

export function entryCount({ rowCount, rowStart }: Triangle): number {
  return rowStart[rowCount] - rowStart[0];
}

export function diagonalEntry({ rowStart, column, value }: Triangle, row: number): number {
  const last = rowStart[row + 1] - 1;
  return last >= rowStart[row] && column[last] === row ? value[last] : 0;
}

/** How many entries each row of the whole matrix has beside the diagonal. */
function degreesOf({ rowCount, rowStart, column }: Triangle): Int32Array {
  const degree = ints(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end && column[k] < row; k++) {
      degree[row]++;
      degree[column[k]]++;
    }
  }
  return degree;
}

export function graphOf(triangle: Triangle): Graph {
  const { rowCount, rowStart, column } = triangle;
  const degree = degreesOf(triangle);
  const start = ints(rowCount + 1);
  for (let row = 0; row < rowCount; row++) start[row + 1] = start[row] + degree[row];
  const next = copyInts(start);
  const neighbour = ints(start[rowCount]);
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end && column[k] < row; k++) {
      neighbour[next[row]++] = column[k];
      neighbour[next[column[k]]++] = row;
    }
  }
  return { start, neighbour };
}

/** The matrix whose row and column k are row and column `order[k]` of this one. */
export function permute(triangle: Triangle, order: Int32Array): Triangle {
  const { rowCount, rowStart, column, value } = triangle;
  const position = positionsIn(order);
  const length = entryCount(triangle);
  const [rows, columns, values] = [ints(length), ints(length), floats(length)];
  for (let row = 0, at = 0; row < rowCount; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++, at++) {
      rows[at] = Math.max(position[row], position[column[k]]);
      columns[at] = Math.min(position[row], position[column[k]]);
      values[at] = value[k];
    }
  }
  return fromTriplets(rowCount, rowCount, rows, columns, values);
}

export function toDense({ rowCount: side, rowStart, column, value }: Triangle): Float64Array {
  const dense = floats(side * side);
  for (let row = 0; row < side; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      dense[row * side + column[k]] = dense[column[k] * side + row] = value[k];
    }
  }
  return dense;
}

/** The largest sum of magnitudes in a row of the whole matrix, which no eigenvalue exceeds in magnitude. */
export function largestRowSum({ rowCount, rowStart, column, value }: Triangle): number {
  const sum = floats(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      sum[row] += Math.abs(value[k]);
      if (column[k] < row) sum[column[k]] += Math.abs(value[k]);
    }
  }
  return largestMagnitude(sum);
}

import type { SparseMatrix } from './sparse.js';

export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

/** `target += multiple · vector`. */
export function addMultiple(target: Float64Array, multiple: number, vector: Float64Array): Float64Array {
  for (let k = 0; k < target.length; k++) target[k] += multiple * vector[k];
  return target;
}

/** `result += multiple · A'y`. */
export function addTransposed(
  matrix: SparseMatrix,
  y: Float64Array,
  multiple: number,
  result: Float64Array,
): Float64Array {
  const { rowCount, rowStart, column, value } = matrix;
  for (let row = 0; row < rowCount; row++) {
    const weight = multiple * y[row];
    if (weight !== 0) for (let k = rowStart[row]; k < rowStart[row + 1]; k++) result[column[k]] += weight * value[k];
  }
  return result;
}

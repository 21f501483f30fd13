// The matrix of traces ⟨F_i, L F_j R⟩ for sparse symmetric F, which is most of the work in a semidefinite step. As
// Fujisawa, Kojima and Nakata do, it takes the densest F first, and forms L F R whole only where that pays.
import { floats, ints } from '../../../base/arrays.js';
import type { Deadline } from '../../../base/deadline.js';
import type { SparseMatrix } from '../../../linalg/sparse.js';
import { triangleIndex, triangleSize } from '../../../linalg/triangle.js';
import { productWithTranspose } from '../../../linalg/dense-factors.js';

interface Factors {
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly size: number;
}

/**
 * The entries of all F, densest F first. `value` is halved on the diagonal, so that `F = Σ value (e_a e_b' + e_b
 * e_a')`.
 */
interface Entries {
  readonly start: Int32Array;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly value: Float64Array;
  /** Workspace, with one entry per row of F. */
  readonly slot: Int32Array;
}

/** How many multiplications the kernel does in the time of one here. */
const KERNEL_SPEEDUP = 5;

function entriesOf(matrix: SparseMatrix, order: number[], offDiagonal: number, size: number): Entries {
  const { rowStart, column, columnCount } = matrix;
  const [rowOf, columnOf] = [ints(columnCount), ints(columnCount)];
  for (let j = 0, at = 0; j < size; j++) {
    columnOf.fill(j, at, at + j + 1);
    for (let i = 0; i <= j; i++) rowOf[at++] = i;
  }
  const { length } = matrix.value;
  const [start, first, second, value] = [ints(order.length + 1), ints(length), ints(length), floats(length)];
  for (let place = 0, at = 0; place < order.length; start[++place] = at) {
    for (let k = rowStart[order[place]]; k < rowStart[order[place] + 1]; k++, at++) {
      first[at] = rowOf[column[k]];
      second[at] = columnOf[column[k]];
      value[at] = matrix.value[k] * (first[at] === second[at] ? 0.5 : offDiagonal);
    }
  }
  return { start, first, second, value, slot: ints(size) };
}

/** The rows of F that are not 0. Each one's place among them is left in `slot`. */
function rowsOf({ start, first, second, slot }: Entries, place: number): number[] {
  const rows: number[] = [];
  for (let k = start[place]; k < start[place + 1]; k++) {
    if (rows[slot[first[k]]] !== first[k]) slot[first[k]] = rows.push(first[k]) - 1;
    if (rows[slot[second[k]]] !== second[k]) slot[second[k]] = rows.push(second[k]) - 1;
  }
  return rows;
}

/** Adds a multiple of one row of a square matrix to one column of `target`, which has `depth` columns. */
function addRow(target: Float64Array, column: number, depth: number, multiple: number, row: Float64Array): void {
  for (let i = 0; i < row.length; i++) target[i * depth + column] += multiple * row[i];
}

/** `L F R = P Q'`, where P and Q have a column for each row of F that is not 0. */
function split(entries: Entries, place: number, { left, right, size }: Factors): [Float64Array, Float64Array, number] {
  const { start, first, second, value, slot } = entries;
  const rows = rowsOf(entries, place);
  const depth = rows.length;
  const [p, q] = [floats(size * depth), floats(size * depth)];
  rows.forEach((row, k) => addRow(p, k, depth, 1, left.subarray(row * size, (row + 1) * size)));
  const byKernel = 2 * KERNEL_SPEEDUP * (start[place + 1] - start[place]) > depth * (size + 20);
  for (let k = start[place]; k < start[place + 1]; k++) {
    const a = first[k];
    const b = second[k];
    if (byKernel) {
      q[slot[a] * size + b] += value[k];
      q[slot[b] * size + a] += value[k];
    } else {
      addRow(q, slot[a], depth, value[k], right.subarray(b * size, (b + 1) * size));
      addRow(q, slot[b], depth, value[k], right.subarray(a * size, (a + 1) * size));
    }
  }
  return [p, byKernel ? productWithTranspose(right, q, size) : q, depth];
}

function tracesWithWhole(
  entries: Entries,
  from: number,
  whole: Float64Array,
  size: number,
  traces: Float64Array,
): void {
  const { start, first, second, value } = entries;
  for (let place = from; place < traces.length; place++) {
    let sum = 0;
    for (let k = start[place]; k < start[place + 1]; k++) {
      sum += value[k] * (whole[first[k] * size + second[k]] + whole[second[k] * size + first[k]]);
    }
    traces[place] = sum;
  }
}

function tracesWithSplit(entries: Entries, from: number, parts: ReturnType<typeof split>, traces: Float64Array): void {
  const { start, first, second, value } = entries;
  const [p, q, depth] = parts;
  for (let place = from; place < traces.length; place++) {
    let sum = 0;
    for (let k = start[place]; k < start[place + 1]; k++) {
      const a = first[k] * depth;
      const b = second[k] * depth;
      let entry = 0;
      for (let slot = 0; slot < depth; slot++) entry += p[a + slot] * q[b + slot] + p[b + slot] * q[a + slot];
      sum += value[k] * entry;
    }
    traces[place] = sum;
  }
}

/** Row i of `matrix` is the packed triangle of F_i, with entries off the diagonal to be multiplied by `offDiagonal`. */
export function congruence(
  matrix: SparseMatrix,
  offDiagonal: number,
  factors: Factors,
  deadline: Deadline,
): Float64Array {
  const { rowCount, rowStart } = matrix;
  const lengthOf = (row: number): number => rowStart[row + 1] - rowStart[row];
  const order = Array.from({ length: rowCount }, (_, row) => row).sort((a, b) => lengthOf(b) - lengthOf(a));
  const entries = entriesOf(matrix, order, offDiagonal, factors.size);
  const [result, traces] = [floats(triangleSize(rowCount)), floats(rowCount)];
  for (let place = 0; place < rowCount && lengthOf(order[place]) > 0; place++) {
    deadline.check();
    const parts = split(entries, place, factors);
    const [depth, entriesLeft] = [parts[2], entries.value.length - entries.start[place]];
    if (2 * entriesLeft * (depth - 1) > factors.size ** 2 * (2 + depth / KERNEL_SPEEDUP)) {
      tracesWithWhole(entries, place, productWithTranspose(...parts), factors.size, traces);
    } else {
      tracesWithSplit(entries, place, parts, traces);
    }
    for (let other = place; other < rowCount; other++)
      result[triangleIndex(order[place], order[other])] = traces[other];
  }
  return result;
}

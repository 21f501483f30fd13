// First derivatives, in reverse mode. Throughout, a factor of exactly 0 cancels an infinite or undefined one, which is how
// a branch that is not taken drops out. `findKinks` reports the other places where that happens.
import { copyFloats, copyInts, floats, ints } from '../../base/arrays.js';
import { sumError } from '../../linalg/exact-sum.js';
import type { SparseMatrix } from '../../linalg/sparse.js';
import { type Expressions, VARIABLE } from '../../model/tape.js';
import { OPERATORS } from './operators/index.js';
import type { ExpressionPoint } from './point.js';

/** Adds a term to a node's sum, and keeps what rounding takes, so that the slope of `1e17 x + x − 1e17 x` is 1. */
function accumulate(sums: Float64Array, lost: Float64Array, node: number, term: number): void {
  const before = sums[node];
  sums[node] = before + term;
  if (before !== 0) lost[node] += sumError(before, term, sums[node]);
}

/** Gives a node's sum back what rounding took from it, and returns it. */
function settle(sums: Float64Array, lost: Float64Array, node: number): number {
  sums[node] += lost[node];
  lost[node] = 0;
  return sums[node];
}

/** Adds a node's adjoint, times each partial, to the adjoints of its arguments. With `lost`, the sums are compensated. */
export function pullBack(
  { tape, argument, partial }: ExpressionPoint,
  node: number,
  adjoint: Float64Array,
  lost?: Float64Array,
): void {
  const weight = lost ? settle(adjoint, lost, node) : adjoint[node];
  if (weight === 0) return;
  for (let k = tape.argumentStart[node], end = tape.argumentStart[node + 1]; k < end; k++) {
    if (partial[k] === 0) continue;
    if (lost) accumulate(adjoint, lost, argument[k], weight * partial[k]);
    else adjoint[argument[k]] += weight * partial[k];
  }
}

/** For each node, and so each variable, the sum of the magnitudes of the terms that the derivative of `Σ weights[row] · expression(row)` adds up. */
export function gradientMagnitudes({ tape, argument, partial }: ExpressionPoint, weights: Float64Array): Float64Array {
  const { operator, argumentStart, root, rows, variableCount } = tape;
  const size = floats(operator.length);
  for (let k = 0; k < rows.length; k++) size[root[rows[k]]] += Math.abs(weights[rows[k]]);
  for (let node = operator.length - 1; node >= variableCount; node--) {
    for (let k = argumentStart[node]; size[node] !== 0 && k < argumentStart[node + 1]; k++) {
      if (Number.isFinite(partial[k])) size[argument[k]] += size[node] * Math.abs(partial[k]);
    }
  }
  return size;
}

/** Whether some derivative within a row's expression is not 0, but is too small for a double. */
export function hasUnderflow(point: ExpressionPoint, row: number): boolean {
  const { tape, sweep, argument, value, partial } = point;
  const { degree } = point.degrees;
  if (point.degreeOf(row) === 0) return false;
  sweep.run(tape.root[row]);
  const { adjoint } = sweep;
  const order = sweep.order.subarray(0, sweep.length);
  let isFound = false;
  adjoint[tape.root[row]] = 1;
  for (const node of order) {
    const [first, end] = [tape.argumentStart[node], tape.argumentStart[node + 1]];
    for (let k = first; k < end; k++) {
      if (degree[argument[k]] === 0) continue;
      const size = adjoint[node] * Math.abs(partial[k]);
      isFound ||= size === 0 && adjoint[node] !== 0 && partial[k] !== 0;
      if (size > adjoint[argument[k]]) adjoint[argument[k]] = size;
    }
    // No smooth operator has both derivatives 0 where no argument is 0.
    const { second } = OPERATORS[tape.operator[node]];
    const [u, v] = [value[argument[first]], value[argument[end - 1]]];
    if (!second || degree[node] === 0 || partial[first] !== 0 || u === 0 || v === 0) continue;
    const bend = floats(3);
    second(u, v, value[node], bend, true);
    isFound ||= bend[0] === 0;
  }
  for (const nodes of [order, sweep.leaves.subarray(0, sweep.leafCount)]) for (const node of nodes) adjoint[node] = 0;
  return isFound;
}

/** The derivative of `Σ weights[row] · expression(row)` with respect to each node. */
export function adjointsOf(point: ExpressionPoint, weights: Float64Array): Float64Array {
  const { operator, root, rows, variableCount } = point.tape;
  const adjoint = floats(operator.length);
  for (let k = 0; k < rows.length; k++) adjoint[root[rows[k]]] += weights[rows[k]];
  for (let node = operator.length - 1; node >= variableCount; node--) pullBack(point, node, adjoint);
  return adjoint;
}

/** Marks the operators that several rows share, or several such operators, with the size of the part that is theirs alone. */
function sharedParts({ operator, argumentStart, argument, root, rows, variableCount }: Expressions): Int32Array {
  const SHARED = -1;
  // The root or shared node that each node belongs to, plus 1.
  const owner = ints(operator.length);
  const size = ints(operator.length);
  for (let k = 0; k < rows.length; k++) owner[root[rows[k]]] = owner[root[rows[k]]] ? SHARED : root[rows[k]] + 1;
  for (let node = operator.length - 1; node >= variableCount; node--) {
    if (owner[node] === 0 || operator[node] <= VARIABLE) continue;
    const head = owner[node] === SHARED ? node + 1 : owner[node];
    if (owner[head - 1] === SHARED) size[head - 1] += argumentStart[node + 1] - argumentStart[node];
    for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) {
      owner[argument[k]] = owner[argument[k]] === 0 || owner[argument[k]] === head ? head : SHARED;
    }
  }
  return size;
}

/** Sparse gradients of nodes, one after another. */
class GradientList {
  length = 0;
  column = ints(64);
  value = floats(64);

  push(column: number, value: number, point: ExpressionPoint): void {
    if (this.length === this.value.length) {
      point.context.checkLimit('nonzeros', this.length, "The model's Jacobian", { pointer: '/model' });
      point.context.checkMemory(36 * this.length, "The model's Jacobian", { pointer: '/model' });
      this.column = copyInts(this.column, 2 * this.length);
      this.value = copyFloats(this.value, 2 * this.length);
    }
    this.column[this.length] = column;
    this.value[this.length++] = value;
  }
}

/**
 * The gradient of each row's expression, with the objective's as the last row. An entry may be infinite or NaN.
 * The gradient of a shared node is worked out once and kept, unless it is much longer than the node's own part of the tape.
 */
export function jacobianOf(point: ExpressionPoint): SparseMatrix {
  const { tape, sweep } = point;
  const { root, variableCount, operator, argumentStart, argument } = tape;
  const { adjoint, lost, order, leaves } = sweep;
  const kept = new GradientList();
  // Where a node's gradient starts and ends in `kept`, plus 1.
  let keptStart: Int32Array | undefined;
  let keptEnd = ints(0);
  const variables = ints(variableCount);
  const listedFor = ints(variableCount);
  let stamp = 0;

  const appendGradient = (node: number, list: GradientList): void => {
    sweep.run(node, keptStart);
    adjoint[node] = 1;
    for (let k = 0; k < sweep.length; k++) {
      pullBack(point, order[k], adjoint, lost);
      adjoint[order[k]] = 0;
    }
    let count = 0;
    stamp++;
    for (let k = 0; k < sweep.leafCount; k++) {
      const leaf = leaves[k];
      if (leaf < variableCount) {
        if (listedFor[leaf] !== stamp) listedFor[(variables[count++] = leaf)] = stamp;
        continue;
      }
      const weight = settle(adjoint, lost, leaf);
      for (let at = (keptStart as Int32Array)[leaf] - 1; weight !== 0 && at < keptEnd[leaf] - 1; at++) {
        const j = kept.column[at];
        if (listedFor[j] !== stamp) listedFor[(variables[count++] = j)] = stamp;
        accumulate(adjoint, lost, j, weight * kept.value[at]);
      }
      adjoint[leaf] = 0;
    }
    sortStart(variables, count);
    for (let k = 0; k < count; k++) {
      const slope = settle(adjoint, lost, variables[k]);
      adjoint[variables[k]] = 0;
      if (slope !== 0) list.push(variables[k], slope, point);
    }
  };

  if (sweep.uses.some((uses, node) => uses > 1 && operator[node] > VARIABLE)) {
    const size = sharedParts(tape);
    const isLong = new Uint8Array(operator.length);
    [keptStart, keptEnd] = [ints(operator.length), ints(operator.length)];
    for (let node = variableCount; node < operator.length; node++) {
      for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) isLong[node] |= isLong[argument[k]];
      if (size[node] === 0 || isLong[node]) continue;
      const start = kept.length;
      appendGradient(node, kept);
      if (kept.length - start > 32 + 4 * size[node]) isLong[node] = 1;
      [keptStart[node], keptEnd[node]] = [start + 1, kept.length + 1];
    }
  }

  const list = new GradientList();
  const rowStart = ints(root.length + 1);
  for (let row = 0; row < root.length; row++) {
    if (root[row] >= 0) appendGradient(root[row], list);
    rowStart[row + 1] = list.length;
  }
  const [column, value] = [list.column.subarray(0, list.length), list.value.subarray(0, list.length)];
  return { rowCount: root.length, columnCount: variableCount, rowStart, column, value };
}

/** Sorts the first `count` numbers. */
function sortStart(numbers: Int32Array, count: number): void {
  if (count > 24) return void numbers.subarray(0, count).sort();
  for (let k = 1; k < count; k++) {
    const number = numbers[k];
    let at = k;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
}

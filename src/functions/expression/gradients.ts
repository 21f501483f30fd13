// First derivatives, in reverse mode. Throughout, a factor of exactly 0 cancels an infinite or undefined one, which is how
// a branch that is not taken drops out. `findKinks` reports the other places where that happens.
import { copyFloats, copyInts, floats, ints } from '../../base/arrays.js';
import type { SparseMatrix } from '../../linalg/sparse.js';
import { type Expressions, VARIABLE } from '../../model/tape.js';
import type { ExpressionPoint } from './point.js';

/** Adds a node's adjoint, times each partial, to the adjoints of its arguments. */
export function pullBack({ tape, argument, partial }: ExpressionPoint, node: number, adjoint: Float64Array): void {
  const weight = adjoint[node];
  if (weight === 0) return;
  for (let k = tape.argumentStart[node], end = tape.argumentStart[node + 1]; k < end; k++) {
    if (partial[k] !== 0) adjoint[argument[k]] += weight * partial[k];
  }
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
  const { adjoint, order, leaves } = sweep;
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
      pullBack(point, order[k], adjoint);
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
      for (let at = (keptStart as Int32Array)[leaf] - 1; adjoint[leaf] !== 0 && at < keptEnd[leaf] - 1; at++) {
        const j = kept.column[at];
        if (listedFor[j] !== stamp) listedFor[(variables[count++] = j)] = stamp;
        adjoint[j] += adjoint[leaf] * kept.value[at];
      }
      adjoint[leaf] = 0;
    }
    sortStart(variables, count);
    for (let k = 0; k < count; k++) {
      const slope = adjoint[variables[k]];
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

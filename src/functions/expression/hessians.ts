// Second derivatives. Products come from a forward sweep and a reverse one. Sparse Hessians come from edge pushing (Gower and
// Mello), which takes linear time on a separable sum.
import { copyFloats, floats, ints } from '../../base/arrays.js';
import { sumError } from '../../linalg/exact-sum.js';
import type { SymmetricEntries } from '../../linalg/sparse.js';
import { grown } from '../../model/growing.js';
import { CONSTANT, NO_NODE, VARIABLE } from '../../model/tape.js';
import { adjointsOf, gradientMagnitudes, pullBack } from './gradients.js';
import { Code, OPERATORS } from './operators/index.js';
import type { ExpressionPoint } from './point.js';
import type { Sweep } from './sweep.js';

/** ∂uu, ∂uv and ∂vv of the node that `loadSecond` was last given. */
export const second = floats(3);

/** Loads a node's second derivatives into `second`, or returns false if it has none. */
export function loadSecond({ tape, argument, value }: ExpressionPoint, node: number): boolean {
  const code = tape.operator[node];
  const operator = OPERATORS[code];
  if (!operator.second) return false;
  const u = argument[tape.argumentStart[node]];
  const v = argument[tape.argumentStart[node + 1] - 1];
  const isConstant = tape.operator[v] === CONSTANT;
  if (code === Code.product && (isConstant || tape.operator[u] === CONSTANT)) return false;
  operator.second(value[u], value[v], value[node], second, isConstant);
  return true;
}

const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/**
 * Adds H v to the variables' entries of `result`. `order` lists operators before their arguments, `adjoint` has their
 * adjoints, and `tangent` starts as v.
 */
function multiply(
  point: ExpressionPoint,
  order: Int32Array,
  adjoint: Float64Array,
  tangent: Float64Array,
  result: Float64Array,
): void {
  const { argument, partial } = point;
  const { argumentStart } = point.tape;
  for (let at = order.length - 1; at >= 0; at--) {
    const node = order[at];
    let sum = 0;
    for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++)
      sum += product(partial[k], tangent[argument[k]]);
    tangent[node] = sum;
    result[node] = 0;
  }
  for (let at = 0; at < order.length; at++) {
    const node = order[at];
    pullBack(point, node, result);
    if (adjoint[node] === 0 || !loadSecond(point, node)) continue;
    const first = argumentStart[node];
    for (let a = first; a < argumentStart[node + 1]; a++) {
      for (let b = first; b < argumentStart[node + 1]; b++) {
        result[argument[a]] += adjoint[node] * product(second[a + b - 2 * first], tangent[argument[b]]);
      }
    }
  }
}

/** All operators, from the last to the first. */
function wholeOrder({ tape: { operator } }: ExpressionPoint): Int32Array {
  const order = ints(operator.length);
  let length = 0;
  for (let node = operator.length - 1; node >= 0; node--) if (operator[node] > VARIABLE) order[length++] = node;
  return order.subarray(0, length);
}

/** H v, where H is the Hessian of `Σ weights[row] · expression(row)`. It takes linear time, however dense H is. */
export function hessianProduct(point: ExpressionPoint, weights: Float64Array, v: Float64Array): Float64Array {
  const { operator, variableCount } = point.tape;
  const [tangent, result] = [floats(operator.length), floats(operator.length)];
  tangent.set(v.subarray(0, variableCount));
  multiply(point, wholeOrder(point), adjointsOf(point, weights), tangent, result);
  return result.slice(0, variableCount);
}

/** The sum of the magnitudes of the terms that `d'Hd` adds up, for the same H. Its rounding error is in proportion. */
export function curvatureMagnitude(point: ExpressionPoint, weights: Float64Array, d: Float64Array): number {
  const { argument, partial } = point;
  const { operator, argumentStart } = point.tape;
  const adjoint = gradientMagnitudes(point, weights);
  const move = copyFloats(d.map(Math.abs), operator.length);
  let total = 0;
  for (const node of wholeOrder(point).reverse()) {
    const [first, end] = [argumentStart[node], argumentStart[node + 1]];
    const isCurved = adjoint[node] !== 0 && loadSecond(point, node);
    for (let a = first; a < end; a++) {
      move[node] += product(Math.abs(partial[a]), move[argument[a]]);
      for (let b = first; isCurved && b < end; b++)
        total += adjoint[node] * product(Math.abs(second[a + b - 2 * first]), move[argument[a]] * move[argument[b]]);
    }
  }
  return total;
}

/** Works out sparse Hessians at one point, and lists their entries one Hessian after another. An entry may not be finite. */
export class HessianList {
  length = 0;
  private first = ints(64);
  private second = ints(64);
  private value = floats(64);
  private readonly point: ExpressionPoint;
  // An edge is a second derivative with respect to two nodes. It waits in a linked list at the one that is eliminated first.
  // Edge 0 is not used, so that 0 ends a list.
  private readonly head: Int32Array;
  private readonly rank: Int32Array;
  private next = ints(64);
  private other = ints(64);
  private weight = floats(64);
  private edgeCount = 1;
  private freeEdge = 0;
  private work = 0;
  private edgesLeft: number;
  /** While a list is merged: the edge that holds each node's sum. */
  private readonly edgeTo: Int32Array;
  private readonly adjoint: Float64Array;
  private workspace?: { tangent: Float64Array; result: Float64Array };

  /** `mostEdges` caps the work of all calls that append. Past it they return false, and the entries are not complete. */
  constructor(point: ExpressionPoint, mostEdges = Infinity) {
    this.edgesLeft = mostEdges;
    const { length } = point.tape.operator;
    this.point = point;
    [this.head, this.rank, this.edgeTo, this.adjoint] = [ints(length), ints(length), ints(length), floats(length)];
    for (let j = 0; j < point.tape.variableCount; j++) this.rank[j] = length + j;
  }

  /** The entries so far, with `first ≤ second`. One Hessian has no entry twice, but several may each have it. */
  get entries(): SymmetricEntries {
    const { first, second, value, length } = this;
    return { first: first.subarray(0, length), second: second.subarray(0, length), value: value.subarray(0, length) };
  }

  /** Appends `weight` times the Hessian of one row. With `lowDegree`, only of its terms of degree 2 or less. */
  addRow(row: number, weight: number, lowDegree = false): boolean {
    if (this.point.tape.root[row] === NO_NODE || weight === 0 || this.edgesLeft < 0) return this.edgesLeft >= 0;
    const sweep = this.sweepRow(row, weight, lowDegree);
    this.pushEdges(sweep, this.edgesLeft);
    return (this.edgesLeft -= this.work + sweep.length) >= 0;
  }

  /**
   * The largest magnitude of a second derivative of one row, in time linear in the row's size. It appends nothing. If the
   * Hessian is dense, the search covers only a few columns, each chosen by the largest entry of the last, and stops at
   * `enough`. The result is then a lower bound.
   */
  largestInRow(row: number, enough = Infinity): number {
    if (this.point.tape.root[row] === NO_NODE) return 0;
    const sweep = this.sweepRow(row, 1, false);
    const start = this.length;
    const isComplete = this.pushEdges(sweep, 20_000 + 32 * (sweep.length + sweep.leafCount));
    let largest = 0;
    for (let k = start; k < this.length; k++) largest = Math.max(largest, Math.abs(this.value[k]));
    this.length = start;
    return isComplete ? largest : this.searchColumns(sweep, enough);
  }

  private searchColumns(sweep: Sweep, enough: number): number {
    const order = sweep.order.subarray(0, sweep.length);
    const variables = sweep.leaves.subarray(0, sweep.leafCount);
    const { length } = this.adjoint;
    const { tangent, result } = (this.workspace ??= { tangent: floats(length), result: floats(length) });
    const peakOf = (direction: (j: number) => number): number => {
      for (const j of variables) [tangent[j], result[j]] = [direction(j), 0];
      multiply(this.point, order, this.adjoint, tangent, result);
      return variables.reduce((peak, j) => (Math.abs(result[j]) <= Math.abs(result[peak]) ? peak : j));
    };
    let largest = 0;
    for (let start = 1; start <= 3; start++) {
      // Irregular signs keep the sum of a row from hiding a large diagonal entry.
      let column = peakOf((j) => (start === 1 ? 1 : Math.sin(start * (j + 1) ** 2)));
      for (let step = 0; step < 3; step++) {
        const chosen = column;
        column = peakOf((j) => (j === chosen ? 1 : 0));
        largest = Math.max(largest, Math.abs(result[column]));
        if (!(largest < enough)) return largest;
        if (column === chosen) break;
      }
    }
    return largest;
  }

  /** Lists a row's operators and variables, and works out the operators' adjoints. */
  private sweepRow(row: number, weight: number, lowDegree: boolean): Sweep {
    const { point, adjoint } = this;
    const { sweep } = point;
    const degrees = lowDegree ? point.degrees : undefined;
    sweep.run(point.tape.root[row]);
    const { order, length, leaves, leafCount, lost } = sweep;
    for (let k = 0; k < length; k++) adjoint[order[k]] = 0;
    adjoint[point.tape.root[row]] = weight;
    for (let k = 0; k < length; k++) {
      const node = order[k];
      if (degrees && degrees.degree[node] > 2 && !degrees.isLinear[node]) adjoint[node] = lost[node] = 0;
      pullBack(point, node, adjoint, lost);
    }
    for (let k = 0; k < leafCount; k++) lost[leaves[k]] = 0;
    return sweep;
  }

  /** Eliminates each operator in turn, and appends what is left between variables. It gives up past `mostEdges`. */
  private pushEdges(sweep: Sweep, mostEdges: number): boolean {
    const { order, length, leaves: variables, leafCount } = sweep;
    const { point, head, rank, adjoint } = this;
    const { argument, partial } = point;
    const { operator, argumentStart } = point.tape;
    for (let k = 0; k < length; k++) rank[order[k]] = k;
    this.edgeCount = 1;
    this.freeEdge = this.work = 0;
    for (let at = 0; at < length; at++) {
      const node = order[at];
      const first = argumentStart[node];
      const end = argumentStart[node + 1];
      for (let edge = head[node] && this.takeMerged(node); edge !== 0; edge = this.release(edge)) {
        const other = this.other[edge];
        const weight = this.weight[edge];
        for (let a = first; a < end && this.work <= mostEdges; a++) {
          const pushed = product(weight, partial[a]);
          if (other !== node) this.addEdge(argument[a], other, pushed, true);
          else for (let b = a; b < end; b++) this.addEdge(argument[a], argument[b], product(pushed, partial[b]), a < b);
        }
      }
      if (adjoint[node] === 0 || this.work > mostEdges || !loadSecond(point, node)) continue;
      const last = operator[argument[end - 1]] === CONSTANT ? end - 1 : end;
      for (let a = first; a < last; a++) {
        for (let b = a; b < last; b++) {
          this.addEdge(argument[a], argument[b], product(adjoint[node], second[a + b - 2 * first]), a < b);
        }
      }
    }
    for (let k = 0; k < leafCount; k++) {
      if (head[variables[k]] === 0) continue;
      for (let edge = this.takeMerged(variables[k]); edge !== 0; edge = this.next[edge]) {
        if (this.weight[edge] !== 0) this.append(variables[k], this.other[edge], this.weight[edge]);
      }
    }
    return this.work <= mostEdges;
  }

  /** An edge that `isMirrored` stands for an entry and its mirror image, which coincide if both ends are the same node. */
  private addEdge(i: number, j: number, weight: number, isMirrored: boolean): void {
    const { operator } = this.point.tape;
    this.work++;
    if (weight === 0 || operator[i] === CONSTANT || operator[j] === CONSTANT) return;
    let edge = this.freeEdge;
    if (edge !== 0) this.freeEdge = this.next[edge];
    else if ((edge = this.edgeCount++) === this.next.length) {
      this.checkMemory(edge);
      [this.next, this.other, this.weight] = [grown(this.next), grown(this.other), grown(this.weight)];
    }
    const holder = this.rank[i] <= this.rank[j] ? i : j;
    this.other[edge] = i + j - holder;
    this.weight[edge] = isMirrored && i === j ? 2 * weight : weight;
    this.next[edge] = this.head[holder];
    this.head[holder] = edge;
  }

  /** Frees an edge, and returns the one that followed it. */
  private release(edge: number): number {
    const following = this.next[edge];
    this.next[edge] = this.freeEdge;
    this.freeEdge = edge;
    return following;
  }

  /** Takes a node's list, with the edges to each other node added up. */
  private takeMerged(node: number): number {
    const { next, other, weight, edgeTo } = this;
    const { lost } = this.point.sweep;
    const start = this.head[node];
    this.head[node] = 0;
    for (let edge = start, last = 0; edge !== 0; edge = next[last]) {
      if (edgeTo[other[edge]] === 0) edgeTo[other[edge]] = last = edge;
      else {
        const before = weight[edgeTo[other[edge]]];
        const sum = (weight[edgeTo[other[edge]]] = before + weight[edge]);
        lost[other[edge]] += sumError(before, weight[edge], sum);
        next[last] = this.release(edge);
      }
    }
    for (let edge = start; edge !== 0; edge = next[edge]) {
      weight[edge] += lost[other[edge]];
      edgeTo[other[edge]] = lost[other[edge]] = 0;
    }
    return start;
  }

  private append(i: number, j: number, value: number): void {
    const { length } = this;
    if (length === this.value.length) {
      this.checkMemory(length);
      [this.first, this.second, this.value] = [grown(this.first), grown(this.second), grown(this.value)];
    }
    this.first[length] = i;
    this.second[length] = j;
    this.value[this.length++] = value;
  }

  private checkMemory(entries: number): void {
    this.point.context.checkLimit('nonzeros', entries, "The model's Hessian", { pointer: '/model' });
    this.point.context.checkMemory(96 * entries, "The model's Hessian", { pointer: '/model' });
  }
}

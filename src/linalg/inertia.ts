// The inertia of a sparse symmetric indefinite matrix, from a multifrontal factorization L D L' with threshold pivoting on
// blocks of side 1 and 2 (Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear equations", 1983).
// A matrix with zeros on its diagonal needs that pivoting. A quasi-definite one does not, and has a quicker factorization.
//
// Each diagonal entry is lowered by a bound on the rounding in its row, so what is factored lies below the given matrix, and
// the count of positive eigenvalues errs only downwards. The matrix must be scaled so that its entries are about 1 at most.
import { copyFloats, copyInts, floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { fromTriplets, positionsIn, type SparseMatrix, type SymmetricEntries } from './sparse.js';

const SUBJECT = 'The factorization that tests the second-order conditions';
/** No entry of L exceeds the inverse of this. */
const PIVOT_THRESHOLD = 0.01;
/** Fronts are merged up to this side even if that adds zeros, since a front costs more than its arithmetic. */
const SMALL_FRONT = 10;
/** Past this side or this many multiplications, the factorization is given up. */
const LARGEST_FRONT = 5000;
const MOST_WORK = 2e10;

/** What a front leaves for a later one: the upper triangle, by rows, of a Schur complement. */
interface Contribution {
  readonly nodes: Int32Array;
  readonly values: Float64Array;
  readonly next?: Contribution;
}

/** The rows of the upper triangle of a matrix whose nodes are renumbered by `order`. Duplicates add up. */
export function orderedTriangle({ first, second, value }: SymmetricEntries, order: Int32Array): SparseMatrix {
  const position = positionsIn(order);
  const [rows, columns] = [ints(value.length), ints(value.length)];
  for (let k = 0; k < value.length; k++) {
    rows[k] = Math.min(position[first[k]], position[second[k]]);
    columns[k] = Math.max(position[first[k]], position[second[k]]);
  }
  return fromTriplets(order.length, order.length, rows, columns, copyFloats(value));
}

export class IndefiniteFactor {
  /** A lower bound on the number of positive eigenvalues, or NaN if the factorization was given up. */
  positive = 0;
  private readonly order: Int32Array;
  private readonly context: Context;
  /** By step: the node, its entry of D⁻¹, the entry that links it to the next step's node, and its column of L. */
  private readonly pivot: Int32Array;
  private readonly inverse: Float64Array;
  private readonly link: Float64Array;
  private readonly columnStart: Int32Array;
  private steps = 0;
  private factorRow: Int32Array;
  private factorValue: Float64Array;
  /** By node: the diagonal of `|L| |D| |L'|`, to which the rounding in its row is proportional. */
  private readonly growth: Float64Array;
  /** The front: its nodes, each node's place in it or −1, and the rows of its upper triangle, `side` apart. */
  private readonly nodes: Int32Array;
  private readonly place: Int32Array;
  private side = 0;
  /** The number of nodes at the head of the front whose rows are complete, and which may therefore be pivots. */
  private summed = 0;
  private front = floats(256);
  private work = 0;

  /** Factors `triangle + diag(shift)`. `triangle` is from `orderedTriangle`, and `shift` is in the original order. */
  constructor(triangle: SparseMatrix, order: Int32Array, shift: Float64Array, context: Context) {
    const count = order.length;
    this.order = order;
    this.context = context;
    context.checkMemory(64 * count + 24 * triangle.value.length, SUBJECT);
    [this.pivot, this.columnStart, this.nodes] = [ints(count), ints(count + 1), ints(count)];
    [this.inverse, this.link, this.growth] = [floats(count), floats(count), floats(count).fill(1)];
    [this.factorRow, this.factorValue] = [ints(2 * triangle.value.length), floats(2 * triangle.value.length)];
    this.place = ints(count).fill(-1);
    const waiting = Array<Contribution | undefined>(count).fill(undefined);
    for (let start = 0, end: number; start < count; start = end) {
      end = this.gather(triangle, waiting, start);
      if (this.side > LARGEST_FRONT || this.work > MOST_WORK) break;
      this.assemble(triangle, shift, waiting, start, end);
      const done = this.eliminate();
      this.updateRest(done);
      this.passOn(waiting, done);
    }
    if (this.steps < count) this.positive = NaN;
  }

  /** Overwrites a right-hand side with its solution. */
  solve(vector: Float64Array): void {
    const { order, pivot, inverse, link, columnStart, factorRow, factorValue } = this;
    const [known, solution] = [floats(order.length), floats(order.length)];
    for (let k = 0; k < order.length; k++) known[k] = vector[order[k]];
    for (let step = 0; step < pivot.length; step++) {
      const entry = known[pivot[step]];
      for (let k = columnStart[step]; k < columnStart[step + 1]; k++) known[factorRow[k]] -= factorValue[k] * entry;
    }
    for (let step = pivot.length - 1; step >= 0; step--) {
      let entry = inverse[step] * known[pivot[step]];
      if (link[step] !== 0) entry += link[step] * known[pivot[step + 1]];
      if (step > 0) entry += link[step - 1] * known[pivot[step - 1]];
      for (let k = columnStart[step]; k < columnStart[step + 1]; k++) entry -= factorValue[k] * solution[factorRow[k]];
      vector[order[pivot[step]]] = solution[pivot[step]] = entry;
    }
  }

  private include(node: number): void {
    if (this.place[node] < 0) this.place[(this.nodes[this.side] = node)] = this.side++;
  }

  /** Lists the nodes of the front of `start` and of the nodes after it that can share it. Returns the first that cannot. */
  private gather(
    { rowCount, rowStart, column }: SparseMatrix,
    waiting: (Contribution | undefined)[],
    start: number,
  ): number {
    this.side = 0;
    let node = start;
    do {
      const before = this.side;
      this.include(node);
      for (let k = rowStart[node]; k < rowStart[node + 1]; k++) this.include(column[k]);
      for (let part = waiting[node]; part; part = part.next)
        for (let k = 0; k < part.nodes.length; k++) this.include(part.nodes[k]);
      if (node > start && this.side > Math.max(before, SMALL_FRONT)) {
        while (this.side > before) this.place[this.nodes[--this.side]] = -1;
        break;
      }
    } while (++node < rowCount && this.place[node] >= 0);
    return node;
  }

  /** Adds up the front, with the nodes before `end` first. */
  private assemble(
    { rowStart, column, value }: SparseMatrix,
    shift: Float64Array,
    waiting: (Contribution | undefined)[],
    start: number,
    end: number,
  ): void {
    const { nodes, place, side } = this;
    let summed = 0;
    for (let k = 0; k < side; k++) {
      const node = nodes[k];
      if (node >= end) continue;
      nodes[k] = nodes[summed];
      nodes[summed++] = node;
    }
    for (let k = 0; k < side; k++) place[nodes[k]] = k;
    if (side * side > this.front.length) {
      this.context.checkMemory(24 * side * side + 12 * this.factorValue.length, SUBJECT);
      this.front = floats(Math.ceil(1.5 * side * side));
    }
    const front = this.front.fill(0, 0, side * side);
    for (let node = start; node < end; node++) {
      front[place[node] * (side + 1)] += shift[this.order[node]];
      for (let k = rowStart[node]; k < rowStart[node + 1]; k++)
        front[this.at(place[node], place[column[k]])] += value[k];
      for (let part = waiting[node]; part; part = part.next) {
        const { nodes: members, values } = part;
        for (let i = 0, k = 0; i < members.length; i++)
          for (let j = i; j < members.length; j++) front[this.at(place[members[i]], place[members[j]])] += values[k++];
      }
      waiting[node] = undefined;
    }
    this.work += 4 * side * side;
    this.summed = summed;
  }

  private at(i: number, j: number): number {
    return i < j ? i * this.side + j : j * this.side + i;
  }

  private loweredDiagonal(k: number): number {
    return this.front[k * (this.side + 1)] - (4 + Math.sqrt(this.side)) * Number.EPSILON * this.growth[this.nodes[k]];
  }

  /** The place of the largest magnitude beside the diagonal in row k, from `from` up to `to`; or k if all are 0. */
  private largestAt(k: number, from: number, to: number): number {
    let best = k;
    for (let j = from, largest = 0; j < to; j++) {
      const magnitude = Math.abs(this.front[this.at(k, j)]);
      if (j === k || magnitude <= largest) continue;
      best = j;
      largest = magnitude;
    }
    return best;
  }

  private largestBeside(k: number, from: number): number {
    const best = this.largestAt(k, from, this.side);
    return best === k ? 0 : Math.abs(this.front[this.at(k, best)]);
  }

  /** Eliminates those of the summed nodes that give stable pivots, and returns their number. */
  private eliminate(): number {
    const { summed } = this;
    let done = 0;
    for (let k = 0; k < summed; k++) {
      this.work += 3 * this.side;
      const a = this.loweredDiagonal(k);
      const beside = this.largestBeside(k, done);
      if (Math.abs(a) >= PIVOT_THRESHOLD * beside) {
        this.swap(done, k);
        this.eliminateOne(done, a || -Number.EPSILON);
        k = done++;
        continue;
      }
      const partner = this.largestAt(k, done, summed);
      if (partner === k) continue;
      const b = this.front[this.at(k, partner)];
      const c = this.loweredDiagonal(partner);
      const other = this.largestBeside(partner, done);
      const reach = Math.max(Math.abs(c) * beside + Math.abs(b) * other, Math.abs(b) * beside + Math.abs(a) * other);
      if (!(Math.abs(a * c - b * b) > PIVOT_THRESHOLD * reach)) continue;
      this.swap(done, k);
      this.swap(done + 1, partner === done ? k : partner);
      this.eliminateTwo(done, a, b, c);
      k = (done += 2) - 1;
    }
    return done;
  }

  private swap(p: number, q: number): void {
    if (p === q) return;
    const { front, nodes, side } = this;
    for (let k = 0; k < side; k++) {
      if (k === q) continue;
      const [one, other] = [this.at(p, k), this.at(q, k === p ? q : k)];
      const entry = front[one];
      front[one] = front[other];
      front[other] = entry;
    }
    const node = nodes[p];
    nodes[p] = nodes[q];
    nodes[q] = node;
  }

  private eliminateOne(p: number, pivot: number): void {
    if (pivot > 0) this.positive++;
    this.addColumn(p, p + 1, p, 1 / pivot, 0, Math.abs(pivot));
  }

  private eliminateTwo(p: number, a: number, b: number, c: number): void {
    const determinant = a * c - b * b;
    this.positive += determinant < 0 ? 1 : a > 0 ? 2 : 0;
    this.link[this.steps] = -b / determinant;
    this.addColumn(p, p + 2, p + 1, c / determinant, -b / determinant, Math.abs(a) + Math.abs(b));
    this.addColumn(p + 1, p + 2, p, a / determinant, -b / determinant, Math.abs(c) + Math.abs(b));
  }

  /** Makes the column `own · row p + shared · row q` of L, and subtracts it times row p from the summed rows from `rest` on. */
  private addColumn(p: number, rest: number, q: number, own: number, shared: number, size: number): void {
    const { front, nodes, side, summed, growth } = this;
    let length = this.columnStart[this.steps];
    if (length + side > this.factorValue.length) {
      this.context.checkMemory(36 * (length + side), SUBJECT);
      this.factorRow = copyInts(this.factorRow, 2 * (length + side));
      this.factorValue = copyFloats(this.factorValue, 2 * (length + side));
    }
    const source = p * side;
    for (let i = rest; i < side; i++) {
      const entry = own * front[source + i] + shared * front[q * side + i];
      if (entry === 0) continue;
      this.factorRow[length] = nodes[i];
      this.factorValue[length++] = entry;
      growth[nodes[i]] += entry * entry * size;
      this.work += side - i;
      if (i >= summed) continue;
      for (let j = i, target = i * side; j < side; j++) front[target + j] -= entry * front[source + j];
    }
    this.pivot[this.steps] = nodes[p];
    this.inverse[this.steps] = own;
    this.columnStart[++this.steps] = length;
  }

  /** Entry i of the column of L that pivot p of this front gave. `step` is that of the front's first pivot. */
  private factorEntry(step: number, p: number, done: number, i: number): number {
    if (p >= done) return 0;
    const { front, side, link } = this;
    const at = p * side + i;
    const own = this.inverse[step + p] * front[at];
    if (link[step + p] !== 0) return own + link[step + p] * front[at + side];
    return p > 0 ? own + link[step + p - 1] * front[at - side] : own;
  }

  /** Updates the rows that are not summed, with four pivots at a time, which saves most of the loads and stores. */
  private updateRest(done: number): void {
    const { front, side } = this;
    const step = this.steps - done;
    for (let p = 0; p < done; p += 4) {
      const last = done - 1;
      const row0 = p * side;
      const row1 = Math.min(p + 1, last) * side;
      const row2 = Math.min(p + 2, last) * side;
      const row3 = Math.min(p + 3, last) * side;
      for (let i = this.summed; i < side; i++) {
        const a = this.factorEntry(step, p, done, i);
        const b = this.factorEntry(step, p + 1, done, i);
        const c = this.factorEntry(step, p + 2, done, i);
        const d = this.factorEntry(step, p + 3, done, i);
        if (a === 0 && b === 0 && c === 0 && d === 0) continue;
        for (let j = i, target = i * side; j < side; j++)
          front[target + j] -= a * front[row0 + j] + b * front[row1 + j] + c * front[row2 + j] + d * front[row3 + j];
      }
    }
  }

  /** Leaves the rest of the front, delayed pivots included, with the first node whose row is not yet complete. */
  private passOn(waiting: (Contribution | undefined)[], done: number): void {
    const { front, nodes, side, summed, place } = this;
    for (let k = 0; k < side; k++) place[nodes[k]] = -1;
    if (summed === side) return;
    let parent = nodes[summed];
    for (let k = summed; k < side; k++) parent = Math.min(parent, nodes[k]);
    const [members, values] = [ints(side - done), floats(((side - done) * (side - done + 1)) / 2)];
    for (let i = done, k = 0; i < side; i++) {
      members[i - done] = nodes[i];
      for (let j = i; j < side; j++) values[k++] = front[i * side + j];
    }
    waiting[parent] = { nodes: members, values, next: waiting[parent] };
  }
}

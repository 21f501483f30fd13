import { copyInts, floats, ints } from '../base/arrays.js';

/** Node i's neighbours are `neighbour[start[i]]` up to `neighbour[start[i + 1]]`. Each edge is listed at both ends. */
export interface Graph {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
}

/**
 * A graph part of the way through elimination. An element lists its variables. A variable lists its elements, and then
 * its neighbours that are in none of them. Lists may still name nodes that are gone, whose own lists are empty.
 */
export class QuotientGraph {
  /** Every node's list, from its `start`. */
  pool: Int32Array;
  readonly start: Int32Array;
  readonly length: Int32Array;
  readonly elementCount: Int32Array;
  /** How many of the original nodes a variable stands for; 0 for any other node. */
  readonly weight: Int32Array;
  private used: number;
  /** Nodes whose mark equals `stamp` are in the set at hand. */
  private readonly mark: Float64Array;
  private stamp = 0;

  constructor({ start, neighbour }: Graph) {
    const count = start.length - 1;
    this.used = neighbour.length;
    this.pool = copyInts(neighbour, Math.ceil(1.5 * this.used) + 2 * count);
    this.start = copyInts(start);
    this.length = ints(count);
    for (let node = 0; node < count; node++) this.length[node] = start[node + 1] - start[node];
    this.elementCount = ints(count);
    this.weight = ints(count).fill(1);
    this.mark = floats(count);
  }

  remove(node: number): void {
    this.weight[node] = 0;
    this.length[node] = 0;
  }

  /** Turns a variable into the element of all its neighbours, which stay marked. It absorbs the variable's elements. */
  makeElement(pivot: number): void {
    if (this.used + this.length.length > this.pool.length) this.compact();
    const { pool, start, length } = this;
    const first = this.used;
    const variablesStart = start[pivot] + this.elementCount[pivot];
    this.stamp++;
    this.weight[pivot] = 0;
    for (let k = start[pivot]; k < variablesStart; k++) {
      const element = pool[k];
      this.collect(start[element], start[element] + length[element]);
      length[element] = 0;
    }
    this.collect(variablesStart, start[pivot] + length[pivot]);
    start[pivot] = first;
    length[pivot] = this.used - first;
  }

  /**
   * Adds the element just made to the list of one of its variables, in the place of all that it covers. `outside` is
   * each other element's weight beyond the new one. Returns the total weight that the variable reaches beyond it.
   */
  attach(variable: number, pivot: number, outside: Int32Array): number {
    const { pool, length, weight, mark, stamp } = this;
    const first = this.start[variable];
    const variablesStart = first + this.elementCount[variable];
    let beyond = 0;
    let end = first;
    for (let k = first; k < variablesStart; k++) {
      const element = pool[k];
      if (outside[element] === 0) length[element] = 0;
      if (length[element] === 0) continue;
      beyond += outside[element];
      pool[end++] = element;
    }
    const elementsEnd = end;
    for (let k = variablesStart, last = first + length[variable]; k < last; k++) {
      const neighbour = pool[k];
      if (weight[neighbour] === 0 || mark[neighbour] === stamp) continue;
      beyond += weight[neighbour];
      pool[end++] = neighbour;
    }
    // There is a free slot, since the pivot or an element that it absorbed has left the list.
    pool[end++] = pool[elementsEnd];
    pool[elementsEnd] = pivot;
    this.elementCount[variable] = elementsEnd + 1 - first;
    length[variable] = end - first;
    return beyond;
  }

  /** A node index that is the same for variables that list the same nodes. */
  hash(variable: number): number {
    let sum = 0;
    for (let k = this.start[variable], end = k + this.length[variable]; k < end; k++) sum = (sum + this.pool[k]) | 0;
    return (sum >>> 0) % this.length.length;
  }

  /** Whether two variables list the same nodes. */
  areTwins(first: number, second: number): boolean {
    const { pool, start, length, mark } = this;
    if (length[first] !== length[second]) return false;
    const stamp = ++this.stamp;
    for (let k = 0; k < length[first]; k++) mark[pool[start[first] + k]] = stamp;
    for (let k = 0; k < length[second]; k++) if (mark[pool[start[second] + k]] !== stamp) return false;
    return true;
  }

  /** Marks the unmarked variables in a stretch of the pool, and appends them to it. */
  private collect(from: number, to: number): void {
    const { pool, weight, mark, stamp } = this;
    for (let k = from; k < to; k++) {
      const variable = pool[k];
      if (weight[variable] === 0 || mark[variable] === stamp) continue;
      mark[variable] = stamp;
      pool[this.used++] = variable;
    }
  }

  /** Closes the gaps between the lists, which together are never longer than they were at first. */
  private compact(): void {
    const { pool: old, start, length } = this;
    this.pool = ints(old.length);
    this.used = 0;
    for (let node = 0; node < length.length; node++) {
      const from = start[node];
      start[node] = this.used;
      for (let k = 0; k < length[node]; k++) this.pool[this.used++] = old[from + k];
    }
  }
}

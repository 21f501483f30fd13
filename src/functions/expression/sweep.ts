import { floats, ints } from '../../base/arrays.js';
import { CONSTANT, type Expressions, VARIABLE } from '../../model/tape.js';

/**
 * Lists the operators below a node, each before its arguments, in time proportional to their number and not the tape's
 * length. A node with one parent is listed straight after it. Shared nodes wait in a heap, and the last on the tape
 * goes first, since all its parents come later on the tape than it does.
 */
export class Sweep {
  /** The operators of the last sweep. */
  readonly order: Int32Array;
  length = 0;
  /** The variables, and the nodes at which it stopped. */
  readonly leaves: Int32Array;
  leafCount = 0;
  /** One number per node, for a caller to work in. It must leave them 0. */
  readonly adjoint: Float64Array;
  /** What rounding has taken from each node's running sum. A caller must leave it 0 for all but constants. */
  readonly lost: Float64Array;
  /** How often each node is an argument or a root. */
  readonly uses: Int32Array;
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly heap: number[] = [];

  constructor(private readonly tape: Expressions) {
    const { length } = tape.operator;
    this.order = ints(length);
    this.leaves = ints(length);
    this.adjoint = floats(length);
    this.lost = floats(length);
    this.seen = ints(length);
    this.uses = ints(length);
    for (let k = 0; k < tape.argument.length; k++) this.uses[tape.argument[k]]++;
    for (let k = 0; k < tape.rows.length; k++) this.uses[tape.root[tape.rows[k]]]++;
  }

  /** Sweeps from `root`. It does not go below a node whose entry in `stops` is above `level`. */
  run(root: number, stops?: Int32Array, level = 0): void {
    const { order, heap, leaves, seen, uses } = this;
    const { operator, argumentStart, argument } = this.tape;
    const stamp = ++this.stamp;
    let length = 0;
    let leafCount = 0;
    if (operator[root] === VARIABLE || (stops && stops[root] > level)) leaves[leafCount++] = root;
    else if (operator[root] !== CONSTANT) order[length++] = root;
    for (let next = 0; next < length || heap.length > 0; next++) {
      if (next === length) order[length++] = this.pop();
      for (let k = argumentStart[order[next]], end = argumentStart[order[next] + 1]; k < end; k++) {
        const child = argument[k];
        if (operator[child] === CONSTANT) continue;
        const isLeaf = operator[child] === VARIABLE || (stops !== undefined && stops[child] > level);
        if (!isLeaf && uses[child] === 1) order[length++] = child;
        else if (seen[child] !== stamp) {
          seen[child] = stamp;
          if (isLeaf) leaves[leafCount++] = child;
          else this.push(child);
        }
      }
    }
    this.length = length;
    this.leafCount = leafCount;
  }

  private push(node: number): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1] < node; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  private pop(): number {
    const { heap } = this;
    const top = heap[0];
    const last = heap.pop() as number;
    if (heap.length === 0) return top;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1] > heap[child]) child++;
      if (heap[child] < last) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
  }
}

// An approximate minimum degree order (Amestoy, Davis and Duff). Eliminating a variable makes a clique of its
// neighbours. The clique is kept as one node, an element, in the variable's place, so the graph never grows.
import { copyInts, ints } from '../base/arrays.js';
import { DegreeQueue, NONE } from './degree-queue.js';
import { type Graph, QuotientGraph } from './quotient-graph.js';

/**
 * A variable with many neighbours is scanned whenever one of them goes, which for an arrow matrix is quadratic work.
 * Those above this degree simply go last. Unless they have 10 √n neighbours, they are at most a thousand.
 */
function hubDegree({ start }: Graph): number {
  const count = start.length - 1;
  const total = start[count];
  return Math.max(16, Math.min(10 * Math.sqrt(count), Math.max((10 * total) / count, total / 1000)));
}

class MinimumDegree {
  readonly order: Int32Array;
  private placed = 0;
  private readonly graph: QuotientGraph;
  private readonly queue: DegreeQueue;
  /** For a variable, a bound on the weight of its neighbours. For an element, the weight of its variables. */
  private readonly degree: Int32Array;
  /** For an element beside the newest one, the weight of its variables that are not in that one. */
  private readonly outside: Int32Array;
  /** The last pivot for which `outside` was worked out. */
  private readonly measuredFor: Int32Array;
  /** Twins, which have the same neighbours, are merged. Each variable heads a chain of those that it stands for. */
  private readonly nextTwin: Int32Array;
  private readonly lastTwin: Int32Array;
  /** Chains of variables whose lists have the same hash. */
  private readonly hashOf: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  /** The weight of the variables that are still to be placed. */
  private remaining = 0;

  constructor(graph: Graph) {
    const count = graph.start.length - 1;
    this.graph = new QuotientGraph(graph);
    this.queue = new DegreeQueue(count);
    this.order = ints(count);
    this.degree = copyInts(this.graph.length);
    this.outside = ints(count);
    this.measuredFor = ints(count).fill(NONE);
    this.nextTwin = ints(count).fill(NONE);
    this.lastTwin = ints(count);
    this.hashOf = ints(count);
    this.firstWithHash = ints(count).fill(NONE);
    this.nextWithHash = ints(count);

    const hubLimit = hubDegree(graph);
    for (let node = count - 1, end = count; node >= 0; node--) {
      this.lastTwin[node] = node;
      if (this.degree[node] > hubLimit) {
        this.order[--end] = node;
        this.graph.remove(node);
      } else {
        this.queue.add(node, this.degree[node]);
        this.remaining++;
      }
    }
    while (this.remaining > 0) this.eliminate(this.queue.least());
  }

  private eliminate(pivot: number): void {
    const { graph, queue, degree } = this;
    queue.remove(pivot, degree[pivot]);
    this.place(pivot);
    graph.makeElement(pivot);
    const { pool, weight } = graph;
    const from = graph.start[pivot];
    const to = from + graph.length[pivot];

    for (let k = from; k < to; k++) queue.remove(pool[k], degree[pool[k]]);
    for (let k = from; k < to; k++) this.measureElements(pool[k], pivot);
    for (let k = from; k < to; k++) this.update(pool[k], pivot);
    for (let k = from; k < to; k++) this.mergeTwins(this.hashOf[pool[k]]);

    degree[pivot] = 0;
    for (let k = from; k < to; k++) degree[pivot] += weight[pool[k]];
    for (let k = from; k < to; k++) {
      const variable = pool[k];
      if (weight[variable] === 0) continue;
      degree[variable] = Math.min(degree[variable] + degree[pivot], this.remaining) - weight[variable];
      queue.add(variable, degree[variable]);
    }
  }

  private place(variable: number): void {
    for (let twin = variable; twin !== NONE; twin = this.nextTwin[twin]) this.order[this.placed++] = twin;
    this.remaining -= this.graph.weight[variable];
  }

  private measureElements(variable: number, pivot: number): void {
    const { outside, measuredFor, degree } = this;
    const { pool, start, elementCount, weight } = this.graph;
    for (let k = start[variable], end = k + elementCount[variable]; k < end; k++) {
      const element = pool[k];
      if (measuredFor[element] !== pivot) outside[element] = degree[element];
      measuredFor[element] = pivot;
      outside[element] -= weight[variable];
    }
  }

  /** Bounds the weight of a variable's neighbours outside the new element. With none, it follows the pivot at once. */
  private update(variable: number, pivot: number): void {
    const { graph, hashOf, firstWithHash } = this;
    const beyond = graph.attach(variable, pivot, this.outside);
    if (beyond === 0) {
      this.place(variable);
      graph.remove(variable);
      return;
    }
    this.degree[variable] = Math.min(this.degree[variable], beyond);
    hashOf[variable] = graph.hash(variable);
    this.nextWithHash[variable] = firstWithHash[hashOf[variable]];
    firstWithHash[hashOf[variable]] = variable;
  }

  private mergeTwins(hash: number): void {
    const { graph, nextWithHash, lastTwin } = this;
    for (let kept = this.firstWithHash[hash]; kept !== NONE; kept = nextWithHash[kept]) {
      if (graph.weight[kept] === 0) continue;
      for (let other = nextWithHash[kept]; other !== NONE; other = nextWithHash[other]) {
        if (!graph.areTwins(kept, other)) continue;
        this.nextTwin[lastTwin[kept]] = other;
        lastTwin[kept] = lastTwin[other];
        graph.weight[kept] += graph.weight[other];
        graph.remove(other);
      }
    }
    this.firstWithHash[hash] = NONE;
  }
}

/** The nodes of a graph, in an order of elimination that keeps a Cholesky factor sparse. */
export function minimumDegreeOrder(graph: Graph): Int32Array {
  return new MinimumDegree(graph).order;
}

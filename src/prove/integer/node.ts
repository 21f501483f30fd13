// The nodes of the branch-and-bound tree, and the queue of those that are open.
import type { Split } from './branching.js';
import type { BoundChange } from './domain.js';
import type { Fixing } from './fixing.js';
import type { Certificate } from './safe-bound.js';

const NO_FIXINGS: readonly Fixing[] = [];

export class TreeNode {
  readonly depth: number;
  /** A lower bound on the objective, from its own certificate or an ancestor's. */
  bound: number;
  /** The floating-point optimum of its relaxation, or of its parent's until it is solved. */
  estimate: number;
  certificate: Certificate | undefined;
  /** Whether its certificate shows that it has no point below the cutoff. */
  isClosed = false;
  /** Bounds that hold in its children, by its reduced costs. */
  fixings: readonly Fixing[] = NO_FIXINGS;
  split: Split | undefined;
  children: readonly [down: TreeNode, up: TreeNode] | undefined;
  /** Its parent's optimal basis, while it waits in the queue. */
  start: Uint8Array | undefined;

  /** The first of the `changes` is the branch that made it, and the others follow by propagation. */
  constructor(
    readonly parent?: TreeNode,
    public changes: readonly BoundChange[] = [],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.bound = parent?.bound ?? -Infinity;
    this.estimate = parent?.estimate ?? -Infinity;
  }
}

/** A binary heap that gives the node with the least estimate. */
export class NodeQueue {
  readonly nodes: TreeNode[] = [];

  /** Ties go to the deeper node, unless the tree may be infinitely deep. */
  constructor(private readonly isFinite: boolean) {}

  push(node: TreeNode): void {
    const { nodes } = this;
    let at = nodes.length;
    for (; at > 0 && this.precedes(node, nodes[(at - 1) >> 1]); at = (at - 1) >> 1) nodes[at] = nodes[(at - 1) >> 1];
    nodes[at] = node;
  }

  pop(): TreeNode | undefined {
    const { nodes } = this;
    const [first, last] = [nodes.at(0), nodes.pop()];
    if (!last || last === first) return first;
    let at = 0;
    for (let child = 1; child < nodes.length; at = child, child = 2 * at + 1) {
      if (child + 1 < nodes.length && this.precedes(nodes[child + 1], nodes[child])) child++;
      if (!this.precedes(nodes[child], last)) break;
      nodes[at] = nodes[child];
    }
    nodes[at] = last;
    return first;
  }

  private precedes(a: TreeNode, b: TreeNode): boolean {
    return a.estimate === b.estimate
      ? a.depth !== b.depth && a.depth > b.depth === this.isFinite
      : a.estimate < b.estimate;
  }
}

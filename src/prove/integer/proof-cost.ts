// A tree is checked when its search ends, so the search must leave the time, the memory and the work that this takes.
import { getHeapStatistics } from 'node:v8';
import { Problem } from '../../base/problem.js';
import { type Rational, toDouble } from '../../exact/rational.js';
import { binaryValue } from '../doubles.js';
import type { SearchTask } from '../search.js';
import type { TreeNode } from './node.js';
import type { Tree } from './tree.js';

/** Measured averages. A term is a product in a node's certificate, and an entry is a multiplier or a bound that it keeps. */
const SECONDS = { perNode: 20e-6, perTerm: 40e-9 };
const BYTES = { perNode: 1000, perEntry: 24 };
const WORK_PER_TERM = 60;
/** A proof file is also written and read again, which multiplies the time and the memory. */
const FILE_FACTOR = 3;
/** A search that was stopped without warning may still take this long to have its tree checked. */
const SPARE_SECONDS = 3;

export class ProofCost {
  private readonly factor: number;
  /** A tree is made of ordinary objects, so the heap limits it as well as the request's memory does. */
  private readonly heapBytes = 0.7 * getHeapStatistics().total_available_size;

  constructor(
    private readonly tree: Tree,
    private readonly task: SearchTask,
  ) {
    this.factor = task.writesProof ? FILE_FACTOR : 1;
  }

  get seconds(): number {
    return this.secondsFor(this.tree.nodes, this.tree.size.terms);
  }

  /** Throws `too_large` if the tree may not grow any further. */
  checkLimits(): void {
    const { nodes, size } = this.tree;
    const bytes = this.factor * (BYTES.perNode * nodes + BYTES.perEntry * size.entries);
    this.task.context.checkMemory(bytes, 'The branch-and-bound tree');
    this.task.context.checkLimit('proofWork', WORK_PER_TERM * size.terms, 'Checking the branch-and-bound tree');
    if (bytes > this.heapBytes)
      throw new Problem('too_large', 'The branch-and-bound tree has filled the memory of its thread.');
  }

  /** The tree's bound, or a weaker one if there is no time to check it. A bound needs the nodes that are below it. */
  affordable(bound: ReturnType<Tree['bound']>): ReturnType<Tree['bound']> {
    let secondsLeft = this.task.deadline.secondsLeft() + SPARE_SECONDS;
    if (!bound || this.seconds <= secondsLeft) return bound;
    const nodes: TreeNode[] = [this.tree.root];
    for (const { children } of nodes) if (children) nodes.push(...children);
    for (const node of nodes.sort((a, b) => a.bound - b.bound)) {
      secondsLeft -= this.secondsFor(1, node.certificate?.terms ?? 0);
      if (secondsLeft < 0) return weaker(node.bound, bound);
    }
    return bound;
  }

  private secondsFor(nodes: number, terms: number): number {
    return this.factor * (SECONDS.perNode * nodes + SECONDS.perTerm * terms);
  }
}

function weaker(value: number, bound: Rational | 'infeasible'): Rational | 'infeasible' | undefined {
  if (value === -Infinity) return undefined;
  return value < (bound === 'infeasible' ? Infinity : toDouble(bound, 'down')) ? binaryValue(value) : bound;
}

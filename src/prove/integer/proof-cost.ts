// A tree is checked when its search ends, so the search must leave the time, the memory and the work that this takes.
import { getHeapStatistics } from 'node:v8';
import { Problem } from '../../base/problem.js';
import { type Rational, toDouble } from '../../exact/rational.js';
import { binaryValue } from '../doubles.js';
import type { Deadline, SearchTask } from '../search.js';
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
/** Of the time until the reply is due, the share that checking a tree and writing its file may take. */
const REPLY_SHARE = 0.8;

const factorOf = (task: SearchTask): number => (task.writesProof ? FILE_FACTOR : 1);

/** When the checking of a tree must end for the reply to be on time. */
export function checkingDeadline(task: SearchTask): Deadline {
  return task.replyDeadline.within((REPLY_SHARE * task.replyDeadline.secondsLeft()) / factorOf(task));
}

export class ProofCost {
  private readonly factor: number;
  private readonly start = { time: performance.now(), usage: process.cpuUsage() };
  private measuredAt = this.start.time;
  private slowness = 1;
  /** A tree is made of ordinary objects, so the heap limits it as well as the request's memory does. */
  private readonly heapBytes = 0.7 * getHeapStatistics().total_available_size;

  constructor(private readonly task: SearchTask) {
    this.factor = factorOf(task);
  }

  /** About how long it takes to check a tree. */
  seconds({ nodes, size }: Tree): number {
    this.measureLoad();
    return this.secondsFor(nodes, size.terms);
  }

  /** Throws `too_large` if the tree may not grow any further. */
  checkLimits({ nodes, size }: Tree): void {
    const bytes = this.factor * (BYTES.perNode * nodes + BYTES.perEntry * size.entries);
    this.task.context.checkMemory(bytes, 'The branch-and-bound tree');
    const work = this.task.writesProof ? WORK_PER_TERM * size.terms : 0;
    this.task.context.checkLimit('proofWork', work, 'Checking the branch-and-bound tree');
    if (bytes > this.heapBytes)
      throw new Problem('too_large', 'The branch-and-bound tree has filled the memory of its thread.');
  }

  /**
   * The tree's bound, or a weaker one if there is no time to check it. A weaker bound needs only the nodes whose bounds
   * are below it.
   */
  affordableBound(tree: Tree): ReturnType<Tree['bound']> {
    const bound = tree.bound();
    const { deadline, replyDeadline } = this.task;
    let secondsLeft = Math.min(deadline.secondsLeft() + SPARE_SECONDS, 0.5 * replyDeadline.secondsLeft());
    if (!bound || this.seconds(tree) <= secondsLeft) return bound;
    const nodes: TreeNode[] = [tree.root];
    for (const { children } of nodes) if (children) nodes.push(...children);
    for (const node of nodes.sort((a, b) => a.bound - b.bound).slice(1)) {
      secondsLeft -= this.secondsFor(1, node.certificate?.terms ?? 0);
      if (secondsLeft < 0) return weaker(node.bound, bound);
    }
    return bound;
  }

  /** A process that has had only a share of a processor so far can expect no more while it checks. */
  private measureLoad(): void {
    const now = performance.now();
    if (now < this.measuredAt + 1000) return;
    const { user, system } = process.cpuUsage(this.start.usage);
    this.slowness = Math.max(1, (1000 * (now - this.start.time)) / (user + system + 1));
    this.measuredAt = now;
  }

  private secondsFor(nodes: number, terms: number): number {
    return this.slowness * this.factor * (SECONDS.perNode * nodes + SECONDS.perTerm * terms);
  }
}

function weaker(value: number, bound: Rational | 'infeasible'): Rational | 'infeasible' | undefined {
  if (value === -Infinity) return undefined;
  return value < (bound === 'infeasible' ? Infinity : toDouble(bound, 'down')) ? binaryValue(value) : bound;
}

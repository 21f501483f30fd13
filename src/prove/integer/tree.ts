// Branch and bound. It dives from the open node with the least bound, and keeps a certificate at every node.
import { floorDivide } from '../../exact/integers.js';
import { compare, type Rational, toDouble } from '../../exact/rational.js';
import type { FloatSolver } from '../../solver/solver.js';
import { binaryValue } from '../doubles.js';
import type { LinearTask } from '../linear/optimizer.js';
import type { Vertex } from '../linear/vertex.js';
import { Pseudocosts, type Split } from './branching.js';
import { assumption, Domain } from './domain.js';
import { boundAt, exactCertificate, solveExactly } from './exact-bound.js';
import { type Incumbent, Unbounded } from './incumbent.js';
import { NodeLp } from './node-lp.js';
import { NodeQueue, TreeNode } from './node.js';
import { Propagator } from './propagation.js';
import type { Relaxation } from './relaxation.js';
import { type Certificate, LARGEST_INTEGER } from './safe-bound.js';

/** A value this near to an integer is not branched on until exact arithmetic shows it to be fractional. */
const INTEGRALITY_TOLERANCE = 1e-6;
/** Optimal values that agree to this share may be equal. */
const TIE = 1e-9;
/** Down to this depth, a node with no safe bound gets an exact one, so that an unfinished tree still proves a gap. */
const EXACT_DEPTH = 8;
/** A dive may take this many steps beyond one per integer variable. Among unbounded integers it might never end. */
const DIVE_STEPS = 20;

export class Tree {
  readonly root = new TreeNode();
  readonly domain: Domain;
  /** The number of nodes that have been solved. */
  nodes = 0;
  /** What the certificates hold, and about how many products it takes to check them. */
  readonly size = { entries: 0, terms: 0 };
  /** Nodes that cannot be split, since a fractional value is too large for a double. */
  readonly abandoned: TreeNode[] = [];
  /** No point is of interest unless its value is below this. */
  cutoff: Rational | undefined;
  /** The cutoff as a double, rounded up. */
  private closing = Infinity;
  private readonly propagator: Propagator;
  private readonly lp: NodeLp;
  private readonly pseudocosts: Pseudocosts;
  private readonly queue: NodeQueue;
  /** The node to solve next. The domain is its parent's, with its branch applied. */
  private next: TreeNode | undefined = this.root;
  private diveSteps = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly tools: { solver: FloatSolver; task: LinearTask },
    private readonly incumbent: Incumbent,
  ) {
    const domain = (this.domain = new Domain(relaxation));
    this.propagator = new Propagator(relaxation, domain, tools.task.deadline);
    const conflict = this.propagator.propagate();
    domain.makeGlobal();
    this.lp = new NodeLp(relaxation, domain, tools.solver);
    this.pseudocosts = new Pseudocosts(domain.lower.length);
    this.queue = new NodeQueue(relaxation.integerColumns.every((j) => domain.upper[j] - domain.lower[j] < Infinity));
    if (this.certify(this.root, conflict)) this.next = undefined;
  }

  get hasOpenNodes(): boolean {
    return this.next !== undefined;
  }

  /** The floating-point solver's opinion of `bound()`, which is quick to give. */
  get estimate(): number {
    return Math.min(this.next?.estimate ?? Infinity, this.queue.nodes.at(0)?.estimate ?? Infinity, this.closing);
  }

  /** The bound on the objective that the tree proves as it stands. */
  bound(): Rational | 'infeasible' | undefined {
    const open = [...this.queue.nodes, ...this.abandoned, ...(this.next ? [this.next] : [])];
    const least = open.reduce((bound, node) => Math.min(bound, node.bound), Infinity);
    if (least >= this.closing) return this.cutoff ?? 'infeasible';
    return least === -Infinity ? undefined : binaryValue(least);
  }

  lowerCutoff(value: Rational | undefined): void {
    if (!value || (this.cutoff && compare(value, this.cutoff) >= 0)) return;
    this.cutoff = this.relaxation.objective.roundUp(value);
    this.closing = toDouble(this.cutoff, 'up');
  }

  /** Solves one node, and chooses the next. If it throws, the tree still proves its bound. */
  advance(): void {
    const node = this.next as TreeNode;
    this.lowerCutoff(this.incumbent.value);
    const split = node.bound < this.closing ? this.solve(node) : undefined;
    this.nodes++;
    if (!split) return this.moveTo(this.queue.pop());
    const { column, floor, gains } = split;
    const down = new TreeNode(node, [assumption(column, -1, floor)]);
    const up = new TreeNode(node, [assumption(column, 1, floor + 1)]);
    const [first, second] = gains[0] < gains[1] ? [down, up] : [up, down];
    const basis = this.lp.basis();
    [node.split, node.children, second.start] = [split, [down, up], basis && new Uint8Array(basis)];
    this.queue.push(second);
    this.next = first;
    if (++this.diveSteps <= this.relaxation.integerColumns.length + DIVE_STEPS)
      return this.domain.apply(first.changes[0]);
    first.start = second.start;
    this.queue.push(first);
    this.moveTo(this.queue.pop());
  }

  private moveTo(node: TreeNode | undefined): void {
    while (node && node.bound >= this.closing) node = this.queue.pop();
    [this.next, this.diveSteps] = [node, 0];
    if (!node) return;
    const path: TreeNode[] = [];
    for (let at: TreeNode | undefined = node; at; at = at.parent) path.push(at);
    this.domain.returnToRoot();
    for (const { changes } of path.reverse()) for (const change of changes) this.domain.apply(change);
    if (node.start) this.lp.startFrom(new Int32Array(node.start));
    node.start = undefined;
  }

  /** Gives a node a certificate if that improves its bound, and says whether the node is closed. */
  private certify(node: TreeNode, certificate: Certificate | undefined, closes = false): boolean {
    if (!certificate) return false;
    const bound = this.relaxation.objective.isIntegral ? Math.ceil(certificate.value) : certificate.value;
    node.isClosed = closes || bound === Infinity || (bound >= this.closing && this.closing < Infinity);
    if (node.isClosed || bound > node.bound) {
      [node.certificate, node.bound] = [certificate, bound];
      this.size.entries += certificate.premises.length + certificate.bounds.length;
      this.size.terms += certificate.terms;
    }
    return node.isClosed;
  }

  /** Closes a node, or says how to split it. */
  private solve(node: TreeNode): Split | undefined {
    const { relaxation, domain, lp, pseudocosts, incumbent } = this;
    const { parent } = node;
    if (parent) {
      const known = domain.trail.length - 1;
      const conflict = this.propagator.propagate(node.changes[0].column);
      node.changes = domain.trail.slice(known);
      this.size.entries += 4 * node.changes.length;
      if (this.certify(node, conflict)) return undefined;
    }
    const needed = this.closing - (relaxation.objective.isIntegral ? 1 : 0);
    const { optimum, certificate } = lp.solve(needed);
    if (optimum && parent?.split) {
      pseudocosts.record(parent.split, node.changes[0].sense > 0 ? 1 : 0, optimum.value - parent.estimate);
    }
    if (this.certify(node, certificate)) return undefined;
    if (!optimum) return this.solveExactly(node);

    const { value, x } = optimum;
    node.estimate = value;
    const splits: Split[] = [];
    for (const j of relaxation.integerColumns) {
      const isInside = x[j] > domain.lower[j] && x[j] < domain.upper[j];
      if (isInside && Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY_TOLERANCE)
        splits.push(pseudocosts.splitAt(j, x[j]));
    }
    if (splits.length === 0 && relaxation.integerColumns.length === domain.lower.length) {
      incumbent.offerRounded(x);
      this.lowerCutoff(incumbent.value);
      if (this.certify(node, certificate)) return undefined;
    }
    // A tie closes a node, unless the objective is integral and must exceed the integer below the cutoff.
    const threshold = needed + (relaxation.objective.isIntegral ? 1 : -1) * TIE * (1 + Math.abs(value));
    if (splits.length === 0 || value >= threshold) return this.solveExactly(node);
    if (!certificate && node.depth <= EXACT_DEPTH && !this.solveExactly(node)) return undefined;
    return pseudocosts.choose(splits, lp, lp.basis(), value, threshold);
  }

  private solveExactly(node: TreeNode): Split | undefined {
    const { relaxation, domain, incumbent } = this;
    const closes = (vertex: Vertex): boolean => {
      const bound = this.cutoff && boundAt(relaxation, vertex);
      return !!bound && compare(bound, this.cutoff as Rational) >= 0;
    };
    const found = solveExactly(relaxation.restricted(domain.lower, domain.upper), this.tools, this.lp.basis(), closes);
    if (found.kind === 'unbounded') throw new Unbounded(relaxation.form.point(found.direction));
    if (found.kind === 'infeasible') {
      this.certify(node, exactCertificate(relaxation, domain, found.ray));
      return undefined;
    }
    const { vertex } = found;
    const bound = boundAt(relaxation, vertex);
    const certificate = exactCertificate(relaxation, domain, vertex.reducedCosts, bound);
    if (this.certify(node, certificate, closes(vertex))) return undefined;

    const point = relaxation.form.point(vertex.values);
    const { numerators, denominator } = point;
    const fractional = relaxation.integerColumns.filter((j) => numerators[j] % denominator !== 0n);
    if (fractional.length === 0) {
      incumbent.offer(point);
      this.lowerCutoff(incumbent.value);
      if (this.certify(node, certificate, closes(vertex))) return undefined;
    }
    node.estimate = Math.max(node.estimate, certificate.value);
    const splits = fractional.flatMap((column) => {
      const floor = Number(floorDivide(numerators[column], denominator));
      return Math.abs(floor) < LARGEST_INTEGER ? this.pseudocosts.splitAt(column, floor + 0.5) : [];
    });
    if (splits.length > 0) return this.pseudocosts.choose(splits, this.lp, undefined, node.estimate, Infinity);
    this.abandoned.push(node);
    return undefined;
  }
}

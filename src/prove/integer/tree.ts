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
  /** The integer columns that lack a bound at the root. */
  readonly unbounded: ReadonlySet<number>;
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
    readonly relaxation: Relaxation,
    private readonly tools: { solver: FloatSolver; task: LinearTask },
    private readonly incumbent: Incumbent,
  ) {
    const domain = (this.domain = new Domain(relaxation));
    this.propagator = new Propagator(relaxation, domain, tools.task.deadline);
    const conflict = this.propagator.propagate();
    domain.makeGlobal();
    this.lp = new NodeLp(relaxation, domain, tools.solver);
    this.pseudocosts = new Pseudocosts(domain.lower.length);
    this.unbounded = new Set(relaxation.integerColumns.filter((j) => domain.upper[j] - domain.lower[j] === Infinity));
    this.queue = new NodeQueue(this.unbounded.size === 0);
    if (this.certify(this.root, conflict)) this.next = undefined;
  }

  get hasOpenNodes(): boolean {
    return this.next !== undefined;
  }

  /** Whether the tree is so deep that it may be following unbounded integers without end. */
  get isRunningAway(): boolean {
    return this.unbounded.size > 0 && (this.next?.depth ?? 0) > this.longestDive;
  }

  private get longestDive(): number {
    return this.relaxation.branchable.length + DIVE_STEPS;
  }

  /** The floating-point solver's estimate of `bound()`, which is cheap to compute. */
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
    const { variable, floor, gains } = split;
    const form = this.relaxation.formAt(variable);
    const down = new TreeNode(node, [assumption(variable, -1, floor, form)]);
    const up = new TreeNode(node, [assumption(variable, 1, floor + 1, form)]);
    const [first, second] = gains[0] < gains[1] ? [down, up] : [up, down];
    const basis = this.lp.basis();
    [node.split, node.children, second.start] = [split, [down, up], basis && new Uint8Array(basis)];
    this.queue.push(second);
    this.next = first;
    if (++this.diveSteps <= this.longestDive) return this.domain.apply(first.changes[0]);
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
    for (const { changes, fixings } of path.reverse()) {
      for (const change of changes) this.domain.apply(change);
      for (const change of fixings) this.domain.apply(change);
    }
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
      const conflict = this.propagator.propagate([node.changes[0], ...parent.fixings]);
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
    for (const j of relaxation.branchable) {
      const isInside = x[j] > domain.lower[j] && x[j] < domain.upper[j];
      if (isInside && Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY_TOLERANCE)
        splits.push(pseudocosts.splitAt(j, x[j]));
    }
    if (splits.length === 0 && relaxation.integerColumns.length === relaxation.isInteger.length) {
      incumbent.offerRounded(x);
      this.lowerCutoff(incumbent.value);
      if (this.certify(node, certificate)) return undefined;
    }
    // A tie closes a node, unless the objective is integral and must exceed the integer below the cutoff.
    const threshold = needed + (relaxation.objective.isIntegral ? 1 : -1) * TIE * (1 + Math.abs(value));
    if (splits.length === 0 || value >= threshold) return this.solveExactly(node);
    // A dive starts at the least bound, which must be proved if an unfinished tree is to show a gap.
    if (!certificate && this.diveSteps === 0 && this.boundExactly(node)) return undefined;
    if (certificate) node.fixings = lp.fixings(certificate, needed);
    const split = pseudocosts.choose(this.preferred(splits), lp, lp.basis(), value, threshold);
    for (const fixing of node.fixings) domain.apply(fixing);
    this.size.entries += 4 * node.fixings.length;
    return split;
  }

  /** With forms to branch on, an unbounded variable is the last resort. */
  private preferred(splits: Split[]): Split[] {
    const bounded = this.relaxation.forms ? splits.filter(({ variable }) => !this.unbounded.has(variable)) : [];
    return bounded.length > 0 ? bounded : splits;
  }

  /** Gives a node an exact bound, which need not be its optimum, and says whether that closes it. */
  private boundExactly(node: TreeNode): boolean {
    const { relaxation, domain } = this;
    const hasBound = (vertex: Vertex): boolean => boundAt(relaxation, vertex) !== undefined;
    const found = solveExactly(
      relaxation.restricted(domain.lower, domain.upper),
      this.tools,
      this.lp.basis(),
      hasBound,
    );
    if (found.kind !== 'solved') return !this.solveExactly(node);
    const { vertex } = found;
    return this.certify(node, exactCertificate(relaxation, domain, vertex.reducedCosts, boundAt(relaxation, vertex)));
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

    const { numerators } = vertex.values;
    // Every branchable variable has the unit of the columns.
    const denominator = vertex.values.denominator * relaxation.program.unit[0];
    const fractional = relaxation.branchable.filter((k) => numerators[k] % denominator !== 0n);
    if (fractional.length === 0) {
      incumbent.offer(relaxation.form.point(vertex.values));
      this.lowerCutoff(incumbent.value);
      if (this.certify(node, certificate, closes(vertex))) return undefined;
    }
    node.estimate = Math.max(node.estimate, certificate.value);
    const splits = fractional.flatMap((variable) => {
      const floor = Number(floorDivide(numerators[variable], denominator));
      return Math.abs(floor) < LARGEST_INTEGER ? this.pseudocosts.splitAt(variable, floor + 0.5) : [];
    });
    if (splits.length > 0)
      return this.pseudocosts.choose(this.preferred(splits), this.lp, undefined, node.estimate, Infinity);
    this.abandoned.push(node);
    return undefined;
  }
}

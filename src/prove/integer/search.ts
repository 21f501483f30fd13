// Decides a linear integer model: points from the user's x and from HiGHS, and a bound from branch and bound.
import { Fault } from '../../checker/errors.js';
import { type Rational, toDouble } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';
import { type FloatSolver, withSolver } from '../../solver/solver.js';
import { binaryValue, decimalValue } from '../doubles.js';
import { optimizeWith } from '../linear/optimizer.js';
import { decideLinear } from '../linear/search.js';
import { OutOfTime, type Search, type SearchTask } from '../search.js';
import { boundedForms } from './bounded-forms.js';
import { MipHeuristic } from './heuristic.js';
import { Incumbent, Unbounded } from './incumbent.js';
import { derive, type Lemma } from './lemmas.js';
import type { TreeNode } from './node.js';
import { checkingDeadline, ProofCost } from './proof-cost.js';
import { continuousModel, Relaxation } from './relaxation.js';
import { lemmaOfTree } from './tree-proof.js';
import { Tree } from './tree.js';

/**
 * Many models need nothing else, so the tree first runs alone for this many seconds and nodes, within this fraction of
 * the time.
 */
const FIRST_ROUND = { seconds: 1, nodes: 30, share: 0.05 };
/** One round of the integer solver may take this share of the time left. */
const HEURISTIC_SHARE = 0.3;
/** After a round of the integer solver, the tree runs for this many times as long as the whole search so far. */
const TREE_TURN = 3;
/** Once a claim about a value is decided, the search goes on for this long, in case the optimum is near. */
const GRACE_SECONDS = 1;
/** Finding bounded forms takes one exact solve per unbounded integer, so it is not tried with more than this many. */
const MOST_UNBOUNDED = 200;

export const searchInteger: Search = (task) =>
  withSolver(task, (solver) => {
    try {
      const isUnbounded = task.claim === 'dual_infeasible' && decideRelaxation(task, solver);
      if (!isUnbounded) return new IntegerSearch(task, solver, false).run();
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      task.submit({ claim: 'dual_infeasible', x: error.direction });
    }
    // With an unbounded ray, the model is unbounded if it has a point at all.
    new IntegerSearch(task, solver, true).run();
  });

/**
 * Hands over what the relaxation proves with witnesses of format 1, and says whether it has an unbounded ray. Their
 * multipliers cannot use the bounds of a `ZeroOne` set, so if one does, those bounds are left out in a second try.
 */
function decideRelaxation(task: SearchTask, solver: FloatSolver, keepsZeroOne = true): boolean {
  let [isUnbounded, isRefused] = [false, false];
  const submit: SearchTask['submit'] = (witness) => {
    if (witness.claim === 'primal_feasible') return;
    const { dualFeasible, fault } = task.attempt(witness);
    isUnbounded ||= dualFeasible === false;
    isRefused ||= fault !== undefined;
  };
  const exact = continuousModel(task.exact, keepsZeroOne);
  decideLinear({ ...task, exact, submit, x: undefined, y: undefined, target: undefined }, solver);
  return isUnbounded || (isRefused && keepsZeroOne && decideRelaxation(task, solver, false));
}

class IntegerSearch {
  private readonly relaxation: Relaxation;
  private readonly incumbent: Incumbent;
  private readonly heuristic: MipHeuristic;
  private readonly cost: ProofCost;
  private readonly start = performance.now();
  /** The claimed value in the search's units, and the values that are within its tolerance. */
  private readonly target?: { exact: Rational; least: number; most: number };
  /** When the claim was found to be decided, in seconds from the start. */
  private decidedAt = Infinity;
  /** When the integer solver gets its next turn, likewise. */
  private nextRound: number;
  private formsHadCutoff: boolean | undefined;

  constructor(
    private readonly task: SearchTask,
    private readonly solver: FloatSolver,
    private readonly isUnbounded: boolean,
  ) {
    this.relaxation = new Relaxation(task.exact, isUnbounded);
    this.incumbent = new Incumbent(this.relaxation, { solver, task });
    this.nextRound = FIRST_ROUND.share * task.deadline.secondsLeft();
    this.cost = new ProofCost(task);
    this.heuristic = new MipHeuristic(this.relaxation, solver, this.incumbent);
    if (task.target && !isUnbounded) {
      const { objective } = this.relaxation;
      const exact = objective.fromModel(decimalValue(task.target.value));
      // Twice the tolerance, so that rounding here cannot end the search before the verdict is sure.
      const within = (2 * task.target.within) / Math.abs(objective.scale);
      this.target = { exact, least: toDouble(exact, 'down') - within, most: toDouble(exact, 'up') + within };
    }
  }

  private get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  private get needsOnlyPoint(): boolean {
    return this.isUnbounded || this.task.claim === 'primal_feasible' || this.task.claim === 'primal_infeasible';
  }

  run(): void {
    const { task, relaxation, solver, incumbent } = this;
    if (relaxation.contradiction) {
      this.submit([relaxation.contradiction]);
      return this.tryRelaxation();
    }
    if (task.x && task.claim !== 'dual_infeasible') incumbent.repair(task.x);
    if (incumbent.point && this.needsOnlyPoint) return;
    let tree = new Tree(relaxation, { solver, task }, incumbent);
    try {
      for (let forms; (forms = this.grow(tree));) {
        tree = new Tree(new Relaxation(task.exact, this.isUnbounded, forms), { solver, task }, incumbent);
      }
    } catch (error) {
      if (!(error instanceof Unbounded)) this.handOver(tree);
      throw error;
    }
    this.handOver(tree);
    if (!tree.hasOpenNodes) this.tryRelaxation(tree.root);
    if (tree.abandoned.length > 0) {
      const message =
        'An integer variable takes a value above 2^52, which is too large to branch on. Rescale or bound it.';
      task.obstacle('bounds_too_wide', message);
    }
  }

  /** Grows a tree until the search may end, or until it finds forms that a new tree should branch on. */
  private grow(tree: Tree): LinearForm[] | undefined {
    const { task, heuristic, cost, target } = this;
    while (tree.hasOpenNodes && !this.isFinished(tree)) {
      cost.checkLimits(tree);
      const secondsLeft = task.deadline.secondsLeft() - cost.seconds(tree);
      if (secondsLeft <= 0) throw new OutOfTime();
      const forms = tree.isRunningAway ? this.findForms(tree) : undefined;
      if (forms) return forms;
      if (tree.nodes === FIRST_ROUND.nodes && !heuristic.hasRun) {
        this.nextRound = Math.min(this.nextRound, FIRST_ROUND.seconds);
      }
      if (this.seconds < this.nextRound || heuristic.isExhausted || this.decidedAt < Infinity) {
        this.report('Branching', tree);
        tree.advance();
        continue;
      }
      this.report('Looking for a better point', tree);
      heuristic.run(HEURISTIC_SHARE * secondsLeft, this.needsOnlyPoint ? Infinity : (target?.least ?? -Infinity));
      this.nextRound = (1 + TREE_TURN) * this.seconds;
    }
    return undefined;
  }

  /** The bounded forms are sought once, and once more when the first point cuts off further directions. */
  private findForms({ unbounded }: Tree): LinearForm[] | undefined {
    const hasCutoff = this.incumbent.point !== undefined;
    if (this.formsHadCutoff === hasCutoff || unbounded.size > MOST_UNBOUNDED) return undefined;
    this.formsHadCutoff = hasCutoff;
    return boundedForms(this.relaxation.program, [...unbounded], hasCutoff, optimizeWith(this.solver, this.task));
  }

  /** Whether the search may stop short of the optimum. */
  private isFinished(tree: Tree): boolean {
    const { task, incumbent, target, seconds } = this;
    if (this.needsOnlyPoint) return incumbent.point !== undefined || (!!task.isRefuted && seconds > GRACE_SECONDS);
    if (task.claim === 'dual_feasible' && target && seconds > GRACE_SECONDS) tree.lowerCutoff(target.exact);
    if (this.decidedAt === Infinity && this.isDecided(tree)) this.decidedAt = seconds;
    return seconds > this.decidedAt + GRACE_SECONDS;
  }

  private isDecided(tree: Tree): boolean {
    const { task, incumbent, target } = this;
    if (task.isRefuted || (target && incumbent.approximateValue < target.least)) return true;
    if (!target) return task.claim !== 'optimal' && incumbent.point !== undefined && tree.root.bound > -Infinity;
    // A value that is too good is refuted by the bound, which takes a pass over the open nodes to find.
    if (task.claim !== 'optimal' || tree.estimate <= target.most || tree.nodes % 256 !== 1) return false;
    const bound = tree.bound();
    return typeof bound === 'object' && toDouble(bound) > target.most;
  }

  private report(stage: string, tree: Tree): void {
    const { objective } = this.relaxation;
    const best = this.incumbent.approximateValue;
    const [bound, value] = [Math.min(tree.estimate, best), best].map((figure) =>
      Number.isFinite(figure) && !this.isUnbounded ? objective.toModel(figure) : undefined,
    );
    const [lower, upper] = objective.scale > 0 ? [bound, value] : [value, bound];
    this.task.progress(stage, { lower, upper, nodes: tree.nodes });
  }

  private handOver(tree: Tree): void {
    const { objective, roundedBounds } = tree.relaxation;
    tree.lowerCutoff(this.incumbent.value);
    const bound = this.cost.affordableBound(tree);
    if (!bound || (bound !== 'infeasible' && this.needsOnlyPoint && (this.incumbent.point ?? this.isUnbounded))) return;
    this.report('Checking the tree', tree);
    const { root } = tree;
    // The root's own bound comes first, and stands even if the time runs out while the rest is checked.
    const isBetter = bound !== 'infeasible' && Number.isFinite(root.bound) && root.bound < toDouble(bound, 'down');
    const bounds = [...(isBetter ? [binaryValue(root.bound)] : []), bound === 'infeasible' ? undefined : bound];
    const conclusions = bounds.map((each) => lemmaOfTree(root, objective, each));
    this.submit([...roundedBounds, ...tree.domain.globalLemmas(), ...conclusions]);
  }

  private submit(lemmas: readonly Lemma[]): void {
    try {
      derive(lemmas, this.task.openDerivation(), checkingDeadline(this.task));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.task.context.warn('witness_refused', `A step of the search's tree is left out, since ${error.message}.`);
    }
  }

  /**
   * The relaxation alone may prove as much as the tree did. Its proof then fits format 1, and its conflict is
   * irreducible. It also tells whether an infeasible model's dual is feasible. A failure here is not reported as an
   * obstacle.
   */
  private tryRelaxation(root?: TreeNode): void {
    const { task, incumbent } = this;
    const value = incumbent.approximateValue;
    const isWorthTrying = incumbent.point
      ? root && !this.needsOnlyPoint && root.estimate >= value - 1e-6 * (1 + Math.abs(value))
      : !root?.children || task.claim === 'dual_feasible';
    try {
      if (isWorthTrying && task.claim !== 'dual_infeasible') decideRelaxation(task, this.solver);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }
}

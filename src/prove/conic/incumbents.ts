// Hands witnesses to the checker, and keeps the best that it has accepted on each side.
import type { Witness } from '../../exact/model.js';
import { compare, type ExactVector, type Rational, toDouble } from '../../exact/rational.js';
import { modelDegree } from '../../functions/degree.js';
import { rowWeights } from '../../sets/of-model.js';
import { setsOf } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';
import type { SearchTask } from '../search.js';
import type { Side } from './cones/cone.js';
import { exactMultipliers } from './exact/dual.js';
import { exactPoint, looksInside } from './exact/primal.js';
import type { Guess, ScaledProblem } from './interior-point/problem.js';

/** A witness of the primal side needs only x. One of the dual side needs y, and x if anything is quadratic. */
export interface Vectors {
  readonly x: ExactVector;
  readonly y?: ExactVector;
}

/** Bounds this near each other, relative to their size, are not worth more work unless the verdict needs it. */
const NARROW = 5e-7;
const FAIR = 1e-4;
/** The target gap is this fraction of the width that would suffice, since the answer has an error of its own. */
const AIM = 0.05;

export class Incumbents {
  readonly isQuadratic: boolean;
  readonly sets: readonly ModelSet[];
  /** The diagonal of W, the weight of each row in its cone's scalar product. */
  readonly weights: Float64Array;
  /** The exact interpretations of the answer that have been checked. */
  readonly readings = new Set<string>();
  /** The last witness of each side that the checker has accepted. */
  readonly accepted: Partial<Record<Side, Vectors>> = {};
  private lower?: Rational;
  private upper?: Rational;

  constructor(
    readonly task: SearchTask,
    /** Whether the witnesses are rays. */
    readonly rays: boolean,
  ) {
    this.isQuadratic = modelDegree(task.model) > 1;
    this.sets = setsOf(task.model, task.context);
    this.weights = rowWeights(task.model, this.sets);
  }

  /** Makes one side of a scaled guess exact, and has it checked. It is `inexact` if it never reached the checker. */
  offerRounded(problem: ScaledProblem, side: Side, guess: Guess): 'accepted' | 'refused' | 'inexact' {
    this.task.progress('Making the equations hold exactly');
    const x = side === 'primal' ? exactPoint(problem, guess.x, this.task) : undefined;
    const vectors =
      side === 'dual'
        ? exactMultipliers(problem, guess, this.weights, this.task)
        : x && looksInside(problem, x) && { x };
    if (!vectors) return 'inexact';
    return this.offer(side, vectors) ? 'accepted' : 'refused';
  }

  /** Whether the checker accepts a witness. x may end in variables that the search has added. */
  offer(side: Side, { x: whole, y }: Vectors): boolean {
    const x = { ...whole, numerators: whole.numerators.slice(0, this.task.exact.variables.length) };
    let witness: Witness;
    if (!y) witness = { claim: this.rays ? 'dual_infeasible' : 'primal_feasible', x };
    else if (this.rays) witness = { claim: 'primal_infeasible', y };
    else witness = { claim: 'dual_feasible', y, ...(this.isQuadratic && { x }) };
    this.task.deadline.check();
    this.task.progress('Checking a witness exactly');
    const { fault, lower, upper } = this.task.attempt(witness);
    if (fault !== undefined) return false;
    if (lower && !(this.lower && compare(lower, this.lower) < 0)) this.lower = lower;
    if (upper && !(this.upper && compare(upper, this.upper) > 0)) this.upper = upper;
    this.accepted[side] = { x, y };
    return true;
  }

  get isExact(): boolean {
    return this.lower !== undefined && this.upper !== undefined && compare(this.lower, this.upper) === 0;
  }

  /** The distance between the bounds, and NaN without both. */
  get width(): number {
    return this.lower && this.upper ? toDouble(this.upper) - toDouble(this.lower) : NaN;
  }

  /** Whether the bounds leave it open if the claimed value is right. */
  get isUndecided(): boolean {
    const { target } = this.task;
    if (!target) return false;
    const [lower, upper] = [
      this.lower ? toDouble(this.lower) : -Infinity,
      this.upper ? toDouble(this.upper) : Infinity,
    ];
    const [least, most] = [target.value - target.within, target.value + target.within];
    return lower <= most && upper >= least && !(lower >= least && upper <= most);
  }

  /** Whether both bounds exist, and tighter ones would add little. */
  get isSettled(): boolean {
    return this.isExact || (this.width <= NARROW * (1 + Math.abs(this.bound('primal'))) && !this.isUndecided);
  }

  /** Whether no feasible point is known that is as good as the claimed value, though there may be one. */
  get fallsShort(): boolean {
    const { target, exact } = this.task;
    if (!this.accepted.primal) return true;
    const claimed = target ? (exact.sense === 'max' ? -target.value : target.value) + target.within : Infinity;
    return this.isUndecided && this.bound('primal') > claimed;
  }

  /** Whether the bounds agree to a few digits. */
  get isFair(): boolean {
    return this.width <= FAIR * (1 + Math.abs(this.bound('primal')));
  }

  /** Whether the bounds are as near as was aimed at, and the claimed value lies just at the edge of its tolerance. */
  get isNearMiss(): boolean {
    return this.isUndecided && this.width <= 4 * this.targetGap(this.bound('primal'));
  }

  /** One side's best bound, in the sign of a minimization, or NaN. */
  bound(side: Side): number {
    const isMax = this.task.exact.sense === 'max';
    const bound = (side === 'primal') === isMax ? this.lower : this.upper;
    return bound ? (isMax ? -1 : 1) * toDouble(bound) : NaN;
  }

  /**
   * The duality gap to aim at, where the objective, as minimized, has about this value. Once the dual's bound is
   * final, a gap far below the distance to that bound gains nothing.
   */
  targetGap(objective: number, isDualFinal = false): number {
    const narrow = AIM * Math.min(2 * NARROW * (1 + Math.abs(objective)), this.task.target?.within || Infinity);
    return Math.max(narrow, isDualFinal ? 2 * AIM * (objective - this.bound('dual')) : 0);
  }
}

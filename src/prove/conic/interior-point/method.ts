// An infeasible primal-dual interior-point method, put to three uses: following the central path to the optimum,
// projecting onto the equations of one side, and a phase one that tells whether a side has an interior.
import { floats } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import type { SearchTask } from '../../search.js';
import { addMultiple, dot } from '../../../linalg/vectors.js';
import { type BySide, type Side, SIDES } from '../cones/cone.js';
import type { Program } from '../program/program.js';
import { NewtonSystem, type Point } from './newton.js';
import { Iterate, residualsAt, shifted, slacksAt, violation } from './iterate.js';
import { ScaledProblem } from './problem.js';

/** The iterates at which one side was feasible to within rounding, last first. */
export interface FeasibleIterates {
  readonly points: Point[];
  /** Whether the last one reached the target gap. */
  converged: boolean;
}

/** The duality gap to reach, given the value of the objective. */
export type TargetGap = (objective: number) => number;

const MOST_STEPS = 80;
/** A residual of this size is rounding error. */
const FEASIBLE = 1e-13;
/** A full step leaves at most this share of a residual. */
const REMOVED = 1e-3;
/** A side that is not wanted may keep a residual of this size, which perturbs the objective of the other side. */
const TOLERATED = 1e-8;
/** The method has stalled if this many steps together do not halve its measure of progress. */
const PATIENCE = 6;
/** After a shift below this, `PATIENCE` short steps in a row mean that a larger shift would be quicker. */
const WARM = 1e-3;
/** If a side has an interior, a full step comes before the ratio of its residual to μ has fallen by this factor. */
const NO_INTERIOR = 1e-5;
/** Phase one reduces its residual by this factor, which is about the error of the face that it finds. */
const PHASE_ONE_REDUCTION = 1e-8;

const SMALL_OBJECTIVE = 1e-3;
const FIRST_CENTERING = 0.3;

/**
 * The centering parameter σ, which is the share of the gap that the next step aims at. It is smaller after a long step.
 * It stays large until the iterate is feasible, since a full step is possible only far enough from the boundary.
 */
function nextCentering(length: number, isFeasible: boolean): number {
  return Math.max(isFeasible ? 0 : 0.4, length === 1 ? 0.05 : Math.min(0.9, 0.1 + 1.5 * (1 - length) ** 2));
}

/** Adds a measure of progress to its history, and tells whether it has stopped falling. */
function hasStalled(history: number[], measure: number): boolean {
  const count = history.push(measure);
  return count > MOST_STEPS || !(measure < (history[count - 1 - PATIENCE] ?? Infinity) / 2);
}

export class InteriorPointMethod {
  readonly problem: ScaledProblem;
  /** How far the guess is from each side's equations and cones. */
  readonly errors: BySide<number>;
  /** How far it is outside the cones, on either side. */
  private readonly outside: number;
  readonly task: SearchTask;
  private readonly slacks: Float64Array;
  private system?: NewtonSystem;

  constructor(program: Program, task: SearchTask) {
    const problem = (this.problem = new ScaledProblem(program, task.deadline));
    const { guess } = problem;
    this.task = task;
    this.slacks = slacksAt(problem, guess.x);
    const { primal, dual } = residualsAt(problem, guess, this.slacks);
    const outside = { primal: violation(problem, 'primal', this.slacks), dual: violation(problem, 'dual', guess.y) };
    this.outside = Math.max(outside.primal, outside.dual);
    this.errors = {
      primal: Math.max(largestMagnitude(primal), outside.primal),
      dual: Math.max(largestMagnitude(dual), outside.dual),
    };
  }

  /** The least shift from which `followPath` is likely to succeed. */
  firstShift(wanted: readonly Side[], target: TargetGap): number {
    const { guess, degree } = this.problem;
    const gap = Math.max(this.scaledTarget(target, guess.x), Math.abs(dot(this.slacks, guess.y)));
    const counted = SIDES.filter((side) => wanted.includes(side) || this.errors[side] > TOLERATED);
    const errors = counted.map((side) => 2 * this.errors[side]);
    return Math.max(2 * this.outside, ...errors, (0.1 * gap) / Math.max(1, degree));
  }

  /**
   * Starts from the shifted guess, and runs until the `wanted` sides are feasible and the gap has reached its
   * target. Another side's residual only falls with the gap, so that side needs no interior.
   */
  followPath(shift: number, wanted: readonly Side[], target: TargetGap): BySide<FeasibleIterates> {
    const { problem } = this;
    const { guess } = problem;
    const iterate = this.startAt(shifted(problem, this.slacks, shift), shifted(problem, guess.y, shift));
    const found: BySide<FeasibleIterates> = {
      primal: { points: [], converged: false },
      dual: { points: [], converged: false },
    };
    const active = new Set(wanted);
    const first = { primal: iterate.error('primal') / iterate.gap, dual: iterate.error('dual') / iterate.gap };
    const history: number[] = [];
    let [aim, centering, shortSteps] = [this.scaledTarget(target, guess.x), FIRST_CENTERING, 0];
    while (active.size > 0) {
      const gap = Math.max(aim, centering * iterate.gap);
      const share = (side: Side): number => (active.has(side) ? 1 : Math.max(0, 1 - gap / iterate.gap || 0));
      iterate.step(gap, { primal: share('primal'), dual: share('dual') });
      aim = this.scaledTarget(target, iterate.point.x);

      let left = Math.max(iterate.gap, aim);
      for (const side of active) {
        const lacksInterior =
          problem.products.length === 0 && iterate.error(side) < NO_INTERIOR * first[side] * iterate.gap;
        if (this.isFeasible(iterate, side, found[side].points.length > 0)) found[side].points.unshift(iterate.point);
        else if (lacksInterior) active.delete(side);
        else left *= Math.max(1, iterate.error(side) / FEASIBLE);
      }
      if (iterate.gap <= 2 * aim && [...active].every((side) => found[side].points[0] === iterate.point)) {
        for (const side of active) found[side].converged = true;
        break;
      }

      const shortest = Math.min(iterate.lengths.primal, iterate.lengths.dual);
      const hasFeasible = [...active].every((side) => found[side].points.length > 0);
      centering = nextCentering(shortest, hasFeasible);
      shortSteps = hasFeasible || shortest > 0.5 ? 0 : shortSteps + 1;
      if (hasStalled(history, left) || (shift < WARM && shortSteps >= PATIENCE)) break;
    }
    return found;
  }

  /** A feasible point near one side's shifted guess: its projection in the barrier's metric. */
  project(shift: number, side: Side): Point | undefined {
    const { problem } = this;
    const own = shifted(problem, side === 'primal' ? this.slacks : problem.guess.y, shift);
    const other = floats(own.length);
    for (const { cone, start, end } of problem.blocks) {
      if (cone) addMultiple(other.subarray(start, end), shift, cone.negativeGradient(side, own.subarray(start, end)));
    }
    const iterate = side === 'primal' ? this.startAt(own, other) : this.startAt(other, own);
    return this.restoreFeasibility(iterate, side, NO_INTERIOR, side === 'primal' ? 1 : 0) ? iterate.point : undefined;
  }

  /**
   * Steps from the cones' centres towards one side's equations. If that side has an interior, a point of it is found.
   * If not, the other side diverges along a direction that is orthogonal to every feasible point, and exposes a face.
   */
  phaseOne(
    side: Side,
    reduction = PHASE_ONE_REDUCTION,
  ): { readonly point: Point } | { readonly exposing: Float64Array } {
    const centres = shifted(this.problem, floats(this.slacks.length), 1);
    const iterate = this.startAt(centres, centres.slice());
    if (this.restoreFeasibility(iterate, side, reduction, 0)) return { point: iterate.point };
    return { exposing: side === 'primal' ? iterate.point.y : iterate.point.s };
  }

  private scaledTarget(target: TargetGap, x: Float64Array): number {
    // The target has an absolute part, which any point would meet if the objective is tiny.
    return target(this.problem.objectiveAt(x)) / Math.max(this.problem.objectiveUnit, SMALL_OBJECTIVE);
  }

  private startAt(s: Float64Array, y: Float64Array): Iterate {
    const { problem } = this;
    this.system ??= new NewtonSystem(problem, this.task);
    return new Iterate(problem, this.system, { x: problem.guess.x, s, y: y.fill(-1, problem.objectiveRow) });
  }

  /** Removes one side's residual at a constant μ, and gives up once only the share `reduction` of it is left. */
  private restoreFeasibility(iterate: Iterate, side: Side, reduction: number, damping: number): boolean {
    const shares = { primal: 0, dual: 0, [side]: 1 };
    const [gap, first] = [iterate.gap, iterate.error(side)];
    const history: number[] = [];
    do {
      iterate.step(gap, shares, damping);
      if (this.isFeasible(iterate, side, false)) return true;
      // Only quadratic rows need further full steps.
      if (iterate.lengths[side] === 1 && this.problem.products.length === 0) return false;
    } while (
      (iterate.lengths[side] === 1 || iterate.error(side) > reduction * first) &&
      !hasStalled(history, iterate.error(side))
    );
    return false;
  }

  /**
   * A full step should meet linear equations. But close to a face that holds every feasible point, the solver's
   * regularization lets a full step through that leaves the residual as it was.
   */
  private isFeasible(iterate: Iterate, side: Side, wasFeasible: boolean): boolean {
    const { products, degree } = this.problem;
    if (!wasFeasible && iterate.lengths[side] < 1) return false;
    const margin = (0.1 * iterate.gap) / degree || 0;
    const linear = wasFeasible ? margin : Math.min(margin, REMOVED * iterate.lastErrors[side]);
    const allowed = products.length > 0 ? FEASIBLE * largestMagnitude(iterate.point.x) ** 2 : linear;
    return iterate.error(side) <= Math.max(FEASIBLE, allowed);
  }
}

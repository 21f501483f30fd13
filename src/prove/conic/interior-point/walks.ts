// The three ways in which the search walks: towards the optimum, onto the equations of one side, and towards the
// middle of one side, to learn whether it has an interior.
import { floats } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import type { SearchTask } from '../../search.js';
import { addMultiple, dot } from '../../../linalg/vectors.js';
import type { Side } from '../cones/cone.js';
import { NewtonSystem, type Point } from './newton.js';
import { type BySide, Path, residualsAt, SIDES, slacksAt, stepInward, violation } from './path.js';
import type { ScaledProblem } from './problem.js';

/** The points of a walk at which one side was feasible to rounding, best first. */
export interface Findings {
  readonly points: Point[];
  /** Whether the first is as good as was asked. */
  arrived: boolean;
}

/** The duality gap to reach, where the objective has a given value. */
export type Goal = (objective: number) => number;

const MOST_STEPS = 80;
/** A residual of this size is rounding. */
const FEASIBLE = 1e-13;
/** A whole step leaves at most this share of a residual. */
const REMOVED = 1e-3;
/** A side that is not wanted may keep a residual of this size, which changes the objective that the other side sees. */
const TOLERATED = 1e-8;
/** A walk ends after this many steps that together do not halve what is left to do. */
const PATIENCE = 6;
/** From a step inward below this, as many short steps in a row mean that a larger one would be quicker. */
const WARM = 1e-3;
/** Where a side has an interior, a whole step comes before its residual has outrun μ by this factor. */
const NO_INTERIOR = 1e-5;
/** A probe goes on to this share of its first residual, which is about the error of the face that it finds. */
const PROBE_DEPTH = 1e-8;

const SMALL_OBJECTIVE = 1e-3;
const FIRST_FALL = 0.3;

/**
 * The share of the gap that the next step aims at: the less, the longer the last step was. Until a whole step has been
 * taken it falls slowly, since a whole step needs the room that a falling gap takes away.
 */
function nextFall(length: number, hasLanded: boolean): number {
  return Math.max(hasLanded ? 0 : 0.4, length === 1 ? 0.05 : Math.min(0.9, 0.1 + 1.5 * (1 - length) ** 2));
}

/** Tells when a figure that should fall has stopped falling. */
class Progress {
  private readonly history: number[] = [];

  isStuck(figure: number): boolean {
    const count = this.history.push(figure);
    return count > MOST_STEPS || !(figure < (this.history[count - 1 - PATIENCE] ?? Infinity) / 2);
  }
}

export class Walker {
  readonly problem: ScaledProblem;
  /** How far the guess is from each side's equations and cones. */
  readonly errors: BySide<number>;
  /** How far it is outside the cones, on either side. */
  private readonly outside: number;
  private readonly task: SearchTask;
  private readonly slacks: Float64Array;
  private system?: NewtonSystem;

  constructor(problem: ScaledProblem, task: SearchTask) {
    const { guess } = problem;
    this.problem = problem;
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

  /** The least step inward that lets a walk towards the optimum start from the guess. */
  firstShift(wanted: readonly Side[], goal: Goal): number {
    const { guess, degree } = this.problem;
    const gap = Math.max(this.scaledGoal(goal, guess.x), Math.abs(dot(this.slacks, guess.y)));
    const counted = SIDES.filter((side) => wanted.includes(side) || this.errors[side] > TOLERATED);
    const errors = counted.map((side) => 2 * this.errors[side]);
    return Math.max(2 * this.outside, ...errors, (0.1 * gap) / Math.max(1, degree));
  }

  /**
   * Walks from the guess, moved inward by `shift`, until the `wanted` sides are feasible and the gap is at most `goal`
   * of the objective. Another side's residual only falls with the gap, so that side needs no interior.
   */
  approach(shift: number, wanted: readonly Side[], goal: Goal): BySide<Findings> {
    const { problem } = this;
    const { guess } = problem;
    const path = this.pathFrom(stepInward(problem, this.slacks, shift), stepInward(problem, guess.y, shift));
    const found: BySide<Findings> = { primal: { points: [], arrived: false }, dual: { points: [], arrived: false } };
    const active = new Set(wanted);
    const first = { primal: path.error('primal') / path.gap, dual: path.error('dual') / path.gap };
    const progress = new Progress();
    let [aim, fall, shortSteps] = [this.scaledGoal(goal, guess.x), FIRST_FALL, 0];
    while (active.size > 0) {
      const gap = Math.max(aim, fall * path.gap);
      const share = (side: Side): number => (active.has(side) ? 1 : Math.max(0, 1 - gap / path.gap || 0));
      path.advance(gap, { primal: share('primal'), dual: share('dual') });
      aim = this.scaledGoal(goal, path.point.x);

      let left = Math.max(path.gap, aim);
      for (const side of active) {
        const hasOutrun = problem.products.length === 0 && path.error(side) < NO_INTERIOR * first[side] * path.gap;
        if (this.isFeasible(path, side, found[side].points.length > 0)) found[side].points.unshift(path.point);
        else if (hasOutrun) active.delete(side);
        else left *= Math.max(1, path.error(side) / FEASIBLE);
      }
      if (path.gap <= 2 * aim && [...active].every((side) => found[side].points[0] === path.point)) {
        for (const side of active) found[side].arrived = true;
        break;
      }

      const shortest = Math.min(path.lengths.primal, path.lengths.dual);
      const hasLanded = [...active].every((side) => found[side].points.length > 0);
      fall = nextFall(shortest, hasLanded);
      shortSteps = hasLanded || shortest > 0.5 ? 0 : shortSteps + 1;
      if (progress.isStuck(left) || (shift < WARM && shortSteps >= PATIENCE)) break;
    }
    return found;
  }

  /** A feasible point near one side's guess, moved inward by `shift`: its projection in the barrier's metric. */
  project(shift: number, side: Side): Point | undefined {
    const { problem } = this;
    const own = stepInward(problem, side === 'primal' ? this.slacks : problem.guess.y, shift);
    const other = floats(own.length);
    for (const { cone, start, end } of problem.blocks) {
      if (cone) addMultiple(other.subarray(start, end), shift, cone.shadow(side, own.subarray(start, end)));
    }
    const path = side === 'primal' ? this.pathFrom(own, other) : this.pathFrom(other, own);
    return this.settle(path, side, NO_INTERIOR, side === 'primal' ? 1 : 0) ? path.point : undefined;
  }

  /**
   * Walks from the cones' centres towards one side's equations. If that side has an interior, a point of it is found.
   * If not, the other side runs off along a direction that is orthogonal to every feasible point, and exposes a face.
   */
  probe(side: Side, depth = PROBE_DEPTH): { readonly point: Point } | { readonly exposing: Float64Array } {
    const centres = stepInward(this.problem, floats(this.slacks.length), 1);
    const path = this.pathFrom(centres, centres.slice());
    if (this.settle(path, side, depth, 0)) return { point: path.point };
    return { exposing: side === 'primal' ? path.point.y : path.point.s };
  }

  private scaledGoal(goal: Goal, x: Float64Array): number {
    // The goal is at least absolute, which for a tiny objective would be no goal at all.
    return goal(this.problem.objectiveAt(x)) / Math.max(this.problem.objectiveUnit, SMALL_OBJECTIVE);
  }

  private pathFrom(s: Float64Array, y: Float64Array): Path {
    const { problem } = this;
    this.system ??= new NewtonSystem(problem, this.task);
    return new Path(problem, this.system, { x: problem.guess.x, s, y: y.fill(-1, problem.objectiveRow) });
  }

  /** Removes one side's residual at a constant μ, and gives up once only the share `depth` of it is left. */
  private settle(path: Path, side: Side, depth: number, damping: number): boolean {
    const shares = { primal: 0, dual: 0, [side]: 1 };
    const [gap, first, progress] = [path.gap, path.error(side), new Progress()];
    do {
      path.advance(gap, shares, damping);
      if (this.isFeasible(path, side, false)) return true;
      // Only quadratic rows need further whole steps.
      if (path.lengths[side] === 1 && this.problem.products.length === 0) return false;
    } while ((path.lengths[side] === 1 || path.error(side) > depth * first) && !progress.isStuck(path.error(side)));
    return false;
  }

  /**
   * A whole step should meet linear equations. But close to a face that holds every feasible point, the solver's
   * regularization lets a whole step through that leaves the residual as it was.
   */
  private isFeasible(path: Path, side: Side, wasFeasible: boolean): boolean {
    const { products, degree } = this.problem;
    if (!wasFeasible && path.lengths[side] < 1) return false;
    const room = (0.1 * path.gap) / degree || 0;
    const linear = wasFeasible ? room : Math.min(room, REMOVED * path.lastErrors[side]);
    const allowed = products.length > 0 ? FEASIBLE * largestMagnitude(path.point.x) ** 2 : linear;
    return path.error(side) <= Math.max(FEASIBLE, allowed);
  }
}

// The order in which the search tries its means on one program, from the cheapest on.
import type { Side } from './cones/cone.js';
import { exactMultipliers } from './exact/dual.js';
import { exactPoint, looksInside } from './exact/primal.js';
import { exposedFace } from './exposure.js';
import type { BySide } from './interior-point/path.js';
import { type Guess, ScaledProblem } from './interior-point/problem.js';
import { Walker } from './interior-point/walks.js';
import type { Program } from './program/program.js';
import type { Results } from './results.js';

/** A guess that is off by more than this is not worth correcting exactly as it stands. */
const NEARLY_FEASIBLE = 1e-7;
/** Steps inward, in the problem's units. After a failure the step grows, until the guess no longer counts. */
const LEAST_SHIFT = 1e-14;
const LEAST_SECOND_SHIFT = 1e-7;
const SHIFT_GROWTH = 300;
export const LARGEST_SHIFT = 300;
/** Each round of facial reduction loses digits, so more are of no use. */
const MOST_REDUCTIONS = 6;

/** A way to get witnesses from a step inward. */
export interface Method {
  firstShift(walker: Walker, sides: readonly Side[]): number;
  attempt(walker: Walker, shift: number, sides: readonly Side[]): void;
  /** Whether more work on a side could be of use. */
  needs(side: Side): boolean;
}

export class Seeker {
  readonly results: Results;
  /** What stood in the way: a side with no interior, or a Lagrangian that is not convex. */
  readonly lacksInterior: BySide<boolean> = { primal: false, dual: false };
  isIndefinite = false;
  /** Whether points with ample room left their cones when the equations were made exact. */
  isNearlyDependent = false;
  private readonly weights: Float64Array;

  constructor(results: Results, weights: Float64Array) {
    this.results = results;
    this.weights = weights;
  }

  walkerOf(program: Program): Walker {
    return new Walker(new ScaledProblem(program), this.results.task);
  }

  /** A feasible point of one side, near the guess if there is one. */
  seekFeasible(program: Program, side: Side): boolean {
    const walker = this.walkerOf(program);
    const before = this.results.accepted[side];
    const isFound = (): boolean => this.results.accepted[side] !== before;
    const projection: Method = {
      firstShift: ({ errors }) => 3 * errors[side],
      attempt: (own, shift) => {
        const point = own.project(shift, side);
        if (point) this.offer(own.problem, side, point);
      },
      needs: () => !isFound(),
    };
    if (!this.offerGuess(walker, side)) this.escalate(walker, [side], projection);
    return isFound();
  }

  /** Takes a method's first step inward, and returns its size. */
  begin(walker: Walker, sides: readonly Side[], method: Method): number {
    const shift = Math.min(Math.max(LEAST_SHIFT, method.firstShift(walker, sides)), LARGEST_SHIFT) || LARGEST_SHIFT;
    this.results.task.progress('Moving the answer inside the cones');
    method.attempt(walker, shift, sides);
    return shift;
  }

  /**
   * Tries a small step inward. For a side that needs more, it asks whether there is an interior at all, and if not,
   * starts again on a face. Then it tries ever larger steps.
   */
  escalate(walker: Walker, sides: readonly Side[], method: Method, reductions = 0): void {
    const { results } = this;
    const open = (): Side[] => sides.filter((side) => method.needs(side));
    if (open().length === 0) return;
    let shift = this.begin(walker, open(), method);

    const middles: [Side, Guess][] = [];
    for (const side of sides) {
      if (!method.needs(side)) continue;
      results.task.progress('Looking for a face that holds every feasible point');
      const outcome = walker.probe(side);
      if ('point' in outcome) {
        middles.push([side, outcome.point]);
        continue;
      }
      this.lacksInterior[side] = true;
      const face = reductions < MOST_REDUCTIONS ? exposedFace(walker.problem, side, outcome.exposing) : undefined;
      if (face) this.escalate(this.walkerOf(face), [side], method, reductions + 1);
    }

    while (open().length > 0 && shift < LARGEST_SHIFT) {
      shift = Math.min(Math.max(SHIFT_GROWTH * shift, LEAST_SECOND_SHIFT), LARGEST_SHIFT);
      results.task.progress('Moving the answer further inside the cones');
      method.attempt(walker, shift, open());
    }
    // A poor bound is better than none.
    for (const [side, middle] of middles) if (!results.accepted[side]) this.offer(walker.problem, side, middle);
  }

  /** Offers one side of the guess with no step inward, if it is near enough. */
  offerGuess({ problem, errors }: Walker, side: Side): boolean {
    return errors[side] <= NEARLY_FEASIBLE && this.offer(problem, side, problem.guess);
  }

  /** Makes one side of a scaled guess exact, and has it checked. */
  offer(problem: ScaledProblem, side: Side, guess: Guess): boolean {
    const { results } = this;
    results.task.progress('Making the equations hold exactly');
    if (side === 'primal') {
      const x = exactPoint(problem, guess.x, results.task);
      return x !== undefined && looksInside(problem, x) && results.offer(side, { x });
    }
    const vectors = exactMultipliers(problem, guess, this.weights, results.task);
    if (!vectors) return false;
    const isAccepted = results.offer(side, vectors);
    // All else that the checker asks of these multipliers has been seen to.
    this.isIndefinite = !isAccepted && problem.products.length > 0;
    return isAccepted;
  }
}

// Warm starts of the interior-point method. The solver's answer is shifted into the cones, first by as little as may
// work, and then by more. A side with no interior is restricted to a face of its cones, where it has one.
import type { Side } from './cones/cone.js';
import { exposedFace } from './facial-reduction.js';
import type { Incumbents } from './incumbents.js';
import { InteriorPointMethod } from './interior-point/method.js';
import type { Guess, ScaledProblem } from './interior-point/problem.js';
import type { Program } from './program/program.js';

/** A guess whose error is at most this is first made exact with no shift. */
export const NEARLY_FEASIBLE = 1e-7;
/** Shifts are in the scaled problem's units. The largest is a cold start, in which the guess no longer counts. */
const LEAST_SHIFT = 1e-14;
const LEAST_SECOND_SHIFT = 1e-7;
const SHIFT_GROWTH = 300;
export const LARGEST_SHIFT = 300;
/** Each round of facial reduction loses digits, so further rounds are of no use. */
const MOST_REDUCTIONS = 6;

/** What is done with a warm start: a search for bounds, or for one feasible point. */
export interface Strategy {
  firstShift(method: InteriorPointMethod, sides: readonly Side[]): number;
  run(method: InteriorPointMethod, shift: number, sides: readonly Side[]): void;
  /** Receives a point that phase one found, which is feasible but may be far from the optimum. */
  fallBack(problem: ScaledProblem, side: Side, point: Guess): void;
  /** Whether more work on a side could be of use, given the sides that are known to have no interior. */
  needs(side: Side, noInterior: readonly Side[]): boolean;
}

/** Runs a strategy from its first shift, and returns that shift. */
export function runFirstShift(strategy: Strategy, method: InteriorPointMethod, sides: readonly Side[]): number {
  const shift = Math.min(Math.max(LEAST_SHIFT, strategy.firstShift(method, sides)), LARGEST_SHIFT) || LARGEST_SHIFT;
  method.task.progress('Moving the answer inside the cones');
  strategy.run(method, shift, sides);
  return shift;
}

/**
 * Runs a strategy from a small shift, then on a face for each side that has no interior, and then from ever larger
 * shifts. Returns `known`, with the sides that turned out to have no interior.
 */
export function runAllShifts(
  strategy: Strategy,
  method: InteriorPointMethod,
  sides: readonly Side[],
  known: readonly Side[] = [],
  reductions = 0,
): readonly Side[] {
  const { task, problem } = method;
  let noInterior = known;
  const open = (): Side[] => sides.filter((side) => strategy.needs(side, noInterior));
  if (open().length === 0) return known;
  let shift = runFirstShift(strategy, method, open());

  const interiorPoints: [Side, Guess][] = [];
  for (const side of sides) {
    if (!strategy.needs(side, noInterior)) continue;
    task.progress('Looking for a face that contains every feasible point');
    const found = method.phaseOne(side);
    if ('point' in found) {
      interiorPoints.push([side, found.point]);
      continue;
    }
    noInterior = [...noInterior, side];
    const face = reductions < MOST_REDUCTIONS && exposedFace(problem, side, found.exposing);
    if (face) runAllShifts(strategy, new InteriorPointMethod(face, task), [side], noInterior, reductions + 1);
  }

  while (open().length > 0 && shift < LARGEST_SHIFT) {
    shift = Math.min(Math.max(SHIFT_GROWTH * shift, LEAST_SECOND_SHIFT), LARGEST_SHIFT);
    task.progress('Moving the answer further inside the cones');
    strategy.run(method, shift, open());
  }
  for (const [side, point] of interiorPoints) strategy.fallBack(problem, side, point);
  return noInterior;
}

export type Feasibility = 'found' | 'no interior' | 'not found';

/** Looks for a feasible point of one side, near the program's guess. */
export function findFeasible(best: Incumbents, program: Program, side: Side): Feasibility {
  const method = new InteriorPointMethod(program, best.task);
  let isFound = false;
  const offer = (problem: ScaledProblem, point?: Guess): void => {
    if (point && best.offerRounded(problem, side, point) === 'accepted') isFound = true;
  };
  if (method.errors[side] <= NEARLY_FEASIBLE) offer(method.problem, method.problem.guess);
  const projection: Strategy = {
    firstShift: ({ errors }) => 3 * errors[side],
    run: (own, shift) => offer(own.problem, own.project(shift, side)),
    fallBack: (problem, _, point) => best.accepted[side] ?? offer(problem, point),
    needs: () => !isFound,
  };
  const noInterior = runAllShifts(projection, method, [side]);
  return isFound ? 'found' : noInterior.length > 0 ? 'no interior' : 'not found';
}

// Looks for both bounds on the optimum, as near each other as the verdict needs.
import { opposite, type Side } from './cones/cone.js';
import { exactPoint } from './exact/primal.js';
import { evidentFace, optimalFaces } from './facial-reduction.js';
import type { Incumbents } from './incumbents.js';
import { type FeasibleIterates, InteriorPointMethod } from './interior-point/method.js';
import type { Point } from './interior-point/newton.js';
import { type Guess, ScaledProblem } from './interior-point/problem.js';
import type { Diagnosis } from './obstacles.js';
import { type Program, withGuess, withoutObjective } from './program/program.js';
import { relax } from './program/relaxation.js';
import {
  type Feasibility,
  findFeasible,
  LARGEST_SHIFT,
  NEARLY_FEASIBLE,
  runAllShifts,
  runFirstShift,
  type Strategy,
} from './warm-start.js';

/** The dual goes first, since a bound from it shortens the work on the primal where the optimum is not attained. */
const BOTH: readonly Side[] = ['dual', 'primal'];
/** A face that the answer suggests is tried only if the answer is this near to it. */
const NEAR_FACE = 1e-3;
/** Phase one need only reduce its residual by this factor to confirm that there is no interior. */
const CONFIRMING_REDUCTION = 1e-4;
/** A violation of this size, in the scaled problem's units, may be just the rounding error of a large matrix. */
const ROUNDING_LEVEL = 1e-13;
/** A side is given up after this many runs that found feasible points, but no better bound. */
const MOST_FRUITLESS_RUNS = 2;
/** A run with this many feasible iterates has some that are far inside the cones. */
const LONG_RUN = 8;
const LARGEST_RELAXED_SIDE = 600;

/** Of a run's feasible iterates, last first: the last, ever earlier ones, which lie deeper in the cones, and the first. */
const worthTrying = (points: Point[]): Point[] =>
  points.filter((_, k) => (k & (k + 1)) === 0 || k === points.length - 1);

export class BoundSearch implements Strategy {
  private readonly best: Incumbents;
  private readonly method: InteriorPointMethod;
  /** The best guess at the optimum so far. */
  private optimum: Guess;
  /** The sides whose bound is as good as the method can make it. */
  private readonly converged = new Set<Side>();
  private readonly tried = new Set<Side>();
  private readonly fruitlessRuns = { primal: 0, dual: 0 };
  private gapFactor = 1;
  private isIndefinite = false;
  private isNearlyDependent = false;

  constructor(best: Incumbents, program: Program) {
    this.best = best;
    this.method = new InteriorPointMethod(program, best.task);
    this.optimum = this.method.problem.guess;
  }

  /** Submits the bounds that it finds, and returns the obstacles to better ones. */
  search(): Diagnosis {
    const { best, method } = this;
    const { problem, errors } = method;
    for (const side of BOTH) {
      if (!best.isSettled && errors[side] <= NEARLY_FEASIBLE) this.offer(problem, side, problem.guess);
    }
    const onFaces = BOTH.filter((side) => !best.isSettled && !best.accepted[side] && this.searchEvidentFace(side));
    if (onFaces.includes('dual') && errors.primal <= ROUNDING_LEVEL && !best.accepted.primal) this.offerBlend();
    let noInterior = runAllShifts(this, method, BOTH, onFaces);
    // If a side has an interior after all, the face that was guessed for it may have cut off the optimum.
    const inDoubt = onFaces.filter((side) => !best.isSettled && 'point' in method.phaseOne(side, CONFIRMING_REDUCTION));
    if (inDoubt.length > 0) {
      this.converged.clear();
      noInterior = runAllShifts(
        this,
        method,
        BOTH,
        noInterior.filter((side) => !inDoubt.includes(side)),
      );
    }
    // Following the central path can leave a good x behind, or fail on an objective that is not convex.
    const nearAnswer =
      best.task.x && best.fallsShort && findFeasible(best, withoutObjective(problem.program), 'primal');
    const hasQuadraticRows = problem.products.some(({ row }) => row !== problem.objectiveRow);
    const nearRelaxation = !best.isSettled && hasQuadraticRows && this.searchRelaxation();
    if ([nearAnswer, nearRelaxation].includes('no interior')) noInterior = [...noInterior, 'primal'];
    if (best.isNearMiss) {
      this.gapFactor = 0.01;
      this.converged.clear();
      const restart = withGuess(problem.program, problem.unscale(this.optimum));
      runFirstShift(this, new InteriorPointMethod(restart, best.task), BOTH);
    }
    return { noInterior, isIndefinite: this.isIndefinite, isNearlyDependent: this.isNearlyDependent };
  }

  /** Tries to make the bounds meet. */
  closeGap(): void {
    const { problem } = this.method;
    const faces = problem.products.length === 0 ? optimalFaces(problem, this.optimum) : undefined;
    for (const side of ['primal', 'dual'] as const) {
      const face = faces && new ScaledProblem(faces[side], problem.deadline);
      if (!face || !this.offer(face, side, face.guess)) return;
    }
  }

  firstShift(method: InteriorPointMethod, sides: readonly Side[]): number {
    return method.firstShift(sides, (objective) => this.gapFactor * this.best.targetGap(objective));
  }

  run(method: InteriorPointMethod, shift: number, sides: readonly Side[]): void {
    const { best } = this;
    const isDualFinal = this.converged.has('dual');
    const found = method.followPath(
      shift,
      sides,
      (objective) => this.gapFactor * best.targetGap(objective, isDualFinal),
    );
    if (method === this.method && found.primal.converged && found.dual.converged) this.optimum = found.primal.points[0];
    // A side that has a bound already may not need a better one, so it goes last.
    for (const side of sides.toSorted((a, b) => Number(a in best.accepted) - Number(b in best.accepted))) {
      if (!best.isSettled) this.offerIterates(method.problem, side, found[side]);
    }
  }

  fallBack(problem: ScaledProblem, side: Side, point: Guess): void {
    if (!this.best.accepted[side]) this.offer(problem, side, point);
  }

  needs(side: Side, noInterior: readonly Side[]): boolean {
    const { best, converged } = this;
    if (best.isSettled || converged.has(side) || this.isHopeless(side)) return false;
    // If the other side has no interior, this side's optimum may lie at infinity, and further runs only creep towards it.
    const isCreeping = noInterior.includes(opposite(side)) && converged.has(opposite(side)) && best.isFair;
    return this.fruitlessRuns[side] < MOST_FRUITLESS_RUNS && !(isCreeping && this.tried.has(side));
  }

  private isHopeless(side: Side): boolean {
    return side === 'dual' && this.isIndefinite;
  }

  private offer(problem: ScaledProblem, side: Side, guess: Guess): boolean {
    const answer = this.best.offerRounded(problem, side, guess);
    // Multipliers reach the checker only if they are stationary and in their cones, so it can only object to convexity.
    if (side === 'dual' && answer !== 'inexact')
      this.isIndefinite = answer === 'refused' && problem.products.length > 0;
    return answer === 'accepted';
  }

  /** Whether a face that the answer suggests has given a bound. */
  private searchEvidentFace(side: Side): boolean {
    const face = evidentFace(this.method.problem, side);
    const method = face && new InteriorPointMethod(face, this.best.task);
    if (method && method.errors[side] <= NEAR_FACE) runFirstShift(this, method, [side]);
    return this.converged.has(side);
  }

  private offerIterates(problem: ScaledProblem, side: Side, { points, converged }: FeasibleIterates): void {
    const before = this.best.bound(side);
    this.tried.add(side);
    const taken = worthTrying(points).find((point) => this.offer(problem, side, point) || this.isHopeless(side));
    if (converged && taken === points[0] && !this.isHopeless(side)) this.converged.add(side);
    else if (points.length > 0 && Object.is(this.best.bound(side), before)) this.fruitlessRuns[side]++;
    if (!taken && converged && points.length >= LONG_RUN) this.isNearlyDependent = true;
  }

  /**
   * A huge x may be outside the cones by less than doubles can resolve, so Newton's method cannot repair it. This moves
   * it towards a point deep inside, by as much as the gap allows. Only the checker can tell whether that was enough.
   */
  private offerBlend(): void {
    const { best, method } = this;
    const { problem } = method;
    const deep = method.phaseOne('primal');
    if (!('point' in deep)) return;
    const { x } = problem.guess;
    const [value, deepValue] = [x, deep.point.x].map((own) => problem.objectiveAt(own));
    const share = Math.min(1, best.targetGap(value) / Math.abs(deepValue - value));
    const blend = x.map((entry, j) => entry + share * (deep.point.x[j] - entry));
    const exact = exactPoint(problem, blend, best.task);
    if (exact && best.offer('primal', { x: exact })) this.tried.add('primal');
  }

  /** Solves the Lagrangian dual through Shor's relaxation, and looks for a feasible point near the relaxation's. */
  private searchRelaxation(): Feasibility | undefined {
    const { best } = this;
    const { problem } = this.method;
    const relaxation = relax(problem.program, Math.min(LARGEST_RELAXED_SIDE, best.task.context.limits.denseSide));
    if (!relaxation) return undefined;
    best.task.progress('Looking for multipliers that make the Lagrangian convex');
    const method = new InteriorPointMethod(relaxation.program, best.task);
    let primal: Feasibility | undefined;
    for (const shift of [1, LARGEST_SHIFT]) {
      const { points, converged } = method.followPath(shift, ['dual'], (objective) => best.targetGap(objective)).dual;
      const pairs = worthTrying(points).map((point) => relaxation.stationaryPair(method.problem.unscale(point)));
      const taken = pairs.find((pair) => this.offer(problem, 'dual', problem.scale(pair)));
      if (taken && !best.isSettled)
        primal = findFeasible(best, withoutObjective(withGuess(problem.program, taken)), 'primal');
      if (converged && taken === pairs[0]) break;
    }
    return primal;
  }
}

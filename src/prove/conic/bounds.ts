// Seeks both bounds on the optimum, as near each other as the verdict needs.
import { opposite, type Side } from './cones/cone.js';
import { exactPoint } from './exact/primal.js';
import { evidentFace, optimalFaces } from './exposure.js';
import type { Point } from './interior-point/newton.js';
import { type Guess, ScaledProblem } from './interior-point/problem.js';
import type { Findings, Walker } from './interior-point/walks.js';
import { type Program, withGuess, withoutObjective } from './program/program.js';
import { relax } from './program/relaxation.js';
import type { Results } from './results.js';
import { LARGEST_SHIFT, type Method, type Seeker } from './seeker.js';

/** The dual goes first, since a bound from it shortens the work on the primal where the optimum is not attained. */
const BOTH: readonly Side[] = ['dual', 'primal'];
/** A face that an answer shows is believed if the answer is this near to it. */
const FITS = 1e-3;
/** A probe this deep is enough to confirm that there is no interior. */
const SHALLOW = 1e-4;
/** A violation of this size, in the problem's units, may be no more than the rounding of a large matrix. */
const UNSEEN = 1e-13;
/** A side is left alone after this many walks that found feasible points, and no better bound among them. */
const MOST_FRUITLESS_WALKS = 2;
/** A walk that has this many feasible points began far inside the cones. */
const ROOMY_WALK = 8;
const LARGEST_RELAXED_SIDE = 600;

/** Of a walk's feasible points: the last, ever earlier ones, which have more room, and the first. */
const worthTrying = (points: Point[]): Point[] =>
  points.filter((_, k) => (k & (k + 1)) === 0 || k === points.length - 1);

export class BoundSeeker implements Method {
  private readonly seeker: Seeker;
  private readonly results: Results;
  private readonly walker: Walker;
  /** The best guess at the optimum so far. */
  private optimum: Guess;
  /** The sides whose bound is as good as a walk can make it. */
  private readonly finished = new Set<Side>();
  private readonly walked = new Set<Side>();
  private readonly fruitless = { primal: 0, dual: 0 };
  private tightening = 1;

  constructor(seeker: Seeker, program: Program) {
    this.seeker = seeker;
    this.results = seeker.results;
    this.walker = seeker.walkerOf(program);
    this.optimum = this.walker.problem.guess;
  }

  seek(): void {
    const { seeker, results, walker } = this;
    const { problem } = walker;
    for (const side of BOTH) if (!results.isSettled) seeker.offerGuess(walker, side);
    const onFaces = BOTH.filter(
      (side) => !results.isSettled && !results.accepted[side] && this.seekOnEvidentFace(side),
    );
    if (onFaces.includes('dual') && walker.errors.primal <= UNSEEN && !results.accepted.primal) this.offerBlend();
    seeker.escalate(walker, BOTH, this);
    // A face that was only guessed may have cut off the optimum. That is unlikely where there is no interior.
    const inDoubt = onFaces.filter((side) => !results.isSettled && 'point' in walker.probe(side, SHALLOW));
    for (const side of inDoubt) seeker.lacksInterior[side] = false;
    if (inDoubt.length > 0) {
      this.finished.clear();
      seeker.escalate(walker, BOTH, this);
    }
    // A walk towards the optimum can leave a good x behind, or fail on an objective that is not convex.
    if (results.task.x && results.fallsShort) seeker.seekFeasible(withoutObjective(problem.program), 'primal');
    if (!results.isSettled && problem.products.some(({ row }) => row !== problem.objectiveRow)) this.seekByRelaxation();
    if (results.isNearMiss) {
      this.tightening = 0.01;
      this.finished.clear();
      seeker.begin(seeker.walkerOf(withGuess(problem.program, problem.unscale(this.optimum))), BOTH, this);
    }
  }

  /** Tries to make the bounds meet. */
  closeGap(): void {
    const { problem } = this.walker;
    const faces = problem.products.length === 0 ? optimalFaces(problem, this.optimum) : undefined;
    for (const side of ['primal', 'dual'] as const) {
      const face = faces && new ScaledProblem(faces[side]);
      if (!face || !this.seeker.offer(face, side, face.guess)) return;
    }
  }

  firstShift(walker: Walker, sides: readonly Side[]): number {
    return walker.firstShift(sides, (objective) => this.tightening * this.results.goal(objective));
  }

  attempt(walker: Walker, shift: number, sides: readonly Side[]): void {
    const { results } = this;
    const isDualFinal = this.finished.has('dual');
    const found = walker.approach(shift, sides, (objective) => this.tightening * results.goal(objective, isDualFinal));
    if (walker === this.walker && found.primal.arrived && found.dual.arrived) this.optimum = found.primal.points[0];
    // A side that has a bound already may not need a better one.
    for (const side of sides.toSorted((a, b) => Number(a in results.accepted) - Number(b in results.accepted))) {
      if (!results.isSettled) this.offerBest(walker.problem, side, found[side]);
    }
  }

  needs(side: Side): boolean {
    const { results, seeker, finished } = this;
    if (results.isSettled || finished.has(side) || (side === 'dual' && seeker.isIndefinite)) return false;
    // If the other side has no interior, this one's optimum may lie at infinity, and walks only creep towards it.
    const isCreeping = seeker.lacksInterior[opposite(side)] && finished.has(opposite(side)) && results.isFair;
    return this.fruitless[side] < MOST_FRUITLESS_WALKS && !(isCreeping && this.walked.has(side));
  }

  /** Whether a face that the answer shows has given a bound. */
  private seekOnEvidentFace(side: Side): boolean {
    const face = evidentFace(this.walker.problem, side);
    const walker = face && this.seeker.walkerOf(face);
    if (walker && walker.errors[side] <= FITS) this.seeker.begin(walker, [side], this);
    return (this.seeker.lacksInterior[side] = this.finished.has(side));
  }

  private offerBest(problem: ScaledProblem, side: Side, { points, arrived }: Findings): void {
    const { seeker, results } = this;
    const before = results.bound(side);
    this.walked.add(side);
    const best = worthTrying(points).find(
      (point) => seeker.offer(problem, side, point) || (side === 'dual' && seeker.isIndefinite),
    );
    if (arrived && best === points[0] && !(side === 'dual' && seeker.isIndefinite)) this.finished.add(side);
    else if (points.length > 0 && Object.is(results.bound(side), before)) this.fruitless[side]++;
    if (!best && arrived && points.length >= ROOMY_WALK) seeker.isNearlyDependent = true;
  }

  /**
   * An x that has run far off may be outside by less than doubles can see beside it, so no walk can mend it. It moves
   * towards a point deep inside, by as much as the gap can spare, and only the checker can tell if that was enough.
   */
  private offerBlend(): void {
    const { results, walker } = this;
    const { problem } = walker;
    const outcome = walker.probe('primal');
    if (!('point' in outcome)) return;
    const { x } = problem.guess;
    const [value, deepValue] = [x, outcome.point.x].map((own) => problem.objectiveAt(own));
    const share = Math.min(1, results.goal(value) / Math.abs(deepValue - value));
    const blend = exactPoint(
      problem,
      x.map((entry, j) => entry + share * (outcome.point.x[j] - entry)),
      results.task,
    );
    if (blend && results.offer('primal', { x: blend })) this.walked.add('primal');
  }

  /** The Lagrangian dual's own optimum, and the feasible point that is nearest to the relaxation's. */
  private seekByRelaxation(): void {
    const { seeker, results } = this;
    const { problem } = this.walker;
    const relaxation = relax(problem.program, Math.min(LARGEST_RELAXED_SIDE, results.task.context.limits.denseSide));
    if (!relaxation) return;
    results.task.progress('Looking for multipliers that make the Lagrangian convex');
    const walker = seeker.walkerOf(relaxation.program);
    for (const shift of [1, LARGEST_SHIFT]) {
      const { points, arrived } = walker.approach(shift, ['dual'], (objective) => results.goal(objective)).dual;
      const pairs = worthTrying(points).map((point) => relaxation.stationaryPair(walker.problem.unscale(point)));
      const best = pairs.find((pair) => seeker.offer(problem, 'dual', problem.scale(pair)));
      if (best && !results.isSettled) seeker.seekFeasible(withoutObjective(withGuess(problem.program, best)), 'primal');
      if (arrived && best === pairs[0]) return;
    }
  }
}

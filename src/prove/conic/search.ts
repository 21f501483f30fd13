// The search for models with cones or quadratic constraints. It turns a solver's floating-point answer into exact
// witnesses: as the simple fractions that the answer stands for, or else by moving it strictly inside the cones
// (path/) and then clearing its equations exactly (exact/). Nothing here is trusted.
import { largestMagnitude } from '../../linalg/scaling.js';
import { rowWeights } from '../../sets/of-model.js';
import { setsOf } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';
import { nearestDoubles } from '../doubles.js';
import type { Search, SearchTask } from '../search.js';
import { BoundSeeker } from './bounds.js';
import { opposite, type Side } from './cones/cone.js';
import { SNAP_ERRORS } from './fractions.js';
import { explainMiss, explainWidth } from './obstacles.js';
import { SIDES } from './interior-point/path.js';
import { programOf } from './program/from-model.js';
import { type Program, withoutObjective } from './program/program.js';
import { directionProgram, farkasProgram } from './program/rays.js';
import { Results } from './results.js';
import { Seeker } from './seeker.js';
import { AS_WRITTEN, SimpleAnswers, snappedWithin } from './simple.js';

/** On a model of up to this many rows, checking the answer as it is written costs too little to leave for last. */
const FEW_ROWS = 2000;
/** A constraint with this share of a Farkas ray is first tried without, so that the conflict names only what matters. */
const NEGLIGIBLE = 1e-6;

const SNAPPED = SNAP_ERRORS.map(snappedWithin);
const CLOSELY_SNAPPED = SNAPPED.slice(0, 2);

/** What seeks witnesses of one kind: points and multipliers, or rays. */
class Pursuit {
  readonly results: Results;
  readonly seeker: Seeker;
  readonly simple: SimpleAnswers;

  constructor(task: SearchTask, sets: readonly ModelSet[], rays: boolean) {
    const weights = rowWeights(task.model, sets);
    this.results = new Results(task, rays);
    this.seeker = new Seeker(this.results, weights);
    this.simple = new SimpleAnswers(this.results, sets, weights);
  }
}

/** A direction of x lies on the primal side, and a Farkas ray of y on the dual side. */
function seekRay({ seeker }: Pursuit, program: Program, side: Side): boolean {
  if (side === 'primal') {
    const directions = directionProgram(program);
    return directions !== undefined && seeker.seekFeasible(directions, side);
  }
  const [few, all] = [farkasProgram(program, NEGLIGIBLE), farkasProgram(program, 0)];
  return (few.pieces.length < all.pieces.length && seeker.seekFeasible(few, side)) || seeker.seekFeasible(all, side);
}

/** A feasible point or a ray. If there is none, the witness that would refute the claim. */
function proveOneSide(task: SearchTask, side: Side, own: Pursuit, other: Pursuit, program: () => Program): void {
  const { rays } = own.results;
  const normalized = (ray?: Float64Array): Float64Array | undefined => {
    const size = ray && largestMagnitude(ray);
    return ray && size ? ray.map((entry) => entry / size) : undefined;
  };
  const scaled = rays ? { x: normalized(task.x), y: normalized(task.y) } : task;
  const isSmall = task.model.constant.length <= FEW_ROWS;
  const isFound =
    (isSmall && own.simple.offer(side, task, AS_WRITTEN)) ||
    own.simple.offer(side, scaled, CLOSELY_SNAPPED) ||
    (rays ? seekRay(own, program(), side) : own.seeker.seekFeasible(withoutObjective(program()), side)) ||
    own.simple.offer(side, task, AS_WRITTEN) ||
    own.simple.offer(side, scaled, SNAPPED);
  if (isFound) return;
  const against = opposite(side);
  const isRefuted = rays
    ? other.seeker.seekFeasible(against === 'primal' ? withoutObjective(program()) : program(), against)
    : seekRay(other, program(), against);
  if (!isRefuted) explainMiss(own.results, own.seeker, side);
}

function proveBounds(task: SearchTask, points: Pursuit, rays: Pursuit, program: () => Program): void {
  const { results, seeker, simple } = points;
  const isSmall = task.model.constant.length <= FEW_ROWS;
  for (const side of SIDES) {
    simple.offer(side, task, SNAPPED);
    if (isSmall && !results.isExact) simple.offer(side, task, AS_WRITTEN);
  }
  if (results.isExact) return;
  const bounds = new BoundSeeker(seeker, program());
  bounds.seek();
  for (const side of SIDES) if (!results.accepted[side]) simple.offer(side, task, AS_WRITTEN);
  if (results.width > 0) {
    for (const side of SIDES) {
      const { x, y } = results.accepted[side] ?? {};
      if (isSmall) simple.offer(side, { x: x && nearestDoubles(x), y: y && nearestDoubles(y) }, SNAPPED);
    }
    if (!results.isExact) bounds.closeGap();
  }

  const missing = SIDES.filter((side) => !results.accepted[side]);
  if (missing.some((side) => seeker.lacksInterior[side] && seekRay(rays, program(), opposite(side)))) return;
  for (const side of missing) explainMiss(results, seeker, side);
  if (missing.length === 0 && (task.target ? results.isUndecided : !results.isExact)) explainWidth(results, seeker);
}

export const searchConic: Search = (task) => {
  const sets = setsOf(task.model, task.context);
  const [points, rays] = [new Pursuit(task, sets, false), new Pursuit(task, sets, true)];
  let built: Program | undefined;
  const program = (): Program => (built ??= programOf(task, rowWeights(task.model, sets)));
  if (task.claim === 'optimal' || task.claim === 'dual_feasible') proveBounds(task, points, rays, program);
  else if (task.claim === 'primal_feasible') proveOneSide(task, 'primal', points, rays, program);
  else proveOneSide(task, task.claim === 'dual_infeasible' ? 'primal' : 'dual', rays, points, program);
};

// The search for models with cones or quadratic constraints. It turns a solver's floating-point answer into exact
// witnesses: as the simple fractions that the answer stands for (rationalize.ts), or else by moving it strictly inside
// the cones (interior-point/) and then solving its equations exactly (exact/). Nothing here is trusted.
import { largestMagnitude } from '../../linalg/scaling.js';
import { nearestDoubles } from '../doubles.js';
import type { Search } from '../search.js';
import { BoundSearch } from './bounds.js';
import { opposite, type Side, SIDES } from './cones/cone.js';
import { SNAP_ERRORS } from './fractions.js';
import { Incumbents } from './incumbents.js';
import { explainMiss, explainWidth } from './obstacles.js';
import { programOf } from './program/from-model.js';
import { type Program, withoutObjective } from './program/program.js';
import { directionProgram, farkasProgram } from './program/rays.js';
import { AS_WRITTEN, offerRationalized, snappedWithin } from './rationalize.js';
import { type Feasibility, findFeasible } from './warm-start.js';

/** On a model of up to this many rows, checking the answer as it is written is cheap enough to come first. */
const FEW_ROWS = 2000;
/** A constraint with this share of a Farkas ray is first left out, so that the conflict names only what matters. */
const NEGLIGIBLE = 1e-6;

const SNAPPED = SNAP_ERRORS.map(snappedWithin);
const CLOSELY_SNAPPED = SNAPPED.slice(0, 2);

/** An unbounded ray lies on the primal side, and a Farkas ray on the dual side. */
function findRay(rays: Incumbents, program: Program, side: Side): Feasibility {
  if (side === 'primal') {
    const directions = directionProgram(program);
    return directions ? findFeasible(rays, directions, side) : 'not found';
  }
  const [few, all] = [farkasProgram(program, NEGLIGIBLE), farkasProgram(program, 0)];
  if (few.pieces.length < all.pieces.length && findFeasible(rays, few, side) === 'found') return 'found';
  return findFeasible(rays, all, side);
}

/** Looks for a feasible point or a ray, which goes to `own`; failing that, for the witness that refutes the claim. */
function proveOneSide(side: Side, own: Incumbents, other: Incumbents, program: () => Program): void {
  const { task, rays } = own;
  const normalized = (ray?: Float64Array): Float64Array | undefined => {
    const size = ray && largestMagnitude(ray);
    return ray && size ? ray.map((entry) => entry / size) : undefined;
  };
  const scaled = rays ? { x: normalized(task.x), y: normalized(task.y) } : task;
  if (task.model.constant.length <= FEW_ROWS && offerRationalized(own, side, task, AS_WRITTEN)) return;
  if (offerRationalized(own, side, scaled, CLOSELY_SNAPPED)) return;
  const find = (best: Incumbents, of: Side): Feasibility =>
    best.rays
      ? findRay(best, program(), of)
      : findFeasible(best, of === 'primal' ? withoutObjective(program()) : program(), of);
  const found = find(own, side);
  if (found === 'found' || offerRationalized(own, side, task, AS_WRITTEN)) return;
  if (offerRationalized(own, side, scaled, SNAPPED) || find(other, opposite(side)) === 'found') return;
  explainMiss(own, side, { noInterior: found === 'no interior' ? [side] : [] });
}

function proveBounds(best: Incumbents, rays: Incumbents, program: () => Program): void {
  const { task } = best;
  const isSmall = task.model.constant.length <= FEW_ROWS;
  for (const side of SIDES) {
    offerRationalized(best, side, task, SNAPPED);
    if (isSmall && !best.isExact) offerRationalized(best, side, task, AS_WRITTEN);
  }
  if (best.isExact) return;
  const bounds = new BoundSearch(best, program());
  const diagnosis = bounds.search();
  for (const side of SIDES) if (!best.accepted[side]) offerRationalized(best, side, task, AS_WRITTEN);
  if (best.width > 0) {
    for (const side of isSmall ? SIDES : []) {
      const { x, y } = best.accepted[side] ?? {};
      offerRationalized(best, side, { x: x && nearestDoubles(x), y: y && nearestDoubles(y) }, SNAPPED);
    }
    if (!best.isExact) bounds.closeGap();
  }

  const missing = SIDES.filter((side) => !best.accepted[side]);
  const suspects = missing.filter((side) => diagnosis.noInterior.includes(side));
  if (suspects.some((side) => findRay(rays, program(), opposite(side)) === 'found')) return;
  for (const side of missing) explainMiss(best, side, diagnosis);
  if (missing.length === 0 && (task.target ? best.isUndecided : !best.isExact)) explainWidth(best, diagnosis);
}

export const searchConic: Search = (task) => {
  const [points, rays] = [new Incumbents(task, false), new Incumbents(task, true)];
  let built: Program | undefined;
  const program = (): Program => (built ??= programOf(task, points.weights));
  if (task.claim === 'optimal' || task.claim === 'dual_feasible') proveBounds(points, rays, program);
  else if (task.claim === 'primal_feasible') proveOneSide('primal', points, rays, program);
  else proveOneSide(task.claim === 'dual_infeasible' ? 'primal' : 'dual', rays, points, program);
};

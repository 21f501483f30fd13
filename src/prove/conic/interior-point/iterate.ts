// A primal-dual iterate, which stays strictly inside the cones, and its Newton steps. After a full step on one side,
// that side meets its equations too, which is what a witness needs.
import { floats } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { addMultiple, addTransposed, dot } from '../../../linalg/vectors.js';
import type { BySide, Side } from '../cones/cone.js';
import type { NewtonSystem, Point, Residuals } from './newton.js';
import type { Block, Guess, ScaledProblem } from './problem.js';

/** A step goes this fraction of the way to the boundary. */
const BOUNDARY_SHARE = 0.9;
const SHORTEST_STEP = 1e-6;
/** Testing whether a point is in a cone of more entries than this takes far longer than reading the clock. */
const LARGE_BLOCK = 1000;

function moved(
  { start, end }: Block,
  vector: Float64Array,
  length: number,
  direction: Float64Array,
  at = start,
): Float64Array {
  const point = floats(end - start);
  for (let k = 0; k < point.length; k++) point[k] = vector[start + k] + length * direction[at + k];
  return point;
}

/**
 * About the shift that puts a vector inside the cones: 0 if it is already inside, and infinite if no shift is found.
 */
export function violation({ blocks, deadline }: ScaledProblem, side: Side, vector: Float64Array): number {
  let shift = 0;
  for (const block of blocks) {
    while (block.cone && !block.cone.contains(side, moved(block, vector, shift, block.cone.centre, 0))) {
      deadline.check();
      shift = Math.max(1e-14, 4 * shift);
      if (shift > 1e20) return Infinity;
    }
  }
  return shift;
}

/** `vector + shift · e`, where e is each cone's centre. */
export function shifted({ blocks }: ScaledProblem, vector: Float64Array, shift: number): Float64Array {
  const result = vector.slice();
  for (const { cone, start, end } of blocks) if (cone) addMultiple(result.subarray(start, end), shift, cone.centre);
  return result;
}

/** The rows' values at x, as an s: 0 in the equations and the objective. */
export function slacksAt(problem: ScaledProblem, x: Float64Array): Float64Array {
  const s = problem.values(x).fill(0, problem.objectiveRow);
  for (const { cone, start } of problem.blocks) if (!cone) s[start] = 0;
  return s;
}

export function residualsAt(problem: ScaledProblem, { x, y }: Guess, s: Float64Array): Residuals {
  return {
    primal: addMultiple(problem.values(x), -1, s).fill(0, problem.objectiveRow),
    dual: addTransposed(problem.jacobian(x), y, -1, floats(x.length)),
  };
}

/** The longest step, up to 1, that keeps its distance from the boundary. */
function stepLength(
  { blocks, deadline }: ScaledProblem,
  side: Side,
  vector: Float64Array,
  direction: Float64Array,
): number {
  let reach = 1 / BOUNDARY_SHARE;
  for (const block of blocks) {
    const { cone } = block;
    const holds = (length: number): boolean => {
      if (block.end - block.start > LARGE_BLOCK) deadline.check();
      return !cone || cone.contains(side, moved(block, vector, length, direction));
    };
    if (holds(reach)) continue;
    let outside = reach;
    for (let share = 0.88; !holds((reach = outside * share)); share *= share) {
      if (reach < SHORTEST_STEP) return 0;
      outside = reach;
    }
    while (outside > 1.08 * reach) {
      const middle = Math.sqrt(outside * reach);
      if (holds(middle)) reach = middle;
      else outside = middle;
    }
  }
  return reach === 1 / BOUNDARY_SHARE ? 1 : reach * BOUNDARY_SHARE;
}

export class Iterate {
  point: Point;
  residuals: Residuals;
  /** How far each side went along the last direction. */
  lengths: BySide<number> = { primal: 0, dual: 0 };
  /** Each side's error before the last step. */
  lastErrors: BySide<number> = { primal: Infinity, dual: Infinity };
  private readonly problem: ScaledProblem;
  private readonly system: NewtonSystem;

  constructor(problem: ScaledProblem, system: NewtonSystem, start: Point) {
    this.problem = problem;
    this.system = system;
    this.point = start;
    this.residuals = residualsAt(problem, start, start.s);
  }

  /** s'y, which is the duality gap once both sides are feasible. */
  get gap(): number {
    return dot(this.point.s, this.point.y);
  }

  error(side: Side): number {
    return largestMagnitude(this.residuals[side]);
  }

  /** Steps towards the point of the central path with this `gap`, removing the given share of each residual. */
  step(gap: number, shares: BySide<number>, damping = 0): void {
    const { problem, point, residuals } = this;
    this.lastErrors = { primal: this.error('primal'), dual: this.error('dual') };
    this.system.factorizeAt(point, damping);
    const removed = (side: Side): Float64Array =>
      addMultiple(floats(residuals[side].length), shares[side], residuals[side]);
    const mu = gap / Math.max(1, problem.degree);
    const direction = this.system.solve({ primal: removed('primal'), dual: removed('dual') }, mu);
    let primal = stepLength(problem, 'primal', point.s, direction.s);
    let dual = stepLength(problem, 'dual', point.y, direction.y);
    // With products, x is in the dual equations too.
    if (problem.products.length > 0) primal = dual = Math.min(primal, dual);
    const isFinite = Object.values(direction).every((part) => Number.isFinite(largestMagnitude(part)));
    this.lengths = isFinite ? { primal, dual } : { primal: 0, dual: 0 };
    if (!isFinite) return;
    this.point = {
      x: addMultiple(point.x.slice(), primal, direction.x),
      s: addMultiple(point.s.slice(), primal, direction.s),
      y: addMultiple(point.y.slice(), dual, direction.y),
    };
    this.residuals = residualsAt(problem, this.point, this.point.s);
  }
}

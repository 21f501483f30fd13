// Which constraints are near their bounds at x, which of those are held there by a multiplier, and where that is not smooth.
import { flags } from '../../base/arrays.js';
import { findKinks, type Kink } from '../../functions/expression/kinks.js';
import { STEEP } from '../../functions/tangent.js';
import type { FunctionValues } from '../../functions/values.js';
import type { Cone } from '../../sets/set.js';
import type { Certificate } from '../certificate.js';
import { coefficientSize, forEachUnit } from '../compiled.js';
import { isNegligible, negligibleEffect, objectiveFloor, primalScales } from './scales.js';

/** A larger cone is taken to be near its boundary, since the test takes two distances per entry. */
const LARGEST_PROBED_CONE = 300;

/** A row of a row set that is near its bound. */
export const NEAR = 1;
/** One that an equation or a multiplier holds there. */
export const HELD = 2;
/** A row of a cone whose point is near the boundary. */
export const ON_CONE = 3;
/** One of those, or 0, for each row. */
export type Activity = Uint8Array;

/** The points at `±√dimension · margin` along each axis span a body that holds the ball of radius `margin`. */
function isNearBoundary(cone: Cone, values: Float64Array, margin: number): boolean {
  if (cone.dimension > LARGEST_PROBED_CONE) return true;
  const step = Math.sqrt(cone.dimension) * margin;
  const leaves = (k: number, move: number): boolean =>
    !(cone.distance(values.with(k, values[k] + move)) <= 1e-9 * step);
  return values.some((_, k) => leaves(k, step) || leaves(k, -step));
}

/**
 * A row is near if its slack is at most √tolerance times its scale in `primalFeasibility`. It is held if it is an equality,
 * or if it is near and `|y| a > √tolerance · ω`.
 */
export function findActivity({ compiled, settings }: Certificate, primal: FunctionValues, y?: Float64Array): Activity {
  const { lower, upper } = compiled.model;
  const { values } = primal;
  const share = Math.sqrt(settings.tolerance.curvature);
  const leastPull = share * objectiveFloor(compiled);
  // The scales that trust every tangent are no smaller, and take no evaluation.
  const [scales, largest] = [primalScales(compiled, primal, settings), primalScales(compiled, primal)];
  const activity = flags(values.length);
  forEachUnit(compiled, {
    row(_, row) {
      if (lower[row] === upper[row]) return void (activity[row] = HELD);
      const bound = values[row] - lower[row] <= upper[row] - values[row] ? lower[row] : upper[row];
      if (!Number.isFinite(bound)) return;
      const slack = primal.offset(row, bound, 0) * (bound === lower[row] ? 1 : -1);
      if (slack > 0 && (slack > share * largest.row(row, bound) || slack > share * scales.row(row, bound))) return;
      activity[row] = y && Math.abs(y[row]) * coefficientSize(compiled, row) > leastPull ? HELD : NEAR;
    },
    cone(_, start, end, cone) {
      if (isNearBoundary(cone, values.subarray(start, end), share * scales.cone(start, end)))
        activity.fill(ON_CONE, start, end);
    },
  });
  return activity;
}

/** A place where gradients are inconclusive. */
export interface Nonsmoothness extends Kink {
  readonly row: number;
  /** Whether the Lagrangian's gradient is still a subgradient, if the Lagrangian is convex. */
  readonly hasSubgradient: boolean;
}

/** The most harmful kink in the objective, or in a row that is near its bound or has a multiplier. */
export function findNonsmoothness(
  { compiled, settings, x }: Certificate,
  y: Float64Array,
  activity: () => Activity,
): Nonsmoothness | undefined {
  const { tangency } = compiled.model;
  if (!tangency) return undefined;
  const kinkIn = findKinks(tangency.point, settings.tolerance.primalFeasibility);
  const limit = negligibleEffect(compiled, settings);
  let found: Nonsmoothness | undefined;
  for (const row of tangency.point.tape.rows) {
    const isSteep = tangency.steepness[row] === STEEP;
    const kink: Kink | undefined = kinkIn(row) ?? (isSteep ? { operator: '', kind: 'singularity' } : undefined);
    if (!kink) continue;
    const counts = row === y.length || !isNegligible(compiled, x, row, y[row], limit);
    if (counts && (isSteep || kink.kind !== 'kink')) return { ...kink, row, hasSubgradient: false };
    if (counts || activity()[row]) found ??= { ...kink, row, hasSubgradient: true };
  }
  return found;
}

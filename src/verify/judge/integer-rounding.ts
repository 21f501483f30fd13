// A binary at 1e-7 passes as 0, yet with a big-M of 5e7 it allows a flow of 5. So x must also be feasible with such
// values rounded.
import { copyFloats } from '../../base/arrays.js';
import { singletonCoefficient, singletonVariable } from '../../functions/degree.js';
import type { FunctionValues } from '../../functions/values.js';
import { findConstraint } from '../../sets/convexify.js';
import type { Certificate } from '../certificate.js';
import { type CompiledModel, forEachRun } from '../compiled.js';
import { conePoint } from '../measure/cone-distance.js';
import { forEachCondition } from './conditions.js';
import { DISCRETE_SCALE, roundedScales } from './scales.js';
import { type CheckResult, Tally } from './tally.js';

/** The model with its discrete sets, if it has any. Under `relax` it has none. */
export function discreteModel(compiled: CompiledModel): CompiledModel | undefined {
  const written = compiled.unfixed ?? compiled;
  return findConstraint(written.model, written.sets, ['integrality', 'ordered']) >= 0 ? written : undefined;
}

/**
 * x̄: integers that pass as integral are rounded, and semicontinuous variables and SOS members that pass as 0 are 0.
 * It is absent if that changes nothing.
 */
export function roundPoint(
  discrete: CompiledModel,
  primal: FunctionValues,
  tolerance: number,
): Float64Array | undefined {
  const { model } = discrete;
  const { x, values } = primal;
  let rounded: Float64Array | undefined;
  const snap = (row: number, target: number): void => {
    const coefficient = singletonCoefficient(model, row);
    if (coefficient === 0 || values[row] === target || !(Math.abs(values[row] - target) <= tolerance)) return;
    (rounded ??= copyFloats(x))[singletonVariable(model, row)] = (target - model.constant[row]) / coefficient;
  };
  forEachRun(discrete, {
    rows() {},
    cone() {},
    other(_, start, set) {
      if (set.kind === 'integrality') snap(start, set.integer ? set.nearestPiece(values[start])[0] : 0);
      if (set.kind === 'ordered') for (let row = start; row < start + set.dimension; row++) snap(row, 0);
    },
  });
  return rounded;
}

/** How much each distance grows from x to x̄. */
export function checkRoundedFeasibility(
  certificate: Certificate,
  discrete: CompiledModel,
  primal: FunctionValues,
  rounded?: FunctionValues,
): CheckResult {
  const tally = new Tally('constraint', 'roundedFeasibility', certificate);
  if (!rounded) return tally;
  const scales = roundedScales(discrete, rounded, certificate.settings);
  const moves = (start: number, end: number): boolean => rounded.differsFrom(primal, start, end);

  forEachCondition(discrete, rounded, {
    row(row, lower, upper) {
      const excess = Math.max(lower - rounded.values[row], rounded.values[row] - upper);
      const lift = tally.liftOf(rounded, row);
      if ((lift === 1 && excess + rounded.error(row) <= 0) || !moves(row, row + 1)) return;
      const after = rounded.exactExcess(row, lower, upper, lift);
      const growth = Math.abs(after) - Math.abs(primal.exactExcess(row, lower, upper, lift));
      const error = rounded.uncertainty(row) + primal.uncertainty(row);
      if (growth + error <= 0) return;
      const scale = scales.row(row, after < 0 || (after === 0 && upper === Infinity) ? lower : upper);
      if (!tally.recordIfUncertain(growth / lift, error, scale, tally.constraintOf(row), row))
        tally.recordRow(Math.max(0, growth), scale, row, lift);
    },
    cone(constraint, start, end, cone) {
      if (!moves(start, end)) return;
      const [scale, lift] = [scales.cone(start, end), tally.liftOf(rounded, start, end)];
      const distanceAt = (point: FunctionValues): number =>
        tally.distanceTo(cone, conePoint(point, start, end, lift), scale, constraint, lift);
      tally.record(Math.max(0, distanceAt(rounded) - distanceAt(primal)), scale, constraint, undefined, lift);
    },
    discrete(constraint, row, distanceAt, asRow) {
      const scale = asRow && row !== undefined ? scales.row(row, 0) : DISCRETE_SCALE;
      tally.record(Math.max(0, distanceAt(rounded) - distanceAt(primal)), scale, constraint, row);
    },
  });
  return tally;
}

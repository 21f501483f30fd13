import type { FunctionValues } from '../../functions/values.js';
import type { Certificate } from '../certificate.js';
import type { UnitVisitor } from '../compiled.js';
import { conePoint, lengthBound } from '../measure/cone-distance.js';
import { forEachCondition } from './conditions.js';
import { DISCRETE_SCALE, needsExact, type PrimalScales } from './scales.js';
import { type CheckResult, Tally } from './tally.js';

/** Records how far a row is outside its bounds, redone exactly if rounding could matter. */
export function judgeRow(
  tally: Tally,
  primal: FunctionValues,
  scales: PrimalScales,
  row: number,
  lower: number,
  upper: number,
): void {
  const below = lower - primal.values[row];
  const above = primal.values[row] - upper;
  const excess = Math.max(below, above);
  const error = primal.error(row);
  const lift = tally.liftOf(primal, row);
  if (lift === 1 && excess + error <= 0) return;
  const scale = scales.row(row, below > above ? lower : upper);
  // If the error spans both bounds, not even the scale is known.
  const spansBoth = lower !== upper && Math.min(below, above) + error > 0;
  if (lift === 1 && !spansBoth && !needsExact(excess, error, tally.allowed(scale)))
    return tally.recordRow(Math.max(0, excess), scale, row);
  const exact = primal.exactExcess(row, lower, upper, lift);
  const exactScale = exact === 0 || exact < 0 === below > above ? scale : scales.row(row, exact < 0 ? lower : upper);
  const uncertainty = primal.uncertainty(row);
  if (uncertainty > 0) {
    const figure = exact === 0 ? Math.min(0, excess) : Math.abs(exact) / lift;
    if (tally.recordIfUncertain(figure, uncertainty, exactScale, tally.constraintOf(row), row)) return;
  }
  tally.recordRow(Math.abs(exact), exactScale, row, lift);
}

/** The visitor that records each cone's distance. */
export function coneJudge(tally: Tally, primal: FunctionValues, scales: PrimalScales): UnitVisitor['cone'] {
  return (constraint, start, end, cone) => {
    const [scale, lift] = [scales.cone(start, end), tally.liftOf(primal, start, end)];
    const distance = tally.distanceTo(cone, conePoint(primal, start, end, lift), scale, constraint, lift);
    const error = lengthBound(primal.uncertainty(start, end), end - start);
    if (!tally.recordIfUncertain(distance / lift, error, scale, constraint))
      tally.record(distance, scale, constraint, undefined, lift);
  };
}

/** The distance of each `f_i(x)` to `S_i`. */
export function checkPrimalFeasibility(
  certificate: Certificate,
  primal: FunctionValues,
  scales: PrimalScales,
): CheckResult {
  const tally = new Tally('constraint', 'primalFeasibility', certificate);
  forEachCondition(certificate.compiled, primal, {
    row: (row, lower, upper) => judgeRow(tally, primal, scales, row, lower, upper),
    cone: coneJudge(tally, primal, scales),
    discrete(constraint, row, distanceAt, asRow) {
      const { constraintStart } = certificate.compiled.model;
      const [distance, scale] = [distanceAt(primal), asRow && row !== undefined ? scales.row(row, 0) : DISCRETE_SCALE];
      const error =
        row === undefined
          ? primal.uncertainty(constraintStart[constraint], constraintStart[constraint + 1])
          : primal.uncertainty(row);
      if (!tally.recordIfUncertain(distance, error, scale, constraint, row))
        tally.record(distance, scale, constraint, row);
    },
  });
  return tally;
}

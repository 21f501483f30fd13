// A ray's checks are far stricter than a point's, since its improvement may be tiny beside its entries. So r and v are
// exact.
import { degreeOf } from '../../functions/degree.js';
import { objectiveCurvature } from '../../functions/derivatives.js';
import { columnSizes, curvatureSizes, objectiveRow } from '../../functions/terms.js';
import { addLinearPart, FunctionValues, LIFT, TINY } from '../../functions/values.js';
import { ExactSum } from '../../linalg/exact-sum.js';
import { recessionBound } from '../../sets/rows.js';
import { scaleMultipliers } from '../candidate/candidate.js';
import type { Certificate, Multipliers } from '../certificate.js';
import { forEachUnit } from '../compiled.js';
import { DualPoint } from '../measure/dual.js';
import { dualGain } from '../measure/objectives.js';
import { excludedRadius, type GainTerms, rayLength, surveyDirection, surveyFarkasRay } from '../measure/rays.js';
import type { Evaluation } from './evaluation.js';
import { coneJudge, judgeRow } from './feasibility.js';
import { checkDualCone, checkStationarity } from './multipliers.js';
import {
  curvatureScale,
  farkasConeScale,
  farkasStationarityScale,
  improves,
  type PrimalScales,
  rayUnit,
  recessionScales,
} from './scales.js';
import { type CheckResult, Tally } from './tally.js';

/** Its figures are the gain, and the gain over the size of its terms. */
function checkImprovement({ settings, excuse }: Certificate, gain: number, terms: GainTerms): CheckResult {
  const tolerance = settings.tolerance.improvement;
  const passed = improves(gain + (excuse?.('improvement', 0) ?? 0), terms, tolerance);
  const closest = {
    subject: 'objective',
    index: 0,
    absolute: gain,
    relative: gain === 0 ? 0 : gain / terms.termSize,
  } as const;
  const { absolute, relative } = closest;
  return { passed, absolute, relative, tolerance, violations: passed ? 0 : 1, worst: passed ? [] : [closest], closest };
}

/** The checks of `primal_infeasible`: y is in the dual cones, `Σ A'Wy = 0`, and `v = −Σ ⟨y, b − s⟩` is positive. */
export function judgeFarkasRay(certificate: Certificate, multipliers: Multipliers): Evaluation {
  const { compiled } = certificate;
  const length = rayLength(multipliers.given.y, multipliers.given.z);
  const given = scaleMultipliers(multipliers.given, (value) => value / length);
  const dual = new DualPoint(certificate, { ...multipliers, given }, 'ray');
  const gain = dualGain(compiled, dual).sum.value();
  const terms = surveyFarkasRay(compiled, dual);

  const improvement = checkImprovement(certificate, gain, terms);
  const checks: Evaluation['checks'] = { improvement: () => improvement };
  const radius = (): number => excludedRadius(compiled, dual, gain);
  const evaluation = { checks, scales: {}, objective: {}, dual, rayLength: length, radius };
  if (!improvement.passed) return evaluation;

  const unit = rayUnit(Math.abs(gain), terms);
  const multiplier = farkasConeScale(compiled, unit, terms.share);
  const variable = farkasStationarityScale(unit, terms.share);
  checks.dualCone = () => checkDualCone(certificate, dual, multiplier);
  checks.stationarity = () => checkStationarity(certificate, dual, variable);
  return { ...evaluation, scales: { multiplier, variable } };
}

/** The checks of `dual_infeasible`: `A x` is in each recession cone, `Q0 x = 0`, and `v = −σ a0'x` is positive. */
export function judgeDirection(certificate: Certificate, given: Float64Array): Evaluation {
  const { compiled } = certificate;
  const { model } = compiled;
  const length = rayLength(given);
  const x = given.map((value) => value / length);
  const columnSize = columnSizes(model);
  const gain = -compiled.sign * addLinearPart(new ExactSum(), model, x, objectiveRow(model)).value();
  const terms = surveyDirection(compiled, x, columnSize);

  const improvement = checkImprovement(certificate, gain, terms);
  const checks: Evaluation['checks'] = { improvement: () => improvement };
  const primal = new FunctionValues(model, x, 'direction');
  const evaluation = { checks, scales: {}, objective: {}, primal, rayLength: length };
  if (!improvement.passed) return evaluation;

  const unit = rayUnit(Math.abs(gain), terms);
  const rows = recessionScales(compiled, unit, x, columnSize);
  checks.primalFeasibility = () => checkRecession(certificate, primal, rows);
  if (degreeOf(model, objectiveRow(model)) === 1) return { ...evaluation, scales: { rows } };

  const curvature = objectiveCurvature(model, x);
  const variable = curvatureScale(compiled, unit);
  checks.stationarity = () => {
    const tally = new Tally('variable', 'stationarity', certificate);
    let lifted: Float64Array | undefined;
    curvatureSizes(model).forEach((size, j) => {
      if (size === 0 || size >= TINY) return tally.record(Math.abs(curvature[j]), variable(j), j);
      lifted ??= objectiveCurvature(model, x, LIFT);
      tally.record(Math.abs(lifted[j]), variable(j), j, undefined, LIFT);
    });
    return tally;
  };
  return { ...evaluation, scales: { rows, variable }, curvature };
}

function checkRecession(certificate: Certificate, primal: FunctionValues, scales: PrimalScales): CheckResult {
  const { lower, upper } = certificate.compiled.model;
  const tally = new Tally('constraint', 'primalFeasibility', certificate);
  forEachUnit(certificate.compiled, {
    row: (_, row) => judgeRow(tally, primal, scales, row, recessionBound(lower[row]), recessionBound(upper[row])),
    cone: coneJudge(tally, primal, scales),
  });
  return tally;
}

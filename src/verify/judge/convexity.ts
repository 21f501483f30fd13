import { constraintDegree, degreeOf } from '../../functions/degree.js';
import { weightedHessian } from '../../functions/derivatives.js';
import { findNegativeCurvature } from '../../linalg/curvature.js';
import type { Certificate } from '../certificate.js';
import { FIXED, lagrangianWeights } from '../compiled.js';
import { type ConeRow, findNonnegative, readConeRow } from '../measure/cone-rows.js';
import { allowance, dualConeScale, isNegligible, negligibleEffect } from './scales.js';
import { type CheckResult, judgeFigure } from './tally.js';

/** Whether a row's y passes `dualCone` as the multiplier of the cone that the row stands for. It is never normwise. */
function passesAsCone({ compiled, settings }: Certificate, { size, distance }: ConeRow): boolean {
  return distance <= allowance(settings, 'dualCone', dualConeScale(compiled, size));
}

/** The weights in H: 0 for a row with a negligible y and, under `optimal`, for one that passes as a cone. */
function curvatureWeights(certificate: Certificate, y: Float64Array): Float64Array {
  const { compiled, settings, claim, x } = certificate;
  const { model } = compiled;
  const weights = lagrangianWeights(compiled, y);
  if (constraintDegree(model) === 1) return weights;
  const limit = negligibleEffect(compiled, settings);
  const nonnegative = findNonnegative(model);
  for (let row = 0; row < y.length; row++) {
    if (degreeOf(model, row) === 1) continue;
    const cone = x && claim === 'optimal' ? readConeRow(model, row, x, y[row], nonnegative) : undefined;
    if (isNegligible(compiled, x, row, y[row], limit) || (cone && passesAsCone(certificate, cone))) weights[row] = 0;
  }
  return weights;
}

/**
 * Whether `H + tolerance · diag(D)` is PSD, where `H = σ Q0 − Σ W y Q` is the Lagrangian's curvature and `D_j` the
 * largest magnitude in row j of any of its parts. If it is, a stationary x minimizes the Lagrangian everywhere.
 * The figure is the least tolerance that passes, or 0 on a pass.
 */
export function checkConvexity(certificate: Certificate, y: Float64Array): CheckResult {
  const { compiled, claim, settings, context } = certificate;
  const fixed = claim === 'optimal' ? compiled.restraint.map((bits) => bits & FIXED) : undefined;
  const { entries, scale } = weightedHessian(compiled.model, curvatureWeights(certificate, y), fixed);
  if (!scale.every(Number.isFinite)) return judgeFigure(NaN, 1, 'convexity', certificate);

  const tolerance = settings.tolerance.convexity;
  const fault = findNegativeCurvature(entries, scale, tolerance, context);
  if (!fault) return judgeFigure(0, 1, 'convexity', certificate);
  const figures = { absolute: fault.neededTolerance, relative: fault.neededTolerance };
  return {
    passed: false,
    ...figures,
    tolerance,
    violations: 1,
    worst: [{ subject: 'variable', index: fault.index, ...figures }],
  };
}

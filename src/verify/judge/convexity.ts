import { flags } from '../../base/arrays.js';
import { constraintDegree, degreeOf } from '../../functions/degree.js';
import { type TermConvexity, testTermConvexity } from '../../functions/expression/convexity.js';
import { type Hessian, weightedHessian } from '../../functions/hessian.js';
import { singletonBounds } from '../../functions/variable-bounds.js';
import { findNegativeCurvature } from '../../linalg/curvature.js';
import { type Certificate, includesKkt } from '../certificate.js';
import { fixedVariables, lagrangianWeights } from '../compiled.js';
import { type ConeRow, findNonnegative, readConeRow } from '../measure/cone-rows.js';
import { allowance, dualConeScale, isNegligible, negligibleEffect } from './scales.js';
import { type CheckResult, judgeFigure } from './tally.js';

/** Whether a row's y passes `dualCone` as the multiplier of the cone that the row stands for. It is never normwise. */
function passesAsCone({ compiled, settings }: Certificate, { size, distance }: ConeRow): boolean {
  return distance <= allowance(settings, 'dualCone', dualConeScale(compiled, size));
}

/** The weights in H: 0 for a row with a negligible y and, in a KKT claim, for one that passes as a cone. */
function curvatureWeights(certificate: Certificate, y: Float64Array): Float64Array {
  const { compiled, settings, claim, x } = certificate;
  const { model } = compiled;
  const weights = lagrangianWeights(compiled, y);
  if (constraintDegree(model) === 1) return weights;
  const limit = negligibleEffect(compiled, settings);
  const nonnegative = findNonnegative(model);
  for (let row = 0; row < y.length; row++) {
    if (degreeOf(model, row) === 1) continue;
    const cone = x && includesKkt(claim) ? readConeRow(model, row, x, y[row], nonnegative) : undefined;
    if (isNegligible(compiled, x, row, y[row], limit) || (cone && passesAsCone(certificate, cone))) weights[row] = 0;
  }
  return weights;
}

export interface ConvexityResult extends CheckResult {
  /** What the rules of composition could not show convex. */
  readonly unknownTerm?: TermConvexity['fault'] | 'too_dense';
}

/** Whether `H + tolerance · diag(D)` is PSD. The figure is the least tolerance that passes, or 0 on a pass. */
function checkSemidefinite(certificate: Certificate, { entries, scale }: Hessian): CheckResult {
  const tolerance = certificate.settings.tolerance.convexity;
  if (!scale.every(Number.isFinite)) return judgeFigure(NaN, 1, 'convexity', certificate);
  const fault = findNegativeCurvature(entries, scale, tolerance, certificate.context);
  if (!fault) return judgeFigure(0, 1, 'convexity', certificate);
  const figures = { absolute: fault.neededTolerance, relative: fault.neededTolerance };
  const worst = [{ subject: 'variable', index: fault.index, ...figures } as const];
  return {
    passed: false,
    isUndecided: !Number.isNaN(fault.neededTolerance),
    ...figures,
    tolerance,
    violations: 1,
    worst,
  };
}

/**
 * Whether σ L is convex in x, so that a stationary x minimizes it everywhere. Its terms of degree 2 are tested together, by
 * their Hessian `H = σ Q0 − Σ W y Q`. Each other term must be convex over the variables' bounds, by the rules of composition.
 */
export function checkConvexity(certificate: Certificate, y: Float64Array): ConvexityResult {
  const { compiled, claim, settings } = certificate;
  const { model } = compiled;
  const weights = curvatureWeights(certificate, y);
  const fixed = includesKkt(claim) ? fixedVariables(compiled) : flags(model.variables.length);
  const hessianOf = (terms: 'quadratic' | 'none'): Hessian =>
    weightedHessian(model, weights, { leftOut: fixed, terms });
  if (!model.tangency) return checkSemidefinite(certificate, hessianOf('none'));

  const unknown = {
    passed: false,
    isUndecided: true,
    absolute: 0,
    relative: 0,
    tolerance: settings.tolerance.convexity,
    violations: 0,
    worst: [],
  };
  const { fault, quadraticTermsAreConvex } = testTermConvexity(
    model.tangency.point,
    weights,
    ...singletonBounds(model),
  );
  if (fault) return { ...unknown, unknownTerm: fault };
  const apart = quadraticTermsAreConvex ? checkSemidefinite(certificate, hessianOf('none')) : undefined;
  if (apart?.passed) return apart;
  const hessian = hessianOf('quadratic');
  return hessian.isIncomplete ? { ...unknown, unknownTerm: 'too_dense' } : checkSemidefinite(certificate, hessian);
}

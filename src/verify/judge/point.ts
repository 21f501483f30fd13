import { FunctionValues } from '../../functions/values.js';
import { type Certificate, includesKkt, type Multipliers } from '../certificate.js';
import { atPoint, coefficientSize } from '../compiled.js';
import type { Targets } from '../inference.js';
import { DualPoint } from '../measure/dual.js';
import { primalNorm } from '../measure/norms.js';
import { primalObjective, quadraticCost } from '../measure/objectives.js';
import { findActivity, findNonsmoothness } from './activity.js';
import { checkComplementarity } from './complementarity.js';
import { checkConvexity } from './convexity.js';
import { curvatureResult, type SecondOrder, testSecondOrder } from './curvature.js';
import type { Evaluation, Scales } from './evaluation.js';
import { checkPrimalFeasibility } from './feasibility.js';
import { checkRoundedFeasibility, discreteModel, roundPoint } from './integer-rounding.js';
import { checkDualCone, checkStationarity } from './multipliers.js';
import {
  checkClaimedObjective,
  findHiddenGap,
  gapBetween,
  moveSides,
  settleDualObjective,
  valueOf,
} from './objectives.js';
import {
  allowance,
  couldSway,
  dualConeScale,
  gapScale,
  needsExact,
  negligibleEffect,
  normwiseDualConeScale,
  normwisePrimalScales,
  normwiseStationarityScale,
  primalScales,
  stationarityScale,
} from './scales.js';
import { judgeFigure } from './tally.js';

/**
 * A residual is redone exactly if its error could change the result of stationarity, or change the side of what is
 * inferred from it.
 */
function measureMultipliers(certificate: Certificate, multipliers: Multipliers): DualPoint {
  const { compiled, settings, claim } = certificate;
  const { lower, upper } = compiled.model;
  const negligible = negligibleEffect(compiled, settings);
  const scaleOf = stationarityScale(compiled, settings);
  const isKkt = includesKkt(claim);
  // In a KKT claim the side changes where a multiplier stops being negligible, and otherwise between two bounds.
  const couldTurn = (variable: number, { positive, negative }: Targets, size: number, error: number): boolean =>
    isKkt
      ? couldSway(size, error, negligible)
      : couldSway(size, error, 0) && lower[positive[variable]] > -Infinity && upper[negative[variable]] < Infinity;
  return new DualPoint(certificate, multipliers, 'point', (variable, { residual, gradient }, targets) => {
    const size = Math.abs(residual.value(variable));
    const error = residual.error(variable);
    const allowed = allowance(settings, 'stationarity', scaleOf(variable, gradient[variable], size));
    return needsExact(size, error, allowed) || (targets !== undefined && couldTurn(variable, targets, size, error));
  });
}

function dualScales(
  { compiled, settings }: Certificate,
  dual: DualPoint,
): Required<Pick<Scales, 'multiplier' | 'variable'>> {
  if (settings.measure === 'normwise') {
    const [multiplier, variable] = [normwiseDualConeScale(dual.y), normwiseStationarityScale(compiled, dual)];
    return { multiplier: () => multiplier, variable: () => variable };
  }
  const scaleOf = stationarityScale(compiled, settings);
  return {
    multiplier: (start, end) => dualConeScale(compiled, coefficientSize(compiled, start, end)),
    variable: (variable) =>
      scaleOf(variable, dual.gradient[variable], dual.unplaced?.[variable] || dual.residual.value(variable)),
  };
}

function once<Result>(work: () => Result): () => Result {
  let done: { result: Result } | undefined;
  return () => (done ??= { result: work() }).result;
}

/** The checks of every claim about a point. */
export function judgePoint(certificate: Certificate): Evaluation {
  const { compiled, claim, settings, x, multipliers } = certificate;
  const checks: Evaluation['checks'] = {};
  const scales: Scales = {};

  const primal =
    x && claim !== 'dual_feasible' ? (certificate.primal ?? new FunctionValues(compiled.model, x, 'point')) : undefined;
  const dual = multipliers && measureMultipliers(certificate, multipliers);
  const moved = primal && dual && moveSides(certificate, primal, dual);
  const cost = quadraticCost(compiled, x);
  const p = primal && valueOf(compiled, primalObjective(compiled, primal.x, cost));
  const d = dual && settleDualObjective(certificate, dual, cost, p && moved && { p, moved });
  const discrete = primal && discreteModel(compiled);
  const roundedX = discrete && roundPoint(discrete, primal, settings.tolerance.primalFeasibility);
  const atRounded = roundedX && atPoint(discrete, roundedX, certificate.context);
  const rounded = atRounded && new FunctionValues(atRounded.model, roundedX, 'point');
  const forObjective = compiled.model.tangency ? atRounded : compiled;
  const roundedP = roundedX && forObjective && valueOf(forObjective, primalObjective(forObjective, roundedX));

  if (primal) {
    const rows = (scales.rows =
      settings.measure === 'normwise'
        ? normwisePrimalScales(primalNorm(compiled, primal, moved && { y: dual.y, atValue: moved.atValue }))
        : primalScales(compiled, primal, settings));
    checks.primalFeasibility = () => checkPrimalFeasibility(certificate, primal, rows);
  }
  if (discrete)
    checks.roundedFeasibility = () => checkRoundedFeasibility(certificate, atRounded ?? discrete, primal, rounded);
  if (dual) {
    const { multiplier, variable } = Object.assign(scales, dualScales(certificate, dual));
    checks.dualCone = () => checkDualCone(certificate, dual, multiplier);
    checks.stationarity = () => checkStationarity(certificate, dual, variable);
  }
  if (moved && p && d) {
    const scale = (scales.gap = gapScale(compiled, p, d));
    checks.complementarity = () => checkComplementarity(certificate, dual, moved, scale);
    if (claim !== 'stationary') checks.gap = () => judgeFigure(gapBetween(p, d), scale, 'gap', certificate);
  }
  const convexity = dual && compiled.isNonlinear ? once(() => checkConvexity(certificate, dual.y)) : undefined;
  if (convexity && (claim === 'optimal' || claim === 'dual_feasible')) checks.convexity = convexity;
  if (certificate.objective !== undefined) {
    const values = [p ?? d, roundedP].filter((value) => value !== undefined);
    checks.claimedObjective = () => checkClaimedObjective(certificate, values);
  }
  const isConvex = (): boolean => convexity?.().passed ?? true;
  let secondOrder: (() => SecondOrder) | undefined;
  let nonsmoothness: Evaluation['nonsmoothness'];
  if (primal && dual && compiled.isNonlinear) {
    const activity = once(() => findActivity(certificate, primal, dual.y));
    nonsmoothness = once(() => findNonsmoothness(certificate, dual.y, activity));
    secondOrder = () =>
      nonsmoothness?.()
        ? { finding: 'undecided', doubt: 'not_smooth' }
        : testSecondOrder(certificate, primal.x, dual.y, activity());
  }
  if (claim === 'locally_optimal')
    checks.curvature = () =>
      curvatureResult(certificate, secondOrder && !isConvex() ? secondOrder() : { finding: 'global' });

  return {
    nonsmoothness,
    isConvex,
    checks,
    scales,
    objective: { primal: p?.whole, dual: d?.whole },
    primal,
    dual,
    rounded: rounded && roundedP && { x: rounded.x, objective: roundedP.whole },
    atValue: moved?.atValue,
    hiddenGap: moved && p && d && (() => findHiddenGap(certificate, dual, moved, p, d)),
  };
}

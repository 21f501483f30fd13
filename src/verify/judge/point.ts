import { FunctionValues } from '../../functions/values.js';
import type { Certificate, Multipliers } from '../certificate.js';
import { coefficientSize } from '../compiled.js';
import type { Targets } from '../inference.js';
import { DualPoint } from '../measure/dual.js';
import { primalNorm } from '../measure/norms.js';
import { primalObjective, quadraticCost } from '../measure/objectives.js';
import { checkComplementarity } from './complementarity.js';
import { checkConvexity } from './convexity.js';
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

/** A residual is redone exactly if its error could sway stationarity, or change the side of what is inferred from it. */
function measureMultipliers(certificate: Certificate, multipliers: Multipliers): DualPoint {
  const { compiled, settings, claim } = certificate;
  const { lower, upper } = compiled.model;
  const negligible = negligibleEffect(compiled, settings);
  // Under `optimal` the side changes where a multiplier stops being negligible, and otherwise between two bounds.
  const couldTurn = (variable: number, { positive, negative }: Targets, size: number, error: number): boolean =>
    claim === 'optimal'
      ? couldSway(size, error, negligible)
      : couldSway(size, error, 0) && lower[positive[variable]] > -Infinity && upper[negative[variable]] < Infinity;
  return new DualPoint(certificate, multipliers, 'point', (variable, { residual, gradient }, targets) => {
    const size = Math.abs(residual.value(variable));
    const error = residual.error(variable);
    const allowed = allowance(settings, 'stationarity', stationarityScale(compiled, variable, gradient[variable]));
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
  return {
    multiplier: (start, end) => dualConeScale(compiled, coefficientSize(compiled, start, end)),
    variable: (variable) => stationarityScale(compiled, variable, dual.gradient[variable]),
  };
}

/** The checks of `optimal`, `primal_feasible` and `dual_feasible`. */
export function judgePoint(certificate: Certificate): Evaluation {
  const { compiled, claim, settings, x, multipliers } = certificate;
  const checks: Evaluation['checks'] = {};
  const scales: Scales = {};

  const primal =
    x && claim !== 'dual_feasible' ? (certificate.primal ?? new FunctionValues(compiled.model, x, 'point')) : undefined;
  const dual = multipliers && measureMultipliers(certificate, multipliers);
  const moved = primal && dual && moveSides(certificate, primal, dual);
  const cost = quadraticCost(compiled, x);
  const p = primal && valueOf(certificate, primalObjective(compiled, primal.x, cost));
  const d = dual && settleDualObjective(certificate, dual, cost, p && moved && { p, moved });
  const discrete = primal && discreteModel(compiled);
  const rounded = discrete && roundPoint(discrete, primal, settings.tolerance.primalFeasibility);
  const roundedP =
    rounded && rounded !== primal ? valueOf(certificate, primalObjective(compiled, rounded.x)) : undefined;

  if (primal) {
    const rows = (scales.rows =
      settings.measure === 'normwise'
        ? normwisePrimalScales(primalNorm(compiled, primal, moved && { y: dual.y, atValue: moved.atValue }))
        : primalScales(compiled, primal));
    checks.primalFeasibility = () => checkPrimalFeasibility(certificate, primal, rows);
  }
  if (rounded) checks.roundedFeasibility = () => checkRoundedFeasibility(certificate, discrete, primal, rounded);
  if (dual) {
    const { multiplier, variable } = Object.assign(scales, dualScales(certificate, dual));
    checks.dualCone = () => checkDualCone(certificate, dual, multiplier);
    checks.stationarity = () => checkStationarity(certificate, dual, variable);
  }
  if (moved && p && d) {
    const scale = (scales.gap = gapScale(p, d, compiled.model.objective.constant));
    checks.complementarity = () => checkComplementarity(certificate, dual, moved, scale);
    checks.gap = () => judgeFigure(gapBetween(p, d), scale, 'gap', certificate);
  }
  if (dual && compiled.isNonlinear) checks.convexity = () => checkConvexity(certificate, dual.y);
  if (certificate.objective !== undefined) {
    const values = [p ?? d, roundedP].filter((value) => value !== undefined);
    checks.claimedObjective = () => checkClaimedObjective(certificate, values);
  }

  return {
    checks,
    scales,
    objective: { ...(p && { primal: p.whole }), ...(d && { dual: d.whole }) },
    primal,
    dual,
    rounded: rounded && roundedP && { x: rounded.x, objective: roundedP.whole },
    atValue: moved?.atValue,
    hiddenGap: moved && p && d && (() => findHiddenGap(certificate, dual, moved, p, d)),
  };
}

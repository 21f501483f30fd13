// The checks on y that points and rays share.
import { floats } from '../../base/arrays.js';
import { forEachExactGradient } from '../../functions/gradient.js';
import { objectiveRow } from '../../functions/terms.js';
import { LIFT, TINY } from '../../functions/values.js';
import { multiplierDistance } from '../../sets/rows.js';
import type { Cone } from '../../sets/set.js';
import type { Certificate } from '../certificate.js';
import { forEachRun, lagrangianWeights } from '../compiled.js';
import { inferenceTargets, NO_ROW, targetOf } from '../inference.js';
import type { DualPoint } from '../measure/dual.js';
import { isUnderflowed, type MultiplierScale, needsExact, objectiveFloor, type VariableScale } from './scales.js';
import { type CheckResult, Tally } from './tally.js';

/** The distance of each `y_i` to its dual cone. */
export function checkDualCone(certificate: Certificate, dual: DualPoint, scaleOf: MultiplierScale): CheckResult {
  const { lower, upper, setIndex } = certificate.compiled.model;
  const { y } = dual;
  const tally = new Tally('constraint', 'dualCone', certificate);
  const duals: Cone[] = [];
  forEachRun(certificate.compiled, {
    rows(start, end) {
      for (let row = start; row < end; row++) {
        const distance = multiplierDistance(y[row], lower[row], upper[row]);
        if (distance !== 0) tally.recordRow(distance, scaleOf(row, row + 1, true), row);
      }
    },
    cone(constraint, start, end, cone) {
      const dualCone = (duals[setIndex[constraint]] ??= cone.dual());
      const scale = scaleOf(start, end, false);
      tally.record(tally.distanceTo(dualCone, dual.conePoint(start, end), scale, constraint), scale, constraint);
    },
  });
  return tally;
}

/** Under a tiny objective: `LIFT · r`, where no bound takes it, since terms of r that underflow would then matter. */
function liftedResidual({ compiled, claim, x, multipliers }: Certificate, { y }: DualPoint): Float64Array | undefined {
  if (!multipliers || claim === 'primal_infeasible' || !(objectiveFloor(compiled) < TINY)) return undefined;
  const lifted = floats(compiled.model.variables.length);
  const weights = lagrangianWeights(compiled, y).map((weight) => LIFT * weight);
  forEachExactGradient(compiled.model, weights, x, [...lifted.keys()], (variable, sum) => {
    const targets = inferenceTargets(multipliers, variable);
    if (!targets || targetOf(targets, variable, sum.value()) === NO_ROW) lifted[variable] = sum.value();
  });
  return lifted;
}

/** `|r_j|` for each variable. An entry of z with a sign that no bound takes is as much an error as a residual. */
export function checkStationarity(certificate: Certificate, dual: DualPoint, scaleOf: VariableScale): CheckResult {
  const { residual, unplaced, gradient } = dual;
  const tally = new Tally('variable', 'stationarity', certificate);
  const lifted = liftedResidual(certificate, dual);
  for (let variable = 0; variable < gradient.length; variable++) {
    if (lifted?.[variable] && !unplaced?.[variable]) {
      tally.record(Math.abs(lifted[variable]), scaleOf(variable), variable, undefined, LIFT);
      continue;
    }
    if (residual.value(variable) === 0 && residual.error(variable) === 0 && !unplaced?.[variable]) continue;
    const scale = scaleOf(variable);
    let figure = Math.abs(residual.value(variable));
    if (needsExact(figure, residual.error(variable), tally.allowed(scale)))
      figure = Math.abs(dual.exactly().residual.value(variable));
    if (figure === Infinity) figure = NaN;
    tally.record(unplaced ? Math.max(figure, Math.abs(unplaced[variable])) : figure, scale, variable);
  }
  const { compiled } = certificate;
  if (isUnderflowed(compiled, objectiveRow(compiled.model)))
    tally.recordIfUncertain(0, Number.MIN_VALUE, objectiveFloor(compiled), 0);
  return tally;
}

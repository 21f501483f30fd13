// What each failed check found, as a clause.
import type { CheckName } from '../../../schemas/report.js';
import { formatFigure, quote } from '../../base/wording.js';
import { forEachDerivative } from '../../functions/derivatives.js';
import { objectiveRow } from '../../functions/terms.js';
import { bareVariable, constraintPhrase, type Model, variableName, VECTOR } from '../../model/model.js';
import { setOf } from '../../sets/of-model.js';
import type { Certificate } from '../certificate.js';
import { misplacedCost, NO_ROW, targetOf } from '../inference.js';
import type { Evaluation } from '../judge/evaluation.js';
import type { FiniteResult } from '../judge/finite.js';
import type { CheckResult, Offender } from '../judge/tally.js';
import { userRow } from './checks.js';
import { describeUndefined } from './nonlinear.js';

export const formatObjective = (value = NaN): string => formatFigure(value, 10);

export function offenderPhrase(model: Model, { subject, index, row }: Offender): string {
  if (subject === 'objective') return 'the objective';
  if (subject === 'variable') return `variable ${quote(variableName(model, index))}`;
  const inVector = row !== undefined && model.shape[index] & VECTOR;
  return (inVector ? `row ${userRow(model, index, row)} of ` : '') + constraintPhrase(model, index);
}

export function describeUncertain(model: Model, uncertain: NonNullable<CheckResult['uncertain']>): string {
  // Only `stationarity` is uncertain about variables.
  if (uncertain.subject === 'variable')
    return "the objective's derivatives at x are too small for a double, so they cannot be told from 0";
  const error = Number.isFinite(uncertain.error) ? `by about ${formatFigure(uncertain.error, 1)}` : 'by any amount';
  return `rounding may have changed the value of ${offenderPhrase(model, uncertain)} ${error}, which is too much to judge it`;
}

export function describeNonFinite(model: Model, { worst: [first], violations, undefinedRow }: FiniteResult): string {
  if (undefinedRow)
    return (
      describeUndefined(model, undefinedRow) + (violations > 1 ? `; ${violations} functions are undefined in all` : '')
    );
  if (first.vector === 'objective') return 'the objective overflows at this candidate';
  const value = Number.isNaN(first.value) ? 'null or NaN' : 'infinite';
  const others = violations > 1 ? `, the first of ${violations} values that are not finite` : '';
  return `the entry of ${first.vector} for ${offenderPhrase(model, first)} is ${value}${others}`;
}

/** In the sender's signs. */
function wrongMultiplier({ compiled, multipliers }: Certificate, offender: Offender, place: string): string {
  const { lower, upper, constraintStart } = compiled.model;
  const { row, index } = offender;
  const sign = multipliers?.senderSign(row ?? constraintStart[index]) ?? 1;
  if (row === undefined) {
    const subject = `the multiplier of ${place}${sign < 0 ? ', negated as its convention asks,' : ''}`;
    return `${subject} is outside the dual of its ${setOf(compiled, index)?.description.type}`;
  }
  const isLower = lower[row] > -Infinity;
  if (!isLower && upper[row] === Infinity)
    return `the multiplier of ${place}, which has no bound, must be 0 but differs from it`;
  const rule = isLower === sign > 0 ? '≥ 0 but is below it' : '≤ 0 but is above it';
  return `the multiplier of ${place}, ${isLower ? 'a lower' : 'an upper'} bound, must be ${rule}`;
}

/** The rounding of an integer that most affects an offender's rows, or the objective. */
function describeRounding(
  { compiled: { model }, x }: Certificate,
  { subject, index, row }: Offender,
  { rounded }: Evaluation,
): string {
  if (!x || !rounded) return '';
  let [variable, largest] = [rounded.x.findIndex((value, j) => value !== x[j]), 0];
  const weigh = (j: number, slope: number): void => {
    const change = Math.abs(slope * (rounded.x[j] - x[j]));
    if (change > largest) [variable, largest] = [j, change];
  };
  if (subject === 'objective') forEachDerivative(model, x, objectiveRow(model), weigh);
  else {
    const [start, end] = row === undefined ? model.constraintStart.subarray(index, index + 2) : [row, row + 1];
    for (let at = start; at < end; at++) forEachDerivative(model, x, at, weigh);
  }
  return `with ${quote(variableName(model, variable))} rounded from ${formatFigure(x[variable], 12)} to ${formatFigure(rounded.x[variable], 17)}, `;
}

/** For a constraint judged whole, the set that the distance is to. */
function setNote({ compiled }: Certificate, { index, row }: Offender): string {
  const set = row === undefined ? setOf(compiled, index) : undefined;
  return set && set.kind !== 'indicator' ? ` (${set.description.type})` : '';
}

/** A reduced cost with the sign of a bound that its variable lacks is the usual reason for a residual. */
function missingBoundNote(
  { compiled, multipliers }: Certificate,
  { index, absolute }: Offender,
  { dual }: Evaluation,
): string {
  if (!multipliers || !dual || multipliers.plan.covered[index]) return '';
  const { plan, given } = multipliers;
  const misplaced = misplacedCost(compiled.model, multipliers, index);
  if (misplaced && Math.abs(misplaced.cost) >= absolute) {
    const hasBound = (misplaced.side === 'lower' ? plan.positive : plan.negative)[index] !== NO_ROW;
    return (
      `, whose entry of y.${misplaced.side} ` +
      `${hasBound ? 'has the wrong sign' : 'is for a bound that the variable does not have'},`
    );
  }
  const isGiven = given.zGiven?.[index] === 1;
  const cost = isGiven ? (dual.unplaced?.[index] ?? 0) : dual.residual.value(index);
  if (cost === 0 || targetOf(plan, index, cost) !== NO_ROW) return '';
  // A free variable has no bound whose absence could explain the residual.
  if (!isGiven && targetOf(plan, index, -cost) === NO_ROW) return '';
  return (
    `, whose ${isGiven ? 'entry of z' : 'reduced cost'} needs ${cost > 0 ? 'a lower' : 'an upper'} bound that ` +
    'the variable does not have,'
  );
}

function isInferred(
  { compiled, multipliers }: Certificate,
  { index, row = compiled.model.constraintStart[index] }: Offender,
): boolean {
  const given = multipliers?.given;
  return given?.leftOut[row] === 1 && !given.zGiven?.[bareVariable(compiled.model, row)];
}

function violation(name: CheckName, offender: Offender, certificate: Certificate, evaluation: Evaluation): string {
  const { objective } = evaluation;
  const place = offenderPhrase(certificate.compiled.model, offender);
  const alongDirection = certificate.claim === 'dual_infeasible';
  switch (name) {
    case 'primalFeasibility':
      return `${alongDirection ? 'the direction leaves' : 'x violates'} ${place}${setNote(certificate, offender)}`;
    case 'roundedFeasibility':
      return `${describeRounding(certificate, offender, evaluation)}x violates ${place}${setNote(certificate, offender)}`;
    case 'dualCone':
      return wrongMultiplier(certificate, offender, place);
    case 'stationarity':
      return alongDirection
        ? `the objective curves along the direction, at ${place},`
        : `stationarity fails at ${place}${missingBoundNote(certificate, offender, evaluation)}`;
    case 'complementarity':
      return `${place} has both slack and ${isInferred(certificate, offender) ? 'an inferred' : 'a'} multiplier, so complementarity fails`;
    case 'gap':
      return `the primal objective ${formatObjective(objective.primal)} and the dual objective ${formatObjective(objective.dual)} differ`;
    case 'claimedObjective':
      // The reported objective is also compared with the primal objective at x̄, the point with its integers rounded.
      if (offender.index > 0)
        return `${describeRounding(certificate, offender, evaluation)}the objective is ${formatObjective(evaluation.rounded?.objective)}, and the reported ${formatObjective(certificate.objective)} differs from it`;
      return `the reported objective ${formatObjective(certificate.objective)} differs from the true ${formatObjective(objective.primal ?? objective.dual)}`;
    default:
      return `the Lagrangian is not ${certificate.compiled.sign > 0 ? 'convex' : 'concave'} around ${place}`;
  }
}

/** The worst offender of a failed check: which it is, and by how much. */
export function describeViolation(
  name: CheckName,
  result: CheckResult,
  certificate: Certificate,
  evaluation: Evaluation,
): string {
  const [offender] = result.worst;
  const absolute = offender.absolute * (evaluation.rayLength ?? 1);
  if (name === 'claimedObjective' && !Number.isFinite(certificate.objective))
    return 'the reported objective is not a finite number';
  if (Number.isNaN(offender.relative)) {
    return (
      `${name} cannot be computed for ${offenderPhrase(certificate.compiled.model, offender)}, whose terms ` +
      'overflow'
    );
  }
  if (name === 'improvement') {
    const why = absolute > 0 ? 'which is within rounding of 0' : 'and it must be positive';
    return `the improvement along the ray is ${formatFigure(absolute)}, ${why}`;
  }
  const { measure } = certificate.settings;
  const tolerance = `${measure === 'normwise' ? 'normwise ' : ''}tolerance ${formatFigure(result.tolerance)}`;
  const against = measure === 'absolute' ? tolerance : `relative ${formatFigure(offender.relative)}, ${tolerance}`;
  return `${violation(name, offender, certificate, evaluation)} by ${formatFigure(absolute)} (${against})`;
}

import type { ConstraintDetail, Report, VariableDetail } from '../../../schemas/report.js';
import type { FunctionValues } from '../../functions/values.js';
import { count } from '../../base/wording.js';
import { constraintName, type Model, ROW_SET, variableName, VECTOR } from '../../model/model.js';
import { setOf } from '../../sets/of-model.js';
import type { Certificate } from '../certificate.js';
import { coefficientSize } from '../compiled.js';
import type { CheckResults, Evaluation } from '../judge/evaluation.js';
import { figure, userRow } from './checks.js';

const CHECKS_BY_CONSTRAINT = ['primalFeasibility', 'dualCone', 'complementarity'] as const;

// About what each item takes in a reply, beside its name.
const BYTES_PER_CONSTRAINT = 280;
const BYTES_PER_ROW = 48;
const BYTES_PER_VARIABLE = 100;

function estimateBytes({ constraints, variables, constant }: Model): number {
  let bytes =
    BYTES_PER_CONSTRAINT * constraints.length + BYTES_PER_ROW * constant.length + BYTES_PER_VARIABLE * variables.length;
  for (const names of [constraints, variables])
    for (let k = 0; k < names.length; k++) bytes += names.at(k)?.length ?? 0;
  return bytes;
}

/** More active rows than variables have dependent gradients, so other multipliers may serve as well. */
function warnOfDegeneracy({ compiled, settings, context }: Certificate, details: readonly ConstraintDetail[]): void {
  const isActive = ({ price, slack, value }: ConstraintDetail): boolean =>
    price !== undefined &&
    typeof slack === 'number' &&
    Math.abs(slack) <= settings.tolerance.primalFeasibility * (1 + Math.abs(Number(value)));
  const active = details.filter(isActive).length;
  const variables = compiled.model.variables.length - compiled.parameters.size;
  if (active <= variables) return;
  context.warn(
    'degenerate_prices',
    `This point has ${count(active, 'active row')} and only ${count(variables, 'variable')}, so its prices may ` +
      "not be unique, and the actual cost of one more unit may differ. Use sensitivity to find each price's " +
      'range.',
  );
}

/** Every constraint and variable, with its values and residuals. Multipliers have MathOptInterface's signs. */
export function allDetails(
  certificate: Certificate,
  evaluation: Evaluation,
  results: CheckResults,
): Pick<Report, 'constraints' | 'variables'> {
  const { compiled, context, x } = certificate;
  const { model } = compiled;
  const { primal, dual, curvature, rayLength = 1 } = evaluation;
  context.checkLimit('replyBytes', estimateBytes(model), 'The report with all details', {
    pointer: '/options/details',
  });
  const shown = (value: number): number | null => figure(value * rayLength);

  const entriesOf = (entryOf: (row: number) => number, constraint: number): ConstraintDetail['value'] => {
    const start = model.constraintStart[constraint];
    if (!(model.shape[constraint] & VECTOR)) return shown(entryOf(start));
    const entries: (number | null)[] = [];
    for (let row = start; row < model.constraintStart[constraint + 1]; row++)
      entries[userRow(model, constraint, row)] = shown(entryOf(row));
    return Array.from(entries, (entry) => entry ?? null);
  };

  const offsetOf = (point: FunctionValues, row: number, side: number): number =>
    Number.isFinite(side) ? point.offset(row, side, Math.min(1, coefficientSize(compiled, row))) : -side;
  const slackOf = (point: FunctionValues, row: number): number =>
    Math.min(offsetOf(point, row, model.lower[row]), -offsetOf(point, row, model.upper[row]));

  const describeConstraint = (constraint: number): ConstraintDetail => {
    const detail: ConstraintDetail = { constraint, name: constraintName(model, constraint), residuals: {} };
    if (primal) detail.value = entriesOf((row) => offsetOf(primal, row, 0), constraint);
    if (dual) detail.multiplier = entriesOf((row) => dual.y[row], constraint);
    if (model.setIndex[constraint] === ROW_SET && !(model.shape[constraint] & VECTOR) && !evaluation.rayLength) {
      const row = model.constraintStart[constraint];
      if (primal) detail.slack = figure(slackOf(primal, row));
      if (dual) detail.price = figure(compiled.sign * dual.y[row]);
    }
    for (const name of CHECKS_BY_CONSTRAINT) {
      const figures = results[name]?.byIndex;
      if (figures)
        detail.residuals[name] = {
          absolute: shown(figures[2 * constraint]),
          relative: figure(figures[2 * constraint + 1]),
        };
    }
    const set = setOf(compiled, constraint);
    if (set?.kind === 'cone' && set.eigenvalues) {
      const spectrum = (rows: Float64Array): (number | null)[] =>
        Array.from(
          set.eigenvalues?.(rows.subarray(model.constraintStart[constraint], model.constraintStart[constraint + 1])) ??
            [],
          shown,
        );
      detail.eigenvalues = {
        ...(primal && { primal: spectrum(primal.values) }),
        ...(dual && { dual: spectrum(dual.y) }),
      };
    }
    return detail;
  };

  const describeVariable = (variable: number): VariableDetail => ({
    variable,
    name: variableName(model, variable),
    ...(x && { value: figure(x[variable]) }),
    ...(dual && { stationarity: shown(dual.residual.value(variable)) }),
    ...(curvature && { stationarity: shown(curvature[variable]) }),
  });

  const constraints = Array.from({ length: model.shape.length }, (_, constraint) => describeConstraint(constraint));
  warnOfDegeneracy(certificate, constraints);
  return {
    constraints,
    variables: Array.from({ length: model.variables.length }, (_, variable) => describeVariable(variable)),
  };
}

import type { Check, CheckName, Checks, ConflictEntry, Report, Violation } from '../../../schemas/report.js';
import { constraintName, constraintOfRow, type Model, variableName, VECTOR } from '../../model/model.js';
import type { Offender, CheckResult } from '../judge/tally.js';
import type { CheckResults } from '../judge/evaluation.js';
import type { Judgement } from '../judge/judge.js';

/** JSON has no NaN or Infinity. Adding 0 turns −0 into 0. */
export function figure(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

/** A row's position within its constraint, as the user wrote it. */
export function userRow(model: Model, constraint: number, row: number): number {
  return model.userEntry ? model.userEntry[row] : row - model.constraintStart[constraint];
}

function toViolation(model: Model, offender: Offender, rayLength: number): Violation {
  const { subject, index, row } = offender;
  const figures = { absolute: figure(offender.absolute * rayLength), relative: figure(offender.relative) };
  if (subject === 'objective') return { name: 'objective', ...figures };
  if (subject === 'variable') return { variable: index, name: variableName(model, index), ...figures };
  const position = row === undefined ? {} : { row: userRow(model, index, row) };
  return { constraint: index, name: constraintName(model, index), ...position, ...figures };
}

function toCheck(model: Model, result: CheckResult, rayLength: number): Check {
  const largest = result.worst.at(0) ?? result.closest;
  return {
    passed: result.passed,
    absolute: figure(result.absolute * rayLength),
    relative: figure(result.relative),
    tolerance: result.tolerance,
    violations: result.violations,
    worst: result.worst.map((offender) => toViolation(model, offender, rayLength)),
    ...(largest && { largest: toViolation(model, largest, rayLength) }),
  };
}

export function toChecks(model: Model, results: CheckResults, rayLength: number): Checks {
  const checks: Checks = {};
  for (const [name, result] of Object.entries(results)) checks[name as CheckName] = toCheck(model, result, rayLength);
  return checks;
}

/** Each check's largest figures, by its name. */
export function largestFigures({ results, evaluation: { rayLength = 1 } }: Judgement): Report['asPrinted'] {
  const figures = ({ absolute, relative }: CheckResult): Pick<Check, 'absolute' | 'relative'> => ({
    absolute: figure(absolute * rayLength),
    relative: figure(relative),
  });
  return Object.fromEntries(Object.entries(results).map(([name, result]) => [name, figures(result)]));
}

/** How a conflict names a row. */
export function conflictRow(model: Model, row: number): Pick<ConflictEntry, 'constraint' | 'name' | 'row'> {
  const constraint = constraintOfRow(model, row);
  const within = model.shape[constraint] & VECTOR ? { row: userRow(model, constraint, row) } : {};
  return { constraint, name: constraintName(model, constraint), ...within };
}

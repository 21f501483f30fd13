// What an accepted ray names as the cause.
import type { ConflictEntry, DirectionEntry } from '../../../schemas/report.js';
import { weightedGradient } from '../../functions/gradient.js';
import { bareVariable, variableName } from '../../model/model.js';
import type { Certificate } from '../certificate.js';
import { coefficientSize, forEachUnit, lagrangianWeights } from '../compiled.js';
import type { DualPoint } from '../measure/dual.js';
import { conflictRow, figure } from './checks.js';

const MOST_LISTED = 1_000_000;
/** About what an entry takes in a reply. */
const BYTES_PER_ENTRY = 120;

/** The positions of the sizes that are not 0, the largest first. */
function largestFirst({ context }: Certificate, sizes: Float64Array, field: string): number[] {
  const order: number[] = [];
  sizes.forEach((size, k) => size > 0 && order.push(k));
  context.checkLimit('replyBytes', BYTES_PER_ENTRY * Math.min(order.length, MOST_LISTED), `The report's ${field}`);
  order.sort((one, other) => sizes[other] - sizes[one]);
  if (order.length > MOST_LISTED)
    context.warn('list_cut', `The ${field} has ${order.length} entries, of which the first ${MOST_LISTED} are listed.`);
  return order.slice(0, MOST_LISTED);
}

export function conflictOf(certificate: Certificate, { y }: DualPoint, rayLength: number): ConflictEntry[] {
  const { compiled, multipliers } = certificate;
  const { model } = compiled;
  // If a column cancels up to rounding, the multiplier inferred from it is not part of the conflict.
  const { residual } = weightedGradient(model, lagrangianWeights(compiled, y, 'ray'));
  const isNoise = (row: number): boolean => {
    if (!multipliers?.given.leftOut[row]) return false;
    const variable = bareVariable(model, row);
    return !multipliers.given.zGiven?.[variable] && Math.abs(y[row]) <= residual.error(variable);
  };
  const sizes = new Float64Array(y.length);
  const weigh = (start: number, end: number): void => {
    const size = coefficientSize(compiled, start, end);
    for (let row = start; row < end; row++) if (y[row] !== 0 && !isNoise(row)) sizes[row] = Math.abs(y[row]) * size;
  };
  forEachUnit(compiled, { row: (_, row) => weigh(row, row + 1), cone: (_, start, end) => weigh(start, end) });

  return largestFirst(certificate, sizes, 'conflict').map((row) => {
    const [hasLower, hasUpper] = [model.lower[row] > -Infinity, model.upper[row] < Infinity];
    return {
      ...conflictRow(model, row),
      ...((hasLower || hasUpper) && { bound: hasLower && (y[row] > 0 || !hasUpper) ? 'lower' : 'upper' }),
      multiplier: figure((multipliers?.senderSign(row) ?? 1) * y[row] * rayLength),
    };
  });
}

export function directionOf(certificate: Certificate, x: Float64Array): DirectionEntry[] {
  return largestFirst(certificate, x.map(Math.abs), 'direction').map((variable) => ({
    variable,
    name: variableName(certificate.compiled.model, variable),
    value: figure(x[variable]),
  }));
}

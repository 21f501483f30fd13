import type { FoundPoint } from '../../schemas/prove.js';
import type { ExactModel } from '../exact/model.js';
import { compare, entryOf, type ExactVector, fractionText, reduce, toDouble } from '../exact/rational.js';
import { rowValue } from '../exact/rows.js';
import { decimalValue, finite } from './doubles.js';

/** A feasible point by name, in a form that can be sent back as `x` or quoted in a bug report. */
export function namePoint({ variables, objective }: ExactModel, point: ExactVector): FoundPoint {
  const entries = variables.map((name, j) => {
    const exact = entryOf(point, j);
    return { name, exact, value: finite(toDouble(exact)) };
  });
  const inexact = entries.filter(({ exact, value }) => compare(decimalValue(value), exact) !== 0);
  return {
    objective: fractionText(reduce(rowValue(objective, 0, point))),
    x: Object.fromEntries(entries.map(({ name, value }) => [name, value])),
    fractions: Object.fromEntries(inexact.map(({ name, exact }) => [name, fractionText(reduce(exact))])),
  };
}

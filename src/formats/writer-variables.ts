// Variables that a solver's writer adds to a model file, such as Gurobi's Constant, and that its answers lack.
import { flags } from '../base/arrays.js';
import { bareBounds } from '../functions/variable-bounds.js';
import { recessionBound } from '../sets/rows.js';
import type { LoadedModel } from './format.js';

export type PointKind = 'point' | 'direction';

/** 1 for each variable that an answer may lack. */
export function writerVariableFlags({ model, writerVariables = [] }: LoadedModel): Uint8Array {
  const isAdded = flags(model.variables.length);
  for (const { variable } of writerVariables) isAdded[variable] = 1;
  return isAdded;
}

/** The other variables, in order. */
export function withoutWriterVariables(loaded: LoadedModel): Int32Array {
  const isAdded = writerVariableFlags(loaded);
  return Int32Array.from(isAdded.keys()).filter((variable) => !isAdded[variable]);
}

/**
 * Gives each such variable that is not `given` the value that meets its row. That is kept within its bounds, so that a
 * violation shows in the user's own row. Along a direction, constants and finite bounds are 0.
 */
export function fillWriterVariables(loaded: LoadedModel, x: Float64Array, given: Uint8Array, kind: PointKind): void {
  const { model, writerVariables = [] } = loaded;
  const absent = writerVariables.filter(({ variable }) => !given[variable]);
  if (absent.length === 0) return;
  const { matrix, constant, lower } = model;
  const level = (value: number): number => (kind === 'direction' ? recessionBound(value) : value);
  for (const { variable, row } of absent) {
    let rest = level(lower[row] - constant[row]);
    let coefficient = 1;
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      if (matrix.column[k] === variable) coefficient = matrix.value[k];
      else rest -= matrix.value[k] * x[matrix.column[k]];
    }
    x[variable] = rest / coefficient;
  }
  const [least, most] = bareBounds(model);
  for (const { variable: j } of absent) x[j] = Math.min(Math.max(x[j], level(least[j])), level(most[j]));
}

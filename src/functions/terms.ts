// The coefficients of a function `½x'Qx + a'x + b`. The objective is the row after the constraints' last row.
import { floats } from '../base/arrays.js';
import { largestMagnitude } from '../linalg/scaling.js';
import type { SymmetricEntries } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import { type Expressions, NO_NODE } from '../model/tape.js';
import type { Tangency } from './tangent.js';

/** A model as verify evaluates it: where it has expressions, their tangents at some x stand in for them. */
export interface LocalModel extends Model {
  readonly tangency?: Tangency;
}

export const expressionsOf = (model: LocalModel): Expressions | undefined =>
  model.expressions ?? model.tangency?.point.tape;

export function hasExpression(model: LocalModel, row: number): boolean {
  const expressions = expressionsOf(model);
  return expressions !== undefined && expressions.root[row] !== NO_NODE;
}

export function hasQuadraticTerms({ objective, quadratic, matrix }: Model, row: number): boolean {
  return row === matrix.rowCount
    ? objective.quadratic.value.length > 0
    : quadratic.rowStart[row] < quadratic.rowStart[row + 1];
}

/** Code that reads only coefficients would pass over an expression, so it must be given the tangents. */
export function assertTangents({ expressions }: Model): void {
  if (expressions) throw new Error('A model with expressions was evaluated without its tangents.');
}

export const objectiveRow = (model: Model): number => model.matrix.rowCount;

export function constantOf(model: Model, row: number): number {
  return row === objectiveRow(model) ? model.objective.constant : model.constant[row];
}

export function forEachLinearTerm(model: Model, row: number, visit: (variable: number, entry: number) => void): void {
  const { rowStart, column, value, rowCount } = model.matrix;
  const { linear } = model.objective;
  if (row < rowCount) for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) visit(column[k], value[k]);
  else for (let j = 0; j < linear.length; j++) if (linear[j] !== 0) visit(j, linear[j]);
}

/** Where one triangle of a row's Q lies. Loops that may be long walk it themselves, which is quicker than a visitor. */
export function quadraticTerms(
  { objective, quadratic, matrix }: Model,
  row: number,
): SymmetricEntries & { start: number; end: number } {
  const isObjective = row === matrix.rowCount;
  const { first, second, value } = isObjective ? objective.quadratic : quadratic;
  const [start, end] = isObjective ? [0, value.length] : [quadratic.rowStart[row], quadratic.rowStart[row + 1]];
  return { first, second, value, start, end };
}

export function forEachQuadraticTerm(
  model: Model,
  row: number,
  visit: (i: number, j: number, entry: number) => void,
): void {
  if (!hasQuadraticTerms(model, row)) return;
  const { first, second, value, start, end } = quadraticTerms(model, row);
  for (let k = start; k < end; k++) visit(first[k], second[k], value[k]);
}

/** The size of a model, for estimates of work. */
export function termCount(model: LocalModel): number {
  const { matrix, quadratic, objective } = model;
  return (
    matrix.value.length +
    quadratic.value.length +
    objective.quadratic.value.length +
    (expressionsOf(model)?.argument.length ?? 0)
  );
}

/** Raises `sizes` to the largest magnitude in each row's a and Q, the objective's included. */
export function rowSizes({ matrix, quadratic, objective }: Model, sizes = floats(matrix.rowCount + 1)): Float64Array {
  const { rowCount } = matrix;
  for (const { rowStart, value } of quadratic.value.length > 0 ? [matrix, quadratic] : [matrix]) {
    for (let row = 0, k = 0; row < rowCount; row++) {
      let size = sizes[row];
      for (const end = rowStart[row + 1]; k < end; k++) size = Math.max(size, Math.abs(value[k]));
      sizes[row] = size;
    }
  }
  sizes[rowCount] = Math.max(
    sizes[rowCount],
    largestMagnitude(objective.linear),
    largestMagnitude(objective.quadratic.value),
  );
  return sizes;
}

function raiseToMagnitudes(sizes: Float64Array, indices: Int32Array, values: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) sizes[indices[k]] = Math.max(sizes[indices[k]], Math.abs(values[k]));
  return sizes;
}

/** The largest magnitude in each column of the constraints, or 1. */
export function columnSizes({ matrix }: Model): Float64Array {
  return raiseToMagnitudes(floats(matrix.columnCount), matrix.column, matrix.value).map((size) => size || 1);
}

/** The largest magnitude in each row of a symmetric matrix. */
export function rowMagnitudes({ first, second, value }: SymmetricEntries, side: number): Float64Array {
  return raiseToMagnitudes(raiseToMagnitudes(floats(side), first, value), second, value);
}

/** The same for the objective's Q. */
export function curvatureSizes({ objective }: Model): Float64Array {
  return rowMagnitudes(objective.quadratic, objective.linear.length);
}

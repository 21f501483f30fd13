// First derivatives, of one function or as a matrix.
import { copyFloats } from '../base/arrays.js';
import { ExactSum } from '../linalg/exact-sum.js';
import { collectMatrix, type SparseMatrix } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import {
  assertTangents,
  forEachLinearTerm,
  hasQuadraticTerms,
  objectiveRow,
  quadraticTerms,
  termCount,
} from './terms.js';

/** Visits the terms of `Q x`, each as two factors. */
export function forEachProduct(
  model: Model,
  x: Float64Array,
  row: number,
  visit: (variable: number, entry: number, at: number) => void,
): void {
  const { first, second, value, start, end } = quadraticTerms(model, row);
  for (let k = start; k < end; k++) {
    visit(first[k], value[k], x[second[k]]);
    if (first[k] !== second[k]) visit(second[k], value[k], x[first[k]]);
  }
}

/** Visits each variable's entry in a row's gradient `a + Q x`, once. Only a quadratic row needs x. */
export function forEachDerivative(
  model: Model,
  x: Float64Array | undefined,
  row: number,
  visit: (variable: number, derivative: number) => void,
): void {
  assertTangents(model);
  if (!x || !hasQuadraticTerms(model, row)) return forEachLinearTerm(model, row, visit);
  // Q x may cancel, and the entry of a would then be lost to rounding.
  const sums = new Map<number, ExactSum>();
  const add = (variable: number, entry: number, at = 1): void => {
    sums.set(variable, (sums.get(variable) ?? new ExactSum()).addProduct(entry, at));
  };
  forEachLinearTerm(model, row, add);
  forEachProduct(model, x, row, add);
  sums.forEach((sum, variable) => visit(variable, sum.value()));
}

export function largestDerivative(model: Model, x: Float64Array | undefined, row: number): number {
  let largest = 0;
  forEachDerivative(model, x, row, (_, derivative) => (largest = Math.max(largest, Math.abs(derivative))));
  return largest;
}

/** `∇f0(x)`, or without x the objective's linear part. */
export function objectiveGradient(model: Model, x?: Float64Array): Float64Array {
  assertTangents(model);
  const gradient = copyFloats(model.objective.linear);
  if (x) forEachProduct(model, x, objectiveRow(model), (j, entry, at) => (gradient[j] += entry * at));
  return gradient;
}

/** `factor · Q0 x`, each entry to its last digit. */
export function objectiveCurvature(model: Model, x: Float64Array, factor = 1): Float64Array {
  const sums: (ExactSum | undefined)[] = Array(x.length);
  forEachProduct(model, x, objectiveRow(model), (j, entry, at) => {
    if (at !== 0) (sums[j] ??= new ExactSum()).addProduct(factor * entry, at);
  });
  return x.map((_, variable) => sums[variable]?.value() ?? 0);
}

/** The Jacobian of the constraints. */
export function jacobianMatrix(model: Model, x?: Float64Array): SparseMatrix {
  const { rowCount, columnCount } = model.matrix;
  assertTangents(model);
  if (model.quadratic.value.length === 0) return model.matrix;
  return collectMatrix(rowCount, columnCount, 2 * termCount(model), (add) => {
    for (let row = 0; row < rowCount; row++) forEachDerivative(model, x, row, (j, slope) => add(row, j, slope));
  });
}

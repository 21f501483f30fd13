// First and second derivatives, of one function or as matrices.
import { copyFloats, floats, ints } from '../base/arrays.js';
import { ExactSum } from '../linalg/exact-sum.js';
import { fromTriplets, type SparseMatrix, type SymmetricEntries } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import { constraintDegree, degreeOf } from './degree.js';
import { forEachLinearTerm, forEachQuadraticTerm, objectiveRow, termCount } from './terms.js';

/** Visits the terms of `Q x`, each as two factors. */
export function forEachProduct(
  model: Model,
  x: Float64Array,
  row: number,
  visit: (variable: number, entry: number, at: number) => void,
): void {
  forEachQuadraticTerm(model, row, (i, j, entry) => {
    visit(i, entry, x[j]);
    if (i !== j) visit(j, entry, x[i]);
  });
}

/** Visits each variable's entry in a row's gradient `a + Q x`, once. Only a quadratic row needs x. */
export function forEachDerivative(
  model: Model,
  x: Float64Array | undefined,
  row: number,
  visit: (variable: number, derivative: number) => void,
): void {
  if (!x || degreeOf(model, row) === 1) return forEachLinearTerm(model, row, visit);
  // Q x may cancel, and swallow the entry of a.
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

type AddEntry = (i: number, j: number, entry: number) => void;

function collect(capacity: number, fill: (add: AddEntry) => void): SymmetricEntries {
  const [first, second, value] = [ints(capacity), ints(capacity), floats(capacity)];
  let length = 0;
  fill((i, j, entry) => {
    first[length] = i;
    second[length] = j;
    value[length++] = entry;
  });
  return { first: first.subarray(0, length), second: second.subarray(0, length), value: value.subarray(0, length) };
}

/** The Jacobian of the constraints. */
export function jacobianMatrix(model: Model, x?: Float64Array): SparseMatrix {
  const { rowCount, columnCount } = model.matrix;
  if (constraintDegree(model) === 1) return model.matrix;
  const { first, second, value } = collect(2 * termCount(model), (add) => {
    for (let row = 0; row < rowCount; row++) forEachDerivative(model, x, row, (j, slope) => add(row, j, slope));
  });
  return fromTriplets(rowCount, columnCount, first, second, value);
}

export interface Hessian {
  /** One triangle, in which duplicates add up. */
  readonly entries: SymmetricEntries;
  /** D: the largest magnitude in each row of any one function's weighted part. */
  readonly scale: Float64Array;
}

/** The Hessian of `Σ weights[row] · f_row`, without the variables that are marked in `leftOut`. */
export function weightedHessian(model: Model, weights: Float64Array, leftOut?: Uint8Array): Hessian {
  const scale = floats(model.variables.length);
  const entries = collect(termCount(model) - model.matrix.value.length, (add) => {
    let row = constraintDegree(model) === 1 ? objectiveRow(model) : 0;
    const addTerm: AddEntry = (i, j, unweighted) => {
      const entry = weights[row] * unweighted;
      if (entry === 0 || (leftOut && leftOut[i] | leftOut[j])) return;
      add(i, j, entry);
      scale[i] = Math.max(scale[i], Math.abs(entry));
      scale[j] = Math.max(scale[j], Math.abs(entry));
    };
    for (; row < weights.length; row++) forEachQuadraticTerm(model, row, addTerm);
  });
  return { entries, scale };
}

/** Both triangles of a Hessian. */
export function wholeMatrix({ entries, scale }: Hessian): SparseMatrix {
  const { first, second, value } = collect(2 * entries.value.length, (add) =>
    entries.value.forEach((entry, k) => {
      add(entries.first[k], entries.second[k], entry);
      if (entries.first[k] !== entries.second[k]) add(entries.second[k], entries.first[k], entry);
    }),
  );
  return fromTriplets(scale.length, scale.length, first, second, value);
}

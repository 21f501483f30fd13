// The gradient of a weighted sum of the functions, such as the Lagrangian. `weights` has an entry per row, the objective's last.
import { floats, ints } from '../base/arrays.js';
import { ExactSum } from '../linalg/exact-sum.js';
import type { SparseMatrix } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import { forEachProduct } from './derivatives.js';
import { assertTangents, objectiveRow } from './terms.js';

/** An exact sum is an object, so only this many are kept at once. */
const EXACT_SUMS_AT_ONCE = 2 ** 18;

/** One sum per variable, in plain doubles, each beside a running bound on its error. */
export class ColumnSums {
  /** For each sum: its value, and the magnitudes of all its terms and partial sums. */
  private readonly parts: Float64Array;

  constructor(length: number) {
    this.parts = floats(2 * length);
  }

  add(variable: number, term: number): void {
    const { parts } = this;
    const sum = parts[2 * variable] + term;
    parts[2 * variable] = sum;
    parts[2 * variable + 1] += Math.abs(term) + Math.abs(sum);
  }

  /** Replaces a sum with one that is known to be within `error`. */
  set(variable: number, value: number, error: number): void {
    this.parts[2 * variable] = value;
    this.parts[2 * variable + 1] = error / Number.EPSILON;
  }

  value(variable: number): number {
    return this.parts[2 * variable];
  }

  error(variable: number): number {
    return Number.EPSILON * this.parts[2 * variable + 1];
  }
}

export interface WeightedGradient {
  /** The objective's part. */
  readonly gradient: Float64Array;
  /** The whole sum. */
  readonly residual: ColumnSums;
}

/** x is needed only for quadratic terms. */
export function weightedGradient(model: Model, weights: Float64Array, x?: Float64Array): WeightedGradient {
  assertTangents(model);
  const residual = new ColumnSums(model.variables.length);
  const last = objectiveRow(model);
  let row = last;
  const addProduct = (j: number, entry: number, at: number): void => residual.add(j, weights[row] * entry * at);
  if (x && weights[last] !== 0) forEachProduct(model, x, last, addProduct);
  const gradient = addCosts(residual, model.objective.linear, weights[last]);
  addRows(residual, model.matrix, weights);
  if (x && model.quadratic.value.length > 0)
    for (row = 0; row < last; row++) if (weights[row] !== 0) forEachProduct(model, x, row, addProduct);
  return { gradient, residual };
}

/** Adds `weight · a0`, and returns the sums as they then stand. */
function addCosts(sums: ColumnSums, costs: Float64Array, weight: number): Float64Array {
  const values = floats(costs.length);
  for (let j = 0; j < costs.length; j++) {
    sums.add(j, weight * costs[j]);
    values[j] = sums.value(j);
  }
  return values;
}

function addRows(sums: ColumnSums, { rowCount, rowStart, column, value }: SparseMatrix, weights: Float64Array): void {
  for (let row = 0; row < rowCount; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) sums.add(column[k], weight * value[k]);
  }
}

/** The same sums exactly, for the chosen variables. `visit` also gets the objective's part. */
export function forEachExactGradient(
  model: Model,
  weights: Float64Array,
  x: Float64Array | undefined,
  chosen: readonly number[],
  visit: (variable: number, sum: ExactSum, objectivePart: number) => void,
): void {
  const { rowCount, rowStart, column, value } = model.matrix;
  const isCurved = model.quadratic.value.length > 0;
  for (let from = 0; from < chosen.length; from += EXACT_SUMS_AT_ONCE) {
    const batch = chosen.slice(from, from + EXACT_SUMS_AT_ONCE);
    const sums = batch.map(() => new ExactSum());
    const slot = ints(model.variables.length).fill(-1);
    batch.forEach((variable, k) => (slot[variable] = k));
    let row = rowCount;
    const addProduct = (j: number, entry: number, at: number): void => {
      if (slot[j] >= 0) sums[slot[j]].addTripleProduct(weights[row], entry, at);
    };
    if (x && weights[row] !== 0) forEachProduct(model, x, row, addProduct);
    const objectiveParts = batch.map((j, k) => sums[k].add(weights[row] * model.objective.linear[j]).value());
    for (row = 0; row < rowCount; row++) {
      const weight = weights[row];
      if (weight === 0) continue;
      for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++)
        if (slot[column[k]] >= 0) sums[slot[column[k]]].addProduct(weight, value[k]);
      if (x && isCurved) forEachProduct(model, x, row, addProduct);
    }
    batch.forEach((variable, k) => visit(variable, sums[k], objectiveParts[k]));
  }
}

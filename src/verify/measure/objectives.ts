// p and d without the constant b0, beside which their difference would be lost to rounding.
import { constraintDegree, degreeOf } from '../../functions/degree.js';
import { objectiveRow } from '../../functions/terms.js';
import { addLinearPart, exactQuadraticPart, type FunctionValues, tangentShift } from '../../functions/values.js';
import { ExactSum } from '../../linalg/exact-sum.js';
import { rowSide } from '../../model/bounds.js';
import type { CompiledModel } from '../compiled.js';
import type { DualPoint } from './dual.js';

/** A sum that is exact, except for the errors in some of its factors. */
export interface BoundedSum {
  readonly sum: ExactSum;
  readonly error: number;
}

/** The rows whose side s is f(x) itself. */
export interface MovedSides {
  readonly primal: FunctionValues;
  readonly atValue: Uint8Array;
  /** Whether f(x) is taken exactly, or in plain doubles. */
  readonly exact: boolean;
}

/** `½x'Q0 x`, which p and d share. */
export function quadraticCost({ model }: CompiledModel, x: Float64Array | undefined): ExactSum {
  return x ? exactQuadraticPart(model, x, objectiveRow(model)) : new ExactSum();
}

/** `p − b0`. */
export function primalObjective(compiled: CompiledModel, x: Float64Array, cost = quadraticCost(compiled, x)): ExactSum {
  return addLinearPart(new ExactSum().addSum(cost), compiled.model, x, objectiveRow(compiled.model));
}

/** `−Σ ⟨y, b − s⟩`: a Farkas ray's gain, and the dual objective's linear part. */
export function dualGain({ model, weight }: CompiledModel, dual: DualPoint, moved?: MovedSides): BoundedSum {
  const { constant, lower, upper } = model;
  const { y, errors, layers } = dual;
  const sum = new ExactSum();
  let error = 0;
  for (const layer of layers) {
    for (let row = 0; row < y.length; row++) {
      const inferredError = errors && layer === y ? weight[row] * errors[row] : 0;
      if (layer[row] === 0 && inferredError === 0) continue;
      const factor = weight[row] * layer[row];
      const isMoved = moved !== undefined && moved.atValue[row] === 1;
      const side = isMoved ? moved.primal.values[row] : rowSide(lower[row], upper[row], y[row]);
      error += inferredError * Math.abs(constant[row] - side);
      if (constant[row] !== 0) sum.addProduct(-factor, constant[row]);
      if (isMoved && moved.exact) sum.addSum(moved.primal.exactValue(row), factor);
      else if (side !== 0) sum.addProduct(factor, side);
      if (isMoved && !moved.exact) error += Math.abs(factor) * moved.primal.error(row);
    }
  }
  return { sum, error };
}

/** `d − b0`, where `d = L(x, y) − σ r'x`. On a quadratic model that is `−σ Σ ⟨y, b − s⟩ − ½ σ x'Hx`. */
export function dualObjective(
  compiled: CompiledModel,
  dual: DualPoint,
  x: Float64Array | undefined,
  cost: ExactSum,
  moved?: MovedSides,
): BoundedSum {
  const { model, sign, weight } = compiled;
  const { y } = dual;
  const { sum, error } = dualGain(compiled, dual, moved);
  if (x && constraintDegree(model) > 1) {
    for (let row = 0; row < y.length; row++)
      if (y[row] !== 0 && degreeOf(model, row) > 1) sum.addSum(tangentShift(model, x, row), -weight[row] * y[row]);
  }
  const remainder = model.tangency?.remainder[objectiveRow(model)] ?? 0;
  return { sum: new ExactSum().addSum(sum, sign).addSum(cost, -1).add(remainder), error };
}

/** `⟨y, f(x)⟩` over a cone's rows. */
export function coneProduct(
  { weight }: CompiledModel,
  primal: FunctionValues,
  dual: DualPoint,
  start: number,
  end: number,
): { value: number; error: number } {
  const { y, errors } = dual;
  let value = 0;
  let error = 0;
  for (let row = start; row < end; row++) {
    const term = weight[row] * y[row] * primal.values[row];
    value += term;
    error +=
      Number.EPSILON * (2 * Math.abs(term) + Math.abs(value)) + weight[row] * Math.abs(y[row]) * primal.error(row);
    if (errors) error += weight[row] * errors[row] * Math.abs(primal.values[row]);
  }
  return { value, error };
}

export function exactConeProduct(
  { weight }: CompiledModel,
  primal: FunctionValues,
  dual: DualPoint,
  start: number,
  end: number,
): number {
  const sum = new ExactSum();
  for (const layer of dual.conePoint(start, end).exactly()) {
    for (let row = start; row < end; row++) {
      if (layer[row - start] !== 0) sum.addSum(primal.exactValue(row), weight[row] * layer[row - start]);
    }
  }
  return sum.value();
}

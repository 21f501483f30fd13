// The largest magnitudes over a whole model, from which first-order solvers make their stopping rules.
import { singletonVariable } from '../../functions/degree.js';
import { hasExpression } from '../../functions/terms.js';
import type { FunctionValues } from '../../functions/values.js';
import { rowSide } from '../../model/bounds.js';
import { intervalDistance } from '../../sets/rows.js';
import { type CompiledModel, forEachUnit } from '../compiled.js';
import type { DualPoint } from './dual.js';

/**
 * `max(‖J x‖, ‖b − s‖, ‖f(x) − s‖)`, but for singletons that hold with a negligible y. `atValue` marks the rows whose y
 * is negligible and whose side is f(x). With no y at all, each is negligible, and the side is the nearer bound.
 */
export function primalNorm(
  compiled: CompiledModel,
  primal: FunctionValues,
  dual?: { readonly y: Float64Array; readonly atValue: Uint8Array },
): number {
  const { model } = compiled;
  const { constant, lower, upper } = model;
  const { values } = primal;
  let norm = 0;
  const include = (row: number): void => {
    // A steep tangent would excuse anything, so an expression counts with its value alone.
    const intercept = hasExpression(model, row) ? 0 : constant[row];
    const activity = primal.offset(row, intercept, 1);
    norm = Math.max(norm, Math.abs(activity + primal.quadraticPart(row)));
    const side = rowSide(lower[row], upper[row], dual ? dual.y[row] : upper[row] + lower[row] - 2 * values[row]);
    if (dual?.atValue[row]) norm = Math.max(norm, Math.abs(activity));
    else norm = Math.max(norm, Math.abs(intercept - side), Math.abs(primal.offset(row, side, 1)));
  };
  forEachUnit(compiled, {
    row(_, row) {
      const isIdle = (!dual || dual.atValue[row]) && intervalDistance(values[row], lower[row], upper[row]) === 0;
      if (!isIdle || singletonVariable(model, row) < 0) include(row);
    },
    cone(_, start, end) {
      for (let row = start; row < end; row++) include(row);
    },
  });
  return norm;
}

/** `max(‖Q0 x‖, ‖a0‖, ‖J'Wy‖)`. */
export function dualNorm({ model, sign }: CompiledModel, { gradient, residual }: DualPoint): number {
  const { linear } = model.objective;
  let norm = 0;
  for (let j = 0; j < linear.length; j++) {
    const [curvature, pull] = [gradient[j] - sign * linear[j], gradient[j] - residual.value(j)];
    norm = Math.max(norm, Math.abs(curvature), Math.abs(linear[j]), Math.abs(pull));
  }
  return norm;
}

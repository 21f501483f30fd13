// The Lagrangian dual of a model with a nonconvex row is still a bound, but it may fall short of the optimum.
import { floats } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { rowMagnitudes } from '../functions/terms.js';
import { findNegativeCurvature } from '../linalg/curvature.js';
import { constraintPhrase } from '../model/model.js';
import type { Cone } from '../sets/set.js';
import { coneOf, parameterFactors, type Primal } from './primal.js';
import { CURVATURE_NOISE } from './refusals.js';

/** Whether `sign · Q` of a row is PSD. It works on the row's own variables, so that many rows cost little. */
function isConvex({ model: { quadratic }, isParameter }: Primal, row: number, sign: number, context: Context): boolean {
  const local = new Map<number, number>();
  const place = (variable: number): number => local.get(variable) ?? local.set(variable, local.size).size - 1;
  const kept: number[] = [];
  for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
    if (parameterFactors(isParameter, quadratic, k) === 0) kept.push(k);
  }
  const entries = {
    first: Int32Array.from(kept, (k) => place(quadratic.first[k])),
    second: Int32Array.from(kept, (k) => place(quadratic.second[k])),
    value: Float64Array.from(kept, (k) => sign * quadratic.value[k]),
  };
  return !findNegativeCurvature(entries, rowMagnitudes(entries, local.size), CURVATURE_NOISE, context);
}

/** Whether a point of the cone stays in it however far this entry moves in the direction of `sign`. */
function mayMove(cone: Cone, entry: number, sign: number): boolean {
  const step = floats(cone.dimension);
  step[entry] = sign;
  return cone.distance(step) === 0;
}

/** A row must be convex unless its set lets it rise freely, and concave unless its set lets it fall freely. */
function keepsConvexity(primal: Primal, constraint: number, row: number, context: Context): boolean {
  const { lower, upper, constraintStart } = primal.model;
  const cone = coneOf(primal, constraint);
  const isFree = (sign: number): boolean =>
    cone ? mayMove(cone, row - constraintStart[constraint], sign) : (sign > 0 ? upper : lower)[row] === sign * Infinity;
  return [1, -1].every((sign) => isConvex(primal, row, sign, context) || isFree(sign));
}

export function warnOfNonconvexRows(primal: Primal, context: Context): void {
  const { model } = primal;
  const { rowStart } = model.quadratic;
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    for (let row = model.constraintStart[constraint]; row < model.constraintStart[constraint + 1]; row++) {
      if (rowStart[row] === rowStart[row + 1] || keepsConvexity(primal, constraint, row, context)) continue;
      const doubt = coneOf(primal, constraint) ? 'may not be' : 'is not';
      const message =
        `As written, ${constraintPhrase(model, constraint)} ${doubt} convex, so the dual's value is a bound that may ` +
        'fall short of the optimum. If it stands for a second-order cone, write it as one.';
      context.warn('nonconvex_row', message, { pointer: '/model' });
      break;
    }
  }
}

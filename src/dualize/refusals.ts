import type { DualizeOptions } from '../../schemas/dualize.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { formatFigure, quote } from '../base/wording.js';
import { rowMagnitudes } from '../functions/terms.js';
import { findNegativeCurvature } from '../linalg/curvature.js';
import { constraintOfRow, constraintPhrase, variableName } from '../model/model.js';
import { objectiveCurvature, parameterFactors, type Primal } from './primal.js';

// Negative curvature, relative to the largest magnitude in each row of Q0, that is attributed to rounding errors and to
// data written with few digits.
export const CURVATURE_NOISE = 1e-12;
const CONVEXITY_TOLERANCE = 1e-6;

function unsupported(detail: string, pointer = '/model'): Problem {
  return new Problem('unsupported', detail, { pointer });
}

/** The first constraint with a quadratic term that has this many parameters as factors, as a phrase. */
function findProduct({ model, isParameter }: Primal, parameters: number): string | undefined {
  const { quadratic } = model;
  const entry = quadratic.value.findIndex((_, k) => parameterFactors(isParameter, quadratic, k) === parameters);
  if (entry < 0) return undefined;
  const row = quadratic.rowStart.findLastIndex((start) => start <= entry);
  const factors = [quadratic.first[entry], quadratic.second[entry]].map((j) => quote(variableName(model, j)));
  return `${constraintPhrase(model, constraintOfRow(model, row))} multiplies ${factors.join(' by ')}`;
}

function checkInverseOption(primal: Primal, options: DualizeOptions, context: Context): void {
  const pointer = '/options/quadratic';
  if (primal.method === 'linear') {
    const message = 'The objective is not quadratic, so setting `quadratic` to "inverse" has no effect.';
    return context.warn('option_ignored', message, { pointer });
  }
  if (primal.method === 'semidefinite') {
    const detail = `The inverse form does not support models with quadratic constraints: ${findProduct(primal, 0)}.`;
    throw unsupported(`${detail} Leave the option out to get the semidefinite dual.`, pointer);
  }
  if (options.form === 'compact' || options.form === 'textbook') {
    const detail = `The ${options.form} form turns equalities into cone constraints, and the inverse form has no equalities.`;
    throw unsupported(`${detail} Choose one of the two.`, '/options/form');
  }
  const product = options.ignoreObjective ? undefined : findProduct(primal, 1);
  if (product) {
    const detail = `The inverse form would have an objective of degree 4, because ${product}, of which one is a parameter.`;
    throw unsupported(`${detail} Set \`quadratic\` to "slack".`, pointer);
  }
}

function refuseCubicTerms(primal: Primal, options: DualizeOptions): void {
  if (options.ignoreObjective && primal.method !== 'semidefinite') return;
  const product = findProduct(primal, 2);
  if (!product) return;
  const detail = `The dual would have a cubic term, because ${product}, and both are parameters.`;
  throw unsupported(`${detail} Make that product a parameter of its own.`);
}

function checkConvexity(primal: Primal, context: Context): void {
  const entries = objectiveCurvature(primal);
  const scale = rowMagnitudes(entries, primal.model.variables.length);
  const slight = findNegativeCurvature(entries, scale, CURVATURE_NOISE, context);
  if (!slight) return;

  const shape = primal.sign > 0 ? 'convex' : 'concave';
  const serious = findNegativeCurvature(entries, scale, CONVEXITY_TOLERANCE, context);
  const { index, neededTolerance } = serious ?? slight;
  const name = quote(variableName(primal.model, index));
  const place =
    `Q has a relative curvature of ${formatFigure(neededTolerance)} with the wrong sign in the block that ` +
    `contains ${name}`;
  if (serious) {
    const value = primal.sign > 0 ? '−∞' : '+∞';
    throw unsupported(`The objective is not ${shape}: ${place}. The dual of this nonconvex problem is ${value}.`);
  }
  const message = `The objective is not quite ${shape}: ${place}. It is dualized as if it were ${shape}.`;
  context.warn('nearly_convex', message, { pointer: '/model' });
}

/** Refuses a model that has no dual of the form that is asked for. */
export function checkDualizable(primal: Primal, options: DualizeOptions, context: Context): void {
  if (options.quadratic === 'inverse') checkInverseOption(primal, options, context);
  refuseCubicTerms(primal, options);
  if (primal.method === 'slack' || primal.method === 'inverse') checkConvexity(primal, context);
}

// The sentences about expressions and about second-order conditions.
import { formatFigure, quote } from '../../base/wording.js';
import { rowPhrase } from '../../functions/degree.js';
import { objectiveRow } from '../../functions/terms.js';
import { type Model, variableName } from '../../model/model.js';
import type { CompiledModel } from '../compiled.js';
import type { Nonsmoothness } from '../judge/activity.js';
import type { ConvexityResult } from '../judge/convexity.js';
import type { CurvatureDoubt, SecondOrder } from '../judge/curvature.js';
import type { UndefinedRow } from '../judge/finite.js';

/** "a local minimum", or "a local maximum" for a maximization. */
export const extremum = ({ sign }: CompiledModel, kind: string): string =>
  `a ${kind} ${sign > 0 ? 'minimum' : 'maximum'}`;

export function describeUndefined(model: Model, { row, operator, arguments: values, overflows }: UndefinedRow): string {
  const shown = values.length <= 3 ? ` of ${values.map((value) => formatFigure(value, 6)).join(' and ')}` : '';
  return `${rowPhrase(model, row)} is undefined at x, because the operator ${quote(operator)}${shown} ${overflows ? 'overflows' : 'has no finite value'}`;
}

export function describeNonsmoothness(model: Model, { row, operator, kind }: Nonsmoothness): string {
  const place = operator === '' ? rowPhrase(model, row) : `the operator ${quote(operator)} in ${rowPhrase(model, row)}`;
  return kind === 'singularity' ? `${place} has an infinite derivative at x` : `${place} is at or next to a ${kind}`;
}

const DOUBTS: Record<CurvatureDoubt, (place: string) => string> = {
  flat: () =>
    'the curvature is about 0 in some feasible direction, or is negative only across a constraint that has no clear multiplier',
  weak_multipliers: () => 'the curvature depends on small multipliers of constraints that are not clearly active',
  unstable: () =>
    'the curvature is positive at x but not a few Newton steps away, as happens next to an inflection point or on a plateau',
  vanishing_gradient: (place) => `the gradient of ${place} vanishes at x`,
  dependent_rows: () =>
    'the gradients of the active constraints are dependent, so a direction of negative curvature may not be feasible',
  cone: (place) =>
    `x is near the boundary of the cone in ${place}, and the test takes no account of that boundary's curvature`,
  too_large: () => 'the Hessian is too dense or too large to factor, or it overflows',
  not_smooth: () => 'the model is not smooth at x',
};

/** Why the check `curvature` failed. */
export function describeCurvature(compiled: CompiledModel, secondOrder: SecondOrder): string {
  const { model, sign } = compiled;
  const local = extremum(compiled, 'local');
  if (secondOrder.finding === 'undecided') {
    const reason = DOUBTS[secondOrder.doubt](rowPhrase(model, secondOrder.row ?? objectiveRow(model)));
    return `the first-order conditions hold, but the second-order conditions do not settle whether x is ${local}: ${reason}`;
  }
  if (secondOrder.finding !== 'saddle') return `x is ${local}`;
  const most = quote(variableName(model, secondOrder.direction.indexOf(1)));
  return (
    `the first-order conditions hold, but x is a saddle point or a ${sign > 0 ? 'maximum' : 'minimum'}: moving along ` +
    `the reported direction, which changes ${most} most, improves the objective`
  );
}

/** Why `convexity` failed on a term of an expression. */
export function describeUnknownTerm(
  { model, sign }: CompiledModel,
  term: NonNullable<ConvexityResult['unknownTerm']>,
): string {
  const shape = `the Lagrangian is not shown to be ${sign > 0 ? 'convex' : 'concave'}`;
  if (term === 'too_dense') return `${shape}, because its Hessian is too dense to be formed`;
  return `${shape}, because of a term with the operator ${quote(term.operator)} in ${rowPhrase(model, term.row)}`;
}

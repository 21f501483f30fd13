import type { Report } from '../../schemas/report.js';
import type { Claim } from '../../schemas/verify.js';
import { flags } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { BARE, bareVariable, constraintOfRow, constraintPhrase } from '../model/model.js';
import { findConstraint, refuseSetsWithoutDual, RELAX_INTEGERS, replaceIntegrality } from '../sets/convexify.js';
import type { IntegralitySet, Interval } from '../sets/set.js';
import { type CompiledModel, findRestraints } from './compiled.js';
import type { Settings } from './settings.js';

const OPTION = { pointer: '/options/integers' };
export const FIX_INTEGERS = { label: 'Fix the integers at x', options: { integers: 'fix' } };
const ADVICE =
  'Give x alone to check its feasibility. If the model is linear and its discrete variables are integer or binary, ' +
  'use prove to check its optimality. ' +
  'To check the multipliers, set `integers` to "relax" (judge the convex relaxation) ' +
  'or "fix" (judge the model with its integers held at x).';

/** What a claim is judged on. It refuses a dual claim about a model that has no dual, and gives `advice`. */
export function chooseScope(
  compiled: CompiledModel,
  claim: Claim,
  settings: Settings,
  context: Context,
  advice = ADVICE,
): Report['scope'] {
  const { model, sets } = compiled;
  const integer = findConstraint(model, sets, ['integrality']) >= 0;
  if (claim === 'primal_feasible') {
    if (integer && settings.integers) {
      context.warn(
        'integers_ignored',
        'The option `integers` applies only to dual claims. Here x is checked against the integer model.',
        OPTION,
      );
    }
    return 'model';
  }
  const remedies = claim === 'dual_infeasible' ? [RELAX_INTEGERS] : [RELAX_INTEGERS, FIX_INTEGERS];
  refuseSetsWithoutDual(
    settings.integers ? replaceIntegrality(model, sets, (set) => set.hull) : model,
    sets,
    advice,
    remedies,
  );
  if (!integer) return 'model';
  if (settings.integers === 'relax') return 'relaxation';
  if (claim === 'dual_infeasible') {
    throw new Problem(
      'unsupported',
      'Under the claim "dual_infeasible", x is a direction, so integers cannot be fixed at it. Use "relax".',
      { ...OPTION, remedies },
    );
  }
  return 'fixed';
}

/** Each integrality set becomes its convex hull or, given x, the piece of it that is nearest to x. */
export function convexify(compiled: CompiledModel, x?: Float64Array): CompiledModel {
  const { model: given, sets } = compiled;
  const replaced = flags(given.setIndex.length);
  const model = replaceIntegrality(given, sets, (set: IntegralitySet, row): Interval => {
    const constraint = constraintOfRow(given, row);
    replaced[constraint] = 1;
    if (given.shape[constraint] & BARE) {
      const value = x?.[bareVariable(given, row)];
      return value !== undefined && Number.isFinite(value) ? set.nearestPiece(value) : set.hull;
    }
    if (!x && set.hull.every((bound) => !Number.isFinite(bound))) return set.hull;
    const subject = `The set ${set.description.type}, in ${constraintPhrase(given, constraint)},`;
    const detail =
      `${subject} applies to a function rather than a variable, so the multiplier of its replacement cannot be ` +
      'inferred.';
    throw new Problem('unsupported', detail, { pointer: '/model' });
  });
  return { ...compiled, model, replaced, unfixed: x && compiled, restraint: findRestraints(model, sets) };
}

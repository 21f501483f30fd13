// What a request's answer contributes: the integers to fix, the point of a quadratic model, and the user's own prices.
import type { Report } from '../../schemas/report.js';
import type { SensitivityRequest } from '../../schemas/sensitivity.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import type { LoadedModel } from '../formats/format.js';
import { modelDegree, requireDegree } from '../functions/degree.js';
import { constraintPhrase } from '../model/model.js';
import { findConstraint } from '../sets/convexify.js';
import { findSource, type Source } from '../verify/candidate/sources.js';
import { compile, type CompiledModel, withSense } from '../verify/compiled.js';
import { chooseScope, convexify, FIX_INTEGERS } from '../verify/integers.js';
import { RELAX_INTEGERS } from '../sets/convexify.js';
import type { Settings } from '../verify/settings.js';
import { verifySource } from '../verify/verify.js';

export interface Subject {
  readonly scope: Report['scope'];
  /** The model after the option `integers`. */
  readonly compiled: CompiledModel;
  /** For a quadratic objective: the optimal point. */
  readonly x?: Float64Array;
  /** The multipliers that were sent, one per row, in MathOptInterface's signs. */
  readonly y?: Float64Array;
}

const COVERED = 'Sensitivity analysis covers linear constraints with a linear or convex quadratic objective';

function refuseOtherModels({ model, sets }: CompiledModel, settings: Settings): void {
  requireDegree(model, { constraints: 1, objective: 2 }, (place) => `${COVERED}, and ${place} is nonlinear.`);
  const describe = (constraint: number): string =>
    `${constraintPhrase(model, constraint)} has the set ${sets[model.setIndex[constraint]].description.type}`;
  const other = findConstraint(model, sets, ['cone', 'ordered', 'indicator', 'complements']);
  if (other >= 0) throw new Problem('unsupported', `${COVERED}, and ${describe(other)}.`, { pointer: '/model' });
  const integer = findConstraint(model, sets, ['integrality']);
  if (integer < 0 || settings.integers) return;
  throw new Problem(
    'unsupported',
    `An integer model has no shadow prices, and this one has ${constraintPhrase(model, integer)}. ` +
      'Set `integers` to "fix" for the prices with ' +
      'the integers held at x, or to "relax" for those of the relaxation.',
    { pointer: '/model', remedies: [FIX_INTEGERS, RELAX_INTEGERS] },
  );
}

function requirePoint(source: Source, purpose: string): Float64Array {
  const x = source.point?.();
  if (x?.every(Number.isFinite)) return x;
  const fault = x ? 'this one has an entry that is not a finite number' : 'none was given';
  throw new Problem('invalid_candidate', `${purpose} needs an optimal x, and ${fault}.`, { pointer: '/x' });
}

export function readSubject(
  loaded: LoadedModel,
  request: SensitivityRequest,
  settings: Settings,
  context: Context,
): Subject {
  const written = compile(loaded.model, context);
  refuseOtherModels(written, settings);
  const source = findSource(request, loaded, written, settings, context);
  const given = source.sense ? withSense(written, source.sense) : written;
  const scope = chooseScope(given, 'optimal', settings, context);
  const isQuadratic = modelDegree(given.model) > 1;
  const purpose = scope === 'fixed' ? 'Fixing the integers' : isQuadratic && 'A model with a quadratic objective';
  const point = purpose ? requirePoint(source, purpose) : undefined;
  const compiled = scope === 'model' ? given : convexify(given, scope === 'fixed' ? point : undefined);

  const hasPrices = source.multipliers && !source.whyFeasibilityOnly;
  if (!hasPrices && !point) {
    const message =
      'The rates of a linear model do not depend on x, so it is not used. Give y as well to see your shadow ' +
      'prices.';
    if (source.point) context.warn('unused_vector', message, { pointer: '/x' });
    return { scope, compiled };
  }
  // Under `relax`, x alone is held to the relaxation. Under `fix` it is held to the integer model.
  const alone = { ...source, multipliers: undefined };
  const asWritten = { ...settings, integers: undefined };
  const { report, x, y } = hasPrices
    ? verifySource(loaded, written, source, source.point ? 'optimal' : 'dual_feasible', settings, context)
    : verifySource(loaded, scope === 'relaxation' ? compiled : written, alone, 'primal_feasible', asWritten, context);
  if (report.verdict !== 'accepted')
    context.warn('answer_not_accepted', `Verify does not accept the answer that was given. ${report.summary}`);
  const optimal = isQuadratic ? (x ?? point)?.slice() : undefined;
  if (optimal) for (const [variable, value] of given.parameters) optimal[variable] = value;
  return { scope, compiled, x: optimal, y };
}

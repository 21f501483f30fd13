import type { Report } from '../../../schemas/report.js';
import type { Claim } from '../../../schemas/verify.js';
import type { Context } from '../../base/context.js';
import { MISSING_IS_ZERO, Problem } from '../../base/problem.js';
import { listSome } from '../../base/wording.js';
import { modelDegree, requireDegree } from '../../functions/degree.js';
import { constraintPhrase } from '../../model/model.js';
import { findConstraint } from '../../sets/convexify.js';
import { setOf } from '../../sets/of-model.js';
import { type Certificate, includesKkt, isRay } from '../certificate.js';
import { type CompiledModel, withSense } from '../compiled.js';
import { planInference } from '../inference.js';
import { chooseScope, convexify, FIX_INTEGERS } from '../integers.js';
import type { Settings } from '../settings.js';
import { mayBeLeftOut } from './by-constraint.js';
import { type GivenMultipliers, invalidCandidate, noMultipliers } from './candidate.js';
import { senderSigns, toMoiSigns } from './conventions.js';
import type { Source } from './sources.js';

const NOTHING_TO_CHECK =
  'There is nothing to check. Give x, y or a solution file, or a model with primal_start and dual_start values.';

function defaultClaim(source: Source, { model, sets }: CompiledModel, settings: Settings, context: Context): Claim {
  if (source.claim) return source.claim;
  const optimal = modelDegree(model) > 2 ? 'locally_optimal' : 'optimal';
  if (source.point && settings.estimatesMultipliers) return optimal;
  if (source.multipliers && !source.whyFeasibilityOnly) return source.point ? optimal : 'dual_feasible';
  if (!source.point)
    throw new Problem('invalid_candidate', NOTHING_TO_CHECK, { pointer: '/x', reason: 'no_candidate' });
  if (source.origin === 'solution') {
    const { whyFeasibilityOnly: reason = 'The solution file holds no duals' } = source;
    const message = `${reason}, so only the feasibility of x is checked, and not its optimality.`;
    const canFix = source.multipliers && !settings.integers && findConstraint(model, sets, ['integrality']) >= 0;
    context.warn('optimality_not_checked', message, {
      pointer: '/solution',
      ...(canFix && { remedies: [FIX_INTEGERS] }),
    });
  }
  return 'primal_feasible';
}

/** Settles the claim and the model that it is judged on, and reads the vectors that it uses. */
export function prepareCertificate(
  written: CompiledModel,
  source: Source,
  statedClaim: Claim | undefined,
  settings: Settings,
  context: Context,
): { certificate: Certificate; scope: Report['scope'] } {
  const given = source.sense ? withSense(written, source.sense) : written;
  const claim = statedClaim ?? defaultClaim(source, given, settings, context);
  const scope = chooseScope(given, claim, settings, context);
  if (isRay(claim) || claim === 'dual_feasible') {
    const explain = (place: string): string =>
      `The claim "${claim}" is not supported on a model with nonlinear expressions, such as that of ${place}. ` +
      'Give x, and set the claim to "primal_feasible", "stationary", "locally_optimal" or "optimal".';
    requireDegree(given.model, { constraints: 2, objective: 2 }, explain, '/claim');
  }
  if (isRay(claim)) {
    const explain = (place: string): string =>
      `Rays are not supported on a model with quadratic constraints, such as ${place}. Write it as a second-order cone.`;
    requireDegree(given.model, { constraints: 1, objective: 2 }, explain, '/claim');
  }

  const pointerOf = (field: string): string =>
    ({ request: `/${field}`, solution: '/solution', starts: '/model' })[source.origin];
  const ignore = (field: string, offered: unknown): undefined => {
    if (offered)
      context.warn('unused_vector', `The claim "${claim}" does not use ${field}, so it is ignored.`, {
        pointer: pointerOf(field),
      });
  };
  const need = needOfPoint(given, claim, scope);
  if (need !== undefined && !source.point) {
    throw new Problem('invalid_candidate', `The claim "${claim}" needs x${need}, but none was given.`, {
      pointer: pointerOf('x'),
    });
  }
  const x =
    need === undefined
      ? ignore('x', source.point)
      : source.point?.(claim === 'dual_infeasible' ? 'direction' : 'point');
  // A parameter does not move along a direction, whatever its place in x holds.
  if (x && claim === 'dual_infeasible') for (const variable of given.parameters.keys()) x[variable] = 0;
  const compiled = scope === 'model' ? given : convexify(given, scope === 'fixed' ? x : undefined);

  let multipliers: Certificate['multipliers'];
  const hasMultipliers = source.multipliers && !source.whyFeasibilityOnly;
  // A KKT claim that is left with no multipliers has them estimated when it is judged.
  const isEstimated = includesKkt(claim) && (settings.estimatesMultipliers || (claim !== 'optimal' && !hasMultipliers));
  if (isEstimated) {
    for (const field of source.multipliers ? (source.multiplierFields ?? ['y']) : []) {
      const message = `The multipliers are estimated, so ${field} is ignored.`;
      context.warn('unused_vector', message, { pointer: pointerOf(field) });
    }
  } else if (claim === 'primal_feasible' || claim === 'dual_infeasible') {
    for (const field of source.multiplierFields ?? ['y']) ignore(field, source.multipliers);
  } else {
    const read = source.multipliers?.() ?? noMultipliers(given.weight.length);
    refuseGaps(given, read, source, claim, settings, pointerOf('y'));
    clearPlacesWithoutMultiplier(given, read, context);
    const signed = toMoiSigns(read, source.convention, claim, given);
    const signOf = senderSigns(source.convention, claim, given, read);
    const senderSign = (row: number): 1 | -1 => (signOf(row) === (source.nativeSign ?? 1) ? 1 : -1);
    multipliers = { given: signed, plan: planInference(compiled, signed, context), senderSign };
  }

  const objective = isRay(claim) ? ignore('objective', source.objective) : source.objective?.();
  // A ray's absolute figures grow with its length, so only its relative ones can be held to a tolerance.
  const held: Settings = {
    ...settings,
    measure: isRay(claim) ? 'relative' : settings.measure,
    digits: settings.digits ?? source.digits,
  };
  const filled = x && source.filled?.();
  // With `primal` already there, the copy that fills it in keeps this object's hidden class.
  const certificate = {
    compiled,
    claim,
    settings: held,
    context,
    x,
    filled,
    multipliers,
    objective,
    primal: undefined,
  };
  return { certificate, scope };
}

/** Undefined if the claim does not use x; otherwise why it does, where that is not obvious. */
function needOfPoint({ model }: CompiledModel, claim: Claim, scope: Report['scope']): string | undefined {
  if (claim !== 'dual_feasible' && claim !== 'primal_infeasible') return '';
  if (scope === 'fixed') return ' to fix the integers';
  return claim === 'dual_feasible' && modelDegree(model) > 1 ? ' on a quadratic model' : undefined;
}

/** Refuses multipliers that are absent and cannot be inferred, unless absent names are to be read as 0. */
function refuseGaps(
  compiled: CompiledModel,
  { leftOut }: GivenMultipliers,
  source: Source,
  claim: Claim,
  settings: Settings,
  pointer: string,
): void {
  if (settings.missingIsZero && source.multipliers) return;
  const { model } = compiled;
  const absent: number[] = [];
  for (let constraint = 0; constraint < model.shape.length; constraint++) {
    if (leftOut[model.constraintStart[constraint]] && !mayBeLeftOut(compiled, constraint)) absent.push(constraint);
  }
  if (absent.length === 0) return;
  const names = listSome(absent, (constraint) => constraintPhrase(model, constraint));
  const vector = source.origin === 'starts' ? 'dual_start' : 'y';
  const detail = source.multipliers
    ? `${vector} has no multiplier for ${names}. Give each one, or set \`missing\` to "zero".`
    : `The claim "${claim}" needs y, and ${source.origin === 'solution' ? 'the solution file holds no duals' : 'there is none'}.`;
  if (source.multipliers || claim !== 'optimal')
    throw new Problem('invalid_candidate', detail, { pointer, remedies: source.multipliers && [MISSING_IS_ZERO] });
  const remedies = [{ label: 'Estimate the multipliers', options: { multipliers: 'estimate' } }];
  const advice = 'To judge x alone, set `multipliers` to "estimate".';
  throw new Problem('invalid_candidate', `${detail} ${advice}`, { pointer, remedies });
}

/** Integrality sets and parameters have a place in y, but no multiplier of their own. */
function clearPlacesWithoutMultiplier(
  compiled: CompiledModel,
  { y, leftOut }: GivenMultipliers,
  context: Context,
): void {
  const { model } = compiled;
  for (let constraint = 0; constraint < model.shape.length; constraint++) {
    const kind = setOf(compiled, constraint)?.kind;
    if (kind !== 'integrality' && kind !== 'parameter') continue;
    const row = model.constraintStart[constraint];
    if (y[row] !== 0) {
      const place = `The entry of y for ${constraintPhrase(model, constraint)} is ${y[row]}`;
      if (kind === 'integrality')
        throw invalidCandidate(`${place}, but an integrality constraint takes 0 or null.`, 'y');
      context.warn('unused_vector', `${place}, which is ignored: a parameter has no multiplier.`, { pointer: '/y' });
    }
    y[row] = 0;
    leftOut[row] = 1;
  }
}

import type { CheckName, Diagnosis } from '../../../../schemas/report.js';
import type { Certificate } from '../../certificate.js';
import { failedChecks } from '../../judge/evaluation.js';
import { checkFinite } from '../../judge/finite.js';
import { passes } from '../../judge/judge.js';
import { findWithinDigits } from '../../printed/search.js';
import { WorkBudget } from '../../work-budget.js';
import { objectiveValue, oppositeSense, otherClaim } from './claims.js';
import { dualScale, quadraticFactor } from './factors.js';
import { exponentialOrder, matrixEqualityScaling, psdOrder, psdScaling } from './layouts.js';
import type { DualRejection, Rejection, Repair } from './repair.js';
import { roundedAnswer } from './rounding.js';
import { Sample } from './sample.js';
import { coneSign, dualSign, equalitySign, inequalitySign, otherConvention, sameMultipliers } from './signs.js';
import { wrongMultipliers } from './wrong-multipliers.js';

/** Stationarity screens out most repairs, and the checks that factorize come last. */
const CHEAPEST_FIRST: readonly CheckName[] = [
  'improvement',
  'stationarity',
  'gap',
  'claimedObjective',
  'complementarity',
  'primalFeasibility',
  'roundedFeasibility',
  'dualCone',
  'convexity',
  'curvature',
];

/** What a search within an answer's digits costs, if it ends early. */
const PASSES_WITHIN_DIGITS = 4;

/** The repairs worth trying, likeliest first. Each is made only when it is asked for. */
function* repairsOf(rejection: Rejection, budget: WorkBudget, found: readonly Repair[]): Iterable<Repair> {
  const { certificate, results } = rejection;
  const failed = failedChecks(results);
  // An x that is infeasible stays so under every repair that does not move it, unless it was printed with few digits.
  const mayBeFeasible =
    certificate.settings.digits !== undefined || !failed.some((name) => name.endsWith('Feasibility'));
  const pointStands = mayBeFeasible && !results.finite;
  const onlyValueFails = failed.every((name) => name === 'claimedObjective');
  const doubted: DualRejection | undefined =
    mayBeFeasible && !onlyValueFails && certificate.multipliers
      ? { ...rejection, ...certificate.multipliers }
      : undefined;
  const dual = pointStands ? doubted : undefined;

  // The optimum for the other sense may happen to be a ray as well, so that goes before `otherClaim`.
  if (dual) for (const slip of [dualSign, equalitySign, oppositeSense]) yield* slip(dual);
  // A ray that is scaled up far enough looks like a solution, so this goes before `dualScale`.
  if (!onlyValueFails) yield* otherClaim(rejection);
  if (dual)
    for (const slip of [dualScale, psdScaling, matrixEqualityScaling, psdOrder, exponentialOrder]) yield* slip(dual);
  if (pointStands) yield* quadraticFactor(rejection);
  if (dual) for (const slip of [inequalitySign, otherConvention, coneSign]) yield* slip(dual);
  if (pointStands) yield* objectiveValue(rejection);
  if (!results.finite) yield* roundedAnswer(rejection);
  // This one replaces the multipliers, so only x need be finite.
  if (doubted && found.length === 0 && results.finite?.worst[0].vector !== 'x')
    yield* wrongMultipliers(doubted, budget);
}

/** Whether two certificates are the same but for the arrays that hold their multipliers. */
function isSame(one: Certificate, other: Certificate): boolean {
  const fields = ['compiled', 'claim', 'objective', 'settings'] as const;
  if (fields.some((field) => one[field] !== other[field])) return false;
  return !one.multipliers || !other.multipliers || sameMultipliers(one.multipliers.given, other.multipliers.given);
}

/** Whether the repaired certificate would be accepted. */
function holds(repaired: Certificate, budget: WorkBudget): boolean {
  const certificate = { ...repaired, context: repaired.context.fork() };
  const { digits } = certificate.settings;
  if (!budget.spend(budget.pass * (digits === undefined ? 1 : PASSES_WITHIN_DIGITS))) return false;
  if (digits !== undefined) return findWithinDigits(certificate, digits) !== undefined;
  return !checkFinite(certificate.compiled.model, certificate, []) && passes(certificate, CHEAPEST_FIRST);
}

/** The common mistakes whose repair makes a rejected certificate pass, likeliest first. */
export function diagnose(rejection: Rejection): Diagnosis[] {
  const { certificate } = rejection;
  const budget = new WorkBudget(certificate.compiled.model);
  const sample = budget.isTight ? new Sample(certificate.compiled.model, rejection.results) : undefined;
  let found: Repair[] = [];
  for (const repair of repairsOf(rejection, budget, found)) {
    const isNew =
      !isSame(repair.certificate, certificate) &&
      !found.some((other) => other.code === repair.code || isSame(other.certificate, repair.certificate));
    if (isNew && !sample?.refutes(repair.certificate) && holds(repair.certificate, budget)) found.push(repair);
    const isEnough = found.length > 0 && (budget.isTight || found[0].code === 'wrong_multipliers');
    if (isEnough || budget.exhausted) break;
  }
  // A factor that rounding alone explains is not a mistake.
  if (found.some(({ code }) => code === 'rounded_answer')) found = found.filter(({ code }) => code !== 'dual_scale');
  if (found.length === 0 && budget.exhausted) {
    const message =
      'The model is too large for every common mistake to be tested, so one of them may still be the cause.';
    certificate.context.warn('diagnoses_incomplete', message);
  }
  return found.map((repair) => ({ code: repair.code, ...repair.describe() }));
}

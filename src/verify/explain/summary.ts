import type { CheckName, Report } from '../../../schemas/report.js';
import { formatFigure, listSome } from '../../base/wording.js';
import { failedChecks, refutingChecks } from '../judge/evaluation.js';
import type { Judgement } from '../judge/judge.js';
import type { CheckResult } from '../judge/tally.js';
import { describeCurvature, describeNonsmoothness, describeUnknownTerm, extremum } from './nonlinear.js';
import {
  describeNonFinite,
  describeUncertain,
  describeViolation,
  formatObjective,
  offenderPhrase,
} from './violations.js';

/** What a summary says beside the checks' own results. */
export interface Conclusion extends Pick<Report, 'verdict' | 'scope' | 'passingTolerance'> {
  /** For a Farkas ray; Infinity for no limit. */
  readonly radius?: number;
  /** Set if the verdict rests on how the answer was printed. */
  readonly digits?: number;
}

const SUBJECTS = { model: 'the model', relaxation: 'the relaxation', fixed: 'the model with its integers fixed' };

/** Two digits of a radius, and never more than it is. */
function formatRadius(radius: number): string {
  const [leading, exponent] = radius.toExponential(20).split('e');
  return formatFigure(Number(`${leading.slice(0, 3)}e${exponent}`), 2);
}

function describeRadius(radius: number): string {
  if (radius === Infinity) return 'Its residuals are exactly 0, so they rule out every point';
  if (radius === 0) return 'Its residuals are too large to rule out any point (radius 0)';
  return `Its residuals allow only feasible points with an entry of magnitude ${formatRadius(radius)} or more (the radius)`;
}

function success({ certificate, evaluation, results }: Judgement, { scope, radius = 0, digits }: Conclusion): string {
  const { claim, compiled, settings } = certificate;
  const subject = SUBJECTS[scope];
  const [primal, dual] = [formatObjective(evaluation.objective.primal), formatObjective(evaluation.objective.dual)];
  const within =
    (settings.measure === 'normwise' ? 'within the normwise tolerance' : 'within tolerance') +
    (digits === undefined ? '' : ` and its ${digits} printed digits`);
  switch (claim) {
    case 'optimal':
      return `x is optimal for ${subject} ${within}: its objective is ${primal}, and y gives the bound ${dual}.`;
    case 'locally_optimal':
      return results.curvature?.secondOrder.finding === 'global'
        ? `x is ${extremum(compiled, 'global')} of ${subject} ${within}, with objective ${primal}, because the KKT conditions hold and the Lagrangian is ${compiled.sign > 0 ? 'convex' : 'concave'}.`
        : `x is ${extremum(compiled, 'local')} of ${subject} ${within}, with objective ${primal}. A better point may exist elsewhere.`;
    case 'stationary':
      return `x is a stationary point of ${subject} ${within}, with objective ${primal}: it meets the KKT conditions. It may be a minimum, a maximum or a saddle point.`;
    case 'primal_feasible':
      return `x is feasible ${within}, with objective ${primal}. That does not show it to be optimal.`;
    case 'dual_feasible':
      return `y is dual feasible ${within}, and gives ${subject} the bound ${dual}: to that tolerance, no feasible point has an objective ${compiled.sign > 0 ? 'below' : 'above'} ${dual}.`;
    case 'primal_infeasible':
      return `y shows that ${subject} is infeasible ${within}. ${describeRadius(radius)}.`;
    case 'dual_infeasible':
      return `x is an unbounded ray ${within}, so the dual is infeasible, or feasible only for very large multipliers. So ${subject} is unbounded if it has a feasible point, which is not checked.`;
  }
}

const OFFER_LOCAL_CLAIMS =
  ' Set the claim to "locally_optimal" to test for a local optimum, or to "stationary" for the KKT conditions alone.';

/** The failure of a check, whether or not it has a figure to show. */
function describeFailure(
  name: CheckName,
  result: CheckResult,
  { certificate, evaluation, results }: Judgement,
): string {
  const { compiled } = certificate;
  if (name === 'curvature' && results.curvature) return describeCurvature(compiled, results.curvature.secondOrder);
  if (name === 'convexity' && results.convexity?.unknownTerm)
    return describeUnknownTerm(compiled, results.convexity.unknownTerm);
  if (result.uncertain && result.isUndecided) return describeUncertain(compiled.model, result.uncertain);
  return describeViolation(name, result, certificate, evaluation);
}

function failure(judgement: Judgement, { verdict, digits, passingTolerance }: Conclusion): string {
  const { certificate, evaluation, results } = judgement;
  const { model } = certificate.compiled;
  if (results.finite) {
    const doubt = results.finite.isUndecided ? ', though rounding alone may be the cause' : '';
    return `${describeNonFinite(model, results.finite)}${doubt}.`;
  }
  const kink = judgement.verdict === 'inconclusive' && evaluation.nonsmoothness?.();
  if (kink) {
    const feasible =
      results.primalFeasibility?.passed && results.roundedFeasibility?.passed !== false ? 'x is feasible, but ' : '';
    return `${feasible}${describeNonsmoothness(model, kink)}, so gradients cannot settle the claim.`;
  }
  const [first, ...others] = [...new Set([...refutingChecks(results), ...failedChecks(results)])].flatMap((name) =>
    results[name] ? [{ name, result: results[name] }] : [],
  );
  const also = ({ name, result: { worst } }: typeof first): string =>
    worst.length === 0 || worst[0].subject === 'objective'
      ? name
      : `${name} (worst at ${offenderPhrase(model, worst[0])})`;

  let sentence = describeFailure(first.name, first.result, judgement);
  const onlyConvexity = judgement.verdict === 'inconclusive' && first.name === 'convexity' && others.length === 0;
  if (onlyConvexity)
    sentence = `every other check passes, but ${sentence}, so this stationary point may not be a global optimum`;
  const offer = onlyConvexity && certificate.claim === 'optimal' ? OFFER_LOCAL_CLAIMS : '';
  if (first.result.violations > 1 && !first.result.isUndecided)
    sentence += `, the worst of ${first.result.violations} such violations`;
  if (others.length > 0) sentence += `; ${listSome(others, also)} ${others.length > 1 ? 'fail' : 'fails'} too`;
  if (verdict !== judgement.verdict) {
    return (
      `as printed, ${sentence}. Printing to ${digits} digits could explain that, but no point within those ` +
      'digits was found to pass: print more digits.'
    );
  }
  return passingTolerance === undefined
    ? `${sentence}.${offer}`
    : `${sentence}. It would pass at tolerance ${passingTolerance.toExponential()}.${offer}`;
}

function caveat({ certificate: { claim } }: Judgement, { verdict, scope }: Conclusion): string {
  if (scope === 'model') return '';
  if (claim === 'primal_infeasible' && verdict === 'accepted') {
    return scope === 'relaxation'
      ? ' The same then holds for the integer model.'
      : ' This does not show that the integer model is infeasible.';
  }
  const judged = verdict === 'accepted' ? ' This' : ` This was judged on ${SUBJECTS[scope]}, and`;
  if (claim === 'stationary' || claim === 'locally_optimal')
    return `${judged} says nothing about other values of the integers.`;
  if (claim !== 'dual_infeasible' && claim !== 'primal_infeasible')
    return `${judged} does not show that the answer is optimal for the integer model.`;
  return `${judged} does not show that the integer model is ${claim === 'dual_infeasible' ? 'unbounded' : 'infeasible'}.`;
}

/** States what was accepted, or else the first failure, its location and its size. */
export function summarize(judgement: Judgement, conclusion: Conclusion): string {
  const { verdict } = conclusion;
  const opening = { accepted: 'Accepted', rejected: 'Rejected', inconclusive: 'Inconclusive' }[verdict];
  return `${opening}: ${(verdict === 'accepted' ? success : failure)(judgement, conclusion)}${caveat(judgement, conclusion)}`;
}

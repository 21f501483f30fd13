import type { Diagnosis, Report } from '../../../schemas/report.js';
import { VERSION } from '../../base/version.js';
import { modelDegree } from '../../functions/degree.js';
import { findConstraint } from '../../sets/convexify.js';
import type { Judgement } from '../judge/judge.js';
import { dimacsErrors } from '../measure/dimacs.js';
import { figure, toChecks } from './checks.js';
import { allDetails } from './details.js';
import { findPassingTolerance, passesNormwise } from './near-miss.js';
import { conflictOf, directionOf } from './rays.js';
import { type Conclusion, summarize } from './summary.js';
import { warnOfExceptions } from './warnings.js';

const OFFER_NORMWISE =
  ' It passes with one scale per check, as in the stopping tests of first-order solvers such as SCS and OSQP. ' +
  'To judge it that way, set `measure` to "normwise".';

function dimacsOf({ certificate: { compiled, context }, evaluation }: Judgement): Pick<Report, 'dimacs'> {
  const { model, sets } = compiled;
  const isDiscrete = findConstraint(model, sets, ['integrality', 'ordered', 'indicator', 'complements']) >= 0;
  if (!evaluation.rayLength && !isDiscrete && modelDegree(model) === 1)
    return { dimacs: dimacsErrors(compiled, evaluation.primal, evaluation.dual).map(figure) };
  const subject = evaluation.rayLength
    ? 'a ray'
    : isDiscrete
      ? 'a model with discrete sets'
      : modelDegree(model) > 2
        ? 'a model with expressions'
        : 'a quadratic model';
  const message = `The DIMACS errors are those of a point of an affine conic model, so there are none for ${subject}.`;
  context.warn('dimacs_undefined', message, { pointer: '/options/dimacs' });
  return {};
}

function objectiveOf({ evaluation }: Judgement): Report['objective'] {
  const { primal, dual } = evaluation.objective;
  const objective: Report['objective'] = {};
  if (primal !== undefined) objective.primal = figure(primal);
  if (dual !== undefined) objective.dual = figure(dual);
  return objective;
}

function causeOf({ certificate, evaluation: { dual, rayLength } }: Judgement): Pick<Report, 'conflict' | 'direction'> {
  if (!rayLength) return {};
  return dual
    ? { conflict: conflictOf(certificate, dual, rayLength) }
    : { direction: certificate.x && directionOf(certificate, certificate.x) };
}

export function writeReport(
  judgement: Judgement,
  { verdict, scope, digits }: Pick<Conclusion, 'verdict' | 'scope' | 'digits'>,
  diagnoses: Diagnosis[],
): Report {
  const { certificate, evaluation, results } = judgement;
  const { compiled, claim, settings, context } = certificate;
  const radius = results.finite && evaluation.radius ? 0 : evaluation.radius?.();
  const passingTolerance = verdict === 'accepted' || results.finite ? undefined : findPassingTolerance(judgement);
  const secondOrder = results.curvature?.secondOrder;
  const isOptimum = verdict === 'accepted' && (claim === 'optimal' || claim === 'locally_optimal');
  const offersNormwise = verdict === 'rejected' && passesNormwise(judgement);
  warnOfExceptions(judgement);
  const details = settings.allDetails && allDetails(certificate, evaluation, results);
  return {
    verdict,
    claim,
    scope,
    sense: compiled.model.sense,
    measure: settings.measure,
    summary:
      summarize(judgement, { verdict, scope, digits, radius, passingTolerance }) +
      (offersNormwise ? OFFER_NORMWISE : ''),
    ...(isOptimum && { optimality: secondOrder?.finding === 'local' ? 'local' : 'global' }),
    objective: objectiveOf(judgement),
    checks: toChecks(compiled.model, results, evaluation.rayLength ?? 1),
    ...(passingTolerance !== undefined && { passingTolerance }),
    ...(offersNormwise && { remedies: [{ label: 'Use the normwise measure', options: { measure: 'normwise' } }] }),
    ...(radius !== undefined && { radius: figure(radius) }),
    ...(verdict === 'accepted' && causeOf(judgement)),
    ...(secondOrder?.finding === 'saddle' && { direction: directionOf(certificate, secondOrder.direction) }),
    ...(settings.dimacs && dimacsOf(judgement)),
    inferred: certificate.multipliers?.plan.inferred ?? 0,
    diagnoses,
    warnings: context.warnings,
    ...details,
    version: VERSION,
  };
}

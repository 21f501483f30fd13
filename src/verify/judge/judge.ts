import type { CheckName, Verdict } from '../../../schemas/report.js';
import type { Certificate } from '../certificate.js';
import { atPoint } from '../compiled.js';
import { type CheckResults, type Evaluation, refutingChecks, verdictOf } from './evaluation.js';
import { checkFinite } from './finite.js';
import { judgePoint } from './point.js';
import { judgeDirection, judgeFarkasRay } from './rays.js';

/** A certificate with all of its checks run. */
export interface Judgement {
  readonly certificate: Certificate;
  readonly evaluation: Evaluation;
  readonly results: CheckResults;
  readonly verdict: Verdict;
}

/** The certificate with its model's expressions replaced by their tangents at its x. */
export function withTangents(certificate: Certificate): Certificate {
  const { compiled, x, context } = certificate;
  return x && compiled.isNonlinear ? { ...certificate, compiled: atPoint(compiled, x, context) } : certificate;
}

export function judge(certificate: Certificate): Evaluation {
  if (certificate.claim === 'primal_infeasible' && certificate.multipliers)
    return judgeFarkasRay(certificate, certificate.multipliers);
  if (certificate.claim === 'dual_infeasible' && certificate.x) return judgeDirection(certificate, certificate.x);
  return judgePoint(withTangents(certificate));
}

/** Whether those of the named checks that the certificate has all pass. It stops at the first that does not. */
export function passes(certificate: Certificate, names: readonly CheckName[]): boolean {
  const { checks } = judge(certificate);
  return names.every((name) => checks[name]?.().passed ?? true);
}

export function runChecks(sent: Certificate): Judgement {
  const given = withTangents(sent);
  const evaluation = judge(given);
  const certificate = { ...given, primal: evaluation.primal };
  const values = [evaluation.objective.primal, evaluation.objective.dual].filter((value) => value !== undefined);
  const finite = checkFinite(given.compiled.model, given, values);
  const results: CheckResults & Record<string, unknown> = finite ? { finite } : {};
  for (const [name, check] of Object.entries(evaluation.checks)) {
    // The second-order conditions mean nothing where the first-order ones fail.
    const isMoot =
      name === 'curvature'
        ? refutingChecks(results).length > 0 || finite
        : finite?.undefinedRow && name !== 'primalFeasibility';
    if (!isMoot) results[name] = check();
  }
  return { certificate, evaluation, results, verdict: verdictOf(results, evaluation) };
}

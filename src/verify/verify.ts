import type { Report } from '../../schemas/report.js';
import type { Candidate, Claim } from '../../schemas/verify.js';
import type { Context } from '../base/context.js';
import type { LoadedModel } from '../formats/format.js';
import { prepareCertificate } from './candidate/prepare.js';
import { judgeAsReported, refuseStatusAlone } from './candidate/reported.js';
import { findSource, type Source } from './candidate/sources.js';
import { includesKkt } from './certificate.js';
import type { CompiledModel } from './compiled.js';
import { withEstimatedMultipliers } from './estimate.js';
import { largestFigures } from './explain/checks.js';
import { diagnose } from './explain/diagnoses/diagnose.js';
import { writeReport } from './explain/report.js';
import { warnOfRounding } from './explain/warnings.js';
import { runChecks, withTangents } from './judge/judge.js';
import { judgeWithinDigits } from './printed/search.js';
import type { Settings } from './settings.js';

/** A report, and what it was made of. */
export interface Verification {
  readonly report: Report;
  /** If the claim uses x. For a printed answer, it is the point within its digits that passed. */
  readonly x?: Float64Array;
  /**
   * If the claim uses y: one entry per row, in MathOptInterface's signs, with those inferred. A ray's length may
   * differ.
   */
  readonly y?: Float64Array;
}

/** Judges one candidate. `compiled` is `compile(loaded.model)`, which many candidates may share. */
export function verifyCandidate(
  loaded: LoadedModel,
  compiled: CompiledModel,
  candidate: Candidate,
  settings: Settings,
  context: Context,
): Verification {
  const source = findSource(candidate, loaded, compiled, settings, context);
  const judge = (claim?: Claim): Verification => verifySource(loaded, compiled, source, claim, settings, context);
  if (candidate.claim === 'reported') return judgeAsReported(source, compiled.model, settings, judge);
  if (!candidate.claim) refuseStatusAlone(source);
  return judge(candidate.claim);
}

/** Judges a candidate that has been found. A file is read only once, so this serves to judge it under several claims. */
export function verifySource(
  loaded: LoadedModel,
  compiled: CompiledModel,
  source: Source,
  claim: Claim | undefined,
  settings: Settings,
  context: Context,
): Verification {
  const { certificate: prepared, scope } = prepareCertificate(compiled, source, claim, settings, context);
  const needsObjective = prepared.claim !== 'primal_feasible' || source.objective !== undefined;
  if (loaded.unreadObjective && needsObjective) throw loaded.unreadObjective;
  const local = withTangents(prepared);
  const isEstimated = includesKkt(local.claim) && !local.multipliers;
  const asGiven = runChecks(isEstimated && local.x ? withEstimatedMultipliers(local, local.x) : local);
  const digits = asGiven.verdict === 'accepted' ? undefined : prepared.settings.digits;
  const { verdict, moved } = digits === undefined ? { verdict: asGiven.verdict } : judgeWithinDigits(asGiven, digits);
  if (moved && digits) warnOfRounding(asGiven, digits);

  const judgement = moved ?? asGiven;
  const { certificate, evaluation, results } = judgement;
  const diagnoses = verdict === 'rejected' ? diagnose({ certificate, results, source, loaded, written: compiled }) : [];
  const report = writeReport(judgement, { verdict, scope, digits }, diagnoses);
  if (moved) report.asPrinted = largestFigures(asGiven);
  if (source.status) report.solverStatus = source.status;

  return { report, x: certificate.x, y: evaluation.dual?.y };
}

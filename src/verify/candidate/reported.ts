// The claim `reported`: whatever the solver asserts by its status.
import type { SolverStatus } from '../../../schemas/status.js';
import type { Claim } from '../../../schemas/verify.js';
import { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import { deniesOptimum } from '../../formats/solutions/status.js';
import { modelDegree } from '../../functions/degree.js';
import type { Model } from '../../model/model.js';
import type { Settings } from '../settings.js';
import type { Source } from './sources.js';

function refusal(source: Source, solverStatus: SolverStatus, rest: string): Problem {
  const pointer = source.origin === 'solution' ? '/solution' : '/status';
  const detail = `The solver's status is ${quote(solverStatus.text)}, ${rest}`;
  return new Problem('invalid_candidate', detail, { pointer, reason: 'no_certificate', solverStatus });
}

/** The strongest claim that the solver asserts; nothing if there is no status. */
export function assertedClaim(source: Source, model: Model): Claim | undefined {
  const { status } = source;
  if (!status || source.claim) return source.claim;
  switch (status.asserts) {
    case 'optimal':
      return modelDegree(model) > 2 ? 'locally_optimal' : 'optimal';
    case 'locally_optimal':
      return 'locally_optimal';
    case 'infeasible':
      return 'primal_infeasible';
    case 'unbounded':
    case 'dual_infeasible':
      return 'dual_infeasible';
    case 'infeasible_or_unbounded':
      return source.point && !source.multipliers ? 'dual_infeasible' : 'primal_infeasible';
    default:
      if (status.asserts === 'feasible' && source.point) return 'primal_feasible';
      throw refusal(source, { ...status, asserts: 'nothing' }, 'which asserts nothing to check.');
  }
}

/** Whether the status denies an optimum, and the values beside it are only where the solver stopped. */
export function lacksRay(source: Source, model: Model): boolean {
  const { status, origin, claim, point, multipliers } = source;
  if (!status || !deniesOptimum(status)) return false;
  if (origin === 'solution' && !claim) return true;
  return !(assertedClaim(source, model) === 'dual_infeasible' ? point : multipliers);
}

const USE_PROVE = 'Use prove to judge that status.';

/** Refuses a status that has set the default claim, if it comes with no vector at all. */
export function refuseStatusAlone(source: Source): void {
  const { status, claim, point, multipliers } = source;
  if (!status || !claim || (point ?? multipliers)) return;
  const vector = claim === 'dual_infeasible' ? 'x' : 'y';
  throw refusal(source, status, `but the claim "${claim}" needs ${vector}, and there is none. ${USE_PROVE}`);
}

/** Runs `judge` on the asserted claim. A refusal caused by a missing certificate says so, and carries the status. */
export function judgeAsReported<Result>(
  source: Source,
  model: Model,
  settings: Settings,
  judge: (claim?: Claim) => Result,
): Result {
  const { status, whyFeasibilityOnly } = source;
  const claim = assertedClaim(source, model);
  if (!status) return judge(claim);
  if (lacksRay(source, model)) throw refusal(source, status, `but the answer holds no ray. ${USE_PROVE}`);
  if (claim !== 'optimal') return judge(claim);
  if (whyFeasibilityOnly && source.multipliers && model.sets.length === 0 && !settings.estimatesMultipliers)
    throw refusal(source, status, `but that cannot be checked. ${whyFeasibilityOnly}. ${USE_PROVE}`);
  try {
    return judge(claim);
  } catch (error) {
    if (!(error instanceof Problem) || error.code === 'too_large' || error.pointer === '/x') throw error;
    if (source.multipliers && error.code !== 'unsupported') throw error;
    const detail = `The solver's status is ${quote(status.text)}. ${error.detail} ${USE_PROVE}`;
    throw new Problem(error.code, detail, { ...error, reason: 'no_certificate', solverStatus: status });
  }
}

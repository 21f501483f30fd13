// Handles cases whose solver status has no certificate, and compares such a status with the reference.
import type { SolverStatus } from '../../../schemas/status.js';
import { quote } from '../../base/wording.js';
import { deniesOptimum } from '../../formats/solutions/status.js';
import { type Case, isProof, passes, statusOf } from '../../reports/cases.js';
import type { OptimumFacts } from './optimum-facts.js';

function uncheckedNote(status: SolverStatus): string {
  const opening = `The solver's status is ${quote(status.text)}`;
  return status.asserts === 'nothing'
    ? `${opening}, which asserts nothing to check.`
    : `${opening}, and the answer has no certificate of that. Run with --prove, or give a --reference.`;
}

/** Whether the claim that was checked, or refused, differs from what the solver asserts. */
function isUnchecked(entry: Case, status: SolverStatus, claimIsStated: boolean): boolean {
  const hasNoPoint = status.asserts === 'nothing' || deniesOptimum(status);
  if ('error' in entry) return hasNoPoint;
  if (claimIsStated || !hasNoPoint || entry.claim.endsWith('infeasible')) return false;
  // A point that passes outranks a status that asserts nothing, and a proof decides the model whatever the status.
  return !passes(entry) || (deniesOptimum(status) && !isProof(entry));
}

/** The case, marked as unchecked if it is. */
export function withStatusJudged(entry: Case, claimIsStated: boolean): Case {
  const status = statusOf(entry);
  return status && isUnchecked(entry, status, claimIsStated) ? { ...entry, unchecked: uncheckedNote(status) } : entry;
}

/** An answer that is reported as optimal without duals is unchecked, unless its point is not even feasible. */
export function withOptimalityUnchecked(ofFeasibility: Case, status: SolverStatus): Case {
  return passes(ofFeasibility) ? { ...ofFeasibility, unchecked: uncheckedNote(status) } : ofFeasibility;
}

/** What the solver of an unchecked case asserts. `known` decides which half of "infeasible or unbounded" is meant. */
export function assertedFacts(entry: Case, known: OptimumFacts): OptimumFacts {
  const value = 'objective' in entry ? (entry.objective.primal ?? undefined) : undefined;
  switch (statusOf(entry)?.asserts) {
    case 'optimal':
      return { feasible: true, bounded: true, attained: value, bound: value };
    case 'infeasible':
      return { feasible: false };
    case 'unbounded':
      return { feasible: true, bounded: false };
    case 'dual_infeasible':
      return { bounded: false };
    case 'infeasible_or_unbounded':
      return known.feasible ? { bounded: false } : { feasible: false };
    default:
      return {};
  }
}

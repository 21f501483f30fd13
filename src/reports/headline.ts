// The few words at the top of a report, and their colour. Only an optimum of the model itself is green.
import type { Report } from '../../schemas/report.js';
import type { Claim } from '../../schemas/verify.js';

export interface Headline {
  readonly words: string;
  /** A class of the style sheet. */
  readonly tone: 'accepted' | 'partial' | 'unsolvable' | 'rejected' | 'inconclusive' | 'error';
  readonly aside?: string;
}

const CLAIM_WORDS: Record<Claim, string> = {
  optimal: 'Optimal',
  locally_optimal: 'Locally optimal',
  stationary: 'Stationary only',
  primal_feasible: 'Feasible only',
  dual_feasible: 'Bound only',
  primal_infeasible: 'Infeasible',
  dual_infeasible: 'Unbounded, if feasible',
};

const SCOPE_WORDS: Record<Report['scope'], string> = {
  model: '',
  relaxation: ' as a relaxation',
  fixed: ' with the integers fixed',
};

/** The headline of a claim that holds. */
export function claimHeadline({ claim, scope }: Pick<Report, 'claim' | 'scope'>, aside: string): Headline {
  const words = CLAIM_WORDS[claim] + SCOPE_WORDS[scope];
  if (claim === 'primal_infeasible' || claim === 'dual_infeasible') return { words, aside, tone: 'unsolvable' };
  return { words, aside, tone: claim === 'optimal' && scope === 'model' ? 'accepted' : 'partial' };
}

export const showClaimed = (claim: Claim): string => `the claim was ${claim.replace('_', ' ')}`;

export const scopeWords = (scope: Report['scope']): string => SCOPE_WORDS[scope];

export function headlineOf(report: Report): Headline {
  const claim = report.optimality === 'global' ? 'optimal' : report.claim;
  if (report.verdict === 'accepted') return claimHeadline({ ...report, claim }, 'accepted within tolerance');
  const words = report.verdict === 'rejected' ? 'Rejected' : 'Inconclusive';
  return { words, tone: report.verdict, aside: showClaimed(report.claim) };
}

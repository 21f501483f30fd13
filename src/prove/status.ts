// How the solver's status affects the claim: which claim is chosen, and how the proved facts decide it.
import type { ProveRequest } from '../../schemas/prove.js';
import type { Assertion } from '../../schemas/status.js';
import type { Claim } from '../../schemas/verify.js';
import type { Facts } from '../exact/model.js';
import { deniesOptimum, isOptimal } from '../formats/solutions/status.js';
import type { Model } from '../model/model.js';
import { assertedClaim } from '../verify/candidate/reported.js';
import type { Source } from '../verify/candidate/sources.js';

/** What the status asserts beyond the claim that is taken at first. */
export type FurtherAssertion = Extract<Assertion, 'optimal' | 'unbounded' | 'infeasible_or_unbounded'>;

export interface StatusReading {
  /** Absent if the status leaves the claim to the request, or to the vectors that were sent. */
  readonly claim?: Claim;
  readonly further?: FurtherAssertion;
}

interface Situation {
  readonly model: Model;
  readonly isContinuous: boolean;
  /** Whether the answer is a point alone, which verify accepts as feasible. */
  isFeasiblePoint(): boolean;
}

export function readingOfStatus(request: ProveRequest, source: Source, situation: Situation): StatusReading {
  const { status } = source;
  const isReported = request.claim === 'reported';
  if (!status || !(isReported || (request.claim === undefined && !request.options?.integers))) return {};
  const { asserts } = status;
  if (asserts === 'infeasible_or_unbounded' && !source.claim)
    return { claim: assertedClaim(source, situation.model), further: asserts };
  if (isReported) {
    const claim = assertedClaim(source, situation.model);
    // Proofs are about global optima, which a local solver does not assert.
    if (claim === 'locally_optimal') return { claim: 'primal_feasible' };
    return { claim, further: asserts === 'unbounded' ? asserts : undefined };
  }
  if (isOptimal(status)) return { further: asserts === 'optimal' && situation.isContinuous ? asserts : undefined };
  if (!deniesOptimum(status)) return {};
  // A point that a file gives with the status "unbounded" is by default claimed to be feasible, like any other.
  const keepsPoint =
    asserts !== 'infeasible' && source.origin === 'solution' && !source.claim && situation.isFeasiblePoint();
  return keepsPoint ? {} : { claim: assertedClaim(source, situation.model) };
}

type Half = 'primal_infeasible' | 'dual_infeasible';

/** "Infeasible or unbounded" becomes the half that the facts have proved, or else the half that is still open. */
export function halfOfStatus({ primalFeasible, dualFeasible }: Facts, first: Half): Half {
  if (primalFeasible === false || (dualFeasible === true && primalFeasible === undefined)) return 'primal_infeasible';
  return dualFeasible === false || (primalFeasible && dualFeasible === undefined) ? 'dual_infeasible' : first;
}

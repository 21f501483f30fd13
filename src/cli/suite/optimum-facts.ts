// What a case shows about its model's optimum, in the terms that a reference or a baseline can be compared with.
import { type Case, isProof } from '../../reports/cases.js';

export interface OptimumFacts {
  readonly feasible?: boolean;
  /** Whether the objective is bounded on the feasible points, if there are any. */
  readonly bounded?: boolean;
  /** The value of a feasible point. */
  readonly attained?: number;
  /** A value that no feasible point beats. */
  readonly bound?: number;
}

/** 1 where less is better, and −1 where more is. */
export function signOf(entry: Case): 1 | -1 {
  return 'sense' in entry && entry.sense === 'max' ? -1 : 1;
}

/** Whether `value` is better than `other` by more than the tolerance allows, as the check `gap` would scale it. */
export function beats(value: number, other: number, sign: 1 | -1, tolerance: number, rounding = 0): boolean {
  return sign * (other - value) > rounding + tolerance * (1 + Math.abs(value) + Math.abs(other));
}

function factsInScope(entry: Case): OptimumFacts {
  if ('error' in entry) return {};
  if (isProof(entry)) {
    const { primalFeasible, dualFeasible, lower, upper } = entry;
    const [bound, attained] = (signOf(entry) > 0 ? [lower, upper] : [upper, lower]).map((value) => value ?? undefined);
    return { feasible: primalFeasible ?? undefined, bounded: dualFeasible ?? undefined, attained, bound };
  }
  if (entry.verdict !== 'accepted') return {};
  const primal = { feasible: true, attained: entry.objective.primal ?? undefined };
  const dual = { bounded: true, bound: entry.objective.dual ?? undefined };
  return {
    optimal: { ...primal, ...dual },
    locally_optimal: entry.optimality === 'global' ? { ...primal, ...dual } : primal,
    stationary: primal,
    primal_feasible: primal,
    dual_feasible: dual,
    primal_infeasible: { feasible: false },
    dual_infeasible: { bounded: false },
  }[entry.claim];
}

/** For a relaxation, only bounds carry over to the original model. With the integers fixed, only feasible points do. */
export function optimumFactsOf(entry: Case): OptimumFacts {
  const { feasible, bounded, attained, bound } = factsInScope(entry);
  const scope = 'scope' in entry ? entry.scope : undefined;
  if (scope === 'relaxation') return { feasible: feasible && undefined, bounded: bounded || undefined, bound };
  if (scope === 'fixed') return { feasible: feasible || undefined, bounded: bounded && undefined, attained };
  return { feasible, bounded, attained, bound };
}

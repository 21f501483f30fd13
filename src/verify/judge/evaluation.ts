import type { CheckName, Verdict } from '../../../schemas/report.js';
import type { FunctionValues } from '../../functions/values.js';
import type { DualPoint } from '../measure/dual.js';
import type { FiniteResult } from './finite.js';
import type { HiddenGap } from './objectives.js';
import type { MultiplierScale, PrimalScales, VariableScale } from './scales.js';
import type { CheckResult } from './tally.js';

/** The scales of the checks that a certificate has. */
export interface Scales {
  rows?: PrimalScales;
  multiplier?: MultiplierScale;
  variable?: VariableScale;
  gap?: number;
}

/** A certificate's checks. Each runs only when called, so that a repair can be dropped at the first one that it fails. */
export interface Evaluation {
  readonly checks: Partial<Record<CheckName, () => CheckResult>>;
  readonly scales: Scales;
  readonly objective: { readonly primal?: number; readonly dual?: number };
  readonly primal?: FunctionValues;
  readonly dual?: DualPoint;
  /** x̄ and p there, if x̄ is not x. */
  readonly rounded?: { readonly x: Float64Array; readonly objective: number };
  /** Under `optimal`: 1 for each row whose side is f(x). */
  readonly atValue?: Uint8Array;
  readonly hiddenGap?: () => HiddenGap | undefined;
  /** A ray is judged at a length near 1. This times a vector or an absolute figure above is the user's again. */
  readonly rayLength?: number;
  /** For a Farkas ray: no feasible point has every |x_j| below this. */
  readonly radius?: () => number;
  /** For a direction: `Q0 x`. */
  readonly curvature?: Float64Array;
}

export type CheckResults = Partial<Record<CheckName, CheckResult>> & { finite?: FiniteResult };

export function failedChecks(results: CheckResults): CheckName[] {
  return (Object.keys(results) as CheckName[]).filter((name) => !results[name]?.passed);
}

export function verdictOf(results: CheckResults): Verdict {
  const failed = failedChecks(results);
  if (failed.length === 0) return 'accepted';
  const onlyConvexity = failed.length === 1 && failed[0] === 'convexity';
  return onlyConvexity && !Number.isNaN(results.convexity?.relative) ? 'inconclusive' : 'rejected';
}

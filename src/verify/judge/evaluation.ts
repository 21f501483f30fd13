import type { CheckName, Verdict } from '../../../schemas/report.js';
import type { FunctionValues } from '../../functions/values.js';
import type { DualPoint } from '../measure/dual.js';
import type { Nonsmoothness } from './activity.js';
import type { ConvexityResult } from './convexity.js';
import type { CurvatureResult } from './curvature.js';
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
  /** Where the model is not smooth at x, if that bears on a KKT claim. */
  readonly nonsmoothness?: () => Nonsmoothness | undefined;
  /** Whether the Lagrangian is convex. */
  readonly isConvex?: () => boolean;
  /** x̄ and p there, if x̄ is not x. */
  readonly rounded?: { readonly x: Float64Array; readonly objective: number };
  /** In a KKT claim: 1 for each row whose side is f(x). */
  readonly atValue?: Uint8Array;
  readonly hiddenGap?: () => HiddenGap | undefined;
  /** A ray is judged at a length near 1. This times a vector or an absolute figure above is the user's again. */
  readonly rayLength?: number;
  /** For a Farkas ray: no feasible point has every |x_j| below this. */
  readonly radius?: () => number;
  /** For a direction: `Q0 x`. */
  readonly curvature?: Float64Array;
}

export type CheckResults = Partial<Record<CheckName, CheckResult>> & {
  finite?: FiniteResult;
  convexity?: ConvexityResult;
  curvature?: CurvatureResult;
};

export function failedChecks(results: CheckResults): CheckName[] {
  return (Object.keys(results) as CheckName[]).filter((name) => !results[name]?.passed);
}

/** The failed checks that show the claim to be false. */
export function refutingChecks(results: CheckResults): CheckName[] {
  return failedChecks(results).filter((name) => !results[name]?.isUndecided);
}

export function verdictOf(results: CheckResults, { nonsmoothness, isConvex }: Evaluation): Verdict {
  if (results.finite) return results.finite.isUndecided ? 'inconclusive' : 'rejected';
  const refuting = refutingChecks(results);
  const passed = failedChecks(results).length === 0;
  if (refuting.some((name) => name.endsWith('Feasibility'))) return 'rejected';
  // At a kink the gradient is one of many, so a failure refutes nothing, and a pass counts only for a convex Lagrangian.
  const kink = nonsmoothness?.();
  if (kink) return passed && kink.hasSubgradient && isConvex?.() ? 'accepted' : 'inconclusive';
  return passed ? 'accepted' : refuting.length > 0 ? 'rejected' : 'inconclusive';
}

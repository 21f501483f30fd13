import type { Measure, Tolerances, VerifyOptions } from '../../schemas/verify.js';

export const DEFAULT_TOLERANCE = 1e-6;

/**
 * A ray's improvement must be this fraction of its terms' magnitudes: anything less may be rounding in the model's
 * data.
 */
const LEAST_GAIN = 1e-12;

export interface Settings {
  readonly tolerance: Required<Tolerances>;
  readonly measure: Measure;
  /** The significant digits to which the answer was printed. */
  readonly digits?: number;
  readonly dimacs: boolean;
  readonly allDetails: boolean;
  readonly integers?: 'relax' | 'fix';
  readonly missingIsZero: boolean;
  readonly estimatesMultipliers: boolean;
}

export function uniformTolerances(tolerance: number): Required<Tolerances> {
  return {
    primalFeasibility: tolerance,
    roundedFeasibility: tolerance,
    dualCone: tolerance,
    stationarity: tolerance,
    complementarity: tolerance,
    gap: tolerance,
    claimedObjective: tolerance,
    convexity: tolerance,
    curvature: tolerance,
    improvement: LEAST_GAIN,
  };
}

export function readSettings(options: VerifyOptions = {}): Settings {
  const { tolerance: given = DEFAULT_TOLERANCE } = options;
  const tolerance = uniformTolerances(typeof given === 'number' ? given : DEFAULT_TOLERANCE);
  if (typeof given !== 'number') {
    for (const check of Object.keys(given) as (keyof Tolerances)[]) tolerance[check] = given[check] ?? tolerance[check];
    tolerance.curvature = given.curvature ?? tolerance.convexity;
  }
  return {
    tolerance,
    measure: options.measure ?? 'relative',
    digits: options.digits,
    dimacs: options.dimacs ?? false,
    allDetails: options.details === 'all',
    integers: options.integers,
    missingIsZero: options.missing === 'zero',
    estimatesMultipliers: options.multipliers === 'estimate',
  };
}

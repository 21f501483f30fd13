import type { CheckName } from '../../../schemas/report.js';
import { failedChecks } from '../judge/evaluation.js';
import { type Judgement, passes } from '../judge/judge.js';
import { uniformTolerances } from '../settings.js';

/** An answer that needs a looser tolerance than this is wrong rather than inaccurate. */
const LOOSEST_SUGGESTION = 1e-2;

/** Which multipliers are negligible, and which integers are rounded, depends on the tolerance, and these checks on that. */
const CHANGED_BY_TOLERANCE: readonly CheckName[] = [
  'roundedFeasibility',
  'gap',
  'complementarity',
  'claimedObjective',
  'convexity',
  'curvature',
];

/** The least number of one digit that is at least `value`. */
function roundUp(value: number): number {
  const [digit, exponent] = value.toExponential(0).split('e').map(Number);
  const nearest = Number(`${digit}e${exponent}`);
  return nearest >= value ? nearest : Number(`${digit + 1}e${exponent}`);
}

/** For a near miss, one tolerance at which every check passes. */
export function findPassingTolerance({
  certificate,
  evaluation,
  results: { improvement, ...results },
}: Judgement): number | undefined {
  const isOpen = Object.values(results).some(
    (result) => result.uncertain ?? (!result.passed && result.worst.length === 0),
  );
  if (isOpen || results.curvature?.passed === false || evaluation.nonsmoothness?.()) return undefined;
  const { settings } = certificate;
  const largest = Math.max(
    ...Object.values(results).map((result) => (settings.measure === 'absolute' ? result.absolute : result.relative)),
  );
  if (improvement?.passed === false || !(largest <= LOOSEST_SUGGESTION)) return undefined;
  const tolerance = roundUp(largest);
  const looser = {
    ...certificate,
    settings: { ...settings, allDetails: false, tolerance: uniformTolerances(tolerance) },
  };
  // The norms leave out singletons with a negligible multiplier.
  const byNorms = settings.measure === 'normwise' ? (['primalFeasibility'] as const) : [];
  return passes(looser, [...CHANGED_BY_TOLERANCE, ...byNorms]) ? tolerance : undefined;
}

/** The checks that `normwise` scales differently. The rest keep their scales. */
const NORMWISE_CHECKS: readonly CheckName[] = ['primalFeasibility', 'stationarity', 'dualCone'];

/** Whether an answer that fails row by row passes with one scale per check, as a first-order solver's often does. */
export function passesNormwise({ certificate, evaluation, results }: Judgement): boolean {
  const { settings } = certificate;
  if (settings.measure !== 'relative' || evaluation.rayLength || results.roundedFeasibility) return false;
  if (!failedChecks(results).every((name) => NORMWISE_CHECKS.includes(name))) return false;
  const normwise = { ...settings, allDetails: false, measure: 'normwise' } as const;
  // `curvature` has not run yet, since the first-order checks failed.
  const checks = [...NORMWISE_CHECKS, 'curvature'] as const;
  return passes({ ...certificate, settings: normwise, context: certificate.context.fork() }, checks);
}

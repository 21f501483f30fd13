// The words and figures that the terminal, the JUnit file, the HTML report and the page have in common.
import type { BatchEntry } from '../../schemas/batch.js';
import type { ProblemFields, Warning } from '../../schemas/problem.js';
import type { Check, CheckName, Report, Verdict, Violation } from '../../schemas/report.js';
import type { Place } from '../base/problem.js';
import { formatFigure } from '../base/wording.js';

export type Outcome = Verdict | 'error';
export type NamedCheck = Check & { name: CheckName };

export const CHECK_MEANINGS: Record<CheckName, string> = {
  finite: 'every value is a finite number',
  improvement: 'the ray improves the objective',
  primalFeasibility: 'x satisfies the constraints',
  roundedFeasibility: 'x stays feasible when its integers are rounded',
  dualCone: 'y lies in the dual cones',
  stationarity: 'the Lagrangian is stationary',
  complementarity: 'slack constraints have zero multipliers',
  gap: 'the two objective values agree',
  claimedObjective: 'the reported value is right',
  convexity: 'the Lagrangian is convex',
  curvature: 'the second-order conditions hold',
};

/** "Primal feasibility" for primalFeasibility. */
export const checkLabel = (name: CheckName): string =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function outcomeOf(entry: BatchEntry): Outcome {
  return 'error' in entry ? 'error' : entry.verdict;
}

export function countOutcomes(entries: readonly BatchEntry[]): Record<Outcome, number> {
  const counts = { accepted: 0, rejected: 0, inconclusive: 0, error: 0 };
  for (const entry of entries) counts[outcomeOf(entry)]++;
  return counts;
}

export function checksOf(report: Report): NamedCheck[] {
  return Object.entries(report.checks).map(([name, check]) => ({ ...check, name: name as CheckName }));
}

/** Whether a report is accepted, but for a claim that leaves optimality open. */
export function isFeasibleOnly({ verdict, claim }: Report): boolean {
  return verdict === 'accepted' && (claim === 'primal_feasible' || claim === 'dual_feasible');
}

/** "optimal"; "optimal, relaxation" if that is not about the model itself; "claimed optimal" if it is not proved. */
export function showClaim({ verdict, claim, scope }: Report): string {
  return `${verdict === 'accepted' ? '' : 'claimed '}${claim}${scope === 'model' ? '' : `, ${scope}`}`;
}

/** The words that get a capital when they open a sentence. A symbol or an operator, such as x or log, does not. */
const OPENING_WORD = /^(the|every|stationarity|complementarity|gap|curvature) /;

/** The summary without its opening word, for where the verdict is shown already. */
export function withoutVerdict({ summary }: Report): string {
  return summary
    .replace(/^(Accepted|Rejected|Inconclusive): /, '')
    .replace(OPENING_WORD, (word) => word[0].toUpperCase() + word.slice(1));
}

function isRay(report: Report): boolean {
  return report.claim === 'primal_infeasible' || report.claim === 'dual_infeasible';
}

/**
 * Which measure was compared with the tolerance. A ray has no length of its own, so its figures are always relative.
 */
export function measureOf(report: Report): 'absolute' | 'relative' {
  return report.measure === 'absolute' && !isRay(report) ? 'absolute' : 'relative';
}

/** A figure is null once it has been through JSON, and may still be NaN or infinite before that. */
export function isFigure(value: number | null | undefined): value is number {
  return Number.isFinite(value);
}

export function showFigure(value: number | null, digits?: number): string {
  return isFigure(value) ? formatFigure(value, digits) : 'not finite';
}

/** What a check's figure must be in order to pass: "≤ 1e-6", or "> 1e-12" for a ray's gain. */
export function showRequirement({ name, tolerance }: NamedCheck): string {
  return `${name === 'improvement' ? '>' : '≤'} ${showFigure(tolerance)}`;
}

/** "constraint 3, row 1" or "variable 2". */
export function showIndices({ constraint, row, variable }: Violation): string {
  return Object.entries({ constraint, row, variable })
    .filter(([, index]) => index !== undefined)
    .map(([kind, index]) => `${kind} ${index}`)
    .join(', ');
}

/** A warning's or an error's sentence, followed by its pointer and, unless the sentence opens with that, its line. */
export function withPlace(sentence: string, { pointer, line }: Place): string {
  const needsLine = line !== undefined && !sentence.startsWith(`Line ${line}:`);
  const place = [needsLine && `line ${line}`, pointer && `at ${pointer}`].filter(Boolean);
  return place.length > 0 ? `${sentence} (${place.join(', ')})` : sentence;
}

export function problemLine(problem: ProblemFields): string {
  return `${problem.code}: ${withPlace(problem.detail, problem)}`;
}

export function warningLine(warning: Warning): string {
  return `Warning (${warning.code}): ${withPlace(warning.message, warning)}`;
}

/** The summary, and then a line for each diagnosis and warning. */
export function openingLines({ summary, diagnoses, warnings }: Report): string[] {
  return [
    summary,
    ...diagnoses.map(({ code, message }) => `Diagnosis (${code}): ${message}`),
    ...warnings.map(warningLine),
  ];
}

/** The claim, what it was judged on, and the objective values, as labels with values. */
export function factsOf(report: Report): [label: string, value: string][] {
  const facts: [string, string][] = [['Claim', report.claim]];
  const { primal, dual } = report.objective;
  if (report.scope === 'relaxation') facts.push(['Judged on', 'the relaxation']);
  if (report.scope === 'fixed') facts.push(['Judged on', 'the model with its integers fixed']);
  if (report.optimality && report.claim === 'locally_optimal') facts.push(['Optimality', report.optimality]);
  if (primal !== undefined) facts.push(['Primal objective', showFigure(primal, 10)]);
  if (dual !== undefined) facts.push(['Dual objective', showFigure(dual, 10)]);
  if (report.radius !== undefined)
    facts.push(['Radius', report.radius === null ? 'no limit' : showFigure(report.radius)]);
  if (report.dimacs) facts.push(['DIMACS errors', report.dimacs.map((error) => showFigure(error)).join(', ')]);
  if (report.inferred > 0) facts.push(['Multipliers inferred', String(report.inferred)]);
  return facts;
}

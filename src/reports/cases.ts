// One model's outcome among those of a run, as the JUnit file, the CSV file and the suite's table take it.
import type { ProblemFields } from '../../schemas/problem.js';
import type { ProveReply } from '../../schemas/prove.js';
import type { Report } from '../../schemas/report.js';
import type { SolverStatus } from '../../schemas/status.js';

export type Case = (Report | ProveReply | { readonly error: ProblemFields }) & {
  readonly name: string;
  readonly seconds?: number;
  /** What fails the case whatever its verdict, such as a value that is not the known optimum. */
  readonly faults?: readonly string[];
  /** Set, as a sentence, if the solver's status has no certificate, so that no verdict here is about that status. */
  readonly unchecked?: string;
  /** Why the case does not fail a suite: the reference confirms its status, or it failed in the baseline too. */
  readonly excuse?: 'reference' | 'baseline';
};

export const isProof = (reply: Report | ProveReply): reply is ProveReply => 'obstacles' in reply;

/** The report on the case's answer, if it had one. */
export function reportOf(entry: Case): Report | undefined {
  if ('error' in entry) return undefined;
  return isProof(entry) ? entry.report : entry;
}

export const passes = (entry: Case): boolean => 'verdict' in entry && ['accepted', 'proved'].includes(entry.verdict);

export function statusOf(entry: Case): SolverStatus | undefined {
  return ('error' in entry ? entry.error : entry).solverStatus;
}

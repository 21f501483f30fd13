// What a solver asserts by its status, in the words that solvers and modelling tools use.
import type { Assertion, SolverStatus } from '../../../schemas/status.js';
import type { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import { problemAt } from './listing.js';

/** A status in a solution file. */
export interface Status extends SolverStatus {
  readonly line: number;
}

const LONGEST_STATUS = 200;

/** Patterns on a status's letters alone, in lower case. The first that fits decides. */
const ASSERTIONS: readonly (readonly [RegExp, Assertion])[] = [
  [/inf(?:easible)?or(?:unb|dualinf)|unboundedorinf/, 'infeasible_or_unbounded'],
  [/^(?:almost)?dualinfeas/, 'dual_infeasible'],
  [/^(?:almost)?(?:primal|prim|integer)?infeas/, 'infeasible'],
  [/^(?:primal|integer)?unbounded/, 'unbounded'],
  [/infeas|no(?:integer|solution)|error|fail|invalid|unsolved|not(?:solved|set|called)|undefined|unknown/, 'nothing'],
  [/inaccurate/, 'feasible'],
  [/^locally(?:optimal|solved)$|^solvesucceeded$/, 'locally_optimal'],
  [
    /^(?:integer|globally)?optimal|^solved$|^convergencecriteriasatisfied$|^optimizationterminatedsuccessfully/,
    'optimal',
  ],
];

/** Any other status, such as a limit that was reached, asserts only that the point beside it is feasible. */
export function readStatus(text: string): SolverStatus {
  const shortened = text.slice(0, LONGEST_STATUS);
  // An enumeration may print with its type, as "HighsModelStatus.kOptimal" does. Ipopt's "Infeasible_Problem_Detected" is
  // only a local finding.
  const letters = shortened
    .replace(/^(?:\w+\.(?=\w+$))?(?:k(?=[A-Z]))?/, '')
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace('infeasibleproblem', 'locallyinfeasible');
  return { text: shortened, asserts: ASSERTIONS.find(([pattern]) => pattern.test(letters))?.[1] ?? 'feasible' };
}

/** `asserts` is given where the file says more than the words do. */
export function statusAt(line: number, text: string, asserts?: Assertion): Status {
  return { ...readStatus(text), ...(asserts && { asserts }), line };
}

export const isOptimal = ({ asserts }: SolverStatus): boolean => asserts === 'optimal' || asserts === 'locally_optimal';

/** Whether the solver says that the model has no optimum. */
export const deniesOptimum = ({ asserts }: SolverStatus): boolean => /infeasible|unbounded/.test(asserts);

/** The refusal of a file with no values. It carries the status, which `prove` can judge by itself. */
export function noSolution(status: Status): Problem {
  const { text, line, asserts } = status;
  const advice = deniesOptimum(status)
    ? "Use prove to check that status, or give the solver's ray as y or x, together with a claim"
    : 'There is nothing to check';
  return problemAt(line, `the file holds no solution, and its status is ${quote(text)}. ${advice}`, {
    reason: 'no_solution',
    solverStatus: { text, asserts: asserts === 'feasible' ? 'nothing' : asserts },
  });
}

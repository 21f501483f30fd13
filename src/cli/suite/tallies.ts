// A suite's counts: by result, by solver and by the code of each warning.
import { count } from '../../base/wording.js';
import type { Case } from '../../reports/cases.js';
import type { Result, Row } from '../../reports/csv.js';
import { alignColumns } from '../../reports/table.js';
import type { Plan } from './check-all.js';

type Operation = Plan['operation'];
export type Counts = Record<string, number>;

/** The results that each operation counts: the key in `counts`, and the words of the summary. The rest are errors. */
const COUNTED: Readonly<Record<Operation, readonly (readonly [Result, key: string, words: string])[]>> = {
  verify: [
    ['accepted', 'accepted', 'accepted'],
    ['feasible_only', 'feasibleOnly', 'feasible only'],
    ['rejected', 'rejected', 'rejected'],
    ['inconclusive', 'inconclusive', 'inconclusive'],
    ['unchecked', 'unchecked', 'unchecked'],
    ['missing', 'missing', 'with no solution'],
  ],
  prove: [
    ['proved', 'proved', 'proved'],
    ['refuted', 'refuted', 'refuted'],
    ['unproved', 'unproved', 'unproved'],
    ['unchecked', 'unchecked', 'unchecked'],
  ],
};

/** A run that verifies answers also counts the verdicts on certificates, where it has any. */
function countedIn(rows: readonly Row[], operation: Operation): (typeof COUNTED)[Operation] {
  const occurs = ([result]: readonly [Result, string, string]): boolean =>
    result !== 'unchecked' && rows.some((row) => row.result === result);
  return operation === 'prove' ? COUNTED.prove : [...COUNTED.verify, ...COUNTED.prove.filter(occurs)];
}

export function countResults(rows: readonly Row[], operation: Operation): Counts {
  const counted = countedIn(rows, operation).map(
    ([result, key]) => [key, rows.filter((row) => row.result === result).length] as const,
  );
  return { ...Object.fromEntries(counted), error: counted.reduce((rest, [, amount]) => rest - amount, rows.length) };
}

export function countsSentence(rows: readonly Row[], operation: Operation): string {
  const counts = countResults(rows, operation);
  const parts = countedIn(rows, operation)
    .filter(([result, key]) => result !== 'unchecked' || counts[key] > 0)
    .map(([, key, words]) => `${counts[key]} ${words}`);
  return `${rows.length} checked: ${parts.join(', ')}, ${count(counts.error, 'error')}.`;
}

/** Counts the results per solver, if the solutions' names show more than one solver. */
export function countBySolver(rows: readonly Row[], operation: Operation): Map<string, Counts> | undefined {
  const answered = rows.filter(({ model, solution }) => model !== '' && solution !== undefined);
  const solverOf = ({ solver }: Row): string => solver ?? '(no name)';
  const solvers = [...new Set(answered.map(solverOf))].sort();
  if (solvers.length < 2) return undefined;
  return new Map(
    solvers.map((solver) => [
      solver,
      countResults(
        answered.filter((row) => solverOf(row) === solver),
        operation,
      ),
    ]),
  );
}

export function solverTable(bySolver: ReadonlyMap<string, Counts>, operation: Operation): string[] {
  const ofProofs = COUNTED.prove.filter(
    ([result, key]) =>
      operation === 'verify' && result !== 'unchecked' && [...bySolver.values()].some((counts) => key in counts),
  );
  const columns = [
    ...COUNTED[operation].filter(([result]) => result !== 'missing'),
    ...ofProofs,
    ['error', 'error', 'errors'],
  ];
  return alignColumns(
    ['solver', ...columns.map(([, , words]) => words)],
    [...bySolver].map(([solver, counts]) => [solver, ...columns.map(([, key]) => String(counts[key] ?? 0))]),
  );
}

export const warningCodesOf = (entry: Case): string[] =>
  'error' in entry ? [] : [...new Set(entry.warnings.map(({ code }) => code))];

/** How many cases have each warning, the commonest first. */
export function countWarnings(cases: readonly Case[]): Counts {
  const counts = new Map<string, number>();
  for (const code of cases.flatMap(warningCodesOf)) counts.set(code, (counts.get(code) ?? 0) + 1);
  return Object.fromEntries([...counts].sort(([, one], [, other]) => other - one));
}

export function warningLines(counts: Counts): string[] {
  const parts = Object.entries(counts).map(([code, amount]) => `${code} (${count(amount, 'case')})`);
  return parts.length === 0
    ? []
    : [`Warnings: ${parts.join(', ')}. --csv names the cases, and --json has the messages.`];
}

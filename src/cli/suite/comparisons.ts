// Compares each case with the reference and the baseline, and decides what it means for the exit code.
import type { Case } from '../../reports/cases.js';
import type { Result, Row } from '../../reports/csv.js';
import { EXIT } from '../exit.js';
import { hasFailed, matchRows, type Regression, regressionsOf } from './baseline.js';
import { type FilePair, namesOf } from './pairing.js';
import { compareWithReference, type Comparison, failsCase, type Known } from './reference.js';
import { rowOf } from './rows.js';

export interface ComparedCase {
  /** With its `faults`, and its `excuse` if it has one. */
  readonly entry: Case;
  readonly row: Row;
  readonly reference?: Comparison;
  readonly worse: readonly Regression[];
}

export interface Yardsticks {
  readonly baseline?: readonly Row[];
  readonly reference?: ReadonlyMap<string, Known>;
  readonly tolerance: number;
  /** Whether a case that failed in the baseline too is excused. */
  readonly allowKnown?: boolean;
  /** The claim given on the command line, if any. */
  readonly claim?: unknown;
}

function compareWithBaseline(
  compared: Omit<ComparedCase, 'worse'>,
  before: Row | undefined,
  yardsticks: Yardsticks,
): ComparedCase {
  const { entry, row, reference } = compared;
  const found = before ? regressionsOf(entry, row, before, yardsticks) : [];
  const regressions = found.filter(({ kind }) => kind !== 'residual').map(({ message }) => message);
  const isKnown = yardsticks.allowKnown && before && hasFailed(before) && hasFailed(row) && regressions.length === 0;
  // A status that contradicts the reference is a new failure if the baseline only left it unchecked.
  const isAtOdds = reference?.message !== undefined && failsCase(reference.result);
  const isExcused =
    isKnown &&
    (!isAtOdds || failsCase(before.reference) || before.result === 'rejected' || before.result === 'refuted');
  const isSettled = row.result === 'unchecked' && !hasFailed(row);
  const faults = isAtOdds && !isExcused ? [reference.message as string, ...regressions] : regressions;
  return {
    ...compared,
    entry: { ...entry, faults, excuse: isExcused ? 'baseline' : isSettled ? 'reference' : undefined },
    worse: found.map((regression) => ({ name: entry.name, ...regression })),
  };
}

/** `gone` lists the baseline's cases that did not run, except those whose file is now `passedOver`. */
export function compareAll(
  pairs: readonly FilePair[],
  cases: readonly Case[],
  passedOver: readonly string[],
  yardsticks: Yardsticks,
): { comparedCases: ComparedCase[]; gone: Regression[] } {
  const { baseline = [], reference, tolerance } = yardsticks;
  const compared = cases.map((entry, k) => {
    const { model } = pairs[k];
    const known = namesOf(model ?? '')
      .map((name) => reference?.get(name))
      .find(Boolean);
    const comparison = reference && model !== undefined ? compareWithReference(entry, known, tolerance) : undefined;
    return { entry, row: rowOf(pairs[k], entry, comparison?.result), reference: comparison };
  });
  const { earlier, gone } = matchRows(
    compared.map(({ row }) => row),
    baseline,
    passedOver,
  );
  return {
    comparedCases: compared.map((one, k) => compareWithBaseline(one, earlier[k], yardsticks)),
    gone: gone.map(({ model, solution }) => ({
      name: solution === undefined ? model : `${model} with ${solution}`,
      kind: 'gone',
      message: 'It is in the baseline, but not in this run.',
    })),
  };
}

export function exitCodeOf(comparedCases: readonly ComparedCase[], gone: readonly Regression[]): number {
  const has = (...results: Result[]): boolean =>
    comparedCases.some(({ entry, row }) => !entry.excuse && results.includes(row.result));
  if (gone.length > 0 || comparedCases.some(({ entry }) => entry.faults?.length) || has('rejected', 'refuted'))
    return EXIT.rejected;
  if (has('error', 'missing')) return EXIT.badInput;
  return has('inconclusive', 'unproved', 'unchecked') ? EXIT.inconclusive : EXIT.accepted;
}

// What got worse since an earlier run.
import { formatFigure, printable } from '../../base/wording.js';
import { deniesOptimum } from '../../formats/solutions/status.js';
import { type Case, reportOf, statusOf } from '../../reports/cases.js';
import { RESIDUALS, type Result, type Row } from '../../reports/csv.js';
import { beats, signOf } from './optimum-facts.js';
import { failsCase } from './reference.js';
import { resultOf } from './rows.js';

export interface Regression {
  readonly name: string;
  /** Every kind except `residual` fails the suite. A residual that grew may still be well within its tolerance. */
  readonly kind: 'result' | 'objective' | 'residual' | 'gone';
  readonly message: string;
}

/** The lower, the better. */
const RANKS: Readonly<Record<Result, number>> = {
  accepted: 0,
  proved: 0,
  feasible_only: 1,
  inconclusive: 2,
  unproved: 2,
  unchecked: 2,
  rejected: 3,
  refuted: 3,
  missing: 4,
  error: 4,
};
/** A residual has grown if it is this many times what it was, and this many times the noise of rounding. */
const GROWTH = 10;
const NOISE = 1e-10;
/** A spreadsheet may keep only six digits of a value. */
const LEAST_TOLERANCE = 5e-6;

const isFeasibility = (claim?: string): boolean => claim === 'primal_feasible' || claim === 'dual_feasible';
const rankOf = ({ result, claim }: Row): number => (result === 'proved' && isFeasibility(claim) ? 1 : RANKS[result]);
const describe = (row: Row): string =>
  row.result.replace('_', ' ') + (rankOf(row) <= 1 && row.claim ? ` (${row.claim})` : '');

/** Whether a row would keep the exit code from being 0. */
export function hasFailed(row: Row): boolean {
  return failsCase(row.reference) || (rankOf(row) > 1 && !(row.result === 'unchecked' && row.reference === 'matches'));
}

/** A file's name as the CSV has it, on any system, compressed or not. */
const keyOf = (path = ''): string => printable(path).trim().normalize().replaceAll('\\', '/').replace(/\.gz$/i, '');

/**
 * Matches each row to the baseline row with the same files, or else to the only remaining one for the same model.
 * `gone` lists the unmatched baseline rows.
 */
export function matchRows(
  rows: readonly Row[],
  baseline: readonly Row[],
  passedOver: readonly string[] = [],
): { earlier: (Row | undefined)[]; gone: Row[] } {
  const left = new Map<string, Row[]>();
  const noAnswers = new Set(passedOver.map(keyOf));
  for (const row of baseline.filter(({ solution }) => !noAnswers.has(keyOf(solution))))
    left.set(keyOf(row.model), [...(left.get(keyOf(row.model)) ?? []), row]);
  const take = (row: Row, fits: (other: Row) => boolean): Row | undefined => {
    const others = left.get(keyOf(row.model)) ?? [];
    const index = others.findIndex(fits);
    return index < 0 ? undefined : others.splice(index, 1)[0];
  };
  const earlier = rows
    .map((row) => take(row, (other) => keyOf(other.solution) === keyOf(row.solution)))
    .map((same, k) => same ?? take(rows[k], () => rows[k].model !== ''));
  // A baseline row for a solution without a model does not count as a missing case.
  return { earlier, gone: [...left.values()].flat().filter(({ model }) => model !== '') };
}

/**
 * Older baselines record no status. Such a row is compared with the result that this case would have had in that
 * version, so that a renamed result, or a claim that now follows the status, is not reported as a change in the answer.
 */
function asItWouldHaveBeen(entry: Case, now: Row, before: Row, isReported: boolean): Row {
  const status = statusOf(entry);
  if (!status || before.status !== undefined) return now;
  if (entry.unchecked) {
    const claim = 'claim' in entry ? entry.claim : undefined;
    // Under `reported`, a feasible point that comes with the status "unbounded" is no longer checked.
    const keptItsPoint = 'error' in entry && entry.error.reason === 'no_certificate' && status.asserts === 'unbounded';
    return rankOf(before) > (keptItsPoint ? 0 : 1) ? before : { ...now, result: resultOf(entry), claim };
  }
  const followsStatus = isReported || ('obstacles' in entry && (deniesOptimum(status) || now.claim === 'optimal'));
  if (!followsStatus || now.claim === undefined || before.claim === undefined || now.claim === before.claim) return now;
  const report = reportOf(entry);
  const isSameAnswer = deniesOptimum(status)
    ? rankOf(before) > 1 || (rankOf(before) === 1 && rankOf(now) === 0)
    : report?.verdict === 'accepted';
  return isSameAnswer ? { ...now, result: before.result, claim: before.claim } : now;
}

export function regressionsOf(
  entry: Case,
  row: Row,
  before: Row,
  { tolerance, claim }: { tolerance: number; claim?: unknown },
): Omit<Regression, 'name'>[] {
  const now =
    claim === undefined || claim === 'reported' ? asItWouldHaveBeen(entry, row, before, claim === 'reported') : row;
  const sign = signOf(entry);
  const bothSettled = rankOf(now) === 0 && rankOf(before) === 0;
  const claimChanged = before.claim !== undefined && now.claim !== before.claim;
  if (rankOf(now) > rankOf(before) || (bothSettled && claimChanged)) {
    return [{ kind: 'result', message: `It was ${describe(before)}, and is now ${describe(row)}.` }];
  }
  if (claimChanged || rankOf(now) < rankOf(before) || now.scope !== (before.scope ?? now.scope)) return [];

  const found: Omit<Regression, 'name'>[] = [];
  const column = now.claim === 'dual_feasible' ? 'dual' : 'primal';
  const [value, earlier] = [now[column], before[column]];
  const better = column === 'dual' ? (-sign as 1 | -1) : sign;
  if (
    rankOf(now) <= 1 &&
    value !== undefined &&
    earlier !== undefined &&
    beats(earlier, value, better, Math.max(tolerance, LEAST_TOLERANCE))
  ) {
    found.push({
      kind: 'objective',
      message: `Its objective was ${formatFigure(earlier, 10)}, and is now ${formatFigure(value, 10)}.`,
    });
  }
  if (now.measure !== (before.measure ?? now.measure)) return found;
  for (const check of RESIDUALS) {
    const [figure, was] = [now[check], before[check]];
    if (figure === undefined || was === undefined || !(figure > GROWTH * Math.max(was, NOISE))) continue;
    found.push({ kind: 'residual', message: `${check} grew from ${formatFigure(was)} to ${formatFigure(figure)}.` });
  }
  return found;
}

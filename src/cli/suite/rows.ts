// A case as a row of the CSV file, and the rows as a table for the terminal.
import { formatFigure } from '../../base/wording.js';
import { boundText } from '../../prove/bound-text.js';
import { type Case, isProof, passes, reportOf, statusOf } from '../../reports/cases.js';
import { asPrinted, RESIDUALS, type Result, type Row } from '../../reports/csv.js';
import { isFeasibleOnly, measureOf, problemLine, withoutVerdict } from '../../reports/phrases.js';
import { alignColumns } from '../../reports/table.js';
import type { FilePair } from './pairing.js';
import { warningCodesOf } from './tallies.js';

const VALUE_DIGITS = 10;
const HEADINGS: Readonly<Record<(typeof RESIDUALS)[number], string>> = {
  primalFeasibility: 'primal',
  roundedFeasibility: 'rounded',
  dualCone: 'dual cone',
  stationarity: 'station.',
  complementarity: 'compl.',
  gap: 'gap',
  claimedObjective: 'claimed',
  convexity: 'convexity',
};

/** The result that the verdict or the error gives, whatever the solver's status. */
export function resultOf(entry: Case): Result {
  if ('error' in entry) return entry.error.reason === 'no_candidate' ? 'missing' : 'error';
  return !isProof(entry) && isFeasibleOnly(entry) ? 'feasible_only' : entry.verdict;
}

/** Why a case did not pass; empty if it did. */
export function causeOf(entry: Case): string {
  if (entry.unchecked) return entry.unchecked;
  if ('error' in entry) return resultOf(entry) === 'missing' ? '' : problemLine(entry.error);
  if (passes(entry)) return '';
  const [summary, causes] = isProof(entry)
    ? [entry.summary, entry.obstacles]
    : [withoutVerdict(entry), entry.diagnoses];
  const unsaid = causes.map(({ message }) => message).filter((message) => !summary.includes(message));
  return [summary, ...unsaid].join(' ');
}

export function rowOf({ model = '', solution, solver }: FilePair, entry: Case, reference?: string): Row {
  const seconds = entry.seconds && Number(entry.seconds.toFixed(4));
  const codes = warningCodesOf(entry);
  const note = causeOf(entry) || (codes.length > 0 ? `Warnings: ${codes.join(', ')}.` : '');
  const result = entry.unchecked ? 'unchecked' : resultOf(entry);
  const row = { model, solution, solver, status: statusOf(entry)?.asserts, result, seconds, reference, note };
  // Residuals at the point where a solver stopped say nothing about its status.
  if ('error' in entry || (entry.unchecked && !passes(entry))) return row;
  const report = reportOf(entry);
  const residuals = RESIDUALS.flatMap((name) => {
    const [check, printed] = [report?.checks[name], report?.asPrinted?.[name]];
    return [
      [name, report && check && (check[measureOf(report)] ?? NaN)],
      [asPrinted(name), report && printed && (printed[measureOf(report)] ?? NaN)],
    ];
  });
  return {
    ...row,
    claim: entry.claim,
    scope: entry.scope,
    measure: report?.measure,
    primal: report?.objective.primal ?? undefined,
    dual: report?.objective.dual ?? undefined,
    ...Object.fromEntries(residuals),
    ...(isProof(entry) && { lower: entry.lower ?? undefined, upper: entry.upper ?? undefined }),
  };
}

const cell = (value: number | undefined, digits: number): string =>
  value === undefined ? '' : formatFigure(value, digits);

/** `names` has a name for each row. Each residual is its check's largest, and a column with no figure is left out. */
export function residualTable(rows: readonly Row[], names: readonly string[]): string[] {
  const residuals = RESIDUALS.flatMap((name) => [HEADINGS[name], `${HEADINGS[name]} as printed`]);
  const headings = ['result', 'model', 'claim', 'objective', 'lower', 'upper', ...residuals, 'reference', 'seconds'];
  const cells = rows.map((row, k) => [
    row.result === 'missing' ? 'no solution' : row.result.replace('_', ' '),
    names[k],
    (row.claim ?? '') + (row.scope === undefined || row.scope === 'model' ? '' : `, ${row.scope}`),
    cell(row.primal ?? row.dual, VALUE_DIGITS),
    row.lower === undefined ? '' : boundText(row.lower, 'down', VALUE_DIGITS),
    row.upper === undefined ? '' : boundText(row.upper, 'up', VALUE_DIGITS),
    ...RESIDUALS.flatMap((name) => [cell(row[name], 2), cell(row[asPrinted(name)], 2)]),
    row.reference ?? '',
    row.seconds?.toFixed(2) ?? '',
  ]);
  return alignColumns(headings, cells);
}

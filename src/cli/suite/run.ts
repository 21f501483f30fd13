// Checks a folder of models and solutions, and reports on the whole.
import { join } from 'node:path';
import type { JsonObject } from '../../base/json-values.js';
import { count } from '../../base/wording.js';
import type { Case } from '../../reports/cases.js';
import { parseCsv, renderCsv, type Result, type Row } from '../../reports/csv.js';
import { joinParagraphs } from '../../reports/table.js';
import { readSettings } from '../../verify/settings.js';
import { CommandError, EXIT } from '../exit.js';
import {
  checkOutputs,
  fileTakesOutput,
  print,
  printJson,
  type ReportFlags,
  writeOutput,
  writeReportFiles,
} from '../output.js';
import { matchRows, type Regression, regressionsOf } from './baseline.js';
import { checkAll, type Plan } from './check-all.js';
import { signOf } from './optimum-facts.js';
import { type FilePair, namesOf, pairFiles } from './pairing.js';
import { compareWithReference, type Comparison, failsCase, type Known, parseReference } from './reference.js';
import { residualTable, rowOf } from './rows.js';
import { readSideFile } from './side-files.js';

export interface SuiteFlags extends ReportFlags {
  readonly baseline?: string;
  readonly reference?: string;
}

/** The results that each operation counts: the key in `counts`, and the words of the summary. */
const COUNTED: Readonly<Record<Plan['operation'], readonly (readonly [Result, key: string, words: string])[]>> = {
  verify: [
    ['accepted', 'accepted', 'accepted'],
    ['feasible_only', 'feasibleOnly', 'feasible only'],
    ['rejected', 'rejected', 'rejected'],
    ['inconclusive', 'inconclusive', 'inconclusive'],
    ['missing', 'missing', 'with no solution'],
  ],
  prove: [
    ['proved', 'proved', 'proved'],
    ['refuted', 'refuted', 'refuted'],
    ['unproved', 'unproved', 'unproved'],
  ],
};

function tally(rows: readonly Row[], operation: Plan['operation']): { sentence: string; counts: JsonObject } {
  const amount = (result: Result): number => rows.filter((row) => row.result === result).length;
  const counted = COUNTED[operation].map(([result, key, words]) => ({ key, words, amount: amount(result) }));
  const errors = counted.reduce((rest, { amount }) => rest - amount, rows.length);
  return {
    sentence: `${rows.length} checked: ${counted.map(({ amount, words }) => `${amount} ${words}`).join(', ')}, ${count(errors, 'error')}.`,
    counts: { ...Object.fromEntries(counted.map(({ key, amount }) => [key, amount])), error: errors },
  };
}

function exitCodeOf(rows: readonly Row[]): number {
  const has = (...results: Result[]): boolean => rows.some(({ result }) => results.includes(result));
  if (has('rejected', 'refuted')) return EXIT.rejected;
  if (has('error', 'missing')) return EXIT.badInput;
  return has('inconclusive', 'unproved') ? EXIT.inconclusive : EXIT.accepted;
}

interface ComparedCase {
  readonly entry: Case;
  readonly row: Row;
  readonly reference?: Comparison;
  readonly worse: readonly Regression[];
}

interface Yardsticks {
  readonly baseline?: readonly Row[];
  readonly reference?: ReadonlyMap<string, Known>;
  readonly tolerance: number;
}

/** Holds each case to the reference and the baseline. `gone` are the baseline's cases that did not run. */
function compareAll(
  pairs: readonly FilePair[],
  cases: readonly Case[],
  { baseline = [], reference, tolerance }: Yardsticks,
): { comparedCases: ComparedCase[]; gone: Regression[] } {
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
  );
  return {
    comparedCases: compared.map((outcome, k) => {
      const { entry, row } = outcome;
      const before = earlier[k];
      const found = before ? regressionsOf(row, before, signOf(entry), tolerance) : [];
      return { ...outcome, worse: found.map((regression) => ({ name: entry.name, ...regression })) };
    }),
    gone: gone.map(({ model, solution }) => ({
      name: solution === undefined ? model : `${model} with ${solution}`,
      kind: 'gone',
      message: 'It is in the baseline, but not in this run.',
    })),
  };
}

function withFaults({ entry, reference, worse }: ComparedCase): Case {
  const regressions = worse.filter(({ kind }) => kind !== 'residual').map(({ message }) => message);
  return {
    ...entry,
    faults: reference?.message && failsCase(reference) ? [reference.message, ...regressions] : regressions,
  };
}

const goneCase = ({ name, message }: Regression): Case => ({
  name,
  error: { code: 'invalid_request', detail: message },
  faults: [message],
});

function referenceSummary(comparedCases: readonly ComparedCase[]): string {
  const comparisons = comparedCases.flatMap(({ reference }) => reference ?? []);
  const unlisted = comparisons.filter(({ result }) => result === 'unlisted').length;
  return `${comparisons.filter(failsCase).length} at odds with the reference, ${unlisted} not in it.`;
}

function renderSuite(comparedCases: readonly ComparedCase[], worse: readonly Regression[], summary: string): string {
  const table = residualTable(
    comparedCases.map(({ row }) => row),
    comparedCases.map(({ entry }) => entry.name),
  );
  const notes = comparedCases.flatMap(({ entry, row, reference }) =>
    [row.note, reference?.message].filter(Boolean).map((text) => `${entry.name}: ${text}`),
  );
  const regressions = worse.map(({ name, message }) => `${name}: ${message}`);
  return joinParagraphs([
    table,
    notes,
    worse.length > 0 ? ['Worse than in the baseline:', ...regressions] : [],
    [summary],
  ]);
}

/** A run may replace its baseline with its own results, and no other file that it reads. */
function checkSuiteOutputs(pairs: readonly FilePair[], { folder, solutionFolder }: Plan, flags: SuiteFlags): void {
  const inputs = pairs.flatMap(({ model, solution }) => [
    ['model', model && join(folder, model)] as const,
    ['solution', solution && join(solutionFolder, solution)] as const,
  ]);
  checkOutputs([...inputs, ['reference', flags.reference]], flags);
  checkOutputs([['baseline', flags.baseline]], { ...flags, csv: flags.csv === '-' ? '-' : undefined });
}

export async function runSuite(plan: Plan, flags: SuiteFlags): Promise<void> {
  const baseline = flags.baseline === undefined ? undefined : readSideFile(flags.baseline, parseCsv);
  const reference = flags.reference === undefined ? undefined : readSideFile(flags.reference, parseReference);
  const tolerance = readSettings(plan.fields.options ?? {}).tolerance.gap;
  const pairs = await pairFiles(plan.folder, plan.solutionFolder);
  if (!pairs.some(({ model }) => model)) throw new CommandError(`There is no model file in ${plan.folder}.`);
  checkSuiteOutputs(pairs, plan, flags);

  const { comparedCases, gone } = compareAll(pairs, await checkAll(pairs, plan), { baseline, reference, tolerance });
  const rows = comparedCases.map(({ row }) => row);
  const worse = [...comparedCases.flatMap((outcome) => outcome.worse), ...gone];
  const { sentence, counts } = tally(rows, plan.operation);
  const summary = [
    sentence,
    reference && referenceSummary(comparedCases),
    baseline && `${new Set(worse.map(({ name }) => name)).size} worse than in the baseline.`,
  ]
    .filter(Boolean)
    .join(' ');

  const reports = comparedCases.map((outcome) => ({ ...outcome.entry, reference: outcome.reference }));
  if (flags.json) printJson({ summary, counts, reports, worse: baseline && worse });
  else if (!fileTakesOutput(flags)) print(renderSuite(comparedCases, worse, summary));
  if (flags.csv !== undefined) await writeOutput(flags.csv, renderCsv(rows));
  const cases = [...comparedCases.map(withFaults), ...gone.map(goneCase)];
  await writeReportFiles(flags, cases, plan.folder);
  process.exitCode = cases.some(({ faults }) => faults?.length) ? EXIT.rejected : exitCodeOf(rows);
}

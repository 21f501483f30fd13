// Checks a folder of models and solutions, and reports on the whole.
import { join } from 'node:path';
import { listSome } from '../../base/wording.js';
import type { Case } from '../../reports/cases.js';
import { parseCsv, renderCsv } from '../../reports/csv.js';
import { joinParagraphs } from '../../reports/table.js';
import { readSettings } from '../../verify/settings.js';
import { CommandError } from '../exit.js';
import {
  checkOutputs,
  fileTakesOutput,
  print,
  printJson,
  type ReportFlags,
  writeOutput,
  writeReportFiles,
} from '../output.js';
import { interruption } from '../interrupt.js';
import { printNote } from '../status.js';
import { type Files, inCommandWords } from '../wording.js';
import type { Regression } from './baseline.js';
import { checkAll, type Plan } from './check-all.js';
import { compareAll, type ComparedCase, exitCodeOf } from './comparisons.js';
import { type FilePair, pairFiles, type Pairing } from './pairing.js';
import { failsCase, parseReference } from './reference.js';
import { causeOf, residualTable } from './rows.js';
import { readSideFile } from './side-files.js';
import { countBySolver, countResults, countsSentence, countWarnings, solverTable, warningLines } from './tallies.js';

export interface SuiteFlags extends ReportFlags {
  readonly baseline?: string;
  readonly reference?: string;
  readonly allowKnown?: boolean;
}

const goneCase = ({ name, message }: Regression): Case => ({
  name,
  error: { code: 'invalid_request', detail: message },
  faults: [message],
});

function referenceSummary(comparedCases: readonly ComparedCase[]): string {
  const results = comparedCases.map(({ reference }) => reference?.result);
  const unlisted = results.filter((result) => result === 'unlisted').length;
  return `${results.filter(failsCase).length} in conflict with the reference, ${unlisted} not in it.`;
}

function passedOverLines(passedOver: Pairing['passedOver']): string[] {
  return [...new Set(passedOver.map(({ kind }) => kind))].map((kind) => {
    const files = passedOver.filter((other) => other.kind === kind);
    return `Skipped as a ${kind}: ${listSome(files, ({ file }) => file)}.`;
  });
}

/** The table of cases, why each did not pass, and what got worse. */
function caseParagraphs(comparedCases: readonly ComparedCase[], worse: readonly Regression[]): string[][] {
  const table = residualTable(
    comparedCases.map(({ row }) => row),
    comparedCases.map(({ entry }) => entry.name),
  );
  const notes = comparedCases.flatMap(({ entry, reference }) =>
    [entry.excuse !== 'reference' && causeOf(entry), reference?.message]
      .filter(Boolean)
      .map((text) => `${entry.name}: ${text}`),
  );
  const regressions = worse.map(({ name, message }) => `${name}: ${message}`);
  return [table, notes, worse.length > 0 ? ['Worse than in the baseline:', ...regressions] : []];
}

const filesOf = ({ model, solution, duals }: FilePair, { folder, solutionFolder }: Plan): Files => ({
  model: model && join(folder, model),
  solution: solution && join(solutionFolder, solution),
  duals: duals && join(solutionFolder, duals),
});

/** A run may replace its baseline with its own results, and no other file that it reads. */
function checkSuiteOutputs(pairs: readonly FilePair[], plan: Plan, flags: SuiteFlags): void {
  const inputs = pairs.flatMap((pair) => Object.entries(filesOf(pair, plan)));
  checkOutputs([...inputs, ['reference', flags.reference]], flags);
  checkOutputs([['baseline', flags.baseline]], { ...flags, csv: flags.csv === '-' ? '-' : undefined });
}

export async function runSuite(plan: Plan, flags: SuiteFlags): Promise<void> {
  const { operation } = plan;
  const { allowKnown } = flags;
  const baseline =
    flags.baseline === undefined
      ? undefined
      : readSideFile(flags.baseline, (text) => parseCsv(text, { withReference: true }));
  const reference = flags.reference === undefined ? undefined : readSideFile(flags.reference, parseReference);
  const tolerance = readSettings(plan.fields.options ?? {}).tolerance.gap;
  const { pairs, passedOver } = await pairFiles(plan.folder, plan.solutionFolder);
  if (!pairs.some(({ model }) => model)) throw new CommandError(`There is no model file in ${plan.folder}.`);
  checkSuiteOutputs(pairs, plan, flags);

  const yardsticks = { baseline, reference, tolerance, allowKnown, claim: plan.fields.claim };
  const noAnswers = passedOver.map(({ file }) => file);
  const { comparedCases, gone } = compareAll(pairs, await checkAll(pairs, plan), noAnswers, yardsticks);
  const shown = comparedCases.map((one, k) => ({ ...one, entry: inCommandWords(one.entry, filesOf(pairs[k], plan)) }));
  const [rows, cases] = [shown.map(({ row }) => row), shown.map(({ entry }) => entry)];
  const worse = [...comparedCases.flatMap((compared) => compared.worse), ...gone];
  const summary = [
    countsSentence(rows, operation),
    reference && referenceSummary(comparedCases),
    baseline && `${new Set(worse.map(({ name }) => name)).size} worse than in the baseline.`,
    allowKnown && `${cases.filter(({ excuse }) => excuse === 'baseline').length} allowed as known failures.`,
  ]
    .filter(Boolean)
    .join(' ');
  const [bySolver, warnings] = [countBySolver(rows, operation), countWarnings(cases)];

  if (flags.json) {
    const reports = comparedCases.map(({ entry, reference }) => ({ ...entry, faults: undefined, reference }));
    const solvers = bySolver && Object.fromEntries(bySolver);
    printJson({
      summary,
      counts: countResults(rows, operation),
      solvers,
      warnings,
      passedOver,
      reports,
      worse: baseline && worse,
    });
  } else if (!fileTakesOutput(flags)) {
    const [table, ...failures] = caseParagraphs(shown, worse);
    const remarks = [...warningLines(warnings), ...passedOverLines(passedOver)];
    print(joinParagraphs([table, remarks, ...failures, bySolver ? solverTable(bySolver, operation) : [], [summary]]));
  }
  process.exitCode = exitCodeOf(comparedCases, gone);
  // Part of a run must not replace a baseline.
  if (interruption.reason) return printNote('dualcert: The run was interrupted, so no file is written.');
  if (flags.csv !== undefined) await writeOutput(flags.csv, renderCsv(rows));
  await writeReportFiles(flags, [...cases, ...gone.map(goneCase)], plan.folder);
}

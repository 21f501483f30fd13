import type { TimedReply } from '../operations/files/job.js';
import { type Case, isProof } from '../reports/cases.js';
import { problemLine } from '../reports/phrases.js';
import { renderProof } from '../reports/proof-table.js';
import { renderTable } from '../reports/table.js';
import { EXIT, problemFieldsOf } from './exit.js';
import { fileTakesOutput, print, printJson, printNote, type ReportFlags, writeReportFiles } from './output.js';
import { inCommandWords, problemInCommandWords } from './wording.js';

/** Runs a job that judges one model. Whatever goes wrong becomes the case's error. */
export async function checkFiles(name: string, run: () => Promise<TimedReply>): Promise<Case> {
  const start = performance.now();
  try {
    const { reply, seconds } = await run();
    return { name, ...(reply as object), seconds } as Case;
  } catch (error) {
    return { name, error: problemFieldsOf(error), seconds: (performance.now() - start) / 1000 };
  }
}

/** Ends a command that has judged one model. */
export async function presentCase(entry: Case, flags: ReportFlags): Promise<void> {
  if ('error' in entry) printNote(`dualcert: ${problemLine(problemInCommandWords(entry.error))}`);
  if (flags.json) printJson({ ...entry, name: undefined, seconds: undefined });
  else if ('verdict' in entry && !fileTakesOutput(flags))
    print(isProof(entry) ? renderProof(inCommandWords(entry)) : renderTable(inCommandWords(entry)));
  if ((flags.junit ?? flags.html) !== undefined) await writeReportFiles(flags, [inCommandWords(entry)], entry.name);
  process.exitCode = 'error' in entry ? EXIT.badInput : EXIT[entry.verdict];
}

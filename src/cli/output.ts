import { writeFileSync } from 'node:fs';
import type { Warning } from '../../schemas/problem.js';
import { messageOf } from '../base/system-error.js';
import { printable } from '../base/wording.js';
import { onFile, writeAll } from '../operations/files/descriptors.js';
import { checkDestinations, type NamedFile } from '../operations/files/destinations.js';
import { withNameFiles } from '../operations/files/name-files.js';
import { checkWritable, withStaging } from '../operations/files/staging.js';
import type { Case } from '../reports/cases.js';
import { warningLine } from '../reports/phrases.js';
import { renderReports } from '../reports/render.js';
import { CommandError } from './exit.js';
import { interruptible } from './interrupt.js';
import { endStatus, isTerminal, printNote } from './status.js';

export { printNote };

export interface ReportFlags {
  readonly json?: boolean;
  readonly junit?: string;
  readonly html?: string;
  readonly csv?: string;
  readonly proof?: string;
  readonly point?: string;
}

export type OutputFlags = ReportFlags & { readonly output?: string; readonly map?: string };

let hasPrinted = false;

/** Text of several lines, each printable. In JSON, the escapes that this makes stand for the same characters. */
export function printableLines(text: string): string {
  return text.replace(/[^\n]+/g, printable);
}

/** Writes to standard output, and waits until it is taken. Bytes must be whole characters. */
export function print(output: string | Uint8Array): void {
  hasPrinted = true;
  if (isTerminal(1)) {
    endStatus();
    process.stdout.write(printableLines(typeof output === 'string' ? output : new TextDecoder().decode(output)));
    return;
  }
  try {
    writeAll(1, typeof output === 'string' ? Buffer.from(output) : output);
  } catch (error) {
    // A reader such as `head` may close the pipe early; the exit code still tells the verdict.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    throw new CommandError(`Cannot write the output: ${messageOf(error)}.`);
  }
}

export const isOutputUntouched = (): boolean => !hasPrinted;

export function printJson(value: unknown): void {
  print(`${printableLines(JSON.stringify(value, null, 2))}\n`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) printNote(warningLine(warning));
}

/** The flags that name an output. */
const OUTPUT_FLAGS = ['output', 'map', 'junit', 'html', 'csv', 'proof', 'point'] as const;

/** Refuses outputs that would destroy an input or each other, or cannot be written. Inputs come with their names: `['model', path]`. */
export function checkOutputs(inputs: readonly (readonly [string, string | undefined])[], flags: OutputFlags): void {
  const outputs = OUTPUT_FLAGS.map((flag): NamedFile => [`--${flag}`, flags[flag] === '-' ? 1 : flags[flag]]);
  const takesOutput = OUTPUT_FLAGS.some((flag) => /^(-|\/dev\/(stdout|stderr|fd\/[12]))$/.test(flags[flag] ?? ''));
  if (flags.output === undefined && (flags.json || !takesOutput))
    outputs.unshift([flags.json ? '--json' : 'The report', 1]);
  const nameFiles = inputs.flatMap(([name, model]) =>
    name === 'model' ? Object.entries(withNameFiles({ model })) : [],
  );
  checkDestinations(
    [...inputs, ...nameFiles].map(([name, path]) => [name, path === '-' ? 0 : path]),
    outputs,
  );
  for (const [, path] of outputs) if (typeof path === 'string') checkWritable(path);
}

/** Writes a file, and its folder if need be; `-` is standard output. */
export async function writeOutput(path: string, text: string): Promise<void> {
  if (path === '-') return print(text);
  const write = (draft: string): void => onFile('write', path, () => writeFileSync(draft, text));
  await interruptible(() => withStaging((stage) => write(stage(path))));
}

export async function writeReportFiles(flags: ReportFlags, cases: readonly Case[], title: string): Promise<void> {
  for (const kind of ['junit', 'html'] as const) {
    const path = flags[kind];
    if (path !== undefined) await writeOutput(path, await renderReports(kind, cases, title));
  }
}

/** Whether a file takes standard output, which then holds nothing else. */
export function fileTakesOutput({ junit, html, csv, proof, point }: ReportFlags): boolean {
  return [junit, html, csv, proof, point].includes('-');
}

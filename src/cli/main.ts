#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { Problem } from '../base/problem.js';
import { VERSION } from '../base/version.js';
import { DestinationClash } from '../operations/files/destinations.js';
import { problemLine } from '../reports/phrases.js';
import { CommandError, EXIT, problemFieldsOf } from './exit.js';
import { isOutputUntouched, print, printableLines, printJson, printNote } from './output.js';
import { problemInCommandWords } from './wording.js';

/** The other commands start faster without the HTTP framework. */
async function startService(env: NodeJS.ProcessEnv): Promise<void> {
  const [{ readConfig }, { serve }] = await Promise.all([import('../server/config.js'), import('../server/serve.js')]);
  await serve(readConfig(env));
}

async function main(): Promise<void> {
  const program = new Command('dualcert')
    .description("Checks solvers' certificates, and writes the dual of an optimization model.")
    .version(VERSION)
    .showHelpAfterError('Add --help for usage.')
    .configureOutput({ writeOut: print, outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
  // This answers --version before the commands, whose flags come from the schemas, are loaded.
  program.parseOptions(process.argv.slice(2));
  const { addCommands } = await import('./commands/index.js');
  await addCommands(program, startService).parseAsync();
}

function refuse(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  // Node's exit code for an uncaught error is 1, which here would mean "rejected".
  process.exitCode = EXIT.badInput;
  const isUsage = error instanceof CommanderError;
  const problem = problemFieldsOf(isUsage ? new CommandError(error.message.replace(/^error: /, '')) : error);
  if (!isUsage)
    printNote(`dualcert: ${error instanceof Problem ? problemLine(problemInCommandWords(problem)) : problem.detail}`);
  if (error instanceof DestinationClash) return;
  if (process.argv.includes('--json') && isOutputUntouched()) printJson({ error: problem });
}

// The bundled command is also the script of its own worker threads.
if (isMainThread) main().catch(refuse).catch(refuse);
else void import('../operations/files/worker.js');

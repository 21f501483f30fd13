import type { Command } from 'commander';
import { CommandError } from '../exit.js';
import { addHtmlFlag, addProveFlags, addVerifyFlags, type ProveFlags, verifyFields, wholeNumber } from '../flags.js';
import type { SuiteFlags } from '../suite/run.js';

const REQUESTS_IN_FLIGHT = 4;

interface Flags extends SuiteFlags, ProveFlags {
  readonly jobs?: number;
  readonly solutions?: string;
  readonly prove?: boolean;
}

async function run(folder: string, flags: Flags): Promise<void> {
  const { url, numbers, seconds, jobs = url === undefined ? undefined : REQUESTS_IN_FLIGHT } = flags;
  if (!flags.prove && (numbers ?? seconds) !== undefined)
    throw new CommandError('--numbers and --seconds need --prove.');
  if (flags.allowKnown && flags.baseline === undefined) throw new CommandError('--allow-known needs --baseline.');
  const operation = flags.prove ? 'prove' : 'verify';
  const fields = verifyFields(flags, { numbers, seconds });
  const { runSuite } = await import('../suite/run.js');
  await runSuite({ operation, folder, solutionFolder: flags.solutions ?? folder, fields, url, jobs }, flags);
}

export function addSuiteCommand(program: Command): void {
  const jobs = `the number of cases to check at once; by default one per processor, or ${REQUESTS_IN_FLIGHT} with --url`;
  const command = program
    .command('suite')
    .summary('check every model in a folder against its solution')
    .description(
      'Checks every model in a folder against the solution of the same name. Exits 1 if any is rejected or refuted, ' +
        'or fails against the reference or the baseline; else 3 if any is missing or cannot be read; else 2 if any is ' +
        'inconclusive, unproved or unchecked; else 0.',
    )
    .argument('<folder>', 'a folder with pairs such as NAME.mps and NAME.sol; subfolders are read too')
    .option('--solutions <folder>', 'take the solutions from this folder')
    .option('--csv <file>', 'also write a CSV file with one row per case')
    .option('--baseline <file>', 'the --csv file of an earlier run; reports what got worse since then')
    .option('--allow-known', 'a case that failed in the baseline too does not set the exit code')
    .option('--reference <file>', "known optima, as in MIPLIB's .solu files")
    .option('--prove', 'look for exact proofs; a linear model then needs no solution')
    .option('-j, --jobs <count>', jobs, wholeNumber(1));
  addHtmlFlag(addVerifyFlags(addProveFlags(command))).action(run);
}

import type { Command } from 'commander';
import type { SensitivityReply } from '../../../schemas/sensitivity.js';
import { renderSensitivity, renderSensitivityCsv } from '../../reports/sensitivity-table.js';
import { runAlone } from '../backend.js';
import { EXIT } from '../exit.js';
import { addAnswerFlags, addReadingFlags, addSecondsFlag, type ProveFlags, verifyFields } from '../flags.js';
import { fileTakesOutput, print, printJson, writeOutput } from '../output.js';
import { inCommandWords } from '../wording.js';

interface SensitivityFlags extends ProveFlags {
  readonly row?: string[];
  readonly variable?: string[];
}

async function run(model: string, solution: string | undefined, flags: SensitivityFlags): Promise<void> {
  // If any constraint or variable is named, only the named ones are analyzed.
  const chosen = (flags.row ?? flags.variable) && { rows: flags.row ?? [], variables: flags.variable ?? [] };
  const fields = verifyFields(flags, { ...chosen, seconds: flags.seconds });
  const job = { operation: 'sensitivity', inputs: { model, solution, duals: flags.duals }, fields } as const;
  const reply = (await runAlone(job, flags.url)).reply as SensitivityReply;
  if (flags.json) printJson(reply);
  else if (!fileTakesOutput(flags)) print(renderSensitivity(inCommandWords(reply)));
  if (flags.csv !== undefined) await writeOutput(flags.csv, renderSensitivityCsv(reply));
  if (reply.warnings.some(({ code }) => code === 'time' || code === 'rates_left_out'))
    process.exitCode = EXIT.inconclusive;
}

const collect = (name: string, earlier: string[] = []): string[] => [...earlier, name];

export function addSensitivityCommand(program: Command): void {
  const command = program
    .command('sensitivity')
    .summary('find whether the shadow prices are unique, and over what range they hold')
    .description(
      'Finds the one-sided derivatives of the optimal value with respect to every bound and cost. Exits 0 if ' +
        'it finds them all, 2 if some are left out, and 3 on bad input.',
    )
    .argument('<model>', 'a model file or a complete JSON request; - is standard input')
    .argument('[solution]', "a solver's answer, whose prices are shown too; a linear model does not need one")
    .option('--row <name>', 'analyze this constraint, instead of all; may be repeated', collect)
    .option('--variable <name>', 'analyze this variable, instead of all; may be repeated', collect)
    .option('--csv <file>', 'also write the tables as CSV');
  addReadingFlags(addAnswerFlags(addSecondsFlag(command, 'the analysis'))).action(run);
}

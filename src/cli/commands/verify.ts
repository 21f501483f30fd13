import type { Command } from 'commander';
import { runAlone } from '../backend.js';
import { checkFiles, presentCase } from '../check-files.js';
import { addAnswerFlags, addHtmlFlag, addVerifyFlags, type VerifyFlags, verifyFields } from '../flags.js';
import { inputName } from '../wording.js';

async function run(model: string, solution: string | undefined, flags: VerifyFlags): Promise<void> {
  const job = {
    operation: 'verify',
    inputs: { model, solution, duals: flags.duals },
    fields: verifyFields(flags),
  } as const;
  await presentCase(await checkFiles(inputName(model), () => runAlone(job, flags.url)), flags);
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .summary("check a solver's answer to a model, within tolerances")
    .description('Checks an answer. Exits 0 if it is accepted, 1 if rejected, 2 if inconclusive, and 3 on bad input.')
    .argument('<model>', 'a model file or a complete JSON request; - is standard input')
    .argument('[solution]', "a solver's solution file, or JSON with x and y; - is standard input");
  addHtmlFlag(addVerifyFlags(addAnswerFlags(command))).action(run);
}

// The two commands of exact proofs.
import type { Command } from 'commander';
import { CheckProofOptions, type CheckProofReply, type FoundPoint } from '../../../schemas/prove.js';
import { solutionFileOf } from '../../reports/point.js';
import { renderProofCheck } from '../../reports/proof-table.js';
import { runAlone } from '../backend.js';
import { checkFiles, presentCase } from '../check-files.js';
import { EXIT } from '../exit.js';
import {
  addAnswerFlags,
  addHtmlFlag,
  addNumbersFlag,
  addOptionsFlag,
  addProveFlags,
  addSourceFlags,
  addVerifyFlags,
  choiceFlag,
  type ProveFlags,
  requestFields,
  type SourceFlags,
  verifyFields,
} from '../flags.js';
import { print, printJson, printNote, writeOutput } from '../output.js';
import { inCommandWords, inputName } from '../wording.js';

async function writePoint(path: string, point: FoundPoint | undefined): Promise<void> {
  const text = point && solutionFileOf(point);
  if (text) return writeOutput(path, text);
  const reason = point
    ? 'a variable has a name that a solution file cannot represent. The point is in the output of --json'
    : 'the result has none. A point is given only for a feasible integer model, if the claim is refuted or no ' +
      'x was given';
  printNote(`dualcert: No point was written to ${path}, because ${reason}.`);
}

async function prove(model: string, solution: string | undefined, flags: ProveFlags): Promise<void> {
  const { numbers, seconds, proof: path } = flags;
  const wantsVipr = path?.toLowerCase().endsWith('.vipr') || flags.options?.proof === 'vipr';
  const fields = verifyFields(flags, { numbers, seconds, proof: path && (wantsVipr ? 'vipr' : 'json') });
  const job = { operation: 'prove', inputs: { model, solution, duals: flags.duals }, fields } as const;
  const entry = await checkFiles(inputName(model), () => runAlone(job, flags.url));
  if (!('obstacles' in entry)) return presentCase(entry, flags);

  const { proof, ...rest } = entry;
  await presentCase(path === undefined ? entry : rest, flags);
  if (flags.point !== undefined) await writePoint(flags.point, entry.point);
  if (path === undefined) return;
  if (proof) await writeOutput(path, 'text' in proof ? proof.text : `${JSON.stringify(proof)}\n`);
  else printNote(`dualcert: There is no proof to write to ${path}.`);
}

export function addProveCommand(program: Command): void {
  const command = program
    .command('prove')
    .summary('prove or refute a claim about a model in exact arithmetic')
    .description(
      'Looks for an exact proof of a claim. Exits 0 if it is proved, 1 if refuted, 2 if unproved, and 3 on bad input.',
    )
    .argument('<model>', 'a model file or a complete JSON request; - is standard input')
    .argument('[solution]', "a solver's answer to start from, which a linear model does not need")
    .option('--proof <file>', 'write the proof to this file: as VIPR if the name ends in .vipr, and otherwise as JSON')
    .option('--point <file>', "write an integer model's best point to this solution file");
  addHtmlFlag(addVerifyFlags(addAnswerFlags(addProveFlags(command)))).action(prove);
}

async function checkProof(
  proof: string,
  model: string | undefined,
  flags: SourceFlags & CheckProofOptions & { json?: boolean },
): Promise<void> {
  const fields = requestFields(flags, { numbers: flags.numbers, integers: flags.integers });
  const reply = (await runAlone({ operation: 'checkProof', inputs: { proof, model }, fields }, flags.url))
    .reply as CheckProofReply;
  if (flags.json) printJson(reply);
  else print(renderProofCheck(inCommandWords(reply)));
  process.exitCode = reply.valid ? EXIT.proved : EXIT.refuted;
}

export function addCheckProofCommand(program: Command): void {
  const command = program
    .command('check-proof')
    .summary('check a proof file or a VIPR certificate')
    .description('Checks a proof in exact arithmetic. Exits 0 if it is valid, 1 if it is not, and 3 on bad input.')
    .argument('<proof>', 'a JSON proof file, or a VIPR certificate (.vipr, .vipr.gz); - is standard input')
    .argument('[model]', 'a model file that the proof must be about')
    .addOption(
      choiceFlag(
        '--integers <mode>',
        CheckProofOptions.properties.integers,
        "the proof is about the model's relaxation",
      ),
    )
    .option('--json', 'print JSON');
  addSourceFlags(addOptionsFlag(addNumbersFlag(command))).action(checkProof);
}

// The two commands that write a model.
import type { Command } from 'commander';
import { DualizeOptions } from '../../../schemas/dualize.js';
import { FileFormatName } from '../../../schemas/model.js';
import type { Warning } from '../../../schemas/problem.js';
import type { JsonObject } from '../../base/json-values.js';
import { mapFiles } from '../../operations/files/job.js';
import { runAlone } from '../backend.js';
import { addOptionsFlag, addSourceFlags, choiceFlag, requestFields, type SourceFlags } from '../flags.js';
import { print, printWarnings } from '../output.js';
import { inCommandWords } from '../wording.js';

interface WriteFlags extends SourceFlags {
  readonly output: string;
  readonly map?: string;
  readonly json?: boolean;
}

async function write(
  operation: 'convert' | 'dualize',
  model: string,
  fields: JsonObject,
  flags: WriteFlags,
): Promise<void> {
  const paths = { [flags.json ? 'reply' : 'model']: flags.output, map: flags.map };
  const outputs = mapFiles(paths, (path) => (path === '-' ? print : path));
  const { reply } = await runAlone({ operation, inputs: { model }, fields, outputs }, flags.url);
  printWarnings(inCommandWords(reply as { warnings: Warning[] }).warnings);
}

function addWriteCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<model>', 'a model file; - is standard input')
    .option('-o, --output <file>', 'where to write; - is standard output', '-')
    .option('--json', 'write the whole JSON reply, not the model alone');
  return addSourceFlags(command);
}

/** Splits at commas, but not at those inside brackets, as in `a[1,2],b`. */
function addNames(list: string, earlier: string[] = []): string[] {
  return [...earlier, ...(list.match(/(?:\[[^\]]*\]|\([^)]*\)|[^,])+/g) ?? [])];
}

/** The format that a file's extension stands for, so that `dual.lp` is not filled with MathOptFormat. */
async function formatNamedBy(path: string): Promise<string | undefined> {
  if (path === '-') return undefined;
  const { FILE_FORMATS } = await import('../../formats/registry.js');
  return FILE_FORMATS.find(({ extensions }) => extensions.some((ending) => path.toLowerCase().endsWith(ending)))?.name;
}

export function addDualizeCommand(program: Command): void {
  const options = DualizeOptions.properties;
  addOptionsFlag(addWriteCommand(program, 'dualize', "write a model's dual"))
    .addOption(
      choiceFlag(
        '--format <format>',
        FileFormatName,
        "the dual's format; by default it follows the extension of --output, or is mof",
      ),
    )
    .addOption(
      choiceFlag(
        '--form <form>',
        options.form,
        `"textbook" writes A'y <= c; "compact" is the same with MathOptInterface's signs`,
      ),
    )
    .addOption(
      choiceFlag('--signs <signs>', options.signs, '"shadow" makes each variable a shadow price, as in a textbook'),
    )
    .addOption(choiceFlag('--quadratic <form>', options.quadratic, 'how a quadratic objective is dualized'))
    .option('--parameters <names>', 'variables to treat as constants, separated by commas', addNames)
    .option('--ignore-objective', "leave the dual's objective out")
    .addOption(choiceFlag('--integers <mode>', options.integers, 'dualize the relaxation of an integer model'))
    .option('--map <file>', "also write what each of the dual's variables and constraints stands for, as JSON")
    .action(async (path: string, flags: WriteFlags & DualizeOptions) => {
      const { form, signs, quadratic, parameters, ignoreObjective, integers } = flags;
      const format = flags.format ?? flags.options?.format ?? (await formatNamedBy(flags.output));
      const fields = requestFields(flags, { format, form, signs, quadratic, parameters, ignoreObjective, integers });
      await write('dualize', path, fields, flags);
    });
}

export function addConvertCommand(program: Command): void {
  addWriteCommand(program, 'convert', 'write a model in another format')
    .addOption(choiceFlag('--to <format>', FileFormatName, 'the format to write').makeOptionMandatory())
    .action(async (path: string, flags: WriteFlags & { to: string }) => {
      await write('convert', path, { ...requestFields(flags, {}), to: flags.to }, flags);
    });
}

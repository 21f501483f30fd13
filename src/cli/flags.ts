// Flags that several commands share. Their choices come from the schemas, so that the two cannot drift apart.
import type { TSchema } from '@sinclair/typebox';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Numbers } from '../../schemas/prove.js';
import { FileFields } from '../../schemas/upload.js';
import { Convention, RequestedClaim, Tolerances, VerifyOptions } from '../../schemas/verify.js';
import { type JsonObject, parseObject } from '../base/json-values.js';
import { parseNumber } from '../text/number.js';
import { DEFAULT_TOLERANCE, uniformTolerances } from '../verify/settings.js';
import type { ReportFlags } from './output.js';

export interface SourceFlags extends Pick<FileFields, 'modelFormat' | 'sense'> {
  readonly url?: string;
  readonly options?: JsonObject;
}

export interface VerifyFlags extends SourceFlags, ReportFlags, VerifyOptions, Pick<FileFields, 'solutionFormat'> {
  readonly claim?: RequestedClaim;
  readonly duals?: string;
  readonly convention?: Convention;
  readonly objective?: number;
  readonly status?: string;
}

export interface ProveFlags extends VerifyFlags {
  readonly numbers?: Numbers;
  readonly seconds?: number;
}

export function choiceFlag(flag: string, schema: TSchema, description: string): Option {
  return new Option(flag, description).choices(schema.enum);
}

function finiteNumber(word: string): number {
  const value = parseNumber(word);
  if (value === undefined || !Number.isFinite(value)) throw new InvalidArgumentError('It must be a finite number.');
  return value;
}

function nonNegative(word: string): number {
  const value = finiteNumber(word);
  if (value < 0) throw new InvalidArgumentError('It must not be negative.');
  return value;
}

export function wholeNumber(least: number): (word: string) => number {
  return (word) => {
    if (/^\d+$/.test(word) && Number(word) >= least) return Number(word);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

function jsonObject(text: string): JsonObject {
  const value = parseObject(text);
  if (value) return value;
  throw new InvalidArgumentError('It must be a JSON object.');
}

function inAnyCase(flag: Option): Option {
  const parse = flag.parseArg;
  return flag.argParser((word, earlier) => parse?.(word.toLowerCase(), earlier));
}

const CHECKS = Object.keys(Tolerances.properties);

/** `1e-4` sets every check, and `gap=1e-4` one. A later flag overrides an earlier one. */
function addTolerance(word: string, earlier: VerifyOptions['tolerance']): VerifyOptions['tolerance'] {
  const cut = word.indexOf('=');
  const value = nonNegative(word.slice(cut + 1));
  if (cut < 0) return value;
  const check = word.slice(0, cut);
  if (!CHECKS.includes(check)) throw new InvalidArgumentError(`The checks are ${CHECKS.join(', ')}.`);
  return { ...(typeof earlier === 'number' ? uniformTolerances(earlier) : earlier), [check]: value };
}

export function addSourceFlags(command: Command): Command {
  const { modelFormat, sense } = FileFields.properties;
  return command
    .addOption(choiceFlag('--model-format <format>', modelFormat, "the model's format; detected by default"))
    .addOption(
      choiceFlag('--sense <sense>', sense, "override the model's objective sense, as a solver's command line can"),
    )
    .option('--url <url>', 'run on this service, instead of locally; its token is read from DUALCERT_TOKEN');
}

export function addOptionsFlag(command: Command): Command {
  return command.option(
    '--options <json>',
    "the request's options as JSON; individual flags take precedence",
    jsonObject,
  );
}

/** Adds the flags that describe a single answer, which do not apply to a suite. */
export function addAnswerFlags(command: Command): Command {
  return command
    .option('--duals <file>', "a second file with the solution's duals: SoPlex's, SCIP's, or a table of shadow prices")
    .option('--objective <number>', 'the objective value that the solver reported', finiteNumber)
    .option('--status <word>', "the solver's status; infeasible and unbounded set the default claim");
}

export const addHtmlFlag = (command: Command): Command =>
  command.option('--html <file>', 'also write a self-contained HTML report');

/** Adds the flags for reading a model and an answer, and for the tolerances. */
export function addReadingFlags(command: Command): Command {
  const options = VerifyOptions.properties;
  const { solutionFormat } = FileFields.properties;
  const tolerance =
    `the tolerance for all checks (default ${DEFAULT_TOLERANCE.toExponential()}), or as CHECK=NUMBER for one; ` +
    'may be repeated';
  command
    .addOption(
      inAnyCase(choiceFlag('--convention <name>', Convention, 'the sign convention of y and z in a JSON answer')),
    )
    .option('--tolerance <number>', tolerance, addTolerance)
    .addOption(
      choiceFlag('--measure <figure>', options.measure, 'the error measure that is compared with the tolerance'),
    )
    .option(
      '--digits <count>',
      'the number of significant digits to which the answer was printed',
      wholeNumber(options.digits.minimum ?? 1),
    )
    .addOption(
      choiceFlag(
        '--integers <mode>',
        options.integers,
        'relax or fix the integer variables, to check a dual claim about an integer model',
      ),
    )
    .addOption(
      choiceFlag(
        '--missing <mode>',
        options.missing,
        'how to treat variables and constraints that are missing from the answer',
      ),
    )
    .addOption(choiceFlag('--solution-format <format>', solutionFormat, "the solution's format; detected by default"))
    .option('--json', 'print JSON');
  return addSourceFlags(addOptionsFlag(command));
}

export function addVerifyFlags(command: Command): Command {
  const options = VerifyOptions.properties;
  command
    .addOption(
      choiceFlag(
        '--claim <claim>',
        RequestedClaim,
        'the claim to check; by default the strongest that the answer has data for. "reported" is the ' +
          'strongest that its status asserts',
      ),
    )
    .option('--dimacs', 'add the six DIMACS errors')
    .addOption(
      choiceFlag(
        '--details <level>',
        options.details,
        '"all" lists every constraint and variable, with slacks and prices',
      ),
    )
    .addOption(
      choiceFlag(
        '--multipliers <source>',
        options.multipliers,
        '"estimate" fits multipliers, so that optimality is judged from x alone',
      ),
    )
    .option('--junit <file>', 'also write JUnit XML');
  return addReadingFlags(command);
}

export function addNumbersFlag(command: Command): Command {
  const meaning =
    '"decimal" (the default) reads 0.1 in the model as 1/10, "binary" as the nearest double, and "written" keeps every digit';
  return command.addOption(choiceFlag('--numbers <meaning>', Numbers, meaning));
}

export const addSecondsFlag = (command: Command, work: string): Command =>
  command.option('--seconds <number>', `the time limit in seconds for ${work} (default 120)`, nonNegative);

export const addProveFlags = (command: Command): Command =>
  addSecondsFlag(addNumbersFlag(command), 'the search for a proof');

/** The request fields that the flags give. Values that are set in `options` override those from `--options`. */
export function requestFields({ modelFormat, sense, options: given }: SourceFlags, options: JsonObject): JsonObject {
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged = { ...given, ...Object.fromEntries(set) };
  return { modelFormat, sense, ...(Object.keys(merged).length > 0 && { options: merged }) };
}

export function verifyFields(flags: VerifyFlags, furtherOptions: JsonObject = {}): JsonObject {
  const { claim, convention, objective, status, solutionFormat } = flags;
  const { tolerance, measure, digits, dimacs, details, integers, missing, multipliers } = flags;
  const options = { tolerance, measure, digits, dimacs, details, integers, missing, multipliers, ...furtherOptions };
  return { claim, convention, objective, status, solutionFormat, ...requestFields(flags, options) };
}

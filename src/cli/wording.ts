// The service's messages name a request's fields and options. The command has flags and files in their place.
// Replies are reworded only for people: --json and --csv keep the service's words.
import type { Command } from 'commander';
import type { ProblemFields, Warning } from '../../schemas/problem.js';
import type { Place } from '../base/problem.js';
import { withNameFiles } from '../operations/files/name-files.js';

/** The paths of a job's inputs, by the name of the request's field that each one fills. */
export type Files = Readonly<Record<string, string | undefined>>;

interface Invocation {
  readonly files: Files;
  /** The flags that were given, by their names in camel case. */
  readonly flags: Readonly<Record<string, unknown>>;
}

interface Reply {
  readonly summary?: string;
  readonly claim?: string;
  readonly error?: ProblemFields;
  readonly warnings?: readonly Warning[];
  readonly diagnoses?: readonly { readonly message: string; readonly y?: unknown }[];
  readonly obstacles?: readonly { readonly message: string }[];
  readonly fault?: { readonly message: string };
  readonly report?: Reply;
}

let invocation: Invocation = { files: {}, flags: {} };

/** Call this before a command starts its work. */
export function rememberInvocation(command: Command, files: Files): void {
  invocation = { files, flags: command.opts() };
}

export const inputName = (path: string): string => (path === '-' ? 'standard input' : path);

/** Each of these options is a list, whose flag is repeated for each entry. */
const REPEATED_FLAGS = new Map([
  ['rows', 'row'],
  ['variables', 'variable'],
]);
const flagKeyOf = (setting: string): string => REPEATED_FLAGS.get(setting) ?? setting;
const flagOf = (setting: string): string =>
  `--${flagKeyOf(setting).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Each pattern first skips what is in quotes, since that is the user's text. */
const outsideQuotes = (pattern: RegExp): RegExp => new RegExp(`"[^"]*"|${pattern.source}`, 'g');
const SETTING = outsideQuotes(/(?:\b[Tt]he options? )?`(\w+)`/);

const PHRASES = (
  [
    [/The reply's `point` is/, 'The search found'],
    [/(?<=\b[Ss]et )the claim(?= to ")/, '--claim'],
    [/(?<=check it with )the claim/, '--claim'],
    [/(?<=\bset )the model's sense(?= to ")/, '--sense'],
    [/together with a claim/, 'together with --claim'],
    [/the claim alone is enough for a proof/, 'state the claim with --claim, or leave out the solution file'],
    [/Give x alone to check its feasibility/, 'Set --claim to "primal_feasible" to check the feasibility of x'],
    [/Give x, y or a solution file,/, 'Give a solution file after the model, or JSON with x and y,'],
  ] as const
).map(([pattern, words]) => [outsideQuotes(pattern), words] as const);

function reword(message: string): string {
  return PHRASES.reduce(
    (text, [pattern, words]) => text.replace(pattern, (found) => (found.startsWith('"') ? found : words)),
    message,
  ).replace(SETTING, (found, setting?: string) => (setting === undefined ? found : flagOf(setting)));
}

const keysOf = (pointer = ''): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

/** The flag that gave the value at these keys, if one did. */
function flagAt([field, key]: readonly string[]): string | undefined {
  const { flags } = invocation;
  const setting = field === 'options' ? key : key === 'format' ? `${field}Format` : field;
  if (setting !== undefined && Object.hasOwn(flags, flagKeyOf(setting))) return flagOf(setting);
  return field === 'options' && key !== undefined && Object.hasOwn(flags.options ?? {}, key) ? '--options' : undefined;
}

/** The file that these keys lead into, and the keys that remain inside it. */
function fileAt(keys: readonly string[], files: Files): [path: string | undefined, inside: readonly string[]] {
  const [field, key] = keys;
  const isFile = (name: string | undefined): name is string => typeof files[name ?? ''] === 'string';
  // The duals belong to the solution, and the names of rows and columns to the model.
  if (isFile(field) && isFile(key) && key !== 'model') return [files[key], []];
  if (isFile(field)) return [files[field], keys.slice(key === 'text' ? 2 : 1)];
  // Other fields come from the answer, or from a whole request in the model's place. A solver's file has no field x.
  return [files.solution ?? files.model, keys.length > 1 ? keys : []];
}

/** A message in the command's words, with its place as a flag, or as a file and a line or a path into its JSON. */
function locate(code: string, message: string, { pointer, line }: Place, files: Files): string {
  const sentence = reword(message);
  const keys = keysOf(pointer);
  if (keys.length === 0)
    return line === undefined || /^Line \d/.test(sentence) ? sentence : `${sentence} (line ${line})`;
  const flag = typeof files[keys[0]] === 'string' && keys[1] !== 'format' ? undefined : flagAt(keys);
  if (flag) return sentence.includes(flag) ? sentence : `${sentence} (see ${flag})`;
  // An option that no flag gave has its default, unless a request in a file has a fault there.
  if (keys[0] === 'options' && !code.startsWith('invalid_')) return sentence;
  const [path, inside] = fileAt(keys, withNameFiles<never>(files));
  if (path === undefined) return sentence;
  const file = inputName(path);
  const opening = /^(Line \d+)(?: of the [^:"]+)?:/.exec(sentence);
  if (opening) return `${opening[1]} of ${file}:${sentence.slice(opening[0].length)}`;
  const steps = inside.map((key, k) => (/^\d+$/.test(key) ? `[${key}]` : k > 0 ? `.${key}` : key)).join('');
  return `${sentence} (${line === undefined ? 'in' : `line ${line} of`} ${file}${steps && `, at ${steps}`})`;
}

const NO_PLACE = { pointer: undefined, line: undefined };

export function problemInCommandWords(problem: ProblemFields, files = invocation.files): ProblemFields {
  return { ...problem, ...NO_PLACE, detail: locate(problem.code, problem.detail, problem, files) };
}

function warningInCommandWords(warning: Warning, files: Files): Warning {
  return { ...warning, ...NO_PLACE, message: locate(warning.code, warning.message, warning, files) };
}

/** A copy of a reply or of a suite's case, for a table or a report. */
export function inCommandWords<Given extends object>(given: Given, files = invocation.files): Given {
  const { summary, claim, error, warnings, diagnoses, obstacles, fault, report } = given as Reply;
  const advised = (warning: Warning): Warning =>
    obstacles && claim === 'primal_feasible' && warning.code === 'optimality_not_checked'
      ? {
          ...warning,
          message: `${warning.message} A proof needs no duals, so set --claim to "optimal" to ask for one.`,
        }
      : warning;
  const reworded: Reply = {
    summary: summary && reword(summary),
    error: error && problemInCommandWords(error, files),
    warnings: warnings?.map((warning) => warningInCommandWords(advised(warning), files)),
    diagnoses: diagnoses?.map((diagnosis) => ({
      ...diagnosis,
      message:
        reword(diagnosis.message) + (diagnosis.y === undefined ? '' : ' --json lists the multipliers that pass.'),
    })),
    obstacles: obstacles?.map((obstacle) => ({ ...obstacle, message: reword(obstacle.message) })),
    fault: fault && { ...fault, message: reword(fault.message) },
    report: report && inCommandWords(report, files),
  };
  return { ...given, ...Object.fromEntries(Object.entries(reworded).filter(([, value]) => value !== undefined)) };
}

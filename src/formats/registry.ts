import { ModelFile, type ModelFormatName } from '../../schemas/model.js';
import { validator } from '../base/validate.js';
import type { Numbers } from '../../schemas/prove.js';
import type { SolutionFile } from '../../schemas/verify.js';
import type { Context } from '../base/context.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { describeValue, quote } from '../base/wording.js';
import { multiplyOut } from '../functions/expression/index.js';
import { WrittenDecimals } from '../text/decimals.js';
import { TextSource } from '../text/text-source.js';
import { ARRAY_FORMATS } from './arrays/index.js';
import { CONIC_FORMATS } from './conic/index.js';
import type { ArrayFormat, FileFormat, LoadedModel } from './format.js';
import { LINEAR_FORMATS } from './linear/index.js';
import { parseModelJson, settleDigits } from './mof/parse.js';
import { readMof } from './mof/read.js';
import { NL } from './nl/read.js';
import { modelAsAnswer, refuseAnswerDocument, refuseSolutionText } from './misplaced.js';
import type { ReadOptions, SolutionFormat, SolverAnswer } from './solutions/format.js';
import { SOLUTION_FORMATS, SOLVER_FORMATS } from './solutions/index.js';
import { unlessWarmStart } from './solutions/warm-starts.js';

export const FILE_FORMATS: readonly FileFormat[] = [...LINEAR_FORMATS, ...CONIC_FORMATS, NL];

const checkModelFile = validator(ModelFile, 'invalid_model', '/model');
const namesOf = (formats: readonly { name: string }[]): string => formats.map(({ name }) => name).join(', ');

/** Quotes the start of the text, which reveals a file name that was given in place of the file's content. */
const howItStarts = (text: string): string => `It starts with ${quote(/\S.{0,40}/.exec(text)?.[0] ?? '')}.`;

/** The format that the start of a model file shows, or else its name. */
export function detectFormat(text: string, filename = ''): ModelFormatName | undefined {
  if (/^\s*\{/.test(text)) return 'mof';
  const name = filename.toLowerCase().replace(/\.gz$/, '');
  const byName = FILE_FORMATS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  const shown = FILE_FORMATS.filter((format) => format.recognizes(text));
  const format = shown.length === 1 ? shown[0] : byName;
  return format?.name as ModelFormatName | undefined;
}

/** A file's `text`: a string in a request, or a source that stands for an upload or a file on disk. */
function textSource(text: unknown, field: 'model' | 'solution', key = 'text'): TextSource {
  if (typeof text === 'string' || text instanceof TextSource) return TextSource.of(text);
  const complaint = text === undefined ? 'is required' : `must be a string, got ${describeValue(text)}`;
  const code = field === 'model' ? 'invalid_model' : 'invalid_request';
  throw new Problem(code, `The field "${field}.${key}" ${complaint}.`, { pointer: `/${field}/${key}` });
}

export const isBlank = (text: TextSource): boolean => !/\S/.test(text.head()) && text.isShort();

/** The array form that a model is in, if any. Clarabel's own JSON files do not name theirs. */
function arrayFormatOf({ format, A }: JsonObject): ArrayFormat | undefined {
  const shown = isObject(A) && 'colptr' in A ? 'clarabel' : undefined;
  return ARRAY_FORMATS.find(({ name }) => name === (format ?? shown));
}

/** A model that is JSON itself: arrays, or MathOptFormat. */
function readDocument(parsed: unknown, context: Context): LoadedModel {
  if (!isObject(parsed)) return readMof(parsed, context);
  refuseAnswerDocument(parsed);
  const document = settleDigits(parsed, context);
  const arrays = arrayFormatOf(document);
  if (arrays) return arrays.read({ ...document, format: arrays.name }, context);
  if (document.variables !== undefined || (document.c ?? document.q) === undefined) return readMof(document, context);
  const detail = `A model given as arrays must name its format, which is one of these: ${namesOf(ARRAY_FORMATS)}.`;
  throw new Problem('invalid_model', detail, { pointer: '/model/format' });
}

/** A model's text, with its format if that is named. Clarabel's files are JSON. */
type NamedFile = Omit<ModelFile, 'format'> & { readonly format?: ModelFile['format'] | 'clarabel' };

function readModelText(text: TextSource, file: NamedFile, context: Context): LoadedModel {
  if (isBlank(text)) throw new Problem('invalid_model', 'The model file is empty.', { pointer: '/model/text' });
  const name = file.format ?? detectFormat(text.head());
  const format = FILE_FORMATS.find((candidate) => candidate.name === name);
  const [rows, columns] = (['rows', 'columns'] as const).map((key) => {
    if (file[key] === undefined) return undefined;
    if (format?.takesNameFiles) return textSource(file[key], 'model', key);
    throw new Problem('invalid_model', `Only an .nl model takes its names from "${key}".`, {
      pointer: `/model/${key}`,
    });
  });
  if (name === 'mof' || name === 'clarabel') {
    const document = parseModelJson(text, context, '/model/text');
    return readDocument(name === 'clarabel' && isObject(document) ? { ...document, format: name } : document, context);
  }
  if (format) return format.read(text, context, file.sense !== undefined, { rows, columns });
  const detail =
    `The model's format could not be detected. Set it to one of these: mof, ${namesOf(FILE_FORMATS)}. ` +
    `${howItStarts(text.head())}`;
  throw new Problem('invalid_model', detail, { pointer: '/model/text', line: 1 });
}

function readFile(file: NamedFile, context: Context): LoadedModel {
  const { sense } = file;
  const source = textSource(file.text, 'model');
  const loaded = source.consume(() => {
    try {
      return readModelText(source, file, context);
    } catch (error) {
      if (error instanceof Problem && error.code === 'invalid_model') {
        // A format that was named is questioned only if its first line fails. A conic file, all numbers, always looks
        // like a table.
        const isConic = CONIC_FORMATS.some(({ name }) => name === file.format);
        const fitsItsName = isConic || (file.format !== undefined && error.line !== 1);
        refuseSolutionText(source.head(), fitsItsName || detectFormat(source.head()) !== undefined);
      }
      throw error;
    }
  });
  return sense ? { ...loaded, model: { ...loaded.model, sense } } : loaded;
}

/** Reads a request's `model`, in any of its forms. With `numbers`, it is read for a proof, and has no expressions. */
export function loadModel(input: unknown, context: Context, numbers?: Numbers): LoadedModel {
  if (numbers) {
    const reserve = (bytes: number): void => context.reserve(bytes, 'The model', { pointer: '/model' });
    const written = numbers === 'written' ? new WrittenDecimals(reserve) : undefined;
    const exactly = context.withExactReading({ numbers, written });
    const loaded = loadModel(input, exactly);
    return {
      ...loaded,
      model: multiplyOut(loaded.model, 'Only verify can check an answer to this model. A proof needs', exactly),
    };
  }
  const loaded = loadModelToVerify(input, context);
  if (loaded.unreadObjective) throw loaded.unreadObjective;
  return loaded;
}

/** The same for `verify`, which can judge feasibility even if the model has an `unreadObjective`. */
export function loadModelToVerify(input: unknown, context: Context): LoadedModel {
  if (!isObject(input)) {
    const hint = typeof input === 'string' ? ' Send a file as {"text": "…"}.' : '';
    throw new Problem('invalid_request', `model must be an object, got ${describeValue(input)}.${hint}`, {
      pointer: '/model',
    });
  }
  const { format, text, variables } = input;
  if (format === 'clarabel' && text !== undefined) {
    return readFile({ ...checkModelFile({ ...input, format: undefined }), format }, context);
  }
  if (arrayFormatOf(input) || variables !== undefined || (format ?? text) === undefined) {
    return readDocument(input, context);
  }
  if (format === undefined || format === 'mof' || FILE_FORMATS.some(({ name }) => name === format)) {
    return readFile(checkModelFile(input), context);
  }
  const known = `mof, ${namesOf([...FILE_FORMATS, ...ARRAY_FORMATS])}`;
  const detail = `The model's format, ${describeValue(format)}, is not supported. The supported formats are: ${known}.`;
  throw new Problem('unsupported', detail, { pointer: '/model/format' });
}

/** A model's text can look like a table, so the table format is tried last. */
function detectSolutionFormat(head: string): SolutionFormat {
  const solver = SOLVER_FORMATS.find((known) => known.recognizes(head));
  if (solver) return solver;
  refuseModelText(head);
  const format = SOLUTION_FORMATS.find((known) => known.recognizes(head));
  if (format) return format;
  const advice = head.trimStart().startsWith('{')
    ? 'Give a JSON answer as x and y'
    : `Name its format: ${namesOf(SOLUTION_FORMATS)}`;
  const detail = `The solution's format could not be detected. ${advice}. ${howItStarts(head)}`;
  throw new Problem('invalid_candidate', detail, { pointer: '/solution/text', line: 1 });
}

function refuseModelText(head: string): void {
  const format = detectFormat(head);
  if (format && (format !== 'mof' || /"(?:variables|version|cones?|dims)"\s*:/.test(head)))
    throw modelAsAnswer(format, '/solution/text');
}

/** Reads a solver's solution file as an answer to `loaded`. */
export function readSolution(
  file: SolutionFile,
  loaded: LoadedModel,
  options: ReadOptions,
  context: Context,
): SolverAnswer {
  const text = textSource(file.text, 'solution');
  const duals = file.duals === undefined ? undefined : textSource(file.duals, 'solution', 'duals');
  const read = (): SolverAnswer => {
    if (isBlank(text))
      throw new Problem('invalid_candidate', 'The solution file is empty.', { pointer: '/solution/text', line: 1 });
    return unlessWarmStart(text.head(), context, () => {
      const format = SOLUTION_FORMATS.find(({ name }) => name === file.format) ?? detectSolutionFormat(text.head());
      if (duals && !format.takesDuals) {
        const detail = `A solution file in the ${format.name} format takes no second file of duals.`;
        throw new Problem('invalid_candidate', detail, { pointer: '/solution/duals' });
      }
      return format.read(text, loaded, { ...options, duals }, context);
    });
  };
  return text.consume(() => (duals ? duals.consume(read) : read()));
}

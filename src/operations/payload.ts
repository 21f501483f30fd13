// Builds a request from the bytes of a body or the parts of an upload.
import { FileFields } from '../../schemas/upload.js';
import type { Context } from '../base/context.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { pointerTo, Problem } from '../base/problem.js';
import { validator } from '../base/validate.js';
import { listSome, quote } from '../base/wording.js';
import { parseModelJson } from '../formats/mof/parse.js';
import { detectFormat, isBlank } from '../formats/registry.js';
import { isGurobiJson } from '../formats/solutions/gurobi-json.js';
import { ViprSource } from '../prove/vipr/source.js';
import { toUtf8 } from '../text/decode.js';
import { parseJson } from '../text/json.js';
import { parseNumber } from '../text/number.js';
import { TextSource } from '../text/text-source.js';
import type { Job, Part } from './job.js';
import { type Operation, OPERATIONS } from './table.js';

/** The names of an .nl model's rows and variables, which are fields of the model in JSON. */
const NAME_FILES = ['rows', 'columns'];
const FILES = new Set(['model', ...NAME_FILES, 'solution', 'duals', 'proof']);
/** A part of one of these names overrides the same field inside an uploaded JSON file. Other fields may come once. */
const SETTINGS = new Set(['claim', 'convention', 'objective', 'status', 'options', 'to']);
const ANSWER_FIELDS = ['x', 'y', 'z', 'solution', 'claim', 'status', 'candidates'];

const checkFileFields = validator(FileFields, 'invalid_request');

const givenTwice = (name: string): Problem =>
  new Problem('invalid_request', `The field ${quote(name)} is given twice.`, { pointer: pointerTo('', name) });

function readJson(text: TextSource, pointer: string, context: Context): unknown {
  return text.consume(() => parseJson(text, context, pointer));
}

/** A part that is not a file: JSON, or else a plain string. */
function readPlainPart(text: TextSource, pointer: string, context: Context): unknown {
  if (!/^\s*[^\s{["]/.test(text.head()) && !isBlank(text)) return readJson(text, pointer, context);
  if (!text.isShort()) throw new Problem('invalid_request', 'A part this long must be JSON.', { pointer });
  const word = text.consume(() => text.head().trim());
  if (word === 'true' || word === 'false') return word === 'true';
  return parseNumber(word) ?? word;
}

/** No other format starts with so much white space that its head shows nothing. */
function isJson(text: TextSource, filename = ''): boolean {
  return !/^\s*[^\s{]/.test(text.head()) ? !isBlank(text) : /\.json(\.gz)?$/i.test(filename);
}

/** The fields that a model's file gives: the model, or all those of a whole request. Any but JSON is left unread. */
function readModelFile(
  operation: Operation,
  text: TextSource,
  filename: string | undefined,
  format: string | undefined,
  context: Context,
): JsonObject {
  if (format !== undefined || !isJson(text, filename)) {
    return { model: { format: format ?? detectFormat(text.head(), filename), text } };
  }
  const value = text.consume(() => parseModelJson(text, context, '/model', operation.isExact ?? false));
  return isObject(value) && 'model' in value && !('variables' in value) ? value : { model: value };
}

/** The fields that an answer's file gives: the solution, or all those of a candidate. */
function readSolutionFile(
  text: TextSource,
  filename: string | undefined,
  format: string | undefined,
  context: Context,
): JsonObject {
  const isSolversOwn = !isJson(text, filename) || isGurobiJson(text.head());
  if (format !== undefined || isSolversOwn) return { solution: { format, text } };
  const value = readJson(text, '/solution', context);
  return isObject(value) && !('text' in value) ? value : { solution: value };
}

/** A VIPR certificate, which is left unread; or a proof file, or a saved reply that holds one. */
function readProofFile(text: TextSource, { bytes, filename, reopen }: Part, context: Context): JsonObject {
  if (ViprSource.recognizes(text.head(), filename)) {
    const again = bytes instanceof Uint8Array ? () => bytes : reopen;
    return {
      proof: new ViprSource(text, again && (() => TextSource.decode(again(), context.fork(), { pointer: '/proof' }))),
    };
  }
  const format = detectFormat(text.head());
  if (format !== undefined && format !== 'mof') {
    const detail = `The proof is a model, in the ${format} format. Give the proof file first and the model second.`;
    throw new Problem('invalid_json', detail, { pointer: '/proof' });
  }
  return { proof: readJson(text, '/proof', context) };
}

function withSense(model: unknown, sense: string): unknown {
  if (!isObject(model)) return model;
  if ('text' in model || model.format === 'matrix') return { ...model, sense };
  if (isObject(model.objective)) return { ...model, objective: { ...model.objective, sense } };
  throw new Problem('invalid_request', 'The objective sense cannot be overridden for a model in this form.', {
    pointer: '/sense',
  });
}

function withDuals(solution: unknown, duals: unknown): JsonObject {
  if (isObject(solution) && solution.duals !== undefined) throw givenTwice('duals');
  if (isObject(solution)) return { ...solution, duals };
  const detail = "A duals file goes with a solver's own solution file. In a JSON answer, give the duals as y.";
  throw new Problem('invalid_request', detail, { pointer: '/duals' });
}

/** Where only a model is needed, a file with a complete verify request is reduced to its model. */
function withoutAnswer(fields: JsonObject, context: Context): JsonObject {
  if (!ANSWER_FIELDS.some((name) => name in fields)) return fields;
  const unused = Object.keys(fields).filter((name) => name !== 'model');
  const message = `The model's file is a request to verify. Only its model is used, and not ${listSome(unused, quote)}.`;
  context.warn('answer_ignored', message, { pointer: '/model' });
  return { model: fields.model };
}

function assemble(operation: Operation, parts: readonly Part[], values: JsonObject, context: Context): JsonObject {
  const given = new Map(Object.entries(values).filter(([, value]) => value !== undefined));
  const names = new Set(given.keys());
  for (const { name } of parts) if (names.size === names.add(name).size) throw givenTwice(name);

  // What is read here stays in memory, so the limit on a body applies to the total, after decompression.
  let held = 0;
  const read = <Value>({ name, bytes, size }: Part, reader: (text: TextSource) => Value): Value => {
    const text = TextSource.decode(bytes, context, { pointer: pointerTo('', name) }, size);
    const value = reader(text);
    context.checkLimit('bodyBytes', (held += text.bytesRead), 'The upload');
    return value;
  };
  for (const part of parts.filter(({ name }) => !FILES.has(name))) {
    given.set(
      part.name,
      read(part, (text) => readPlainPart(text, pointerTo('', part.name), context)),
    );
  }
  const { modelFormat, solutionFormat, sense, ...plainFields } = checkFileFields(Object.fromEntries(given));

  const readFile = (part: Part, text: TextSource): JsonObject => {
    const { name, filename } = part;
    if (name === 'proof') return readProofFile(text, part, context);
    if (name === 'duals' || NAME_FILES.includes(name)) return { [name]: text };
    if (name === 'solution') return readSolutionFile(text, filename, solutionFormat, context);
    const fields = readModelFile(operation, text, filename, modelFormat, context);
    return operation.ignoresAnswer ? withoutAnswer(fields, context) : fields;
  };
  const fields = new Map<string, unknown>();
  for (const part of parts.filter(({ name }) => FILES.has(name))) {
    for (const [name, value] of Object.entries(read(part, (text) => readFile(part, text)))) {
      if (fields.has(name)) throw givenTwice(name);
      fields.set(name, value);
    }
  }
  for (const [name, value] of Object.entries(plainFields)) {
    const earlier = fields.get(name);
    if (fields.has(name) && !SETTINGS.has(name)) throw givenTwice(name);
    fields.set(name, isObject(earlier) && isObject(value) ? { ...earlier, ...value } : value);
  }
  if (fields.has('duals')) fields.set('solution', withDuals(fields.get('solution'), fields.get('duals')));
  fields.delete('duals');
  for (const name of NAME_FILES) {
    const model = fields.get('model');
    if (!fields.has(name) || !isObject(model) || !('text' in model)) continue;
    fields.set('model', { ...model, [name]: fields.get(name) });
    fields.delete(name);
  }
  if (sense !== undefined && fields.has('model')) fields.set('model', withSense(fields.get('model'), sense));
  return Object.fromEntries(fields);
}

export function readPayload({ operation, payload }: Pick<Job, 'operation' | 'payload'>, context: Context): unknown {
  if ('parts' in payload) return assemble(OPERATIONS[operation], payload.parts, payload.fields ?? {}, context);
  return parseModelJson(toUtf8(payload.body, context, {}), context, '', OPERATIONS[operation].isExact ?? false);
}

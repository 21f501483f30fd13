// Drives the JSON reader through a text that may hold a model. Variables, constraints and terms are packed into arrays
// as they are read. Nothing is validated here: keys come in any order, and a fault in the JSON is reported before any
// in the model.
import type { Context } from '../../base/context.js';
import { isObject, type JsonObject } from '../../base/json-values.js';
import { Token } from '../../text/json-kernel.js';
import type { RoundedNumber } from '../../text/json-scanner.js';
import { JsonReader } from '../../text/json.js';
import { NameTable } from '../../text/name-table.js';
import { TextSource } from '../../text/text-source.js';
import { PackedConstraints } from './packed-constraints.js';
import { IN_THE_MODEL, TermPacker } from './packed-terms.js';
import { PackedVariables } from './packed-variables.js';

/** The keys under which a parsed model carries what is no part of its JSON. A copy made by spreading keeps them. */
const PACKER = Symbol('packer');
const ROUNDED = Symbol('rounded');

/** A model's first number that a double cannot hold, and the way to parse the model again. */
interface Rounding extends RoundedNumber {
  parseAgain(context: Context): JsonObject;
}

/** The fields of a request that hold numbers and are not its model. */
const ANSWER_FIELDS = new Set(['x', 'y', 'z', 'zl', 'zq', 'zs', 'status', 'candidates', 'options', 'proof']);

/** Reads the members of one document. Its functions and its variables share one table of names. */
export class DocumentPacker {
  readonly names = new NameTable();
  objectiveTerms: TermPacker | undefined;
  constraints: PackedConstraints | undefined;
  taken = false;
  private atWork: TermPacker | undefined;

  constructor(private readonly json: JsonReader) {}

  member(key: string): unknown {
    const { json, names } = this;
    json.beforeMove = () => this.settle();
    let value: unknown;
    if (key === 'objective')
      value = this.withFunction((this.atWork = this.objectiveTerms = new TermPacker(json, names, false)));
    else if (json.peek() !== Token.OpenArray) value = json.value();
    else if (key === 'variables') value = new PackedVariables(json, names);
    else {
      const terms = (this.atWork = new TermPacker(json, names, true));
      value = this.constraints = new PackedConstraints(terms);
      this.constraints.read(() => this.withFunction(terms));
    }
    this.settle();
    this.atWork = undefined;
    return value;
  }

  /** Reads the objective or a constraint as an object, with the terms of its function packed. */
  private withFunction(terms: TermPacker): unknown {
    const { json } = this;
    const readField = (key: string): unknown =>
      /^(?:affine_|quadratic_)?terms$/.test(key) ? terms.readTerms(key === 'quadratic_terms') : json.value();
    return json.objectWith((key) => (key === 'function' ? json.objectWith(readField) : json.value()));
  }

  private settle(): void {
    const { names, json } = this;
    this.atWork?.settle();
    json.context.checkLimit('variables', names.size, 'The model', IN_THE_MODEL);
    json.context.checkMemory(
      2 * (names.spelling.length + (this.constraints?.textBytes ?? 0)),
      'The model',
      IN_THE_MODEL,
    );
  }
}

/** Reads an object that may be a model. `readOther` takes the members that MathOptFormat does not pack. */
function readModel(
  json: JsonReader,
  watch: Watch,
  parseAgain: Rounding['parseAgain'],
  readOther: (key: string) => unknown,
): unknown {
  let packer: DocumentPacker | undefined;
  const value = json.objectWith((key) => {
    const isPacked =
      key === 'variables' || key === 'constraints' || (key === 'objective' && json.peek() === Token.OpenObject);
    return isPacked ? watch(() => (packer ??= new DocumentPacker(json)).member(key)) : readOther(key);
  });
  return isObject(value) && (packer ?? json.rounded)
    ? Object.assign(value, { [PACKER]: packer, [ROUNDED]: json.rounded && { ...json.rounded, parseAgain } })
    : value;
}

/** A model's `text`. A long one goes to its reader as bytes. */
function readFile(json: JsonReader): unknown {
  if (json.peek() !== Token.Piece) return json.value();
  const chunks = json.stringChunks();
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  return TextSource.decode(chunks, json.context, { pointer: '/model/text' }, size);
}

function readWhole(text: TextSource, context: Context): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let chunk; (chunk = text.next()); chunks.push(Buffer.from(chunk))) {
    context.reserve(chunk.length, 'The JSON', IN_THE_MODEL);
  }
  return Buffer.concat(chunks);
}

type Watch = (read: () => unknown) => unknown;

/**
 * `parseJson` for a model, or for a request with one under `model`. A MathOptFormat document comes out packed: only
 * `readMof` can take it, and only once. A request's options may come after its model, so with
 * `watchesDigits` the text is kept, for `settleDigits` to go back to.
 */
export function parseModelJson(
  text: Uint8Array | TextSource,
  context: Context,
  pointer = '',
  watchesDigits = context.exact?.numbers === 'decimal',
): unknown {
  const kept = watchesDigits && !context.exact && text instanceof TextSource ? readWhole(text, context) : text;
  const json = new JsonReader(kept, context, pointer);
  const parseAgain = (exactly: Context): JsonObject => parseModelJson(kept, exactly, pointer) as JsonObject;
  const parseModelAgain = (exactly: Context): JsonObject => parseAgain(exactly).model as JsonObject;
  const watch: Watch = watchesDigits ? (read) => json.watchDigits(read) : (read) => read();
  const readField = (): unknown => watch(() => json.value());
  const readOther = (key: string): unknown => {
    if (key === 'model')
      return readModel(json, watch, parseModelAgain, (field) => (field === 'text' ? readFile(json) : readField()));
    return ANSWER_FIELDS.has(key) || key === 'objective' ? json.value() : readField();
  };
  return json.document(() => readModel(json, watch, parseAgain, readOther));
}

/** What was packed of a document, if it was parsed here. Reading it uses up its terms. */
export function takePacker(document: object): DocumentPacker | undefined {
  const packer = (document as { [PACKER]?: DocumentPacker })[PACKER];
  if (packer?.taken) throw new Error('A packed document can be read only once.');
  if (packer) packer.taken = true;
  return packer;
}

/** Where a model's JSON has a number that a double cannot hold, warns of it, or as `written` parses the model again. */
export function settleDigits(model: JsonObject, context: Context): JsonObject {
  const rounding = (model as { [ROUNDED]?: Rounding })[ROUNDED];
  if (!rounding) return model;
  const { note, line } = rounding;
  if (context.exact?.numbers === 'decimal')
    context.warn('numbers_rounded', `Line ${line}: ${note}`, { ...IN_THE_MODEL, line });
  if (!context.exact?.written) return model;
  // The request may have set the sense since the first parse.
  const again = rounding.parseAgain(context);
  if (isObject(again.objective) && isObject(model.objective)) again.objective.sense = model.objective.sense;
  return { ...model, ...again, ...('sense' in model && { sense: model.sense }) };
}

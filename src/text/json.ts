import type { Context } from '../base/context.js';
import type { JsonObject } from '../base/json-values.js';
import { pointerTo, type Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { STEP, Token, WORDS } from './json-kernel.js';
import { JsonScanner } from './json-scanner.js';
import type { TextSource } from './text-source.js';

const { OpenObject, OpenArray, CloseObject, CloseArray, Null, True, False, Number: NumberToken } = Token;

// Hard limits of the JavaScript engine's arrays and objects, which no setting can raise.
const MOST_ENTRIES = 100_000_000;
const MOST_KEYS = 8_000_000;
/** An array up to this long is left to its reader, whose error says what the entries are. */
const UNCHECKED_ENTRIES = 2 ** 24;
/** After this many containers, a text that is in memory is searched for more. */
const MANY_CONTAINERS = 2 ** 18;
/** The memory that strings take is claimed in amounts of at least this. */
const STRING_BYTES_PER_CLAIM = 2 ** 24;

/** Reads the value of one member of an object. */
export type MemberReader = (key: string) => unknown;

/**
 * Counts, from a place between tokens on and up to `most` + 1, the entries of arrays that no format takes from the
 * tape: arrays, and objects whose first key does not start as any word does.
 */
function countPlainEntries(text: Uint8Array, most: number): number {
  const [quote, comma, openArray, backslash, openObject] = Buffer.from('",[\\{');
  const startsWord = new Uint8Array(2 ** 16);
  for (const word of WORDS) if (word) startsWord[(word.charCodeAt(0) << 8) | word.charCodeAt(1)] = 1;
  let found = 0;
  let entryOpened = false;
  for (let at = 0, before = 0; at < text.length && found <= most; at++) {
    const byte = text[at];
    if (byte <= 0x20) continue;
    const isEntry = before === comma || before === openArray;
    if (entryOpened && !(byte === quote && startsWord[(text[at + 1] << 8) | text[at + 2]])) found++;
    if (isEntry && byte === openArray) found++;
    entryOpened = isEntry && byte === openObject;
    if (byte === quote) for (at++; at < text.length && text[at] !== quote; at++) at += Number(text[at] === backslash);
    before = byte;
  }
  return found;
}

/**
 * Builds values from a scanner's tokens. A format drives it: it may have any value built, walk an object or an array
 * with readers of its own, or take tokens straight from the tape.
 */
export class JsonReader extends JsonScanner {
  /** The key or index of the value being read, in each open container. */
  private readonly path: (string | number)[] = [];
  private readonly readAnyMember: MemberReader = () => this.value();
  private containers = 0;
  private searchedAhead = false;
  private stringBytes = 0;

  /** Reads the whole text, whose one value `read` takes. */
  document<Value>(read: () => Value): Value {
    const value = read();
    this.peek();
    return value;
  }

  /** The next value, as `JSON.parse` would give it. */
  value(): unknown {
    const kind = this.peek();
    if (kind === OpenObject) return this.object();
    if (kind === OpenArray) return this.array();
    if (kind < Null || kind > NumberToken) return this.claimedString();
    const value = kind === NumberToken ? this.numberAt(this.at) : kind === True || (kind === False ? false : null);
    this.at += STEP;
    return value;
  }

  /** The next value, which is the member `key` of an object that the caller takes from the tape. */
  member(key: string): unknown {
    this.path.push(key);
    const value = this.value();
    this.path.pop();
    return value;
  }

  /** The next value. If it is an object, `readMember` reads the value of each of its keys. */
  objectWith(readMember: MemberReader): unknown {
    return this.peek() === OpenObject ? this.object(readMember) : this.value();
  }

  /** Walks the next value, which is an array. `readEntry` takes one entry, and finds all of a short one on the tape. */
  entries(readEntry: (index: number) => void): void {
    const { path } = this;
    const depth = this.open();
    for (let index = 0; this.readAhead() !== CloseArray; index++) {
      path[depth] = index;
      readEntry(index);
    }
    this.close();
  }

  private object(readMember = this.readAnyMember): JsonObject {
    const object: JsonObject = {};
    const depth = this.open();
    for (let keys = 1; this.peek() !== CloseObject; keys++) {
      const key = this.claimedString();
      this.path[depth] = key;
      if (keys > MOST_KEYS) throw this.beyondEngine(`an object of more than ${MOST_KEYS} keys`);
      if (!(key in object)) object[key] = readMember(key);
      else if (Object.hasOwn(object, key)) throw this.repeatedKey(key);
      else {
        const value = readMember(key);
        Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
      }
    }
    this.close();
    return object;
  }

  private array(): unknown[] {
    const { rows, nonzeros } = this.context.limits;
    const longest = Math.min(Math.max(UNCHECKED_ENTRIES, rows + 1, nonzeros), MOST_ENTRIES);
    const depth = this.open();
    const array: unknown[] = this.peek() === NumberToken ? this.leadingNumbers(longest) : [];
    while (array.length <= longest && this.peek() !== CloseArray) {
      this.path[depth] = array.length;
      array.push(this.value());
    }
    if (array.length > longest) {
      this.context.checkLimit('nonzeros', longest + 1, 'An array in the JSON', this.place);
      throw this.beyondEngine(`an array of more than ${MOST_ENTRIES} entries`);
    }
    this.close();
    return array;
  }

  /** The numbers that an array starts with. Growing one long array costs as much as reading it, so tapes are joined. */
  private leadingNumbers(longest: number): number[] {
    const first = this.numbersOnTape();
    if (this.peek() !== NumberToken) return first;
    const runs: number[][] = [];
    for (let length = first.length; length <= longest && this.peek() === NumberToken;) {
      length += runs[runs.push(this.numbersOnTape()) - 1].length;
    }
    return first.concat(...runs);
  }

  /** A loop that sees nothing but numbers lets the engine store them unboxed. */
  private numbersOnTape(): number[] {
    const { tape, numbers, at } = this;
    let end = at;
    while (tape[end] === NumberToken) end += STEP;
    const run = new Array<number>((end - at) / STEP);
    for (let k = 0; k < run.length; k++) run[k] = numbers[(at >> 1) + 1 + 2 * k];
    this.at = end;
    return run;
  }

  private claimedString(): string {
    const text = this.string();
    if ((this.stringBytes += text.length) < STRING_BYTES_PER_CLAIM) return text;
    this.context.reserve(this.stringBytes, 'The JSON', this.place);
    this.stringBytes = 0;
    return text;
  }

  /** Moves past an opening bracket, and gives the container's place in `path`. */
  private open(): number {
    if (++this.containers > Math.min(MANY_CONTAINERS, this.context.limits.jsonContainers)) this.checkContainers();
    this.at += STEP;
    return this.path.push(0) - 1;
  }

  private close(): void {
    this.at += STEP;
    this.path.pop();
  }

  /** Megabytes of `{},` that are already in memory are refused before they are built. */
  private checkContainers(): void {
    const most = this.context.limits.jsonContainers;
    let total = this.containers;
    if (!this.searchedAhead && total <= most) {
      this.searchedAhead = true;
      total += countPlainEntries(this.unread(), most - total);
    }
    if (total > most) this.context.checkLimit('jsonContainers', total, 'The JSON', this.place);
  }

  private repeatedKey(key: string): Problem {
    const cause = `the key ${quote(key)} is repeated in one object, so one value would be lost`;
    return this.problem(Math.max(0, this.tape[this.at - STEP + 1] - 1), cause, pointerTo(this.pointer, ...this.path));
  }
}

/**
 * Parses valid UTF-8 to the values of `JSON.parse`, but that bare `Infinity`, `-Infinity` and `NaN` are numbers, and a
 * repeated key is an error. Errors point at `pointer`, the place of this text in a request.
 */
export function parseJson(text: Uint8Array | TextSource, context: Context, pointer = ''): unknown {
  const json = new JsonReader(text, context, pointer);
  return json.document(() => json.value());
}

import { constants } from 'node:buffer';
import type { Context, ExactReading } from '../base/context.js';
import { type Place, Problem } from '../base/problem.js';
import { lastDecimal, scanDecimal } from './decimal.js';
import { roundingNote } from './decimals.js';
import { EXPECTATIONS, stringFault, unexpectedCause } from './json-faults.js';
import { type JsonKernel, jsonKernel, STEP, Token, WORDS } from './json-kernel.js';
import type { TextSource } from './text-source.js';
import { textOf } from './utf8.js';

const { More, Fault, Piece } = Token;

/** The deepest nesting that the stacks of the kernel and the engine allow, whatever the settings say. */
const DEEPEST = 1000;
/** `readAhead` puts at least this much of the text on the tape. */
const AHEAD_BYTES = 8 * 1024;
/** A window keeps this much before its first token, which an error may look back on. */
const BEHIND_BYTES = 2;
/** This many bytes of white space are allowed per token, beyond the limit on a line. */
const BYTES_PER_TOKEN = 256;

/** A number with more digits than the shortest decimal of the double that it is read as. */
export interface RoundedNumber {
  readonly note: string;
  readonly line: number;
}

/** Reads JSON a window at a time, and shows its tokens on a tape. Positions hold until `peek` or `readAhead` is called. */
export class JsonScanner {
  /** The next token, as an index of `tape`. A reader moves it on by `STEP`. */
  at = 0;
  readonly tape: Int32Array;
  readonly numbers: Float64Array;
  readonly bytes: Buffer;
  readonly context: Context;
  readonly pointer: string;
  /** Roughly how many bytes the text has, or 0. It is a hint for preallocation. */
  readonly size: number;
  /** Called while the bytes of the tokens read so far are still there. */
  beforeMove: (() => void) | undefined;
  /** The first rounded number among those that were watched. */
  rounded: RoundedNumber | undefined;
  private readonly kernel: JsonKernel;
  private readonly source: TextSource | undefined;
  private readonly whole: Uint8Array | undefined;
  /** What has come from the source and is not yet in the window. */
  private pending: Uint8Array | undefined;
  private length = 0;
  /** The tape's last token, which is `More`, `End` or `Fault`. */
  private last = 0;
  /** Where the window starts. */
  private offset = 0;
  private line = 1;
  private column = 1;
  /** A token that starts after this has less than `AHEAD_BYTES` on the tape behind it. */
  private lastRoomyStart = 0;
  private blankBytes = 0;
  private watchedFrom = -1;

  /** `text` is valid UTF-8. Errors point at `pointer`, its place in a request. */
  constructor(text: Uint8Array | TextSource, context: Context, pointer: string) {
    const whole = text instanceof Uint8Array;
    this.kernel = jsonKernel();
    this.tape = this.kernel.tape;
    this.numbers = this.kernel.numbers;
    this.bytes = this.kernel.bytes;
    this.context = context;
    this.pointer = pointer;
    this.source = whole ? undefined : text;
    this.pending = whole ? text : text.next();
    this.whole = whole ? text : undefined;
    this.size = whole ? text.length : (text.size ?? 0);
    this.kernel.exports.begin(Math.min(context.limits.jsonDepth, DEEPEST));
    this.fill(0);
  }

  get place(): Place {
    return { pointer: this.pointer || undefined };
  }

  /** The kind of the next token. A fault in the text is thrown when it is reached. */
  peek(): number {
    const kind = this.tape[this.at];
    return kind > Fault ? kind : this.peekPastTape();
  }

  /** `peek`, for a reader that wants to see a whole short value on the tape. If a value is not all there, `More` is in it. */
  readAhead(): number {
    if (this.tape[this.at + 1] > this.lastRoomyStart) this.move();
    return this.peek();
  }

  numberAt(at: number): number {
    return this.numbers[(at >> 1) + 1];
  }

  /** Whether a token is a whole value that is known to be well formed, and so may be passed over. */
  isSimpleAt(at: number): boolean {
    const kind = this.tape[at];
    // An escape is checked only when it is undone.
    if (kind === Token.String && this.tape[at + 3] !== 0) this.textAt(at);
    return kind >= Token.Null;
  }

  /** The string, word or piece that a token is. */
  textAt(at: number): string {
    const { tape, bytes } = this;
    if (tape[at] > Token.String) return WORDS[tape[at]];
    const written = textOf(bytes, tape[at + 1], tape[at + 2]);
    try {
      return tape[at + 3] === 0 ? written : JSON.parse(`"${written}"`);
    } catch {
      throw this.badString(tape[at + 1]);
    }
  }

  /** Reads the next token, which is a string or its first piece. */
  string(): string {
    let text = '';
    for (; this.peek() === Piece; this.at += STEP) text = this.join(text, this.textAt(this.at));
    const end = this.textAt(this.at);
    this.at += STEP;
    return text === '' ? end : this.join(text, end);
  }

  /** `string` as UTF-8, in chunks of whole characters. No long string is made. */
  stringChunks(): Uint8Array[] {
    const { tape, kernel } = this;
    const chunks: Uint8Array[] = [];
    // A cut may part the two escapes of a surrogate pair.
    let halfPair = '';
    for (let isLast = false; !isLast; this.at += STEP) {
      isLast = this.peek() !== Piece;
      const length = halfPair ? -1 : kernel.exports.unescape(tape[this.at + 1], tape[this.at + 2]);
      const text: string = length < 0 ? halfPair + this.textAt(this.at) : '';
      halfPair = !isLast && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      const chunk =
        length < 0
          ? Buffer.from(halfPair ? text.slice(0, -1) : text)
          : Buffer.from(kernel.unescaped.subarray(0, length));
      this.context.reserve(chunk.length, 'A string in the JSON', this.place);
      chunks.push(chunk);
    }
    return chunks;
  }

  /** Looks for a `rounded` number among the tokens that `read` takes. */
  watchDigits<Value>(read: () => Value): Value {
    this.watchedFrom = this.at;
    const value = read();
    this.checkDigits();
    this.watchedFrom = -1;
    return value;
  }

  /** The text from the next token on, if all of it is in memory; else nothing. */
  unread(): Uint8Array {
    return this.whole?.subarray(this.offset + this.tape[this.at + 1]) ?? new Uint8Array();
  }

  /** The line of the token that `peek` has shown. It is counted through the window, so ask seldom. */
  nextLine(): number {
    return this.positionOf(this.tape[this.at + 1]).line;
  }

  /** An `invalid_json` error at byte `at` of the window. `cause` has no full stop. */
  problem(at: number, cause: string, pointer = this.pointer): Problem {
    const { line, column } = this.positionOf(at);
    const detail = `The JSON is not valid at line ${line}, column ${column}: ${cause}.`;
    return new Problem('invalid_json', detail, { pointer: pointer || undefined, line });
  }

  beyondEngine(excess: string): Problem {
    return new Problem('too_large', `The JSON has ${excess}, which is over a fixed limit.`, this.place);
  }

  private peekPastTape(): number {
    while (this.tape[this.at] === More) this.move();
    if (this.tape[this.at] === Fault) throw this.fault();
    return this.tape[this.at];
  }

  /** Drops the tokens that have been read, and their text, to make room for more. */
  private move(): void {
    const { tape, at, last } = this;
    this.beforeMove?.();
    this.checkDigits();
    const dropped = Math.max(0, tape[at + 1] - BEHIND_BYTES);
    this.refuseFloodOfBlanks(dropped);
    ({ line: this.line, column: this.column } = this.positionOf(dropped));
    this.bytes.copyWithin(0, dropped, this.length);
    this.length -= dropped;
    this.offset += dropped;
    tape.copyWithin(0, at, last + STEP);
    this.last -= at;
    this.at = 0;
    for (let token = 0; token <= this.last; token += STEP) {
      tape[token + 1] -= dropped;
      if (tape[token] >= Token.String || tape[token] === Piece) tape[token + 2] -= dropped;
    }
    if (this.watchedFrom >= 0) this.watchedFrom = 0;
    this.fill(tape[this.last + 1]);
  }

  private refuseFloodOfBlanks(bytesRead: number): void {
    const { tape, at } = this;
    let blanks = bytesRead - (BYTES_PER_TOKEN * at) / STEP;
    for (let token = 0; token < at && blanks > 0; token += STEP) {
      if (tape[token] === Token.String || tape[token] === Piece) blanks -= tape[token + 2] - tape[token + 1];
    }
    this.blankBytes += Math.max(0, blanks);
    this.context.checkLimit('lineBytes', this.blankBytes, 'The amount of white space in the JSON', this.place);
  }

  /** Fills the window, and puts its tokens from byte `from` on the tape. */
  private fill(from: number): void {
    const { bytes, kernel } = this;
    while (this.pending && this.length < kernel.windowBytes) {
      const { pending } = this;
      const taken = Math.min(pending.length, kernel.windowBytes - this.length);
      bytes.set(taken < pending.length ? pending.subarray(0, taken) : pending, this.length);
      this.length += taken;
      this.pending = taken < pending.length ? pending.subarray(taken) : this.source?.next();
    }
    bytes[this.length] = 0;
    const first = this.last;
    this.last = kernel.exports.tokenize(from, this.length, !this.pending, first);
    if (this.context.exact?.written) this.readAsWritten(first, this.context.exact.written);
    this.lastRoomyStart = this.tape[this.last] === More ? this.length - AHEAD_BYTES : this.length;
  }

  private join(text: string, piece: string): string {
    const length = text.length + piece.length;
    const most = constants.MAX_STRING_LENGTH;
    if (length > most) throw new Problem('too_large', `A string cannot be longer than ${most} bytes.`, this.place);
    this.context.checkMemory(length, 'A string in the JSON', this.place);
    return text + piece;
  }

  /** Replaces each number on the tape, from this token on, with the double that stands for all of its digits. */
  private readAsWritten(first: number, written: NonNullable<ExactReading['written']>): void {
    const { tape, bytes } = this;
    for (let token = first; token < this.last; token += STEP) {
      const value = tape[token] === Token.Number ? scanDecimal(bytes, tape[token + 1], this.length) : NaN;
      if (Number.isNaN(value)) continue;
      this.numbers[(token >> 1) + 1] = written.read(bytes, tape[token + 1], lastDecimal.end, value);
    }
  }

  private checkDigits(): void {
    const { tape, bytes } = this;
    for (let token = this.watchedFrom; token >= 0 && token < this.at && !this.rounded; token += STEP) {
      if (tape[token] !== Token.Number) continue;
      const start = tape[token + 1];
      const value = scanDecimal(bytes, start, this.length);
      const note = roundingNote(bytes, start, lastDecimal.end, value);
      if (note) this.rounded = { note, line: this.positionOf(start).line };
    }
  }

  private positionOf(at: number): { line: number; column: number } {
    const { exports } = this.kernel;
    exports.advance(at, this.line, this.column);
    return { line: exports.line.value, column: exports.column.value };
  }

  private badString(start: number): Problem {
    const { at, cause } = stringFault(this.bytes.subarray(0, this.length), start);
    return this.problem(at, cause);
  }

  private fault(): Problem {
    const at = this.tape[this.at + 1];
    const expected = EXPECTATIONS[this.tape[this.at + 2]];
    if (expected === 'string goes on') return this.badString(at);
    if (expected === 'shorter number') return this.beyondEngine('a number of more than 32768 characters');
    if (expected === 'fewer levels') {
      const { jsonDepth } = this.context.limits;
      if (jsonDepth < DEEPEST) this.context.checkLimit('jsonDepth', jsonDepth + 1, 'The JSON', this.place);
      const detail =
        `The JSON has more than ${DEEPEST} levels of nesting, which is the most that DUALCERT_MAX_JSON_DEPTH can allow. ` +
        'A nonlinear function may be of any depth if its terms are entries of node_list.';
      return new Problem('too_large', detail, this.place);
    }
    return this.problem(at, unexpectedCause(this.bytes.subarray(0, this.length), at, expected));
  }
}

import { isAscii } from 'node:buffer';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { CHUNK_BYTES } from './chunks.js';
import { readDecimal } from './decimal.js';
import { roundingNote } from './decimals.js';
import { numberFault, parseNumber } from './number.js';
import type { TextSource } from './text-source.js';
import { asBuffer, textOf } from './utf8.js';

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
/** This byte and those below it separate words. */
export const SPACE = 32;
export const LOWER_CASE_BIT = 32;

/** Readers may load a few words past the end of a window. */
const SLACK = 16;
/** Beyond the limit on a line, each word that is read allows this many more bytes. */
const BYTES_PER_WORD = 256;
const NOTHING = Buffer.alloc(0);

export interface FileRole {
  /** The code of errors in the text. */
  readonly code: Problem['code'];
  readonly pointer: string;
}

export const MODEL_FILE: FileRole = { code: 'invalid_model', pointer: '/model/text' };
export const SOLUTION_FILE: FileRole = { code: 'invalid_candidate', pointer: '/solution/text' };

/** Text pasted from a page has no-break spaces and true minus signs, which would pass for parts of names. */
function withPlainMarks(piece: Uint8Array): Uint8Array {
  if (isAscii(piece)) return piece;
  const text = asBuffer(piece).toString();
  return Buffer.from(text.replace(/[\u00a0\u2000-\u200b\u202f\ufeff]/g, ' ').replaceAll('\u2212', '-'));
}

/** The part of a text that is being read, as bytes, and the line that errors point at. Scanners build on it. */
export class TextWindow {
  /** The window is the first `length` of these. A line feed follows the last byte of the text, if it lacks one. */
  bytes: Buffer = NOTHING;
  length = 0;
  /** The line, from 1, that has been reached. */
  line = 0;
  /** How many bytes of the text the window has left behind. */
  offset = 0;
  /** Set when the last window is reached, if no line break ends the text. */
  endsMidLine = false;
  /** Replaces `wordCount`, for a reader that knows better how much of what it has read was worth reading. */
  countWords: (() => number) | undefined;
  /** Scanners count here the words that mean something, so that a flood of blanks and comments can be refused. */
  protected wordCount = 0;
  private filled = 0;
  private chunk: Uint8Array | undefined = NOTHING;
  private chunkUsed = 0;
  private warnedOfRounding = false;

  constructor(
    private readonly source: TextSource,
    readonly context: Context,
    private readonly role: FileRole,
  ) {}

  place(line = this.line): { pointer: string; line: number } {
    return { pointer: this.role.pointer, line: Math.max(line, 1) };
  }

  /** An error at a line. `cause` is a clause with no full stop. */
  problem(cause: string, code = this.role.code, line = this.line): Problem {
    const place = this.place(line);
    return new Problem(code, `Line ${place.line}: ${cause}.`, place);
  }

  textAt(start: number, end: number): string {
    return textOf(this.bytes, start, end);
  }

  /** Whether these bytes are this ASCII word, which is given in lower case, in any case. */
  spells(start: number, end: number, word: string): boolean {
    if (end - start !== word.length) return false;
    for (let k = 0; k < word.length; k++) {
      const byte = this.bytes[start + k];
      if ((byte >= 0x41 && byte <= 0x5a ? byte | LOWER_CASE_BIT : byte) !== word.charCodeAt(k)) return false;
    }
    return true;
  }

  /** The number that these bytes spell, which may be infinite or NaN; undefined if they are no number. */
  numberOrNothingAt(start: number, end: number): number | undefined {
    const plain = readDecimal(this.bytes, start, end);
    const value = Number.isNaN(plain) ? parseNumber(this.textAt(start, end)) : plain;
    return this.context.exact && value !== undefined ? this.readExactly(start, end, value) : value;
  }

  /** The same, with an error for what is no number. */
  numberAt(start: number, end: number): number {
    const value = this.numberOrNothingAt(start, end);
    if (value === undefined) throw this.problem(numberFault(this.textAt(start, end)));
    return value;
  }

  /** In a model that is read for a proof: the double that stands for these bytes, whose nearest double is `value`. */
  protected readExactly(start: number, end: number, value: number): number {
    const { exact } = this.context;
    if (exact?.written) return exact.written.read(this.bytes, start, end, value);
    const note = exact?.numbers === 'decimal' && !this.warnedOfRounding && roundingNote(this.bytes, start, end, value);
    if (!note) return value;
    this.warnedOfRounding = true;
    this.context.warn('numbers_rounded', `Line ${this.place().line}: ${note}`, this.place());
    return value;
  }

  /**
   * Moves the window on, keeping its bytes from `keepFrom` up to `keepTo`, which then start it. It will end after a line break, or with
   * `'word'` after any blank. False if the text has no more.
   */
  protected move(unit: 'line' | 'word', keepFrom = this.length, keepTo = this.length): boolean {
    const kept = keepTo - keepFrom;
    this.bytes.copyWithin(0, keepFrom, keepTo).copyWithin(kept, this.length, this.filled);
    this.offset += this.length - kept;
    this.filled -= this.length - kept;
    this.length = kept;
    const padding = this.offset - BYTES_PER_WORD * (this.countWords?.() ?? this.wordCount);
    if (padding > this.context.limits.lineBytes)
      this.checkLength(padding, 'The amount of white space, comments and repetition');
    while (this.length === kept) {
      const searched = Math.max(kept, this.filled - 1);
      if (!this.fill()) return this.finish();
      this.length = Math.max(kept, this.lastBreak(searched, unit));
      if (this.length === kept) this.checkLength(this.filled, `A ${unit}`, this.line + 1);
    }
    return true;
  }

  private checkLength(length: number, what: string, line = this.line): void {
    this.context.checkLimit('lineBytes', length, `${what} in the file`, this.place(line));
  }

  /** Where the last line or word ends, if that is past `from`; else 0. */
  private lastBreak(from: number, unit: 'line' | 'word'): number {
    const { bytes, filled } = this;
    // A carriage return at the very end may yet be followed by its line feed.
    for (let at = bytes[filled - 1] === CARRIAGE_RETURN ? filled - 2 : filled - 1; at >= from; at--) {
      const byte = bytes[at];
      if (byte <= SPACE && (unit === 'word' || byte === LINE_FEED || byte === CARRIAGE_RETURN)) return at + 1;
    }
    return 0;
  }

  private finish(): boolean {
    if (this.filled === this.length) return false;
    this.endsMidLine = this.bytes[this.filled - 1] !== CARRIAGE_RETURN;
    this.bytes[this.filled++] = LINE_FEED;
    this.length = this.filled;
    return true;
  }

  /** Appends a piece of the text, of whole characters. */
  private fill(): boolean {
    if (this.chunkUsed === this.chunk?.length) {
      this.chunk = this.source.next();
      this.chunkUsed = 0;
    }
    const { chunk, chunkUsed, filled } = this;
    if (!chunk) return false;
    let end = Math.min(chunk.length, chunkUsed + CHUNK_BYTES);
    while (end < chunk.length && (chunk[end] & 0xc0) === 0x80) end++;
    this.chunkUsed = end;
    const piece = withPlainMarks(chunk.subarray(chunkUsed, end));
    this.filled += piece.length;
    if (this.filled + SLACK > this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * this.filled + SLACK);
      this.bytes.copy(larger, 0, 0, filled);
      this.bytes = larger;
    }
    this.bytes.set(piece, filled);
    return true;
  }
}

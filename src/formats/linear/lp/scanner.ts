import type { Context } from '../../../base/context.js';
import type { Problem } from '../../../base/problem.js';
import { quote } from '../../../base/wording.js';
import { lastDecimal, scanDecimal } from '../../../text/decimal.js';
import { numberFault } from '../../../text/number.js';
import type { TextSource } from '../../../text/text-source.js';
import { CARRIAGE_RETURN, LINE_FEED, MODEL_FILE, SPACE, TextWindow } from '../../../text/text-window.js';
import * as char from './characters.js';
import type { Writer } from './dialect.js';

export type Relation = '<=' | '>=' | '=';
type Punctuation = '+' | '-' | ':' | '[' | ']' | '*' | '^' | '/';
export type Token = 'number' | 'name' | 'end of file' | '->' | Relation | Punctuation;

export const CUT_SHORT = 'the file ends without End, so it may have been cut short';

/** The window holds this many bytes from the start of the current token, and all of the token. */
const LOOKAHEAD = 128;
const COMMENTS_KEPT = 256;
/** In UTF-8, the dashes and quotes of word processors share their first two bytes. */
const TYPOGRAPHIC = Buffer.from('–');
const LONGEST_WORD_SHOWN = 40;

/** Cuts an LP file into tokens. `line` is the current one's, and positions in `bytes` hold until the next is taken. */
export class Scanner extends TextWindow {
  token: Token = 'end of file';
  start = 0;
  end = 0;
  /** A number token's value. It has no sign. */
  value = 0;
  /** The number of blanks before the token if it is the first of its line, else −1. */
  indent = -1;
  /** The first byte of the token after this one, or 0 if there is none. */
  nextByte = 0;
  /** Whether the current token is a name that only this file's writer allows, with a sign or a colon in it. */
  isWritersName = false;
  /** The last token taken: its line, and whether it is a name with that line to itself. */
  readonly taken = { line: 1, isLoneName: false };
  /** While this is a string, the comments that are passed are added to it, up to a few lines. */
  comments: string | undefined;
  private nextStart = 0;
  private nextLine = 1;
  /** Where the next token's line starts, counted from the start of the text. */
  private nextLineStart = 0;
  private hasMore = true;
  private readonly writer: Writer | undefined;

  constructor(text: TextSource, context: Context, writer: Writer | undefined) {
    super(text, context, MODEL_FILE);
    this.writer = writer;
    this.passGap(0);
    this.advance();
    this.line = Math.max(this.line, 1);
  }

  /** Whether the token is the last of its line. */
  get endsLine(): boolean {
    return this.nextByte === 0 || this.nextLine > this.line;
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Takes the current token. */
  advance(): void {
    this.taken.line = this.line;
    this.taken.isLoneName = this.indent >= 0 && this.token === 'name' && this.endsLine;
    if (this.length - this.nextStart < LOOKAHEAD && this.hasMore) this.lookAhead();
    const { bytes, nextStart: start, nextByte: byte } = this;
    this.start = start;
    if (byte === 0) {
      this.token = 'end of file';
      this.end = start;
      return;
    }
    this.indent = this.nextLine > this.line ? this.offset + start - this.nextLineStart : -1;
    this.line = this.nextLine;
    if (char.startsName(byte)) this.scanName();
    else if (char.isDigit(byte) || byte === char.POINT) this.scanNumber();
    else if (byte === char.PLUS) this.set('+', start + 1);
    else if (char.isRelation(byte)) this.scanRelation();
    else if (byte !== char.MINUS) this.set(String.fromCharCode(byte) as Punctuation, start + 1);
    else if (bytes[start + 1] === char.GREATER) this.set('->', start + 2);
    else this.set('-', start + 1);
  }

  /** Takes the current token if it is this one. */
  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  /** Takes any run of signs, and returns their product. */
  takeSigns(): number {
    let sign = 1;
    for (; this.token === '+' || this.token === '-'; this.advance()) if (this.token === '-') sign = -sign;
    return sign;
  }

  takeRelation(): Relation | undefined {
    const { token } = this;
    if (token !== '<=' && token !== '>=' && token !== '=') return undefined;
    this.advance();
    return token;
  }

  /** Whether the token is this name, which is given in lower case, in any case. */
  isWord(word: string): boolean {
    return this.token === 'name' && this.spells(this.start, this.end, word);
  }

  isInfinity(): boolean {
    return this.isWord('inf') || this.isWord('infinity');
  }

  text(): string {
    return this.textAt(this.start, this.end);
  }

  /** Where the bytes end that may be looked at ahead of the current token. */
  get horizon(): number {
    return Math.max(this.end, Math.min(this.length, this.start + LOOKAHEAD));
  }

  /** Makes the current token end here, further along its line. */
  extendTo(end: number): void {
    if (end > this.end) this.set(this.token, end);
  }

  /** An error at the current token. */
  invalid(cause: string): Problem {
    return this.problem(cause);
  }

  unsupported(what: string): Problem {
    return this.problem(`${what} is not supported`, 'unsupported');
  }

  unexpected(expected: string): Problem {
    if (this.nextByte === 0 && !this.isWord('end')) return this.invalid(CUT_SHORT);
    return this.invalid(`expected ${expected}, but found ${quote(this.text())}`);
  }

  /** The text from the current token up to the next blank. */
  word(): string {
    return this.textAt(this.start, Math.min(this.length, this.start + LONGEST_WORD_SHOWN)).split(/\s/, 1)[0];
  }

  private lookAhead(): void {
    while (this.length - this.nextStart < LOOKAHEAD && this.hasMore) {
      this.hasMore = this.move('word', this.nextStart, this.length);
      this.nextStart = 0;
    }
  }

  private set(token: Token, end: number): void {
    const { bytes } = this;
    this.token = token;
    this.end = end;
    this.nextLine = this.line;
    const next = bytes[end] === SPACE ? end + 1 : end;
    const byte = bytes[next];
    if (next >= this.length || byte <= SPACE || byte === char.BACKSLASH || byte === char.SLASH)
      return this.passGap(end);
    this.nextStart = next;
    this.nextByte = byte;
  }

  /** Finds the start of the next token, past blanks and comments. */
  private passGap(from: number): void {
    let comment: 'line' | 'block' | undefined;
    let at = from;
    for (; at < this.length || (at = this.moveOverGap()) < this.length; at++) {
      const { bytes } = this;
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        if (byte === LINE_FEED || bytes[at + 1] !== LINE_FEED) this.nextLine++;
        this.nextLineStart = this.offset + at + 1;
        if (comment === 'line') comment = undefined;
      } else if (comment) {
        if (this.comments !== undefined && this.comments.length < COMMENTS_KEPT)
          this.comments += String.fromCharCode(byte);
        if (comment === 'line' || byte !== char.ASTERISK || bytes[at + 1] !== char.SLASH) continue;
        comment = undefined;
        at++;
      } else if (byte === char.BACKSLASH) comment = 'line';
      else if (byte === char.SLASH && bytes[at + 1] === char.ASTERISK) {
        comment = 'block';
        at++;
      } else if (byte > SPACE) break;
    }
    this.nextStart = at;
    this.nextByte = at < this.length ? this.bytes[at] : 0;
  }

  /** Moves the window on in the middle of a gap, keeping only the current token. Gives the place to go on from. */
  private moveOverGap(): number {
    if (!this.hasMore) return this.length;
    const { start, horizon } = this;
    this.hasMore = this.move('word', start, horizon);
    this.start = 0;
    this.end -= start;
    return horizon - start;
  }

  private scanNumber(): void {
    const { bytes } = this;
    this.value = scanDecimal(bytes, this.start, this.length);
    const after = bytes[lastDecimal.end];
    if (Number.isNaN(this.value) || after === char.COMMA || after === char.POINT) {
      throw this.invalid(numberFault(this.word()));
    }
    const { end } = lastDecimal;
    if (this.context.exact) this.value = this.readExactly(this.start, end, this.value);
    this.set('number', end);
  }

  /** `<`, `<=` and `=<` are one relation, as are `>`, `>=` and `=>`, and `=` and `==`. */
  private scanRelation(): void {
    const { bytes, start } = this;
    const first = bytes[start];
    const second = bytes[start + 1];
    if (
      first === char.LESS &&
      second === char.MINUS &&
      (bytes[start + 2] === char.GREATER ||
        (this.token === 'number' && bytes[start + 2] === SPACE && char.startsName(bytes[start + 3])))
    ) {
      throw this.unsupported('an indicator with <-> or <-');
    }
    const paired = second === char.EQUALS || (first === char.EQUALS && char.isRelation(second));
    const direction = paired && first === char.EQUALS ? second : first;
    this.set(direction === char.LESS ? '<=' : direction === char.GREATER ? '>=' : '=', start + (paired ? 2 : 1));
  }

  private scanName(): void {
    const { bytes, start } = this;
    let at = start;
    while (char.isPlainInName(bytes[at])) at++;
    this.isWritersName = false;
    if (bytes[at] <= SPACE && bytes[start] !== TYPOGRAPHIC[0]) this.set('name', at);
    else this.scanNameWithMarks(at);
  }

  /** An operator ends a name, except inside its brackets, as in `x[-1]`. */
  private scanNameWithMarks(from: number): void {
    const { bytes, start } = this;
    let depth = 0;
    let holdsOperator = false;
    let at = from;
    for (; bytes[at] > SPACE && bytes[at] !== char.BACKSLASH; at++) {
      const byte = bytes[at];
      if (byte === char.OPEN_BRACKET || byte === char.OPEN_PAREN) depth++;
      else if (depth > 0 && (byte === char.CLOSE_BRACKET || byte === char.CLOSE_PAREN)) depth--;
      else if (byte === char.CLOSE_BRACKET) break;
      else if (char.isOperator(byte)) {
        if (depth === 0 && !this.writerKeepsInName(at)) break;
        this.isWritersName ||= depth === 0;
        holdsOperator = true;
      }
    }
    const isTypographic = bytes[start] === TYPOGRAPHIC[0] && bytes[start + 1] === TYPOGRAPHIC[1];
    const isTerm = bytes[start] === char.OPEN_PAREN && (depth > 0 || holdsOperator);
    this.set('name', at);
    if (isTerm) {
      throw this.invalid(`LP files have no parentheses around terms, as at ${quote(this.text())}; multiply them out`);
    }
    if (isTypographic) {
      throw this.invalid(`${quote(this.text())} starts with a typographic mark; write a minus sign as "-"`);
    }
    if (depth > 0 && holdsOperator) throw this.invalid(`a bracket is not closed in ${quote(this.text())}`);
  }

  /**
   * Gurobi and MOSEK separate all tokens with spaces, and so write names such as `a-b`, and MOSEK `t06:00`, as they
   * are.
   */
  private writerKeepsInName(at: number): boolean {
    const { bytes, writer } = this;
    if (char.isSign(bytes[at])) return writer === 'Gurobi' || writer === 'MOSEK';
    return writer === 'MOSEK' && bytes[at] === char.COLON && bytes[at + 1] > SPACE && bytes[at + 1] !== char.COLON;
  }
}

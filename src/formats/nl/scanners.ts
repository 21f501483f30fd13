// AMPL's files hold the same records as text or in binary. In text, a record is a line, and may end with a comment.
import { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import { lastDecimal, scanDecimal } from '../../text/decimal.js';
import type { NameTable } from '../../text/name-table.js';
import type { TextSource } from '../../text/text-source.js';
import { CARRIAGE_RETURN, type FileRole, LINE_FEED, SPACE, TextWindow } from '../../text/text-window.js';

const HASH = 0x23;
const ZERO = 0x30;
const LONGEST_LINE_SHOWN = 200;
/** From `letter`: the file has ended. */
export const END = -1;

export interface Scanner {
  /** Starts a record that opens with a letter, and returns the letter's code or `END`. */
  letter(): number;
  /** Starts a record that opens with a number. */
  record(): void;
  integer(): number;
  /** An integer that takes two bytes in binary. */
  short(): number;
  real(): number;
  word(): string;
  /** Adds the record's comment to a table, and returns its entry, or −1 if there is none. */
  comment(table: NameTable): number;
  /** An error at the current place. `cause` is a clause with no full stop. */
  problem(cause: string, code?: Problem['code']): Problem;
  place(): { pointer: string; line?: number };
}

export const cutShort = (scanner: Scanner, before: string): Problem =>
  scanner.problem(`the file is cut short: it ends before ${before}`);

export class TextScanner extends TextWindow implements Scanner {
  private at = 0;
  private isInLine = false;

  letter(): number {
    return this.nextFilledLine() ? this.bytes[this.at++] : END;
  }

  record(): void {
    if (!this.nextFilledLine()) throw cutShort(this, 'the end of a list');
  }

  /** The next line, blank or not, or its start if it is long. */
  wholeLine(): string | undefined {
    if (!this.nextLine()) return undefined;
    const start = this.at;
    this.at = this.lineEnd();
    return this.textAt(start, Math.min(this.at, start + LONGEST_LINE_SHOWN));
  }

  /** Whether the record has another field. */
  hasField(): boolean {
    const byte = this.skipBlanks();
    return byte > SPACE && byte !== HASH;
  }

  integer(): number {
    const { bytes } = this;
    this.skipBlanks();
    let { at } = this;
    let value = 0;
    for (let digit; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) value = 10 * value + digit;
    if (at === this.at || (bytes[at] > SPACE && bytes[at] !== HASH) || value > 2 ** 31) {
      const word = this.word('a whole number');
      if (!/^[+-]?\d{1,10}$/.test(word)) throw this.problem(`expected a whole number, got ${quote(word)}`);
      return Number(word);
    }
    this.at = at;
    return value;
  }

  short(): number {
    return this.integer();
  }

  real(): number {
    this.skipBlanks();
    const start = this.at;
    const value = scanDecimal(this.bytes, start, this.length);
    if (!Number.isNaN(value) && this.bytes[lastDecimal.end] <= SPACE && !this.context.exact) {
      this.at = lastDecimal.end;
      return value;
    }
    this.passWord('a number');
    return this.numberAt(start, this.at);
  }

  word(what = 'a name'): string {
    return this.textAt(this.passWord(what), this.at);
  }

  comment(table: NameTable): number {
    if (this.skipBlanks() !== HASH) return -1;
    let [start, end] = [this.at + 1, this.lineEnd()];
    while (start < end && this.bytes[start] <= SPACE) start++;
    while (start < end && this.bytes[end - 1] <= SPACE) end--;
    return start < end ? table.list(this.bytes, start, end) : -1;
  }

  /** Moves past the next field, and returns its start. */
  private passWord(what: string): number {
    if (!this.hasField()) throw this.problem(`${this.endsMidLine ? 'the file is cut short: ' : ''}expected ${what}`);
    const start = this.at;
    while (this.bytes[this.at] > SPACE && this.bytes[this.at] !== HASH) this.at++;
    return start;
  }

  /** Returns the byte that it stops at. */
  private skipBlanks(): number {
    const { bytes } = this;
    let byte = bytes[this.at];
    while (byte <= SPACE && byte !== LINE_FEED && byte !== CARRIAGE_RETURN) byte = bytes[++this.at];
    return byte;
  }

  private lineEnd(): number {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
    return at;
  }

  private nextLine(): boolean {
    if (this.isInLine) {
      if (this.bytes[this.at] !== LINE_FEED) {
        if (this.hasField()) throw this.problem(`expected the end of the line, got ${quote(this.word())}`);
        this.at = this.lineEnd();
        const isPair = this.bytes[this.at] === CARRIAGE_RETURN && this.bytes[this.at + 1] === LINE_FEED;
        if (isPair && this.at + 1 < this.length) this.at++;
      }
      this.at++;
    }
    if (this.at >= this.length) {
      this.at = 0;
      if (!this.move('line')) return (this.isInLine = false);
    }
    this.line++;
    return (this.isInLine = true);
  }

  private nextFilledLine(): boolean {
    while (this.nextLine()) {
      if (!this.hasField()) continue;
      this.wordCount++;
      return true;
    }
    return false;
  }
}

export class BinaryScanner implements Scanner {
  isLittleEndian = true;
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer, 0, 0);
  private at = 0;
  private offset = 0;

  constructor(
    private readonly source: TextSource,
    private readonly role: FileRole,
  ) {}

  /** How many bytes have been read. */
  get position(): number {
    return this.offset + this.at;
  }

  /** Whether so many more bytes are there. */
  has(size: number): boolean {
    while (this.at + size > this.bytes.length) {
      const chunk = this.source.next();
      if (!chunk) return false;
      this.offset += this.at;
      this.bytes = Buffer.concat([this.bytes.subarray(this.at), chunk]);
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
      this.at = 0;
    }
    return true;
  }

  letter(): number {
    return this.has(1) ? this.bytes[this.at++] : END;
  }

  record(): void {}

  integer(): number {
    const at = this.take(4);
    return this.view.getInt32(at, this.isLittleEndian);
  }

  short(): number {
    const at = this.take(2);
    return this.view.getInt16(at, this.isLittleEndian);
  }

  /** For a proof, a binary number stands for its shortest decimal, like any other. */
  real(): number {
    const at = this.take(8);
    return this.view.getFloat64(at, this.isLittleEndian);
  }

  word(): string {
    return this.text(this.integer());
  }

  text(size: number): string {
    if (size < 0 || size > 2 ** 20) throw this.problem(`a text cannot have ${size} bytes`);
    const at = this.take(size);
    return this.bytes.toString('utf8', at, at + size);
  }

  /** A line of the header, which is text in a binary file too. */
  wholeLine(): string | undefined {
    let size = 0;
    while (size < 2 ** 16 && this.has(size + 1) && this.bytes[this.at + size] !== LINE_FEED) size++;
    return this.has(size + 1) ? this.text(size + 1) : undefined;
  }

  comment(): number {
    return -1;
  }

  place(): { pointer: string } {
    return { pointer: this.role.pointer };
  }

  problem(cause: string, code = this.role.code): Problem {
    return new Problem(code, `Byte ${this.position}: ${cause}.`, this.place());
  }

  private take(size: number): number {
    if (!this.has(size)) throw cutShort(this, 'the end of a record');
    return (this.at += size) - size;
  }
}

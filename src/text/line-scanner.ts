import { copyInts, flags, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { CHUNK_BYTES } from './chunks.js';
import { MarkedLines } from './marked-lines.js';
import type { NameTable } from './name-table.js';
import type { TextSource } from './text-source.js';
import { CARRIAGE_RETURN, type FileRole, LINE_FEED, SPACE, TextWindow } from './text-window.js';

// The classes into which the scanner sorts bytes.
const IN_FIELD = 0;
const SEPARATOR = 1;
const LINE_BREAK = 2;

const FIRST_FIELDS = 16;
const ZERO = 0x30;
/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

export interface LineSyntax {
  /** ASCII characters that separate fields as blanks do. */
  readonly separators?: string;
  /** A line whose first field starts with one of these ASCII characters is passed over. */
  readonly comments?: string;
}

/**
 * Walks the lines of a text, whichever of LF, CRLF and CR ends them, and marks where their fields are. It makes no
 * string unless asked for one. Positions in `bytes` hold until the next line is asked for.
 */
export class LineScanner extends TextWindow {
  /** The number of fields in the line. Field k is `bytes` from `start[k]` up to `end[k]`. */
  count = 0;
  start = ints(FIRST_FIELDS);
  end = ints(FIRST_FIELDS);
  /** The line, without its ending. */
  lineStart = 0;
  lineEnd = 0;
  /** Called while the bytes of the lines read so far are still there. */
  beforeMove: (() => void) | undefined;
  /** Where the next line starts. */
  protected position = 0;
  /** The current window's lines, where the kernels have marked them. A short file is not worth loading those for. */
  marked: MarkedLines | undefined;
  private kernels: MarkedLines | undefined;
  /** The current line's first field, in `marked`. */
  private firstMarked = 0;
  private readonly splitsAtBlanksOnly: boolean;
  private readonly kinds = flags(256);
  private readonly opensComment = flags(256);

  constructor(
    source: TextSource,
    context: Context,
    role: FileRole,
    { separators = '', comments = '' }: LineSyntax = {},
  ) {
    super(source, context, role);
    this.splitsAtBlanksOnly = separators === '';
    this.kinds.fill(SEPARATOR, 0, SPACE + 1);
    for (const separator of separators) this.kinds[separator.charCodeAt(0)] = SEPARATOR;
    this.kinds[LINE_FEED] = this.kinds[CARRIAGE_RETURN] = LINE_BREAK;
    for (const mark of comments) this.opensComment[mark.charCodeAt(0)] = 1;
  }

  /** Moves to the next line that has a field and is no comment. False at the end of the text. */
  next(): boolean {
    while (this.nextLine()) {
      if (this.count === 0 || this.opensComment[this.bytes[this.start[0]]]) continue;
      this.wordCount += this.count;
      return true;
    }
    return false;
  }

  /** Call on a line that `next` gave and that turns out to be a comment, so that a flood of them is still refused. */
  discount(): void {
    this.wordCount -= this.count;
  }

  /** A field as a string, or '' if the line is too short. */
  text(field: number): string {
    return field < this.count ? this.textAt(this.start[field], this.end[field]) : '';
  }

  /** The line from this field on, without trailing blanks. */
  rest(field = 0): string {
    return field < this.count ? this.textAt(this.start[field], this.lineEnd).trimEnd() : '';
  }

  firstByte(field: number): number {
    return this.bytes[this.start[field]];
  }

  /** Whether a field is this ASCII word, which is given in lower case, in any case. */
  is(field: number, word: string): boolean {
    return field < this.count && this.spells(this.start[field], this.end[field], word);
  }

  /** A field as a number, which may be infinite or NaN. Anything else, a missing field included, is an error. */
  number(field: number): number {
    if (field >= this.count) return this.numberAt(0, 0);
    const value = this.markedValue(field);
    return Number.isNaN(value) ? this.numberAt(this.start[field], this.end[field]) : value;
  }

  /** The same, with undefined in place of the error. */
  numberOrNothing(field: number): number | undefined {
    if (field >= this.count) return undefined;
    const value = this.markedValue(field);
    return Number.isNaN(value) ? this.numberOrNothingAt(this.start[field], this.end[field]) : value;
  }

  /** A field of up to 15 digits and nothing else as a number, or −1. */
  digits(field: number): number {
    const { bytes } = this;
    const end = this.end[field];
    if (field >= this.count || end - this.start[field] > EXACT_DIGITS) return -1;
    let value = 0;
    for (let at = this.start[field]; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  /** The field's entry in `names`, or −1. */
  find(names: NameTable, field: number): number {
    return names.find(this.bytes, this.start[field], this.end[field]);
  }

  /** Passes over the marked lines before this one, which a reader has read by itself. */
  skipMarkedTo(marked: MarkedLines, line: number): void {
    this.line += line - marked.next;
    this.position = marked.lineStart((marked.next = line));
  }

  /** What the kernels made of a field, unless a reader has since moved its ends. */
  private markedValue(field: number): number {
    if (!this.marked || this.context.exact) return NaN;
    const { marks, values, lines, next } = this.marked;
    const at = this.firstMarked + field;
    const isSame =
      at < lines[2 * next - 1] && marks[2 * at] === this.start[field] && marks[2 * at + 1] === this.end[field];
    return isSame ? values[at] : NaN;
  }

  private nextLine(): boolean {
    if (this.position === this.length && !this.nextWindow()) return false;
    this.lineStart = this.position;
    if (this.marked) this.takeMarkedLine(this.marked);
    else this.splitLine();
    this.line++;
    return true;
  }

  private nextWindow(): boolean {
    this.beforeMove?.();
    this.count = this.position = 0;
    this.marked = undefined;
    if (!this.move('line')) return false;
    if (this.splitsAtBlanksOnly && this.offset >= CHUNK_BYTES && this.length <= MarkedLines.MOST_BYTES) {
      this.marked = this.kernels ??= new MarkedLines();
      this.marked.mark(this.bytes.subarray(0, this.length));
    }
    return true;
  }

  private takeMarkedLine(marked: MarkedLines): void {
    const { marks, lines } = marked;
    const line = marked.next++;
    const first = (this.firstMarked = marked.firstField(line));
    const count = (this.count = lines[2 * line + 1] - first);
    while (count > this.start.length) this.growFields();
    const { start, end } = this;
    for (let k = 0; k < count; k++) {
      start[k] = marks[2 * (first + k)];
      end[k] = marks[2 * (first + k) + 1];
    }
    const last = lines[2 * line];
    this.lineEnd = last > this.position && this.bytes[last - 1] === CARRIAGE_RETURN ? last - 1 : last;
    this.position = last + 1;
  }

  private splitLine(): void {
    const { bytes, kinds } = this;
    let at = this.position;
    let count = 0;
    for (let kind = kinds[bytes[at]]; kind !== LINE_BREAK;) {
      if (kind === SEPARATOR) {
        kind = kinds[bytes[++at]];
        continue;
      }
      if (count === this.start.length) this.growFields();
      this.start[count] = at;
      do kind = kinds[bytes[++at]];
      while (kind === IN_FIELD);
      this.end[count++] = at;
    }
    this.count = count;
    this.lineEnd = at;
    this.position = at + (bytes[at] === CARRIAGE_RETURN && at + 1 < this.length && bytes[at + 1] === LINE_FEED ? 2 : 1);
  }

  protected growFields(): void {
    const capacity = 2 * this.start.length;
    this.context.checkMemory(8 * capacity, 'A line in the file', this.place(this.line + 1));
    this.start = copyInts(this.start, capacity);
    this.end = copyInts(this.end, capacity);
  }
}

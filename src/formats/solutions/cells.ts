// The cells of a table's lines, as a spreadsheet or a script separates them.
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import { readDecimal } from '../../text/decimal.js';
import type { TextSource } from '../../text/text-source.js';
import { SPACE } from '../../text/text-window.js';
import { SolutionReader } from './reader.js';

/** In order of preference. A space stands for any run of blanks. */
const DELIMITERS = ['\t', ';', '|', '=', ':', ' ', ','] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const [QUOTE, COMMA, POINT, ROUND, SQUARE] = Buffer.from('",.([');
const CLOSING = new Map([
  [ROUND, ')'.charCodeAt(0)],
  [SQUARE, ']'.charCodeAt(0)],
]);
const NUMBER = String.raw`[-+−]?(?:\d+\/\d+|[.,]?\d[\d.,]{0,400}(?:[ed][-+]?\d+)?|inf(?:inity)?|nan)`;
/** The sample has enough lines to outweigh a title, and is small enough that matching patterns on it is fast. */
const SAMPLE_LINES = 50;
const SAMPLE_WIDTH = 1000;
const LONGEST_NUMBER = 64;

function hasValueAfter(delimiter: Delimiter): RegExp {
  if (delimiter === ' ') return new RegExp(String.raw`[^\s,;|=:]\s+${NUMBER}\s*$`, 'i');
  return new RegExp(
    String.raw`[${delimiter}] *"?${NUMBER}"?\s*(?:[${delimiter}]|$)|^"?${NUMBER}"? *[${delimiter}]`,
    'i',
  );
}

/** The delimiter that separates a number in the most lines at a text's start, and the share of lines where it does. */
export function findDelimiter(head: string): { delimiter: Delimiter; share: number } {
  const lines = head
    .split(/[\r\n]+/)
    .filter((line) => /^\s*[^#\s]/.test(line) && /[^\s,;]/.test(line))
    .slice(0, SAMPLE_LINES)
    // Delimiters within a name's subscripts separate nothing.
    .map((line) =>
      line
        .slice(0, SAMPLE_WIDTH)
        .trim()
        .replaceAll(/\[[^[\]]*\]|\([^()]*\)/g, '_'),
    );
  const votes = DELIMITERS.map(hasValueAfter).map((pattern) => lines.filter((line) => pattern.test(line)).length);
  const most = Math.max(...votes);
  return { delimiter: most === 0 ? ' ' : DELIMITERS[votes.indexOf(most)], share: most / Math.max(1, lines.length) };
}

/** A reader whose fields become cells when `split` is called. */
export class CellReader extends SolutionReader {
  readonly delimiter: Delimiter;
  private readonly digitsBuffer = Buffer.alloc(LONGEST_NUMBER);
  /** The first number with each decimal mark. */
  private readonly marks: { comma?: string; point?: string } = {};
  /** The first number whose mark may separate thousands, while no other shows that it does not. */
  private doubtful: { word: string; line: number } | undefined;

  constructor(text: TextSource, context: Context) {
    const { delimiter } = findDelimiter(text.head());
    super(text, context);
    this.delimiter = delimiter;
  }

  /** Marks the line's cells, without their quotes and the blanks around them. Empty cells at its end are left out. */
  split(): void {
    const { bytes } = this;
    if (this.delimiter === ' ') {
      for (let field = 0; field < this.count; field++) this.unquoteField(field);
      return;
    }
    const delimiter = this.delimiter.charCodeAt(0);
    const isBlank = (at: number): boolean => bytes[at] <= SPACE && bytes[at] !== delimiter;
    let filled = 0;
    for (let at = this.lineStart, cell = 0; at <= this.lineEnd; at++, cell++) {
      while (at < this.lineEnd && isBlank(at)) at++;
      if (cell === this.start.length) this.growFields();
      let start = at;
      let end: number;
      if (bytes[at] === QUOTE) {
        [end, at] = this.readQuoted(++start);
        while (at < this.lineEnd && isBlank(at)) at++;
        if (at < this.lineEnd && bytes[at] !== delimiter) throw this.problem('a cell goes on after its closing quote');
      } else {
        end = at = this.findCellEnd(at, delimiter);
        while (end > start && isBlank(end - 1)) end--;
      }
      this.start[cell] = start;
      this.end[cell] = end;
      if (end > start) filled = cell + 1;
    }
    this.count = filled;
  }

  /** Whether a cell is a number, with either decimal mark. */
  isNumber(cell: number): boolean {
    return (
      this.numberOrNothing(cell) !== undefined || (cell < this.count && !Number.isNaN(this.withDecimalComma(cell)))
    );
  }

  /** A cell's number. A file may have decimal commas, but then no decimal points, which could separate thousands. */
  value(cell: number): number {
    const value = cell < this.count ? this.withDecimalComma(cell) : NaN;
    if (!Number.isNaN(value)) this.noteMark('comma', cell);
    else if ((this.marks.point === undefined || this.doubtful) && this.has(cell, POINT) && this.isNumber(cell))
      this.noteMark('point', cell);
    return Number.isNaN(value) ? this.number(cell) : value;
  }

  /** Call at the end of the text. */
  refuseDoubtfulMarks(): void {
    if (!this.doubtful) return;
    const cause = `the mark in ${quote(this.doubtful.word)} could be a decimal mark or a thousands separator`;
    throw this.problem(
      `${cause}. Separate the cells by commas, and write numbers with a decimal point and no comma`,
      undefined,
      this.doubtful.line,
    );
  }

  /**
   * Semicolons go with decimal commas, and other delimiters with points. The other mark must be shown to be a decimal
   * mark by another number.
   */
  private noteMark(mark: 'comma' | 'point', cell: number): void {
    if (this.marks[mark] !== undefined && !this.doubtful) return;
    const word = this.text(cell);
    const isDoubtful = (mark === 'comma') !== (this.delimiter === ';') && /^[-+]?[1-9]\d{0,2}[,.]\d{3}$/.test(word);
    this.doubtful = isDoubtful ? (this.doubtful ?? { word, line: this.line }) : undefined;
    this.marks[mark] ??= word;
    const { comma, point } = this.marks;
    if (comma === undefined || point === undefined) return;
    throw this.problem(
      `the file has both ${quote(comma)} and ${quote(point)}. Write every number with a decimal point and no comma`,
    );
  }

  private has(cell: number, byte: number): boolean {
    for (let at = this.start[cell]; at < this.end[cell]; at++) if (this.bytes[at] === byte) return true;
    return false;
  }

  /** NaN unless the cell is a number with a decimal comma. */
  private withDecimalComma(cell: number): number {
    const start = this.start[cell];
    const length = this.end[cell] - start;
    if (length >= LONGEST_NUMBER || !this.has(cell, COMMA)) return NaN;
    for (let k = 0; k < length; k++)
      this.digitsBuffer[k] = this.bytes[start + k] === COMMA ? POINT : this.bytes[start + k];
    this.digitsBuffer[length] = SPACE;
    const value = readDecimal(this.digitsBuffer, 0, length);
    return Number.isNaN(value) ? Number(this.digitsBuffer.toString('latin1', 0, length)) : value;
  }

  private unquoteField(field: number): void {
    const [start, end] = [this.start[field], this.end[field]];
    if (this.bytes[start] === QUOTE) this.start[field]++;
    if (end - start > 1 && this.bytes[end - 1] === QUOTE) this.end[field]--;
  }

  /** Turns each doubled quote into one, in place. Returns where the cell's text ends, and where its closing quote does. */
  private readQuoted(start: number): [end: number, next: number] {
    const { bytes, lineEnd } = this;
    for (let from = start, to = start; from < lineEnd; bytes[to++] = bytes[from++]) {
      if (bytes[from] === QUOTE && bytes[++from] !== QUOTE) return [to, from];
    }
    throw this.problem(this.isCut ? 'the file is cut short inside quotes' : 'a quote is not closed');
  }

  /** Scripts write `x[1,2]` without quotes, so a delimiter in brackets is part of the cell. */
  private findCellEnd(start: number, delimiter: number): number {
    const { bytes, lineEnd } = this;
    let at = start;
    for (; at < lineEnd && bytes[at] !== delimiter; at++) {
      if (bytes[at] !== ROUND && bytes[at] !== SQUARE) continue;
      const [opening, closing] = [bytes[at], CLOSING.get(bytes[at])];
      let end = at + 1;
      while (end < lineEnd && bytes[end] !== closing && bytes[end] !== opening) end++;
      if (bytes[end] === closing) at = end;
    }
    return at;
  }
}

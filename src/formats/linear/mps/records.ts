import type { Context } from '../../../base/context.js';
import { LineScanner } from '../../../text/line-scanner.js';
import type { NameTable } from '../../../text/name-table.js';
import type { TextSource } from '../../../text/text-source.js';
import { MODEL_FILE, SPACE } from '../../../text/text-window.js';

const ASTERISK = 42;
const DOLLAR = 36;

// Fixed format, in columns from 0. Numbers often spill out of their 12 columns, so they get the gaps beside them.
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [23, 38],
  [39, 47],
  [48, 72],
] as const;
const FIXED_GAPS = [0, 3, 12, 13, 22, 38, 47];
/** Columns from here on held the sequence numbers of punched cards, and are ignored. */
const FIXED_WIDTH = 72;
/** In fixed format, a comment starts after the first name. */
const FIRST_COMMENT_COLUMN = 12;

/** Walks the lines of an MPS file that are neither blank nor comments. */
export class Records extends LineScanner {
  /** The number of blanks before the first field. */
  indent = 0;

  constructor(text: TextSource, context: Context) {
    super(text, context, MODEL_FILE);
  }

  override next(): boolean {
    while (super.next()) {
      const start = this.start[0];
      this.indent = start - this.lineStart;
      // A name may start with an asterisk, so an indented one opens a comment only if it stands alone.
      if (this.bytes[start] !== ASTERISK || (this.indent > 0 && this.end[0] > start + 1)) return true;
    }
    return false;
  }

  keyword(field: number): string {
    return this.text(field).toUpperCase();
  }

  /** Makes one field of the record from this field on, for a name that may hold spaces. */
  joinFrom(field: number): void {
    if (this.count <= field) return;
    this.end[field] = this.end[this.count - 1];
    this.count = field + 1;
  }

  /** Drops a comment at the end of the record: from a field, `first` or later, that starts with `$` or `*` and is no name. */
  dropComment(first: number, names?: NameTable): void {
    for (let field = first; field < this.count; field++) {
      if (this.marksComment(field) && !(names && this.find(names, field) >= 0)) this.count = field;
    }
  }

  /** Whether the record leaves the gaps between the fields of fixed format blank. */
  fitsColumns(): boolean {
    const { bytes, lineStart, lineEnd } = this;
    for (const gap of FIXED_GAPS) {
      if (lineStart + gap < lineEnd && bytes[lineStart + gap] > SPACE) return this.fixedOffsets() !== undefined;
    }
    return true;
  }

  /** Splits the record again, by the columns of fixed format, where names may hold spaces. Blank fields are left out. */
  splitByColumns(): boolean {
    const { bytes } = this;
    const offsets = this.fixedOffsets();
    if (!offsets) return false;
    this.count = 0;
    for (const [from, to] of FIXED_FIELDS) {
      let start = offsets[from];
      let end = offsets[to];
      while (start < end && bytes[start] <= SPACE) start++;
      while (start < end && bytes[end - 1] <= SPACE) end--;
      if (start === end) continue;
      this.start[this.count] = start;
      this.end[this.count++] = end;
    }
    return true;
  }

  marksComment(field: number): boolean {
    const mark = this.firstByte(field);
    return mark === DOLLAR || mark === ASTERISK;
  }

  /** The offset of each column, if the line fits them, with its comment or else without. */
  private fixedOffsets(): number[] | undefined {
    const { bytes, lineStart, lineEnd } = this;
    const comment = /\s[$*]/.exec(
      bytes.toString('latin1', Math.min(lineStart + FIRST_COMMENT_COLUMN, lineEnd), lineEnd),
    );
    for (const end of comment ? [lineEnd, lineStart + FIRST_COMMENT_COLUMN + comment.index] : [lineEnd]) {
      // Writers count columns in characters or in bytes.
      for (const inCharacters of [true, false]) {
        const offsets = this.columnOffsets(end, inCharacters);
        const isBlank = (column: number): boolean => offsets[column] === end || bytes[offsets[column]] <= SPACE;
        if (FIXED_GAPS.every(isBlank) && (isBlank(FIXED_WIDTH - 1) || isBlank(FIXED_WIDTH))) return offsets;
      }
    }
    return undefined;
  }

  private columnOffsets(end: number, inCharacters: boolean): number[] {
    const offsets: number[] = [];
    for (let at = this.lineStart; offsets.length <= FIXED_WIDTH; at++) {
      const insideCharacter = inCharacters && at < end && (this.bytes[at] & 0xc0) === 0x80;
      if (!insideCharacter) offsets.push(Math.min(at, end));
    }
    return offsets;
  }
}

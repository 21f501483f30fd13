import type { MarkedLines } from '../../../text/marked-lines.js';
import { INTEGER, MARKED } from '../pending-variables.js';
import { DROPPED, type MpsFile, type Section } from './file.js';
import { Repeats } from './repeats.js';

const APOSTROPHE = 39;
/** An estimate for preallocation: few files have more than one entry per this many bytes. */
const BYTES_PER_ENTRY = 12;
/** In fixed format, a record that starts this far in has a blank column name, and goes on with the column before. */
const FIXED_ROW_COLUMN = 14;

/** The COLUMNS section, which is most of a large file. */
export class Columns implements Section {
  private column = -1;
  /** The line of the marker that opened the current run of integer columns, or 0. */
  private integersSince = 0;
  private readonly repeats: Repeats;
  private readonly file: MpsFile;

  /** `size` is that of the file, as far as it is known. */
  constructor(file: MpsFile, size = 0) {
    this.file = file;
    this.repeats = new Repeats(file.pending.rowNames.size);
    file.pending.builder.guessTerms(size / BYTES_PER_ENTRY);
  }

  read(): void {
    const { file } = this;
    const { records, pending } = file;
    const firstRow = file.fixed && records.indent >= FIXED_ROW_COLUMN && this.column >= 0 ? 0 : 1;
    records.dropComment(firstRow + 2, pending.rowNames);
    // Only a marker ends in something other than a number.
    if (records.count <= 4 && records.firstByte(records.count - 1) === APOSTROPHE) return this.readMarker();

    const fields = records.count - firstRow;
    if (fields !== 2 && fields !== 4) throw file.misshapen('a column and one or two rows with coefficients');
    const value = file.coefficient(firstRow + 1);
    const otherValue = fields === 4 ? file.coefficient(firstRow + 3) : 0;
    const row = file.row(firstRow);
    const otherRow = fields === 4 ? file.row(firstRow + 2) : -1;
    if (firstRow === 1) this.readColumn(records.start[0], records.end[0]);
    this.add(row, value);
    if (fields === 4) this.add(otherRow, otherValue);
  }

  takeEntries(marked: MarkedLines, count: number, lineOffset: number): void {
    const { records } = this.file;
    const { marks } = marked;
    for (let entry = 0; entry < count; entry++) {
      records.line = lineOffset + marked.entryLine(entry);
      const owner = marked.entryOwner(entry);
      if (owner >= 0) this.readColumn(marks[2 * owner], marks[2 * owner + 1]);
      this.add(marked.entryName(entry), marked.entryValue(entry));
    }
  }

  close(): void {
    if (this.integersSince === 0) return;
    const describe = (): string => 'this INTORG marker has no INTEND, so every column after it is integer';
    this.file.source.warn('unclosed_marker', describe, this.integersSince);
  }

  private add(row: number, value: number): void {
    const { pending } = this.file;
    const target = this.file.targetOf(row);
    if (this.repeats.isRepeat(row)) this.warnOfRepeat(row);
    if (target === DROPPED) pending.checkSize('nonzeros', ++pending.otherEntries);
    else pending.builder.addTerm(target, this.column, value);
  }

  private warnOfRepeat(row: number): void {
    const { file } = this;
    const describe = (): string =>
      `column ${file.pending.variables.quoted(this.column)} has a second entry in row ${file.quotedRow(row)}; they are added`;
    file.source.warn('repeated_entry', describe);
  }

  private readColumn(start: number, end: number): void {
    const { records, pending } = this.file;
    const { variables } = pending;
    const known = variables.count;
    if (this.column >= 0 && variables.names.holds(this.column, records.bytes, start, end)) return;
    this.column = variables.intern(start, end);
    this.repeats.startColumn();
    if (this.column < known) this.warnOfSplit();
    if (this.integersSince > 0) variables.traits[this.column] |= INTEGER | MARKED;
  }

  private warnOfSplit(): void {
    const { pending, source } = this.file;
    const describe = (): string =>
      `column ${pending.variables.quoted(this.column)} appears again after other columns; its entries are merged`;
    source.warn('split_column', describe);
  }

  private readMarker(): void {
    const { records, source } = this.file;
    const kind = records.keyword(records.count - 1);
    if (kind === "'SOSORG'" || kind === "'SOSEND'") throw source.unsupported('a special ordered set between markers');
    if (
      records.count < 2 ||
      records.keyword(records.count - 2) !== "'MARKER'" ||
      (kind !== "'INTORG'" && kind !== "'INTEND'")
    ) {
      throw this.file.misshapen("a name, 'MARKER', and 'INTORG' or 'INTEND'");
    }
    this.integersSince = kind === "'INTORG'" ? source.line : 0;
  }
}

import type { Context } from '../../../base/context.js';
import { count, quote } from '../../../base/wording.js';
import { OBJECTIVE } from '../../../model/builder.js';
import type { MarkedLines } from '../../../text/marked-lines.js';
import { NameTable } from '../../../text/name-table.js';
import { numberFault } from '../../../text/number.js';
import type { TextSource } from '../../../text/text-source.js';
import { PendingModel } from '../pending-model.js';
import { Source } from '../source.js';
import { Records } from './records.js';

/** From `MpsFile.targetOf`: an N row that is not the objective. */
export const DROPPED = -2;

/** Reads the records of one section. */
export interface Section {
  /**
   * It checks a record before it takes anything from it, since a record that it refuses may be read again in fixed
   * format.
   */
  read(): void;
  /** Takes the entries of plain records that the kernels have read. Marked line i is the file's line `lineOffset + i`. */
  takeEntries?(marked: MarkedLines, count: number, lineOffset: number): void;
  /** Called after the section's last record. */
  close?(): void;
}

/** What the sections of one MPS file share. */
export class MpsFile {
  readonly source: Source;
  readonly records: Records;
  readonly pending: PendingModel;
  /** The line from which fields are told apart by their columns rather than by blanks, or 0. */
  fixedSince = 0;
  /** The N rows, as entries of `pending.rowNames`, in rising order. */
  readonly freeRows: number[] = [];
  objectiveRow = -1;

  constructor(text: TextSource, context: Context) {
    this.records = new Records(text, context);
    this.source = new Source(this.records);
    this.pending = new PendingModel(this.source);
  }

  get fixed(): boolean {
    return this.fixedSince > 0;
  }

  /** A field as a number that may be infinite, but not NaN. */
  number(field: number): number {
    const value = this.records.number(field);
    if (Number.isNaN(value)) throw this.source.invalid(numberFault(this.records.text(field)));
    return value;
  }

  coefficient(field: number): number {
    return this.source.finite(this.number(field), 'a coefficient');
  }

  /** The entry of `pending.rowNames` that a field names. */
  row(field: number): number {
    const { bytes, start, end } = this.records;
    const row = this.pending.rowNames.findNext(bytes, start[field], end[field]);
    if (row < 0) throw this.source.invalid(`the row ${quote(this.records.text(field))} is not declared in ROWS`);
    return row;
  }

  /** For an entry of `pending.rowNames`: its row of the pending model, `OBJECTIVE` or `DROPPED`. */
  targetOf(row: number): number {
    // There are few N rows, so counting those before it is quicker than a table as long as the rows.
    const { freeRows } = this;
    let before = 0;
    for (let end = freeRows.length; before < end;) {
      const middle = (before + end) >> 1;
      if (freeRows[middle] === row) return row === this.objectiveRow ? OBJECTIVE : DROPPED;
      if (freeRows[middle] < row) before = middle + 1;
      else end = middle;
    }
    return row - before;
  }

  isColumn(field: number): boolean {
    return this.records.find(this.pending.variables.names, field) >= 0;
  }

  /** The column that a field names, after COLUMNS. Some writers leave a column with no coefficient out of that section. */
  column(field: number): number {
    const { bytes, start, end } = this.records;
    const known = this.pending.variables.names.findNext(bytes, start[field], end[field]);
    return known >= 0 ? known : this.addColumn(field);
  }

  quotedRow(row: number): string {
    return quote(this.pending.rowNames.name(row));
  }

  /** The error for a record with too many or too few fields. */
  misshapen(expected: string): Error {
    const { records } = this;
    const found = `${count(records.count, 'field')} in ${quote(records.rest(0))}`;
    return this.source.invalid(`expected ${expected}, but found ${found}`);
  }

  private addColumn(field: number): number {
    const { records } = this;
    // A stray blank, as in "x - 4", must not pass for fixed format and a new column.
    if (records.line === this.fixedSince) throw this.source.invalid(`${quote(records.text(field))} is not in COLUMNS`);
    const describe = (): string =>
      `the column ${quote(records.text(field))} is not in COLUMNS, and becomes a variable in no row; some solvers refuse it`;
    this.source.doubt(this.pending.variables.count, 'unused_variable', describe);
    return this.pending.variables.intern(records.start[field], records.end[field]);
  }
}

/** RHS, RANGES and BOUNDS may each hold several named sets, of which the first is the model's. */
export class SetChoice {
  /** The name of the first set, which may be empty. */
  private readonly first = new NameTable();
  private inFirst = true;

  constructor(
    private readonly file: MpsFile,
    private readonly section: string,
  ) {}

  /** Whether a field is the name of the first set. */
  isFirst(field: number): boolean {
    const { bytes, start, end } = this.file.records;
    return this.first.holds(0, bytes, start[field], end[field]);
  }

  /** Whether the record is in the first set. With no `field` for its name, it stays in the set of the record before. */
  includes(field: number | undefined): boolean {
    if (field !== undefined) return this.includesName(this.file.records.start[field], this.file.records.end[field]);
    if (this.first.size === 0) this.first.internText('');
    return this.inFirst;
  }

  /** The same, for a set's name in the window. */
  includesName(start: number, end: number): boolean {
    const { bytes } = this.file.records;
    if (this.first.size === 0) this.first.intern(bytes, start, end);
    this.inFirst = this.first.holds(0, bytes, start, end);
    if (!this.inFirst) this.warnOfExtraSet(start, end);
    return this.inFirst;
  }

  private warnOfExtraSet(start: number, end: number): void {
    const { records, source } = this.file;
    const describe = (): string =>
      `only the first set of ${this.section} is used, so the entries of ${quote(records.textAt(start, end))} are left out`;
    source.warn(`extra_${this.section.toLowerCase()}_set`, describe);
  }
}

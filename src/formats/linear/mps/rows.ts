import { copyFloats, floats, ints } from '../../../base/arrays.js';
import { quote } from '../../../base/wording.js';
import { OBJECTIVE } from '../../../model/builder.js';
import { grown } from '../../../model/growing.js';
import { LOWER_CASE_BIT } from '../../../text/text-window.js';
import type { LoadedModel } from '../../format.js';
import { type MpsFile, type Section, SetChoice } from './file.js';

const [FREE, EQUAL, AT_MOST, AT_LEAST] = Buffer.from('nelg');
/** Gurobi and CPLEX follow each objective of a multi-objective model with its priority, weight and two tolerances. */
const FIELDS_OF_A_RANKED_OBJECTIVE = 6;

/** A value for some of the rows, and NaN for the others. */
class GivenValues {
  private values = floats(0);

  at(row: number): number {
    return row < this.values.length ? this.values[row] : NaN;
  }

  set(row: number, value: number, rowCount: number): void {
    const { length } = this.values;
    if (row >= length) this.values = copyFloats(this.values, rowCount).fill(NaN, length);
    this.values[row] = value;
  }
}

/** The sections that declare rows and bound them: ROWS, RHS and RANGES. */
export class Rows {
  /** From OBJNAME. Without it, the first N row is the objective. */
  objectiveName: string | undefined;
  // By entry of `pending.rowNames`.
  private type = ints(0);
  private readonly sides = new GivenValues();
  private readonly ranges = new GivenValues();
  private readonly freeRows: NonNullable<LoadedModel['freeRows']>[number][] = [];
  private readonly freeRowLines = new Map<number, number>();

  constructor(private readonly file: MpsFile) {}

  /** ROWS, or with `ranked` a section such as LAZYCONS, whose records may end in a number. */
  declarations(ranked = false): Section {
    return { read: () => this.declare(ranked), close: () => this.checkNames() };
  }

  values(section: 'RHS' | 'RANGES'): Section {
    const choice = new SetChoice(this.file, section);
    return {
      read: () => this.readValues(section, choice),
      takeEntries: (marked, count, lineOffset) => {
        const { marks } = marked;
        for (let entry = 0, owner = 0, used = false; entry < count; entry++) {
          const line = lineOffset + marked.entryLine(entry);
          const startsLine = line !== this.file.records.line;
          const isNew = marked.entryOwner(entry) >= 0;
          this.file.records.line = line;
          if (isNew) owner = marked.entryOwner(entry);
          if (isNew || (!used && startsLine)) used = choice.includesName(marks[2 * owner], marks[2 * owner + 1]);
          if (used) this.setValue(section, marked.entryName(entry), marked.entryValue(entry));
        }
      },
    };
  }

  /** Gives the pending model's rows their bounds, and returns the N rows. */
  finish(): LoadedModel['freeRows'] {
    const { pending, source } = this.file;
    if (this.file.objectiveRow < 0 && this.objectiveName !== undefined) {
      throw source.invalid(`OBJNAME names ${quote(this.objectiveName)}, which is not an N row`);
    }
    if (this.file.objectiveRow < 0) pending.sense = 'feasibility';
    for (let row = 0; row < pending.rowNames.size; row++) {
      const target = this.file.targetOf(row);
      const side = this.sides.at(row) || 0;
      if (target === OBJECTIVE) pending.addConstant(OBJECTIVE, -side);
      if (target < 0) continue;
      const type = this.type[row];
      const range = this.ranges.at(row);
      const width = Number.isNaN(range) ? (type === EQUAL ? 0 : Infinity) : Math.abs(range);
      const upward = type === AT_LEAST || (type === EQUAL && range > 0);
      const step = upward ? width : -width;
      const far = width === Infinity ? step : side + step;
      pending.lower[target] = upward ? side : far;
      pending.upper[target] = upward ? far : side;
      if (width > 0 && width < Infinity) pending.noteBoundSum(target, upward ? 'upper' : 'lower', [side, step]);
    }
    return this.freeRows;
  }

  private declare(ranked: boolean): void {
    const { file } = this;
    const { records, source, pending } = file;
    records.dropComment(2);
    const type = records.end[0] - records.start[0] === 1 ? records.firstByte(0) | LOWER_CASE_BIT : 0;
    if (type !== FREE && type !== EQUAL && type !== AT_MOST && type !== AT_LEAST) {
      throw source.invalid(`${quote(records.text(0))} is not a row type (N, E, L or G)`);
    }
    if (type === FREE && records.count === FIELDS_OF_A_RANKED_OBJECTIVE) {
      throw source.unsupported('a multi-objective model (N rows with priorities)');
    }
    if (ranked && records.count === 3) file.number(2);
    else if (records.count !== 2) throw file.misshapen('a row type and a name');

    const row = pending.rowNames.list(records.bytes, records.start[1], records.end[1]);
    if (row === this.type.length) this.type = grown(this.type);
    if (type === FREE) this.declareFree(row);
    else pending.addRow(row);
    this.type[row] = type;
  }

  private checkNames(): void {
    const { file } = this;
    const row = file.pending.rowNames.indexListed();
    if (row < 0) return;
    const line = this.freeRowLines.get(row) ?? file.pending.line[file.targetOf(row)];
    throw file.source.invalid(`the row name ${file.quotedRow(row)} is repeated`, line);
  }

  private declareFree(index: number): void {
    const { pending, source } = this.file;
    pending.checkSize('constraints', this.freeRows.length);
    const name = pending.rowNames.name(index);
    const objective = this.file.objectiveRow < 0 && name === (this.objectiveName ?? name);
    this.freeRows.push({ name, index, objective });
    this.freeRowLines.set(index, source.line);
    this.file.freeRows.push(index);
    if (objective) this.file.objectiveRow = index;
    else
      source.warn(
        'free_row_dropped',
        () => `the N row ${quote(name)} is not the objective; it is dropped and has no entry in y`,
      );
  }

  private readValues(section: 'RHS' | 'RANGES', choice: SetChoice): void {
    const { file } = this;
    const { records, source, pending } = file;
    records.dropComment(2, pending.rowNames);
    if (records.count < 2 || records.count > 5) throw file.misshapen('a set name and one or two rows with values');
    const firstRow = records.count % 2;
    // A record whose value is missing must not be mistaken for one with no set name.
    if (records.count === 2 && records.find(pending.rowNames, 0) < 0 && records.find(pending.rowNames, 1) >= 0) {
      throw source.invalid(`the row ${quote(records.text(1))} has no value`);
    }
    const row = file.row(firstRow);
    const value = file.number(firstRow + 1);
    const otherRow = records.count > 3 ? file.row(firstRow + 2) : -1;
    const otherValue = otherRow < 0 ? 0 : file.number(firstRow + 3);
    if (!choice.includes(firstRow === 1 ? 0 : undefined)) return;
    this.setValue(section, row, value);
    if (otherRow >= 0) this.setValue(section, otherRow, otherValue);
  }

  private setValue(section: 'RHS' | 'RANGES', row: number, value: number): void {
    const { file } = this;
    const { source, pending } = file;
    const values = section === 'RHS' ? this.sides : this.ranges;
    if (!Number.isNaN(values.at(row)) && values.at(row) !== value) {
      throw source.invalid(`${section} gives the row ${file.quotedRow(row)} a second, different value`);
    }
    values.set(row, value, pending.rowNames.size);
    const target = file.targetOf(row);
    if (target >= 0) pending.line[target] = source.line;
    else if (section === 'RANGES') this.warnOfFreeRange(row);
    else if (target === OBJECTIVE) source.finite(value, "the objective's right-hand side");
  }

  private warnOfFreeRange(row: number): void {
    this.file.source.warn('range_ignored', () => `a range means nothing on the N row ${this.file.quotedRow(row)}`);
  }
}

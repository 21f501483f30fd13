import type { Context } from '../../../base/context.js';
import { transpose } from '../../../linalg/sparse.js';
import type { Model } from '../../../model/model.js';
import type { ByteWriter } from '../../../text/byte-writer.js';
import { LINE_FEED, SPACE } from '../../../text/text-window.js';
import type { WrittenModel } from '../../format.js';
import { BINARY, INTEGER, NO_BOUND, SEMI } from '../pending-variables.js';
import { type FileNames, titleLine } from '../file-names.js';
import { type FileStyle, Layout } from '../layout.js';
import { isKeyword } from './keywords.js';
import { exactRange } from './ranges.js';

/** The type of a record that has none. */
const BLANK = '  ';
/** The memory per entry of the matrix, when it is stored by columns. */
const BYTES_PER_ENTRY = 12;

/** HiGHS takes a record that starts with a sense or a section's keyword for a header. */
const isReserved = (name: string): boolean =>
  isKeyword(name.toUpperCase()) || /^(?:m(?:ax|in)(?:imi[sz]e)?|S[12])$/i.test(name);

export const MPS_STYLE: FileStyle = {
  title: 'MPS',
  rowPrefix: 'R',
  namesRowInTerms: true,
  holdsRange: (lower, upper) => exactRange(lower, upper) !== undefined,
  splitReason: 'RANGES takes only plain linear rows, and bounds whose difference is exact',
  nameRules: {
    allows: (name) => !/^[$*']|^$|[\p{C}\s\u2212]/u.test(name) && !isReserved(name),
    sanitize(name) {
      const plain = name.replace(/[^!-~]/gu, '_');
      return /^(?:[$*']|$)/.test(plain) || isReserved(plain) ? `_${plain}` : plain;
    },
  },
};

/** Writes free MPS. Names are passed by their ids. */
class MpsWriter extends Layout {
  private readonly objectiveName = this.rows.fresh('obj');
  /** The header that is written before the next record, so that no section is empty. */
  private pendingHeader = '';
  private readonly out: ByteWriter;

  constructor(model: Model, out: ByteWriter, context: Context) {
    super(model, MPS_STYLE, context);
    this.out = out;
    this.checkWritable(context);
    context.checkMemory(BYTES_PER_ENTRY * model.matrix.value.length, 'The MPS file');
  }

  write(): void {
    const { model, out } = this;
    out.text(`${`NAME ${titleLine(model.name)}`.trim()}\n`);
    if (model.sense === 'max') out.ascii('OBJSENSE\n    MAX\n');
    this.writeRows();
    this.writeColumns();
    this.writeSides();
    this.writeBounds();
    this.writeOrderedSets();
    this.writeQuadraticParts();
    this.writeIndicators();
    out.ascii('ENDATA\n');
  }

  /** Starts a record with its type, of two characters, and its first name. */
  private start(type: string, names: FileNames, id: number): this {
    const { out } = this;
    if (this.pendingHeader !== '') out.text(this.pendingHeader);
    this.pendingHeader = '';
    out.byte(SPACE);
    out.ascii(type);
    out.byte(SPACE);
    names.write(out, id);
    return this;
  }

  private name(names: FileNames, id: number): this {
    this.out.ascii('  ');
    names.write(this.out, id);
    return this;
  }

  private end(value?: number): void {
    const { out } = this;
    if (value !== undefined) {
      out.ascii('  ');
      out.number(value);
    }
    out.byte(LINE_FEED);
  }

  /** A free row is `≥ −1e30` rather than an N row, so that it keeps its place in y. */
  private rowForm(row: number): { type: string; side: number; range?: number } {
    const lower = this.plan.rows.lower[row];
    const upper = this.plan.rows.upper[row];
    if (lower === upper) return { type: 'E', side: lower };
    if (upper === Infinity) return { type: 'G', side: Math.max(lower, -NO_BOUND) };
    return (lower > -Infinity && exactRange(lower, upper)) || { type: 'L', side: upper };
  }

  private writeRows(): void {
    const { rows } = this;
    this.out.ascii('ROWS\n');
    this.start('N ', rows, this.objectiveName).end();
    for (let row = 0; row < this.plan.rows.count; row++)
      this.start(`${this.rowForm(row).type} `, rows, rows.ids[row]).end();
  }

  private writeColumns(): void {
    const { variables, rows, out, model, plan } = this;
    const { rowStart, column: row, value } = transpose(model.matrix, plan.rows.modelRow.subarray(0, plan.rows.count));
    const { linear } = model.objective;
    const marker = variables.fresh('MARKER');
    let inIntegers = false;
    const mark = (integer: boolean): void => {
      if (integer === inIntegers) return;
      this.start(BLANK, variables, marker);
      out.ascii(`  'MARKER'  '${integer ? 'INTORG' : 'INTEND'}'\n`);
      inIntegers = integer;
    };
    out.ascii('COLUMNS\n');
    variables.ids.forEach((id, column) => {
      mark((plan.traits[column] & (INTEGER | BINARY)) !== 0 && !(plan.traits[column] & SEMI));
      // A column exists only through its entries.
      if (linear[column] !== 0 || rowStart[column] === rowStart[column + 1]) {
        this.start(BLANK, variables, id).name(rows, this.objectiveName).end(linear[column]);
      }
      for (let k = rowStart[column]; k < rowStart[column + 1]; k++) {
        this.start(BLANK, variables, id).name(rows, rows.ids[row[k]]).end(value[k]);
      }
    });
    mark(false);
  }

  private writeSides(): void {
    const { rows, plan } = this;
    const { constant } = this.model.objective;
    // A set's name must differ from every row's, since that is how readers detect whether it was omitted.
    const sides = rows.fresh('RHS1');
    const ranges = rows.fresh('RNG1');
    this.out.ascii('RHS\n');
    if (constant !== 0) this.start(BLANK, rows, sides).name(rows, this.objectiveName).end(-constant);
    for (let row = 0; row < plan.rows.count; row++) {
      const { side } = this.rowForm(row);
      if (side !== 0) this.start(BLANK, rows, sides).name(rows, rows.ids[row]).end(side);
    }
    this.pendingHeader = 'RANGES\n';
    for (let row = 0; row < plan.rows.count; row++) {
      const { range } = this.rowForm(row);
      if (range !== undefined) this.start(BLANK, rows, ranges).name(rows, rows.ids[row]).end(range);
    }
  }

  /** Writes every bound explicitly where dialects have different defaults. */
  private writeBounds(): void {
    const { variables } = this;
    const set = variables.fresh('BND1');
    const bound = (type: string, id: number, value?: number): void =>
      this.start(type, variables, set).name(variables, id).end(value);
    this.pendingHeader = 'BOUNDS\n';
    variables.ids.forEach((id, column) => {
      const lower = this.plan.lower[column];
      const upper = this.plan.upper[column];
      const traits = this.plan.traits[column];
      if (traits & BINARY) return bound('BV', id);
      if (!(traits & SEMI) && lower === upper) return bound('FX', id, lower);
      if (!(traits & SEMI) && lower === -Infinity && upper === Infinity) return bound('FR', id);
      if (lower === -Infinity) bound('MI', id);
      else if (lower !== 0) bound('LO', id, lower);
      if (traits & SEMI) bound(traits & INTEGER ? 'SI' : 'SC', id, Math.min(upper, NO_BOUND));
      else if (upper < Infinity) bound('UP', id, upper);
      else if (traits & INTEGER) bound('PL', id);
    });
  }

  private writeOrderedSets(): void {
    const { variables } = this;
    this.pendingHeader = 'SOS\n';
    this.plan.orderedSets.forEach(({ type, variables: members, weights }, set) => {
      this.start(type, this.rows, this.setName(set)).end();
      members.forEach((member, k) => this.start(BLANK, variables, variables.ids[member]).end(weights[k]));
    });
  }

  private writeQuadraticParts(): void {
    const { variables, plan } = this;
    const { objective, quadratic } = this.model;
    const entry = (i: number, j: number, value: number): void =>
      this.start(BLANK, variables, variables.ids[i]).name(variables, variables.ids[j]).end(value);
    this.pendingHeader = 'QUADOBJ\n';
    objective.quadratic.value.forEach((value, k) =>
      entry(objective.quadratic.first[k], objective.quadratic.second[k], value),
    );
    const { rowStart, first, second, value } = quadratic;
    for (let index = 0; index < plan.rows.count; index++) {
      const row = plan.rows.modelRow[index];
      if (plan.isQuadratic(row)) this.pendingHeader = `QCMATRIX ${this.rows.names.at(index)}\n`;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        entry(first[k], second[k], value[k] / 2);
        if (first[k] !== second[k]) entry(second[k], first[k], value[k] / 2);
      }
    }
  }

  private writeIndicators(): void {
    const { rows, variables } = this;
    this.pendingHeader = 'INDICATORS\n';
    for (const [row, { variable, value }] of this.plan.rows.conditions) {
      this.start('IF', rows, rows.ids[row]).name(variables, variables.ids[variable]).end(value);
    }
  }
}

export function writeMps(model: Model, out: ByteWriter, context: Context): WrittenModel {
  new MpsWriter(model, out, context).write();
  return {};
}

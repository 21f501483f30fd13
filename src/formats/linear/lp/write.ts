import type { Context } from '../../../base/context.js';
import type { Model } from '../../../model/model.js';
import { UNNAMED } from '../../../model/names.js';
import type { ByteWriter } from '../../../text/byte-writer.js';
import { LONGEST_NUMBER } from '../../../text/shortest.js';
import { LINE_FEED, SPACE } from '../../../text/text-window.js';
import type { WrittenModel } from '../../format.js';
import { BINARY, INTEGER, NO_BOUND, SEMI } from '../pending-variables.js';
import { titleLine } from '../file-names.js';
import { type FileStyle, Layout } from '../layout.js';
import { isReserved } from './keywords.js';

/** The name of the row or variable that stands in where a model has none. */
export const PLACEHOLDER = 'placeholder';
const LINE_WIDTH = 100;
/** Matches any character outside the set that CPLEX, GLPK, Gurobi and HiGHS all accept in names. */
const FOREIGN = /[^\w!"#$%&(),.?@`'{}|~]/gu;
/** HiGHS reads a number from the start of names such as `info` and `nano`. */
const BAD_START = /^(?:[\d.,()]|inf|nan|$)/i;

function isBalanced(name: string): boolean {
  let depth = 0;
  for (const character of name) {
    if (character === '(') depth++;
    else if (character === ')' && --depth < 0) return false;
  }
  return depth === 0;
}

export const LP_STYLE: FileStyle = {
  title: 'LP format',
  namesRowInTerms: false,
  holdsRange: () => false,
  splitReason: 'HiGHS and GLPK do not read range constraints in an LP file',
  nameRules: {
    allows: (name) => name.search(FOREIGN) < 0 && !BAD_START.test(name) && !isReserved(name) && isBalanced(name),
    sanitize(name) {
      const rounded = name.replaceAll('[', '(').replaceAll(']', ')').replace(FOREIGN, '_');
      const plain = isBalanced(rounded) ? rounded : rounded.replace(/[()]/g, '_');
      return BAD_START.test(plain) || isReserved(plain) ? `_${plain}` : plain;
    },
  },
};

/** Writes the part of CPLEX's LP format that other solvers read too. Every line but a header is indented. */
class LpWriter extends Layout {
  private lineStart = 0;
  /** The name of the variable that stands, times 0, in an empty row. */
  private readonly anyVariable = this.variables.ids[0] ?? this.variables.fresh(PLACEHOLDER);
  private readonly out: ByteWriter;

  constructor(model: Model, out: ByteWriter, context: Context) {
    super(model, LP_STYLE, context);
    this.out = out;
    this.checkWritable(context);
    if (this.plan.rows.count > 0 && model.variables.length > 0) return;
    const message = `GLPK needs a row and a variable in an LP file, so a placeholder named "${PLACEHOLDER}" is added.`;
    context.warn('placeholder_added', message);
  }

  write(): void {
    const { model, plan, out } = this;
    const title = titleLine(model.name);
    if (title) out.text(`\\Problem name: ${title}\n`);
    this.line(model.sense === 'max' ? 'Maximize' : 'Minimize');
    this.writeObjective();
    this.line('Subject To');
    for (let row = 0; row < plan.rows.count; row++) this.writeRow(row);
    if (plan.rows.count === 0) {
      this.label(this.rows.fresh(PLACEHOLDER));
      this.nothing();
      this.line(' >= 0');
    }
    this.writeBounds();
    this.writeList('Generals', INTEGER);
    this.writeList('Binaries', BINARY);
    this.writeList('Semi-Continuous', SEMI);
    this.writeOrderedSets();
    this.line('End');
  }

  /** Starts a piece of about this length: on the current line, or on a new one if that is full. */
  private makeRoom(length: number): void {
    const used = this.out.total - this.lineStart;
    if (used > 0 && used + length > LINE_WIDTH) this.line('');
  }

  /** Ends the current line with this text. */
  private line(text: string): void {
    this.out.ascii(text);
    this.out.byte(LINE_FEED);
    this.lineStart = this.out.total;
  }

  private put(text: string): void {
    this.makeRoom(text.length);
    this.out.ascii(text);
  }

  private number(before: string, value: number): void {
    this.out.ascii(before);
    this.out.number(value);
  }

  private variable(before: string, variable: number): void {
    this.out.ascii(before);
    this.variables.write(this.out, this.variables.ids[variable]);
  }

  private nameLength(variable: number): number {
    return this.variables.byteLength(this.variables.ids[variable]);
  }

  private label(id: number): void {
    this.out.byte(SPACE);
    this.rows.write(this.out, id);
    this.out.ascii(':');
  }

  private nothing(): void {
    this.put(' 0 ');
    this.variables.write(this.out, this.anyVariable);
  }

  private term(coefficient: number, variable: number, room = 0): void {
    this.makeRoom(LONGEST_NUMBER + this.nameLength(variable) + room);
    this.number(coefficient < 0 ? ' - ' : ' + ', Math.abs(coefficient));
    this.variable(' ', variable);
  }

  private product(coefficient: number, first: number, second: number): void {
    this.term(coefficient, first, this.nameLength(second) + ' * '.length);
    if (first === second) this.out.ascii('^2');
    else this.variable(' * ', second);
  }

  /** Lists every variable, since a reader numbers them by their first appearance. */
  private writeObjective(): void {
    const { linear, quadratic } = this.model.objective;
    const { first, second, value } = quadratic;
    this.label(this.rows.fresh('obj'));
    linear.forEach((cost, variable) => this.term(cost, variable));
    if (linear.length === 0) this.nothing();
    if (value.length > 0) {
      this.put(' + [');
      value.forEach((entry, k) => {
        // An entry off the diagonal counts twice. Where doubling overflows, it is written twice instead.
        const coefficient = first[k] === second[k] ? entry : 2 * entry;
        const overflows = !Number.isFinite(coefficient);
        this.product(overflows ? entry : coefficient, first[k], second[k]);
        if (overflows) this.product(entry, first[k], second[k]);
      });
      this.put(' ] / 2');
    }
    this.line('');
  }

  private writeRow(index: number): void {
    const { matrix, quadratic } = this.model;
    const { modelRow, lower, upper, conditions } = this.plan.rows;
    const row = modelRow[index];
    const condition = conditions.get(index);
    if (this.rows.ids[index] !== UNNAMED) this.label(this.rows.ids[index]);
    if (condition) {
      this.makeRoom(this.nameLength(condition.variable));
      this.variable(' ', condition.variable);
      this.out.ascii(` = ${condition.value} ->`);
    }
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) this.term(matrix.value[k], matrix.column[k]);
    if (this.plan.isQuadratic(row)) {
      const { rowStart, first, second, value } = quadratic;
      this.put(' + [');
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        this.product(first[k] === second[k] ? value[k] / 2 : value[k], first[k], second[k]);
      }
      this.put(' ]');
    } else if (matrix.rowStart[row] === matrix.rowStart[row + 1]) this.nothing();
    if (upper[index] === Infinity) this.number(' >= ', Math.max(lower[index], -NO_BOUND));
    else this.number(lower[index] === upper[index] ? ' = ' : ' <= ', upper[index]);
    this.line('');
  }

  private writeBounds(): void {
    this.line('Bounds');
    this.plan.lower.forEach((lower, variable) => {
      const upper = this.plan.upper[variable];
      if (this.plan.traits[variable] & BINARY || (lower === 0 && upper === Infinity)) return;
      const isRange = lower !== upper && upper < Infinity;
      if (isRange && lower === -Infinity) this.out.ascii(' -inf');
      else if (isRange) this.number(' ', lower);
      this.variable(isRange ? ' <= ' : ' ', variable);
      if (upper < Infinity) this.number(isRange ? ' <= ' : ' = ', upper);
      else if (lower > -Infinity) this.number(' >= ', lower);
      else this.out.ascii(' free');
      this.line('');
    });
  }

  private writeList(header: string, trait: number): void {
    const { traits } = this.plan;
    if (!traits.some((own) => own & trait)) return;
    this.line(header);
    traits.forEach((own, variable) => {
      if (!(own & trait)) return;
      this.makeRoom(this.nameLength(variable));
      this.variable(' ', variable);
    });
    this.line('');
  }

  private writeOrderedSets(): void {
    if (this.plan.orderedSets.length > 0) this.line('SOS');
    this.plan.orderedSets.forEach(({ type, variables, weights }, set) => {
      this.label(this.setName(set));
      this.out.ascii(` ${type} ::`);
      variables.forEach((variable, k) => {
        this.makeRoom(this.nameLength(variable) + LONGEST_NUMBER);
        this.variable(' ', variable);
        this.number(' : ', weights[k]);
      });
      this.line('');
    });
  }
}

/** GLPK refuses a constant in the objective, so it goes into the transform. */
export function writeLp(model: Model, out: ByteWriter, context: Context): WrittenModel {
  new LpWriter(model, out, context).write();
  const offset = model.objective.constant;
  return offset === 0 ? {} : { objectiveTransform: { scale: 1, offset } };
}

import { ints } from '../../../base/arrays.js';
import { OBJECTIVE } from '../../../model/builder.js';
import { nextCapacity, grown } from '../../../model/growing.js';
import { entryOrder } from '../../../model/quadratic-rows.js';
import { TermList } from '../../../model/term-list.js';
import { DecimalSum } from '../../../text/exact-decimal.js';
import { DROPPED, type MpsFile, type Section } from './file.js';

/** How a section lists Q. `factor` turns its values into those of `½x'Qx`. */
const LAYOUTS = {
  QUADOBJ: { whole: false, factor: 1 },
  QSECTION: { whole: false, factor: 1 },
  QMATRIX: { whole: true, factor: 1 },
  QCMATRIX: { whole: true, factor: 2 },
} as const;
const BYTES_PER_ENTRY = 64;

export type QuadraticKeyword = keyof typeof LAYOUTS;

/** Every row's Q. A triangle that has both of two mirror entries, or a whole matrix that has one, is refused. */
export class QuadraticSections {
  /** `target` is a row of the pending model, `OBJECTIVE` or `DROPPED`. */
  private readonly sections: { readonly keyword: QuadraticKeyword; readonly target: number }[] = [];
  private readonly targets = new Set<number>();
  /** With `first ≤ second`, and the index of its section as each one's row. */
  private readonly entries = new TermList('quadratic');
  /** Each entry's line, negated if its columns were listed the other way round. */
  private line = ints(0);

  constructor(private readonly file: MpsFile) {}

  /** Starts the section whose header is the current record. */
  open(keyword: QuadraticKeyword): Section {
    const { file } = this;
    const { records, source, pending } = file;
    records.dropComment(1, pending.rowNames);
    if (records.count === 1 && keyword === 'QCMATRIX') throw source.invalid('QCMATRIX needs the name of a row');
    records.joinFrom(1);
    const namesRow = records.count > 1 && (keyword === 'QSECTION' || keyword === 'QCMATRIX');
    const target = namesRow ? file.targetOf(file.row(1)) : OBJECTIVE;
    if (target !== DROPPED && this.targets.has(target)) {
      throw source.invalid(`${keyword} gives a row a second quadratic part`);
    }
    this.targets.add(target);
    pending.checkSize('constraints', this.sections.push({ keyword, target }) - 1);
    return { read: () => this.read() };
  }

  /** Checks the entries, and hands one triangle of each Q to the builder. */
  finish(): void {
    const entries = this.entries.trim();
    const { row, first, second, length } = entries;
    if (length === 0) return;
    const order = entryOrder(this.sections.length, this.file.pending.variables.count, row, entries);
    const isAlike = (one: number, other: number): boolean =>
      second[one] === second[other] && first[one] === first[other] && row[one] === row[other];
    for (let start = 0, end = 0; start < length; start = end) {
      while (end < length && isAlike(order[start], order[end])) end++;
      this.addListings(order, start, end);
    }
  }

  private read(): void {
    const { file } = this;
    const { records, pending } = file;
    records.dropComment(3, pending.variables.names);
    if (records.count !== 3 && records.count !== 5) throw file.misshapen('two columns and a coefficient');
    const value = file.coefficient(2);
    const otherValue = records.count === 5 ? file.coefficient(4) : 0;
    const first = file.column(0);
    this.push(first, file.column(1), value);
    if (records.count === 5) this.push(first, file.column(3), otherValue);
  }

  private push(i: number, j: number, value: number): void {
    const { entries } = this;
    const { pending, source, records } = this.file;
    const at = entries.length++;
    pending.otherEntries++;
    // A whole matrix lists most entries twice.
    pending.checkSize('nonzeros', at / 2);
    if (at === entries.capacity) {
      records.context.checkMemory(BYTES_PER_ENTRY * at, 'The model', source.place());
      entries.resize(nextCapacity(at));
      this.line = grown(this.line);
    }
    entries.row[at] = this.sections.length - 1;
    entries.first[at] = Math.min(i, j);
    entries.second[at] = Math.max(i, j);
    entries.value[at] = value;
    this.line[at] = i <= j ? source.line : -source.line;
  }

  /** All the entries of one section for one pair of columns: `order` from `start` up to `end`. */
  private addListings(order: Int32Array, start: number, end: number): void {
    const { line, file } = this;
    const { row, first, second, value } = this.entries;
    const entry = order[start];
    const last = order[end - 1];
    const { keyword, target } = this.sections[row[entry]];
    const { whole, factor } = LAYOUTS[keyword];
    let mirrored = 0;
    for (let k = start; k < end; k++) {
      const listing = order[k];
      if (line[listing] < 0 !== line[entry] < 0) mirrored++;
      else if (target !== DROPPED) {
        if (!Number.isFinite(factor * value[listing])) throw this.fault(listing, 'is too large to double');
        file.pending.builder.addQuadraticTerm(target, first[entry], second[entry], value[listing], factor);
      }
    }
    if (mirrored > 0 && !whole) {
      throw this.fault(last, `mirrors an earlier one, but ${keyword} lists one triangle (QMATRIX lists both)`);
    }
    const repeated = mirrored > 1 || end - start - mirrored > 1;
    if (repeated) this.warnOfRepeat(last);
    if (!whole || first[entry] === second[entry]) return;
    if (repeated ? this.balances(order.subarray(start, end)) : value[entry] === (mirrored ? value[last] : 0)) return;
    if (mirrored > 0) throw this.fault(last, 'differs from its mirror image, but Q must be symmetric');
    throw this.fault(entry, `has no mirror image, but ${keyword} lists both triangles (QUADOBJ and QSECTION list one)`);
  }

  /** Whether the listings on one side of the diagonal add up to those on the other. */
  private balances(listings: Int32Array): boolean {
    const difference = new DecimalSum(this.file.records.context.exact);
    for (const listing of listings) difference.add(Math.sign(this.line[listing]) * this.entries.value[listing]);
    return difference.rounded() === 0;
  }

  private warnOfRepeat(entry: number): void {
    const describe = (): string =>
      `${this.describe(entry)} is listed more than once; the values are added, though some solvers refuse this`;
    this.file.source.warn('repeated_quadratic_entry', describe, Math.abs(this.line[entry]));
  }

  private describe(entry: number): string {
    const { row, first, second } = this.entries;
    const pair = [first[entry], second[entry]].map((column) => this.file.pending.variables.quoted(column));
    if (this.line[entry] < 0) pair.reverse();
    return `the ${this.sections[row[entry]].keyword} entry (${pair.join(', ')})`;
  }

  private fault(entry: number, complaint: string): Error {
    return this.file.source.invalid(`${this.describe(entry)} ${complaint}`, Math.abs(this.line[entry]));
  }
}

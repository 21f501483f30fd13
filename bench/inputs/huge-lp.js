// A random LP like that of lp.js, in a few bytes per nonzero, so that files of gigabytes can be written from it.
import { seeded } from '../../test/support/random.js';
import { drawColumns, ROW_LENGTH } from './lp.js';

const COLUMNS_PER_ROW = 0.6;
/** Coefficients come from a list of this many, each with all its digits, since printing one costs more than reading it. */
const COEFFICIENTS = 2 ** 16;
/** The rows come in five runs of equal length. */
const RUNS = [
  { type: 'E', sign: 1, binds: true },
  { type: 'G', sign: 1, binds: true },
  { type: 'G', sign: 1, binds: false },
  { type: 'L', sign: -1, binds: true },
  { type: 'L', sign: -1, binds: false },
];

/**
 * Minimize `c'x` over `x ≥ 0` and rows of ten nonzeros, with an optimal x, y and z by construction. Entry k of the matrix
 * is in row ⌊k / 10⌋. `nonzeros` is a multiple of 50.
 */
export class HugeLp {
  constructor(seed, nonzeros) {
    const random = seeded(seed);
    const size = () => Math.abs(random.normal());
    this.rowCount = nonzeros / ROW_LENGTH;
    this.runLength = this.rowCount / RUNS.length;
    this.values = random.vector(COEFFICIENTS);
    this.spellings = this.values.map((value) => String(Math.abs(value)));
    this.x = new Float64Array(COLUMNS_PER_ROW * this.rowCount).map(() => (random.uniform() < 0.3 ? 0 : size()));
    this.z = this.x.map((value) => (value === 0 ? size() : 0));
    this.c = this.z.slice();
    this.columns = new Int32Array(nonzeros);
    [this.y, this.activity, this.rhs] = [0, 0, 0].map(() => new Float64Array(this.rowCount));
    for (let row = 0; row < this.rowCount; row++) {
      const { sign, binds } = this.runOf(row);
      this.y[row] = binds ? sign * size() : 0;
      this.columns.set(drawColumns(random, this.x.length), row * ROW_LENGTH);
      for (const entry of this.entriesOf(row)) {
        this.activity[row] += this.value(entry) * this.x[this.columns[entry]];
        this.c[this.columns[entry]] += this.value(entry) * this.y[row];
      }
      this.rhs[row] = this.activity[row] - (binds ? 0 : sign * size());
    }
    this.optimum = this.c.reduce((sum, cost, column) => sum + cost * this.x[column], 0);
  }

  runOf(row) {
    return RUNS[Math.floor(row / this.runLength)];
  }

  rowOf(entry) {
    return Math.floor(entry / ROW_LENGTH);
  }

  entriesOf(row) {
    const entries = [];
    while (entries.length < ROW_LENGTH) entries.push(row * ROW_LENGTH + entries.length);
    return entries;
  }

  value(entry) {
    return this.values[entry % COEFFICIENTS];
  }

  /** An entry times `sign` as text, after `plus` or `minus`. */
  spell(entry, sign = 1, plus = '', minus = '-') {
    return (sign * this.value(entry) < 0 ? minus : plus) + this.spellings[entry % COEFFICIENTS];
  }

  /** Each column with its entries, by a counting sort. */
  *byColumns() {
    const ends = new Int32Array(this.x.length + 1);
    for (const column of this.columns) ends[column + 1]++;
    for (let column = 1; column < ends.length; column++) ends[column] += ends[column - 1];
    const sorted = new Int32Array(this.columns.length);
    this.columns.forEach((column, entry) => (sorted[ends[column]++] = entry));
    for (const column of this.x.keys()) yield [column, sorted.subarray(ends[column - 1] ?? 0, ends[column])];
  }
}

// The simplex tableau B⁻¹ [A, −I] of a program, which gives any of its rows and columns on demand.
import type { Deadline } from '../base/deadline.js';
import { largestMagnitude } from '../linalg/scaling.js';
import { addProduct, type SparseMatrix, transpose } from '../linalg/sparse.js';
import { SparseLu } from '../linalg/sparse-lu.js';

const UPDATES_PER_FACTORIZATION = 100;
/** An entry is rounding error if it is below `small` beside entries near 1, or below `relative` of the largest. */
const NOISE = { small: 1e-9, relative: 1e-13 };

/** Thrown when rounding has spoiled a basis, so that nothing more can be learned from it. */
export class LostAccuracy extends Error {}

/** The nonzero entries of a row or a column, by variable. The tableau reuses it for the next one. */
export class Line {
  readonly variables: Int32Array;
  readonly entries: Float64Array;
  length = 0;

  constructor(capacity: number) {
    this.variables = new Int32Array(capacity);
    this.entries = new Float64Array(capacity);
  }

  push(variable: number, entry: number): void {
    this.variables[this.length] = variable;
    this.entries[this.length++] = entry;
  }

  /** Makes this the line with a single entry. */
  only(variable: number, entry: number): this {
    this.length = 0;
    this.push(variable, entry);
    return this;
  }

  entryOf(variable: number): number {
    for (let k = 0; k < this.length; k++) if (this.variables[k] === variable) return this.entries[k];
    return 0;
  }

  /** If the line is only a part, `largest` is the size of what is left out. */
  dropNoise(largest = 0): this {
    const { variables, entries, length } = this;
    for (let k = 0; k < length; k++) largest = Math.max(largest, Math.abs(entries[k]));
    const noise = Math.max(NOISE.small * Math.min(1, largest), NOISE.relative * largest);
    this.length = 0;
    for (let k = 0; k < length; k++) if (Math.abs(entries[k]) > noise) this.push(variables[k], entries[k]);
    return this;
  }
}

export class Tableau {
  /** Each variable's position, or −1 if it is not basic. */
  readonly position: Int32Array;
  lu: SparseLu;
  private readonly first: { readonly lu: SparseLu; readonly basic: Int32Array };
  private readonly byColumn: SparseMatrix;
  private readonly solvedColumn: Float64Array;
  private readonly solvedRow: Float64Array;
  private readonly products: Float64Array;
  private readonly columnLine: Line;
  private readonly rowLine: Line;

  constructor(
    readonly matrix: SparseMatrix,

    /** The basic variable at each position. */
    readonly basic: Int32Array,
    private readonly deadline: Deadline,
  ) {
    const { rowCount, columnCount } = matrix;
    this.byColumn = transpose(matrix);
    this.position = new Int32Array(columnCount + rowCount).fill(-1);
    this.lu = this.factorize();
    this.first = { lu: this.lu, basic: basic.slice() };
    this.solvedColumn = new Float64Array(rowCount);
    this.solvedRow = new Float64Array(rowCount);
    this.products = new Float64Array(columnCount);
    this.columnLine = new Line(rowCount + 1);
    this.rowLine = new Line(columnCount + rowCount);
  }

  /** Visits a variable's column of [A, −I]. */
  forEachEntry(variable: number, visit: (row: number, value: number) => void): void {
    const { rowCount: columnCount, rowStart, column, value } = this.byColumn;
    if (variable >= columnCount) return visit(variable - columnCount, -1);
    for (let k = rowStart[variable]; k < rowStart[variable + 1]; k++) visit(column[k], value[k]);
  }

  /** A variable's column: as it rises by 1, each basic variable falls by its entry. */
  column(variable: number): Line {
    const { solvedColumn: solved, columnLine: line, basic } = this;
    if (this.position[variable] >= 0) return line.only(variable, 1);
    solved.fill(0);
    this.forEachEntry(variable, (row, value) => (solved[row] = value));
    this.lu.solve(solved);
    line.length = 0;
    for (let i = 0; i < solved.length; i++) if (solved[i] !== 0) line.push(basic[i], solved[i]);
    return line.dropNoise();
  }

  /** A variable's row: as its cost rises by 1, each nonbasic variable's reduced cost falls by its entry. */
  row(variable: number): Line {
    const { solvedRow: solved, rowLine: line, products, position } = this;
    if (position[variable] < 0) return line.only(variable, -1);
    const { rowCount, columnCount, rowStart, column, value } = this.matrix;
    this.solveRow(variable);
    line.length = 0;
    for (let i = 0; i < rowCount; i++) {
      const factor = solved[i];
      if (factor === 0) continue;
      if (position[columnCount + i] < 0) line.push(columnCount + i, -factor);
      for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) products[column[k]] += factor * value[k];
    }
    for (let j = 0; j < columnCount; j++) {
      if (products[j] === 0) continue;
      if (position[j] < 0) line.push(j, products[j]);
      products[j] = 0;
    }
    return line.dropNoise();
  }

  /** A basic variable's row, at the nonbasic ones among some variables. Where those are few, it is much quicker. */
  partOfRow(variable: number, among: readonly number[]): Line {
    const { solvedRow: solved, rowLine: line, position } = this;
    const { rowCount: columnCount, rowStart, column, value } = this.byColumn;
    this.solveRow(variable);
    line.length = 0;
    for (const j of among) {
      if (position[j] >= 0) continue;
      let entry = 0;
      if (j >= columnCount) entry = -solved[j - columnCount];
      else for (let k = rowStart[j], end = rowStart[j + 1]; k < end; k++) entry += solved[column[k]] * value[k];
      if (entry !== 0) line.push(j, entry);
    }
    return line.dropNoise(largestMagnitude(solved));
  }

  /** Pivots. The last column asked for must be that of the entering variable. */
  exchange(leaving: number, entering: number): void {
    const at = this.position[leaving];
    this.position[leaving] = -1;
    this.position[entering] = at;
    this.basic[at] = entering;
    if (this.lu.updateCount < UPDATES_PER_FACTORIZATION) this.lu.replaceColumn(at, this.solvedColumn);
    else this.lu = this.factorize();
  }

  /** Values with the basic ones corrected by a step of iterative refinement, which undoes the drift of many pivots. */
  refined(values: Float64Array): Float64Array {
    const residual = values.slice(this.matrix.columnCount).map((value) => -value);
    addProduct(this.matrix, values, residual);
    this.lu.solve(residual);
    const refined = values.slice();
    this.basic.forEach((variable, i) => (refined[variable] -= residual[i]));
    return refined;
  }

  /** Returns to the first basis. */
  restore(): void {
    const { basic, position, first } = this;
    if (this.lu === first.lu && this.lu.updateCount === 0) return;
    for (let i = 0; i < basic.length; i++) position[basic[i]] = -1;
    basic.set(first.basic);
    for (let i = 0; i < basic.length; i++) position[basic[i]] = i;
    this.lu = first.lu;
    this.lu.restore();
  }

  private solveRow(variable: number): void {
    this.solvedRow.fill(0)[this.position[variable]] = 1;
    this.lu.solveTransposed(this.solvedRow);
  }

  private factorize(): SparseLu {
    const given = this.basic.slice();
    const columns = Array.from(given, (variable) => {
      const entries = new Map<number, number>();
      this.forEachEntry(variable, (row, value) => entries.set(row, value));
      return entries;
    });
    const lu = SparseLu.of(columns, () => this.deadline.check());
    if (!lu) throw new LostAccuracy();
    lu.order.forEach((k, i) => (this.position[(this.basic[i] = given[k])] = i));
    return lu;
  }
}

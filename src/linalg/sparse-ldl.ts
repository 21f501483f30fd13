// A = L D L' without pivoting, row by row: each row of L is a sparse solve with the rows above it (Davis, "Algorithm
// 849", 2005). That suits a positive definite matrix, and a quasidefinite one, which has such a factor in any order of
// elimination (Vanderbei, 1995). For a row of the plan's dense tail the solve stops at the tail, and leaves a row of
// the Schur complement, which a dense kernel then factors.
import { floats, ints } from '../base/arrays.js';
import type { Deadline } from '../base/deadline.js';
import { factorSigned, productWithTranspose, solveSigned } from './dense-factors.js';
import { type EliminationPlan, KERNEL_SPEEDUP } from './elimination-plan.js';
import { ExtendedVector } from './extended-vector.js';
import { triangleSize } from './triangle.js';

/** How the pivots are regularized. Rows are counted in the order of elimination. */
export interface PivotRule {
  /** What is added to a diagonal entry. In the tail it is also the least pivot, and has the expected sign. */
  shift(row: number, diagonal: number): number;
  /** A pivot to use in place of a sparse column's own, if that is unacceptable. NaN ends the factorization. */
  replace(pivot: number, shift: number, diagonal: number): number | undefined;
}

/** The kernel updates the tail with this many sparse columns at a time. */
const BATCH = 128;

export class SparseLdl {
  /** The packed lower triangle of the tail. `eliminate` adds the Schur complement to what it holds. */
  readonly tail: Float64Array;
  readonly tailStart: number;
  readonly tailSide: number;
  private readonly plan: Omit<EliminationPlan, 'total' | 'work'>;
  private readonly isExtended: boolean;
  /** L's sparse columns, each filled as far as its `columnEnd`. */
  private readonly columnStart: Int32Array;
  private readonly columnEnd: Int32Array;
  private readonly factorRow: Int32Array;
  private readonly factor: ExtendedVector;
  private readonly pivot: ExtendedVector;
  private readonly tailShifts: Float64Array;
  private tailSigns = floats(0);
  /** The row at hand, and the sparse columns in which it has entries. */
  private readonly current: ExtendedVector;
  private readonly pattern: Int32Array;
  private readonly lastRow: Int32Array;

  /** `precision` is that of the sparse columns. The tail is always in doubles. */
  constructor(plan: SparseLdl['plan'], precision: 'double' | 'double-double' = 'double') {
    const { tailStart, columnLength } = (this.plan = plan);
    const side = plan.triangle.rowCount;
    const isExtended = (this.isExtended = precision === 'double-double');
    this.tailStart = tailStart;
    this.tailSide = side - tailStart;
    this.columnStart = ints(tailStart + 1);
    for (let k = 0; k < tailStart; k++) this.columnStart[k + 1] = this.columnStart[k] + columnLength[k];
    this.columnEnd = ints(tailStart + 1);
    this.factorRow = ints(this.columnStart[tailStart]);
    this.factor = new ExtendedVector(this.factorRow.length, isExtended);
    this.pivot = new ExtendedVector(tailStart, isExtended);
    this.tail = floats(triangleSize(this.tailSide));
    this.tailShifts = floats(this.tailSide);
    this.current = new ExtendedVector(side, isExtended);
    this.pattern = ints(tailStart);
    this.lastRow = ints(side);
  }

  /** Factors the sparse columns, and returns the row at which `rule` stopped it, if it did. */
  eliminate(rule: PivotRule, deadline?: Deadline): number | undefined {
    const { tailStart, triangle } = this.plan;
    this.columnEnd.set(this.columnStart);
    for (let row = 0; row < triangle.rowCount; row++) {
      if ((row & 63) === 0) deadline?.check();
      if (row >= tailStart) this.addTailRow(row, rule);
      else if (!this.addSparseRow(row, rule)) return row;
    }
    if (this.isExtended) this.updateTailByKernel(deadline);
    return undefined;
  }

  /** Completes the factorization, after `eliminate`. */
  factorTail(deadline?: Deadline): void {
    if (this.tailSide > 0) this.tailSigns = factorSigned(this.tail, this.tailShifts, deadline);
  }

  /** Overwrites a right-hand side with its solution. */
  solve(vector: Float64Array): Float64Array {
    const { order, tailStart } = this.plan;
    const { current, factor, factorRow, columnStart, pivot, isExtended } = this;
    const { high, low } = current;
    for (let k = 0; k < vector.length; k++) high[k] = vector[order ? order[k] : k];
    for (let k = 0; k < tailStart; k++) {
      if (isExtended) {
        current.subtractColumn(factorRow, factor, columnStart[k], columnStart[k + 1], high[k], low[k]);
        current.setQuotient(k, high[k], low[k], pivot.high[k], pivot.low[k]);
      } else {
        for (let at = columnStart[k]; at < columnStart[k + 1]; at++) high[factorRow[at]] -= factor.high[at] * high[k];
        high[k] /= pivot.high[k];
      }
    }
    solveSigned(this.tail, this.tailSigns, high.subarray(tailStart));
    low.fill(0, tailStart);
    for (let k = tailStart - 1; k >= 0; k--) {
      for (let at = columnStart[k]; at < columnStart[k + 1]; at++) {
        const row = factorRow[at];
        if (isExtended) current.subtractProduct(k, factor.high[at], factor.low[at], high[row], low[row]);
        else high[k] -= factor.high[at] * high[row];
      }
    }
    for (let k = 0; k < vector.length; k++) vector[order ? order[k] : k] = high[k];
    high.fill(0);
    low.fill(0);
    return vector;
  }

  private addSparseRow(row: number, rule: PivotRule): boolean {
    const { current, pivot, isExtended } = this;
    const top = this.loadRow(row);
    const diagonal = current.high[row];
    const shift = rule.shift(row, diagonal);
    if (isExtended) this.solveRowExtended(row, top, shift);
    else this.solveRow(row, top, shift);
    const replacement = rule.replace(current.high[row], shift, diagonal);
    pivot.high[row] = replacement === undefined ? current.high[row] : replacement;
    current.high[row] = 0;
    if (isExtended) {
      pivot.low[row] = replacement === undefined ? current.low[row] : 0;
      current.low[row] = 0;
    }
    return !Number.isNaN(pivot.high[row]);
  }

  private addTailRow(row: number, rule: PivotRule): void {
    const { tail, tailStart } = this;
    const { high, low } = this.current;
    const top = this.loadRow(row);
    const start = triangleSize(row - tailStart) - tailStart;
    const shift = (this.tailShifts[row - tailStart] = rule.shift(row, high[row] + tail[start + row]));
    if (this.isExtended) this.solveRowExtended(row, top, shift);
    else this.solveRow(row, top, shift);
    for (let column = tailStart; column <= row; column++) tail[start + column] += high[column];
    high.fill(0, tailStart, row + 1);
    low.fill(0, tailStart, row + 1);
  }

  /** Loads a row into `current`. The end of `pattern`, from the index returned, lists its columns, children first. */
  private loadRow(row: number): number {
    const { current, pattern, lastRow, isExtended } = this;
    const { parent, tailStart, triangle } = this.plan;
    const { rowStart, column, value } = triangle;
    let top = tailStart;
    lastRow[row] = row;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      if (isExtended) current.add(column[k], value[k]);
      else current.high[column[k]] += value[k];
      let pathLength = 0;
      for (let node = column[k]; node < tailStart && lastRow[node] !== row; node = parent[node]) {
        pattern[pathLength++] = node;
        lastRow[node] = row;
      }
      while (pathLength > 0) pattern[--top] = pattern[--pathLength];
    }
    return top;
  }

  /** Adds a row to L's sparse columns. What they leave of it stays in `current`. */
  private solveRow(row: number, top: number, shift: number): void {
    const { pattern, columnStart, columnEnd, factorRow } = this;
    const current = this.current.high;
    const factor = this.factor.high;
    const pivot = this.pivot.high;
    let rest = current[row] + shift;
    for (let step = top; step < pattern.length; step++) {
      const column = pattern[step];
      const entry = current[column];
      const end = columnEnd[column]++;
      current[column] = 0;
      for (let k = columnStart[column]; k < end; k++) current[factorRow[k]] -= factor[k] * entry;
      factorRow[end] = row;
      factor[end] = entry / pivot[column];
      rest -= factor[end] * entry;
    }
    current[row] = rest;
  }

  private solveRowExtended(row: number, top: number, shift: number): void {
    const { current, pattern, factor, factorRow, columnStart, columnEnd, pivot } = this;
    current.add(row, shift);
    for (let step = top; step < pattern.length; step++) {
      const column = pattern[step];
      const high = current.high[column];
      const low = current.low[column];
      const end = columnEnd[column]++;
      current.set(column, 0, 0);
      factorRow[end] = row;
      factor.setQuotient(end, high, low, pivot.high[column], pivot.low[column]);
      if (!this.isForKernel(column)) current.subtractColumn(factorRow, factor, columnStart[column], end + 1, high, low);
    }
  }

  /** Whether a column lies wholly beside the tail, and is long enough for the kernel to apply it sooner. */
  private isForKernel(column: number): boolean {
    const { parent, columnLength, tailStart } = this.plan;
    const length = columnLength[column];
    return parent[column] >= tailStart && length >= 32 && KERNEL_SPEEDUP * length ** 2 > 2 * this.tailSide ** 2;
  }

  /** `tail −= L D L'` over those columns. */
  private updateTailByKernel(deadline?: Deadline): void {
    const { tail, tailSide, columnStart, factorRow, factor, pivot } = this;
    const columns = tailSide > 0 ? [...pivot.high.keys()].filter((column) => this.isForKernel(column)) : [];
    for (let first = 0; first < columns.length; first += BATCH) {
      deadline?.check();
      const batch = columns.slice(first, first + BATCH);
      const [plain, weighted] = [floats(tailSide * batch.length), floats(tailSide * batch.length)];
      batch.forEach((column, k) => {
        for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
          const place = (factorRow[at] - this.plan.tailStart) * batch.length + k;
          plain[place] = factor.high[at];
          weighted[place] = factor.high[at] * pivot.high[column];
        }
      });
      const update = productWithTranspose(plain, weighted, batch.length, true);
      for (let i = 0, at = 0; i < tailSide; i++) for (let j = 0; j <= i; j++) tail[at++] -= update[i * tailSide + j];
    }
  }
}

// Picks the unknowns on which equations are then solved exactly. An exact solver would take any nonsingular set of
// columns, but a badly conditioned one turns a residual of 1e-16 into a change that leaves the cones, and a dense one
// makes long numbers. So this is a floating-point elimination, of which only the pivots are kept.
import { flags, floats, ints } from '../../../base/arrays.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { type SparseMatrix, transpose } from '../../../linalg/sparse.js';
import type { SearchTask } from '../../search.js';

/** A pivot is at least this share of its equation's largest entry. One that causes no fill may be smaller. */
const THRESHOLD = 0.1;
const SINGLETON_THRESHOLD = 0.01;
/** An equation counts as dependent if elimination reduces it to this fraction of its size. */
const DEPENDENT = 1e-11;

interface PivotRow {
  readonly pivot: number;
  readonly columns: Int32Array;
  /** Divided by the pivot. */
  readonly values: Float64Array;
}

/**
 * Repeatedly removes the equations that contain an unknown found in no other. `uses` counts the remaining equations of
 * each unknown.
 */
function peel(equations: SparseMatrix, uses: Int32Array, pivots: number[]): number[] {
  const { rowCount, rowStart, column, value } = equations;
  const byUnknown = transpose(equations);
  const isDone = flags(rowCount);
  const largest = floats(rowCount).map((_, row) => largestMagnitude(value, rowStart[row], rowStart[row + 1]));
  const queue = [...isDone.keys()].reverse();
  const isQueued = flags(rowCount).fill(1);
  for (let row = queue.pop(); row !== undefined; row = queue.pop()) {
    isQueued[row] = 0;
    let [pivot, size] = [-1, SINGLETON_THRESHOLD * largest[row]];
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (uses[column[k]] === 1 && Math.abs(value[k]) > size) [pivot, size] = [column[k], Math.abs(value[k])];
    }
    if (pivot < 0) continue;
    pivots.push(pivot);
    isDone[row] = 1;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (--uses[column[k]] !== 1) continue;
      for (const other of byUnknown.column.subarray(byUnknown.rowStart[column[k]], byUnknown.rowStart[column[k] + 1])) {
        if (isDone[other] || isQueued[other]) continue;
        isQueued[other] = 1;
        queue.push(other);
      }
    }
  }
  return [...isDone.keys()].filter((row) => !isDone[row]);
}

/** Gaussian elimination, an equation at a time. */
class RowEchelon {
  readonly rows: PivotRow[] = [];
  private readonly work: Float64Array;
  private readonly isTouched: Uint8Array;
  private touched: number[] = [];
  /** For an unknown that is a pivot, its place in `rows` and 1 more. */
  private readonly rank: Int32Array;
  /** A bit for each of `rows` whose pivot the equation at hand still holds. */
  private readonly pending: Int32Array;

  constructor(equationCount: number, unknownCount: number) {
    this.work = floats(unknownCount);
    this.isTouched = flags(unknownCount);
    this.rank = ints(unknownCount);
    this.pending = ints((equationCount >> 5) + 1);
  }

  /** Returns how many entries it has kept. */
  add(columns: Int32Array, values: Float64Array, uses: Int32Array): number {
    const { work, pending, rank } = this;
    this.addMultiple(1, columns, values);
    for (let word = 0; word <= this.rows.length >> 5; word++) {
      while (pending[word] !== 0) {
        const bit = pending[word] & -pending[word];
        const row = this.rows[32 * word + 31 - Math.clz32(bit)];
        pending[word] ^= bit;
        if (work[row.pivot] !== 0) this.addMultiple(-work[row.pivot], row.columns, row.values);
      }
    }
    const largest = this.touched.reduce((most, k) => (rank[k] ? most : Math.max(most, Math.abs(work[k]))), 0);
    const left = this.touched.filter((k) => !rank[k] && Math.abs(work[k]) > Number.EPSILON * largest);
    const isIndependent = largest > DEPENDENT * largestMagnitude(values);
    if (isIndependent) {
      const cost = (k: number): number => uses[k] + 1 - Math.abs(work[k]) / largest;
      const pivot = left
        .filter((k) => Math.abs(work[k]) >= THRESHOLD * largest)
        .reduce((best, k) => (cost(k) < cost(best) ? k : best));
      const kept = Int32Array.from(left);
      rank[pivot] = this.rows.push({
        pivot,
        columns: kept,
        values: floats(kept.length).map((_, k) => work[kept[k]] / work[pivot]),
      });
    }
    for (const k of this.touched) work[k] = this.isTouched[k] = 0;
    this.touched = [];
    return isIndependent ? left.length : 0;
  }

  private addMultiple(multiple: number, columns: Int32Array, values: Float64Array): void {
    const { work, isTouched, rank } = this;
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      work[column] += multiple * values[k];
      if (isTouched[column]) continue;
      isTouched[column] = 1;
      this.touched.push(column);
      if (rank[column]) this.pending[(rank[column] - 1) >> 5] |= 1 << (rank[column] - 1);
    }
  }
}

/** Each unknown's column should be scaled by how far that unknown may move. */
export function choosePivots(equations: SparseMatrix, { deadline, context }: SearchTask): number[] {
  const { columnCount, rowStart, column, value } = equations;
  const uses = ints(columnCount);
  for (const unknown of column) uses[unknown]++;
  const pivots: number[] = [];
  const lengthOf = (row: number): number => rowStart[row + 1] - rowStart[row];
  const rest = peel(equations, uses, pivots).sort((a, b) => lengthOf(a) - lengthOf(b));
  const echelon = new RowEchelon(rest.length, columnCount);
  let entries = 0;
  for (const row of rest) {
    deadline.check();
    const columns = column.subarray(rowStart[row], rowStart[row + 1]);
    for (const unknown of columns) uses[unknown]--;
    entries += echelon.add(columns, value.subarray(rowStart[row], rowStart[row + 1]), uses);
    context.checkMemory(12 * entries, 'The elimination that makes the equations hold exactly');
  }
  return pivots.concat(echelon.rows.map(({ pivot }) => pivot));
}

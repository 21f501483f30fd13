import { copyInts, floats, ints } from '../base/arrays.js';

/** Compressed rows. Within a row the columns increase, and no value is 0. */
export interface SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Row i is entries `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** Entries of a symmetric matrix, with `first ≤ second`. Each stands for its mirror image too. */
export interface SymmetricEntries {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly value: Float64Array;
}

/** Where each key's run would start if the first `length` keys were sorted; one more entry closes the last run. */
export function runStarts(keys: Int32Array, length: number, keyCount: number): Int32Array {
  const start = ints(keyCount + 1);
  for (let k = 0; k < length; k++) start[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  return start;
}

const BAND_BITS = 12;
const BAND_ROWS = 1 << BAND_BITS;

/**
 * Groups many triplets by row in two steps that each stay in the processor's cache: by band of rows, and then within each
 * band. It rearranges `columns`, and returns the values. The old values' memory is the only workspace of their size.
 */
function groupInBands(rowStart: Int32Array, rows: Int32Array, columns: Int32Array, values: Float64Array): Float64Array {
  const { length } = values;
  const rowCount = rowStart.length - 1;
  const bandStart = Int32Array.from(
    { length: Math.ceil(rowCount / BAND_ROWS) + 1 },
    (_, band) => rowStart[Math.min(band * BAND_ROWS, rowCount)],
  );
  const grouped = floats(length);
  bandValues(rows, values, bandStart.slice(), grouped);
  const pairs = new Int32Array(values.buffer, values.byteOffset, 2 * length);
  bandPairs(rows, columns, bandStart.slice(), pairs);

  const held = floats(bandStart.reduce((most, end, band) => Math.max(most, end - (bandStart[band - 1] ?? 0)), 0));
  for (let band = 0; band + 1 < bandStart.length; band++) {
    const [from, to] = [bandStart[band], bandStart[band + 1]];
    held.set(grouped.subarray(from, to));
    const next = rowStart.slice(band * BAND_ROWS, (band + 1) * BAND_ROWS);
    placeBand(pairs.subarray(2 * from, 2 * to), held, next, columns, grouped);
  }
  return grouped;
}

function bandValues(rows: Int32Array, values: Float64Array, next: Int32Array, grouped: Float64Array): void {
  for (let k = 0; k < values.length; k++) grouped[next[rows[k] >> BAND_BITS]++] = values[k];
}

function bandPairs(rows: Int32Array, columns: Int32Array, next: Int32Array, pairs: Int32Array): void {
  for (let k = 0; k < columns.length; k++) {
    const at = 2 * next[rows[k] >> BAND_BITS]++;
    pairs[at] = rows[k] & (BAND_ROWS - 1);
    pairs[at + 1] = columns[k];
  }
}

/** `pairs` has each entry's row within the band, and its column. `next` has the place of each row's next entry. */
function placeBand(
  pairs: Int32Array,
  values: Float64Array,
  next: Int32Array,
  column: Int32Array,
  value: Float64Array,
): void {
  for (let k = 0; 2 * k < pairs.length; k++) {
    const at = next[pairs[2 * k]]++;
    column[at] = pairs[2 * k + 1];
    value[at] = values[k];
  }
}

function isSorted(keys: Int32Array): boolean {
  for (let k = 1; k < keys.length; k++) if (keys[k - 1] > keys[k]) return false;
  return true;
}

/** Groups triplets by row and keeps their order within a row, so the columns are not yet sorted or merged. */
function groupByRow(
  rowCount: number,
  columnCount: number,
  rows: Int32Array,
  columns: Int32Array,
  values: Float64Array,
): SparseMatrix {
  const { length } = values;
  const rowStart = runStarts(rows, length, rowCount);
  if (isSorted(rows)) return { rowCount, columnCount, rowStart, column: columns, value: values };
  if (rowCount > 4 * BAND_ROWS && length > rowCount) {
    return { rowCount, columnCount, rowStart, column: columns, value: groupInBands(rowStart, rows, columns, values) };
  }

  const next = copyInts(rowStart);
  const column = ints(length);
  const value = floats(length);
  for (let k = 0; k < length; k++) {
    const at = next[rows[k]]++;
    column[at] = columns[k];
    value[at] = values[k];
  }
  return { rowCount, columnCount, rowStart, column, value };
}

/** Up to this many entries per row, sorting in place beats transposing twice. */
const SHORT_ROW = 48;

function sortRows(matrix: SparseMatrix): SparseMatrix {
  const { rowCount, rowStart, column, value } = matrix;
  for (let row = 0; row < rowCount; row++) {
    const start = rowStart[row];
    const end = rowStart[row + 1];
    for (let k = start + 1; k < end; k++) {
      const key = column[k];
      if (column[k - 1] <= key) continue;
      if (end - start > SHORT_ROW) return transpose(transpose(matrix));
      const moved = value[k];
      let at = k;
      for (; at > start && column[at - 1] > key; at--) {
        column[at] = column[at - 1];
        value[at] = value[at - 1];
      }
      column[at] = key;
      value[at] = moved;
    }
  }
  return matrix;
}

/** Whether the columns already increase within each row, and no value is 0. */
function isCompressed({ rowCount, rowStart, column, value }: SparseMatrix): boolean {
  for (let row = 0, k = 0; row < rowCount; row++) {
    for (let previous = -1, end = rowStart[row + 1]; k < end; previous = column[k++]) {
      if (column[k] <= previous || value[k] === 0) return false;
    }
  }
  return true;
}

/** A way to add duplicates. */
export interface RunSum {
  /** The sum of `values` from `from` up to `to`, which becomes entry `index` unless it is 0. */
  of(values: Float64Array, from: number, to: number, index: number): number;
}

const FLOATING_SUM: RunSum = {
  of(values, from, to) {
    let sum = 0;
    for (let k = from; k < to; k++) sum += values[k];
    return sum;
  },
};

/**
 * Builds a matrix from triplets in any order: duplicates add up, and zeros are dropped. It may overwrite its arguments.
 */
export function fromTriplets(
  rowCount: number,
  columnCount: number,
  rows: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  duplicates = FLOATING_SUM,
): SparseMatrix {
  const grouped = groupByRow(rowCount, columnCount, rows, columns, values);
  if (isCompressed(grouped)) return grouped;
  const { rowStart, column, value } = sortRows(grouped);
  let kept = 0;
  for (let row = 0, k = 0; row < rowCount; row++) {
    const end = rowStart[row + 1];
    while (k < end) {
      const key = column[k];
      const from = k++;
      while (k < end && column[k] === key) k++;
      const sum = k === from + 1 ? value[from] : duplicates.of(value, from, k, kept);
      if (sum === 0) continue;
      column[kept] = key;
      value[kept++] = sum;
    }
    rowStart[row + 1] = kept;
  }
  if (kept === value.length) return { rowCount, columnCount, rowStart, column, value };
  return { rowCount, columnCount, rowStart, column: column.subarray(0, kept), value: value.subarray(0, kept) };
}

/** Calls `add` for each entry of a matrix. */
export type Fill = (add: (row: number, column: number, entry: number) => void) => void;

/** The entries that `fill` adds, of which there are at most `capacity`. */
export function collectEntries(capacity: number, fill: Fill): SymmetricEntries {
  const [first, second, value] = [ints(capacity), ints(capacity), floats(capacity)];
  let length = 0;
  fill((i, j, entry) => {
    first[length] = i;
    second[length] = j;
    value[length++] = entry;
  });
  return { first: first.subarray(0, length), second: second.subarray(0, length), value: value.subarray(0, length) };
}

/** The same entries as a matrix: duplicates add up, and zeros are dropped. */
export function collectMatrix(rowCount: number, columnCount: number, capacity: number, fill: Fill): SparseMatrix {
  const { first, second, value } = collectEntries(capacity, fill);
  return fromTriplets(rowCount, columnCount, first, second, value);
}

/** The transpose of the matrix, or of the one that is made of the `chosen` rows of it. */
export function transpose(matrix: SparseMatrix, chosen?: Int32Array): SparseMatrix {
  const { columnCount, rowStart, column, value } = matrix;
  const rowCount = chosen?.length ?? matrix.rowCount;
  const start = ints(columnCount + 1);
  for (let index = 0; index < rowCount; index++) {
    const row = chosen ? chosen[index] : index;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) start[column[k] + 1]++;
  }
  for (let key = 0; key < columnCount; key++) start[key + 1] += start[key];
  const next = copyInts(start);
  const rows = ints(start[columnCount]);
  const values = floats(rows.length);
  for (let index = 0; index < rowCount; index++) {
    const row = chosen ? chosen[index] : index;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      const at = next[column[k]]++;
      rows[at] = index;
      values[at] = value[k];
    }
  }
  return { rowCount: columnCount, columnCount: rowCount, rowStart: start, column: rows, value: values };
}

/** `result += A x`. */
export function addProduct(matrix: SparseMatrix, x: Float64Array, result: Float64Array): void {
  const { rowCount, rowStart, column, value } = matrix;
  for (let row = 0; row < rowCount; row++) {
    let sum = 0;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) sum += value[k] * x[column[k]];
    result[row] += sum;
  }
}

/** `½ x'Qx`, where Q is entries `start` up to `end`. */
export function halfQuadraticForm(
  { first, second, value }: SymmetricEntries,
  start: number,
  end: number,
  x: Float64Array,
): number {
  let sum = 0;
  for (let k = start; k < end; k++) sum += (first[k] === second[k] ? 0.5 : 1) * value[k] * x[first[k]] * x[second[k]];
  return sum;
}

/** Where each of `count` indices stands in `order`, or −1. */
export function positionsIn(order: ArrayLike<number>, count = order.length): Int32Array {
  const position = ints(count).fill(-1);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

import { floats, ints } from '../base/arrays.js';
import { runStarts, type SymmetricEntries } from '../linalg/sparse.js';
import type { QuadraticRows } from './model.js';
import { TermSum } from './term-sum.js';

/** One stable pass of a radix sort: `order` rearranged by `keys[order[k]]`. */
function sortBy(order: Int32Array, keys: Int32Array, keyCount: number): Int32Array {
  const next = runStarts(keys, order.length, keyCount);
  const sorted = ints(order.length);
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/** The entries of several matrices by row, first and second. Equal ones keep their order. */
export function entryOrder(
  rowCount: number,
  variableCount: number,
  rows: Int32Array,
  { first, second }: SymmetricEntries,
): Int32Array {
  let order = ints(rows.length);
  for (let k = 0; k < order.length; k++) order[k] = k;
  if (second !== first) order = sortBy(order, second, variableCount);
  order = sortBy(order, first, variableCount);
  return rowCount > 1 ? sortBy(order, rows, rowCount) : order;
}

/**
 * Sorts the entries of several matrices by row, first and second; duplicates add up in `sum`, and zeros are dropped.
 */
export function compressQuadraticRows(
  rowCount: number,
  variableCount: number,
  rows: Int32Array,
  entries: SymmetricEntries & { readonly doublings?: Int8Array },
  sum = new TermSum(),
): QuadraticRows {
  const { length } = rows;
  const rowStart = ints(rowCount + 1);
  if (length === 0) return { rowStart, first: entries.first, second: entries.second, value: entries.value };

  const order = entryOrder(rowCount, variableCount, rows, entries);
  const first = ints(length);
  const second = ints(length);
  const value = floats(length);
  let kept = 0;
  for (let k = 0; k < length;) {
    const row = rows[order[k]];
    const i = entries.first[order[k]];
    const j = entries.second[order[k]];
    const from = k++;
    while (k < length && entries.second[order[k]] === j && entries.first[order[k]] === i && rows[order[k]] === row) k++;
    const total = sum.of(entries.value, from, k, kept, order, entries.doublings);
    if (total === 0) continue;
    first[kept] = i;
    second[kept] = j;
    value[kept++] = total;
    rowStart[row + 1]++;
  }
  for (let row = 0; row < rowCount; row++) rowStart[row + 1] += rowStart[row];
  return { rowStart, first: first.subarray(0, kept), second: second.subarray(0, kept), value: value.subarray(0, kept) };
}

import { floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { findBlockCurvature, type NegativeCurvature, SUM_ERROR_SHARE } from './block-curvature.js';
import { Components, type Partition } from './components.js';
import { SUBJECT } from './elimination-plan.js';
import { fromTriplets, type SparseMatrix, type SymmetricEntries } from './sparse.js';

export type { NegativeCurvature };

/**
 * By how much each diagonal entry of `H + tolerance · diag(scale)` exceeds the rest of its row, in units of its scale.
 * A block with no negative margin is PSD (Gershgorin). Duplicates are not added first, which only lowers a margin.
 */
function dominanceMargins(
  { first, second, value }: SymmetricEntries,
  scale: Float64Array,
  tolerance: number,
): Float64Array {
  const margin = floats(scale.length).fill(tolerance + SUM_ERROR_SHARE);
  for (let k = 0; k < value.length; k++) {
    if (value[k] === 0) continue;
    if (first[k] === second[k]) {
      margin[first[k]] += value[k] / scale[first[k]];
    } else {
      margin[first[k]] -= Math.abs(value[k]) / scale[first[k]];
      margin[second[k]] -= Math.abs(value[k]) / scale[second[k]];
    }
  }
  return margin;
}

function connectedBlocks({ first, second, value }: SymmetricEntries, side: number): Partition {
  const components = new Components(side);
  for (let k = 0; k < value.length; k++) if (value[k] !== 0) components.join(first[k], second[k]);
  return components.partition();
}

/** The lower triangles of the blocks of `scale^−½ · H · scale^−½`, one under another, each with its own columns. */
function stackBlocks(entries: SymmetricEntries, scale: Float64Array, { start, members }: Partition): SparseMatrix {
  const { first, second, value } = entries;
  const side = scale.length;
  const [rowOf, columnOf, factor] = [ints(side), ints(side), floats(side)];
  for (let block = 0; block + 1 < start.length; block++) {
    for (let row = start[block]; row < start[block + 1]; row++) {
      const index = members[row];
      rowOf[index] = row;
      columnOf[index] = row - start[block];
      factor[index] = scale[index] > 0 ? 1 / Math.sqrt(scale[index]) : 0;
    }
  }
  const [rows, columns, values] = [ints(value.length), ints(value.length), floats(value.length)];
  for (let k = 0; k < value.length; k++) {
    const i = Math.max(first[k], second[k]);
    const j = Math.min(first[k], second[k]);
    rows[k] = rowOf[i];
    columns[k] = columnOf[j];
    values[k] = value[k] * factor[i] * factor[j];
  }
  return fromTriplets(side, side, rows, columns, values);
}

/**
 * Tests whether `H + tolerance · diag(scale)` is PSD, up to rounding, and returns nothing if it is.
 * H's entries may come in any order, and duplicates add up. Every index that has an entry has a positive scale.
 */
export function findNegativeCurvature(
  entries: SymmetricEntries,
  scale: Float64Array,
  tolerance: number,
  context: Context,
): NegativeCurvature | undefined {
  const margin = dominanceMargins(entries, scale, tolerance);
  let isDominant = true;
  for (let index = 0; index < margin.length; index++) {
    if (!Number.isFinite(margin[index]) || !Number.isFinite(scale[index])) return { index, neededTolerance: NaN };
    if (margin[index] < 0) isDominant = false;
  }
  if (isDominant) return undefined;

  context.checkMemory(28 * entries.value.length + 56 * scale.length, SUBJECT);
  const partition = connectedBlocks(entries, scale.length);
  const { start, members } = partition;
  const { rowStart, column, value } = stackBlocks(entries, scale, partition);
  let worst: NegativeCurvature | undefined;
  for (let part = 0; part + 1 < start.length; part++) {
    const [from, to] = [start[part], start[part + 1]];
    let row = from;
    while (row < to && margin[members[row]] >= 0) row++;
    if (row === to) continue;

    const side = to - from;
    const block = { rowCount: side, columnCount: side, rowStart: rowStart.subarray(from, to + 1), column, value };
    // After a failure, only a block that needs still more is of interest.
    const found = findBlockCurvature(block, worst?.neededTolerance ?? tolerance, context);
    if (!found) continue;
    worst = { index: members[from + found.index], neededTolerance: found.neededTolerance };
    if (Number.isNaN(worst.neededTolerance)) break;
  }
  return worst;
}

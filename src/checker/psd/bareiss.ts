// Fraction-free elimination (Bareiss). It decides every matrix, but its numbers grow with each step.
import { meteredGcd } from '../../exact/integers.js';
import type { Support } from '../support.js';
import type { Triangle } from './psd.js';

/**
 * A matrix is PSD if and only if its first pivot is positive and its Schur complement PSD, or its first row is 0 and
 * the rest PSD. Row i holds the Schur complement's entries times `heldTimes[i]`, a leading minor, which is positive.
 * Those products are minors too (Sylvester's identity), so every division here is exact. The triangle is overwritten.
 */
export function isPsdByBareiss(rows: Triangle, support: Support): boolean {
  const rescale = (row: Map<number, bigint>, times: bigint, over: bigint): void => {
    if (times !== over) for (const [j, entry] of row) row.set(j, (entry * times) / over);
  };
  const content = rows
    .flatMap((row) => [...row.values()])
    .reduce((common, entry) => meteredGcd(entry, common, support), 0n);
  for (const row of rows) rescale(row, 1n, content || 1n);
  const heldTimes = rows.map(() => 1n);
  let minor = 1n;
  for (const [k, pivotRow] of rows.entries()) {
    const touched = [...pivotRow.keys()].filter((i) => pivotRow.get(i) !== 0n);
    if (touched.length === 0) continue;
    const entries = touched.reduce((sum, i) => sum + Math.max(rows[i].size, touched.length / 2), 0);
    support.elimination(entries, [minor, ...pivotRow.values()]);
    for (const i of touched) rescale(rows[i], minor, heldTimes[i]);
    const pivot = pivotRow.get(k) ?? 0n;
    if (pivot <= 0n) return false;
    for (const [i, factor] of pivotRow) {
      if (i === k || factor === 0n) continue;
      rescale(rows[i], pivot, 1n);
      for (const [j, entry] of pivotRow) if (j >= i) rows[i].set(j, (rows[i].get(j) ?? 0n) - factor * entry);
      rescale(rows[i], 1n, minor);
      heldTimes[i] = pivot;
    }
    minor = pivot;
    pivotRow.clear();
  }
  return true;
}

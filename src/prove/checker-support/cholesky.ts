// Guesses a Cholesky factor in integers. The matrix is first scaled by powers of two, to a diagonal just below 4^bits.
import type { CholeskyGuess } from '../../checker/psd/psd.js';
import { abs, bitLength, floorSqrt } from '../../exact/integers.js';
import { type Column, subtractProduct } from './columns.js';

/** The entries of such a factor fit in one word. */
export const SHORT_BITS = 63;

function scale(given: readonly Column[], bits: number, shift: bigint): { shifts: number[]; columns: Column[] } {
  const shifts = given.map(({ values }) => bits - ((bitLength(values[0]) + 1) >> 1));
  const columns = given.map(({ rows, values }, j) => ({
    rows,
    values: values.map((entry, k) => (entry << BigInt(shifts[rows[k]] + shifts[j])) + (k === 0 ? shift : 0n)),
  }));
  return { shifts, columns };
}

/**
 * The factor's columns, as far as the pivots are positive, with a margin on the diagonal that outweighs all rounding.
 * Taken away (`sign` −1), it leaves a diagonally dominant remainder. Added, it lets no PSD matrix break down.
 */
export function factorInIntegers(given: readonly Column[], bits: number, sign: -1n | 1n): CholeskyGuess {
  const { shifts, columns } = scale(given, bits, (sign * BigInt(given.length + 4)) << BigInt(bits));
  const longest = 2n << BigInt(bits);
  const stop = columns.findIndex((column) => {
    if (column.values[0] <= 0n) return true;
    const root = floorSqrt(column.values[0]);
    column.values = column.values.map((entry, k) => (k === 0 ? root : entry / root));
    // The square of such an entry is more than its row's diagonal, so a later pivot would be negative.
    if (column.values.some((entry) => abs(entry) > longest)) return true;
    subtractProduct(columns, column, column.values, column.values);
    return false;
  });
  return { shifts, columns: stop < 0 ? columns : columns.slice(0, stop) };
}

/** The same in floating point, which costs next to nothing, for a matrix that is not close to singular. */
export function factorInDoubles(given: readonly Column[]): CholeskyGuess | undefined {
  const { shifts, columns } = scale(given, SHORT_BITS, -BigInt(given.length + 4) << BigInt(2 * SHORT_BITS - 49));
  const floats = columns.map(({ values }) => Float64Array.from(values, Number));
  for (const [j, column] of columns.entries()) {
    const { rows } = column;
    const root = Math.sqrt(floats[j][0]);
    const factor = floats[j].map((entry) => entry / root);
    if (!factor.every(Number.isFinite)) return undefined;
    for (let a = 1; a < rows.length; a++) {
      const [places, target] = [columns[rows[a]].rows, floats[rows[a]]];
      for (let b = a, at = 0; b < rows.length; b++) {
        while (places[at] < rows[b]) at++;
        target[at] -= factor[a] * factor[b];
      }
    }
    column.values = Array.from(factor, (entry) => BigInt(Math.round(entry)));
  }
  return { shifts, columns };
}

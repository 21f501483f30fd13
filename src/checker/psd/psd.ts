// Whether a symmetric matrix of integers is positive semidefinite. Untrusted hints take rows away, each only once it is
// confirmed that the matrix is PSD if the rest is. What is left must be diagonally dominant.
import { abs } from '../../exact/integers.js';
import type { Support } from '../support.js';
import { isPsdByBareiss } from './bareiss.js';
import type { SymmetricMatrix } from './matrix.js';

/** A guess that S A S is close to L L', where S_kk = 2^shifts[k]. The rows of each column of L increase. */
export interface CholeskyGuess {
  readonly shifts: readonly number[];
  readonly columns: readonly { readonly rows: readonly number[]; readonly values: readonly bigint[] }[];
}

/**
 * A `block` is a connected component of the matrix's sparsity graph. If it has no factor, exact elimination decides it.
 */
export type PsdHint =
  | { readonly index: number; readonly nullVector: ReadonlyMap<number, bigint> }
  | { readonly block: readonly number[]; readonly factor?: CholeskyGuess };

/** The upper triangle of a block, by rows, with its indices counted from 0. */
export type Triangle = Map<number, bigint>[];

function triangleOf(matrix: SymmetricMatrix, block: readonly number[]): Triangle | undefined {
  const position = new Map(block.map((i, k) => [i, k]));
  const triangle: Triangle = block.map(() => new Map());
  for (const [k, i] of block.entries()) {
    for (const [j, entry] of matrix.row(i)) {
      const at = position.get(j);
      if (at === undefined) return undefined;
      if (at >= k) triangle[k].set(at, entry);
    }
  }
  return position.size === block.length ? triangle : undefined;
}

/**
 * L L' is PSD whatever L is, and so is a diagonally dominant S A S − L L'. Each entry of S A S is rounded down to an
 * integer, which changes the sum of a row by less than the side.
 */
function isNearFactor(triangle: Triangle, { shifts, columns }: CholeskyGuess): boolean {
  const inRow = triangle.map((): [column: number, place: number][] => []);
  for (const [column, { rows }] of columns.entries()) {
    if (rows.some((row, k) => k > 0 && row <= rows[k - 1])) return false;
    rows.forEach((row, place) => inRow[row].push([column, place]));
  }
  const slack = triangle.map(() => -BigInt(triangle.length));
  const residual = triangle.map(() => 0n);
  triangle.forEach((entries, i) => {
    const touched = [...entries.keys()];
    for (const [j, entry] of entries) residual[j] = entry << (BigInt(shifts[i]) + BigInt(shifts[j]));
    for (const [column, place] of inRow[i]) {
      const { rows, values } = columns[column];
      for (let k = place; k < rows.length; k++) {
        if (residual[rows[k]] === 0n) touched.push(rows[k]);
        residual[rows[k]] -= values[place] * values[k];
      }
    }
    for (const j of touched) {
      slack[i] += j === i ? residual[j] : -abs(residual[j]);
      if (j !== i) slack[j] -= abs(residual[j]);
      residual[j] = 0n;
    }
  });
  return slack.every((least) => least >= 0n);
}

/** Whether the matrix is shown to be PSD. This destroys the matrix. */
export function isPsd(matrix: SymmetricMatrix, support: Support): boolean {
  for (const hint of support.psdHints(matrix)) {
    if ('nullVector' in hint) {
      // If A v = 0 and v_k ≠ 0, then x'Ax is the same at x − v x_k / v_k, whose entry k is 0. So row and column k can
      // be removed.
      const isNull = [...matrix.times(hint.nullVector).values()].every((entry) => entry === 0n);
      if (isNull && hint.nullVector.get(hint.index)) matrix.remove(hint.index);
      continue;
    }
    const triangle = triangleOf(matrix, hint.block);
    if (!triangle || !(hint.factor ? isNearFactor(triangle, hint.factor) : isPsdByBareiss(triangle, support))) continue;
    for (const i of hint.block) matrix.rows.delete(i);
  }
  return [...matrix.rows.keys()].every((i) => matrix.isDominant(i));
}

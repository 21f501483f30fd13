// The lower triangle of a sparse symmetric matrix, laid out for elimination.
import type { SymmetricMatrix } from '../../checker/psd/matrix.js';
import type { CostMeter } from './meter.js';
import { productPrice } from './prices.js';

export type Matrix = Omit<SymmetricMatrix, 'add' | 'remove'>;

/** `rows` rise from the diagonal, and include each place that eliminating the earlier columns fills. */
export interface Column {
  readonly rows: readonly number[];
  values: bigint[];
}

const WORDS_PER_ENTRY = 8;

/**
 * The same indices, those with few neighbours first, which keeps the fill small. Correctness does not depend on the
 * order.
 */
function sparseOrder(matrix: Matrix, part: readonly number[], meter: CostMeter): number[] {
  const left = new Map(part.map((i) => [i, new Set(matrix.row(i).keys())]));
  const order: number[] = [];
  for (let most = 2; 2 * most < left.size; most = Math.ceil(1.2 * most)) {
    for (const [i, neighbours] of left) {
      if (neighbours.size > most) continue;
      meter.spend(neighbours.size ** 2 * productPrice(1, 1));
      left.delete(i);
      order.push(i);
      for (const j of neighbours) {
        const theirs = left.get(j);
        for (const k of neighbours) theirs?.add(k);
        theirs?.delete(i);
      }
    }
  }
  return [...order, ...left.keys()];
}

/** One part of a matrix, reordered: column k is the matrix's column `order[k]`. */
export function layOut(
  matrix: Matrix,
  part: readonly number[],
  meter: CostMeter,
): { order: number[]; columns: Column[] } {
  const order = sparseOrder(matrix, part, meter);
  const position = new Map(order.map((i, k) => [i, k]));
  const places = order.map((i, k) => new Set([k, ...[...matrix.row(i).keys()].map((j) => position.get(j) as number)]));
  let count = 0;
  const columns = order.map((i, k) => {
    const rows = [...places[k]].filter((row) => row >= k).sort((a, b) => a - b);
    meter.allocate((count += rows.length), WORDS_PER_ENTRY);
    // The next column that this one touches inherits its nonzero pattern, and passes it on in turn.
    for (const row of rows.slice(1)) places[rows[1]].add(row);
    return { rows, values: rows.map((row) => matrix.at(order[row], i)) };
  });
  return { order, columns };
}

/** The products that eliminating all columns takes. */
export function countProducts(columns: readonly Column[]): number {
  return columns.reduce((sum, { rows }) => sum + (rows.length * (rows.length + 1)) / 2, 0);
}

/** Subtracts u v' from the columns after `pivot`. u and v are multiples of each other, in the places of `pivot`. */
export function subtractProduct(columns: Column[], { rows }: Column, u: readonly bigint[], v: readonly bigint[]): void {
  for (let a = 1; a < rows.length; a++) {
    const factor = v[a];
    if (factor === 0n) continue;
    const { rows: places, values } = columns[rows[a]];
    for (let b = a, at = 0; b < rows.length; b++, at++) {
      // If a place were missing, `at` would be −1, and the subtraction would throw.
      if (places[at] !== rows[b]) at = places.indexOf(rows[b], at);
      values[at] -= u[b] * factor;
    }
  }
}

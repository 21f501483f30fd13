// The symbolic analysis for a sparse L D L' factorization: an elimination order, and the pattern of the factor L.
import { ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { minimumDegreeOrder } from './minimum-degree.js';
import { entryCount, graphOf, permute, type Triangle } from './sparse-triangle.js';

export const SUBJECT = 'The factorization that tests convexity';
/** The given order is kept if L has at most this many times the matrix's entries, as it has for a band. */
const ACCEPTED_FILL = 2;
/** About how many times faster a multiplication is in the dense kernel than in the sparse loop. */
export const KERNEL_SPEEDUP = 12;
/** A dense matrix of side n, with the kernel's copy of one triangle, takes n² times this many bytes. */
export const DENSE_BYTES = 12;

interface Shape {
  /** The elimination tree: the first row below the diagonal in each column of L. */
  readonly parent: Int32Array;
  /** How many entries each column of L has below the diagonal. */
  readonly columnLength: Int32Array;
  readonly total: number;
}

export interface EliminationPlan extends Shape {
  /** The matrix in the order of elimination. */
  readonly triangle: Triangle;
  /** The original index of each of its rows, unless the order is the given one. */
  readonly order?: Int32Array;
  /** Columns before this one are kept sparse. The rest are full enough to be factored as a dense matrix. */
  readonly tailStart: number;
  /** The cost of one factorization, in multiplications of the sparse loop. */
  readonly work: number;
}

/**
 * Row i of L is the union of the tree's paths from row i's entries up to i. Only the columns before `tailStart` are
 * traced, and it gives up once `total` is over `most`.
 */
export function shapeOf({ rowCount, rowStart, column }: Triangle, most: number, tailStart = rowCount): Shape {
  const parent = ints(rowCount).fill(rowCount);
  const columnLength = ints(rowCount);
  const lastRow = ints(rowCount);
  let total = 0;
  for (let row = 0; row < rowCount && total <= most; row++) {
    lastRow[row] = row;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      for (let node = column[k]; node < tailStart && lastRow[node] !== row; node = parent[node]) {
        if (columnLength[node]++ === 0) parent[node] = row;
        lastRow[node] = row;
        total++;
      }
    }
  }
  return { parent, columnLength, total };
}

/** The cheapest split into sparse columns and a dense tail of at most `largestTail`. */
function chooseTail(columnLength: Int32Array, largestTail: number): { tailStart: number; work: number } {
  const side = columnLength.length;
  let [tailStart, work] = [side, Infinity];
  for (let start = 0, sparseWork = 0; start <= side; start++) {
    const tail = side - start;
    const total = sparseWork + (tail * tail * tail) / 6 / KERNEL_SPEEDUP + 2 * tail * tail;
    if (tail <= largestTail && total < work) [tailStart, work] = [start, total];
    if (tail > 0) sparseWork += (columnLength[start] * (columnLength[start] + 3)) / 2;
  }
  return { tailStart, work };
}

/** Refuses a matrix whose factor would be over a limit. The first two limits together bound the work. */
export function planElimination(given: Triangle, context: Context): EliminationPlan {
  const { nonzeros, denseSide } = context.limits;
  const side = given.rowCount;
  const acceptedTotal = Math.min(ACCEPTED_FILL * entryCount(given), nonzeros);
  let triangle = given;
  let order: Int32Array | undefined;
  let shape = shapeOf(given, acceptedTotal);
  if (shape.total > acceptedTotal || longestColumn(shape) >= denseSide) {
    context.checkMemory(64 * entryCount(given) + 128 * side, SUBJECT);
    order = minimumDegreeOrder(graphOf(given));
    triangle = permute(given, order);
    shape = shapeOf(triangle, nonzeros);
  }
  // A column's entries make a full block in the rest of L.
  context.checkLimit('denseSide', longestColumn(shape) + 1, SUBJECT);
  context.checkLimit('nonzeros', shape.total, SUBJECT);
  const { tailStart, work } = chooseTail(shape.columnLength, denseSide);
  context.checkMemory(12 * shape.total + 48 * side + (DENSE_BYTES + 4) * (side - tailStart) ** 2, SUBJECT);
  return { ...shape, triangle, order, tailStart, work };
}

export function longestColumn({ columnLength }: Shape): number {
  let longest = 0;
  for (let k = 0; k < columnLength.length; k++) longest = Math.max(longest, columnLength[k]);
  return longest;
}

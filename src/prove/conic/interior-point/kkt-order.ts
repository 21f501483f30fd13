// The order of elimination for a KKT system: minimum degree, but with the dense blocks of large cones last.
import { flags, floats, ints } from '../../../base/arrays.js';
import type { Context } from '../../../base/context.js';
import { type EliminationPlan, KERNEL_SPEEDUP, shapeOf } from '../../../linalg/elimination-plan.js';
import { minimumDegreeOrder } from '../../../linalg/minimum-degree.js';
import { graphOf } from '../../../linalg/sparse-triangle.js';
import { fromTriplets, runStarts } from '../../../linalg/sparse.js';

/** Where a symmetric matrix may have entries. It is their sum, so a place may come more than once. */
export interface Pattern {
  /** The sign that is expected of each node's pivot. */
  readonly signs: Float64Array;
  /** 1 for a node whose diagonal entry is 0, so that it has no pivot until its neighbours are eliminated. */
  readonly zeroDiagonal: Uint8Array;
  readonly first: readonly number[];
  readonly second: readonly number[];
  /** The nodes of each dense submatrix. */
  readonly cliques: readonly Int32Array[];
}

/** The triangle's rows may repeat a column, and its values are filled in before each factorization. */
export interface KktOrder extends Omit<EliminationPlan, 'work'> {
  readonly order: Int32Array;
  /** Each node's place in the order. */
  readonly position: Int32Array;
  /** For each entry of the triangle, its index among the single entries followed by each small clique's. */
  readonly source: Int32Array;
}

const SUBJECT = 'The linear system that moves the answer inside its cones';
/** A clique of this many nodes goes straight into the dense tail. */
export const LARGE_CLIQUE = 200;
/** Costs are in multiplications of the sparse loop, which works in double-double. */
const KERNEL_COST = 1 / KERNEL_SPEEDUP;
/** Up to this cost, the precision of the sparse loop is worth more than the speed of a dense tail. */
const AFFORDABLE_COST = 2e7;

function entriesOf({ first, second, cliques }: Pattern): [Int32Array, Int32Array] {
  const [rows, columns] = [first.slice(), second.slice()];
  for (const nodes of cliques) {
    for (let i = 0; nodes.length < LARGE_CLIQUE && i < nodes.length; i++) {
      for (let j = 0; j <= i; j++) {
        rows.push(nodes[i]);
        columns.push(nodes[j]);
      }
    }
  }
  return [Int32Array.from(rows), Int32Array.from(columns)];
}

/** The nodes of large cliques, and the zero-diagonal nodes beside them, whose pivots come from those. */
function denseNodes({ signs, zeroDiagonal, first, second, cliques }: Pattern): Uint8Array {
  const dense = flags(signs.length);
  for (const nodes of cliques) if (nodes.length >= LARGE_CLIQUE) for (const node of nodes) dense[node] = 1;
  first.forEach((node, k) => {
    if (dense[node] === 1 && zeroDiagonal[second[k]]) dense[second[k]] = 2;
    if (dense[second[k]] === 1 && zeroDiagonal[node]) dense[node] = 2;
  });
  return dense;
}

function sparseOrder(rows: Int32Array, columns: Int32Array, dense: Uint8Array): number[] {
  const kept = Int32Array.from(rows.keys()).filter((k) => !dense[rows[k]] && !dense[columns[k]]);
  const triangle = fromTriplets(
    dense.length,
    dense.length,
    kept.map((k) => Math.max(rows[k], columns[k])),
    kept.map((k) => Math.min(rows[k], columns[k])),
    floats(kept.length).fill(1),
  );
  return Array.from(minimumDegreeOrder(graphOf(triangle))).filter((node) => !dense[node]);
}

/** The matrix and its factor in the given order. Only the factor's columns before `tailStart` are traced. */
function arrange(order: number[], tailStart: number, entries: Int32Array[], context: Context): KktOrder {
  const [first, second] = entries;
  const size = order.length;
  const position = ints(size);
  order.forEach((node, place) => (position[node] = place));
  const rows = first.map((node, k) => Math.max(position[node], position[second[k]]));
  const rowStart = runStarts(rows, rows.length, size);
  const [next, column, source] = [rowStart.slice(), ints(rows.length), ints(rows.length)];
  rows.forEach((row, k) => {
    column[next[row]] = Math.min(position[first[k]], position[second[k]]);
    source[next[row]++] = k;
  });
  const triangle = { rowCount: size, columnCount: size, rowStart, column, value: floats(rows.length) };
  const shape = shapeOf(triangle, context.limits.nonzeros, tailStart);
  context.checkLimit('nonzeros', shape.total, SUBJECT);
  return { ...shape, triangle, order: Int32Array.from(order), position, source, tailStart };
}

function cheapestTailStart({ tailStart, columnLength, parent }: KktOrder, largestTail: number): number {
  const hasChild = flags(parent.length + 1);
  for (const node of parent) hasChild[node] = 1;
  let [best, leastCost, sparseCost, plainCost] = [tailStart, Infinity, 0, 0];
  for (let start = 0; start <= tailStart; start++) {
    const side = parent.length - start;
    const cost = sparseCost + (KERNEL_COST * side ** 3) / 6 + 2 * side ** 2;
    if (side <= largestTail && cost < leastCost) [best, leastCost] = [start, cost];
    if (start === tailStart) break;
    plainCost += columnLength[start] ** 2 / 2;
    sparseCost += (hasChild[start] ? 1 : 2 * KERNEL_COST) * (columnLength[start] ** 2 / 2);
  }
  return tailStart === parent.length && plainCost <= AFFORDABLE_COST ? tailStart : best;
}

/** Refuses a matrix whose factor would be over a limit. */
export function planOrder(pattern: Pattern, context: Context): KktOrder {
  const { zeroDiagonal, first, cliques } = pattern;
  const small = cliques.reduce((sum, { length }) => sum + (length < LARGE_CLIQUE ? length ** 2 / 2 : 0), 0);
  context.checkMemory(80 * (first.length + small), SUBJECT);
  const entries = entriesOf(pattern);
  const dense = denseNodes(pattern);
  const sparse = sparseOrder(entries[0], entries[1], dense);
  const order = sparse.concat([...dense.keys()].filter((node) => dense[node]));
  context.checkLimit('denseSide', order.length - sparse.length, SUBJECT);

  const tailStart = cheapestTailStart(arrange(order, sparse.length, entries, context), context.limits.denseSide);
  const tail = order.splice(tailStart).sort((a, b) => zeroDiagonal[a] - zeroDiagonal[b]);
  const plan = arrange(order.concat(tail), tailStart, entries, context);
  const cliqueEntries = cliques.reduce((sum, { length }) => sum + length ** 2 / 2, 0);
  context.checkMemory(20 * plan.total + 8 * cliqueEntries + 16 * tail.length ** 2, SUBJECT);
  return plan;
}

// Which unknowns the Newton system has. With J the Jacobian and P the Hessian of the Lagrangian, a step solves
//
//     P Δx − J'Δy = −(dual residual),    Δs − J Δx = primal residual,    Δy + H Δs = −μ ∇F(s) − y.
//
// A small cone keeps `u = R Δs` as unknowns, and an equation keeps `u = −Δy`. A large cone is eliminated, and adds the
// dense J'H J among its variables. But where its entries are variables of their own, as in a solver's primal form,
// those are eliminated too, and it adds a dense part among the u that touch them.
import { flags, floats, ints } from '../../../base/arrays.js';
import type { SparseMatrix } from '../../../linalg/sparse.js';
import type { Pattern } from './kkt-order.js';
import type { LargeCone, SmallCone } from '../cones/cone.js';
import type { Block, ScaledProblem } from './problem.js';

export interface SmallBlock extends Block {
  readonly cone?: SmallCone;
  readonly variables: Int32Array;
  /** Its unknowns u start here. */
  readonly node: number;
}

export interface LargeBlock extends Block {
  readonly cone: LargeCone;
  readonly variables: Int32Array;
  /** For a cone on variables of its own, the u that touch them. */
  touching?: Int32Array;
}

export interface Structure {
  readonly small: readonly SmallBlock[];
  readonly large: readonly LargeBlock[];
  /** The pattern of `G = R J`, a row for each u. The variables' nodes follow those of all u. */
  readonly coupling: SparseMatrix;
  /** 1 for a variable that is eliminated with its cone. */
  readonly eliminated: Uint8Array;
  readonly pattern: Pattern;
}

function variablesOf({ rowStart, column }: SparseMatrix, { start, end }: Block): Int32Array {
  const entries = column.subarray(rowStart[start], rowStart[end]);
  return end === start + 1 ? entries : Int32Array.from(new Set(entries));
}

function couplingOf(small: SmallBlock[], rowCount: number, columnCount: number): SparseMatrix {
  const rowStart = ints(rowCount + 1);
  const lengthOf = ({ cone, variables }: SmallBlock): number => (cone?.factorRows ?? 1) * variables.length;
  const column = ints(small.reduce((sum, block) => sum + lengthOf(block), 0));
  for (const { cone, variables, node } of small) {
    for (let row = node; row < node + (cone?.factorRows ?? 1); row++) {
      column.set(variables, rowStart[row]);
      rowStart[row + 1] = rowStart[row] + variables.length;
    }
  }
  return { rowCount, columnCount, rowStart, column, value: floats(column.length) };
}

/** Marks the variables of each large cone that can be eliminated with it, if that leaves a smaller dense part. */
function eliminate({ matrix, products }: ScaledProblem, large: LargeBlock[], coupling: SparseMatrix): Uint8Array {
  const uses = ints(matrix.columnCount);
  for (const { first, second } of products) uses[first] = uses[second] = 1;
  for (const { variables } of large) for (const variable of variables) uses[variable]++;
  const owner = ints(matrix.columnCount).fill(-1);
  large.forEach(({ start, end, variables }, k) => {
    if (variables.length !== end - start || variables.some((variable) => uses[variable] > 1)) return;
    for (let row = start; row < end; row++) if (matrix.rowStart[row + 1] !== matrix.rowStart[row] + 1) return;
    for (const variable of variables) owner[variable] = k;
  });
  const touching = large.map(() => new Set<number>());
  for (let row = 0; row < coupling.rowCount; row++) {
    for (let k = coupling.rowStart[row]; k < coupling.rowStart[row + 1]; k++) {
      if (owner[coupling.column[k]] >= 0) touching[owner[coupling.column[k]]].add(row);
    }
  }
  const eliminated = flags(matrix.columnCount);
  large.forEach((block, k) => {
    if (owner[block.variables[0]] !== k || touching[k].size >= block.variables.length) return;
    block.touching = Int32Array.from(touching[k]);
    for (const variable of block.variables) eliminated[variable] = 1;
  });
  return eliminated;
}

/** The single entries are, in order: the diagonal, G but for eliminated variables, and P, one term per product. */
function patternOf(
  problem: ScaledProblem,
  { small, large, coupling, eliminated }: Omit<Structure, 'pattern'>,
): Pattern {
  const { rowCount: offset, columnCount, rowStart, column } = coupling;
  const signs = floats(offset + columnCount)
    .fill(1)
    .fill(-1, 0, offset);
  const [first, second] = [[...signs.keys()], [...signs.keys()]];
  for (let row = 0; row < offset; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (eliminated[column[k]]) continue;
      first.push(row);
      second.push(offset + column[k]);
    }
  }
  const zeroDiagonal = flags(signs.length).fill(1);
  for (const term of problem.products) {
    first.push(offset + term.first);
    second.push(offset + term.second);
    zeroDiagonal[offset + term.first] = zeroDiagonal[offset + term.second] = 0;
  }
  const cliques = large.map(({ variables, touching }) => touching ?? variables.map((variable) => offset + variable));
  for (const nodes of cliques) for (const node of nodes) zeroDiagonal[node] = 0;
  for (const { cone, variables, node } of small) {
    if (!cone) continue;
    zeroDiagonal.fill(0, node, node + cone.factorRows);
    for (const variable of variables) zeroDiagonal[offset + variable] = 0;
  }
  return { signs, zeroDiagonal, first, second, cliques };
}

export function structureOf(problem: ScaledProblem): Structure {
  const small: SmallBlock[] = [];
  const large: LargeBlock[] = [];
  let node = 0;
  for (const block of problem.blocks) {
    const { cone, start, end } = block;
    const variables = variablesOf(problem.matrix, block);
    if (cone && 'scaling' in cone) {
      large.push({ cone, start, end, variables });
    } else {
      small.push({ cone, start, end, variables, node });
      node += cone?.factorRows ?? 1;
    }
  }
  const coupling = couplingOf(small, node, problem.matrix.columnCount);
  const parts = { small, large, coupling, eliminated: eliminate(problem, large, coupling) };
  return { ...parts, pattern: patternOf(problem, parts) };
}

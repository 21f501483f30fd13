import { Matrix, solve } from 'ml-matrix';
import { floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { type SparseMatrix, transpose } from '../linalg/sparse.js';
import { ModelBuilder, OBJECTIVE } from '../model/builder.js';
import { Names } from '../model/names.js';
import { type Block, BYTES_PER_DENSE_ENTRY, INVERSE_OPTION } from './blocks.js';
import type { Assembly } from './assembly.js';

/** A matrix with a row for each primal variable, and a column for each dual variable and a last one for constants. */
function buildByVariable(assembly: Assembly, fill: (builder: ModelBuilder) => void): SparseMatrix {
  const builder = new ModelBuilder(assembly.context, () => INVERSE_OPTION, 'The inverse form');
  builder.addConstraint(undefined, undefined, assembly.primal.model.variables.length, 0);
  fill(builder);
  return builder.build({ sense: 'feasibility', variables: new Names(assembly.variables.count + 1, String) }).matrix;
}

/** Adds a block's rows of `P⁻¹ G`, which are dense in the columns that its rows of G touch and 0 elsewhere. */
function addSolvedRows(builder: ModelBuilder, block: Block, gradient: SparseMatrix, context: Context): void {
  const { variables, scale, scaled } = block;
  const { rowStart, column, value } = gradient;
  const place = new Map<number, number>();
  for (const variable of variables) {
    for (let k = rowStart[variable]; k < rowStart[variable + 1]; k++) {
      if (!place.has(column[k])) place.set(column[k], place.size);
    }
  }
  if (place.size === 0) return;
  context.checkLimit('nonzeros', (place.size * (place.size - 1)) / 2, "The inverse form's objective", INVERSE_OPTION);
  context.checkMemory(BYTES_PER_DENSE_ENTRY * variables.length * place.size, 'The inverse form', INVERSE_OPTION);

  const right = Matrix.zeros(variables.length, place.size);
  variables.forEach((variable, i) => {
    for (let k = rowStart[variable]; k < rowStart[variable + 1]; k++) {
      right.set(i, place.get(column[k]) ?? 0, scale[i] * value[k]);
    }
  });
  const solved = solve(Matrix.from1DArray(variables.length, variables.length, scaled), right);
  variables.forEach((variable, i) =>
    place.forEach((j, at) => builder.addTerm(variable, at, scale[i] * solved.get(i, j))),
  );
}

/** Calls `visit` with each entry on and above the diagonal of `left' · right`, in time linear in the products. */
function forEachUpperProduct(
  left: SparseMatrix,
  right: SparseMatrix,
  visit: (i: number, j: number, entry: number) => void,
): void {
  const columns = transpose(left);
  const sums = floats(right.columnCount);
  const lastRow = ints(right.columnCount).fill(-1);
  for (let i = 0; i < columns.rowCount; i++) {
    const touched: number[] = [];
    for (let k = columns.rowStart[i]; k < columns.rowStart[i + 1]; k++) {
      const row = columns.column[k];
      for (let at = right.rowStart[row + 1] - 1; at >= right.rowStart[row] && right.column[at] >= i; at--) {
        const j = right.column[at];
        if (lastRow[j] !== i) {
          lastRow[j] = i;
          sums[j] = 0;
          touched.push(j);
        }
        sums[j] += columns.value[k] * right.value[at];
      }
    }
    for (const j of touched) visit(i, j, sums[j]);
  }
}

/** `− ½ σ g'(σ Q0)⁻¹ g`, for `g = G (v, 1)` and the dual's variables v. */
export function subtractInverseForm(assembly: Assembly, blocks: readonly Block[]): void {
  const { primal, lagrangian, builder, context } = assembly;
  const one = assembly.variables.count;
  const gradient = buildByVariable(assembly, (rows) => {
    for (let variable = 0; variable < primal.isCurved.length; variable++) {
      if (!primal.isCurved[variable]) continue;
      lagrangian.addGradientTerms(rows, variable, variable, 1);
      rows.addTerm(variable, one, lagrangian.gradientConstant(variable));
    }
  });
  const solved = buildByVariable(assembly, (rows) =>
    blocks.forEach((block) => addSolvedRows(rows, block, gradient, context)),
  );
  forEachUpperProduct(gradient, solved, (i, j, product) => {
    const entry = -primal.sign * product;
    if (i === one) builder.addConstant(OBJECTIVE, entry / 2);
    else if (j === one) builder.addTerm(OBJECTIVE, i, entry);
    else builder.addQuadraticTerm(OBJECTIVE, i, j, entry);
  });
}

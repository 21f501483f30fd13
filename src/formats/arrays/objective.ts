import { copyFloats, copyInts } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import type { JsonObject } from '../../base/json-values.js';
import { count } from '../../base/wording.js';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse.js';
import { type ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import { TermSum } from '../../model/term-sum.js';
import { type Extent, invalidField, isAbsent, placeOf } from './fields.js';
import { readMatrix } from './matrices.js';
import { differs, entryAt } from './symmetry.js';

/** The part of P that a form reads. */
export type Part = 'whole' | 'upper' | 'lower';

function mirrorFault(matrix: SparseMatrix, i: number, j: number): string | undefined {
  const entry = entryAt(matrix, i, j);
  const mirror = entryAt(matrix, j, i);
  if (mirror === entry) return undefined;
  const scale = Math.sqrt(Math.abs(entryAt(matrix, i, i))) * Math.sqrt(Math.abs(entryAt(matrix, j, j)));
  return differs(entry, mirror, scale) ? `P[${i}][${j}] is ${entry} and P[${j}][${i}] is ${mirror}` : undefined;
}

function countNonzeros(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) if (values[k] !== 0) total++;
  return total;
}

/** Adds `½x'Px` to the objective, if there is a P. */
export function addQuadraticObjective(
  builder: ModelBuilder,
  fields: JsonObject,
  part: Part,
  variables: Extent,
  context: Context,
): void {
  if (isAbsent(fields.P)) return;
  const { length } = variables;
  const given = readMatrix(fields, ['P'], variables, context);
  if (given.rowCount !== length) {
    throw invalidField(['P'], `has ${count(given.rowCount, 'row')}, but needs ${length}: one for each ${variables.of}`);
  }
  const { row, column, value } = given;
  // Duplicates and means are left to the builder, which adds exactly. This copy only shows whether P is symmetric.
  const matrix = fromTriplets(length, length, row, copyInts(column), copyFloats(value), new TermSum());
  const hasDuplicates = matrix.value.length < countNonzeros(value);
  let ignored: string | undefined;
  for (let k = 0; k < value.length; k++) {
    const i = row[k];
    const j = column[k];
    if (value[k] === 0) continue;
    if (i === j || part === (i < j ? 'upper' : 'lower')) builder.addQuadraticTerm(OBJECTIVE, i, j, value[k]);
    else if (part !== 'whole') ignored ??= mirrorFault(matrix, i, j);
    else if (!hasDuplicates && entryAt(matrix, j, i) === value[k]) {
      if (i < j) builder.addQuadraticTerm(OBJECTIVE, i, j, value[k]);
    } else {
      const fault = mirrorFault(matrix, i, j);
      if (fault) throw invalidField(['P'], `must be symmetric with both triangles given, but ${fault}`);
      // An entry and its mirror image are equal up to rounding, and x'Px sees only their mean.
      builder.addQuadraticTerm(OBJECTIVE, i, j, value[k], 0.5);
    }
  }
  if (ignored) {
    const message = `Like the solver, dualcert reads only the ${part} triangle of P, but ${ignored}.`;
    context.warn('triangle_ignored', message, placeOf(['P']));
  }
}

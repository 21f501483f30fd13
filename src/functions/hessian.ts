// Second derivatives of a weighted sum of the functions, such as the Lagrangian. The objective's weight comes last.
import { flags, floats, ints } from '../base/arrays.js';
import { collectMatrix, type SparseMatrix, type SymmetricEntries } from '../linalg/sparse.js';
import { HessianList } from './expression/hessians.js';
import { ExpressionPoint } from './expression/point.js';
import type { Tangency } from './tangent.js';
import { forEachQuadraticTerm, hasQuadraticTerms, type LocalModel, objectiveRow, quadraticTerms } from './terms.js';

/** The Hessians of expressions are given up as dense after this many entries, and this many more per node. */
const [MOST_ENTRIES, ENTRIES_PER_NODE] = [8e6, 16];

export interface Hessian {
  /** One triangle, in which duplicates add up. */
  readonly entries: SymmetricEntries;
  /** D: the largest magnitude in each row of any one function's weighted part. */
  readonly scale: Float64Array;
  /** Set if the expressions' part is too dense to be formed, and is left out. */
  readonly isIncomplete: boolean;
}

export interface HessianOptions {
  /** The variables to leave out. */
  readonly leftOut?: Uint8Array;
  /** Which terms of expressions count: all by default, or those of degree 2, or none. */
  readonly terms?: 'quadratic' | 'none';
  /** Another point than that of the tangents. */
  readonly at?: Float64Array;
}

/** The entries of the expressions' part, or nothing if it is too dense. An undefined value gives an entry NaN. */
function expressionEntries(
  { point: home, isFixed }: Tangency,
  weights: Float64Array,
  { terms, at }: HessianOptions,
): SymmetricEntries | undefined {
  const { tape, context } = home;
  const point = at ? new ExpressionPoint(tape, at, context, isFixed) : home;
  const list = new HessianList(point, MOST_ENTRIES + ENTRIES_PER_NODE * tape.operator.length);
  for (let k = 0; terms !== 'none' && k < tape.rows.length; k++) {
    const row = tape.rows[k];
    if (weights[row] === 0) continue;
    const weight = Number.isNaN(point.valueOf(row)) ? NaN : weights[row];
    if (!list.addRow(row, weight, terms === 'quadratic')) return undefined;
  }
  return list.entries;
}

/** The Hessian of `Σ weights[row] · f_row`. */
export function weightedHessian(model: LocalModel, weights: Float64Array, options: HessianOptions = {}): Hessian {
  const { leftOut } = options;
  const curved = model.tangency && expressionEntries(model.tangency, weights, options);
  const scale = floats(model.variables.length);
  const capacity = model.quadratic.value.length + model.objective.quadratic.value.length + (curved?.value.length ?? 0);
  const [first, second, value] = [ints(capacity), ints(capacity), floats(capacity)];
  let length = 0;
  const add = (part: SymmetricEntries & { start: number; end: number }, weight: number): void => {
    for (let k = part.start; k < part.end; k++) {
      const i = part.first[k];
      const j = part.second[k];
      const entry = weight * part.value[k];
      if (entry === 0 || (leftOut && leftOut[i] | leftOut[j])) continue;
      first[length] = i;
      second[length] = j;
      value[length++] = entry;
      scale[i] = Math.max(scale[i], Math.abs(entry));
      scale[j] = Math.max(scale[j], Math.abs(entry));
    }
  };
  for (let row = model.quadratic.value.length === 0 ? objectiveRow(model) : 0; row < weights.length; row++)
    if (hasQuadraticTerms(model, row)) add(quadraticTerms(model, row), weights[row]);
  if (curved) add({ ...curved, start: 0, end: curved.value.length }, 1);
  const entries = {
    first: first.subarray(0, length),
    second: second.subarray(0, length),
    value: value.subarray(0, length),
  };
  return { entries, scale, isIncomplete: model.tangency !== undefined && !curved };
}

/** Both triangles of a Hessian. */
export function wholeMatrix({ entries, scale }: Hessian): SparseMatrix {
  return collectMatrix(scale.length, scale.length, 2 * entries.value.length, (add) =>
    entries.value.forEach((entry, k) => {
      add(entries.first[k], entries.second[k], entry);
      if (entries.first[k] !== entries.second[k]) add(entries.second[k], entries.first[k], entry);
    }),
  );
}

/** The largest second derivative of a row, without the quadratic terms of variables that are left out. */
export function largestSecondDerivative(model: LocalModel, row: number, leftOut?: Uint8Array): number {
  let largest = model.tangency?.largestSecondDerivative(row) ?? 0;
  forEachQuadraticTerm(model, row, (i, j, entry) => {
    if (!leftOut?.[i] && !leftOut?.[j]) largest = Math.max(largest, Math.abs(entry));
  });
  return largest;
}

/** The degree of a row as a polynomial in the variables that are not fixed: at least 1, and above 2 for any other function. */
export function polynomialDegree(model: LocalModel, row: number, fixed: Uint8Array): number {
  let degree = Math.max(1, model.tangency?.point.degreeOf(row) ?? 1);
  forEachQuadraticTerm(model, row, (i, j) => fixed[i] || fixed[j] || (degree = Math.max(degree, 2)));
  return degree;
}

/** 1 for each variable that is not fixed, and that is nonlinear in a chosen row. */
export function nonlinearVariables(
  model: LocalModel,
  isChosen: (row: number) => boolean,
  fixed: Uint8Array,
): Uint8Array {
  const marks = flags(model.variables.length);
  const mark = (i: number, j: number): unknown => fixed[i] || fixed[j] || (marks[i] = marks[j] = 1);
  for (let row = 0; row <= objectiveRow(model); row++) if (isChosen(row)) forEachQuadraticTerm(model, row, mark);
  model.tangency?.point.markNonlinear(isChosen, marks);
  return marks;
}

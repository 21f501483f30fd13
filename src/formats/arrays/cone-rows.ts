// The constraints `b − Ax ∈ K` of the conic solvers, whose duals are MathOptInterface's up to the order of entries.
import { copyInts, ints } from '../../base/arrays.js';
import { count } from '../../base/wording.js';
import { fromTriplets } from '../../linalg/sparse.js';
import { imaginaryIndex, triangleIndex } from '../../linalg/triangle.js';
import { INFINITE_BOUND } from '../../model/bounds.js';
import type { Model, SetDescription } from '../../model/model.js';
import { addConstraintIn } from '../../sets/constraints.js';
import { describeRange } from '../conic/ranges.js';
import type { LoadedModel, NativeDualVector } from '../format.js';
import { ConeList, type ConeRun, secondOrder, sideOf } from './cone-list.js';
import type { FormReader } from './form-reader.js';
import { invalidField, labelOf, type Path, placeOf } from './fields.js';
import { readRightSide, type Triplets } from './matrices.js';
import { differs, entryAt } from './symmetry.js';

/** Where a stack of rows is in the model, and where its multipliers are in the answer. */
export interface StackPaths {
  readonly matrix: Path;
  readonly rightSide: Path;
  readonly dual: NativeDualVector['path'];
}

/** One stack of rows in a solver's form. */
export interface ConeRows {
  readonly paths: StackPaths;
  readonly matrix: Triplets;
  readonly rightSide: Float64Array;
  /** What a sparse right side adds to entries that it has given before. */
  readonly duplicates?: readonly (readonly [row: number, value: number])[];
  readonly cones: ConeList;
  /** Set if the stack is one matrix of this side, whose multiplier may then come as an array of rows. */
  readonly side?: number;
}

/** `given` is the stack's cones, or the one cone that all its rows are in. */
export function readConeRows(
  form: FormReader,
  paths: StackPaths,
  given: ConeList | 'zero' | 'nonnegative' | 'secondOrder',
): ConeRows {
  const matrix = form.matrix(...paths.matrix);
  const { rowCount } = matrix;
  const rightSide = readRightSide(form.fields, paths.rightSide, paths.matrix, matrix, true);
  const cones = typeof given === 'string' ? new ConeList(String(paths.matrix[0]), form.context) : given;
  if (given === 'zero' || given === 'nonnegative') cones.addRows(given, rowCount);
  if (given === 'secondOrder' && rowCount > 0) cones.addCone(secondOrder(rowCount), paths.matrix);
  if (cones.span !== rowCount) {
    throw invalidField(
      [cones.field],
      `covers ${count(cones.span, 'row')}, but ${labelOf(paths.matrix)} has ${rowCount}`,
    );
  }
  return { paths, matrix, rightSide, cones };
}

type StackDuals = NativeDualVector & { readonly target: Int32Array };

/** An entry of the right side that is in no inequality, and so cannot stand for "no bound". */
export function finiteSide({ rightSide, paths }: ConeRows, row: number): number {
  if (rightSide[row] < Infinity) return rightSide[row];
  throw invalidField([...paths.rightSide, row], 'must be finite outside an inequality, and is null or Infinity');
}

/** An entry that the solver does not read is marked by the complement of its mirror image's row, which is negative. */
const unread = (row: number): number => ~row;

/** Gives each of the user's entries of one cone, from `target[at]` on, its row of the Model. */
function placeEntries({ set, order, span }: ConeRun, firstRow: number, target: Int32Array, at: number): void {
  if (order === 'same') for (let k = 0; k < span; k++) target[at + k] = firstRow + k;
  else if (order === 'lastTwoSwapped') target.set([firstRow, firstRow + 2, firstRow + 1], at);
  else {
    const side = typeof set === 'string' ? 0 : sideOf(set);
    for (let j = 0, next = at; j < side; j++) {
      for (let i = order === 'lowerOfSquare' ? 0 : j; i < side; i++) {
        const row = firstRow + triangleIndex(i, j);
        target[next++] = i < j ? unread(row) : row;
        // With no change of sign this gives the conjugate matrix, which has the same eigenvalues.
        if (order === 'lowerComplex' && i > j) target[next++] = firstRow + imaginaryIndex(side, i, j);
      }
    }
  }
}

/** `matrix` is the stack's label, if names must say which matrix a row is of. */
function nameOf({ set, span, key, index }: ConeRun, start: number, k: number, matrix?: string): string {
  if (typeof set === 'string') return matrix ? `${matrix}[${start + k}]` : `row ${start + k}`;
  const cone = `${key}[${index + k}]`;
  return cone === matrix ? cone : `${cone} (${describeRange(start + k * span, span)}${matrix ? ` of ${matrix}` : ''})`;
}

function addRun(
  form: FormReader,
  run: ConeRun,
  rows: ConeRows,
  start: number,
  target: Int32Array,
  userEntry: Int32Array,
): void {
  const { builder } = form;
  const { set, repeats, span } = run;
  for (let k = 0, at = start; k < repeats; k++, at += span) {
    if (set === 'nonnegative' && rows.rightSide[at] >= INFINITE_BOUND) {
      target[at] = builder.addRow(undefined, -Infinity, rows.rightSide[at]);
      continue;
    }
    const firstRow =
      typeof set === 'string'
        ? builder.addRow(undefined, 0, set === 'zero' ? 0 : Infinity)
        : addConstraintIn(builder, undefined, set);
    placeEntries(run, firstRow, target, at);
    for (let entry = 0; entry < span; entry++) {
      const row = target[at + entry];
      const constant = finiteSide(rows, at + entry);
      if (row < 0) continue;
      userEntry[row] = entry;
      builder.addConstant(row, constant);
    }
  }
}

/** Adds a stack's constraints, and says where its multipliers go. Unread entries are still marked in `target`. */
function addStack(form: FormReader, rows: ConeRows, named: boolean, userEntry: Int32Array): StackDuals {
  const { paths, cones, side } = rows;
  const label = named ? labelOf(paths.matrix) : undefined;
  const target = ints(cones.span);
  let restate: NativeDualVector['restate'];
  let at = 0;
  for (const run of cones.runs) {
    const start = at;
    if ('add' in run) restate = run.add(form, rows, start, target) ?? restate;
    else {
      form.nameNext((k) => nameOf(run, start, k, label));
      addRun(form, run, rows, start, target, userEntry);
    }
    at += 'add' in run ? run.span : run.repeats * run.span;
  }
  const { row, column, value } = rows.matrix;
  for (let k = 0; k < value.length; k++) {
    if (target[row[k]] >= 0) form.builder.addTerm(target[row[k]], column[k], -value[k]);
  }
  for (const [at, addend] of rows.duplicates ?? []) if (target[at] >= 0) form.builder.addConstant(target[at], addend);
  return { path: paths.dual, target, sign: 1, side, restate };
}

/** The first of the user's rows that the solver does not read, and that is neither empty nor equal to its mirror image. */
function firstLostRow({ matrix, rightSide }: ConeRows, target: Int32Array, model: Model): number {
  const given = fromTriplets(matrix.rowCount, model.variables.length, matrix.row, matrix.column, matrix.value);
  return target.findIndex((marked, row) => {
    if (marked >= 0) return false;
    const mirror = unread(marked);
    for (let k = given.rowStart[row]; k < given.rowStart[row + 1]; k++) {
      if (differs(given.value[k], -entryAt(model.matrix, mirror, given.column[k]))) return true;
    }
    return rightSide[row] !== 0 && differs(rightSide[row], model.constant[mirror]);
  });
}

function warnOfUnreadRows(form: FormReader, rows: ConeRows, target: Int32Array, model: Model): void {
  if (!target.some((row) => row < 0)) return;
  const lost = firstLostRow(rows, target, model);
  if (lost < 0) return;
  const message =
    `Like the solver, dualcert reads only the lower triangle of a semidefinite block, but row ${lost} of ` +
    `${labelOf(rows.paths.matrix)} and ${labelOf(rows.paths.rightSide)}, above the diagonal, differs from its mirror image.`;
  form.context.warn('triangle_ignored', message, placeOf(rows.paths.matrix));
}

/** `integrality` gives each variable's set, if it has one. */
export function loadConeRows(
  form: FormReader,
  format: string,
  stacks: readonly ConeRows[],
  integrality?: (variable: number) => SetDescription | undefined,
): LoadedModel {
  const { builder } = form;
  const total = (amount: (rows: ConeRows) => number): number => stacks.reduce((sum, rows) => sum + amount(rows), 0);
  const rowCount = total(({ cones }) => cones.rowCount);
  builder.expect({
    constraints: total(({ cones }) => cones.constraintCount),
    rows: rowCount,
    terms: total(({ matrix }) => matrix.value.length),
  });
  const userEntry = ints(rowCount);
  const duals = stacks.map((rows) => addStack(form, rows, stacks.length > 1, userEntry));
  const listedConstraints = builder.constraintCount;
  if (integrality) form.addIntegrality(integrality);
  const permuted = stacks.some(({ cones }) => cones.runs.some((run) => 'order' in run && run.order !== 'same'));
  const model = form.build('min', permuted ? copyInts(userEntry, builder.rowCount) : undefined);
  const nativeDuals = duals.map((dual, k) => {
    warnOfUnreadRows(form, stacks[k], dual.target, model);
    return { ...dual, target: dual.target.map((row) => Math.max(row, -1)) };
  });
  return { model, format, listedConstraints, nativeDuals };
}

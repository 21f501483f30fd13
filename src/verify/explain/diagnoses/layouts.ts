// Mistakes in how the entries of a cone's multiplier are scaled or ordered.
import { copyFloats } from '../../../base/arrays.js';
import { listSome } from '../../../base/wording.js';
import { triangleEntry, triangleIndex, triangleSize } from '../../../linalg/triangle.js';
import { BARE, bareVariable, constraintOfRow, constraintPhrase, type Model, ROW_SET } from '../../../model/model.js';
import type { Cone, MatrixLayout } from '../../../sets/set.js';
import type { GivenMultipliers } from '../../candidate/candidate.js';
import { forEachUnit } from '../../compiled.js';
import { type DualRejection, multiplierRepair, type Repair } from './repair.js';

/** Changes, in place, one cone's entries. */
type Edit = (entries: Float64Array, cone: Cone) => void;

/** The multipliers with an edit made to each chosen cone, whether its entries came in y or in z. */
function editCones(
  { certificate: { compiled }, given }: DualRejection,
  chosen: (cone: Cone) => boolean,
  edit: Edit,
): GivenMultipliers {
  const { model } = compiled;
  const y = copyFloats(given.y);
  const z = given.z && copyFloats(given.z);
  forEachUnit(compiled, {
    row() {},
    cone(constraint, start, end, cone) {
      if (!chosen(cone)) return;
      if (!given.leftOut[start]) return edit(y.subarray(start, end), cone);
      if (!z || !(model.shape[constraint] & BARE)) return;
      const variables = Array.from({ length: end - start }, (_, k) => bareVariable(model, start + k));
      const entries = Float64Array.from(variables, (variable) => z[variable]);
      edit(entries, cone);
      variables.forEach((variable, k) => (z[variable] = entries[k]));
    },
  });
  return { ...given, y, z };
}

const holdsMatrix = (cone: Cone): boolean => cone.matrix !== undefined && cone.matrix.side > 1;
const isExponential = ({ description: { type } }: Cone): boolean =>
  type === 'ExponentialCone' || type === 'DualExponentialCone';

function hasCone({ certificate }: DualRejection, chosen: (cone: Cone) => boolean): boolean {
  return certificate.compiled.sets.some((set) => set.kind === 'cone' && chosen(set));
}

/** Multiplies, in place, the entries off the diagonal. */
function scaleMatrix(entries: Float64Array, { offset, side, storage }: MatrixLayout, factor: number): void {
  const diagonalAt = (k: number): number => offset + (storage === 'square' ? k * (side + 1) : triangleIndex(k, k));
  const diagonal = Array.from({ length: side }, (_, k) => entries[diagonalAt(k)]);
  for (let k = offset; k < entries.length; k++) entries[k] *= factor;
  diagonal.forEach((value, k) => (entries[diagonalAt(k)] = value));
}

function scaleOffDiagonals(factor: number): Edit {
  return (entries, { matrix }) => matrix && scaleMatrix(entries, matrix, factor);
}

/** Moves a triangle between the lower one by columns and the upper one by columns. A square matrix is transposed. */
function reorder(sent: 'lower' | 'upper'): Edit {
  return (entries, { matrix }) => {
    if (!matrix) return;
    const { offset, side, storage } = matrix;
    const before = entries.slice();
    for (let row = 0, lowerAt = offset; row < side; row++) {
      for (let column = row; column < side; column++, lowerAt++) {
        const upperAt = offset + triangleIndex(row, column);
        if (storage === 'square') {
          entries[offset + row + side * column] = before[offset + column + side * row];
          entries[offset + column + side * row] = before[offset + row + side * column];
        } else if (sent === 'lower') entries[upperAt] = before[lowerAt];
        else entries[lowerAt] = before[upperAt];
      }
    }
  };
}

const SCALINGS = [
  [Math.SQRT1_2, 'divided by √2', 'They look scaled as SCS, Clarabel and MOSEK vectorize a matrix'],
  [0.5, 'halved', 'They look like the sum of both triangles, but the scalar product already counts them twice'],
  [Math.SQRT2, 'multiplied by √2', 'They look unscaled where the set is scaled, or unscaled once too often'],
  [2, 'doubled', 'They look halved once too often'],
] as const;

/** The constraints that could equate two symmetric matrices: vectors of equalities, as long as a triangle. */
function triangularEqualities({ constraintStart, lower, upper, setIndex }: Model): { start: number; side: number }[] {
  const found = [];
  for (let constraint = 0; constraint < setIndex.length; constraint++) {
    const [start, end] = [constraintStart[constraint], constraintStart[constraint + 1]];
    if (end - start < triangleSize(2) || setIndex[constraint] !== ROW_SET) continue;
    const [i, j] = triangleEntry(end - start - 1);
    if (i === j && lower.subarray(start, end).every((bound, k) => bound === upper[start + k]))
      found.push({ start, side: j + 1 });
  }
  return found;
}

/** An equality has the plain dot product, so the multiplier of an entry off the diagonal is that of both mirror entries. */
export function* matrixEqualityScaling(rejection: DualRejection): Iterable<Repair> {
  const { model, sets } = rejection.certificate.compiled;
  const all = triangularEqualities(model);
  const sides = new Set(sets.map((set) => set.kind === 'cone' && set.matrix?.side));
  // Nothing marks a matrix equality, so a plain vector may have the length of one.
  const guesses = [
    all,
    all.filter(({ side }) => sides.has(side)),
    all.filter(({ side }) => side > 2),
    ...all.map((one) => [one]),
  ];
  for (const [position, chosen] of guesses.entries()) {
    if (chosen.length === 0 || (position > 0 && chosen.length === all.length)) continue;
    const y = copyFloats(rejection.given.y);
    for (const { start, side } of chosen)
      scaleMatrix(y.subarray(start, start + triangleSize(side)), { offset: 0, side, storage: 'triangle' }, 2);
    const names = listSome(chosen, ({ start }) => constraintPhrase(model, constraintOfRow(model, start)));
    const message =
      `These multipliers pass when the off-diagonal entries in ${names}, read as the triangle of a symmetric ` +
      'matrix, are doubled. An equality counts each such entry once, where a PSD cone counts it twice: double ' +
      'them.';
    yield multiplierRepair(rejection, 'psd_scaling', { ...rejection.given, y }, message);
  }
}

export function* psdScaling(rejection: DualRejection): Iterable<Repair> {
  if (!hasCone(rejection, holdsMatrix)) return;
  for (const [factor, change, cause] of SCALINGS) {
    yield multiplierRepair(
      rejection,
      'psd_scaling',
      editCones(rejection, holdsMatrix, scaleOffDiagonals(factor)),
      `These multipliers pass when the off-diagonal entries of each PSD block are ${change}. ${cause}: give ` +
        `them ${change}.`,
    );
  }
}

const ORDERS = [
  [
    'lower',
    'as the lower triangle by columns (for a square block, by rows). Give the upper triangle by columns: (1,1), (1,2), (2,2), (1,3) …',
  ],
  [
    'upper',
    'with its two triangle orders exchanged. The block expects the lower triangle by columns, as in SCS, or ' +
      'was reordered once too often.',
  ],
] as const;

export function* psdOrder(rejection: DualRejection): Iterable<Repair> {
  if (!hasCone(rejection, holdsMatrix)) return;
  for (const [sent, advice] of ORDERS) {
    const message = `These multipliers pass when each PSD block is read ${advice}`;
    yield multiplierRepair(rejection, 'psd_order', editCones(rejection, holdsMatrix, reorder(sent)), message);
  }
  // SCS's own vector, sent as it is, has both mistakes at once.
  yield multiplierRepair(
    rejection,
    'psd_order',
    editCones(rejection, holdsMatrix, (entries, cone) => {
      reorder('lower')(entries, cone);
      scaleOffDiagonals(Math.SQRT1_2)(entries, cone);
    }),
    'These multipliers pass when each PSD block is read as the lower triangle by columns and its off-diagonal ' +
      "entries are divided by √2. They look like SCS's own: give the model in the scs form, or undo both.",
  );
}

const ROTATED =
  "are rotated by one place. CBF and MOSEK list that cone as (z, y, x), and ECOS as (x, z, y): use the model's own order.";
/** A mix-up between two orders that are not the Model's, as from ECOS to CBF, reaches the Model as a rotation. */
const EXPONENTIAL_ORDERS = [
  [
    [2, 1, 0],
    'are reversed. CBF and MOSEK list that cone as (z, y, x), and MathOptInterface as (x, y, z): reverse them.',
  ],
  [
    [0, 2, 1],
    'have their last two swapped. ECOS lists that cone as (x, z, y), and MathOptInterface as (x, y, z): swap them.',
  ],
  [[1, 2, 0], ROTATED],
  [[2, 0, 1], ROTATED],
] as const;

export function* exponentialOrder(rejection: DualRejection): Iterable<Repair> {
  if (!hasCone(rejection, isExponential)) return;
  for (const [order, advice] of EXPONENTIAL_ORDERS) {
    yield multiplierRepair(
      rejection,
      'exponential_order',
      editCones(rejection, isExponential, (entries) => entries.set(order.map((k) => entries[k]))),
      `These multipliers pass when the three entries of each exponential cone ${advice}`,
    );
  }
}

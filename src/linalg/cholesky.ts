import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { floats } from '../base/arrays.js';
import { kernelPositivePivots, type LowerTriangle } from './kernels.js';
import { LARGEST_SMALL_SIDE } from './ml-matrix.js';
import { balancingScale, largestMagnitude } from './scaling.js';

/** Sides 1 to 3, written out because models hold such blocks by the hundred thousand. */
function tinyPositivePivots(entries: Float64Array, side: number, shift: number): number {
  const first = entries[0] + shift;
  if (!(first > 0)) return 0;
  if (side === 1) return 1;
  const ratio = entries[1] / first;
  const second = entries[side + 1] + shift - ratio * entries[1];
  if (!(second > 0)) return 1;
  if (side === 2) return 2;
  const coupling = entries[5] - ratio * entries[2];
  return entries[8] + shift - (entries[2] / first) * entries[2] - (coupling / second) * coupling > 0 ? 3 : 2;
}

function smallPositivePivots({ entries, side, startOf }: LowerTriangle, shift: number, scale: Float64Array): number {
  const matrix = new Matrix(side, side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = entries[startOf(row) + column] * scale[row] * scale[column];
      matrix.set(row, column, entry).set(column, row, entry);
    }
    matrix.set(row, row, matrix.get(row, row) + shift * scale[row] * scale[row]);
  }
  const factor = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
  let positive = 0;
  while (positive < side && factor.get(positive, positive) > 0) positive++;
  return positive;
}

const scaleOf = (diagonal: number, shift: number): number =>
  balancingScale(Math.max(Math.abs(diagonal), Math.abs(shift)));

export const lowerTriangleOf = (entries: Float64Array, side: number): LowerTriangle => ({
  entries,
  side,
  startOf: (row) => row * side,
});

/** `countPositivePivots` for a matrix that may be packed, and whose entries and shift are finite. */
export function positivePivotsOf(matrix: LowerTriangle, shift: number): number {
  const { entries, side } = matrix;
  const scale = floats(side);
  for (let row = 0; row < side; row++) scale[row] = scaleOf(entries[matrix.startOf(row) + row], shift);
  return (side <= LARGEST_SMALL_SIDE ? smallPositivePivots : kernelPositivePivots)(matrix, shift, scale);
}

/**
 * How many Cholesky pivots of the symmetric `A + shift · I` are positive before one is not: the side of its largest
 * leading block that is positive definite. It is 0 if the shift or an entry is not finite.
 */
export function countPositivePivots(entries: Float64Array, side: number, shift: number): number {
  if (side === 0 || !Number.isFinite(shift) || !Number.isFinite(largestMagnitude(entries, 0, side * side))) return 0;
  let isBalanced = side <= 3;
  for (let row = 0; row < side && isBalanced; row++) isBalanced = scaleOf(entries[row * side + row], shift) === 1;
  return isBalanced
    ? tinyPositivePivots(entries, side, shift)
    : positivePivotsOf(lowerTriangleOf(entries, side), shift);
}

// Dense matrices are a Float64Array by columns. No function here changes its argument. Entries may be of any finite
// size, and one that is not finite makes every result NaN.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { copyFloats, floats } from '../base/arrays.js';
import { countPositivePivots } from './cholesky.js';
import { fromMatrix, toMatrix } from './ml-matrix.js';
import { largestMagnitude, unscale, workingScale } from './scaling.js';

export { symmetricEigenvalues } from './eigenvalues.js';
export { singularSystem, singularValues } from './singular.js';

/**
 * The eigenvalues in increasing order, and their unit eigenvectors as the columns of `vectors`. Far slower than the
 * values alone.
 */
export function symmetricEigensystem(
  entries: Float64Array,
  side: number,
): { values: Float64Array; vectors: Float64Array } {
  const largest = largestMagnitude(entries, 0, side * side);
  if (side === 0 || !Number.isFinite(largest)) {
    return { values: floats(side).fill(NaN), vectors: floats(side * side).fill(NaN) };
  }
  const scale = workingScale(largest);
  // ml-matrix weighs a coupling against the rows before it alone, so on a matrix of low rank it can rotate numbers
  // that have underflowed, which spoils the vectors. An extra first row, coupled to nothing, gives it a floor.
  const bordered = new Matrix(side + 1, side + 1).setSubMatrix(toMatrix(entries, side, side, scale), 1, 1);
  bordered.set(0, 0, largest * scale * 1e-60);
  const system = new EigenvalueDecomposition(bordered, { assumeSymmetric: true });
  const extra = system.eigenvectorMatrix.maxRowIndex(0)[1];
  return {
    values: unscale(copyFloats(system.realEigenvalues.toSpliced(extra, 1)), scale),
    vectors: fromMatrix(system.eigenvectorMatrix.removeRow(0).removeColumn(extra)),
  };
}

/** Whether the Cholesky factorization of the symmetric `A + shift · I` succeeds. */
export function hasCholeskyFactor(entries: Float64Array, side: number, shift: number): boolean {
  return countPositivePivots(entries, side, shift) === side;
}

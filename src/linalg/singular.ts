// On a matrix of low rank, such as 38 × 31 ones, ml-matrix's SVD reduces the rounding errors again and again until they
// underflow, and then never ends. So it is only given a bidiagonal matrix in which such errors have been set to 0.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { copyFloats, floats } from '../base/arrays.js';
import { type Bidiagonal, bidiagonalize, reflectColumns, type Reflection } from './bidiagonal.js';
import { fromMatrix } from './ml-matrix.js';
import { largestMagnitude, unscale, workingScale } from './scaling.js';
import { tridiagonalEigenvalues } from './tridiagonal.js';

/** Far below the rounding of the largest entry. */
const NEGLIGIBLE_SHARE = 1e-20;

/** The bidiagonal form of `scale · A`, or of its transpose if A is wide. Nothing if A is empty or not finite. */
function reduce(
  entries: Float64Array,
  rowCount: number,
  columnCount: number,
): (Bidiagonal & { scale: number }) | undefined {
  const largest = largestMagnitude(entries, 0, rowCount * columnCount);
  if (rowCount * columnCount === 0 || !Number.isFinite(largest)) return undefined;
  const scale = workingScale(largest);
  const [long, short] = [Math.max(rowCount, columnCount), Math.min(rowCount, columnCount)];
  const [rowStep, columnStep] = rowCount < columnCount ? [rowCount, 1] : [1, rowCount];
  const tall = floats(long * short);
  for (let column = 0; column < short; column++) {
    for (let row = 0; row < long; row++)
      tall[column * long + row] = scale * entries[row * rowStep + column * columnStep];
  }
  return { ...bidiagonalize(tall, long, short, largest * scale * NEGLIGIBLE_SHARE), scale };
}

/** The `min(rowCount, columnCount)` singular values, in decreasing order. */
export function singularValues(entries: Float64Array, rowCount: number, columnCount: number): Float64Array {
  const count = Math.min(rowCount, columnCount);
  const reduced = reduce(entries, rowCount, columnCount);
  if (!reduced) return floats(count).fill(NaN);
  // With the band beside a zero diagonal, the eigenvalues are plus and minus each singular value (Golub and Kahan).
  const pairs = tridiagonalEigenvalues({ diagonal: floats(2 * count), couplings: reduced.band }).sort();
  const values = floats(count);
  for (let k = 0; k < count; k++) values[k] = (pairs[2 * count - 1 - k] - pairs[k]) / 2;
  return unscale(values, reduced.scale);
}

/** Takes singular vectors of the bidiagonal matrix to those of the matrix that it came from. */
function expand(vectors: Matrix, length: number, reflections: Reflection[]): Float64Array {
  const expanded = fromMatrix(Matrix.zeros(length, vectors.columns).setSubMatrix(vectors, 0, 0));
  for (const reflection of reflections.toReversed()) reflectColumns(expanded, length, reflection);
  return expanded;
}

/** The thin decomposition `A = left · diag(values) · right'`. Far slower than the values alone. */
export function singularSystem(
  entries: Float64Array,
  rowCount: number,
  columnCount: number,
): { values: Float64Array; left: Float64Array; right: Float64Array } {
  const count = Math.min(rowCount, columnCount);
  const reduced = reduce(entries, rowCount, columnCount);
  if (!reduced) {
    const unknown = (length: number): Float64Array => floats(length * count).fill(NaN);
    return { values: unknown(1), left: unknown(rowCount), right: unknown(columnCount) };
  }
  const bidiagonal = new Matrix(count, count);
  reduced.band.forEach((entry, k) => bidiagonal.set(k >> 1, (k + 1) >> 1, entry));
  const system = new SingularValueDecomposition(bidiagonal);
  const values = unscale(copyFloats(system.diagonal), reduced.scale);
  const long = expand(system.leftSingularVectors, Math.max(rowCount, columnCount), reduced.left);
  const short = expand(system.rightSingularVectors, count, reduced.right);
  return rowCount < columnCount ? { values, left: short, right: long } : { values, left: long, right: short };
}

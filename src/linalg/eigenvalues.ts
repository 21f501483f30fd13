// Eigenvalues without eigenvectors. A plain method errs by the rounding of the largest entry, which would hide the −1
// of diag(1e20, −1). So a matrix is split into independent parts, each with its own scale and its small rows first.
import { EigenvalueDecomposition } from 'ml-matrix';
import { copyFloats, floats } from '../base/arrays.js';
import { Components, type Partition } from './components.js';
import { jacobiEigenvalues } from './jacobi.js';
import { kernelTridiagonal } from './kernels.js';
import { LARGEST_SMALL_SIDE, toMatrix } from './ml-matrix.js';
import { largestMagnitude, unscale, workingScale } from './scaling.js';
import { tridiagonalEigenvalues } from './tridiagonal.js';

/** Up to this side, Jacobi's method is also the fastest. */
const LARGEST_TINY_SIDE = 3;
/** Rows are put in order of size if the largest entries of two of them differ by more than this factor. */
const SORTED_RATIO = 100;
/** A matrix is graded if they differ by more than this factor. */
const GRADED_RATIO = 1e6;
/** Up to this side, a graded matrix is worth the time of Jacobi's method. */
const LARGEST_JACOBI_SIDE = 100;

/** Whether dropping a coupling is within rounding: of the larger diagonal entry, and in its effect on the smaller. */
function isNegligible(coupling: number, first: number, second: number): boolean {
  if (coupling === 0) return true;
  const share = coupling / Math.max(first, second);
  return share <= Number.EPSILON && share * coupling < Number.EPSILON * Math.min(first, second);
}

function independentParts(entries: Float64Array, side: number): Partition {
  const components = new Components(side);
  const diagonal = floats(side);
  for (let row = 0; row < side; row++) diagonal[row] = Math.abs(entries[row * side + row]);
  for (let column = 0; column < side && components.count > 1; column++) {
    for (let row = column + 1; row < side; row++) {
      const coupling = Math.abs(entries[column * side + row]);
      if (!isNegligible(coupling, diagonal[row], diagonal[column])) components.join(row, column);
    }
  }
  return components.partition();
}

function largestAmong(entries: Float64Array, start: number, offsets: Int32Array): number {
  let largest = 0;
  for (let k = 0; k < offsets.length; k++) largest = Math.max(largest, Math.abs(entries[start + offsets[k]]));
  return largest;
}

/** The rows and columns `members` of `scale · A`, in that order. */
function submatrix(entries: Float64Array, side: number, members: Int32Array, scale: number): Float64Array {
  const size = members.length;
  const part = floats(size * size);
  for (let column = 0; column < size; column++) {
    const start = members[column] * side;
    for (let row = 0; row < size; row++) part[column * size + row] = scale * entries[start + members[row]];
  }
  return part;
}

/**
 * The eigenvalues of rows and columns `members`, in no order. `rowSize` is scratch space, with one number per row of A.
 */
function partEigenvalues(
  entries: Float64Array,
  side: number,
  members: Int32Array,
  rowSize: Float64Array,
): Float64Array {
  const size = members.length;
  let smallest = Infinity;
  let largest = 0;
  for (const row of members) {
    rowSize[row] = largestAmong(entries, row * side, members);
    smallest = Math.min(smallest, rowSize[row]);
    largest = Math.max(largest, rowSize[row]);
  }
  if (largest > SORTED_RATIO * smallest) members.sort((first, second) => rowSize[first] - rowSize[second]);

  const scale = workingScale(largest);
  if (size <= (largest > GRADED_RATIO * smallest ? LARGEST_JACOBI_SIDE : LARGEST_TINY_SIDE)) {
    return unscale(jacobiEigenvalues(submatrix(entries, side, members, scale), size), scale);
  }
  if (size <= LARGEST_SMALL_SIDE) {
    const matrix = toMatrix(submatrix(entries, side, members, 1), size, size, scale);
    return unscale(copyFloats(new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues), scale);
  }
  return unscale(tridiagonalEigenvalues(kernelTridiagonal(entries, side, members, scale)), scale);
}

function eigenvaluesByParts(entries: Float64Array, side: number): Float64Array {
  const { start, members } = independentParts(entries, side);
  const rowSize = floats(side);
  const values = floats(side);
  for (let part = 0; part + 1 < start.length; part++) {
    const [from, to] = [start[part], start[part + 1]];
    if (to === from + 1) values[from] = entries[members[from] * (side + 1)];
    else values.set(partEigenvalues(entries, side, members.subarray(from, to), rowSize), from);
  }
  return values;
}

function tinyEigenvalues(entries: Float64Array, side: number, largest: number): Float64Array {
  const scale = workingScale(largest);
  const matrix = floats(side * side);
  for (let k = 0; k < matrix.length; k++) matrix[k] = scale * entries[k];
  return unscale(jacobiEigenvalues(matrix, side), scale);
}

/**
 * The eigenvalues of a symmetric matrix, in increasing order. All are NaN if an entry is not finite or they do not
 * converge.
 */
export function symmetricEigenvalues(entries: Float64Array, side: number): Float64Array {
  const largest = largestMagnitude(entries, 0, side * side);
  if (!Number.isFinite(largest)) return floats(side).fill(NaN);
  // Scaling down could lose a tiny entry that splitting would keep.
  const isTiny = side <= LARGEST_TINY_SIDE && largest < 1e100;
  const values = (isTiny ? tinyEigenvalues(entries, side, largest) : eigenvaluesByParts(entries, side)).sort();
  return Number.isNaN(values[side - 1]) ? values.fill(NaN) : values;
}

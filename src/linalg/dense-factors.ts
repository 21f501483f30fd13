// Dense products and factors by the WebAssembly kernels. A matrix is stored by rows; a symmetric one that is `packed`
// holds only its lower triangle.
import { copyFloats, floats } from '../base/arrays.js';
import type { Deadline } from '../base/deadline.js';
import { machineFor, pad, panelStart, rowPosition } from './kernels.js';
import { triangleSize } from './triangle.js';

type Vector = Float64Array;

/** Writes four rows from `first` on as a panel. Rows past the end are 0. */
function writePanel(heap: Vector, at: number, matrix: Vector, first: number, depth: number): void {
  for (let row = 0; row < 4; row++) {
    const start = (first + row) * depth;
    if (start < matrix.length) for (let k = 0; k < depth; k++) heap[at + 4 * k + row] = matrix[start + k];
    else for (let k = 0; k < depth; k++) heap[at + 4 * k + row] = 0;
  }
}

/** `left · right'`, where both have `depth` columns. With `lowerOnly`, entries above the diagonal are left unfinished. */
export function productWithTranspose(left: Vector, right: Vector, depth: number, lowerOnly = false): Vector {
  const [height, width] = [left.length / depth, right.length / depth];
  const panelCount = Math.ceil(width / 4);
  const rightAt = 4 * depth + 16;
  const resultAt = rightAt + 4 * panelCount * depth;
  const { kernels, heap } = machineFor(resultAt + 16 * panelCount);
  for (let panel = 0; panel < panelCount; panel++) {
    writePanel(heap, rightAt + 4 * panel * depth, right, 4 * panel, depth);
  }
  const product = floats(height * width);
  for (let first = 0; first < height; first += 4) {
    const end = lowerOnly ? Math.min(width, first + 4) : width;
    writePanel(heap, 0, left, first, depth);
    kernels.negatedProduct(depth, 8 * rightAt, Math.ceil(end / 4), 8 * resultAt);
    for (let row = first; row < Math.min(height, first + 4); row++) {
      for (let k = 0; k < end; k++) product[row * width + k] = -heap[resultAt + 4 * k + (row & 3)];
    }
  }
  return product;
}

function writeTriangle(heap: Vector, packed: Vector, side: number): void {
  pad(heap, side);
  for (let row = 0, at = 0; row < side; row++) {
    const start = rowPosition(row);
    for (let column = 0; column <= row; column++) heap[start + 4 * column] = packed[at++];
  }
}

function readTriangle(heap: Vector, packed: Vector, side: number): Vector {
  for (let row = 0, at = 0; row < side; row++) {
    const start = rowPosition(row);
    for (let column = 0; column <= row; column++) packed[at++] = heap[start + 4 * column];
  }
  return packed;
}

/** Overwrites a packed matrix with its Cholesky factor, if it is positive definite, and tells whether it is. */
export function factorDefinite(packed: Vector, side: number): boolean {
  const panelCount = Math.ceil(side / 4);
  const { kernels, heap } = machineFor(panelStart(panelCount));
  writeTriangle(heap, packed, side);
  if (kernels.factor(panelCount) < side) return false;
  readTriangle(heap, packed, side);
  return true;
}

/** The whole inverse of `L L'`, from the packed L. */
export function inverseFromFactor(factor: Vector, side: number): Vector {
  // Row j of `columns` is column j of L⁻¹.
  const columns = floats(side * side);
  for (let j = 0; j < side; j++) {
    for (let i = j; i < side; i++) {
      const [row, own] = [triangleSize(i), j * side];
      let rest = i === j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= factor[row + k] * columns[own + k];
      columns[own + i] = rest / factor[row + i];
    }
  }
  const inverse = productWithTranspose(columns, columns, side, true);
  for (let i = 0; i < side; i++) for (let j = 0; j < i; j++) inverse[j * side + i] = inverse[i * side + j];
  return inverse;
}

/**
 * Overwrites a packed matrix with L of `L S L'`, and returns the signs S. Each pivot is at least as large as its entry
 * of `leastPivots`, whose sign is the one that is expected.
 */
export function factorSigned(packed: Vector, leastPivots: Vector, deadline?: Deadline): Vector {
  const side = leastPivots.length;
  const panelCount = Math.ceil(side / 4);
  const signsAt = panelStart(panelCount);
  const scratchAt = signsAt + 4 * panelCount;
  const { kernels, heap } = machineFor(scratchAt + 16 * panelCount);
  writeTriangle(heap, packed, side);
  heap.fill(1, signsAt, scratchAt).set(leastPivots, signsAt);
  for (
    let done = 0;
    done < panelCount;
    done = kernels.factorSignedBlock(done, panelCount, 8 * signsAt, 8 * scratchAt)
  ) {
    deadline?.check();
  }
  readTriangle(heap, packed, side);
  return copyFloats(heap.subarray(signsAt, signsAt + side));
}

/** Overwrites `vector` with `(L S L')⁻¹` times it. */
export function solveSigned(factor: Vector, signs: Vector, vector: Vector): void {
  for (let i = 0; i < signs.length; i++) {
    const row = triangleSize(i);
    // Two sums, since each addition must wait for the last one of its own.
    let [even, odd, k] = [0, 0, i & 1];
    if (k === 1) odd = factor[row] * vector[0];
    for (; k < i; k += 2) {
      even += factor[row + k] * vector[k];
      odd += factor[row + k + 1] * vector[k + 1];
    }
    vector[i] = (vector[i] - even - odd) / factor[row + i];
  }
  for (let i = 0; i < signs.length; i++) vector[i] *= signs[i];
  for (let i = signs.length - 1; i >= 0; i--) {
    const row = triangleSize(i);
    const solved = (vector[i] /= factor[row + i]);
    for (let k = 0; k < i; k++) vector[k] -= factor[row + k] * solved;
  }
}

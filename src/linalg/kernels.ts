// Runs the WebAssembly kernels of kernels/. A matrix is copied into the layout that kernels/panels.ts describes.
import { readFileSync } from 'node:fs';
import { copyFloats } from '../base/arrays.js';
import type { Tridiagonal } from './tridiagonal.js';

interface Kernels {
  factor(panelCount: number): number;
  factorSignedBlock(firstPanel: number, panelCount: number, signs: number, scratch: number): number;
  negatedProduct(depth: number, right: number, panelCount: number, result: number): void;
  tridiagonalize(side: number, diagonal: number, couplings: number, workspace: number): void;
}

interface Machine {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
}

const PAGE_BYTES = 65536;
/** WebAssembly memory never shrinks, so a matrix that needs more than this gets an instance that is then dropped. */
const KEPT_BYTES = 16 * 2 ** 20;
/** Numbers in a record of the workspace of kernels/tridiagonal.ts. */
const RECORD_LENGTH = 6;

let compiled: WebAssembly.Module | undefined;
let kept: Machine | undefined;

function newMachine(bytes: number): Machine {
  compiled ??= new WebAssembly.Module(readFileSync(new URL('../../kernels/dense.wasm', import.meta.url)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernels: exports as unknown as Kernels, heap: new Float64Array(memory.buffer) };
}

/** Kernels with memory for `length` numbers, which may hold anything. */
export function machineFor(length: number): Machine {
  return length * 8 > KEPT_BYTES ? newMachine(length * 8) : (kept ??= newMachine(KEPT_BYTES));
}

export const panelStart = (panel: number): number => 8 * panel * (panel + 1);

/** Entry (row, column) is at `rowPosition(row) + 4 · column`, for columns up to `row | 3`. */
export const rowPosition = (row: number): number => panelStart(row >> 2) + (row & 3);

/** Fills the last panel as if the matrix went on as the identity. */
export function pad(heap: Float64Array, side: number): void {
  const panelCount = Math.ceil(side / 4);
  heap.fill(0, panelStart(panelCount - 1), panelStart(panelCount));
  for (let row = side; row < 4 * panelCount; row++) heap[rowPosition(row) + 4 * row] = 1;
}

/** The lower triangle of a symmetric matrix, whole or packed: entry (i, j), with j ≤ i, is at `startOf(i) + j`. */
export interface LowerTriangle {
  readonly entries: Float64Array;
  readonly side: number;
  startOf(row: number): number;
}

/** How many Cholesky pivots of `S (A + shift · I) S` are positive before one is not, where S is `diag(scale)`. */
export function kernelPositivePivots(matrix: LowerTriangle, shift: number, scale: Float64Array): number {
  const { entries, side } = matrix;
  const panelCount = Math.ceil(side / 4);
  const { kernels, heap } = machineFor(panelStart(panelCount));
  pad(heap, side);
  for (let row = 0; row < side; row++) {
    const start = rowPosition(row);
    const source = matrix.startOf(row);
    for (let column = 0; column <= row; column++) {
      heap[start + 4 * column] = entries[source + column] * scale[row] * scale[column];
    }
    for (let column = row + 1; column <= (row | 3); column++) heap[start + 4 * column] = 0;
    heap[start + 4 * row] += shift * scale[row] * scale[row];
  }
  return Math.min(side, kernels.factor(panelCount));
}

/** A tridiagonal matrix with the eigenvalues of rows and columns `members` of `scale · A`, at the working size. */
export function kernelTridiagonal(
  entries: Float64Array,
  side: number,
  members: Int32Array,
  scale: number,
): Tridiagonal {
  const size = members.length;
  const panelCount = Math.ceil(size / 4);
  const diagonal = panelStart(panelCount);
  const couplings = diagonal + 4 * panelCount;
  const workspace = couplings + 4 * panelCount;
  const { kernels, heap } = machineFor(workspace + 4 * panelCount * RECORD_LENGTH);
  pad(heap, size);
  for (let row = 0; row < size; row++) {
    const start = rowPosition(row);
    const source = members[row] * side;
    for (let column = 0, end = Math.min(size, (row | 3) + 1); column < end; column++) {
      heap[start + 4 * column] = scale * entries[source + members[column]];
    }
  }
  kernels.tridiagonalize(size, 8 * diagonal, 8 * couplings, 8 * workspace);
  return {
    diagonal: copyFloats(heap.subarray(diagonal, diagonal + size)),
    couplings: copyFloats(heap.subarray(couplings, couplings + size - 1)),
  };
}

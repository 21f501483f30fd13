// Linear maps that state a cone with no MathOptFormat name through one that has a name.
import type { Context } from '../../../base/context.js';
import { collectMatrix, type SparseMatrix } from '../../../linalg/sparse.js';
import { triangleSize } from '../../../linalg/triangle.js';
import type { MatrixLayout } from '../../set.js';
import { dimensionOf } from './matrix-storage.js';

type Term = readonly [row: number, column: number, value: number];

/** Maps the scalars by `scalarTerms`, and the matrix Y to the triangle of `(Y + Y')/2`. */
export function triangleMap(layout: MatrixLayout, scalarTerms: readonly Term[], context: Context): SparseMatrix {
  const { offset, side, storage } = layout;
  const dimension = dimensionOf(layout);
  const length = scalarTerms.length + dimension - offset;
  context.checkMemory(16 * length, 'A cone of matrices');
  return collectMatrix(offset + triangleSize(side), dimension, length, (add) => {
    for (const term of scalarTerms) add(...term);
    for (let j = 0, row = offset; j < side; j++) {
      for (let i = 0; i <= j; i++, row++) {
        if (storage !== 'square') add(row, row, 1);
        else add(row, offset + j + side * i, i === j ? 1 : 0.5);
        if (storage === 'square' && i < j) add(row, offset + i + side * j, 0.5);
      }
    }
  });
}

/** Maps a point to its first entry. */
export function firstEntryMap(dimension: number): SparseMatrix {
  return collectMatrix(1, dimension, 1, (add) => add(0, 0, 1));
}

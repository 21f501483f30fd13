// A packed triangle of a PSD matrix, with F = −log det S. The dual side holds each entry off the diagonal twice over,
// so that the dot product is the trace product. H is the scaling of Helmberg, Kojima and Monteiro, `sym(Y · S⁻¹)`.
import { floats } from '../../../base/arrays.js';
import { triangleSize } from '../../../linalg/triangle.js';
import { factorDefinite, inverseFromFactor, productWithTranspose } from '../../../linalg/dense-factors.js';
import { type LargeCone, opposite, type Side } from './cone.js';
import { congruence } from './semidefinite-congruence.js';
import { semidefiniteFace } from './semidefinite-face.js';

/** What an entry off the diagonal is multiplied by, on the way from a matrix to a vector. */
const WEIGHT = { primal: 1, dual: 2 };

export function semidefiniteCone(size: number): LargeCone {
  function toMatrix(side: Side, vector: Float64Array): Float64Array {
    const matrix = floats(size * size);
    const share = 1 / WEIGHT[side];
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < i; j++) matrix[i * size + j] = matrix[j * size + i] = share * vector[at++];
      matrix[i * size + i] = vector[at++];
    }
    return matrix;
  }

  /** Takes the symmetric part. */
  function toVector(side: Side, matrix: Float64Array): Float64Array {
    const vector = floats(triangleSize(size));
    const share = WEIGHT[side] / 2;
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < i; j++) vector[at++] = share * (matrix[i * size + j] + matrix[j * size + i]);
      vector[at++] = matrix[i * size + i];
    }
    return vector;
  }

  function factorOf(side: Side, vector: Float64Array, diagonalShare: number): Float64Array | undefined {
    const packed = floats(vector.length);
    const share = 1 / WEIGHT[side];
    for (let i = 0, at = 0; i < size; i++, at++) {
      for (let j = 0; j < i; j++, at++) packed[at] = share * vector[at];
      packed[at] = diagonalShare * vector[at];
    }
    return factorDefinite(packed, size) ? packed : undefined;
  }

  function inverseOf(side: Side, vector: Float64Array): Float64Array {
    const factor = factorOf(side, vector, 1);
    return factor ? inverseFromFactor(factor, size) : floats(size * size).fill(NaN);
  }

  const centre = floats(triangleSize(size));
  for (let i = 1; i <= size; i++) centre[triangleSize(i) - 1] = 1;
  return {
    degree: size,
    centre,
    // The diagonal is reduced slightly, so that a point which passes can surely be factored and inverted later.
    contains: (side, point) => factorOf(side, point, 1 - 8 * Number.EPSILON) !== undefined,
    negativeGradient: (side, point) => toVector(opposite(side), inverseOf(side, point)),
    scaling(from, s, y) {
      const to = opposite(from);
      const [left, right] = [toMatrix(to, from === 'primal' ? y : s), inverseOf(from, from === 'primal' ? s : y)];
      return {
        negativeGradient: toVector(to, right),
        apply(vector) {
          if (vector.every((entry) => entry === 0)) return floats(vector.length);
          return toVector(
            to,
            productWithTranspose(left, productWithTranspose(right, toMatrix(from, vector), size), size),
          );
        },
        congruence: (matrix, deadline) => congruence(matrix, 1 / WEIGHT[from], { left, right, size }, deadline),
      };
    },
    face: (side, exposing, noise, deadline) =>
      semidefiniteFace(side, toMatrix(opposite(side), exposing), size, noise, semidefiniteCone, deadline),
  };
}

import { seeded } from '../../test/support/random.js';

function dot(first, second) {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

/** Random orthonormal vectors, by Gram-Schmidt orthogonalization. */
export function orthonormalBasis(random, side) {
  const basis = [];
  while (basis.length < side) {
    const vector = Float64Array.from(random.vector(side));
    for (const earlier of basis) {
      const overlap = dot(vector, earlier);
      for (let k = 0; k < side; k++) vector[k] -= overlap * earlier[k];
    }
    const length = Math.sqrt(dot(vector, vector));
    basis.push(vector.map((entry) => entry / length));
  }
  return basis;
}

/** The upper triangle, by columns, of `Σ weight · v v'`. */
export function triangleOf(vectors, weights) {
  const rows = Array.from(vectors[0], (_, row) => Float64Array.from(vectors, (vector) => vector[row]));
  return rows.flatMap((own, column) => {
    const weighted = own.map((entry, k) => entry * weights[k]);
    return rows.slice(0, column + 1).map((other) => dot(other, weighted));
  });
}

/**
 * Minimize `c'x` with `X = diag(x) + B` PSD, as in a max-cut relaxation. X and its multiplier Y each have half the rank,
 * on complementary subspaces. With `negativeCount` of X's eigenvalues negated, only its feasibility fails.
 */
export function denseSdpRequest(seed, side, negativeCount = 0) {
  const random = seeded(seed);
  const basis = orthonormalBasis(random, side);
  const rank = side / 2;
  const weights = (negative) =>
    Array.from({ length: rank }, (_, k) => (k < negative ? -1 : 1) * (0.5 + random.uniform()));
  const b = triangleOf(basis.slice(0, rank), weights(negativeCount));
  const y = triangleOf(basis.slice(rank), weights(0));
  const x = random.vector(side);
  const diagonal = x.map((_, k) => (k * (k + 3)) / 2);
  diagonal.forEach((row, k) => (b[row] -= x[k]));
  const indptr = [...x.keys(), side];
  const A = { format: 'csc', shape: [b.length, side], indptr, indices: diagonal, data: x.map(() => 1) };
  const cones = [{ type: 'PositiveSemidefiniteConeTriangle', side_dimension: side }];
  return { model: { format: 'matrix', c: diagonal.map((row) => y[row]), A, b, cones }, x, y };
}

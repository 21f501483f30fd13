import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { findNegativeCurvature } from '#src/linalg/curvature.js';
import { near, refuses } from '../support/assertions.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';
import { referenceEigenvalues, SparseBuilder } from './matrices.js';

const random = seeded(4);

function find(matrix, tolerance = 0, limits = {}) {
  return findNegativeCurvature(matrix.entries, matrix.scale, tolerance, new Context({ ...DEFAULT_LIMITS, ...limits }));
}

/** A sum of fewer squares than its side: PSD, singular, and not diagonally dominant. */
function sumOfSquares(side, squareCount, indicesOf) {
  const matrix = new SparseBuilder(side);
  for (let k = 0; k < squareCount; k++) {
    const indices = [...new Set(indicesOf(k))];
    matrix.addSquare(indices, random.vector(indices.length));
  }
  return matrix;
}

const anyOf = (side, count) => Array.from({ length: count }, () => random.integer(0, side - 1));
const PATTERNS = {
  band: (side) => sumOfSquares(side, side - 2, (k) => [k, k + 1, k + 2]),
  'shuffled band': (side) => sumOfSquares(side, side - 2, (k) => [k, k + 1, k + 2].map((i) => (i * 7919) % side)),
  arrow: (side) => sumOfSquares(side, side - 1, (k) => [0, k + 1]),
  pairs: (side) => sumOfSquares(side, side >> 1, (k) => [k, side - 1 - k]),
  grid: (side) => sumOfSquares(side, side - 10, (k) => [k, k + 1, k + 10]),
  scattered: (side) => sumOfSquares(side, side - 1, (k) => [k, k + 1, ...anyOf(side, 2)]),
  dense: (side) => sumOfSquares(side, 3, () => Array(side).keys()),
};

/** The least tolerance that passes, from ml-matrix's eigenvalues of the whole scaled matrix. */
function leastTolerance({ side, first, second, value, scale }) {
  const dense = new Float64Array(side * side);
  value.forEach((entry, k) => {
    dense[first[k] * side + second[k]] += entry / Math.sqrt(scale[first[k]] * scale[second[k]]);
    dense[second[k] * side + first[k]] = dense[first[k] * side + second[k]];
  });
  return -referenceEigenvalues(dense, side)[0];
}

for (const [name, build] of Object.entries(PATTERNS)) {
  t.test(`${name}: a singular PSD matrix passes, and a spoiled one needs its least eigenvalue`, async (t) => {
    const wrong = [12, 33, 50, 90, 140].filter((side) => {
      const matrix = build(side);
      if (find(matrix)) return true;
      const depth = 10 ** random.integer(-6, 0);
      matrix.scale.forEach((size, index) => size > 0 && matrix.add(index, index, -depth * size * random.uniform()));
      const least = leastTolerance(matrix);
      const ratio = find(matrix, 0.999 * least)?.neededTolerance / least;
      return !(ratio > 0.9999 && ratio < 1.051) || find(matrix, 1.001 * least) !== undefined;
    });
    t.same(wrong, []);
  });
}

t.test('100,000 variables need neither a dense block nor much fill', slow(), async (t) => {
  const limits = { denseSide: 8, nonzeros: 300_000 };
  for (const name of ['band', 'shuffled band', 'arrow', 'pairs']) {
    const matrix = PATTERNS[name](100_000);
    t.equal(find(matrix, 0, limits), undefined, name);
    t.equal(find(matrix.add(61_234, 61_234, -1000), 1e-6, limits).index, 61_234, 'and a bad entry is named');
  }
});

t.test('a grid is ordered for far less fill than its band has', async (t) => {
  const width = 100;
  const matrix = sumOfSquares(width ** 2, width ** 2 - width, (k) => [k, k + 1, k + width]);
  t.equal(find(matrix, 0, { nonzeros: 0.35 * width ** 3 }), undefined);
});

t.test('the allowance for rounding does not grow with the length of a band', async (t) => {
  const path = new SparseBuilder(100_000);
  for (let k = 1; k < path.side; k++) path.addSquare([k - 1, k], [1, -1]);
  t.equal(find(path), undefined);
  for (let k = 0; k < path.side; k++) path.add(k, k, -1e-12);
  t.ok(Math.abs(find(path).neededTolerance / 1e-12 - 1) < 0.06);
});

t.test('the worst block is reported, whatever its size or place', async (t) => {
  const matrix = new SparseBuilder(9);
  matrix.add(0, 0, 1e20).add(2, 2, 1).add(7, 7, 1).add(2, 7, 1.25);
  matrix.add(3, 3, 1e-200).add(5, 5, 1e-200).add(3, 5, 2e-200);
  matrix.add(6, 6, 1).add(8, 8, 1).add(6, 8, 1.5);
  const { index, neededTolerance } = find(matrix);
  t.equal(index, 5);
  near(t, neededTolerance, 0.5, 1e-14);
  t.equal(find(matrix, 0.5), undefined);
});

t.test('duplicates add up, and may cancel', async (t) => {
  t.equal(find(new SparseBuilder(2).add(0, 1, 3).add(0, 1, -3)), undefined);
  t.equal(find(new SparseBuilder(1).add(0, 0, 0.3).add(0, 0, -0.1).add(0, 0, -0.2)), undefined);
  t.same(find(new SparseBuilder(2).add(1, 1, 1).add(1, 1, -4)), { index: 1, neededTolerance: 0.75 });
  near(t, find(new SparseBuilder(2).add(0, 1, 1e308).add(0, 1, 1e308)).neededTolerance, 2);
  t.equal(find(new SparseBuilder(3)), undefined);
});

t.test('an entry that is not finite never passes', async (t) => {
  for (const bad of [NaN, Infinity, -Infinity]) {
    t.strictSame(find(new SparseBuilder(2).add(0, 0, 1).add(1, 1, bad)), { index: 1, neededTolerance: NaN });
  }
});

t.test('a factor that is over a limit is refused, with the setting', async (t) => {
  const matrix = PATTERNS.scattered(2000);
  refuses(t, () => find(matrix, 0, { denseSide: 100 }), 'too_large', /convexity.*DUALCERT_MAX_DENSE_SIDE/);
  refuses(t, () => find(matrix, 0, { nonzeros: 50_000 }), 'too_large', /DUALCERT_MAX_NONZEROS/);
  refuses(t, () => find(matrix, 0, { memoryBytes: 3e6 }), 'too_large', /DUALCERT_MAX_MEMORY_BYTES/);
  refuses(t, () => find(PATTERNS.dense(50), 0, { denseSide: 49 }), 'too_large', /DUALCERT_MAX_DENSE_SIDE/);
  t.equal(find(matrix), undefined);
});

import t from 'tap';
import { Matrix } from 'ml-matrix';
import { symmetricEigensystem, symmetricEigenvalues } from '#src/linalg/dense.js';
import { near } from '../support/assertions.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';
import {
  asMatrix,
  referenceEigenvalues,
  relativeError,
  SIDES,
  SPECTRA,
  symmetric,
  withEigenvalues,
} from './matrices.js';

const random = seeded(1);
const rising = (values) => Float64Array.from(values).sort();

for (const [kind, spectrum] of Object.entries(SPECTRA)) {
  t.test(`${kind} matrices have the eigenvalues that they were built from, and ml-matrix's`, async (t) => {
    const wrong = SIDES.filter((side) => {
      const expected = spectrum(side, random);
      const matrix = withEigenvalues(expected, random);
      const values = symmetricEigenvalues(matrix, side);
      const references = [rising(expected), referenceEigenvalues(matrix, side)];
      return !references.every((reference) => relativeError(values, reference) < 1e-13);
    });
    t.same(wrong, []);
  });
}

t.test('entries near either end of the range neither overflow nor underflow', async (t) => {
  for (const size of [1e-300, 1e-160, 1e160, 1e300]) {
    const wrong = [2, 3, 6, 21].filter((side) => {
      const spectrum = random.vector(side);
      const matrix = withEigenvalues(spectrum, random).map((entry) => entry * size);
      const expected = rising(spectrum).map((value) => value * size);
      const results = [symmetricEigenvalues(matrix, side), symmetricEigensystem(matrix, side).values];
      return !results.every((values) => relativeError(values, expected) < 1e-13);
    });
    t.same(wrong, [], `at ${size}`);
  }
  t.same([...symmetricEigenvalues(Float64Array.of(1e300, 0, 0, -1e-300), 2)], [-1e-300, 1e300]);
  t.same([...symmetricEigenvalues(Float64Array.of(0, 5e-324, 5e-324, 0), 2)], [-5e-324, 5e-324]);
});

t.test('matrices with exact spectra', async (t) => {
  const cases = {
    zero: [() => 0, () => 0],
    ones: [() => 1, (k, side) => (k === 0 ? side : 0)],
    path: [(i, j) => Number(i === j + 1), (k, side) => 2 * Math.sin(Math.PI * (0.5 - (k + 1) / (side + 1)))],
    exchange: [(i, j, side) => Number(i + j === side - 1), (k) => (k % 2 ? -1 : 1)],
  };
  for (const [name, [entry, eigenvalue]] of Object.entries(cases)) {
    const wrong = SIDES.filter((side) => {
      const matrix = symmetric(side, (i, j) => entry(i, j, side));
      const expected = rising(Array.from({ length: side }, (_, k) => eigenvalue(k, side)));
      return !(relativeError(symmetricEigenvalues(matrix, side), expected) < 1e-13);
    });
    t.same(wrong, [], name);
  }
  t.equal(symmetricEigenvalues(new Float64Array(0), 0).length, 0);
});

t.test('a small negative eigenvalue survives huge ones', async (t) => {
  // To second order, the couplings move the −1 by side · coupling² / 1e20.
  for (const coupling of [0, 1e-3, 1, 1e5]) {
    const wrong = SIDES.filter((side) => coupling < 1e5 || side <= 100).filter((side) =>
      [0, side >> 1, side - 1].some((place) => {
        const matrix = symmetric(side, (i, j) => (i > j ? coupling * random.uniform() : i === place ? -1 : 1e20));
        return !(Math.abs(symmetricEigenvalues(matrix, side)[0] + 1) < 1e-7);
      }),
    );
    t.same(wrong, [], `with couplings up to ${coupling}`);
  }
});

t.test('one huge row, wherever it is, leaves the rest of a large matrix accurate', async (t) => {
  const side = 150;
  const rest = symmetric(side - 1, random.normal);
  for (const place of [0, 70, side - 1]) {
    const skip = (index) => index - Number(index > place);
    const matrix = symmetric(side, (i, j) => {
      if (i !== place && j !== place) return rest[skip(i) * (side - 1) + skip(j)];
      return i === j ? 1e20 : 1e5;
    });
    near(t, symmetricEigenvalues(matrix, side)[0], referenceEigenvalues(rest, side - 1)[0], 1e-7);
  }
});

t.test('a matrix too large for the kept memory is right, and so is the next small one', slow(), async (t) => {
  const side = 2100;
  const values = symmetricEigenvalues(new Float64Array(side * side).fill(1), side);
  near(t, values[side - 1], side, 1e-13);
  t.ok(Math.max(-values[0], values[side - 2]) < 1e-9);
  near(t, symmetricEigenvalues(new Float64Array(100).fill(1), 10)[9], 10, 1e-14);
});

t.test('an entry that is not finite makes every value NaN', async (t) => {
  for (const bad of [NaN, Infinity, -Infinity]) {
    const results = SIDES.flatMap((side) => {
      const matrix = symmetric(side, (i, j) => (i === side - 1 && j === 0 ? bad : Number(i === j)));
      return [symmetricEigenvalues(matrix, side), ...Object.values(symmetricEigensystem(matrix, side))];
    });
    t.ok(results.every((result) => result.length > 0 && result.every(Number.isNaN)));
  }
});

t.test('eigenvectors are orthonormal and rebuild the matrix, which is left alone', async (t) => {
  const matrices = [1, 2, 7, 30].map((side) => symmetric(side, random.normal));
  for (const matrix of [...matrices, new Float64Array(9), new Float64Array(109 * 109).fill(1)]) {
    const side = Math.sqrt(matrix.length);
    const original = matrix.slice();
    const { values, vectors } = symmetricEigensystem(matrix, side);
    const basis = asMatrix(vectors, side);
    const rebuilt = basis.mmul(Matrix.diag(values)).mmul(basis.transpose());
    t.ok(relativeError(rebuilt.to1DArray(), original) < 1e-12);
    t.ok(basis.transpose().mmul(basis).sub(Matrix.eye(side)).norm() < 1e-12);
    t.ok(relativeError(symmetricEigenvalues(matrix, side), values) < 1e-13);
    t.equal(relativeError(matrix, original), 0);
  }
});

// The sparse second-order test, against dense eigenvalues and an explicit basis of the null space.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { IndefiniteFactor, orderedTriangle } from '#src/linalg/inertia.js';
import { areIndependent, NullSpace, ReducedHessian } from '#src/linalg/reduced-hessian.js';
import { fromTriplets } from '#src/linalg/sparse.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const ROUNDS = rounds(1000);
const range = (length) => [...Array(length).keys()];
const dot = (one, other) => one.reduce((sum, entry, k) => sum + entry * other[k], 0);
const eigenOf = (rows) => new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true });

function triplets(dense, keeps = () => true) {
  const found = dense.flatMap((row, i) =>
    row.flatMap((entry, j) => (entry !== 0 && keeps(i, j) ? [[i, j, entry]] : [])),
  );
  const [first, second] = [0, 1].map((part) => Int32Array.from(found, (entry) => entry[part]));
  return { first, second, value: Float64Array.from(found, (entry) => entry[2]) };
}
const upperOf = (dense) => triplets(dense, (i, j) => i <= j);
function sparseOf(dense, width) {
  const { first, second, value } = triplets(dense);
  return fromTriplets(dense.length, width, first, second, value);
}

function symmetric(side, entryOf) {
  const dense = range(side).map(() => Array(side).fill(0));
  for (const i of range(side)) for (const j of range(i + 1)) dense[i][j] = dense[j][i] = entryOf(i, j);
  return dense;
}

t.test('the factor counts the positive eigenvalues, and solves', async (t) => {
  const random = seeded(1);
  const wrong = [];
  for (let round = 0; round < ROUNDS; round++) {
    const side = random.integer(1, 30);
    const density = random.pick([0.1, 0.3, 1]);
    const dense = symmetric(side, (i, j) => (random.uniform() < (i === j ? 0.4 : density) ? random.normal() : 0));
    const order = Int32Array.from(range(side).sort(() => random.normal()));
    const triangle = orderedTriangle(upperOf(dense), order);
    const factor = new IndefiniteFactor(triangle, order, new Float64Array(side), new Context());
    const values = eigenOf(dense).realEigenvalues;
    if (factor.positive !== values.filter((value) => value > 1e-11).length) wrong.push(`inertia ${round}`);
    if (values.some((value) => Math.abs(value) < 1e-3)) continue;
    const solution = random.vector(side);
    const found = Float64Array.from(dense, (row) => dot(row, solution));
    factor.solve(found);
    if (found.some((entry, k) => !(Math.abs(entry - solution[k]) < 1e-7))) wrong.push(`solve ${round}`);
  }
  t.same(wrong, []);
});

t.test(
  'a form is positive on a null space exactly if its projection is, with dependent rows and linear variables',
  async (t) => {
    const random = seeded(2);
    const counts = { positive: 0, negative: 0 };
    const wrong = [];
    for (let round = 0; round < ROUNDS; round++) {
      const [n, curved] = [random.integer(3, 12), random.integer(1, 12)];
      const small = (density) => (random.uniform() < density ? random.integer(-3, 3) : 0);
      const hessian = symmetric(n, (i, j) => (i >= curved ? 0 : i === j ? random.normal() + 1.5 : small(0.2) / 3));
      const rows = range(random.integer(1, n)).map(() => range(n).map(() => small(0.4)));
      if (random.uniform() < 0.5) rows.push(rows[0].map((entry, j) => 0.1 * entry + 0.7 * rows.at(-1)[j]));

      const gram = eigenOf(symmetric(n, (i, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));
      const basis = range(n)
        .filter((k) => gram.realEigenvalues[k] < 1e-10)
        .map((k) => gram.eigenvectorMatrix.getColumn(k));
      const form = (u, v) =>
        dot(
          u,
          hessian.map((row) => dot(row, v)),
        );
      const projected = symmetric(basis.length, (i, j) => form(basis[i], basis[j]));
      const lowest = basis.length > 0 ? Math.min(...eigenOf(projected).realEigenvalues) : 1;

      const [matrix, none, all] = [sparseOf(rows, n), new Uint8Array(n), range(rows.length)];
      const scale = Float64Array.from(hessian, (row) => Math.max(...row.map(Math.abs)));
      const reduced = new ReducedHessian(
        { entries: upperOf(hessian), scale },
        new NullSpace(matrix, all, none, scale, new Context()),
      );
      if (areIndependent(matrix, all, none, new Context()) !== (n - basis.length === rows.length))
        wrong.push(`rank ${round}`);
      const isPositive = lowest > -1e-12;
      counts[isPositive ? 'positive' : 'negative']++;
      if (reduced.isPositive(1e-9) !== isPositive) wrong.push(`sign ${round}`);
      const direction = reduced.findDescent(1e-9)?.direction;
      const isDescent =
        direction && form(direction, direction) < 0 && rows.every((row) => Math.abs(dot(row, direction)) < 1e-9);
      if (isPositive ? direction : !isDescent) wrong.push(`direction ${round}`);
    }
    t.same(wrong, []);
    t.ok(counts.positive > ROUNDS / 5 && counts.negative > ROUNDS / 10, 'both kinds are well covered');
  },
);

t.test('a long chain of differences is resolved, though its rows are nearly dependent', async (t) => {
  // ∫ u² − k x² with x' = u and x(0) = x(1) = 0 is positive exactly if k < π² (Wirtinger's inequality).
  const steps = rounds(30_000);
  const columns = Int32Array.from(range(steps).flatMap((k) => [2 * k, 2 * k + 1, 2 * k + 2]));
  const values = Float64Array.from(columns, (_, at) => [-1, -1 / steps, 1][at % 3]);
  const n = 2 * steps + 1;
  const matrix = fromTriplets(
    steps,
    n,
    columns.map((_, at) => at / 3),
    columns,
    values,
  );
  const ends = new Uint8Array(n).fill(1, 0, 1).fill(1, -1);
  for (const k of [9.8, 9.95]) {
    const [diagonal, value] = [Int32Array.from(range(n)), Float64Array.from(range(n), (j) => (j % 2 ? 1 : -k) / steps)];
    const form = { entries: { first: diagonal, second: diagonal, value }, scale: value.map(Math.abs) };
    const reduced = new ReducedHessian(form, new NullSpace(matrix, range(steps), ends, form.scale, new Context()));
    t.equal(reduced.isPositive(-1e-6), k < Math.PI ** 2);
    t.equal(reduced.findDescent(1e-6) !== undefined, k > Math.PI ** 2);
  }
});

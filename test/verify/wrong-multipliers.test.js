import t from 'tap';
import { verify } from '#src/index.js';
import { affine, mof, stack } from '../support/models.js';
import { block, bowl, workshop } from '../support/problems.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const codes = (request) => verify(request).diagnoses.map(({ code }) => code);

/**
 * An LP that is optimal at x by construction. More rows are active than there are variables, many with the multiplier 0,
 * some repeat others, and their sizes span six orders of magnitude. The last variable is in no row, and lies on its bound.
 */
function degenerateLp(random, variableCount, rowCount) {
  const x = Array.from({ length: variableCount }, () => random.pick([0, 0, random.integer(1, 50)]));
  const c = x.map((value) => (value === 0 ? random.pick([0, 3]) : 0));
  const [A, rowLower, rowUpper] = [[], [], []];
  for (let row = 0; row < rowCount; row++) {
    const size = 2 ** random.integer(-10, 10);
    const fresh = x.map(() => (random.uniform() < 4 / variableCount ? random.integer(-9, 9) : 0));
    const entries = (row > 0 && random.uniform() < 0.1 ? A[0].slice(0, -1) : fresh).map((entry) => size * entry);
    const value = entries.reduce((sum, entry, j) => sum + entry * x[j], 0);
    const [lower, upper, sign] = random.pick([
      [value, value, random.pick([-1, 1])],
      [value, null, 1],
      [null, value, -1],
      [value - size, value, -1],
      [value - size, value + size, 0],
    ]);
    const y = (sign * random.pick([0, 1, 7])) / Math.max(size, ...entries.map(Math.abs));
    entries.forEach((entry, j) => (c[j] += y * entry));
    A.push([...entries, 0]);
    rowLower.push(lower);
    rowUpper.push(upper);
  }
  const model = { format: 'matrix', c: [...c, 1], A, rowLower, rowUpper, lower: [...x, 0].map(() => 0) };
  return { model, x: [...x, 0], y: A.map(() => random.normal()) };
}

t.test('an optimal x is told from its multipliers', async (t) => {
  t.same(codes({ ...workshop, y: [0, 1.5, 2] }), ['wrong_multipliers']);
  t.same(codes({ ...workshop, y: [0, 0, 0], z: [1, 1] }), ['wrong_multipliers']);
  t.same(codes({ ...workshop, y: [null, null, null] }), ['wrong_multipliers'], 'they need not be finite');
  t.same(codes({ ...workshop, x: [2, null], y: [null, null, null] }), [], 'but x must');
  t.same(codes({ ...bowl, y: [5, 5] }), ['wrong_multipliers'], 'the objective may be quadratic');
  t.same(codes({ ...workshop, x: [2 - 1e-6, 6 - 1e-6], y: [0, 0, 0] }), ['wrong_multipliers'], 'x may lie just inside');
  t.same(codes({ ...workshop, y: [0, 1.5, 1] }), ['dual_sign'], 'it is said only where nothing else is');
  t.same(codes({ ...workshop, y: [0, 0, 0], objective: 30 }), [], 'the reported value must hold too');
  t.same(codes({ ...block, y: [[0, 0, 0, 0, 0, 0]] }), [], 'cones are not tried');
  const rows = [['rows', stack(affine({ a: 1 }, -1), affine({ a: 2 }, -2)), { type: 'Nonnegatives', dimension: 2 }]];
  t.same(codes({ model: mof(['a'], 'min', affine({ a: 1 }), rows), x: [1], y: [0, 0] }), ['wrong_multipliers']);
});

t.test('degenerate LPs', async (t) => {
  const random = seeded(12);
  for (let round = 0; round < rounds(40); round++) {
    const request = degenerateLp(random, random.integer(3, 60), random.integer(3, 120));
    t.same(codes(request), ['wrong_multipliers'], `round ${round}`);
    t.same(codes({ ...request, x: request.x.with(-1, 1) }), [], 'off its bound, the last variable costs more');
  }
});

t.test('a model that is too large for the search says so', slow(), async (t) => {
  // A random sparse matrix fills in as it is factored.
  const [random, side] = [seeded(5), 6000];
  const row = Array.from({ length: 6 * side }, (_, k) => k % side);
  const A = {
    format: 'coo',
    shape: [side, side],
    row,
    col: row.map(() => random.integer(0, side - 1)),
    data: random.vector(row.length),
  };
  const zeros = Array(side).fill(0);
  const model = { format: 'matrix', c: random.vector(side), A, rowLower: zeros, rowUpper: zeros };
  const { verdict, diagnoses, warnings } = verify({ model, x: zeros, y: zeros });
  t.same([verdict, diagnoses, warnings.map(({ code }) => code)], ['rejected', [], ['diagnoses_incomplete']]);
});

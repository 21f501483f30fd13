import t from 'tap';
import { gcd } from '#src/exact/integers.js';
import { ExactSolver } from '#src/prove/solve/exact-solver.js';
import { matrixOfRows } from '#src/prove/solve/integer-matrix.js';
import { FIRST_PRIME, primeBelow, Radix } from '#src/prove/solve/radix.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const sparse = (rows, columnCount = rows[0].length) =>
  matrixOfRows(
    rows.map((row) => row.entries()),
    columnCount,
  );
const times = (rows, x) => rows.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0n));
const mirror = (rows, columnCount) => Array.from({ length: columnCount }, (_, j) => rows.map((row) => row[j]));
const solves = (rows, { numerators, denominator }, rhs) =>
  denominator > 0n && times(rows, numerators).every((sum, i) => sum === rhs[i] * denominator);

function randomInteger(random, digits) {
  const text = Array.from({ length: random.integer(1, digits) }, () => random.integer(0, 9)).join('');
  return BigInt(text) * random.pick([1n, -1n]);
}

/** By Bareiss's fraction-free elimination. */
function rankOf(given) {
  const rows = given.map((row) => [...row]);
  let rank = 0;
  for (let j = 0, previous = 1n; j < (rows[0]?.length ?? 0); j++) {
    const at = rows.findIndex((row, i) => i >= rank && row[j] !== 0n);
    if (at < 0) continue;
    [rows[at], rows[rank]] = [rows[rank], rows[at]];
    const pivot = rows[rank++];
    for (let i = rank; i < rows.length; i++) {
      rows[i] = rows[i].map((entry, k) => (entry * pivot[j] - rows[i][j] * pivot[k]) / previous);
    }
    previous = pivot[j];
  }
  return rank;
}

t.test('digits give their integer back', async (t) => {
  const random = seeded(1);
  const radix = new Radix(FIRST_PRIME);
  const p = BigInt(FIRST_PRIME);
  const edges = [0n, p, p / 2n, p / 2n + 1n, p ** 2n, p ** 4n - 1n, p ** 4n, p ** 8n / 2n, 2n ** 52n, 2n ** 53n + 1n];
  const values = [
    ...edges,
    ...edges.map((edge) => -edge),
    ...Array.from({ length: 200 }, () => randomInteger(random, 400)),
  ];
  const wrong = values.filter((value) => {
    const digits = Float64Array.from(radix.digitsOf(value));
    return digits.some((digit) => Math.abs(digit) > 2 ** 23) || radix.valueOf(digits, digits.length) !== value;
  });
  t.same(wrong, []);
  t.equal(primeBelow(2 ** 24), FIRST_PRIME);
});

t.test('a system of any shape is solved if, and only if, it has a solution', async (t) => {
  const random = seeded(2);
  const seen = { solved: 0, inconsistent: 0 };
  for (let round = 0; round < rounds(400); round++) {
    const [height, width] = [random.integer(0, 9), random.integer(0, 9)];
    const digits = random.pick([1, 1, 3, 9, 40]);
    const density = random.pick([0.2, 0.5, 1]);
    const entry = () => (random.uniform() < density ? randomInteger(random, digits) : 0n);
    const rows = Array.from({ length: height }, () => Array.from({ length: width }, entry));
    if (height > 2 && round % 2) rows[0] = rows[1].map((value, j) => 3n * value - rows[2][j]);
    const solver = new ExactSolver(sparse(rows, width));
    if (solver.pivotRows.length !== rankOf(rows)) t.fail(`the rank in round ${round}`);
    for (const [matrix, solve] of [
      [rows, (rhs) => solver.solve(rhs)],
      [mirror(rows, width), (rhs) => solver.solveTransposed(rhs)],
    ]) {
      const rhs = matrix.map(() => randomInteger(random, random.pick([1, 60])));
      const consistent = rankOf(matrix.map((row, i) => [...row, rhs[i]])) === rankOf(matrix);
      const solution = solve(rhs);
      seen[consistent ? 'solved' : 'inconsistent']++;
      if (consistent ? !solves(matrix, solution, rhs) : solution) t.fail(`round ${round}`);
      if (solution && solution.numerators.reduce(gcd, solution.denominator) !== 1n) t.fail(`terms in round ${round}`);
    }
  }
  t.ok(seen.solved > rounds(200) && seen.inconsistent > rounds(200));
});

t.test('a determinant that the first primes divide', async (t) => {
  const both = BigInt(FIRST_PRIME) * BigInt(primeBelow(FIRST_PRIME));
  const rows = [
    [1n, 1n],
    [1n, 1n + both],
  ];
  t.same(new ExactSolver(sparse(rows)).solve([0n, 1n]), { numerators: [-1n, 1n], denominator: both });
  const solver = new ExactSolver(sparse(rows));
  solver.confirmRank(2);
  t.equal(solver.pivotColumns.length, 2);
});

t.test('rows too long for one sum of doubles', async (t) => {
  const random = seeded(3);
  const size = 140;
  const half = BigInt(FIRST_PRIME >> 1);
  const rows = Array.from({ length: size }, () =>
    Array.from({ length: size }, () => half - BigInt(random.integer(0, 9))),
  );
  const x = rows.map(() => half);
  const solver = new ExactSolver(sparse(rows));
  t.same(solver.solve(times(rows, x)), { numerators: x, denominator: 1n });
  const rhs = rows.map(() => randomInteger(random, 3));
  t.ok(solves(rows, solver.solve(rhs), rhs));
});

t.test('an arrow of 50,000 rows stays sparse', slow(), async (t) => {
  // x_0 + x_i = i for i > 0, and Σ x_i = 0, so (2 − n) x_0 = −n (n − 1) / 2.
  const size = 50_000;
  const rows = Array.from({ length: size }, (_, i) => new Map([0, i].map((j) => [j, 1n])));
  rows[0] = rows.map((_, j) => [j, 1n]);
  const { numerators, denominator } = new ExactSolver(matrixOfRows(rows, size)).solve(rows.map((_, i) => BigInt(i)));
  const n = BigInt(size);
  t.equal(2n * (n - 2n) * numerators[0], n * (n - 1n) * denominator);
  t.equal(numerators[0] + numerators[777], 777n * denominator);
});

t.test('the deadline ends a solve', async (t) => {
  let late = false;
  const check = () => {
    if (late) throw new Error('late');
  };
  const solver = new ExactSolver(sparse([[3n]]), { deadline: { check } });
  late = true;
  t.throws(() => solver.solve([1n]), { message: 'late' });
});

t.test('independent blocks, shuffled, get one least denominator', async (t) => {
  // Block k is (k + 1) u + v = 1 and u + v = 0, so u = 1/k.
  const count = 300;
  const place = (index) => (index * 7) % (2 * count);
  const rows = [];
  const rhs = [];
  for (let k = 1; k <= count; k++) {
    const [u, v] = [place(2 * k - 2), place(2 * k - 1)];
    rows[v] = new Map([u, v].map((j) => [j, j === u ? BigInt(k + 1) : 1n]));
    rows[u] = new Map([u, v].map((j) => [j, 1n]));
    [rhs[v], rhs[u]] = [1n, 0n];
  }
  const { numerators, denominator } = new ExactSolver(matrixOfRows(rows, 2 * count)).solve(rhs);
  const ks = Array.from({ length: count }, (_, k) => BigInt(k + 1));
  t.equal(
    denominator,
    ks.reduce((common, k) => (common * k) / gcd(common, k)),
  );
  t.same(
    ks.map((k) => numerators[place(2 * Number(k) - 2)]),
    ks.map((k) => denominator / k),
  );
});

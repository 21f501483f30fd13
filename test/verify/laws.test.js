import t from 'tap';
import { convert, verify } from '#src/index.js';
import { affine, atLeast, atMost, between, equalTo, mof } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

/** An LP built around a pair that is optimal by construction: each row is tight or has y = 0, and σc = A'y. */
function optimalPair(random) {
  const names = Array.from({ length: random.integer(2, 5) }, (_, j) => `x${j}`);
  const x = names.map(() => random.integer(-5, 5));
  const sense = random.pick(['min', 'max']);
  const cost = names.map(() => 0);
  const rows = Array.from({ length: random.integer(2, 7) }, (_, i) => {
    const a = names.map(() => random.pick([-3, -2, -1, 1, 2, 3]));
    const f = a.reduce((sum, entry, j) => sum + entry * x[j], 0);
    const size = random.integer(1, 4);
    const [set, y] = random.pick([
      [atLeast(f), size],
      [atMost(f), -size],
      [equalTo(f), size - 2.5],
      [between(f - 2, f), -size],
      [atMost(f + size), 0],
    ]);
    a.forEach((entry, j) => (cost[j] += (sense === 'min' ? 1 : -1) * entry * y));
    return { y, constraint: [`c${i}`, affine(Object.fromEntries(names.map((name, j) => [name, a[j]]))), set] };
  });
  const build = (chosen) => ({
    model: mof(
      names,
      sense,
      affine(Object.fromEntries(names.map((name, j) => [name, cost[j]]))),
      chosen.map((row) => row.constraint),
    ),
    x,
    y: chosen.map((row) => row.y),
  });
  return { rows, build, names };
}

t.test('no verdict depends on the order of rows or on the format', async (t) => {
  const random = seeded(11);
  const wrong = [];
  for (let round = 0; round < rounds(150); round++) {
    const { rows, build, names } = optimalPair(random);
    const spoil = round % 2 === 1;
    if (spoil) random.pick(rows).y += 0.125;
    const request = build(rows);
    const shuffled = build(
      rows
        .map((row) => [random.uniform(), row])
        .sort(([a], [b]) => a - b)
        .map(([, row]) => row),
    );
    const x = Object.fromEntries(names.map((name, j) => [name, request.x[j]]));
    const asMps = { model: convert({ model: request.model, to: 'mps' }).model, x, y: request.y };
    const verdicts = [request, shuffled, asMps].map((each) => verify(each).verdict);
    if (verdicts.some((verdict) => verdict !== (spoil ? 'rejected' : 'accepted'))) wrong.push({ round, verdicts });
  }
  t.same(wrong, []);
});

t.test('a suggested tolerance passes', async (t) => {
  const random = seeded(12);
  const verdicts = [];
  for (let round = 0; round < rounds(100); round++) {
    const { rows, build } = optimalPair(random);
    const request = build(rows);
    const noisy = { ...request, y: request.y.map((y) => y + 1e-5 * random.normal()) };
    const tolerance = /pass at tolerance (\S+)\.$/.exec(verify(noisy).summary)?.[1];
    if (tolerance) verdicts.push(verify({ ...noisy, options: { tolerance: Number(tolerance) } }).verdict);
  }
  t.ok(verdicts.length > rounds(80));
  t.same(new Set(verdicts), new Set(['accepted']));
});

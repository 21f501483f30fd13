import t from 'tap';
import { Context } from '#src/base/context.js';
import { unattended } from '#src/base/control.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { runProve } from '#src/operations/prove.js';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, variable } from '../support/models.js';
import { confirmed, proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const codes = (list) => list.map(({ code }) => code);
const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);

/**
 * A convex model in integers whose optimum is at x / 3, by construction: the rows and multipliers are chosen first, and
 * the cost is what makes them stationary. Q is often singular, rows repeat, and some are tight with no multiplier.
 */
function withKnownOptimum(random) {
  const names = Array.from({ length: random.integer(1, 9) }, (_, j) => `x${j}`);
  const sparse = () => names.map(() => random.pick([0, 1]) * random.integer(-4, 4));
  const byName = (values) => Object.fromEntries(names.map((name, j) => [name, values[j]]));
  const x = names.map(() => random.integer(-9, 9));
  const factors = Array.from({ length: random.integer(1, names.length + 1) }, sparse);
  factors[0][0] ||= 1;
  const q = names.map((_, i) => names.map((_, j) => factors.reduce((sum, f) => sum + f[i] * f[j], 0)));

  const rows = [];
  for (let count = random.integer(0, 2 * names.length); count > 0; count--) {
    const single = random.integer(0, names.length - 1);
    const a = random.pick([sparse(), sparse(), rows.at(-1)?.a ?? sparse(), names.map((_, j) => +(j === single))]);
    const [value, price, room] = [dot(a, x), random.integer(0, 3), random.integer(1, 5)];
    const [set, y] = random.pick([
      [equalTo(value), price - 2],
      [atLeast(value), price],
      [atMost(value), -price],
      [between(value - room, value), -price],
      [between(value - room, value + room), 0],
      [atLeast(value - room), 0],
    ]);
    rows.push({ a, set, y });
  }
  // The objective is ½ z'(3Q)z + c'z, and each row is 3a'z, at z = x / 3.
  const cost = names.map((_, j) => rows.reduce((sum, { a, y }) => sum + 3 * a[j] * y, 0) - dot(q[j], x));
  const sign = random.pick([1, -1]);
  const entries = names.flatMap((a, i) => names.slice(i).map((b, k) => [a, b, 3 * sign * q[i][i + k]]));
  const objective = quadratic(entries, byName(cost.map((c) => sign * c)), 7);
  const constraints = rows.map(({ a, set }, k) => [`r${k}`, affine(byName(a.map((entry) => 3 * entry))), set]);
  return {
    model: mof(names, sign > 0 ? 'min' : 'max', objective, constraints),
    x: x.map((entry) => entry / 3),
    y: rows.map(({ y }) => y),
    sixTimesOptimum: BigInt(
      sign *
        (dot(
          x,
          q.map((row) => dot(row, x)),
        ) +
          2 * dot(cost, x)) +
        42,
    ),
  };
}

t.test('the exact optimum is found from an answer that is off by 1e-12 to 1, with y or without', async (t) => {
  const random = seeded(11);
  const misses = [];
  for (let round = 0; round < rounds(160); round++) {
    const { model, x, y, sixTimesOptimum } = withKnownOptimum(random);
    const noise = [1e-12, 1e-9, 1e-6, 1e-4, 1e-2, 1][round % 6];
    const shaken = (values) => values.map((value) => value + noise * random.normal());
    const answer = { x: shaken(x), ...(round % 5 > 0 && { y: shaken(y) }) };
    const { optimum = '0/0', verdict } = await proveChecked({ model, claim: 'optimal', ...answer });
    const [top, bottom = 1n] = optimum.split('/').map(BigInt);
    const isRight = bottom > 0n && 6n * top === sixTimesOptimum * bottom;
    if (!isRight || verdict === 'unproved' || (noise === 1e-12 && verdict !== 'proved'))
      misses.push([round, optimum, verdict]);
  }
  t.same(misses, []);
});

t.test('an objective that is not convex gets a point, and says why it gets no bound', async (t) => {
  const box = ['x', 'y'].map((name) => [name, variable(name), between(-1, 1)]);
  const bent = (entry) =>
    quadratic([
      ['x', 'x', 1],
      ['x', 'y', entry],
      ['y', 'y', 1],
    ]);
  const at = (objective, rows = box) =>
    proveChecked({ model: mof(['x', 'y'], 'min', objective, rows), x: [0, 0], y: [0, 0] });
  t.equal((await at(bent(1))).optimum, '0');
  const barely = await at(bent(1.000000000000001));
  t.same(
    [barely.verdict, barely.upper, barely.dualFeasible, codes(barely.obstacles)],
    ['unproved', 0, null, ['not_convex']],
  );
  t.equal((await at(bent(5), [box[0], ['y', variable('y'), equalTo(0)]])).optimum, '0', 'a fixed variable is left out');
});

t.test('both kinds of ray are found, whatever was claimed', async (t) => {
  // (x − y)² − x falls without end along (1, 1).
  const trough = (rows) =>
    mof(
      ['x', 'y'],
      'min',
      quadratic(
        [
          ['x', 'x', 2],
          ['x', 'y', -2],
          ['y', 'y', 2],
        ],
        { x: -1 },
      ),
      rows,
    );
  const open = trough([['a', variable('x'), atLeast(0)]]);
  t.has(await proveChecked({ model: open, x: [1, 1.001], claim: 'dual_infeasible' }), {
    verdict: 'proved',
    dualFeasible: false,
  });
  t.has(await proveChecked({ model: open, x: [9, 9], y: [0] }), {
    verdict: 'refuted',
    primalFeasible: true,
    dualFeasible: false,
  });
  const closed = trough([['a', variable('y'), atMost(4)]]);
  t.has(await proveChecked({ model: closed, x: [1, 0], claim: 'dual_infeasible' }), {
    verdict: 'refuted',
    dualFeasible: true,
  });

  const model = trough([
    ['a', affine({ x: 1, y: 1 }), atMost(1)],
    ['spare', affine({ x: 1, y: 2 }), atMost(50)],
    ['b', affine({ x: 3, y: 3 }), atLeast(3.000000001)],
  ]);
  const { verdict, conflict } = await proveChecked({ model, y: [-3, -1e-12, 1], claim: 'primal_infeasible' });
  t.same([verdict, conflict.map(({ name }) => name).sort()], ['proved', ['a', 'b']]);
  const answer = { x: [0.625, 0.375], y: [-0.5, 0, 0] };
  t.has(await proveChecked({ model, ...answer }), { verdict: 'refuted', primalFeasible: false });
  t.equal((await proveChecked({ model, ...answer, claim: 'dual_feasible', objective: 1e9 })).verdict, 'proved');
  t.has(await proveChecked({ model }), { verdict: 'refuted', primalFeasible: false });
  t.same(codes((await proveChecked({ model: trough([['a', affine({ x: 1 }), atMost(1)]]) })).obstacles), [
    'needs_answer',
  ]);
});

t.test('where the exact optimum would take too much memory, the conic search gives the bounds', async (t) => {
  // Q is I + 11', so the least value on Σ x ≥ 1 is ½ (1/12 + 1).
  const names = Array.from({ length: 12 }, (_, j) => `x${j}`);
  const entries = names.flatMap((a, i) => names.slice(i).map((b) => [a, b, a === b ? 2 : 1]));
  const total = affine(Object.fromEntries(names.map((name) => [name, 1])));
  const model = mof(names, 'min', quadratic(entries), [['total', total, atLeast(1)]]);
  const request = { model, claim: 'optimal', x: names.map(() => 1), options: { proof: 'json' } };
  for (const [memoryBytes, fallsBack] of [
    [DEFAULT_LIMITS.memoryBytes, false],
    [45_000, true],
  ]) {
    const stages = new Set();
    const context = new Context({ ...DEFAULT_LIMITS, memoryBytes });
    const reply = confirmed(
      await runProve(request, context, { ...unattended(), progress: ({ stage }) => stages.add(stage) }),
      request,
    );
    t.equal(stages.has('Moving the answer inside the cones'), fallsBack);
    t.same([reply.verdict, reply.warnings], ['refuted', []]);
    t.ok(reply.lower <= 13 / 24 && 13 / 24 <= reply.upper && reply.upper - reply.lower < 1e-6);
  }
});

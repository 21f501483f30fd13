import { readFileSync } from 'node:fs';
import t from 'tap';
import { sensitivity, verify } from '#src/index.js';
import { near } from '../support/assertions.js';
import {
  affine,
  atLeast,
  atMost,
  between,
  equalTo,
  mof as named,
  quadratic,
  stack,
  variable,
  variables,
} from '../support/models.js';

const mof = (names, sense, objective, rows) =>
  named(
    names,
    sense,
    objective,
    rows.map((row) => [undefined, ...row]),
  );
const dispatch = { text: readFileSync(new URL('../../examples/dispatch.lp', import.meta.url), 'utf8') };
const lp = (text) => ({ format: 'lp', text });
const sides = ({ increase, decrease }) => [increase, decrease].map((side) => side && Object.values(side));
const byName = (entries) => Object.fromEntries(entries.map((entry) => [entry.name, sides(entry)]));

t.test('at a step of the supply curve, the price is that of gas going up and of coal going down', async (t) => {
  const reply = await sensitivity({ model: dispatch });
  t.match(reply.summary, /^The price of "load" is not unique: one more unit costs 80, and one less saves 30\./);
  t.hasStrict(reply, { objective: 3000, pricesUnique: false, solutionUnique: true, scope: 'model' });
  // prettier-ignore
  t.strictSame(byName(reply.rows), {
    load: [[80, 100], [30, 100]],
    coal_capacity: [[0, null], [-50, 100]],
    gas_capacity: [[0, null], [0, 100]],
    'bound on coal': [[0, 100], [0, null]],
    'bound on gas': [[50, 100], [0, null]],
  });
  // prettier-ignore
  t.strictSame(byName(reply.variables), { coal: [[100, 50], [100, null]], gas: [[0, null], [0, 50]] });
});

t.test('every optimal answer gets the same rates, beside its own price', async (t) => {
  const { rows: alone } = await sensitivity({ model: dispatch });
  for (const price of [30, 55, 80]) {
    const { rows, warnings } = await sensitivity({ model: dispatch, x: [100, 0], y: [price, 30 - price, 0] });
    t.strictSame(rows.map(sides), alone.map(sides));
    t.strictSame([rows[0].price, warnings], [price, []]);
  }
  const wrong = await sensitivity({ model: dispatch, x: [100, 0], y: [90, -60, 0] });
  t.strictSame(wrong.rows.map(sides), alone.map(sides));
  t.equal(wrong.warnings[0].code, 'answer_not_accepted');
});

t.test('a maximization has shadow prices, and a tie has a range of values', async (t) => {
  const reply = await sensitivity({ model: lp('max\n a + b\nst\n both: a + b <= 4\n first: a <= 3\nend') });
  // prettier-ignore
  t.strictSame(byName(reply.variables), { a: [[3, null], [0, null]], b: [[4, null], [1, 1]] });
  // prettier-ignore
  t.strictSame(sides(reply.rows[0]), [[1, null], [1, 4]]);
  t.hasStrict(reply, { pricesUnique: true, solutionUnique: false });
});

t.test('a side on which every move leaves no optimum is null', async (t) => {
  const full = await sensitivity({ model: lp('min\n 2 a\nst\n need: a >= 5\n has: a <= 5\nend') });
  t.strictSame(sides(full.rows[0]), [null, [2, 5]]);
  t.match(full.summary, /one more unit is infeasible, and one less saves 2/);
  const free = await sensitivity({ model: lp('min\n a + 0 b\nst\n need: a >= 5\nend') });
  t.strictSame(sides(free.variables[1]), [[0, null], null]);
});

t.test('the units of rows, variables and costs do not matter', async (t) => {
  for (const [row, column, cost] of [
    [1e-9, 1, 1],
    [1e9, 1e-6, 1],
    [1, 1, 1e-12],
    [-1e6, 1e6, 1e6],
  ]) {
    const model = mof(['coal', 'gas'], 'min', affine({ coal: 30 * cost * column, gas: 80 * cost }), [
      [affine({ coal: row * column, gas: row }), equalTo(100 * row)],
      [variable('coal'), between(0, 100 / column)],
      [variable('gas'), between(0, 1e12)],
    ]);
    const [{ increase, decrease }] = (await sensitivity({ model })).rows;
    const [more, less] = row > 0 ? [increase, decrease] : [decrease, increase];
    near(t, (more.rate * row) / cost, 80);
    near(t, (less.rate * row) / cost, 30);
    near(t, less.limit / Math.abs(row), 100);
  }
});

t.test('vector rows, constants and parameters', async (t) => {
  const model = mof(['a', 'b', 'p'], 'min', affine({ a: 1, b: 3, p: 2 }, 7), [
    [stack(affine({ a: 1, b: 1, p: -1 }), affine({ a: -1 }, 2)), { type: 'Nonnegatives', dimension: 2 }],
    [variable('b'), atLeast(0)],
    [variable('p'), { type: 'Parameter', value: 5 }],
  ]);
  const { rows, variables, objective } = await sensitivity({ model });
  t.equal(objective, 2 + 3 * 3 + 2 * 5 + 7);
  t.equal(variables[2].cost, 2);
  // prettier-ignore
  t.strictSame(rows.map((row) => [row.constraint, row.row, row.increase.rate]), [[0, 0, 3], [0, 1, 2], [1, undefined, 0]]);
});

const commitment = lp(`min\n 30 coal + 80 gas + 500 on\nst\n load: coal + gas = 100\n coal_limit: coal <= 100
 gas_limit: gas - 60 on <= 0\nbinary\n on\nend`);

t.test('unit commitment is priced with its integers fixed, or relaxed', async (t) => {
  const at = (on, options) =>
    sensitivity({ model: commitment, x: [100, 0, on], options: { integers: 'fix', ...options } });
  const running = await at(1);
  // prettier-ignore
  t.strictSame(sides(running.rows[0]), [[80, 60], [30, 100]]);
  t.strictSame(Object.keys(byName(running.variables)), ['coal', 'gas']);
  t.strictSame(Object.keys(byName(running.rows)), ['load', 'coal_limit', 'gas_limit', 'bound on coal', 'bound on gas']);
  t.match(running.summary, /integers fixed at x/);
  t.strictSame(sides((await at(0)).rows[0]), [null, [30, 100]]);
  await t.rejects(at(1, { variables: ['on'] }), { code: 'invalid_request', detail: /fixed at x/ });
  const relaxed = await sensitivity({ model: commitment, options: { integers: 'relax' } });
  near(t, relaxed.rows[0].increase.rate, 80 + 500 / 60);
});

const curved = mof(['coal', 'gas', 'spill'], 'min', quadratic([['coal', 'coal', 0.2]], { coal: 30, gas: 80 }), [
  [affine({ coal: 1, gas: 1 }), equalTo(100)],
  [variable('coal'), between(0, 100)],
  [variable('gas'), atLeast(0)],
  [variable('spill'), between(0, 9)],
]);

t.test('a quadratic cost is priced at its margin, from any accurate x', async (t) => {
  for (const x of [
    [100, 0, 0],
    [100 - 1e-8, 1e-8, 4.5],
  ]) {
    const { rows, variables } = await sensitivity({ model: curved, x });
    t.strictSame(Object.keys(rows[0].increase), ['rate']);
    near(t, rows[0].increase.rate, 80);
    near(t, rows[0].decrease.rate, 30 + 0.2 * 100);
    // prettier-ignore
    t.strictSame([variables.map(({ unique }) => unique), sides(variables[2])], [[true, true, false], [[0], [9]]]);
  }
});

t.test('an x that is only near the optimum gets the rates of the optimum', async (t) => {
  // The minimum of a² lies on the bound, whose price is 0. An interior-point method stops about this far from it.
  const touching = mof(['a'], 'min', quadratic([['a', 'a', 2]]), [[variable('a'), atLeast(0)]]);
  for (const a of [0, 5e-5, 5e-4]) {
    const { rows, variables, objective } = await sensitivity({ model: touching, x: [a] });
    for (const figure of [objective, ...sides(rows[0]).flat(), ...sides(variables[0]).flat()])
      t.ok(Math.abs(figure) < 1e-12, `from ${a}`);
  }
  await t.rejects(sensitivity({ model: touching, x: [5e-3] }), { code: 'invalid_candidate' });
});

t.test('a small slack beside large numbers is not taken for none', async (t) => {
  const load = 1e7 - 5;
  const model = mof(['coal', 'gas'], 'min', quadratic([['coal', 'coal', 2e-6]], { coal: 30, gas: 80 }), [
    [affine({ coal: 1, gas: 1 }), equalTo(load)],
    [variable('coal'), between(0, 1e7)],
    [variable('gas'), atLeast(0)],
  ]);
  const { rows, pricesUnique } = await sensitivity({ model, x: [load, 0] });
  near(t, rows[0].increase.rate, 30 + 2e-6 * load);
  t.equal(pricesUnique, true);
});

t.test('a product with a fixed variable is linear, so it does not make the solution unique', async (t) => {
  // With u = 1 + t, the minimum of u a + b is 3 min(u, 1), and the maximum is 3 max(u, 1).
  const product = (sense, last) =>
    mof(['a', 'b', 'u'], sense, quadratic([['a', 'u', 1]], { b: 1 }), [
      [affine({ a: 1, b: 1 }), equalTo(3)],
      [variable('a'), atLeast(0)],
      [variable('b'), atLeast(0)],
      last,
    ]);
  const x = [2, 1, 1];
  const binary = product('min', [variable('u'), { type: 'ZeroOne' }]);
  const fixed = await sensitivity({ model: binary, x, options: { integers: 'fix' } });
  t.strictSame(byName(fixed.variables), { a: [[0], [3]], b: [[0], [3]] });
  for (const [sense, factor, rates] of [
    ['min', 1, [[0], [3]]],
    ['max', 1, [[3], [0]]],
    ['min', -2, [[-1.5], [0]]],
  ]) {
    const { rows } = await sensitivity({ model: product(sense, [affine({ u: factor }), equalTo(factor)]), x });
    t.strictSame(sides(rows[3]), rates);
  }
});

t.test('a model with no variables is its constant', async (t) => {
  const constant = (bound) => ({ model: mof([], 'min', affine({}, 3), [[affine({}, 1), atLeast(bound)]]) });
  const { objective, rows } = await sensitivity(constant(1));
  t.strictSame([objective, sides(rows[0])], [3, [null, [0, null]]]);
  await t.rejects(sensitivity(constant(2)), { code: 'invalid_model', detail: /infeasible/ });
  t.equal((await sensitivity({ model: mof([], 'min', affine({}, 3), []) })).objective, 3);
});

t.test('a repeated name is an error only when it is looked up', async (t) => {
  const model = named(['a'], 'min', variable('a'), [
    ['r', variable('a'), atLeast(0)],
    ['r', variable('a'), atMost(4)],
  ]);
  t.equal((await sensitivity({ model })).rows.length, 2);
  const refusal = { code: 'invalid_request', detail: /0 and 1 are both named "r"/, pointer: '/options/rows/0' };
  await t.rejects(sensitivity({ model, options: { rows: ['r'] } }), refusal);
});

t.test('what has no prices is refused with its cause', async (t) => {
  const refused = (request, code, detail) => t.rejects(sensitivity(request), { code, detail });
  const one = (objective, ...constraints) => mof(['a'], 'min', objective, constraints);
  await refused({ model: curved }, 'invalid_candidate', /quadratic objective needs an optimal x/);
  await refused({ model: curved, x: [50, 50, 0] }, 'invalid_candidate', /no multipliers make it optimal/);
  await refused({ model: curved, x: [50, 0, 0] }, 'invalid_candidate', /not feasible/);
  await refused(
    { model: one(quadratic([['a', 'a', -2]]), [variable('a'), between(0, 1)]), x: [1] },
    'unsupported',
    /not convex/,
  );
  await refused({ model: commitment }, 'unsupported', /"fix"/);
  await refused({ model: commitment, options: { integers: 'fix' } }, 'invalid_candidate', /Fixing the integers/);
  const short = { model: lp(commitment.text.replace('gas = 100', 'gas = 120')), options: { integers: 'fix' } };
  await refused(
    { ...short, x: [100, 20, 0] },
    'invalid_model',
    /^With its integers fixed at x, the model is infeasible/,
  );
  await refused({ model: one(variable('a'), [variable('a'), atMost(0)]) }, 'invalid_model', /unbounded/);
  await refused({ model: lp('min\n a\nst\n c: a <= -1\nend') }, 'invalid_model', /infeasible/);
  await refused({ model: one(variable('a'), [quadratic([['a', 'a', 2]]), atMost(1)]) }, 'unsupported', /nonlinear/);
  const cone = [variables('a'), { type: 'SecondOrderCone', dimension: 1 }];
  await refused({ model: one(variable('a'), cone) }, 'unsupported', /SecondOrderCone/);
  await refused({ model: dispatch, options: { rows: ['lode'] } }, 'invalid_request', /no constraint named "lode"/);
  await refused({ model: dispatch, claim: 'optimal' }, 'invalid_request', /claim/);
});

t.test('with no time, nothing is called unique', async (t) => {
  const reply = await sensitivity({ model: dispatch, options: { seconds: 0 } });
  t.strictSame([reply.pricesUnique, reply.solutionUnique, reply.rows], [null, null, []]);
  t.equal(reply.warnings[0].code, 'time');
});

t.test('verify warns of prices at a degenerate point, and only there', async (t) => {
  const codes = (model, x, y) => verify({ model, x, y, options: { details: 'all' } }).warnings.map(({ code }) => code);
  t.strictSame(codes(dispatch, [100, 0], [30, 0, 0]), ['degenerate_prices']);
  t.strictSame(codes({ text: dispatch.text.replace('= 100', '= 90') }, [90, 0], [30, 0, 0]), []);
});

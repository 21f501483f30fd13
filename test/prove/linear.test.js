import t from 'tap';
import { Context } from '#src/base/context.js';
import { unattended } from '#src/base/control.js';
import { runProve } from '#src/operations/prove.js';
import { FloatSolver } from '#src/solver/solver.js';
import { OutOfTime } from '#src/prove/search.js';
import { affine, atLeast, atMost, between, equalTo, mof, variable } from '../support/models.js';
import { confirmed, proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const namesOf = (length) => range(length).map((j) => `x${j}`);
const form = (entries) => affine(Object.fromEntries(entries.map(([j, value]) => [`x${j}`, value])));
const nonnegative = (length) => namesOf(length).map((name) => [undefined, variable(name), atLeast(0)]);
const members = ({ conflict }) => conflict.map(({ name }) => name).sort();
const withoutFloats = (t) => t.capture(FloatSolver.prototype, 'solve', () => ({ outcome: 'failed' }));

/** The reply, and the stages that it went through. */
async function proveWatched(request, watch = () => {}) {
  const stages = [];
  const progress = ({ stage }) => watch(stage, stages.push(stage));
  const reply = await runProve({ ...request, options: { ...request.options, proof: 'json' } }, new Context(), {
    ...unattended(),
    progress,
  });
  return { ...confirmed(reply, request), stages };
}

/** Sends 1 from each of `size` sources to as many sinks. A permutation's costs are 1, and all others are above that. */
function assignment(size, excess, ...further) {
  const random = seeded(size);
  const cost = range(size * size).map((k) => [
    k,
    k % size === (3 * Math.floor(k / size)) % size ? 1 : 1 + excess(random),
  ]);
  const rows = range(size).flatMap((i) => [
    [`from${i}`, form(range(size).map((j) => [i * size + j, 1])), equalTo(1)],
    [`to${i}`, form(range(size).map((j) => [j * size + i, 1])), equalTo(1)],
  ]);
  const extra = further.map(([name, constant, set]) => [name, { ...form(cost), constant }, set]);
  return mof(namesOf(size * size), 'min', form(cost), [...rows, ...extra, ...nonnegative(size * size)]);
}

t.test('refinement finds what the tolerances hide, with no exact pivot', async (t) => {
  const reply = await proveWatched({ model: assignment(20, (random) => random.integer(1, 9) * 1e-14) });
  t.equal(reply.optimum, '20');
  t.ok(reply.stages.includes('Refining the basis (round 1)'));
  t.notOk(reply.stages.includes('Pivoting in exact arithmetic'));
});

t.test('a budget that is short by 1e-30', async (t) => {
  const excess = (random) => random.integer(1, 9);
  const short = await proveChecked({ model: assignment(10, excess, ['budget', 1e-30, atMost(10)]) });
  t.equal(short.primalFeasible, false);
  t.ok(members(short).includes('budget'));
  const enough = await proveChecked({ model: assignment(10, excess, ['budget', -1e-30, atMost(10)]) });
  t.equal(enough.optimum, '10');
});

t.test('the exact simplex method alone', async (t) => {
  withoutFloats(t);
  const rows = [
    [[0.25, -8, -1, 9], 0],
    [[0.5, -12, -0.5, 3], 0],
    [[0, 0, 1, 0], 1],
  ].map(([terms, most]) => [undefined, form([...terms.entries()]), atMost(most)]);
  const beale = mof(namesOf(4), 'min', form([...[-0.75, 20, -0.5, 6].entries()]), [...rows, ...nonnegative(4)]);
  t.equal((await proveChecked({ model: beale })).optimum, '-5/4', "Beale's example does not cycle");

  const side = 22;
  const cube = range(side).map((i) => [
    undefined,
    form(range(i + 1).map((j) => [j, j < i ? 2 ** (i - j + 1) : 1])),
    atMost(Number(5n ** BigInt(i + 1))),
  ]);
  const gain = form(range(side).map((j) => [j, 2 ** (side - 1 - j)]));
  const reply = await proveChecked({ model: mof(namesOf(side), 'max', gain, [...cube, ...nonnegative(side)]) });
  t.equal(reply.optimum, `${5n ** 22n}`, "Klee and Minty's cube does not take its four million steps");

  t.equal((await proveChecked({ model: assignment(7, (random) => random.integer(0, 3)) })).optimum, '7');
});

t.test('a chain whose values pass the largest double', async (t) => {
  const links = range(40).map((j) => [
    undefined,
    form([
      [j + 1, 1],
      [j, -1e10],
    ]),
    atLeast(0),
  ]);
  const model = mof(namesOf(41), 'min', variable('x40'), [['start', variable('x0'), atLeast(3)], ...links]);
  t.equal((await proveChecked({ model })).optimum, `3${'0'.repeat(400)}`);
});

t.test('conflicts', async (t) => {
  const twice = ['x0', 'x1'].flatMap((name) => [
    [`${name} low`, variable(name), atMost(1)],
    [`${name} loose`, variable(name), between(-5, 5)],
    [`${name} high`, affine({ [name]: -1 }), atMost(-2)],
  ]);
  const model = mof(namesOf(2), 'feasibility', undefined, twice);
  t.match(members(await proveChecked({ model })).join(), /^(x\d) high,\1 low$/, 'one of two, not both');
  for (const [name, y] of [
    ['x0', [-1, 0, -1, 0, 0, 0]],
    ['x1', [0, 0, 0, -1, 0, -1]],
  ]) {
    const reply = await proveChecked({ model, claim: 'primal_infeasible', y });
    t.same(members(reply), [`${name} high`, `${name} low`], "the one in the user's ray");
  }
});

t.test('the dual of an infeasible model reaches any reported value', async (t) => {
  for (const sign of [1, -1]) {
    const model = mof(['x'], sign > 0 ? 'min' : 'max', affine({ x: 0.3 * sign }, 7), [
      ['low', affine({ x: 0.7 }), atMost(0.1)],
      ['high', variable('x'), atLeast(2)],
    ]);
    const reply = await proveChecked({ model, claim: 'dual_feasible', y: [0, 0.3], objective: 1e6 * sign });
    t.equal(reply.verdict, 'proved');
    t.ok(sign > 0 ? reply.lower >= 1e6 : reply.upper <= -1e6);
  }
});

t.test("the user's answer is the first basis", async (t) => {
  // Every point from (0, 2) to (2, 0) is optimal, so the vertex in the proof shows where the search began.
  const rows = [
    [
      'sum',
      form([
        [0, 1],
        [1, 1],
      ]),
      atLeast(2),
    ],
    ...nonnegative(2),
  ];
  const model = mof(namesOf(2), 'min', rows[0][1], rows);
  for (const x of [
    [2, 0],
    [0, 2],
  ]) {
    const { proof } = await proveChecked({ model, x, claim: 'optimal' });
    t.same(proof.witnesses.find(({ claim }) => claim === 'primal_feasible').x.map(Number), x);
  }
});

t.test('when time runs out', async (t) => {
  const stopAt = (word) => (stage) => {
    if (stage.startsWith(word)) throw new OutOfTime();
  };
  const model = assignment(20, (random) => random.integer(1, 9) * 1e-14);
  const stopped = await proveWatched({ model }, stopAt('Refining'));
  t.match(stopped, { verdict: 'unproved', primalFeasible: true, obstacles: [{ code: 'time' }] });
  t.ok(stopped.upper > 20 && stopped.upper < 20.000001, 'the bound of the last vertex is kept');

  const x = range(400).map(() => 0.05);
  const given = await proveWatched({ model, x }, stopAt('Solving'));
  t.equal(given.obstacles[0].code, 'time');
  t.equal(given.primalFeasible, true, "the user's point is tried as it stands");
});

t.test('equations that depend on each other in decimal, and not quite in binary', async (t) => {
  const random = seeded(6);
  const size = 60;
  const rows = range(20).map(() => range(size).map(() => random.integer(1, 99)));
  rows.push(rows[0].map((cents, j) => cents + rows[1][j]));
  // In decimal, x = (1, 1 …) is feasible.
  const equations = rows.map((cents) => [
    undefined,
    form(cents.map((entry, j) => [j, entry / 100])),
    equalTo(cents.reduce((sum, entry) => sum + entry) / 100),
  ]);
  const cost = form(range(size).map((j) => [j, random.integer(1, 99)]));
  const model = mof(namesOf(size), 'min', cost, [...equations, ...nonnegative(size)]);
  const decimal = await proveChecked({ model });
  const binary = await proveWatched({ model, options: { numbers: 'binary' } });
  t.same([decimal.verdict, binary.verdict], ['proved', 'proved']);
  t.ok(binary.lower > decimal.upper + 1e-3, 'the last equation now cuts off the optimum');
  t.notOk(binary.stages.includes('Pivoting in exact arithmetic'));
});

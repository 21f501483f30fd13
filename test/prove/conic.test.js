import t from 'tap';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { affine, atLeast, atMost, between, equalTo, mof, stack, variable, variables } from '../support/models.js';
import { proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';
import { solveWithScs } from '../support/solvers.js';
import { codesOf, encloses, knownOptimum, PAIRS, perturbed, psd, secondOrderCone } from './conic-models.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => affine({ [name]: 1 }));
const constant = (value) => affine({}, value);
const range = (length) => Array.from({ length }, (_, k) => k);
const triangle = (side) => range(side).flatMap((j) => range(j + 1).map((i) => [i, j]));
const optimal = (model, point, multipliers, options) =>
  proveChecked({ model, x: point, y: multipliers, claim: 'optimal', options });

/** Minimize x + y on the disc of radius √(2 · half): the optimum is −2 √half. */
const disc = (half) =>
  mof(['x', 'y'], 'min', affine({ x: 1, y: 1 }), [
    ['disc', stack(constant(1), constant(half), x, y), { type: 'RotatedSecondOrderCone', dimension: 4 }],
  ]);

t.test('the bounds meet where the optimum is rational', async (t) => {
  const model = mof(['x', 'y'], 'max', affine({ x: 3, y: 4 }), [
    ['ball', stack(constant(1), x, y), secondOrderCone(3)],
  ]);
  t.match(await optimal(model, [0.6, 0.8], [5, -3, -4]), { verdict: 'proved', optimum: '5' }, 'as it is written');
  t.match(await optimal(model, [0.60000003, 0.79999999], [5.0000002, -3, -4.0000001]), { optimum: '5' }, 'rounded');
  t.match(await optimal(model, [0.6, 0.8]), { verdict: 'proved', optimum: '5' }, 'from x alone');

  const random = seeded(1);
  const polyhedral = knownOptimum(random, [PAIRS.normOne(random), PAIRS.normInfinity(random)]);
  const { optimum } = await optimal(
    polyhedral.model,
    perturbed(random, polyhedral.x, 1e-7),
    perturbed(random, polyhedral.y, 1e-7),
  );
  const [top, bottom = 1n] = optimum.split('/').map(BigInt);
  t.equal(top * polyhedral.optimum.denominator, bottom * polyhedral.optimum.numerator, 'with polyhedral cones');
});

t.test('an irrational optimum is enclosed, as narrowly as the tolerance asks', async (t) => {
  const [model, point] = [disc(2), [-Math.SQRT2, -Math.SQRT2]];
  const reply = await optimal(model, point);
  encloses(t, reply, -2 * Math.SQRT2);
  t.same([reply.verdict, reply.optimum], ['proved', undefined]);
  encloses(t, await optimal(model, point, undefined, { tolerance: 1e-11 }), -2 * Math.SQRT2, 1e-11);
  const tooNarrow = await optimal(
    model,
    point.map((entry) => entry + 1e-15),
    undefined,
    { tolerance: { gap: 1e-17 } },
  );
  t.not(tooNarrow.verdict, 'proved');
  t.same(codesOf(await optimal(model, undefined, [1, 0.5, 1, 1])), ['bounds_too_wide'], 'without x they must meet');
});

t.test('a value at the edge of its tolerance is decided', async (t) => {
  const optimum = -2 * Math.SQRT2;
  const within = 1e-6 * (1 + 2 * Math.abs(optimum));
  for (const [share, verdict] of [
    [0.995, 'proved'],
    [1.005, 'refuted'],
  ]) {
    const entry = (optimum + share * within) / 2;
    t.equal((await optimal(disc(2), [entry, entry])).verdict, verdict);
  }
});

t.test("SCS's own answers are proved", slow(), async (t) => {
  const random = seeded(2);
  for (const name of ['secondOrder', 'longSecondOrder', 'exponential', 'dualExponential', 'power', 'dualPower']) {
    const { model, optimum } = knownOptimum(
      random,
      range(4).map(() => PAIRS[name](random)),
      { count: 9 },
    );
    const answer = await solveWithScs(model);
    const reply = await optimal(model, answer.x, answer.y);
    t.equal(reply.verdict, 'proved', name);
    encloses(t, reply, Number(optimum.numerator) / Number(optimum.denominator));
  }
});

t.test('a matrix of variables, too large for a dense system in them', async (t) => {
  // The largest eigenvalue of a path's adjacency matrix is 2 cos(π / (side + 1)), and its vector is a sine wave.
  const side = 30;
  const entries = triangle(side);
  const names = entries.map(([i, j]) => `X${i}_${j}`);
  const sumOver = (keep, coefficient) =>
    affine(Object.fromEntries(names.filter((_, k) => keep(...entries[k])).map((name) => [name, coefficient])));
  const model = mof(
    names,
    'max',
    sumOver((i, j) => j === i + 1, 2),
    [
      ['trace', sumOver((i, j) => i === j, 1), equalTo(1)],
      ['matrix', variables(...names), psd(side)],
    ],
  );
  const wave = range(side).map((k) => Math.sin(((k + 1) * Math.PI) / (side + 1)) * Math.sqrt(2 / (side + 1)));
  const point = perturbed(
    seeded(3),
    entries.map(([i, j]) => wave[i] * wave[j]),
    1e-9,
  );
  const value = 2 * Math.cos(Math.PI / (side + 1));
  const reply = await proveChecked({ model, x: point, y: [-value] }, { ...DEFAULT_LIMITS, denseSide: 100 });
  t.equal(reply.verdict, 'proved');
  encloses(t, reply, value);
});

t.test('facial reduction', async (t) => {
  t.test('where the dual equations force a null vector, though no single one does', async (t) => {
    // The dual is Y_ii = 1 and 1'Y 1 = 0, the second hidden in a sum. The cycle of 5 has the value 5 (2 − 2 cos 72°).
    const names = ['all', ...range(5).map((k) => `d${k}`)];
    const rows = triangle(5).map(([i, j]) =>
      i === j ? affine({ all: 2, [`d${i}`]: 1 }, 2) : affine({ all: 1 }, j === i + 1 || j === i + 4 ? -1 : 0),
    );
    const cost = affine(Object.fromEntries(names.map((name, k) => [name, k === 0 ? 5 : 1])));
    const model = mof(names, 'min', cost, [['matrix', stack(...rows), psd(5)]]);
    const least = 2 - 2 * Math.cos((2 * Math.PI) / 5);
    for (const all of [1, 1e4])
      encloses(t, await optimal(model, [all, ...range(5).map(() => -least - all)]), -5 * least);
  });

  t.test('where the primal has a null vector', async (t) => {
    // (1, 1, 0) is in the null space, so z = 0, and then x ≥ y² with y ≥ √2.
    const rows = [x, affine({ x: -1 }), x, affine({ y: 1, z: 1 }), affine({ y: -1 }), constant(1)];
    const model = mof(['x', 'y', 'z'], 'min', affine({ x: 1, y: 1 }), [
      ['matrix', stack(...rows), psd(3)],
      ['root', stack(y, constant(1), constant(1)), secondOrderCone(3)],
    ]);
    encloses(t, await optimal(model, [2, Math.SQRT2, 1e-8]), 2 + Math.SQRT2);
  });

  t.test('where inequalities imply an equation, and a variable has no cost', async (t) => {
    const model = mof(['x', 'y', 'z', 'spare'], 'min', x, [
      ['cone', stack(x, y, z), secondOrderCone(3)],
      ['over', affine({ y: 0.7, z: 1.3 }), atLeast(1.1)],
      ['under', affine({ y: 2.1, z: 3.9 }), atMost(3.3)],
      ['spare', affine({ spare: 1, x: -1 }), atLeast(0)],
    ]);
    const length = 1.1 / Math.hypot(0.7, 1.3);
    const reply = await optimal(model, [length, (0.7 * length ** 2) / 1.1, (1.3 * length ** 2) / 1.1, 3]);
    t.equal(reply.verdict, 'proved');
    encloses(t, reply, length);
  });

  t.test('where a cone is held on its boundary', async (t) => {
    const model = mof(['x', 'y', 'z', 'w'], 'min', affine({ z: 1, x: -1, w: 1 }), [
      ['perspective', stack(x, y, z), { type: 'ExponentialCone' }],
      ['closed', variable('y'), equalTo(0)],
      ['growth', stack(constant(1), constant(1), affine({ w: 1 })), { type: 'ExponentialCone' }],
    ]);
    encloses(t, await optimal(model, [1e-8, 1e-9, -1e-8, Math.E]), Math.E);
  });
});

t.test('a feasible point', async (t) => {
  const feasible = (model, point) => proveChecked({ model, x: point, claim: 'primal_feasible' });
  const near = await feasible(disc(2), [1.2000001, Math.sqrt(4 - 1.44)]);
  t.match(near, { verdict: 'proved', lower: null });
  t.ok(Math.abs(near.upper - 2.8) < 1e-5, 'is found beside x');
  t.match(await feasible(disc(2), [30, 40]), { verdict: 'refuted', primalFeasible: true }, 'also where x fails');

  const { constraints, ...rest } = disc(3);
  const integer = { ...rest, constraints: [...constraints, { function: variable('x'), set: { type: 'Integer' } }] };
  const repaired = await feasible(integer, [-1.0000001, -Math.sqrt(5) - 1e-8]);
  t.equal(repaired.verdict, 'proved');
  const [{ x: found, denominator = '1' }] = repaired.proof.witnesses;
  t.equal(BigInt(found[0]), -BigInt(denominator), 'with its integers rounded');

  const closed = mof(['x', 'open', 't'], 'min', affine({ t: 1 }), [
    ['cone', stack(affine({ t: 1 }), affine({ x: 1 }, -2), constant(1)), secondOrderCone(3)],
    ['flow', affine({ x: 1, open: -1.5 }), atMost(0)],
    ['sign', variable('x'), atLeast(0)],
    ['binary', variable('open'), { type: 'ZeroOne' }],
  ]);
  t.equal(
    (await feasible(closed, [1e-9, 1e-9, Math.sqrt(5) - 1e-8])).verdict,
    'proved',
    'where they leave no interior',
  );

  const apart = mof(['x', 'y'], 'min', x, [
    ['ball', stack(constant(1), x, y), secondOrderCone(3)],
    ['far', variable('x'), atLeast(1.0000001)],
  ]);
  t.match(
    await feasible(apart, [1.00000005, 0]),
    { verdict: 'refuted', primalFeasible: false },
    'or shown not to exist',
  );
});

t.test('a dual bound reaches a reported objective, or a point beats it', async (t) => {
  const claim = (objective) =>
    proveChecked({ model: disc(2), y: [1.41421, 0.70711, 1, 1], claim: 'dual_feasible', objective });
  t.equal((await claim(-2.8284272)).verdict, 'proved');
  t.equal((await claim(-2.8)).verdict, 'refuted');
});

t.test('rays', async (t) => {
  const random = seeded(4);
  for (const [name, pairOf] of Object.entries(PAIRS)) {
    // The cone's multiplier shows the objective to be at least the optimum, so with a cap below that it is a ray.
    const known = knownOptimum(random, [pairOf(random)]);
    const cap = Number(known.optimum.numerator) / Number(known.optimum.denominator) - 1;
    const constraints = [
      ...known.model.constraints,
      { name: 'cap', function: known.model.objective.function, set: atMost(cap) },
    ];
    const ray = perturbed(random, [...known.y, -1], 1e-9);
    t.match(
      await proveChecked({ model: { ...known.model, constraints }, y: ray, claim: 'primal_infeasible' }),
      { verdict: 'proved' },
      name,
    );

    // The first variable moves the cone inward for ever.
    const open = {
      ...known.model,
      objective: { sense: 'max', function: affine({ x0: 1, x1: 0.3 }) },
      constraints: constraints.slice(0, 2),
    };
    const direction = perturbed(random, [1, 0, 0, 0], 1e-3);
    t.match(await proveChecked({ model: open, x: direction, claim: 'dual_infeasible' }), { verdict: 'proved' }, name);
  }

  const model = mof(['x', 'y', 'z'], 'min', z, [
    ['ball', stack(constant(1), x, y), secondOrderCone(3)],
    ['beyond', affine({ x: 1.1, y: 0.73 }), atLeast(2)],
    ['bystander', affine({ x: 1, z: 1 }), between(-5, 5)],
  ]);
  const { conflict } = await proveChecked({
    model,
    y: [1.3201894, -1.1000001, -0.73, 1, 1e-9],
    claim: 'primal_infeasible',
  });
  t.same(
    conflict
      .map(({ name }) => name)
      .filter((name, k, all) => all.indexOf(name) === k)
      .sort(),
    ['ball', 'beyond'],
  );
  t.match(await proveChecked({ model: disc(2), y: [1, 1, 0, 0], claim: 'primal_infeasible' }), { verdict: 'refuted' });
  t.match(await proveChecked({ model: disc(2), x: [-1, -1], claim: 'dual_infeasible' }), { verdict: 'refuted' });
});

t.test('an ill-posed model gets the bound that there is, and an obstacle', async (t) => {
  const weaklyInfeasible = mof(['x'], 'min', x, [['matrix', stack(x, constant(1), constant(0)), psd(2)]]);
  for (const request of [
    { x: [1e10], claim: 'primal_feasible' },
    { y: [1e-10, -1e-5, 1], claim: 'primal_infeasible' },
  ]) {
    const reply = await proveChecked({ model: weaklyInfeasible, ...request });
    t.same([reply.primalFeasible, codesOf(reply)], [null, ['no_interior']]);
  }

  // The optimum is 0, but the dual's is −1.
  const rows = [constant(0), x, y, constant(0), constant(0), affine({ x: 1 }, 1)];
  const gap = await optimal(
    mof(['x', 'y'], 'min', x, [['matrix', stack(...rows), psd(3)]]),
    [0, 1],
    [0, 0, 0, 0, 0, 1],
  );
  t.match(gap, { verdict: 'unproved', lower: -1, upper: 0 });
  t.match(gap.obstacles, [{ code: 'bounds_too_wide', message: /duality gap/ }]);

  // The only feasible point is √2.
  const irrational = mof(['x'], 'min', x, [
    ['below', stack(constant(1), x, constant(2)), psd(2)],
    ['above', stack(x, constant(2), affine({ x: 2 })), psd(2)],
  ]);
  const reply = await optimal(irrational, [Math.SQRT2]);
  t.same([reply.verdict, reply.upper, codesOf(reply)], ['unproved', null, ['no_interior']]);
  t.ok(reply.lower <= Math.SQRT2 && reply.lower > 1.414);
});

t.test('the search keeps to its time and its limits', async (t) => {
  const point = [-Math.SQRT2, -Math.SQRT2];
  t.same(codesOf(await optimal(disc(2), point, undefined, { seconds: 1e-9 })), ['time']);

  const names = range(250).map((j) => `x${j}`);
  const all = affine(Object.fromEntries(names.map((name) => [name, 1])), 1e-9);
  const wide = mof(names, 'min', all, [['matrix', stack(all, constant(Math.SQRT2), all), psd(2)]]);
  const reply = await proveChecked(
    { model: wide, x: names.map(() => 0), claim: 'optimal' },
    { ...DEFAULT_LIMITS, denseSide: 100 },
  );
  t.match(reply.warnings, [{ code: 'search_too_large', message: /DUALCERT_MAX_DENSE_SIDE/ }]);
});

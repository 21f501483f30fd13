import t from 'tap';
import { Context } from '#src/base/context.js';
import { unattended } from '#src/base/control.js';
import { Deadline } from '#src/base/deadline.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { checkProof, prove } from '#src/index.js';
import { runProve } from '#src/operations/prove.js';
import {
  affine,
  atLeast,
  atMost,
  between,
  equalTo,
  mof,
  quadratic,
  stack,
  variable,
  variables,
} from '../support/models.js';
import { confirmed, proveChecked } from '../support/proofs.js';

const codes = (list) => list.map(({ code }) => code);
const verdictOf = async (request) => (await proveChecked(request)).verdict;
const lp = (text) => ({ format: 'lp', text });

/** σ (x + y) + constant is best at (1/3, 1/3), with the multipliers (1/3, 1/3). */
const thirds = (sense = 'min', constant = 0) =>
  mof(['x', 'y'], sense, affine(sense === 'min' ? { x: 1, y: 1 } : { x: -1, y: -1 }, constant), [
    ['left', affine({ x: 2, y: 1 }), atLeast(1)],
    ['right', affine({ x: 1, y: 2 }), atLeast(1)],
  ]);
const BEST = [1 / 3, 1 / 3];

for (const [sense, sign] of [
  ['min', 1],
  ['max', -1],
]) {
  t.test(`${sense}: a value is held to the exact optimum, within the gap's tolerance`, async (t) => {
    const model = thirds(sense);
    const off = (by) => ({ model, claim: 'optimal', x: [1 / 3 + by, 1 / 3] });
    // t is 1e-6 · (1 + 4/3).
    t.same([await verdictOf(off(2.3e-6)), await verdictOf(off(2.4e-6))], ['proved', 'refuted']);
    t.equal(await verdictOf({ ...off(1e-3), options: { tolerance: { gap: 1e-3 } } }), 'proved');
    t.equal(await verdictOf({ ...off(1e-3), model: thirds(sense, 1e6) }), 'refuted', 'a constant hides nothing');
    t.equal(await verdictOf({ model, claim: 'optimal', x: [2 / 3, 0] }), 'refuted', 'the right value at a wrong point');
    t.equal(await verdictOf({ model, claim: 'optimal', x: [null, 1] }), 'refuted');

    const best = (sign * 2) / 3;
    for (const [objective, verdict] of [
      [best, 'proved'],
      [best + 1e-3, 'refuted'],
      [best - 1e-3, 'refuted'],
      [NaN, 'refuted'],
    ]) {
      t.equal(await verdictOf({ ...off(0), objective }), verdict);
      t.equal(await verdictOf({ model, objective }), verdict);
    }
    t.equal(await verdictOf({ model, claim: 'dual_feasible', objective: best - sign }), 'proved');
    t.equal(await verdictOf({ model, claim: 'dual_feasible', objective: best + sign * 1e-3 }), 'refuted');
    t.equal(await verdictOf({ model, x: [1, 1], objective: 2 * sign }), 'proved');
    t.equal(await verdictOf({ model, x: [1, 1], objective: 3 * sign }), 'refuted');
  });
}

t.test("the claim is verify's, and y is only a hint", async (t) => {
  const model = thirds();
  for (const [answer, claim, reported] of [
    [{}, 'optimal', undefined],
    [{ status: 'Infeasible' }, 'primal_infeasible', undefined],
    [{ x: BEST }, 'primal_feasible', 'primal_feasible'],
    [{ y: BEST }, 'dual_feasible', 'dual_feasible'],
    [{ x: BEST, y: BEST }, 'optimal', 'optimal'],
    [{ x: BEST, claim: 'optimal' }, 'optimal', 'primal_feasible'],
  ]) {
    const reply = await proveChecked({ model, ...answer });
    t.same([reply.claim, reply.report?.claim, reply.optimum], [claim, reported, '2/3']);
  }
  t.has(await proveChecked({ model, x: BEST, y: [-5, null] }), { verdict: 'proved', report: { verdict: 'rejected' } });
  t.same(codes((await proveChecked({ model, y: BEST, claim: 'primal_feasible' })).warnings), ['not_verified']);
});

t.test("a solver's file with no values leaves the claim to be proved without it", async (t) => {
  const model = lp('min\n x\nst\n a: x + y >= 3\n b: x + y <= 1\nend');
  const solution = { format: 'highs', text: 'Model status\nInfeasible\n\n# Primal solution values\nNone\n' };
  const reply = await proveChecked({ model, solution, claim: 'primal_infeasible' });
  t.same([reply.verdict, codes(reply.warnings)], ['proved', ['not_verified']]);
  t.has(await proveChecked({ model, solution }), { verdict: 'proved', claim: 'primal_infeasible' });
  const stopped = { text: solution.text.replace('Infeasible', 'Time limit reached') };
  await t.rejects(prove({ model, solution: stopped }), {
    code: 'invalid_candidate',
    message: /the claim alone is enough/,
  });
});

t.test('a rounded answer is judged at the point that verify found', async (t) => {
  const model = mof(['x'], 'min', variable('x'), [['third', affine({ x: 3 }), equalTo(1)]]);
  const request = { model, claim: 'optimal', x: [0.3333] };
  t.equal(await verdictOf(request), 'refuted');
  t.equal(await verdictOf({ ...request, options: { digits: 4 } }), 'proved');

  // The optimum, 0.33325, is 5e-5 from the x that was sent.
  const moved = await proveChecked({
    model: lp('min\n x\nst\n a: 4000 x >= 1333\nend'),
    x: [0.3332],
    y: [7],
    options: { digits: 4 },
  });
  t.same([moved.verdict, codes(moved.warnings)], ['proved', ['answer_rounded']]);
  t.match(moved.summary, /a point within your answer's rounding intervals/);
});

t.test('a parameter in the objective hides as little as a constant', async (t) => {
  const model = mof(['x', 'p'], 'min', affine({ x: 1, p: 1 }), [
    ['floor', affine({ x: 1 }), atLeast(0)],
    ['given', variable('p'), { type: 'Parameter', value: 1e9 }],
  ]);
  const at = (x) => verdictOf({ model, claim: 'optimal', x: [x, 1e9] });
  t.same([await at(0), await at(1000)], ['proved', 'refuted']);
});

t.test('a conflict names what stands in the place of an integrality set', async (t) => {
  const model = mof(['open'], 'min', variable('open'), [
    ['need', affine({ open: 2 }), atLeast(1)],
    ['choice', variable('open'), { type: 'ZeroOne' }],
  ]);
  const fixed = await proveChecked({ model, claim: 'optimal', x: [0], options: { integers: 'fix' } });
  t.match(fixed.summary, /cannot all hold: "need" and "choice" \(fixed at 0\)/);
});

t.test('a parameter times a variable is named as the cause of an indefinite Q', async (t) => {
  const { obstacles } = await proveChecked({
    model: mof(['x', 'p'], 'min', quadratic([['x', 'p', 1]]), [
      ['given', variable('p'), { type: 'Parameter', value: 2 }],
    ]),
    claim: 'dual_infeasible',
    x: [-1, 0],
  });
  t.match(obstacles, [{ code: 'not_convex', message: /write their values in their place/ }]);
});

t.test('numbers mean their decimals, or else their doubles', async (t) => {
  const model = lp('min\n x\nst\n a: x >= 0.1\n b: y >= 0.2\n c: x + y <= 0.3\nend');
  t.has(await proveChecked({ model }), { verdict: 'proved', optimum: '1/10' });
  t.has(await proveChecked({ model, options: { numbers: 'binary' } }), { verdict: 'refuted', primalFeasible: false });
  const sum = lp('min\n x\nst\n a: 1e17 x + 0.5 x >= 1\nend');
  t.equal((await proveChecked({ model: sum })).optimum, '2/200000000000000001');
  const long = lp('min\n x\nst\n a: x >= 0.1000000000000000000001\nend');
  t.same(codes((await proveChecked({ model: long })).warnings), ['numbers_rounded']);
  t.same((await proveChecked({ model: long, options: { numbers: 'binary' } })).warnings, []);
});

t.test('integer models', async (t) => {
  const rows = [
    ['link', affine({ ship: 3, vans: -2 }), equalTo(0)],
    ['need', variable('ship'), atLeast(1)],
    ['whole', variable('vans'), { type: 'Integer' }],
  ];
  const model = mof(['ship', 'vans'], 'min', variable('ship'), rows);
  const x = [1.3333333, 2.00000001];
  const point = await proveChecked({ model, x });
  t.has(point, { verdict: 'proved', scope: 'model', dualFeasible: null, lower: null, upper: 1.3333333333333335 });
  t.has(await proveChecked({ model, claim: 'primal_feasible' }), { verdict: 'proved', primalFeasible: true });
  await t.rejects(prove({ model, options: { integers: 'fix' } }), { code: 'invalid_candidate' });

  const relaxed = await proveChecked({ model, claim: 'optimal', x: [1, 1.5], options: { integers: 'relax' } });
  t.match(relaxed, {
    verdict: 'proved',
    scope: 'relaxation',
    optimum: /^1$/,
    summary: /integer model cannot have a better optimum/,
  });
  const fixed = await proveChecked({ model, claim: 'optimal', x, options: { integers: 'fix' } });
  t.match(fixed, {
    verdict: 'proved',
    scope: 'fixed',
    optimum: '4/3',
    summary: /other values of the integers may be better/,
  });

  const tight = mof(['ship', 'vans'], 'min', variable('ship'), [...rows, ['cap', variable('ship'), atMost(1.3333333)]]);
  const missed = await proveChecked({ model: tight, x });
  t.same([missed.verdict, missed.primalFeasible, codes(missed.obstacles)], ['refuted', false, []]);
});

t.test('a parameter is an equality, and other sets are refused by name', async (t) => {
  const product = mof(
    ['x', 'p'],
    'min',
    quadratic([
      ['x', 'x', 2],
      ['x', 'p', 1],
    ]),
    [['p', variable('p'), { type: 'Parameter', value: 3 }]],
  );
  const reply = await proveChecked({ model: product, claim: 'optimal', x: [-1.5, 3] });
  t.same([reply.optimum, reply.proof.model.constraints[0].set], ['-9/4', { type: 'EqualTo', value: '3' }]);
  const mean = mof(['x', 'y'], 'min', variable('x'), [
    ['mean', variables('x', 'y'), { type: 'GeometricMeanCone', dimension: 2 }],
  ]);
  await t.rejects(prove({ model: mean, x: [0, 1] }), { code: 'unsupported', message: /GeometricMeanCone.*"mean"/ });
});

t.test('the summary says what is certain', async (t) => {
  const summaryOf = async (request) => (await proveChecked(request)).summary;
  // The double that is nearest to 2/3 prints as 0.6666666666666666.
  t.equal(
    await summaryOf({ model: thirds('max'), claim: 'optimal', x: BEST }),
    "Proved: your answer is optimal. The optimum is exactly −2/3 (about −0.666666666667). Your answer's value is −0.6666666666666666, which is 6.67e-17 above the optimum.",
  );
  const names = Array.from({ length: 101 }, (_, j) => `x${j}`);
  const links = names.slice(1).map((name, j) => [name, affine({ [name]: 7, [names[j]]: -3 }), equalTo(0)]);
  const chain = mof(names, 'min', variable('x100'), [...links, ['start', variable('x0'), atLeast(1)]]);
  t.match(await summaryOf({ model: chain }), 'exactly 515377…522001/323447…060001 (48 over 85 digits, about 1.593');

  const clash = mof(['x', 'y'], 'feasibility', undefined, [
    ['both', stack(affine({ x: 1 }), affine({ y: 100 }, -100)), { type: 'Nonnegatives', dimension: 2 }],
    [undefined, variable('y'), between(-1, 0)],
  ]);
  const { summary, conflict } = await proveChecked({ model: clash });
  t.match(summary, 'These 2 constraints cannot all hold: ');
  t.same(
    conflict.toSorted((a, b) => a.constraint - b.constraint),
    [
      { constraint: 0, name: 'both', row: 1, bound: 'lower', multiplier: 0.01 },
      { constraint: 1, name: 'bound on y', bound: 'upper', multiplier: -1 },
    ],
  );
});

t.test('with no time, or no space for the file, the reply says so', async (t) => {
  const model = thirds();
  for (const reply of [
    await prove({ model, options: { seconds: 0 } }),
    await runProve({ model, options: { seconds: 1000 } }, new Context(), {
      ...unattended(),
      deadline: new Deadline(0.01),
    }),
  ]) {
    t.same([reply.verdict, reply.primalFeasible, codes(reply.obstacles)], ['unproved', null, ['time']]);
  }
  const unwritten = await prove({ model, options: { proof: 'json' } }, { replyBytes: 100 });
  t.same([unwritten.optimum, unwritten.proof, codes(unwritten.warnings)], ['2/3', undefined, ['no_proof']]);
  const unchecked = await prove({ model }, { proofWork: 10 });
  t.same([unchecked.verdict, unchecked.upper, codes(unchecked.warnings)[0]], ['unproved', null, 'proof_too_large']);
});

t.test('progress is reported, and the proof is given only when asked for', async (t) => {
  const stages = [];
  const request = { model: thirds(), options: { proof: 'json' } };
  const reply = await runProve(request, new Context(DEFAULT_LIMITS), {
    ...unattended(),
    progress: ({ stage }) => stages.push(stage),
  });
  t.equal(stages.at(-1), 'Checking the proof');
  t.equal(checkProof({ proof: confirmed(reply, request).proof, model: thirds('min', 1) }).valid, false);
  t.notOk('proof' in (await prove({ model: thirds() })));
});

t.test('a search that would pass the limit on memory stops, and says which limit', async (t) => {
  const names = Array.from({ length: 12 }, (_, j) => `x${j}`);
  const each = (valueOf) => affine(Object.fromEntries(names.map((name) => [name, valueOf(name)])));
  const rows = names.map((own) => [own, each((name) => (name === own ? 2 : 1)), atLeast(1)]);
  const model = mof(
    names,
    'min',
    each(() => 1),
    rows,
  );
  t.equal((await proveChecked({ model })).optimum, '12/13');
  const { verdict, lower, warnings, obstacles } = await prove({ model }, { memoryBytes: 50_000 });
  t.same([verdict, lower, codes(warnings)], ['unproved', null, ['search_too_large']]);
  t.match(obstacles[0].message, 'DUALCERT_MAX_MEMORY_BYTES');
});

t.test("x's value is that of the proof's model, where terms cancel", async (t) => {
  const at = (terms, a, b) => ({
    model: mof(['a', 'b'], 'min', affine(terms), [
      ['a', variable('a'), equalTo(a)],
      ['b', variable('b'), equalTo(b)],
    ]),
    claim: 'optimal',
    x: [a, b],
  });
  // In decimal each is 0, and in doubles 2.8e-5. Either way x is the only feasible point.
  for (const request of [at({ a: 0.1, b: -0.3 }, 3e12, 1e12), at({ a: 3e12, b: -1e12 }, 0.1, 0.3)]) {
    for (const numbers of ['decimal', 'binary']) {
      t.equal(await verdictOf({ ...request, options: { numbers, tolerance: 0 } }), 'proved');
    }
  }

  // The optimum is 0, at c = 0. This x is worse by 2.7e-5, which rounding to doubles would just take back.
  const { model } = at({ a: -0.1, b: 0.3, c: 1 }, 3e12, 1e12);
  model.variables.push({ name: 'c' });
  model.constraints.push({ function: variable('c'), set: atLeast(0) });
  t.equal(await verdictOf({ model, claim: 'optimal', x: [3e12, 1e12, 2.7755e-5] }), 'refuted');

  const priced = mof(['p'], 'min', affine({ p: 1e6 }), [['p', variable('p'), { type: 'Parameter', value: 0 }]]);
  t.equal(await verdictOf({ model: priced, claim: 'optimal', x: [1e-9] }), 'proved', 'a parameter has its value');
});

t.test('a reported objective that is not finite refutes its claim', async (t) => {
  for (const claim of ['optimal', 'dual_feasible']) {
    for (const objective of [NaN, Infinity, -Infinity]) {
      const { verdict, summary } = await proveChecked({ model: thirds(), claim, objective });
      t.equal(verdict, 'refuted');
      t.match(summary, 'is not a finite number');
    }
  }
});

t.test('the rules for bounds hold for their exact sums', async (t) => {
  const ranged = (sense, type, side, range) => ({
    format: 'mps',
    sense,
    text: `ROWS\n N o\n ${type} r\nCOLUMNS\n x o 1 r 1\nRHS\n b r ${side}\nRANGES\n g r ${range}\nBOUNDS\n FR b x\nENDATA\n`,
  });
  for (const [sense, type, sign] of [
    ['max', 'G', ''],
    ['min', 'L', '-'],
  ]) {
    const reply = (range, options) =>
      proveChecked({ model: ranged(sense, type, `${sign}9.999999999999998e19`, range), options });
    t.equal((await reply(15000)).optimum, `${sign}99999999999999995000`);
    t.equal((await reply(20000)).dualFeasible, false);
    t.equal((await reply(15000, { numbers: 'binary' })).dualFeasible, false);
  }
  t.match(await prove({ model: lp('min\n x\nst\n c: 0.3 + 1e-20 <= x <= 0.3\nend') }), { primalFeasible: false });
});

t.test('fixing the integers needs only their own entries of x', async (t) => {
  const model = mof(['n', 'x'], 'max', affine({ n: 1, x: 1 }), [
    ['room', affine({ n: 2, x: 3 }), atMost(7)],
    ['whole', variable('n'), { type: 'Integer' }],
  ]);
  const at = (x) => proveChecked({ model, x, claim: 'optimal', options: { integers: 'fix' } });
  t.has(await at([3, null]), { verdict: 'refuted', optimum: '10/3' });
  await t.rejects(at([null, 0]), { code: 'invalid_candidate' });
  await t.rejects(at([-1e25, 0]), { code: 'unsupported', detail: /constraint "whole".*1e20/ });
});

t.test('a miss of "at least" so much is not rounded up', async (t) => {
  // x = 1 is feasible, and with no convexity there is no lower bound.
  const model = mof(['x'], 'min', quadratic([['x', 'x', -2]]), [['x', variable('x'), between(0, 1)]]);
  const { summary } = await proveChecked({ model, claim: 'optimal', x: [1], objective: -0.0001 });
  t.match(summary, 'at least 0.99 above the optimum');
});

t.test('a Farkas ray may be sent with quadratic rows, but cannot use them', async (t) => {
  const ball = ['ball', quadratic([['x', 'x', 2]]), atMost(1)];
  const far = ['far', affine({ x: 1 }), atLeast(2)];
  const near = ['near', affine({ x: 3 }), atMost(1)];
  const send = (rows, y) =>
    proveChecked({ model: mof(['x'], 'min', variable('x'), rows), claim: 'primal_infeasible', y });

  const reply = await send([ball, far, near], [-1e-9, 1, -0.33333333]);
  t.same([reply.verdict, reply.report, codes(reply.warnings)], ['proved', undefined, ['not_verified']]);
  t.same(reply.conflict.map(({ name }) => name).sort(), ['far', 'near']);
  t.equal((await send([ball, far], [-1, 2])).verdict, 'unproved', 'infeasible, but only by its quadratic row');
  // Without its quadratic term this row is 0 ≥ 1.
  t.not((await send([['outside', ball[1], atLeast(1)]], [1])).verdict, 'proved');
});

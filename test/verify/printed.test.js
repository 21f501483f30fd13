// Answers that were printed to a few digits.
import t from 'tap';
import { Context } from '#src/base/context.js';
import { loadModel } from '#src/formats/registry.js';
import { verify } from '#src/index.js';
import { compile } from '#src/verify/compiled.js';
import { lastDigitUnit } from '#src/verify/printed/intervals.js';
import { readSettings } from '#src/verify/settings.js';
import { verifyCandidate } from '#src/verify/verify.js';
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
import { line } from '../support/problems.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const print = (values, digits) => values.map((value) => Number(value.toPrecision(digits)));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** An LP or a QP with bounds, built around an optimum whose entries have all their digits. */
function optimum(random, isQuadratic) {
  const names = Array.from({ length: 9 }, (_, j) => `x${j}`);
  const sign = random.pick([1, -1]);
  const x = names.map((_, j) => (j < 2 ? 0 : j === 2 ? 2000 : 1000 * random.uniform()));
  const z = names.map((_, j) => (j < 2 ? random.uniform() : j === 2 ? -random.uniform() : 0));
  const curvature = names.map(() => (isQuadratic ? random.uniform() : 0));
  const cost = z.map((value, j) => value - curvature[j] * x[j]);
  const y = [];
  const rows = Array.from({ length: 7 }, (_, i) => {
    const a = names.map(() => 10 * random.normal());
    const value = a.reduce((sum, entry, j) => sum + entry * x[j], 0);
    const size = 10 * random.uniform();
    const [set, multiplier] =
      i === 0
        ? [atMost(value + 5), 0]
        : random.pick([
            [atLeast(value), size],
            [atMost(value), -size],
            [equalTo(value), size - 5],
          ]);
    y.push(multiplier);
    a.forEach((entry, j) => (cost[j] += entry * multiplier));
    return [`c${i}`, affine(Object.fromEntries(names.map((name, j) => [name, a[j]]))), set];
  });
  const objective = quadratic(
    names.map((name, j) => [name, name, sign * curvature[j]]),
    Object.fromEntries(names.map((name, j) => [name, sign * cost[j]])),
  );
  const bounds = names.map((name) => [undefined, variable(name), between(0, 2000)]);
  const value = sign * x.reduce((sum, entry, j) => sum + (cost[j] + (curvature[j] * entry) / 2) * entry, 0);
  return { model: mof(names, sign > 0 ? 'min' : 'max', objective, [...rows, ...bounds]), x, y, z, value };
}

t.test('a printed optimum is accepted at a point within its rounding intervals, and a wrong one is not', async (t) => {
  const random = seeded(5);
  const faults = [];
  for (let round = 0; round < rounds(60); round++) {
    const { model, x, y, z, value } = optimum(random, round % 3 === 0);
    const digits = random.pick([4, 5]);
    const printed = { x: print(x, digits), y: print(y, digits), objective: print([value], digits)[0] };
    if (round % 2 === 0) printed.z = print(z, digits);
    const context = new Context();
    const loaded = loadModel(model, context);
    const found = verifyCandidate(loaded, compile(loaded.model, context), printed, readSettings({ digits }), context);
    const isWithin = (moved, sent) =>
      sent.every((entry, k) => Math.abs(moved[k] - entry) <= lastDigitUnit(entry, digits) + 1e-9);
    const withDigits = (change) => verify({ model, ...printed, ...change, options: { digits } }).verdict;
    const properties = {
      'fails as printed': verify({ model, ...printed }).verdict === 'rejected',
      'passes with digits': found.report.verdict === 'accepted' && codes(found.report).includes('answer_rounded'),
      'moves within the rounding intervals': isWithin(found.x, printed.x) && isWithin(found.y, printed.y),
      'keeps to the bounds': found.x.every((entry) => entry >= 0 && entry <= 2000),
      'the moved point passes': verify({ model, x: [...found.x], y: [...found.y] }).verdict === 'accepted',
      'a wrong x is rejected': withDigits({ x: printed.x.map((entry) => 0.9 * entry) }) === 'rejected',
      'a wrong y is rejected': withDigits({ y: printed.y.map((entry) => 0.5 * entry) }) === 'rejected',
      'a wrong objective is not accepted':
        withDigits({ objective: value + 3 * lastDigitUnit(value, digits) + 1e-2 * Math.abs(value) }) !== 'accepted',
    };
    faults.push(
      ...Object.keys(properties)
        .filter((name) => !properties[name])
        .map((name) => `${round}: ${name}`),
    );
  }
  t.same(faults, []);
});

t.test('the rounding interval is one unit of the last digit', async (t) => {
  t.same(
    [1000, 999.9999999999999, -0.001, 0].map((value) => lastDigitUnit(value, 4).toPrecision(1)),
    ['1', '0.1', '0.000001', '0'],
  );
  const pinned = (value) =>
    mof(['x', 'w'], 'feasibility', undefined, [['sum', affine({ x: 1, w: 1 }), equalTo(value)]]);
  const verdictFor = (value) => verify({ model: pinned(value), x: [12.34, 0], options: { digits: 4 } }).verdict;
  t.same([12.3499, 12.3301, 12.3502, 12.3298].map(verdictFor), ['accepted', 'accepted', 'rejected', 'rejected']);
});

t.test('the warning gives the figures as printed, and an answer that passes as given has none', async (t) => {
  const request = { model: line('min', 1, [3, atLeast(1)]), options: { digits: 4 } };
  t.match(verify({ ...request, x: [0.3333] }), {
    summary: /within tolerance and its 4 printed digits/,
    warnings: [{ code: 'answer_rounded', message: /fails primalFeasibility by 1e-4 \(relative 5e-5\)/ }],
  });
  t.same(verify({ ...request, x: [0.3334] }).warnings, []);
});

t.test('an answer is inconclusive if rounding could explain each row, but no one point passes', async (t) => {
  const model = line('min', 0, [1, atLeast(1.2341)], [1, atMost(1.2339)]);
  const report = verify({ model, x: [1.234], options: { digits: 4 } });
  t.match(report, { verdict: 'inconclusive', summary: /as printed.*print more digits/ });
  t.same(report.diagnoses, []);
});

t.test('integers do not move, and nothing moves past a bound', async (t) => {
  const model = (rule) =>
    mof(['on', 'x'], 'feasibility', undefined, [
      ['link', affine({ on: 5e7, x: 1 }), atMost(5e7)],
      ['floor', affine({ x: 1 }), atLeast(1)],
      rule,
    ]);
  const verdictWith = (set) =>
    verify({ model: model([undefined, variable('on'), set]), x: [1, 4], options: { digits: 8 } }).verdict;
  t.same([atLeast(0), equalTo(1), { type: 'Integer' }].map(verdictWith), ['accepted', 'inconclusive', 'rejected']);
});

t.test('cones, with a multiplier that is sent or inferred', async (t) => {
  // min t with (t, a, b) in the cone, a = 1 and b = 2.
  const [length, options] = [Math.sqrt(5), { digits: 4 }];
  const model = mof(['t', 'a', 'b'], 'min', variable('t'), [
    ['pins', stack(affine({ a: 1 }, -1), affine({ b: 1 }, -2)), { type: 'Zeros', dimension: 2 }],
    ['cone', variables('t', 'a', 'b'), { type: 'SecondOrderCone', dimension: 3 }],
  ]);
  const [x, prices] = [print([length, 1, 2], 4), print([1 / length, 2 / length], 4)];
  for (const y of [[prices], [prices, [1, -prices[0], -prices[1]]]])
    t.same([verify({ model, x, y }).verdict, verify({ model, x, y, options }).verdict], ['rejected', 'accepted']);
});

/** An optimum on the edge of a second-order cone, with the value 0, so that the large terms excuse no product. */
function conicOptimum(random) {
  const names = Array.from({ length: 6 }, (_, j) => `x${j}`);
  const x = names.map(() => 10 * random.normal());
  const tail = [random.normal(), random.normal(), random.normal()];
  const edge = [Math.hypot(...tail), ...tail];
  const y = [...edge.map((entry, k) => (k === 0 ? entry : -entry)), random.normal(), random.normal(), random.normal()];
  const A = y.map(() => names.map(() => 3 * random.normal()));
  const through = (a, value) =>
    affine(
      Object.fromEntries(names.map((name, j) => [name, a[j]])),
      a.reduce((rest, entry, j) => rest - entry * x[j], value),
    );
  const rows = A.map((a, i) => through(a, edge[i] ?? 0));
  const cost = names.map((_, j) => A.reduce((sum, a, i) => sum + a[j] * y[i], 0));
  const model = mof(names, 'min', through(cost, 0), [
    ['cone', stack(...rows.slice(0, 4)), { type: 'SecondOrderCone', dimension: 4 }],
    ['pins', stack(...rows.slice(4)), { type: 'Zeros', dimension: 3 }],
  ]);
  return { model, x: print(x, 4), y: print(y, 4) };
}

t.test('a printed conic optimum is accepted with its digits, and diagnosed without them', async (t) => {
  const random = seeded(9);
  const requests = Array.from({ length: 30 }, () => conicOptimum(random));
  const outcomes = requests.map(
    (request) => `${verify({ ...request, options: { digits: 4 } }).verdict} ${verify(request).diagnoses[0]?.code}`,
  );
  t.same([...new Set(outcomes)], ['accepted rounded_answer']);
});

t.test('a semicontinuous variable and a complemented row are moved too', async (t) => {
  const verdictsOf = (...constraints) =>
    [0.3333, 0.3331].map(
      (x) =>
        verify({ model: mof(['x'], 'feasibility', undefined, constraints), x: [x], options: { digits: 4 } }).verdict,
    );
  const semicontinuous = ['lot', variable('x'), { type: 'Semicontinuous', lower: 1 / 3, upper: 2 }];
  t.same(verdictsOf(semicontinuous), ['accepted', 'rejected']);
  const pair = ['pair', stack(affine({ x: 3 }, -1), affine({ x: 1 })), { type: 'Complements', dimension: 2 }];
  t.same(verdictsOf(pair, ['floor', variable('x'), atLeast(0)]), ['accepted', 'rejected']);
});

t.test('a bound alone, and both kinds of ray, at any length', async (t) => {
  const both = (request) => [undefined, 4].map((digits) => verify({ ...request, options: { digits } }).verdict);
  const acceptedWithDigits = ['rejected', 'accepted'];
  t.same(both({ model: line('min', 1, [3, atLeast(2)]), y: [0.3333], objective: 0.6667 }), acceptedWithDigits);
  const crossed = line('min', 0, [3, atLeast(3)], [1, atMost(0)]);
  const slope = mof(['a', 'b'], 'max', variable('a'), [['slope', affine({ a: 3, b: -1 }), equalTo(1)]]);
  for (const length of [1e-12, 1, 1e12]) {
    t.same(both({ model: crossed, y: [0.3333 * length, -length], claim: 'primal_infeasible' }), acceptedWithDigits);
    t.same(both({ model: slope, x: [0.3333 * length, length], claim: 'dual_infeasible' }), acceptedWithDigits);
    t.same(both({ model: crossed, y: [0.33 * length, -length], claim: 'primal_infeasible' }), ['rejected', 'rejected']);
  }
  t.same(both({ model: crossed, y: [0, 0], claim: 'primal_infeasible' }), ['rejected', 'rejected']);
});

t.test("the multiplier of SCS's box has the rounding interval of the entries that were sent", async (t) => {
  // Minimize x / 3 with −7 ≤ x ≤ 2. The multipliers are 7/3 on t and 1/3 on x.
  const model = { format: 'scs', c: [1 / 3], A: [[0], [-1]], b: [1, 0], cone: { bl: [-7], bu: [2] } };
  const verdictOf = (y, request) => verify({ model, x: [-7], y, options: { digits: 4 }, ...request }).verdict;
  t.equal(verdictOf([2.333, 0.3333], { options: {} }), 'rejected');
  t.equal(verdictOf([2.333, 0.3333]), 'accepted');
  t.equal(verdictOf([2.334, 0.3333]), 'accepted');
  t.not(verdictOf([2.332, 0.3332]), 'accepted');
  t.equal(verdictOf([2.33, 0.3333]), 'rejected');
  t.equal(verdictOf([2.337, 0.3333]), 'rejected');
  t.equal(verdictOf([2.333, 0.3343]), 'rejected');

  // With 9 in place of 7 and a cost of 1, the sum has ten times the interval of the 9 on t, which must not borrow it.
  const wide = { model: { ...model, c: [1], cone: { bl: [-9], bu: [2] } }, x: [-9] };
  t.not(verdictOf([9.005, 1], wide), 'accepted');
});

t.test("a range's variable that is filled in has the rounding interval of its row", async (t) => {
  // Minimize x with 1000 ≤ 3x ≤ 1005, or maximize it with 995 ≤ 3x ≤ 1000. Either way x = 1000/3.
  for (const [sense, least] of [
    ['Minimize', 1000],
    ['Maximize', 995],
  ]) {
    const text = `${sense}\n x\nSubject To\n span: 3 x - Rgspan = ${least}\nBounds\n Rgspan <= 5\nEnd\n`;
    const model = { format: 'lp', text };
    const y = [sense === 'Minimize' ? 1 / 3 : -1 / 3];
    const verdictOf = (x) => verify({ model, x, y, options: { digits: 5 } }).verdict;
    for (const x of [333.33, 333.34]) t.equal(verdictOf({ x }), 'accepted', `${sense} at ${x}`);
    for (const x of [333.32, 333.36]) t.equal(verdictOf({ x }), 'rejected', `${sense} at ${x}`);
    t.not(verdictOf({ x: 333.34, Rgspan: 1000.02 - least }), 'accepted', 'a value that is sent has its own interval');
  }
  const text = 'Minimize\n x - w\nSubject To\n span: 3 x - 3 w - Rgspan = 2\nBounds\n w = 666666\n Rgspan <= 5\nEnd\n';
  const solution = {
    text: 'Optimal - objective value 0.66666667\n 0 span 2 0.33333333\n 0 x 666666.67 0\n 1 w 666666 0\n',
  };
  t.equal(verify({ model: { format: 'lp', text }, solution }).verdict, 'accepted', "in CBC's file");
});

import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, stack, variable } from '../support/models.js';
import { line } from '../support/problems.js';

const farkas = (model, y, more) => verify({ model, y, claim: 'primal_infeasible', ...more });
const direction = (model, x) => verify({ model, x, claim: 'dual_infeasible' });
const LENGTHS = [5e-324, 1e-200, 1e-9, 1, 1e9, 1e200, 1.7e308];

t.test('a Farkas ray of any length shows infeasibility', async (t) => {
  const model = line('min', 7, [1, atLeast(5)], [1, atMost(3)]);
  for (const length of LENGTHS) {
    t.equal(farkas(model, [length, -length]).verdict, 'accepted');
    t.equal(farkas(model, [length, 0], { options: { measure: 'absolute' } }).verdict, 'rejected');
  }
  t.match(farkas(model, [3, -3]), {
    summary: /^Accepted: y shows that the model is infeasible .* exactly 0/,
    radius: null,
    checks: { improvement: { absolute: 6 } },
  });
  t.has(farkas(model, [1, -1], { objective: NaN }), { verdict: 'accepted', warnings: [{ pointer: '/objective' }] });
});

t.test('the summary gives the radius that a residual leaves open', async (t) => {
  // a + 1e-8 b ≥ 1 with a ≤ 0 is feasible from b = 1e8 on; the third row keeps b's column of ordinary size.
  const model = mof(['a', 'b'], 'feasibility', undefined, [
    ['up', affine({ a: 1, b: 1 }), atLeast(1)],
    ['down', affine({ a: 1, b: 1 - 1e-8 }), atMost(0)],
  ]);
  t.match(farkas(model, [1, -1]), { verdict: 'accepted', summary: /magnitude 99000000 or more/ });
});

t.test('a ray with no gain is rejected by that check alone', async (t) => {
  const model = line('min', 0, [1, atLeast(0.1 + 0.2)], [1, atMost(0.3)]);
  for (const y of [
    [0, 0],
    [1, -1],
    [-1, 0],
  ]) {
    const report = farkas(model, y);
    t.same([report.verdict, Object.keys(report.checks)], ['rejected', ['improvement']]);
  }
});

t.test('a far bound or a big-M does not pass for infeasibility', async (t) => {
  // v = 1e8 and B = 1e8, so u is about 1.
  near(t, farkas(line('min', 0, [1, atLeast(1e8)]), [1]).checks.stationarity.relative, 1, 1e-7);
  const model = mof(['on', 'flow'], 'feasibility', undefined, [
    ['link', affine({ flow: 1, on: -1e8 }), atLeast(0)],
    ['open', affine({ on: 1 }), equalTo(1)],
  ]);
  // u = 1e8 / 2 and g = 1e-5.
  near(t, farkas(model, [1, 1e8]).checks.stationarity.relative, 1 / 500);
});

t.test("bounds' multipliers are inferred in a ray, and a cone's is held to its dual", async (t) => {
  const boxed = mof(['x'], 'feasibility', undefined, [
    ['far', affine({ x: 2 }), atLeast(3)],
    [undefined, variable('x'), between(0, 1)],
  ]);
  t.has(farkas(boxed, [1]), { verdict: 'accepted', inferred: 1, checks: { improvement: { absolute: 1 } } });
  const cone = mof(['x'], 'feasibility', undefined, [
    ['cone', stack(affine({}, 1), affine({}, 2), affine({ x: 1 })), { type: 'SecondOrderCone', dimension: 3 }],
  ]);
  t.equal(farkas(cone, [[1, -1, 0]]).verdict, 'accepted');
  near(t, farkas(cone, [[1, -3, 0]]).checks.dualCone.absolute, Math.SQRT2);
});

t.test('a direction of any length shows the dual infeasible', async (t) => {
  for (const length of LENGTHS) {
    t.match(direction(line('max', 1, [1, atLeast(4)]), [length]), {
      verdict: 'accepted',
      summary: /unbounded if it has a feasible point/,
    });
    // v = length and C = 1, so u is half the length.
    t.has(direction(line('max', 1, [1, atMost(1e9)]), [length]).checks.primalFeasibility, {
      passed: false,
      relative: 2,
    });
  }
  t.equal(direction(line('min', 1, [1, atLeast(4)]), [1]).checks.improvement.passed, false);
  t.equal(direction(line('max', 1), [NaN]).verdict, 'rejected');
});

t.test('a big-M in its column does not excuse a direction that leaves a row', async (t) => {
  // max x with x ≤ w ≤ 1 is bounded. The direction (1, 1 − 1e-7) leaves "cap" by 1e-7. A slack row makes both columns
  // of size 1e9, so h = 1e-6, and u is about 1.
  const model = mof(['x', 'w'], 'max', variable('x'), [
    ['cap', affine({ x: 1, w: -1 }), atMost(0)],
    ['wide', affine({ x: 1e9, w: 1e9 }), atLeast(0)],
  ]);
  near(t, direction(model, [1, 1 - 1e-7]).checks.primalFeasibility.relative, 0.1, 1e-7);
});

t.test('an accepted ray names its cause', async (t) => {
  const model = mof(['a', 'b'], 'feasibility', undefined, [
    ['idle', affine({ a: 1 }), atLeast(-9)],
    ['need', affine({ a: 100, b: 100 }), atLeast(500)],
    ['caps', stack(affine({ a: 1 }, -9), affine({ a: 0.5 }, -0.5)), { type: 'Nonpositives', dimension: 2 }],
    [undefined, variable('b'), between(0, 3)],
  ]);
  const conflict = (sign) => [
    { constraint: 1, name: 'need', bound: 'lower', multiplier: sign * 0.25 },
    { constraint: 2, name: 'caps', row: 1, bound: 'upper', multiplier: sign * -50 },
    { constraint: 3, name: 'bound on b', bound: 'upper', multiplier: sign * -25 },
  ];
  t.strictSame(farkas(model, [0, 0.25, [0, -50]]).conflict, conflict(1));
  t.strictSame(farkas(model, [0, -0.25, [0, 50]], { convention: 'gurobi' }).conflict, conflict(-1));
  t.equal(farkas(model, [0, 0.25, [0, 0]]).conflict, undefined);

  // 0.1 + 0.2 − 0.3 is not 0 in doubles, but the bound on b is no part of the conflict.
  const rounding = mof(['a', 'b'], 'feasibility', undefined, [
    ['first', affine({ b: 0.1 }), atLeast(1)],
    ['second', affine({ b: 0.2 }), atLeast(1)],
    ['third', affine({ b: 0.3 }), atMost(1)],
    [undefined, variable('b'), between(0, 100)],
  ]);
  t.same(
    farkas(rounding, [1, 1, -1]).conflict.map(({ name }) => name),
    ['third', 'second', 'first'],
  );

  t.strictSame(direction(mof([...'abc'], 'max', variable('a')), [0.5, 0, -3]).direction, [
    { variable: 2, name: 'c', value: -3 },
    { variable: 0, name: 'a', value: 0.5 },
  ]);
});

t.test('the radius allows for a multiplier that is outside its cone', async (t) => {
  // [[x, 1], [1, 1e-10]] is PSD from x = 1e10 on. The ray's least eigenvalue is −1e-20, and its gain 1e-10.
  const rows = stack(affine({ x: 1 }), affine({}, 1), affine({}, 1e-10));
  const model = mof(['x'], 'feasibility', undefined, [
    ['block', rows, { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 }],
  ]);
  const { verdict, radius } = farkas(model, [[0, -1e-10, 1]]);
  t.equal(verdict, 'accepted');
  t.ok(radius <= 1e10 && radius > 1e9, `the radius is ${radius}`);
});

t.test('a rejected ray has a radius too', async (t) => {
  const model = line('min', 0, [1, atLeast(8)], [1, atLeast(2)]);
  // x ≥ 8 itself; then v = 7 with r = 0.5, less δ = 0.5 times 2, over 0.5 + 0.5.
  near(t, farkas(model, [1, 0]).radius, 8);
  near(t, farkas(model, [1, -0.5]).radius, 6);
  t.same(
    [
      [0, 0],
      [-1, 0],
      [NaN, 0],
    ].map((y) => farkas(model, y).radius),
    [0, 0, 0],
  );
});

t.test('curvature ends a direction', async (t) => {
  const model = mof(['a', 'b'], 'min', quadratic([['b', 'b', 1e-9]], { a: -1, b: -1 }));
  t.equal(direction(model, [1, 0]).verdict, 'accepted');
  t.has(direction(model, [0, 1]).checks.stationarity.worst, [{ name: 'b', absolute: 1e-9, relative: 2 }]);
});

t.test('a parameter is a constant to a ray', async (t) => {
  const parameter = [undefined, variable('p'), { type: 'Parameter', value: 3 }];
  const model = mof(['x', 'p'], 'max', variable('x'), [['under', affine({ x: 1, p: -1 }), atMost(0)], parameter]);
  t.equal(direction(model, [1, 1]).verdict, 'rejected');
  const crossed = mof(['x', 'p'], 'feasibility', undefined, [
    ['over', affine({ x: 1, p: -1 }), atLeast(0)],
    [undefined, variable('x'), atMost(2)],
    parameter,
  ]);
  t.equal(farkas(crossed, [1]).verdict, 'accepted');
});

t.test('rays on quadratic constraints are refused', async (t) => {
  const model = mof(['x'], 'feasibility', undefined, [
    ['flat', affine({ x: 1 }), atLeast(2)],
    ['disc', quadratic([['x', 'x', 2]]), atMost(1)],
  ]);
  refuses(t, () => farkas(model, [1, -1]), 'unsupported', /"disc"/);
  refuses(t, () => direction(model, [1]), 'unsupported', /quadratic constraints/);
});

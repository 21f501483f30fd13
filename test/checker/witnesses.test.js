import t from 'tap';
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
import { bound, direction, farkas, point, proofOf, replyTo } from './files.js';

const NOTHING = { valid: false, primalFeasible: null, dualFeasible: null, lower: null, upper: null };

function shows(t, model, witnesses, facts) {
  t.hasStrict(replyTo(proofOf(model, ...witnesses)), { valid: true, ...facts });
}

function isFalse(t, model, witness, reason, place = {}) {
  const reply = replyTo(proofOf(model, witness));
  t.hasStrict(reply, { ...NOTHING, fault: { witness: 0, ...place } });
  t.match(reply.fault?.message, reason);
}

// x + y is least at (1/3, 1/3), and greatest at (2, 5).
const ROWS = [
  ['left', affine({ x: 2, y: 1 }), atLeast(1)],
  ['right', affine({ x: 1, y: 2 }, 1), atLeast(2)],
  ['box', variables('x', 'y'), { type: 'HyperRectangle', lower: [-1e20, -4], upper: [2, 5] }],
];
const lp = (sense) => mof(['x', 'y'], sense, affine({ x: 1, y: 1 }, 10), ROWS);

t.test('a point and multipliers enclose the optimum', async (t) => {
  const best = [{ ...point(1, 1), denominator: 3 }, bound(['1/3', '1/3', 0, 0])];
  shows(t, lp('min'), best, { lower: 10.666666666666666, upper: 10.666666666666668, optimum: '32/3' });
  shows(t, lp('max'), [point(2, 5), bound([0, 0, -1, -1])], { lower: 17, upper: 17, optimum: '17' });
  shows(t, lp('max'), [point(1, 1)], { primalFeasible: true, dualFeasible: null, lower: 12, upper: null });
  const loose = [point(1, 1), bound([0.5, 0, 0, 0.5])];
  shows(t, lp('min'), loose, { lower: 8.5, upper: 12 });
  t.notOk('optimum' in replyTo(proofOf(lp('min'), ...loose)));
  shows(t, lp('min'), [...loose, ...best, ...loose], { optimum: '32/3' });
  shows(t, lp('min'), [{ ...point(1, 1), denominator: '3/2' }], { upper: 11.333333333333334 });
});

t.test('a false witness is named with its row, and spoils the rest', async (t) => {
  isFalse(t, lp('min'), point('1/3', '0.33333333333333333333'), /below the lower bound, in constraint "left"/, {
    constraint: 0,
    name: 'left',
  });
  isFalse(t, lp('min'), point(0, 6), /above the upper bound, in row 1 of constraint "box"/, { constraint: 2, row: 1 });
  isFalse(t, lp('min'), bound([0.5, 0, 0, 0.4]), /stationarity.*variable "y"/, { variable: 1 });
  isFalse(t, lp('min'), bound([0, 0, 1, 1]), /positive where there is no lower bound/, { constraint: 2, row: 0 });
  isFalse(t, lp('max'), bound(['-1/3', '-1/3', 0, 0]), /negative where there is no upper bound/);
  t.hasStrict(replyTo(proofOf(lp('min'), point(1, 1), point(0, 0))), { ...NOTHING, fault: { witness: 1 } });
  t.hasStrict(replyTo(proofOf(lp('min'))), { ...NOTHING, fault: { message: 'It has no witness.' } });
});

t.test('rays', async (t) => {
  const apart = (upper, f = affine({ x: 1 })) =>
    mof(['x'], 'feasibility', undefined, [
      ['low', f, atLeast(1)],
      ['high', variable('x'), between(-3, upper)],
    ]);
  shows(t, apart('0.99999999999999999999'), [farkas(1, -1)], { primalFeasible: false, dualFeasible: null });
  isFalse(t, apart(1), farkas(1, -1), /dual objective of the Farkas ray is not positive/);
  isFalse(t, apart(0), farkas(2, -1), /do not cancel/);
  isFalse(t, apart(0, quadratic([['x', 'x', 2]], { x: 1 })), farkas(1, -1), /quadratic row/);

  const open = (objective, set = atLeast(5), f = variable('x')) => mof(['x', 'y'], 'max', objective, [['row', f, set]]);
  const rising = affine({ x: 1 });
  shows(t, open(rising), [direction(1, 0), point(5, 0)], { primalFeasible: true, dualFeasible: false, lower: 5 });
  shows(t, open(rising, { type: 'Integer' }), [direction(0.5, 0)], { dualFeasible: false });
  isFalse(t, open(rising, { type: 'ZeroOne' }), direction(1, 0), /bounded set/);
  isFalse(t, open(rising, atMost(5)), direction(1, 0), /upper bound/);
  isFalse(t, open(affine({ x: -1 })), direction(-1, 0), /lower bound/);
  isFalse(t, open(rising), direction(0, 1), /does not improve/);
  isFalse(t, open(rising, atLeast(0), quadratic([['x', 'x', -2]], { x: 1 })), direction(1, 0), /quadratic row/);
  const trough = quadratic(
    [
      ['x', 'x', -1],
      ['x', 'y', 1],
      ['y', 'y', -1],
    ],
    { x: 1 },
  );
  shows(t, open(trough), [direction(1, 1)], { dualFeasible: false });
  isFalse(t, open(trough), direction(1, 0), /Q x is not 0/);
  const cone = open(
    rising,
    { type: 'SecondOrderCone', dimension: 2 },
    stack(affine({ y: 0.5 }, 100), affine({ x: 1 })),
  );
  shows(t, cone, [direction(1, 2)], { dualFeasible: false });
  isFalse(t, cone, direction(1, 1.9), /cone/, { constraint: 0 });
});

t.test('integrality holds a point, and takes no multiplier', async (t) => {
  const whole = (type) => mof(['x'], 'min', variable('x'), [['whole', affine({ x: 2 }), { type }]]);
  shows(t, whole('Integer'), [point(1.5)], { upper: 1.5 });
  isFalse(t, whole('Integer'), point(0.25), /outside/);
  isFalse(t, whole('ZeroOne'), point(1), /outside/);
  isFalse(t, whole('ZeroOne'), bound([0.5]), /integrality/);
});

t.test('only a convex Lagrangian gives a bound', async (t) => {
  // −x² − x on x² ≤ 1 is least at 1, with −2, and has a local minimum at −1.
  const region = mof(['x'], 'min', quadratic([['x', 'x', -2]], { x: -1 }), [
    ['ball', quadratic([['x', 'x', 2]]), atMost(1)],
  ]);
  shows(t, region, [point(1), bound([-1.5], [1])], { optimum: '-2' });
  shows(t, region, [bound([-2], [0.5])], { lower: -2.25 });
  isFalse(t, region, bound([-0.5], [-1]), /Hessian/);

  // x² − p², which is convex only once p is held.
  const saddle = (f, set) =>
    mof(
      ['x', 'p'],
      'min',
      quadratic([
        ['x', 'x', 2],
        ['p', 'p', -2],
      ]),
      [['hold', f, set]],
    );
  shows(t, saddle(affine({ p: 2 }, 1), equalTo(7)), [bound([-3], [0, 3])], { lower: -9 });
  isFalse(t, saddle(variable('p'), equalTo(3)), bound([-2], [0, 1]), /Hessian/);
  isFalse(t, saddle(variable('p'), between(3, 4)), bound([-6], [0, 3]), /Hessian/);
  isFalse(t, saddle(affine({ x: 1, p: 1 }), equalTo(0)), bound([0], [0, 0]), /Hessian/);
  isFalse(t, saddle(quadratic([['p', 'p', 2]], { p: -1 }), equalTo(0)), bound([0], [0, 0]), /Hessian/);
});

t.test("a triangle's off-diagonal entries count twice", async (t) => {
  const set = { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 };
  const model = mof(['x'], 'min', variable('x'), [['psd', stack(affine({}, 1), affine({ x: 1 }), affine({}, 1)), set]]);
  shows(t, model, [point(-1), bound([0.5, 0.5, 0.5])], { optimum: '-1' });
  isFalse(t, model, bound([1, 1, 1]), /stationarity/);
});

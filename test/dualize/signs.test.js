import t from 'tap';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, stack, variable } from '../support/models.js';
import { byHand, dualOf, judgeInDual } from './support.js';

const SHADOW = { signs: 'shadow' };
const CONE = { type: 'SecondOrderCone', dimension: 2 };

t.test('with shadow prices, the compact dual of a maximization is the textbook one', async (t) => {
  const model = mof(['a', 'b'], 'max', affine({ a: 3, b: 5 }), [
    ['c', affine({ a: 1 }), atMost(4)],
    ['d', affine({ a: 3, b: 2 }), atMost(18)],
    ['a', variable('a'), atLeast(0)],
    ['b', variable('b'), atLeast(0)],
  ]);
  t.strictSame(byHand(dualOf(model, { ...SHADOW, form: 'compact' }).dual), [
    'min 4 y_c + 18 y_d',
    'y_c + 3 y_d ≥ 3',
    '2 y_d ≥ 5',
    'y_c ≥ 0',
    'y_d ≥ 0',
  ]);
  const minimization = { ...model, objective: { ...model.objective, sense: 'min' } };
  t.strictSame(dualOf(minimization, SHADOW), dualOf(minimization));
});

t.test("the textbook form reads A'y ≤ c for a minimization, and A'y ≥ c for a maximization", async (t) => {
  const model = (sense, side) =>
    mof(['a', 'b', 'f'], sense, affine({ a: 2, b: 3, f: 5 }), [
      ['c', affine({ a: 1, b: 4, f: 1 }), side(6)],
      ['d', affine({ a: 1, f: 2 }), side(7)],
      ['a', variable('a'), atLeast(0)],
      ['b', variable('b'), atMost(0)],
    ]);
  const rows = (...given) => byHand(dualOf(...given).dual).join('; ');
  const form = 'textbook';
  t.equal(
    rows(model('min', atLeast), { form }),
    'max 6 y_c + 7 y_d; y_c + y_d ≤ 2; 4 y_c ≥ 3; y_c + 2 y_d = 5; y_c ≥ 0; y_d ≥ 0',
  );
  t.equal(
    rows(model('max', atMost), { form }),
    'min 6 y_c + 7 y_d; y_c + y_d ≥ 2; 4 y_c ≤ 3; y_c + 2 y_d = 5; y_c ≥ 0; y_d ≥ 0',
  );
  t.equal(rows(model('max', atMost), { form, signs: 'moi' }), rows(model('max', atMost), { form: 'compact' }));
});

t.test('the textbook dual of a quadratic minimization has the same optimum', async (t) => {
  // min a² + 3z with a + z ≥ 2 has the optimum 3.75, at a = 1.5 with the price 3.
  const model = mof(['a', 'z'], 'min', quadratic([['a', 'a', 2]], { z: 3 }), [
    ['c', affine({ a: 1, z: 1 }), atLeast(2)],
    ['z', variable('z'), atLeast(0)],
  ]);
  const report = judgeInDual(dualOf(model, { form: 'textbook' }), { x: { a: 1.5, z: 0.5 }, y: [[3]] });
  t.has(report, { verdict: 'accepted', objective: { primal: 3.75 } });
});

t.test('each side of a range has the sign of its price', async (t) => {
  const model = mof(['a'], 'max', affine({ a: 2 }), [['r', affine({ a: 1 }), between(1, 3)]]);
  t.strictSame(byHand(dualOf(model, SHADOW).dual), [
    'min y_r_lower + 3 y_r_upper',
    'y_r_lower + y_r_upper = 2',
    'y_r_lower ≤ 0',
    'y_r_upper ≥ 0',
  ]);
});

t.test('prices solve the duals of conic and quadratic maximizations, and multipliers do not', async (t) => {
  const concave = mof(['a'], 'max', quadratic([['a', 'a', -2]], { a: 6 }), [['c', affine({ a: 1 }), atMost(1)]]);
  const cases = [
    // max a, |a| ≤ 2.
    [mof(['a'], 'max', affine({ a: 1 }), [['c', stack(affine({}, 2), affine({ a: 1 })), CONE]]), {}, [-1, 1], 2],
    // max 6a − a², a ≤ 1: the slope at 1 is 4.
    [concave, {}, [4], 5],
    [concave, { quadratic: 'inverse' }, [4], 5],
    // max a, a² ≤ 4: the slope of √4 is 1/4.
    [mof(['a'], 'max', affine({ a: 1 }), [['c', quadratic([['a', 'a', 2]]), atMost(4)]]), {}, [0.25], 2],
  ];
  for (const [model, options, prices, value] of cases) {
    const dual = dualOf(model, { ...SHADOW, ...options });
    const judge = (y) => judgeInDual(dual, { x: { a: 1 }, y: [y], value });
    t.has(judge(prices), { verdict: 'accepted', objective: { primal: value } });
    t.equal(judge(prices.map((price) => -price)).verdict, 'rejected');
  }
});

t.test('a nonconvex row is warned of, and a convex one is not', async (t) => {
  const form = (aa, ab, bb, constant) =>
    quadratic(
      [
        ['a', 'a', aa],
        ['a', 'b', ab],
        ['b', 'b', bb],
      ],
      {},
      constant,
    );
  const warnings = (f, set, options) =>
    dualOf(mof(['a', 'b'], 'min', affine({ a: 1 }), [['q', f, set]]), options).warnings.map(({ code }) => code);
  const one = affine({}, 1);
  for (const [f, set, options] of [
    [form(2, 2, 2), atMost(1)],
    [form(-2, 1, -2), atLeast(-1)],
    [form(2, 5, 0), atMost(1), { parameters: ['b'] }],
    [stack(form(-2, 0, -2, 9), one), CONE],
  ])
    t.strictSame(warnings(f, set, options), []);
  for (const [f, set] of [
    [form(2, 0, -2), atMost(0)],
    [form(2, 3, 2), atMost(1)],
    [form(2, 0, 2), atLeast(1)],
    [form(2, 0, 2), equalTo(1)],
    [stack(form(2, 0, 2), one), CONE],
    [stack(one, form(2, 0, 2, -5)), CONE],
  ])
    t.strictSame(warnings(f, set), ['nonconvex_row']);
});

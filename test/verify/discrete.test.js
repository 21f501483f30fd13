import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, mof, stack, variable, variables } from '../support/models.js';

/** max x with 2x ≤ 7 and x in `set`. */
const capped = (set) =>
  mof(['x'], 'max', variable('x'), [
    ['cap', affine({ x: 2 }), atMost(7)],
    ['kind', variable('x'), set],
  ]);
const distance = (model, x) => verify({ model, x }).checks.primalFeasibility.absolute;
const only = (names, f, set, ...more) => mof(names, 'feasibility', undefined, [['rule', f, set], ...more]);

t.test('with x alone, integrality sets are checked as sets, on scale 1', async (t) => {
  const cases = [
    [
      { type: 'Integer' },
      [
        [3, 0],
        [2.75, 0.25],
        [-1e9 - 0.5, 0.5],
      ],
    ],
    [
      { type: 'ZeroOne' },
      [
        [1, 0],
        [3, 2],
        [-0.25, 0.25],
      ],
    ],
    [
      { type: 'Semicontinuous', lower: 2, upper: 3 },
      [
        [0, 0],
        [2.5, 0],
        [0.5, 0.5],
        [1.75, 0.25],
      ],
    ],
    [
      { type: 'Semiinteger', lower: 1.5, upper: 3 },
      [
        [0, 0],
        [2, 0],
        [1.5, 0.5],
        [1, 1],
      ],
    ],
  ];
  for (const [set, points] of cases) {
    for (const [x, expected] of points) {
      t.has(verify({ model: capped(set), x: [x] }).checks.primalFeasibility, {
        absolute: expected,
        relative: expected,
      });
    }
  }
  t.has(verify({ model: capped({ type: 'Integer' }), x: [3.5], options: { integers: 'relax' } }), {
    verdict: 'rejected',
    warnings: [{ code: 'integers_ignored' }],
  });
});

t.test('anything dual needs the option integers', async (t) => {
  const model = capped({ type: 'Integer' });
  for (const claim of ['optimal', 'dual_feasible', 'primal_infeasible', 'dual_infeasible']) {
    refuses(t, () => verify({ model, x: [3], y: [0], claim }), 'unsupported', /Integer.*"kind".*"relax"/);
  }
  refuses(
    t,
    () => verify({ model, x: [3], y: [0, 1], options: { integers: 'fix' } }),
    'invalid_candidate',
    /0 or null/,
  );
  refuses(t, () => verify({ model, y: [0], options: { integers: 'fix' } }), 'invalid_candidate', /needs x to fix/);
  refuses(
    t,
    () => verify({ model, x: [1], claim: 'dual_infeasible', options: { integers: 'fix' } }),
    'unsupported',
    /direction/,
  );
});

t.test('relax takes the convex hull, whose multiplier counts in d', async (t) => {
  const relax = (set, x, y) => verify({ model: capped(set), x: [x], y, options: { integers: 'relax' } });
  t.match(relax({ type: 'Integer' }, 3.5, [-0.5, 0]), {
    verdict: 'accepted',
    scope: 'relaxation',
    summary: /does not show that the answer is optimal for the integer model/,
  });
  t.has(relax({ type: 'ZeroOne' }, 1, [0, null]), { verdict: 'accepted', objective: { dual: 1 }, inferred: 1 });
  t.has(relax({ type: 'Semiinteger', lower: 1, upper: 2.5 }, 2, [0]), { verdict: 'accepted', objective: { dual: 2 } });
  t.equal(relax({ type: 'Integer' }, 3, [0]).verdict, 'rejected');
});

t.test('fix holds each variable at its nearest piece', async (t) => {
  const fix = (set, x, more) => verify({ model: capped(set), x: [x], y: [0], options: { integers: 'fix' }, ...more });
  t.has(fix({ type: 'Integer' }, 2), { verdict: 'accepted', scope: 'fixed', objective: { dual: 2 } });
  t.equal(fix({ type: 'Integer' }, 2, { z: [0] }).verdict, 'accepted');
  t.equal(fix({ type: 'Integer' }, 2.25).verdict, 'rejected');
  t.equal(fix({ type: 'ZeroOne' }, 2).verdict, 'rejected');
  const semi = { type: 'Semicontinuous', lower: 2, upper: 3 };
  t.same(
    [0, 2, 3].map((x) => fix(semi, x).verdict),
    ['accepted', 'rejected', 'accepted'],
  );
});

/** min −ship with ship ≤ 5e7 · open and ship ≤ 6. */
const plant = (...rules) =>
  mof(['open', 'ship'], 'min', affine({ ship: -1 }), [
    ['link', affine({ ship: 1, open: -5e7 }), atMost(0)],
    ['demand', affine({ ship: 1 }), atMost(6)],
    ...rules,
  ]);
const onOpen = (set) => [undefined, variable('open'), set];

t.test('flow through a big-M that is nearly shut fails roundedFeasibility', async (t) => {
  for (const rule of [
    onOpen({ type: 'ZeroOne' }),
    onOpen({ type: 'Integer' }),
    onOpen({ type: 'Semicontinuous', lower: 1, upper: 2 }),
    onOpen({ type: 'Semiinteger', lower: 1, upper: 2 }),
    [undefined, variables('open', 'ship'), { type: 'SOS1', weights: [1, 2] }],
  ]) {
    const { verdict, checks, summary } = verify({ model: plant(rule), x: [1.2e-7, 6] });
    t.same([verdict, checks.primalFeasibility.passed], ['rejected', true]);
    near(t, checks.roundedFeasibility.absolute, 6);
    t.match(summary, /with "open" rounded from 1.2e-7 to 0, x violates constraint "link" by 6 /);
  }
  const model = plant(onOpen({ type: 'ZeroOne' }));
  const leak = { model, x: [1.2e-7, 6], y: [0, -1] };
  t.has(verify({ ...leak, options: { integers: 'fix' } }), { checks: { roundedFeasibility: { passed: false } } });
  const relaxed = verify({ ...leak, options: { integers: 'relax' } });
  t.same([relaxed.verdict, relaxed.checks.roundedFeasibility], ['accepted', undefined]);
  t.equal(verify({ model, x: [1 - 1e-7, 6] }).verdict, 'accepted');
  t.equal(verify({ model, x: [1e-7, 0] }).verdict, 'accepted');
});

t.test("roundedFeasibility counts only growth, and a rounded integer's term as a constant", async (t) => {
  const model = mof(['n', 'x'], 'feasibility', undefined, [
    ['sum', affine({ n: 5000, x: 1 }), atMost(8000)],
    [undefined, variable('n'), { type: 'Integer' }],
  ]);
  // The distance grows from 0.499 to 0.5. β is min(|5000 − 8000|, 3000.5).
  const { absolute, relative } = verify({ model, x: [1 - 2e-7, 3000.5] }).checks.roundedFeasibility;
  near(t, absolute, 1e-3);
  near(t, relative * (1 + 3000 + 8000.5e-7), 1e-3);
  t.equal(verify({ model, x: [1 + 2e-7, 3000.5] }).checks.roundedFeasibility.absolute, 0);
  t.equal(verify({ model, x: [0.999, 3005] }).checks.roundedFeasibility.absolute, 0, 'a fraction is not rounded');
});

t.test('the reported objective must hold with the integers rounded too', async (t) => {
  const model = mof(['open'], 'min', affine({ open: -5e7 }), [onOpen({ type: 'ZeroOne' })]);
  t.match(verify({ model, x: [1e-7], objective: -5 }), {
    verdict: 'rejected',
    summary: /"open" rounded from 1e-7 to 0, the objective is 0, and the reported -5 differs/,
  });
  t.equal(verify({ model, x: [1e-15], objective: 0 }).verdict, 'accepted');
});

t.test('SOS1 and SOS2', async (t) => {
  const sos = (type) => only([...'abc'], variables('a', 'b', 'c'), { type, weights: [1, 3, 2] });
  t.equal(distance(sos('SOS1'), [0, 7, 0]), 0);
  near(t, distance(sos('SOS1'), [3, 1e9, 4]), 5);
  t.equal(distance(sos('SOS2'), [1, 0, 2]), 0);
  t.equal(distance(sos('SOS2'), [1, 2, 0]), 1);
  refuses(
    t,
    () => verify({ model: sos('SOS1'), x: [0, 0, 0], y: [], options: { integers: 'relax' } }),
    'unsupported',
    /SOS1/,
  );
});

t.test('an indicator binds on its value, and is then judged as its inner row', async (t) => {
  const indicator = (activate_on) =>
    only(['z', 'x'], stack(affine({ z: 1 }), affine({ x: 1 })), { type: 'Indicator', activate_on, set: atMost(4) });
  t.same(
    [
      [1, 6],
      [0, 6],
      [1, 4],
      [0.25, 0],
    ].map((x) => distance(indicator('one'), x)),
    [2, 0, 0, 0.25],
  );
  t.same(
    [
      [1, 6],
      [0, 6],
    ].map((x) => distance(indicator('zero'), x)),
    [0, 2],
  );
  near(t, verify({ model: indicator('one'), x: [1, 6] }).checks.primalFeasibility.relative, 2 / (1 + 4 + 6e-7));
  refuses(t, () => verify({ model: indicator('one'), y: [[0, 0]] }), 'unsupported', /Indicator/);
});

t.test('Complements pairs a row with the bounds of a variable', async (t) => {
  const set = { type: 'Complements', dimension: 2 };
  const model = only(['f', 'x'], variables('f', 'x'), set, [undefined, variable('x'), between(0, 2)]);
  const points = [
    [3, 0],
    [0, 1],
    [-3, 2],
    [-0.5, 0],
    [0.25, 1],
    [3, 2],
  ];
  t.same(
    points.map((x) => distance(model, x)),
    [0, 0, 0, 0.5, 0.25, 2],
  );
  refuses(t, () => verify({ model, x: [0, 0], y: [] }), 'unsupported', /Complements/);
  const scaled = only(['x'], stack(affine({}), affine({ x: 2 })), set, [undefined, variable('x'), atLeast(0)]);
  refuses(t, () => verify({ model: scaled, x: [0] }), 'invalid_model', /must be one variable/);
});

t.test('an affine row on one variable is no bound to Complements', async (t) => {
  const model = only(
    ['f', 'x'],
    variables('f', 'x'),
    { type: 'Complements', dimension: 2 },
    [undefined, variable('x'), atLeast(0)],
    ['budget', affine({ x: 2 }), atMost(4)],
  );
  t.equal(distance(model, [-3, 2]), 3);
});

t.test('a fixed integer in a cone: z is the entry of the cone, and the rest is inferred', async (t) => {
  // min t with |a| ≤ t, at a = 2: the cone has the multiplier (1, −1), and a = 2 has 1.
  const cone = ['cone', variables('t', 'a'), { type: 'SecondOrderCone', dimension: 2 }];
  const integer = [undefined, variable('a'), { type: 'Integer' }];
  for (const constraints of [
    [cone, integer],
    [integer, cone],
  ]) {
    const request = {
      model: mof(['t', 'a'], 'min', variable('t'), constraints),
      x: [2, 2],
      options: { integers: 'fix' },
    };
    t.has(verify({ ...request, z: [1, -1] }), { verdict: 'accepted', objective: { dual: 2 }, inferred: 1 });
    t.equal(verify({ ...request, z: [1, 0] }).verdict, 'rejected');
    refuses(
      t,
      () => verify({ ...request, y: [] }),
      'invalid_candidate',
      /Integer constraint on "a".*that of constraint "cone"/,
    );
  }
});

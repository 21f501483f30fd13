// Scaling a function changes no verdict, even where its products are too small for a double.
import t from 'tap';
import { verify } from '#src/index.js';
import { near } from '../support/assertions.js';
import { affine, atLeast, atMost, mof, quadratic, stack, variable } from '../support/models.js';

const feasibility = (row, set, x) => verify({ model: mof(['a', 'b'], 'min', affine({}), [['row', row, set]]), x });

t.test('a row whose products underflow is judged like the same row scaled up', async (t) => {
  for (const size of [1, 1e-200, 1e-320, 5e-324]) {
    const violated = feasibility(affine({ a: size }), atMost(0), [1e-4, 0]);
    t.equal(violated.verdict, 'rejected', `${size} a ≤ 0`);
    near(t, violated.checks.primalFeasibility.relative, 1e-4);
    t.equal(feasibility(affine({ a: size }), atMost(0), [1e-7, 0]).verdict, 'accepted');
    t.equal(feasibility(affine({ a: size }), atMost(0), [-1e-4, 0]).verdict, 'accepted');
    t.equal(feasibility(quadratic([['a', 'b', size]]), atMost(0), [1e-130, 1e130]).verdict, 'rejected');
    const cone = [stack(affine({ a: size }), affine({ b: size })), { type: 'SecondOrderCone', dimension: 2 }];
    t.equal(feasibility(...cone, [0, 1e-4]).verdict, 'rejected');
    t.equal(feasibility(...cone, [1e-4, 1e-4]).verdict, 'accepted');
  }
});

t.test('so is a gradient', async (t) => {
  const model = mof(['a'], 'min', quadratic([['a', 'a', 5e-324]]));
  t.equal(verify({ model, x: [0.25], y: [] }).checks.stationarity.passed, false);
  t.equal(verify({ model, x: [0], y: [] }).checks.stationarity.passed, true);
});

t.test('and so is a ray', async (t) => {
  const direction = { x: [1, 1e-4], claim: 'dual_infeasible' };
  const blocked = mof(['a', 'b'], 'min', affine({ a: -1 }), [['row', affine({ b: 1e-320 }), atMost(0)]]);
  t.equal(verify({ model: blocked, ...direction }).verdict, 'rejected');
  const curved = mof(['a', 'b'], 'min', quadratic([['b', 'b', 1e-320]], { a: -1 }));
  t.equal(verify({ model: curved, ...direction }).verdict, 'rejected');

  // The residual 1e-324 is not 0, so the ray does not rule out every point.
  const rows = [
    ['never', affine({}), atLeast(1)],
    ['tiny', affine({ a: 1e-320 }), atLeast(0)],
  ];
  const farkas = verify({ model: mof(['a'], 'min', affine({}), rows), y: [1, 1e-4], claim: 'primal_infeasible' });
  t.type(farkas.radius, 'number');
});

t.test('a reported objective that is not finite never passes', async (t) => {
  const model = mof(['a'], 'min', affine({ a: 1 }), [['low', variable('a'), atLeast(1)]]);
  for (const objective of [Infinity, -Infinity, NaN]) {
    for (const options of [{}, { digits: 4 }, { measure: 'absolute' }, { tolerance: 1e300 }]) {
      for (const vectors of [{ x: [1] }, { x: [1], y: [1] }, { y: [1] }])
        t.equal(verify({ model, ...vectors, objective, options }).verdict, 'rejected');
    }
  }
});

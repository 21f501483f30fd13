// Minima, saddle points, and the points that the second-order conditions cannot tell apart.
import t from 'tap';
import { verify } from '#src/index.js';
import { near } from '../support/assertions.js';
import { nonlinear } from '../support/expressions.js';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const NAMES = ['a', 'b', 'c'];
const power = (u, exponent) => ['^', u, exponent];
const minus = (u) => ['-', u];

/** The verdict, or for an accepted point its kind of optimum, and the report. */
function judge(objective, rows, x, y, options) {
  const wrap = (f) => (Array.isArray(f) ? nonlinear(f) : f);
  const model = mof(
    NAMES,
    'min',
    wrap(objective),
    rows.map(([f, set]) => [undefined, wrap(f), set]),
  );
  const report = verify({ model, x: NAMES.map((_, j) => x[j] ?? 0), y, claim: 'locally_optimal', options });
  return { finding: report.optimality ?? report.verdict, ...report };
}

t.test('the stationary points of a³ − 3a and of a³', async (t) => {
  const cubic = ['-', power('a', 3), ['*', 3, 'a']];
  t.match(judge(cubic, [], [1], []), { finding: 'local', summary: /a local minimum/ });
  t.match(judge(cubic, [[variable('a'), atLeast(0)]], [1], []), { finding: 'global', summary: /a global minimum/ });
  t.match(judge(cubic, [], [-1], []), {
    finding: 'rejected',
    summary: /saddle point/,
    direction: [{ name: 'a', value: 1 }],
  });
  t.match(judge(power('a', 3), [], [0], []), {
    finding: 'inconclusive',
    summary: /first-order conditions hold.*about 0/,
  });
  t.match(judge(power('a', 3), [], [3e-5], []), { finding: 'inconclusive', summary: /Newton/ });
  t.match(judge(power('a', 3), [[variable('a'), atLeast(-1)]], [3e-5], []), {
    finding: 'inconclusive',
    summary: /Newton/,
  });

  const turned = verify({ model: mof(['a'], 'max', nonlinear(cubic)), x: [-1], y: [] });
  t.match(turned, { optimality: 'local', summary: /a local maximum/ });
  const global = verify({ model: mof(['a'], 'min', nonlinear(cubic)), x: [1], y: [], claim: 'optimal' });
  t.match(global, { verdict: 'inconclusive', summary: /operator "\^" in the objective.*"locally_optimal"/ });
});

t.test('only the curvature along the held rows counts, and theirs counts too', async (t) => {
  const circle = [['+', power('a', 2), power('b', 2), power('c', 2)], equalTo(1)];
  t.equal(judge(['sin', 'a'], [circle], [-1], [-Math.cos(1) / 2]).finding, 'local');
  const top = judge(['sin', 'a'], [circle], [1], [Math.cos(1) / 2]);
  t.equal(top.finding, 'rejected');
  t.notOk(
    top.direction.some(({ name }) => name === 'a'),
    'the direction is tangent to the sphere',
  );

  const hyperbolic = ['-', ['cosh', 'a'], ['cosh', 'b']];
  t.equal(judge(hyperbolic, [[affine({ a: 1, b: -2 }), equalTo(0)]], [], [0]).finding, 'local');
  const steep = judge(hyperbolic, [[affine({ a: 2, b: -1 }), equalTo(0)]], [], [0]);
  near(t, steep.direction[1].value, 0.5);
  near(t, steep.checks.curvature.relative, 3 / 5);
  const sliding = [[affine({ a: 1, b: -2, c: 1e-9 }), equalTo(0)]];
  t.equal(judge(hyperbolic, sliding, [], [0]).finding, 'rejected', 'a linear variable frees the row');
});

t.test('a nonconvex QP may be a local optimum, even where it is flat', async (t) => {
  const box = [[variable('a'), between(-1, 2)]];
  const concave = quadratic([
    ['a', 'a', -2],
    ['b', 'b', 2],
    ['b', 'c', -2],
    ['c', 'c', 2],
  ]);
  t.equal(judge(concave, box, [-1], []).finding, 'local');
  t.equal(judge(concave, box, [0], []).finding, 'rejected');
  t.equal(judge(['-', power(['-', 'b', 'c'], 2), power('a', 2)], box, [-1], []).finding, 'local');
  const report = verify({ model: mof(NAMES, 'min', concave, [[undefined, ...box[0]]]), x: [-1, 0, 0], y: [] });
  t.match(report, { claim: 'optimal', verdict: 'inconclusive', summary: /"locally_optimal".*"stationary"/ });
});

t.test('each guard leaves the verdict open, and says why', async (t) => {
  const open = (summary) => ({ finding: 'inconclusive', summary });
  t.match(judge(minus(power('a', 2)), [[variable('a'), atLeast(0)]], [], [0]), open(/no clear multiplier/));
  t.match(
    judge(minus(power('a', 4)), [[power('a', 2), atMost(1)]], [], [-1e-8], { tolerance: { curvature: 1e-9 } }),
    open(/small multipliers/),
  );
  t.match(judge(['sin', power('a', 4)], [[power('a', 2), atLeast(-1)]], [], [1e-8]), open(/small multipliers/));
  const cross = ['-', power(['-', 'a', 'b'], 2), power('a', 2)];
  t.match(judge(cross, [[['*', 'a', 'b'], equalTo(0)]], [1e-9, 1e-9], [0]), open(/gradient of constraint 0 vanishes/));
  // The parabolas touch, so the origin is the only feasible a and b.
  const parabolas = [1, -1].map((sign) => [['+', 'b', ['*', sign, power('a', 2)]], equalTo(0)]);
  t.match(judge(minus(power('a', 2)), parabolas, [], [0, 0]), open(/dependent/));
  const cone = [[variables('b', 'a'), { type: 'SecondOrderCone', dimension: 2 }]];
  t.match(judge(minus(power('a', 2)), cone, [], [[0, 0]]), open(/boundary of the cone/));
  t.equal(judge(minus(power('a', 2)), cone, [0, 1], [[0, 0]]).finding, 'rejected');
});

t.test('the tolerance is that of curvature, or else of convexity', async (t) => {
  const nearlyFlat = ['+', ['cosh', ['-', 'a', 'b']], ['*', 1e-4, ['cos', 'a']]];
  t.equal(judge(nearlyFlat, [], [], []).finding, 'rejected');
  for (const key of ['curvature', 'convexity'])
    t.equal(judge(nearlyFlat, [], [], [], { tolerance: { [key]: 1e-3 } }).finding, 'inconclusive');
});

t.test('on a graph c = g(a, b), the verdict is that of the objective with c put in', async (t) => {
  const random = seeded(1);
  const counts = { accepted: 0, rejected: 0 };
  for (let round = 0; round < rounds(600, 40); round++) {
    const [p, q, slope, y] = [random.vector(3), random.vector(3), random.vector(2), random.normal()];
    const form = ([aa, ab, bb]) => [
      '+',
      ['*', aa, ['cosh', 'a']],
      ['*', ab, ['sin', ['*', 'a', 'b']]],
      ['*', bb, ['cosh', 'b']],
      -aa - bb,
    ];
    const plane = ['-', 'c', ['+', ['*', slope[0], 'a'], ['*', slope[1], 'b']]];
    const [size, rowSize] = [0, 0].map(() => 10 ** random.integer(-6, 6));
    const objective = ['*', size, ['+', form(p), ['*', y, plane]]];
    const row = [['*', rowSize, ['-', plane, form(q)]], equalTo(0)];
    const [aa, ab, bb] = p.map((entry, k) => entry + y * q[k]);
    const expected = aa > 0 && aa * bb > ab * ab ? 'accepted' : 'rejected';
    counts[expected]++;
    t.equal(
      judge(objective, [row], [], round % 2 ? [(y * size) / rowSize] : undefined).verdict,
      expected,
      `round ${round}`,
    );
  }
  t.ok(counts.accepted > rounds(5, 1) && counts.rejected > rounds(5, 1));
});

// What a report holds beside its verdict.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, stack, variable } from '../support/models.js';
import { bowl, line, workshop } from '../support/problems.js';

t.test('the example in the manual has the figures that its table shows', async (t) => {
  const page = readFileSync(new URL('../../docs/checks.md', import.meta.url), 'utf8');
  const [, request, rest] = page.match(/### An example[^]*?```json([^`]+)```([^#]+)/);
  const report = verify(JSON.parse(request));
  const rows = [...rest.matchAll(/^\| `(\w+)` \| (\S+) \|.*\| (\S+) \|$/gm)];
  t.same(
    rows.map(([, name]) => name),
    Object.keys(report.checks),
  );
  for (const [, name, absolute, relative] of rows) {
    near(t, report.checks[name].absolute, Number(absolute), 1e-12);
    near(t, report.checks[name].relative, Number(relative), 1e-8);
  }
  t.has(report, { verdict: 'rejected', passingTolerance: 1e-5 });
});

t.test('no summary speaks of proof', async (t) => {
  const crossed = line('max', 1, [1, atLeast(5)], [1, atMost(3)]);
  const whole = mof(['x'], 'max', variable('x'), [
    ['cap', affine({ x: 1 }), atMost(3)],
    [undefined, variable('x'), { type: 'Integer' }],
  ]);
  const summaries = [
    ...['optimal', 'primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible'].flatMap((claim) => [
      { ...workshop, claim },
      { model: crossed, x: [1], y: [1, -1], claim },
      { model: line('max', 1, [1, atLeast(0)]), x: [1], y: [1], claim },
      { model: whole, x: [3], y: [-1], claim, options: { integers: 'relax' } },
    ]),
    { model: mof(['x'], 'min', quadratic([['x', 'x', -1]])), x: [0], y: [] },
  ].map((request) => verify(request).summary);
  t.same(
    summaries.filter((summary) => /\bpro(of|ve)/.test(summary)),
    [],
  );
});

t.test('largest holds the figures of one constraint, on a pass too', async (t) => {
  // The first row is missed by 100 in a million, and the second by 0.5 in 2.
  const model = mof(['a', 'b'], 'feasibility', undefined, [
    ['wide', affine({ a: 1 }), atLeast(1e6)],
    ['narrow', affine({ b: 1 }), atMost(1)],
  ]);
  const checkAt = (options) => verify({ model, x: [1e6 - 100, 1.5], options }).checks.primalFeasibility;
  for (const tolerance of [1e-6, 1])
    t.has(checkAt({ tolerance }), { absolute: 100, largest: { name: 'narrow', absolute: 0.5 } });
  t.has(checkAt({ tolerance: 200, measure: 'absolute' }), { passed: true, largest: { name: 'wide', absolute: 100 } });
  t.equal(verify(workshop).checks.primalFeasibility.largest, undefined);
});

t.test("a wrong sign is described in the sender's signs", async (t) => {
  const model = line('max', 1, [1, atLeast(0)]);
  t.match(verify({ model, x: [0], y: [-1] }).summary, 'a lower bound, must be ≥ 0 but is below it');
  t.match(verify({ model, x: [0], y: [1], convention: 'highs' }).summary, 'a lower bound, must be ≤ 0 but is above it');
});

t.test('a scalar row has its slack and its shadow price', async (t) => {
  const model = mof(['x'], 'max', variable('x'), [
    ['cap', affine({ x: 2 }, 1), atMost(7)],
    ['range', affine({ x: 1 }), between(2.5, 9)],
    ['broken', affine({ x: 1 }), equalTo(4)],
    ['vector', stack(affine({ x: 1 })), { type: 'Nonnegatives', dimension: 1 }],
  ]);
  const pairs = (request) =>
    verify({ model, ...request, options: { details: 'all' } }).constraints.map(({ slack, price }) => [slack, price]);
  const none = [undefined, undefined];
  t.strictSame(pairs({ x: [3], y: [-0.5, 0, 0, [0]] }), [[0, 0.5], [0.5, 0], [-1, 0], none]);
  t.strictSame(pairs({ x: [3] })[1], [0.5, undefined]);
  t.strictSame(pairs({ x: [3], claim: 'dual_infeasible' })[1], none);
});

t.test('normwise has one scale per check', async (t) => {
  const model = mof(['a', 'b'], 'min', affine({ a: 400, b: 1 }), [
    ['large', affine({ a: 1, b: 1 }), atLeast(999)],
    ['small', affine({ b: 2 }), atLeast(2)],
    ['idle', affine({ b: 1 }), atMost(1e9)],
  ]);
  const request = { model, x: [998.01, 0.99], y: [400, -0.02, 0], options: { measure: 'normwise' } };
  const { checks, measure, summary } = verify(request);
  // The idle singleton's bound stays out of the norms, and J'y is (400, 399.96).
  near(t, checks.primalFeasibility.relative, 0.02 / 1000, 1e-15);
  near(t, checks.dualCone.relative, 0.02 / 401, 1e-15);
  near(t, checks.stationarity.relative, 398.96 / 401);
  t.match([measure, summary], ['normwise', /relative 2e-5, normwise tolerance/]);
  const options = { measure: 'normwise', tolerance: 1e-4 };
  t.match(verify({ model, x: request.x, options }), { verdict: 'accepted', summary: /normwise/ });
  t.equal(verify({ model, x: request.x, options: { tolerance: 1e-4 } }).verdict, 'rejected');

  // For x² ≤ 99 at x = 10, J x is 200.
  const disc = mof(['x'], 'feasibility', undefined, [['disc', quadratic([['x', 'x', 2]]), atMost(99)]]);
  near(t, verify({ model: disc, x: [10], options }).checks.primalFeasibility.relative, 1 / 201);
});

t.test('the DIMACS errors', async (t) => {
  // min 3 x with [[x, 2], [2, x]] PSD. At x = 1.5 its eigenvalues are −0.5 and 3.5, and those of Y are −0.25 and 2.25.
  const rows = stack(affine({ x: 1 }), affine({}, 2), affine({ x: 1 }));
  const model = mof(['x'], 'min', affine({ x: 3 }), [
    ['block', rows, { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 }],
  ]);
  const options = { dimacs: true };
  const { dimacs } = verify({ model, x: [1.5], y: [[1, -1.25, 1]], options });
  [1 / 4, 0.25 / 4, 0, 0.5 / 3, (4.5 - 5) / 10.5, (3 - 5) / 10.5].forEach((error, k) => near(t, dimacs[k], error));
  t.strictSame(verify({ model, x: [3], options }).dimacs, [null, null, 0, 0, null, null]);
  // [[x, −1], [1, x]] at x = 1 has a definite symmetric part, and a skew part of norm √2.
  const entries = stack(affine({ x: 1 }), affine({}, 1), affine({}, -1), affine({ x: 1 }));
  const skew = mof(['x'], 'min', affine({ x: 3 }), [
    ['block', entries, { type: 'PositiveSemidefiniteConeSquare', side_dimension: 2 }],
  ]);
  near(t, verify({ model: skew, x: [1], options }).dimacs[3], Math.SQRT2 / 2);
  const curved = verify({ ...bowl, options });
  t.same([curved.dimacs, curved.warnings.map(({ code }) => code)], [undefined, ['dimacs_undefined']]);
});

t.test('a refusal that an option would lift says so in a field, and the option does', async (t) => {
  const whole = mof(['x'], 'min', variable('x'), [[undefined, variable('x'), { type: 'ZeroOne' }]]);
  for (const [request, count] of [
    [{ model: whole, x: [0], y: [] }, 2],
    [{ model: workshop.model, x: { a: 2 } }, 1],
    [{ ...workshop, y: { press: -1.5, labour: -1 } }, 1],
  ]) {
    const { remedies } = t.throws(() => verify(request), { name: 'Problem' });
    t.same(
      remedies.map(({ options }) => verify({ ...request, options }).verdict),
      Array(count).fill('accepted'),
    );
  }
  refuses(t, () => verify({ model: whole }), 'invalid_candidate', /nothing to check/, { reason: 'no_candidate' });
});

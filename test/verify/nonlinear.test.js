// The first-order checks on models with expressions.
import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { nonlinear } from '../support/expressions.js';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, variable, variables } from '../support/models.js';
import { slow } from '../support/rounds.js';

const minimize = (objective, constraints = [], names = ['a', 'b']) =>
  mof(names, 'min', nonlinear(objective), constraints);
const withRow = (row, set) => mof(['a', 'b'], 'feasibility', undefined, [['row', nonlinear(row), set]]);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const square = (u) => ['^', u, 2];

/** Minimize exp(a) + exp(b) subject to log(a) + log(b) ≥ 0. The optimum is 2e, at (1, 1) with the multiplier e. */
const MEAN = minimize(
  ['+', ['exp', 'a'], ['exp', 'b']],
  [['mean', nonlinear(['+', ['log', 'a'], ['log', 'b']]), atLeast(0)]],
);

t.test('each claim has its checks', async (t) => {
  const first = ['primalFeasibility', 'dualCone', 'stationarity', 'complementarity'];
  for (const [claim, further, optimality] of [
    ['stationary', [], undefined],
    ['locally_optimal', ['gap', 'curvature'], 'global'],
    ['optimal', ['gap', 'convexity'], 'global'],
  ]) {
    const report = verify({ model: MEAN, x: [1, 1], y: [Math.E], claim });
    t.strictSame(
      [report.verdict, report.optimality, Object.keys(report.checks)],
      ['accepted', optimality, [...first, ...further]],
    );
    near(t, report.objective.dual, 2 * Math.E);
  }
  t.notMatch(verify({ model: MEAN, x: [1, 1], y: [Math.E], claim: 'stationary' }).summary, /optim/);
  t.equal(verify({ model: MEAN, x: [1, 1], y: [Math.E] }).claim, 'locally_optimal');
  t.equal(verify({ model: MEAN, x: [1, 1] }).claim, 'primal_feasible');
  for (const claim of ['dual_feasible', 'primal_infeasible', 'dual_infeasible'])
    refuses(t, () => verify({ model: MEAN, x: [1, 1], y: [1], claim }), 'unsupported', /expressions.*"mean"/);
});

t.test('a quadratic written as an expression has the same figures', async (t) => {
  const [x, y] = [[0.7, -1.2], [0.3]];
  const asTerms = mof(['a', 'b'], 'max', quadratic([['a', 'b', 3]], { a: 2 }, 5), [
    ['row', quadratic([['a', 'a', 4]], { b: 1 }), atLeast(1)],
  ]);
  const asExpressions = mof(['a', 'b'], 'max', nonlinear(['+', ['*', 3, 'a', 'b'], ['*', 2, 'a'], 5]), [
    ['row', nonlinear(['+', ['*', 2, square('a')], 'b']), atLeast(1)],
  ]);
  const [one, other] = [asTerms, asExpressions].map((model) => verify({ model, x, y, claim: 'optimal' }));
  for (const side of ['primal', 'dual']) near(t, other.objective[side], one.objective[side]);
  for (const check of ['primalFeasibility', 'stationarity', 'complementarity', 'gap'])
    near(t, other.checks[check].absolute, one.checks[check].absolute);
  near(t, other.checks.stationarity.relative, one.checks.stationarity.relative, 1e-12);
});

t.test('a constant excuses a violation only if the tangent can be trusted', async (t) => {
  const steep = { model: withRow(['log', ['-', 'a', 1]], atLeast(0)), x: [1 + 1e-8, 0] };
  for (const measure of ['relative', 'normwise'])
    t.equal(verify({ ...steep, options: { measure } }).verdict, 'rejected');
  const steepObjective = { model: minimize(['log', ['-', 'a', 1]]), x: [1 + 2 ** -52, 0] };
  t.equal(verify({ ...steepObjective, objective: -35.9 }).verdict, 'rejected');
  t.equal(verify({ ...steepObjective, objective: -52 * Math.LN2 }).verdict, 'accepted');
  const smooth = verify({ model: withRow(square('a'), atLeast(1e8)), x: [1e4 - 1e-4, 0] });
  t.equal(smooth.verdict, 'accepted');
  near(t, smooth.checks.primalFeasibility.relative * 1e8, 1, 1e-6);

  const cone = {
    type: 'VectorNonlinearFunction',
    rows: [{ type: 'log', args: [{ type: '-', args: ['a', 1] }] }, 'b'],
    node_list: [],
  };
  const inCone = mof(['a', 'b'], 'feasibility', undefined, [['cone', cone, { type: 'SecondOrderCone', dimension: 2 }]]);
  t.equal(verify({ model: inCone, x: [1 + 1e-9, 0] }).verdict, 'rejected');
  t.equal(verify({ model: inCone, x: [2, 1e-8] }).verdict, 'accepted');
});

t.test('second derivatives count in the scales where the first are small', async (t) => {
  const product = ['sin', ['*', 'a', 'b']];
  t.equal(verify({ model: withRow(product, equalTo(0)), x: [1e-4, 1e-4] }).verdict, 'accepted');
  t.equal(verify({ model: withRow(['*', 1e-12, product], equalTo(0)), x: [0.1, 0.1] }).verdict, 'rejected');
  const claim = { y: [], claim: 'stationary' };
  t.equal(verify({ model: minimize(['cosh', 'a']), x: [1e-8, 0], ...claim }).verdict, 'accepted');
  t.equal(verify({ model: minimize(['*', 1e-12, ['cosh', 'a']]), x: [1, 0], ...claim }).verdict, 'rejected');
});

t.test('an undefined value is rejected by name', async (t) => {
  const report = verify({ model: withRow(['max', 1, ['*', 0, ['log', 'a']]], atLeast(0)), x: [-2, 0], y: [0] });
  t.match(report, { verdict: 'rejected', summary: /constraint "row" is undefined.*"log" of -2/ });
  t.match(verify({ model: minimize(['sqrt', 'a']), x: [-1, 0], claim: 'stationary' }), {
    verdict: 'rejected',
    summary: /objective.*"sqrt"/,
  });
  const guarded = withRow(['ifelse', ['>', 'a', 0], ['log', 'a'], 1], atLeast(0));
  t.equal(verify({ model: guarded, x: [-2, 0] }).verdict, 'accepted');
});

t.test('rounding that could sway a check leaves it open', async (t) => {
  const noise = ['*', 1e20, ['-', ['sin', 'a'], ['cos', ['-', Math.PI / 2, 'a']]]];
  for (const request of [{ model: withRow(noise, atMost(0)) }, { model: minimize(noise), objective: 0 }]) {
    const report = verify({ ...request, x: [0.5, 0] });
    t.strictSame([report.verdict, codesOf(report)], ['inconclusive', ['precision_limited']]);
  }
  t.equal(verify({ model: withRow(noise, atMost(1e9)), x: [0.5, 0] }).verdict, 'accepted');
  t.equal(verify({ model: withRow(noise, atMost(-1e9)), x: [0.5, 0] }).verdict, 'rejected');
});

t.test('at a kink, gradients settle nothing', async (t) => {
  const judged = (model, x, y = []) => {
    const report = verify({ model, x, y, claim: 'stationary' });
    return [report.verdict, codesOf(report)];
  };
  t.strictSame(judged(minimize(['-', ['abs', 'a']]), [0, 0]), ['inconclusive', ['not_smooth']]);
  t.strictSame(judged(minimize(['abs', 'a']), [1e-7, 0]), ['inconclusive', ['not_smooth']]);
  t.strictSame(judged(minimize(['abs', 'a']), [1e-3, 0]), ['rejected', []]);
  t.strictSame(
    judged(minimize(['abs', 'a']), [0, 0]),
    ['accepted', ['not_smooth']],
    'a subgradient of a convex function',
  );
  t.strictSame(judged(minimize(['-', ['sqrt', 'a']]), [0, 0]), ['inconclusive', ['not_smooth']]);
  t.strictSame(judged(minimize(['abs', 'a'], [['low', variable('b'), atLeast(1)]]), [0, 0], [0])[0], 'rejected');
  const idle = minimize(square('b'), [['idle', nonlinear(['sqrt', 'a']), atMost(1)]]);
  t.strictSame(judged(idle, [0, 0], [0]), ['accepted', []]);
  const fixed = minimize(['+', square('b'), ['sqrt', 'a']], [['fix', variable('a'), equalTo(0)]]);
  t.strictSame(judged(fixed, [0, 0]), ['accepted', []]);
});

t.test('integers are rounded, and parameters have their values, inside expressions', async (t) => {
  const leak = mof(['a', 'b'], 'feasibility', undefined, [
    ['leak', nonlinear(['-', ['exp', 'a'], ['*', 1e8, 'b']]), atMost(1)],
    ['binary', variable('b'), { type: 'ZeroOne' }],
  ]);
  t.match(verify({ model: leak, x: [1, 1e-7] }), {
    verdict: 'rejected',
    checks: { roundedFeasibility: { passed: false } },
  });
  t.equal(verify({ model: leak, x: [0, 1e-7] }).verdict, 'accepted');
  const shifted = minimize(['cosh', ['-', 'a', 'b']], [['shift', variable('b'), { type: 'Parameter', value: 3 }]]);
  t.equal(verify({ model: shifted, x: { a: 3 }, y: [] }).verdict, 'accepted');
  t.equal(verify({ model: shifted, x: { a: 2 }, y: [] }).verdict, 'rejected');
});

t.test('mistakes of sign, scale and printing are diagnosed', async (t) => {
  const codes = (y) => verify({ model: MEAN, x: [1, 1], y }).diagnoses.map(({ code }) => code);
  t.equal(codes([-Math.E])[0], 'dual_sign');
  t.equal(codes([Math.E / 100])[0], 'dual_scale');
  const printed = { model: minimize(['-', ['exp', 'a'], ['*', 3, 'a']]), x: [1.0986, 0], y: [] };
  t.match(verify(printed), { verdict: 'rejected', diagnoses: [{ code: 'rounded_answer' }] });
  t.equal(verify({ ...printed, options: { digits: 5 } }).verdict, 'accepted');
});

t.test('multipliers are estimated from x alone', async (t) => {
  const options = { multipliers: 'estimate', details: 'all' };
  for (const request of [
    { claim: 'stationary', options: { details: 'all' } },
    { claim: 'optimal', options },
    { options },
  ]) {
    const report = verify({ model: MEAN, x: [1, 1], ...request });
    t.strictSame([report.verdict, codesOf(report)], ['accepted', ['multipliers_estimated']]);
    near(t, report.constraints[0].multiplier, Math.E, 1e-8);
    t.equal(verify({ model: MEAN, x: [2, 0.5], ...request }).verdict, 'rejected');
  }

  // With no exact multiplier, the fit minimizes ((1 − y) / 2)² + (0.5 y / 2)², whose least is at y = 0.8.
  const slack = mof(['a'], 'min', affine({ a: 1 }), [['low', variable('a'), atLeast(0)]]);
  near(t, verify({ model: slack, x: [0.5], options }).constraints[0].multiplier, 0.8, 1e-6);

  // Three rows meet at (1, 1), and the shortest fit without signs is negative on one of them.
  const degenerate = mof(['a', 'b'], 'max', affine({ a: 1 }), [
    ['first', affine({ a: 1 }), between(0, 1)],
    ['sum', affine({ a: 1, b: 1 }), atMost(2)],
    ['second', variable('b'), atMost(1)],
  ]);
  t.match(verify({ model: degenerate, x: [1, 1], options }), {
    verdict: 'accepted',
    claim: 'optimal',
    optimality: 'global',
  });
  t.equal(verify({ model: degenerate, x: [0, 1], options }).verdict, 'rejected');
  t.strictSame(codesOf(verify({ model: degenerate, x: [1, 1], y: [7, 7, 7], options: { multipliers: 'estimate' } })), [
    'unused_vector',
    'multipliers_estimated',
  ]);
  refuses(t, () => verify({ model: degenerate, x: [1, 1], claim: 'optimal' }), 'invalid_candidate', /"estimate"/);

  const coned = minimize(square(['-', 'a', 1]), [
    ['cone', variables('a', 'b'), { type: 'SecondOrderCone', dimension: 2 }],
  ]);
  t.equal(verify({ model: coned, x: [1, 0], options }).verdict, 'accepted');
  refuses(t, () => verify({ model: coned, x: [1, 1], options }), 'unsupported', /"cone".*Give y/);
});

t.test('a dense Hessian does not stop a first-order check', slow(), async (t) => {
  const names = Array.from({ length: 20_000 }, (_, j) => `v${j}`);
  const model = minimize(['-', ['cos', ['+', ...names]]], [], names);
  const request = { model, x: names.map(() => 0), y: [] };
  t.equal(verify({ ...request, claim: 'stationary' }).verdict, 'accepted');
  t.match(verify(request), { verdict: 'inconclusive', summary: /too dense/ });
});

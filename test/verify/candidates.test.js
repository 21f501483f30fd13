import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, equalTo, mof, quadratic, stack, variable, variables } from '../support/models.js';
import { block, bowl, line, workshop } from '../support/problems.js';

const accepted = (t, request, fields = {}) => t.has(verify(request), { verdict: 'accepted', ...fields });
const badCandidate = (t, request, detail, pointer) =>
  refuses(t, () => verify(request), 'invalid_candidate', detail, { pointer });
const withConstraints = (model, ...more) => ({
  ...model,
  constraints: [...model.constraints, ...mof([], 'min', undefined, more).constraints],
});

t.test('x and y in each layout', async (t) => {
  accepted(t, { ...workshop, x: { b: 6, a: 2 }, y: { labour: -1, press: -1.5, lathe: 0 } }, { inferred: 2 });
  accepted(t, { ...workshop, x: Float64Array.of(2, 6), y: [0, -1.5, -1, null, 0] }, { inferred: 1 });
  accepted(t, { ...block, y: block.y[0] });
  accepted(t, { ...block, y: { block: block.y[0] } });
  accepted(t, { ...workshop, y: { press: -1.5, labour: -1 }, options: { missing: 'zero' } });
  accepted(t, { model: workshop.model, x: { b: 1 }, options: { missing: 'zero' } }, { objective: { primal: 5 } });
});

t.test('names of built-in properties are ordinary', async (t) => {
  const model = mof(['__proto__', 'toString'], 'min', variable('__proto__'), [
    ['constructor', affine({ ['__proto__']: 1 }), atLeast(1)],
  ]);
  accepted(t, { model, x: JSON.parse('{"__proto__": 1, "toString": 0}'), y: { constructor: 1 } });
  badCandidate(t, { model, x: JSON.parse('{"__proto__": 1}') }, /"toString"/, '/x');
});

t.test('a candidate that does not fit is refused at its place', async (t) => {
  badCandidate(t, { ...workshop, x: [2] }, /1 entry.*2 variables/, '/x');
  badCandidate(t, { ...workshop, x: [2, '6'] }, /"b" must be a number, got the string "6"/, '/x/1');
  badCandidate(t, { ...workshop, x: { a: 2, b: 6, 'c/d': 0 } }, /"c\/d"/, '/x/c~1d');
  badCandidate(t, { ...workshop, x: 2 }, /array/, '/x');
  badCandidate(t, { ...workshop, y: 'none' }, /array/, '/y');
  badCandidate(t, { ...workshop, y: [0, -1.5] }, /2 entries.*5 rows/, '/y');
  badCandidate(t, { ...workshop, y: [0, 0, 0, 0, 0, 0] }, /6 entries/, '/y');
  badCandidate(t, { ...workshop, y: [0, true, 0] }, /"press"/, '/y/1');
  badCandidate(t, { ...workshop, y: { press: -1.5 } }, /"lathe" and constraint "labour"/, '/y');
  badCandidate(t, { ...workshop, y: { oven: 1 } }, /"oven"/, '/y/oven');
  badCandidate(t, { ...workshop, objective: '36' }, /string/, '/objective');
  badCandidate(t, { ...block, y: [[1, 2, 3]] }, /"block" must be an array of 6/, '/y/0');
  badCandidate(t, { ...block, y: [[1, 2, 4, 3, 6, 'nine']] }, /"nine"/, '/y/0/5');
  badCandidate(t, { model: workshop.model }, /nothing to check/, '/x');
  badCandidate(t, { model: workshop.model, x: workshop.x, claim: 'optimal' }, /needs y/, '/y');
  badCandidate(t, { model: bowl.model, y: bowl.y }, /needs x on a quadratic model/, '/x');
});

t.test('only looking up a repeated name is an error', async (t) => {
  const model = withConstraints(line('min', 1, [1, atLeast(1)]), ['c0', affine({ x: 1 }), atMost(5)]);
  accepted(t, { model, x: [1], y: [1, 0] });
  badCandidate(t, { model, x: [1], y: { c0: 1 } }, /several constraints/, '/y/c0');
});

t.test('an array that reads two ways is refused', async (t) => {
  const bounds = [...'abc'].map((name) => [undefined, variable(name), atMost(1)]);
  const model = mof([...'abc'], 'min', affine({}), [
    [undefined, variables('a', 'b'), { type: 'Nonnegatives', dimension: 2 }],
    ...bounds,
  ]);
  badCandidate(
    t,
    { model, x: [0, 0, 0], y: [null, null, -1] },
    /one entry per constraint or as one entry per row/,
    '/y',
  );
});

t.test('an inferred value goes to the tightest bound on the side of its sign', async (t) => {
  const bounds = [atLeast(0), atLeast(2), atMost(9), atMost(7)].map((set) => [undefined, variable('x'), set]);
  const multipliers = (cost, x) => {
    const report = verify({
      model: mof(['x'], 'min', affine({ x: cost }), bounds),
      x: [x],
      y: [],
      options: { details: 'all' },
    });
    t.has(report, { verdict: 'accepted', inferred: 4 });
    return report.constraints.map(({ multiplier }) => multiplier);
  };
  t.same(multipliers(3, 2), [0, 3, 0, 0]);
  t.same(multipliers(-3, 7), [0, 0, 0, -3]);
  const unbounded = verify({ model: mof(['x'], 'min', affine({ x: -3 }), bounds.slice(0, 2)), x: [2], y: [] });
  t.has(unbounded.checks.stationarity, { passed: false, absolute: 3 });
});

t.test('an inferred cone takes W⁻¹ times what is left, and must be the only one left out', async (t) => {
  const names = block.model.variables.map(({ name }) => name);
  const model = { ...block.model, constraints: [{ ...block.model.constraints[0], function: variables(...names) }] };
  const report = verify({ model, x: block.x, y: [null], options: { details: 'all' } });
  t.has(report, { verdict: 'accepted', inferred: 1 });
  t.same(report.constraints[0].multiplier, block.y[0]);
  accepted(t, { model, x: block.x, z: block.y[0] }, { inferred: 0 });

  const bounded = withConstraints(model, ['cap', variable('x11'), atMost(5)]);
  badCandidate(
    t,
    { model: bounded, x: block.x, y: [] },
    /"x11" is in both constraint "block" and constraint "cap"/,
    '/y',
  );
  accepted(t, { model: bounded, x: block.x, y: { cap: 0 } });
  const twice = mof(['a'], 'min', affine({}), [
    ['cone', variables('a', 'a'), { type: 'SecondOrderCone', dimension: 2 }],
  ]);
  badCandidate(t, { model: twice, x: [0], y: [] }, /twice in constraint "cone"/, '/y');
});

t.test('z is checked, not inferred', async (t) => {
  const model = mof(['a', 'b'], 'min', affine({ a: 1, b: 3 }), [
    ['sum', affine({ a: 1, b: 1 }), equalTo(1)],
    [undefined, variable('a'), atLeast(0)],
    [undefined, variable('b'), atLeast(0)],
  ]);
  const request = { model, x: [1, 0], y: [1] };
  accepted(t, { ...request, z: [0, 2] }, { inferred: 0 });
  accepted(t, { ...request, z: { a: 0 } }, { inferred: 1 });
  t.has(verify({ ...request, z: [0, 1.5] }).checks.stationarity.worst, [{ name: 'b', absolute: 0.5 }]);
  t.has(verify({ ...request, z: [-4, 2] }).checks.stationarity.worst, [{ name: 'a', absolute: 4 }]);
  accepted(t, { ...request, y: [1, 0, 2], z: [0, 2] }, { warnings: [{ code: 'unused_vector', pointer: '/z' }] });
});

t.test("conventions turn a solver's signs into MathOptInterface's", async (t) => {
  const infeasible = line('max', 1, [1, atLeast(2)], [1, atMost(1)]);
  const raySign = { moi: 1, highs: 1, cplex: 1, glpk: 1, gurobi: -1, mosek: -1 };
  for (const [convention, sign] of Object.entries(raySign)) {
    t.equal(
      verify({ ...workshop, y: [0, 1.5, 1], convention }).verdict,
      convention === 'moi' ? 'rejected' : 'accepted',
    );
    accepted(t, { ...bowl, convention });
    accepted(t, { model: infeasible, y: [sign, -sign], claim: 'primal_infeasible', convention });
  }
});

t.test('start values are the candidate when there is no other', async (t) => {
  const model = structuredClone(workshop.model);
  model.variables.forEach((entry, j) => (entry.primal_start = workshop.x[j]));
  accepted(t, { model }, { claim: 'primal_feasible' });
  model.constraints.slice(0, 3).forEach((entry, i) => (entry.dual_start = workshop.y[i]));
  accepted(t, { model }, { claim: 'optimal', inferred: 2 });
  t.equal(verify({ model, x: [9, 9] }).verdict, 'rejected');
  delete model.variables[1].primal_start;
  badCandidate(t, { model }, /primal_start has no value for "b"/, '/model/variables/1');
});

t.test('a solution file stands alone', async (t) => {
  refuses(t, () => verify({ ...workshop, solution: { text: 'a 2' } }), 'invalid_request', /either the file or x/, {
    pointer: '/x',
  });
});

t.test('a parameter has its value and no stationarity row', async (t) => {
  // min p·x + p with x ≥ p, for p = 2: x = 2 and y = 2.
  const objective = {
    type: 'ScalarQuadraticFunction',
    constant: 0,
    affine_terms: [{ coefficient: 1, variable: 'p' }],
    quadratic_terms: [{ coefficient: 1, variable_1: 'p', variable_2: 'x' }],
  };
  const model = mof(['x', 'p'], 'min', objective, [
    ['floor', stack(affine({ x: 1, p: -1 })), { type: 'Nonnegatives', dimension: 1 }],
    ['given', variable('p'), { type: 'Parameter', value: 2 }],
  ]);
  accepted(t, { model, x: [2, 2], y: [2] }, { objective: { primal: 6, dual: 6 }, inferred: 0 });
  accepted(t, { model, x: { x: 2 }, y: { floor: [2], given: 5 } }, { warnings: [{ code: 'unused_vector' }] });
  near(t, verify({ model, y: [2] }).objective.dual, 6);
  t.ok(verify({ model, x: [2, 2], y: [2] }).checks.convexity.passed, 'p·x is quadratic as written, and p is left out');
  const other = verify({ model, x: [1, 1] }).checks.primalFeasibility.worst;
  t.same(other.map(({ name, absolute }) => [name, absolute]).sort(), [
    ['floor', 1],
    ['given', 1],
  ]);
});

const parameterAt = (value) => ['given', variable('p'), { type: 'Parameter', value }];

t.test('the multiplier of a bound on a parameter may be left out, but not that of its place in a cone', async (t) => {
  const least = (...constraints) => mof(['x', 'p'], 'min', variable('x'), [...constraints, parameterAt(2)]);
  const signs = least([undefined, variables('p', 'x'), { type: 'Nonnegatives', dimension: 2 }]);
  accepted(t, { model: signs, x: [0, 2], y: [] }, { objective: { dual: 0 } });
  t.equal(verify({ model: signs, x: [0, null] }).verdict, 'rejected');

  const above = least([undefined, variable('p'), atLeast(3)]);
  t.has(verify({ model: above, x: [0, 2] }).checks.primalFeasibility.worst, [{ name: 'bound on p', absolute: 1 }]);
  accepted(t, { model: above, y: [1], claim: 'primal_infeasible' });

  const whole = least([undefined, variable('x'), atLeast(0)], [undefined, variable('p'), { type: 'Integer' }]);
  accepted(t, { model: whole, x: [0, 2], y: [], options: { integers: 'fix' } });

  // |x| ≤ p has the multiplier (1, 1) at x = −2.
  const ball = least(['ball', variables('p', 'x'), { type: 'SecondOrderCone', dimension: 2 }]);
  accepted(t, { model: ball, x: [-2, 2], y: [[1, null]] }, { objective: { dual: -2 } });
  badCandidate(t, { model: ball, x: [-2, 2], y: [] }, /parameter "p".*"ball"/, '/y');
});

t.test('a coefficient that a parameter cancels sets no scale, and one that it makes tiny does', async (t) => {
  const nearly = 0.1 + 0.2;
  const cancelling = quadratic([['p', 'x', -1]], { x: 0.3 });
  accepted(t, { model: mof(['x', 'p'], 'min', cancelling, [parameterAt(nearly)]), x: { x: 1 }, y: [] });
  const row = mof(['x', 'p'], 'feasibility', undefined, [['row', cancelling, atLeast(0)], parameterAt(nearly)]);
  accepted(t, { model: row, x: { x: 1 } });
  const tiny = mof(['x', 'p'], 'min', quadratic([['p', 'x', 1]]), [parameterAt(1e-9)]);
  t.equal(verify({ model: tiny, x: { x: 1 }, y: [] }).verdict, 'rejected');
});

t.test('a summary tells what the user gave from what was inferred', async (t) => {
  const model = mof(['a', 'b'], 'min', affine({ a: 1, b: 2 }), [
    ['sum', affine({ a: 1, b: 1 }), atLeast(1)],
    [undefined, variables('a', 'b'), { type: 'Nonnegatives', dimension: 2 }],
  ]);
  const summary = (candidate) => verify({ model, x: [1, 0], y: [1], ...candidate }).summary;
  t.match(summary({ y: [2] }), /"a", whose reduced cost needs an upper bound/);
  t.match(summary({ z: [0, -1] }), /"b", whose entry of z needs an upper bound/);
  t.match(summary({ z: [0, 3] }), /fails at variable "b" by 2/);
  t.match(summary({ x: [0, 1] }), /slack and an inferred multiplier/);
  t.match(summary({ x: [0, 1], z: [0, 1] }), /slack and a multiplier/);
  badCandidate(t, { model, y: [] }, /must reach constraint "sum"/, '/y');
});

t.test('an unused z is named as z', async (t) => {
  const { warnings } = verify({ model: workshop.model, x: workshop.x, z: [NaN, 0], claim: 'primal_feasible' });
  t.same(
    warnings.map(({ pointer }) => pointer),
    ['/z'],
  );
});

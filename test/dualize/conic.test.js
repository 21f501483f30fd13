import t from 'tap';
import { near } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof, stack, variable, variables } from '../support/models.js';
import { byHand, dualOf, judgeInDual } from './support.js';

const production = (sense) =>
  mof(['x', 'z'], sense, affine({ x: 3, z: 2 }, 7), [
    ['demand', affine({ x: 1, z: 1 }), atLeast(4)],
    ['budget', affine({ x: 2, z: 5 }, 1), atMost(21)],
    [undefined, variable('x'), atLeast(0)],
  ]);

t.test('a minimization', async (t) => {
  const { dual, map, warnings } = dualOf(production('min'));
  t.same(byHand(dual), [
    'max 4 y_demand + 20 y_budget + 7',
    '-y_demand - 2 y_budget - y_x_lower = -3',
    '-y_demand - 5 y_budget = -2',
    'y_demand ≥ 0',
    'y_budget ≤ 0',
    'y_x_lower ≥ 0',
  ]);
  t.same(map, {
    variables: [0, 1, 2].map((constraint) => ({ role: 'multiplier', constraint, row: 0 })),
    constraints: [
      ...['x', 'z'].map((name) => ({ role: 'stationarity', variables: [name] })),
      ...[0, 1, 2].map((constraint) => ({ role: 'dualCone', constraint })),
    ],
  });
  t.same(warnings, []);
});

t.test('a maximization keeps the signs of the multipliers', async (t) => {
  t.same(byHand(dualOf(production('max')).dual), [
    'min -4 y_demand - 20 y_budget + 7',
    '-y_demand - 2 y_budget - y_x_lower = 3',
    '-y_demand - 5 y_budget = 2',
    'y_demand ≥ 0',
    'y_budget ≤ 0',
    'y_x_lower ≥ 0',
  ]);
});

t.test('a feasibility problem has a homogeneous maximization as its dual', async (t) => {
  const model = mof(['x', 'unused'], 'feasibility', undefined, [['c', affine({ x: 2 }), equalTo(6)]]);
  t.same(byHand(dualOf(model).dual), ['max 6 y_c', '-2 y_c = 0', '0 = 0']);
});

t.test('two different bounds get two multipliers, equal bounds one, and a free row one that is 0', async (t) => {
  const box = { type: 'HyperRectangle', lower: [1, 2, -1e30], upper: [5, 2, 1e30] };
  const rows = stack(affine({ x: 1 }), affine({ x: 2 }), affine({ x: 3 }));
  const { dual, map } = dualOf(mof(['x'], 'min', affine({ x: 1 }), [['b', rows, box]]));
  t.same(byHand(dual), [
    'max y_b_0_lower + 5 y_b_0_upper + 2 y_b_1',
    '-y_b_0_lower - y_b_0_upper - 2 y_b_1 - 3 y_b_2 = -1',
    'y_b_0_lower ≥ 0',
    'y_b_0_upper ≤ 0',
    'y_b_2 = 0',
  ]);
  t.same(
    map.variables.map(({ role, row }) => `${role} ${row}`),
    ['lower 0', 'upper 0', 'multiplier 1', 'multiplier 2'],
  );
});

t.test('a cost of 1e20 or more is not taken for a missing bound', async (t) => {
  const model = mof(['x'], 'min', affine({ x: 1e25 }), [['c', variable('x'), atLeast(1)]]);
  t.equal(byHand(dualOf(model).dual)[1], '-y_c + 1e+25 = 0');
});

t.test('an off-diagonal entry of a triangle counts twice', async (t) => {
  const matrix = stack(affine({ x: 1 }), affine({ z: 3 }, 1), affine({ x: 1 }));
  const set = { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 };
  t.same(byHand(dualOf(mof(['x', 'z'], 'min', affine({ x: 1, z: 5 }), [['m', matrix, set]])).dual), [
    'max -2 y_m_1',
    '-y_m_0 - y_m_2 = -1',
    '-6 y_m_1 = -5',
    '(y_m_0, y_m_1, y_m_2) in PositiveSemidefiniteConeTriangle',
  ]);
});

// Minimize a − b with [1, b; a, 1] symmetric and PSD. The optimum is 0, and stationarity forces Y21 = 1 and Y12 = −1.
const skewed = (type) =>
  mof(['a', 'b'], 'min', affine({ a: 1, b: -1 }), [
    ['m', stack(affine({}, 1), affine({ a: 1 }), affine({ b: 1 }), affine({}, 1)), { type, side_dimension: 2 }],
  ]);

t.test('the multiplier of a square PSD constraint has a free skew part', async (t) => {
  const reply = dualOf(skewed('PositiveSemidefiniteConeSquare'));
  t.equal(byHand(reply.dual).at(-1), '(y_m_0, 0.5 y_m_1 + 0.5 y_m_2, y_m_3) in PositiveSemidefiniteConeTriangle');
  t.same(reply.map.constraints.at(-1), { role: 'dualCone', constraint: 0 });
  const report = judgeInDual(reply, { y: [[0, 1, -1, 0]] });
  t.equal(report.verdict, 'accepted');
  near(t, report.objective.primal, 0);
});

t.test('the multiplier of a constraint with a free skew part is symmetric', async (t) => {
  const reply = dualOf(skewed('DualPositiveSemidefiniteConeSquare'));
  t.equal(byHand(reply.dual).at(-1), '(y_m_0, y_m_1, y_m_2, y_m_3) in PositiveSemidefiniteConeSquare');
  t.equal(judgeInDual(reply, { y: [[0, 1, -1, 0]] }).verdict, 'rejected');
});

t.test('the first entry of a root-det multiplier is at most 0', async (t) => {
  const set = { type: 'RootDetConeTriangle', side_dimension: 1 };
  const reply = dualOf(mof([], 'feasibility', undefined, [['r', stack(affine({}), affine({})), set]]));
  t.same(reply.map.constraints, Array(2).fill({ role: 'dualCone', constraint: 0 }));
  t.same(
    [-1, 1].map((first) => judgeInDual(reply, { y: [[first, 2]] }).verdict),
    ['accepted', 'rejected'],
  );
});

t.test('the map numbers rows as a CBF file does', async (t) => {
  const text =
    'VER\n3\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nCON\n3 1\nEXP 3\nOBJACOORD\n1\n0 1\nACOORD\n1\n0 0 1\nBCOORD\n1\n1 1\n';
  const reply = dualOf({ format: 'cbf', text });
  t.same(
    reply.map.variables.map(({ row }) => row),
    [2, 1, 0],
  );
  // Minimize x with x ≥ 1 · exp(0): in the file's order, y is (1, −1, −1).
  t.has(judgeInDual(reply, { y: [[1, -1, -1]] }), { verdict: 'accepted', objective: { primal: 1 } });
});

t.test('names keep the characters that JSON escapes, and collide as any others do', async (t) => {
  const odd = ['a"b', 'a\\b', 'é\n', '\u{1F600}', '\ud800'];
  const rows = odd.map((name) => [name, affine({ [name]: 1 }), atLeast(1)]);
  const dualWith = (constraints) => dualOf(mof(odd, 'min', affine({ [odd[0]]: 1 }), constraints)).dual;
  const namesOf = (items) => items.map(({ name }) => name);
  const prefixed = (prefix) => odd.map((name) => prefix + name);
  t.same(namesOf(dualWith(rows).constraints), [...prefixed('stationarity_'), ...prefixed('sign_y_')]);
  const repeated = namesOf(dualWith([...rows, ...rows]).variables);
  t.same(repeated, [...prefixed('y_'), ...prefixed('y_').map((name) => `${name}_2`)]);
});

t.test('names are unique whatever the primal calls its constraints', async (t) => {
  const row = (k) => affine({ x: k, t: 1, y_a: 1 });
  const long = 'n'.repeat(5000);
  const names = ['a', 'a', 'a_2', undefined, 'c3', 'r_lower', '__proto__', `${long}1`, `${long}2`];
  const model = mof(['x', 't', 'y_a'], 'min', row(1), [
    ...names.map((name, k) => [name, row(k), atLeast(0)]),
    ['r', row(20), between(0, 1)],
    ['det', variables('x', 't'), { type: 'RootDetConeTriangle', side_dimension: 1 }],
    ['det_sign', variables('x', 't'), { type: 'SecondOrderCone', dimension: 2 }],
  ]);
  const { dual } = dualOf(model, { parameters: ['y_a'] });
  for (const list of [dual.variables, dual.constraints].map((items) => items.map(({ name }) => name))) {
    t.equal(new Set(list).size, list.length);
    t.ok(list.every((name) => /^[a-z]\w{0,254}$/.test(name)));
  }
  t.same(
    dual.variables.slice(0, 5).map(({ name }) => name),
    ['y_a_3', 'y_a_4', 'y_a_2', 'y_c3', 'y_c3_2'],
  );
  t.equal(dual.variables.at(-1).name, 'y_a', 'a parameter keeps its name');

  const alike = [`${long}1`, `${long}2`];
  const { constraints } = dualOf(mof(alike, 'feasibility')).dual;
  t.equal(new Set(constraints.map(({ name }) => name)).size, 2, 'variables whose names start alike');
});

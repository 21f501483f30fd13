import t from 'tap';
import { near, refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, mof, quadratic, stack, variable } from '../support/models.js';
import { slow } from '../support/rounds.js';
import { byHand, dualOf, judgeInDual } from './support.js';

const INVERSE = { quadratic: 'inverse' };
const withObjective = (sense, entries, terms = {}) =>
  mof(['x', 'z'], sense, quadratic(entries, terms), [['c', affine({ x: 1, z: 1 }), atLeast(2)]]);
const matrix = (xx, xz, zz) => [
  ['x', 'x', xx],
  ['x', 'z', xz],
  ['z', 'z', zz],
];

t.test('a quadratic objective gets a slack for each variable in it', async (t) => {
  const { dual, map } = dualOf(withObjective('min', [['x', 'x', 2]], { z: 3 }));
  t.same(byHand(dual), ['max 2 y_c - w_x²', '-y_c + 2 w_x = 0', '-y_c = -3', 'y_c ≥ 0']);
  t.same(map.variables[1], { role: 'slack', variable: 'x' });
  t.same(byHand(dualOf(withObjective('max', matrix(-2, 1, -4), { z: 3 })).dual), [
    'min -2 y_c + w_x² - w_x w_z + 2 w_z²',
    '-y_c + 2 w_x - w_z = 0',
    '-y_c - w_x + 4 w_z = 3',
    'y_c ≥ 0',
  ]);
});

t.test('the inverse form has only multipliers', async (t) => {
  // Q⁻¹ = [1, −1; −1, 2] and z = (y − 1, y), so z'Q⁻¹z = y² + 1.
  t.same(byHand(dualOf(withObjective('min', matrix(2, 1, 1), { x: 1 }), INVERSE).dual), [
    'max 2 y_c - 0.5 y_c² - 0.5',
    'y_c ≥ 0',
  ]);
  t.same(byHand(dualOf(withObjective('max', matrix(-2, -1, -1), { x: -1 }), INVERSE).dual), [
    'min -2 y_c + 0.5 y_c² + 0.5',
    'y_c ≥ 0',
  ]);
});

t.test('the inverse of a diagonal Q stays sparse', slow(), async (t) => {
  const names = Array.from({ length: 6000 }, (_, j) => `x${j}`);
  const bounds = names.map((name) => [name, variable(name), atLeast(1)]);
  const { dual } = dualOf(mof(names, 'min', quadratic(names.map((name) => [name, name, 4])), bounds), INVERSE);
  t.same(
    dual.objective.function.quadratic_terms.map(({ coefficient }) => coefficient),
    names.map(() => -0.25),
  );
});

t.test('singularity does not depend on the units of the variables', async (t) => {
  // This is [2, 1; 1, 1] with x in units of 1e-9 and z in units of 1e9.
  const { dual } = dualOf(withObjective('min', matrix(2e-18, 1, 1e18)), INVERSE);
  near(t, dual.objective.function.quadratic_terms[0].coefficient, -1e18);
  for (const entries of [matrix(1, 1, 1), matrix(1e-18, 1, 1e18), matrix(0.1, 0.3, 0.9)]) {
    refuses(t, () => dualOf(withObjective('min', entries), INVERSE), 'unsupported', /singular.*"x"/);
  }
  refuses(
    t,
    () => dualOf(withObjective('min', matrix(1, 0, 0)), INVERSE),
    'unsupported',
    /singular.*"z" does not appear in any quadratic term/,
  );
});

t.test('a nonconvex objective is refused, and one that misses by rounding gets a warning', async (t) => {
  refuses(t, () => dualOf(withObjective('min', matrix(1, 2, 1))), 'unsupported', /not convex.*−∞/);
  refuses(t, () => dualOf(withObjective('max', matrix(1, 0, 1))), 'unsupported', /not concave.*\+∞/);
  refuses(t, () => dualOf(withObjective('min', matrix(1e9, 0, -1e-9))), 'unsupported', /not convex.*"z"/);
  t.match(dualOf(withObjective('min', matrix(1, 1 + 1e-8, 1))).warnings, [{ code: 'nearly_convex' }]);
  t.same(dualOf(withObjective('min', matrix(0.1, 0.3, 0.9))).warnings, []);
});

// Minimize −x² + x + z with x² ≤ 1 and z ≥ 3. The optimum is 1, at x = −1; x = 1 is a KKT point of value 3.
const trustRegion = (sign) =>
  mof(['x', 'z'], sign > 0 ? 'min' : 'max', quadratic([['x', 'x', -2 * sign]], { x: sign, z: sign }), [
    ['ball', quadratic([['x', 'x', 2]]), atMost(1)],
    ['floor', variable('z'), atLeast(3)],
  ]);

t.test('quadratic constraints give a semidefinite program', async (t) => {
  const { dual, map } = dualOf(trustRegion(1));
  t.same(byHand(dual), [
    'max t',
    '-y_floor = -1',
    '(y_ball + 3 y_floor - t, 0.5, -y_ball - 1) in PositiveSemidefiniteConeTriangle',
    'y_ball ≤ 0',
    'y_floor ≥ 0',
  ]);
  t.same(map.variables[2], { role: 'value' });
  t.same(map.constraints.slice(0, 2), [{ role: 'stationarity', variables: ['z'] }, { role: 'lagrangian' }]);
});

t.test('it holds the global optimum of a nonconvex model, and no better value or other KKT point', async (t) => {
  for (const sign of [1, -1]) {
    const reply = dualOf(trustRegion(sign));
    const verdict = (ball, value) => judgeInDual(reply, { y: [ball, 1], value: sign * value }).verdict;
    t.same([verdict(-1.5, 1), verdict(-1.5, 1.01), verdict(-0.5, 3)], ['accepted', 'rejected', 'rejected']);
  }
});

t.test('quadratic rows may be two-sided, or entries of a cone', async (t) => {
  const cone = stack(affine({}, 1), quadratic([['x', 'z', 1]]), affine({}, 1));
  const model = mof(['x', 'z'], 'min', affine({ x: 4 }), [
    ['m', cone, { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 }],
    ['r', quadratic([['z', 'z', 2]]), between(1, 2)],
  ]);
  t.equal(
    byHand(dualOf(model).dual)[1],
    '(-y_m_0 - y_m_2 + y_r_lower + 2 y_r_upper - t, 2, 0, 0, -y_m_1, -y_r_lower - y_r_upper) in PositiveSemidefiniteConeTriangle',
  );
});

t.test('the inverse option where it does not apply', async (t) => {
  refuses(t, () => dualOf(trustRegion(1), INVERSE), 'unsupported', /quadratic constraints.*"ball"/);
  const compact = { ...INVERSE, form: 'compact' };
  refuses(t, () => dualOf(withObjective('min', matrix(1, 0, 1)), compact), 'unsupported', /compact.*inverse/);
  t.match(dualOf(withObjective('min', [], { x: 1 }), INVERSE).warnings, [{ code: 'option_ignored' }]);
});

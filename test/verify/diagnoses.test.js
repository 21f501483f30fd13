import t from 'tap';
import { verify } from '#src/index.js';
import { affine, atLeast, atMost, equalTo, mof, stack, variables } from '../support/models.js';
import { block, bowl, line, workshop, WORKSHOP_LP } from '../support/problems.js';
import { slow } from '../support/rounds.js';

function diagnosed(t, request, code, message) {
  const { verdict, diagnoses } = verify(request);
  t.equal(verdict, 'rejected');
  t.match(diagnoses[0], { code, message });
  return diagnoses[0];
}

/** The diagnosis has this remedy, and the request passes with it. */
function remedied(t, request, code, message, expected) {
  const [{ label, ...remedy }] = diagnosed(t, request, code, message).remedies;
  t.same(remedy, expected, label);
  const { sense, ...fields } = remedy;
  t.equal(verify({ ...request, ...fields, model: { ...request.model, ...(sense && { sense }) } }).verdict, 'accepted');
}

/** min 2a + 3b − c with a = 1, b ≥ 1 and c ≤ 1 has the multipliers 2, 3 and −1. */
const threeKinds = {
  model: mof([...'abc'], 'min', affine({ a: 2, b: 3, c: -1 }, 10), [
    ['pin', affine({ a: 1 }), equalTo(1)],
    ['floor', affine({ b: 1 }), atLeast(1)],
    ['roof', affine({ c: 1 }), atMost(1)],
  ]),
  x: [1, 1, 1],
  y: [2, 3, -1],
};

t.test('dual_sign says which convention to send', async (t) => {
  diagnosed(t, { ...workshop, y: [0, 1.5, 1] }, 'dual_sign', /"shadow" for shadow prices of a maximization/);
  diagnosed(t, { ...workshop, convention: 'highs' }, 'dual_sign', /Set `convention` to "moi"/);
  diagnosed(t, { ...bowl, y: [0, -2] }, 'dual_sign', /negate them/);
  const model = line('min', 0, [1, atLeast(2)], [1, atMost(1)]);
  diagnosed(t, { model, y: [-1, 1], claim: 'primal_infeasible' }, 'dual_sign', /gurobi/);
});

t.test('dual_sign finds y and z with opposite conventions', async (t) => {
  // min a + 2b with a + b ≥ 1 and a, b ≥ 0 has y = 1 and z = (0, 1).
  const model = mof(['a', 'b'], 'min', affine({ a: 1, b: 2 }), [
    ['sum', affine({ a: 1, b: 1 }), atLeast(1)],
    [undefined, variables('a', 'b'), { type: 'Nonnegatives', dimension: 2 }],
  ]);
  diagnosed(t, { model, x: [1, 0], y: [-1], z: [0, 1] }, 'dual_sign', /negate y\./);
  diagnosed(t, { model, x: [1, 0], y: [1], z: [0, -1] }, 'dual_sign', /negate z\./);
});

t.test('equality_sign', async (t) => {
  const model = mof(['a', 'b'], 'min', affine({ a: 2, b: 3 }), [
    ['pin', affine({ a: 1 }), equalTo(1)],
    ['floor', affine({ b: 1 }), atLeast(1)],
  ]);
  diagnosed(t, { model, x: [1, 1], y: [-2, 3] }, 'equality_sign', /equalities/);
  const { diagnoses } = verify({ model: line('min', 2, [1, equalTo(1)]), x: [1], y: [-2] });
  t.same(
    diagnoses.map(({ code }) => code),
    ['dual_sign', 'opposite_sense'],
    'it is not named twice',
  );
});

t.test('dual_scale gives the factor, with multipliers given, inferred or in z', async (t) => {
  const y = [0, -0.1875, -0.125];
  diagnosed(t, { ...workshop, y: [...y, 0, 0] }, 'dual_scale', /by 8\./);
  diagnosed(t, { ...workshop, y }, 'dual_scale', /by 8\./);
  diagnosed(t, { ...workshop, y, z: [0, 0] }, 'dual_scale', /by 8\./);
  // min t with (t, u) in the second-order cone and u = 2 has y = 1, and the inferred (1, −1).
  const model = mof(['t', 'u'], 'min', affine({ t: 1 }), [
    ['pin', affine({ u: 1 }), equalTo(2)],
    [undefined, variables('t', 'u'), { type: 'SecondOrderCone', dimension: 2 }],
  ]);
  diagnosed(t, { model, x: [2, 2], y: [0.25] }, 'dual_scale', /by 4\./);
});

t.test('psd_scaling and psd_order', async (t) => {
  const scaled = (factor) => [[1, 2 * factor, 4, 3 * factor, 6 * factor, 9]];
  diagnosed(t, { ...block, y: scaled(Math.SQRT2) }, 'psd_scaling', /divided by √2/);
  diagnosed(t, { ...block, y: scaled(Math.SQRT1_2) }, 'psd_scaling', /multiplied by √2/);
  diagnosed(t, { ...block, y: scaled(2) }, 'psd_scaling', /halved/);
  diagnosed(t, { ...block, y: scaled(0.5) }, 'psd_scaling', /doubled/);
  diagnosed(t, { ...block, y: [[1, 2, 3, 4, 6, 9]] }, 'psd_order', /lower triangle/);
  diagnosed(t, { ...block, y: [[1, 2 * Math.SQRT2, 3 * Math.SQRT2, 4, 6 * Math.SQRT2, 9]] }, 'psd_order', /SCS's own/);
});

t.test('exponential_order', async (t) => {
  // (0, 1, 1) is on the cone, and (−1, −1, 1) on its dual and orthogonal to it; (1, 2, 3) scales the columns.
  const rows = stack(affine({ a: 1 }), affine({ b: 2 }), affine({ c: 4 }));
  const request = {
    model: mof([...'abc'], 'min', affine({ a: -1, b: -2, c: 4 }), [['cone', rows, { type: 'ExponentialCone' }]]),
    x: [0, 0.5, 0.25],
  };
  t.equal(verify({ ...request, y: [[-1, -1, 1]] }).verdict, 'accepted');
  diagnosed(t, { ...request, y: [[1, -1, -1]] }, 'exponential_order', /reversed/);
  diagnosed(t, { ...request, y: [[-1, 1, -1]] }, 'exponential_order', /ECOS/);

  // (1, 1, e) is on the cone, and (−e, 0, 1) on its dual and orthogonal to it. ECOS has them as (x, z, y).
  const G = [
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, -1],
  ];
  const ecos = { model: { format: 'ecos', c: [-Math.E, 1, 0], G, h: [0, 0, 0], dims: { e: 1 } }, x: [1, Math.E, 1] };
  t.equal(verify({ ...ecos, z: [-Math.E, 1, 0] }).verdict, 'accepted');
  diagnosed(t, { ...ecos, z: [1, 0, -Math.E] }, 'exponential_order', /rotated/);
});

t.test('quadratic_factor', async (t) => {
  // With 2Q the gradient at (1, 2) is (1, 4); with ½Q it is (−½, 1).
  diagnosed(t, { ...bowl, y: [1, 3] }, 'quadratic_factor', /doubled/);
  diagnosed(t, { ...bowl, y: [-0.5, 1.5] }, 'quadratic_factor', /halved/);
});

t.test('quadratic_factor, where Q never reached the solver', async (t) => {
  // Without Q the gradient is (−1, 0).
  diagnosed(t, { ...bowl, y: [-1, 1] }, 'quadratic_factor', /left out/);
});

t.test('a convention is offered where one corrects the signs', async (t) => {
  remedied(t, { ...workshop, y: [0, 1.5, 1] }, 'dual_sign', /shadow/, { convention: 'shadow' });
  remedied(t, { ...workshop, convention: 'cbc' }, 'dual_sign', /convention "cbc" then reversed/, { convention: 'moi' });
  remedied(t, { ...threeKinds, y: [-2, 3, 1] }, 'dual_sign', /CVXPY/, { convention: 'cvxpy' });
  remedied(t, { ...threeKinds, convention: 'cvxpy' }, 'dual_sign', /already had/, { convention: 'moi' });
  remedied(t, { ...threeKinds, y: [-2, -3, 1] }, 'dual_sign', /negate them/, { convention: 'casadi' });
  const osqp = { model: { format: 'osqp', P: null, q: [-1], A: [[1]], l: [null], u: [2] }, x: [2], y: [-1] };
  t.equal(diagnosed(t, osqp, 'dual_sign', /negate them/).remedies, undefined, "a solver's form has its own signs");
});

t.test('inequality_sign', async (t) => {
  diagnosed(t, { ...threeKinds, y: [2, 3, 1] }, 'inequality_sign', /of the ≤ rows are negated/);
  diagnosed(t, { ...threeKinds, y: [2, -3, -1] }, 'inequality_sign', /of the ≥ rows are negated/);
  // min a + 2b with a + b ≥ 1 and a, b ≥ 0 has y = 1, and (0, 1) on the bounds.
  const model = mof(['a', 'b'], 'min', affine({ a: 1, b: 2 }), [
    ['sum', affine({ a: 1, b: 1 }), atLeast(1)],
    [undefined, variables('a', 'b'), { type: 'Nonnegatives', dimension: 2 }],
  ]);
  diagnosed(t, { model, x: [1, 0], y: [-1, [0, 1]] }, 'inequality_sign', /but not of bounds/);
});

t.test('dual_scale, where every variable is on a bound whose multiplier is inferred', async (t) => {
  // min a + 2b with a − b ≥ 0 and a, b ≥ 0 is solved at 0 by any y from 0 to 1.
  const model = { format: 'lp', text: 'Minimize\n a + 2 b\nSubject To\n r: a - b >= 0\nEnd\n' };
  diagnosed(t, { model, x: [0, 0], y: [8] }, 'dual_scale', /by 0\.125\./);
  // With the costs (3, −2), y must be from 2 to 3.
  diagnosed(
    t,
    { model: { ...model, text: model.text.replace('a + 2 b', '3 a - 2 b') }, x: [0, 0], y: [0.5] },
    'dual_scale',
    /by 4\./,
  );
});

t.test('psd_scaling of a matrix equality, beside a plain vector of its length', async (t) => {
  const entries = (...names) => stack(...names.map((name) => affine({ [name]: 1 })));
  const zeros = { type: 'Zeros', dimension: 3 };
  const model = mof([...'abcdef'], 'min', affine({ a: 1, b: 4, c: 3, d: 5, e: 6, f: 7 }), [
    ['plain', entries('d', 'e', 'f'), zeros],
    ['matrix', entries('a', 'b', 'c'), zeros],
  ]);
  const request = { model, x: [0, 0, 0, 0, 0, 0] };
  diagnosed(t, { ...request, y: [5, 6, 7, 1, 2, 3] }, 'psd_scaling', /in constraint "matrix", read/);
  diagnosed(t, { ...request, y: [5, 3, 7, 1, 2, 3] }, 'psd_scaling', /"plain" and constraint "matrix"/);
});

t.test('opposite_sense', async (t) => {
  const model = { format: 'lp', text: WORKSHOP_LP.replace('Maximize', 'Minimize') };
  const request = { model, x: [2, 6], y: [0, 1.5, 1] };
  remedied(t, { ...request, y: [0, -1.5, -1] }, 'opposite_sense', /optimal if the objective is maximized/, {
    sense: 'max',
  });
  remedied(t, { ...request, convention: 'highs' }, 'opposite_sense', /sense to "max"/, { sense: 'max' });
  remedied(t, request, 'opposite_sense', /shadow prices/, { sense: 'max', convention: 'shadow' });
  const { diagnoses } = verify({ model: line('max', 1, [1, atLeast(2)]), x: [2], y: [1] });
  t.same(
    diagnoses.map(({ code }) => code),
    ['opposite_sense', 'other_claim'],
    'the minimum is a ray of the maximization too',
  );
});

t.test('objective_value', async (t) => {
  diagnosed(t, { ...threeKinds, objective: -14 }, 'objective_value', /is negated.*report 14\./);
  diagnosed(t, { ...threeKinds, objective: 4 }, 'objective_value', /lacks the objective's constant, 10/);
  diagnosed(t, { ...threeKinds, objective: -4 }, 'objective_value', /negated.*and lacks/);
  diagnosed(t, { ...threeKinds, y: null, objective: -6 }, 'objective_value', /opposite sign/);
});

t.test('other_claim, whatever stands beside the ray', async (t) => {
  const clash = line('min', 1, [1, atLeast(2)], [1, atMost(1)]);
  for (const x of [null, [7], [NaN]])
    remedied(t, { model: clash, x, y: [3, -3] }, 'other_claim', /Farkas/, { claim: 'primal_infeasible' });
  remedied(t, { model: clash, y: [-3, 3], convention: 'gurobi' }, 'other_claim', /Farkas/, {
    claim: 'primal_infeasible',
  });
  const open = line('min', -1, [1, atLeast(2)]);
  for (const rest of [{}, { y: [5] }, { y: [5], claim: 'primal_infeasible' }])
    remedied(t, { model: open, x: [1], ...rest }, 'other_claim', /unbounded ray/, { claim: 'dual_infeasible' });
});

t.test('rounded_answer', async (t) => {
  // min 2x with 3x ≥ 100 has x = 100/3 and y = 2/3.
  const model = line('min', 2, [3, atLeast(100)]);
  remedied(t, { model, x: [33.333], y: [0.66667] }, 'rounded_answer', /more than 5 significant/, {
    options: { digits: 5 },
  });
  remedied(t, { model, x: [33.33] }, 'rounded_answer', /`digits` to 4/, { options: { digits: 4 } });
  t.same(verify({ model, x: [33.3], y: [0.667] }).diagnoses, [], 'three digits are too few');
  t.same(verify({ model, x: [33.33], y: [0.666667] }).diagnoses, [], 'x is wrong in the digits that y shows');
  t.same(verify({ model, x: [33.3333333], y: [0.6667], options: { digits: 12 } }).diagnoses.at(0)?.code, 'dual_scale');
});

t.test('a mistake is found in an answer that is also rounded', async (t) => {
  const model = line('min', 2, [3, atLeast(100)]);
  diagnosed(t, { model, x: [33.33], y: [-0.6667], options: { digits: 4 } }, 'dual_sign', /negated/);
});

t.test('no diagnosis without a repair that passes', async (t) => {
  t.same(verify(workshop).diagnoses, []);
  t.same(verify({ ...workshop, x: [4, 3], y: [0, 1.5, 2] }).diagnoses, []);
  t.same(verify({ ...workshop, objective: 30 }).diagnoses, []);
  t.same(verify({ ...workshop, x: [0, 0], y: [0, 1.5, 1] }).diagnoses, [], 'negated, y is stationary but leaves a gap');
  t.same(verify({ ...workshop, x: [4, 4.8], y: [0, 1.5, 1] }).diagnoses, [], 'no gap, but x is infeasible');
});

t.test('a large model has its mistakes found too', slow(), async (t) => {
  // Maximize the sum of 3u − 2v − w over many triples with u ≤ 1, v = 1 and w ≥ 1, as rows; u, v, w ≥ 0.
  const side = 30_000;
  const each = (triple) => Array.from({ length: side }, (_, k) => triple[k % 3]);
  const diagonal = [...Array(side).keys()];
  const model = {
    format: 'matrix',
    sense: 'max',
    c: each([3, -2, -1]),
    A: { format: 'coo', shape: [side, side], row: diagonal, col: diagonal, data: each([1]).fill(1) },
    rowLower: each([null, 1, 1]),
    rowUpper: each([1, 1, null]),
    lower: each([0, 0, 0]),
  };
  const request = { model, x: each([1, 1, 1]) };
  const slips = {
    dual_sign: [3, -2, -1],
    equality_sign: [-3, -2, 1],
    dual_scale: [-6, 4, 2],
    inequality_sign: [-3, 2, -1],
  };
  t.equal(verify({ ...request, y: each([-3, 2, 1]) }).verdict, 'accepted');
  for (const [code, y] of Object.entries(slips)) diagnosed(t, { ...request, y: each(y) }, code, /pass/);
  diagnosed(t, { ...request, model: { ...model, sense: 'min' }, y: each([-3, 2, 1]) }, 'opposite_sense', /maximized/);
  diagnosed(
    t,
    { model: { ...model, rowUpper: each([null, 1, null]) }, x: each([1, 0, 0]) },
    'other_claim',
    /unbounded ray/,
  );
  diagnosed(
    t,
    { model: { ...model, upper: each([9, 9, 0]) }, x: request.x, y: each([0, 0, 1]) },
    'other_claim',
    /Farkas/,
  );
});

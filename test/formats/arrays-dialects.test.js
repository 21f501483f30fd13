// What each solver takes beyond the plain cones, and arrays as `tolist()` gives them.
import createScs from 'scs-solver';
import t from 'tap';
import { dualize, verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { load, meaningOf } from '../support/conic-models.js';
import { seeded } from '../support/random.js';

const verdictOf = (request) => verify(request).verdict;
const column = (values) => values.map((value) => [value]);
const identity = (side, entry) =>
  Array.from({ length: side }, (_, i) => Array.from({ length: side }, (_, j) => (i === j ? entry : 0)));
/** The model whose x must itself be in the cone. */
const inScsCone = (cone, side) => ({ format: 'scs', c: null, A: identity(side, -1), b: Array(side).fill(0), cone });

t.test("SCS's own answers on a box, and on the power cones that are flat", async (t) => {
  const scs = await createScs();
  const settings = new scs.ScsSettings();
  scs.setDefaultSettings(settings);
  Object.assign(settings, { verbose: 0, epsAbs: 1e-10, epsRel: 1e-10 });
  const cone = { l: 1, bl: [-1, -1e20, 0.25, -2], bu: [2, 1, 0.25, 1e20], bsize: 5, p: [1, -1], psize: 2 };
  const b = [1, 1, 0, 0, 0.25, 0, 1, 1, 0, 1, 1, 0];
  const [m, n] = [b.length, 6];
  const range = (length) => [...Array(length).keys()];
  const random = seeded(2);
  for (let trial = 0; trial < 6; trial++) {
    const [data, indices, indptr] = [
      random.vector(m * n),
      range(m * n).map((k) => k % m),
      range(n + 1).map((j) => j * m),
    ];
    const c = random.vector(n).map((value) => 10 * value);
    const P = { P_x: Array(n).fill(1), P_i: range(n), P_p: range(n + 1) };
    const { x, y, info } = scs.solve({ m, n, A_x: data, A_i: indices, A_p: indptr, ...P, b, c }, cone, settings);
    const model = {
      format: 'scs',
      P: identity(n, 1),
      A: { format: 'csc', shape: [m, n], indptr, indices, data },
      b,
      c,
      cone,
    };
    const report = verify({ model, x, y });
    t.equal(report.verdict, 'accepted', report.summary);
    near(t, report.objective.dual, info.pobj, 1e-6);
    for (const row of [1, 2, 3, 6, 10]) t.equal(verdictOf({ model, x, y: y.with(row, y[row] + 0.01) }), 'rejected');
  }
});

t.test("y must be in the box's dual cone, even where t is a constant", async (t) => {
  // Minimize x with −3 ≤ x ≤ 2. The multiplier 1 on x needs 3 on t: less is infeasible, and more leaves a gap.
  const model = { format: 'scs', c: [1], A: [[0], [-1]], b: [1, 0], cone: { bl: [-3], bu: [2] } };
  t.equal(verdictOf({ model, x: [-3], y: [3, 1] }), 'accepted');
  t.has(verify({ model, y: [2, 1] }).checks.dualCone, { passed: false, absolute: 1 });
  t.has(verify({ model, y: [4, 1] }), { verdict: 'accepted', objective: { dual: -4 } });
  t.has(verify({ model, x: [2.5] }).checks.primalFeasibility.worst[0], { name: 'bu[0] (row 1)', absolute: 0.5 });
  t.equal(dualize({ model }).dual.variables.length, 3);
});

t.test('the power cones with p = ±1 and p = 0', async (t) => {
  const members = (p) =>
    [
      [2, 0, -2],
      [0, 2, 2],
      [2, -1, 0],
    ].map((x) => verdictOf({ model: inScsCone({ p: [p] }, 3), x }));
  for (const p of [1, -1]) t.same(members(p), ['accepted', 'rejected', 'rejected']);
  t.same(members(0), ['rejected', 'accepted', 'rejected']);
});

t.test("SCS's complex cone lists each imaginary part after its real one", async (t) => {
  // The lower triangle of vv* for v = (1, i, 1 + 2i), by columns.
  const root = Math.SQRT2;
  const x = [1, 0, root, root, 2 * root, 1, 2 * root, -root, 5];
  const model = inScsCone({ cs: [3] }, 9);
  t.equal(verdictOf({ model, x }), 'accepted');
  t.equal(verdictOf({ model, x: x.with(7, root) }), 'rejected');
  t.has(verify({ model, x: x.with(4, null) }), { verdict: 'rejected' });
});

t.test("CVXOPT's Gs and hs, with zs as matrices or flat", async (t) => {
  // Minimize t with [t 1; 1 t] PSD. Entries above the diagonal are not read.
  const model = {
    format: 'cvxopt',
    c: [[1]],
    Gs: [column([-1, 0, 0, -1])],
    hs: [
      [
        [0, 0],
        [1, 0],
      ],
    ],
  };
  for (const z of [
    [
      [0.5, 9],
      [-0.5, 0.5],
    ],
    [0.5, -0.5, 9, 0.5],
    column([0.5, -0.5, 9, 0.5]),
  ]) {
    t.equal(verdictOf({ model, x: [[1]], y: [], zl: [], zs: [z] }), 'accepted');
  }
  t.equal(
    verdictOf({
      model,
      x: [1],
      zs: [
        [
          [0.5, -0.5],
          [0, 0.5],
        ],
      ],
    }),
    'rejected',
  );
  t.equal(verify({ model, x: [0] }).checks.primalFeasibility.worst[0].name, 'Gs[0]');
  for (const [answer, pointer, detail] of [
    [{ z: [1, 0, 0, 1] }, '/z', /zl, zs\[0\] and y; z has no meaning/],
    [
      {
        zs: [
          [0.5, -0.5],
          [-0.5, 0.5],
        ],
      },
      '/zs',
      /array of 1, got an array of 2/,
    ],
    [{ zs: [[1, 2, 3]] }, '/zs/0', /2 × 2/],
  ]) {
    refuses(t, () => verify({ model, x: [1], ...answer }), 'invalid_candidate', detail, { pointer });
  }
  for (const [fields, place, detail] of [
    [{ Gs: [column([1, 2, 3])] }, 'Gs/0', /n²/],
    [{ hs: [] }, 'hs', /needs 1/],
    [{ hs: [[[0, 1]]] }, 'hs/0', /1 row, but needs 2/],
    [{ Gs: [{ format: 'coo', shape: [4, 1], row: [0], col: [0] }] }, 'Gs/0/data', /required/],
    [{ G: [[1]], h: [1] }, 'G', /together with Gs/],
  ]) {
    refuses(t, () => load({ ...model, ...fields }), 'invalid_model', detail, { pointer: `/model/${place}` });
  }
});

t.test("linprog's integrality, in each of its codes and shapes", async (t) => {
  const model = { format: 'linprog', c: [1, 1, 1, 1], bounds: [2, 3.5], integrality: [0, 1, 2, 3] };
  const failing = (x, fields) => verify({ model: { ...model, ...fields }, x }).checks.primalFeasibility.violations;
  t.same(
    [
      [2.5, 2, 0, 0],
      [2.5, 3, 2.5, 3],
      [0, 0, 0, 0],
      [2, 2.5, 1, 2.5],
    ].map((x) => failing(x)),
    [0, 0, 2, 3],
  );
  for (const integrality of [1, [1], true, column([1, 1, 1, 1])])
    t.equal(failing([2, 2.5, 2.5, 3], { integrality }), 2);
  const relaxed = verify({
    model: { ...model, method: 'highs-ds', options: { presolve: false } },
    x: [2, 2.5, 2, 2.5],
  });
  t.same([relaxed.verdict, relaxed.warnings[0].code], ['accepted', 'integrality_ignored']);
  refuses(t, () => load({ ...model, integrality: 4 }), 'invalid_model', /from 0 to 3/);
  refuses(t, () => load({ ...model, integrality: [1, 1] }), 'invalid_model', /needs 4/);
});

t.test("linprog's marginals may stay beside their residuals", async (t) => {
  const model = { format: 'linprog', c: [-2], A_ub: [[1]], b_ub: 3 };
  const answer = (marginal) => ({
    ineqlin: { residual: [0], marginals: [marginal] },
    eqlin: { residual: [], marginals: [] },
  });
  t.same(
    [-2, 2].map((marginal) => verdictOf({ model, x: [3], y: answer(marginal) })),
    ['accepted', 'rejected'],
  );
});

t.test("ECOS's integer indices, beside a cone whose entries it reorders", async (t) => {
  const cone = { G: identity(3, -1), h: [0, 0, 0], dims: { l: 0, q: [], e: 1 } };
  const model = { format: 'ecos', c: [0, 0, 0], ...cone, bool_vars_idx: [2], int_vars_idx: [0], verbose: false };
  t.same(
    [
      [-1, 0.5, 1],
      [-1.5, 0.5, 1],
      [-1, 9, 2],
    ].map((x) => verdictOf({ model, x })),
    ['accepted', 'rejected', 'rejected'],
  );
  refuses(t, () => load({ ...model, int_vars_idx: [3] }), 'invalid_model', /0 to 2/, {
    pointer: '/model/int_vars_idx/0',
  });
});

t.test('a vector may be a column, a row or a lone number, and null is no bound', async (t) => {
  const plain = { format: 'linprog', c: [1, 2], A_ub: identity(2, 1), b_ub: [3, Infinity], A_eq: [[1, 1]], b_eq: [4] };
  t.equal(meaningOf({ ...plain, c: [[1, 2]], b_ub: column([3, null]), b_eq: 4 }), meaningOf(plain));
  const rows = { format: 'osqp', q: [0, 0], A: identity(2, 1), l: [0, 0], u: [Infinity, 1] };
  t.equal(meaningOf({ format: 'osqp', A: rows.A, l: 0, u: column([null, 1]) }), meaningOf(rows));
  refuses(t, () => load({ ...plain, b_eq: [null] }), 'invalid_model', /finite/, { pointer: '/model/b_eq/0' });
  refuses(t, () => load({ ...plain, b_ub: 3 }), 'invalid_model', /1 entry, but needs 2/);
});

t.test("Clarabel's file as text", async (t) => {
  const dense = JSON.stringify({ q: [1], A: [[-1]], b: [-2], cones: [{ NonnegativeConeT: 1 }] });
  t.equal(verify({ model: { format: 'clarabel', text: dense }, x: [2], z: [1] }).verdict, 'accepted');
  const A = { m: 1, n: 1, colptr: [0, 1], rowval: [0], nzval: [-1] };
  const text = JSON.stringify({ q: [1], A, b: [-2], cones: [{ ZeroConeT: 0 }, { NonnegativeConeT: 1 }], settings: {} });
  for (const model of [{ text }, { format: 'clarabel', text }])
    t.equal(verdictOf({ model, x: [2], z: [1] }), 'accepted');
});

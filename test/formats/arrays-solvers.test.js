import createScs from 'scs-solver';
import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { load, meaningOf } from '../support/conic-models.js';
import { seeded } from '../support/random.js';

const negated = (values) => values.map((value) => -value);
const column = (values) => values.map((value) => [value]);
const constraintNames = (model) => {
  const { constraints } = load(model).model;
  return Array.from({ length: constraints.length }, (_, k) => constraints.at(k));
};

t.test("SCS's own answers are accepted", async (t) => {
  const scs = await createScs();
  const settings = new scs.ScsSettings();
  scs.setDefaultSettings(settings);
  Object.assign(settings, { verbose: 0, epsAbs: 1e-10, epsRel: 1e-10 });
  const cone = { z: 1, l: 2, q: [3], qsize: 1, ep: 1, ed: 1, p: [0.3, -0.6], psize: 2 };
  // x = 0 is strictly feasible, and P is definite.
  const b = [0, 1, 1, 1, 0, 0, -1, 1, 1, -1, 1, 1, 1, 1, 0, 1, 1, 0];
  const [m, n] = [b.length, 8];
  const range = (length) => Array.from({ length }, (_, k) => k);
  const P = {
    format: 'csc',
    shape: [n, n],
    indptr: [0, 1, 3, 4, 5, 6, 7, 8, 9],
    indices: [0, ...range(n)],
    data: [1, 0.5, 1, 1, 1, 1, 1, 1, 1],
  };
  const random = seeded(5);
  for (let trial = 0; trial < 5; trial++) {
    const indices = range(m * n).map((k) => k % m);
    const A = {
      format: 'csc',
      shape: [m, n],
      indptr: range(n + 1).map((j) => j * m),
      indices,
      data: random.vector(m * n),
    };
    const c = random.vector(n).map((value) => 10 * value);
    const data = { m, n, A_x: A.data, A_i: A.indices, A_p: A.indptr, P_x: P.data, P_i: P.indices, P_p: P.indptr, b, c };
    const { x, y, info } = scs.solve(data, cone, settings);
    const model = { format: 'scs', P, A, b, c, cone };
    t.equal(verify({ model, x, y, objective: info.pobj }).verdict, 'accepted');
    t.equal(verify({ model, x, y: negated(y) }).verdict, 'rejected');
  }
});

// Maximize t with C − tI PSD, for C = 10 I − vv' and v = (1, 2, 2): t = 1, and the multiplier is vv'/9.
const V = [1, 2, 2];
function leastEigenvalue(entries, offDiagonal) {
  const list = (entry) => entries.map(([i, j]) => (i === j ? 1 : offDiagonal) * entry(i, j));
  return {
    A: column(list((i, j) => Number(i === j))),
    b: list((i, j) => 10 * Number(i === j) - V[i] * V[j]),
    dual: list((i, j) => (V[i] * V[j]) / 9),
  };
}
const BY_COLUMNS = [0, 1, 2].flatMap((j) => [0, 1, 2].map((i) => [i, j]));

t.test('SCS lists the lower triangle, and Clarabel the upper', async (t) => {
  const lower = leastEigenvalue(
    BY_COLUMNS.filter(([i, j]) => i >= j),
    Math.SQRT2,
  );
  const upper = leastEigenvalue(
    BY_COLUMNS.filter(([i, j]) => i <= j),
    Math.SQRT2,
  );
  const scs = { format: 'scs', c: [-1], A: lower.A, b: lower.b, cone: { s: [3] } };
  const clarabel = {
    format: 'clarabel',
    q: [-1],
    A: upper.A,
    b: upper.b,
    cones: [{ PSDTriangleConeT: 3 }],
    settings: { max_iter: 9 },
  };
  t.equal(verify({ model: scs, x: [1], y: lower.dual }).verdict, 'accepted');
  t.equal(verify({ model: scs, x: [1], y: upper.dual }).verdict, 'rejected');
  t.equal(verify({ model: clarabel, x: [1], z: upper.dual }).verdict, 'accepted');
  t.equal(verify({ model: clarabel, x: [1], z: lower.dual }).verdict, 'rejected');
  t.same([...load(scs).model.userEntry], [0, 1, 3, 2, 4, 5]);
});

t.test('CVXOPT reads the lower triangle of a whole matrix', async (t) => {
  const { A, b, dual } = leastEigenvalue(BY_COLUMNS, 1);
  const above = (values, filler) => values.map((value, k) => (BY_COLUMNS[k][0] < BY_COLUMNS[k][1] ? filler : value));
  const check = (fields, z = dual) => {
    const model = { format: 'cvxopt', c: [-1], G: A, h: b, dims: { l: 0, q: [], s: [3] }, ...fields };
    const { verdict, warnings } = verify({ model, x: [1], z });
    return [verdict, ...warnings.map(({ code }) => code)].join(' ');
  };
  t.equal(check({}), 'accepted');
  t.equal(check({ h: above(b, 0) }, above(dual, 99)), 'accepted');
  t.equal(check({ h: above(b, 99) }), 'accepted triangle_ignored');
  t.equal(check({ G: above(A, [99]) }), 'accepted triangle_ignored');
  refuses(t, () => check({ q: [-1] }), 'invalid_model', /only one/);
  refuses(t, () => check({ c: null }), 'invalid_model', /c or q is required/);
});

t.test('ECOS orders an exponential cone (x, z, y)', async (t) => {
  // Minimize t with t ≥ exp(a) and a = 2.
  const top = Math.exp(2);
  const model = {
    format: 'ecos',
    c: [1, 0],
    G: [
      [0, -1],
      [-1, 0],
      [0, 0],
    ],
    h: [0, 0, 1],
    dims: { e: 1 },
    A: [[0, 1]],
    b: [2],
  };
  t.equal(verify({ model, x: [top, 2], y: [-top], z: [-top, 1, top] }).verdict, 'accepted');
  t.equal(verify({ model, x: [top, 2], y: [-top], z: [-top, top, 1] }).verdict, 'rejected');
  t.same(constraintNames(model), ['e[0] (rows 0 to 2 of G)', 'A[0]']);
});

t.test("OSQP's y is positive at an upper bound", async (t) => {
  const model = { format: 'osqp', P: [[2]], q: [-6], A: [[1], [1]], l: [null, -Infinity], u: [1, 1e30] };
  t.has(verify({ model, x: [1], y: [4, 0] }), { verdict: 'accepted', objective: { primal: -5 } });
  t.equal(verify({ model, x: [1], y: [-4, 0] }).verdict, 'rejected');
  refuses(t, () => load({ ...model, l: null, u: null }), 'invalid_model', /l or u is required/);
});

t.test('only the triangle of P that the solver reads counts', async (t) => {
  const objective = (format, P) => {
    const { objective, warnings } = verify({ model: { format, P, q: [0, 0] }, x: [1, 1] });
    return [objective.primal, ...warnings.map(({ code }) => code)];
  };
  t.same(
    objective('osqp', [
      [2, 1],
      [0, 2],
    ]),
    [3],
  );
  t.same(
    objective('osqp', [
      [2, 1],
      [1, 2],
    ]),
    [3],
  );
  t.same(
    objective('osqp', [
      [2, 0],
      [1, 2],
    ]),
    [2, 'triangle_ignored'],
  );
  t.same(
    objective('cvxopt', [
      [2, 0],
      [1, 2],
    ]),
    [3],
  );
  t.same(
    objective('cvxopt', [
      [2, 5],
      [1, 2],
    ]),
    [3, 'triangle_ignored'],
  );
});

t.test('linprog takes its marginals', async (t) => {
  const model = {
    format: 'linprog',
    c: [-3, -2, 1, 1],
    A_ub: [[1, 1, 0, 0]],
    b_ub: [4],
    A_eq: [[0, 0, 1, 0]],
    b_eq: [2],
    bounds: [0, 3],
  };
  const y = { ineqlin: [-2], eqlin: [1], lower: [0, 0, 0, 1], upper: [-1, 0, 0, 0] };
  const report = verify({ model, x: [3, 1, 2, 0], y });
  t.equal(report.verdict, 'accepted');
  near(t, report.objective.dual, -9);
  t.equal(verify({ model, x: [3, 1, 2, 0], y: { ...y, upper: [0, 0, 0, 0] } }).verdict, 'rejected');
  t.same(constraintNames(model).slice(0, 3), ['A_ub[0]', 'A_eq[0]', undefined]);
});

t.test('linprog takes bounds in every shape that scipy does', async (t) => {
  const withBounds = (bounds) => ({ format: 'linprog', c: [1, 1], bounds });
  const same = (lower, upper) => meaningOf({ format: 'matrix', c: [1, 1], A: [], lower, upper });
  for (const bounds of [undefined, null, [], [[]], [0, null], [0, Infinity], [0, NaN]]) {
    t.equal(meaningOf(withBounds(bounds)), same([0, 0], null));
  }
  for (const bounds of [
    [1, 2],
    [[1, 2]],
    [[1], [2]],
    [
      [1, 2],
      [1, 2],
    ],
  ])
    t.equal(meaningOf(withBounds(bounds)), same([1, 1], [2, 2]));
  t.equal(meaningOf(withBounds([null, null])), same(null, null));
  t.equal(
    meaningOf(
      withBounds([
        [1, 2],
        [null, 4],
      ]),
    ),
    same([1, null], [2, 4]),
  );
  const cases = [
    [[1, 2, 3], 'bounds'],
    [
      [
        [0, 1],
        [0, 1],
        [0, 1],
      ],
      'bounds',
    ],
    [[[0, 1], null], 'bounds/1'],
    [
      [
        [0, 1],
        [0, '1'],
      ],
      'bounds/1/1',
    ],
    [
      [
        [0, 1],
        [2, 1],
      ],
      'bounds/1',
    ],
  ];
  for (const [bounds, place] of cases) {
    refuses(t, () => load(withBounds(bounds)), 'invalid_model', /bound/, { pointer: `/model/${place}` });
  }
  refuses(t, () => load({ ...withBounds(null), b_ub: [1] }), 'invalid_model', /A_ub is required with b_ub/);
});

const stacked = (rows) => ({ A: column(Array(rows).fill(1)), b: Array(rows).fill(1) });
const scsWith = (cone, rows = 3) => ({ format: 'scs', c: [1], ...stacked(rows), cone });
const clarabelWith = (cones, rows = 3) => ({ format: 'clarabel', q: [1], ...stacked(rows), cones });

t.test('rows and cones are named as the user numbered them', async (t) => {
  t.same(constraintNames(scsWith({ f: 1, l: 1, q: [0, 2], ep: 2, bu: [], cs: null, bsize: 0 }, 10)), [
    'row 0',
    'row 1',
    'q[1] (rows 2 to 3)',
    'ep[0] (rows 4 to 6)',
    'ep[1] (rows 7 to 9)',
  ]);
  const cones = [{ ExponentialConeT: [] }, { NonnegativeConeT: 1 }, { ZeroConeT: 0 }, { ExponentialConeT: 3 }];
  t.same(constraintNames(clarabelWith(cones, 7)), ['cones[0] (rows 0 to 2)', 'row 3', 'cones[3] (rows 4 to 6)']);
  t.equal(meaningOf(clarabelWith([{ GenPowerConeT: [[0.25, 0.75], 1] }])), meaningOf(scsWith({ p: [0.25] })));
});

t.test('an infinite right side is no bound in an inequality, and an error elsewhere', async (t) => {
  const withInfinity = (cone) => ({ ...scsWith(cone), b: [1, Infinity, 1] });
  t.equal(verify({ model: { ...withInfinity({ l: 3 }), c: [-1] }, x: [1], y: [1, 0, 0] }).verdict, 'accepted');
  refuses(t, () => load(withInfinity({ q: [3] })), 'invalid_model', /finite/, { pointer: '/model/b/1' });
});

t.test('a bad cone is refused at its own place', async (t) => {
  const cases = [
    [scsWith({ l: 2 }), 'invalid_model', 'cone', /covers 2 rows, but A has 3/],
    [scsWith({ l: -3 }), 'invalid_model', 'cone/l', /at least 0/],
    [scsWith({ q: ['3'] }), 'invalid_model', 'cone/q/0', /string/],
    [scsWith({ q: [3], qsize: 2 }), 'invalid_model', 'cone/qsize', /length of q/],
    [scsWith({ p: [1.5] }), 'invalid_model', 'cone/p/0', /from −1 to 1/],
    [scsWith({ l: 1, d: [1] }), 'unsupported', 'cone/d', /"d"/],
    [scsWith({ l: 1, bu: [1] }), 'invalid_model', 'cone/bl', /required with bu/],
    [scsWith({ l: 1, bu: [1], bl: [2] }), 'invalid_model', 'cone/bl/0', /above its upper/],
    [scsWith({ bu: [1, 1], bl: [0, 0], bsize: 2 }), 'invalid_model', 'cone/bsize', /3, one more/],
    [scsWith({ s: [2e9] }), 'too_large', 'cone/s/0', /DUALCERT_MAX_DENSE_SIDE/],
    [scsWith({ ep: 2e9 }), 'too_large', 'cone', /DUALCERT_MAX_ROWS/],
    [clarabelWith([{ ZeroConeT: 1, NonnegativeConeT: 2 }]), 'invalid_model', 'cones/0', /one key/],
    [clarabelWith([{ PowerConeT: 2 }]), 'invalid_model', 'cones/0', /exponent/],
    [clarabelWith([{ BoxConeT: 3 }]), 'unsupported', 'cones/0', /BoxConeT/],
    [clarabelWith([{ GenPowerConeT: [[0.5, 0.5], 2] }], 4), 'unsupported', 'cones/0/GenPowerConeT', /GenPowerConeT/],
    [{ format: 'ecos', c: [1], dims: { s: [2] } }, 'unsupported', 'dims/s', /"s"/],
  ];
  for (const [model, code, place, detail] of cases)
    refuses(t, () => load(model), code, detail, { pointer: `/model/${place}` });
});

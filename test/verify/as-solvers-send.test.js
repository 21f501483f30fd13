import t from 'tap';
import { verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof, stack, variable } from '../support/models.js';
import { block, line, workshop } from '../support/problems.js';

const accepted = (t, request, fields = {}) => t.has(verify(request), { verdict: 'accepted', ...fields });
const rejected = (t, request) => t.equal(verify(request).verdict, 'rejected');
const badCandidate = (t, request, detail, pointer) =>
  refuses(t, () => verify(request), 'invalid_candidate', detail, { pointer });
const column = (vector) => vector.map((entry) => [entry]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** x ≥ 2 and x ≤ 1 cannot both hold. */
const clash = line('min', 1, [1, atLeast(2)], [1, atMost(1)]);
const open = line('min', -1, [1, atLeast(2)]);

t.test('a vector may be a column', async (t) => {
  accepted(t, { ...workshop, x: column([2, 6]), y: column([0, -1.5, -1]), z: column([0, 0]) }, { claim: 'optimal' });
  accepted(t, { ...block, y: column(block.y[0]) });
  accepted(t, { ...block, y: { block: column(block.y[0]) } });
  rejected(t, { ...workshop, x: column([2, 7]) });
  badCandidate(t, { ...workshop, x: [[2], ['6']] }, /"b" must be a number/, '/x/1');
  badCandidate(t, { ...workshop, x: [[2, 1], [6]] }, /"a" must be a number, got an array/, '/x/0');
});

t.test("a matrix constraint's multiplier may be a matrix", async (t) => {
  const outer = [1, 2, 3].map((u) => [u, 2 * u, 3 * u]);
  const report = verify({ ...block, y: [outer], options: { details: 'all' } });
  t.equal(report.verdict, 'accepted');
  t.same([report.constraints[0].multiplier, report.warnings], [[1, 2, 4, 3, 6, 9], []]);

  const skewed = outer.with(0, [1, 3, 3]).with(1, [1, 4, 6]);
  t.same(codes(verify({ ...block, y: [skewed] })), ['multiplier_symmetrized']);
  accepted(t, { ...block, y: [skewed] });
  rejected(t, { ...block, y: [outer.with(1, [1, 4, 6])] });
  badCandidate(t, { ...block, y: [outer.slice(1)] }, /3 × 3 matrix or a vector of length 6, got a 2 × 3/, '/y/0');
  badCandidate(t, { ...block, y: [outer.with(2, [3, 6])] }, /different lengths/, '/y/0/2');
  badCandidate(t, { ...block, y: [outer.with(2, [3, '6', 9])] }, /\(2, 1\)/, '/y/0/2/1');

  // min ⟨Y, X⟩ for Y = [[1, 2], [2, 4]], at X = vv' with v = (2, −1).
  const scaled = mof(['a', 'b', 'c'], 'min', affine({ a: 1, b: 4, c: 4 }), [
    [
      'block',
      stack(affine({ a: 1 }), affine({ b: Math.SQRT2 }), affine({ c: 1 })),
      { type: 'ScaledPositiveSemidefiniteConeTriangle', side_dimension: 2 },
    ],
  ]);
  accepted(t, { model: scaled, x: [4, -2, 1], y: [[1, 2].map((u) => [u, 2 * u])] });

  const hermitian = mof(['a', 'b', 'c', 'i'], 'min', affine({ a: 1, b: 4, c: 4 }), [
    [
      'block',
      stack(...[...'abci'].map((name) => affine({ [name]: 1 }))),
      { type: 'HermitianPositiveSemidefiniteConeTriangle', side_dimension: 2 },
    ],
  ]);
  accepted(t, { model: hermitian, x: [4, -2, 1, 0], y: [[1, 2].map((u) => [u, 2 * u])] });
  rejected(t, { model: hermitian, x: [4, -2, 1, 0], y: [[1, -2].map((u) => [u, -2 * u])] });

  const rows = stack(...['a', 'b', 'c', 'd'].map((name) => affine({ [name]: 1 })));
  const whole = mof(['a', 'b', 'c', 'd'], 'min', affine({ a: 1, b: 2, c: 3, d: 4 }), [
    ['equal', rows, { type: 'Zeros', dimension: 4 }],
  ]);
  accepted(t, { model: whole, x: [0, 0, 0, 0], y: [[1, 2].map((u) => [u, u + 2])] });
});

t.test('null is an absent vector', async (t) => {
  const linprog = { model: { format: 'linprog', c: [1], A_ub: [[1]], b_ub: [1] }, x: [0] };
  for (const none of [null, { residual: null, marginals: null }])
    accepted(t, { ...linprog, y: { ineqlin: none, eqlin: none, lower: none } }, { claim: 'primal_feasible' });
  badCandidate(t, { ...linprog, y: { ineqlin: null, lower: [1] } }, /needs y.ineqlin/, '/y/ineqlin');
  accepted(t, { ...workshop, y: null, z: null }, { claim: 'primal_feasible', warnings: { length: 0 } });
  accepted(t, { ...workshop, x: null }, { claim: 'dual_feasible' });
  badCandidate(t, { model: workshop.model, x: null, y: null }, /nothing to check/, '/x');
  badCandidate(t, { ...workshop, zl: [1] }, /cvxopt/, '/zl');
});

t.test("linprog's marginals count only on their own side", async (t) => {
  // min a − b + 2c has a at its lower bound and b at its upper one; c is fixed, and d is free.
  const bounds = [
    [0, 1],
    [0, 1],
    [3, 3],
    [null, null],
  ];
  const model = { format: 'linprog', c: [1, -1, 2, 0], bounds };
  const sent = (lower, upper) => ({ model, x: [0, 1, 3, 0], y: { lower, upper } });
  accepted(t, sent([1, 0, 2, 0], [0, -1, 0, 0]));
  accepted(t, sent([1, -1e-9, 0, 0], [1e-9, -1, 2, 0]));
  t.match(verify(sent([0, -1, 2, 0], [1, 0, 0, 0])).summary, /^Rejected.*y\.(lower|upper) has the wrong sign/);
  t.match(
    verify(sent([1, 0, 2, 5], [0, -1, 0, -5])).summary,
    /^Rejected.*y\.upper is for a bound that the variable does not have/,
  );
  t.equal(verify(sent([-1, 0, -2, 0], [0, 1, 0, 0])).diagnoses[0].code, 'dual_sign');
});

t.test('a status sets the default claim, and is never believed', async (t) => {
  for (const status of ['infeasible', 'PRIMAL_INFEASIBLE', ' Primal  infeasible'])
    accepted(t, { model: clash, x: null, y: [1, -1], status }, { claim: 'primal_infeasible' });
  for (const status of ['Unbounded', 'DualInfeasible'])
    accepted(t, { model: open, x: [1], status }, { claim: 'dual_infeasible' });
  for (const status of ['optimal', 'infeasible_or_unbounded', 2, null])
    accepted(t, { ...workshop, status }, { claim: 'optimal' });
  accepted(t, { ...workshop, status: 'infeasible', claim: 'optimal' }, { claim: 'optimal' });
  rejected(t, { ...workshop, status: 'infeasible' });
  rejected(t, { ...workshop, x: [0, 0], status: 'optimal' });
});

t.test('shadow prices, in any letter case', async (t) => {
  for (const convention of ['cbc', 'shadow', 'CPLEX', 'Shadow']) {
    accepted(t, { ...workshop, y: [0, 1.5, 1], convention });
    rejected(t, { ...workshop, convention });
  }
  accepted(t, { model: clash, y: [-1, 1], claim: 'primal_infeasible', convention: 'cbc' });
  accepted(t, { model: clash, y: [1, -1], claim: 'primal_infeasible', convention: 'shadow' });
  refuses(t, () => verify({ ...workshop, convention: 'excel' }), 'invalid_request', /one of moi, highs/);
});

t.test("CVXPY's signs", async (t) => {
  const convention = 'cvxpy';
  accepted(t, { ...workshop, y: [0, 1.5, 1, 0, 0], convention });
  // CVXPY gives min x with x = 1 the dual −1, and with x ≥ 1 the dual 1.
  accepted(t, { model: line('min', 1, [1, equalTo(1)]), x: [1], y: [-1], convention });
  accepted(t, { model: line('min', 1, [1, atLeast(1)]), x: [1], y: [1], convention });
  accepted(t, { model: clash, y: [1, 1], claim: 'primal_infeasible', convention });

  const bounded = mof(['x'], 'min', variable('x'), [['range', variable('x'), between(1, 2)]]);
  accepted(t, { model: bounded, x: [1], y: [null], convention }, { claim: 'optimal' });
  badCandidate(t, { model: bounded, x: [1], y: [1], convention }, /two sides.*"range".*Leave/, '/y');
  badCandidate(t, { model: line('min', 1, [1, between(1, 2)]), x: [1], y: [1], convention }, /two rows/, '/y');
  badCandidate(t, { ...workshop, y: [0, 1.5, 1], z: [0, 0], convention }, /no reduced costs/, '/z');
});

// Statuses, further conventions, and the diagnoses that give something back.
import t from 'tap';
import { readStatus } from '#src/formats/solutions/status.js';
import { prove, verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { nonlinear } from '../support/expressions.js';
import { affine, atLeast, atMost, mof, stack, variable } from '../support/models.js';

const lp = (objective, rows, rest = '') => ({ text: `${objective}\nSubject To\n${rows}\n${rest}End\n` });
/** The optimum is 12, at a = 4 and b = 0, where "need" has the price 1.5 and b the reduced cost 3.5. */
const DIET = lp('Minimize\n 3 a + 5 b', ' need: 2 a + b >= 8');
/** The optimum is 15, at a = 5. */
const WHOLE = lp('Minimize\n 3 a + 5 b', ' need: 2 a + b >= 9', 'Generals\n a b\n');
const EMPTY = lp('Minimize\n a', ' low: a >= 2\n high: a <= 1');
const OPEN = lp('Maximize\n a', ' link: a - b <= 1');
const WHOLE_OPEN = lp('Maximize\n a', ' link: a - b <= 1', 'Generals\n a b\n');
/** Neither it nor its dual is feasible. */
const NEITHER = lp('Maximize\n c', ' low: a >= 2\n high: a <= 1');

const scip = (status, values) => ({ text: `solution status: ${status}\n${values ?? 'no solution available'}\n` });
const outcome = async (request) => {
  const { verdict, claim } = await prove(request);
  return `${verdict} ${claim}`;
};

t.test("solvers' words are classed by what they assert", async (t) => {
  const words = {
    optimal: [
      'OPTIMAL',
      'optimal solution found',
      'integer optimal, tolerance',
      'Solved',
      'INTEGER_OPTIMAL',
      'HighsModelStatus.kOptimal',
      'TerminationCondition.convergenceCriteriaSatisfied',
      'Optimization terminated successfully.',
    ],
    locally_optimal: ['LOCALLY_SOLVED', 'Solve_Succeeded', 'locallyOptimal'],
    feasible: ['Time limit reached', 'gap limit reached', 'optimal_inaccurate', 'ALMOST_OPTIMAL', 'Stopped on time'],
    infeasible: ['Infeasible', 'PrimalInfeasible', 'Integer infeasible', 'infeasible_inaccurate', 'kInfeasible'],
    unbounded: ['Unbounded'],
    dual_infeasible: ['DUAL_INFEASIBLE', 'dual infeasible'],
    infeasible_or_unbounded: ['Primal infeasible or unbounded', 'INF_OR_UNBD', 'infeasibleOrUnbounded'],
    nothing: [
      'LOCALLY_INFEASIBLE',
      'Infeasible_Problem_Detected',
      'time limit exceeded, no integer solution',
      'solver_error',
    ],
  };
  for (const [asserts, texts] of Object.entries(words))
    for (const text of texts) t.equal(readStatus(text).asserts, asserts, text);
});

t.test('verify takes the reported claim from the status', async (t) => {
  const reported = (fields, model = DIET) => verify({ model, claim: 'reported', ...fields });
  t.has(reported({ x: [4, 0], y: [1.5], status: 'Optimal' }), {
    verdict: 'accepted',
    claim: 'optimal',
    solverStatus: { asserts: 'optimal' },
  });
  t.has(reported({ x: [0, 8], y: [1.5], status: 'time limit' }), { verdict: 'accepted', claim: 'primal_feasible' });
  t.has(reported({ x: [0, 8], y: [1.5] }), { verdict: 'rejected', claim: 'optimal' }, 'with no status, the default');
  t.has(reported({ y: [1, -1], status: 'infeasible or unbounded' }, EMPTY), {
    verdict: 'accepted',
    claim: 'primal_infeasible',
  });
  const lacking = (asserts) => ({ reason: 'no_certificate', solverStatus: { asserts } });
  refuses(t, () => reported({ x: [4, 0], status: 'optimal' }), 'invalid_candidate', /needs y/, lacking('optimal'));
  refuses(t, () => reported({ status: 'time limit' }), 'invalid_candidate', /asserts nothing/, lacking('nothing'));
  const cbc = { text: 'Infeasible - objective value 2\n 0 a 2 0\n' };
  refuses(t, () => reported({ solution: cbc }, EMPTY), 'invalid_candidate', /no ray/, lacking('infeasible'));
  t.has(
    verify({ model: EMPTY, solution: cbc }),
    { verdict: 'rejected', claim: 'primal_feasible' },
    'by default, no claim',
  );
});

t.test('prove judges a status with no values', async (t) => {
  for (const [model, status, expected] of [
    [EMPTY, 'infeasible', 'proved primal_infeasible'],
    [DIET, 'infeasible', 'refuted primal_infeasible'],
    [WHOLE, 'infeasible', 'refuted primal_infeasible'],
    [OPEN, 'unbounded', 'proved dual_infeasible'],
    [WHOLE_OPEN, 'unbounded', 'proved dual_infeasible'],
    [DIET, 'unbounded', 'refuted dual_infeasible'],
    [EMPTY, 'infeasible or unbounded', 'proved primal_infeasible'],
    [OPEN, 'infeasible or unbounded', 'proved dual_infeasible'],
    [WHOLE_OPEN, 'infeasible or unbounded', 'proved dual_infeasible'],
    [DIET, 'infeasible or unbounded', 'refuted primal_infeasible'],
    [WHOLE, 'infeasible or unbounded', 'refuted primal_infeasible'],
  ]) {
    for (const claim of [undefined, 'reported'])
      t.equal(await outcome({ model, solution: scip(status), claim }), expected, `${status}, ${claim}`);
  }
  t.equal(await outcome({ model: NEITHER, solution: scip('unbounded'), claim: 'reported' }), 'refuted dual_infeasible');
  for (const claim of [undefined, 'reported'])
    await t.rejects(prove({ model: DIET, solution: scip('time limit reached'), claim }), { code: 'invalid_candidate' });
});

t.test('the values beside a status that denies an optimum are only hints', async (t) => {
  const cbc = { text: 'Infeasible - objective value 2\n 0 a 2 0\n' };
  t.equal(await outcome({ model: EMPTY, solution: cbc }), 'proved primal_infeasible');
  t.equal(await outcome({ model: EMPTY, status: 'infeasible', y: [1, 2, 3] }), 'proved primal_infeasible');
  const endless = scip('unbounded', 'objective value: +infinity\na +infinity\nb +infinity');
  t.equal(await outcome({ model: OPEN, solution: endless }), 'proved dual_infeasible');
});

t.test('a false "optimal" is refuted', async (t) => {
  const poor = scip('optimal solution found', 'objective value: 45\nb 9');
  const best = scip('optimal solution found', 'objective value: 15\na 5');
  t.equal(await outcome({ model: DIET, solution: poor }), 'refuted optimal');
  t.equal(await outcome({ model: DIET, x: [4, 0], status: 'optimal' }), 'proved primal_feasible');
  t.equal(await outcome({ model: OPEN, x: [1, 0], status: 'optimal' }), 'refuted optimal');
  t.equal(await outcome({ model: DIET, solution: poor, claim: 'primal_feasible' }), 'proved primal_feasible');
  t.equal(await outcome({ model: WHOLE, solution: poor }), 'proved primal_feasible');
  t.equal(await outcome({ model: WHOLE, solution: poor, claim: 'reported' }), 'refuted optimal');
  t.equal(await outcome({ model: WHOLE, solution: best, claim: 'reported' }), 'proved optimal');
  const bowl = lp('Minimize\n [ 2 a^2 + 2 b^2 ] / 2', ' need: a + b >= 2');
  t.equal(await outcome({ model: bowl, x: [2, 0], status: 'optimal' }), 'refuted optimal');
  t.equal(await outcome({ model: bowl, x: [1, 1], status: 'optimal' }), 'proved primal_feasible');
});

t.test('ampl, casadi and ipopt', async (t) => {
  const profit = lp('Maximize\n -3 a - 5 b', ' need: 2 a + b >= 8');
  const verdict = (model, convention, y, z) => verify({ model, x: [4, 0], y: [y], z: [0, z], convention }).verdict;
  t.same([verdict(DIET, 'AMPL', 1.5, 3.5), verdict(profit, 'ampl', -1.5, -3.5)], ['accepted', 'accepted']);
  t.same([verdict(DIET, 'CasADi', -1.5, -3.5), verdict(DIET, 'casadi', -1.5, 3.5)], ['accepted', 'rejected']);
  t.same([verdict(DIET, 'Ipopt', -1.5, 3.5), verdict(DIET, 'ipopt', -1.5, -3.5)], ['accepted', 'rejected']);
  for (const convention of ['casadi', 'ipopt'])
    t.equal(verify({ model: EMPTY, y: [-1, 1], claim: 'primal_infeasible', convention }).verdict, 'accepted');
});

t.test('a diagnosis lists every convention that fits', async (t) => {
  const offered = (request) => verify(request).diagnoses[0].remedies.map(({ convention }) => convention);
  const pinned = { model: lp('Minimize\n 2 a', ' pin: a = 1'), x: [1], y: [-2] };
  t.same(offered(pinned), ['cvxpy', 'casadi', 'ipopt']);
  t.match(verify(pinned).diagnoses[0].message, /opposite sign.*"cvxpy".*"casadi".*"ipopt"/);
  t.same(offered({ model: DIET, x: [4, 0], y: [-1.5], z: [0, 3.5] }), ['ipopt']);
  t.same(offered({ model: DIET, x: [4, 0], y: [-1.5], z: [0, -3.5] }), ['casadi']);
});

t.test('a flipped sign on cones alone', async (t) => {
  // min t with t ≥ |a| and a ≥ 1: the cone's multiplier is (1, −1), and the row's is 1.
  const model = mof(['t', 'a'], 'min', affine({ t: 1 }), [
    ['cone', stack(affine({ t: 1 }), affine({ a: 1 })), { type: 'SecondOrderCone', dimension: 2 }],
    ['floor', affine({ a: 1 }), atLeast(1)],
  ]);
  t.match(verify({ model, x: [1, 1], y: [[-1, 1], 1] }).diagnoses, [{ code: 'dual_sign', message: /cones alone/ }]);
});

t.test("wrong_multipliers gives multipliers that pass, in the sender's layout and signs", async (t) => {
  const named = mof(['a', 'b'], 'max', affine({ a: 2, b: -1 }), [
    ['cap', affine({ a: 1 }), atMost(3)],
    ['sign', variable('b'), atLeast(0)],
  ]);
  const linprog = { format: 'linprog', c: [-2, 1], A_ub: [[1, 0]], b_ub: [3] };
  const osqp = { format: 'osqp', P: null, q: [-2], A: [[1]], l: [null], u: [3] };
  for (const [request, expected] of [
    [{ model: named, x: [3, 0], y: [0, 0] }, { y: [-2, 1] }],
    [{ model: named, x: [3, 0], y: [0, null] }, { y: [-2, null] }],
    [{ model: named, x: [3, 0], y: { cap: 0 }, convention: 'shadow' }, { y: { cap: 2 } }],
    [
      { model: DIET, x: [4, 0], y: [0], z: [0, 0], convention: 'ipopt' },
      { y: [-1.5], z: [0, 3.5] },
    ],
    [
      { model: linprog, x: [3, 0], y: { ineqlin: [0] } },
      { y: { ineqlin: [-2], eqlin: [], lower: [0, 1], upper: [0, 0] } },
    ],
    [{ model: osqp, x: [3], y: [0] }, { y: [2] }],
  ]) {
    const [{ code, message, ...vectors }] = verify(request).diagnoses;
    t.match([code, message], ['wrong_multipliers', /all 0/]);
    t.strictSame(
      JSON.parse(JSON.stringify(vectors, (_, v) => (typeof v === 'number' ? Number(v.toFixed(5)) : v))),
      expected,
    );
    t.equal(verify({ ...request, ...vectors }).verdict, 'accepted');
  }
});

t.test('wrong_multipliers finds the small multiplier of a row that a barrier stopped short of', async (t) => {
  // At a = 5e-4 the slope is 5e-4, and its product with the slack is within the tolerance.
  const model = mof(['a'], 'min', nonlinear(['cosh', 'a']), [['floor', affine({ a: 1 }), atLeast(0)]]);
  const [diagnosis] = verify({ model, x: [5e-4], y: [0] }).diagnoses;
  t.equal(diagnosis.code, 'wrong_multipliers');
  near(t, diagnosis.y[0], 5e-4, 1e-6);
});

t.test('mistakes are diagnosed on nonlinear rows too', async (t) => {
  // On the disc a² + b² ≤ 2, a + b is least at (−1, −1), where the multiplier is −½.
  const [{ code, y }] = verify({
    model: lp('Minimize\n a + b', ' [ a^2 + b^2 ] <= 2', 'Bounds\n a free\n b free\n'),
    x: [-1, -1],
    y: [0],
  }).diagnoses;
  t.equal(code, 'wrong_multipliers');
  near(t, y[0], -0.5, 1e-6);
  // min a with log a ≥ 0 has a = 1, and the multiplier 1.
  const model = mof(['a'], 'min', affine({ a: 1 }), [['floor', nonlinear(['log', 'a']), atLeast(0)]]);
  const [slip] = verify({ model, x: [1], y: [-1] }).diagnoses;
  t.same([slip.code, slip.remedies.map(({ convention }) => convention)], ['dual_sign', ['casadi', 'ipopt']]);
  t.equal(verify({ model, x: [1], y: [2] }).diagnoses[0].code, 'dual_scale');
  t.match(verify({ model, x: [1], y: [0] }).diagnoses, [
    { code: 'wrong_multipliers', message: /^x is locally optimal/ },
  ]);
});

t.test("SCS's slack is passed over, and OSQP's certificates are rays", async (t) => {
  const scs = { format: 'scs', A: [[-1]], b: [-2], c: [1], cone: { l: 1 } };
  t.equal(verify({ model: scs, x: [2], y: [1], s: [99] }).verdict, 'accepted');
  refuses(t, () => verify({ model: DIET, x: [4, 0], s: [0] }), 'invalid_request', /scs/, { pointer: '/s' });
  const osqp = (q, A, l, u) => ({ format: 'osqp', P: null, q, A, l, u });
  const none = 2143289344;
  const empty = {
    model: osqp([1], [[1], [1]], [2, null], [null, 1]),
    x: [none],
    y: [none, none],
    prim_inf_cert: [-1, 1],
    dual_inf_cert: [none],
  };
  for (const status of [undefined, 'primal infeasible', 'primal infeasible inaccurate'])
    t.has(verify({ ...empty, status }), { verdict: 'accepted', claim: 'primal_infeasible' });
  const open = {
    model: osqp([-1], [[1]], [0], [null]),
    x: [none],
    y: [none],
    dual_inf_cert: [1],
    status: 'dual infeasible',
  };
  t.has(verify(open), { verdict: 'accepted', claim: 'dual_infeasible' });
  const solved = { model: osqp([1], [[1]], [2], [null]), x: [2], y: [-1], prim_inf_cert: [7], dual_inf_cert: [7] };
  t.has(verify(solved), { verdict: 'accepted', claim: 'optimal' });
});

t.test('the summary offers normwise only where the answer passes under it', async (t) => {
  // The small row is off by 1e-4, which is within 1e-6 of the large one's 1000.
  const model = lp('Minimize\n a', ' large: a + b >= 1000\n small: b >= 1');
  const report = verify({ model, x: [1000, 0.9999] });
  t.match(report, { verdict: 'rejected', summary: /set `measure` to "normwise"/ });
  t.equal(verify({ model, x: [1000, 0.9999], options: report.remedies[0].options }).verdict, 'accepted');
  t.notMatch(verify({ model, x: [1000, 0.9] }).summary, /normwise/);
  // The slope of b is within the normwise tolerance, but b is at a maximum of one objective and a minimum of the other.
  for (const bend of [-1, 1]) {
    const objective = nonlinear(['+', ['*', 1e4, 'a'], ['*', 1e-4, 'b'], ['*', bend, ['^', 'b', 2]]]);
    const curved = mof(['a', 'b'], 'min', objective, [['floor', variable('a'), atLeast(0)]]);
    t.equal(/normwise/.test(verify({ model: curved, x: [0, 0], y: [1e4] }).summary), bend > 0);
  }
});

t.test("a rounded answer's report has its figures as printed", async (t) => {
  const model = lp('Minimize\n a', ' third: 3 a - b = 0\n pin: b = 1');
  const { verdict, asPrinted, checks } = verify({ model, x: [0.3333, 1], options: { digits: 4 } });
  t.equal(verdict, 'accepted');
  near(t, asPrinted.primalFeasibility.absolute, 1e-4);
  t.ok(checks.primalFeasibility.absolute < 1e-5);
});

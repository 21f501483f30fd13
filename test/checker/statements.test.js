import t from 'tap';
import { checkProof, prove } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, mof, variable } from '../support/models.js';
import { bound, point, proofOf, replyTo } from './files.js';

const least = (value) =>
  proofOf(mof(['x'], 'min', variable('x'), [['row', affine({ x: 1 }), atLeast(value)]]), point(value), bound([1]));

t.test('a bound is a bound as a double, and as the decimal that is printed', async (t) => {
  // The double 0.1 is 0.1000000000000000055…, and the double 0.3 is 0.2999999999999999888….
  for (const [optimum, lower, upper] of [
    ['0.100000000000000001', 0.09999999999999999, 0.10000000000000002],
    ['0.1', 0.09999999999999999, 0.1],
    ['0.29999999999999999', 0.29999999999999993, 0.30000000000000004],
    ['-0.100000000000000001', -0.10000000000000002, -0.09999999999999999],
    ['0.5', 0.5, 0.5],
    ['4.95e-324', 0, 1e-323],
  ]) {
    t.hasStrict(replyTo(least(optimum)), { lower, upper }, optimum);
  }
});

t.test('a saved reply is valid only if its proof shows what it states', async (t) => {
  const reply = {
    ...{ verdict: 'proved', claim: 'optimal', sense: 'min', primalFeasible: true, dualFeasible: true },
    // Version 0.2.0 wrote this upper bound, which holds as a double but not as a decimal.
    ...{ lower: 0.09999999999999999, upper: 0.1, optimum: '100000000000000001/1000000000000000000' },
    proof: least('0.100000000000000001'),
  };
  t.hasStrict(checkProof({ proof: reply }), { valid: true, optimum: reply.optimum });
  for (const change of [
    { optimum: '1/10' },
    { lower: 0.1 },
    { upper: 0.09999999999999999 },
    { upper: '1' },
    { primalFeasible: false },
    { dualFeasible: false },
    { sense: 'max' },
    { verdict: 'proved', claim: 'primal_infeasible' },
    { finding: 'infeasible' },
  ]) {
    const { valid, fault, optimum } = checkProof({ proof: { ...reply, ...change } });
    t.same([valid, optimum], [false, undefined]);
    t.match(fault.message, `gives ${Object.keys(change)[0]} as`);
  }
  const forged = { ...least('1'), witnesses: [point('0')], proof: least('1') };
  refuses(t, () => checkProof({ proof: forged }), 'invalid_request', /must be 1 or 2/);
});

t.test("a saved reply's verdict needs the facts of its own claim", async (t) => {
  const saved = (text, request) => prove({ model: { format: 'lp', text }, options: { proof: 'json' }, ...request });
  const isValid = (reply, verdict, claim) => checkProof({ proof: { ...reply, verdict, claim } }).valid;
  const unbounded = await saved('Maximize\n x\nSubject To\n x >= 3\nEnd\n');
  const infeasible = await saved('Minimize\n x\nSubject To\n x >= 3\n x <= 2\nEnd\n');
  for (const [reply, shown, other] of [
    [unbounded, 'dual_infeasible', 'primal_infeasible'],
    [infeasible, 'primal_infeasible', 'dual_feasible'],
  ]) {
    t.same([isValid(reply, 'proved', shown), isValid(reply, 'refuted', shown)], [true, false]);
    t.equal(isValid(reply, 'proved', other), false);
  }
  // No y can use the bounds of a ZeroOne set, so only infeasibility proves this bound.
  const model = mof(['x', 'y'], 'max', variable('y'), [
    ['half', affine({ x: 2 }), { type: 'EqualTo', value: 1 }],
    ...['x', 'y'].map((name) => [name, variable(name), { type: 'ZeroOne' }]),
  ]);
  const reply = await saved('', { model, claim: 'dual_feasible', objective: 0 });
  t.same([reply.verdict, reply.dualFeasible, checkProof({ proof: reply }).valid], ['proved', null, true]);
  t.match((await saved('', { model, claim: 'dual_infeasible' })).obstacles, [{ message: /ZeroOne/ }]);
});

t.test('a saved reply with a VIPR certificate is valid, and what VIPR cannot state is named', async (t) => {
  const text = 'Minimize\n x + y\nSubject To\n 2 x + 2 y = 3\nGenerals\n x y\nEnd\n';
  const reply = await prove({ model: { format: 'lp', text }, options: { proof: 'vipr' } });
  const { warnings, ...checked } = checkProof({ proof: reply });
  t.hasStrict(checked, { valid: true, primalFeasible: false, dualFeasible: null, lower: null });
  t.same(
    warnings.map(({ code, pointer }) => `${code} ${pointer}`),
    ['statement_not_checked /proof/dualFeasible', 'statement_not_checked /proof/lower'],
  );
  t.equal(checkProof({ proof: { ...reply, upper: 5 } }).valid, false);
});

t.test('a key that is passed over gets a warning, and a label does not', async (t) => {
  const proof = least('1');
  const [row] = proof.model.constraints;
  Object.assign(proof.model, { description: 'A label.' });
  t.same(replyTo(proof).warnings, []);
  Object.assign(row.function, { quadratic_terms: [{ coefficient: '-9', variable_1: 'x', variable_2: 'x' }] });
  Object.assign(row.function.terms[0], { variable_2: 'x' });
  Object.assign(row.set, { upper: '0' });
  const { optimum, warnings } = replyTo(proof);
  t.equal(optimum, '1');
  t.same(
    warnings.map(({ code, pointer }) => `${code} ${pointer.replace('/proof/model/constraints/0', '')}`).sort(),
    ['/function/quadratic_terms', '/function/terms/0/variable_2', '/set/upper'].map((at) => `ignored_field ${at}`),
  );
});

// What the second checker says beside a proof's facts. `.ci/both-checkers.js` compares the facts themselves.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { bound, point, proofOf, replyTo } from '../checker/files.js';
import { affine, atLeast, mof, variable } from '../support/models.js';

const CHECKER = fileURLToPath(new URL('../../checker/check_proof.py', import.meta.url));
const path = join(t.testdir(), 'proof.json');

function check(file) {
  writeFileSync(path, JSON.stringify(file));
  const { status, stdout } = spawnSync('/usr/bin/python3', [CHECKER, path], { encoding: 'utf8' });
  return { status, ...JSON.parse(stdout) };
}

const least = (value) =>
  proofOf(mof(['x'], 'min', variable('x'), [['row', affine({ x: 1 }), atLeast(value)]]), point(value), bound([1]));

t.test('a saved reply is held to its proof', async (t) => {
  const proof = least('0.100000000000000001');
  const reply = { verdict: 'proved', claim: 'optimal', sense: 'min', primalFeasible: true, upper: 0.1, proof };
  t.hasStrict(check(reply), { status: 0, upper: 0.10000000000000002, warnings: undefined });
  for (const change of [
    { optimum: '1/10' },
    { lower: 0.1 },
    { primalFeasible: 1 },
    { claim: 'primal_infeasible' },
    { finding: 'infeasible' },
  ]) {
    t.hasStrict(check({ ...reply, ...change }), { status: 1, upper: null });
  }
  t.equal(check({ ...proof, witnesses: [point('0')], proof }).status, 3);
});

t.test('an unbounded ray does not prove infeasibility', async (t) => {
  const model = mof(['x'], 'max', variable('x'), [['row', affine({ x: 1 }), atLeast('1')]]);
  const proof = proofOf(model, point('1'), { claim: 'dual_infeasible', x: ['1'] });
  const status = (verdict, claim) => check({ verdict, claim, finding: 'unbounded', proof }).status;
  t.same([status('proved', 'dual_infeasible'), status('refuted', 'primal_infeasible')], [0, 0]);
  t.same([status('refuted', 'dual_infeasible'), status('proved', 'primal_infeasible')], [1, 1]);
});

t.test('both checkers ignore the bounds that an equation lists', async (t) => {
  const step = { rule: 'lin', terms: [], sense: '=', rhs: '0', multipliers: [], bounds: [99] };
  const proof = { ...least('1'), proof: 2, witnesses: [{ claim: 'derivation', steps: [step] }] };
  t.same([check(proof).lower, replyTo(proof).lower], [1, 1]);
});

t.test('a key that is passed over gets a warning', async (t) => {
  const proof = least('1');
  proof.model.constraints[0].function.quadratic_terms = [];
  t.match(check(proof), { status: 0, optimum: '1', warnings: [/constraints\/0\/function\/quadratic_terms/] });
});

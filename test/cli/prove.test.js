import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';

const lp = (rows, objective = 'x') => `Minimize\n cost: ${objective}\nSubject To\n${rows}\nEnd\n`;
const THIRD = lp(' least: 3 x >= 1');
const cone = {
  format: 'matrix',
  c: [1],
  A: [[1], [0], [0]],
  b: [0, 3, 4],
  cones: [{ type: 'SecondOrderCone', dimension: 3 }],
};
const cwd = t.testdir({
  models: {
    'third.lp': THIRD,
    'clash.lp': lp(' least: x >= 2\n most: x <= 1\n spare: x <= 5'),
    'tenth.lp': lp(' least: x >= 0.1'),
    'cone.json': JSON.stringify(cone),
  },
  'near.json': JSON.stringify({ x: [0.33333334] }),
  'far.json': JSON.stringify({ x: [0.5] }),
});
const run = (line, more) => dualcert(line.split(' '), { cwd, ...more });
const json = async (line, more) => JSON.parse((await run(`${line} --json`, more)).stdout);

t.test('the exit code is the verdict', async (t) => {
  t.match(await run('prove models/third.lp'), { code: 0, stdout: /\noptimum +1\/3\n/, stderr: /^$/ });
  t.match(await run('prove models/third.lp near.json --claim optimal'), {
    code: 0,
    stdout: /Within tolerances, the answer is feasible/,
  });
  t.match(await run('prove models/third.lp far.json --claim optimal'), { code: 1 });
  t.match(await run('prove models/clash.lp'), { code: 1, stdout: /\nfeasible +no\n[^]*in conflict[^]*most +upper/ });
  t.match(await run('prove models/clash.lp --claim primal_infeasible'), { code: 0 });
  t.match(await run('prove models/cone.json'), { code: 2, stdout: /Obstacle \(needs_answer\)/ });
  t.match(await run('prove near.json'), { code: 3 });
});

t.test('the options of a proof are flags', slow(), async (t) => {
  t.equal((await json('prove models/tenth.lp')).optimum, '1/10');
  t.equal((await json('prove models/tenth.lp --numbers binary --seconds 60')).optimum, `3602879701896397/${2n ** 55n}`);
  t.has(await json('prove models/third.lp --sense max'), { primalFeasible: true, dualFeasible: false });
  const request = JSON.stringify({ model: { text: THIRD }, options: { proof: 'json' } });
  t.has(await json('prove -', { input: request }), { optimum: '1/3', proof: { proof: 1 } });
});

t.test('a proof is written, and checked', async (t) => {
  t.notHas(await json('prove models/third.lp --proof out/third.json'), { proof: { proof: 1 } });
  t.match(await run('check-proof out/third.json models/third.lp'), { code: 0, stdout: /optimum +1\/3/ });
  t.match(await run('check-proof out/third.json models/tenth.lp'), { code: 1, stdout: /another model/ });
  t.match(await run('check-proof models/third.lp out/third.json'), { code: 3, stderr: /proof is a model, in the lp/ });
  t.match(await run('check-proof near.json'), { code: 3, stderr: /invalid_request/ });

  const proof = JSON.parse(readFileSync(join(cwd, 'out/third.json')));
  const forged = JSON.stringify({ ...proof, witnesses: [{ claim: 'primal_feasible', x: ['0.3333'] }] });
  t.match(await run('check-proof -', { input: forged }), { code: 1, stdout: /not valid[^]*least/ });
  writeFileSync(join(cwd, 'reply.json'), (await run('prove models/third.lp --json --options {"proof":"json"}')).stdout);
  t.has(await json('check-proof reply.json'), { valid: true, optimum: '1/3' }, 'a saved reply serves too');

  await run('prove models/third.lp --proof third.VIPR');
  t.match(readFileSync(join(cwd, 'third.VIPR'), 'utf8'), /^VER 1\.1$[^]*RTP range 1\/3 1\/3/m);
  t.match(await run('prove models/cone.json --proof none.json'), { code: 2, stderr: /no proof/ });
  t.notOk(existsSync(join(cwd, 'none.json')));
});

t.test('a suite proves models that have no solution', slow(), async (t) => {
  const { counts } = await json('suite models --prove --junit proofs.xml');
  t.strictSame(counts, { proved: 2, refuted: 1, unproved: 1, unchecked: 0, error: 0 });
  t.match(readFileSync(join(cwd, 'proofs.xml'), 'utf8'), /tests="4" failures="1" errors="0" time="[\d.]+" skipped="1"/);
  t.match(await run('suite models --prove'), {
    code: 1,
    stdout:
      /proved +third.lp +optimal +0.3333333333 +0.3333333334[^]*cone.json: Unproved[^.]*\. [^.]*\. Give x and y, or a solution file\.\n/,
  });
  t.match(await run('suite models --numbers binary'), { code: 3, stderr: /need --prove/ });
});

t.test('a service does the same', slow(), async (t) => {
  const server = await startServer();
  t.teardown(() => server.stop());
  const { stdout } = await run(`prove - --proof - --url ${server.url}`, { input: THIRD });
  t.has(await json(`check-proof - models/third.lp --url ${server.url}`, { input: stdout }), {
    valid: true,
    optimum: '1/3',
  });
  t.has(await json(`prove models/third.lp --sense max --model-format lp --url ${server.url}`), { dualFeasible: false });
  t.has((await json(`suite models --prove --url ${server.url}`)).counts, { proved: 2, refuted: 1, unproved: 1 });
});

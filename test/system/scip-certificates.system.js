// Checks the certificates that a real SCIP has just written.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { checkProof, prove } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { dualcert } from '../support/cli.js';
import { seeded } from '../support/random.js';
import { certifying } from '../support/scip-exact.js';

const folder = t.testdir();

function solve(name, text, settings, cwd = folder) {
  const [model, path] = ['lp', 'vipr'].map((ending) => join(cwd, `${name}.${ending}`));
  writeFileSync(model, text);
  const [program, ...args] = certifying(model, path, settings);
  execFileSync(program, args, { stdio: 'ignore' });
  return { proof: { format: 'vipr', text: readFileSync(path, 'utf8') }, model: { format: 'lp', text } };
}

/** A knapsack with three rows and decimal profits, and its optimum in tenths, found by enumeration. */
function knapsack(seed, size = 14) {
  const random = seeded(seed);
  const draw = () => Array.from({ length: size }, () => random.integer(20, 99));
  const [profits, rows, capacity] = [draw(), [draw(), draw(), draw()], 28 * size];
  const at = (row, mask) => row.reduce((sum, entry, j) => sum + entry * ((mask >> j) & 1), 0);
  let best = 0;
  for (let mask = 0; mask < 2 ** size; mask++) {
    if (rows.every((row) => at(row, mask) <= capacity)) best = Math.max(best, at(profits, mask));
  }
  const sum = (row) => row.map((entry, j) => `${entry} x${j}`).join(' + ');
  const text = [
    ...['Maximize', ` z: ${sum(profits.map((profit) => profit / 10))} + 7`, 'Subject To'],
    ...rows.map((row, k) => ` r${k}: ${sum(row)} <= ${capacity}`),
    ...['Binaries', ...profits.map((_, j) => ` x${j}`), 'End', ''],
  ].join('\n');
  return { text, tenths: best + 70 };
}

const small = (objective, rows, bounds = '') =>
  `${objective}\nSubject To\n ${rows.join('\n ')}\nBounds\n ${bounds}\nGenerals\n x\n y\nEnd\n`;

t.test('a certificate shows the optimum that enumeration finds, and a forgery of it does not', async (t) => {
  for (const seed of [1, 2, 3, 4]) {
    const { text, tenths } = knapsack(seed);
    const request = solve(`knapsack-${seed}`, text);
    const { valid, optimum, summary } = checkProof(request);
    t.ok(valid, summary);
    const [p, q = 1] = optimum.split('/').map(Number);
    t.equal(10 * p, tenths * q);
    const stronger = request.proof.text.replace(/RTP range \S+ \S+/, 'RTP range 0 inf');
    t.equal(checkProof({ ...request, proof: { format: 'vipr', text: stronger } }).valid, false);
    t.equal(checkProof({ ...request, model: { text: knapsack(seed + 10).text, format: 'lp' } }).valid, false);
  }
});

t.test('infeasibility, an empty objective and a free row', async (t) => {
  const odd = solve('odd', small('Minimize\n z: x', ['a: 2 x + 2 y = 3'], 'x <= 4\n y <= 4'));
  t.hasStrict(checkProof(odd), { valid: true, primalFeasible: false });
  const empty = solve('empty', small('Minimize\n z: 0 x', ['a: 2 x + 3 y = 7']));
  t.hasStrict(checkProof(empty), { valid: true, optimum: '0' });
  const free = solve('free', small('Minimize\n z: x + y', ['a: 2 x + 2 y >= 3', 'f: x - y >= -inf']));
  t.match(checkProof(free), { valid: true, optimum: '2', warnings: [{ code: 'constraints_miscounted' }] });
});

t.test('where SCIP certifies nothing, or another model, the reply names the cause', async (t) => {
  const unbounded = solve('unbounded', small('Minimize\n z: - x - y', ['a: 2 x - 2 y >= 3']));
  refuses(t, () => checkProof(unbounded), 'invalid_request', /unbounded/);
  const bounds = '0.5 <= x <= 3.5\n -1.5 <= y <= 2.5';
  const fractional = solve('fractional', small('Maximize\n z: x + 2 y', ['a: 2 x + 2 y <= 9'], bounds));
  t.match(checkProof(fractional), { valid: false, fault: { message: /fractional bound/ } });
  t.equal((await prove({ model: fractional.model })).optimum, '6');
  const exponent = solve('exponent', small('Minimize\n z: x + y', ['a: 8.33E-4 x + 2 y >= 3']));
  t.match(checkProof(exponent), { valid: false, fault: { message: /exponent/ } });
  const presolved = solve('presolved', knapsack(1).text.replace('Binaries', ' fix: x0 + x1 <= 0\nBinaries'), []);
  t.match(checkProof(presolved), { valid: false, fault: { message: /presolving\/maxrounds = 0/ } });
});

t.test('the command and a suite take the files as they are', async (t) => {
  const cwd = t.testdir();
  const { proof } = solve('a', knapsack(1).text, undefined, cwd);
  writeFileSync(join(cwd, 'b.lp'), knapsack(1).text);
  writeFileSync(join(cwd, 'b.vipr.gz'), gzipSync(proof.text));
  t.match(await dualcert(['check-proof', 'b.vipr.gz', 'b.lp'], { cwd }), { code: 0, stdout: /optimum is exactly/ });
  t.match(await dualcert(['suite', '.'], { cwd }), { code: 0, stdout: /2 proved/ });
  writeFileSync(join(cwd, 'b.lp'), knapsack(2).text);
  t.match(await dualcert(['suite', '.'], { cwd }), { code: 1, stdout: /another model[^]*1 proved, 1 refuted/ });
});

// Pyomo writes the models, and real runs of Ipopt and SCIP answer them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { verifyFile } from '#src/index.js';
import { near } from '../support/assertions.js';
import { dualcert } from '../support/cli.js';
import { condaProgram } from '../support/conda.js';
import { binaryNl, NL } from '../support/nl-files.js';

const cwd = t.testdir();
const run = (program, ...args) => execFileSync(condaProgram(program), args, { cwd, encoding: 'utf8' });
const judge = (stem, fields) =>
  verifyFile({ model: join(cwd, `${stem}.nl`), solution: join(cwd, `${stem}.sol`), ...fields });

/** The objective that Ipopt prints, with the report on its answer. */
async function withIpopt(stem) {
  const log = run('ipopt', `${stem}.nl`, '-AMPL');
  return { printed: Number(/^Objective\.+:\s+\S+\s+(\S+)/m.exec(log)[1]), report: await judge(stem) };
}

run('python', fileURLToPath(new URL('ampl-models.py', import.meta.url)));

for (const stem of ['hock_schittkowski_71', 'power_flow']) {
  t.test(`Ipopt's answer to ${stem} is a local minimum`, async (t) => {
    const { printed, report } = await withIpopt(stem);
    t.has(report, { verdict: 'accepted', claim: 'locally_optimal', optimality: 'local' }, report.summary);
    near(t, report.objective.primal, printed, 1e-7);
  });
}

t.test('a saddle point that Ipopt calls optimal is rejected, though it is stationary', async (t) => {
  const { report } = await withIpopt('saddle');
  t.has(report, {
    verdict: 'rejected',
    solverStatus: { asserts: 'locally_optimal' },
    checks: { curvature: { passed: false } },
  });
  t.equal((await judge('saddle', { claim: 'stationary' })).verdict, 'accepted');
});

t.test('Ipopt reads our binary fixture, and its binary answer says what its text says', async (t) => {
  const continuous = NL.replace(' 0 1 0 0 0\n', ' 0 0 0 0 0\n');
  writeFileSync(join(cwd, 'text.nl'), continuous);
  writeFileSync(join(cwd, 'binary.nl'), binaryNl(continuous));
  const [text, binary] = [await withIpopt('text'), await withIpopt('binary')];
  t.equal(readFileSync(join(cwd, 'binary.sol'), 'latin1').slice(4, 10), 'binary');
  t.has(binary.report, { verdict: 'accepted', claim: 'locally_optimal', objective: text.report.objective });
});

t.test("SCIP's answer is feasible, also to the .nl file that SCIP writes itself", async (t) => {
  run('scip', 'mixed', '-AMPL');
  const report = await judge('mixed');
  t.has(report, { verdict: 'accepted', claim: 'primal_feasible' });
  near(t, report.objective.primal, 10.34, 1e-6);
  writeFileSync(
    join(cwd, 'knapsack.lp'),
    'Maximize\n 3 a + 2 b + c\nSubject To\n 2 a + 2 b + c <= 5.5\nBounds\n c <= 1\nBinary\n a\nGeneral\n b\nEnd\n',
  );
  run('scip', '-c', 'read knapsack.lp write problem knapsack.nl quit');
  run('scip', 'knapsack', '-AMPL');
  t.has(await judge('knapsack'), { verdict: 'accepted', objective: { primal: 6 } });
});

t.test('the suite pairs each .nl file with its .sol', async (t) => {
  const { code, stdout } = await dualcert(['suite', '.', '-j', '1'], { cwd });
  t.equal(code, 1);
  t.match(stdout, /accepted\s+power_flow/);
  t.match(stdout, /rejected\s+saddle/);
});

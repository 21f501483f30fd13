import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { outcomesOf } from '../reports/fixtures.js';
import { slow } from '../support/rounds.js';
import { checkClient, example, run, serviceFor } from './clients.js';

const env = await serviceFor(t);

async function pipeline(folder, output) {
  const junit = join(output, 'junit.xml');
  const result = await run(process.execPath, [example('highs-pipeline.js'), folder, junit], env);
  return { ...result, outcomes: outcomesOf(readFileSync(junit, 'utf8')) };
}

t.test('the JavaScript client', (t) => checkClient(t, process.execPath, 'client.js', env));

t.test('the pipeline solves and checks the example models', slow(), async (t) => {
  const { code, outcomes } = await pipeline(example('models'), t.testdir());
  t.equal(code, 0);
  const passes = ['diet.mps', 'portfolio.lp', 'transport.lp', 'vans.lp'].map((name) => [name, 'system-out']);
  t.same(outcomes, passes);
});

t.test('the pipeline checks rays, and goes on past a bad file and a wrong answer', slow(), async (t) => {
  const folder = t.testdir({
    'broken.mps': 'not a model\n',
    'infeasible.lp': 'Maximize\n a + b\nSubject To\n low: a + b >= 3\n high: 2 a + b <= 1\nEnd\n',
    // HiGHS drops a coefficient as small as this, and so answers another model.
    'tiny.lp': 'Maximize\n a + b\nSubject To\n cap: a + 1e-10 b <= 1\nBounds\n b <= 1e9\nEnd\n',
    'unbounded.lp': 'Maximize\n a + b\nSubject To\n near: a - b <= 1\n far: a - 2 b <= 3\nEnd\n',
  });
  const { code, stdout, outcomes } = await pipeline(folder, folder);
  t.equal(code, 1);
  t.match(stdout, 'infeasible.lp: accepted as primal_infeasible');
  t.match(stdout, 'unbounded.lp: accepted as dual_infeasible');
  t.same(
    outcomes.map(([, outcome]) => outcome),
    ['error', 'system-out', 'failure', 'system-out'],
  );
});

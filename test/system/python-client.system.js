// The Python client as a user gets it: installed by pip, against the real solvers, the real server and the command.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { run, serviceFor } from '../examples/clients.js';
import { condaEnvironment, condaProgram } from '../support/conda.js';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
// Debian has PuLP 2, scipy and CVXOPT. conda-forge has CVXPY, Pyomo, highspy, the conic solvers and PuLP 3.
const PYTHONS = {
  debian: { program: process.env.PYTHON ?? '/usr/bin/python3', env: {} },
  conda: { program: condaProgram('python'), env: { PATH: condaEnvironment().PATH } },
};

const folder = t.testdir();
const [source, installed] = [join(folder, 'source'), join(folder, 'installed')];
cpSync(inProject('clients/python'), source, { recursive: true });
cpSync(inProject('examples'), join(folder, 'examples'), { recursive: true });
const env = {
  PYTHONPATH: installed,
  DUALCERT_COMMAND: [process.execPath, inProject('dist/src/cli/launch.cjs')]
    .map((word) => JSON.stringify(word))
    .join(' '),
};

async function succeeds(t, name, python, args, more = {}) {
  const { code, stdout, stderr } = await run(python.program, args, { ...env, ...python.env, ...more }, folder);
  t.equal(code, 0, name, { stdout, stderr });
}

await succeeds(t, 'it installs with no other package', PYTHONS.debian, [
  ...['-m', 'pip', 'install', '--no-index', '--no-build-isolation'],
  ...['--target', installed, source],
]);

t.test("the manual's recipes", async (t) => {
  const page = readFileSync(inProject('docs/python.md'), 'utf8');
  const recipes = Array.from(page.matchAll(/```python\n(.*?)```/gs), ([, code]) => code);
  t.equal(recipes.length, 9);
  for (const [k, code] of recipes.entries()) {
    const python = /cvxpy|pyomo|highspy|scs/.test(code) ? PYTHONS.conda : PYTHONS.debian;
    await succeeds(t, `recipe ${k + 1}`, python, ['-c', code]);
  }
});

for (const [name, python] of Object.entries(PYTHONS)) {
  t.test(`the client's own tests, with the packages of ${name}`, async (t) => {
    const args = ['-m', 'pytest', '-q', '--tb=short', join(source, 'tests', name)];
    await succeeds(t, 'pytest', python, args, await serviceFor(t));
  });
}

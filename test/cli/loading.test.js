// A start is quick only while the slow libraries wait until they are needed.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';

const project = fileURLToPath(new URL('../..', import.meta.url));
const folder = t.testdir({
  'register.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
  'hooks.mjs': `import { appendFileSync } from 'node:fs';
    export function load(url, context, next) {
      appendFileSync(process.env.LOADED, url + '\\n');
      return next(url, context);
    }`,
});

let runs = 0;
/** The packages that our own modules, or theirs, import when node is run with these arguments. */
function packagesLoadedBy(...args) {
  const list = join(folder, `loaded-${runs++}.txt`);
  const options = { cwd: project, env: { LOADED: list } };
  execFileSync(process.execPath, ['--import', join(folder, 'register.mjs'), ...args], options);
  const matches = readFileSync(list, 'utf8').matchAll(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/g);
  return [...new Set(Array.from(matches, ([, name]) => name))].sort();
}

const COMMAND = 'dist/src/cli/main.js';
const CHECKER = ['@sinclair/typebox', 'ml-matrix'];
const beyond = (loaded, allowed) => loaded.filter((name) => !allowed.includes(name));

t.test('each start loads only what it needs', slow(), async (t) => {
  t.same(packagesLoadedBy(COMMAND, '--version'), ['commander']);
  t.same(beyond(packagesLoadedBy(COMMAND, 'verify', 'examples/lp.json'), CHECKER), ['commander']);
  t.same(beyond(packagesLoadedBy('dist/src/index.js'), CHECKER), []);
  t.same(packagesLoadedBy('dist/library/index.js'), []);
  t.ok(packagesLoadedBy(COMMAND, 'verify', 'examples/lp.json', '--html', '-').includes('linkedom'));
});

// Node aborts the process if a thread is ended while it does so, as at a SIGTERM soon after the start.
t.test('a worker never requires an ES module', async (t) => {
  const env = { NODE_OPTIONS: '--trace-require-module=all' };
  t.match(await dualcert(['suite', 'examples/models', '-j', '1'], { cwd: project, env }), { code: 0, stderr: /^$/ });
});

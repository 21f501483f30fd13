import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { dualcert } from '../support/cli.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const page = readFileSync(join(root, 'docs/integers.md'), 'utf8');
const cwd = t.testdir();
const run = (line) =>
  dualcert(
    line.split(' ').map((word) => (word.startsWith('examples/') ? join(root, word) : word)),
    { cwd },
  );

t.test('the walk from a wrong answer to its refutation prints what the page shows', async (t) => {
  const results = [];
  for (const [, command, shown] of page.matchAll(/^\$ npx dualcert (.+)\n(.+)$/gm)) {
    results.push(await run(command));
    t.equal(results.at(-1).stdout.split('\n')[0], shown);
  }
  t.same(
    results.map(({ code }) => code),
    [0, 1, 0, 0],
  );
  t.match(results[1].stdout, page.match(/```\n(nonzero in the point[^`]+)```/)[1]);
});

t.test('--point never overwrites an input, and says when it writes nothing', async (t) => {
  t.match(await run('prove examples/depots.lp better.sol --point better.sol'), { code: 3 });
  t.match(await run('prove examples/depots.lp better.sol --point none.sol'), { code: 0, stderr: /result has none/ });
  const integer = { function: { type: 'Variable', name: 'a b' }, set: { type: 'ZeroOne' } };
  const model = { variables: [{ name: 'a b' }], objective: { sense: 'feasibility' }, constraints: [integer] };
  writeFileSync(join(cwd, 'spaced.mof.json'), JSON.stringify({ version: { major: 1, minor: 7 }, ...model }));
  t.match(await run('prove spaced.mof.json --point none.sol'), { code: 0, stderr: /cannot represent/ });
  t.notOk(existsSync(join(cwd, 'none.sol')));
});

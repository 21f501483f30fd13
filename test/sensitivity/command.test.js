import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { dualcert } from '../support/cli.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

t.test("the manual's example prints what is shown", async (t) => {
  const manual = readFileSync(join(root, 'docs/sensitivity.md'), 'utf8');
  const [, command, shown] = manual.match(/^\$ npx dualcert (.+)\n([^`]+)```/m);
  t.hasStrict(await dualcert(command.split(' '), { cwd: root }), { code: 0, stdout: shown });
});

t.test('CSV holds the chosen entries, and a name stays text', async (t) => {
  const input = 'NAME\nROWS\n N cost\n G =need\nCOLUMNS\n a cost 2 =need 1\nRHS\n rhs =need 5\nENDATA\n';
  const { code, stdout } = await dualcert(['sensitivity', '-', '--row', '=need', '--csv', '-'], { input });
  t.equal(code, 0);
  t.strictSame(stdout.split('\n').slice(1), ["constraint,0,'=need,,5,,,,true,2,inf,2,5", '']);
});

t.test('an incomplete report exits 2, and bad input 3', async (t) => {
  const run = (...flags) => dualcert(['sensitivity', 'examples/dispatch.lp', ...flags], { cwd: root });
  t.equal((await run('--seconds', '0')).code, 2);
  t.match(await run('--variable', 'wind'), { code: 3, stderr: /no variable named "wind"/ });
});

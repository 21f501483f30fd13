import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const readme = readFileSync(join(root, 'README.md'), 'utf8');

t.test('the curl command gets the reply that is shown', slow(), async (t) => {
  const [, route, file, shown] = readme.match(/^curl http:\/\/[^/]+(\S+) -d @(\S+)$[^]*?```json([^`]+)```/m);
  const server = await startServer();
  t.teardown(() => server.stop());
  // This is what `curl -d @file` sends: the file without its line breaks, declared to be a form.
  const reply = await fetch(server.url + route, {
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body: readFileSync(join(root, file), 'utf8').replaceAll('\n', ''),
  });
  t.hasStrict(await reply.json(), JSON.parse(shown));
});

t.test('each command succeeds, and opens with the line that is shown', async (t) => {
  const commands = [...readme.matchAll(/^\$ npx dualcert (.+)\n(.+)$|^npx dualcert (.+)$/gm)];
  t.equal(commands.length, 5);
  const cwd = t.testdir();
  for (const [, typed, shown, command = typed] of commands) {
    const words = command.split(' ').map((word) => (word.startsWith('examples/') ? join(root, word) : word));
    const { code, stdout } = await dualcert(words, { cwd });
    t.equal(code, 0, command);
    if (shown) t.equal(stdout.split('\n')[0], shown);
  }
});

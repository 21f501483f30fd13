import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import t from 'tap';
import { verify } from '#src/index.js';
import { dualcert } from '../support/cli.js';
import { workshop, WORKSHOP_LP } from '../support/problems.js';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';

const answer = (x, y) => JSON.stringify({ x, y });
const right = answer(workshop.x, [0, -1.5, -1]);
const cwd = t.testdir({
  mixed: {
    'right.lp': WORKSHOP_LP,
    'right.solution.json': right,
    deeper: { 'wrong.lp': WORKSHOP_LP, 'wrong.lp.json': answer([9, 9]) },
    'feasible.lp': WORKSHOP_LP,
    'feasible.sol': '# Objective value = 8\na 1\nb 1\n',
    'broken.mps': 'ROWS\n ?',
    'broken.sol.json': right,
    'unsolved.lp': WORKSHOP_LP,
    'bare.mof.json': JSON.stringify(workshop.model),
    'whole.json': JSON.stringify(workshop),
    'stray.sol': 'a 1\n',
    'README.md': 'Not a model.',
  },
  clean: Object.fromEntries(
    [...'abcd'].flatMap((name) => [
      [`${name}.lp`, WORKSHOP_LP],
      [`${name}.json`, right],
    ]),
  ),
  empty: {},
});
const COUNTS = { accepted: 2, feasibleOnly: 1, rejected: 1, inconclusive: 0, unchecked: 0, missing: 2, error: 2 };

t.test('each file is reported, and a bad one spoils no other', async (t) => {
  const { code, stdout, stderr } = await dualcert(['suite', 'mixed', '--json', '--jobs', '2', '--junit', 'suite.xml'], {
    cwd,
  });
  t.same([code, stderr], [1, '']);
  t.same(JSON.parse(stdout).counts, COUNTS);
  t.equal(readFileSync(join(cwd, 'suite.xml'), 'utf8').match(/<testcase /g).length, 8);
  t.match(
    (await dualcert(['suite', 'mixed', '-j', '1'], { cwd })).stdout,
    /no solution +unsolved\.lp[^]*8 checked: 2 accepted, 1 feasible only/,
  );
});

t.test('a clean folder exits 0, and an empty one 3', async (t) => {
  t.equal((await dualcert(['suite', 'clean'], { cwd })).code, 0);
  t.match(await dualcert(['suite', 'empty'], { cwd }), { code: 3, stderr: /no model file/ });
});

t.test('--url gives the same results from a service', slow(), async (t) => {
  const env = { DUALCERT_TOKEN: 'a-token-for-this-test' };
  const server = await startServer(env);
  t.teardown(() => server.stop());
  const remote = (args, more = { env }) => dualcert([...args, '--url', server.url], { cwd, ...more });
  t.same(JSON.parse((await remote(['suite', 'mixed', '--json'])).stdout).counts, COUNTS);
  t.match(await remote(['convert', 'clean/a.lp', '--to', 'mps']), { code: 0, stdout: /ENDATA/ });
  t.match(await remote(['verify', 'mixed/whole.json'], {}), { code: 3, stderr: /DUALCERT_TOKEN/ });
});

t.test('suite keeps several requests in flight, and waits as Retry-After says', async (t) => {
  // This service answers nothing until it holds four requests, and refuses anything for a second after that.
  const held = [];
  let openAt = Infinity;
  let early = 0;
  const server = createServer((request, response) => {
    request.resume();
    if (held.length < 4) {
      if (held.push(response) < 4) return;
      openAt = Date.now() + 990;
      for (const waiting of held) waiting.writeHead(503, { 'retry-after': '1' }).end();
      return;
    }
    if (Date.now() < openAt) early++;
    response.end(JSON.stringify(verify(workshop)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close());
  t.equal((await dualcert(['suite', 'clean', '--url', `http://127.0.0.1:${server.address().port}`], { cwd })).code, 0);
  t.equal(early, 0);
});

t.test('a suite gives up at once on a service that never answers', slow(), async (t) => {
  let requests = 0;
  const server = createServer((request, response) => {
    requests++;
    request.resume().on('end', () => response.writeHead(502).end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  const { code, stdout } = await dualcert(['suite', 'clean', '-j', '1', '--url', url], { cwd });
  t.equal(code, 3);
  t.equal(stdout.match(/Cannot reach .*status 502/g).length, 4);
  t.equal(requests, 5, 'only the first model is tried, five times');
});

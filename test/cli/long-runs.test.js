import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import t from 'tap';
import { endlessProof } from '../server/requests.js';
import { COMMAND, dualcert } from '../support/cli.js';
import { workshop, WORKSHOP_LP } from '../support/problems.js';
import { slow } from '../support/rounds.js';
import { until } from '../support/server.js';

const ANSWER = JSON.stringify({ x: workshop.x, y: [0, -1.5, -1] });
const cwd = t.testdir({
  'endless.lp': endlessProof(),
  models: { 'm.lp': WORKSHOP_LP, 'm.json': ANSWER, 'x.json': ANSWER },
  out: { 'kept.lp': 'earlier' },
});
const run = (line) => dualcert(line.split(' '), { cwd });

t.test('a named pipe in a suite is an error row', async (t) => {
  execFileSync('mkfifo', [join(cwd, 'models/x.mps')]);
  const { code, stdout } = await run('suite models');
  t.match([code, stdout], [3, /x\.mps: .*not a regular file[^]*1 accepted.* 1 error/]);
});

t.test('an output that cannot be written is found before the search', async (t) => {
  for (const path of ['out', 'out/kept.lp/new/proof.json']) {
    t.match(await run(`prove endless.lp --seconds 1000 --proof ${path}`), {
      code: 3,
      stdout: /^$/,
      stderr: /Cannot write out/,
    });
  }
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  t.test(`${signal} leaves the earlier file, and no partial one`, async (t) => {
    const command = spawn(process.execPath, [COMMAND, 'dualize', '-', '-o', 'out/kept.lp'], { cwd });
    await until(() => readdirSync(join(cwd, 'out')).length === 2 && command.stdin.write(' '));
    command.kill(signal);
    t.same(await once(command, 'exit'), [null, signal]);
    t.same([readdirSync(join(cwd, 'out')), `${readFileSync(join(cwd, 'out/kept.lp'))}`], [['kept.lp'], 'earlier']);
  });
}

const event = (name, data) => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
const stream = (text) => (response) =>
  response.writeHead(200, { 'content-type': 'text/event-stream' }).end(event('progress', { stage: 'Working' }) + text);
const result = (verdict, ...codes) => stream(event('result', { verdict, warnings: codes.map((code) => ({ code })) }));
const problem = (status, code) => stream(event('problem', { status, code, detail: 'No.' }));
const status = (code) => (response) => response.writeHead(code, { 'retry-after': '0' }).end();
const partial = result('unproved', 'stopped_by_shutdown');

/** Each case lists the service's replies, the last of which repeats, and then the requests and the exit code. */
const RESENDING = {
  'a gateway timeout is final': [[status(504)], 1, 3],
  "the service's time limit is final": [[problem(422, 'timeout')], 1, 3],
  'a broken stream is tried once more': [[stream('')], 2, 3],
  'a queued search that is refused is sent again': [[problem(503, 'overloaded'), result('proved')], 2, 0],
  'so is a search that a shutdown cut short': [[partial, result('proved')], 2, 0],
  'whose reply is kept if no replica is left': [[partial, status(503)], 6, 2],
};
t.test('--url', slow(), async (t) => {
  t.jobs = 3;
  for (const [name, [replies, expected, code]] of Object.entries(RESENDING)) {
    t.test(name, async (t) => {
      let requests = 0;
      const server = createServer((request, response) =>
        request.resume().on('end', () => (replies[requests++] ?? replies.at(-1))(response)),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
      t.teardown(() => server.close());
      t.match(await run(`prove endless.lp --json --url http://127.0.0.1:${server.address().port}`), { code });
      t.equal(requests, expected);
    });
  }
});

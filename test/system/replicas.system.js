// Two replicas behind a real nginx, with deploy/nginx.conf as it is but for the addresses.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { boundedSum, endlessProof, head, isProblem, openConnection, SMALL } from '../server/requests.js';
import { dualcert } from '../support/cli.js';
import { call, freePort, post, startServer, until } from '../support/server.js';

const MODELS = 150;
const WRONG_ANSWERS = MODELS / 10;
const POINT = { set: { type: 'Nonnegatives', dimension: 1 }, point: [1] };

const scratch = mkdtempSync(join(tmpdir(), 'dualcert-replicas-'));
chmodSync(scratch, 0o755); // nginx's workers give up root
t.teardown(() => rmSync(scratch, { recursive: true, force: true }));

const suite = join(scratch, 'suite');
mkdirSync(suite);
const { model, x, y } = boundedSum(1000);
for (let k = 0; k < MODELS; k++) {
  writeFileSync(join(suite, `m${k}.mof.json`), JSON.stringify(model));
  writeFileSync(join(suite, `m${k}.solution.json`), JSON.stringify({ x: k < WRONG_ANSWERS ? x.with(k, 0) : x, y }));
}

async function startNginx(t, replicas, readTimeout = '600s') {
  const address = `127.0.0.1:${await freePort()}`;
  const site = readFileSync(new URL('../../deploy/nginx.conf', import.meta.url), 'utf8')
    .replace('listen 8080', `listen ${address}`)
    .replace('proxy_read_timeout 600s', `proxy_read_timeout ${readTimeout}`)
    .replaceAll(/replica-(\d):3000/g, (_, number) => new URL(replicas[number - 1].url).host);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const file = join(scratch, 'nginx.conf');
  writeFileSync(file, `daemon off; pid nginx.pid; events {} http { access_log off; ${folders.join(' ')}\n${site} }`);

  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn('nginx', ['-p', scratch, '-c', file, '-e', 'error.log'], { env, stdio: 'inherit' });
  const exited = once(nginx, 'exit');
  t.teardown(() => nginx.kill() && exited);
  const url = `http://${address}`;
  await until(() => call(`${url}/readyz`).catch(() => false));
  return { url };
}

async function startReplicas(t) {
  const replicas = await Promise.all([1, 2].map(() => startServer({ DUALCERT_WORKERS: '1' })));
  t.teardown(() => Promise.all(replicas.map((replica) => replica.stop())));
  return replicas;
}

const SEARCHES = 4;
const [READ_TIMEOUT, SEARCH_SECONDS] = ['3s', '5'];
const proofs = join(scratch, 'proofs');
mkdirSync(proofs);
for (let k = 0; k < SEARCHES; k++) writeFileSync(join(proofs, `endless${k}.lp`), endlessProof());
writeFileSync(join(proofs, 'sum.mof.json'), JSON.stringify(SMALL.model));

for (const signal of ['SIGTERM', 'SIGKILL']) {
  t.test(`searches outlast nginx's read timeout, and ${signal} to one replica loses none`, async (t) => {
    const [stopped, survivor] = await startReplicas(t);
    const nginx = await startNginx(t, [stopped, survivor], READ_TIMEOUT);
    const running = dualcert(['suite', proofs, '--prove', '--seconds', SEARCH_SECONDS, '--url', nginx.url, '--json']);
    await until(async () => (await stopped.metric('dualcert_queue_depth')) > 0);
    await stopped.stop(signal);

    const { counts, reports } = JSON.parse((await running).stdout);
    t.has(counts, { proved: 1, unproved: SEARCHES, error: 0 });
    // A tree stops a little early, in time to be checked. One that a shutdown cut short says so instead.
    const ranInFull = reports.filter(({ obstacles }) =>
      / s\. Raise the option `seconds`/.test(obstacles?.[0]?.message),
    );
    t.equal(ranInFull.length, SEARCHES, 'no result is the partial one from the replica that was stopped');
  });
}

t.test('a plain request that times out in nginx is not sent to the other replica', async (t) => {
  const replicas = await startReplicas(t);
  const nginx = await startNginx(t, replicas, READ_TIMEOUT);
  isProblem(
    t,
    await post(`${nginx.url}/v1/prove`, { model: { text: endlessProof() } }),
    422,
    'timeout',
    /proxy_read_timeout/,
  );
  const total = async (name) => (await replicas[0].metric(name)) + (await replicas[1].metric(name));
  await until(async () => (await total('dualcert_workers_busy')) === 0);
  t.equal(await total('dualcert_requests_total{route="/v1/prove",status="499"}'), 1);
});

const answeredBy = (replica) =>
  replica.logs.filter(({ route, status }) => route === '/v1/verify' && status === 200).length;

for (const signal of ['SIGTERM', 'SIGKILL']) {
  t.test(`${signal} to one replica in the middle of a suite loses no result`, async (t) => {
    const [stopped, survivor] = await startReplicas(t);
    const nginx = await startNginx(t, [stopped, survivor]);

    // The command sends a failed request again. This client never does, so it shows what nginx itself saves.
    const statuses = new Set();
    let isDone = false;
    t.teardown(() => (isDone = true));
    const plainClient = (async () => {
      while (!isDone) statuses.add((await post(`${nginx.url}/v1/cones/check`, POINT)).status);
    })();

    const running = dualcert(['suite', suite, '--url', nginx.url, '--json']);
    await until(() => answeredBy(stopped) >= 5);
    t.ok(answeredBy(stopped) + answeredBy(survivor) < MODELS / 2, 'most of the suite is still to come');
    t.equal(await stopped.stop(signal), signal === 'SIGTERM' ? 0 : signal);

    const { code, stdout, stderr } = await running;
    t.equal(code, 1, 'the exit code says that some answers are rejected', { stderr });
    const { counts, reports } = JSON.parse(stdout);
    t.has(counts, { accepted: MODELS - WRONG_ANSWERS, rejected: WRONG_ANSWERS, error: 0 });
    t.equal(new Set(reports.map(({ name }) => name)).size, MODELS);

    isDone = true;
    await plainClient;
    t.strictSame([...statuses], [200], 'a client that never retries is served throughout');
    const traced = await post(`${nginx.url}/v1/verify`, SMALL, { 'x-request-id': 'nightly-7' });
    t.equal(traced.headers.get('x-request-id'), 'nightly-7');

    const huge = await openConnection(t, nginx, head({ 'Content-Length': 2 ** 30 }));
    isProblem(t, await huge.reply(), 413, 'too_large', /client_max_body_size/);
    await survivor.stop();
    const unserved = await post(`${nginx.url}/v1/verify`, SMALL);
    isProblem(t, unserved, 503, 'overloaded', /No replica/);
    t.equal(unserved.headers.get('retry-after'), '1');
  });
}

import t from 'tap';
import { describeFault } from '#src/server/logging.js';
import { slow } from '../support/rounds.js';
import { startServer, until } from '../support/server.js';
import { head, isProblem, longReplyRequest, openConnection, padded, slowRequest, SMALL } from './requests.js';

const MIB = 2 ** 20;
const FOR_A_WORKER = padded(100_000);

async function oneWorker(t, env) {
  const server = await startServer({ DUALCERT_WORKERS: '1', ...env });
  t.teardown(() => server.stop());
  return server;
}
const reaches = (server, metric, value) => until(async () => (await server.metric(`dualcert_${metric}`)) === value);
const stillWorks = async (t, server) =>
  t.equal((await server.post('/v1/verify', FOR_A_WORKER)).json.verdict, 'accepted', 'a worker takes the next request');

/** Sends a request on a connection of its own, and reads nothing. */
async function begin(t, server, request, path) {
  const body = Buffer.from(typeof request === 'string' ? request : JSON.stringify(request));
  const connection = await openConnection(t, server, head({ 'Content-Length': body.length }, path));
  await connection.send(body);
  return connection;
}

t.test('at the time limit the worker is replaced, and the wait behind it is not counted', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_TIME_LIMIT_SECONDS: '2.5', DUALCERT_STALL_TIMEOUT_SECONDS: '2' });
  const slow = server.post('/v1/verify', slowRequest(5000));
  await reaches(server, 'workers_busy', 1);
  await stillWorks(t, server);
  isProblem(t, await slow, 422, 'timeout', /2.5 s.*DUALCERT_TIME_LIMIT_SECONDS/);
});

t.test('a worker that runs out of memory costs only its own request', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_WORKER_HEAP_BYTES: '32MiB', DUALCERT_MAX_BODY_BYTES: '64MiB' });
  const greedy = server.post('/v1/verify', {
    ...SMALL,
    y: Array.from({ length: 1.2e6 }, (_, k) => `confidential ${k}`),
  });
  await reaches(server, 'workers_busy', 1);
  await stillWorks(t, server);
  const reply = await greedy;
  isProblem(t, reply, 500, 'worker_failed', /out of memory.*DUALCERT_WORKER_HEAP_BYTES/);
  const line = await until(() => server.logs.find((entry) => entry.fault));
  t.has(line, { reqId: reply.headers.get('x-request-id'), fault: { code: 'ERR_WORKER_OUT_OF_MEMORY' } });
  t.notMatch(JSON.stringify(server.logs), /confidential/);
});

t.test('a fault is logged with its place and without its message', async (t) => {
  const fault = describeFault(new TypeError('confidential\n    at confidential'));
  t.match(fault, { type: 'TypeError', frames: [/faults\.test\.js/] });
  t.notMatch(JSON.stringify(fault), /confidential/);
});

t.test('the queue is bounded, and a client that leaves frees its share', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_QUEUE_REQUESTS: '1', DUALCERT_QUEUE_BYTES: '1MiB' });
  const running = await begin(t, server, slowRequest(5000));
  await reaches(server, 'workers_busy', 1);

  const unsent = await openConnection(t, server, head({ 'Content-Length': 32 * MIB, Connection: 'close' }));
  isProblem(t, await unsent.reply(), 503, 'overloaded', /DUALCERT_QUEUE_BYTES/);
  await t.resolves(unsent.send(padded(32 * MIB)), 'the refusal came before the body, which may still be sent');
  const chunks = { body: new Blob([padded(4 * MIB)]).stream(), duplex: 'half' };
  isProblem(t, await server.post('/v1/verify', '', {}, chunks), 503, 'overloaded', /DUALCERT_QUEUE_BYTES/);

  const waiting = await begin(t, server, FOR_A_WORKER);
  await reaches(server, 'queue_depth', 1);
  const refused = await server.post('/v1/verify', FOR_A_WORKER);
  isProblem(t, refused, 503, 'overloaded', /DUALCERT_QUEUE_REQUESTS/);
  t.equal(refused.headers.get('retry-after'), '1');
  t.equal((await server.post('/v1/verify', SMALL)).json.verdict, 'accepted', 'a small request does not queue');
  t.equal((await server.get('/readyz')).status, 200);

  waiting.socket.destroy();
  await reaches(server, 'queue_depth', 0);
  t.equal(await server.metric('dualcert_workers_busy'), 1);
  running.socket.destroy();
  await reaches(server, 'queue_bytes', 0);
  t.equal(await server.metric('dualcert_verdicts_total{verdict="rejected"}'), 0, 'the work was not finished');
  t.equal(await server.metric('dualcert_requests_total{route="/v1/verify",status="499"}'), 2);
  t.equal((await server.post('/v1/verify', padded(4 * MIB))).status, 200, 'alone, a body may exceed the queue');
});

t.test('pipelined requests are let go with their connection', slow(), async (t) => {
  const server = await oneWorker(t);
  const bodies = [JSON.stringify(slowRequest(5000)), FOR_A_WORKER, JSON.stringify(SMALL)];
  const { socket } = await openConnection(
    t,
    server,
    bodies.map((body) => head({ 'Content-Length': body.length }) + body).join(''),
  );
  await reaches(server, 'queue_depth', 1);
  socket.destroy();
  await reaches(server, 'queue_bytes', 0);
  t.equal(await server.stop(), 0);
});

t.test('a declared length that does not arrive loses its reservation, but not its turn', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_QUEUE_REQUESTS: '0' });
  const late = await openConnection(t, server, head({ 'Content-Length': 8 * MIB }));
  await reaches(server, 'queue_bytes', 8 * MIB);
  await reaches(server, 'queue_bytes', 0);
  await stillWorks(t, server);
  await late.send(padded(8 * MIB));
  t.equal((await late.reply()).json.verdict, 'accepted');
});

t.test('a client that stalls is timed out', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_STALL_TIMEOUT_SECONDS: '2' });
  const beginnings = ['POST /v1/verify HTT', ...[100, MIB].map((length) => `${head({ 'Content-Length': length })}{`)];
  for (const sender of await Promise.all(beginnings.map((text) => openConnection(t, server, text)))) {
    isProblem(t, await sender.reply(), 408, 'request_timeout', /DUALCERT_STALL_TIMEOUT_SECONDS/);
  }

  await begin(t, server, longReplyRequest(20_000), '/v1/convert');
  await reaches(server, 'request_duration_seconds_count{route="/v1/convert"}', 1);
  t.equal(await server.metric('dualcert_queue_bytes'), 0, 'the reply that nobody read is let go');
  await stillWorks(t, server);
});

t.test('SIGTERM finishes the work in progress, takes nothing new, and exits 0', async (t) => {
  const server = await oneWorker(t);
  const unread = await begin(t, server, longReplyRequest(20_000), '/v1/convert');
  const halfSent = await openConnection(t, server, `${head({ 'Content-Length': MIB })} `);
  await openConnection(t, server, 'GET /never-finished');
  await until(async () => (await server.metric('dualcert_queue_bytes')) > 20e6);

  const exited = server.stop();
  await until(async () => (await server.get('/readyz')).status === 503);
  server.stop();
  isProblem(t, await server.post('/v1/verify', SMALL), 503, 'overloaded', /shutting down/);
  t.equal((await server.get('/healthz')).status, 200);

  await halfSent.send(padded(MIB - 1));
  t.equal((await halfSent.reply()).json.verdict, 'accepted');
  t.equal((await unread.reply()).json.model.constraints.length, 20_000);
  t.equal(await exited, 0);
  t.equal(server.logs.at(-1).msg, 'stopped');
});

t.test('during the drain delay it is not ready, but still serves', slow(), async (t) => {
  const server = await oneWorker(t, { DUALCERT_DRAIN_DELAY_SECONDS: '2' });
  const exited = server.stop('SIGINT');
  await until(async () => (await server.get('/readyz')).status === 503);
  t.equal((await server.post('/v1/verify', SMALL)).json.verdict, 'accepted');
  t.equal(await exited, 0);
});

import t from 'tap';
import { slow } from '../support/rounds.js';
import { startServer, until } from '../support/server.js';
import { boundedSum, endlessProof, form, isProblem, padded, SMALL, subscribe } from './requests.js';

const ENDLESS = { model: { text: endlessProof() } };
const codes = (list) => list.map(({ code }) => code);
const hasPoint = ({ events }) => until(() => events.some(({ data }) => data.upper !== undefined && data.nodes > 0));

t.test('with one worker', async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '1', DUALCERT_QUEUE_REQUESTS: '1' });
  t.teardown(() => server.stop());
  const stream = (path, ...rest) => subscribe(server.url + path, ...rest);

  t.test('the last event is the usual reply, or the usual error', async (t) => {
    const requests = [
      ['/v1/verify', SMALL],
      ['/v1/verify', padded(100_000)],
      ['/v1/verify/batch', { model: SMALL.model, candidates: [{ x: SMALL.x }] }],
      ['/v1/convert', { model: boundedSum(3).model, to: 'mof' }],
      ['/v1/dualize', { model: boundedSum(1000).model }],
      ['/v1/cones/check', { set: { type: 'Nonnegatives', dimension: 1 }, point: [1] }],
      ['/v1/verify', '{'],
      ['/v1/proofs/check', {}],
    ];
    for (const [path, request] of requests) {
      const { response, events, last } = await stream(path, request);
      const { status, json } = await server.post(path, request);
      t.strictSame(await last, { name: status === 200 ? 'result' : 'problem', data: json }, path);
      t.match([response.status, response.headers.get('content-type')], [200, /^text\/event-stream/]);
      t.ok(events.slice(0, -1).every(({ name, data }) => name === 'progress' && data.stage && data.seconds >= 0));
    }
    t.equal(await server.metric('dualcert_requests_total{route="/v1/proofs/check",status="400"}'), 2);
    t.equal((await server.post('/v1/convert', requests[3][1], { accept: 'text/*' })).json.model.variables.length, 3);
  });

  t.test('a client that hangs up ends its search', slow(), async (t) => {
    const hangUp = new AbortController();
    await hasPoint(await stream('/v1/prove', ENDLESS, { signal: hangUp.signal }));
    hangUp.abort();
    await until(async () => (await server.metric('dualcert_workers_busy')) === 0);
    t.equal(await server.metric('dualcert_requests_total{route="/v1/prove",status="499"}'), 1);
  });

  t.test('searches leave a lane for other work, and a shutdown ends them', slow(), async (t) => {
    const running = await stream('/v1/prove', ENDLESS);
    await hasPoint(running);
    const queued = await stream('/v1/prove', ENDLESS);
    isProblem(t, await server.post('/v1/prove', ENDLESS, { accept: 'text/event-stream' }), 503, 'overloaded');
    const upload = await server.post('/v1/verify', form({ model: JSON.stringify(SMALL) }));
    t.equal(upload.json.verdict, 'accepted');
    t.same([await server.metric('dualcert_workers_searching'), await server.metric('dualcert_queue_depth')], [1, 1]);
    await until(() => queued.events.length > 1);
    t.match(queued.events[1], { name: 'progress', data: { stage: 'Waiting in the queue' } });

    const exited = server.stop();
    t.match(await queued.last, { name: 'problem', data: { status: 503, code: 'overloaded' } });
    const { data } = await running.last;
    t.match(data, {
      verdict: 'unproved',
      primalFeasible: true,
      obstacles: [{ code: 'time', message: /shutting down/ }],
    });
    t.ok(codes(data.warnings).includes('stopped_by_shutdown'));
    t.equal(await exited, 0);
  });
});

t.test("a short proof whose numbers would not fit in a worker's heap is too large", slow(), async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '1', DUALCERT_WORKER_HEAP_BYTES: '32MiB' });
  t.teardown(() => server.stop());
  const variables = Array.from({ length: 2000 }, (_, j) => ({ name: 'x' + j }));
  const model = { version: { major: 1, minor: 7 }, variables, objective: { sense: 'feasibility' }, constraints: [] };
  const witnesses = [{ claim: 'primal_feasible', x: variables.map((_, j) => j + 1 + 'e99999') }];
  const reply = await server.post('/v1/proofs/check', { proof: { proof: 1, model, witnesses } });
  isProblem(t, reply, 413, 'too_large', /The limit is set by/);
});

t.test("a search that the service's limit cuts short still replies, and names the setting", slow(), async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '1', DUALCERT_TIME_LIMIT_SECONDS: '3' });
  t.teardown(() => server.stop());
  const { status, json } = await server.post('/v1/prove', { ...ENDLESS, options: { seconds: 100, proof: 'vipr' } });
  t.match([status, json], [200, { verdict: 'unproved', obstacles: [{ message: /DUALCERT_TIME_LIMIT_SECONDS/ }] }]);
  t.notMatch(json.summary, /option `seconds`/);
});

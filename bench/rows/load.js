// Many requests at once.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { endlessProof } from '../../test/server/requests.js';
import { mediansInTurn, quantile, verify } from '../measure.js';
import { ECHO, JSON_HEADERS, withServer } from '../server.js';

const CANNON_SECONDS = 2;
const PROBES = 500;
const PROBE_GAP_MILLISECONDS = 10;

const requestRate = (url, body) => async () => {
  const options = { url, method: 'POST', headers: JSON_HEADERS, body, connections: 10, duration: CANNON_SECONDS };
  const result = await autocannon(options);
  assert.equal(result.non2xx + result.errors, 0, `failed requests to ${url}`);
  return result.requests.total / result.duration;
};

export async function small({ server, inputs, runs }) {
  const input = inputs.get('lp-small');
  await verify(server, input);
  const [ours, theirs] = await withServer(ECHO, (echo) =>
    mediansInTurn(
      runs,
      [requestRate(`${server.url}/v1/verify`, input.body), requestRate(`${echo.url}/echo`, input.body)],
      1,
    ),
  );
  return [
    { work: 'A 10-variable LP under autocannon', ours, against: 'a Fastify echo', theirs, unit: 'rate', atLeast: 0.75 },
  ];
}

/** The 99th percentile of a probe's delay, while each of `loads` is repeated by a client of its own. */
async function probeDelay(server, path, loads) {
  const delays = [];
  let isProbing = true;
  const probe = async () => {
    while (isProbing && delays.length < PROBES) {
      await sleep(PROBE_GAP_MILLISECONDS);
      delays.push((await server.send(path)).milliseconds);
    }
  };
  const repeated = (load) => async () => {
    while (isProbing) await load();
  };
  await Promise.all([probe, ...loads.map(repeated)].map((client) => client().finally(() => (isProbing = false))));
  return quantile(delays, 0.99);
}

/** A short request whose distance takes a root-finder many passes. */
function normConeRequest(dimension) {
  const b = Array.from({ length: dimension }, (_, k) => k % 9);
  const model = { format: 'matrix', c: [1], A: b.map(() => [1]), b, cones: [{ type: 'NormCone', p: 3, dimension }] };
  return JSON.stringify({ model, x: [1], y: [b] });
}

export async function health({ server, inputs }) {
  const post = (path, body) => () => server.send(path, body);
  // One client more than there are workers, so that a request is waiting whenever a worker comes free.
  const fill = (load) => Array(server.settings.workers + 1).fill(load);
  const large = inputs.get('lp-mof');
  const mix = [
    ...fill(post('/v1/prove', JSON.stringify({ model: { text: endlessProof() }, options: { seconds: 1 } }))),
    ...Array(10).fill(post('/v1/verify', normConeRequest(300))),
    ...Array(10).fill(post('/v1/verify', inputs.get('lp-small').body)),
  ];
  return [
    [
      '`/healthz` at the 99th percentile, while large LPs fill every worker',
      await probeDelay(
        server,
        '/healthz',
        fill(() => verify(server, large)),
      ),
    ],
    [
      '`/readyz` at the 99th percentile, under proofs, p-norm cones and small LPs',
      await probeDelay(server, '/readyz', mix),
    ],
  ].map(([work, ours]) => ({ work, ours, against: 'the limit', theirs: 50, atMost: 1 }));
}

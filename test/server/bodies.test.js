// Large bodies and replies move between threads, and their chunks are freed early.
import t from 'tap';
import { createApp } from '#src/index.js';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';
import { boundedSum, padded } from './requests.js';

const MIB = 2 ** 20;

t.test('large requests of several clients each get their own reply', slow(), async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '2' });
  t.teardown(() => server.stop());
  const send = async (route, request, bytes) => (await server.post(route, JSON.stringify(request).padEnd(bytes))).json;

  async function client(prefix, size) {
    const request = boundedSum(size, prefix.repeat(100));
    for (const shorter of [0, 1, 2]) {
      const { model } = await send('/v1/convert', { model: request.model, to: 'mof' }, (10 - shorter) * MIB);
      const [back, sent] = [model, request.model].map((document) => JSON.stringify({ ...document, version: 0 }));
      t.ok(back === sent, 'the model comes back as it went');
      const report = await send('/v1/verify', request, (20 - shorter) * MIB);
      t.has(report, { verdict: 'accepted', objective: { primal: size } });
    }
  }
  await Promise.all([client('a', 9000), client('b', 8000), client('c', 7000)]);
});

t.test("an injected request's bytes stay its caller's", async (t) => {
  const app = await createApp({ workers: 1, logLevel: 'silent' });
  t.teardown(() => app.close());
  const text = padded(MIB);
  const payload = Buffer.from(text);
  t.equal((await app.inject({ method: 'POST', url: '/v1/verify', payload })).json().verdict, 'accepted');
  t.ok(payload.toString() === text);
});

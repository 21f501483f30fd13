import t from 'tap';
import { createApp } from '#src/server/app.js';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';
import { isProblem, padded, SMALL } from './requests.js';

const TOKEN = 'correct-horse';
const bearer = (token) => ({ authorization: `Bearer ${token}` });
const OPEN_PATHS = ['/healthz', '/readyz', '/', '/docs', '/openapi.yaml'];

async function guarded(t, env) {
  const server = await startServer({ DUALCERT_WORKERS: '1', DUALCERT_TOKEN: TOKEN, ...env });
  t.teardown(() => server.stop());
  return server;
}

t.test('the token', async (t) => {
  const server = await guarded(t, { LOG_LEVEL: 'trace' });
  for (const headers of [{}, bearer('correct-house'), bearer('correct'), bearer(''), { authorization: TOKEN }]) {
    const reply = await server.post('/v1/verify', SMALL, headers);
    isProblem(t, reply, 401, 'unauthorized');
    t.equal(reply.headers.get('www-authenticate'), 'Bearer');
  }
  isProblem(t, await server.post('/v1/dualize', padded(8e6)), 401, 'unauthorized');
  for (const path of ['/v1/sets', '/%761/sets', '/metrics']) isProblem(t, await server.get(path), 401, 'unauthorized');
  for (const path of OPEN_PATHS) t.equal((await server.get(path)).status, 200, `${path} is open`);

  t.equal((await server.post('/v1/verify', SMALL, bearer(TOKEN))).json.verdict, 'accepted');
  t.equal((await server.get('/metrics', { authorization: `bearer ${TOKEN}` })).status, 200);
  await server.stop();
  t.notMatch(JSON.stringify(server.logs), /correct/, 'no token is logged');
});

t.test('the rate limit counts refused requests, and a client cannot rename itself', async (t) => {
  const server = await guarded(t, { DUALCERT_RATE_LIMIT: '4' });
  t.equal((await server.post('/v1/verify', SMALL)).status, 401);
  t.equal((await server.get('/nothing')).status, 404);
  t.equal((await server.post('/v1/verify', '{', bearer(TOKEN))).status, 400);
  t.equal((await server.post('/v1/verify', SMALL, bearer(TOKEN))).status, 200);

  const reply = await server.post('/v1/verify', SMALL, { ...bearer(TOKEN), 'x-forwarded-for': '192.0.2.1' });
  isProblem(t, reply, 429, 'rate_limited', /4 requests per minute.*DUALCERT_RATE_LIMIT/);
  t.match(reply.headers.get('retry-after'), /^\d+$/);
  isProblem(t, await server.get('/v1/sets', bearer('a-guess')), 429, 'rate_limited');
  for (const path of OPEN_PATHS) t.equal((await server.get(path)).status, 200, `${path} is not limited`);
});

t.test('behind a trusted proxy, each client has its own allowance', slow(), async (t) => {
  const server = await guarded(t, { DUALCERT_RATE_LIMIT: '1', DUALCERT_TRUSTED_PROXIES: '127.0.0.0/8' });
  const statusFor = async (client) =>
    (await server.get('/v1/sets', { ...bearer(TOKEN), 'x-forwarded-for': client })).status;
  t.equal(await statusFor('192.0.2.1'), 200);
  t.equal(await statusFor('192.0.2.2'), 200);
  t.equal(await statusFor('192.0.2.3, 192.0.2.1'), 429);
  t.equal(await statusFor('192.0.2.1:50001'), 429, 'a port makes no new client');
  t.equal(await statusFor('192.0.2.2:1, 127.0.0.9:2'), 429, 'nor does it hide a trusted proxy');
  t.equal(await statusFor('[2001:db8::1]:50001'), 200);
  for (const same of [
    '[2001:db8::1]:50002',
    '[2001:db8::1]',
    '2001:db8::1',
    '2001:db8::1:5000',
    '2001:db8::1:50003',
    '2001:db8:0:0:0:0:0:1:50003',
  ]) {
    t.equal(await statusFor(same), 429, same);
  }
});

t.test('the app works without a socket', async (t) => {
  const app = await createApp({ logLevel: 'silent', workers: 1, token: TOKEN });
  const inject = (payload, headers) => app.inject({ method: 'POST', url: '/v1/verify', payload, headers });
  t.equal((await inject(SMALL)).json().code, 'unauthorized');
  t.equal((await inject(SMALL, bearer(TOKEN))).json().verdict, 'accepted');
  t.equal((await inject(padded(1e5), bearer(TOKEN))).json().verdict, 'accepted');
  t.equal((await inject('{', bearer(TOKEN))).json().code, 'invalid_json');
  await t.resolves(app.close());
});

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv/dist/2020.js';
import t from 'tap';
import { parse } from 'yaml';
import { ProblemCode } from '#schemas/problem.js';
import { pointerTo } from '#src/base/problem.js';
import { slow } from '../support/rounds.js';
import { cleanEnvironment, startServer } from '../support/server.js';
import { SMALL } from './requests.js';

const root = new URL('../../', import.meta.url);
const text = readFileSync(new URL('openapi.yaml', root), 'utf8');
const document = parse(text);
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(document, 'openapi');

const server = await startServer({ DUALCERT_WORKERS: '1' });
t.teardown(() => server.stop());

function fits(t, value, ...place) {
  const validate = ajv.getSchema(`openapi#${encodeURI(pointerTo('/paths', ...place, 'schema'))}`);
  t.ok(validate?.(value), place.join(' '), { errors: validate?.errors ?? 'is not described' });
}

function replyFits(t, path, method, { status, headers, json, text }) {
  const [mediaType] = headers.get('content-type').split(';');
  fits(t, json ?? text, path, method, 'responses', status, 'content', mediaType);
}

t.test('openapi.yaml is what the service serves', async (t) => {
  t.ok((await server.get('/openapi.yaml')).text === text, 'if not, run: npm run openapi');
});

t.test('Redocly finds nothing wrong', slow(), async (t) => {
  const redocly = createRequire(import.meta.url).resolve('@redocly/cli/bin/cli.js');
  const env = { ...cleanEnvironment(), REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const options = { cwd: fileURLToPath(root), env, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [redocly, 'lint', '--format=stylish'], options);
  t.equal(status, 0, 'redocly lint', { stdout, stderr });
  t.equal(document.openapi, '3.1.0');
});

t.test('every example runs, and every reply is as described', async (t) => {
  for (const [path, { get, post }] of Object.entries(document.paths)) {
    if (get) replyFits(t, path, 'get', await server.get(path));
    if (!post) continue;
    const examples = Object.values(post.requestBody.content['application/json'].examples);
    t.ok(examples.length > 0, `${path} has examples`);
    for (const { summary, value } of examples) {
      fits(t, value, path, 'post', 'requestBody', 'content', 'application/json');
      for (const accept of Object.keys(post.responses[200].content)) {
        const reply = await server.post(path, value, { accept });
        t.equal(reply.status, 200, summary);
        replyFits(t, path, 'post', reply);
        if (reply.json?.verdict)
          t.equal(
            reply.json.verdict,
            /rejected/.test(summary) ? 'rejected' : path === '/v1/prove' ? 'proved' : 'accepted',
          );
      }
    }
    for (const refused of [['{'], [{}], ['{}', { 'content-type': 'text/csv' }], ['['.repeat(100)]]) {
      replyFits(t, path, 'post', await server.post(path, ...refused));
    }
  }
});

t.test('so are the rarer shapes', async (t) => {
  const requests = [
    ['/v1/verify', { ...SMALL, options: { details: 'all' } }],
    ['/v1/verify', { ...SMALL, x: [null, 1] }],
    ['/v1/verify', { ...SMALL, x: [1e308, 1e308] }],
    ['/v1/verify', { model: SMALL.model, y: [1, 1], claim: 'primal_infeasible' }],
    ['/v1/verify', { model: { format: 'mps', text: 'ROWS\n ? row' }, x: [] }],
    ['/v1/verify/batch', { model: SMALL.model, candidates: [{ x: [1] }] }],
    ['/v1/convert', { model: SMALL.model, to: 'mof' }],
  ];
  for (const [path, request] of requests) replyFits(t, path, 'post', await server.post(path, request));

  const described = JSON.stringify(Object.values(document.paths['/v1/verify'].post.responses));
  const undescribed = ProblemCode.enum.filter((code) => !described.includes(`\`${code}\``));
  t.strictSame(undescribed, ['not_found'], 'each error that a route can give is listed');
});

t.test('/docs needs nothing from outside', async (t) => {
  for (const path of ['/docs', '/docs/']) {
    const page = await server.get(path);
    const links = [...page.text.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, link]) => new URL(link, server.url + path),
    );
    t.ok(links.length > 2 && links.every(({ origin }) => origin === server.url));
    for (const { pathname } of links) t.equal((await server.get(pathname)).status, 200, pathname);
  }
  t.strictSame((await server.get('/docs/json')).json, document);
});

import { gzipSync } from 'node:zlib';
import t from 'tap';
import { slow } from '../support/rounds.js';
import { startServer } from '../support/server.js';
import { boundedSum, form, head, isProblem, longReplyRequest, openConnection, padded, SMALL } from './requests.js';

const MIB = 2 ** 20;
const sdpa = (side) => ({ model: { format: 'sdpa', text: `1\n1\n${side}\n1\n1 1 1 1 1\n` }, x: [1] });
const matrix = (rows, columns) => ({
  model: {
    format: 'matrix',
    c: Array(columns).fill(0),
    A: Array(rows).fill(Array(columns).fill(1)),
    rowLower: Array(rows).fill(0),
    rowUpper: Array(rows).fill(1),
  },
  x: Array(columns).fill(0),
});

t.test('each limit names its setting', async (t) => {
  const server = await startServer({
    DUALCERT_WORKERS: '1',
    DUALCERT_MAX_BODY_BYTES: '1MiB',
    DUALCERT_MAX_VARIABLES: '100',
    DUALCERT_MAX_CONSTRAINTS: '200',
    DUALCERT_MAX_ROWS: '1000',
    DUALCERT_MAX_NONZEROS: '2000',
    DUALCERT_MAX_REPLY_BYTES: '100000',
    DUALCERT_MAX_JSON_CONTAINERS: '5000',
    DUALCERT_MAX_JSON_DEPTH: '12',
    DUALCERT_MAX_DENSE_SIDE: '20',
  });
  t.teardown(() => server.stop());
  const chunks = (size) => ({ body: new Blob([padded(size)]).stream(), duplex: 'half' });
  const upload = new Response(form({ model: padded(2 * MIB) }));
  const gzippedUpload = { 'content-type': upload.headers.get('content-type'), 'content-encoding': 'gzip' };
  const cases = [
    ['BODY_BYTES', padded(MIB + 1)],
    ['BODY_BYTES', '', {}, chunks(8 * MIB)],
    ['BODY_BYTES', gzipSync(padded(MIB + 1))],
    ['BODY_BYTES', form({ model: new File([padded(MIB)], 'a.json') })],
    ['BODY_BYTES', form({ model: new File([gzipSync(padded(2 * MIB))], 'a.json.gz') })],
    ['BODY_BYTES', gzipSync(await upload.arrayBuffer()), gzippedUpload],
    ['VARIABLES', boundedSum(101)],
    ['CONSTRAINTS', matrix(201, 1)],
    ['ROWS', sdpa(-1001)],
    ['NONZEROS', matrix(50, 50)],
    ['JSON_CONTAINERS', { ...SMALL, y: Array(5000).fill([]) }],
    ['JSON_DEPTH', `{"model": ${'['.repeat(12)}${']'.repeat(12)}}`],
    ['DENSE_SIDE', sdpa(21)],
  ];
  for (const [limit, ...request] of cases) {
    isProblem(t, await server.post('/v1/verify', ...request), 413, 'too_large', new RegExp(`DUALCERT_MAX_${limit}`));
  }
  isProblem(t, await server.post('/v1/convert', longReplyRequest(150)), 413, 'too_large', /DUALCERT_MAX_REPLY_BYTES/);
  for (const request of [padded(MIB), boundedSum(100), sdpa(20)]) {
    t.equal((await server.post('/v1/verify', request)).json.verdict, 'accepted', 'a request at the limit passes');
  }

  const writesFirst = await openConnection(t, server, head({ 'Content-Length': 32 * MIB, Connection: 'close' }));
  await writesFirst.send(padded(32 * MIB));
  isProblem(t, await writesFirst.reply(), 413, 'too_large');
});

t.test('arrays are budgeted', slow(), async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '1', DUALCERT_MAX_MEMORY_BYTES: '8MiB' });
  t.teardown(() => server.stop());
  isProblem(t, await server.post('/v1/verify', sdpa(3000)), 413, 'too_large', /DUALCERT_MAX_MEMORY_BYTES/);
});

t.test('short requests for vast work are refused under the default limits, in little memory', slow(), async (t) => {
  const server = await startServer({ DUALCERT_WORKERS: '1' });
  t.teardown(() => server.stop());
  const vast = { format: 'coo', shape: [2e9, 2e9], row: [], col: [], data: [] };
  const requests = [
    sdpa(-2e9),
    sdpa(2e9),
    { model: { format: 'cbf', text: 'VER\n3\nOBJSENSE\nMIN\nVAR\n2000000000 1\nF 2000000000\n' }, x: [] },
    { model: { format: 'matrix', c: [], A: vast, rowLower: [], rowUpper: [] }, x: [] },
    Buffer.concat(Array(1024).fill(gzipSync(' '.repeat(MIB)))),
  ];
  for (const request of requests) {
    isProblem(t, await server.post('/v1/verify', request), 413, 'too_large', /The limit is set by DUALCERT_MAX_/);
  }
  const deep = await server.post('/v1/verify', '['.repeat(1e6));
  isProblem(t, deep, 413, 'too_large', /more than 1000 levels of nesting.*DUALCERT_MAX_JSON_DEPTH/);
  t.ok((await server.metric('process_resident_memory_bytes')) < 400 * MIB);
});

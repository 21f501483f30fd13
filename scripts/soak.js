// Sends a mix of good, bad and huge requests and proofs to a real server on loopback, checks every reply, and checks that memory
// ends level and never passes a container's. Usage: npm run soak -- [SECONDS] [MEMORY]
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { byteSize } from '#src/base/settings.js';
import { readConfig } from '#src/server/config.js';
import { boundedSum, endlessProof, form, padded, slowRequest, SMALL, subscribe } from '../test/server/requests.js';
import { startServer, until } from '../test/support/server.js';

const MIB = 2 ** 20;
const CLIENTS = 6;
const ROUNDS = 6;
/** A worker's heap grows to its working size only once it has met a huge request. */
const WARM_UP_PASSES = 3;
/** Memory counts as stable if the minimum of the later rounds is within this of the maximum of the earlier ones. */
const GROWTH_ALLOWED = 1.1;

const seconds = Number(process.argv[2] ?? 120);
const memoryBytes = byteSize(1024 * MIB).parse(process.argv[3] ?? '2GiB');
if (!(seconds > 0 && seconds <= 86_400 && memoryBytes)) {
  console.error('Usage: npm run soak -- [SECONDS] [MEMORY, at least 1GiB]');
  process.exit(2);
}

const bytes = (request) => Buffer.from(JSON.stringify(request));
const medium = boundedSum(2000);
const huge = bytes(boundedSum(150_000));
const sdpa = (side) => ({ model: { format: 'sdpa', text: `1\n1\n${side}\n1\n1 1 1 2 1\n` }, x: [1] });
const upload = form({ model: new File([gzipSync(bytes(medium.model))], 'm.mof.json.gz'), x: JSON.stringify(medium.x) });

const endless = (seconds) => ({ model: { text: endlessProof() }, options: { seconds } });

const verdict = (wanted) => (reply) => reply.json?.verdict === wanted;
const refusal = (wanted) => (reply) => reply.json?.code === wanted && reply.json.status === reply.status;

/** A kind of request is sent `weight` times in each pass over the mix. */
const KINDS = [
  { name: 'small, right', weight: 40, body: SMALL, isRight: verdict('accepted') },
  { name: 'small, wrong', weight: 15, body: { ...SMALL, y: [-1, -1] }, isRight: verdict('rejected') },
  { name: 'medium', weight: 8, body: bytes(medium), isRight: verdict('accepted') },
  { name: 'upload', weight: 4, body: upload, isRight: verdict('accepted') },
  { name: 'PSD block', weight: 3, body: sdpa(200), isRight: verdict('rejected') },
  { name: `huge (${Math.round(huge.length / 1e6)} MB)`, weight: 1, body: huge, isRight: verdict('accepted') },
  {
    name: 'JUnit',
    weight: 2,
    body: SMALL,
    accept: 'application/xml',
    isRight: ({ text }) => /failures="0"/.test(text),
  },
  {
    name: 'dualize',
    weight: 4,
    path: '/v1/dualize',
    body: bytes({ model: medium.model }),
    isRight: ({ json }) => json?.dual?.variables.length === medium.y.length,
  },
  { name: 'cut short', weight: 5, body: bytes(medium).subarray(0, 100_000), isRight: refusal('invalid_json') },
  { name: 'wrong length', weight: 5, body: { ...SMALL, x: [1] }, isRight: refusal('invalid_candidate') },
  { name: 'vast block', weight: 3, body: sdpa(2e9), isRight: refusal('too_large') },
  { name: 'deep nesting', weight: 2, body: '['.repeat(1e6), isRight: refusal('too_large') },
  {
    name: 'gzipped 1 GiB',
    weight: 1,
    body: Buffer.concat(Array(1024).fill(gzipSync(' '.repeat(MIB)))),
    isRight: refusal('too_large'),
  },
  { name: 'over the body limit', weight: 1, body: Buffer.from(padded(65 * MIB)), isRight: refusal('too_large') },
  {
    name: 'proof',
    weight: 3,
    path: '/v1/prove',
    body: bytes({ ...medium, options: { proof: 'json' } }),
    isRight: ({ json }) => json?.optimum === '2000',
  },
  {
    name: 'search, as events',
    weight: 1,
    path: '/v1/prove',
    body: endless(0.5),
    accept: 'text/event-stream',
    isRight: ({ text }) => /^event: progress[^]*event: result\ndata: {"verdict":"unproved"/.test(text),
  },
  {
    name: 'abandoned search',
    weight: 1,
    path: '/v1/prove',
    body: endless(1000),
    accept: 'text/event-stream',
    patienceMs: 1500,
    isRight: () => false,
  },
  { name: 'abandoned', weight: 1, body: slowRequest(), patienceMs: 500, isRight: () => false },
];

/** Each kind spread evenly through the pass. */
const MIX = KINDS.flatMap((kind, offset) =>
  Array.from({ length: kind.weight }, (_, k) => ({ kind, at: (k + offset / KINDS.length) / kind.weight })),
)
  .sort((a, b) => a.at - b.at)
  .map(({ kind }) => kind);

const { workers, workerHeapBytes, limits } = readConfig({}, { cpus: 2, memoryBytes });
const server = await startServer(
  {
    DUALCERT_WORKERS: workers,
    DUALCERT_WORKER_HEAP_BYTES: workerHeapBytes,
    DUALCERT_MAX_MEMORY_BYTES: limits.memoryBytes,
    DUALCERT_MAX_BODY_BYTES: '64MiB',
    DUALCERT_QUEUE_BYTES: '64MiB',
  },
  { keepLogs: false },
);
const tally = Object.fromEntries(KINDS.map(({ name }) => [name, { right: 0, wrong: 0, retried: 0 }]));

async function send({ name, path = '/v1/verify', body, accept = '*/*', patienceMs, isRight }) {
  for (;;) {
    const signal = AbortSignal.timeout(patienceMs ?? 300_000);
    const reply = await server.post(path, body, { accept }, { signal }).catch((error) => ({ error }));
    if (reply.status === 503 && reply.headers.has('retry-after')) {
      tally[name].retried++;
      await sleep(1000 * reply.headers.get('retry-after'));
      continue;
    }
    const right = reply.error ? patienceMs !== undefined && signal.aborted : isRight(reply);
    tally[name][right ? 'right' : 'wrong']++;
    if (!right) console.error(`${name}:`, reply.error ?? `${reply.status} ${reply.text.slice(0, 300)}`);
    return;
  }
}

let sent = 0;

/** Sends `mix` for a time, and at least once through, and waits until the server is idle. */
async function load(mix, milliseconds) {
  const [deadline, least] = [Date.now() + milliseconds, sent + mix.length];
  const client = async () => {
    while (Date.now() < deadline || sent < least) await send(mix[sent++ % mix.length]);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  await until(
    async () => (await server.metric('dualcert_queue_bytes')) + (await server.metric('dualcert_workers_busy')) === 0,
  );
}

async function staysLevel(label, mix) {
  const resident = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await load(mix, (1000 * seconds) / (2 * ROUNDS));
    resident.push(Math.round((await server.metric('process_resident_memory_bytes')) / MIB));
    console.log(`${label}, round ${round}: ${sent} requests so far, ${resident.at(-1)} MiB resident.`);
  }
  return Math.min(...resident.slice(-2)) <= GROWTH_ALLOWED * Math.max(...resident.slice(0, ROUNDS / 2));
}

// An abandoned request ends its worker, which would hide a leak inside one. So half of the soak has none.
const patient = MIX.filter(({ patienceMs }) => patienceMs === undefined);
for (let pass = 0; pass < WARM_UP_PASSES; pass++) await load(patient, 0);
const isLevel = [await staysLevel('Workers kept', patient), await staysLevel('Workers replaced', MIX)].every(Boolean);

const peakBytes = 1024 * /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1];

// Every worker gets a search, and two more wait.
const searches = [];
for (let k = 0; k < workers + 2; k++) searches.push(await subscribe(`${server.url}/v1/prove`, endless(1000)));
await until(() => searches.slice(0, workers).every(({ events }) => events.some(({ data }) => data.nodes > 0)));
const exitCode = await server.stop();
tally.shutdown = { right: 0, wrong: 0, retried: 0 };
for (const [k, { last }] of searches.entries()) {
  const { data } = await last;
  tally.shutdown[(k < workers ? data?.verdict === 'unproved' : data?.status === 503) ? 'right' : 'wrong']++;
}

const wrong = Object.values(tally).reduce((sum, counts) => sum + counts.wrong, 0);
console.table(tally);
console.log(
  `${sent} requests, ${wrong} wrong. Memory is ${isLevel ? 'level' : 'GROWING'}, with a peak of ${Math.round(peakBytes / MIB)} MiB. The server exited ${exitCode}.`,
);
process.exitCode = wrong === 0 && isLevel && peakBytes <= memoryBytes && exitCode === 0 ? 0 : 1;

import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import t from 'tap';
import { DEFAULT_LIMITS, LIMIT_SETTINGS } from '#src/base/limits.js';
import { completeConfig, readConfig, readLimits, SETTING_NAMES } from '#src/server/config.js';
import { controlGroupLimits } from '#src/base/resources.js';
import { slow } from '../support/rounds.js';
import { cleanEnvironment, SERVER_MAIN } from '../support/server.js';

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const ROOMY = { cpus: 4, memoryBytes: 64 * GIB };

t.test('defaults', async (t) => {
  const config = readConfig({ PORT: '' }, ROOMY);
  t.has(config, { host: '127.0.0.1', port: 3000, workers: 4, timeLimitSeconds: 120, token: undefined, rateLimit: 0 });
  t.strictSame(config.limits, DEFAULT_LIMITS);
  t.has(completeConfig({ workers: 3, port: undefined }), { workers: 3, port: 3000 });
});

t.test('values', async (t) => {
  const env = {
    HOST: '::',
    PORT: '0',
    LOG_LEVEL: 'WARN',
    DUALCERT_QUEUE_BYTES: '3MiB',
    DUALCERT_TIME_LIMIT_SECONDS: '0.5',
    DUALCERT_TRUSTED_PROXIES: '10.0.0.0/8, ::1',
    DUALCERT_TOKEN: 'from-a-file\n',
  };
  t.has(readConfig(env), {
    host: '::',
    port: 0,
    logLevel: 'warn',
    queueBytes: 3 * MIB,
    timeLimitSeconds: 0.5,
    trustedProxies: ['10.0.0.0/8', '::1'],
    token: 'from-a-file',
  });
  for (const [name, { setting }] of Object.entries(LIMIT_SETTINGS)) {
    t.strictSame(readLimits({ [setting]: '7' }), { ...DEFAULT_LIMITS, [name]: 7 }, setting);
  }
});

t.test("a library caller's limits", async (t) => {
  const { limits } = completeConfig({ limits: { denseSide: 8000, rows: undefined } });
  t.has(limits, { denseSide: 8000, rows: DEFAULT_LIMITS.rows });
  t.throws(() => completeConfig({ limits: { row: 1 } }), /"row" is not a limit/);
  t.throws(() => completeConfig({ limits: { rows: NaN } }), /rows must be a positive number/);
});

t.test('a bad setting is named', async (t) => {
  const bad = [
    ['PORT', '65536'],
    ['PORT', '80a'],
    ['HOST', 'http://localhost'],
    ['LOG_LEVEL', 'loud'],
    ['DUALCERT_WORKERS', '0'],
    ['DUALCERT_MAX_ROWS', '-1'],
    ['DUALCERT_MAX_BODY_BYTES', '5MB'],
    ['DUALCERT_TIME_LIMIT_SECONDS', '2m'],
    ['DUALCERT_TRUSTED_PROXIES', '10.0.0.0/33'],
    ['DUALCERT_TOKEN', ''],
    ['DUALCERT_WORKER', '2'],
    ['DUALCERT_PORT', '3000'],
  ];
  for (const [name, value] of bad) {
    t.throws(() => readConfig({ [name]: value }), { name: 'ConfigError', message: new RegExp(`^"?${name}\\b.*$`) });
  }
  t.throws(() => readLimits({ DUALCERT_MAX_ROW: '1' }), /is not a setting/);
  t.throws(() => readConfig({ DUALCERT_TOKEN: 'open sesame' }), { message: /^(?!.*sesame)/ }, 'a secret is not shown');
});

t.test("Kubernetes' service links, and the clients' URL, are not taken for settings", async (t) => {
  const linksOf = (service, protocol) => {
    const [address, port] = [`${protocol}://10.0.0.1:80`, `${service}_PORT_80_${protocol.toUpperCase()}`];
    return {
      [`${service}_SERVICE_HOST`]: '10.0.0.1',
      [`${service}_SERVICE_PORT`]: '80',
      [`${service}_SERVICE_PORT_HTTP`]: '80',
      [`${service}_PORT`]: address,
      [port]: address,
      [`${port}_PROTO`]: protocol,
      [`${port}_PORT`]: '80',
      [`${port}_ADDR`]: '10.0.0.1',
    };
  };
  const links = {
    ...linksOf('DUALCERT', 'tcp'),
    ...linksOf('DUALCERT_MAX', 'tcp'),
    ...linksOf('DUALCERT_STATSD', 'udp'),
    ...linksOf('DUALCERT_WORKERS', 'sctp'),
  };
  t.strictSame(readConfig({ ...links, DUALCERT_URL: 'http://127.0.0.1:3000' }, ROOMY), readConfig({}, ROOMY));
});

t.test('workers and memory follow the container', async (t) => {
  t.equal(readConfig({}, { cpus: 0.5, memoryBytes: 64 * GIB }).workers, 1);
  t.equal(readConfig({}, { cpus: 64, memoryBytes: 2 * GIB }).workers, 2);
  for (const memoryBytes of [GIB / 2, 2 * GIB, 6 * GIB, 64 * GIB]) {
    const { workers, workerHeapBytes, queueBytes, limits } = readConfig({}, { cpus: 8, memoryBytes });
    t.ok(workers * (workerHeapBytes + limits.memoryBytes) + queueBytes < memoryBytes, `${memoryBytes / GIB} GiB`);
    t.ok(4 * limits.bodyBytes <= workerHeapBytes);
  }
});

t.test('control groups', async (t) => {
  const limitsOf = (membership, cgroup) =>
    t.test(membership.trim(), async (t) => {
      const root = t.testdir({ proc: { self: { cgroup: membership } }, sys: { fs: { cgroup } } });
      t.strictSame(controlGroupLimits(root), { cpus: 1.5, memoryBytes: GIB });
    });
  await limitsOf('0::/\n', { 'cpu.max': '150000 100000\n', 'memory.max': `${GIB}\n` });
  await limitsOf('0::/pod/app\n', {
    pod: { 'memory.max': `${GIB}\n`, 'cpu.max': 'max 100000\n', app: { 'memory.max': 'max\n', 'cpu.max': '75 50\n' } },
  });
  await limitsOf('4:memory:/mounted/at/the/root\n2:cpu,cpuacct:/app\n', {
    memory: { 'memory.limit_in_bytes': `${GIB}\n` },
    cpu: {
      'cpu.cfs_quota_us': '-1\n',
      'cpu.cfs_period_us': '100000\n',
      app: { 'cpu.cfs_quota_us': '150000\n', 'cpu.cfs_period_us': '100000\n' },
    },
  });
  t.strictSame(controlGroupLimits(t.testdir()), { cpus: Infinity, memoryBytes: Infinity }, 'none');
});

t.test('the server does not start, and says why in one line', slow(), async (t) => {
  const run = (env) =>
    spawnSync(process.execPath, [SERVER_MAIN], { env: { ...cleanEnvironment(), ...env }, encoding: 'utf8' });
  t.match(run({ PORT: 'abc' }), { status: 1, stderr: /^dualcert: PORT must be .*"abc"\.\n$/ });

  const occupant = createServer().listen(0, '127.0.0.1');
  t.teardown(() => occupant.close());
  await once(occupant, 'listening');
  t.match(run({ PORT: occupant.address().port }), { status: 1, stderr: /^dualcert: .*the port is in use.*\n$/ });
});

t.test('each limit can be set above its default', async (t) => {
  const env = Object.fromEntries(Object.values(LIMIT_SETTINGS).map((limit) => [limit.setting, `${2 * limit.default}`]));
  for (const [name, most] of Object.entries(readLimits(env))) t.equal(most, 2 * LIMIT_SETTINGS[name].default, name);
});

t.test('every setting is documented', async (t) => {
  const page = readFileSync(new URL('../../docs/configuration.md', import.meta.url), 'utf8');
  t.strictSame(
    SETTING_NAMES.filter((name) => !page.includes(`| \`${name}\``)),
    [],
  );
});

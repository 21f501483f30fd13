import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const SERVER_MAIN = fileURLToPath(new URL('../../dist/library/server.js', import.meta.url));

/** The caller's environment, without the service's own settings, or those that change Node or slow its start. */
export function cleanEnvironment() {
  const isOurs = (name) => /^(DUALCERT_.*|HOST|PORT|LOG_LEVEL|NODE_OPTIONS|NODE_EXTRA_CA_CERTS)$/.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
}

/** Polls until `condition` gives something true, and returns that. */
export async function until(condition, seconds = 60) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Still false after ${seconds} s: ${condition}`);
    await sleep(10);
  }
}

/** For a program that cannot be given port 0. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const isSentAsItIs = (body) => typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;

/** Fetches, and gives `{ status, headers, text, json }`; `json` is there if the reply is JSON. */
export async function call(url, options) {
  const response = await fetch(url, options);
  const { status, headers } = response;
  const text = await response.text();
  return { status, headers, text, json: /json/.test(headers.get('content-type')) ? JSON.parse(text) : undefined };
}

/** Posts text, bytes or a FormData as it is, and anything else as JSON. */
export function post(url, body, headers = {}, options = {}) {
  if (isSentAsItIs(body)) return call(url, { method: 'POST', body, headers, ...options });
  return post(url, JSON.stringify(body), { 'content-type': 'application/json', ...headers }, options);
}

/**
 * Runs the real server as a process, on a free port, with these settings. `logs` gathers its log lines, unless
 * `keepLogs` is false. It is ready when it logs so, which needs LOG_LEVEL at info or below.
 * `stop()` sends SIGTERM and gives the exit code.
 */
export async function startServer(env = {}, { keepLogs = true } = {}) {
  const child = spawn(process.execPath, [SERVER_MAIN], {
    env: { ...cleanEnvironment(), PORT: '0', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const killWithParent = () => child.kill('SIGKILL');
  process.once('exit', killWithParent);
  const exited = once(child, 'close').then(([code, signal]) => {
    process.off('exit', killWithParent);
    return code ?? signal;
  });

  const logs = [];
  const lines = createInterface({ input: child.stdout });
  const url = await new Promise((resolve, reject) => {
    lines.on('line', (line) => {
      logs.push(JSON.parse(line));
      if (logs.at(-1).msg === 'ready') resolve(logs.at(-1).url);
    });
    exited.then((code) => reject(new Error(`The server ended with ${code} before it was ready.`)));
  });
  if (!keepLogs) {
    lines.close();
    child.stdout.resume();
  }

  return {
    url,
    pid: child.pid,
    logs,
    exited,
    get: (path, headers) => call(url + path, { headers }),
    post: (path, ...rest) => post(url + path, ...rest),
    /** One sample of /metrics, by its name and labels as printed; 0 if there is none yet. */
    async metric(name) {
      const { text } = await call(`${url}/metrics`);
      const line = text.split('\n').find((sample) => sample.startsWith(`${name} `));
      return Number(line?.slice(name.length) ?? 0);
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const SERVICE = fileURLToPath(new URL('../dist/library/server.js', import.meta.url));
export const ECHO = fileURLToPath(new URL('echo.js', import.meta.url));
export const JSON_HEADERS = { 'content-type': 'application/json' };
const START_MILLISECONDS = 30_000;

/** The log line in which a server says that it is ready. */
async function readyLine(child, logPath) {
  for (const start = Date.now(); child.exitCode === null && Date.now() - start < START_MILLISECONDS; await sleep(50)) {
    const lines = readFileSync(logPath, 'utf8').split('\n').slice(0, -1);
    const ready = lines.map((line) => JSON.parse(line)).find((entry) => entry.msg === 'ready');
    if (ready) return ready;
  }
  throw new Error('The server did not start.');
}

/** The time from the first byte sent to the last byte received. The reply is not decoded until `json` is called. */
function roundTrip(url, body) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const outgoing = request(url, body ? { method: 'POST', headers: JSON_HEADERS } : {}, (reply) => {
      const chunks = [];
      reply.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      reply.on('end', () => {
        const milliseconds = performance.now() - start;
        if (reply.statusCode === 200) resolve({ milliseconds, json: () => JSON.parse(Buffer.concat(chunks)) });
        else reject(new Error(`${url} answered ${reply.statusCode}: ${Buffer.concat(chunks)}`));
      });
    });
    outgoing.on('error', reject).end(body);
  });
}

/** Runs `use` with a fresh server on a free loopback port. Its log goes to a file, so that reading it costs nothing. */
export async function withServer(script, use) {
  const folder = mkdtempSync(join(tmpdir(), 'dualcert-bench-'));
  const logPath = join(folder, 'log');
  const log = openSync(logPath, 'w');
  const env = { ...process.env, HOST: '127.0.0.1', PORT: '0', LOG_LEVEL: 'info' };
  const child = spawn(process.execPath, [script], { env, stdio: ['ignore', log, 'inherit'] });
  const exited = once(child, 'exit');
  closeSync(log);
  try {
    const { url, settings } = await readyLine(child, logPath);
    return await use({
      url,
      settings,
      send: (path, body) => roundTrip(url + path, body),
      /** A field of Linux's account of the process, such as VmRSS, in bytes. */
      memory(field) {
        const status = readFileSync(`/proc/${child.pid}/status`, 'utf8');
        return 1024 * Number(status.match(new RegExp(`^${field}:\\s*(\\d+) kB`, 'm'))[1]);
      },
    });
  } finally {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}

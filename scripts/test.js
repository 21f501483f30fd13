// Runs each test file as a plain Node program, because tap's own runner adds over a second per file.
// Usage: test.js [--system] [FILE...]
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { system: { type: 'boolean' } } });
const { ending, jobs, seconds } = values.system
  ? { ending: '.system.js', jobs: 1, seconds: 900 }
  : { ending: '.test.js', jobs: availableParallelism(), seconds: 300 };
const everyFile = () =>
  readdirSync('test', { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join('test', path));
const waiting = positionals.length > 0 ? positionals : everyFile().sort();
const total = { passed: 0, failed: 0 };

async function run(file) {
  const start = performance.now();
  const env = { ...process.env, TAP_TIMEOUT: String(seconds) };
  const options = { env, maxBuffer: 2 ** 28, timeout: 1000 * (seconds + 10), killSignal: 'SIGKILL' };
  const [error, stdout, stderr] = await new Promise((resolve) =>
    execFile(process.execPath, [file], options, (...result) => resolve(result)),
  );
  const count = (word) => Number(new RegExp(`^# \\{.*\\b${word}: (\\d+)`, 'm').exec(stdout)?.[1] ?? 0);
  // A file that crashed, or that asserted nothing, counts as a failure.
  const failed = count('fail') || (error || count('pass') === 0 ? 1 : 0);
  total.passed += count('pass');
  total.failed += failed;
  console.log(`${failed ? 'not ok' : 'ok'} ${file} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  if (failed) console.log(stdout.replace(/^ *(ok .*|# Subtest.*|1\.\.\d+|)\n/gm, '') + stderr);
}

await Promise.all(
  Array.from({ length: jobs }, async () => {
    while (waiting.length > 0) await run(waiting.shift());
  }),
);
console.log(`tests: ${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed === 0 && total.passed > 0 ? 0 : 1;

// Runs the tests in one long-lived process per core, because starting a process costs more than most files' tests.
// Each system test has a process to itself. Usage: test.js [--system] [FILE...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const HOST = fileURLToPath(new URL('test-host.js', import.meta.url));
/** Every core has a host, so more threads would only compete. A larger nursery is collected less often. */
const HOST_FLAGS = ['--single-threaded-gc', '--max-semi-space-size=64'];
/** The line with which tap ends a program, and the host a file. */
const COUNTS = /^# \{.*\}$/;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { system: { type: 'boolean' } } });
const { ending, seconds } = values.system
  ? { ending: '.system.js', seconds: 900 }
  : { ending: '.test.js', seconds: process.env.LONG_TESTS ? 900 : 300 };
const everyFile = () =>
  readdirSync('test', { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join('test', path));
const waiting = positionals.length > 0 ? positionals : everyFile().sort();
const total = { passed: 0, failed: 0, skipped: 0 };

function start(...args) {
  const child = spawn(process.execPath, args, { env: { ...process.env, TAP_TIMEOUT: String(seconds) } });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
  // A process that has died is reported by its exit code.
  child.stdin.on('error', () => {});

  /** Reads up to the line that `isLast` accepts, or else until the process ends. One that takes too long is killed. */
  async function read(isLast) {
    const timer = setTimeout(() => child.kill('SIGKILL'), 1000 * (seconds + 10));
    let output = '';
    let line;
    while (!(line = await lines.next()).done) {
      output += `${line.value}\n`;
      if (isLast(line.value)) break;
    }
    const [code] = line.done ? await closed : [];
    clearTimeout(timer);
    output += errors;
    errors = '';
    return { output, code };
  }

  return {
    run(file) {
      child.stdin.write(`${file}\n`);
      return read((line) => COUNTS.test(line));
    },
    finish() {
      child.stdin.end();
      return read(() => false);
    },
  };
}

const withoutPasses = (output) => output.replace(/^ *(ok .*|# Subtest.*|1\.\.\d+|)\n/gm, '');

/** Runs one file, prints its result, and says whether it passed. `isSound` is false of a run that crashed. */
async function report(file, run, isSound) {
  const began = performance.now();
  const { output, code } = await run();
  const count = (word) => Number(new RegExp(`^# \\{.*\\b${word}: (\\d+)`, 'm').exec(output)?.[1] ?? 0);
  // A file that crashed, or that asserted nothing, counts as a failure.
  const failed = count('fail') || (isSound(code) && count('pass') > 0 ? 0 : 1);
  total.passed += count('pass');
  total.failed += failed;
  total.skipped += count('skip');
  console.log(`${failed ? 'not ok' : 'ok'} ${file} (${((performance.now() - began) / 1000).toFixed(1)} s)`);
  if (failed) console.log(withoutPasses(output));
  return !failed;
}

async function runAlone() {
  for (const file of waiting) await report(file, start(file).finish, (code) => code === 0);
}

/** A host is replaced after a failure, which may have left anything behind. */
async function runShared() {
  while (waiting.length > 0) {
    const host = start(...HOST_FLAGS, HOST);
    const files = [];
    let isClean = true;
    while (isClean && waiting.length > 0) {
      const file = waiting.shift();
      files.push(file);
      isClean = await report(
        file,
        () => host.run(file),
        (code) => code === undefined,
      );
    }
    const { output, code } = await host.finish();
    if (!isClean || code === 0) continue;
    total.failed++;
    console.log(`not ok: one of these left something running, or failed after its end: ${files.join(' ')}`);
    console.log(withoutPasses(output));
  }
}

await (values.system ? runAlone() : Promise.all(Array.from({ length: availableParallelism() }, runShared)));
if (total.skipped > 0 && !values.system)
  console.log(`${total.skipped} slow tests and assertions run only with LONG_TESTS=1, as in .ci/run.`);
console.log(`tests: ${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed === 0 && total.passed > 0 ? 0 : 1;

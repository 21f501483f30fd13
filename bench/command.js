// Runs programs as a user would, and measures them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const DUALCERT = [process.execPath, fileURLToPath(new URL('../dist/src/cli/launch.cjs', import.meta.url))];

/**
 * Node's own variables are left out. Some, such as NODE_EXTRA_CA_CERTS, slow every start, and would distort a ratio in
 * our favour.
 */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** `{ milliseconds, stdout, stderr }` of a program that must exit with one of `codes`. */
export function run([program, ...args], codes = [0]) {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const milliseconds = performance.now() - start;
  if (error) throw new Error(`Cannot run ${program}: ${error.message}`);
  assert.ok(codes.includes(status), `${[program, ...args].join(' ')}\n${stdout}${stderr}`);
  return { milliseconds, stdout, stderr };
}

/** Reports on standard error the peak resident size, in KiB, of the program that it runs. Node cannot ask that of a child. */
const MEASURE_PEAK = `import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:])
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
sys.exit(status)`;

/** `{ milliseconds, bytes, stdout }`, where `bytes` is the program's peak memory. */
export function runMeasured(command) {
  const { stdout, stderr } = run(['python3', '-c', MEASURE_PEAK, ...command]);
  const [seconds, kibibytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { milliseconds: 1000 * seconds, bytes: 1024 * kibibytes, stdout };
}

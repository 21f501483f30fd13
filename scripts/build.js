// Builds dist/: the TypeScript sources, the WebAssembly kernels, the page and the command's bundle.
// With --if-changed, it does nothing if no input has changed since the last build.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const FOLDERS = ['src', 'routes', 'schemas', 'kernels', 'web', 'scripts', 'examples'];
const STAMP = 'dist/inputs.stamp';

const inputs = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .concat('package.json', 'package-lock.json', 'tsconfig.json')
  .map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}\n`)
  .join('');
if (process.argv.includes('--if-changed') && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs)
  process.exit();
rmSync(STAMP, { force: true });

const run = (script) => execFileSync(process.execPath, [script], { stdio: 'inherit' });

try {
  run(createRequire(import.meta.url).resolve('typescript/bin/tsc'));
  run('kernels/build.js');
  run('web/build.js');
  run('scripts/bundle-command.js');
  for (const file of ['launch.cjs', 'main.js']) chmodSync(`dist/src/cli/${file}`, 0o755);
  writeFileSync(STAMP, inputs);
} catch (error) {
  // A step that failed has already printed why.
  if (typeof error.status !== 'number') throw error;
  process.exitCode = error.status;
}

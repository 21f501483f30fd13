// Adds up the suites' results. Usage: total.js FOLDER STATUS, where STATUS is not 0 if any suite exited badly.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, status] = process.argv.slice(2);
const sum = (text, pattern) => [...text.matchAll(pattern)].reduce((total, [, amount]) => total + Number(amount), 0);
let passed = 0;
let failed = 0;
for (const name of readdirSync(folder)) {
  const text = readFileSync(join(folder, name), 'utf8');
  passed += sum(text, /^\w+: (\d+) passed/gm);
  failed += sum(text, /^\w+: \d+ passed, (\d+) failed/gm);
}
// A suite that died before it could count is still a failure.
if (failed === 0 && (status !== '0' || passed === 0)) failed = 1;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;

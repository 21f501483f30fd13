// Runs the test files that are named on standard input, one per line, each as a subtest of this process. They share
// the loaded modules and the compiled code, which cost more than most files' tests.
import { register } from 'node:module';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import t from 'tap';

// In each file, `import t from 'tap'` gives that file's subtest, so its teardown and its folders are its own.
register('./test-host-hooks.js', import.meta.url);

const timeout = 1000 * Number(process.env.TAP_TIMEOUT ?? 30);
t.setTimeout(0);

for await (const file of createInterface({ input: process.stdin })) {
  const finished = t.test(file, { timeout }, async (t) => {
    globalThis.testOfCurrentFile = t;
    await import(pathToFileURL(file));
  });
  await finished;
  // An error that is thrown after its test has ended fails only the root.
  const { pass = 0, fail = 0, skip = 0 } = finished.subtest?.counts ?? {};
  console.log(`# { pass: ${pass}, fail: ${fail || (t.passing() ? 0 : 1)}, skip: ${skip} }`);
}

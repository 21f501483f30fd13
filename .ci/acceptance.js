// Runs a folder of acceptance cases against the built service, holds each dual in them to the official MathOptFormat
// schema, and loads each model of the corpus. Usage: acceptance.js FOLDER
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { convert, dualize, Problem } from '#src/index.js';
import { startServer } from '../test/support/server.js';

const [folder] = process.argv.slice(2);
const read = (path) => readFileSync(join(folder, path), 'utf8');
/** Files that pass, and may still be in wanted/. */
const FINISHED = `corrected proofs-boxed proofs-integer vipr nonlinear nonlinear-cute nonlinear-moi reported sensitivity`;
const TOO_SLOW = /proofs-(netlib|miplib)\.jsonl$/;
const caseFiles = [
  ...readdirSync(join(folder, 'cases')).map((name) => join('cases', name)),
  ...FINISHED.split(' ')
    .map((name) => join('wanted', `${name}.jsonl`))
    .filter((path) => existsSync(join(folder, path))),
].filter((path) => !TOO_SLOW.test(path));
const keep = process.env.PROOF_FOLDER ? ['--keep', process.env.PROOF_FOLDER] : [];

const schema = JSON.parse(read('corpus/mof/mof.1.9.schema.json'));
delete schema.$schema;
const ajv = new Ajv({ strict: false });
const fitsSchema = ajv.compile(schema);

/** `faultOf` gives what is wrong with an item, or nothing. */
function judgeAll(label, items, faultOf) {
  const faults = items.map((item) => [item.name, faultOf(item)]).filter(([, fault]) => fault);
  for (const [name, fault] of faults) console.log(`FAIL ${label} ${name}\n  ${fault}`);
  console.log(`${label}: ${items.length - faults.length} passed, ${faults.length} failed`);
  if (faults.length > 0 || items.length === 0) process.exitCode = 1;
}

const server = await startServer();
try {
  const runner = spawn(
    process.execPath,
    [join(folder, 'run.mjs'), server.url, ...caseFiles.map((path) => join(folder, path)), ...keep],
    { stdio: 'inherit' },
  );
  const code = await new Promise((resolve) => runner.on('exit', resolve));
  if (code !== 0) process.exitCode = 1;
} finally {
  await server.stop();
}

const attach = (_, value) => (value?.$file ? read(value.$file) : value?.$json ? JSON.parse(read(value.$json)) : value);
const dualCases = caseFiles
  .flatMap((path) => read(path).split('\n'))
  .filter((line) => line.includes('/v1/dualize'))
  .map((line) => JSON.parse(line, attach))
  .filter(({ status = 200, body }) => status === 200 && (body.options?.format ?? 'mof') === 'mof');
judgeAll('schema', dualCases, ({ body }) =>
  fitsSchema(dualize(body).dual) ? undefined : ajv.errorsText(fitsSchema.errors.slice(0, 3)),
);

const models = readdirSync(join(folder, 'corpus'), { recursive: true }).filter((path) =>
  /\.(mps|qps|lp|cbf|dat-s|mof\.json)$/i.test(path),
);
judgeAll(
  'corpus',
  models.map((name) => ({ name })),
  ({ name }) => {
    try {
      convert({ model: { text: read(join('corpus', name)) }, to: 'mof' });
      return undefined;
    } catch (error) {
      return error instanceof Problem && error.code === 'unsupported' ? undefined : error.message;
    }
  },
);

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import t from 'tap';
import { example, run, serviceFor } from '../examples/clients.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');

// Each of these compiles only if the types are too loose, in which case its directive is an error.
const MISUSES = `
import createClient from 'openapi-fetch';
import type { paths } from './api.js';
const client = createClient<paths>();
// @ts-expect-error
client.POST('/v1/verify', { body: { x: [1] } });
// @ts-expect-error
client.POST('/v1/verify', { body: { model: { text: '' }, claim: 'best' } });
// @ts-expect-error
client.POST('/v1/solve', {});
`;

t.test('a client generated from openapi.yaml compiles strictly, and works', async (t) => {
  const compilerOptions = { strict: true, target: 'ES2023', module: 'NodeNext', types: ['node'], skipLibCheck: true };
  const folder = t.testdir({
    'api.ts': astToString(await openapiTS(new URL('../../openapi.yaml', import.meta.url))),
    'client.ts': readFileSync(example('typed-client.ts')),
    'misuses.ts': MISUSES,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  t.has(await run(process.execPath, [TSC, '--project', folder]), { code: 0, stdout: '' });
  const result = await run(process.execPath, [join(folder, 'client.js')], await serviceFor(t));
  t.has(result, { code: 0, stdout: 'accepted: the objective is 8\n' });
});

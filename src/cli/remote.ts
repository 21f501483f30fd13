// Runs a FileJob on a service, as an upload.
import {
  createReadStream,
  createWriteStream,
  mkdtempSync,
  openAsBlob,
  accessSync,
  constants,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { JsonObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { messageOf } from '../base/system-error.js';
import { onFile } from '../operations/files/descriptors.js';
import { mapFiles, STANDARD_INPUT } from '../operations/files/job.js';
import { withNameFiles } from '../operations/files/name-files.js';
import { removeTemporaries, temporary } from '../operations/files/staging.js';
import { OPERATIONS } from '../operations/table.js';
import type { Backend, CommandJob } from './backend.js';
import { CommandError } from './exit.js';
import { Sender } from './sender.js';

/** A request may have to be sent again and a pipe can be read only once, so it is copied into the folder `spool`. */
async function toForm({ inputs, fields }: CommandJob, spool: () => string): Promise<FormData> {
  const form = new FormData();
  for (const [name, input] of Object.entries(mapFiles(withNameFiles(inputs), (path) => path))) {
    const isPiped = input === STANDARD_INPUT;
    const isFile =
      !isPiped && onFile('read', input, () => accessSync(input, constants.R_OK) ?? statSync(input).isFile());
    const path = isFile ? input : join(spool(), name);
    if (!isFile) {
      await pipeline(isPiped ? process.stdin : createReadStream(input), createWriteStream(path)).catch((error) => {
        throw new CommandError(`Cannot read ${isPiped ? 'standard input' : input}: ${messageOf(error)}.`);
      });
    }
    form.append(name, await openAsBlob(path), basename(path));
  }
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) form.append(name, JSON.stringify(value));
  return form;
}

function writeOutputs({ outputs }: CommandJob, reply: JsonObject): void {
  const model = (reply.dual ?? reply.model) as JsonObject;
  mapFiles(outputs, (output, name) => {
    const value = { reply, model, map: reply.map }[name];
    const text = name === 'model' && 'text' in model ? String(model.text) : `${JSON.stringify(value)}\n`;
    if (typeof output === 'string') onFile('write', 'the output', () => writeFileSync(output, text));
    else output(Buffer.from(text));
  });
}

export function remoteBackend(address: string, token: string | undefined): Backend {
  const base = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (!base) throw new CommandError(`--url needs an address such as http://127.0.0.1:3000, got ${address}`);
  if (base.username || base.password) throw new CommandError('--url takes no password. Use DUALCERT_TOKEN.');
  const headers = {
    accept: 'text/event-stream, application/json;q=0.9',
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const sender = new Sender();
  return async (job, progress) => {
    const url = new URL(`${base.pathname.replace(/\/$/, '')}/v1/${OPERATIONS[job.operation].path}`, base);
    const start = performance.now();
    let spool: string | undefined;
    const { status, body: reply } = await toForm(
      job,
      () => (spool ??= temporary(mkdtempSync(join(tmpdir(), 'dualcert-')))),
    )
      .then((body) => sender.post(url, { method: 'POST', headers, body }, progress))
      .finally(() => spool && removeTemporaries([spool]));
    if (status === 200 && Array.isArray(reply?.warnings)) {
      writeOutputs(job, reply);
      return { reply, seconds: (performance.now() - start) / 1000 };
    }
    if (status === 200 || typeof reply?.code !== 'string' || typeof reply.detail !== 'string') {
      throw new CommandError(
        `${url.href} answered with status ${status}, but the reply is not that of a dualcert service.`,
      );
    }
    const hint = status === 401 ? ' Put the token in DUALCERT_TOKEN.' : '';
    throw new Problem(reply.code as Problem['code'], reply.detail + hint, reply);
  };
}

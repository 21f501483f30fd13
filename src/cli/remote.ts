// Runs a FileJob on a service, as an upload.
import { appendFileSync, closeSync, mkdtempSync, openAsBlob, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { JsonObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { onFile, readChunks } from '../operations/files/descriptors.js';
import { type FileJob, mapFiles } from '../operations/files/job.js';
import { OPERATIONS } from '../operations/table.js';
import type { ByteSource } from '../text/chunks.js';
import { CommandError } from './exit.js';
import { Sender } from './sender.js';

/** A request may have to be sent again and a pipe can be read only once, so it is copied to a file. */
class Spool {
  private folder: string | undefined;

  copy(name: string, chunks: ByteSource): string {
    const path = join((this.folder ??= mkdtempSync(join(tmpdir(), 'dualcert-'))), name);
    writeFileSync(path, '');
    for (const chunk of chunks) appendFileSync(path, chunk);
    return path;
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

function regularFile(name: string, input: string | ByteSource, spool: Spool): string {
  if (typeof input !== 'string') return spool.copy(name, input);
  const descriptor = onFile('read', input, () => openSync(input, 'r'));
  try {
    return statSync(input).isFile() ? input : spool.copy(name, readChunks(descriptor, input));
  } finally {
    closeSync(descriptor);
  }
}

async function toForm({ inputs, fields }: FileJob, spool: Spool): Promise<FormData> {
  const form = new FormData();
  for (const [name, path] of Object.entries(mapFiles(inputs, (input, name) => regularFile(name, input, spool)))) {
    form.append(name, await openAsBlob(path), basename(path));
  }
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) form.append(name, JSON.stringify(value));
  return form;
}

function parseOrNothing(text: string): JsonObject | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

function writeOutputs({ outputs }: FileJob, reply: JsonObject): void {
  const model = (reply.dual ?? reply.model) as JsonObject;
  mapFiles(outputs, (output, name) => {
    const value = { reply, model, map: reply.map }[name];
    const text = name === 'model' && 'text' in model ? String(model.text) : `${JSON.stringify(value)}\n`;
    if (typeof output === 'string') onFile('write', 'the output', () => writeFileSync(output, text));
    else output(Buffer.from(text));
  });
}

export function remoteRunner(address: string, token: string | undefined): (job: FileJob) => Promise<unknown> {
  const base = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (!base) throw new CommandError(`--url needs an address such as http://127.0.0.1:3000, got ${address}`);
  if (base.username || base.password) throw new CommandError('--url takes no password. Use DUALCERT_TOKEN.');
  const headers = { accept: 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const sender = new Sender();
  return async (job) => {
    const url = new URL(`${base.pathname.replace(/\/$/, '')}/v1/${OPERATIONS[job.operation].path}`, base);
    const spool = new Spool();
    const { status, text } = await toForm(job, spool)
      .then((body) => sender.post(url, { method: 'POST', headers, body }))
      .finally(() => spool.remove());
    const reply = parseOrNothing(text);
    if (status === 200 && Array.isArray(reply?.warnings)) {
      writeOutputs(job, reply);
      return reply;
    }
    if (status === 200 || typeof reply?.code !== 'string' || typeof reply.detail !== 'string') {
      throw new CommandError(`${url.href} answered with status ${status}, and not as a dualcert service does.`);
    }
    const hint = status === 401 ? ' Put the token in DUALCERT_TOKEN.' : '';
    throw new Problem(reply.code as Problem['code'], reply.detail + hint, reply);
  };
}

// Runs a FileJob on this thread, which waits on each read and write.
import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { basename } from 'node:path';
import { Context } from '../../base/context.js';
import { unattended } from '../../base/control.js';
import type { Limits } from '../../base/limits.js';
import type { ByteSink, ByteSource } from '../../text/chunks.js';
import type { Part } from '../job.js';
import { readPayload } from '../payload.js';
import { OPERATIONS } from '../table.js';
import type { ModelReply } from '../write-model.js';
import { onFile, readChunks, writeAll } from './descriptors.js';
import { type FileJob, fileLimits, mapFiles, STANDARD_INPUT, type TimedReply } from './job.js';
import { withNameFiles } from './name-files.js';

/** The files that one job has opened. */
class OpenFiles {
  private readonly descriptors: number[] = [];

  constructor(private readonly progress: (stage: string) => void) {}

  part(name: string, input: string | ByteSource): Part {
    if (typeof input !== 'string') return { name, bytes: this.watched(input, `the ${name}`) };
    if (input === STANDARD_INPUT) return this.part(name, readChunks(0, 'standard input'));
    const descriptor = this.open('read', input);
    const status = fstatSync(descriptor, { bigint: true });
    const size = Number(status.size) || undefined;
    const reopen = status.isFile() ? () => readChunks(this.open('read', input), input) : undefined;
    const filename = basename(input);
    return { name, filename, size, reopen, bytes: this.watched(readChunks(descriptor, input), filename, size) };
  }

  sink(output: string | ByteSink): ByteSink {
    let descriptor: number | undefined;
    let total = 0;
    return (chunk) => {
      if (typeof output !== 'string') output(chunk);
      else {
        const opened = (descriptor ??= this.open('write', output));
        onFile('write', 'the output', () => writeAll(opened, chunk));
      }
      this.progress(`Writing: ${Math.floor((total += chunk.length) / 1e6)} MB`);
    };
  }

  close(): void {
    for (const descriptor of this.descriptors) closeSync(descriptor);
  }

  /** An output exists already. If it has been removed since, after a signal, it must not be created again. */
  private open(verb: 'read' | 'write', path: string): number {
    const descriptor = onFile(verb, path, () => openSync(path, verb === 'read' ? 'r' : constants.O_WRONLY));
    this.descriptors.push(descriptor);
    return descriptor;
  }

  private *watched(source: ByteSource, name: string, size?: number): Generator<Uint8Array> {
    let total = 0;
    for (const chunk of source) {
      total += chunk.length;
      this.progress(
        `Reading ${name}: ${size ? `${Math.floor((100 * total) / size)}%` : `${Math.floor(total / 1e6)} MB`}`,
      );
      yield chunk;
    }
    this.progress('Working');
  }
}

export async function runFileJob(job: FileJob, limits: Limits, control = unattended()): Promise<TimedReply> {
  const { operation, inputs, fields, outputs } = job;
  const start = performance.now();
  const context = new Context(fileLimits(job, limits));
  const files = new OpenFiles((stage) => control.progress({ stage }));
  try {
    const parts = Object.values(mapFiles(withNameFiles(inputs), (input, name) => files.part(name, input)));
    const request = readPayload({ operation, payload: { parts, fields } }, context);
    let reply = await (await OPERATIONS[operation].load())(request, context, control);
    if (OPERATIONS[operation].reply === 'model') {
      const sinks = mapFiles(outputs, (output) => files.sink(output));
      reply = (await import('../write-model.js')).streamReply(reply as ModelReply, sinks, context);
    }
    return { reply, seconds: (performance.now() - start) / 1000 };
  } finally {
    files.close();
  }
}

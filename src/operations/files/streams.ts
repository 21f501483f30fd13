// Builds the library's FileJobs from paths, Node streams and web streams.
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { overrideLimits } from '../../base/limit-settings.js';
import type { Limits } from '../../base/limits.js';
import { Problem } from '../../base/problem.js';
import { describeValue } from '../../base/wording.js';
import { checkDestinations, type NamedFile } from './destinations.js';
import { type FileJob, mapFiles } from './job.js';
import { withNameFiles } from './name-files.js';
import { withStaging } from './staging.js';
import type { Stream } from './threads.js';

/** A path, or a file's bytes: as a stream, or in memory. */
export type FileInput = string | URL | Uint8Array | AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array>;
/** A path or a stream. */
export type FileOutput = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>;
/** Any of the limits, and a signal that stops the work. */
export type FileSettings = Partial<Limits> & { readonly signal?: AbortSignal };

const isPath = (file: unknown): file is string | URL => typeof file === 'string' || file instanceof URL;
const asPath = (path: string | URL): string => (typeof path === 'string' ? path : fileURLToPath(path));

const fieldOf = (output: string): string => (output === 'model' ? 'output' : output);

/** A stream of a file knows its path too. */
const pathsOf = (files: object = {}, describe: (name: string) => string): NamedFile[] =>
  Object.entries(files).map(([name, file]) => [describe(name), isPath(file) ? asPath(file) : file?.path?.toString()]);

function notAFile(name: string, value: unknown): Problem {
  const detail = `The field "${name}" must be a path or a stream, got ${describeValue(value)}.`;
  return new Problem('invalid_request', detail, { pointer: `/${name}` });
}

/** The streams of one job. It takes them over at once, before any can fail with nobody listening. */
class Streams {
  private readonly readables: Readable[] = [];
  private readonly pipes: { start: PassThrough; done: Promise<void> }[] = [];

  input(input: FileInput, name: string): string | Stream {
    if (isPath(input)) return asPath(input);
    if (!(input instanceof Uint8Array || Symbol.asyncIterator in Object(input))) throw notAFile(name, input);
    const readable =
      input instanceof Readable
        ? input
        : Readable.from(input instanceof Uint8Array ? [input] : (input as AsyncIterable<Uint8Array>));
    // The error shows at the next read.
    this.readables.push(readable.on('error', () => {}));
    const chunks = readable[Symbol.asyncIterator]();
    return async () => {
      const { done, value } = await chunks.next();
      if (done || value instanceof Uint8Array) return value;
      if (typeof value === 'string') return Buffer.from(value);
      throw new TypeError(`The stream of the ${name} must give bytes or strings, and gave ${describeValue(value)}.`);
    };
  }

  output(output: FileOutput, name: string): string | Stream {
    if (isPath(output)) return asPath(output);
    if (!('write' in Object(output) || 'getWriter' in Object(output))) throw notAFile(name, output);
    const start = new PassThrough();
    const done = pipeline(start, output as NodeJS.WritableStream);
    done.catch(() => {});
    this.pipes.push({ start, done });
    return (chunk) =>
      new Promise((resolve, reject) => {
        const onClose = (): void => void done.catch(reject);
        if (start.destroyed) onClose();
        start.once('close', onClose).write(chunk, (error) => {
          start.off('close', onClose);
          if (error) onClose();
          else resolve(undefined);
        });
      });
  }

  async finish(): Promise<void> {
    await Promise.all(this.pipes.map(({ start, done }) => start.end() && done));
  }

  /** An output that has not finished is destroyed, so that its reader does not mistake it for a complete one. */
  close(): void {
    for (const stream of [...this.readables, ...this.pipes.map(({ start }) => start)]) stream.destroy();
  }
}

export async function runOnFiles<Reply>(
  job: FileJob<FileInput, FileOutput>,
  { signal, ...limits }: FileSettings = {},
): Promise<Reply> {
  const streams = new Streams();
  try {
    const inputs = mapFiles(job.inputs, (input, name) => streams.input(input, name));
    const targets = job.outputs && mapFiles(job.outputs, (output, name) => streams.output(output, fieldOf(name)));
    if (targets && !targets.model) throw notAFile('output', undefined);
    checkDestinations(
      pathsOf({ ...withNameFiles(inputs), ...job.inputs }, (name) => name),
      pathsOf(job.outputs, (name) => `The field "${fieldOf(name)}"`),
    );
    const { runOnThread } = await import('./threads.js');
    return await withStaging(async (stage) => {
      const outputs = targets && mapFiles(targets, (target) => (typeof target === 'string' ? stage(target) : target));
      const { reply } = await runOnThread({ ...job, inputs, outputs }, overrideLimits(limits), { signal });
      await streams.finish();
      return reply as Reply;
    });
  } finally {
    streams.close();
  }
}

// A worker thread that runs FileJobs, one at a time.
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../../base/control.js';
import { Deadline, StopSignal } from '../../base/deadline.js';
import type { Limits } from '../../base/limits.js';
import { controlOnThread, settle, type Settled } from '../across-threads.js';
import { ask, type Channel } from './channel.js';
import { type FileJob, mapFiles, type TimedReply } from './job.js';
import { runFileJob } from './run.js';

export interface FileTask {
  /** A number stands for a stream behind the channel. */
  readonly job: FileJob<number, number>;
  readonly limits: Limits;
  readonly channel: Channel;
  readonly stopMemory?: SharedArrayBuffer;
}

export type FileMessage = { readonly progress: Progress } | Settled<TimedReply>;

const post = (message: FileMessage): void => parentPort?.postMessage(message);

function* chunksOf(channel: Channel, stream: number): Generator<Uint8Array> {
  for (let chunk; (chunk = ask(channel, { stream }));) yield chunk;
}

parentPort?.on('message', async ({ job, limits, channel, stopMemory }: FileTask) => {
  const inputs = mapFiles(job.inputs, (input) => (typeof input === 'string' ? input : chunksOf(channel, input)));
  const outputs =
    job.outputs &&
    mapFiles(job.outputs, (stream) =>
      typeof stream === 'string' ? stream : (chunk: Uint8Array): void => void ask(channel, { stream, chunk }),
    );
  const control = controlOnThread(new Deadline(Infinity, new StopSignal(stopMemory)), post);
  post(await settle(() => runFileJob({ ...job, inputs, outputs }, limits, control)));
});

// Runs FileJobs on worker threads, so that the caller's thread stays free, and a job that exhausts its heap spoils no
// other. There is no pool: no job may wait for a thread, since a job that has one may be waiting for this one's output.
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../base/control.js';
import type { StopSignal } from '../../base/deadline.js';
import type { Limits } from '../../base/limits.js';
import { resultOf, type Settled } from '../across-threads.js';
import { openChannel } from './channel.js';
import { type FileJob, mapFiles, type TimedReply } from './job.js';
import type { FileMessage, FileTask } from './worker.js';

/** Gives an input's next chunk, or takes an output's. */
export type Stream = (chunk?: Uint8Array) => Promise<Uint8Array | undefined>;

export interface Supervision {
  /** Ends the job's thread, with no reply. */
  readonly signal?: AbortSignal;
  /** Asks a search for the reply that it has so far. */
  readonly stop?: StopSignal;
  progress?(progress: Progress): void;
}

/** worker.ts as the build bundles it, which starts several times as fast. */
const WORKER = new URL('../../../library/file-worker.js', import.meta.url);
const IDLE_MILLISECONDS = 2000;

/** Each idle thread, with the timer that will end it. Neither keeps the process alive. */
const idle = new Map<Worker, NodeJS.Timeout>();

function takeThread(): Worker {
  // The caller's flags are for its own script: with --input-type, a thread could not start.
  const [thread = new Worker(WORKER, { execArgv: [] })] = idle.keys();
  clearTimeout(idle.get(thread));
  idle.delete(thread);
  thread.ref();
  return thread;
}

function releaseThread(thread: Worker): void {
  thread.removeAllListeners('message').removeAllListeners('error').unref();
  idle.set(thread, setTimeout(() => idle.delete(thread) && thread.terminate(), IDLE_MILLISECONDS).unref());
}

/** A stream that fails ends the job's thread. */
export async function runOnThread(
  job: FileJob<Stream, Stream>,
  limits: Limits,
  { signal, stop, progress }: Supervision = {},
): Promise<TimedReply> {
  signal?.throwIfAborted();
  const streams: Stream[] = [];
  const numbered = (file: string | Stream): string | number =>
    typeof file === 'string' ? file : streams.push(file) - 1;
  const sent = {
    ...job,
    inputs: mapFiles(job.inputs, numbered),
    outputs: job.outputs && mapFiles(job.outputs, numbered),
  };

  const thread = takeThread();
  let finish = (): void => {};
  const settled = await new Promise<Settled<TimedReply>>((resolve, reject) => {
    const { channel, close } = openChannel(({ stream, chunk }) => streams[stream](chunk), reject);
    const onAbort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    finish = () => {
      signal?.removeEventListener('abort', onAbort);
      close();
    };
    thread.on('error', reject);
    thread.on('message', (message: FileMessage) =>
      'progress' in message ? progress?.(message.progress) : resolve(message),
    );
    thread.postMessage({ job: sent, limits, channel, stopMemory: stop?.memory } satisfies FileTask, [channel.port]);
  })
    .catch((error: unknown) => {
      void thread.terminate();
      throw error;
    })
    .finally(() => finish());
  releaseThread(thread);
  return resultOf(settled);
}

// What a worker thread does with a task.
import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { Context } from '../base/context.js';
import { Deadline, StopSignal } from '../base/deadline.js';
import { controlOnThread, type Notice, settle } from '../operations/across-threads.js';
import type { JobResult, Payload } from '../operations/job.js';
import { runJob } from '../operations/run.js';
import { inflate } from '../text/decode.js';
import type { Config } from './config.js';
import { splitParts } from './multipart.js';
import { isGzip, isSearch, type NumberedTask, type Task, transferable } from './task.js';

/** Work that runs up to its deadline must still reply before the pool ends its thread. */
const SHARE_OF_TIME_LIMIT = 0.98;

const { limits, timeLimitSeconds }: Pick<Config, 'limits' | 'timeLimitSeconds'> = workerData;
const shutdown = new StopSignal(workerData.stopMemory);

function toPayload({ body, boundary }: Task): Payload {
  if (boundary === undefined) return { body };
  return { parts: splitParts(isGzip(body) ? inflate(body, new Context(limits), {}) : body, boundary) };
}

async function run(task: NumberedTask): Promise<JobResult & { body: Uint8Array }> {
  const deadline = new Deadline(SHARE_OF_TIME_LIMIT * timeLimitSeconds, isSearch(task) ? shutdown : undefined);
  const post = (notice: Notice): void => parentPort?.postMessage({ id: task.id, ...notice });
  const control = { ...controlOnThread(deadline, post), draft: (draft: object) => post({ draft }) };
  control.progress({ stage: 'Working' });
  const { body, verdicts } = await runJob({ ...task, payload: toPayload(task) }, limits, control);
  return { body: transferable(typeof body === 'string' ? Buffer.from(body) : body), verdicts };
}

export default async function work(task: NumberedTask): Promise<unknown> {
  const settled = await settle(() => run(task));
  if ('problem' in settled) return settled;
  return move({ [transferableSymbol]: [settled.result.body.buffer], [valueSymbol]: settled } as Parameters<
    typeof move
  >[0]);
}

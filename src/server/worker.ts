// What a worker thread does with a task.
import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { Context } from '../base/context.js';
import { Deadline } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import type { Payload } from '../operations/job.js';
import { runJob } from '../operations/run.js';
import { inflate } from '../text/decode.js';
import type { Config } from './config.js';
import { splitParts } from './multipart.js';
import { isGzip, type NumberedTask, type Outcome, type Task, transferable } from './task.js';

const { limits, timeLimitSeconds }: Pick<Config, 'limits' | 'timeLimitSeconds'> = workerData;

function toPayload({ body, boundary }: Task): Payload {
  if (boundary === undefined) return { body };
  return { parts: splitParts(isGzip(body) ? inflate(body, new Context(limits), {}) : body, boundary) };
}

export default async function work(task: NumberedTask): Promise<unknown> {
  parentPort?.postMessage(task.id);
  try {
    const { operation, representation } = task;
    const { body, verdicts } = await runJob({ operation, representation, payload: toPayload(task) }, limits, {
      deadline: new Deadline(timeLimitSeconds),
      progress() {},
    });
    const bytes = transferable(typeof body === 'string' ? Buffer.from(body) : body);
    const outcome: Outcome = { result: { body: bytes, verdicts } };
    return move({ [transferableSymbol]: [bytes.buffer], [valueSymbol]: outcome } as Parameters<typeof move>[0]);
  } catch (error) {
    if (error instanceof Problem) return { problem: error.toJSON() } satisfies Outcome;
    throw error;
  }
}

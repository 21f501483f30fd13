// What a worker thread does with a task.
import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { Context } from '../base/context.js';
import { Deadline } from '../base/deadline.js';
import { settle } from '../operations/across-threads.js';
import type { Payload } from '../operations/job.js';
import { runJob } from '../operations/run.js';
import { inflate } from '../text/decode.js';
import type { Config } from './config.js';
import { splitParts } from './multipart.js';
import { isGzip, type NumberedTask, type Task, transferable } from './task.js';

const { limits, timeLimitSeconds }: Pick<Config, 'limits' | 'timeLimitSeconds'> = workerData;

function toPayload({ body, boundary }: Task): Payload {
  if (boundary === undefined) return { body };
  return { parts: splitParts(isGzip(body) ? inflate(body, new Context(limits), {}) : body, boundary) };
}

export default async function work(task: NumberedTask): Promise<unknown> {
  parentPort?.postMessage(task.id);
  return settle(async () => {
    const control = { deadline: new Deadline(timeLimitSeconds), progress() {} };
    const { body, verdicts } = await runJob({ ...task, payload: toPayload(task) }, limits, control);
    return { body: transferable(typeof body === 'string' ? Buffer.from(body) : body), verdicts };
  }).then((settled) =>
    'problem' in settled
      ? settled
      : move({ [transferableSymbol]: [settled.result.body.buffer], [valueSymbol]: settled } as Parameters<
          typeof move
        >[0]),
  );
}

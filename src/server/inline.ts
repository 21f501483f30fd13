// Small requests run on the main thread, which saves the hop to a worker and the wait behind large ones.
import { unattended } from '../base/control.js';
import type { LimitName, Limits } from '../base/limits.js';
import { Problem } from '../base/problem.js';
import type { JobResult } from '../operations/job.js';
import { runJob } from '../operations/run.js';
import { type OperationControl, OPERATIONS } from '../operations/table.js';
import { SMALL_BODY_BYTES } from './body.js';
import { isGzip, type Task } from './task.js';

/** A short body can declare a huge model. Within these, the work takes a few milliseconds at most. */
const MAIN_THREAD_LIMITS: Partial<Limits> = {
  variables: 200,
  constraints: 400,
  rows: 400,
  nonzeros: 2000,
  denseSide: 32,
  replyBytes: 2 ** 20,
  memoryBytes: 4 * 2 ** 20,
};

export function inlineLimits(limits: Limits): Limits {
  const lowered = Object.entries(MAIN_THREAD_LIMITS).map(([name, most]) => [
    name,
    Math.min(most, limits[name as LimitName]),
  ]);
  return { ...limits, ...Object.fromEntries(lowered) };
}

export function mayRunInline({ operation, representation, body, boundary }: Task): boolean {
  const isPlain = (representation === 'json' || representation === 'event') && boundary === undefined && !isGzip(body);
  return isPlain && OPERATIONS[operation].pace === 'brief' && body.length <= SMALL_BODY_BYTES;
}

/** The distance to each of these has a closed form, or is that of a small matrix. Other cones need a root-finder. */
const BRIEF_SETS = /^(Integer|ZeroOne|Parameter|(Rotated)?SecondOrderCone|PositiveSemidefiniteConeTriangle)$/;

const MAIN_THREAD: OperationControl = {
  ...unattended(),
  screen({ sets, expressions }, maySearch) {
    if (maySearch || expressions || !sets.every(({ type }) => BRIEF_SETS.test(type)))
      throw new Problem('too_large', 'It may take long.');
  },
};

/** After this much work, the event loop has a turn, so that no number of small requests can hold up a probe. */
const TURN_MILLISECONDS = 5;

/** Each waiting request, in order of arrival. */
const waiting: (() => Promise<void>)[] = [];

/**
 * Runs after the event loop has read all that has arrived. The waiting requests are worked on one after another, and
 * answered one after another, which keeps each kind of code in the processor's caches.
 */
function takeTurn(): void {
  const end = performance.now() + TURN_MILLISECONDS;
  do void waiting.shift()?.();
  while (waiting.length > 0 && performance.now() < end);
  if (waiting.length > 0) setImmediate(takeTurn);
}

/** The task's result, or undefined if it proves too large for the main thread. */
export function runInline({ operation, representation, body }: Task, limits: Limits): Promise<JobResult | undefined> {
  return new Promise((resolve, reject) => {
    const passOn = (error: unknown): void =>
      error instanceof Problem && error.code === 'too_large' ? resolve(undefined) : reject(error);
    const run = (): Promise<void> =>
      runJob({ operation, representation, payload: { body } }, limits, MAIN_THREAD).then(resolve, passOn);
    if (waiting.push(run) === 1) setImmediate(takeTurn);
  });
}

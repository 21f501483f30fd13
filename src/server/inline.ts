// Small requests run on the main thread, which saves the hop to a worker and the wait behind large ones.
import { setImmediate } from 'node:timers/promises';
import type { LimitName, Limits } from '../base/limits.js';
import { Problem } from '../base/problem.js';
import type { JobResult } from '../operations/job.js';
import { runJob } from '../operations/run.js';
import { OPERATIONS } from '../operations/table.js';
import { SMALL_BODY_BYTES } from './body.js';
import { isGzip, type Task } from './task.js';

/** A short body can declare a huge model. Within these, the work takes a few milliseconds at most. */
const MAIN_THREAD_LIMITS: Partial<Limits> = {
  variables: 1000,
  constraints: 2000,
  rows: 2000,
  nonzeros: 10_000,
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
  const isPlain = representation === 'json' && boundary === undefined && !isGzip(body);
  return isPlain && OPERATIONS[operation].pace === 'brief' && body.length <= SMALL_BODY_BYTES;
}

let turn: Promise<void> | undefined;

/**
 * Waits until the event loop has read all that has arrived. The requests in hand are then worked on one after another,
 * and answered one after another, which keeps each kind of code in the processor's caches.
 */
function nextTurn(): Promise<void> {
  return (turn ??= setImmediate().then(() => (turn = undefined)));
}

/** The task's result, or undefined if it proves too large for the main thread. */
export async function runInline(task: Task, limits: Limits): Promise<JobResult | undefined> {
  await nextTurn();
  try {
    return await runJob({ operation: task.operation, representation: 'json', payload: { body: task.body } }, limits);
  } catch (error) {
    if (error instanceof Problem && error.code === 'too_large') return undefined;
    throw error;
  }
}

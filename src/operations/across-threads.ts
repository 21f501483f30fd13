// What a job on a worker thread sends to the thread that waits for it.
import type { ProblemFields } from '../../schemas/problem.js';
import type { Progress } from '../base/control.js';
import { Problem } from '../base/problem.js';

/** A Problem would lose its class and its fields on the way, so it travels as data. */
export type Settled<Result> = { readonly result: Result } | { readonly problem: ProblemFields };

export async function settle<Result>(work: () => Promise<Result>): Promise<Settled<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof Problem) return { problem: error.toJSON() };
    throw error;
  }
}

export function resultOf<Result>(settled: Settled<Result>): Result {
  if ('result' in settled) return settled.result;
  throw new Problem(settled.problem.code, settled.problem.detail, settled.problem);
}

const PROGRESS_INTERVAL_MS = 50;

/** Passes on each new stage at once, and its figures at intervals, since a search may report at every node. */
export function throttled(send: (progress: Progress) => void): (progress: Progress) => void {
  let last = { stage: '', time: 0 };
  return (progress) => {
    const time = performance.now();
    if (progress.stage === last.stage && time - last.time < PROGRESS_INTERVAL_MS) return;
    last = { stage: progress.stage, time };
    send(progress);
  };
}

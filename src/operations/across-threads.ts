// What a job on a worker thread sends to the thread that waits for it.
import type { ProblemFields, Warning } from '../../schemas/problem.js';
import type { ProveReply } from '../../schemas/prove.js';
import type { Control, Progress } from '../base/control.js';
import type { Deadline } from '../base/deadline.js';
import { Problem } from '../base/problem.js';

export const STOPPED_BY_SHUTDOWN = 'stopped_by_shutdown';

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

export type Notice = { readonly progress: Progress } | { readonly draft: object };

const PROGRESS_INTERVAL_MS = 50;

/** Posts each new stage at once, and its figures at intervals, since a search may report every node. */
export function controlOnThread(deadline: Deadline, post: (notice: { progress: Progress }) => void): Control {
  let last: Progress | undefined;
  let postedAt = 0;
  return {
    deadline,
    progress(progress) {
      const now = performance.now();
      if (progress.stage === last?.stage && now - postedAt < PROGRESS_INTERVAL_MS) return;
      [last, postedAt] = [progress, now];
      post({ progress });
    },
  };
}

/** Warns that a shutdown cut the work short, so that the client can try another replica. */
export function noteShutdown<Reply extends { warnings?: Warning[] }>(reply: Reply, { signal }: Deadline): Reply {
  if (signal?.reason !== 'shutdown') return reply;
  const message = 'The service began to shut down during this request, so the reply may be partial. Send it again.';
  return { ...reply, warnings: [...(reply.warnings ?? []), { code: STOPPED_BY_SHUTDOWN, message }] };
}

/** The reply of a search whose thread had to be ended. */
export function replyFromDraft(draft: object, deadline: Deadline): ProveReply {
  const { summary, obstacles, ...rest } = draft as ProveReply;
  const message = deadline.explain('The work');
  const reply = {
    ...rest,
    summary: `${summary} ${message}`,
    obstacles: [{ code: 'time' as const, message }, ...obstacles],
  };
  return noteShutdown(reply, deadline);
}

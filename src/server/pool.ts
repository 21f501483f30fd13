// Runs tasks on worker threads, each within the time limit.
import { Piscina } from 'piscina';
import type { Progress } from '../base/control.js';
import { Deadline, SECONDS_AFTER_STOP, StopSignal } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import { type Notice, replyFromDraft, resultOf, type Settled } from '../operations/across-threads.js';
import type { JobResult } from '../operations/job.js';
import { OPERATIONS } from '../operations/table.js';
import { type Config, SETTINGS } from './config.js';
import { Lanes } from './lanes.js';
import { shuttingDown } from './lifecycle.js';
import { isSearch, type NumberedTask, type Task, transferable } from './task.js';

const SPARE_IDLE_MS = 60_000;

export class Pool {
  readonly lanes: Lanes;
  private readonly threads: Piscina<NumberedTask, Settled<JobResult>>;
  /** What takes the notices of each running task, by id. */
  private readonly listeners = new Map<number, (notice: Notice) => void>();
  /** What a shutdown does to each search, whether it is running or waiting. */
  private readonly searches = new Map<Task, () => void>();
  private readonly shutdown = new StopSignal();
  private nextId = 0;

  constructor(
    private readonly config: Config,
    onIdleFault: (error: unknown) => void,
  ) {
    this.lanes = new Lanes(config);
    const { limits, timeLimitSeconds, workers, workerHeapBytes } = config;
    this.threads = new Piscina({
      filename: new URL('./worker-entry.cjs', import.meta.url).href,
      workerData: { limits, timeLimitSeconds, stopMemory: this.shutdown.memory },
      execArgv: [],
      minThreads: workers,
      maxThreads: workers + 1,
      idleTimeout: SPARE_IDLE_MS,
      resourceLimits: { maxOldGenerationSizeMb: workerHeapBytes / 2 ** 20 },
      // A worker that waits in its event loop can collect its garbage; one that waits on an atomic cannot.
      atomics: 'disabled',
      recordTiming: false,
    });
    this.threads.on('message', ({ id, ...notice }: Notice & { id: number }) => this.listeners.get(id)?.(notice));
    this.threads.on('error', onIdleFault);
  }

  /** Takes over a task's `body`. An abort, by the caller or at the time limit, ends the worker and starts another. */
  async run(task: Task, controller: AbortController, progress: (progress: Progress) => void): Promise<JobResult> {
    const entrant = { isSearch: isSearch(task), bodyBytes: task.body.length };
    if (entrant.isSearch && this.shutdown.reason) throw shuttingDown();
    if (entrant.isSearch) this.searches.set(task, () => controller.abort(shuttingDown()));
    try {
      const turn = this.lanes.enter(entrant, controller.signal);
      progress({ stage: this.lanes.isWaiting(entrant) ? 'Waiting in the queue' : 'Starting' });
      await turn;
      return await this.runOnWorker(task, controller, progress);
    } finally {
      this.searches.delete(task);
      this.lanes.leave(entrant);
    }
  }

  /** Running searches reply with what they have, and all others are refused. */
  stopSearches(): void {
    this.shutdown.stop('shutdown');
    for (const stop of this.searches.values()) stop();
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async runOnWorker(...[task, controller, progress]: Parameters<Pool['run']>): Promise<JobResult> {
    const { signal } = controller;
    const { timeLimitSeconds } = this.config;
    const id = this.nextId++;
    const timers: NodeJS.Timeout[] = [];
    const abortAfter = (seconds: number, problem: () => Problem): void =>
      void timers.push(setTimeout(() => controller.abort(problem()), 1000 * seconds));
    let deadline: Deadline | undefined;
    let draft: object | undefined;
    this.listeners.set(id, (notice) => {
      // The clock starts at the first notice, so neither the wait nor a new worker's start-up counts against a request.
      if (!deadline) abortAfter(timeLimitSeconds, () => this.timeout());
      deadline ??= new Deadline(timeLimitSeconds, this.shutdown);
      if ('draft' in notice) draft = notice.draft;
      else progress(notice.progress);
    });
    if (isSearch(task)) this.searches.set(task, () => abortAfter(SECONDS_AFTER_STOP + 1, shuttingDown));
    try {
      const body = transferable(task.body);
      return resultOf(await this.threads.run({ ...task, body, id }, { signal, transferList: [body.buffer] as never }));
    } catch (error) {
      if (!signal.aborted) throw this.explainFailure(task, error);
      const isAwaited = ['timeout', 'overloaded'].includes(signal.reason.code);
      if (!draft || !deadline || !isAwaited) throw signal.reason;
      const reply = replyFromDraft(draft, deadline);
      return { body: JSON.stringify(reply), verdicts: [reply.verdict] };
    } finally {
      timers.forEach(clearTimeout);
      this.listeners.delete(id);
    }
  }

  /** Exact numbers live on the heap, so a proof that exhausts it is too large, which is not an internal error. */
  private explainFailure({ operation }: Task, error: unknown): unknown {
    if (!OPERATIONS[operation].isExact || (error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
      return error;
    const detail = `The proof needs more than a worker's heap of ${this.config.workerHeapBytes} bytes.`;
    return new Problem('too_large', `${detail} The limit is set by ${SETTINGS.workerHeapBytes}.`);
  }

  private timeout(): Problem {
    const detail = `The request was stopped at the time limit of ${this.config.timeLimitSeconds} s.`;
    return new Problem('timeout', `${detail} The limit is set by ${SETTINGS.timeLimitSeconds}.`);
  }
}

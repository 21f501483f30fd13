// Runs tasks on worker threads, first come first served, each within the time limit.
import { Piscina } from 'piscina';
import { Problem } from '../base/problem.js';
import { resultOf, type Settled } from '../operations/across-threads.js';
import type { JobResult } from '../operations/job.js';
import { type Config, SETTINGS } from './config.js';
import { type NumberedTask, type Task, transferable } from './task.js';

export class Pool {
  /** How many tasks have a worker. */
  busy = 0;
  private readonly threads: Piscina<NumberedTask, Settled<JobResult>>;
  /** What wakes each waiting task, in order of arrival. */
  private readonly line = new Set<() => void>();
  /** What starts each task's clock, by id. Neither the wait nor a new worker's start-up counts against a request. */
  private readonly clocks = new Map<number, () => void>();
  private nextId = 0;

  constructor(
    private readonly config: Config,
    onIdleFault: (error: unknown) => void,
  ) {
    this.threads = new Piscina({
      filename: new URL('./worker-entry.cjs', import.meta.url).href,
      workerData: { limits: config.limits, timeLimitSeconds: config.timeLimitSeconds },
      execArgv: [],
      minThreads: config.workers,
      maxThreads: config.workers,
      resourceLimits: { maxOldGenerationSizeMb: config.workerHeapBytes / 2 ** 20 },
      // A worker that waits in its event loop can collect its garbage; one that waits on an atomic cannot.
      atomics: 'disabled',
      recordTiming: false,
    });
    this.threads.on('message', (id: number) => this.clocks.get(id)?.());
    this.threads.on('error', onIdleFault);
  }

  get waiting(): number {
    return this.line.size;
  }

  /** Takes over a task's `body`. An abort, by the caller or at the time limit, ends the worker and starts another. */
  async run(task: Task, controller: AbortController): Promise<JobResult> {
    const { signal } = controller;
    await this.takeWorker(signal);
    const id = this.nextId++;
    let timer: NodeJS.Timeout | undefined;
    const { timeLimitSeconds } = this.config;
    this.clocks.set(id, () => {
      timer = setTimeout(() => controller.abort(this.timeout()), timeLimitSeconds * 1000);
    });
    try {
      const body = transferable(task.body);
      const transferList = [body.buffer] as never;
      return resultOf(await this.threads.run({ ...task, body, id }, { signal, transferList }));
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      clearTimeout(timer);
      this.clocks.delete(id);
      this.passWorkerOn();
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async takeWorker(signal: AbortSignal): Promise<void> {
    if (this.busy < this.config.workers) {
      this.busy++;
      return;
    }
    await new Promise<void>((wake, reject) => {
      this.line.add(wake);
      signal.addEventListener('abort', () => {
        if (this.line.delete(wake)) reject(signal.reason);
      });
    });
  }

  private passWorkerOn(): void {
    const [wake] = this.line;
    if (this.line.delete(wake)) wake();
    else this.busy--;
  }

  private timeout(): Problem {
    const detail = `The request was stopped at the time limit of ${this.config.timeLimitSeconds} s.`;
    return new Problem('timeout', `${detail} The setting is ${SETTINGS.timeLimitSeconds}.`);
  }
}

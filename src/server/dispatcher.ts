// Takes a request from its bytes to its result: through the queue to a worker, or at once if it is small.
import type { ServerResponse } from 'node:http';
import type { FastifyBaseLogger, FastifyReply, FastifyRequest } from 'fastify';
import type { Limits } from '../base/limits.js';
import type { JobResult, Representation } from '../operations/job.js';
import type { OperationName } from '../operations/table.js';
import { clientGone, readBody } from './body.js';
import { type Config, transferTimeoutMs } from './config.js';
import type { EventStream } from './events.js';
import { inlineLimits, mayRunInline, runInline } from './inline.js';
import { describeFault } from './logging.js';
import { uploadBoundary } from './media.js';
import { Pool } from './pool.js';
import { Queue, Ticket } from './queue.js';
import { isSearch, type Task } from './task.js';

export class Dispatcher {
  readonly queue: Queue;
  readonly pool: Pool;
  private readonly config: Config;
  private readonly inlineLimits: Limits;

  constructor(config: Config, log: FastifyBaseLogger) {
    this.config = config;
    this.inlineLimits = inlineLimits(config.limits);
    this.queue = new Queue(config);
    this.pool = new Pool(config, (error) => log.error({ fault: describeFault(error) }, 'an idle worker failed'));
  }

  async run(
    operation: OperationName,
    representation: Representation,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<JobResult> {
    const boundary = uploadBoundary(request.headers);
    const ticket = new Ticket(this.queue, isSearch({ operation }) ? 'search' : 'other');
    try {
      const body = await readBody(request.raw, reply.raw, ticket, this.config);
      const task = { operation, representation, body, boundary };
      const result = mayRunInline(task) ? await runInline(task, this.inlineLimits) : undefined;
      if (!result) return await this.runInPool(task, ticket, reply.raw, request.events);
      request.events?.report({ stage: 'Working' });
      return result;
    } catch (error) {
      ticket.leave();
      throw error;
    }
  }

  private async runInPool(
    task: Task,
    ticket: Ticket,
    response: ServerResponse,
    events?: EventStream,
  ): Promise<JobResult> {
    if (response.destroyed) throw clientGone();
    ticket.enter(task.body.length);
    const controller = new AbortController();
    const abandon = (): void => controller.abort(clientGone());
    // Node closes an idle connection unless it has a timeout listener. Here the client is waiting for us, so it must
    // stay open.
    const keepWaiting = (): void => {};
    response.on('close', abandon).on('timeout', keepWaiting);
    try {
      const result = await this.pool.run(task, controller, (progress) => events?.report(progress));
      // A reply counts against the queue's memory until the client has read it.
      ticket.leave(result.body.length);
      const deadline = setTimeout(() => response.destroy(), transferTimeoutMs(this.config)).unref();
      response.once('close', () => {
        clearTimeout(deadline);
        ticket.leave();
      });
      return result;
    } finally {
      response.off('close', abandon).off('timeout', keepWaiting);
    }
  }
}

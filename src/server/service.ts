import type { FastifyInstance } from 'fastify';
import type { Service } from '../../routes/endpoint.js';
import type { JobResult } from '../operations/job.js';
import { OPERATIONS } from '../operations/table.js';
import type { Dispatcher } from './dispatcher.js';
import { EventStream } from './events.js';
import { shuttingDown } from './lifecycle.js';
import { chooseRepresentation, REPLY_HEADERS } from './media.js';
import { sendProblem } from './problems.js';

/** The services that an app provides to its routes. */
export function serviceOf({ lifecycle, dispatcher, metrics }: FastifyInstance): Service {
  async function run(...work: Parameters<Dispatcher['run']>): Promise<JobResult['body']> {
    const { body, verdicts } = await dispatcher.run(...work);
    metrics.countVerdicts(verdicts);
    return body;
  }

  /** Once a stream is open, the framework no longer handles its errors. */
  async function answerWithEvents(...[operation, request, reply]: Parameters<Service['answer']>): Promise<unknown> {
    const events = (request.events = new EventStream(reply));
    try {
      return events.end('result', await run(operation, 'event', request, reply));
    } catch (error) {
      if (!events.isOpen) throw error;
      return sendProblem(error, request, reply);
    }
  }

  return {
    checkReady() {
      if (!lifecycle.ready) throw shuttingDown();
    },
    sendMetrics(reply) {
      reply.type(metrics.registry.contentType);
      return metrics.registry.metrics();
    },
    async answer(operation, request, reply) {
      if (!lifecycle.takesWork) throw shuttingDown();
      const isReport = OPERATIONS[operation].reply === 'report';
      const representation = chooseRepresentation(request.headers, isReport);
      reply.header('vary', 'accept');
      if (representation === 'event') return answerWithEvents(operation, request, reply);
      const body = await run(operation, representation, request, reply);
      reply.headers(REPLY_HEADERS[representation]);
      return body;
    },
  };
}

import type { FastifyInstance } from 'fastify';
import type { Service } from '../../routes/endpoint.js';
import { OPERATIONS } from '../operations/table.js';
import { shuttingDown } from './lifecycle.js';
import { chooseRepresentation, REPLY_HEADERS } from './media.js';

/** What the routes get of an app. */
export function serviceOf({ lifecycle, dispatcher, metrics }: FastifyInstance): Service {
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
      const representation = isReport ? chooseRepresentation(request.headers) : 'json';
      const { body, verdicts } = await dispatcher.run(operation, representation, request, reply);
      metrics.countVerdicts(verdicts);
      reply.headers(REPLY_HEADERS[representation]);
      if (isReport) reply.header('vary', 'accept');
      return body;
    },
  };
}

// Follows each request to its end: an id in the reply, one line in the log, its metrics, and its count for a shutdown.
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ProblemCode } from '../../schemas/problem.js';
import { PROBLEM_STATUS } from './problems.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Why the request was refused, for the log. The detail is never logged, because it quotes the model. */
    problemCode?: ProblemCode;
  }
}

/** nginx's status for a connection that closed before its reply. */
const CLOSED_EARLY = 499;
/** Machines poll these, so their successes are logged only at the level debug. */
const POLLED_ROUTES = new Set(['/healthz', '/readyz', '/metrics']);

const pipelined = new WeakMap<Socket, Set<ServerResponse>>();

/**
 * Node never closes a response that is still waiting behind another when their connection ends. Our cleanup depends on
 * that event.
 */
function closeWithConnection(response: ServerResponse, socket: Socket): void {
  const waiting = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) {
    pipelined.set(socket, waiting);
    socket.once('close', () => waiting.forEach((unsent) => unsent.destroy().emit('close')));
  }
  waiting.add(response);
  response.once('socket', () => waiting.delete(response));
}

/** A stream of events always has the status 200, so it counts under the status that its last event stands for. */
function statusOf({ events, problemCode }: FastifyRequest, { raw, statusCode }: FastifyReply): number {
  if (!raw.headersSent || (events?.isOpen && !raw.writableEnded)) return CLOSED_EARLY;
  return events && problemCode ? PROBLEM_STATUS[problemCode] : statusCode;
}

export function observe(request: FastifyRequest, reply: FastifyReply): void {
  const start = performance.now();
  const { method, ip: client } = request;
  const { lifecycle, metrics } = request.server;
  const awaited = lifecycle.takesWork;
  if (awaited) lifecycle.begin();
  reply.header('x-request-id', request.id);
  if (!reply.raw.socket) closeWithConnection(reply.raw, request.socket);

  // Unlike the onResponse hook, this also runs when the client has gone.
  reply.raw.once('close', () => {
    const milliseconds = performance.now() - start;
    const route = request.routeOptions.url ?? 'unknown';
    const status = statusOf(request, reply);
    const code = status === CLOSED_EARLY ? undefined : request.problemCode;
    const level = status === 200 && POLLED_ROUTES.has(route) ? 'debug' : 'info';
    request.log[level]({ method, route, status, code, ms: Math.round(milliseconds * 10) / 10, client }, 'request');
    metrics.countRequest(route, status, milliseconds / 1000);
    if (awaited) lifecycle.end();
  });
}

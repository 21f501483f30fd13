// Every error leaves as an RFC 9457 problem, whether it is ours, the framework's or the HTTP parser's.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type { ProblemCode, ProblemDocument } from '../../schemas/problem.js';
import { Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { SETTINGS } from './config.js';
import { EVENT_HEADERS, eventText } from './events.js';
import { describeFault } from './logging.js';

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';
const CONTENT_TYPE = `${PROBLEM_MEDIA_TYPE}; charset=utf-8`;
const RETRY_AFTER_SECONDS = 1;

export const PROBLEM_STATUS: Readonly<Record<ProblemCode, number>> = {
  invalid_json: 400,
  invalid_request: 400,
  unauthorized: 401,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  too_large: 413,
  unsupported_media_type: 415,
  invalid_model: 422,
  invalid_candidate: 422,
  unsupported: 422,
  timeout: 422,
  rate_limited: 429,
  worker_failed: 500,
  overloaded: 503,
};

function toDocument(problem: Problem, status = PROBLEM_STATUS[problem.code]): ProblemDocument {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, ...problem.toJSON() };
}

function toProblem(error: unknown, request: FastifyRequest): Problem {
  if (error instanceof Problem) return error;
  const { code, statusCode = 500, message } = (error ?? {}) as Partial<FastifyError>;
  if (statusCode === 401) return new Problem('unauthorized', 'Send the right token as "Authorization: Bearer TOKEN".');
  if (statusCode < 500) return new Problem('invalid_request', `The request is not valid: ${quote(message ?? '')}.`);

  request.log.error({ fault: describeFault(error) }, 'request failed');
  const cause =
    code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? `The worker ran out of memory on this request. The limit is set by ${SETTINGS.workerHeapBytes}.`
      : 'The service failed on this request because of an internal error.';
  return new Problem('worker_failed', `${cause} The log has details under the request id ${request.id}.`);
}

function isStillSending({ complete, destroyed, headers, socket }: IncomingMessage): boolean {
  const hasBody = headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
  return hasBody && !complete && !destroyed && socket.readable;
}

/**
 * Closing a socket with unread data resets it, and a client that writes its whole body before it reads would lose the
 * reply. So the reply goes out in full at once, but is ended only when the rest of the body has been thrown away.
 */
function sendAndLinger(request: FastifyRequest, reply: FastifyReply, body: string): void {
  reply.header('content-length', Buffer.byteLength(body)).header('connection', 'close').hijack();
  reply.raw.writeHead(reply.statusCode, reply.getHeaders() as Record<string, string>).write(body);
  request.raw.once('end', () => reply.raw.end()).resume();
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = toProblem(error, request);
  const document = toDocument(problem);
  const json = JSON.stringify(document);
  request.problemCode = problem.code;
  if (request.events?.isOpen) return request.events.end('problem', json);
  // A refusal to take the request keeps its status, by which a proxy knows to try another replica.
  const isEvent = request.events !== undefined && problem.code !== 'overloaded';
  const body = isEvent ? eventText('problem', json) : json;
  if (isEvent) reply.code(200).headers(EVENT_HEADERS);
  else reply.code(document.status).type(CONTENT_TYPE);
  if (problem.code === 'overloaded') reply.header('retry-after', RETRY_AFTER_SECONDS);
  if (problem.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  if (problem.code === 'request_timeout') reply.header('connection', 'close').send(body);
  else if (isStillSending(request.raw)) sendAndLinger(request, reply, body);
  else reply.send(body);
}

/** Answers a request that has no route: 405 if its path takes another method, else 404. */
export function refuseUnrouted(request: FastifyRequest, reply: FastifyReply): never {
  const [url] = request.url.split('?');
  const methods = (['GET', 'HEAD', 'POST'] as const).filter(
    (method) => method !== request.method && request.server.findRoute({ method, url }),
  );
  if (methods.length === 0 || request.server.findRoute({ method: request.method, url })) {
    throw new Problem('not_found', `There is nothing at ${quote(url)}. See /docs for the routes.`);
  }
  reply.header('allow', methods.join(', '));
  throw new Problem('method_not_allowed', `${quote(url)} takes ${methods.join(' or ')}, not ${request.method}.`);
}

function describeClientError(code: string | undefined): ProblemDocument {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    const detail = `The request took too long to arrive. The limit is set by ${SETTINGS.stallTimeoutSeconds}.`;
    return toDocument(new Problem('request_timeout', detail));
  }
  if (code === 'HPE_HEADER_OVERFLOW') return toDocument(new Problem('too_large', 'The headers are too large.'), 431);
  return toDocument(new Problem('invalid_request', `The request is not valid HTTP/1.1 (${code}).`));
}

/** Answers, on the bare socket, what Node's HTTP parser could not make a request of. */
export function refuseConnection(error: NodeJS.ErrnoException, socket: Socket): void {
  const replyInProgress = (socket as { _httpMessage?: ServerResponse })._httpMessage?.headersSent;
  if (socket.writable && !replyInProgress) {
    const document = describeClientError(error.code);
    const body = JSON.stringify(document);
    const headers = `Content-Type: ${CONTENT_TYPE}\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
    socket.write(`HTTP/1.1 ${document.status} ${document.title}\r\n${headers}\r\n\r\n${body}`);
  }
  socket.destroy();
}

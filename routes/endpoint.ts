// A route and its description, from which both the router and openapi.yaml are made.
import type { TObject, TSchema } from '@sinclair/typebox';
import { Type } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ProgressEvent } from '../schemas/events.js';
import { type ProblemCode, ProblemDocument } from '../schemas/problem.js';
import { type OperationName, OPERATIONS } from '../src/operations/table.js';

/** The parts of the server that a route may use. */
export interface Service {
  /** Throws `overloaded` once a shutdown has begun. */
  checkReady(): void;
  sendMetrics(reply: FastifyReply): Promise<string>;
  /** Runs an operation on the request's body, sets the reply's headers, and gives its body. */
  answer(operation: OperationName, request: FastifyRequest, reply: FastifyReply): Promise<unknown>;
}

export type Examples = Readonly<Record<string, { readonly summary: string; readonly value: unknown }>>;

interface Description {
  readonly url: string;
  readonly summary: string;
  readonly description: string;
}

export interface Endpoint extends Description {
  readonly method: 'GET' | 'POST';
  readonly operationId: string;
  /** Whether it is served without the token, and outside the rate limit. */
  readonly open: boolean;
  readonly request?: { readonly schema: TObject; readonly examples: Examples };
  /** The schema of a 200 reply, by media type. */
  readonly replies: Readonly<Record<string, TSchema>>;
  /** The errors that this route can return, in addition to those for authentication and the rate limit. */
  readonly problems: readonly ProblemCode[];
  handler(service: Service, request: FastifyRequest, reply: FastifyReply): unknown;
}

interface OperationDescription extends Omit<Description, 'url'> {
  readonly operation: OperationName;
  readonly request: TObject;
  readonly examples: Examples;
  readonly reply: TSchema;
}

const REPORT_REPLIES = {
  'application/xml': Type.String({ description: 'JUnit XML, for a CI system.' }),
  'text/html': Type.String({ description: 'A self-contained page.' }),
};

const event = (name: string, data: TSchema): TSchema => Type.Object({ event: Type.Literal(name), data });

/** OpenAPI 3.1 has no type for a stream, so it is a string whose content is a list of events. */
const eventsEndingIn = (reply: TSchema): TSchema =>
  Type.String({
    description:
      'Server-sent events, each with JSON as its data: `progress` about once per second, and then either `result`, ' +
      'with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in place of the stream.',
    contentMediaType: 'text/event-stream',
    contentSchema: Type.Array(
      Type.Union([event('progress', ProgressEvent), event('result', reply), event('problem', ProblemDocument)]),
    ),
  });

const OPERATION_PROBLEMS: readonly ProblemCode[] = [
  'invalid_json',
  'invalid_request',
  'request_timeout',
  'too_large',
  'unsupported_media_type',
  'invalid_model',
  'invalid_candidate',
  'unsupported',
  'timeout',
  'worker_failed',
  'overloaded',
];

/** A POST route that hands its raw body to an operation. The framework parses, validates and serializes none of it. */
export function operationEndpoint({ operation, request, examples, reply, ...rest }: OperationDescription): Endpoint {
  return {
    ...rest,
    method: 'POST',
    url: `/v1/${OPERATIONS[operation].path}`,
    operationId: operation,
    open: false,
    request: { schema: request, examples },
    replies: {
      'application/json': reply,
      ...(OPERATIONS[operation].reply === 'report' && REPORT_REPLIES),
      'text/event-stream': eventsEndingIn(reply),
    },
    problems: OPERATION_PROBLEMS,
    handler: (service, httpRequest, httpReply) => service.answer(operation, httpRequest, httpReply),
  };
}

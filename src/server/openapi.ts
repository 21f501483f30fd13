// Writes the OpenAPI description of the endpoints, from the schemas that also validate requests.
import { STATUS_CODES } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import type { TObject, TSchema } from '@sinclair/typebox';
import { stringify } from 'yaml';
import type { Endpoint } from '../../routes/endpoint.js';
import { type ProblemCode, ProblemDocument } from '../../schemas/problem.js';
import { ModelFile } from '../../schemas/model.js';
import { FileFields } from '../../schemas/upload.js';
import { SolutionFile } from '../../schemas/verify.js';
import { VERSION } from '../base/version.js';
import { PROBLEM_MEDIA_TYPE, PROBLEM_STATUS } from './problems.js';

type Json = Record<string, unknown>;

const GUARD_PROBLEMS: readonly ProblemCode[] = ['unauthorized', 'rate_limited'];
const RETRY_STATUSES = [429, 503];
const FILE_FIELDS = ['model', 'rows', 'columns', 'solution', 'duals', 'proof'];

const HEADERS = {
  RequestId: {
    description: "The request's id in the log; it is the id that you sent, if you sent one.",
    schema: { type: 'string' },
  },
  RetryAfter: { description: 'The seconds to wait before trying again.', schema: { type: 'integer' } },
};
const REQUEST_ID = { 'X-Request-Id': { $ref: '#/components/headers/RequestId' } };
const RETRY_AFTER = { 'Retry-After': { $ref: '#/components/headers/RetryAfter' } };

function mapValues<Value>(object: Record<string, Value>, change: (value: Value, key: string) => unknown): Json {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** Copies a schema as plain JSON, moving each part that has a title into `named` and referring to it there. */
function hoist(schema: unknown, named: Json): unknown {
  if (Array.isArray(schema)) return schema.map((item) => hoist(item, named));
  if (typeof schema !== 'object' || schema === null) return schema;
  const copy = mapValues(schema as Json, (value) => hoist(value, named));
  // TypeBox writes a record as a pattern that every key matches, which code generators do not read.
  const { '^(.*)$': entry } = (copy.patternProperties ?? {}) as Json;
  if (entry !== undefined) {
    copy.additionalProperties = entry;
    delete copy.patternProperties;
  }
  const { title } = copy;
  if (typeof title !== 'string') return copy;
  if (title in named && !isDeepStrictEqual(named[title], copy)) throw new Error(`Two schemas are titled ${title}.`);
  named[title] = copy;
  return { $ref: `#/components/schemas/${title}` };
}

function uploadPart(schema: TSchema, name: string): Json {
  if (FILE_FIELDS.includes(name)) {
    const description = 'A file, gzipped or not. Its format is detected from its content or its name.';
    return { type: 'string', format: 'binary', description };
  }
  // A blank part is ignored. Without a blank example, Swagger UI would fill each in, with "string" or its first choice.
  const description =
    schema.type === 'string' ? schema.description : `JSON for \`${name}\`, or a file that contains it.`;
  return { type: 'string', description, ...(schema.enum && { enum: ['', ...schema.enum] }), examples: [''] };
}

/** The same request as an upload, in which each top-level field is a part. */
function uploadSchema({ title, properties, required }: TObject): Json {
  const { modelFormat, sense, solutionFormat } = FileFields.properties;
  const { rows, columns } = ModelFile.properties;
  const parts = {
    ...properties,
    ...('model' in properties && { rows, columns, modelFormat, sense }),
    ...('solution' in properties && { duals: SolutionFile.properties.duals, solutionFormat }),
  };
  return {
    title: title?.replace(/Request$/, 'Upload'),
    type: 'object',
    required,
    properties: mapValues(parts, uploadPart),
    additionalProperties: false,
  };
}

function problemReplies(codes: readonly ProblemCode[], named: Json): Json {
  const statuses = new Set(codes.map((code) => PROBLEM_STATUS[code]));
  const replies = [...statuses].map((status) => {
    const listed = codes.filter((code) => PROBLEM_STATUS[code] === status).map((code) => `\`${code}\``);
    const reply = {
      description: `${STATUS_CODES[status]}: ${listed.join(', ')}.`,
      headers: { ...REQUEST_ID, ...(RETRY_STATUSES.includes(status) && RETRY_AFTER) },
      content: { [PROBLEM_MEDIA_TYPE]: { schema: hoist(ProblemDocument, named) } },
    };
    return [status, reply];
  });
  return Object.fromEntries(replies);
}

function describeOperation(endpoint: Endpoint, named: Json): Json {
  const { operationId, summary, description, open, request, replies, problems } = endpoint;
  const requestBody = request && {
    required: true,
    description: 'JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`.',
    content: {
      'application/json': { schema: hoist(request.schema, named), examples: request.examples },
      'multipart/form-data': { schema: hoist(uploadSchema(request.schema), named) },
    },
  };
  const content = mapValues(replies, (schema) => ({ schema: hoist(schema, named) }));
  return {
    operationId,
    summary,
    description,
    tags: [endpoint.url.startsWith('/v1/') ? 'Models' : 'Service'],
    security: open ? [] : [{}, { token: [] }],
    ...(requestBody && { requestBody }),
    responses: {
      200: { description: 'OK', headers: REQUEST_ID, content },
      ...problemReplies([...problems, ...(open ? [] : GUARD_PROBLEMS), 'method_not_allowed'], named),
    },
  };
}

export function openapiDocument(endpoints: readonly Endpoint[]): Json {
  const named: Json = {};
  const paths = endpoints.map((endpoint) => [
    endpoint.url,
    { [endpoint.method.toLowerCase()]: describeOperation(endpoint, named) },
  ]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'dualcert',
      version: VERSION,
      description:
        "Writes the dual of an optimization model and checks solvers' certificates. " +
        'Every error is an RFC 9457 problem with a `code`, and a `pointer` or a `line` where it has a place.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    tags: [
      { name: 'Models', description: 'Verify, dualize and convert.' },
      { name: 'Service', description: 'For probes and monitoring.' },
    ],
    paths: Object.fromEntries(paths),
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'Needed only where DUALCERT_TOKEN is set.' },
      },
      headers: HEADERS,
      schemas: Object.fromEntries(Object.entries(named).sort(([a], [b]) => (a < b ? -1 : 1))),
    },
  };
}

/** As YAML 1.1 would have it too, so that an older reader does not take the field `y` for "true". */
export function openapiYaml(endpoints: readonly Endpoint[]): string {
  const options = { aliasDuplicateObjects: false, compat: 'yaml-1.1', lineWidth: 120 };
  return `# Generated from schemas/ and routes/ by \`npm run openapi\`.\n${stringify(openapiDocument(endpoints), options)}`;
}

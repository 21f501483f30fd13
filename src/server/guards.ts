import type { IncomingHttpHeaders } from 'node:http';
import { isIPv6 } from 'node:net';
import bearerAuth from '@fastify/bearer-auth';
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../base/problem.js';
import { type Config, SETTINGS } from './config.js';

/** `192.0.2.1:5000`, `[2001:db8::1]:5000` and `[2001:db8::1]` as bare addresses. */
function withoutPort(hop: string): string {
  // A port such as `2001:db8::1:5000` cannot be told from the address, but the limit goes by its first 64 bits.
  if (isIPv6(hop)) return hop;
  return /^\[(.*)\](?::\d+)?$/.exec(hop)?.[1] ?? hop.replace(/:\d+$/, '');
}

/** Some proxies add a port to each hop. Each connection would then be a new client, and no further proxy be trusted. */
export function dropForwardedPorts(headers: IncomingHttpHeaders): void {
  const hops = headers['x-forwarded-for'];
  if (typeof hops === 'string') headers['x-forwarded-for'] = hops.replace(/[^\s,]+/g, withoutPort);
}

/** Limits each client's requests per minute. Add this before the token's check, so that refused requests count too. */
export async function limitRate(
  app: FastifyInstance,
  config: Config,
  isExempt: (request: FastifyRequest) => boolean,
): Promise<void> {
  if (config.rateLimit === 0) return;
  const detail = `This client is over the limit of ${config.rateLimit} requests per minute.`;
  await app.register(rateLimit, {
    global: false,
    max: config.rateLimit,
    timeWindow: 60_000,
    allowList: isExempt,
    errorResponseBuilder: () => new Problem('rate_limited', `${detail} The limit is set by ${SETTINGS.rateLimit}.`),
  });
  app.addHook('onRequest', app.rateLimit());
}

/** Asks for the bearer token, if there is one, on every route of `scope`. The plugin compares in constant time. */
export async function requireToken(scope: FastifyInstance, { token }: Config): Promise<void> {
  if (token === undefined) return;
  await scope.register(bearerAuth, {
    keys: [token],
    specCompliance: 'rfc6749', // "bearer" in any case
    addHook: false, // so that a refusal reaches our error handler
    verifyErrorLogLevel: 'debug',
  });
  if (scope.verifyBearerAuth) scope.addHook('onRequest', scope.verifyBearerAuth);
}

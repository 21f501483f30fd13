import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { docsRoutes } from '../../routes/docs.js';
import type { Endpoint, Service } from '../../routes/endpoint.js';
import { ENDPOINTS } from '../../routes/index.js';
import { pageRoutes } from '../../routes/page.js';
import { type AppOptions, completeConfig, type Config, transferTimeoutMs } from './config.js';
import { Dispatcher } from './dispatcher.js';
import { dropForwardedPorts, limitRate, requireToken } from './guards.js';
import { Lifecycle } from './lifecycle.js';
import { createLogger, requestId } from './logging.js';
import { Metrics } from './metrics.js';
import { observe } from './observe.js';
import { openapiDocument, openapiYaml } from './openapi.js';
import { refuseConnection, refuseUnrouted, sendProblem } from './problems.js';
import { serviceOf } from './service.js';

declare module 'fastify' {
  interface FastifyInstance {
    readonly lifecycle: Lifecycle;
    readonly dispatcher: Dispatcher;
    readonly metrics: Metrics;
  }
}

function createFramework(config: Config): FastifyInstance {
  const stall = Math.ceil(config.stallTimeoutSeconds * 1000);
  const app = Fastify({
    loggerInstance: createLogger(config.logLevel) as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    trustProxy: config.trustedProxies.length > 0 && [...config.trustedProxies],
    connectionTimeout: stall,
    requestTimeout: transferTimeoutMs(config),
    http: {
      // Sooner than the connection's own timeout, which would close it with no reply.
      headersTimeout: Math.ceil(stall / 2),
      connectionsCheckingInterval: Math.ceil(stall / 4),
      requestTimeout: transferTimeoutMs(config),
      requireHostHeader: false,
    },
    // A bad URL is refused before any hook runs.
    frameworkErrors(error, request, reply) {
      observe(request, reply);
      sendProblem(error, request, reply);
    },
    clientErrorHandler: refuseConnection,
    // Closing waits for the requests in progress, however long they take. What is still connected after that is idle.
    pluginTimeout: 0,
    return503OnClosing: false,
    forceCloseConnections: true,
  });
  // Node would answer an Expect header itself, inviting a body that we may be about to refuse.
  app.server.on('checkContinue', app.routing).on('checkExpectation', app.routing);
  // The framework is to leave bodies and their content types alone: it refuses a boundary such as `----=_Part_0`.
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
    app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(refuseUnrouted);
  return app;
}

function addRoutes(scope: FastifyInstance, endpoints: readonly Endpoint[], service: Service): void {
  for (const { method, url, handler } of endpoints) {
    scope.route({ method, url, handler: (request, reply) => handler(service, request, reply) });
  }
}

/** The service, not yet listening. Options left out take their defaults; the environment is not read. */
export async function createApp(options: AppOptions = {}): Promise<FastifyInstance> {
  const config = completeConfig(options);
  const app = createFramework(config);
  app.decorate('lifecycle', new Lifecycle());
  app.decorate('dispatcher', new Dispatcher(config, app.log));
  app.decorate('metrics', new Metrics(app.dispatcher, config.workers));
  app.addHook('preClose', () => {
    app.dispatcher.pool.stopSearches();
    return app.lifecycle.drain();
  });
  app.addHook('onClose', () => app.dispatcher.pool.close());
  app.decorateRequest('problemCode');
  app.decorateRequest('events');
  app.addHook('onRequest', (request, reply, done) => {
    if (config.trustedProxies.length > 0) dropForwardedPorts(request.raw.headers);
    observe(request, reply);
    done();
  });

  const service = serviceOf(app);
  const open = ENDPOINTS.filter((endpoint) => endpoint.open);
  const guarded = ENDPOINTS.filter((endpoint) => !endpoint.open);
  await limitRate(app, config, ({ is404, routeOptions }) => !is404 && !guarded.some((e) => e.url === routeOptions.url));
  addRoutes(app, open, service);
  await app.register(async (scope) => {
    await requireToken(scope, config);
    addRoutes(scope, guarded, service);
  });
  await app.register(docsRoutes, { document: openapiDocument(ENDPOINTS), writeYaml: () => openapiYaml(ENDPOINTS) });
  await app.register(pageRoutes);
  return app;
}

import { HealthReply } from '../schemas/health.js';
import { VERSION } from '../src/base/version.js';
import type { Endpoint } from './endpoint.js';

const HEALTHY: HealthReply = { status: 'ok', version: VERSION };
const probe = { method: 'GET', open: true, replies: { 'application/json': HealthReply } } as const;

export const health: Endpoint = {
  ...probe,
  url: '/healthz',
  operationId: 'health',
  summary: 'Is the process alive?',
  description: 'Answers at once, even while every worker is busy.',
  problems: [],
  handler: () => HEALTHY,
};

export const readiness: Endpoint = {
  ...probe,
  url: '/readyz',
  operationId: 'readiness',
  summary: 'Is the service ready for requests?',
  description: 'The status is 503 from the moment that a shutdown begins.',
  problems: ['overloaded'],
  handler(service) {
    service.checkReady();
    return HEALTHY;
  },
};

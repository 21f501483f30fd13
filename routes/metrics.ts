import { Type } from '@sinclair/typebox';
import type { Endpoint } from './endpoint.js';

export const metrics: Endpoint = {
  method: 'GET',
  url: '/metrics',
  operationId: 'metrics',
  summary: 'Metrics for Prometheus',
  description: 'Reports request counts, latency, verdicts, and the state of the queue and the process.',
  open: false,
  replies: { 'text/plain': Type.String() },
  problems: [],
  handler: (service, _request, reply) => service.sendMetrics(reply),
};

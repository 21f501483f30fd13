// Prometheus metrics. Every label comes from a fixed list, never from a request's text.
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { JobResult } from '../operations/job.js';
import type { Dispatcher } from './dispatcher.js';

const LATENCY_BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120];

export class Metrics {
  readonly registry = new Registry();
  private readonly requests: Counter;
  private readonly latency: Histogram;
  private readonly verdicts: Counter;

  constructor({ queue, pool }: Dispatcher, workers: number) {
    const registers = [this.registry];
    this.requests = new Counter({
      name: 'dualcert_requests_total',
      help: 'Requests answered. The status is 499 where the connection closed before a reply.',
      labelNames: ['route', 'status'],
      registers,
    });
    this.latency = new Histogram({
      name: 'dualcert_request_duration_seconds',
      help: "The time from a request's headers to the end of its reply.",
      labelNames: ['route'],
      buckets: LATENCY_BUCKETS,
      registers,
    });
    this.verdicts = new Counter({
      name: 'dualcert_verdicts_total',
      help: 'Verdicts given, one for each candidate.',
      labelNames: ['verdict'],
      registers,
    });
    for (const verdict of ['accepted', 'rejected', 'inconclusive', 'proved', 'refuted', 'unproved'])
      this.verdicts.inc({ verdict }, 0);

    this.gauge('dualcert_queue_depth', 'Requests waiting for a worker.', () => pool.lanes.waiting);
    this.gauge('dualcert_queue_bytes', 'Bytes of large bodies and replies held in memory.', () => queue.bytes);
    this.gauge('dualcert_workers_busy', 'Workers that have a request.', () => pool.lanes.busy);
    this.gauge('dualcert_workers_searching', 'Busy workers whose request is a search.', () => pool.lanes.searching);
    this.gauge('dualcert_workers', 'Workers in the pool, not counting the spare one.', () => workers);
    collectDefaultMetrics({ register: this.registry });
  }

  countRequest(route: string, status: number, seconds: number): void {
    this.requests.inc({ route, status });
    this.latency.observe({ route }, seconds);
  }

  countVerdicts(verdicts: JobResult['verdicts']): void {
    for (const verdict of verdicts) this.verdicts.inc({ verdict });
  }

  private gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers: [this.registry], collect: () => gauge.set(read()) });
  }
}

// A reply as server-sent events: `progress` until the work ends, and then `result` or `problem`.
import type { FastifyReply } from 'fastify';
import type { ProgressEvent } from '../../schemas/events.js';
import type { Progress } from '../base/control.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Present if the client asked for events. */
    events?: EventStream;
  }
}

export const EVENT_HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-cache, no-transform',
  // nginx would otherwise hold events back until its buffer is full.
  'x-accel-buffering': 'no',
};

/** Short enough for any proxy's read timeout. */
const HEARTBEAT_MS = 1000;
const LEAST_INTERVAL_MS = 100;

/** `data` is JSON on one line. */
export const eventText = (name: string, data: string): string => `event: ${name}\ndata: ${data}\n\n`;

/** JSON has no infinity, so a bound that is not finite is left out. */
const finite = (bound?: number): number | undefined => (Number.isFinite(bound) ? bound : undefined);

export class EventStream {
  private readonly start = performance.now();
  private latest: Progress = { stage: '' };
  private sentAt = -Infinity;
  private heartbeat?: NodeJS.Timeout;

  constructor(private readonly reply: FastifyReply) {}

  get isOpen(): boolean {
    return this.heartbeat !== undefined;
  }

  /** The first report starts the reply, whose status is then 200 whatever follows. */
  report(progress: Progress): void {
    this.latest = progress;
    if (!this.isOpen) this.open();
    if (performance.now() - this.sentAt >= LEAST_INTERVAL_MS) this.sendProgress();
  }

  /** `data` is JSON on one line. It may be hundreds of megabytes, so it is not copied. */
  end(name: 'result' | 'problem', data: string | Uint8Array): void {
    clearInterval(this.heartbeat);
    const { raw } = this.reply;
    raw.write(`event: ${name}\ndata: `);
    raw.write(data);
    raw.end('\n\n');
  }

  private open(): void {
    const reply = this.reply.headers(EVENT_HEADERS).hijack();
    reply.raw.writeHead(200, reply.getHeaders() as Record<string, string>);
    this.heartbeat = setInterval(() => this.sendProgress(), HEARTBEAT_MS);
    reply.raw.once('close', () => clearInterval(this.heartbeat));
  }

  private sendProgress(): void {
    const { raw } = this.reply;
    // Events must not pile up for a client that does not read them.
    if (raw.writableNeedDrain || raw.writableEnded) return;
    this.sentAt = performance.now();
    const { stage, lower, upper, nodes } = this.latest;
    const seconds = Math.round(this.sentAt - this.start) / 1000;
    const event: ProgressEvent = { stage, seconds, lower: finite(lower), upper: finite(upper), nodes };
    raw.write(eventText('progress', JSON.stringify(event)));
  }
}

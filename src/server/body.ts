// Reads a request's body into one buffer, within the body limit and the queue's capacity.
import { IncomingMessage, type ServerResponse } from 'node:http';
import { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { type Config, SETTINGS } from './config.js';
import type { Ticket } from './queue.js';

/** A body up to this size takes no space in the queue while it arrives, and may run on the main thread. */
export const SMALL_BODY_BYTES = 32 * 1024;

const PACE_INTERVAL_MS = 1000;
/** The part of its declared length that a body must deliver in each interval, to keep its reservation in the queue. */
const LEAST_PACE = 0.01;

export const clientGone = (): Problem => new Problem('invalid_request', 'The client closed the connection.');

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Frees a chunk now, unless it shares its buffer: what is sent to a closed port is dropped. Left to the collector, the
 * chunks of a large body would take as many fresh pages again as the body does.
 */
function freeChunk({ buffer, length }: Buffer): void {
  if (length > Buffer.poolSize && length === buffer.byteLength) nowhere.postMessage(null, [buffer as ArrayBuffer]);
}

/** Gathers chunks, copying each byte once: as it arrives if the length was declared, and else at the end. */
class Collector {
  length = 0;
  private readonly chunks: Buffer[] = [];
  private buffer: Buffer | undefined;

  constructor(private readonly declared: number) {}

  /** Says whether the chunk was copied, and is not needed any more. */
  add(chunk: Buffer): boolean {
    this.length += chunk.length;
    if (this.declared <= SMALL_BODY_BYTES) {
      this.chunks.push(chunk);
      return false;
    }
    // Its pages cost nothing until they are written.
    (this.buffer ??= Buffer.allocUnsafeSlow(this.declared)).set(chunk, this.length - chunk.length);
    return true;
  }

  finish(): Buffer {
    return this.buffer?.subarray(0, this.length) ?? Buffer.concat(this.chunks);
  }
}

/**
 * Cancels the queue reservation of a body that arrives too slowly. From then on it holds only the bytes that it has
 * sent.
 */
function watchPace(collector: Collector, declared: number, ticket: Ticket): NodeJS.Timeout {
  let before = 0;
  return setInterval(() => {
    if (collector.length - before < LEAST_PACE * declared) ticket.leave(collector.length);
    before = collector.length;
  }, PACE_INTERVAL_MS);
}

export function readBody(
  request: IncomingMessage,
  response: ServerResponse,
  ticket: Ticket,
  { limits, stallTimeoutSeconds }: Config,
): Promise<Buffer> {
  const checkSize = (bytes: number): void => {
    if (bytes > limits.bodyBytes) new Context(limits).checkLimit('bodyBytes', bytes, 'The request');
  };
  const declared = Number(request.headers['content-length'] ?? 0);
  checkSize(declared);
  if (request.destroyed) throw clientGone();
  if (declared > SMALL_BODY_BYTES) ticket.enter(declared);
  if (request.headers.expect?.toLowerCase() === '100-continue') response.writeContinue();

  return new Promise((resolve, reject) => {
    const collector = new Collector(declared);
    const paceTimer = declared > SMALL_BODY_BYTES ? watchPace(collector, declared, ticket) : undefined;

    function stop(): void {
      clearInterval(paceTimer);
      request.off('data', onData).off('end', onEnd).off('close', onClose).off('timeout', onStall);
    }
    function fail(error: unknown): void {
      stop();
      reject(error);
    }
    function onData(chunk: Buffer): void {
      try {
        const length = collector.length + chunk.length;
        checkSize(length);
        if (length > SMALL_BODY_BYTES) ticket.cover(length);
        const isSpent = collector.add(chunk);
        // An injected request's chunks are its caller's, and another listener may keep them.
        if (isSpent && request.listenerCount('data') === 1 && request instanceof IncomingMessage) freeChunk(chunk);
      } catch (error) {
        fail(error);
      }
    }
    function onEnd(): void {
      stop();
      resolve(collector.finish());
    }
    function onClose(): void {
      fail(clientGone());
    }
    function onStall(): void {
      const detail = `Nothing more of the body arrived for ${stallTimeoutSeconds} s.`;
      fail(new Problem('request_timeout', `${detail} The limit is set by ${SETTINGS.stallTimeoutSeconds}.`));
    }
    request.on('data', onData).on('end', onEnd).on('close', onClose).on('timeout', onStall);
  });
}

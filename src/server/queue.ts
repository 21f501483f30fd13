// Limits the work that the pool has accepted, in requests and in bytes. Searches cannot take all of either.
import { Problem } from '../base/problem.js';
import { type Config, SETTINGS } from './config.js';

/** What one request holds of the queue: a place or none, and some bytes. */
export interface Holding {
  readonly requests: 0 | 1;
  readonly bytes: number;
}

type Lane = 'search' | 'other';

const SHARE_OF_BYTES = { search: 0.75, other: 1 };
const NOTHING: Holding = { requests: 0, bytes: 0 };

function full(limit: string, setting: string): Problem {
  return new Problem(
    'overloaded',
    `The queue is full, at ${limit}. Try again shortly. The limit is set by ${setting}.`,
  );
}

export class Queue {
  /** Those being received, waiting or running. Searches have as many places again as other work has. */
  private readonly requests = { search: 0, other: 0 };
  bytes = 0;

  constructor(private readonly config: Config) {}

  /** Throws `overloaded` unless the queue has the capacity for a request to go from one holding to another. */
  checkRoom(lane: Lane, from: Holding, to: Holding): void {
    const { workers, queueRequests, queueBytes } = this.config;
    if (to.requests > from.requests && this.requests[lane] >= workers + queueRequests) {
      throw full(`${queueRequests} waiting requests`, SETTINGS.queueRequests);
    }
    // A request that is alone always fits, or a body larger than the queue would be told to retry for ever.
    const others = this.bytes - from.bytes;
    if (to.bytes > from.bytes && others > 0 && others + to.bytes > SHARE_OF_BYTES[lane] * queueBytes) {
      throw full(`${queueBytes} bytes`, SETTINGS.queueBytes);
    }
  }

  move(lane: Lane, from: Holding, to: Holding): void {
    this.requests[lane] += to.requests - from.requests;
    this.bytes += to.bytes - from.bytes;
  }
}

/** One request's share of the queue, which changes as it is received, run and answered. */
export class Ticket {
  private holding = NOTHING;

  constructor(
    private readonly queue: Queue,
    private readonly lane: Lane,
  ) {}

  /** Holds a place and `bytes`, or throws `overloaded`. */
  enter(bytes: number): void {
    this.grow({ requests: 1, bytes });
  }

  /** Holds at least `bytes`, or throws `overloaded`. */
  cover(bytes: number): void {
    if (bytes > this.holding.bytes) this.grow({ requests: this.holding.requests, bytes });
  }

  /** Gives up the place, and holds only `bytes` that are in memory already. */
  leave(bytes = 0): void {
    this.hold({ requests: 0, bytes });
  }

  private grow(holding: Holding): void {
    this.queue.checkRoom(this.lane, this.holding, holding);
    this.hold(holding);
  }

  private hold(holding: Holding): void {
    this.queue.move(this.lane, this.holding, holding);
    this.holding = holding;
  }
}

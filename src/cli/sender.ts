// Decides when a request is sent again. That is always safe, since it changes nothing, but it may waste minutes of work.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../base/control.js';
import { Problem } from '../base/problem.js';
import { STOPPED_BY_SHUTDOWN } from '../operations/across-threads.js';
import { exchange, type Failure, type Reply } from './exchange.js';
import { CommandError } from './exit.js';
import { printNote } from './output.js';

/**
 * How many times a request is attempted for each kind of failure. A restart or a replica's exit explains the first two.
 * But a proxy that cuts long requests also breaks a stream, and work that timed out would time out again.
 */
const TRIES: Readonly<Record<Failure['failure'], number>> = { unreached: 5, broken: 2, timedOut: 1 };
/** After a shutdown has cut a search short, this many more tries look for another replica. */
const TRIES_AFTER_SHUTDOWN = 5;
const FIRST_PAUSE_MS = 100;
/** How long in all one request waits on a service that says that it is busy. */
const PATIENCE_MS = 15 * 60_000;
/** A wait longer than this is announced, once, so that it is not taken for a hang. */
const QUIET_WAIT_MS = 10_000;

const BUSY = new Set([429, 503]);

/** What `Retry-After` asks for, given in seconds or as a date. */
function retryAfterMs({ retryAfter }: Reply): number {
  const header = retryAfter ?? '1';
  const asked = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  return Math.max(FIRST_PAUSE_MS, Number.isNaN(asked) ? 1000 : asked);
}

const wasCutShort = ({ body }: Reply): boolean =>
  Array.isArray(body?.warnings) && body.warnings.some((warning) => warning?.code === STOPPED_BY_SHUTDOWN);

function errorOf({ failure, cause }: Failure, { href }: URL): Error {
  if (failure === 'unreached') return new CommandError(`Cannot reach ${href}: ${cause}.`);
  if (failure === 'broken') return new CommandError(`The connection to ${href} was lost twice: ${cause}.`);
  const advice = "It is not sent again. Raise the proxy's read timeout, or let the proxy pass events on unbuffered.";
  return new Problem('timeout', `The request to ${href} timed out (${cause}). ${advice}`);
}

export class Sender {
  private wasReached = false;
  private hasAnnouncedWait = false;
  /** If a request runs out of tries before any has reached the service, the rest of a suite fails at once with this. */
  private unreachable?: Error;

  async post(url: URL, request: RequestInit, progress: (progress: Progress) => void): Promise<Reply> {
    const failures = { unreached: 0, broken: 0, timedOut: 0 };
    let partial: Reply | undefined;
    for (let waited = 0, triesLeft = Infinity; ; triesLeft--) {
      if (partial && triesLeft < 0) return partial;
      if (this.unreachable && !this.wasReached) throw this.unreachable;
      const reply = await exchange(url, request, progress);
      if ('failure' in reply) {
        const times = ++failures[reply.failure];
        if (times === TRIES[reply.failure]) {
          if (partial) return partial;
          if (reply.failure === 'unreached') this.unreachable = errorOf(reply, url);
          throw errorOf(reply, url);
        }
        await sleep(FIRST_PAUSE_MS * 2 ** times);
        continue;
      }
      this.wasReached = true;
      if (wasCutShort(reply)) {
        [partial, triesLeft] = [reply, Math.min(triesLeft, TRIES_AFTER_SHUTDOWN)];
        continue;
      }
      const pauseMs = retryAfterMs(reply);
      if (!BUSY.has(reply.status) || (waited += pauseMs) > PATIENCE_MS) return reply;
      if (waited > QUIET_WAIT_MS && !this.hasAnnouncedWait) {
        this.hasAnnouncedWait = true;
        printNote(`dualcert: ${url.origin} is busy (status ${reply.status}). Waiting before trying again.`);
      }
      await sleep(pauseMs);
    }
  }
}

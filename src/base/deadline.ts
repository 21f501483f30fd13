// When work must end. Synchronous code polls a Deadline, so another thread stops it through shared memory.
import { formatFigure } from './wording.js';

export const TIME_LIMIT_SETTING = 'DUALCERT_TIME_LIMIT_SECONDS';

const DEFAULT_SEARCH_SECONDS = 120;
/**
 * A search reserves this fraction of the request's time, and this many seconds, for checking and writing its result.
 */
const RESERVE = { share: 0.12, seconds: 0.25 };
/** After a stop signal, a search ends at once, and the rest of the request has this long. */
export const SECONDS_AFTER_STOP = 15;

const STOP_REASONS = ['shutdown', 'interrupt'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

const ADVICE: Readonly<Record<'option' | 'limit' | StopReason, string>> = {
  option: '. Raise the option `seconds` to give it more time.',
  limit: `, to reply within the service's time limit. The limit is set by ${TIME_LIMIT_SETTING}.`,
  shutdown: ', because the service is shutting down. Send the request again.',
  interrupt: ', because it was interrupted.',
};

/** Ends work whose time is up. What a search has handed over by then is kept. */
export class OutOfTime extends Error {
  override readonly name = 'OutOfTime';
}

/** Asks for a reply with what has been found so far. Signals on different threads share their `memory`. */
export class StopSignal {
  private readonly cell: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.cell = new Int32Array(memory);
  }

  get reason(): StopReason | undefined {
    const code = Atomics.load(this.cell, 0);
    return code === 0 ? undefined : STOP_REASONS[code - 1];
  }

  stop(reason: StopReason): void {
    Atomics.store(this.cell, 0, STOP_REASONS.indexOf(reason) + 1);
  }
}

export class Deadline {
  private readonly start = performance.now();
  private end: number;
  private cause: keyof typeof ADVICE = 'limit';
  private secondsAfterStop = SECONDS_AFTER_STOP;

  /** The deadline of a whole request, `seconds` from now. */
  constructor(
    seconds = Infinity,
    readonly signal?: StopSignal,
  ) {
    this.end = this.start + 1000 * seconds;
  }

  /** It may be Infinity, and it falls when the stop signal comes. */
  secondsLeft(): number {
    const now = performance.now();
    const reason = this.signal?.reason;
    if (reason && now + 1000 * this.secondsAfterStop < this.end) {
      this.end = now + 1000 * this.secondsAfterStop;
      this.cause = reason;
    }
    return Math.max(0, this.end - now) / 1000;
  }

  /** Throws `OutOfTime` once the time is up. It is cheap: call it in every long loop. */
  check(): void {
    if (this.secondsLeft() === 0) throw new OutOfTime();
  }

  /** A deadline for one step: after `seconds`, or with this one if that is sooner. */
  within(seconds: number): Deadline {
    const step = new Deadline(Math.min(seconds, this.secondsLeft()), this.signal);
    return Object.assign(step, { cause: this.cause, secondsAfterStop: this.secondsAfterStop });
  }

  /** The deadline of a request's search, given its option `seconds`. It leaves time to check and write the reply. */
  forSearch(seconds?: number): Deadline {
    const isLimited = this.end < Infinity;
    const reserve = (RESERVE.share * (this.end - this.start)) / 1000 + RESERVE.seconds;
    const allowed = isLimited ? Math.max(0, this.secondsLeft() - reserve) : Infinity;
    const asked = seconds ?? (isLimited ? Infinity : DEFAULT_SEARCH_SECONDS);
    const search = new Deadline(Math.min(asked, allowed), this.signal);
    return Object.assign(search, { cause: asked <= allowed ? 'option' : this.cause, secondsAfterStop: 0 });
  }

  /** Says why `subject`, such as "The search", ran out of time, and what would give it more. */
  explain(subject: string): string {
    this.secondsLeft();
    const seconds = (Math.min(this.end, performance.now()) - this.start) / 1000;
    return `${subject} was stopped after ${formatFigure(seconds)} s${ADVICE[this.cause]}`;
  }
}

import type { Warning } from '../../schemas/problem.js';
import type { Numbers } from '../../schemas/prove.js';
import { DEFAULT_LIMITS, LIMIT_SETTINGS, type LimitName, type Limits } from './limits.js';
import { type Place, placeFields, Problem } from './problem.js';

const WARNINGS_OF_ONE_CODE = 20;

/** How a model is read when a proof is to be about it. */
export interface ExactReading {
  readonly numbers: Numbers;
  /** Present if `numbers` is `written`. See `WrittenDecimals`. */
  readonly written?: {
    readonly mostDigits: number;
    read(bytes: Uint8Array, start: number, end: number, value: number): number;
    decimalOf(value: number): string | undefined;
  };
}

/** What one request carries through every layer: its limits, the memory it has claimed, and its warnings. */
export class Context {
  readonly limits: Limits;
  /** Present only in the context that `loadModel` hands to a reader, and only if the model is read for a proof. */
  readonly exact?: ExactReading;
  private readonly kept: Warning[] = [];
  private readonly tally = new Map<string, number>();
  private readonly reserved = { bytes: 0 };

  constructor(limits: Limits = DEFAULT_LIMITS) {
    this.limits = limits;
  }

  /** The warnings so far. After a few with the same code, one more gives the count of the rest. */
  get warnings(): Warning[] {
    const warnings = [...this.kept];
    for (const [code, total] of this.tally) {
      const unlisted = total - WARNINGS_OF_ONE_CODE;
      if (unlisted > 0) warnings.push({ code, message: `The same warning applies in ${unlisted} more places.` });
    }
    return warnings;
  }

  warn(code: string, message: string, { remedies, ...place }: Place & Pick<Warning, 'remedies'> = {}): void {
    const total = (this.tally.get(code) ?? 0) + 1;
    this.tally.set(code, total);
    if (total <= WARNINGS_OF_ONE_CODE)
      this.kept.push({ code, message, ...placeFields(place), ...(remedies && { remedies }) });
  }

  /** Refuses `amount` if it is over the limit. `subject` starts the sentence: "The model". Call before allocating. */
  checkLimit(limit: LimitName, amount: number, subject: string, place?: Place): void {
    const most = this.limits[limit];
    if (amount <= most) return;
    const { unit, setting } = LIMIT_SETTINGS[limit];
    const detail = `${subject} is over the limit of ${most} ${unit} (it needs at least ${Math.ceil(amount)}).`;
    throw new Problem('too_large', `${detail} The limit is set by ${setting}.`, place);
  }

  /** Claims memory for arrays that live as long as the request. */
  reserve(bytes: number, subject: string, place?: Place): void {
    this.checkMemory(bytes, subject, place);
    this.reserved.bytes += bytes;
  }

  /** Checks that short-lived arrays fit within the memory limit, beside those reserved. */
  checkMemory(bytes: number, subject: string, place?: Place): void {
    this.checkLimit('memoryBytes', this.reserved.bytes + bytes, subject, place);
  }

  /** Whether short-lived arrays would fit, for work that may be left undone. */
  hasMemory(bytes: number): boolean {
    return this.reserved.bytes + bytes <= this.limits.memoryBytes;
  }

  /** The same request, with the same warnings and memory, for a reader that reads a model for a proof. */
  withExactReading(exact: ExactReading): Context {
    return Object.assign(new Context(this.limits), this, { exact });
  }

  /** A context for one of many candidates: it starts from this one's warnings and memory, and leaves them alone. */
  fork(): Context {
    const child = new Context(this.limits);
    child.kept.push(...this.kept);
    for (const [code, total] of this.tally) child.tally.set(code, total);
    child.reserved.bytes = this.reserved.bytes;
    return child;
  }
}

import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import type { ByteWriter } from '../../text/byte-writer.js';
import { LINE_FEED, SPACE } from '../../text/text-window.js';
import { SHORTEST_LINE_BYTES } from './coordinates.js';

/** Refuses, before anything is written, a value that restating the model has made infinite. */
export function refuseOverflow(value: number): void {
  if (Number.isFinite(value)) return;
  const detail = 'A coefficient overflows when the model is restated for this format.';
  throw new Problem('unsupported', detail, { pointer: '/model' });
}

/** Writes a file of ASCII lines, within the limit on a reply. Numbers are the shortest decimals that read back. */
export class LineWriter {
  /** `entryCount` lines at least are to come, so that most files that are too long are refused before they are begun. */
  constructor(
    private readonly out: ByteWriter,
    private readonly context: Context,
    entryCount: number,
  ) {
    this.checkLength(SHORTEST_LINE_BYTES * entryCount);
  }

  line(text: string): void {
    this.out.ascii(text);
    this.endLine();
  }

  /** One line of numbers. */
  list(values: ArrayLike<number>): void {
    const { out } = this;
    for (let k = 0; k < values.length; k++) {
      if (k > 0) out.byte(SPACE);
      out.number(values[k]);
    }
    this.endLine();
  }

  private endLine(): void {
    this.out.byte(LINE_FEED);
    this.checkLength(this.out.total);
  }

  private checkLength(length: number): void {
    if (length > this.context.limits.replyBytes) this.context.checkLimit('replyBytes', length, 'The written model');
  }
}

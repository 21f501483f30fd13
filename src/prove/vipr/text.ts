// The text of a certificate. VIPR's own checker, viprchk, compares fractions as they are written, so every number is in
// lowest terms.
import type { Context } from '../../base/context.js';
import type { Deadline } from '../../base/deadline.js';
import { Problem } from '../../base/problem.js';
import { entryOf, fractionText, type Rational, reduce } from '../../exact/rational.js';
import type { LinearForm, Sense } from '../../exact/steps.js';
import { heapAllowance } from '../checker-support/meter.js';

/** An index and its value. */
export type Term = readonly [number, Rational];

export const senseLetter = (sense: Sense): string => 'LEG'[sense + 1];

export function termsOf(form: LinearForm): Term[] {
  return form.numerators.map((_, k) => [form.columns[k], entryOf(form, k)]);
}

/** Lines of text, within the deadline and the limit on a reply. */
export class ViprText {
  private readonly lines: string[] = [];
  /** The text is held twice when its lines are joined, and again in the reply. */
  private readonly mostBytes = heapAllowance() / 2;
  private bytes = 0;

  constructor(
    private readonly context: Context,
    private readonly deadline: Deadline,
  ) {}

  number(value: Rational): string {
    if (value.denominator === 1n) return String(value.numerator);
    this.deadline.check();
    return fractionText(reduce(value));
  }

  terms(terms: readonly Term[]): string {
    const written = terms.filter(([, value]) => value.numerator !== 0n);
    return [written.length, ...written.map(([at, value]) => `${at} ${this.number(value)}`)].join('  ');
  }

  /** Adds a line, and gives its place. */
  add(line: string): number {
    this.deadline.check();
    this.context.checkLimit('replyBytes', (this.bytes += line.length + 1), 'It');
    if (this.bytes > this.mostBytes) {
      throw new Problem(
        'too_large',
        `Its text, of more than ${this.bytes} bytes, is too long for the JavaScript heap.`,
      );
    }
    return this.lines.push(line) - 1;
  }

  replace(place: number, line: string): void {
    this.lines[place] = line;
  }

  toString(): string {
    return `${this.lines.join('\n')}\n`;
  }
}

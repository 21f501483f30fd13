// The words of a VIPR certificate, which any white space separates. Only a window of the text is held.
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import { type Rational, rational } from '../../exact/rational.js';
import type { TextSource } from '../../text/text-source.js';
import type { CostMeter } from '../checker-support/meter.js';

const [LINE_FEED, CARRIAGE_RETURN, SPACE, PERCENT, PLUS, MINUS, SLASH, ZERO] = Buffer.from('\n\r %+-/0');
/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;
const [POWER, SQUARED_POWER] = [10n ** 15n, 10n ** 30n];
const SMALL = Array.from({ length: 2049 }, (_, k) => rational(BigInt(k - 1024)));
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** Reading a byte takes about as long as this many products of words. */
const WORK_PER_BYTE = 10;
/** Numbers of up to this many digits are charged only as bytes read. */
const SHORT_DIGITS = 100;

export class Scanner {
  /** The line of the current word, from 1. */
  line = 1;
  private bytes = Buffer.alloc(0);
  private length = 0;
  /** The current word is `bytes` from `start` up to `end`, and is empty at the end of the text. */
  private start = 0;
  private end = 0;
  private isPutBack = false;
  private afterReturn = false;

  constructor(
    private readonly text: TextSource,
    private readonly context: Context,
    private readonly meter: CostMeter,
  ) {}

  /** Moves to the next word. False at the end of the text. A word that starts with % opens a comment. */
  next(withComments = true): boolean {
    if (this.isPutBack) this.isPutBack = false;
    else {
      this.skipSpace(withComments);
      let at = this.end;
      for (;;) {
        const { bytes, length } = this;
        while (at < length && bytes[at] > SPACE) at++;
        this.end = at;
        if (at < length || !this.refill()) break;
        at = this.end;
      }
    }
    return this.start < this.end;
  }

  /** Has the next call of `next` give the current word again. */
  putBack(): void {
    this.isPutBack = true;
  }

  /** Whether the current word is this ASCII one. */
  is(word: string): boolean {
    if (this.end - this.start !== word.length) return false;
    for (let k = 0; k < word.length; k++) if (this.bytes[this.start + k] !== word.charCodeAt(k)) return false;
    return true;
  }

  /** Takes the next word if it is this one. */
  accept(word: string): boolean {
    this.next();
    this.isPutBack = !this.is(word);
    return !this.isPutBack;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.expected(word);
  }

  get word(): string {
    return this.bytes.toString('utf8', this.start, this.end);
  }

  /** The next word, as a count or an index below `limit`. */
  index(what: string, limit = Infinity): number {
    this.next();
    const value = this.end - this.start <= EXACT_DIGITS ? this.digits(this.start, this.end) : NaN;
    if (!(value < limit)) this.expected(limit < Infinity ? `${what}, a whole number below ${limit}` : what);
    return value;
  }

  /** The next word, as an integer, a fraction or a decimal. */
  number(): Rational {
    this.next();
    const { bytes, end } = this;
    const isNegative = bytes[this.start] === MINUS;
    const start = isNegative || bytes[this.start] === PLUS ? this.start + 1 : this.start;
    let slash = start;
    while (slash < end && bytes[slash] !== SLASH) slash++;
    if (slash === end && end - start <= 3) {
      const value = this.digits(start, end);
      if (value >= 0) return SMALL[1024 + (isNegative ? -value : value)];
    }
    const size = this.integer(start, slash);
    const denominator = slash === end ? 1n : this.integer(slash + 1, end);
    if (size === undefined || denominator === undefined) return this.decimal();
    if (denominator === 0n) this.expected('a fraction whose denominator is not 0');
    return { numerator: isNegative ? -size : size, denominator };
  }

  expected(what: string): never {
    this.refuse(`expected ${what}, but ${this.start < this.end ? `found ${quote(this.word)}` : 'the file ends'}`);
  }

  refuse(what: string, code: Problem['code'] = 'invalid_request'): never {
    throw new Problem(code, `Line ${this.line} of the certificate: ${what}.`, this.place);
  }

  get place(): { pointer: string; line: number } {
    return { pointer: '/proof', line: this.line };
  }

  /** NaN unless these are digits, and at least one. */
  private digits(start: number, end: number): number {
    let value = start < end ? 0 : NaN;
    for (let at = start; at < end; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return NaN;
      value = 10 * value + digit;
    }
    return value;
  }

  private integer(start: number, end: number): bigint | undefined {
    if (end - start > Math.min(SHORT_DIGITS, this.context.limits.proofDigits)) this.declare(end - start, 0);
    if (end - start > 3 * EXACT_DIGITS) {
      const text = this.bytes.toString('latin1', start, end);
      return /^\d+$/.test(text) ? BigInt(text) : undefined;
    }
    const [middle, top] = [Math.max(start, end - EXACT_DIGITS), Math.max(start, end - 2 * EXACT_DIGITS)];
    const low = this.digits(middle, end);
    const next = middle > start ? this.digits(top, middle) : 0;
    const high = top > start ? this.digits(start, top) : 0;
    if (Number.isNaN(low + next + high)) return undefined;
    const value = next === 0 ? BigInt(low) : BigInt(next) * POWER + BigInt(low);
    return high === 0 ? value : BigInt(high) * SQUARED_POWER + value;
  }

  private decimal(): Rational {
    const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(this.word) ?? this.notANumber();
    this.declare(whole.length + fraction.length, Number(exponent));
    const digits = BigInt(sign + whole + fraction);
    const power = Number(exponent) - fraction.length;
    return power < 0 ? rational(digits, 10n ** BigInt(-power)) : rational(digits * 10n ** BigInt(power));
  }

  private notANumber(): never {
    if (!/^[+-]?inf(inity)?$/.test(this.word)) this.expected('a number');
    const cause = 'SCIP writes this when the model is unbounded, which VIPR cannot certify';
    this.refuse(`a number must be finite, and this is ${this.word}. ${cause}; dualcert prove finds an unbounded ray`);
  }

  private declare(digits: number, exponent: number): void {
    const subject = `The number on line ${this.line} of the certificate`;
    this.context.checkLimit('proofDigits', digits, subject, this.place);
    this.context.checkLimit('proofExponent', Math.abs(exponent), subject, this.place);
    this.meter.passingNumber(digits, exponent);
  }

  private skipSpace(withComments: boolean): void {
    let inComment = false;
    for (;;) {
      const { bytes, length } = this;
      for (let at = this.end; at < length; at++) {
        const byte = bytes[at];
        if (byte === SPACE && !this.afterReturn) continue;
        const isBreak = byte === LINE_FEED || byte === CARRIAGE_RETURN;
        if (isBreak && !(byte === LINE_FEED && this.afterReturn)) this.line++;
        this.afterReturn = byte === CARRIAGE_RETURN;
        inComment = !isBreak && (inComment || (withComments && byte === PERCENT));
        if (byte <= SPACE || inComment) continue;
        this.start = this.end = at;
        return;
      }
      this.start = this.end = length;
      if (!this.refill()) return;
    }
  }

  /** Keeps the current word, which reaches the window's end, and adds the next chunk. */
  private refill(): boolean {
    const chunk = this.text.next();
    if (!chunk) return false;
    this.meter.spend(WORK_PER_BYTE * chunk.length);
    const held = this.end - this.start;
    // The longest word is a fraction with the most digits on both sides.
    if (held > 2 * this.context.limits.proofDigits + SHORT_DIGITS) this.declare(held / 2, 0);
    const old = this.bytes;
    if (held + chunk.length > old.length) this.bytes = Buffer.allocUnsafeSlow(2 * (held + chunk.length));
    if (this.start > 0 || old !== this.bytes) old.copy(this.bytes, 0, this.start, this.end);
    this.bytes.set(chunk, held);
    [this.start, this.end, this.length] = [0, held, held + chunk.length];
    return true;
  }
}

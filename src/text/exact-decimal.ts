// Each double stands for its shortest decimal, so that 0.1 is 1/10. This is exact arithmetic on those decimals.
import type { ExactReading } from '../base/context.js';

const PARTS = /^([+-]?)(\d*)\.?(\d*)(?:[ed]([+-]?\d+))?$/i;

/** Whole millionths below this have at most 15 digits, and so are the shortest decimals of their doubles. */
const MOST_MILLIONTHS = 1e15;

/** A decimal as `±digits · 10^exponent`, with no zero at either end of `digits`. Zero has no digits. */
export function partsOf(word: string): { sign: string; digits: string; exponent: number } {
  const [, sign, whole, fraction, exponent = '0'] = PARTS.exec(word) ?? [];
  const all = whole + fraction;
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const digits = all.slice(0, end).replace(/^0+/, '');
  if (digits === '') return { sign: '', digits, exponent: 0 };
  return { sign: sign === '-' ? sign : '', digits, exponent: Number(exponent) + whole.length - end };
}

/** The sign of `|a| − |b|`. If just one of them is zero, it only tells that they differ. */
export function compareDecimals(a: string, b: string): number {
  const [one, other] = [partsOf(a), partsOf(b)];
  const orders = one.digits.length + one.exponent - (other.digits.length + other.exponent);
  return Math.sign(orders) || Number(one.digits > other.digits) - Number(one.digits < other.digits);
}

/** The decimal that a double stands for. */
const decimalOf = (value: number, reading?: ExactReading): string =>
  reading?.written?.decimalOf(value) ?? String(value);

/** Whether a number as it was written differs from the decimal that `value`, its nearest double, stands for. */
export function losesDigits(word: string, value: number, reading?: ExactReading): boolean {
  return Number.isFinite(value) && compareDecimals(word, decimalOf(value, reading)) !== 0;
}

const powersOfTen: bigint[] = [];
const tenTo = (power: number): bigint => (powersOfTen[power] ??= 10n ** BigInt(power));

/** What a term is multiplied by, as when a format halves or doubles it. */
export type Factor = 0.5 | 1 | 2;

/** An exact sum of the decimals that finite doubles stand for. */
export class DecimalSum {
  // The sum is `millionths / 1e6 + digits · 10^exponent`. Most terms have few decimal places, and need no BigInt.
  private millionths = 0;
  private digits = 0n;
  private exponent = 0;

  constructor(private readonly reading?: ExactReading) {}

  clear(): this {
    this.millionths = this.exponent = 0;
    this.digits = 0n;
    return this;
  }

  add(value: number, factor: number = 1): this {
    const millionths = Math.round(value * 1e6);
    const sum = this.millionths + factor * millionths;
    const short = millionths / 1e6 === value && Math.abs(millionths) < MOST_MILLIONTHS;
    if (short && Number.isInteger(sum) && Math.abs(sum) < MOST_MILLIONTHS) {
      this.millionths = sum;
      return this;
    }
    const text = this.reading?.written?.decimalOf(value) ?? value.toExponential();
    const mark = text.indexOf('e');
    const point = text.indexOf('.');
    const digits = BigInt(point < 0 ? text.slice(0, mark) : text.slice(0, point) + text.slice(point + 1, mark));
    const exponent = Number(text.slice(mark + 1)) - (point < 0 ? 0 : mark - point - 1);
    if (factor === 0.5) this.addScaled(5n * digits, exponent - 1);
    else this.addScaled(factor === 2 ? 2n * digits : digits, exponent);
    return this;
  }

  /** The nearest double, which is infinite if the sum overflows. */
  rounded(): number {
    return this.digits === 0n ? this.millionths / 1e6 : Number(this.toString());
  }

  /** The sum as a decimal, unless that is the one that `value` stands for. */
  unlessHeldBy(value: number): string | undefined {
    if (this.digits === 0n && value === this.millionths / 1e6) return undefined;
    const text = this.toString();
    const { sign, digits, exponent } = partsOf(text);
    const same = Number(text) === value && !losesDigits(text, value, this.reading);
    return same ? undefined : `${sign}${digits || 0}e${exponent}`;
  }

  toString(): string {
    if (this.millionths !== 0) this.addScaled(BigInt(this.millionths), -6);
    this.millionths = 0;
    return `${this.digits}e${this.exponent}`;
  }

  private addScaled(digits: bigint, exponent: number): void {
    if (exponent < this.exponent) {
      this.digits *= tenTo(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.digits += digits * tenTo(exponent - this.exponent);
  }
}

/** Doubles whose decimals add up to the exact product of those of `a` and `b`, unless one of them underflows. */
export function productParts(a: number, b: number, reading?: ExactReading): { parts: number[]; underflows: boolean } {
  if (a === 0 || b === 0 || !Number.isFinite(a * b)) return { parts: [a * b], underflows: false };
  const [one, other] = [partsOf(decimalOf(a, reading)), partsOf(decimalOf(b, reading))];
  const sign = one.sign === other.sign ? '' : '-';
  const digits = String(BigInt(one.digits) * BigInt(other.digits));
  let exponent = one.exponent + other.exponent + digits.length;
  const words = (digits.match(/.{1,15}/g) ?? []).map((part) => `${sign}${part}e${(exponent -= part.length)}`);
  const parts = words.map(Number);
  return { parts, underflows: words.some((word, k) => losesDigits(word, parts[k], reading)) };
}

/** `a − b` as shortest decimals, rounded once: 1.08 − 0.7 is 0.38. `a` may be infinite. */
export function decimalDifference(a: number, b: number): number {
  return a === 0 || b === 0 || !Number.isFinite(a) ? a - b : new DecimalSum().add(a).add(-b).rounded();
}

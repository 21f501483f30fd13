// In a model that is read for a proof, each double stands for a decimal.
import { Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { compareDecimals, losesDigits, partsOf } from './exact-decimal.js';
import { textOf } from './utf8.js';

/** A decimal of at most this many digits is the shortest decimal of its double, unless it underflows. */
const SHORT_DIGITS = 15;
const SMALLEST_NORMAL = 2 ** -1022;
/** The format of proof files has no smaller exponent. */
const LEAST_EXPONENT = -100_000;
const BYTES_PER_ENTRY = 128;

const FLOAT = new Float64Array(1);
const BITS = new BigInt64Array(FLOAT.buffer);

function stepUlps(size: number, ulps: number): number {
  FLOAT[0] = size;
  BITS[0] += BigInt(ulps);
  return FLOAT[0];
}

const isShort = (size: number): boolean => size >= SMALLEST_NORMAL && Number(size.toPrecision(SHORT_DIGITS)) === size;

/** The text of a number, unless its length shows that it is the shortest decimal of `value`. */
function longWord(bytes: Uint8Array, start: number, end: number, value: number): string | undefined {
  const isPlain = end - start === 1 || (end - start <= SHORT_DIGITS && Math.abs(value) >= SMALLEST_NORMAL);
  return isPlain || !Number.isFinite(value) ? undefined : textOf(bytes, start, end);
}

/** The warning `numbers_rounded`, if the number in these bytes is not the shortest decimal of its double, `value`. */
export function roundingNote(bytes: Uint8Array, start: number, end: number, value: number): string | undefined {
  const word = longWord(bytes, start, end, value);
  if (!word || !losesDigits(word, value)) return undefined;
  return `${quote(word)} has more digits than a double holds, and is read as ${value}. Any other such number is rounded too.`;
}

/**
 * The decimals of a model that is read as `written`. Readers pass doubles around, so each number of more than 15 digits
 * gets a double of its own, and this table remembers its digits. That double is the nearest one, unless a short decimal
 * or another long one already uses it; then it is an unused one close by. So two doubles are equal only if their
 * decimals are, and a reader that only negates and compares numbers, and leaves sums to `DecimalSum`, loses no digit.
 */
export class WrittenDecimals {
  /** The most digits that a number here has when it is written with no exponent. */
  mostDigits = 0;
  private readonly decimalOfSize = new Map<number, string>();
  private readonly sizeOfDecimal = new Map<string, number>();
  /** Where the last search for a free double ended, by its start and direction. */
  private readonly lastFound = new Map<number, number>();

  constructor(private readonly reserve: (bytes: number) => void) {}

  /** The decimal that a double stands for, if that may differ from its shortest decimal. */
  decimalOf(value: number): string | undefined {
    const decimal = this.decimalOfSize.get(Math.abs(value));
    return decimal && value < 0 ? `-${decimal}` : decimal;
  }

  /** The double that stands for the number in these bytes, whose nearest double is `value`. */
  read(bytes: Uint8Array, start: number, end: number, value: number): number {
    const word = longWord(bytes, start, end, value);
    if (!word) return value;
    const { sign, digits, exponent } = partsOf(word);
    const nearest = Math.abs(value);
    if (digits === '' || (digits.length <= SHORT_DIGITS && nearest >= SMALLEST_NORMAL)) return value;
    if (exponent < LEAST_EXPONENT) {
      const detail = `The number ${quote(word)} has digits below 1e${LEAST_EXPONENT}, which a proof cannot represent.`;
      throw new Problem('too_large', detail, { pointer: '/model' });
    }
    const decimal = `${digits}e${exponent}`;
    let size = this.sizeOfDecimal.get(decimal);
    if (size === undefined) {
      this.reserve(BYTES_PER_ENTRY + digits.length);
      size = this.isFree(nearest) ? nearest : this.findFree(nearest, decimal);
      this.sizeOfDecimal.set(decimal, size);
      this.decimalOfSize.set(size, decimal);
      this.mostDigits = Math.max(this.mostDigits, digits.length, -exponent);
    }
    return sign ? -size : size;
  }

  private isFree(size: number): boolean {
    return size > 0 && !isShort(size) && !this.decimalOfSize.has(size);
  }

  private findFree(taken: number, decimal: string): number {
    const direction = this.directionFrom(taken, decimal);
    let size = this.lastFound.get(direction * taken) ?? taken;
    for (let ulps = direction; !this.isFree(size); ulps *= 2) size = stepUlps(size, ulps);
    this.lastFound.set(direction * taken, size);
    return size;
  }

  /** Readers compare numbers with round ones such as 0, 1 and 1e20, so a search leads away from a round one nearby. */
  private directionFrom(taken: number, decimal: string): number {
    if (taken < SMALLEST_NORMAL || taken > 1e308) return taken < 1 ? 1 : -1;
    const round = Number(taken.toPrecision(6));
    const neighbour = Math.abs(round / taken - 1) < 1e-8 ? round : taken;
    return compareDecimals(decimal, this.decimalOf(neighbour) ?? String(neighbour));
  }
}

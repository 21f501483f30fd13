import { productError } from '../base/double-double.js';

/** Moves a factor away from where Dekker's split overflows. */
const HEADROOM = 2 ** 64;

/** `a + b − sum` exactly, where `sum` is the rounded `a + b` (Knuth's algorithm). */
export function sumError(a: number, b: number, sum: number): number {
  const absorbed = sum - a;
  return a - (sum - absorbed) + (b - absorbed);
}

/** `a · b − product` exactly, for factors of any size. NaN if the product overflows. */
export function roundingOf(a: number, b: number, product: number): number {
  const error = productError(a, b, product);
  return Number.isFinite(error) ? error : roundingOfHuge(a, b, product);
}

function roundingOfHuge(a: number, b: number, product: number): number {
  const [larger, smaller] = Math.abs(a) > Math.abs(b) ? [a, b] : [b, a];
  return HEADROOM * productError(larger / HEADROOM, smaller, product / HEADROOM);
}

/**
 * A sum of products of doubles with no rounding at all, short of products that underflow. In plain arithmetic 1e20 + 1
 * − 1e20 is 0, so two huge terms that cancel would hide the residual that a check is meant to find.
 */
export class ExactSum {
  /** Each level gathers what rounding drops from the one before. Together they are the sum. */
  private high = 0;
  private middle = 0;
  private low = 0;
  private deeper?: number[];

  add(term: number): this {
    const before = this.high;
    this.high += term;
    this.addBelow(sumError(before, term, this.high));
    return this;
  }

  addProduct(a: number, b: number): this {
    const product = a * b;
    this.add(product).addBelow(roundingOf(a, b, product));
    return this;
  }

  addTripleProduct(a: number, b: number, c: number): this {
    const product = a * b;
    const rest = roundingOf(a, b, product);
    return rest === 0 ? this.addProduct(product, c) : this.addProduct(product, c).addProduct(rest, c);
  }

  /** Adds `factor · other`. */
  addSum(other: ExactSum, factor = 1): this {
    for (const level of other.levels()) this.addProduct(factor, level);
    return this;
  }

  /** The sum to its last digit. It is 0 only if the sum is, and NaN after an overflow. */
  value(): number {
    if (this.low === 0 && !this.deeper && Number.isFinite(this.high + this.middle)) return this.high + this.middle;
    // Shewchuk's expansion: nonoverlapping parts of increasing magnitude, so that adding them in order cannot cancel.
    const parts = this.levels();
    for (let next = 1; next < parts.length; next++) {
      for (let k = 0; k < next; k++) {
        const sum = parts[next] + parts[k];
        parts[k] = sumError(parts[next], parts[k], sum);
        parts[next] = sum;
      }
    }
    let total = 0;
    for (const part of parts) total += part;
    return Number.isFinite(total) ? total : NaN;
  }

  /** The value with one more term, which is not kept. */
  valueWith(term: number): number {
    return new ExactSum().addSum(this).add(term).value();
  }

  /** Empties the sum into doubles of decreasing magnitude that add up to it. */
  split(): number[] {
    const parts: number[] = [];
    for (let part = this.value(); part !== 0; part = this.add(-part).value()) {
      parts.push(part);
      if (Number.isNaN(part)) break;
    }
    return parts;
  }

  private levels(): number[] {
    return this.deeper ? [this.high, this.middle, this.low, ...this.deeper] : [this.high, this.middle, this.low];
  }

  private addBelow(term: number): void {
    if (term === 0) return;
    const { middle, low } = this;
    this.middle += term;
    const lowTerm = sumError(middle, term, this.middle);
    this.low += lowTerm;
    const rest = sumError(low, lowTerm, this.low);
    if (rest !== 0) this.addDeeper(rest);
  }

  private addDeeper(term: number): void {
    const levels = (this.deeper ??= []);
    // After an overflow the term is NaN, and so is a level above.
    for (let level = 0; term !== 0 && !Number.isNaN(term); level++) {
      const before = level < levels.length ? levels[level] : 0;
      levels[level] = before + term;
      term = sumError(before, term, levels[level]);
    }
  }
}

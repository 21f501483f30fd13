import { floats } from '../base/arrays.js';
import { productError } from '../base/double-double.js';
import { sumError } from './exact-sum.js';

/** A vector in double-double: entry k is `high[k] + low[k]`, to about 32 digits. */
export class ExtendedVector {
  readonly high: Float64Array;
  readonly low: Float64Array;

  /** Unless `hasLow`, it is a vector of plain doubles, of which only `high` may be used. */
  constructor(length: number, hasLow: boolean) {
    this.high = floats(length);
    this.low = floats(hasLow ? length : 0);
  }

  set(index: number, high: number, low: number): void {
    const sum = high + low;
    this.high[index] = sum;
    this.low[index] = low - (sum - high);
  }

  /** Knuth's error-free sum of the high parts, and a plain sum of the rest. */
  add(index: number, high: number, low = 0): void {
    const own = this.high[index];
    const sum = own + high;

    this.set(index, sum, sumError(own, high, sum) + low + this.low[index]);
  }

  subtractProduct(index: number, aHigh: number, aLow: number, bHigh: number, bLow: number): void {
    const product = aHigh * bHigh;
    this.add(index, -product, -(productError(aHigh, bHigh, product) + aHigh * bLow + aLow * bHigh));
  }

  /** Subtracts a multiple of the sparse vector that is entries `start` up to `end` of `indices` and `values`. */
  subtractColumn(
    indices: Int32Array,
    values: ExtendedVector,
    start: number,
    end: number,
    high: number,
    low: number,
  ): void {
    for (let k = start; k < end; k++) this.subtractProduct(indices[k], values.high[k], values.low[k], high, low);
  }

  setQuotient(index: number, aHigh: number, aLow: number, bHigh: number, bLow: number): void {
    const quotient = aHigh / bHigh;
    const product = quotient * bHigh;
    this.set(
      index,
      quotient,
      (aHigh - product - productError(quotient, bHigh, product) + aLow - quotient * bLow) / bHigh,
    );
  }
}

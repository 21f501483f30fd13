// Dixon's lifting. With A⁻¹ modulo p, the solution of A x = b comes one digit in base p at a time:
//
//     digit = A⁻¹ r mod p,    r ← (r − A digit) / p,    starting from r = b.
//
// The digits of an integer solution come to an end. Those of a fraction go on, and show its denominator once there are
// twice as many as it has. So a first pass finds the denominator d, and a second solves A z = d b in integers.
import type { ExactVector } from '../../exact/rational.js';
import { denominatorOf } from './denominator.js';
import { DigitEntries, type DigitMatrix, substitute, subtractProduct } from './digit-matrix.js';
import type { IntegerMatrix } from './integer-matrix.js';
import type { Radix } from './radix.js';

/** A square matrix modulo p, as (I + lower) D (I + upper). */
export interface ModularFactors {
  readonly lower: DigitMatrix;
  /** The diagonal of D⁻¹. */
  readonly inverses: Float64Array;
  readonly upper: DigitMatrix;
}

/** The limits that may end a solve by throwing. */
export interface LimitChecks {
  checkTime(): void;
  checkMemory(bytes: number): void;
}

/** How many more digits are lifted after each look for a denominator. */
const GROWTH = 1.25;

/** A square matrix that is nonsingular modulo p. */
export class LiftedSystem {
  readonly size: number;
  /** The last digit of each entry. */
  readonly lastDigits: DigitMatrix;
  /** Digit l of an entry stands `l · size` columns to its left, where the solution's digits of l steps ago are. */
  readonly higherDigits: DigitMatrix;
  /** The most digits in an entry. */
  readonly depth: number;

  constructor(
    { rowCount, rowStart, column, value }: IntegerMatrix,
    readonly radix: Radix,
    readonly factors: ModularFactors,
  ) {
    const last = new DigitEntries();
    const higher = new DigitEntries();
    this.depth = 1;
    for (let row = 0; row < rowCount; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const digits = radix.digitsOf(value[k]);
        for (let l = 0; l < digits.length; l++) (l === 0 ? last : higher).add(row, column[k] - l * rowCount, digits[l]);
        this.depth = Math.max(this.depth, digits.length);
      }
    }
    this.size = rowCount;
    this.lastDigits = last.matrix(rowCount);
    this.higherDigits = higher.matrix(rowCount);
  }

  solve(rhs: readonly bigint[], checks: LimitChecks): ExactVector {
    const entries = new DigitEntries();
    let depth = 0;
    rhs.forEach((entry, row) => {
      if (entry === 0n) return;
      const digits = this.radix.digitsOf(entry);
      digits.forEach((digit, l) => entries.add(row, -l, -digit));
      depth = Math.max(depth, digits.length);
    });
    const negatedRhs = entries.matrix(this.size);

    for (let denominator = 1n, steps = depth + this.depth + 4; ;) {
      const expansion = new Expansion(this, negatedRhs, depth, denominator, checks);
      let factor = 1n;
      for (; factor === 1n; steps = Math.ceil(steps * GROWTH) + 4) {
        if (expansion.extendTo(steps)) return { numerators: expansion.values(), denominator };
        factor = denominatorOf(expansion);
      }
      denominator *= factor;
      steps = Math.ceil(expansion.length / 2) + depth + this.depth + 4;
    }
  }
}

/** The digits so far of the solution of `A x = multiple · b`. */
class Expansion {
  readonly radix: Radix;
  length = 0;
  /** The digits of `multiple`, with `rhsDepth` zeros on either side. */
  private readonly multiple: Int32Array;
  /** A vector of digits for each step, after `system.depth` vectors of zeros. */
  private digits = new Int32Array(0);
  /** The residual is `low + p · high`. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly system: LiftedSystem,
    /** The digits of −b, where digit l stands in column −l. Its product with the digits of `multiple` is a convolution. */
    private readonly negatedRhs: DigitMatrix,
    private readonly rhsDepth: number,
    multiple: bigint,
    private readonly checks: LimitChecks,
  ) {
    this.radix = system.radix;
    const digits = this.radix.digitsOf(multiple);
    this.multiple = new Int32Array(digits.length + 2 * rhsDepth);
    this.multiple.set(digits, rhsDepth);
    this.low = new Float64Array(system.size);
    this.high = new Float64Array(system.size);
    this.work = new Float64Array(system.size);
  }

  /** Lifts up to `length` digits, and says whether the expansion has ended. */
  extendTo(length: number): boolean {
    const { size, depth } = this.system;
    this.checks.checkMemory(8 * size * (depth + length));
    const digits = new Int32Array(size * (depth + length));
    digits.set(this.digits);
    this.digits = digits;
    while (this.length < length) {
      if (this.length % 8 === 0) this.checks.checkTime();
      this.step();
      if (this.hasEnded()) return true;
    }
    return false;
  }

  /** `Σ weight_j x_j` modulo `p^length`, for weights of at most 8 bits. */
  combination(weights: Int32Array, length: number): bigint {
    const { digits, radix } = this;
    const { size, depth } = this.system;
    const sums = new Float64Array(length);
    for (let step = 0, carry = 0; step < length; step++) {
      let sum = carry;
      for (let j = 0, at = (depth + step) * size; j < size; j++) sum += weights[j] * digits[at + j];
      sums[step] = radix.reduce(sum);
      carry = (sum - sums[step]) / radix.prime;
    }
    return radix.valueOf(sums, length);
  }

  get size(): number {
    return this.system.size;
  }

  values(): bigint[] {
    const { digits, length, size } = this;
    const entry = new Float64Array(length);
    return Array.from({ length: size }, (_, j) => {
      if (j % 64 === 0) this.checks.checkTime();
      for (let step = 0, at = this.system.depth * size + j; step < length; step++, at += size) entry[step] = digits[at];
      return this.radix.valueOf(entry, length);
    });
  }

  private step(): void {
    const { system, radix, low, high, work, digits } = this;
    const { size, factors } = system;
    const offset = (system.depth + this.length) * size;
    const rhsOffset = this.rhsDepth + this.length;
    if (rhsOffset < this.multiple.length) subtractProduct(this.negatedRhs, radix, this.multiple, rhsOffset, low, high);
    subtractProduct(system.higherDigits, radix, digits, offset, low, high);

    work.set(low);
    substitute(factors.lower, radix, work);
    for (let i = 0; i < size; i++) work[i] = radix.reduce(work[i] * factors.inverses[i]);
    substitute(factors.upper, radix, work);
    for (let i = 0; i < size; i++) digits[offset + i] = work[i];

    // This leaves `low` at 0, so the residual over p is `high`.
    subtractProduct(system.lastDigits, radix, digits, offset, low, high);
    for (let i = 0; i < size; i++) {
      low[i] = radix.reduce(high[i]);
      high[i] = (high[i] - low[i]) / radix.prime;
    }
    this.length++;
  }

  /** Whether nothing is left of the residual, or still to enter it from b or from the last digits. */
  private hasEnded(): boolean {
    const { size, depth } = this.system;
    if (this.rhsDepth + this.length < this.multiple.length) return false;
    const recent = this.digits.subarray((this.length + 1) * size, (this.length + depth) * size);
    return isZero(this.low) && isZero(this.high) && isZero(recent);
  }
}

function isZero(vector: Float64Array | Int32Array): boolean {
  for (let i = 0; i < vector.length; i++) if (vector[i] !== 0) return false;
  return true;
}

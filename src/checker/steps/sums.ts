// The two sides of a sum of multiples of lines. Neither reduces a fraction, since a gcd costs more than all the rest.
import type { Meter } from '../../exact/integers.js';
import { type Rational, rational, ZERO } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';

/** A sparse sum of linear forms. The coefficient of variable j is `numerators[j] / denominators[j]`. */
export class FormSum {
  readonly numerators: bigint[];
  /** A denominator is meaningful only where its coefficient is not 0. */
  readonly denominators: bigint[];
  /** All variables whose coefficient is not 0 are here, and some may be here twice. */
  readonly touched: number[] = [];
  /** Whether every denominator is 1, as in most sums. */
  private isWhole = true;

  constructor(
    size: number,
    private readonly meter: Meter,
  ) {
    this.numerators = new Array<bigint>(size).fill(0n);
    this.denominators = new Array<bigint>(size).fill(1n);
  }

  clear(): void {
    for (const variable of this.touched) this.numerators[variable] = 0n;
    this.touched.length = 0;
    this.isWhole = true;
  }

  /** Adds the form, multiplied by its common denominator and by `times / over`. */
  add({ columns, numerators: values, divisors }: LinearForm, times: bigint, over: bigint): void {
    const { numerators, denominators } = this;
    const isOverOne = over === 1n;
    const isWhole = (this.isWhole &&= isOverOne && !divisors);
    let [value, term] = [1n, times];
    for (let k = 0; k < values.length; k++) {
      const j = columns[k];
      // Rows often repeat a coefficient.
      if (values[k] !== value) term = times * (value = values[k]);
      const under = !divisors ? over : isOverOne ? divisors[k] : over * divisors[k];
      const sum = numerators[j];
      if (!sum) {
        numerators[j] = term;
        denominators[j] = under;
        this.touched.push(j);
      } else if (isWhole || denominators[j] === under) numerators[j] = sum + term;
      else {
        const held = denominators[j];
        this.meter.products(3, held, term);
        numerators[j] = (under === 1n ? sum : sum * under) + (held === 1n ? term : term * held);
        if (under !== 1n) denominators[j] = held * under;
      }
    }
  }
}

const ESTIMATE_BITS = 128n;
const FEW_FRACTIONS = 4;

/** A sum of fractions with positive denominators. */
export class FractionSum {
  private whole = 0n;
  private readonly fractions: Rational[] = [];

  constructor(private readonly meter: Meter) {}

  /** Adds `value · times / over`. */
  add(value: Rational, times: bigint, over: bigint): void {
    if (value.numerator === 0n) return;
    const numerator = times * value.numerator;
    const denominator = value.denominator === 1n ? over : over * value.denominator;
    if (denominator === 1n) this.whole += numerator;
    else this.fractions.push({ numerator, denominator });
  }

  /** A number just below the sum for the side 1, or just above it for −1. Each division is off by less than 1. */
  estimate(side: number): Rational {
    if (side === 0 || this.fractions.length <= FEW_FRACTIONS) return this.exact();
    let sum = (this.whole << ESTIMATE_BITS) - BigInt(side * this.fractions.length);
    for (const { numerator, denominator } of this.fractions) sum += (numerator << ESTIMATE_BITS) / denominator;
    return rational(sum, 1n << ESTIMATE_BITS);
  }

  exact(): Rational {
    const { numerator, denominator } = this.sumOf(0, this.fractions.length);
    return { numerator: numerator + this.whole * denominator, denominator };
  }

  /** Adds pairwise, so that few of the products are long. */
  private sumOf(start: number, end: number): Rational {
    if (end - start <= 1) return start < end ? this.fractions[start] : ZERO;
    const [a, b] = [this.sumOf(start, (start + end) >> 1), this.sumOf((start + end) >> 1, end)];
    if (a.denominator === b.denominator) return rational(a.numerator + b.numerator, a.denominator);
    this.meter.products(3, a.denominator, b.denominator);
    return rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
  }
}

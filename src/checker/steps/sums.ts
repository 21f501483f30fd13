// The two sides of a sum of multiples of lines. Neither reduces a fraction, since a gcd costs more than all the rest.
import type { Meter } from '../../exact/integers.js';
import { type Rational, rational, ZERO } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';

/** A sparse sum of linear forms. The coefficient of variable j is `numerators[j] / denominators[j]`. */
export class FormSum {
  readonly numerators: bigint[];
  /** Only those of coefficients that are not 0 mean anything. */
  readonly denominators: bigint[];
  /** All variables whose coefficient is not 0 are here, and some may be here twice. */
  readonly touched: number[] = [];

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
  }

  /** Adds the form, multiplied by its common denominator and by `times / over`. */
  add({ columns, numerators: values, divisors }: LinearForm, times: bigint, over: bigint): void {
    const { numerators, denominators } = this;
    for (let k = 0; k < values.length; k++) {
      const j = columns[k];
      const term = values[k] === 1n ? times : times * values[k];
      const under = !divisors ? over : over === 1n ? divisors[k] : over * divisors[k];
      if (numerators[j] === 0n) {
        numerators[j] = term;
        denominators[j] = under;
        this.touched.push(j);
      } else if (denominators[j] === under) numerators[j] += term;
      else {
        this.meter.products(3, denominators[j], term);
        numerators[j] = numerators[j] * under + term * denominators[j];
        denominators[j] *= under;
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

  /** By halves, so that few of the products are long. */
  private sumOf(start: number, end: number): Rational {
    if (end - start <= 1) return start < end ? this.fractions[start] : ZERO;
    const [a, b] = [this.sumOf(start, (start + end) >> 1), this.sumOf((start + end) >> 1, end)];
    if (a.denominator === b.denominator) return rational(a.numerator + b.numerator, a.denominator);
    this.meter.products(3, a.denominator, b.denominator);
    return rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
  }
}

import { type ExactVector, ONE, type Rational, rational, vectorOf } from '../../exact/rational.js';
import type { Support } from '../support.js';
import { Refusal } from '../errors.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?)(\d+)\/(\d+)$/;

/** A value of the parsed JSON file, and its place. Each method gives it as one kind of thing, or refuses the file. */
export class Node {
  constructor(
    readonly value: unknown,
    readonly support: Support,
    private readonly parent?: Node,
    private readonly key?: string | number,
  ) {}

  get pointer(): string {
    return this.parent ? `${this.parent.pointer}/${String(this.key).replaceAll('~', '~0').replaceAll('/', '~1')}` : '';
  }

  refuse(code: Refusal['code'], what: string): never {
    throw new Refusal(code, `${this.parent ? `In the proof, ${this.pointer}` : 'The proof'} ${what}.`, this.pointer);
  }

  field(key: string): Node {
    const object = this.object();
    return new Node(Object.hasOwn(object, key) ? object[key] : undefined, this.support, this, key);
  }

  allowOnly(...keys: string[]): void {
    const other = Object.keys(this.object()).find((key) => !keys.includes(key));
    if (other === undefined) return;
    this.field(other.slice(0, 100)).refuse(
      'invalid_request',
      `is not a known field. The fields here are ${keys.join(', ')}`,
    );
  }

  items(): Node[] {
    if (!Array.isArray(this.value)) this.expected('an array');
    return Array.from(this.value, (item, index) => new Node(item, this.support, this, index));
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.expected('a string');
  }

  /** A dimension or an index. */
  whole(): number {
    return Number.isInteger(this.value) ? (this.value as number) : this.expected('a whole JSON number');
  }

  /** A real number: an integer, a decimal with an optional exponent, or p/q. */
  real(): Rational {
    if (typeof this.value !== 'string') this.expected('a number in a string, such as "0.25" or "1/3"');
    const decimal = DECIMAL.exec(this.value);
    if (decimal) {
      const [, sign, whole, fraction = '', exponent = '0'] = decimal;
      const digits = this.integer(sign, whole + fraction, Number(exponent));
      const power = Number(exponent) - fraction.length;
      if (power === 0) return rational(digits);
      return power < 0 ? rational(digits, 10n ** BigInt(-power)) : rational(digits * 10n ** BigInt(power));
    }
    const [, sign, top, bottom] = FRACTION.exec(this.value) ?? this.expected('an integer, a decimal or p/q');
    const denominator = this.integer('', bottom);
    return denominator > 0n ? rational(this.integer(sign, top), denominator) : this.expected('a fraction with q > 0');
  }

  /** Puts fractions over a common denominator, and counts their memory as held until the check ends. */
  keepTogether(entries: readonly Rational[]): ExactVector {
    const vector = vectorOf(entries, this.support);
    this.support.keep(vector.numerators.filter((entry, k) => entry !== entries[k].numerator));
    return vector;
  }

  /** A vector of this object's, divided by its `denominator` if it has one. */
  overDenominator({ numerators, denominator }: ExactVector): ExactVector {
    const written = this.field('denominator');
    const divisor = written.value === undefined ? ONE : written.real();
    if (divisor.numerator <= 0n) written.refuse('invalid_request', 'must be positive');
    const times = (entry: bigint): bigint => {
      this.support.products(1, entry, divisor.denominator);
      this.support.keep([divisor.denominator]);
      return entry * divisor.denominator;
    };
    const scaled = divisor.denominator === 1n ? numerators : numerators.map(times);
    return { numerators: scaled, denominator: denominator * divisor.numerator };
  }

  private integer(sign: string, digits: string, exponent = 0): bigint {
    this.support.number(digits.length, exponent, this);
    return sign === '-' ? -BigInt(digits) : BigInt(digits);
  }

  private object(): Record<string, unknown> {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.expected('an object');
    return value as Record<string, unknown>;
  }

  private expected(what: string): never {
    this.refuse('invalid_request', this.value === undefined ? `is missing: it must be ${what}` : `must be ${what}`);
  }
}

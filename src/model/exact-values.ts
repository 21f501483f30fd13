// The exact numbers that a Model's doubles stand for. `toDouble` is the inverse.
import { type Rational, rational } from '../exact/rational.js';

const FLOAT = new Float64Array(1);
const BITS = new BigUint64Array(FLOAT.buffer);

/** The value of a finite double, in lowest terms. */
export function binaryValue(value: number): Rational {
  if (Number.isInteger(value)) return rational(BigInt(value));
  if (!Number.isFinite(value)) throw new RangeError(`${value} has no exact value.`);
  FLOAT[0] = Math.abs(value);
  const biased = BITS[0] >> 52n;
  const mantissa = BigInt.asUintN(52, BITS[0]) + (biased > 0n ? 1n << 52n : 0n);
  const lowestBit = mantissa & -mantissa;
  return rational((value < 0 ? -mantissa : mantissa) / lowestBit, (1n << (1075n - (biased || 1n))) / lowestBit);
}

/** The value of a decimal such as `-4.95e+2`, over a power of ten, or of a fraction such as `1/3`. */
export function valueOfDecimal(text: string): Rational {
  if (text.includes('/')) return rational(...(text.split('/').map(BigInt) as [bigint, bigint]));
  const [mantissa, exponent = '0'] = text.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const power = Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return power < 0 ? rational(digits, 10n ** BigInt(-power)) : rational(digits * 10n ** BigInt(power));
}

/** The shortest decimal that reads as a finite double: 0.1 is 1/10. */
export function decimalValue(value: number): Rational {
  return Number.isSafeInteger(value) ? rational(BigInt(value)) : valueOfDecimal(String(value));
}

// Lays out a step's numbers so that sums of them are quick.
import { meteredGcd, type Meter } from '../../exact/integers.js';
import type { Rational } from '../../exact/rational.js';
import type { Fractions } from '../../exact/steps.js';

/** The least common denominator, unless it is far longer than each one, as in the cuts that SCIP rounds term by term. */
function shortCommonDenominator(values: readonly Rational[], meter: Meter): bigint | undefined {
  let longest = 1n;
  for (const { denominator } of values) if (denominator > longest) longest = denominator;
  if (longest === 1n) return longest;
  let [common, last] = [longest, longest];
  meter.products(values.length, longest, longest);
  for (const { denominator } of values) {
    if (denominator === 1n || denominator === last || common % (last = denominator) === 0n) continue;
    common *= denominator / meteredGcd(common, denominator, meter);
    if (common >> 64n > longest * longest) return undefined;
  }
  return common;
}

/** Over one denominator where that is short. Otherwise that holds just the powers of two, if `sharesTwos`. */
export function fractionsOf(values: readonly Rational[], sharesTwos: boolean, meter: Meter): Fractions {
  const common = shortCommonDenominator(values, meter);
  if (common !== undefined) {
    let [last, factor] = [common, 1n];
    const scaled = ({ numerator, denominator }: Rational): bigint => {
      if (denominator === common) return numerator;
      if (denominator !== last) factor = common / (last = denominator);
      return numerator * factor;
    };
    return { numerators: values.map(scaled), denominator: common };
  }
  if (!sharesTwos) {
    const numerators = values.map(({ numerator }) => numerator);
    return { numerators, denominator: 1n, divisors: values.map(({ denominator }) => denominator) };
  }
  const twos = values.map(({ denominator }) => denominator & -denominator);
  const most = twos.reduce((a, b) => (a > b ? a : b));
  meter.products(values.length, most, most);
  return {
    numerators: values.map(({ numerator }, k) => numerator * (most / twos[k])),
    denominator: most,
    divisors: values.map(({ denominator }, k) => denominator / twos[k]),
  };
}

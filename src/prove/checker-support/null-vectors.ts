// Guesses the null vectors of a singular matrix by elimination modulo a prime. A guess is believed only once the matrix
// times it is exactly 0, so nothing in this file needs to be trusted.
import { type Rational, rational, vectorOf } from '../../exact/rational.js';
import { type Column, countProducts, subtractProduct } from './columns.js';
import type { CostMeter } from './meter.js';
import { productPrice } from './prices.js';

const PRIME = 2n ** 127n - 1n;
/** Fractions with both sides below this are recognized, and few others are mistaken for one. */
const LARGEST_SIDE = 2n ** 60n;

/** Euclid's algorithm, down to the first remainder r ≤ `bound`, with the t for which r ≡ t · residue. */
function asFraction(residue: bigint, bound: bigint): [r: bigint, t: bigint] {
  let [before, r, tBefore, t] = [PRIME, ((residue % PRIME) + PRIME) % PRIME, 0n, 1n];
  while (r > bound) [before, r, tBefore, t] = [r, before % r, t, tBefore - (before / r) * t];
  return [r, t];
}

/** The v with v_last = 1 and L'v = 0 in the columns before it, if its entries look like short fractions. */
function backSubstitute(factor: readonly Column[], last: number, meter: CostMeter): Map<number, bigint> | undefined {
  const residues = new Map([[last, 1n]]);
  const fractions: Rational[] = [rational(1n)];
  for (let j = last - 1; j >= 0; j--) {
    const { rows, values } = factor[j];
    meter.spend((1 + values.length) * productPrice(2, 2));
    const residue = values.reduce((sum, entry, k) => sum - entry * (residues.get(rows[k]) ?? 0n), 0n) % PRIME;
    if (residue === 0n) continue;
    const fraction = rational(...asFraction(residue, LARGEST_SIDE));
    if (fraction.denominator > LARGEST_SIDE) return undefined;
    residues.set(j, residue);
    fractions.push(fraction);
  }
  const { numerators } = vectorOf(fractions, meter);
  return new Map([...residues.keys()].map((j, k) => [j, numerators[k]]));
}

/** L of L D L'. A column that seems to depend on earlier ones has no values. */
export function factorModuloPrime(given: readonly Column[], meter: CostMeter): Column[] {
  meter.spend(countProducts(given) * productPrice(4, 4));
  const columns = given.map(({ rows, values }) => ({ rows, values: values.map((entry) => entry % PRIME) }));
  for (const column of columns) {
    const reduced = column.values.map((entry) => entry % PRIME);
    column.values = [];
    if (reduced[0] === 0n) continue;
    const [, inverse] = asFraction(reduced[0], 1n);
    column.values = reduced.map((entry) => (entry * inverse) % PRIME);
    subtractProduct(columns, column, reduced, column.values);
  }
  return columns;
}

/** For each column that seems to depend on earlier ones, that column and a sparse vector that may show it. */
export function* guessNullVectors(
  given: readonly Column[],
  meter: CostMeter,
): Generator<[number, Map<number, bigint>]> {
  const factor = factorModuloPrime(given, meter);
  for (const [j, { values }] of factor.entries()) {
    if (values.length > 0) continue;
    const guess = backSubstitute(factor, j, meter);
    if (!guess) return;
    yield [j, guess];
  }
}

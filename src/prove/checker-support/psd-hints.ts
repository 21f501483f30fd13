// Looks for evidence that a matrix is PSD, cheapest methods first. The checker confirms each hint, and removes its
// rows.
import type { PsdHint } from '../../checker/psd/psd.js';
import { bitLength, meteredGcd } from '../../exact/integers.js';
import { factorInDoubles, factorInIntegers, SHORT_BITS } from './cholesky.js';
import { type Column, countProducts, layOut, type Matrix } from './columns.js';
import type { CostMeter } from './meter.js';
import { factorModuloPrime, guessNullVectors } from './null-vectors.js';
import { productPrice, words } from './prices.js';

/** The precision in bits, which handles condition numbers up to about 1e110. */
const LONG_BITS = 383;

/** A minor of a PSD matrix is at most the product of its diagonal (Hadamard), and a dependent column costs nothing. */
function priceOfElimination(columns: readonly Column[], meter: CostMeter): number {
  const content = columns
    .flatMap(({ values }) => values)
    .reduce((common, entry) => meteredGcd(entry, common, meter), 0n);
  let [work, size] = [0, 0];
  for (const [j, { values }] of factorModuloPrime(columns, meter).entries()) {
    if (values.length === 0) continue;
    size += bitLength(columns[j].values[0] / content) / 64;
    work += 2 * values.length ** 2 * productPrice(size, size);
  }
  return work;
}

function* hintsForPart(matrix: Matrix, part: number[], meter: CostMeter): Generator<PsdHint> {
  const isLeft = (i: number): boolean => matrix.rows.has(i);
  const factorize = (columns: Column[], bits: number, sign: -1n | 1n): ReturnType<typeof factorInIntegers> => {
    meter.spend(countProducts(columns) * productPrice(bits / 32, bits / 32));
    return factorInIntegers(columns, bits, sign);
  };
  let { order, columns } = layOut(matrix, part, meter);
  const shortPrice = countProducts(columns) * productPrice(SHORT_BITS / 32, SHORT_BITS / 32);
  meter.foresee(shortPrice);
  const quick = factorInDoubles(columns);
  if (quick) yield { block: order, factor: quick };
  if (!part.some(isLeft)) return meter.spend(shortPrice);

  const { shifts, columns: leading } = factorize(columns, SHORT_BITS, -1n);
  const side = leading.length;
  const size = words(order.map((i) => matrix.at(i, i)));
  for (const [k, guess] of side < order.length ? guessNullVectors(columns, meter) : []) {
    const entries = [...guess.keys()].reduce((sum, j) => sum + matrix.row(order[j]).size, 0);
    meter.spend(entries * productPrice(size, words([...guess.values()])));
    yield { index: order[k], nullVector: new Map([...guess].map(([j, entry]) => [order[j], entry])) };
  }
  if (!order.slice(side).some(isLeft)) {
    const within = leading.map(({ rows, values }) => ({ rows: rows.filter((row) => row < side), values }));
    yield { block: order.slice(0, side), factor: { shifts, columns: within } };
  }

  const kept = part.filter(isLeft);
  if (kept.length === 0) return;
  if (kept.length < part.length) ({ order, columns } = layOut(matrix, kept, meter));
  for (const bits of [SHORT_BITS, LONG_BITS]) {
    const factor = kept.length < part.length || bits !== SHORT_BITS ? factorize(columns, bits, -1n) : undefined;
    if (factor?.columns.length === kept.length) yield { block: order, factor };
    if (!kept.some(isLeft) || factorize(columns, bits, 1n).columns.length < kept.length) return;
  }
  meter.foresee(priceOfElimination(columns, meter));
  yield { block: order };
}

/** Takes one connected part at a time, and stops at the first that is not PSD. */
export function* psdHints(matrix: Matrix, meter: CostMeter): Generator<PsdHint> {
  const unseen = new Set(matrix.rows.keys());
  for (const start of unseen) {
    const part = [start];
    unseen.delete(start);
    for (const i of part) for (const j of matrix.row(i).keys()) if (unseen.delete(j)) part.push(j);
    if (part.every((i) => matrix.isDominant(i))) continue;
    // No row of this part is 0, so none may have 0 on the diagonal.
    if (part.some((i) => matrix.at(i, i) <= 0n)) return;
    yield* hintsForPart(matrix, part, meter);
    if (part.some((i) => matrix.rows.has(i))) return;
  }
}

// Estimates the cost of checking a witness from its size and the model's. No proved fact depends on this file.
import type { AnyWitness, ExactModel, ExactRows } from '../../exact/model.js';
import { abs, bitLength } from '../../exact/integers.js';

/** What making any BigInt costs, in products of words. */
const OVERHEAD = 40;
/** Comparing with these is quicker than counting the bits of a number. */
const WORD_LIMITS = Array.from({ length: 64 }, (_, k) => 1n << BigInt(64 * (k + 1)));

/** The 64-bit words of an integer. */
export function wordsOf(value: bigint): number {
  const size = abs(value);
  if (size < WORD_LIMITS[0]) return 1;
  let [low, high] = [0, size < WORD_LIMITS[4] ? 4 : WORD_LIMITS.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (size < WORD_LIMITS[middle]) high = middle;
    else low = middle;
  }
  return high < WORD_LIMITS.length ? high + 1 : Math.ceil(bitLength(size) / 64);
}

/** The 64-bit words of the longest of some integers. */
export function words(...lists: (readonly bigint[])[]): number {
  let [least, most] = [0n, 0n];
  for (const list of lists) {
    for (const value of list) {
      if (value > most) most = value;
      else if (value < least) least = value;
    }
  }
  return wordsOf(most | -least);
}

/** The cost of multiplying or dividing numbers of a and b words. Past 64 words, subquadratic algorithms take over. */
export function productPrice(a: number, b: number): number {
  const short = Math.min(a, b);
  return OVERHEAD + Math.max(a, b) * Math.min(short, 8 * Math.sqrt(short));
}

interface ModelSize {
  /** All products with a number of the model that a pass over it takes. */
  readonly terms: number;
  readonly quadraticTerms: number;
  /** The products of two entries of a witness that a pass takes: in quadratic terms, cones and integrality. */
  readonly squares: number;
  /** The words of its longest number. */
  readonly longest: number;
  readonly widestCone: number;
  readonly enclosures: number;
}

const PRICE_OF_AN_ENCLOSURE = 40_000;

const sizes = new WeakMap<ExactModel, ModelSize>();

function countSquares({ quadratic: { first, rowStart } }: ExactRows): number {
  const runs = first.filter((variable, k) => variable !== first[k - 1]).length;
  return runs + 4 * rowStart.filter((start, row) => start < rowStart[row + 1]).length;
}

function measure(model: ExactModel): ModelSize {
  const { objective, rows, sets, constraintStart } = model;
  const quadraticTerms = objective.quadratic.value.length + rows.quadratic.value.length;
  const linearTerms = objective.linear.value.length + rows.linear.value.length;
  const bounds = [...model.lower, ...model.upper].flatMap((bound) =>
    bound ? [bound.numerator, bound.denominator] : [],
  );
  const numbers = [objective, rows].flatMap((of) => [of.linear.value, of.quadratic.value, of.constant, of.denominator]);
  const exponents = sets.flatMap((set) => set?.exponent?.denominator ?? []);
  const widths = sets.map((set, k) => (set ? constraintStart[k + 1] - constraintStart[k] : 0));
  return {
    terms: linearTerms + 2 * quadraticTerms + 4 * (rows.constant.length + sets.length + 1) + model.variables.length,
    quadraticTerms,
    squares: countSquares(objective) + countSquares(rows) + widths.reduce((sum, width) => sum + width, 4),
    longest: words(bounds, exponents, ...numbers),
    widestCone: widths.reduce((most, width) => Math.max(most, width), 0),
    enclosures: sets.filter((set) => /Exponential|Power/.test(set?.type ?? '')).length,
  };
}

export function sizeOf(model: ExactModel): ModelSize {
  const size = sizes.get(model) ?? measure(model);
  sizes.set(model, size);
  return size;
}

/** The work of one pass over the model with a witness, and the words that a cone's entries then take. */
export function priceOf(model: ExactModel, { x, y }: AnyWitness): { work: number; coneWords: number } {
  const { terms, squares, longest, widestCone, enclosures } = sizeOf(model);
  const size = words(...[x, y].flatMap((vector) => (vector ? [vector.numerators, [vector.denominator]] : [])));
  const entry = size + longest;
  return {
    work:
      terms * productPrice(size, longest) + squares * productPrice(entry, entry) + enclosures * PRICE_OF_AN_ENCLOSURE,
    coneWords: widestCone * entry,
  };
}

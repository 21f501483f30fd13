// One exact function of x, as the search combines and rewrites them.
import { lcm } from '../../../exact/integers.js';
import type { ExactRows } from '../../../exact/model.js';
import { type ExactVector, type Rational, toDouble } from '../../../exact/rational.js';

/** No index is repeated, and no value is 0. */
export interface SparseIntegers {
  readonly index: ArrayLike<number>;
  readonly value: readonly bigint[];
}

/** `(constant + Σ linear_j x_j + Σ products_ij x_i x_j) / denominator`. */
export interface Row {
  readonly denominator: bigint;
  readonly constant: bigint;
  readonly linear: SparseIntegers;
  /** Indexed by `productIndex`. */
  readonly products: SparseIntegers;
  /** The multiples of the model's rows that make up the numerator, which map a multiplier back to the model. */
  readonly origin: SparseIntegers;
}

export const NOTHING: SparseIntegers = { index: [], value: [] };

/** More than any number of variables whose pairs still fit in a double. */
const PRODUCT_BASE = 2 ** 26;

export const productIndex = (first: number, second: number): number => first * PRODUCT_BASE + second;
export const factorsOf = (index: number): [number, number] => [Math.floor(index / PRODUCT_BASE), index % PRODUCT_BASE];

export function constantRow({ numerator, denominator }: Rational): Row {
  return { denominator, constant: numerator, linear: NOTHING, products: NOTHING, origin: NOTHING };
}

export function variableRow(variable: number): Row {
  const linear = { index: [variable], value: [1n] };
  return { denominator: 1n, constant: 0n, linear, products: NOTHING, origin: NOTHING };
}

export function modelRow({ denominator, constant, linear, quadratic }: ExactRows, row: number): Row {
  const [start, end] = [linear.rowStart[row], linear.rowStart[row + 1]];
  const affine: Row = {
    denominator: denominator[row],
    constant: constant[row],
    linear:
      start < end ? { index: linear.column.subarray(start, end), value: linear.value.slice(start, end) } : NOTHING,
    products: NOTHING,
    origin: { index: [row], value: [denominator[row]] },
  };
  if (quadratic.rowStart[row] === quadratic.rowStart[row + 1]) return affine;
  const products = { index: [] as number[], value: [] as bigint[] };
  for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
    products.index.push(productIndex(quadratic.first[k], quadratic.second[k]));
    products.value.push(quadratic.first[k] === quadratic.second[k] ? quadratic.value[k] : 2n * quadratic.value[k]);
  }
  return { ...combine([[affine, 2n]]), denominator: 2n * affine.denominator, products };
}

/** Up to this many entries, a search through them is quicker than a map. */
const FEW_ENTRIES = 12;

/** Adds up entries that share an index. */
export class SparseSum {
  private readonly index: number[] = [];
  private readonly value: bigint[] = [];
  private places?: Map<number, number>;

  add(index: number, value: bigint): void {
    const place = this.places ? (this.places.get(index) ?? -1) : this.index.indexOf(index);
    if (place >= 0) {
      this.value[place] += value;
      return;
    }
    this.places?.set(index, this.index.length);
    this.index.push(index);
    if (this.value.push(value) > FEW_ENTRIES) this.places ??= new Map(this.index.map((own, k) => [own, k]));
  }

  addAll({ index, value }: SparseIntegers, multiple: bigint): this {
    for (let k = 0; k < value.length; k++) this.add(index[k], multiple * value[k]);
    return this;
  }

  total(): SparseIntegers {
    const { index, value } = this;
    if (value.length === 0) return NOTHING;
    if (!value.includes(0n)) return { index, value };
    return { index: index.filter((_, k) => value[k] !== 0n), value: value.filter((entry) => entry !== 0n) };
  }
}

/** `Σ multiple · row`. */
export function combine(terms: readonly (readonly [row: Row, multiple: bigint])[]): Row {
  if (terms.length === 1 && terms[0][1] === 1n) return terms[0][0];
  let [denominator, constant] = [1n, 0n];
  for (const term of terms) denominator = lcm(denominator, term[0].denominator);
  const [linear, products, origin] = [new SparseSum(), new SparseSum(), new SparseSum()];
  for (const [row, times] of terms) {
    const multiple = times * (denominator / row.denominator);
    constant += multiple * row.constant;
    linear.addAll(row.linear, multiple);
    products.addAll(row.products, multiple);
    origin.addAll(row.origin, multiple);
  }
  return { denominator, constant, linear: linear.total(), products: products.total(), origin: origin.total() };
}

export function plus(first: Row, second: Row, multiple = 1n): Row {
  return combine([
    [first, 1n],
    [second, multiple],
  ]);
}

export const minus = (first: Row, second: Row): Row => plus(first, second, -1n);

export function times(row: Row, numerator: bigint, denominator = 1n): Row {
  const product = combine([[row, numerator]]);
  return { ...product, denominator: product.denominator * denominator };
}

export const isConstant = ({ linear, products }: Row): boolean => linear.value.length + products.value.length === 0;

/** The numerator at x, times the square of x's denominator. */
export function scaledValue({ constant, linear, products }: Row, { numerators, denominator }: ExactVector): bigint {
  let sum = constant * denominator;
  for (let k = 0; k < linear.value.length; k++) sum += linear.value[k] * numerators[linear.index[k]];
  sum *= denominator;
  for (let k = 0; k < products.value.length; k++) {
    const [first, second] = factorsOf(products.index[k]);
    sum += products.value[k] * numerators[first] * numerators[second];
  }
  return sum;
}

/** The gradient of the numerator at x, times x's denominator. */
export function scaledGradient({ linear, products }: Row, { numerators, denominator }: ExactVector): SparseIntegers {
  if (products.value.length === 0) {
    return denominator === 1n ? linear : { index: linear.index, value: linear.value.map((a) => a * denominator) };
  }
  const sum = new SparseSum().addAll(linear, denominator);
  for (let k = 0; k < products.value.length; k++) {
    const [first, second] = factorsOf(products.index[k]);
    sum.add(first, products.value[k] * numerators[second]);
    sum.add(second, products.value[k] * numerators[first]);
  }
  return sum.total();
}

/** A fraction as a double, to within a few roundings. */
export function quotient(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  return Number.isFinite(top) && Number.isFinite(bottom) ? top / bottom : toDouble({ numerator, denominator });
}

// Safe dual bounds (Neumaier and Shcherbina, 2004). For any multipliers y, c'x = y'A x + (c − A'y)'x. The rows' sides
// bound the first term, and the variables' bounds the second, so y need not be exactly dual feasible.
import type { ExactVector } from '../../exact/rational.js';
import type { Domain } from './domain.js';
import { Fixing } from './fixing.js';
import type { Lemma, Premise } from './lemmas.js';
import type { Relaxation } from './relaxation.js';

/** A combination of rows that bounds the objective over a node's domain, or shows that the domain is infeasible. */
export interface Certificate {
  /** A lower bound on the objective that is sure to hold, and Infinity for an infeasible domain. */
  readonly value: number;
  readonly premises: readonly Premise[];
  readonly bounds: readonly Lemma[];
  /** About how many products it takes to check. */
  readonly terms: number;
  multipliers(): ExactVector;
}

/** Below this size, doubles hold integers and their neighbours exactly. */
export const LARGEST_INTEGER = 2 ** 52;
/** Multipliers are rounded to this many bits of the largest, which keeps the numbers in a proof short. */
const MULTIPLIER_BITS = 50;
/** Of the amount by which a bound exceeds what is needed, this share may be given up for a shorter proof. */
const SPARE_SHARE = 0.99;

/** A bound on the error of a sum of `count` products of rounded data, whose absolute values add up to `size`. */
export function roundingError(size: number, count: number): number {
  return size * (count + 12) * Number.EPSILON;
}

/** Integers times 2^−shift, over the least power of two that they need. */
function dyadic(integers: readonly number[], shift: number): ExactVector {
  let scale = 1;
  for (; shift > 0 && integers.every((value) => value % (2 * scale) === 0); shift--) scale *= 2;
  const factor = shift < 0 ? 2 ** -shift : 1 / scale;
  return { numerators: integers.map((value) => BigInt(value * factor)), denominator: 1n << BigInt(Math.max(shift, 0)) };
}

export class SafeBounds {
  private readonly reducedCost: Float64Array;
  /** The sum of the absolute values of each reduced cost's terms. */
  private readonly size: Float64Array;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
  ) {
    this.reducedCost = new Float64Array(relaxation.floats.cost.length);
    this.size = new Float64Array(relaxation.floats.cost.length);
  }

  /** The bound that multipliers give. If it exceeds `needed`, it may be weakened toward that to cite fewer bounds. */
  ofDuals(y: Float64Array, needed: number): Certificate | undefined {
    const { cost } = this.relaxation.floats;
    this.reducedCost.set(cost);
    for (let j = 0; j < cost.length; j++) this.size[j] = Math.abs(cost[j]);
    return this.certify(y, needed);
  }

  /** The limits on integers beyond which the certificate that `ofDuals` has just given exceeds `needed`. */
  fixings(certificate: Certificate, needed: number): Fixing[] {
    const { value: bound } = certificate;
    const { lower, upper } = this.domain;
    const gap = needed - bound + roundingError(Math.abs(needed) + Math.abs(bound), 0);
    const relativeError = roundingError(1, this.relaxation.floats.matrix.rowCount);
    const changes: Fixing[] = [];
    for (const j of this.relaxation.integerColumns) {
      const rate = Math.abs(this.reducedCost[j]) - relativeError * this.size[j];
      if (!(gap >= 0 && rate * (upper[j] - lower[j]) > gap)) continue;
      const steps = Math.floor((gap / rate) * (1 + 1e-9));
      const [sense, limit] = this.reducedCost[j] > 0 ? [-1 as const, lower[j] + steps] : [1 as const, upper[j] - steps];
      if (steps < upper[j] - lower[j] && Math.abs(limit) < LARGEST_INTEGER)
        changes.push(new Fixing(j, sense, limit, steps, rate, certificate));
    }
    return changes;
  }

  /** A Farkas ray is a positive bound on the objective 0. */
  ofRay(y: Float64Array): Certificate | undefined {
    this.reducedCost.fill(0);
    this.size.fill(0);
    const certificate = this.certify(y, 0);
    return certificate && certificate.value > 0 ? { ...certificate, value: Infinity } : undefined;
  }

  private certify(y: Float64Array, needed: number): Certificate | undefined {
    const { relaxation, domain, reducedCost, size } = this;
    const { rowCount, columnCount, rowStart, column, value } = relaxation.floats.matrix;
    const { lower, upper, globalLower, globalUpper } = domain;
    let largest = 0;
    for (let row = 0; row < rowCount; row++) largest = Math.max(largest, Math.abs(y[row]));
    if (!(largest < 1e100)) return undefined;
    const shift = Math.min(MULTIPLIER_BITS - Math.ceil(Math.log2(largest)), 300);
    const scale = 2 ** shift;

    const premises: Premise[] = [];
    const integers: number[] = [];
    let [bound, total, terms] = [0, 0, columnCount];
    for (let row = 0; row < rowCount; row++) {
      const multiplier = Math.round(y[row] * scale) / scale;
      const side = (multiplier > 0 ? lower : upper)[columnCount + row];
      if (multiplier === 0 || !Number.isFinite(side)) continue;
      premises.push(domain.side(row, multiplier));
      integers.push(multiplier * scale);
      bound += multiplier * side;
      total += Math.abs(multiplier * side);
      terms += rowStart[row + 1] - rowStart[row];
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const term = multiplier * value[k];
        reducedCost[column[k]] -= term;
        size[column[k]] += Math.abs(term);
      }
    }

    const relativeError = roundingError(1, premises.length);
    /** Columns that may need a bound of this node, and the same with the sign reversed for upper bounds. */
    const local: number[] = [];
    for (let j = 0; j < columnCount; j++) {
      if (size[j] === 0) continue;
      const [cost, error] = [reducedCost[j], relativeError * size[j]];
      // The true reduced cost is within `error`. Where its sign is in doubt, both bounds count.
      let least = Infinity;
      if (!(cost + error <= 0)) {
        least = lower[j] === 0 ? 0 : cost * lower[j] - error * Math.abs(lower[j]);
        if (lower[j] !== globalLower[j]) local.push(j);
        else domain.citeGlobal(j, 1);
      }
      if (!(cost - error >= 0)) {
        least = Math.min(least, upper[j] === 0 ? 0 : cost * upper[j] - error * Math.abs(upper[j]));
        if (upper[j] !== globalUpper[j]) local.push(~j);
        else domain.citeGlobal(j, -1);
      }
      bound += least;
      total += Math.abs(least);
    }
    bound -= roundingError(total, rowCount + columnCount);
    if (!Number.isFinite(bound)) return undefined;

    const bounds: Lemma[] = [];
    let spare = SPARE_SHARE * (bound - needed);
    for (const entry of local) {
      const [j, sense] = entry < 0 ? [~entry, -1] : [entry, 1];
      const distance = sense > 0 ? lower[j] - globalLower[j] : globalUpper[j] - upper[j];
      const loss = 1.001 * distance * (Math.abs(reducedCost[j]) + relativeError * size[j]);
      if (loss < spare) {
        spare -= loss;
        bound -= loss + roundingError(Math.abs(bound), 0);
        domain.citeGlobal(j, sense);
      } else domain.cite(j, sense, bounds);
    }
    return { value: bound, premises, bounds, terms, multipliers: () => dyadic(integers, shift) };
  }
}

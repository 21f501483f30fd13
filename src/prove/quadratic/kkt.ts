// The optimality conditions of a quadratic objective over linear rows. All but complementarity are linear in (x, y),
// and each solution of those is both a feasible point and, if the objective is convex, a dual bound.
import type { ExactModel, Witness } from '../../exact/model.js';
import {
  compare,
  type ExactVector,
  multiply,
  ONE,
  type Rational,
  rational,
  subtract,
  vectorOf,
  ZERO,
} from '../../exact/rational.js';
import { functionOf, rowValue, stackRows } from '../../exact/rows.js';
import { binaryValue } from '../doubles.js';
import { type BoundedRow, gradientOf, linearModel, linearTerm, rowsOf } from './linear-models.js';

/** One bound of an inequality. At an optimum its slack is 0, or its multiplier is. */
export interface Pair {
  readonly row: number;
  /** +1 for a lower bound and −1 for an upper one, which is also the sign of its y. */
  readonly sign: 1 | -1;
  /** The variable that is the size of that y, and the row that keeps it from being negative. */
  readonly multiplier: number;
  readonly signRow: number;
}

export class KktSystem {
  readonly pairs: Pair[] = [];
  /** Its variables are x and then the multipliers. Its rows are the given ones, stationarity, and the signs. */
  private readonly linear: ExactModel;
  /** For each multiplier, the given row and the sign that it has in y. */
  private readonly places: { row: number; sign: 1 | -1 }[] = [];

  constructor(private readonly given: ExactModel) {
    const count = given.variables.length;
    const primal = rowsOf(given);
    const stationarity = gradientOf(given).map((slope): BoundedRow => ({ ...slope, lower: ZERO, upper: ZERO }));
    const signs: BoundedRow[] = [];
    const addMultiplier = (row: number, sign: 1 | -1): number => {
      const multiplier = count + this.places.push({ row, sign }) - 1;
      for (const { first, coefficient } of primal[row].terms) {
        stationarity[first].terms.push(linearTerm(multiplier, multiply(coefficient, rational(BigInt(-sign)))));
      }
      return multiplier;
    };
    primal.forEach(({ lower, upper }, row) => {
      if (lower && upper && compare(lower, upper) === 0) return void addMultiplier(row, 1);
      for (const sign of [1, -1] as const) {
        if (!(sign > 0 ? lower : upper)) continue;
        const multiplier = addMultiplier(row, sign);
        this.pairs.push({ row, sign, multiplier, signRow: primal.length + count + signs.length });
        signs.push({ constant: ZERO, terms: [linearTerm(multiplier, ONE)], lower: ZERO });
      }
    });
    this.linear = linearModel(count + this.places.length, [...primal, ...stationarity, ...signs]);
  }

  /** The linear conditions, with the objective to make the priced slacks and multipliers 0. */
  priced(slackPrices: Float64Array, multiplierPrices: Float64Array): ExactModel {
    const terms = this.pairs.flatMap(({ row, sign, multiplier }, k) => {
      const price = binaryValue(sign * slackPrices[k]);
      const slack = slackPrices[k] === 0 ? [] : functionOf(this.given.rows, row).terms;
      return [
        ...slack.map((term) => linearTerm(term.first, multiply(term.coefficient, price))),
        linearTerm(multiplier, binaryValue(multiplierPrices[k])),
      ];
    });
    return { ...this.linear, objective: stackRows([{ constant: ZERO, terms }], vectorOf) };
  }

  /** For each row of the linear conditions, +1 or −1 if an active set holds it at its lower or upper bound, else 0. */
  tightRows(active: readonly boolean[]): Float64Array {
    const tight = new Float64Array(this.linear.lower.length).fill(1);
    for (const { row, signRow } of this.pairs) tight[row] = tight[signRow] = 0;
    this.pairs.forEach(({ row, sign, signRow }, k) => (active[k] ? (tight[row] = sign) : (tight[signRow] = 1)));
    return tight;
  }

  slack({ row, sign }: Pair, solution: ExactVector): Rational {
    const value = rowValue(this.given.rows, row, solution);
    return sign > 0
      ? subtract(value, this.given.lower[row] as Rational)
      : subtract(this.given.upper[row] as Rational, value);
  }

  isComplementary(solution: ExactVector): boolean {
    return this.pairs.every(
      (pair) => solution.numerators[pair.multiplier] === 0n || this.slack(pair, solution).numerator === 0n,
    );
  }

  witnesses({ numerators, denominator }: ExactVector): [primal: Witness, dual: Witness] {
    const count = this.given.variables.length;
    const x = { numerators: numerators.slice(0, count), denominator };
    const y = this.given.lower.map(() => 0n);
    this.places.forEach(({ row, sign }, k) => (y[row] += BigInt(sign) * numerators[count + k]));
    return [
      { claim: 'primal_feasible', x },
      { claim: 'dual_feasible', x, y: { numerators: y, denominator } },
    ];
  }
}

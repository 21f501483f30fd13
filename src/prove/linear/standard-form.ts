// From a linear model to a program in integers, and from the program's vectors back to the model's.
import { abs, gcd, lcm } from '../../exact/integers.js';
import type { ExactModel } from '../../exact/model.js';
import { compare, type ExactVector, negate, type Rational, rational } from '../../exact/rational.js';
import { submatrix, zeros } from '../solve/integer-matrix.js';
import type { LinearProgram } from './program.js';

/** A bound on one of the program's variables, and the model's row that states it. */
interface Bound {
  readonly value: Rational;
  readonly row: number;
  /** The variable's terms, times this, are the row's. */
  readonly factor: 1n | -1n;
}

export class StandardForm {
  readonly program: LinearProgram;
  /** The model's row for each row of the program. */
  readonly rows: number[] = [];
  private readonly lower: (Bound | undefined)[];
  private readonly upper: (Bound | undefined)[];
  /** The program's x is this times the model's, which makes every bound an integer. */
  private readonly unit: bigint;

  constructor(private readonly model: ExactModel) {
    const columnCount = model.variables.length;
    const { denominator, linear } = model.rows;
    this.lower = new Array<Bound | undefined>(columnCount).fill(undefined);
    this.upper = this.lower.slice();
    for (let row = 0; row < denominator.length; row++) {
      if ((!model.lower[row] && !model.upper[row]) || this.takeAsColumnBounds(row)) continue;
      this.rows.push(row);
      this.lower.push(this.bound(row, model.lower[row], 1n));
      this.upper.push(this.bound(row, model.upper[row], 1n));
    }

    const denominators = new Set([...this.lower, ...this.upper].map((bound) => bound?.value.denominator ?? 1n));
    const unit = (this.unit = [...denominators].reduce(lcm, 1n));
    const integer = (bound?: Bound): bigint | undefined =>
      bound && bound.value.numerator * (unit / bound.value.denominator);
    const cost = zeros(columnCount);
    const objective = model.objective.linear;
    objective.value.forEach((value, k) => (cost[objective.column[k]] = model.sense === 'max' ? -value : value));
    this.program = {
      matrix: submatrix({ ...linear, rowCount: denominator.length, columnCount }, this.rows, [...cost.keys()]),
      cost,
      lower: this.lower.map(integer),
      upper: this.upper.map(integer),
      unit: [...cost.map(() => unit), ...this.rows.map((row) => unit * denominator[row])],
      costUnit: unit * model.objective.denominator[0],
    };
  }

  /** The model's x, from the values of the program's variables. */
  point({ numerators, denominator }: ExactVector): ExactVector {
    return shortened(numerators.slice(0, this.model.variables.length), denominator, this.unit);
  }

  /** The model's y, from the reduced costs of the program's variables. Each goes to the bound that its sign needs. */
  multipliers({ numerators, denominator }: ExactVector): ExactVector {
    const { rows, objective, variables } = this.model;
    const y = zeros(rows.denominator.length);
    numerators.forEach((cost, variable) => {
      if (cost === 0n) return;
      const { row, factor } = (cost > 0n ? this.lower : this.upper)[variable] as Bound;
      y[row] = cost * (variable < variables.length ? factor : rows.denominator[row]);
    });
    return shortened(y, denominator, objective.denominator[0]);
  }

  /** The program's `cost'x` where the model's objective has this value. */
  programValue({ numerator, denominator }: Rational): Rational {
    const { sense, objective } = this.model;
    const linear = numerator * objective.denominator[0] - objective.constant[0] * denominator;
    return rational((sense === 'max' ? -linear : linear) * this.unit, denominator);
  }

  /** A reduced cost for each of the program's variables, in the model's units, from the model's y. */
  reducedCosts(y: Float64Array): Float64Array {
    const part = (bound?: Bound): number => (bound ? y[bound.row] * Number(bound.factor) : 0);
    return Float64Array.from(this.lower, (lower, k) => Math.max(part(lower), 0) + Math.min(part(this.upper[k]), 0));
  }

  /** Lets a row `±x + b` tighten the bounds of x. One that would cross them stays a row, for the simplex to find. */
  private takeAsColumnBounds(row: number): boolean {
    const { denominator, linear } = this.model.rows;
    const at = linear.rowStart[row];
    if (linear.rowStart[row + 1] !== at + 1 || abs(linear.value[at]) !== denominator[row]) return false;
    const column = linear.column[at];
    const sides = [this.model.lower[row], this.model.upper[row]].map((side) => this.bound(row, side, linear.value[at]));
    const [lower, upper] = linear.value[at] > 0n ? sides : sides.reverse();
    const below = (a?: Bound, b?: Bound): boolean => !!a && !!b && compare(a.value, b.value) < 0;
    if (below(upper, this.lower[column]) || below(this.upper[column], lower)) return false;
    if (!this.lower[column] || below(this.lower[column], lower)) this.lower[column] = lower;
    if (!this.upper[column] || below(upper, this.upper[column])) this.upper[column] = upper;
    return true;
  }

  /** What one side of a row says of v, where the row's integer terms are `coefficient · v`. */
  private bound(row: number, side: Rational | undefined, coefficient: bigint): Bound | undefined {
    if (!side) return undefined;
    const { denominator, constant } = this.model.rows;
    const numerator = side.numerator * denominator[row] - constant[row] * side.denominator;
    const below = side.denominator * abs(coefficient);
    const value = numerator % below === 0n ? rational(numerator / below) : rational(numerator, below);
    return coefficient > 0n ? { value, row, factor: 1n } : { value: negate(value), row, factor: -1n };
  }
}

/** The numerators over `denominator · factor`, without the part of the short `factor` that all of them share. */
function shortened(numerators: readonly bigint[], denominator: bigint, factor: bigint): ExactVector {
  let shared = factor;
  for (let k = 0; k < numerators.length && shared > 1n; k++) shared = gcd(numerators[k], shared);
  return {
    numerators: shared === 1n ? numerators : numerators.map((numerator) => numerator / shared),
    denominator: denominator * (factor / shared),
  };
}

import type { ExactVector, Rational } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';
import type { IntegerMatrix } from '../solve/integer-matrix.js';

/**
 * Minimize `cost'x` subject to `lower ≤ (x, A x) ≤ upper`, with all data in integers. With n columns, variable `n + i`
 * is the value of row i. No variable's bounds are crossed.
 */
export interface LinearProgram {
  readonly matrix: IntegerMatrix;
  /** One per column. */
  readonly cost: readonly bigint[];
  /** One per variable, and `undefined` for no bound. */
  readonly lower: readonly (bigint | undefined)[];
  readonly upper: readonly (bigint | undefined)[];
  /** What stands for the model's 1 in each variable, and in the objective. Only approximations need these. */
  readonly unit: readonly bigint[];
  readonly costUnit: bigint;
}

export function isFixed({ lower, upper }: LinearProgram, variable: number): boolean {
  return lower[variable] !== undefined && lower[variable] === upper[variable];
}

/** The program with a further row, without bounds, for each of these forms with integer coefficients. */
export function withRows(program: LinearProgram, forms: readonly LinearForm[]): LinearProgram {
  if (forms.length === 0) return program;
  const { matrix, lower, upper, unit } = program;
  let end = matrix.column.length;
  const none = forms.map(() => undefined);
  return {
    ...program,
    matrix: {
      ...matrix,
      rowCount: matrix.rowCount + forms.length,
      rowStart: Int32Array.from([...matrix.rowStart, ...forms.map(({ columns }) => (end += columns.length))]),
      column: Int32Array.from([...matrix.column, ...forms.flatMap(({ columns }) => Array.from(columns))]),
      value: [...matrix.value, ...forms.flatMap(({ numerators }) => numerators)],
    },
    lower: [...lower, ...none],
    upper: [...upper, ...none],
    // Every column has the same unit.
    unit: [...unit, ...forms.map(() => unit[0])],
  };
}

/** The bound on `cost'x` that reduced costs give, unless the sign of one calls for a bound that its variable lacks. */
export function dualValue({ lower, upper }: LinearProgram, costs: ExactVector): Rational | undefined {
  let numerator = 0n;
  for (const [k, cost] of costs.numerators.entries()) {
    const bound = cost === 0n ? 0n : (cost > 0n ? lower : upper)[k];
    if (bound === undefined) return undefined;
    if (bound !== 0n) numerator += cost * bound;
  }
  return { numerator, denominator: costs.denominator };
}

/** A cost on every variable, as the same function of the columns alone. */
export function columnCost({ matrix }: LinearProgram, cost: readonly bigint[]): bigint[] {
  const { columnCount, rowCount, rowStart, column, value } = matrix;
  const folded = cost.slice(0, columnCount);
  for (let row = 0; row < rowCount; row++) {
    if (cost[columnCount + row] === 0n) continue;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) folded[column[k]] += cost[columnCount + row] * value[k];
  }
  return folded;
}

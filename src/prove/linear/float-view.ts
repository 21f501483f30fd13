// An exact program as the floating-point solver sees it: in the model's own units, unless those are extreme.
import type { SparseMatrix } from '../../linalg/sparse.js';
import type { FloatProgram } from '../../solver/model.js';
import { log2, scaledQuotient } from './magnitude.js';
import type { LinearProgram } from './program.js';

/** Numbers between 2 to the minus and the plus of this are left to the solver's own scaling. */
const ORDINARY_BITS = 24;
const SCALING_PASSES = 8;
/** No number that the solver gets is larger. */
const HUGE = 1e30;

const limited = (value: number): number => Math.min(Math.max(value, -HUGE), HUGE);

export class FloatView {
  readonly whole: FloatProgram;
  /** Each variable is seen at 2 to this power times its value in the model. */
  private shift: Float64Array;
  /** The same for the objective. */
  private costShift = 0;

  constructor(readonly program: LinearProgram) {
    const { cost, lower, upper } = program;
    this.shift = new Float64Array(lower.length);
    let matrix = this.scaledMatrix();
    if (matrix.value.some((entry) => Math.abs(entry) > 2 ** ORDINARY_BITS || Math.abs(entry) < 2 ** -ORDINARY_BITS)) {
      this.shift = balancingShifts(program);
      matrix = this.scaledMatrix();
    }
    const boundBits = [lower, upper].flatMap((side) =>
      side.flatMap((bound, k) => (bound ? this.valueBits(k, bound) : [])),
    );
    const valueShift = shiftFor(boundBits);
    this.shift = this.shift.map((shift) => shift + valueShift);
    this.costShift = shiftFor(cost.flatMap((entry, k) => (entry ? this.costBits(k, entry) : [])));

    const side = (bounds: LinearProgram['lower'], none: number): Float64Array =>
      Float64Array.from(bounds, (bound, k) => (bound === undefined ? none : this.value(k, bound)));
    this.whole = {
      matrix,
      cost: Float64Array.from(cost, (entry, k) => this.cost(k, entry)),
      lower: side(lower, -Infinity),
      upper: side(upper, Infinity),
    };
  }

  /** An exact value of a variable as the solver sees it, times `2^zoom`. */
  value(variable: number, numerator: bigint, denominator = 1n, zoom = 0): number {
    return limited(scaledQuotient(numerator, denominator * this.program.unit[variable], this.shift[variable] + zoom));
  }

  /** An exact cost of a variable as the solver sees it, times `2^zoom`. */
  cost(variable: number, numerator: bigint, denominator = 1n, zoom = 0): number {
    const { unit, costUnit } = this.program;
    const exponent = zoom + this.costShift - this.shift[variable];
    return limited(scaledQuotient(numerator * unit[variable], denominator * costUnit, exponent));
  }

  /** log₂ of the size of `value`, which itself may underflow. */
  valueBits(variable: number, numerator: bigint, denominator = 1n): number {
    return log2(numerator) - log2(denominator * this.program.unit[variable]) + this.shift[variable];
  }

  costBits(variable: number, numerator: bigint, denominator = 1n): number {
    const { unit, costUnit } = this.program;
    return log2(numerator * unit[variable]) - log2(denominator * costUnit) + this.costShift - this.shift[variable];
  }

  /** A value in the model's units as the solver sees it. */
  scaledValue(variable: number, value: number): number {
    return value * 2 ** this.shift[variable];
  }

  scaledCost(variable: number, cost: number): number {
    return cost * 2 ** (this.costShift - this.shift[variable]);
  }

  private scaledMatrix(): SparseMatrix {
    const { matrix, unit } = this.program;
    const { rowCount, columnCount, rowStart, column } = matrix;
    const value = new Float64Array(column.length);
    for (let row = 0, i = columnCount; row < rowCount; row++, i++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const j = column[k];
        value[k] = limited(scaledQuotient(matrix.value[k] * unit[j], unit[i], this.shift[i] - this.shift[j]));
      }
    }
    return { ...matrix, value };
  }
}

/** The power of two that brings the median of these sizes to 1, or 0 if it is ordinary. */
function shiftFor(bits: number[]): number {
  const median = Float64Array.from(bits).sort()[bits.length >> 1] ?? 0;
  return Math.abs(median) > ORDINARY_BITS ? -Math.round(median) : 0;
}

/** Shifts that bring the geometric mean of each row's and each column's entries near 1. */
function balancingShifts({ matrix, unit }: LinearProgram): Float64Array {
  const { rowCount, columnCount, rowStart, column, value } = matrix;
  const unitBits = unit.map(log2);
  const bits = value.map(log2);
  const shift = new Float64Array(unit.length);
  for (let pass = 0; pass < 2 * SCALING_PASSES; pass++) {
    const sum = new Float64Array(unit.length);
    const count = new Float64Array(unit.length);
    for (let row = 0, i = columnCount; row < rowCount; row++, i++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const j = column[k];
        const size = bits[k] + unitBits[j] - unitBits[i] + shift[i] - shift[j];
        sum[pass % 2 ? j : i] += pass % 2 ? size : -size;
        count[pass % 2 ? j : i]++;
      }
    }
    count.forEach((entries, k) => (shift[k] += entries && sum[k] / entries));
  }
  return shift.map(Math.round);
}

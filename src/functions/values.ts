import { floats } from '../base/arrays.js';
import { Context } from '../base/context.js';
import { ExactSum } from '../linalg/exact-sum.js';
import { halfQuadraticForm } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import { degreeOf } from './degree.js';
import { forEachDerivative } from './derivatives.js';
import { ExpressionPoint } from './expression/point.js';
import {
  assertTangents,
  constantOf,
  forEachLinearTerm,
  forEachQuadraticTerm,
  hasExpression,
  hasQuadraticTerms,
  type LocalModel,
  objectiveRow,
  quadraticTerms,
} from './terms.js';

/** The relative accuracy to which a value is computed, where it is reported or used in a scale. */
export const VALUE_ACCURACY = 1e-9;

/** Products with coefficients below this may underflow and still matter, so such a function is evaluated times `LIFT`. */
export const TINY = 1e-150;
export const LIFT = 2 ** 500;

/** A row's `½x'Qx`, times a power of two. */
export function exactQuadraticPart(model: Model, x: Float64Array, row: number, factor = 1): ExactSum {
  const sum = new ExactSum();
  if (!hasQuadraticTerms(model, row)) return sum;
  const { first, second, value, start, end } = quadraticTerms(model, row);
  for (let k = start; k < end; k++)
    sum.addTripleProduct((first[k] === second[k] ? factor / 2 : factor) * value[k], x[first[k]], x[second[k]]);
  return sum;
}

/** Adds a row's `a'x`, times a power of two. For a tangent it adds the true value less b, which differs only by rounding. */
export function addLinearPart(sum: ExactSum, model: LocalModel, x: Float64Array, row: number, factor = 1): ExactSum {
  const { written = model, point } = model.tangency ?? {};
  const { rowCount, rowStart, column, value } = written.matrix;
  const { linear } = written.objective;
  if (row < rowCount)
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sum.addProduct(factor * value[k], x[column[k]]);
  else for (let j = 0; j < x.length; j++) if (linear[j] !== 0 && x[j] !== 0) sum.addProduct(factor * linear[j], x[j]);
  if (!point || !hasExpression(model, row)) return sum;
  for (const term of [point.valueOf(row), point.lowPartOf(row), constantOf(written, row), -constantOf(model, row)])
    sum.add(factor * term);
  return sum;
}

/** The objective of a model as it was read, at x. */
export function objectiveValue(model: Model, x: Float64Array, context = new Context()): number {
  const row = objectiveRow(model);
  const expression = model.expressions ? new ExpressionPoint(model.expressions, x, context).valueOf(row) : 0;
  return addLinearPart(exactQuadraticPart(model, x, row), model, x, row)
    .add(constantOf(model, row))
    .valueWith(expression);
}

/** `f(x) − J(x) x − b`, by which a function's tangent at x is raised above its constant. For a quadratic it is `−½x'Qx`. */
export function tangentShift(model: LocalModel, x: Float64Array, row: number): ExactSum {
  return exactQuadraticPart(model, x, row, -1).add(model.tangency?.remainder[row] ?? 0);
}

/** Every row's value at one x, in plain doubles beside a bound on the error, and exactly on request. */
export class FunctionValues {
  readonly x: Float64Array;
  /** f(x), or for a direction A x, one entry per row. NaN after an overflow. */
  readonly values: Float64Array;
  /** For each row, the sum of the magnitudes of its terms in x. */
  private readonly magnitudes: Float64Array;
  private readonly model: LocalModel;
  /** The terms to evaluate: those beside the expressions, and not the tangents. */
  private readonly written: Model;
  private readonly expressions?: ExpressionPoint;
  private readonly hasConstants: boolean;

  constructor(model: LocalModel, x: Float64Array, kind: 'point' | 'direction') {
    this.x = x;
    this.model = model;
    this.written = model.tangency?.written ?? model;
    this.expressions = model.tangency?.point;
    assertTangents(model);
    this.hasConstants = kind === 'point';
    this.values = floats(model.constant.length);
    this.magnitudes = floats(model.constant.length);
    this.evaluateAffineParts();
    if (model.quadratic.value.length > 0) this.addQuadraticParts();
    if (this.expressions) this.addExpressions(this.expressions);
  }

  private evaluateAffineParts(): void {
    const { x, values, magnitudes, hasConstants } = this;
    const { constant, matrix } = this.written;
    const { rowStart, column, value } = matrix;
    for (let row = 0, k = 0; row < values.length; row++) {
      let sum = 0;
      let magnitude = 0;
      for (const end = rowStart[row + 1]; k < end; k++) {
        const term = value[k] * x[column[k]];
        sum += term;
        magnitude += Math.abs(term);
      }
      if (hasConstants) sum += constant[row];
      values[row] = Number.isFinite(sum) ? sum : NaN;
      magnitudes[row] = magnitude;
    }
  }

  private addQuadraticParts(): void {
    const { x, values, magnitudes } = this;
    const { rowStart, first, second, value } = this.model.quadratic;
    for (let row = 0, k = 0; row < values.length; row++) {
      const sum = values[row] + this.quadraticPart(row);
      values[row] = Number.isFinite(sum) ? sum : NaN;
      for (; k < rowStart[row + 1]; k++) magnitudes[row] += Math.abs(value[k] * x[first[k]] * x[second[k]]);
    }
  }

  private addExpressions(expressions: ExpressionPoint): void {
    const { values, magnitudes } = this;
    for (let row = 0; row < values.length; row++) {
      values[row] += expressions.valueOf(row);
      magnitudes[row] += Math.abs(expressions.valueOf(row));
    }
  }

  /** How far even the "exact" values of rows `start` up to `end` may be off, which is 0 except for expressions. */
  uncertainty(start: number, end = start + 1): number {
    let largest = 0;
    for (let row = start; this.expressions && row < end; row++)
      largest = Math.max(largest, this.expressions.errorOf(row));
    return largest;
  }

  /** How far `values[row]` may be off: a sum of n products is within about n half-units of its terms' magnitudes. */
  error(row: number): number {
    const { matrix, quadratic, constant } = this.written;
    const start = matrix.rowStart[row];
    const affine = matrix.rowStart[row + 1] - start;
    const products = quadratic.rowStart[row + 1] - quadratic.rowStart[row];
    const isPolynomial = !this.expressions || !hasExpression(this.model, row);
    if (isPolynomial && products === 0) {
      if (affine === 0 || (affine === 1 && constant[row] === 0 && Math.abs(matrix.value[start]) === 1)) return 0;
    }
    const size = this.magnitudes[row] + (this.hasConstants ? Math.abs(constant[row]) : 0);
    return (affine + products + 4) * (Number.EPSILON / 2) * size + (isPolynomial ? 0 : this.uncertainty(row));
  }

  /** f(x) times `factor`, a power of two that can keep a tiny row's products from underflowing. */
  exactValue(row: number, factor = 1): ExactSum {
    const { model, x } = this;
    const sum = addLinearPart(exactQuadraticPart(model, x, row, factor), model, x, row, factor);
    return this.hasConstants ? sum.add(factor * constantOf(model, row)) : sum;
  }

  /** `factor · (f(x) − side)`, to its last digit. */
  exactOffset(row: number, side: number, factor = 1): number {
    if (factor === 1 && this.error(row) === 0) return this.values[row] - side;
    return this.exactValue(row, factor)
      .add(-factor * side)
      .value();
  }

  /** `f(x) − side`, accurate beside `floor` or its own size, whichever is larger. */
  offset(row: number, side: number, floor: number): number {
    const plain = this.values[row] - side;
    return this.error(row) <= VALUE_ACCURACY * Math.max(floor, Math.abs(plain)) ? plain : this.exactOffset(row, side);
  }

  /** How far f(x) is below `lower` (negative) or above `upper` (positive), to its last digit. */
  exactExcess(row: number, lower: number, upper: number, factor = 1): number {
    const below = lower === -Infinity ? 0 : Math.min(0, this.exactOffset(row, lower, factor));
    return below !== 0 || upper === Infinity ? below : Math.max(0, this.exactOffset(row, upper, factor));
  }

  /** `Σ |J_j x_j|` over a row, omitting the variables whose entry in `leftOut` is not 0. */
  termSize(row: number, leftOut?: Uint8Array): number {
    if (degreeOf(this.model, row) > 1) return this.nonlinearTermSize(row, leftOut);
    return leftOut ? this.affineTermSize(row, leftOut) : this.magnitudes[row];
  }

  /** A closure would cost every row an allocation if it were in `termSize` itself. */
  private nonlinearTermSize(row: number, leftOut?: Uint8Array): number {
    const { x, model } = this;
    let size = 0;
    forEachDerivative(model, x, row, (j, derivative) => (size += leftOut?.[j] ? 0 : Math.abs(derivative * x[j])));
    return size;
  }

  private affineTermSize(row: number, leftOut: Uint8Array): number {
    const { x } = this;
    const { rowStart, column, value } = this.model.matrix;
    let size = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (!leftOut[column[k]]) size += Math.abs(value[k] * x[column[k]]);
    }
    return size;
  }

  /** b, plus the row's terms that hold only settled variables, less `side`. */
  settledOffset(row: number, side: number, isSettled: (variable: number) => boolean): number {
    const { model, x } = this;
    const sum = new ExactSum().add(model.constant[row]).add(-side);
    forEachLinearTerm(model, row, (j, entry) => isSettled(j) && sum.addProduct(entry, x[j]));
    forEachQuadraticTerm(model, row, (i, j, entry) => {
      if (isSettled(i) && isSettled(j)) sum.addTripleProduct(i === j ? entry / 2 : entry, x[i], x[j]);
    });
    return sum.value();
  }

  /** Whether rows `start` up to `end` hold a variable that has another value at `other`. */
  differsFrom(other: FunctionValues, start: number, end: number): boolean {
    let differs = false;
    const compare = (j: number): boolean => (differs ||= this.x[j] !== other.x[j]);
    for (let row = start; row < end; row++) {
      differs ||= hasExpression(this.model, row);
      forEachLinearTerm(this.model, row, compare);
      forEachQuadraticTerm(this.model, row, (i, j) => compare(i) || compare(j));
    }
    return differs;
  }

  /** `½x'Qx` in plain doubles. */
  quadraticPart(row: number): number {
    const { quadratic } = this.model;
    return halfQuadraticForm(quadratic, quadratic.rowStart[row], quadratic.rowStart[row + 1], this.x);
  }
}

/** A row's `a'x` in plain doubles, and the sum of its terms' magnitudes. */
export function linearValue(model: Model, x: Float64Array, row: number): [value: number, size: number] {
  let [sum, size] = [0, 0];
  forEachLinearTerm(model, row, (j, entry) => {
    sum += entry * x[j];
    size += Math.abs(entry * x[j]);
  });
  return [sum, size];
}

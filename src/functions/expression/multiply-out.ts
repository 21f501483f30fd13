import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { add, compare, fractionText, multiply, type Rational, rational, toDouble, ZERO } from '../../exact/rational.js';
import { binaryValue, decimalValue, valueOfDecimal } from '../../model/exact-values.js';
import type { Model } from '../../model/model.js';
import { CONSTANT, type Expressions, NO_NODE } from '../../model/tape.js';
import { rowPhrase } from '../degree.js';
import { ExpressionPoint } from './point.js';
import { NO_FACTOR, NotMultipliedOut, Polynomials } from './polynomials.js';

const BYTES_PER_TERM = 256;
const [HALF, TWO] = [rational(1n, 2n), rational(2n)];

/** One of a Model's arrays of numbers, with the variables of each entry and the exact values that its doubles do not hold. */
class Column {
  readonly first: number[] = [];
  readonly second: number[] = [];
  readonly value: number[] = [];
  readonly exact = new Map<number, string>();
  readonly rowStart = [0];

  push(i: number, j: number, value: number, exact: string | undefined): void {
    if (exact !== undefined) this.exact.set(this.value.length, exact);
    this.first.push(i);
    this.second.push(j);
    this.value.push(value);
  }

  arrays(): { rowStart: Int32Array; first: Int32Array; second: Int32Array; value: Float64Array } {
    const [rowStart, first, second] = [this.rowStart, this.first, this.second].map((list) => Int32Array.from(list));
    return { rowStart, first, second, value: Float64Array.from(this.value) };
  }
}

type Visit = (i: number, j: number, value: number, exact: string | undefined) => void;

/** Visits a row's constant, its coefficients and the entries of its Q. */
function forEachNumber({ matrix, quadratic, objective, constant, exact }: Model, row: number, visit: Visit): void {
  if (row === matrix.rowCount) {
    const { first, second, value } = objective.quadratic;
    visit(NO_FACTOR, NO_FACTOR, objective.constant, exact?.objectiveConstant);
    objective.linear.forEach((entry, j) => entry !== 0 && visit(NO_FACTOR, j, entry, exact?.objectiveLinear.get(j)));
    value.forEach((entry, k) => visit(first[k], second[k], entry, exact?.objectiveQuadratic.get(k)));
    return;
  }
  visit(NO_FACTOR, NO_FACTOR, constant[row], exact?.constant.get(row));
  for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++)
    visit(NO_FACTOR, matrix.column[k], matrix.value[k], exact?.matrix.get(k));
  for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++)
    visit(quadratic.first[k], quadratic.second[k], quadratic.value[k], exact?.quadratic.get(k));
}

/** Outside a proof, a constant such as `sqrt(2)` stands for its double. */
function evaluateConstants(tape: Expressions, context: Context): (node: number) => Rational | undefined {
  let point: ExpressionPoint | undefined;
  return (node) => {
    point ??= new ExpressionPoint(tape, new Float64Array(tape.variableCount), context);
    return point.error[node] <= 1e-14 * Math.abs(point.value[node]) ? decimalValue(point.value[node]) : undefined;
  };
}

/**
 * The same model with no expressions, or a refusal that names the first one that is no polynomial of degree 2 or less.
 * Each coefficient is worked out exactly and rounded once. If the context reads for a proof, `Model.exact` keeps the fractions.
 * `need` opens the refusal: "A proof needs".
 */
export function multiplyOut(model: Model, need: string, context: Context): Model {
  const { expressions: tape, ...rest } = model;
  if (!tape) return model;
  const { rowCount, columnCount } = model.matrix;
  const plainValue = context.exact?.numbers === 'binary' ? binaryValue : decimalValue;
  const exactly = (value: number, text = model.exact?.written?.decimalOf(value)): Rational =>
    text === undefined ? plainValue(value) : valueOfDecimal(text);
  const evaluated = context.exact ? undefined : evaluateConstants(tape, context);
  const constantAt = (node: number): Rational | undefined =>
    tape.operator[node] === CONSTANT ? exactly(tape.constant[node]) : evaluated?.(node);
  const polynomials = new Polynomials(tape, constantAt, context);

  const expandRow = (row: number, visit: Visit): void => {
    // A term's key orders it as the Model does: the constant, then the variables, then the products.
    const sums = new Map<number, Rational>([[0, ZERO]]);
    const addTerm = (i: number, j: number, coefficient: Rational): void => {
      const key = (i + 1) * (columnCount + 1) + j + 1;
      const known = sums.get(key);
      sums.set(key, known ? add(known, coefficient) : coefficient);
      if (!known) context.reserve(BYTES_PER_TERM, 'Multiplying out the model', { pointer: '/model' });
    };
    const isSquare = (i: number, j: number): boolean => i === j && i !== NO_FACTOR;
    forEachNumber(model, row, (i, j, value, text) =>
      addTerm(i, j, isSquare(i, j) ? multiply(HALF, exactly(value, text)) : exactly(value, text)),
    );
    polynomials.expand(tape.root[row], addTerm);
    for (const [key, sum] of [...sums].sort(([a], [b]) => a - b)) {
      const [i, j] = [Math.floor(key / (columnCount + 1)) - 1, (key % (columnCount + 1)) - 1];
      if (key > 0 && sum.numerator === 0n) continue;
      const entry = isSquare(i, j) ? multiply(TWO, sum) : sum;
      const value = toDouble(entry);
      if (!Number.isFinite(value) || (value === 0 && entry.numerator !== 0n))
        throw new NotMultipliedOut('one of its coefficients is out of the range of a double');
      visit(i, j, value, context.exact && compare(entry, exactly(value)) !== 0 ? fractionText(entry) : undefined);
    }
  };

  const [constants, affine, quadratic, costs, curvature] = Array.from({ length: 5 }, () => new Column());
  for (let row = 0; row <= rowCount; row++) {
    const [linear, products] = row < rowCount ? [affine, quadratic] : [costs, curvature];
    const visit: Visit = (i, j, value, text) =>
      (j === NO_FACTOR ? constants : i === NO_FACTOR ? linear : products).push(i, j, value, text);
    try {
      if (tape.root[row] === NO_NODE) forEachNumber(model, row, visit);
      else expandRow(row, visit);
    } catch (error) {
      if (!(error instanceof NotMultipliedOut)) throw error;
      const detail = `${need} polynomials of degree 2 or less, and the expression in ${rowPhrase(model, row)} cannot be multiplied out into one: ${error.message}.`;
      throw new Problem('unsupported', detail, { pointer: '/model' });
    }
    for (const column of [linear, products]) column.rowStart.push(column.value.length);
  }
  context.checkLimit(
    'nonzeros',
    affine.value.length + quadratic.value.length + curvature.value.length - rowCount,
    'The model',
  );

  const { rowStart, second: column, value } = affine.arrays();
  const linear = new Float64Array(columnCount);
  costs.second.forEach((j, k) => (linear[j] = costs.value[k]));
  const objectiveConstant = constants.exact.get(rowCount);
  constants.exact.delete(rowCount);
  const exact = context.exact && {
    lower: new Map(),
    upper: new Map(),
    ...model.exact,
    matrix: affine.exact,
    quadratic: quadratic.exact,
    constant: constants.exact,
    objectiveLinear: new Map(Array.from(costs.exact, ([k, text]) => [costs.second[k], text])),
    objectiveQuadratic: curvature.exact,
    objectiveConstant,
  };
  return {
    ...rest,
    matrix: { rowCount, columnCount, rowStart, column, value },
    quadratic: quadratic.arrays(),
    constant: Float64Array.from(constants.value.slice(0, rowCount)),
    objective: { constant: constants.value[rowCount], linear, quadratic: curvature.arrays() },
    exact,
  };
}

// To first order, an expression is its tangent at x: its a is J(x), and its b is f(x) − J(x) x. A model in which each
// expression is replaced so lets all first-order code treat it like any affine row, while `Tangency` keeps what else is known.
import { copyFloats, flags, floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { ExactSum, sumError } from '../linalg/exact-sum.js';
import type { Model } from '../model/model.js';
import { type Expressions, NO_NODE } from '../model/tape.js';
import { hasUnderflow, jacobianOf } from './expression/gradients.js';
import { HessianList, hessianProduct } from './expression/hessians.js';
import { ExpressionPoint } from './expression/point.js';
import { forEachLinearTerm, type LocalModel, objectiveRow } from './terms.js';

/** In `Tangency.steepness`: a slope that is not finite was read as 0, for a fixed variable or for one that can move. */
const STEEP_IN_FIXED = 1;
export const STEEP = 2;

export class Tangency {
  readonly point: ExpressionPoint;
  /** By row: the rounding error in the tangent's b. */
  readonly remainder: Float64Array;
  readonly steepness: Uint8Array;
  readonly isFixed: (variable: number) => boolean;
  private hessians?: HessianList;
  private readonly curvatures: Float64Array;
  private readonly underflows = new Map<number, boolean>();
  private trial?: { readonly x: Float64Array; readonly point: ExpressionPoint };
  private costs?: Float64Array;

  constructor(
    /** The terms that the tangents replaced. */
    readonly written: Model,
    expressions: Expressions,
    readonly x: Float64Array,
    context: Context,
    isFixed: Tangency['isFixed'],
  ) {
    this.isFixed = isFixed;
    this.point = new ExpressionPoint(expressions, x, context, isFixed);
    this.remainder = floats(expressions.root.length);
    this.steepness = flags(expressions.root.length);
    this.curvatures = floats(expressions.root.length).fill(-1);
  }

  /** The largest second derivative of a row's expression at x. On a dense Hessian, the search stops at 1. */
  largestSecondDerivative(row: number): number {
    if (this.curvatures[row] < 0) {
      const largest = (this.hessians ??= new HessianList(this.point)).largestInRow(row, 1);
      this.curvatures[row] = Number.isNaN(largest) ? Infinity : largest;
    }
    return this.curvatures[row];
  }

  /** Whether a row whose slopes are all 0 has no second derivative either, and may owe that to an underflow. */
  isFlatByUnderflow(row: number): boolean {
    if (this.point.tape.root[row] === NO_NODE || this.largestSecondDerivative(row) !== 0) return false;
    if (!this.underflows.has(row)) this.underflows.set(row, hasUnderflow(this.point, row));
    return this.underflows.get(row) === true;
  }

  /** `∇f0(x) − ∇²f0(x) x`, which is a0 for a quadratic objective. An entry that is not finite is 0. */
  linearCosts(gradient: Float64Array): Float64Array {
    if (this.costs) return this.costs;
    const weights = floats(this.remainder.length).fill(1, -1);
    const product = hessianProduct(this.point, weights, this.x);
    return (this.costs = gradient.map((slope, j) => (Number.isFinite(product[j]) ? slope - product[j] : 0)));
  }

  /**
   * Takes the shortest step along which a row's tangent changes by `change`, and tells by how much the row's true change
   * misses that, beyond rounding. Fixed variables stay where they are, unless no other has a slope.
   */
  missOfStep(model: LocalModel, row: number, change: number): number {
    const { x, point, written } = this;
    const slopes: [variable: number, slope: number][] = [];
    forEachLinearTerm(model, row, (...term) => slopes.push(term));
    const movable = slopes.filter(([j]) => !this.isFixed(j));
    const moved = movable.length > 0 ? movable : slopes;
    const largest = moved.reduce((most, [, slope]) => Math.max(most, Math.abs(slope)), 0);
    const length = moved.reduce((sum, [, slope]) => sum + (slope / largest) ** 2, 0);
    const trial = (this.trial ??= { x: copyFloats(x), point: new ExpressionPoint(point.tape, x, point.context) });
    let rounding = 0;
    for (const [j, slope] of moved) {
      trial.x[j] += (change / largest) * (slope / largest / length);
      rounding += Number.EPSILON * Math.abs(slope * x[j]);
    }
    trial.point.moveRow(row, trial.x);
    let found = trial.point.valueOf(row) - point.valueOf(row) + (trial.point.lowPartOf(row) - point.lowPartOf(row));
    forEachLinearTerm(written, row, (j, entry) => (found += entry * (trial.x[j] - x[j])));
    for (const [j] of moved) trial.x[j] = x[j];
    return Math.abs(found - change) - rounding - point.errorOf(row) - trial.point.errorOf(row);
  }
}

/** The model with its expressions back in place of their tangents. Its bounds and its sense stay as they are now. */
function withExpressions(model: LocalModel): LocalModel {
  if (!model.tangency) return model;
  const { matrix, constant, objective, expressions } = model.tangency.written;
  const { quadratic } = model.objective;
  return { ...model, matrix, constant, objective: { ...objective, quadratic }, expressions, tangency: undefined };
}

/** The model with each expression replaced by its tangent at x. It may be a tangent model for another x. */
export function tangentModel(
  given: LocalModel,
  x: Float64Array,
  context: Context,
  isFixed: Tangency['isFixed'],
): LocalModel {
  const written = withExpressions(given);
  const { expressions, matrix } = written;
  if (!expressions) return written;
  const tangency = new Tangency(written, expressions, x, context, isFixed);
  const { point, steepness, remainder } = tangency;
  const slopes = jacobianOf(point);
  const last = objectiveRow(written);
  const capacity = matrix.value.length + slopes.value.length + x.length;
  context.checkMemory(12 * capacity, "The model's Jacobian", { pointer: '/model' });
  const [rowStart, column, value] = [ints(last + 2), ints(capacity), floats(capacity)];
  const constant = copyFloats(written.constant, last + 1);
  constant[last] = written.objective.constant;

  let [row, length, next] = [0, 0, 0];
  let intercept = new ExactSum();
  const takeSlope = (): number => {
    const slope = slopes.value[next++];
    if (Number.isFinite(slope)) return slope;
    steepness[row] = Math.max(steepness[row], isFixed(slopes.column[next - 1]) ? STEEP_IN_FIXED : STEEP);
    return 0;
  };
  const append = (j: number, entry: number, slope: number): void => {
    const sum = entry + slope;
    if (slope !== 0) intercept.addProduct(-slope, x[j]).add(sumError(entry, slope, sum) * x[j]);
    if (sum === 0 && slope !== entry) return;
    column[length] = j;
    value[length++] = sum;
  };
  const appendSlopesBefore = (end: number): void => {
    while (next < slopes.rowStart[row + 1] && slopes.column[next] < end) {
      const [j, slope] = [slopes.column[next], takeSlope()];
      if (slope !== 0) append(j, 0, slope);
    }
  };
  const mergeTerm = (j: number, entry: number): void => {
    appendSlopesBefore(j);
    append(j, entry, next < slopes.rowStart[row + 1] && slopes.column[next] === j ? takeSlope() : 0);
  };
  for (; row <= last; row++) {
    forEachLinearTerm(written, row, mergeTerm);
    appendSlopesBefore(x.length);
    rowStart[row + 1] = length;
    if (expressions.root[row] === NO_NODE) continue;
    const exact = intercept.add(constant[row]).add(point.valueOf(row)).add(point.lowPartOf(row)).value();
    // The row's value still counts if only its tangent overflows.
    constant[row] = Number.isFinite(exact) ? exact : 0;
    remainder[row] = intercept.add(-constant[row]).value();
    intercept = new ExactSum();
  }

  const linear = floats(x.length);
  for (let k = rowStart[last]; k < length; k++) linear[column[k]] = value[k];
  const end = rowStart[last];
  return {
    ...written,
    matrix: {
      ...matrix,
      rowStart: rowStart.subarray(0, last + 1),
      column: column.subarray(0, end),
      value: value.subarray(0, end),
    },
    constant: constant.subarray(0, last),
    objective: { ...written.objective, linear, constant: constant[last] },
    expressions: undefined,
    tangency,
  };
}

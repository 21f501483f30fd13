// Multipliers for an x that came without any: least squares with signs, on the scaled residuals of stationarity and
// complementarity. The fit is not trusted: the checks judge it like any y that was sent.
import { copyFloats, flags, floats, ints } from '../base/arrays.js';
import { Problem } from '../base/problem.js';
import { rowPhrase } from '../functions/degree.js';
import { jacobianMatrix } from '../functions/derivatives.js';
import { weightedGradient } from '../functions/gradient.js';
import { FunctionValues } from '../functions/values.js';
import { largestMagnitude } from '../linalg/scaling.js';
import { signedLeastSquares, type SignedSystem } from '../linalg/signed-least-squares.js';
import { norm } from '../sets/cones/shared/arithmetic.js';
import { findConstraint } from '../sets/convexify.js';
import type { Certificate } from './certificate.js';
import { type CompiledModel, lagrangianWeights } from './compiled.js';
import { planInference } from './inference.js';
import { findActivity, ON_CONE } from './judge/activity.js';
import { valueOf } from './judge/objectives.js';
import { gapScale, stationarityScale } from './judge/scales.js';
import { primalObjective } from './measure/objectives.js';
import { WorkBudget } from './work-budget.js';

/** The multiplications that a fit may take: some tens of seconds, and more on a large model. */
const [LEAST_WORK, PASSES] = [2e10, 200];
/** A fit is good enough when its residuals are this fraction of the tolerance. */
const CLOSE_FIT = 1e-3;

/** A row this near to a bound, relative to its terms, is tried first. An interior-point solver stops short of its bounds. */
const NEARLY_ACTIVE = 1e-4;
/**
 * The cost of one tolerance's worth of gap relative to one unit of a multiplier, and its cap. They choose among equally
 * good fits.
 */
const [GAP_WEIGHT, LARGEST_COST] = [1e3, 1e6];
/** A cost that only marks a multiplier as having a sign. */
const LEAST_COST = 1e-9;

/** A row's multiplier on one of its bounds, which is `unit` times an unknown of the system. */
interface Side {
  readonly row: number;
  readonly isFree: boolean;
  readonly slack: number;
  unit: number;
}

/** The bounds that are within `reach` of their rows, relative to the rows' terms. */
function sidesOf({ model, rowSize }: CompiledModel, primal: FunctionValues, reach: number): Side[] {
  const { lower, upper } = model;
  const sides: Side[] = [];
  for (let row = 0; row < lower.length; row++) {
    const isFree = lower[row] === upper[row];
    if (rowSize[row] === 0) continue;
    for (const [bound, unit] of [
      [lower[row], 1],
      [isFree ? Infinity : upper[row], -1],
    ]) {
      if (!Number.isFinite(bound)) continue;
      const slack = unit * primal.offset(row, bound, 1);
      if (isFree || slack <= reach * (rowSize[row] + primal.termSize(row)))
        sides.push({ row, isFree, slack: Math.abs(slack), unit });
    }
  }
  return sides;
}

/**
 * An equation per variable, `(σ ∇f0 − J'y)_j / scale = 0`, and one per side, `y · slack / G = 0`. It sets each side's unit.
 * A selective system also prefers small multipliers with little slack, which suits an x that has exact ones.
 */
function systemOf(
  { compiled, settings }: Certificate,
  x: Float64Array,
  sides: readonly Side[],
  isSelective: boolean,
): SignedSystem {
  const { model } = compiled;
  const jacobian = jacobianMatrix(model, x);
  const { gradient } = weightedGradient(model, lagrangianWeights(compiled), x);
  const scaleOf = stationarityScale(compiled, settings);
  const scale = gradient.map((entry, variable) => scaleOf(variable, entry));
  const p = valueOf(compiled, primalObjective(compiled, x));
  const { stationarity, complementarity } = settings.tolerance;
  const productScale =
    gapScale(compiled, p, p) * (stationarity > 0 && complementarity > 0 ? complementarity / stationarity : 1);

  const capacity = sides.reduce((sum, { row }) => sum + jacobian.rowStart[row + 1] - jacobian.rowStart[row] + 1, 0);
  const [rowStart, column, value] = [ints(sides.length + 1), ints(capacity), floats(capacity)];
  let [length, columnCount] = [0, x.length];
  sides.forEach((side, k) => {
    for (let at = jacobian.rowStart[side.row]; at < jacobian.rowStart[side.row + 1]; at++) {
      column[length] = jacobian.column[at];
      value[length++] = jacobian.value[at] / scale[jacobian.column[at]];
    }
    if (side.slack > 0) [column[length], value[length++]] = [columnCount++, side.slack / productScale];
    rowStart[k + 1] = length;
    side.unit /= largestMagnitude(value, rowStart[k], length) || 1;
    for (let at = rowStart[k]; at < length; at++) value[at] *= side.unit;
  });
  return {
    transposed: {
      rowCount: sides.length,
      columnCount,
      rowStart,
      column: column.subarray(0, length),
      value: value.subarray(0, length),
    },
    target: copyFloats(
      gradient.map((entry, variable) => entry / scale[variable]),
      columnCount,
    ),
    isInconsistent: !isSelective,
    cost: Float64Array.from(sides, ({ isFree, slack, unit }) => {
      if (isFree || !isSelective) return isFree ? 0 : LEAST_COST;
      return 1 + Math.min(LARGEST_COST, (GAP_WEIGHT * slack * Math.abs(unit)) / (productScale * stationarity) || 0);
    }),
  };
}

export interface Fit {
  /** An entry per row. */
  readonly y: () => Float64Array;
  /** The scaled residuals: an entry per variable, and then the products. Both hold only until the next fit is asked for. */
  readonly residual: Float64Array;
}

function* fitSides(
  certificate: Certificate,
  x: Float64Array,
  sides: Side[],
  isSelective: boolean,
  budget: WorkBudget,
): Iterable<Fit> {
  const system = systemOf(certificate, x, sides, isSelective);
  const multipliersOf = (u?: Float64Array): Float64Array => {
    const y = floats(certificate.compiled.weight.length);
    u?.forEach((value, k) => (y[sides[k].row] += sides[k].unit * value));
    return y;
  };
  yield { y: multipliersOf, residual: system.target };
  if (
    sides.length === 0 ||
    !Number.isFinite(largestMagnitude(system.target) + largestMagnitude(system.transposed.value))
  )
    return;
  for (const { u, residual } of signedLeastSquares(system, budget)) yield { y: () => multipliersOf(u), residual };
}

/** Ever better fits, first on the nearly active rows, which is quicker and better conditioned, and then perhaps on all. */
export function* fitMultipliers(
  certificate: Certificate,
  primal: FunctionValues,
  budget: WorkBudget,
  triesAll: boolean,
): Iterable<Fit> {
  const { compiled, settings } = certificate;
  yield* fitSides(
    certificate,
    primal.x,
    sidesOf(compiled, primal, Math.max(NEARLY_ACTIVE, settings.tolerance.gap)),
    true,
    budget,
  );
  if (triesAll) yield* fitSides(certificate, primal.x, sidesOf(compiled, primal, Infinity), false, budget);
}

/** The best fit. It is 0 if x has no finite gradients, which the checks will report. */
function bestFit(certificate: Certificate, primal: FunctionValues): Float64Array {
  const { compiled, settings } = certificate;
  const budget = new WorkBudget(compiled.model, LEAST_WORK, PASSES);
  let best = { length: Infinity, y: floats(compiled.weight.length) };
  for (const { y, residual } of fitMultipliers(certificate, primal, budget, true)) {
    const length = norm(residual);
    if (length < best.length) best = { length, y: y() };
    // The products add up in the gap.
    const products = residual.subarray(primal.x.length).reduce((sum, product) => sum + Math.abs(product), 0);
    if (Math.max(largestMagnitude(residual), products) <= CLOSE_FIT * settings.tolerance.stationarity) return y();
  }
  if (!budget.exhausted || best.length <= settings.tolerance.stationarity) return best.y;
  throw new Problem('too_large', 'The model is too large for its multipliers to be estimated. Give y.', {
    pointer: '/y',
  });
}

/** The certificate with estimated multipliers. A cone gets 0, which is right only if x is well inside it. */
export function withEstimatedMultipliers(certificate: Certificate, x: Float64Array): Certificate {
  const { compiled, context } = certificate;
  const { model, replaced } = compiled;
  const primal = new FunctionValues(model, x, 'point');
  const hasCones = findConstraint(model, compiled.sets, ['cone']) >= 0;
  const onCone = hasCones ? findActivity(certificate, primal).indexOf(ON_CONE) : -1;
  if (onCone >= 0) {
    const detail = `Multipliers are estimated only for equalities and inequalities, and ${rowPhrase(model, onCone)} is a cone`;
    throw new Problem('unsupported', `${detail} that x is not well inside. Give y.`, { pointer: '/y' });
  }
  const given = { y: bestFit(certificate, primal), leftOut: flags(compiled.weight.length) };
  // What replaces an integrality set always has its multiplier inferred.
  replaced?.forEach((isReplaced, constraint) => {
    if (isReplaced)
      [given.y[model.constraintStart[constraint]], given.leftOut[model.constraintStart[constraint]]] = [0, 1];
  });
  context.warn('multipliers_estimated', 'The multipliers were estimated from x by least squares, and then checked.');
  return {
    ...certificate,
    primal,
    multipliers: { given, plan: planInference(compiled, given, context), senderSign: () => 1 },
  };
}

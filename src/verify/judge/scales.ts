// What is tolerable: every scale, threshold and exception, in the order and under the letters of docs/checks.md.
// Each row, cone and variable has its own scale, so that a large number in one place cannot hide an error in another.
import { degreeOf, singletonVariable } from '../../functions/degree.js';
import { largestDerivative, objectiveGradient } from '../../functions/derivatives.js';
import { curvatureSizes, hasExpression, objectiveRow } from '../../functions/terms.js';
import type { FunctionValues } from '../../functions/values.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { coefficientSize, type CompiledModel, FIXED, INTEGER } from '../compiled.js';
import type { DualPoint } from '../measure/dual.js';
import { dualNorm } from '../measure/norms.js';
import { directionShare, type GainTerms } from '../measure/rays.js';
import type { Settings } from '../settings.js';

/** The share of a large quantity that rounding in a solver may cost. */
const SOLVER_ROUNDING = 1e-7;
/** How much larger than its coefficients a quantity may be before it counts as a big-M or as divergence. */
const SPREAD = 1000;

/** The scales of `primalFeasibility`. A cone holds rows `start` up to `end`. */
export interface PrimalScales {
  row(row: number, violatedBound: number): number;
  cone(start: number, end: number): number;
}

/** The scale of `dualCone`, for a row set's row or for a cone. */
export type MultiplierScale = (start: number, end: number, isRow: boolean) => number;
/** The scale of `stationarity`. */
export type VariableScale = (variable: number) => number;

/** 1 for anything of ordinary size, and proportional to it below 1e-3. */
function damp(size: number): number {
  return size === 0 ? 1 : Math.min(1, SPREAD * size);
}

/** Whether an expression's derivatives are all 0 only because they are too small for a double, as on `exp(−x)` at 800. */
export function isUnderflowed({ model, rowSize }: CompiledModel, row: number): boolean {
  return rowSize[row] === 0 && model.tangency?.isFlatByUnderflow(row) === true;
}

/** A row's largest coefficient. For an expression, second derivatives count too, unless the first reach `enough`. */
function derivativeSize(compiled: CompiledModel, row: number, enough: number): number {
  const { tangency } = compiled.model;
  const size = compiled.rowSize[row];
  if (!tangency || size >= enough) return size;
  if (tangency.steepness[row]) return enough;
  return isUnderflowed(compiled, row) ? Number.MIN_VALUE : Math.max(size, tangency.largestSecondDerivative(row));
}

/** ω: a tiny objective has tiny multipliers and residuals, and must not pass everything. */
export function objectiveFloor(compiled: CompiledModel): number {
  return damp(derivativeSize(compiled, objectiveRow(compiled.model), 1 / SPREAD));
}

// ── Points ──

/** Integrality and the other discrete conditions have no size to be relative to. */
export const DISCRETE_SCALE = 1;

/** A tangent is trusted if the step that it proposes leaves at most this share of the change undone. */
const TRUSTED_MISS = 0.1;
/** A violation of this share of its least scale is so small that the costly parts of an expression's scale are skipped. */
const SLIGHT_VIOLATION = 1e-10;

/** The largest `|b − side|`, M and T among rows `start` up to `end`, of which a PSD block may have millions. */
function coneSizes(
  { constant }: CompiledModel['model'],
  primal: FunctionValues,
  start: number,
  end: number,
  offset: (row: number, side: number) => number,
  restraint: Uint8Array | undefined,
): Record<'largestConstant' | 'largestMovable' | 'largestTotal', number> {
  let largestConstant = 0;
  let largestMovable = 0;
  let largestTotal = 0;
  for (let row = start; row < end; row++) {
    const terms = primal.termSize(row);
    largestConstant = Math.max(largestConstant, Math.abs(offset(row, 0)));
    largestMovable = Math.max(largestMovable, restraint ? primal.termSize(row, restraint) : terms);
    largestTotal = Math.max(largestTotal, Math.abs(constant[row]) + terms);
  }
  return { largestConstant, largestMovable, largestTotal };
}

/** `min(1, a) + β + ρ`. `offset` gives a row's `b − side`. Without `settings`, every tangent is trusted. */
function feasibilityScales(
  compiled: CompiledModel,
  primal: FunctionValues,
  offset: (row: number, side: number) => number,
  settings?: Settings,
): PrimalScales {
  const { model } = compiled;
  const { tangency } = model;
  const restraint = [FIXED, INTEGER, FIXED | INTEGER].some((bits) => compiled.restraint.includes(bits))
    ? compiled.restraint
    : undefined;
  /** M: only a variable that is neither fixed nor integer can move, so a big-M on a binary excuses nothing. */
  const movable = (row: number): number => primal.termSize(row, restraint);
  /** T. */
  const total = (row: number): number => Math.abs(compiled.model.constant[row]) + primal.termSize(row);
  /**
   * ρ allows for rounding where large terms cancel, but is capped so that a diverged x cannot inflate its own
   * tolerance.
   */
  const rho = (a: number, largestTotal: number): number => Math.min(SOLVER_ROUNDING * largestTotal, SPREAD * a);
  /**
   * β and ρ represent a small move of x. A steep tangent, like that of log(x − 1) at 1 + 1e-8, overstates what such a
   * move can do.
   */
  const isTrusted = (row: number, change: number): boolean =>
    !tangency ||
    !hasExpression(model, row) ||
    (!tangency.steepness[row] &&
      !isUnderflowed(compiled, row) &&
      (compiled.rowSize[row] === 0 || tangency.missOfStep(model, row, change) <= TRUSTED_MISS * Math.abs(change)));

  return {
    /** β: a large constant excuses only a violation that a small move of x would remove. */
    row(row, violatedBound) {
      const floor = Math.min(1, derivativeSize(compiled, row, 1) || 1);
      if (settings && tangency && hasExpression(model, row)) {
        const slight = Math.min(SLIGHT_VIOLATION, settings.tolerance.primalFeasibility) * floor;
        if (Math.abs(primal.values[row] - violatedBound) + primal.error(row) <= slight) return floor;
        if (!isTrusted(row, -primal.offset(row, violatedBound, 0))) return floor;
      }
      const constant = Math.abs(offset(row, violatedBound));
      return floor + (constant && Math.min(constant, movable(row))) + rho(coefficientSize(compiled, row), total(row));
    },
    /** β as for a row, and capped by the median constant: one large entry of a block does not excuse the others. */
    cone(start, end) {
      const a = coefficientSize(compiled, start, end);
      const { largestConstant, largestMovable, largestTotal } = coneSizes(model, primal, start, end, offset, restraint);
      let beta = Math.min(largestConstant, largestMovable);
      if (beta > SPREAD * a) {
        const sorted = Float64Array.from({ length: end - start }, (_, k) => Math.abs(offset(start + k, 0))).sort();
        const median = sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
        beta = Math.min(beta, SPREAD * Math.max(a, median));
      }
      let size = 0;
      for (let row = start; row < end && size < 1; row++) size = Math.max(size, derivativeSize(compiled, row, 1));
      const floor = Math.min(1, size || 1);
      const scale = floor + beta + rho(a, largestTotal);
      // A cone has no one bound to step to, so each tangent must hold both ways, as far as the tolerance reaches.
      for (let row = start; settings && tangency && row < end; row++) {
        const reach = settings.tolerance.primalFeasibility * scale;
        if (!isTrusted(row, reach) || !isTrusted(row, -reach)) return floor;
      }
      return scale;
    },
  };
}

export function primalScales(compiled: CompiledModel, primal: FunctionValues, settings?: Settings): PrimalScales {
  return feasibilityScales(compiled, primal, (row, side) => compiled.model.constant[row] - side, settings);
}

/** For `roundedFeasibility`, at x̄: its integers are settled, so their terms count as part of b. */
export function roundedScales(compiled: CompiledModel, rounded: FunctionValues, settings: Settings): PrimalScales {
  const isInteger = (variable: number): boolean => (compiled.restraint[variable] & INTEGER) !== 0;
  return feasibilityScales(compiled, rounded, (row, side) => rounded.settledOffset(row, side, isInteger), settings);
}

/** `ω / max(1, a)`: a row that is scaled up has a multiplier that is scaled down, wrong sign and all. */
export function dualConeScale(compiled: CompiledModel, a: number): number {
  return objectiveFloor(compiled) / Math.max(1, a);
}

/**
 * `ω + |∇f0(x)_j| + 1e-7 |a0_j|`: the variable's own cost, and rounding where that cancels against `Q0 x`. An expression's a0
 * takes a product with its Hessian, which is not worth it for a `residual` that is slight in any case.
 */
export function stationarityScale(
  compiled: CompiledModel,
  { tolerance }: Settings,
): (variable: number, gradient: number, residual?: number) => number {
  const { tangency, objective } = compiled.model;
  const floor = objectiveFloor(compiled);
  const slight = Math.min(SLIGHT_VIOLATION, tolerance.stationarity / SPREAD);
  return (variable, gradient, residual = Infinity) => {
    const least = floor + Math.abs(gradient);
    if (!tangency) return least + SOLVER_ROUNDING * Math.abs(objective.linear[variable]);
    if (Math.abs(residual) <= slight * least) return least;
    return least + SOLVER_ROUNDING * Math.abs(tangency.linearCosts(objective.linear)[variable]);
  };
}

/** An objective's value with b0, and without it. */
export interface ObjectiveValue {
  readonly whole: number;
  readonly varying: number;
}

/** G, for `gap` and `complementarity`: with b0 or without it, whichever is less, since a constant must not hide a gap. */
export function gapScale({ model }: CompiledModel, p: ObjectiveValue, d: ObjectiveValue): number {
  const { tangency, objective } = model;
  const { constant } = objective;
  if (tangency && hasExpression(model, objectiveRow(model))) {
    // An expression does not show its constant, so its terms at x stand for the value without it.
    const terms = objectiveGradient(model, tangency.x).reduce(
      (sum, slope, j) => sum + Math.abs(slope * tangency.x[j]),
      0,
    );
    return 1 + Math.min(2 * Math.abs(p.whole), terms);
  }
  const size = Math.min(Math.abs(p.whole) + Math.abs(d.whole), Math.abs(p.varying) + Math.abs(d.varying));
  return 1 + size + SOLVER_ROUNDING * Math.abs(constant);
}

/** `1 + |p| + 1e-7 |b0|`. A tangent's b0 counts only if the tangent holds over the error that it would excuse. */
export function claimedObjectiveScale({ model }: CompiledModel, { tolerance }: Settings, value: number): number {
  const { tangency, objective } = model;
  const [least, rounding] = [1 + Math.abs(value), SOLVER_ROUNDING * Math.abs(objective.constant)];
  const row = objectiveRow(model);
  if (!tangency || !hasExpression(model, row) || rounding <= least / SPREAD) return least + rounding;
  const reach = tolerance.claimedObjective * rounding;
  const holds = (change: number): boolean => tangency.missOfStep(model, row, change) <= TRUSTED_MISS * reach;
  return holds(reach) && holds(-reach) ? least + rounding : least;
}

/** A multiplier that moves stationarity by no more than this, a thousandth of its tolerance, is a solver's noise. */
export function negligibleEffect(compiled: CompiledModel, settings: Settings): number {
  return (objectiveFloor(compiled) * settings.tolerance.stationarity) / SPREAD;
}

/** `|y| · max(1, a, largest |J(x)|) ≤ limit`. On a steep row even a tiny y balances the objective, and is no noise. */
export function isNegligible(
  compiled: CompiledModel,
  x: Float64Array | undefined,
  row: number,
  y: number,
  limit: number,
): boolean {
  if (!(Math.abs(y) * Math.max(1, compiled.rowSize[row]) <= limit)) return false;
  return (
    y === 0 || degreeOf(compiled.model, row) === 1 || Math.abs(y) * largestDerivative(compiled.model, x, row) <= limit
  );
}

// ── Normwise: one scale per check, as first-order solvers stop ──

export function normwisePrimalScales(norm: number): PrimalScales {
  return { row: () => 1 + norm, cone: () => 1 + norm };
}

export function normwiseDualConeScale(y: Float64Array): number {
  return 1 + largestMagnitude(y);
}

export function normwiseStationarityScale(compiled: CompiledModel, dual: DualPoint): number {
  return 1 + dualNorm(compiled, dual);
}

// ── Rays ──

/** The improvement must be distinguishable from rounding in the model's data. */
export function improves(gain: number, { termSize }: GainTerms, tolerance: number): boolean {
  return Number.isFinite(termSize) && gain > tolerance * termSize;
}

/** u: what a ray gains over the distance at which its data lie. It grows with the ray, whose length then changes nothing. */
export function rayUnit(gain: number, { reach }: GainTerms): number {
  return gain / (1 + reach);
}

/** `u g_j`. The damping g keeps a big-M from being treated as infinite. */
export function farkasStationarityScale(unit: number, share: Float64Array): VariableScale {
  return (variable) => unit * damp(share[variable]);
}

/** `u / max(1, a)`, as for a point; times `g_j` for a singleton, whose wrong sign is a residual of variable j. */
export function farkasConeScale(compiled: CompiledModel, unit: number, share: Float64Array): MultiplierScale {
  return (start, end, isRow) => {
    const variable = isRow ? singletonVariable(compiled.model, start) : -1;
    return (unit / Math.max(1, coefficientSize(compiled, start, end))) * (variable < 0 ? 1 : damp(share[variable]));
  };
}

/** `u · min(a, h)`: a row that the direction enters only through a tiny coefficient is held to that coefficient. */
export function recessionScales(
  compiled: CompiledModel,
  unit: number,
  x: Float64Array,
  columnSize: Float64Array,
): PrimalScales {
  const cone = (start: number, end: number): number =>
    unit * Math.min(coefficientSize(compiled, start, end), damp(directionShare(compiled, x, columnSize, start, end)));
  return { row: (row) => cone(row, row + 1), cone };
}

/** `u · min(1, the largest magnitude in row j of Q0)`: however slight, curvature ends a direction. */
export function curvatureScale({ model }: CompiledModel, unit: number): VariableScale {
  const sizes = curvatureSizes(model);
  return (variable) => unit * Math.min(1, sizes[variable]);
}

// ── Our own rounding ──

/** A figure that fails is given to this share of itself. */
const FIGURE_ACCURACY = 1e-7;

/** The largest absolute figure that passes at a scale. */
export function allowance(settings: Settings, check: keyof Settings['tolerance'], scale: number): number {
  return settings.tolerance[check] * (settings.measure === 'absolute' ? 1 : scale);
}

/** Rounding below this, a thousandth of what is allowed, may be left in a figure. */
export function resolution(allowed: number): number {
  return allowed / SPREAD;
}

/** Whether a figure that may be off by `error` could be on the wrong side of what is allowed. */
export function couldSway(figure: number, error: number, allowed: number): boolean {
  return error !== 0 && !(Math.abs(figure - allowed) > 2 * error) && !Number.isNaN(figure);
}

/** Whether a figure is to be redone exactly: its error could sway the check, or would mislead a reader. */
export function needsExact(figure: number, error: number, allowed: number): boolean {
  return couldSway(figure, error, allowed) || error > Math.max(resolution(allowed), FIGURE_ACCURACY * figure);
}

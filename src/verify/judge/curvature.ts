// The second-order conditions at a KKT point, as in docs/nonlinear.md. H is the Hessian of σ L, and D its scale.
import { floats } from '../../base/arrays.js';
import { degreeOf, singletonCoefficient, singletonVariable } from '../../functions/degree.js';
import { jacobianMatrix } from '../../functions/derivatives.js';
import { gradientMagnitudes } from '../../functions/expression/gradients.js';
import { curvatureMagnitude } from '../../functions/expression/hessians.js';
import { weightedGradient } from '../../functions/gradient.js';
import {
  largestSecondDerivative,
  nonlinearVariables,
  polynomialDegree,
  weightedHessian,
} from '../../functions/hessian.js';
import { type LocalModel, objectiveRow } from '../../functions/terms.js';
import {
  areIndependent,
  isNearlySame,
  NullSpace,
  ReducedHessian,
  type ScaledForm,
} from '../../linalg/reduced-hessian.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import type { SparseMatrix } from '../../linalg/sparse.js';
import type { Certificate } from '../certificate.js';
import { fixedVariables, lagrangianWeights } from '../compiled.js';
import { type Activity, HELD, NEAR, ON_CONE } from './activity.js';
import { isNegligible, negligibleEffect, objectiveFloor } from './scales.js';
import type { CheckResult } from './tally.js';

/** The sufficient condition must also hold this many of Newton's steps away. On x³ near 0, two steps reach the inflection. */
const NEWTON_STEPS = 4;
/** Curvature below this share of its terms may be rounding, as in `sqrt(x²)`, whose second derivative is 0. */
const CURVATURE_NOISE = 1e-13;

/** Why the second-order conditions are inconclusive. */
export type CurvatureDoubt =
  | 'flat'
  | 'weak_multipliers'
  | 'unstable'
  | 'vanishing_gradient'
  | 'dependent_rows'
  | 'cone'
  | 'too_large'
  | 'not_smooth';

export type SecondOrder =
  | { readonly finding: 'global' | 'local' }
  /** `curvature` is `d'Hd / d'Dd`. */
  | { readonly finding: 'saddle'; readonly direction: Float64Array; readonly curvature: number }
  | { readonly finding: 'undecided'; readonly doubt: CurvatureDoubt; readonly row?: number };

export interface CurvatureResult extends CheckResult {
  readonly secondOrder: SecondOrder;
}

const undecided = (doubt: CurvatureDoubt, row?: number): SecondOrder => ({ finding: 'undecided', doubt, row });

class SecondOrderTest {
  private readonly model: LocalModel;
  private readonly fixed: Uint8Array;
  private readonly tolerance: number;
  private readonly jacobian: SparseMatrix;
  /** The functions' weights in σ L, with negligible multipliers read as 0. */
  private readonly weights: Float64Array;

  constructor(
    private readonly certificate: Certificate,
    private readonly x: Float64Array,
    y: Float64Array,
    private readonly activity: Activity,
  ) {
    const { compiled, settings } = certificate;
    const limit = negligibleEffect(compiled, settings);
    this.model = compiled.model;
    this.fixed = fixedVariables(compiled);
    this.tolerance = settings.tolerance.curvature;
    this.jacobian = jacobianMatrix(compiled.model, x);
    const significant = y.map((value, row) => (isNegligible(compiled, x, row, value, limit) ? 0 : value));
    this.weights = lagrangianWeights(compiled, significant);
  }

  run(): SecondOrder {
    const { model, fixed, weights, activity } = this;
    const last = objectiveRow(model);
    const isAffine = (row: number): boolean => degreeOf(model, row) === 1 || polynomialDegree(model, row, fixed) === 1;
    // A quadratic program is its own second-order model, so a semidefinite form suffices there.
    const isQp = polynomialDegree(model, last, fixed) <= 2 && activity.every((_, row) => isAffine(row));
    const shift = isQp ? this.tolerance : -this.tolerance;
    // A barrier leaves about 1e-9 on rows that are not held, which can hide a maximum or fake a saddle point.
    const heldWeights = weights.map((weight, row) => (row === last || activity[row] === HELD ? weight : 0));
    const dependsOnOthers = weights.some((weight, row) => weight !== heldWeights[row] && !isAffine(row));

    const form = this.formOf(weights);
    const heldForm = dependsOnOthers ? this.formOf(heldWeights) : undefined;
    if (!form || (dependsOnOthers && !heldForm)) return undecided('too_large');
    const held = this.spaceOf((state) => state === HELD, form);
    const reduced = new ReducedHessian(form, held);
    // A spare margin covers the small change of H at the Newton step, and so saves a factorization.
    const hasMargin = !isQp && reduced.isPositive(2 * shift) === true;
    const isPositive = hasMargin || reduced.isPositive(shift);
    if (isPositive === undefined) return undecided('too_large');
    if (!isPositive) return this.refute(form, heldForm, isAffine, activity.includes(NEAR) ? undefined : reduced);
    if (isQp) return { finding: 'local' };

    const vanishing = this.findVanishingGradient((state) => state === HELD, isAffine);
    if (vanishing >= 0) return undecided('vanishing_gradient', vanishing);
    if (
      heldForm &&
      !new ReducedHessian(
        heldForm,
        this.spaceOf((state) => state === HELD, heldForm),
      ).isPositive(shift)
    )
      return undecided('weak_multipliers');
    if (weights.every((weight, row) => weight === 0 || polynomialDegree(model, row, fixed) <= 2))
      return { finding: 'local' };

    // The step ignores the multipliers of rows that are not held, or a barrier's pull would make x look converged.
    const pulling = weights.map((weight, row) => (activity[row] === ON_CONE ? weight : heldWeights[row]));
    const [step, doubt] = this.newtonStep(pulling, (gradient) =>
      reduced.newtonStep(gradient, hasMargin ? 2 * shift : shift),
    );
    for (const side of [1, -1]) {
      const at = this.x.map((value, j) => value + NEWTON_STEPS * (step[j] + side * doubt[j]));
      const beyond = this.formOf(weights, at, form);
      // If H hardly changes over the longer move, the shorter one needs no test.
      if (beyond && hasMargin && isNearlySame(form, beyond, this.tolerance)) break;
      if (!beyond || !new ReducedHessian(beyond, held).isPositive(shift)) return undecided('unstable');
    }
    return { finding: 'local' };
  }

  /**
   * Newton's step, and how much of it rounding leaves in doubt, with the step's signs. At 1e-8, the gradient of `x − sin x`
   * is 0 in doubles, and a step of 0 would miss the inflection point.
   */
  private newtonStep(
    weights: Float64Array,
    solve: (gradient: Float64Array) => Float64Array,
  ): [step: Float64Array, doubt: Float64Array] {
    const { model, x, fixed } = this;
    const { residual } = weightedGradient(model, weights, x);
    const terms = model.tangency && gradientMagnitudes(model.tangency.point, weights);
    const [gradient, errors] = [floats(x.length), floats(x.length)];
    for (let j = 0; j < x.length; j++) {
      gradient[j] = residual.value(j);
      // Irregular factors keep the errors of two variables from cancelling along a row that ties them.
      const factor = 1 + j * Math.SQRT2 - Math.floor(j * Math.SQRT2);
      errors[j] = factor * (residual.error(j) + (terms ? Number.EPSILON * terms[j] : 0));
    }
    const [step, doubt] = [solve(gradient), solve(errors)];
    for (let j = 0; j < x.length; j++)
      doubt[j] = fixed[j] ? 0 : (step[j] < 0 ? -1 : 1) * (Math.abs(doubt[j]) + Number.EPSILON * Math.abs(x[j]));
    return [step, doubt];
  }

  /** Looks for a direction of negative curvature that keeps the held and the near rows. */
  private refute(
    form: ScaledForm,
    heldForm: ScaledForm | undefined,
    isAffine: (row: number) => boolean,
    known?: ReducedHessian,
  ): SecondOrder {
    const { activity, tolerance } = this;
    const isKept = (state: number): boolean => state === HELD || state === NEAR;
    const descentOf = (
      of: ScaledForm,
      reduced = new ReducedHessian(of, this.spaceOf(isKept, of)),
    ): ReturnType<ReducedHessian['findDescent']> => reduced.findDescent(tolerance);
    if (activity.includes(ON_CONE)) return undecided('cone', activity.indexOf(ON_CONE));
    const descent = descentOf(form, known);
    if (!descent || this.isNoise(descent.direction, descent.curvature, form)) return undecided('flat');
    if (heldForm && !descentOf(heldForm)) return undecided('weak_multipliers');
    // Only then is the direction sure to be the tangent of a feasible curve.
    if (!activity.every((state, row) => !isKept(state) || isAffine(row))) {
      const vanishing = this.findVanishingGradient(isKept, isAffine);
      if (vanishing >= 0) return undecided('vanishing_gradient', vanishing);
      const { rows, isLeftOut } = this.rowsOf(isKept);
      const varying = rows.filter((row) => !isAffine(row) || this.largestSlope(row) > 0);
      if (!areIndependent(this.jacobian, varying, isLeftOut, this.certificate.context))
        return undecided('dependent_rows');
    }
    return { finding: 'saddle', ...descent };
  }

  /** Whether the curvature `d'Hd / d'Dd` could come from rounding in the expressions' second derivatives. */
  private isNoise(direction: Float64Array, curvature: number, { scale }: ScaledForm): boolean {
    const { tangency } = this.model;
    const length = direction.reduce((sum, entry, j) => sum + scale[j] * entry * entry, 0);
    const terms = tangency ? curvatureMagnitude(tangency.point, this.weights, direction) : 0;
    return -curvature * length < CURVATURE_NOISE * terms;
  }

  /**
   * H and D, or nothing if H is too dense or not finite. A nonlinear variable that has no curvature at this point gets
   * `D = ω`, so that it is not treated as linear. At another point, those that are nonlinear in `home` stay so.
   */
  private formOf(weights: Float64Array, at?: Float64Array, home?: ScaledForm): ScaledForm | undefined {
    const { model, fixed, activity } = this;
    const { entries, scale, isIncomplete } = weightedHessian(model, weights, { leftOut: fixed, at });
    if (isIncomplete || !Number.isFinite(largestMagnitude(scale))) return undefined;
    const isNonlinear =
      home?.scale ?? nonlinearVariables(model, (row) => weights[row] !== 0 || activity[row] === HELD, fixed);
    const floor = objectiveFloor(this.certificate.compiled);
    for (let j = 0; j < scale.length; j++) if (scale[j] === 0 && isNonlinear[j] > 0) scale[j] = floor;
    return { entries, scale };
  }

  /** The chosen rows, but for singletons, which are kept by leaving their variables out. */
  private rowsOf(isChosen: (state: number) => boolean): { rows: number[]; isLeftOut: Uint8Array } {
    const rows: number[] = [];
    const isLeftOut = this.fixed.slice();
    this.activity.forEach((state, row) => {
      if (!isChosen(state)) return;
      if (singletonCoefficient(this.model, row) === 0) rows.push(row);
      else isLeftOut[singletonVariable(this.model, row)] = 1;
    });
    return { rows, isLeftOut };
  }

  private spaceOf(isChosen: (state: number) => boolean, { scale }: ScaledForm): NullSpace {
    const { rows, isLeftOut } = this.rowsOf(isChosen);
    return new NullSpace(this.jacobian, rows, isLeftOut, scale, this.certificate.context);
  }

  private largestSlope(row: number): number {
    const { rowStart, column, value } = this.jacobian;
    let largest = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
      if (!this.fixed[column[k]]) largest = Math.max(largest, Math.abs(value[k]));
    return largest;
  }

  /** The first chosen row whose tangent says nothing of its shape, as that of `x y = 0` near the origin; or −1. */
  private findVanishingGradient(isChosen: (state: number) => boolean, isAffine: (row: number) => boolean): number {
    const { model, fixed, tolerance } = this;
    return this.activity.findIndex(
      (state, row) =>
        isChosen(state) &&
        !isAffine(row) &&
        !(this.largestSlope(row) > tolerance * largestSecondDerivative(model, row, fixed)),
    );
  }
}

export function testSecondOrder(
  certificate: Certificate,
  x: Float64Array,
  y: Float64Array,
  activity: Activity,
): SecondOrder {
  return new SecondOrderTest(certificate, x, y, activity).run();
}

/** The check `curvature`. At a saddle point its figure is `−d'Hd / d'Dd`, and otherwise it is 0. */
export function curvatureResult({ settings }: Certificate, secondOrder: SecondOrder): CurvatureResult {
  const base = { absolute: 0, relative: 0, tolerance: settings.tolerance.curvature, secondOrder };
  if (secondOrder.finding !== 'saddle') {
    const isUndecided = secondOrder.finding === 'undecided';
    return { ...base, passed: !isUndecided, isUndecided, violations: 0, worst: [] };
  }
  const figures = { absolute: -secondOrder.curvature, relative: -secondOrder.curvature };
  const worst = [{ subject: 'variable', index: secondOrder.direction.indexOf(1), ...figures } as const];
  return { ...base, ...figures, passed: false, violations: 1, worst };
}

// The checks at one point, to first order, as conditions on a move of x and of the multipliers that were sent.
import { floats } from '../../base/arrays.js';
import { objectiveGradient } from '../../functions/derivatives.js';
import { weightedGradient } from '../../functions/gradient.js';
import { FunctionValues } from '../../functions/values.js';
import { addProduct, type SparseMatrix, transpose } from '../../linalg/sparse.js';
import { rowSide } from '../../model/bounds.js';
import { bareVariable } from '../../model/model.js';
import { setOf } from '../../sets/of-model.js';
import { recessionBound } from '../../sets/rows.js';
import { forEachUnit, lagrangianWeights } from '../compiled.js';
import { inferenceTargets, NO_ROW } from '../inference.js';
import { forEachCondition } from '../judge/conditions.js';
import type { Judgement } from '../judge/judge.js';
import { allowance, claimedObjectiveScale, DISCRETE_SCALE, negligibleEffect } from '../judge/scales.js';
import type { DualPoint } from '../measure/dual.js';
import type { Settings } from '../settings.js';
import { type Box, canBind } from './box.js';
import type { RoundingIntervals } from './intervals.js';
import { Conditions } from './projection.js';

/** The reported objective stands for this interval. */
export type Claimed = readonly [lower: number, upper: number];

export class Linearization {
  readonly conditions: Conditions;
  /** x and then the multipliers that were sent, as in a `Box`, from which the moves count. */
  readonly origin: Float64Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly rows: FunctionValues;
  /** r, before anything is inferred. */
  private readonly residual: Float64Array;
  /** For each variable, the side that its inferred multiplier takes, or 0. */
  private readonly inferredSide: Float64Array;
  private readonly columns: SparseMatrix;

  constructor(
    private readonly at: Judgement,
    private readonly intervals: RoundingIntervals,
    { lowest, highest }: Box,

    /** The share of each tolerance that is aimed at. */
    private readonly strictness: number,
    claimed?: Claimed,
  ) {
    const { certificate, evaluation } = at;
    const { compiled, claim } = certificate;
    const { primal, dual, curvature } = evaluation;
    const { jacobian, hessian } = intervals;
    const variableCount = intervals.x.length;
    this.origin = floats(lowest.length);
    this.origin.set(primal?.x ?? certificate.x ?? []);
    intervals.y.forEach((width, row) => (this.origin[variableCount + row] = width > 0 ? sentMultiplier(at, row) : 0));
    this.origin.forEach((value, k) => {
      if (k < variableCount || intervals.y[k - variableCount] > 0)
        this.origin[k] = Math.min(highest[k], Math.max(lowest[k], value));
    });
    this.x = this.origin.subarray(0, variableCount);
    this.y = this.origin.subarray(variableCount);
    this.rows = primal ?? new FunctionValues(compiled.model, this.x, 'point');
    const kind = claim === 'primal_infeasible' ? 'ray' : 'point';
    const sums = dual && weightedGradient(compiled.model, lagrangianWeights(compiled, this.y, kind), this.x).residual;
    this.residual = this.x.map((_, j) => sums?.value(j) ?? compiled.sign * (curvature?.[j] ?? 0));
    this.inferredSide = floats(variableCount);
    this.columns = dual ? transpose(jacobian) : jacobian;

    const moves = (ends: Float64Array): Float64Array =>
      ends.map((end, k) => (lowest[k] === highest[k] ? 0 : end - this.origin[k]));
    const capacity = (dual ? 2 : 1) * jacobian.value.length + hessian.value.length + 3 * lowest.length;
    const hasProducts = primal && dual && compiled.sets.some((set) => set.kind === 'cone');
    this.conditions = new Conditions(moves(lowest), moves(highest), (hasProducts ? 2 : 1) * capacity);
    this.addFeasibility();
    this.addStationarity();
    if (hasProducts) this.addConeProducts(primal, dual);
    this.addObjectives(claimed);
  }

  private allowed(check: keyof Settings['tolerance'], scale: number | undefined): number {
    return scale === undefined ? Infinity : this.strictness * allowance(this.at.certificate.settings, check, scale);
  }

  private addTerms({ rowStart, column, value }: SparseMatrix, row: number, factor = 1): void {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) this.conditions.addTerm(column[k], factor * value[k]);
  }

  /** Each row stays in its set, and at its side if it has a multiplier that is not negligible. */
  private addFeasibility(): void {
    const { conditions, intervals } = this;
    const { compiled, claim } = this.at.certificate;
    const { primal, dual, scales } = this.at.evaluation;
    const { rows } = scales;
    if (!primal || !rows) return;
    const allowedProduct = this.allowed('complementarity', scales.gap);
    forEachCondition(compiled, primal, {
      row: (row, lower, upper) => {
        if (claim === 'dual_infeasible') [lower, upper] = [recessionBound(lower), recessionBound(upper)];
        const value = primal.values[row];
        const y = dual?.y[row] ?? 0;
        const side = rowSide(lower, upper, y);
        let allowed = this.allowed(
          'primalFeasibility',
          rows.row(row, rowSide(lower, upper, lower + upper - 2 * value)),
        );
        if (y !== 0 && canBind(this.at, intervals, row, side)) {
          const slack = allowedProduct / Math.abs(y);
          allowed = Math.min(allowed, slack);
          [lower, upper] = [
            Math.max(lower, side - (slack - allowed) / 2),
            Math.min(upper, side + (slack - allowed) / 2),
          ];
        }
        this.addTerms(intervals.jacobian, row);
        conditions.endInterval(value, lower, upper, allowed);
      },
      cone: (_, start, end, cone) =>
        conditions.addCone(cone, this.allowed('primalFeasibility', rows.cone(start, end)), (k) => {
          this.addTerms(intervals.jacobian, start + k);
          return primal.values[start + k];
        }),
      // A semicontinuous variable goes to its nearest piece, and a complemented row that is nearest to 0 goes there.
      discrete: (constraint, row, _, asRow) => {
        const set = setOf(compiled, constraint);
        if (row === undefined || !(asRow || set?.kind === 'integrality')) return;
        const value = primal.values[row];
        const [lower, upper] = set?.kind === 'integrality' ? set.nearestPiece(value) : [0, 0];
        const scale = asRow ? rows.row(row, 0) : DISCRETE_SCALE;
        this.addTerms(intervals.jacobian, row);
        conditions.endInterval(value, lower, upper, this.allowed('primalFeasibility', scale));
      },
    });
  }

  /** Adds the terms of `factor · r_j`, and returns its value. */
  private addResidual(variable: number, factor = 1): number {
    const { conditions, columns } = this;
    const { weight } = this.at.certificate.compiled;
    this.addTerms(this.intervals.hessian, variable, factor);
    if (this.at.evaluation.dual) {
      for (let k = columns.rowStart[variable]; k < columns.rowStart[variable + 1]; k++)
        conditions.addTerm(this.x.length + columns.column[k], -factor * weight[columns.column[k]] * columns.value[k]);
    }
    return factor * this.residual[variable];
  }

  /** The variable from whose r the multiplier of a cone's row is inferred, or −1. */
  private inferredFrom(row: number): number {
    const { compiled, multipliers } = this.at.certificate;
    if (!multipliers?.given.leftOut[row]) return -1;
    const variable = bareVariable(compiled.model, row);
    return inferenceTargets(multipliers, variable)?.positive[variable] === row ? variable : -1;
  }

  /** Adds the terms of `factor` times the multiplier of a cone's row, and returns its value. */
  private addConeMultiplier(row: number, factor = 1): number {
    const variable = this.inferredFrom(row);
    if (variable >= 0) return this.addResidual(variable, factor / this.at.certificate.compiled.weight[row]);
    this.conditions.addTerm(this.x.length + row, factor);
    return factor * this.y[row];
  }

  /** Each cone's `⟨y, f(x)⟩` is 0. The gap does not ensure that, since there `r'x` can make up for it. */
  private addConeProducts({ values }: FunctionValues, { y }: DualPoint): void {
    const { compiled } = this.at.certificate;
    const allowed = this.allowed('complementarity', this.at.evaluation.scales.gap);
    forEachUnit(compiled, {
      row() {},
      cone: (_, start, end) => {
        let product = 0;
        for (let row = start; row < end; row++) {
          this.addTerms(this.intervals.jacobian, row, compiled.weight[row] * y[row]);
          product += this.addConeMultiplier(row, compiled.weight[row] * values[row]);
        }
        this.conditions.endInterval(product, 0, 0, allowed);
      },
    });
  }

  /** Each r is 0, or else a multiplier that can be inferred; and each cone's multiplier is in its dual. */
  private addStationarity(): void {
    const { conditions, x } = this;
    const { compiled, multipliers } = this.at.certificate;
    const { multiplier, variable } = this.at.evaluation.scales;
    const inCone = new Uint8Array(x.length);
    if (multiplier) {
      forEachUnit(compiled, {
        row() {},
        cone: (_, start, end, cone) =>
          conditions.addCone(cone.dual(), this.allowed('dualCone', multiplier(start, end, false)), (k) => {
            const j = this.inferredFrom(start + k);
            if (j >= 0) inCone[j] = 1;
            return this.addConeMultiplier(start + k);
          }),
      });
    }
    for (let j = 0; variable && j < x.length; j++) {
      if (inCone[j]) continue;
      const targets = multipliers && inferenceTargets(multipliers, j);
      const allowed = this.allowed('stationarity', variable(j));
      if (targets) this.addInference(j, targets.positive[j], targets.negative[j], allowed);
      else conditions.endInterval(this.addResidual(j), 0, 0, allowed);
    }
  }

  /** A bound that can bind takes any r of its sign. One that cannot takes only what leaves the gap alone. */
  private addInference(j: number, lowerRow: number, upperRow: number, allowed: number): void {
    const { at, intervals, x } = this;
    const { compiled, settings } = at.certificate;
    const { lower, upper } = compiled.model;
    const value = this.addResidual(j);
    const allowedProduct = this.allowed('gap', at.evaluation.scales.gap) / Math.sqrt(x.length);
    const limitOf = (row: number, bound: number): number => {
      if (row === NO_ROW) return Math.min(allowed, allowedProduct / Math.abs(x[j]));
      return canBind(at, intervals, row, bound) ? Infinity : allowedProduct / Math.abs(x[j] - bound);
    };
    const [most, least] = [limitOf(lowerRow, lower[lowerRow]), limitOf(upperRow, upper[upperRow])];
    const miss = Math.min(
      allowed,
      Math.max(Math.min(most, least), this.strictness * negligibleEffect(compiled, settings)),
    );
    this.conditions.endInterval(value, -Math.max(0, least - miss) / 2, Math.max(0, most - miss) / 2, miss);
    const row = value > 0 ? lowerRow : upperRow;
    const isNoise = Math.abs(value) <= intervals.columns[j] && at.evaluation.primal;
    this.inferredSide[j] = isNoise ? x[j] : row === NO_ROW ? 0 : rowSide(lower[row], upper[row], value);
  }

  /** `σ (p − d) = Σ ⟨y, f(x) − s⟩ + Σ r_j (x_j − t_j)`, over the multipliers sent, where t is `inferredSide`. */
  private addObjectives(claimed?: Claimed): void {
    const { conditions, intervals, x, y, residual } = this;
    const { certificate, evaluation } = this.at;
    const { model, weight, sign } = certificate.compiled;
    const { objective, scales, dual } = evaluation;
    if (evaluation.rayLength) return;

    const slopes = floats(this.origin.length);
    let gap = 0;
    if (dual) {
      const lever = x.map((value, j) => value - this.inferredSide[j]);
      const [overX, overY] = [slopes.subarray(0, x.length), slopes.subarray(x.length)];
      overX.set(residual);
      addProduct(intervals.hessian, lever, overX);
      addProduct(
        this.columns,
        y.map((value, row) => weight[row] * value),
        overX,
      );
      addProduct(intervals.jacobian, lever, overY);
      lever.forEach((value, j) => (gap += residual[j] * value));
      y.forEach((value, row) => {
        const side = rowSide(model.lower[row], model.upper[row], value);
        const slack = evaluation.atValue?.[row] ? 0 : this.rows.values[row] - side;
        gap += weight[row] * value * slack;
        overY[row] = weight[row] * (slack - overY[row]);
      });
    }
    if (evaluation.checks.gap) {
      slopes.forEach((slope, k) => conditions.addTerm(k, slope));
      conditions.endInterval(gap, 0, 0, this.allowed('gap', scales.gap));
    }
    const value = objective.primal ?? objective.dual;
    if (!claimed || value === undefined) return;
    const gradient = objectiveGradient(model, certificate.x);
    slopes.forEach((slope, k) =>
      conditions.addTerm(k, (gradient[k] ?? 0) - (objective.primal === undefined ? sign * slope : 0)),
    );
    conditions.endInterval(
      value,
      ...claimed,
      this.allowed('claimedObjective', claimedObjectiveScale(certificate.compiled, certificate.settings, value)),
    );
  }
}

/** A row's multiplier as it was sent, in y or in z, without what was inferred on top of it. */
function sentMultiplier({ certificate: { compiled, multipliers }, evaluation }: Judgement, row: number): number {
  if (!multipliers) return 0;
  const { y, z, leftOut } = multipliers.given;
  return (leftOut[row] && z ? z[bareVariable(compiled.model, row)] : y[row]) / (evaluation.rayLength ?? 1);
}

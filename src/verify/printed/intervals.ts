// An answer that was printed to a few digits stands for every point within its rounding interval.
import { floats } from '../../base/arrays.js';
import { jacobianMatrix, objectiveGradient } from '../../functions/derivatives.js';
import { weightedHessian, wholeMatrix } from '../../functions/hessian.js';
import { hasQuadraticTerms } from '../../functions/terms.js';
import { exactQuadraticPart } from '../../functions/values.js';
import { addProduct, type SparseMatrix } from '../../linalg/sparse.js';
import { rowSide } from '../../model/bounds.js';
import { bareVariable } from '../../model/model.js';
import type { GivenMultipliers } from '../candidate/candidate.js';
import { type Certificate, includesKkt } from '../certificate.js';
import { INTEGER, lagrangianWeights } from '../compiled.js';
import { NO_ROW, targetOf } from '../inference.js';
import type { Evaluation } from '../judge/evaluation.js';
import { negligibleEffect } from '../judge/scales.js';

/** Solvers print 0 for what is smaller than about this. */
const PRINTED_AS_ZERO = 1e-9;

/** One unit in the last of `digits` significant digits. */
export function lastDigitUnit(value: number, digits: number): number {
  if (value === 0 || !Number.isFinite(value)) return 0;
  const logarithm = Math.log10(Math.abs(value));
  // Beside a power of ten the logarithm may round to the wrong side.
  const isClear = Math.abs(logarithm - Math.round(logarithm)) > 1e-12;
  const exponent = isClear ? Math.floor(logarithm) : Number(value.toExponential().split('e')[1]);
  return 10 ** (exponent - digits + 1);
}

/** The entry that stands behind a summed multiplier, or 0 if there is none. */
export function entryBehindSum({ y, summed }: GivenMultipliers): number {
  return summed ? summed.terms.reduce((rest, { row, factor }) => rest - factor * y[row], y[summed.row]) : 0;
}

/** How far each entry may move, and to first order what that can do. All is at the length at which a ray is judged. */
export interface RoundingIntervals {
  readonly x: Float64Array;
  /** One entry per row, for a multiplier that was sent in y or in z. An inferred one has 0. */
  readonly y: Float64Array;
  /**
   * The rounding interval of the entry behind a summed multiplier. The sum's interval, in `y`, also includes those of
   * its terms.
   */
  readonly behindSum: number;
  /** One entry per variable, for an entry of z that no bound takes. */
  readonly unplaced: Float64Array;
  readonly objective: number;
  /** The most by which each row's value can change. */
  readonly rows: Float64Array;
  /** The most by which each variable's r can change, before anything is inferred. */
  readonly columns: Float64Array;
  readonly jacobian: SparseMatrix;
  readonly hessian: SparseMatrix;
}

export function measureIntervals(
  certificate: Certificate,
  { dual, rayLength }: Evaluation,
  digits: number,
): RoundingIntervals {
  const { compiled, multipliers, claim } = certificate;
  const { model, weight } = compiled;
  const { restraint } = compiled.unfixed ?? compiled;
  const widthOf = (value: number): number =>
    rayLength ? lastDigitUnit(value, digits) / rayLength : lastDigitUnit(value, digits) + PRINTED_AS_ZERO;

  const [x, columns] = [floats(restraint.length), floats(restraint.length)];
  const [y, rows] = [floats(weight.length), floats(weight.length)];
  if (claim !== 'primal_infeasible')
    certificate.x?.forEach((value, j) => (x[j] = restraint[j] & INTEGER ? 0 : widthOf(value)));
  let behindSum = 0;
  if (multipliers) {
    const { given, plan } = multipliers;
    given.y.forEach((value, row) => (y[row] = given.leftOut[row] ? 0 : widthOf(value)));
    if (given.summed) {
      // Undoing the sum may leave a power of ten just short, and so with a tenth of its rounding interval.
      behindSum = widthOf(Number(entryBehindSum(given).toPrecision(12)));
      const { row, terms } = given.summed;
      y[row] = terms.reduce((sum, term) => sum + Math.abs(term.factor) * y[term.row], behindSum);
    }
    given.z?.forEach((value, j) => {
      if (!given.zGiven?.[j]) return;
      const row = targetOf(plan, j, value);
      if (row === NO_ROW) columns[j] = widthOf(value);
      else y[row] = widthOf(value);
    });
  }

  const unplaced = columns.slice();
  const jacobian = jacobianMatrix(model, certificate.x);
  const hessian = wholeMatrix(weightedHessian(model, lagrangianWeights(compiled, dual?.y)));
  // A variable that was filled in follows its row's other entries, so it adds nothing to what they can do to that row.
  for (const { variable, row } of certificate.filled ?? []) {
    if (restraint[variable] & INTEGER) continue;
    let [others, own] = [0, 0];
    for (let k = jacobian.rowStart[row]; k < jacobian.rowStart[row + 1]; k++) {
      if (jacobian.column[k] === variable) own = Math.abs(jacobian.value[k]);
      else others += Math.abs(jacobian.value[k]) * x[jacobian.column[k]];
    }
    if (own === 0) continue;
    x[variable] += others / own;
    rows[row] -= others;
  }
  for (let row = 0; row < rows.length; row++) {
    for (let k = jacobian.rowStart[row]; k < jacobian.rowStart[row + 1]; k++) {
      rows[row] += Math.abs(jacobian.value[k]) * x[jacobian.column[k]];
      columns[jacobian.column[k]] += Math.abs(jacobian.value[k]) * weight[row] * y[row];
    }
  }
  for (let j = 0; j < columns.length; j++) {
    for (let k = hessian.rowStart[j]; k < hessian.rowStart[j + 1]; k++)
      columns[j] += Math.abs(hessian.value[k]) * x[hessian.column[k]];
  }
  return {
    x,
    y,
    behindSum,
    unplaced,
    objective: widthOf(certificate.objective ?? 0),
    rows,
    columns,
    jacobian,
    hessian,
  };
}

/** For each figure of each check, the most by which a move within the rounding interval could change it, to first order. */
export function excuseOf(
  certificate: Certificate,
  { primal, dual }: Evaluation,
  intervals: RoundingIntervals,
): Certificate['excuse'] {
  const { compiled, settings, multipliers, claim, x } = certificate;
  const { model, weight, rowSize } = compiled;
  const { constraintStart, constant, lower, upper } = model;
  const y = dual?.y ?? floats(constant.length);

  // An inferred multiplier moves with its variable's r.
  const multiplierWidth = intervals.y.slice();
  for (let row = 0; multipliers && row < y.length; row++) {
    if (!multipliers.given.leftOut[row] || y[row] === 0) continue;
    const variable = bareVariable(model, row);
    if (!multipliers.given.zGiven?.[variable] || intervals.y[row] === 0)
      multiplierWidth[row] = intervals.columns[variable] / weight[row];
  }
  const sideOf = (row: number): number => rowSide(lower[row], upper[row], y[row]);
  const slackOf = (row: number): number => Math.abs((primal?.values[row] ?? 0) - sideOf(row));
  /** In a KKT claim, a multiplier that can become negligible takes its whole term with it. */
  const canVanish = (row: number): boolean =>
    includesKkt(claim) &&
    (lower[row] > -Infinity || upper[row] < Infinity) &&
    (Math.abs(y[row]) - multiplierWidth[row]) * Math.max(1, rowSize[row]) <= negligibleEffect(compiled, settings);
  const productChange = (row: number): number =>
    weight[row] *
    (Math.abs(y[row]) * intervals.rows[row] +
      (canVanish(row) ? Math.abs(y[row]) : multiplierWidth[row]) * slackOf(row));

  let primalChange = 0;
  objectiveGradient(model, claim === 'dual_infeasible' ? undefined : x).forEach(
    (slope, j) => (primalChange += Math.abs(slope) * intervals.x[j]),
  );
  let dualChange = 0;
  for (let row = 0; row < y.length; row++) {
    // A negligible multiplier's side is f(x).
    const offset = primal && canVanish(row) ? primal.values[row] : sideOf(row);
    const curved = x && hasQuadraticTerms(model, row) ? exactQuadraticPart(model, x, row).value() : 0;
    dualChange += weight[row] * multiplierWidth[row] * Math.abs(constant[row] - offset - curved);
    if (canVanish(row)) dualChange += Math.abs(y[row]) * slackOf(row);
  }
  if (x && claim !== 'primal_infeasible') {
    const pull = floats(x.length);
    addProduct(intervals.hessian, x, pull);
    pull.forEach((slope, j) => (dualChange += Math.abs(slope) * intervals.x[j]));
  }

  const total = (constraint: number, row: number | undefined, term: (row: number) => number): number => {
    if (row !== undefined) return term(row);
    let sum = 0;
    for (let at = constraintStart[constraint]; at < constraintStart[constraint + 1]; at++) sum += term(at);
    return sum;
  };
  const length = (constraint: number, row: number | undefined, moves: Float64Array): number =>
    Math.sqrt(total(constraint, row, (at) => weight[at] * moves[at] ** 2));

  return (check, index, row) => {
    switch (check) {
      case 'primalFeasibility':
      case 'roundedFeasibility':
        return length(index, row, intervals.rows);
      case 'dualCone':
        return length(index, row, multiplierWidth);
      case 'stationarity':
        return intervals.columns[index];
      case 'complementarity':
        return total(index, row, productChange);
      case 'gap':
        return primalChange + dualChange;
      case 'claimedObjective':
        return intervals.objective + (primal ? primalChange : dualChange);
      default:
        return primal ? primalChange : dualChange;
    }
  };
}

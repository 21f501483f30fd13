// The values that each entry of a printed answer may take in the search: those of its rounding interval that add no
// violation.
import { singletonCoefficient, singletonVariable } from '../../functions/degree.js';
import { recessionBound } from '../../sets/rows.js';
import { forEachUnit } from '../compiled.js';
import type { Judgement } from '../judge/judge.js';
import { allowance } from '../judge/scales.js';
import type { RoundingIntervals } from './intervals.js';

/** Keeps a move inside the rounding interval after it is rounded. */
export const USABLE_SHARE = 1 - 1e-6;

/** Entry j is x_j, and entry n + i is the multiplier of row i. */
export interface Box {
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
}

/** Whether a row's bound is near enough to bind somewhere within the rounding interval. Without f(x), any finite bound may. */
export function canBind(
  { certificate, evaluation }: Judgement,
  intervals: RoundingIntervals,
  row: number,
  bound: number,
): boolean {
  const { primal, scales } = evaluation;
  if (!Number.isFinite(bound) || !primal || !scales.rows) return Number.isFinite(bound);
  const allowed = allowance(certificate.settings, 'primalFeasibility', scales.rows.row(row, bound));
  return Math.abs(primal.values[row] - bound) <= intervals.rows[row] + allowed;
}

export function boxOf(printed: Judgement, intervals: RoundingIntervals): Box {
  const { compiled, claim } = printed.certificate;
  const { primal, dual } = printed.evaluation;
  const { model } = compiled;
  const x = primal?.x ?? printed.certificate.x;
  const offset = intervals.x.length;
  const [lowest, highest] = [-USABLE_SHARE, USABLE_SHARE].map((share) => {
    const ends = new Float64Array(offset + intervals.y.length);
    intervals.x.forEach((width, j) => (ends[j] = (x?.[j] ?? 0) + share * width));
    intervals.y.forEach((width, row) => (ends[offset + row] = (dual?.y[row] ?? 0) + share * width));
    return ends;
  });

  /** No move may add to the violation of a singleton. */
  const holdSingleton = (row: number, lower: number, upper: number): void => {
    const j = singletonVariable(model, row);
    const coefficient = singletonCoefficient(model, row);
    if (!x || coefficient === 0) return;
    const constant = claim === 'dual_infeasible' ? 0 : model.constant[row];
    const [from, to] = (coefficient > 0 ? [lower, upper] : [upper, lower]).map(
      (bound) => (bound - constant) / coefficient,
    );
    const inward = constant === 0 && Math.abs(coefficient) === 1 ? 0 : 4 * Number.EPSILON * Math.abs(x[j]);
    lowest[j] = Math.max(lowest[j], Math.min(x[j], from + inward));
    highest[j] = Math.min(highest[j], Math.max(x[j], to - inward));
  };
  /** A multiplier may take the sign of a bound that can bind. Otherwise it may only shrink, and a wrong sign must. */
  const holdMultiplier = (row: number, y: number): void => {
    const at = offset + row;
    const [lower, upper] = [model.lower[row], model.upper[row]];
    const most = canBind(printed, intervals, row, lower) ? Infinity : lower > -Infinity ? Math.max(y, 0) : 0;
    const least = canBind(printed, intervals, row, upper) ? -Infinity : upper < Infinity ? Math.min(y, 0) : 0;
    [lowest[at], highest[at]] = [
      Math.min(Math.max(lowest[at], least), highest[at]),
      Math.max(Math.min(highest[at], most), lowest[at]),
    ];
  };

  forEachUnit(compiled, {
    row(_, row) {
      if (claim === 'dual_infeasible')
        holdSingleton(row, recessionBound(model.lower[row]), recessionBound(model.upper[row]));
      else holdSingleton(row, model.lower[row], model.upper[row]);
      if (dual && intervals.y[row] > 0) holdMultiplier(row, dual.y[row]);
    },
    cone() {},
    other(_, start, set) {
      if (!primal) return;
      if (set.kind === 'integrality') holdSingleton(start, ...set.nearestPiece(primal.values[start]));
      if (set.kind !== 'ordered') return;
      for (let row = start; row < start + set.dimension; row++) if (primal.values[row] === 0) holdSingleton(row, 0, 0);
    },
  });
  return { lowest, highest };
}

// The primal objective p and the dual objective d, computed as accurately as the checks on them need.
import { flags } from '../../base/arrays.js';
import { objectiveRow } from '../../functions/terms.js';
import { type FunctionValues, VALUE_ACCURACY } from '../../functions/values.js';
import { ExactSum } from '../../linalg/exact-sum.js';
import { rowSide } from '../../model/bounds.js';
import type { Certificate } from '../certificate.js';
import { type CompiledModel, forEachRun } from '../compiled.js';
import type { DualPoint } from '../measure/dual.js';
import { dualObjective, type MovedSides } from '../measure/objectives.js';
import {
  allowance,
  claimedObjectiveScale,
  gapScale,
  isNegligible,
  needsExact,
  negligibleEffect,
  type ObjectiveValue,
} from './scales.js';
import { type CheckResult, Tally } from './tally.js';

export interface ExactObjective extends ObjectiveValue {
  /** b0, and the value without it. */
  readonly constant: number;
  readonly sum: ExactSum;
  /** How far the value of an expression in the objective may be off. */
  readonly error: number;
}

export function valueOf({ model }: CompiledModel, sum: ExactSum): ExactObjective {
  const error = model.tangency?.point.errorOf(objectiveRow(model)) ?? 0;
  return {
    sum,
    error,
    constant: model.objective.constant,
    varying: sum.value(),
    whole: sum.valueWith(model.objective.constant),
  };
}

export function gapBetween(p: ExactObjective, d: ExactObjective): number {
  return Math.abs(new ExactSum().addSum(p.sum).addSum(d.sum, -1).value());
}

function distanceFromClaim({ objective = NaN }: Certificate, { sum, constant }: ExactObjective): number {
  return Math.abs(new ExactSum().addSum(sum).add(constant).add(-objective).value());
}

/** In the KKT conditions, a row set's row with a negligible y takes the side f(x), so that noise times a far bound is no gap. */
export function moveSides({ compiled, settings }: Certificate, primal: FunctionValues, { y }: DualPoint): MovedSides {
  const limit = negligibleEffect(compiled, settings);
  const atValue = flags(y.length);
  forEachRun(compiled, {
    rows(start, end) {
      for (let row = start; row < end; row++) {
        if (y[row] === 0 || isNegligible(compiled, primal.x, row, y[row], limit)) atValue[row] = 1;
      }
    },
    cone() {},
  });
  return { primal, atValue, exact: false };
}

/** d. It is redone from exact factors if their errors could show in it, or sway the gap to p or the reported value. */
export function settleDualObjective(
  certificate: Certificate,
  dual: DualPoint,
  quadraticCost: ExactSum,
  pair?: { readonly p: ExactObjective; readonly moved: MovedSides },
): ExactObjective {
  const { compiled, settings, x } = certificate;
  const { sum, error } = dualObjective(compiled, dual, x, quadraticCost, pair?.moved);
  const d = valueOf(compiled, sum);
  const [figure, allowed] = pair
    ? [gapBetween(pair.p, d), allowance(settings, 'gap', gapScale(compiled, pair.p, d))]
    : [
        distanceFromClaim(certificate, d),
        allowance(settings, 'claimedObjective', claimedObjectiveScale(compiled, settings, d.whole)),
      ];
  const shows = error > VALUE_ACCURACY * (1 + Math.min(Math.abs(d.whole), Math.abs(d.varying)));
  if (!shows && !needsExact(figure, error, allowed)) return d;
  const exact = dual.errors ? dual.exactly() : dual;
  const moved = pair && { ...moveSides(certificate, pair.moved.primal, exact), exact: true };
  return valueOf(compiled, dualObjective(compiled, exact, x, quadraticCost, moved).sum);
}

/** The reported value must hold at each of `values`: p or d, and p at x̄. The worst of them is the check's figure. */
export function checkClaimedObjective(certificate: Certificate, values: readonly ExactObjective[]): CheckResult {
  const results = values.map((value, index) => {
    const tally = new Tally('objective', 'claimedObjective', certificate);
    const [distance, scale] = [
      distanceFromClaim(certificate, value),
      claimedObjectiveScale(certificate.compiled, certificate.settings, value.whole),
    ];
    if (!tally.recordIfUncertain(distance, value.error, scale, index)) tally.record(distance, scale, index);
    return tally;
  });
  return (
    results.find(({ passed }) => !passed) ??
    results.reduce((one, other) => (other.relative > one.relative ? other : one))
  );
}

/** A gap that passes only because negligible multipliers took the side f(x). */
export interface HiddenGap {
  /** The row that hides most. */
  readonly row: number;
  /** d with every row at its own bound. */
  readonly dual: number;
}

export function findHiddenGap(
  certificate: Certificate,
  { y }: DualPoint,
  { primal, atValue }: MovedSides,
  p: ExactObjective,
  d: ExactObjective,
): HiddenGap | undefined {
  const { compiled, settings } = certificate;
  const { lower, upper } = compiled.model;
  let [total, largest, worst] = [0, 0, -1];
  for (let row = 0; row < y.length; row++) {
    if (y[row] === 0 || !atValue[row]) continue;
    const term = y[row] * (rowSide(lower[row], upper[row], y[row]) - primal.values[row]);
    total += term;
    if (Math.abs(term) > largest) [largest, worst] = [Math.abs(term), row];
  }
  if (worst < 0) return undefined;
  const strict = valueOf(compiled, new ExactSum().addSum(d.sum).add(compiled.sign * total));
  const passes = gapBetween(p, strict) <= allowance(settings, 'gap', gapScale(compiled, p, strict));
  return passes ? undefined : { row: worst, dual: strict.whole };
}

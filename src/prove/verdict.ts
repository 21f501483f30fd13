// From the checker's facts and the user's claim to a verdict. Every comparison is exact.
import type { Numbers, ProofVerdict } from '../../schemas/prove.js';
import type { Conclusion } from '../checker/check.js';
import type { ExactModel } from '../exact/model.js';
import { add, compare, type ExactVector, type Rational, subtract, toDouble, vectorOf } from '../exact/rational.js';
import { rowValue } from '../exact/rows.js';
import type { Answer } from './answer.js';
import { binaryValue, decimalValue, finite } from './doubles.js';
import { VALUE_OF } from './exact-model.js';
import { halfOfStatus } from './status.js';

/** A value that the answer claims, and how far from it the optimum may be. */
export interface ClaimedValue {
  /** f0 at the answer's x, or the objective that it reports. */
  readonly of: 'point' | 'objective';
  readonly exact: Rational;
  /** The nearest double. */
  readonly value: number;
  readonly within: number;
}

export interface Judgement {
  readonly verdict: ProofVerdict;
  /** What refutes the claim, unless a feasibility does. `objective` is one that is not finite. */
  readonly wrong?: 'point' | 'objective' | ClaimedValue;
}

/** The value with t = tolerance · (1 + 2 min(|v|, |v − b0|) + 1e-7 |b0|), so that a constant b0 cannot hide a gap. */
function withTolerance({ constant, gapTolerance }: Answer, of: ClaimedValue['of'], exact: Rational): ClaimedValue {
  const value = finite(toDouble(exact));
  const scale = 1 + 2 * Math.min(Math.abs(value), Math.abs(value - constant)) + 1e-7 * Math.abs(constant);
  return { of, exact, value, within: finite(gapTolerance * finite(scale)) };
}

/** f0 at the answer's x, computed exactly: where terms cancel, doubles give another value. A ray has no value. */
function valueAtPoint(
  answer: Answer,
  model: ExactModel,
  numbers: Numbers,
  exactX?: ExactVector,
): ClaimedValue | undefined {
  if (!answer.x || answer.claim.endsWith('infeasible')) return undefined;
  const x = exactX ?? vectorOf(Array.from(answer.x, VALUE_OF[numbers]));
  return withTolerance(answer, 'point', rowValue(model.objective, 0, x));
}

/** The values that the claim is about. */
export function claimedValues(answer: Answer, atPoint: ClaimedValue | undefined, numbers: Numbers): ClaimedValue[] {
  const { claim, objective = NaN } = answer;
  const values = claim === 'optimal' && atPoint ? [atPoint] : [];
  if (Number.isFinite(objective)) values.push(withTolerance(answer, 'objective', VALUE_OF[numbers](objective)));
  return values;
}

/**
 * The value at x, and the answer with verify's verdict on x corrected. Verify computes in doubles, so where large terms
 * cancel it can reject an x that is exactly feasible, or an objective that is exactly that x's value. `ifFeasible`
 * gives the entries as a vector if they are an exactly feasible point.
 */
export function examinePoint(
  answer: Answer,
  model: ExactModel,
  numbers: Numbers,
  ifFeasible: (x: readonly Rational[]) => ExactVector | undefined,
): { answer: Answer; atPoint?: ClaimedValue } {
  const { point, x } = answer;
  const exactX = answer.exactX && ifFeasible(answer.exactX);
  const atPoint = valueAtPoint(answer, model, numbers, exactX);
  if (!point || !x || !atPoint || point.verdict === 'accepted') return { answer, atPoint };
  if (!exactX && ![decimalValue, binaryValue].some((valueOf) => ifFeasible(Array.from(x, valueOf))))
    return { answer, atPoint };
  const { doubtedObjective = atPoint.value } = point;
  const isItsValue = Math.abs(doubtedObjective - atPoint.value) <= atPoint.within;
  const summary = `Your x is feasible, but the reported objective, ${doubtedObjective}, is not its value.`;
  return {
    answer: { ...answer, point: { ...point, verdict: isItsValue ? 'accepted' : 'rejected', summary } },
    atPoint,
  };
}

/** −1 if the bound is more than t below the value, +1 if it is more than t above, and NaN if there is none. */
function side(bound: Rational | undefined, { exact, within }: ClaimedValue): number {
  if (!bound) return NaN;
  const t = binaryValue(within);
  return compare(bound, subtract(exact, t)) < 0 ? -1 : compare(bound, add(exact, t)) > 0 ? 1 : 0;
}

export function judge(answer: Answer, values: readonly ClaimedValue[], { facts, optimum }: Conclusion): Judgement {
  const { primalFeasible, dualFeasible, lower, upper } = facts;
  const passes = answer.point?.verdict === 'accepted';
  if (answer.point?.verdict === 'rejected') return { verdict: 'refuted', wrong: 'point' };
  if (!Number.isFinite(answer.objective ?? 0)) return { verdict: 'refuted', wrong: 'objective' };

  const decide = (refuted: boolean, proved: boolean, wrong?: Judgement['wrong']): Judgement =>
    wrong || refuted ? { verdict: 'refuted', wrong } : { verdict: proved ? 'proved' : 'unproved' };

  switch (answer.claim) {
    case 'optimal': {
      const outside = values.find((v) => side(lower, v) > 0 || side(upper, v) < 0);
      const enclosed = values.every((v) => side(lower, v) === 0 && side(upper, v) === 0);
      const proved = enclosed && (answer.point ? passes : optimum !== undefined);
      return decide(primalFeasible === false || dualFeasible === false, proved, outside);
    }
    case 'primal_feasible':
      return decide(primalFeasible === false, !!primalFeasible && (passes || !answer.point));
    case 'dual_feasible': {
      const [sign, dual, primal] = answer.model.sense === 'max' ? [-1, upper, lower] : [1, lower, upper];
      const reached = values.every((v) => sign * side(dual, v) >= 0);
      const beaten = values.find((v) => sign * side(primal, v) < 0);
      // An integer model has no dual. Its claim is about a bound, and every bound holds if it has no point.
      const isBound = answer.isInteger ? primalFeasible === false || (!!dual && reached) : !!dualFeasible && reached;
      return decide(dualFeasible === false, isBound, beaten);
    }
    case 'primal_infeasible':
      return decide(primalFeasible === true, primalFeasible === false);
    case 'dual_infeasible':
      if (answer.further !== 'unbounded') return decide(dualFeasible === true, dualFeasible === false);
      return decide(
        dualFeasible === true || primalFeasible === false,
        dualFeasible === false && primalFeasible === true,
      );
  }
}

/** The answer with the claim that its status comes to, now that the facts are known. `valuesOf` is `claimedValues`. */
export function withStatusSettled(
  answer: Answer,
  conclusion: Conclusion,
  valuesOf: (answer: Answer) => ClaimedValue[],
): Answer {
  const { further, claim } = answer;
  if (further === 'infeasible_or_unbounded')
    return {
      ...answer,
      claim: halfOfStatus(conclusion.facts, claim === 'dual_infeasible' ? claim : 'primal_infeasible'),
    };
  const asOptimal: Answer = { ...answer, claim: 'optimal' };
  return further === 'optimal' && judge(asOptimal, valuesOf(asOptimal), conclusion).verdict === 'refuted'
    ? asOptimal
    : answer;
}

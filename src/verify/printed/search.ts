// The search for a passing point within a printed answer's rounding intervals. It is not trusted: the checks judge what
// it finds.
import type { Verdict } from '../../../schemas/report.js';
import { bareVariable } from '../../model/model.js';
import type { Certificate } from '../certificate.js';
import { NO_ROW, targetOf } from '../inference.js';
import { refutingChecks } from '../judge/evaluation.js';
import { judge, type Judgement, passes, runChecks } from '../judge/judge.js';
import { boxOf, USABLE_SHARE } from './box.js';
import { entryBehindSum, excuseOf, measureIntervals, type RoundingIntervals } from './intervals.js';
import { type Claimed, Linearization } from './linearize.js';

/** Each round starts where the last one ended, and aims at a share of the tolerances. */
const ROUNDS = [
  { strictness: 1, emphasis: 0 },
  { strictness: 1, emphasis: 0.5 },
  { strictness: 0.2, emphasis: 0.5 },
  { strictness: 0.02, emphasis: 0 },
];
const MOST_STEPS_PER_ROUND = 10_000;
/** The multiplications that all rounds may take, about a second or two; or, for a large model, this many passes over it. */
const WORK = 1.5e9;
const PASSES = 600;
/** What setting a round up and judging its result cost. */
const PASSES_PER_ROUND = 40;
/** A diagnosis must not make a rejection slow. */
const DIAGNOSIS_EFFORT = 0.1;
const RAY_CHECKS = ['improvement', 'primalFeasibility', 'dualCone', 'stationarity'] as const;
/** An entry of the conditions, and of the transposed matrix that they are made from. */
const BYTES_PER_NONZERO = 36;
/** Even a tiny model may take many steps. This is more than a request gets on a server's main thread, so it moves to a worker. */
const LEAST_BYTES = 8 * 2 ** 20;

export interface PrintedVerdict {
  readonly verdict: Verdict;
  /** If it is accepted: the point that passed. */
  readonly moved?: Judgement;
}

/** The certificate at a point of the box. */
function moveTo(
  { certificate, evaluation }: Judgement,
  intervals: RoundingIntervals,
  point: Float64Array,
): Certificate {
  const { compiled, claim, multipliers } = certificate;
  const { rayLength = 1 } = evaluation;
  const x = claim === 'primal_infeasible' ? certificate.x : certificate.x?.map((_, j) => rayLength * point[j]);
  if (!multipliers) return { ...certificate, x, primal: undefined };
  const { given, plan } = multipliers;
  const y = given.y.slice();
  // An entry of z that no bound takes can only shrink.
  const z = given.z?.map((value, j) =>
    targetOf(plan, j, value) === NO_ROW
      ? Math.sign(value) * Math.max(0, Math.abs(value) - USABLE_SHARE * rayLength * intervals.unplaced[j])
      : value,
  );
  intervals.y.forEach((width, row) => {
    if (width === 0) return;
    const value = rayLength * point[intervals.x.length + row];
    if (given.leftOut[row] && z) z[bareVariable(compiled.model, row)] = value;
    else y[row] = value;
  });
  return { ...certificate, x, primal: undefined, multipliers: { ...multipliers, given: { ...given, y, z } } };
}

/** The certificate with the reported objective moved as near to the true one as its rounding interval allows. */
function withObjectiveIn(claimed: Claimed | undefined, certificate: Certificate): Certificate {
  if (!claimed) return certificate;
  const { objective, primal } = judge(certificate);
  const value = objective.primal ?? objective.dual ?? NaN;
  return { ...certificate, primal, objective: Math.min(claimed[1], Math.max(claimed[0], value)) };
}

/** The box lets a summed multiplier move apart from its terms, which could take the entry behind it out of its rounding interval. */
function keepsSumInInterval(
  { certificate, evaluation }: Judgement,
  intervals: RoundingIntervals,
  moved: Certificate,
): boolean {
  if (!certificate.multipliers?.given.summed || !moved.multipliers) return true;
  const move = entryBehindSum(moved.multipliers.given) - entryBehindSum(certificate.multipliers.given);
  return Math.abs(move) <= intervals.behindSum * (evaluation.rayLength ?? 1);
}

function search(printed: Judgement, intervals: RoundingIntervals, effort: number): Judgement | undefined {
  const { objective, context } = printed.certificate;
  const size =
    intervals.jacobian.value.length + intervals.hessian.value.length + 2 * (intervals.x.length + intervals.y.length);
  context.checkMemory(LEAST_BYTES, "The search within the answer's rounding intervals");
  if (!context.hasMemory(BYTES_PER_NONZERO * size)) return undefined;
  const box = boxOf(printed, intervals);
  const width = USABLE_SHARE * intervals.objective;
  const claimed = objective === undefined ? undefined : ([objective - width, objective + width] as const);
  const passWork = 4 * size;
  let work = effort * Math.max(WORK, PASSES * passWork);
  let current = printed;
  for (const { strictness, emphasis } of ROUNDS) {
    const { conditions, origin } = new Linearization(current, intervals, box, strictness, claimed);
    const affordable = Math.floor(work / 2 / conditions.stepWork);
    const { move, steps } = conditions.solve(Math.min(affordable, MOST_STEPS_PER_ROUND), emphasis);
    work -= steps * conditions.stepWork + PASSES_PER_ROUND * passWork;
    const point = origin.map((value, k) => Math.min(box.highest[k], Math.max(box.lowest[k], value + move[k])));
    current = runChecks(withObjectiveIn(claimed, moveTo(printed, intervals, point)));
    if (current.verdict === 'accepted' && keepsSumInInterval(printed, intervals, current.certificate)) return current;
    // A ray whose length has changed no longer fits the box.
    if (affordable === 0 || work <= 0 || current.evaluation.rayLength !== printed.evaluation.rayLength) break;
  }
  return undefined;
}

/** The verdict on an answer that fails as it was printed. `effort` is the share of the usual work that may be spent. */
export function judgeWithinDigits(printed: Judgement, digits: number, effort = 1): PrintedVerdict {
  const { certificate, evaluation, results } = printed;
  if (results.finite || Number.isNaN(results.convexity?.relative)) return { verdict: printed.verdict };
  const intervals = measureIntervals(certificate, evaluation, digits);
  const excused = { ...certificate, excuse: excuseOf(certificate, evaluation, intervals) };
  // If a ray failed `improvement`, no other check has run on it yet.
  const doubted = results.improvement?.passed === false ? RAY_CHECKS : refutingChecks(results);
  if (printed.verdict === 'rejected' && !passes(excused, doubted)) return { verdict: 'rejected' };
  const moved = search(printed, intervals, effort);
  return moved ? { verdict: 'accepted', moved } : { verdict: 'inconclusive' };
}

/** A certificate within the rounding interval of one printed to `digits` digits that passes, if a short search finds one. */
export function findWithinDigits(certificate: Certificate, digits: number): Certificate | undefined {
  const printed = runChecks(certificate);
  if (printed.verdict === 'accepted') return certificate;
  return judgeWithinDigits(printed, digits, DIAGNOSIS_EFFORT).moved?.certificate;
}

// Plain sentences: what is now certain, and what is not.
import type { Obstacle } from '../../schemas/prove.js';
import type { ConflictEntry } from '../../schemas/report.js';
import { count, formatFigure, listSome } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import { abs } from '../exact/integers.js';
import type { ExactModel, Facts } from '../exact/model.js';
import { compare, fractionText, type Rational, rational, subtract, toDouble } from '../exact/rational.js';
import { constraintPhrase } from '../model/model.js';
import type { Answer } from './answer.js';
import { boundText } from './bound-text.js';
import { decimalValue } from './doubles.js';
import type { ClaimedValue, Judgement } from './verdict.js';

const LONGEST_FRACTION = 60;
const DIGITS_AT_EACH_END = 6;

const withMinus = (text: string): string => text.replace(/^-/, '−');

const lowerText = (bound: Rational): string => withMinus(boundText(bound, 'down'));
const upperText = (bound: Rational): string => withMinus(boundText(bound, 'up'));

function exactText(value: Rational): string {
  const text = fractionText(value);
  const near = toDouble(value);
  const decimal = formatFigure(near, 12);
  const isExact = (): boolean => compare(decimalValue(Number(decimal)), value) === 0;
  const about =
    Number.isFinite(Number(decimal)) && near !== 0 ? `${isExact() ? '' : 'about '}${withMinus(decimal)}` : '';
  if (text.length <= LONGEST_FRACTION)
    return withMinus(text) + (value.denominator === 1n || !about ? '' : ` (${about})`);
  const ends = (digits: string): string =>
    `${digits.slice(0, DIGITS_AT_EACH_END)}…${digits.slice(-DIGITS_AT_EACH_END)}`;
  const lengths = text
    .replace('-', '')
    .split('/')
    .map(({ length }) => length);
  const notes = [`${lengths.join(' over ')} digits`, about].filter(Boolean).join(', ');
  return `${withMinus(text.replace(/\d{20,}/g, ends))} (${notes})`;
}

function distance(value: Rational, bound: Rational): Rational {
  const { numerator, denominator } = subtract(value, bound);
  return rational(abs(numerator), denominator);
}

/** What stands in the place of an integrality set is named as such, since the set itself may be in no conflict. */
function memberPhrase({ model, scope }: Answer, constraint: number): string {
  const phrase = constraintPhrase(model, constraint);
  if ((model.writtenSetIndex ?? model.setIndex)[constraint] === model.setIndex[constraint]) return phrase;
  if (scope === 'relaxation') return `${phrase} (relaxed)`;
  const row = model.constraintStart[constraint];
  const [lower, upper] = [model.lower[row], model.upper[row]].map((bound) => withMinus(String(bound)));
  return `${phrase} (${lower === upper ? `fixed at ${lower}` : `held from ${lower} to ${upper}`})`;
}

function describeConflict(answer: Answer, conflict: readonly ConflictEntry[]): string {
  const constraints = [...new Set(conflict.map(({ constraint }) => constraint))];
  if (constraints.length === 1) return `No point meets ${memberPhrase(answer, constraints[0])}.`;
  const names = listSome(constraints, (k) => memberPhrase(answer, k).replace(/^constraint "/, '"'));
  return `These ${count(constraints.length, 'constraint')} cannot all hold: ${names}.`;
}

function describeBounds({ facts: { lower, upper }, optimum }: Conclusion): string {
  if (optimum) return `The optimum is exactly ${exactText(optimum)}.`;
  if (lower && upper) return `The optimum is between ${lowerText(lower)} and ${upperText(upper)}.`;
  if (lower) return `The optimum is at least ${lowerText(lower)}; no upper bound is known.`;
  return upper ? `The optimum is at most ${upperText(upper)}; no lower bound is known.` : '';
}

/** What the checker's facts say. `subject` is what they are about, and `infeasibility` may name its cause. */
export function describeFacts(
  conclusion: Conclusion,
  sense: ExactModel['sense'],
  subject = 'The model',
  infeasibility = '',
): string {
  const { primalFeasible, dualFeasible } = conclusion.facts;
  if (primalFeasible === false) {
    const dual = dualFeasible === undefined ? '' : `Its dual is ${dualFeasible ? 'feasible' : 'infeasible too'}.`;
    return sentences(`${subject} has no feasible point.`, infeasibility, dual);
  }
  if (dualFeasible === false) {
    return primalFeasible
      ? `${subject} is unbounded: it has a feasible point, and a direction along which the objective improves without end.`
      : `${subject} has no optimum: its dual is infeasible, so it is unbounded if it has a feasible point, which is not known.`;
  }
  if (primalFeasible && sense === 'feasibility') return `${subject} has a feasible point.`;
  if (primalFeasible && dualFeasible) return describeBounds(conclusion);
  if (primalFeasible) return sentences(`${subject} has a feasible point.`, describeBounds(conclusion));

  return sentences('The dual is feasible, but no feasible point is known.', describeBounds(conclusion));
}

function sentences(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** Where verify has moved a rounded x, the claim is judged at the moved point. */
const pointPhrase = ({ point }: Answer, noun: string): string =>
  point?.isMoved ? `A point within the rounding of your ${noun}` : `Your ${noun}`;

function describeMiss(answer: Answer, claimed: ClaimedValue, { facts, optimum }: Conclusion): string {
  const { of, exact, value, within } = claimed;
  const below = facts.lower !== undefined && compare(exact, facts.lower) < 0;
  const gap = distance(exact, (below ? facts.lower : facts.upper) as Rational);
  const ofPoint = answer.point?.isMoved
    ? 'The value at a point within the rounding of your answer'
    : "Your answer's value";
  const subject = `${of === 'point' ? ofPoint : 'The reported objective'}, ${withMinus(String(value))},`;
  const near = formatFigure(toDouble(gap));
  const amount = optimum && Number.isFinite(Number(near)) ? near : `at least ${boundText(gap, 'down', 2)}`;
  const miss = `${below ? 'below' : 'above'} the optimum by ${amount}`;
  return `${subject} is ${miss}, where the tolerance allows ${formatFigure(within)}.`;
}

/** How the answer stands to the facts. */
function describeAnswer(answer: Answer, conclusion: Conclusion, { wrong }: Judgement, claimed?: ClaimedValue): string {
  const { primalFeasible, dualFeasible, lower, upper } = conclusion.facts;
  if (wrong === 'point') return `Your answer fails verify: ${answer.point?.summary.replace(/^Rejected\W+/, '')}`;
  if (wrong === 'objective') return `The reported objective, ${answer.objective}, is not a finite number.`;
  if (primalFeasible === false || dualFeasible === false) return '';
  if (wrong) return describeMiss(answer, wrong, conclusion);
  if (answer.point?.verdict === 'inconclusive') return 'Whether your x is feasible is open, since it is rounded.';
  if (answer.claim === 'primal_feasible' && answer.point)
    return `${pointPhrase(answer, 'x')} is feasible within tolerances.`;
  if (answer.claim !== 'optimal' || !claimed || !lower || !upper || answer.model.sense === 'feasibility') return '';
  const [toLower, toUpper] = [distance(claimed.exact, lower), distance(claimed.exact, upper)];
  const far = compare(toLower, toUpper) > 0 ? toLower : toUpper;
  const subject = claimed.of === 'point' ? pointPhrase(answer, 'answer') : 'The reported objective';
  if (far.numerator === 0n) return `${subject} ${claimed.of === 'point' ? 'has' : 'is'} that value.`;
  return `${subject} is within ${boundText(far, 'up', 2)} of it.`;
}

/** What facts about a relaxation, or about one choice of the integers, say of the integer model. */
export function describeScope(scope: Answer['scope'], facts: Facts, sense: ExactModel['sense']): string {
  if (scope === 'model') return '';
  if (scope === 'relaxation') {
    if (facts.primalFeasible === false) return 'So the integer model is infeasible too.';
    const follows = facts.dualFeasible && sense !== 'feasibility' ? ' The integer model can do no better, but' : ' So';
    return `This is about the relaxation.${follows} it is not shown that the integer model has a feasible point, nor what its optimum is.`;
  }
  const about = 'This is about the model with its integers fixed at x.';
  if (!facts.primalFeasible) return `${about} Other integers may be feasible.`;
  if (sense === 'feasibility' || facts.dualFeasible === false) return `${about} The same holds for the integer model.`;
  return `${about} The integer model is feasible and does at least as well, but other integers may do better.`;
}

export const ROUNDED_NUMBERS =
  'Some numbers in the model have more digits than a double holds and were rounded, so this is about the rounded model. Set `numbers` to "written" to keep every digit.';

const SUBJECTS = { model: 'The model', relaxation: 'The relaxation', fixed: 'The fixed model' };

interface Findings {
  readonly values: readonly ClaimedValue[];
  readonly conflict?: readonly ConflictEntry[];
  readonly obstacles: readonly Obstacle[];
  readonly isRounded: boolean;
}

export function summarize(
  answer: Answer,
  conclusion: Conclusion,
  judgement: Judgement,
  { values, conflict, obstacles, isRounded }: Findings,
): string {
  const { claim, model, scope } = answer;
  const { facts } = conclusion;
  const isKnown = facts.primalFeasible !== undefined || facts.dualFeasible !== undefined;
  return sentences(
    `The claim ${claim} is ${judgement.verdict === 'unproved' ? 'neither proved nor refuted' : judgement.verdict}.`,
    isKnown
      ? describeFacts(conclusion, model.sense, SUBJECTS[scope], conflict && describeConflict(answer, conflict))
      : '',
    describeAnswer(answer, conclusion, judgement, values.at(0)),
    isKnown ? describeScope(scope, facts, model.sense) : '',
    judgement.verdict === 'unproved' ? obstacles[0]?.message : '',
    isRounded ? ROUNDED_NUMBERS : '',
  );
}

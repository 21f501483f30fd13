// The summary of a proof: the verdict, what is now certain, and how the answer compares with it.
import type { Finding, FoundPoint, Obstacle } from '../../schemas/prove.js';
import type { ConflictEntry } from '../../schemas/report.js';
import type { Context } from '../base/context.js';
import { count, formatFigure, listSome } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import { abs } from '../exact/integers.js';
import type { ExactModel, Facts } from '../exact/model.js';
import { compare, divide, fractionText, type Rational, rational, subtract, toDouble, ZERO } from '../exact/rational.js';
import { constraintPhrase } from '../model/model.js';
import type { Answer } from './answer.js';
import { boundText } from './bound-text.js';
import { decimalValue } from './doubles.js';
import type { ClaimedValue, Judgement } from './verdict.js';

/** All that a summary is written from. */
interface ProofResult {
  readonly answer: Answer;
  readonly conclusion: Conclusion;
  readonly judgement: Judgement;
  readonly atPoint?: ClaimedValue;
  readonly values: readonly ClaimedValue[];
  readonly conflict?: readonly ConflictEntry[];
  readonly point?: FoundPoint;
  readonly obstacles: readonly Obstacle[];
}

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

/** A member of a conflict. If an integrality set was relaxed or fixed, the phrase says so: the set itself may be met. */
function memberPhrase({ model, scope }: Answer, constraint: number): string {
  const phrase = constraintPhrase(model, constraint);
  if ((model.writtenSetIndex ?? model.setIndex)[constraint] === model.setIndex[constraint]) return phrase;
  if (scope === 'relaxation') return `${phrase} (relaxed)`;
  const row = model.constraintStart[constraint];
  const [lower, upper] = [model.lower[row], model.upper[row]].map((bound) => withMinus(String(bound)));
  return `${phrase} (${lower === upper ? `fixed at ${lower}` : `held from ${lower} to ${upper}`})`;
}

function describeConflict(answer: Answer, conflict: readonly ConflictEntry[]): string {
  const phrases = new Map(conflict.map(({ constraint }) => [constraint, memberPhrase(answer, constraint)]));
  const distinct = [...new Set(phrases.values())];
  if (phrases.size === 1) return `No point satisfies ${distinct[0]}.`;
  if (distinct.length === 1) return `The lower and upper sides of ${distinct[0]} cannot both hold.`;
  const names = listSome([...phrases.values()], (phrase) => phrase.replace(/^constraint "/, '"'));
  return `These ${count(phrases.size, 'constraint')} cannot all hold: ${names}.`;
}

function describeBounds({ facts: { lower, upper }, optimum }: Conclusion): string {
  if (optimum) return `The optimum is exactly ${exactText(optimum)}.`;
  if (lower && upper) return `The optimum is between ${lowerText(lower)} and ${upperText(upper)}.`;
  if (lower) return `The optimum is at least ${lowerText(lower)}; no upper bound is known.`;
  return upper ? `The optimum is at most ${upperText(upper)}; no lower bound is known.` : '';
}

/** What the checker's facts say, sentence by sentence. `subject` is what they are about. */
function listFacts(conclusion: Conclusion, sense: ExactModel['sense'], subject: string, conflict = ''): string[] {
  const { primalFeasible, dualFeasible } = conclusion.facts;
  const dual = dualFeasible === undefined ? '' : `The dual is ${dualFeasible ? 'feasible' : 'infeasible'}.`;
  if (primalFeasible === false) return [`${subject} is infeasible.`, conflict, dual];
  if (dualFeasible === false) {
    return primalFeasible
      ? [`${subject} is unbounded: it has a feasible point and an unbounded ray.`]
      : [dual, `${subject} is either unbounded or infeasible, and it is not known which.`];
  }
  const bounds = sense === 'feasibility' ? '' : describeBounds(conclusion);
  if (!primalFeasible) return dual || bounds ? [dual, 'No feasible point is known.', bounds] : [];
  if (sense === 'feasibility') return [`${subject} is feasible.`];
  return [dualFeasible ? '' : `${subject} is feasible.`, bounds];
}

const sentences = (parts: readonly (string | undefined)[]): string => parts.filter(Boolean).join(' ');

/** Where a value lies: "3000, which is 2985.3 above the optimum". Nothing if the facts do not tell. */
function describePlace({ exact }: ClaimedValue, { facts: { lower, upper }, optimum }: Conclusion): string | undefined {
  const isBelow = lower !== undefined && compare(exact, lower) < 0;
  const passed = isBelow ? lower : upper && compare(exact, upper) > 0 ? upper : undefined;
  if (passed) {
    const gap = distance(exact, passed);
    const figure = toDouble(gap) < 1 ? formatFigure(toDouble(gap)) : formatFigure(toDouble(gap), 6);
    const isFigure = optimum && Number.isFinite(Number(figure)) && Number(figure) !== 0;
    return `${isFigure ? figure : `at least ${boundText(gap, 'down', 2)}`} ${isBelow ? 'below' : 'above'} the optimum`;
  }
  if (optimum) return 'the optimum';
  if (!lower || !upper) return undefined;
  const [toLower, toUpper] = [distance(exact, lower), distance(exact, upper)];
  return `within ${boundText(compare(toLower, toUpper) > 0 ? toLower : toUpper, 'up', 2)} of the optimum`;
}

function describeValue({ answer, conclusion, judgement }: ProofResult, claimed: ClaimedValue): string {
  // Where verify has moved a rounded x, the claim is judged at the moved point.
  const ofPoint = answer.point?.isMoved
    ? "The value at a point within your answer's rounding intervals"
    : "Your answer's value";
  const place = describePlace(claimed, conclusion);
  const subject = claimed.of === 'point' ? ofPoint : 'The reported objective';
  const allowed = judgement.wrong === claimed ? `; the tolerance allows ${formatFigure(claimed.within)}` : '';
  return `${subject} is ${withMinus(String(claimed.value))}${place ? `, which is ${place}` : ''}${allowed}.`;
}

/** How the answer compares with the facts. */
function describeAnswer(result: ProofResult): string[] {
  const { answer, atPoint, values, judgement, conclusion } = result;
  const { wrong } = judgement;
  const { point, model, claim } = answer;
  let remark = '';
  if (wrong === 'point') remark = point?.summary.replace(/^Rejected\W+/, 'Your answer fails verification: ') ?? '';
  else if (wrong === 'objective') remark = `The reported objective, ${answer.objective}, is not a finite number.`;
  else if (point?.verdict === 'inconclusive') remark = 'Your x is rounded, and it is not known whether it is feasible.';
  else if (point?.isMoved && claim === 'primal_feasible')
    remark = 'A point within the rounding intervals of your x is feasible.';
  const shown = new Set([atPoint ?? values.at(0), typeof wrong === 'object' ? wrong : undefined]);
  const hasValues =
    conclusion.facts.primalFeasible !== false && (model.sense !== 'feasibility' || wrong === values.at(-1));
  return [remark, ...[...shown].map((value) => (value && hasValues ? describeValue(result, value) : ''))];
}

/** The relative gap at which most integer solvers stop by default. */
const DEFAULT_GAP = 1e-4;

/** The distance between two values, as a share of the larger in size. */
function relativeGap(a: Rational, b: Rational): number {
  const size = compare(distance(a, ZERO), distance(b, ZERO)) > 0 ? a : b;
  return size.numerator === 0n ? 0 : toDouble(divide(distance(a, b), distance(size, ZERO)));
}

/** What an integer model's bounds leave open, and whether a solver would have stopped at the answer. */
function describeGap({ answer, conclusion, judgement, atPoint, values }: ProofResult): string[] {
  const { lower, upper } = conclusion.facts;
  if (!answer.isInteger || answer.model.sense === 'feasibility') return [];
  const remarks: string[] = [];
  if (lower && upper && !conclusion.optimum) {
    const share = formatFigure(100 * relativeGap(lower, upper));
    remarks.push(`The gap between the bounds is ${boundText(distance(lower, upper), 'up', 3)} (${share}%).`);
  }
  const claimed = answer.claim === 'dual_feasible' ? undefined : (atPoint ?? values.at(0));
  const [worse, best, bound] = answer.model.sense === 'max' ? [-1, lower, upper] : [1, upper, lower];
  if (!claimed || !best || judgement.wrong === 'point') return remarks;
  const isNear = (value?: Rational): boolean => !!value && relativeGap(claimed.exact, value) < DEFAULT_GAP;
  const misses = compare(claimed.exact, best) === worse && toDouble(distance(claimed.exact, best)) > claimed.within;
  if (misses && isNear(best)) {
    const miss = isNear(bound) ? 'The answer misses the optimum' : 'The best point known beats the answer';
    remarks.push(`${miss} by less than 1e-4 of its value, which is within most solvers' default gap.`);
  }
  return remarks;
}

/** Mentions the point that refutes a solver's answer, since the solver's developers will ask for it. */
function describeCounterexample({ answer, conclusion, judgement: { verdict, wrong }, point }: ProofResult): string {
  if (!point || verdict !== 'refuted') return '';
  const [worse, best] = answer.model.sense === 'max' ? [-1, conclusion.facts.lower] : [1, conclusion.facts.upper];
  const isBetter = typeof wrong === 'object' && best && compare(wrong.exact, best) === worse;
  const value = best && answer.model.sense !== 'feasibility' ? `, with the value ${exactText(best)}` : '';
  return `The reply's \`point\` is ${isBetter ? 'a better' : 'an exactly feasible'} point${value}.`;
}

/** What facts about a relaxation, or about one choice of the integers, say of the integer model. */
function describeScope(scope: Answer['scope'], facts: Facts, sense: ExactModel['sense']): string {
  if (scope === 'model' || (facts.primalFeasible ?? facts.dualFeasible) === undefined) return '';
  if (scope === 'relaxation') {
    if (facts.primalFeasible === false) return 'So the integer model is infeasible too.';
    const follows =
      facts.dualFeasible && sense !== 'feasibility' ? 'The integer model cannot have a better optimum, but it' : 'It';
    return `${follows} is not shown that the integer model has a feasible point, nor what its optimum is.`;
  }
  if (!facts.primalFeasible) return 'Other values of the integers may be feasible.';
  if (sense === 'feasibility' || facts.dualFeasible === false) return 'The same holds for the integer model.';
  return (
    'The integer model is feasible and its optimum is at least as good, but other values of the integers may ' +
    'be better.'
  );
}

const ROUNDED_NUMBERS =
  'Some numbers in the model have more digits than a double holds and were rounded, so this result is about the ' +
  'rounded model. Set `numbers` to "written" to keep every digit.';

const describeRounding = ({ warnings }: Context): string =>
  warnings.some(({ code }) => code === 'numbers_rounded') ? ROUNDED_NUMBERS : '';

const SUBJECTS = { model: 'the model', relaxation: 'the relaxation', fixed: 'the model with its integers fixed at x' };

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** The claim in words, and its negation. */
function stateClaim({ answer, judgement: { wrong }, values }: ProofResult): [claim: string, negation: string] {
  const { claim, scope, point } = answer;
  const subject = SUBJECTS[scope];
  const within = scope === 'model' ? '' : ` for ${subject}`;
  const [feasible, infeasible] = [`${subject} is feasible`, `${subject} is infeasible`];
  const [dualFeasible, dualInfeasible] = [`the dual is feasible${within}`, `the dual is infeasible${within}`];
  const blamesObjective =
    wrong === 'point' ? point?.doubtedObjective !== undefined : wrong === 'objective' || wrong?.of === 'objective';
  const unless = (negation: string): string =>
    blamesObjective ? `the reported objective is wrong${within}` : negation;
  if (answer.further === 'unbounded') return [`${subject} is unbounded`, `${subject} is not unbounded`];
  if (answer.further === 'infeasible_or_unbounded')
    return [`${subject} is infeasible or unbounded`, `${subject} has an optimum`];
  if (claim === 'primal_infeasible') return [infeasible, feasible];
  if (claim === 'dual_infeasible') return [dualInfeasible, dualFeasible];
  if (claim === 'dual_feasible') {
    if (answer.isInteger && values.length === 0) return ['the objective is bounded', dualInfeasible];
    return [values.length > 0 ? `the reported objective is a bound${within}` : dualFeasible, unless(dualInfeasible)];
  }
  if (point) {
    const word = claim === 'optimal' ? 'optimal' : 'feasible';
    const isAtFault = wrong === 'point' || claim === 'primal_feasible';
    return [`your answer is ${word}${within}`, unless(`your answer is not ${isAtFault ? 'feasible' : word}${within}`)];
  }
  if (claim === 'primal_feasible') return [feasible, infeasible];
  const optimal = values.length > 0 ? `the reported objective is the optimum${within}` : `${subject} has an optimum`;
  return [optimal, unless(`${subject} has no optimum`)];
}

/** Where nothing was claimed, there is nothing to refute, so a model with no optimum is a finding. */
export function findingOf({ claimsNothing }: Answer, facts: Facts): Finding | undefined {
  return claimsNothing ? findingIn(facts) : undefined;
}

export function findingIn({ primalFeasible, dualFeasible }: Facts): Finding | undefined {
  if (primalFeasible === false) return 'infeasible';
  if (dualFeasible === false) return primalFeasible ? 'unbounded' : 'infeasible_or_unbounded';
  return undefined;
}

/** The first sentence: the finding if there is one, and otherwise the verdict. */
function headline(result: ProofResult): { label: string; statement: string } {
  const { answer, judgement, conclusion } = result;
  const finding = findingOf(answer, conclusion.facts);
  const subject = SUBJECTS[answer.scope];
  if (finding === 'infeasible') {
    return { label: 'Infeasible', statement: `${subject} has no feasible point` };
  }
  if (finding) {
    return finding === 'unbounded'
      ? { label: 'Unbounded', statement: `${subject} has a feasible point and an unbounded ray` }
      : { label: 'Infeasible or unbounded', statement: `${subject} has no optimum` };
  }
  const [claim, negation] = stateClaim(result);
  if (judgement.verdict === 'unproved') return { label: 'Unproved', statement: `it is not known whether ${claim}` };
  return judgement.verdict === 'proved'
    ? { label: 'Proved', statement: claim }
    : { label: 'Refuted', statement: negation };
}

export function summarize(result: ProofResult, context: Context): string {
  const { answer, conclusion, judgement, conflict, obstacles } = result;
  const { scope, model } = answer;
  const { label, statement } = headline(result);
  const facts = listFacts(
    conclusion,
    model.sense,
    capitalized(SUBJECTS[scope]),
    conflict && describeConflict(answer, conflict),
  );
  const isFinding = label === 'Infeasible' || label === 'Unbounded';
  return sentences([
    `${label}: ${statement}.`,
    ...facts.slice(isFinding ? 1 : 0).filter((fact) => fact !== `${capitalized(statement)}.`),
    ...describeAnswer(result),
    ...describeGap(result),
    describeCounterexample(result),
    describeScope(scope, conclusion.facts, model.sense),
    judgement.verdict === 'unproved' ? obstacles[0]?.message : '',
    describeRounding(context),
  ]);
}

/** The summary of a valid proof file. `scope` is absent if no model was given with it. */
export function summarizeValid(
  checked: Conclusion & Pick<ExactModel, 'sense'>,
  scope: 'model' | 'relaxation' | undefined,
  context: Context,
): string {
  const about = scope ? 'the model that was given' : 'the model that it contains';
  return sentences([
    `The proof is valid, and is about ${scope === 'relaxation' ? 'the relaxation of ' : ''}${about}.`,
    ...listFacts(checked, checked.sense, capitalized(SUBJECTS[scope ?? 'model'])),
    describeScope(scope ?? 'model', checked.facts, checked.sense),
    describeRounding(context),
  ]);
}

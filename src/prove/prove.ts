// answer ─▶ search ─▶ proof ─▶ checker ─▶ facts ─▶ verdict
import type { AnswerValue, Obstacle, ProveOptions, ProveReply } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import type { Control } from '../base/control.js';
import { unlessRefused } from '../base/problem.js';
import { VERSION } from '../base/version.js';
import { formatFigure, quote } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import { subtract, toDouble, vectorOf } from '../exact/rational.js';
import { constraintOfRow, constraintPhrase, type Model, variableName } from '../model/model.js';
import type { Answer } from './answer.js';
import { publishFacts, withinLimits } from './checking.js';
import { Collection } from './collection.js';
import { conflictOf, conflictOfSides } from './conflict.js';
import { exactModelOf, modelForProof, refuseUnprovableSets } from './exact-model.js';
import { namePoint } from './found-point.js';
import { concludeWithProof } from './proof-output.js';
import { runSearch } from './run-search.js';
import { findingOf, summarize } from './summary.js';
import { type ClaimedValue, claimedValues, examinePoint, judge, withStatusSettled } from './verdict.js';

/** The obstacle to report if the search has reported none. */
function lastObstacle(answer: Answer, { facts }: Conclusion, context: Context): Obstacle {
  const { primalFeasible, lower, upper } = facts;
  const limit = context.warnings.find(({ code }) => code.endsWith('_too_large'));
  if (limit) return { code: 'bounds_too_wide', message: limit.message };
  if (answer.point?.verdict === 'inconclusive') {
    return {
      code: 'needs_answer',
      message: 'The answer has too few digits to tell whether it is feasible. Have the solver print more digits.',
    };
  }
  if (answer.claim === 'optimal' && !answer.point && lower && upper) {
    return {
      code: 'needs_answer',
      message: 'The two bounds on the optimum do not meet. Give a point x to have its value compared with them.',
    };
  }
  if (answer.isInteger && answer.claim === 'dual_infeasible' && primalFeasible === false) {
    const message =
      'An infeasible model is not unbounded, but a dual solution cannot use the bounds of a ZeroOne set. State them ' +
      'as constraints too, or set `integers` to "relax".';
    return { code: 'bounds_too_wide', message };
  }
  const advice = "Solve again with tighter tolerances, and give the solver's x and y.";
  if (!lower || !upper)
    return { code: 'bounds_too_wide', message: `The search found no exact certificate for the claim. ${advice}` };
  const width = formatFigure(toDouble(subtract(upper, lower)));
  return {
    code: 'bounds_too_wide',
    message: `The bounds are ${width} apart, which is too far to decide the claim. ${advice}`,
  };
}

function compareWithOptimum(answer: Answer, atPoint: ClaimedValue, conclusion: Conclusion): AnswerValue | undefined {
  const { optimum, facts } = conclusion;
  if (answer.point?.verdict !== 'accepted' || answer.model.sense === 'feasibility' || facts.primalFeasible === false)
    return undefined;
  const { verdict } = judge({ ...answer, claim: 'optimal', objective: undefined }, [atPoint], conclusion);
  return {
    value: atPoint.value,
    ...(optimum && { distance: Math.abs(toDouble(subtract(atPoint.exact, optimum))) }),
    optimal: verdict === 'unproved' ? null : verdict === 'proved',
  };
}

function warnOfDroppedBound(model: Model, context: Context): void {
  const { droppedBound: bound } = model;
  if (!bound) return;
  const owner =
    'row' in bound
      ? constraintPhrase(model, constraintOfRow(model, bound.row))
      : `the bounds on ${quote(variableName(model, bound.variable))}`;
  const message =
    `A bound of magnitude 1e20 or more is read as no bound, and the model has one: ${bound.value}, in ` +
    `${owner}. If it is meant to hold, the model may not be unbounded; rescale it so that the bound is smaller.`;
  context.warn('bound_dropped', message, { pointer: '/model' });
}

export async function prove(
  given: Answer,
  options: ProveOptions,
  control: Control,
  context: Context,
): Promise<ProveReply> {
  const { scope, report, further, status } = given;
  const { numbers = 'decimal' } = options;
  const model = modelForProof(given.model, numbers, context);
  refuseUnprovableSets(model);
  const exact = exactModelOf(model, numbers, context);
  const writesProof = options.proof === 'json' || options.proof === 'vipr';
  const collection = new Collection(exact, context, { keepsSteps: writesProof });
  const { answer: asked, atPoint } = examinePoint({ ...given, model }, exact, numbers, (entries) => {
    const x = unlessRefused(() => withinLimits(context, (meter) => vectorOf(entries, meter)));
    return x && !collection.attempt({ claim: 'primal_feasible', x }).fault ? x : undefined;
  });
  const valuesOf = (answer: Answer): ClaimedValue[] => claimedValues(answer, atPoint, numbers);
  // Branch and bound stops at the first fact that settles its claim, and these statuses may need both feasibilities.
  const sought = asked.isInteger && further ? 'optimal' : asked.claim;

  /** Without `found`, the search's obstacles, it is a draft. */
  function replyFrom(
    conclusion: Conclusion,
    context: Context,
    found?: Obstacle[],
    extras?: Pick<ProveReply, 'report' | 'proof'>,
  ): ProveReply {
    const answer = withStatusSettled(asked, conclusion, valuesOf);
    const values = valuesOf(answer);
    const judgement = judge(answer, values, conclusion);
    const { verdict } = judgement;
    const ray = collection.witnesses.find((witness) => witness.claim === 'primal_infeasible')?.y;
    const tree = !ray && conclusion.facts.primalFeasible === false ? collection.derivation : undefined;
    const conflict = ray ? conflictOf(model, ray) : tree && conflictOfSides(model, tree.sidesUsed());
    const best = collection.witnesses.find((witness) => witness.claim === 'primal_feasible')?.x;
    const isOffered = answer.isInteger && (verdict === 'refuted' || !atPoint);
    const point = best && isOffered ? namePoint(exact, best) : undefined;
    const obstacles = (found ?? []).filter(({ code }) => verdict !== 'proved' || code === 'time' || code === 'memory');
    if (verdict === 'unproved' && obstacles.length === 0 && found)
      obstacles.push(lastObstacle(answer, conclusion, context));
    if (conclusion.facts.dualFeasible === false && conclusion.facts.primalFeasible !== false)
      warnOfDroppedBound(model, context);
    const finding = findingOf(answer, conclusion.facts);
    const answerValue = atPoint && compareWithOptimum(answer, atPoint, conclusion);
    return {
      verdict,
      claim: answer.claim,
      scope,
      sense: model.sense,
      summary: summarize({ answer, conclusion, judgement, atPoint, values, conflict, point, obstacles }, context),
      ...(finding && { finding }),
      ...publishFacts(conclusion),
      ...(answerValue && { answerValue }),
      ...(conflict && { conflict }),
      ...(point && { point }),
      obstacles,
      warnings: context.warnings,
      ...(status && { solverStatus: status }),
      ...extras,
      version: VERSION,
    };
  }
  const draft = (): void => control.draft?.(replyFrom(collection.conclude(), context.fork()));
  draft();

  const searchStart = performance.now();
  // Crossed bounds have added rows, and make the model infeasible whatever the answer says.
  const { x, y }: Partial<Answer> = model.constant.length === given.model.constant.length ? asked : {};
  const found = await runSearch(
    {
      ...{ model, exact, claim: sought, x: sought === asked.claim ? x : undefined, y, context, writesProof },
      target: valuesOf(asked).at(0),
      replyDeadline: control.deadline,
      isRefuted: judge(asked, valuesOf(asked), { facts: {} }).verdict === 'refuted',
      progress: (stage, figures) => control.progress({ ...figures, stage }),
      submit: (witness) => collection.submit(witness),
      attempt: (witness) => collection.attempt(witness),
      openDerivation: () => collection.openDerivation(),
    },
    control.deadline.forSearch(options.seconds),
  );

  control.progress({ stage: 'Checking the proof' });
  // A JSON proof is checked as it is written, so a draft would check it twice. That is worth it only if time is short.
  const isShortOfTime = control.deadline.secondsLeft() < (performance.now() - searchStart) / 1000;
  if (options.proof === 'vipr' || (writesProof && isShortOfTime)) draft();
  const { proof, ...conclusion } = concludeWithProof(
    collection,
    { exact, model },
    options.proof,
    control.deadline,
    context,
  );
  return replyFrom(conclusion, context, found, { ...(report && { report }), ...(proof && { proof }) });
}

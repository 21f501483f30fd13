// What a reader should know beside the verdict.
import { formatFigure } from '../../base/wording.js';
import { constraintOfRow, constraintPhrase } from '../../model/model.js';
import { failedChecks } from '../judge/evaluation.js';
import type { Judgement } from '../judge/judge.js';
import { describeNonsmoothness } from './nonlinear.js';
import { describeUncertain, formatObjective } from './violations.js';

export function warnOfExceptions({ certificate, evaluation, results }: Judgement): void {
  const { compiled, context, multipliers } = certificate;
  const { model } = compiled;
  const hidden = results.gap?.passed ? evaluation.hiddenGap?.() : undefined;
  if (hidden) {
    const place = constraintPhrase(model, constraintOfRow(model, hidden.row));
    const sent = (multipliers?.senderSign(hidden.row) ?? 1) * (evaluation.dual?.y[hidden.row] ?? NaN);
    context.warn(
      'negligible_multiplier',
      `The multiplier ${formatFigure(sent)} of ${place} was treated as noise, and the gap passes only because ` +
        'of that. Its bound is far from x: with that multiplier, y gives the bound ' +
        `${formatObjective(hidden.dual)}, so a better point may exist far from x.`,
    );
  }
  const kink = results.finite ? undefined : evaluation.nonsmoothness?.();
  if (kink) context.warn('not_smooth', `The model is not smooth at x: ${describeNonsmoothness(model, kink)}.`);
  if (results.finite?.isUndecided)
    context.warn(
      'precision_limited',
      'An argument may be outside the domain of its operator only because of rounding errors.',
    );
  for (const [name, { unresolved, uncertain }] of Object.entries(results)) {
    if (uncertain) context.warn('precision_limited', `In ${name}, ${describeUncertain(model, uncertain)}.`);
    if (!unresolved) continue;
    context.warn(
      'precision_limited',
      `In ${name}, the distance of ${constraintPhrase(model, unresolved.constraint)} to its cone is known only ` +
        `to about ${formatFigure(unresolved.error, 1)}, because of the size of its entries. That is not accurate ` +
        'enough to be sure of the check.',
    );
  }
}

/** Says that the report is about a point near the one printed, and gives the figures as printed. */
export function warnOfRounding({ certificate, evaluation, results }: Judgement, digits: number): void {
  const failures = failedChecks(results).map((name) => {
    const { absolute, relative } = results[name]?.worst[0] ?? { absolute: NaN, relative: NaN };
    return `${name} by ${formatFigure(absolute * (evaluation.rayLength ?? 1))} (relative ${formatFigure(relative)})`;
  });
  const list = failures.length > 1 ? `${failures.slice(0, -1).join(', ')} and ${failures.at(-1)}` : failures[0];
  certificate.context.warn(
    'answer_rounded',
    `As printed, to ${digits} digits, the answer fails ${list}. ` +
      'A point within one unit of its last digits passes every check, and the figures here are for that point.',
  );
}

// Which steps and rows a derivation really uses. A step may list bounds that it turns out not to need.
import type { Context } from '../base/context.js';
import { integerProgramOf, replay } from '../checker/steps/witness.js';
import type { ExactModel } from '../exact/model.js';
import type { Step } from '../exact/steps.js';
import { withinLimits } from './checking.js';

/** The sides of the model's rows on which the conclusion of some true steps rests. */
export function sidesUsed(
  model: ExactModel,
  steps: readonly Step[],
  context: Context,
): { row: number; bound: 'lower' | 'upper' }[] {
  const program = integerProgramOf(model);
  const first = program.constraints.length;
  const premises = steps.map((step) => ('lines' in step ? Array.from(step.lines) : []));
  const { conclusion } = withinLimits(context, (meter) =>
    replay(program, steps, meter, (k) => (line) => premises[k].push(line)),
  );
  const used = new Uint8Array(first + steps.length);
  if (conclusion !== undefined) used[conclusion] = 1;
  for (let k = steps.length - 1; k >= 0; k--) if (used[first + k]) for (const line of premises[k]) used[line] = 1;
  return program.constraints.flatMap((_, line) =>
    used[line] ? { row: line >> 1, bound: line % 2 === 0 ? 'lower' : 'upper' } : [],
  );
}

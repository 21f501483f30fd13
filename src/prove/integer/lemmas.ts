// The search records a justification, called a lemma, for each fact that it learns. Only the lemmas that the conclusion
// needs become steps of the proof.
import type { ExactVector } from '../../exact/rational.js';
import { EMPTY_FORM, type LinearConstraint, type Step } from '../../exact/steps.js';
import type { Deadline } from '../search.js';
import type { StepStream } from '../step-stream.js';

/** A lemma, or the line of one side of a row of the model. */
export type Premise = Lemma | number;

/** A step, apart from the lines that it names. */
export interface Statement extends LinearConstraint {
  readonly rule: 'asm' | 'lin' | 'rnd' | 'uns';
  readonly multipliers?: ExactVector;
}

export interface Lemma {
  readonly premises: readonly Premise[];
  /** Bounds on variables that may cover the residual of a combination. Those that hold globally need not be listed. */
  readonly bounds?: readonly Lemma[];
  /** Most lemmas are never needed, so their exact numbers are computed only here. */
  state(): Statement;
  /** Its place in the derivation, once it has one. */
  position?: number;
}

export const CONTRADICTION: LinearConstraint = {
  form: EMPTY_FORM,
  sense: 1,
  rhs: { numerator: 1n, denominator: 1n },
};

function eachLemmaOf({ premises, bounds = [] }: Lemma, visit: (lemma: Lemma) => void): void {
  for (let k = premises.length - 1; k >= 0; k--) if (typeof premises[k] !== 'number') visit(premises[k] as Lemma);
  for (let k = bounds.length - 1; k >= 0; k--) visit(bounds[k]);
}

/** The given lemmas in turn, each after all that it needs. A chain of them can be deeper than the call stack. */
function inOrder(lemmas: readonly Lemma[]): Lemma[] {
  const ordered: Lemma[] = [];
  const pending = lemmas.toReversed();
  while (pending.length > 0) {
    const count = pending.length;
    const lemma = pending[count - 1];
    if (lemma.position === undefined) {
      eachLemmaOf(lemma, (needed) => needed.position ?? pending.push(needed));
      if (pending.length > count) continue;
      lemma.position = ordered.push(lemma) - 1;
    }
    pending.pop();
  }
  return ordered;
}

/** Gives the checker the steps that derive some lemmas, and frees each line after its last use. */
export function derive(lemmas: readonly Lemma[], steps: StepStream, deadline: Deadline): void {
  const ordered = inOrder(lemmas);
  const lines = new Int32Array(ordered.length);
  const lastUse = new Int32Array(ordered.length);
  ordered.forEach((lemma, k) => eachLemmaOf(lemma, ({ position }) => (lastUse[position as number] = k)));
  const lineOf = (premise: Premise): number =>
    typeof premise === 'number' ? premise : lines[premise.position as number];
  ordered.forEach((lemma, k) => {
    deadline.check();
    const step = lemma.state();
    if (step.rule !== 'asm') Object.assign(step, { lines: lemma.premises.map(lineOf) });
    if (lemma.bounds) Object.assign(step, { bounds: lemma.bounds.map(lineOf) });
    lines[k] = steps.add(step as Step);
    eachLemmaOf(lemma, (used) => lastUse[used.position as number] === k && steps.release(lineOf(used)));
  });
}

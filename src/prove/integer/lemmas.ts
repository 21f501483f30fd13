// The search notes why each thing that it learns is true. Only the lemmas that its conclusion needs become steps.
import type { ExactVector } from '../../exact/rational.js';
import { EMPTY_FORM, type LinearConstraint, type Step } from '../../exact/steps.js';

/** A lemma, or the line of one side of a row of the model. */
export type Premise = Lemma | number;

/** A step, apart from the lines that it names. */
export interface Statement extends LinearConstraint {
  readonly rule: 'asm' | 'lin' | 'rnd' | 'uns';
  readonly multipliers?: ExactVector;
}

export interface Lemma {
  readonly premises: readonly Premise[];
  /** Bounds on variables that may cover what a combination leaves over. Those that hold globally need not be listed. */
  readonly bounds?: readonly Lemma[];
  /** Most lemmas are never needed, so their exact numbers are worked out only here. */
  state(): Statement;
  /** Its line in the derivation, once it has one. */
  line?: number;
}

export const CONTRADICTION: LinearConstraint = {
  form: EMPTY_FORM,
  sense: 1,
  rhs: { numerator: 1n, denominator: 1n },
};

/** The steps that derive the given lemmas in turn, the first of them being line `firstLine`. */
export function stepsOf(lemmas: readonly Lemma[], firstLine: number): Step[] {
  const steps: Step[] = [];
  const lineOf = (premise: Premise): number => (typeof premise === 'number' ? premise : (premise.line as number));
  // A chain of lemmas can be longer than the call stack is deep.
  const pending = lemmas.toReversed();
  const require = (premises: readonly Premise[]): void => {
    for (let k = premises.length - 1; k >= 0; k--) {
      if (lineOf(premises[k]) === undefined) pending.push(premises[k] as Lemma);
    }
  };
  while (pending.length > 0) {
    const count = pending.length;
    const lemma = pending[count - 1];
    if (lemma.line === undefined) {
      require(lemma.premises);
      require(lemma.bounds ?? []);
      if (pending.length > count) continue;
      const { rule, form, sense, rhs, multipliers } = lemma.state();
      const [lines, bounds] = [lemma.premises.map(lineOf), lemma.bounds?.map(lineOf)];
      const step = rule === 'asm' ? { rule, form, sense, rhs } : { rule, form, sense, rhs, lines, multipliers, bounds };
      lemma.line = firstLine + steps.push(step as Step) - 1;
    }
    pending.pop();
  }
  return steps;
}

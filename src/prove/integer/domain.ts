// The bounds on the columns and rows at the current node, each with the lemma that justifies it.
import type { LinearConstraint, LinearForm } from '../../exact/steps.js';
import { binaryValue } from '../doubles.js';
import type { Lemma, Premise } from './lemmas.js';
import type { Relaxation } from './relaxation.js';

/** A variable is at least `value` for the sense 1, and at most `value` for −1. */
export interface BoundChange extends Lemma {
  readonly variable: number;
  readonly sense: 1 | -1;
  readonly value: number;
  /** What the variable stands for, if it is not a column. */
  readonly form?: LinearForm;
  /** Whether it holds at the root, so that a step may use it without listing it. */
  isGlobal?: boolean;
}

const ONE_TERM = [1n];

export function constraintOf({ variable, sense, value, form }: BoundChange): LinearConstraint {
  return {
    form: form ?? { columns: [variable], numerators: ONE_TERM, denominator: 1n },
    sense,
    rhs: binaryValue(value),
  };
}

const NO_PREMISES: readonly Lemma[] = [];

function stateAssumption(this: BoundChange): ReturnType<Lemma['state']> {
  return { rule: 'asm', ...constraintOf(this) };
}

export function assumption(variable: number, sense: 1 | -1, value: number, form?: LinearForm): BoundChange {
  return { variable, sense, value, form, premises: NO_PREMISES, state: stateAssumption, position: undefined };
}

export class Domain {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly globalLower: Float64Array;
  readonly globalUpper: Float64Array;
  /** The changes since the root, in order. */
  readonly trail: BoundChange[] = [];
  private readonly usedGlobally = new Set<Lemma>();
  /** For variable j, entry 2j justifies the lower bound and 2j + 1 the upper, unless the model itself does. */
  private readonly reasons: (BoundChange | undefined)[];
  private globalReasons: (BoundChange | undefined)[] = [];

  constructor(private readonly relaxation: Relaxation) {
    const { lower, upper } = relaxation.floats;
    [this.lower, this.globalLower] = [lower.slice(), lower.slice()];
    [this.upper, this.globalUpper] = [upper.slice(), upper.slice()];
    this.reasons = new Array<undefined>(2 * lower.length).fill(undefined);
  }

  apply(change: BoundChange): void {
    const { variable, sense, value } = change;
    (sense > 0 ? this.lower : this.upper)[variable] = value;
    this.reasons[2 * variable + (sense > 0 ? 0 : 1)] = change;
    this.trail.push(change);
  }

  /** Makes the present bounds those of the root. */
  makeGlobal(): void {
    for (const change of this.trail.splice(0)) change.isGlobal = true;
    this.globalLower.set(this.lower);
    this.globalUpper.set(this.upper);
    this.globalReasons = [...this.reasons];
  }

  /** The global changes that some lemma relies on. A derivation states these first. */
  globalLemmas(): Lemma[] {
    return [...this.usedGlobally];
  }

  returnToRoot(): void {
    for (const { variable } of this.trail.splice(0)) {
      this.lower[variable] = this.globalLower[variable];
      this.upper[variable] = this.globalUpper[variable];
      this.reasons[2 * variable] = this.globalReasons[2 * variable];
      this.reasons[2 * variable + 1] = this.globalReasons[2 * variable + 1];
    }
  }

  /** Why a row is at least its present lower side (for a positive sense), or at most its upper side. */
  side(row: number, sense: number): Premise {
    const variable = this.relaxation.floats.cost.length + row;
    return this.reasons[2 * variable + (sense > 0 ? 0 : 1)] ?? this.relaxation.side(row, sense);
  }

  /** Adds to a lemma's `bounds` what it needs to rely on a variable's present bound. */
  cite(variable: number, sense: number, bounds: Lemma[]): void {
    const reason = this.reasons[2 * variable + (sense > 0 ? 0 : 1)];
    if (reason?.isGlobal) this.usedGlobally.add(reason);
    else if (reason) bounds.push(reason);
  }

  /** Notes that a lemma relies on a variable's bound at the root. */
  citeGlobal(variable: number, sense: number): void {
    const reason = this.globalReasons[2 * variable + (sense > 0 ? 0 : 1)];
    if (reason) this.usedGlobally.add(reason);
  }
}

// The bounds on the variables at the node in hand, each with the lemma that justifies it.
import type { LinearConstraint } from '../../exact/steps.js';
import { binaryValue } from '../doubles.js';
import type { Lemma } from './lemmas.js';
import type { Relaxation } from './relaxation.js';

/** `x[column] ≥ value` for the sense 1, and `x[column] ≤ value` for −1. */
export interface BoundChange extends Lemma {
  readonly column: number;
  readonly sense: 1 | -1;
  readonly value: number;
  /** Whether it holds at the root, so that a step may use it without listing it. */
  isGlobal?: boolean;
}

const ONE_TERM = [1n];

export function constraintOf({ column, sense, value }: BoundChange): LinearConstraint {
  return { form: { columns: [column], numerators: ONE_TERM, denominator: 1n }, sense, rhs: binaryValue(value) };
}

const NO_PREMISES: readonly Lemma[] = [];

function stateAssumption(this: BoundChange): ReturnType<Lemma['state']> {
  return { rule: 'asm', ...constraintOf(this) };
}

export function assumption(column: number, sense: 1 | -1, value: number): BoundChange {
  return { column, sense, value, premises: NO_PREMISES, state: stateAssumption, position: undefined };
}

export class Domain {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly globalLower: Float64Array;
  readonly globalUpper: Float64Array;
  /** The changes since the root, in order. */
  readonly trail: BoundChange[] = [];
  private readonly usedGlobally = new Set<Lemma>();
  /** For column j, entry 2j justifies the lower bound and 2j + 1 the upper, unless the model itself does. */
  private readonly reasons: (BoundChange | undefined)[];
  private globalReasons: (BoundChange | undefined)[] = [];

  constructor({ floats: { lower, upper, cost } }: Relaxation) {
    [this.lower, this.globalLower] = [lower.slice(0, cost.length), lower.slice(0, cost.length)];
    [this.upper, this.globalUpper] = [upper.slice(0, cost.length), upper.slice(0, cost.length)];
    this.reasons = new Array<undefined>(2 * cost.length).fill(undefined);
  }

  apply(change: BoundChange): void {
    const { column, sense, value } = change;
    (sense > 0 ? this.lower : this.upper)[column] = value;
    this.reasons[2 * column + (sense > 0 ? 0 : 1)] = change;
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
    for (const { column } of this.trail.splice(0)) {
      this.lower[column] = this.globalLower[column];
      this.upper[column] = this.globalUpper[column];
      this.reasons[2 * column] = this.globalReasons[2 * column];
      this.reasons[2 * column + 1] = this.globalReasons[2 * column + 1];
    }
  }

  /** Adds to a lemma's `bounds` what it needs to rely on a variable's present bound. */
  cite(column: number, sense: number, bounds: Lemma[]): void {
    const reason = this.reasons[2 * column + (sense > 0 ? 0 : 1)];
    if (reason?.isGlobal) this.usedGlobally.add(reason);
    else if (reason) bounds.push(reason);
  }

  /** Notes that a lemma relies on a variable's bound at the root. */
  citeGlobal(column: number, sense: number): void {
    const reason = this.globalReasons[2 * column + (sense > 0 ? 0 : 1)];
    if (reason) this.usedGlobally.add(reason);
  }
}

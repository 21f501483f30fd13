// What the checker asks of untrusted code. That code is told of each piece of work in advance, and may refuse it by
// throwing. It also offers guesses, which the checker confirms. So it can cause a valid proof to be refused, but never
// an invalid one to be accepted.
import type { Meter } from '../exact/integers.js';
import type { AnyWitness, ExactModel } from '../exact/model.js';
import type { ExactVector } from '../exact/rational.js';
import type { Combination, LinearConstraint, Step } from '../exact/steps.js';
import type { SymmetricMatrix } from './psd/matrix.js';
import type { PsdHint } from './psd/psd.js';

export interface Support extends Meter {
  /** The file holds a number of so many digits, written with this exponent. */
  number(digits: number, exponent: number, place: { readonly pointer: string }): void;
  dimension(kind: 'rows' | 'denseSide', size: number, place: { readonly pointer: string }): void;
  /** These numbers stay in memory until the check ends. */
  keep(numbers: readonly bigint[]): void;
  witnesses(model: ExactModel, witnesses: readonly AnyWitness[]): void;
  lagrangian(model: ExactModel, multipliers: ExactVector, denominator: bigint): void;
  hessian(model: ExactModel, weights: readonly bigint[]): void;
  elimination(entries: number, factors: readonly bigint[]): void;
  /** A derivation holds a new line. The size that this returns is only ever passed back. */
  addLine(constraint: LinearConstraint, assumptions: number): number;
  dropLine(line: SizedLine): void;
  combination(step: Combination, lines: readonly SizedLine[], denominator: bigint): void;
  /** A step compares these lines, or takes bounds from them. */
  comparison(lines: readonly SizedLine[]): void;
  /** For each step, the lines that no later one needs. `first` is the first step's line. */
  lastUses(steps: readonly Step[], first: number): (step: number) => Iterable<number>;
  /** Hints that a matrix is PSD. The checker acts on each before it asks for the next. */
  psdHints(matrix: Omit<SymmetricMatrix, 'add' | 'remove'>): Iterable<PsdHint>;
}

export interface SizedLine extends LinearConstraint {
  readonly assumptions: readonly number[];
  readonly size: number;
}

// The steps of a branch-and-bound proof. The logic is that of VIPR (Cheung, Gleixner and Steffy, 2017).
import type { ExactVector, Rational } from './rational.js';

/** Entry k is `numerators[k] / denominator`, divided by `divisors[k]` too where a common denominator would be long. */
export interface Fractions extends ExactVector {
  readonly divisors?: readonly bigint[];
}

export function fractionAt({ numerators, denominator, divisors }: Fractions, k: number): Rational {
  return { numerator: numerators[k], denominator: divisors ? denominator * divisors[k] : denominator };
}

/** Σ entry k · x[columns[k]]. The columns increase, and no entry is 0. */
export interface LinearForm extends Fractions {
  readonly columns: ArrayLike<number>;
}

/** 1 is ≥, 0 is =, and −1 is ≤. */
export type Sense = 1 | 0 | -1;

export interface LinearConstraint {
  readonly form: LinearForm;
  readonly sense: Sense;
  readonly rhs: Rational;
}

/**
 * A sum of multiples of earlier lines that implies the step's constraint: as it is (`lin`), or once its right-hand side
 * is rounded (`rnd`). In a sum that gives ≥, the multiplier of a ≥ line is positive, and that of a ≤ line negative.
 */
export interface Combination extends LinearConstraint {
  readonly rule: 'lin' | 'rnd';
  readonly lines: ArrayLike<number>;
  readonly multipliers: Fractions;
  /**
   * If present, the sum's coefficients may differ from the step's. Each difference is covered by the tightest bound on
   * its variable, among these lines and all the single-variable lines so far that rest on no assumption.
   */
  readonly bounds?: ArrayLike<number>;
}

/** The union of two branches: the constraint follows from line i under assumption k, and from line j under l. */
export interface Union extends LinearConstraint {
  readonly rule: 'uns';
  readonly lines: readonly [i: number, k: number, j: number, l: number];
}

/** `asm` assumes the constraint. `sol`, which only VIPR certificates have, cuts off points no better than a known one. */
export interface Assumption extends LinearConstraint {
  readonly rule: 'asm' | 'sol';
}

/** Each step states a constraint, which becomes the next line of the derivation. */
export type Step = Combination | Union | Assumption;

export const EMPTY_FORM: LinearForm = { columns: [], numerators: [], denominator: 1n };

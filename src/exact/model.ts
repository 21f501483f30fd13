import type { ExactVector, Rational } from './rational.js';
import type { Step } from './steps.js';

/** Compressed rows of integers: row r is entries `rowStart[r]` up to `rowStart[r + 1]`. */
export interface IntegerRows {
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  readonly value: readonly bigint[];
}

/**
 * Functions of x in integers. Row r is `(½x'Q_r x + a_r'x + constant[r]) / denominator[r]`, and its denominator is
 * positive. Within a row the terms are sorted, and none is repeated or 0.
 */
export interface ExactRows {
  readonly denominator: readonly bigint[];
  readonly constant: readonly bigint[];
  readonly linear: IntegerRows;
  /** Entries of the symmetric Q_r, with `first ≤ second`. Each stands for its mirror image too. */
  readonly quadratic: {
    readonly rowStart: Int32Array;
    readonly first: Int32Array;
    readonly second: Int32Array;
    readonly value: readonly bigint[];
  };
}

/** A cone or an integrality set. Its dimension is its constraint's number of rows. */
export interface ExactSet {
  /** As in MathOptFormat. The `Scaled` PSD triangle is `ScaledPositiveSemidefiniteConeTriangle`. */
  readonly type: string;
  /** Of a matrix cone. */
  readonly side?: number;
  /** Of a power cone or its dual. */
  readonly exponent?: Rational;
}

/** Optimize `objective` subject to `f_i(x) ∈ S_i`. The rows of all constraints are stacked. */
export interface ExactModel {
  readonly sense: 'min' | 'max' | 'feasibility';
  readonly variables: readonly string[];
  /** One row, which is 0 for the sense `feasibility`. */
  readonly objective: ExactRows;
  readonly rows: ExactRows;
  /** A row set's bounds on each row's value. No bound, as in the rows of all other sets, is `undefined`. */
  readonly lower: readonly (Rational | undefined)[];
  readonly upper: readonly (Rational | undefined)[];
  /** Constraint i is rows `constraintStart[i]` up to `constraintStart[i + 1]`. */
  readonly constraintStart: Int32Array;
  /** Each constraint's set, or `undefined` for a row set. */
  readonly sets: readonly (ExactSet | undefined)[];
  readonly constraintNames: readonly (string | undefined)[];
}

/** x has one entry per variable. y has one per row, in MathOptInterface's signs. */
export type Witness =
  | { readonly claim: 'primal_feasible' | 'dual_infeasible'; readonly x: ExactVector; readonly y?: undefined }
  | { readonly claim: 'dual_feasible'; readonly y: ExactVector; readonly x?: ExactVector }
  | { readonly claim: 'primal_infeasible'; readonly y: ExactVector; readonly x?: undefined };

/**
 * A branch-and-bound proof of a bound or of infeasibility. Lines 2r and 2r + 1 are the lower and upper sides of row r,
 * and step k is line 2m + k, for a model with m rows.
 */
export interface StepsWitness {
  readonly claim: 'derivation';
  readonly steps: readonly Step[];
  readonly x?: undefined;
  readonly y?: undefined;
}

export type AnyWitness = Witness | StepsWitness;

/** What is certain of a model. What is not known is absent. */
export interface Facts {
  readonly primalFeasible?: boolean;
  readonly dualFeasible?: boolean;
  /** Bounds on the optimal value. */
  readonly lower?: Rational;
  readonly upper?: Rational;
}

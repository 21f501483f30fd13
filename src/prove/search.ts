// The interface of a search: its inputs, and how it submits what it finds. No search is trusted: each witness goes into
// the proof file, and the reply holds only what the checker derives from that file.
import type { Obstacle } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import type { Progress } from '../base/control.js';
import { type Deadline, OutOfTime } from '../base/deadline.js';
import type { ExactModel, Facts, Witness } from '../exact/model.js';
import type { Model } from '../model/model.js';
import type { StepStream } from './step-stream.js';

export type ObstacleCode = Obstacle['code'];

export { type Deadline, OutOfTime };

/** The fault of a witness that may be true, but is past the checker's limits. */
export const TOO_LARGE_TO_CHECK = 'it is too large to check';

export interface SearchTask {
  /** The model in doubles. Its `Parameter`s have become bounds, and only the integer search sees integrality sets. */
  readonly model: Model;
  /** The same variables, rows and constraints, exactly. A term that rounds to 0 appears only here. */
  readonly exact: ExactModel;
  readonly claim: 'optimal' | Witness['claim'];
  /** The user's point, or the ray of the claim `dual_infeasible`. It is finite, and may be wrong. */
  readonly x?: Float64Array;
  /**
   * The user's multipliers, or the ray of the claim `primal_infeasible`: one per row, in MathOptInterface's signs, with
   * those of bounds inferred. They are finite, and may be wrong.
   */
  readonly y?: Float64Array;
  /** The claimed optimal value, and how near to it both bounds must come for the verdict `proved`. */
  readonly target?: { readonly value: number; readonly within: number };
  /** Whether the answer itself refutes the claim, so that no search can change the verdict. */
  readonly isRefuted?: boolean;
  /** Whether a proof file will be written, which takes time and memory of its own. */
  readonly writesProof?: boolean;
  readonly context: Context;
  readonly deadline: Deadline;
  /** When the reply is due. What is done after the search's own deadline, to hand over its results, must end by then. */
  readonly replyDeadline: Deadline;
  /** Says what is being done, for a person who waits: "Solving the basis exactly". */
  progress(stage: string, figures?: Omit<Progress, 'stage'>): void;
  /** Hands over a witness that the search knows to be true, without the cost of checking it twice. */
  submit(witness: Witness): void;
  /** Starts a branch-and-bound proof, whose steps are checked as they are added. */
  openDerivation(): StepStream;
  /** Runs the checker on a witness. A true one is handed over, and gives its facts; a false one gives its fault. */
  attempt(witness: Witness): Facts & { readonly fault?: string };
  /** Says what stopped a proof and what would help. It is left out of the reply if the claim is proved after all. */
  obstacle(code: ObstacleCode, message: string): void;
}

/**
 * Of each claim, the witness with the best bound goes into the proof. The rows where a `primal_infeasible` witness is
 * not 0 are the reply's conflict.
 */
export type Search = (task: SearchTask) => void | Promise<void>;

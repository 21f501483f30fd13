import type { SolverStatus } from '../../../schemas/status.js';
import type { Convention } from '../../../schemas/verify.js';
import type { Context } from '../../base/context.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';

/** What a solver's file says, put in the Model's order but still in the solver's signs. NaN stays NaN. */
export interface SolverAnswer {
  readonly x?: Float64Array;
  /** 0 for each variable that the file lacks. */
  readonly xGiven?: Uint8Array;
  /** By variable, the entries of x that the file gives as fractions or long whole numbers. */
  readonly exactX?: readonly (string | undefined)[];
  /** One entry for each row of the Model that is listed: those of `listedConstraints`, or else those not `BARE`. */
  readonly y?: Float64Array;
  /** Reduced costs, one per variable. Without them, the multipliers of bounds are inferred. */
  readonly z?: Float64Array;
  /** 0 for each variable whose reduced cost the file lacks. */
  readonly zGiven?: Uint8Array;
  /** The objective value that the solver reported, in the model's terms. */
  readonly objective?: number;
  readonly convention: Convention;
  readonly status?: SolverStatus;
  /** Set if the file says that it holds a ray, not a solution. */
  readonly claim?: 'primal_infeasible' | 'dual_infeasible';
  /** Set if x is by default to be checked alone, though the file may have multipliers: the reason, as a clause. */
  readonly whyFeasibilityOnly?: string;
  /** Set if the file prints too few significant digits for its numbers to be taken as exact. */
  readonly digits?: number;
  /** Set if the file shows that the solver took another sense, and the model states none. */
  readonly sense?: 'min' | 'max';
}

/** The request's options that bear on how a file is read. */
export interface ReadOptions {
  /** Names that the file lacks are 0 rather than an error. */
  readonly missingIsZero: boolean;
  readonly integers?: 'relax' | 'fix';
  /** The second file of the answer, for a format that `takesDuals`. */
  readonly duals?: TextSource;
}

/** A solver's solution file. Errors are `invalid_candidate`, and point at `/solution/text` and a line. */
export interface SolutionFormat {
  readonly name: string;
  /** Endings of its files' names, besides `.sol` and its own name. */
  readonly extensions?: readonly string[];
  /** Whether the duals may come in a second file. */
  readonly takesDuals?: boolean;
  /** Whether the start of a text shows this format. It never throws. */
  recognizes(head: string): boolean;
  read(text: TextSource, loaded: LoadedModel, options: ReadOptions, context: Context): SolverAnswer;
}

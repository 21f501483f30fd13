import type { Convention } from '../../../schemas/verify.js';
import type { Context } from '../../base/context.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import type { ReadOptions, SolutionFormat, SolverAnswer } from './format.js';
import type { Listing } from './listing.js';
import type { ReportedObjective } from './objective.js';
import type { Status } from './status.js';

/** What the file of a linear or quadratic solver says, before it is matched with the model. */
export interface SolutionTable extends Pick<SolverAnswer, 'claim' | 'digits' | 'sense' | 'whyFeasibilityOnly'> {
  readonly columns: Listing;
  /** Only if the file has duals, or values that tell the order of its columns. */
  readonly rows?: Listing;
  /** Where the file lists them apart from the values, and leaves out those that are 0. */
  readonly reducedCosts?: Listing;
  /** True once the second file, `solution.duals`, has been read. */
  readonly hasDualsFile?: boolean;
  readonly status?: Status;
  readonly objective?: ReportedObjective;
  /** True if the file leaves out the variables that are 0. */
  readonly omitsZeros?: boolean;
  /** Sentences on why it may lack other variables. */
  readonly whyColumnsLack?: string;
  /** True if it may leave out a row whatever its dual. */
  readonly omitsRows?: boolean;
  /** Set if it has no end mark and stops before the last variable, with whether it seems to list zeros until then. */
  readonly stopsEarly?: { readonly listsZeros: boolean };
  /** The variables in each order that a file with no names of ours may follow, likeliest first, if not only the model's. */
  readonly columnOrders?: readonly (Int32Array | undefined)[];
  /** The positions among the rows at which the objective may be. */
  readonly objectiveRows?: readonly number[];
}

export interface TableFormat extends Omit<SolutionFormat, 'read'> {
  readonly convention: Convention;
  /** The names of variables that the solver adds to a model. */
  readonly helperVariables?: RegExp;
  /** The first name of a list that the solver numbers in place of naming, with its prefix and its number as groups. */
  readonly numbering?: RegExp;
  /** How to have the solver write every row, where it may leave some out. */
  readonly allRowsAdvice?: string;
  parse(text: TextSource, loaded: LoadedModel, context: Context, options: ReadOptions): SolutionTable;
}

import type { Convention } from '../../../schemas/verify.js';
import type { Context } from '../../base/context.js';
import type { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import type { ReadOptions, SolutionFormat, SolverAnswer } from './format.js';
import { type Listing, problemAt } from './listing.js';
import type { ReportedObjective } from './objective.js';

export interface Status {
  readonly text: string;
  readonly line: number;
  readonly optimal: boolean;
}

/** What the file of a linear or quadratic solver says, before it is matched with the model. */
export interface SolutionTable extends Pick<SolverAnswer, 'claim' | 'digits' | 'sense' | 'whyFeasibilityOnly'> {
  readonly columns: Listing;
  /** Only if the file has duals, or values that tell the order of its columns. */
  readonly rows?: Listing;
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

export function noSolution({ text, line }: Status): Problem {
  const advice = 'To show a model infeasible or unbounded, send the ray that the solver gives as y or x, with a claim';
  return problemAt(line, `the file holds no solution, and its status is ${quote(text)}. ${advice}`, {
    reason: 'no_solution',
  });
}

// What a solver saw of the model: the model as it is, or the MPS or LP file that it was converted to.
import { floats, ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { BARE, constraintOfRow, type Model, ROW_SET, VECTOR } from '../../model/model.js';
import { Names, NO_SUCH_NAME } from '../../model/names.js';
import type { LoadedModel } from '../format.js';
import { type FileStyle, Layout } from '../linear/layout.js';
import { LP_STYLE, PLACEHOLDER } from '../linear/lp/write.js';
import { MPS_STYLE } from '../linear/mps/write.js';

/** The variables are always the Model's, in its order. */
export interface View {
  readonly variables: Names;
  readonly rows: Names;
  /** Each row's row in the Model. Two may have the same, where a range was split. */
  readonly modelRow: ArrayLike<number>;
  /** For the model as it is: the place among `rows` of each scalar constraint, or `NO_SUCH_NAME`. */
  readonly rowOfConstraint?: (constraint: number) => number;
  /** The name of the placeholder row that a file has if its format needs a row and the model has none. */
  readonly placeholder?: string;
}

/** Calls `visit` with each constraint that y covers, as opposed to the bounds and cones on bare variables. */
function forEachListed({ model, listedConstraints }: LoadedModel, visit: (constraint: number) => void): void {
  for (let constraint = 0; constraint < (listedConstraints ?? model.shape.length); constraint++)
    if (listedConstraints !== undefined || !(model.shape[constraint] & BARE)) visit(constraint);
}

/** The rows that y covers. */
export function listedRows(loaded: LoadedModel): Int32Array {
  const { constraintStart, shape } = loaded.model;
  const rows = ints(constraintStart[loaded.listedConstraints ?? shape.length]);
  let length = 0;
  forEachListed(loaded, (constraint) => {
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) rows[length++] = row;
  });
  return rows.subarray(0, length);
}

/** The entries of `byRow` that y covers. */
export function listedPart(loaded: LoadedModel, byRow: Float64Array, rows = listedRows(loaded)): Float64Array {
  const part = floats(rows.length);
  for (let k = 0; k < rows.length; k++) part[k] = byRow[rows[k]];
  return part;
}

export function listsOnlyRowSets(loaded: LoadedModel): boolean {
  let only = true;
  forEachListed(loaded, (constraint) => (only &&= loaded.model.setIndex[constraint] === ROW_SET));
  return only;
}

/** Whether solvers read the model's own file. */
export function isSolverInput({ format }: LoadedModel): boolean {
  return format === 'mps' || format === 'lp';
}

export function hasOwnNames(loaded: LoadedModel): boolean {
  return isSolverInput(loaded) || loaded.format === 'mof';
}

export function hasNoBounds({ lower, upper }: Model, row: number): boolean {
  return lower[row] === -Infinity && upper[row] === Infinity;
}

/** A row of a vector constraint has no name of its own. */
function ownView(loaded: LoadedModel): View {
  const { model } = loaded;
  const { variables, constraints, shape, constraintStart } = model;
  const modelRow = listedRows(loaded);
  const rows = new Names(modelRow.length, (k) => {
    const constraint = constraintOfRow(model, modelRow[k]);
    return shape[constraint] & VECTOR ? undefined : constraints.at(constraint);
  });
  const targets = ints(loaded.listedConstraints ?? shape.length).fill(NO_SUCH_NAME);
  let next = 0;
  forEachListed(loaded, (constraint) => {
    if (!(shape[constraint] & VECTOR)) targets[constraint] = next;
    next += constraintStart[constraint + 1] - constraintStart[constraint];
  });
  return { variables, rows, modelRow, rowOfConstraint: (constraint) => targets[constraint] ?? NO_SUCH_NAME };
}

function convertedView(model: Model, style: FileStyle, context: Context): View {
  const { variables, rows, plan } = new Layout(model, style, context.fork());
  const modelRow = plan.rows.modelRow.subarray(0, plan.rows.count);
  return {
    variables: variables.names,
    rows: new Names(modelRow.length, rows.names.at),
    modelRow,
    placeholder: style === LP_STYLE && modelRow.length === 0 ? PLACEHOLDER : undefined,
  };
}

/**
 * The first match that `fits`, in any view, or else the first of all. If `match` refuses every view,
 * the refusal is that of the model as it is.
 */
export function inSomeView<Result>(
  loaded: LoadedModel,
  context: Context,
  match: (view: View) => Result[],
  fits: (result: Result) => boolean = () => true,
): Result {
  let unfit: Result | undefined;
  let refusal: Problem | undefined;
  for (const style of [undefined, MPS_STYLE, LP_STYLE]) {
    try {
      const results = match(style ? convertedView(loaded.model, style, context) : ownView(loaded));
      const fitting = results.find(fits);
      if (fitting !== undefined) return fitting;
      unfit ??= results[0];
    } catch (error) {
      if (!(error instanceof Problem) || (error.code === 'too_large' && unfit === undefined)) throw error;
      refusal ??= error;
    }
  }
  if (unfit === undefined) throw refusal;
  return unfit;
}

import type { ExactReading } from '../base/context.js';
import { quote } from '../base/wording.js';
import type { SparseMatrix, SymmetricEntries } from '../linalg/sparse.js';
import type { Names } from './names.js';
import type { Expressions } from './tape.js';

export type Sense = 'min' | 'max' | 'feasibility';

/** A set as MathOptFormat writes it. Its behaviour is in `sets/`. */
export interface SetDescription {
  readonly type: string;
  readonly [parameter: string]: unknown;
}

/** One symmetric Q per row, as in `½x'Qx`. Entries are sorted by row, first, second; none is repeated or 0. */
export interface QuadraticRows extends SymmetricEntries {
  readonly rowStart: Int32Array;
}

export interface Objective {
  readonly constant: number;
  /** One coefficient per variable. */
  readonly linear: Float64Array;
  readonly quadratic: SymmetricEntries;
}

/**
 * Each number of a Model stands for its double's shortest decimal, or for the one that `written` gives, except these,
 * which a reader worked out. Each map goes from
 * an index in the array of its name (`matrix.value`, `objective.linear` and so on) to a decimal such as `-495e-2`.
 */
export type ExactNumbers = Readonly<
  Record<
    'matrix' | 'quadratic' | 'constant' | 'lower' | 'upper' | 'objectiveLinear' | 'objectiveQuadratic',
    ReadonlyMap<number, string>
  >
> & { readonly objectiveConstant?: string; readonly written?: ExactReading['written'] };

/** A finite bound of 1e20 or more in size, which stands for no bound. */
export type DroppedBound = { readonly value: number } & ({ readonly row: number } | { readonly variable: number });

/** In `Model.setIndex`: the constraint is judged row by row, and `lower` and `upper` are all that its set says. */
export const ROW_SET = -1;

/** In `Model.shape`: the function is a vector, even if it has one row. */
export const VECTOR = 1;
/** In `Model.shape`: each row is one variable, written as such, so its multiplier may be inferred. */
export const BARE = 2;

/**
 * Optimize `objective` subject to `f_i(x) ∈ S_i`. The rows of all constraints are stacked: row r is
 * `½x'Q_r x + (matrix · x)_r + constant[r]`, and a constraint is a range of rows. Every coefficient is finite.
 */
export interface Model {
  readonly name?: string;
  readonly sense: Sense;
  /** Each variable has a name, and no two the same. */
  readonly variables: Names;
  readonly objective: Objective;

  readonly matrix: SparseMatrix;
  readonly quadratic: QuadraticRows;
  readonly constant: Float64Array;
  /** Present if the objective or a row has an expression, which is added to its other terms. */
  readonly expressions?: Expressions;
  /** A row set's bounds on each row. No bound, as in the rows of all other sets, is ∓Infinity. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  readonly constraints: Names;
  /** Constraint i is rows `constraintStart[i]` up to `constraintStart[i + 1]`. */
  readonly constraintStart: Int32Array;
  /** Each constraint's index in `sets`, or `ROW_SET`. */
  readonly setIndex: Int32Array;
  /** `setIndex` as it was before integrality sets became intervals, so that those keep their names. */
  readonly writtenSetIndex?: Int32Array;
  /** The distinct sets that are not row sets. */
  readonly sets: readonly SetDescription[];
  /** Each constraint's `VECTOR` and `BARE` bits. */
  readonly shape: Int32Array;
  /** Each row's position within its constraint as the user wrote it, where a format's order is not the Model's. */
  readonly userEntry?: Int32Array;
  /** Present if it was read for a proof, with `decimal` or `written` numbers. */
  readonly exact?: ExactNumbers;
  /** The first such bound, if it was read for a proof. */
  readonly droppedBound?: DroppedBound;
}

/** σ: −1 for a maximization, else +1. */
export function senseSign(model: Model): 1 | -1 {
  return model.sense === 'max' ? -1 : 1;
}

export function variableName(model: Model, variable: number): string {
  return model.variables.at(variable) ?? `x[${variable}]`;
}

/** The variable that a row of a `BARE` constraint is. */
export function bareVariable({ matrix }: Model, row: number): number {
  return matrix.column[matrix.rowStart[row]];
}

/** The constraint that holds a row. */
export function constraintOfRow({ constraintStart }: Pick<Model, 'constraintStart'>, row: number): number {
  let low = 0;
  let high = constraintStart.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (constraintStart[middle] <= row) low = middle;
    else high = middle;
  }
  return low;
}

/** For a scalar constraint on a bare variable: its set's type, which a bound lacks, and the variable's name. */
function describeBare(model: Model, constraint: number): { type?: string; variable: string } {
  const index = (model.writtenSetIndex ?? model.setIndex)[constraint];
  return {
    type: index === ROW_SET ? undefined : model.sets[index].type,
    variable: variableName(model, bareVariable(model, model.constraintStart[constraint])),
  };
}

/** A constraint's name in a report: its own, or else `bound on x`, `Integer on x` or `constraint 3`. */
export function constraintName(model: Model, constraint: number): string {
  const name = model.constraints.at(constraint);
  if (name !== undefined) return name;
  if (model.shape[constraint] !== BARE) return `constraint ${constraint}`;
  const { type = 'bound', variable } = describeBare(model, constraint);
  return `${type} on ${variable}`;
}

/** A constraint inside a sentence: `constraint "capacity"`, `the bound on "x"` or `constraint 3`. */
export function constraintPhrase(model: Model, constraint: number): string {
  const name = model.constraints.at(constraint);
  if (name !== undefined) return `constraint ${quote(name)}`;
  if (model.shape[constraint] !== BARE) return `constraint ${constraint}`;
  const { type, variable } = describeBare(model, constraint);
  return `the ${type ? `${type} constraint` : 'bound'} on ${quote(variable)}`;
}

export function dimensionOf({ constraintStart }: Model, constraint: number): number {
  return constraintStart[constraint + 1] - constraintStart[constraint];
}

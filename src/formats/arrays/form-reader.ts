import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { isList, type JsonObject } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';
import { boundsFault, normalLower, normalUpper } from '../../model/bounds.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import type { Model, Sense, SetDescription } from '../../model/model.js';
import { Names } from '../../model/names.js';
import { rangeAt } from '../conic/ranges.js';
import {
  type Extent,
  invalidField,
  isAbsent,
  type Path,
  placeOf,
  readBounds,
  readEntries,
  readVector,
} from './fields.js';
import { columnCountOf, readMatrix, type Triplets } from './matrices.js';
import { addQuadraticObjective, type Part } from './objective.js';

/** Bounds on each row or variable, and the place in the request to blame for a bad pair. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  path(index: number, side: 'lower' | 'upper'): Path;
}

export const variableName = (variable: number): string => `x[${variable}]`;

export function checkBounds(
  { lower, upper, path }: Bounds,
  index: number,
  name: (index: number) => string,
  context?: Context,
): void {
  const fault = boundsFault(lower[index], upper[index], context);
  if (!fault) return;
  const side = boundsFault(-Infinity, upper[index]) ? 'upper' : 'lower';
  throw new Problem('invalid_model', `The model's ${name(index)} has ${fault}.`, placeOf(path(index, side)));
}

/** How many variables have a bound, each of which takes a constraint, a row and a term. */
export function boundedCount({ lower, upper }: Bounds): number {
  let total = 0;
  for (let j = 0; j < lower.length; j++) {
    if (normalLower(lower[j]) > -Infinity || normalUpper(upper[j]) < Infinity) total++;
  }
  return total;
}

/** Reads a form's fields into a Model. It starts with the objective, whose length is the number of variables. */
export class FormReader {
  readonly builder: ModelBuilder;
  readonly fields: JsonObject;
  readonly context: Context;
  readonly variables: Extent;
  /** Runs of constraints, each with the way to name the one at an offset in it. */
  private readonly runs: { readonly first: number; readonly name: (offset: number) => string | undefined }[] = [];

  /** `costField` holds the linear objective, which is 0 if it is null, and `part` says how much of P counts. */
  constructor(fields: JsonObject, costField: string, part: Part, context: Context) {
    this.builder = new ModelBuilder(context, () => placeOf([]));
    this.fields = fields;
    this.context = context;
    const given = fields[costField];
    const shown = given === null ? (columnCountOf(fields.P) ?? columnCountOf(fields.A)) : undefined;
    const length = shown ?? readEntries(given, [costField]).length;
    context.checkLimit('variables', length, 'The model', placeOf([costField]));
    this.variables = { length, of: shown === undefined ? `entry of ${costField}` : 'variable' };

    const cost = readVector(given ?? [], [costField]);
    for (let j = 0; j < cost.length; j++) if (cost[j] !== 0) this.builder.addTerm(OBJECTIVE, j, cost[j]);
    addQuadraticObjective(this.builder, fields, part, this.variables, context);
  }

  matrix(...path: Path): Triplets {
    return readMatrix(this.fields, path, this.variables, this.context);
  }

  /** The bounds in two fields, either of which may be left out. */
  bounds(lowerField: string, upperField: string, extent: Extent): Bounds {
    return {
      lower: readBounds(this.fields[lowerField], [lowerField], extent, -Infinity),
      upper: readBounds(this.fields[upperField], [upperField], extent, Infinity),
      path: (index, side) => [side === 'lower' ? lowerField : upperField, index],
    };
  }

  /** The bounds on the rows of A. A matrix with rows needs at least one of the two fields. */
  rowBounds(lowerField: string, upperField: string, { rowCount }: Triplets): Bounds {
    if (rowCount > 0 && isAbsent(this.fields[lowerField]) && isAbsent(this.fields[upperField])) {
      throw invalidField([lowerField], `or ${upperField} is required with A`);
    }
    const extent = { length: rowCount, of: 'row of A' };
    // A shape can declare any number of rows, so the field that is given is measured before the other is filled in.
    for (const field of [lowerField, upperField]) {
      if (isList(this.fields[field])) readEntries(this.fields[field], [field], extent);
    }
    return this.bounds(lowerField, upperField, extent);
  }

  /** Names the constraints that are added from now on. */
  nameNext(name: (offset: number) => string | undefined): void {
    this.runs.push({ first: this.builder.constraintCount, name });
  }

  /** Adds `lower ≤ matrix · x ≤ upper`, with one constraint per row. Returns the Model's row for each. */
  addBoundedRows(matrix: Triplets, bounds: Bounds, name: (row: number) => string): Int32Array {
    const { builder } = this;
    const firstRow = builder.rowCount;
    const target = ints(matrix.rowCount);
    this.nameNext(name);
    for (let row = 0; row < target.length; row++) {
      checkBounds(bounds, row, name, this.context);
      target[row] = builder.addRow(undefined, bounds.lower[row], bounds.upper[row]);
    }
    this.addTerms(matrix, firstRow);
    return target;
  }

  addTerms({ row, column, value }: Triplets, firstRow: number): void {
    const { builder } = this;
    for (let k = 0; k < value.length; k++) builder.addTerm(firstRow + row[k], column[k], value[k]);
  }

  addVariableBounds(bounds: Bounds): void {
    let variable = 0;
    const currentName = (): string => variableName(variable);
    this.nameNext(() => undefined);
    for (; variable < this.variables.length; variable++) {
      checkBounds(bounds, variable, variableName, this.context);
      this.builder.addVariableBounds(variable, bounds.lower[variable], bounds.upper[variable], currentName);
    }
  }

  /** Adds `variable ∈ set` for each variable that `setOf` gives a set for. */
  addIntegrality(setOf: (variable: number) => SetDescription | undefined): void {
    this.nameNext(() => undefined);
    for (let variable = 0; variable < this.variables.length; variable++) {
      const set = setOf(variable);
      if (set) this.builder.addVariableSet(variable, set);
    }
  }

  build(sense: Sense = 'min', userEntry?: Int32Array): Model {
    const { builder, runs } = this;
    const constraints = new Names(builder.constraintCount, (constraint) => {
      const { first, name } = rangeAt(runs, constraint);
      return name(constraint - first);
    });
    return builder.build({ sense, variables: new Names(this.variables.length, variableName), constraints, userEntry });
  }
}

/** For `FormReader.addBoundedRows`. */
export const rowName = (row: number): string => `row ${row}`;

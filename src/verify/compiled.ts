import { copyFloats, flags, floats } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { modelDegree, singletonVariable } from '../functions/degree.js';
import { tangentModel } from '../functions/tangent.js';
import { expressionsOf, type LocalModel, objectiveRow, rowSizes } from '../functions/terms.js';
import { largestMagnitude } from '../linalg/scaling.js';
import { type Model, type Objective, ROW_SET, type Sense, senseSign } from '../model/model.js';
import { findParameters, rowWeights, setOf } from '../sets/of-model.js';
import { setsOf } from '../sets/registry.js';
import type { Cone, ModelSet } from '../sets/set.js';
import { substituteParameters } from './parameters.js';

/** In `CompiledModel.restraint`: a singleton row with equal bounds holds the variable. */
export const FIXED = 1;
export const INTEGER = 2;

/** A Model with all that the checks need and that no candidate changes. */
export interface CompiledModel {
  /** Parameters have their values here. After `atPoint`, expressions are replaced by their tangents. */
  readonly model: LocalModel;
  /** The behaviour of each of `model.sets`. */
  readonly sets: readonly ModelSet[];
  readonly parameters: ReadonlyMap<number, number>;
  /** Whether the model was nonlinear before its parameters had their values. */
  readonly isNonlinear: boolean;
  /** σ. */
  readonly sign: 1 | -1;
  /** W, one entry per row. */
  readonly weight: Float64Array;
  /** The largest magnitude in each row's A and Q, and last in the objective's; 0 for a constant. */
  readonly rowSize: Float64Array;
  /** Each variable's `FIXED` and `INTEGER` bits. */
  readonly restraint: Uint8Array;
  /** 1 for each constraint that stands in for an integrality set. */
  readonly replaced?: Uint8Array;
  /** Under `fix`, the model before that. */
  readonly unfixed?: CompiledModel;
}

export function compile(given: Model, context: Context): CompiledModel {
  const sets = setsOf(given, context);
  const parameters = findParameters(given, sets);
  const substituted = parameters.size > 0 ? substituteParameters(given, sets, parameters, context) : undefined;
  const model = substituted?.model ?? given;
  return {
    model,
    sets,
    parameters,
    isNonlinear: modelDegree(given) > 1,
    sign: senseSign(model),
    weight: rowWeights(model, sets),
    rowSize: rowSizes(model, substituted?.largestInRow),
    restraint: findRestraints(model, sets),
  };
}

/** A model with expressions has its coefficients, and so its scales, from their tangents at x. */
export function atPoint(compiled: CompiledModel, x: Float64Array, context: Context): CompiledModel {
  const { restraint } = compiled;
  const expressions = expressionsOf(compiled.model);
  if (!expressions || compiled.model.tangency?.x === x) return compiled;
  const model = tangentModel(compiled.model, x, context, (variable) => (restraint[variable] & FIXED) !== 0);
  const sizes = copyFloats(compiled.rowSize);
  for (const row of expressions.rows) sizes[row] = 0;
  return { ...compiled, model, rowSize: rowSizes(model, sizes) };
}

/** The same constraints under another objective. */
export function withObjective(compiled: CompiledModel, objective: Objective): CompiledModel {
  const model = { ...compiled.model, objective };
  return { ...compiled, model, rowSize: rowSizes(model, copyFloats(compiled.rowSize).fill(0, objectiveRow(model))) };
}

export function withSense(compiled: CompiledModel, sense: Sense): CompiledModel {
  const model = { ...compiled.model, sense };
  return { ...compiled, model, sign: senseSign(model) };
}

/** 1 for each variable that is fixed. */
export function fixedVariables({ restraint }: CompiledModel): Uint8Array {
  const fixed = flags(restraint.length);
  for (let j = 0; j < fixed.length; j++) fixed[j] = restraint[j] & FIXED;
  return fixed;
}

/** a, for rows `start` up to `end`: the largest magnitude in their A and Q, or 1 if all are 0. */
export function coefficientSize({ rowSize }: CompiledModel, start: number, end = start + 1): number {
  return (end === start + 1 ? rowSize[start] : largestMagnitude(rowSize, start, end)) || 1;
}

/** Each function's weight in `σ L`: `−W y` for a row, and last σ for the objective, or 0 in a Farkas ray. */
export function lagrangianWeights(
  { weight, sign }: CompiledModel,
  y?: Float64Array,
  kind: 'point' | 'ray' = 'point',
): Float64Array {
  const weights = floats(weight.length + 1);
  for (let row = 0; y && row < y.length; row++) weights[row] = -weight[row] * y[row];
  weights[weight.length] = kind === 'point' ? sign : 0;
  return weights;
}

export function findRestraints(model: Model, sets: readonly ModelSet[]): Uint8Array {
  const restraint = flags(model.variables.length);
  const mark = (row: number, bit: number): void => {
    const variable = singletonVariable(model, row);
    if (variable >= 0) restraint[variable] |= bit;
  };
  for (let row = 0; row < model.lower.length; row++) if (model.lower[row] === model.upper[row]) mark(row, FIXED);
  if (!sets.some((set) => set.kind === 'integrality')) return restraint;
  const withSets = { model, sets };
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    const set = setOf(withSets, constraint);
    if (set?.kind === 'integrality' && set.integer) mark(model.constraintStart[constraint], INTEGER);
  }
  return restraint;
}

/** What a check does with each thing that it judges on its own. */
export interface UnitVisitor {
  row(constraint: number, row: number): void;
  /** The cone holds rows `start` up to `end`. */
  cone(constraint: number, start: number, end: number, cone: Cone): void;
  other?(constraint: number, start: number, set: Exclude<ModelSet, Cone>): void;
}

/** The same, for a check that walks the rows of row sets in a loop of its own, which is quicker. */
export interface RunVisitor extends Omit<UnitVisitor, 'row'> {
  /** Rows `start` up to `end` belong to row sets, from that constraint on. */
  rows(start: number, end: number, constraint: number): void;
}

export function forEachRun({ model, sets }: CompiledModel, visitor: RunVisitor): void {
  const { constraintStart, setIndex } = model;
  for (let constraint = 0, next = 1; constraint < setIndex.length; constraint = next++) {
    const start = constraintStart[constraint];
    if (setIndex[constraint] === ROW_SET) {
      while (next < setIndex.length && setIndex[next] === ROW_SET) next++;
      visitor.rows(start, constraintStart[next], constraint);
      continue;
    }
    const set = sets[setIndex[constraint]];
    if (set.kind === 'cone') visitor.cone(constraint, start, constraintStart[next], set);
    else visitor.other?.(constraint, start, set);
  }
}

/** Visits each row of each row set, and each other constraint whole. */
export function forEachUnit(compiled: CompiledModel, visitor: UnitVisitor): void {
  const { constraintStart } = compiled.model;
  forEachRun(compiled, {
    ...visitor,
    rows(start, end, constraint) {
      for (let row = start; row < end; row++) {
        while (constraintStart[constraint + 1] <= row) constraint++;
        visitor.row(constraint, row);
      }
    },
  });
}

import { Problem } from '../base/problem.js';
import { constraintOfRow, constraintPhrase, type Model } from '../model/model.js';
import { expressionsOf, hasExpression, hasQuadraticTerms, type LocalModel, objectiveRow } from './terms.js';

/** 1 for an affine function, a constant included, 2 for a quadratic one, and Infinity for one with an expression. */
export function degreeOf(model: LocalModel, row: number): number {
  return hasExpression(model, row) ? Infinity : hasQuadraticTerms(model, row) ? 2 : 1;
}

/** The highest degree among the constraints. */
export function constraintDegree(model: LocalModel): number {
  if ((expressionsOf(model)?.rows[0] ?? Infinity) < objectiveRow(model)) return Infinity;
  return model.quadratic.value.length > 0 ? 2 : 1;
}

export function modelDegree(model: Model): number {
  return Math.max(constraintDegree(model), degreeOf(model, objectiveRow(model)));
}

/** A row inside a sentence: `the objective`, or its constraint. */
export function rowPhrase(model: Model, row: number): string {
  return row === objectiveRow(model) ? 'the objective' : constraintPhrase(model, constraintOfRow(model, row));
}

/**
 * Protects code that handles only low degrees. `explain` builds the error message, given the first function over its
 * limit.
 */
export function requireDegree(
  model: Model,
  most: { readonly constraints: number; readonly objective: number },
  explain: (place: string) => string,
  pointer = '/model',
): void {
  const last = objectiveRow(model);
  let row = constraintDegree(model) > most.constraints ? 0 : last;
  while (row < last && degreeOf(model, row) <= most.constraints) row++;
  if (row < last || degreeOf(model, last) > most.objective)
    throw new Problem('unsupported', explain(rowPhrase(model, row)), { pointer });
}

/** The one variable of an affine row, or −1. */
export function singletonVariable(model: Model, row: number): number {
  const { rowStart, column } = model.matrix;
  return rowStart[row + 1] - rowStart[row] === 1 && degreeOf(model, row) === 1 ? column[rowStart[row]] : -1;
}

/** The coefficient of that variable, or 0 if the row is no singleton. */
export function singletonCoefficient(model: Model, row: number): number {
  return singletonVariable(model, row) < 0 ? 0 : model.matrix.value[model.matrix.rowStart[row]];
}

/** The variable that a row is, with the coefficient 1 and no constant, or −1. */
export function plainVariable(model: Model, row: number): number {
  return singletonCoefficient(model, row) === 1 && model.constant[row] === 0 ? singletonVariable(model, row) : -1;
}

// What x and y imply for the rows and columns, to tell whether a file was matched with its model correctly.
import { copyFloats, flags } from '../../base/arrays.js';
import { forEachProduct } from '../../functions/derivatives.js';
import { forEachLinearTerm, objectiveRow } from '../../functions/terms.js';
import { linearValue, objectiveValue } from '../../functions/values.js';
import { bareBounds } from '../../functions/variable-bounds.js';
import { type Model, senseSign } from '../../model/model.js';
import type { Listing } from './listing.js';
import { EXTRA } from './match.js';

/** The share of a sum's terms by which a solver's printing may change it. */
const PRINTING = 1e-6;

/** A row's value at x without its constant, and how far printing may have moved that. */
function activityOf(model: Model, x: Float64Array, row: number): [value: number, doubt: number] {
  const [activity, size] = linearValue(model, x, row);
  return [activity, PRINTING * (1 + size)];
}

/** Whether each line's value is that of its row at x. A line that is about no row of the model has no dual. */
export function activitiesAgree(model: Model, x: Float64Array, { values, duals }: Listing, rowOf: Int32Array): boolean {
  return rowOf.every((row, line) => {
    if (row === EXTRA) return duals[line] === 0;
    const [activity, doubt] = activityOf(model, x, row);
    return Math.abs(activity - values[line]) <= doubt;
  });
}

/** Whether a reported objective is the value at x, with the model's constant or without, and with either sign. */
export function objectiveAgrees(model: Model, x: Float64Array, reported: number): boolean {
  const { linear, constant } = model.objective;
  const value = objectiveValue(model, x);
  const size = linear.reduce((sum, cost, j) => sum + Math.abs(cost * x[j]), 1 + Math.abs(value));
  return [value, value - constant].some((own) => Math.abs(Math.abs(own) - Math.abs(reported)) <= PRINTING * size);
}

/** 1 for each variable in one of `rows` that is at a bound. */
function inBindingRows(model: Model, x: Float64Array, rows: readonly number[]): Uint8Array {
  const { constant, lower, upper } = model;
  const touched = flags(x.length);
  for (const row of rows) {
    const [activity, doubt] = activityOf(model, x, row);
    const value = activity + constant[row];
    if (value - lower[row] > doubt && upper[row] - value > doubt) continue;
    forEachLinearTerm(model, row, (j) => (touched[j] = 1));
  }
  return touched;
}

/** `∇f0(x) − A'y` for shadow prices y, and the sum of its terms' magnitudes. */
function reducedCosts(model: Model, x: Float64Array, y: Float64Array): [Float64Array, Float64Array] {
  const cost = copyFloats(model.objective.linear);
  const size = cost.map((entry) => 1 + Math.abs(entry));
  const add = (variable: number, term: number): void => {
    cost[variable] += term;
    size[variable] += Math.abs(term);
  };
  forEachProduct(model, x, objectiveRow(model), (j, entry, at) => add(j, entry * at));
  y.forEach((price, row) => forEachLinearTerm(model, row, (j, entry) => add(j, -price * entry)));
  return [cost, size];
}

/**
 * Whether the shadow prices `y` fall short only where the `absent` rows could make up for it: some variable has a
 * reduced cost that none of its bounds can absorb, and each such variable is in an absent row that binds.
 */
export function needsAbsentDuals(model: Model, x: Float64Array, y: Float64Array, absent: readonly number[]): boolean {
  const touched = inBindingRows(model, x, absent);
  if (!touched.includes(1)) return false;
  const [lower, upper] = bareBounds(model);
  const [cost, size] = reducedCosts(model, x, y);
  const sign = senseSign(model);
  const isOff = (j: number): boolean => {
    const slack = sign * cost[j] > 0 ? x[j] - lower[j] : upper[j] - x[j];
    return Math.abs(cost[j]) > PRINTING * size[j] && !(slack <= PRINTING * (1 + Math.abs(x[j])));
  };
  return cost.some((_, j) => isOff(j)) && cost.every((_, j) => touched[j] === 1 || !isOff(j));
}

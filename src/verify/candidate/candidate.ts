import { copyFloats, flags, floats } from '../../base/arrays.js';
import { isList } from '../../base/json-values.js';
import { pointerTo, Problem } from '../../base/problem.js';
import { describeValue } from '../../base/wording.js';
import type { SummedMultiplier } from '../../formats/format.js';

/** Multipliers as the candidate gives them, in the Model's order. */
export interface GivenMultipliers {
  /** One entry per row; 0 where left out. */
  readonly y: Float64Array;
  readonly leftOut: Uint8Array;
  /** One entry per variable; 0 where not given. */
  readonly z?: Float64Array;
  readonly zGiven?: Uint8Array;
  /** Where z is the sum of a vector for the lower bounds and one for the upper bounds. */
  readonly zSides?: { readonly lower: Float64Array; readonly upper: Float64Array };
  /** The multiplier of t in SCS's box cone, which is not the entry that was sent. */
  readonly summed?: SummedMultiplier;
}

export function noMultipliers(rowCount: number): GivenMultipliers {
  return { y: floats(rowCount), leftOut: flags(rowCount).fill(1) };
}

export function scaleMultipliers(given: GivenMultipliers, change: (value: number) => number): GivenMultipliers {
  const changed = (values: Float64Array): Float64Array => {
    const copy = copyFloats(values);
    for (let k = 0; k < copy.length; k++) copy[k] = change(copy[k]);
    return copy;
  };
  const zSides = given.zSides && { lower: changed(given.zSides.lower), upper: changed(given.zSides.upper) };
  return { ...given, y: changed(given.y), z: given.z && changed(given.z), zSides };
}

/** A column, `[[1], [2]]`, as the vector `[1, 2]`. Anything else stays as it is. */
export function unwrapColumn(input: unknown): unknown {
  const isCell = (entry: unknown): boolean => isList(entry) && entry.length === 1 && !isList(entry[0]);
  return Array.isArray(input) && input.length > 0 && input.every(isCell) ? input.map((cell) => cell[0]) : input;
}

export function invalidCandidate(detail: string, ...keys: (string | number)[]): Problem {
  return new Problem('invalid_candidate', detail, { pointer: pointerTo('', ...keys) });
}

/** An entry that is no number: null is NaN, as JSON writers put it, and anything else is refused. */
export function oddEntry(value: unknown, what: string, ...keys: (string | number)[]): number {
  if (value === null) return NaN;
  throw invalidCandidate(`${what} must be a number, got ${describeValue(value)}.`, ...keys);
}

import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { isList, isObject, type JsonObject } from '../../base/json-values.js';
import { count, describeValue, listSome, quote } from '../../base/wording.js';
import { BARE, constraintOfRow, constraintPhrase, dimensionOf } from '../../model/model.js';
import { NO_SUCH_NAME, REPEATED_NAME } from '../../model/names.js';
import { setOf } from '../../sets/of-model.js';
import type { CompiledModel } from '../compiled.js';
import { type GivenMultipliers, invalidCandidate, noMultipliers, oddEntry, unwrapColumn } from './candidate.js';
import { matrixEntries } from './matrix.js';

/** Whether a constraint's multiplier need not be given: it can be inferred, or the constraint has none. */
export function mayBeLeftOut(compiled: CompiledModel, constraint: number): boolean {
  return (compiled.model.shape[constraint] & BARE) !== 0 || setOf(compiled, constraint)?.kind === 'integrality';
}

/** Reads y in any of its three layouts. `listed` is how many constraints an array must cover, outside MathOptFormat. */
export function readMultipliers(
  sent: unknown,
  compiled: CompiledModel,
  listed: number | undefined,
  context: Context,
): GivenMultipliers {
  const input = unwrapColumn(sent);
  const reader = new MultiplierReader(compiled, context);
  if (isObject(input)) reader.readByName(input);
  else if (!isList(input))
    throw invalidCandidate(`y must be an array, or an object by name, got ${describeValue(input)}.`, 'y');
  else if (layoutOf(input, compiled, listed) === 'flat') reader.readFlat(input);
  else
    for (let constraint = 0; constraint < input.length; constraint++)
      reader.readEntry(constraint, input[constraint], constraint);
  return reader.given;
}

export function layoutOf(
  input: ArrayLike<unknown>,
  compiled: CompiledModel,
  listed: number | undefined,
): 'flat' | 'nested' {
  const { model } = compiled;
  const { length } = input;
  const most = listed ?? model.shape.length;
  let least = most;
  while (listed === undefined && least > 0 && mayBeLeftOut(compiled, least - 1)) least--;
  const [leastRows, mostRows] = [model.constraintStart[least], model.constraintStart[most]];

  const hasArrays = Array.isArray(input) && input.some((entry) => typeof entry === 'object' && entry !== null);
  const endsOnConstraint = length === mostRows || model.constraintStart[constraintOfRow(model, length)] === length;
  const fitsFlat = !hasArrays && length >= leastRows && length <= mostRows && endsOnConstraint;
  if (fitsFlat && length === mostRows) return 'flat';

  // With no array in it, y can still have one entry per constraint, if each vector constraint's entry is null.
  let fitsNested = length >= least && length <= most;
  let sameEitherWay = true;
  for (let constraint = 0; fitsNested && !hasArrays && constraint < length; constraint++) {
    if (input[constraint] === null) continue;
    fitsNested = dimensionOf(model, constraint) === 1;
    sameEitherWay &&= model.constraintStart[constraint] === constraint;
  }
  if (fitsNested && (!fitsFlat || sameEitherWay || length === most)) return 'nested';
  if (fitsFlat && !fitsNested) return 'flat';
  if (fitsFlat) {
    throw invalidCandidate(
      'y could be read as one entry per constraint or as one entry per row. Give an entry for every constraint.',
      'y',
    );
  }

  let rest = 'The multipliers of bounds go in z';
  if (listed === undefined) {
    rest = 'Only constraints on plain variables, such as bounds, may be omitted from its end';
    if (length < least) rest += `, so it must reach ${constraintPhrase(model, least - 1)}`;
  }
  const needed =
    mostRows === most
      ? count(most, 'row')
      : `${count(most, 'constraint')} (nested) with ${count(mostRows, 'row')} (flat)`;
  throw invalidCandidate(`y has ${count(length, 'entry', 'entries')}, but the model has ${needed}. ${rest}.`, 'y');
}

class MultiplierReader {
  readonly given: GivenMultipliers;
  /** The Model's row for each of the user's, where their orders differ. */
  private readonly modelRow?: Int32Array;

  constructor(
    private readonly compiled: CompiledModel,
    private readonly context: Context,
  ) {
    const { constant, userEntry, constraintStart } = compiled.model;
    this.given = noMultipliers(constant.length);
    if (!userEntry) return;
    this.modelRow = ints(constant.length);
    for (let row = 0, constraint = 0; row < constant.length; row++) {
      while (row >= constraintStart[constraint + 1]) constraint++;
      this.modelRow[constraintStart[constraint] + userEntry[row]] = row;
    }
  }

  readFlat(input: ArrayLike<unknown>): void {
    const { constraintStart } = this.compiled.model;
    for (let row = 0, constraint = 0; row < input.length; row++) {
      while (row >= constraintStart[constraint + 1]) constraint++;
      this.put(constraint, row, input[row], row);
    }
  }

  readByName(input: JsonObject): void {
    const { constraints } = this.compiled.model;
    const unknown = Object.keys(input).filter((name) => constraints.indexOf(name) === NO_SUCH_NAME);
    if (unknown.length > 0) {
      throw invalidCandidate(
        `y names ${listSome(unknown, quote)}, but the model has no such constraint.`,
        'y',
        unknown[0],
      );
    }
    for (const name of Object.keys(input)) {
      const constraint = constraints.indexOf(name);
      if (constraint === REPEATED_NAME) {
        throw invalidCandidate(
          `y names ${quote(name)}, but several constraints have that name. Give y as an array.`,
          'y',
          name,
        );
      }
      this.readEntry(constraint, input[name], name);
    }
  }

  readEntry(constraint: number, sent: unknown, key: string | number): void {
    const entry = unwrapColumn(sent);
    const { model } = this.compiled;
    const start = model.constraintStart[constraint];
    const dimension = dimensionOf(model, constraint);
    const matrix = matrixEntries(entry, this.compiled, constraint, key, this.context);
    if (matrix) {
      this.given.y.set(matrix, start);
      this.given.leftOut.fill(0, start, start + dimension);
    } else if (isList(entry) && entry.length === dimension) {
      for (let k = 0; k < dimension; k++) this.put(constraint, start + k, entry[k], key, k);
    } else if (entry === null || (dimension === 1 && !isList(entry))) {
      for (let k = 0; k < dimension; k++) this.put(constraint, start + k, entry, key);
    } else {
      const expected = dimension === 1 ? 'a number' : `an array of ${dimension} numbers`;
      throw invalidCandidate(
        `The multiplier of ${constraintPhrase(model, constraint)} must be ${expected}, got ${describeValue(entry)}.`,
        'y',
        key,
      );
    }
  }

  private put(constraint: number, userRow: number, value: unknown, key: string | number, position?: number): void {
    if (value === null && mayBeLeftOut(this.compiled, constraint)) return;
    const row = this.modelRow ? this.modelRow[userRow] : userRow;
    this.given.leftOut[row] = 0;
    if (typeof value === 'number') this.given.y[row] = value;
    else {
      const what = `The multiplier of ${constraintPhrase(this.compiled.model, constraint)}`;
      this.given.y[row] = oddEntry(value, what, 'y', key, ...(position === undefined ? [] : [position]));
    }
  }
}

// The vectors of a model, read and checked in one pass. `path` is a field's place within the model: `['A', 'data']`.
import { floats, ints } from '../../base/arrays.js';
import { isList, type JsonObject } from '../../base/json-values.js';
import { type Place, pointerTo, Problem } from '../../base/problem.js';
import { count, describeValue } from '../../base/wording.js';

export type Path = readonly (string | number)[];

/** A required length, and what determines it: `{ length: 3, of: 'row of A' }`. */
export interface Extent {
  readonly length: number;
  readonly of: string;
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/** The value at a path that leads through objects and arrays which have been checked. */
export function valueAt(fields: JsonObject, path: Path): unknown {
  return path.reduce((holder: unknown, key) => (holder as JsonObject | undefined)?.[key], fields);
}

export function placeOf(path: Path): Place {
  return { pointer: pointerTo('/model', ...path) };
}

/** `A.data[3]`. */
export function labelOf(path: Path): string {
  return path.map((key, k) => (typeof key === 'number' ? `[${key}]` : k > 0 ? `.${key}` : key)).join('');
}

/** The error for a field. `complaint` follows its label. */
export function invalidField(path: Path, complaint: string): Problem {
  return new Problem('invalid_model', `${labelOf(path)} ${complaint}.`, placeOf(path));
}

export function unexpected(path: Path, expected: string, value: unknown): Problem {
  return invalidField(path, `must be ${expected}, got ${describeValue(value)}`);
}

export function readList(value: unknown, path: Path, extent?: Extent): ArrayLike<unknown> {
  if (!isList(value)) throw unexpected(path, 'an array', value);
  if (extent && value.length !== extent.length) {
    const complaint = `has ${count(value.length, 'entry', 'entries')}, but needs ${extent.length}: one for each ${extent.of}`;
    throw invalidField(path, complaint);
  }
  return value;
}

/** The entries of a vector, which may also come as a matrix of one row or one column, or as a lone number. */
export function readEntries(value: unknown, path: Path, extent?: Extent): ArrayLike<unknown> {
  const list = readList(typeof value === 'number' ? [value] : value, path);
  const first = list[0];
  if (!isList(first)) return readList(list, path, extent);
  if (list.length === 1) return readList(first, path, extent);
  return Array.from(readList(list, path, extent), (row) => (isList(row) && row.length === 1 ? row[0] : row));
}

/** Finite numbers. With `unbounded`, an entry may also be +∞ or null, which is read as +∞. */
export function readVector(value: unknown, path: Path, extent?: Extent, unbounded = false): Float64Array {
  const list = readEntries(value, path, extent);
  const vector = floats(list.length);
  for (let k = 0; k < vector.length; k++) {
    const entry = list[k];
    if (Number.isFinite(entry)) vector[k] = entry as number;
    else if (unbounded && (entry === Infinity || entry === null)) vector[k] = Infinity;
    else throw unexpected([...path, k], 'a finite number', entry);
  }
  return vector;
}

/** Integers from 0 up to, but not including, `end`. */
export function readIndices(value: unknown, path: Path, extent: Extent | undefined, end: number): Int32Array {
  const list = readEntries(value, path, extent);
  const indices = ints(list.length);
  for (let k = 0; k < indices.length; k++) {
    const entry = list[k];
    if (typeof entry !== 'number' || !Number.isInteger(entry) || entry < 0 || entry >= end) {
      throw unexpected(
        [...path, k],
        end > 0 ? `an integer from 0 to ${end - 1}` : 'left out of an empty matrix',
        entry,
      );
    }
    indices[k] = entry;
  }
  return indices;
}

/** Bounds, in which null is `none`. A lone number, or a field that is left out, stands for all entries. */
export function readBounds(value: unknown, path: Path, extent: Extent, none: number): Float64Array {
  if (isAbsent(value)) return floats(extent.length).fill(none);
  if (typeof value === 'number' && !Number.isNaN(value)) return floats(extent.length).fill(value);
  const list = readEntries(value, path, extent);
  const bounds = floats(list.length);
  for (let k = 0; k < bounds.length; k++) {
    const entry = list[k];
    if (entry === null) bounds[k] = none;
    else if (typeof entry === 'number' && !Number.isNaN(entry)) bounds[k] = entry;
    else throw unexpected([...path, k], 'a number, or null for no bound', entry);
  }
  return bounds;
}

export function readCount(value: unknown, path: Path): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
  throw unexpected(path, 'an integer of at least 0', value);
}

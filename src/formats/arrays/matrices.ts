import { ClarabelMatrix, CompressedMatrix, CoordinateMatrix } from '../../../schemas/arrays.js';
import { validator } from '../../base/validate.js';
import { floats, ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { isList, isObject, type JsonObject } from '../../base/json-values.js';
import { count } from '../../base/wording.js';
import {
  type Extent,
  invalidField,
  isAbsent,
  labelOf,
  type Path,
  placeOf,
  readEntries,
  readIndices,
  readList,
  readVector,
  unexpected,
  valueAt,
} from './fields.js';

const BYTES_PER_ENTRY = 16;

/** A matrix as entries in any order. Duplicates add up. */
export interface Triplets {
  readonly rowCount: number;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

const asCompressed = validator(CompressedMatrix, 'invalid_model');
const asCoordinates = validator(CoordinateMatrix, 'invalid_model');
const asClarabel = validator(ClarabelMatrix, 'invalid_model');

/**
 * Reads the matrix in one field of a model. Its sizes are checked against the limits before anything is allocated for
 * them.
 */
class MatrixReader {
  constructor(
    private readonly path: Path,
    private readonly columns: Extent,
    private readonly context: Context,
  ) {}

  dense(rows: ArrayLike<unknown>): Triplets {
    const { path, columns } = this;
    this.checkShape([rows.length, columns.length], path);
    let length = 0;
    for (let i = 0; i < rows.length; i++) {
      const given = rows[i];
      const entries = isList(given) && given.length === columns.length ? given : readList(given, [...path, i], columns);
      for (let j = 0; j < entries.length; j++) {
        if (!Number.isFinite(entries[j])) throw unexpected([...path, i, j], 'a finite number', entries[j]);
        if (entries[j] !== 0) length++;
      }
    }
    this.checkEntries(length);
    const [row, column, value] = [ints(length), ints(length), floats(length)];
    for (let i = 0, at = 0; i < rows.length; i++) {
      const entries = rows[i] as ArrayLike<number>;
      for (let j = 0; j < entries.length; j++) {
        if (entries[j] === 0) continue;
        row[at] = i;
        column[at] = j;
        value[at++] = entries[j];
      }
    }
    return { rowCount: rows.length, row, column, value };
  }

  sparse(fields: JsonObject): Triplets {
    const { path } = this;
    const { pointer } = placeOf(path);
    if (fields.format === undefined && 'colptr' in fields) {
      const { m, n } = asClarabel(fields, pointer);
      this.checkShape([m, n], path);
      return this.compressed(fields, ['colptr', 'rowval', 'nzval'], m, 'column');
    }
    if (fields.format === 'csc' || fields.format === 'csr') {
      const { shape } = asCompressed(fields, pointer);
      this.checkShape(shape, [...path, 'shape']);
      return this.compressed(
        fields,
        ['indptr', 'indices', 'data'],
        shape[0],
        fields.format === 'csc' ? 'column' : 'row',
      );
    }
    if (fields.format !== 'coo') throw unexpected([...path, 'format'], 'csc, csr or coo', fields.format);
    const { shape } = asCoordinates(fields, pointer);
    this.checkShape(shape, [...path, 'shape']);
    const value = this.values(fields, 'data');
    const entries = { length: value.length, of: `entry of ${labelOf(path)}.data` };
    const row = readIndices(fields.row, [...path, 'row'], entries, shape[0]);
    return { rowCount: shape[0], row, column: readIndices(fields.col, [...path, 'col'], entries, shape[1]), value };
  }

  private compressed(fields: JsonObject, keys: string[], rowCount: number, by: 'row' | 'column'): Triplets {
    const { path, columns } = this;
    const [startKey, indexKey, valueKey] = keys;
    const [runCount, indexCount] = by === 'row' ? [rowCount, columns.length] : [columns.length, rowCount];
    const value = this.values(fields, valueKey);
    const runs = { length: runCount + 1, of: `${by} and one more` };
    const start = readIndices(fields[startKey], [...path, startKey], runs, value.length + 1);
    if (start[0] !== 0) throw unexpected([...path, startKey, 0], '0', start[0]);
    if (start[runCount] !== value.length) {
      throw unexpected([...path, startKey, runCount], `${value.length}, the length of ${valueKey}`, start[runCount]);
    }
    const run = ints(value.length);
    for (let at = 0; at < runCount; at++) {
      const end = start[at + 1];
      if (end < start[at])
        throw unexpected([...path, startKey, at + 1], `at least the entry before it, ${start[at]}`, end);
      for (let k = start[at]; k < end; k++) run[k] = at;
    }
    const entries = { length: value.length, of: `entry of ${labelOf(path)}.${valueKey}` };
    const index = readIndices(fields[indexKey], [...path, indexKey], entries, indexCount);
    return by === 'row' ? { rowCount, row: run, column: index, value } : { rowCount, row: index, column: run, value };
  }

  private values(fields: JsonObject, key: string): Float64Array {
    this.checkEntries(readEntries(fields[key], [...this.path, key]).length);
    return readVector(fields[key], [...this.path, key]);
  }

  private checkShape(shape: readonly number[], path: Path): void {
    const { columns, context } = this;
    const field = labelOf(this.path);
    if (shape.length !== 2) throw unexpected(path, '[rows, columns]', shape);
    context.checkLimit('rows', shape[0], field, placeOf(path));
    context.checkLimit('variables', shape[1], field, placeOf(path));
    if (shape[1] !== columns.length) {
      throw invalidField(
        path,
        `has ${count(shape[1], 'column')}, but needs ${columns.length}: one for each ${columns.of}`,
      );
    }
  }

  private checkEntries(length: number): void {
    this.context.checkLimit('nonzeros', length, labelOf(this.path), placeOf(this.path));
    this.context.checkMemory(BYTES_PER_ENTRY * length, labelOf(this.path), placeOf(this.path));
  }
}

/** The matrix at `path`. One that is left out has no rows. */
export function readMatrix(fields: JsonObject, path: Path, columns: Extent, context: Context): Triplets {
  const value = valueAt(fields, path);
  const reader = new MatrixReader(path, columns, context);
  if (isAbsent(value) || isList(value)) return reader.dense(value ?? []);
  if (!isObject(value)) throw unexpected(path, 'an array of rows or a sparse matrix', value);
  return reader.sparse(value);
}

/** The number of columns that a matrix shows, for a form that has no vector to count its variables by. */
export function columnCountOf(matrix: unknown): number | undefined {
  if (isList(matrix)) return isList(matrix[0]) ? matrix[0].length : undefined;
  const declared = isObject(matrix) ? (isList(matrix.shape) ? matrix.shape[1] : matrix.n) : undefined;
  return typeof declared === 'number' && Number.isInteger(declared) && declared >= 0 ? declared : undefined;
}

/** The vector at `path`, with an entry for each row of the matrix at `matrixPath`. */
export function readRightSide(
  fields: JsonObject,
  path: Path,
  matrixPath: Path,
  { rowCount }: Triplets,
  unbounded = false,
): Float64Array {
  const value = valueAt(fields, path);
  if (isAbsent(value) && rowCount > 0) throw invalidField(path, `is required with ${labelOf(matrixPath)}`);
  if (isAbsent(valueAt(fields, matrixPath)) && readEntries(value ?? [], path).length > 0) {
    throw invalidField(matrixPath, `is required with ${labelOf(path)}`);
  }
  return readVector(value ?? [], path, { length: rowCount, of: `row of ${labelOf(matrixPath)}` }, unbounded);
}

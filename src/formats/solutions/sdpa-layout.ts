// The blocks that CSDP or SDPA was given, and how their entries become the multipliers of the model.
import { floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { count } from '../../base/wording.js';
import { addProduct, transpose } from '../../linalg/sparse.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import { BARE, type Model, ROW_SET } from '../../model/model.js';
import { Names } from '../../model/names.js';
import { rowWeights } from '../../sets/of-model.js';
import { setsOf } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';
import { ByteWriter } from '../../text/byte-writer.js';
import { TextSource } from '../../text/text-source.js';
import { asBuffer } from '../../text/utf8.js';
import { readSdpa } from '../conic/sdpa-read.js';
import { writeSdpa } from '../conic/sdpa-write.js';
import type { LoadedModel } from '../format.js';
import { problemAt, SOLUTION_TEXT } from './listing.js';
import { ANOTHER_MODEL } from './match.js';
import type { SolutionReader } from './reader.js';
import { hasNoBounds, listedPart } from './views.js';

export interface SdpaBlock {
  /** The number of entries in the blocks before it. A block's entries are its triangle, or its diagonal. */
  readonly start: number;
  readonly side: number;
  readonly diagonal: boolean;
}

/** The next line, which is all of x. */
export function readPoint(reader: SolutionReader, variableCount: number): Float64Array {
  reader.require('x');
  const x = floats(variableCount);
  for (let field = 0; field < reader.count; field++) x[field] = reader.number(field);
  if (reader.count === variableCount) return x;
  const sizes = `x has ${count(reader.count, 'value')} and the model has ${count(variableCount, 'variable')}`;
  throw reader.problem(`${sizes}, ${reader.isCut ? 'so the file is cut short' : ANOTHER_MODEL}`);
}

/** The SDPA model that was solved: the model itself, or what it is converted to. */
export function solvedModel({ model, format }: LoadedModel, solver: string, context: Context): Model {
  if (format === 'sdpa') return model;
  try {
    return throughSdpa(model, context);
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== 'unsupported') throw error;
    throw problemAt(1, `this file was written by ${solver}, but ${error.detail.replace(/\.$/, '')}, ${ANOTHER_MODEL}`);
  }
}

function throughSdpa(model: Model, context: Context): Model {
  const file = new ByteWriter();
  writeSdpa(model, file, context.fork());
  return readSdpa(TextSource.of(asBuffer(file.finish()).toString()), context.fork()).model;
}

export function blocksOf({ setIndex, sets, constraintStart }: Model): SdpaBlock[] {
  return Array.from(setIndex, (index, constraint) => {
    const start = constraintStart[constraint];
    const diagonal = index === ROW_SET;
    return {
      start,
      diagonal,
      side: diagonal ? constraintStart[constraint + 1] - start : Number(sets[index].side_dimension),
    };
  });
}

function sameFunction({ matrix, constant }: Model, one: number, other: number): boolean {
  const { rowStart, column, value } = matrix;
  const shift = rowStart[other] - rowStart[one];
  if (constant[one] !== constant[other] || rowStart[other + 1] - rowStart[one + 1] !== shift) return false;
  for (let k = rowStart[one]; k < rowStart[one + 1]; k++) {
    if (column[k] !== column[k + shift] || value[k] !== value[k + shift]) return false;
  }
  return true;
}

/** The row of a square matrix that mirrors `row` and has the same function; if there is none, `row` itself. */
function twinOf(model: Model, set: ModelSet | undefined, start: number, row: number): number {
  if (set?.kind !== 'cone' || set.matrix?.storage !== 'square') return row;
  const { side } = set.matrix;
  const mirror = start + ((row - start) % side) * side + Math.floor((row - start) / side);
  return sameFunction(model, row, mirror) ? mirror : row;
}

/**
 * The model with a marker, a new variable, added to each row that is not trivial. Once it is converted, the markers'
 * coefficients show where each row went and with what factor. Twins share a marker, so that they stay equal and the
 * file needs no equality for them. Returns the rows of each marker too.
 */
function withMarkers(model: Model, context: Context): { marked: Model; markers: number[][] } {
  const { matrix, constant, lower, upper, constraintStart, objective } = model;
  const sets = setsOf(model, context);
  const builder = new ModelBuilder(context);
  const markers: number[][] = [];
  objective.linear.forEach((cost, variable) => builder.addTerm(OBJECTIVE, variable, cost));
  model.setIndex.forEach((index, constraint) => {
    const [start, end] = [constraintStart[constraint], constraintStart[constraint + 1]];
    const set = index === ROW_SET ? undefined : sets[index];
    builder.addConstraint(undefined, set && model.sets[index], end - start, model.shape[constraint] & ~BARE);
    for (let row = start; row < end; row++) {
      builder.setBounds(row, lower[row], upper[row]);
      builder.addConstant(row, constant[row]);
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++)
        builder.addTerm(row, matrix.column[k], matrix.value[k]);
      const isTrivial =
        matrix.rowStart[row] === matrix.rowStart[row + 1] &&
        lower[row] === constant[row] &&
        upper[row] === constant[row];
      const twin = twinOf(model, set, start, row);
      if (twin > row || (!set && (hasNoBounds(model, row) || isTrivial))) continue;
      const rows = twin === row ? [row] : [twin, row];
      for (const marked of rows) builder.addTerm(marked, matrix.columnCount + markers.length, 1);
      markers.push(rows);
    }
  });
  return {
    marked: builder.build({ sense: model.sense, variables: new Names(matrix.columnCount + markers.length, String) }),
    markers,
  };
}

/**
 * The multipliers of the listed rows, from the `entries` of the solver's matrix Y. Where the file's blocks are `M f(x)`, they
 * are `W⁻¹ M' W_file Y`. There are none if the markers change the blocks, so that M is not known.
 */
export function toMultipliers(
  loaded: LoadedModel,
  solved: Model,
  entries: Float64Array,
  context: Context,
): Float64Array | undefined {
  const { model } = loaded;
  if (solved === model) return entries;
  const { marked, markers } = withMarkers(model, context.fork());
  const converted = throughSdpa(marked, context);
  if (converted.constraintStart.join() !== solved.constraintStart.join()) {
    const message =
      "The matrix Y cannot be traced back to this model's rows. To have it checked, give the SDPA file as the " +
      'model.';
    context.warn('duals_not_read', message, { pointer: SOLUTION_TEXT });
    return undefined;
  }

  const weighted = rowWeights(solved, setsOf(solved, context)).map((weight, entry) => weight * entries[entry]);
  const byVariable = floats(converted.variables.length);
  addProduct(transpose(converted.matrix), weighted, byVariable);
  const weights = rowWeights(model, setsOf(model, context));
  const y = floats(weights.length);
  markers.forEach((rows, marker) => {
    for (const row of rows) y[row] = byVariable[model.variables.length + marker] / (rows.length * weights[row]);
  });
  return listedPart(loaded, y);
}

import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { triangleEntry } from '../../linalg/triangle.js';
import { dimensionOf, type Model } from '../../model/model.js';
import type { ByteWriter } from '../../text/byte-writer.js';
import type { WrittenModel } from '../format.js';
import { WORD_OF_TYPE } from './cbf-cones.js';
import type { Keyword } from './cbf-lines.js';
import { CbfPlan, type ConeLines } from './cbf-plan.js';
import { INTEGER_TYPES } from './cbf-variables.js';
import { LineWriter, refuseOverflow } from './line-writer.js';
import { lowerModel, warnRestated } from './lowering.js';

const TYPES = [...WORD_OF_TYPE.keys(), 'PowerCone', 'DualPowerCone', ...INTEGER_TYPES];

/** Takes a coordinate: the indices of its place, and then its value. */
type Emit = (...fields: number[]) => void;

function heading(writer: LineWriter, keyword: Keyword, counts: string | number): void {
  writer.line(`\n${keyword}\n${counts}`);
}

/** A section of the nonzero coordinates that `visit` gives. An empty one is left out, unless it is `required`. */
function writeCoordinates(writer: LineWriter, keyword: Keyword, visit: (emit: Emit) => void, required = false): void {
  let total = 0;
  visit((...fields) => fields[fields.length - 1] !== 0 && total++);
  if (total === 0 && !required) return;
  heading(writer, keyword, total);
  visit((...fields) => fields[fields.length - 1] !== 0 && writer.list(fields));
}

function writeList(writer: LineWriter, keyword: Keyword, values: readonly number[]): void {
  if (values.length > 0) heading(writer, keyword, values.length);
  for (const value of values) writer.list([value]);
}

function writeCones(writer: LineWriter, keyword: Keyword, { total, words, sizes }: ConeLines): void {
  heading(writer, keyword, `${total} ${words.length}`);
  words.forEach((word, k) => writer.line(`${word} ${sizes[k]}`));
}

/** For an exponent a in (0, 1), a + (1 − a) rounds to exactly 1, so the weights give a back. */
function writeWeights(writer: LineWriter, keyword: Keyword, exponents: Map<number, number>): void {
  if (exponents.size > 0) heading(writer, keyword, `${exponents.size} ${2 * exponents.size}`);
  for (const exponent of exponents.keys()) writer.line(`2\n${exponent}\n${1 - exponent}`);
}

/** Version 2 added the exponential cones, and version 3 the power cones. */
function lowestVersion({ exponents, variableCones, rowCones }: CbfPlan): number {
  if (exponents.POW.size + exponents['POW*'].size > 0) return 3;
  return [variableCones, rowCones].some(({ words }) => words.some((word) => word.startsWith('EXP'))) ? 2 : 1;
}

function writeStructure(writer: LineWriter, model: Model, plan: CbfPlan): void {
  const { matrices, integer } = plan.domains;
  const sideOf = (constraint: number): number => Number(model.sets[model.setIndex[constraint]].side_dimension);
  const integers: number[] = [];
  integer.forEach((flag, variable) => flag && integers.push(variable));

  writer.line(`VER\n${lowestVersion(plan)}`);
  writeWeights(writer, 'POWCONES', plan.exponents.POW);
  writeWeights(writer, 'POW*CONES', plan.exponents['POW*']);
  heading(writer, 'OBJSENSE', model.sense === 'max' ? 'MAX' : 'MIN');
  writeList(writer, 'PSDVAR', matrices.map(sideOf));
  if (plan.variableCones.total > 0 || matrices.length === 0) writeCones(writer, 'VAR', plan.variableCones);
  writeList(writer, 'INT', integers);
  writeList(writer, 'PSDCON', plan.matrixConstraints.map(sideOf));
  if (plan.rowCones.total > 0) writeCones(writer, 'CON', plan.rowCones);
}

/** The row and column of an entry of a triangle. CBF gives the lower triangle. */
function lowerEntry(index: number): [row: number, column: number] {
  const [column, row] = triangleEntry(index);
  return [row, column];
}

function writeScalarData(writer: LineWriter, model: Model, { domains, sourceRow, bound }: CbfPlan): void {
  const { scalarCount, matrices } = domains;
  const { objective, matrix, constant } = model;
  const matrixOf = ints(model.variables.length - scalarCount);
  const entryOf = ints(matrixOf.length);
  let at = 0;
  matrices.forEach((constraint, position) => {
    for (let k = 0; k < dimensionOf(model, constraint); k++) [matrixOf[at], entryOf[at++]] = [position, k];
  });

  /** A coefficient off the diagonal of F stands for both entries, so it is half of the variable's. */
  const emitMatrixTerm = (emit: Emit, prefix: number[], variable: number, value: number): void => {
    if (variable < scalarCount) return;
    const [i, j] = lowerEntry(entryOf[variable - scalarCount]);
    emit(...prefix, matrixOf[variable - scalarCount], i, j, i === j ? value : value / 2);
  };
  const forEachTerm = (take: (row: number, variable: number, value: number) => void): void =>
    sourceRow.forEach((source, row) => {
      for (let k = matrix.rowStart[source]; k < matrix.rowStart[source + 1]; k++)
        take(row, matrix.column[k], matrix.value[k]);
    });

  writeCoordinates(writer, 'OBJFCOORD', (emit) =>
    objective.linear.forEach((value, variable) => emitMatrixTerm(emit, [], variable, value)),
  );
  writeCoordinates(writer, 'OBJACOORD', (emit) =>
    objective.linear.subarray(0, scalarCount).forEach((value, variable) => emit(variable, value)),
  );
  if (objective.constant !== 0) heading(writer, 'OBJBCOORD', objective.constant);
  if (matrices.length > 0) {
    writeCoordinates(
      writer,
      'FCOORD',
      (emit) => forEachTerm((row, variable, value) => emitMatrixTerm(emit, [row], variable, value)),
      sourceRow.length > 0,
    );
  }
  writeCoordinates(
    writer,
    'ACOORD',
    (emit) => forEachTerm((row, variable, value) => variable < scalarCount && emit(row, variable, value)),
    sourceRow.length > 0 && matrices.length === 0,
  );
  writeCoordinates(writer, 'BCOORD', (emit) =>
    sourceRow.forEach((source, row) => emit(row, constant[source] - bound[row])),
  );
}

function writeMatrixData(writer: LineWriter, model: Model, { matrixConstraints }: CbfPlan): void {
  const { matrix, constant, constraintStart } = model;
  const forEachEntry = (take: (position: number, entry: number, row: number) => void): void =>
    matrixConstraints.forEach((constraint, position) => {
      for (let k = 0; k < dimensionOf(model, constraint); k++) take(position, k, constraintStart[constraint] + k);
    });
  writeCoordinates(
    writer,
    'HCOORD',
    (emit) =>
      forEachEntry((position, entry, row) => {
        const [i, j] = lowerEntry(entry);
        for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
          emit(position, matrix.column[k], i, j, matrix.value[k]);
        }
      }),
    matrixConstraints.length > 0,
  );
  writeCoordinates(writer, 'DCOORD', (emit) =>
    forEachEntry((position, entry, row) => emit(position, ...lowerEntry(entry), constant[row])),
  );
}

export function writeCbf(original: Model, out: ByteWriter, context: Context): WrittenModel {
  const model = lowerModel(original, 'CBF', TYPES, context);
  const plan = new CbfPlan(model);
  if (plan.restated) {
    warnRestated(
      context,
      'In CBF a row with two bounds is two rows, and semidefinite constraints come after all others.',
    );
  }
  plan.sourceRow.forEach((source, row) => refuseOverflow(model.constant[source] - plan.bound[row]));
  // Constraints that became variable domains need no coordinate lines, and have at most one term per variable.
  const writer = new LineWriter(out, context, model.matrix.value.length - 2 * model.variables.length);
  writeStructure(writer, model, plan);
  writeScalarData(writer, model, plan);
  writeMatrixData(writer, model, plan);
  return {};
}

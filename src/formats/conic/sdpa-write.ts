import { flags } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { listSome, quote } from '../../base/wording.js';
import { type Model, ROW_SET, senseSign, variableName } from '../../model/model.js';
import { setsOf } from '../../sets/registry.js';
import type { ByteWriter } from '../../text/byte-writer.js';
import type { WrittenModel } from '../format.js';
import { LineWriter, refuseOverflow } from './line-writer.js';
import { cannotHold, lowerModel, warnRestated } from './lowering.js';
import { SdpaBlocks } from './sdpa-blocks.js';

const FORMAT = 'SDPA';
const ARROW_TYPES = ['SecondOrderCone', 'RotatedSecondOrderCone'];

function addRows(blocks: SdpaBlocks, { matrix, constant, lower, upper }: Model, start: number, end: number): void {
  for (let row = start; row < end; row++) {
    // 0 = 0 says nothing, but as two inequalities it would leave an interior-point solver no interior.
    const constantRow = matrix.rowStart[row] === matrix.rowStart[row + 1];
    if (constantRow && lower[row] === upper[row] && constant[row] === lower[row]) continue;
    if (lower[row] > -Infinity) blocks.addInequality(row, 1, lower[row]);
    if (upper[row] < Infinity) blocks.addInequality(row, -1, upper[row]);
  }
}

function addTriangle(blocks: SdpaBlocks, start: number, side: number): void {
  blocks.addBlock(side);
  for (let j = 0, row = start; j < side; j++) for (let i = 0; i <= j; i++) blocks.put(i, j, row++);
}

/** t ≥ ‖x‖ if [t x'; x tI] is PSD, and 2tu ≥ ‖x‖² with t, u ≥ 0 if [2t x'; x uI] is. No square root is taken. */
function addArrow(blocks: SdpaBlocks, start: number, end: number, rotated: boolean): void {
  const diagonal = rotated ? start + 1 : start;
  const side = Math.max(end - diagonal, rotated ? 2 : 1);
  blocks.addBlock(side);
  blocks.put(0, 0, start, rotated ? 2 : 1);
  for (let j = 1; j < side; j++) {
    if (diagonal + j < end) blocks.put(0, j, diagonal + j);
    blocks.put(j, j, diagonal);
  }
}

/**
 * Solvers refuse a variable whose matrix is empty. Bounds of ±1 change neither feasibility nor the optimum, as long as
 * the direction in which the variable lowers the objective stays open.
 */
function boundUnusedVariables(blocks: SdpaBlocks, model: Model, context: Context): void {
  const { matrix, setIndex, constraintStart, lower, upper, objective } = model;
  const used = flags(model.variables.length);
  setIndex.forEach((index, constraint) => {
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) {
      if (index === ROW_SET && lower[row] === -Infinity && upper[row] === Infinity) continue;
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) used[matrix.column[k]] = 1;
    }
  });
  const unused: number[] = [];
  for (let variable = used.indexOf(0); variable >= 0; variable = used.indexOf(0, variable + 1)) {
    const cost = senseSign(model) * objective.linear[variable];
    if (cost <= 0) blocks.addUnitBound(variable, 1);
    if (cost >= 0) blocks.addUnitBound(variable, -1);
    unused.push(variable);
  }
  if (unused.length === 0) return;
  context.warn(
    'bounds_added',
    'SDPA solvers refuse a variable that is in no constraint, so the file adds bounds of ±1, which do not ' +
      'affect the optimum, to these variables: ' +
      `${listSome(unused, (variable) => quote(variableName(model, variable)))}.`,
  );
}

function fillBlocks(model: Model, context: Context): SdpaBlocks {
  const { setIndex, constraintStart, lower, upper } = model;
  const sets = setsOf(model, context);
  const blocks = new SdpaBlocks(model, context);
  let restated = false;
  setIndex.forEach((index, constraint) => {
    const start = constraintStart[constraint];
    const end = constraintStart[constraint + 1];
    const set = index === ROW_SET ? undefined : sets[index];
    if (!set) {
      addRows(blocks, model, start, end);
      for (let row = start; row < end; row++) restated ||= lower[row] === -Infinity || upper[row] < Infinity;
    } else if (set.kind === 'cone' && set.matrix) {
      addTriangle(blocks, start, set.matrix.side);
    } else {
      addArrow(blocks, start, end, set.description.type === 'RotatedSecondOrderCone');
      restated = true;
    }
  });
  if (restated) {
    warnRestated(
      context,
      'In SDPA each bound of a row is an entry of a diagonal block, so an equality takes two entries, and a ' +
        'second-order cone is an arrow-shaped block.',
    );
  }
  boundUnusedVariables(blocks, model, context);
  return blocks;
}

export function writeSdpa(original: Model, out: ByteWriter, context: Context): WrittenModel {
  if (original.variables.length === 0) throw cannotHold(FORMAT, 'a model with no variables');
  const model = lowerModel(original, FORMAT, ARROW_TYPES, context);
  const blocks = fillBlocks(model, context);
  const { rowCount, rowStart, column: place, value } = blocks.matrices();
  const scale = senseSign(model);
  const offset = model.objective.constant;
  const transformed = scale !== 1 || offset !== 0;

  value.forEach(refuseOverflow);
  const writer = new LineWriter(out, context, value.length);
  if (transformed) writer.line(`"The model's objective is ${scale} times this file's, plus ${offset}`);
  writer.list([model.variables.length]);
  writer.list([blocks.sizes.length]);
  writer.list(blocks.sizes);
  writer.list(model.objective.linear.map((cost) => scale * cost));
  const { block, row, column } = blocks.places;
  for (let matrix = 0; matrix < rowCount; matrix++) {
    for (let k = rowStart[matrix]; k < rowStart[matrix + 1]; k++) {
      writer.list([matrix, block[place[k]], row[place[k]], column[place[k]], value[k]]);
    }
  }
  return transformed ? { objectiveTransform: { scale, offset } } : {};
}

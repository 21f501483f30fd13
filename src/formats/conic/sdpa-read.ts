// SDPA sparse: minimize c'x with Σ F_k x_k − F_0 positive semidefinite, block by block.
import { flags } from '../../base/arrays.js';
import { Context } from '../../base/context.js';
import { unlessRefused } from '../../base/problem.js';
import { count } from '../../base/wording.js';
import { triangleIndex } from '../../linalg/triangle.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import { Names } from '../../model/names.js';
import { addConstraintIn } from '../../sets/constraints.js';
import type { ModelSet } from '../../sets/set.js';
import { numberFault } from '../../text/number.js';
import { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { CONSTANT, Coordinates } from './coordinates.js';
import { psdTriangle, readSetAt } from './layout-sets.js';
import { SdpaLines } from './sdpa-lines.js';

const NUMBERS_IN_AN_ENTRY = 5;
const ONLY_SPARSE = "SDPA's dense format, which lists whole matrices, is not read";
const INTEGER = { type: 'Integer' };

interface Block {
  readonly side: number;
  readonly diagonal: boolean;
  readonly set: ModelSet;
  readonly firstRow: number;
}

/** A file starts with two lines of one count each, and then the block sizes. */
export function recognizesSdpa(head: string): boolean {
  // The head may end inside a number of a long line.
  const lines = new SdpaLines(TextSource.of(head.replace(/[-+.eE]{1,2}$/, '')), new Context());
  const nextIsCount = (): boolean =>
    lines.nextNumbers() && lines.numberCount === 1 && Number.isInteger(lines.numbers[0]);
  return unlessRefused(() => nextIsCount() && nextIsCount() && lines.nextNumbers()) ?? false;
}

function readCount(lines: SdpaLines, what: string): number {
  if (!lines.nextNumbers()) throw lines.problem(`the file is cut short: it ends before the number of ${what}`);
  if (lines.numberCount > 1) throw lines.problem(`the number of ${what} must be the only number on its line`);
  const amount = lines.numbers[0];
  if (!Number.isInteger(amount) || amount < 1) {
    throw lines.problem(`the number of ${what} must be a positive integer, got ${amount}`);
  }
  return amount;
}

/** Reads `length` numbers, which may run over several lines as long as none of them could be a matrix entry. */
function readList(
  lines: SdpaLines,
  length: number,
  what: string,
  take: (value: number, index: number) => void,
  couldBeEntry: () => boolean = () => false,
): void {
  let width = 0;
  for (let taken = 0; taken < length;) {
    if (!lines.nextNumbers())
      throw lines.problem(`the file is cut short: it ends after ${taken} of ${count(length, what)}`);
    const { numbers, numberCount } = lines;
    const total = taken + numberCount;
    if (taken > 0 && (total > length || (numberCount !== width && couldBeEntry()))) {
      throw lines.problem(`the file declares ${count(length, what)}, but only ${taken} come before this line`);
    }
    if (total > length) {
      const hint = 'a comma separates numbers, and is never a decimal mark';
      throw lines.problem(`the file declares ${count(length, what)}, but this line has ${total} (${hint})`);
    }
    if (total < length && lines.remark !== undefined) throw lines.problem(numberFault(lines.remark));
    width = numberCount;
    for (let k = 0; k < numberCount; k++) take(numbers[k], taken++);
  }
}

function readBlocks(lines: SdpaLines, context: Context): { blocks: Block[]; rowCount: number } {
  const blockCount = readCount(lines, 'blocks');
  context.checkLimit('constraints', blockCount, 'The model', lines.place());
  const blocks: Block[] = [];
  const setOfSize = new Map<number, ModelSet>();
  let rowCount = 0;
  readList(lines, blockCount, 'block size', (size) => {
    if (!Number.isInteger(size)) throw lines.problem(`a block size must be an integer, got ${size}`);
    const side = Math.abs(size);
    const description = size < 0 ? { type: 'Nonnegatives', dimension: side } : psdTriangle(side);
    const set = setOfSize.get(size) ?? readSetAt(description, context, () => lines.place());
    setOfSize.set(size, set);
    blocks.push({ side, diagonal: size < 0, set, firstRow: rowCount });
    rowCount += set.dimension;
    context.checkLimit('rows', rowCount, 'The model', lines.place());
  });
  return { blocks, rowCount };
}

function within(index: number, least: number, most: number): boolean {
  return Number.isInteger(index) && index >= least && index <= most;
}

/** Why a line is not an entry `matrix block row column value`, or nothing if it is one. */
function entryFault({ numbers, numberCount }: SdpaLines, variableCount: number, blocks: Block[]): string | undefined {
  if (numberCount !== NUMBERS_IN_AN_ENTRY) {
    const cause = numberCount < NUMBERS_IN_AN_ENTRY ? 'is the file cut short?' : 'is there a decimal comma?';
    return `an entry is 5 numbers (matrix, block, row, column, value), but this has ${numberCount} (${cause})`;
  }
  const { 0: matrix, 1: block, 2: i, 3: j } = numbers;
  if (!within(matrix, 0, variableCount)) return `there is no matrix ${matrix}; they run from 0 to ${variableCount}`;
  if (!within(block, 1, blocks.length)) return `there is no block ${block}; they run from 1 to ${blocks.length}`;
  const { side, diagonal } = blocks[block - 1];
  if (side === 0) return `block ${block} has size 0, so it has no entries`;
  if (!within(i, 1, side) || !within(j, 1, side)) {
    return `block ${block} has no entry (${i}, ${j}); its rows and columns run from 1 to ${side}`;
  }
  return diagonal && i !== j ? `block ${block} is diagonal, so it has no entry (${i}, ${j})` : undefined;
}

function readEntries(lines: SdpaLines, variableCount: number, blocks: Block[], entries: Coordinates): Uint8Array {
  const seen = flags(variableCount + 1);
  while (lines.nextNumbers()) {
    const { numbers, numberCount } = lines;
    if (numberCount < NUMBERS_IN_AN_ENTRY && lines.remark) throw lines.problem(numberFault(lines.remark));
    const fault = entryFault(lines, variableCount, blocks);
    if (fault) {
      const mayBeDense = numberCount !== NUMBERS_IN_AN_ENTRY && !seen.includes(1);
      throw lines.problem(mayBeDense ? `${fault}. ${ONLY_SPARSE}` : fault);
    }
    const { 0: matrix, 1: block, 2: i, 3: j, 4: value } = numbers;
    const { firstRow, diagonal } = blocks[block - 1];
    const row = firstRow + (diagonal ? i - 1 : triangleIndex(i - 1, j - 1));
    if (matrix === 0) entries.add(row, CONSTANT, -value);
    else entries.add(row, matrix - 1, value);
    seen[matrix] = 1;
  }
  if (!seen.includes(1)) throw lines.problem('the file is cut short: it ends before the first matrix entry');
  return seen;
}

function integerVariables(lines: SdpaLines, variableCount: number): number[] {
  for (const { variable, line } of lines.integers) {
    if (within(variable, 1, variableCount)) continue;
    throw lines.problem(
      `*INTEGER lists variable ${variable}, but they run from 1 to ${variableCount}`,
      undefined,
      line,
    );
  }
  return [...new Set(lines.integers.map(({ variable }) => variable - 1))].sort((a, b) => a - b);
}

export function readSdpa(text: TextSource, context: Context): LoadedModel {
  const lines = new SdpaLines(text, context);
  const variableCount = readCount(lines, 'variables');
  context.checkLimit('variables', variableCount, 'The model', lines.place());
  const { blocks, rowCount } = readBlocks(lines, context);

  const entries = new Coordinates(lines, text.size);
  readList(
    lines,
    variableCount,
    'objective coefficient',
    (value, variable) => entries.add(OBJECTIVE, variable, value),
    () => !entryFault(lines, variableCount, blocks),
  );
  const seen = readEntries(lines, variableCount, blocks, entries);
  const integers = integerVariables(lines, variableCount);

  // The format has no end marker, so matrices that never came are the only sign of truncation between lines.
  if (!seen[variableCount]) {
    const advice = `If that matrix is 0, add the entry "${variableCount} 1 1 1 0"`;
    throw lines.problem(`the file is cut short: it ends with no entry of its last matrix, ${variableCount}. ${advice}`);
  }
  entries.warnOfRepeats(rowCount, variableCount);
  const firstEmpty = seen.indexOf(0, 1);
  if (firstEmpty > 0) {
    const message = `Matrix ${firstEmpty} has no entries, so x${firstEmpty} is in no block.`;
    context.warn('empty_matrix', message, lines.place());
  }

  const builder = new ModelBuilder(context, () => ({ pointer: '/model/text' }));
  entries.giveTerms(builder);
  builder.expect({
    constraints: blocks.length + integers.length,
    rows: rowCount + integers.length,
    terms: entries.termCount + integers.length,
  });
  for (const { set } of blocks) addConstraintIn(builder, undefined, set);
  entries.addConstants(builder);
  for (const variable of integers) builder.addVariableSet(variable, INTEGER);

  const listedConstraints = blocks.length;
  const model = builder.build({
    sense: 'min',
    variables: new Names(variableCount, (j) => `x${j + 1}`),
    constraints: new Names(builder.constraintCount, (i) => (i < listedConstraints ? `block${i + 1}` : undefined)),
  });
  return { model, format: 'sdpa', listedConstraints };
}

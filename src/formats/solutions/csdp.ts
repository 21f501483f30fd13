// CSDP's solution file. Line 1 is x. Each further line is "matrix block i j value", where matrix 1 is the slack and
// matrix 2, which CSDP calls the primal solution, is y.
import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { MISSING_IS_ZERO } from '../../base/problem.js';
import { triangleIndex } from '../../linalg/triangle.js';
import { parseNumber } from '../../text/number.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import type { ReadOptions, SolutionFormat, SolverAnswer } from './format.js';
import { problemAt } from './listing.js';
import { ANOTHER_MODEL } from './match.js';
import { SolutionReader } from './reader.js';
import { blocksOf, readPoint, type SdpaBlock, solvedModel, toMultipliers } from './sdpa-layout.js';

const ENTRY = 'a matrix (1 or 2), a block, a row, a column and a value';
/** A first line with this many numbers is x, whatever follows it beyond the start that is looked at. */
const LONG_LINE = 500;

/** Where entry (i, j) of a block lies among the entries of all blocks. */
function locate(reader: SolutionReader, blocks: readonly SdpaBlock[], number: number, i: number, j: number): number {
  const block = blocks[number - 1];
  if (!block) throw reader.problem(`the model has no block ${number}, ${ANOTHER_MODEL}`);
  if (i < 1 || j > block.side || (block.diagonal && i !== j)) {
    throw reader.problem(`block ${number} of the model has no entry (${i}, ${j}), ${ANOTHER_MODEL}`);
  }
  return block.start + (block.diagonal ? i - 1 : triangleIndex(i - 1, j - 1));
}

function read(text: TextSource, loaded: LoadedModel, { missingIsZero }: ReadOptions, context: Context): SolverAnswer {
  const reader = new SolutionReader(text, context);
  const x = readPoint(reader, loaded.model.variables.length);
  const solved = solvedModel(loaded, 'CSDP', context);
  const blocks = blocksOf(solved);
  const entries = floats(solved.constant.length);
  /** For each entry, the sum of the numbers of the matrices that list it. */
  const listedIn = flags(entries.length);
  let matricesSeen = 0;
  while (reader.next()) {
    const matrix = reader.digits(0);
    if (reader.count !== 5 || (matrix !== 1 && matrix !== 2)) throw reader.unexpected(ENTRY);
    const block = reader.wholeNumber(1);
    const i = reader.wholeNumber(2);
    const j = reader.wholeNumber(3);
    const entry = locate(reader, blocks, block, Math.min(i, j), Math.max(i, j));
    if (listedIn[entry] & matrix) throw reader.problem(`entry (${i}, ${j}) of block ${block} is listed twice`);
    listedIn[entry] |= matrix;
    matricesSeen |= matrix;
    const value = reader.number(4);
    if (matrix === 2) entries[entry] = value;
  }
  if (matricesSeen === 0)
    throw reader.problem(
      'the file is cut short: it ends before its matrices. To have x alone checked, give it as x in JSON',
    );

  // Both of CSDP's matrices are positive definite, so each ends with the last diagonal entry of the last block.
  if ((listedIn.at(-1) === 1 || matricesSeen === 1) && !missingIsZero) {
    const cause = 'the file is cut short: it ends before the last diagonal entry of matrix 2';
    throw problemAt(reader.line, `${cause}. If the missing entries are 0, set \`missing\` to "zero"`, {
      remedies: [MISSING_IS_ZERO],
    });
  }
  return { x, y: toMultipliers(loaded, solved, entries, context), convention: 'moi' };
}

export const CSDP: SolutionFormat = {
  name: 'csdp',
  recognizes(head) {
    const [first, second = ''] = head.trimStart().split(/[\r\n]\s*/, 2);
    const words = first.split(/[\s,]+/, LONG_LINE);
    if (parseNumber(words[0]) === undefined) return false;
    return words.length === LONG_LINE || /^[12]\s+\d+\s+\d+\s+\d+\s+\S+\s*$/.test(second);
  },
  read,
};

// SDPA's output file: its log, lines "key = value", and then xVec, the slack xMat and yMat, in braces. A block is
// printed with one row per line, and a diagonal block as one line.
import type { Assertion, SolverStatus } from '../../../schemas/status.js';
import { floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { count, quote } from '../../base/wording.js';
import { triangleIndex } from '../../linalg/triangle.js';
import { DIGITS_OF_A_DOUBLE, FEWEST_DIGITS, significantDigitsAt } from '../../text/digits.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import type { SolutionFormat, SolverAnswer } from './format.js';
import { ANOTHER_MODEL } from './match.js';
import { opening, SolutionReader } from './reader.js';
import { blocksOf, readPoint, type SdpaBlock, solvedModel, toMultipliers } from './sdpa-layout.js';

/** In these phases one of the iterates has diverged along a ray. */
const CLAIMS = new Map<string, SolverAnswer['claim']>([
  ['pinf_dfeas', 'primal_infeasible'],
  ['dunbd', 'primal_infeasible'],
  ['pfeas_dinf', 'dual_infeasible'],
  ['punbd', 'dual_infeasible'],
]);

const ASSERTIONS = new Map<string, Assertion>([
  ['pdopt', 'optimal'],
  ['pdfeas', 'feasible'],
  ['pfeas', 'feasible'],
  ['pdinf', 'infeasible_or_unbounded'],
]);

function statusOf(phase: string, claim: SolverAnswer['claim']): SolverStatus {
  if (claim) return { text: phase, asserts: claim === 'primal_infeasible' ? 'infeasible' : claim };
  return { text: phase, asserts: ASSERTIONS.get(phase.toLowerCase()) ?? 'nothing' };
}

function digitsInLine({ bytes, start, end, count: fields }: SolutionReader): number {
  let most = 0;
  for (let field = 0; field < fields; field++)
    most = Math.max(most, significantDigitsAt(bytes, start[field], end[field]));
  return most;
}

/** Reads up to the title `xVec`. */
function readSummary(reader: SolutionReader): { phase?: string; phaseLine?: number; objective?: number } {
  const summary: ReturnType<typeof readSummary> = {};
  const what = 'xVec (which the parameter xPrint must not turn off)';
  for (reader.require(what); !reader.is(0, 'xvec'); reader.require(what)) {
    if (reader.is(0, 'phase.value')) Object.assign(summary, { phase: reader.text(1), phaseLine: reader.line });
    else if (reader.is(0, 'objvalprimal')) summary.objective = reader.number(1);
  }
  return summary;
}

/** Reads the lines after the title `yMat` into `entries`, and returns the most digits that they show. */
function readMatrix(reader: SolutionReader, blocks: readonly SdpaBlock[], entries: Float64Array): number {
  let digits = 0;
  blocks.forEach(({ start, side, diagonal }, block) => {
    for (let i = 0; i < (diagonal ? 1 : side); i++) {
      reader.require('the end of yMat');
      if (reader.count !== side || reader.isCut) {
        if (reader.isCut) throw reader.problem('the file is cut short in the middle of yMat');
        throw reader.problem(
          `expected ${count(side, 'number')} for block ${block + 1}, got ${quote(reader.rest())}, ${ANOTHER_MODEL}`,
        );
      }
      for (let j = 0; j < side; j++) {
        const value = reader.number(j);
        if (diagonal) entries[start + j] = value;
        else entries[start + triangleIndex(i, j)] += i === j ? value : value / 2;
      }
      digits = Math.max(digits, digitsInLine(reader));
    }
  });
  if (reader.next() && reader.numberOrNothing(0) !== undefined)
    throw reader.problem(`yMat has more blocks than the model, ${ANOTHER_MODEL}`);
  return digits;
}

function read(text: TextSource, loaded: LoadedModel, _: unknown, context: Context): SolverAnswer {
  const reader = new SolutionReader(text, context, { separators: '{},=' });
  const { phase, phaseLine, objective } = readSummary(reader);
  const claim = CLAIMS.get(phase?.toLowerCase() ?? '');
  if (phase && !claim && phase.toLowerCase() !== 'pdopt')
    context.warn(
      'solver_status',
      `The solver does not report this answer as optimal: its phase is ${quote(phase)}.`,
      reader.place(phaseLine),
    );
  const x = readPoint(reader, loaded.model.variables.length);
  let digits = digitsInLine(reader);

  let hasY = false;
  let hasEnd = false;
  while (!hasY && reader.next()) {
    hasY = reader.is(0, 'ymat');
    hasEnd ||= reader.is(0, 'main');
  }
  if (!hasY && !hasEnd) throw reader.problem('the file is cut short: it ends before yMat');
  let y: Float64Array | undefined;
  if (hasY) {
    const solved = solvedModel(loaded, 'SDPA', context);
    const entries = floats(solved.constant.length);
    digits = Math.max(digits, readMatrix(reader, blocksOf(solved), entries));
    y = toMultipliers(loaded, solved, entries, context);
  }
  return {
    x,
    y,
    // A converted model's objective may be negated or lack its constant.
    objective: claim || loaded.format !== 'sdpa' ? undefined : objective,
    convention: 'moi',
    status: phase ? statusOf(phase, claim) : undefined,
    claim: claim === 'primal_infeasible' && !y ? undefined : claim,
    digits: Math.min(Math.max(digits, FEWEST_DIGITS), DIGITS_OF_A_DOUBLE),
  };
}

export const SDPA: SolutionFormat = {
  name: 'sdpa',
  recognizes: (head) =>
    /^sdpa\S*\s+start\s+at\s/i.test(opening(head)) || /^[ \t]*(?:phase\.value|xvec)[ \t]*=/im.test(head),
  read,
};

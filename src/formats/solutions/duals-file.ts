// The second file of an answer, `solution.duals`: a row's name and its shadow price on each line, with zeros left out, as
// SCIP's `display dualsolution` prints them. SCIP's whole log will do.
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import type { Model } from '../../model/model.js';
import type { TextSource } from '../../text/text-source.js';
import { CellReader } from './cells.js';
import { type Listing, SOLUTION_TEXT } from './listing.js';
import { opening, type SolutionReader } from './reader.js';

export const DUALS_TEXT = '/solution/duals';
const STAR = 0x2a;

/** Runs `read`, and points its errors about a solution's text at the duals file. */
export function inDualsFile<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Problem) || error.pointer !== SOLUTION_TEXT) throw error;
    const detail = error.detail.replace(/^Line \d+/, '$& of the duals file');
    throw new Problem(error.code, detail, { ...error, pointer: DUALS_TEXT });
  }
}

/**
 * SCIP stars a row on one variable, and gives it that variable's whole reduced cost, whichever bound is the one that
 * holds. So only the first such row of a variable whose side fits the sign keeps it.
 */
function starredRowFilter({
  matrix,
  constraintStart,
  lower,
  upper,
  sense,
}: Model): (constraint: number, price: number) => boolean {
  const served = new Set<number>();
  return (constraint, price) => {
    const row = constraintStart[constraint];
    const variable = matrix.column[matrix.rowStart[row]];
    const side = price > 0 === (sense !== 'max') ? lower[row] : upper[row];
    return Number.isFinite(side) && served.size < served.add(variable).size;
  };
}

function skipLog(reader: SolutionReader): void {
  do reader.require('the end of the solve');
  while (!(reader.is(0, 'gap') && reader.is(1, ':')));
}

/** Nothing if the file holds no duals, which a warning then says. */
export function readDualsFile(text: TextSource, model: Model, context: Context): Listing | undefined {
  const isLog = /^SCIP version /.test(opening(text.head()));
  const reader = new CellReader(text, context, isLog || /\d\*[ \t]*$/m.test(text.head()) ? ' ' : undefined);
  if (isLog) skipLog(reader);
  const rows = reader.listing(model.constraints);
  const keeps = starredRowFilter(model);
  const notRead = (reason: string): undefined => {
    context.warn('duals_not_read', `${reason} So only x is checked.`, { pointer: DUALS_TEXT });
  };
  while (reader.next()) {
    if (reader.is(0, 'scip>') || reader.isComment(model.constraints)) continue;
    if (reader.is(1, 'no') && /no dual information/i.test(reader.rest()))
      return notRead('SCIP has no duals after presolving.');
    reader.split();
    const last = reader.count - 1;
    if (last < 0) continue;
    const isStarred = reader.bytes[reader.end[last] - 1] === STAR;
    if (isStarred) reader.end[last]--;
    if (last === 0 && reader.isNumber(0)) return notRead('The duals file has values for rows with no name.');
    const isTitle = rows.length === 0 && !reader.isNumber(last) && model.constraints.indexOf(reader.text(0)) < 0;
    if (isTitle) continue;
    if (last === 0) throw reader.unexpected('a name and a value');
    const price = reader.value(last);
    rows.add(reader.line, price);
    reader.nameEntry(rows, 0, last - 1);
    const k = rows.length - 1;
    rows.setDual(k, isStarred && rows.known[k] >= 0 && !keeps(rows.known[k], price) ? 0 : price);
  }
  reader.refuseDoubtfulMarks();
  return rows.length > 0 ? rows : notRead('The duals file lists no row.');
}

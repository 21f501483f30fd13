// The second file of an answer, `solution.duals`: a row's name and its shadow price on each line, with zeros left out, as
// SCIP's `display dualsolution` prints them. SCIP's whole log will do, and so will any table.
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import type { Model } from '../../model/model.js';
import type { TextSource } from '../../text/text-source.js';
import { CellReader } from './cells.js';
import { type Listing, SOLUTION_TEXT } from './listing.js';
import { opening, SolutionReader } from './reader.js';
import { TableParser } from './table-parser.js';

export const DUALS_TEXT = '/solution/duals';
/** What only SCIP prints: its banner or its prompt, a star, a value with no name, or its reason for having no duals. */
const SCIP_OUTPUT = /^SCIP[ >]|\d\*[ \t]*$|^ {20,}\S+$|no dual information/im;
const DUAL_HEADING = /^(?:(?:shadow|dual|row)[\s_]*)?(?:val(?:ue)?|price|dual|marginal|multiplier|pi|y)$/i;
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

/** The rows, or else the reason why there are none. */
function readScipDuals(text: TextSource, model: Model, context: Context): Listing | string {
  const isLog = /^SCIP version /.test(opening(text.head()));
  const reader = new SolutionReader(text, context);
  if (isLog) skipLog(reader);
  const rows = reader.listing(model.constraints);
  const keeps = starredRowFilter(model);
  while (reader.next()) {
    if (
      reader.is(0, 'scip>') ||
      (isLog && /^written .* to file </.test(reader.rest())) ||
      reader.isComment(model.constraints)
    )
      continue;
    if (reader.is(1, 'no') && /no dual information/i.test(reader.rest())) return 'SCIP has no duals after presolving';
    const last = reader.count - 1;
    const isStarred = reader.bytes[reader.end[last] - 1] === STAR;
    if (isStarred) reader.end[last]--;
    if (last === 0 && reader.numberOrNothing(0) !== undefined) return 'The duals file has values for rows with no name';
    reader.addNamedValue(rows);
    const k = rows.length - 1;
    if (isStarred && rows.known[k] >= 0 && !keeps(rows.known[k], rows.values[k])) rows.values[k] = 0;
  }
  return rows.length > 0 ? rows : 'The duals file lists no row';
}

/** Nothing if the file holds no duals, which a warning then says. */
export function readDualsFile(text: TextSource, model: Model, context: Context): Listing | undefined {
  const isTable = /\S/.test(text.head()) && !SCIP_OUTPUT.test(text.head());
  const rows = isTable
    ? new TableParser(new CellReader(text, context), model.constraints, DUAL_HEADING).parse().columns
    : readScipDuals(text, model, context);
  if (typeof rows === 'string') {
    context.warn('duals_not_read', `${rows}, so only x is checked.`, { pointer: DUALS_TEXT });
    return undefined;
  }
  for (let k = 0; k < rows.length; k++) rows.setDual(k, rows.values[k]);
  return rows;
}

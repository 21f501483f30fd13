// Xpress's .slx: NAME, lines of a letter, a name and a value, and ENDATA. C is a column's value and R its reduced
// cost; S is a row's slack and D its dual. A file may hold several solutions.
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import { Listing } from './listing.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';

const ENTRY = 'C, S, D or R with a name and a value, or ENDATA';

function addReducedCost(reader: SolutionReader, columns: Listing): void {
  const k = columns.dualCount;
  if (k === columns.length) throw reader.problem('there are more reduced costs than columns above them');
  if (!columns.hasName(k, reader.bytes, reader.start[1], reader.end[reader.count - 2]))
    throw reader.unexpected(`the reduced cost of ${quote(columns.name(k))}`);
  columns.setDual(k, reader.number(reader.count - 1));
}

function parse(text: TextSource, { model }: LoadedModel, context: Context): SolutionTable {
  const reader = new SolutionReader(text, context, { comments: '*' });
  reader.expect(/^name\b/i, '"NAME"');
  let [columns, rows] = [reader.listing(model.variables), reader.listing(model.constraints)];
  let total = 1;
  for (let ended = false; !ended;) {
    reader.require('ENDATA');
    const isEnd = reader.is(0, 'endata');
    if (isEnd && !reader.next()) ended = true;
    else if (reader.is(0, 'name')) {
      columns = new Listing(model.variables, reader.line, context, 0);
      rows = new Listing(model.constraints, reader.line, context, 0);
      total++;
    } else if (isEnd) throw reader.unexpected('"NAME" or the end of the file');
    else if (reader.count < 3) throw reader.unexpected(ENTRY);
    else if (reader.is(0, 'c')) reader.addNamedValue(columns, 1);
    else if (reader.is(0, 'r')) addReducedCost(reader, columns);
    else if (reader.is(0, 'd')) {
      reader.addNamedValue(rows, 1);
      rows.setDual(rows.length - 1, rows.values[rows.length - 1]);
    } else if (reader.is(0, 's')) reader.number(reader.count - 1);
    else throw reader.unexpected(ENTRY);
  }
  if (total > 1) {
    const message = `The file holds ${total} solutions. Only the last, which starts on line ${columns.line}, is checked.`;
    context.warn('several_solutions', message, reader.place(columns.line));
  }
  if (columns.dualCount > 0 && !columns.hasDuals) throw reader.problem('only some columns above have a reduced cost');
  return { columns, rows: rows.length > 0 ? rows : undefined };
}

export const XPRESS = tableFormat({
  name: 'xpress',
  extensions: ['.slx'],
  convention: 'shadow',
  recognizes: (head) => /^name\b.*[\r\n]\s*c[ \t]+\S+[ \t]+\S/i.test(opening(head).replace(/^[ \t]*\*.*\s*/gm, '')),
  parse,
});

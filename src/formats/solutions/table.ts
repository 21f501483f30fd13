// Any table with a name and a value on each line: CSV as spreadsheets and scripts write it, and the files of COPT and cuOpt.
import { tableFormat } from './answer.js';
import { CellReader, findDelimiter } from './cells.js';
import { STATUS_COMMENT, TableParser } from './table-parser.js';

const VALUE_HEADING =
  /^(?:(?:final|optimal|primal|solution|var(?:iable)?)[\s_]*)?(?:val(?:ue)?|solution|activity|level|primal|x)$/i;
/** A table with a title, a header and one variable has a value in this share of its lines. */
const LEAST_SHARE = 1 / 3;

export const TABLE = tableFormat({
  name: 'table',
  convention: 'shadow',
  recognizes: (head) => findDelimiter(head).share >= LEAST_SHARE || STATUS_COMMENT.test(head.trimStart()),
  parse: (text, { model }, context) =>
    new TableParser(new CellReader(text, context), model.variables, VALUE_HEADING).parse(),
});

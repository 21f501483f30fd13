// SCIP's .sol: a status, the objective, and "name value (obj:cost)" for each variable that is not 0.
import type { Context } from '../../base/context.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import type { ReportedObjective } from './objective.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { noSolution, type Status, statusAt } from './status.js';

const STATUS = /^solution\s+status\s*:(.*)$/i;
/** `=obj=` is how MIPLIB's files, which SCIP reads too, give it. */
const OBJECTIVE = /^(?:objective\s+value\s*:|=obj=)(.*)$/i;
const EQUALS = 0x3d;
const CLOSING = 0x29;

/** The number of fields before a variable's cost, which comes last. */
function fieldsBeforeCost(reader: SolutionReader): number {
  for (let field = 1; field < reader.count; field++) {
    if (!reader.startsWith(field, '(obj:')) continue;
    if (reader.bytes[reader.end[reader.count - 1] - 1] !== CLOSING)
      throw reader.problem('the file is cut short in the middle of this line');
    return field;
  }
  return reader.count;
}

function parse(text: TextSource, { model }: LoadedModel, context: Context): SolutionTable {
  const reader = new SolutionReader(text, context);
  const columns = reader.listing(model.variables);
  let status: Status | undefined;
  let objective: ReportedObjective | undefined;
  let hasCosts = false;
  while (reader.next()) {
    const mayBeHeading =
      reader.is(0, 'solution') || reader.is(0, 'objective') || reader.is(0, 'no') || reader.firstByte(0) === EQUALS;
    const heading = mayBeHeading ? reader.rest() : '';
    const statusText = heading ? STATUS.exec(heading)?.[1].trim() : undefined;
    const word = heading ? OBJECTIVE.exec(heading)?.[1].trim() : undefined;
    if (statusText !== undefined) {
      status = statusAt(reader.line, statusText);
    } else if (word !== undefined) {
      if (objective) throw reader.problem('a second solution starts here. Give one solution at a time');
      objective = reader.objective(word);
    } else if (heading && /^no\s+solution\s+available$/i.test(heading)) {
      throw noSolution(status ?? statusAt(reader.line, heading));
    } else if (!reader.isComment(model.variables)) {
      const fields = fieldsBeforeCost(reader);
      if (hasCosts && fields === reader.count)
        throw reader.problem('the line lacks the "(obj:…)" of those above, so it is cut short');
      hasCosts = fields < reader.count;
      reader.addNamedValue(columns, 0, fields - 1);
    }
  }
  if (!objective && columns.length === 0)
    throw reader.problem('the file is cut short: it ends before the objective value');
  return { columns, status, objective, omitsZeros: true };
}

export const SCIP = tableFormat({
  name: 'scip',
  convention: 'shadow',
  // SCIP's readers move a quadratic objective into a constraint, and give each indicator a slack.
  helperVariables: /^(?:quadobjvar$|qmatrixvar$|nlobjvar$|indslack_)/,
  // MOSEK has a solution status too, but never on its first line.
  recognizes: (head) =>
    /^(?:solution\s+status\s*:|objective\s+value\s*:|=obj=)/i.test(opening(head).replace(/^(?:#.*\s*)*/, '')),
  parse,
});

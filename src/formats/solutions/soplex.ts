// What SoPlex writes for -x, -X, -y and -Y, to files or to its log. Each vector is a title, "name value" for the entries
// that are not 0, and a line "All other … are zero". Only the log has a status.
import type { Context } from '../../base/context.js';
import type { Model } from '../../model/model.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import { inDualsFile } from './duals-file.js';
import type { ReadOptions } from './format.js';
import { Listing, problemAt } from './listing.js';
import type { ReportedObjective } from './objective.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { isOptimal, noSolution, type Status, statusAt } from './status.js';

const TITLE = /^[ \t]*((?:primal|dual)\s+(?:solution|ray)|reduced\s+costs)\s*\(name,\s*value\)/im;
const NO_PRIMAL = /^[ \t]*no\s+primal\s+(?:information|\(rational\)\s+solution)\s+available/im;
const STATUS = /^soplex\s+status\s*:.*\[(.*)\]/i;
const OBJECTIVE = /^objective\s+value\s*:\s*(\S+)$/i;
const END = /^all\s+other\s.*\szero\b/i;
/** SoPlex calls the k-th row `Ck` if it has no name. */
const INVENTED_ROW = /^C(\d{1,9})$/;

interface Contents {
  /** By title, in lower case. */
  readonly vectors: Map<string, Listing>;
  status?: Status;
  objective?: ReportedObjective;
}

function readVector(reader: SolutionReader, title: string, model: Model): Listing {
  const isOfRows = title.startsWith('dual');
  const listing = reader.listing(isOfRows ? model.constraints : model.variables);
  const last = 'the line "All other … are zero"';
  for (reader.require(last); !(reader.is(0, 'all') && END.test(reader.rest())); reader.require(last)) {
    reader.addNamedValue(listing);
    if (!isOfRows) continue;
    const k = listing.length - 1;
    listing.setDual(k, listing.values[k]);
    listing.setPosition(
      listing.known[k] >= 0 ? listing.known[k] : Number(INVENTED_ROW.exec(listing.name(k))?.[1] ?? 0) - 1,
    );
  }
  // The exact solver, which has no "(within …)" in its last line, negates the Farkas ray of a maximization.
  if (title === 'dual ray' && model.sense === 'max' && !reader.rest().includes('(within'))
    listing.duals = listing.duals.map((value) => -value);
  return listing;
}

/** Adds what a text holds to `contents`. The other lines of a log are passed over. */
function readContents(text: TextSource, model: Model, contents: Contents, context: Context): void {
  const reader = new SolutionReader(text, context);
  while (reader.next()) {
    const line = reader.rest();
    const title = TITLE.exec(line)?.[1].toLowerCase().replace(/\s+/, ' ');
    const [status, objective] = [STATUS, OBJECTIVE].map((pattern) => pattern.exec(line)?.[1]);
    if (title && contents.vectors.has(title)) throw reader.problem(`this is a second ${title}. Give one at a time`);
    if (title) contents.vectors.set(title, readVector(reader, title, model));
    else if (status) contents.status = statusAt(reader.line, status);
    else if (objective) contents.objective = reader.objective(objective);
    else if (END.test(line))
      throw reader.problem('the values above have no title, such as "Primal solution (name, value):"');
  }
}

function parse(text: TextSource, { model }: LoadedModel, context: Context, { duals }: ReadOptions): SolutionTable {
  const hasNoPrimal = NO_PRIMAL.test(text.head());
  const contents: Contents = { vectors: new Map() };
  readContents(text, model, contents, context);
  const { vectors, status, objective } = contents;
  const ownCount = vectors.size;
  if (duals) inDualsFile(() => readContents(duals, model, contents, context));
  const common = { status, omitsZeros: true, hasDualsFile: duals !== undefined };

  const [direction, farkas, columns] = ['primal ray', 'dual ray', 'primal solution'].map((title) => vectors.get(title));
  if (farkas)
    return {
      ...common,
      columns: new Listing(model.variables, 1, context, 0),
      rows: farkas,
      claim: 'primal_infeasible',
    };
  if (direction) return { ...common, columns: direction, claim: 'dual_infeasible' };
  if (!columns && (status ?? (hasNoPrimal || vectors.size === 0)))
    throw noSolution(status ?? statusAt(1, 'No primal solution available', 'nothing'));
  if (!columns)
    throw problemAt(
      1,
      "the file has no primal solution. Give SoPlex's -x file as the solution, and its -y file as the duals",
    );
  if (duals && vectors.size === ownCount) {
    context.warn('duals_not_read', "The duals file holds no dual solution in SoPlex's format.", {
      pointer: '/solution/duals',
    });
  }
  return {
    ...common,
    columns,
    rows: vectors.get('dual solution'),
    reducedCosts: vectors.get('reduced costs'),
    objective: status && isOptimal(status) ? objective : undefined,
  };
}

export const SOPLEX = tableFormat({
  name: 'soplex',
  convention: 'shadow',
  recognizes: (head) => [/^soplex\s+version\s/i, TITLE, NO_PRIMAL].some((pattern) => pattern.test(opening(head))),
  parse,
});

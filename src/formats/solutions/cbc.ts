// The solution file of CBC and Clp: a status with the objective, and then "index name value dual" for the rows, if they
// were asked for, and for the columns. Nothing marks where the rows end or the file does, and zeros may be left out.
import type { Context } from '../../base/context.js';
import type { Model } from '../../model/model.js';
import { NO_SUCH_NAME } from '../../model/names.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import type { ReadOptions } from './format.js';
import { Listing } from './listing.js';
import type { ReportedObjective } from './objective.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { isOptimal, type Status, statusAt } from './status.js';

/** Both programs print with `%15.8g`. */
const DIGITS = 8;
const STATUS = /^(?:optimal|infeasible|integer\s+infeasible|unbounded|stopped\s+on|status\s+unknown)\b/i;
const HEADER = /^(.*?)\s+-\s+objective\s+value\s*(\S*)/i;
/** Older releases of Clp put the objective on a line of its own. */
const OBJECTIVE = /^objective\s+value\s+(\S+)$/i;
const ALL_ROWS = 'CBC writes every row with "printingOptions all"';
const OTHER_ROWS = "PuLP's LP file has a row that CBC did not see (use its MPS file to have the duals checked)";

/** What the programs call rows and columns whose names they cannot take, and what PuLP renames them to. */
const NUMBERING = /^(cons|x|[RCX](?=\d{7}))(\d+)$/;
const INVENTED_ROW = /^(?:cons|R)\d+$/;
const PULP_COLUMN = /^X\d{7}$/;
const STAR = 0x2a;
const LOWER_CASE_X = 0x78;

function readHeader(reader: SolutionReader): { status: Status; objective?: ReportedObjective } {
  const { input } = reader.expect(STATUS, 'a line such as "Optimal - objective value 36"');
  const { line } = reader;
  const [, text = input, word = reader.expect(OBJECTIVE, '"Objective value"')[1]] = HEADER.exec(input) ?? [];
  const objective = reader.objective(word);
  // After any other ending, the figure is not the value of the point that is printed.
  const isOfPoint = /^(?:optimal|stopped(?!.*no\s+integer))/i.test(text);
  return { status: statusAt(line, text), objective: isOfPoint ? objective : undefined };
}

class EntryReader {
  rows: Listing;
  readonly columns: Listing;
  /** Whether a column that is 0 is listed, with no mark of a violation to explain it. */
  listsZeros = false;
  /** Whether the solver has marked a row or a bound as violated. */
  hasMarks = false;
  private inRows = true;
  private previous = -1;

  constructor(
    private readonly reader: SolutionReader,
    private readonly model: Model,
  ) {
    this.rows = reader.listing(model.constraints);
    this.columns = reader.listing(model.variables);
  }

  readAll(): void {
    while (this.reader.next()) this.readEntry();
    if (this.inRows) this.endRowsByName();
  }

  private readEntry(): void {
    const { reader } = this;
    const isMarked = reader.firstByte(0) === STAR;
    this.hasMarks ||= isMarked;
    const at = isMarked && reader.is(0, '**') ? 1 : 0;
    if (isMarked && at === 0) reader.start[0] += 2;
    const index = reader.digits(at);
    const width = reader.count - at;
    if (index < 0 || index >= 2 ** 31 || width < 3)
      throw reader.unexpected('an index, a name, a value and a dual value');
    // Without keepNames a line has no name, and in a file for mipStart it has no dual.
    const named = width > 3 || reader.numberOrNothing(at + 1) === undefined;
    const valueAt = reader.count - (width === 3 && named ? 1 : 2);
    const start = reader.start[at + 1];
    const end = reader.end[valueAt - 1];

    let known = NO_SUCH_NAME;
    if (this.inRows && index <= this.previous) this.inRows = false;
    else if (this.inRows && named) {
      known = this.model.constraints.indexOfBytes(reader.bytes, start, end);
      if (known === NO_SUCH_NAME && this.namesColumn(start, end)) this.endRowsByName();
    } else if (index <= this.previous)
      throw reader.problem('a second solution starts here. Give one solution at a time');
    this.previous = index;

    const listing = this.inRows ? this.rows : this.columns;
    const hasDual = valueAt < reader.count - 1;
    const isFirst = this.rows.length + this.columns.length === 0;
    const like = listing.length > 0 ? listing : this.rows;
    if (!isFirst && (named !== like.named || hasDual !== like.hasDuals))
      throw reader.unexpected('as many fields as the lines above have');
    const value = reader.number(valueAt);
    listing.add(reader.line, value, hasDual ? reader.number(valueAt + 1) : undefined);
    listing.setPosition(index);
    if (named) listing.setName(reader.bytes, start, end, this.inRows ? known : undefined);
    if (value === 0 && !isMarked && !this.inRows) this.listsZeros = true;
  }

  private namesColumn(start: number, end: number): boolean {
    const { reader } = this;
    if (this.model.variables.indexOfBytes(reader.bytes, start, end) >= 0) return true;
    return reader.bytes[start] === LOWER_CASE_X && NUMBERING.test(reader.textAt(start, end));
  }

  /** The index has not started again, so the lines so far are rows only if one of their names says so. */
  private endRowsByName(): void {
    const { rows, model, reader } = this;
    this.inRows = false;
    for (let k = 0; rows.named && k < rows.length; k++) {
      const name = rows.name(k);
      if (model.variables.indexOf(name) < 0 && (rows.known[k] >= 0 || INVENTED_ROW.test(name))) return;
    }
    this.columns.append(rows);
    this.listsZeros = rows.values.subarray(0, rows.length).includes(0);
    this.rows = new Listing(model.constraints, rows.line, reader.context, 0);
  }
}

/**
 * PuLP numbers its variables in the order of their names, which its MPS files follow and its LP files do not. CBC has
 * seen the `__dummy` of an empty row only if the LP file was written first, and without it the others move up.
 */
function pulpOrders({ model, format }: LoadedModel, columns: Listing, listedUpTo: number): Int32Array[] | undefined {
  if (format !== 'lp' || !columns.named || columns.known[0] >= 0 || !PULP_COLUMN.test(columns.name(0)))
    return undefined;
  const names = Array.from({ length: model.variables.length }, (_, variable) => model.variables.at(variable) ?? '');
  const sorted = Int32Array.from(names.keys()).sort((one, other) => (names[one] < names[other] ? -1 : 1));
  const dummy = names.indexOf('__dummy');
  if (dummy < 0 || listedUpTo === names.length) return [sorted];
  return [Int32Array.from([...sorted.filter((variable) => variable !== dummy), dummy]), sorted];
}

function whyFeasibilityOnly(status: Status, hasRows: boolean, model: Model, options: ReadOptions): string | undefined {
  if (!isOptimal(status)) return 'The solver did not end at an optimum, and this file never holds a ray';
  if (model.sets.length > 0 && !options.integers)
    return (
      'The model has integer variables, and the duals in the file apply only when those are fixed (set ' +
      '`integers` to "fix")'
    );
  return hasRows ? undefined : `The file lists no rows, and so no duals (${ALL_ROWS})`;
}

function parse(text: TextSource, loaded: LoadedModel, context: Context, options: ReadOptions): SolutionTable {
  const { model } = loaded;
  const reader = new SolutionReader(text, context);
  const { status, objective } = readHeader(reader);
  const entries = new EntryReader(reader, model);
  entries.readAll();
  const { rows, columns, listsZeros } = entries;
  const listedUpTo = (columns.positions?.[columns.length - 1] ?? -1) + 1;
  const listsAll = columns.length === 0 || (listsZeros && listedUpTo === columns.length);
  const columnOrders = pulpOrders(loaded, columns, listedUpTo);
  const expected = model.variables.length - Number(columnOrders?.length === 2);
  // Only the LP file has the row that fixes `__dummy`, so the numbers of CBC's rows do not fit it.
  const hasOtherRows = columnOrders && model.constraints.indexOf('_dummy') >= 0;
  return {
    columns,
    rows: rows.length > 0 && !hasOtherRows ? rows : undefined,
    status: status.asserts === 'feasible' && entries.hasMarks ? { ...status, asserts: 'nothing' } : status,
    // When they minimize an LP file, CBC drops its constant and Clp negates it.
    objective: objective && loaded.format === 'lp' ? { ...objective, constantFactors: [1, 0, -1] } : objective,
    digits: DIGITS,
    omitsZeros: true,
    omitsRows: true,
    stopsEarly: listedUpTo < expected ? { listsZeros: listsAll } : undefined,
    columnOrders,
    whyFeasibilityOnly:
      whyFeasibilityOnly(status, rows.length > 0, model, options) ?? (hasOtherRows ? OTHER_ROWS : undefined),
  };
}

export const CBC = tableFormat({
  name: 'cbc',
  extensions: ['.clp'],
  convention: 'cbc',
  numbering: NUMBERING,
  allRowsAdvice: ALL_ROWS,
  recognizes: (head) => STATUS.test(opening(head)) && /objective\s+value\s/i.test(opening(head)),
  parse,
});

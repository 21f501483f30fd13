// HiGHS's raw solution files: the default style, its sparse variant, and the old style with no names. None holds a ray.
import { quote } from '../../base/wording.js';
import type { Model } from '../../model/model.js';
import { type Names, NO_SUCH_NAME } from '../../model/names.js';
import { tableFormat } from './answer.js';
import { type Listing, problemAt } from './listing.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { noSolution, type Status, statusAt } from './status.js';

const MODEL_STATUS = /^model\s+status(?:\s*:)?(.*)$/i;
const OLD_SIZES = /^(\d+)\s+(\d+)\s*:\s*number\s+of\s+columns/i;
const PRETTY = /^columns\s+index\s+status/i;
const VALIDITY = /^(?:feasible|infeasible|none)$/i;
const COLUMNS = /^#\s*columns\s+(-?\d+)$/i;
const ROWS = /^#\s*rows\s+(\d+)$/i;
const BASIS = /^#\s*basis$/i;

function readAmount(reader: SolutionReader, noun: 'Columns' | 'Rows'): number {
  return Number(reader.expect(noun === 'Rows' ? ROWS : COLUMNS, `"# ${noun}" and their number`)[1]);
}

function readValues(reader: SolutionReader, names: Names, amount: number, noun: string): Listing {
  const listing = reader.listing(names);
  const last = `the last of its ${amount} ${noun}`;
  while (listing.length < amount) {
    reader.require(last);
    reader.addNamedValue(listing);
  }
  return listing;
}

/** Lines of "name value index". Where HiGHS had no name, the index tells the variable. */
function readSparseValues(reader: SolutionReader, amount: number, { variables }: Model): Listing {
  const listing = reader.listing(variables);
  const last = `the last of its ${amount} columns`;
  while (listing.length < amount) {
    reader.require(last);
    if (reader.count < 3) throw reader.unexpected('a name, a value and an index');
    const index = reader.wholeNumber(reader.count - 1);
    listing.add(reader.line, reader.number(reader.count - 2));
    const [start, end] = [reader.start[0], reader.end[reader.count - 3]];
    const known = variables.indexOfBytes(reader.bytes, start, end);
    const invented =
      known === NO_SUCH_NAME && index < variables.length && (reader.is(0, 'noname') || reader.is(0, `c${index}`));
    listing.setName(reader.bytes, start, end, invented ? index : known);
  }
  return listing;
}

/** The duals come in a block of their own, which must list what the block of values lists. */
function readDuals(reader: SolutionReader, listing: Listing, noun: 'Columns' | 'Rows'): void {
  const amount = readAmount(reader, noun);
  if (amount !== listing.length)
    throw reader.problem(`the file has ${listing.length} values here, but ${amount} duals`);
  const last = `the last of its ${amount} ${noun.toLowerCase()}`;
  for (let k = 0; k < amount; k++) {
    reader.require(last);
    const valueAt = reader.count - 1;
    if (valueAt < 1 || !listing.hasName(k, reader.bytes, reader.start[0], reader.end[valueAt - 1]))
      throw reader.unexpected(`the dual of ${quote(listing.name(k))}`);
    listing.setDual(k, reader.number(valueAt));
  }
}

/** Whether HiGHS calls the values that follow feasible or infeasible, or has none. */
function readValidity(reader: SolutionReader): string {
  return reader.expect(VALIDITY, '"Feasible", "Infeasible" or "None"')[0].toLowerCase();
}

function expectEnd(reader: SolutionReader): void {
  if (reader.next() && !BASIS.test(reader.rest())) throw reader.unexpected('"# Basis" or the end of the file');
}

function readStatus(reader: SolutionReader): Status {
  const text = reader.expect(MODEL_STATUS, '"Model status"')[1].trim() || reader.expect(/.*/, 'the status')[0];
  return statusAt(reader.line, text);
}

function parseRaw(reader: SolutionReader, model: Model): SolutionTable {
  let status = readStatus(reader);
  reader.expect(/^#\s*primal\s+solution\s+values$/i, '"# Primal solution values"');
  const validity = readValidity(reader);
  if (validity === 'none') throw noSolution(status);
  // A run that stopped early asserts only what it says of its point.
  if (status.asserts === 'feasible' || status.asserts === 'nothing')
    status = { ...status, asserts: validity === 'feasible' ? 'feasible' : 'nothing' };
  const objective = reader.objective(reader.expect(/^objective\s+(\S+)$/i, '"Objective" and its value')[1]);

  // A sparse file gives minus the number of its nonzeros, and ends after them.
  const amount = readAmount(reader, 'Columns');
  if (amount <= 0 && model.variables.length > 0) {
    const columns = readSparseValues(reader, -amount, model);
    expectEnd(reader);
    return { columns, status, objective, omitsZeros: true };
  }
  const columns = readValues(reader, model.variables, amount, 'columns');
  const rows = readValues(reader, model.constraints, readAmount(reader, 'Rows'), 'rows');
  reader.expect(/^#\s*dual\s+solution\s+values$/i, '"# Dual solution values"');
  const hasDuals = readValidity(reader) !== 'none';
  if (hasDuals) {
    readDuals(reader, columns, 'Columns');
    readDuals(reader, rows, 'Rows');
  }
  expectEnd(reader);
  return { columns, rows: hasDuals ? rows : undefined, status, objective };
}

function parseOldRaw(reader: SolutionReader, model: Model): SolutionTable {
  const [, columnCount, rowCount] = reader.expect(OLD_SIZES, 'the numbers of columns and rows');
  const [columns, rows] = [reader.listing(model.variables), reader.listing(model.constraints)];
  const [hasPrimal, hasDuals, hasBasis] = ['Primal solution', 'Dual solution', 'Basis'].map(
    (part) => reader.expect(/^([TF])\s/i, `T or F, and "${part}"`)[1].toUpperCase() === 'T',
  );
  if (!hasPrimal) throw reader.problem('the file holds no primal solution');
  const width = 1 + Number(hasDuals) + Number(hasBasis);
  const readList = (listing: Listing, noun: string, amount: number): void => {
    reader.expect(new RegExp(`^${noun}$`, 'i'), `"${noun}"`);
    const last = `the last of its ${amount} ${noun.toLowerCase()}`;
    while (listing.length < amount) {
      reader.require(last);
      if (reader.count !== width) throw reader.unexpected(`${width} numbers`);
      listing.add(reader.line, reader.number(0), hasDuals ? reader.number(1) : undefined);
    }
  };
  readList(columns, 'Columns', Number(columnCount));
  readList(rows, 'Rows', Number(rowCount));
  expectEnd(reader);
  return { columns, rows: hasDuals ? rows : undefined };
}

export const HIGHS = tableFormat({
  name: 'highs',
  convention: 'highs',
  recognizes: (head) => [/^model\s+status\b/i, OLD_SIZES, PRETTY].some((start) => start.test(opening(head))),
  parse(text, { model }, context) {
    const start = opening(text.head());
    if (PRETTY.test(start))
      throw problemAt(1, "this is HiGHS's pretty style, which keeps only six digits. Set write_solution_style to 0");
    const reader = new SolutionReader(text, context);
    return OLD_SIZES.test(start) ? parseOldRaw(reader, model) : parseRaw(reader, model);
  },
});

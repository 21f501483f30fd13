// MOSEK's .sol, .bas and .int: lines "KEY : value", and then a table of constraints and one of variables.
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import type { Listing } from './listing.js';
import type { ReportedObjective } from './objective.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { deniesOptimum, type Status, statusAt } from './status.js';

const SECTION = /^(?:constraints|variables|(?:affine|symmetric|disjunctive)\s[a-z\s]*)$/i;
const BOUND_STATUSES = ['bs', 'll', 'ul', 'eq', 'sb', 'un', '**', '??'];

/** Which columns follow a table's activity and its two limits. */
interface Layout {
  readonly hasDuals: boolean;
  readonly hasConicDual: boolean;
}

function readLayout(reader: SolutionReader): Layout {
  const { input } = reader.expect(/^index\s+name\s/i, 'the heading "INDEX NAME AT ACTIVITY …"');
  return { hasDuals: /dual\s+lower/i.test(input), hasConicDual: /conic\s+dual/i.test(input) };
}

function isBoundStatus(reader: SolutionReader, field: number): boolean {
  return field >= 1 && BOUND_STATUSES.some((status) => reader.is(field, status));
}

function dualAt(reader: SolutionReader, field: number): number {
  return field >= reader.count || reader.is(field, 'none') ? 0 : reader.number(field);
}

/** A name may be blank or hold spaces, so the fields are counted from the right. A conic dual may be blank too. */
function addEntry(reader: SolutionReader, listing: Listing, { hasDuals, hasConicDual }: Layout): void {
  const width = hasDuals ? 5 : 3;
  let at = reader.count - width - 1;
  if (hasConicDual && !isBoundStatus(reader, at)) at--;
  if (!isBoundStatus(reader, at)) throw reader.unexpected(`an index, a name, a status and ${width} values`);
  reader.wholeNumber(0);
  const dual = hasDuals ? dualAt(reader, at + 4) - dualAt(reader, at + 5) + dualAt(reader, at + 6) : undefined;
  listing.add(reader.line, reader.number(at + 1), dual);
  reader.nameEntry(listing, 1, at - 1);
}

function isSection(reader: SolutionReader): boolean {
  return reader.digits(0) < 0 && SECTION.test(reader.rest());
}

/** Reads up to the title of the first section. */
function readHeader(reader: SolutionReader): { status: Status; objective?: ReportedObjective } {
  let status: Status | undefined;
  let ofProblem: Status | undefined;
  let objective: ReportedObjective | undefined;
  for (reader.require('its header'); !isSection(reader); reader.require('its table of variables')) {
    const line = reader.rest();
    const colon = line.indexOf(':');
    if (colon < 0) throw reader.unexpected('a line such as "SOLUTION STATUS : OPTIMAL"');
    const word = line.slice(colon + 1).trim();
    if (/^solution\s+status/i.test(line)) status = statusAt(reader.line, word);
    if (/^problem\s+status/i.test(line)) ofProblem = statusAt(reader.line, word);
    if (/^primal\s+objective/i.test(line)) objective = reader.objective(word);
  }
  if (!status) throw reader.problem('the header above has no SOLUTION STATUS');
  // An integer model has no certificate, so only the problem's status says that it is infeasible.
  return {
    status:
      status.asserts === 'nothing' && ofProblem && deniesOptimum(ofProblem)
        ? { ...status, asserts: ofProblem.asserts }
        : status,
    objective,
  };
}

function claimOf({ text }: Status): SolutionTable['claim'] {
  if (/prim(?:al)?_infeas(?:ible)?_cer/i.test(text)) return 'primal_infeasible';
  return /dual_infeas(?:ible)?_cer/i.test(text) ? 'dual_infeasible' : undefined;
}

function parse(text: TextSource, { model }: LoadedModel, context: Context): SolutionTable {
  const reader = new SolutionReader(text, context);
  const { status, objective } = readHeader(reader);
  const rows = reader.listing(model.constraints);
  let columns: Listing | undefined;
  let hasDuals = !/integer/i.test(status.text);
  for (let more = true; more;) {
    const section = reader.rest().toUpperCase();
    const layout = readLayout(reader);
    if (section === 'VARIABLES') columns ??= reader.listing(model.variables);
    const listing = section === 'VARIABLES' ? columns : section === 'CONSTRAINTS' ? rows : undefined;
    if (listing && !layout.hasDuals) hasDuals = false;
    while ((more = reader.next()) && !isSection(reader)) {
      if (!listing)
        throw reader.problem(
          `the section ${quote(section)} is not supported. Give x and y as JSON arrays`,
          'unsupported',
        );
      addEntry(reader, listing, layout);
    }
  }
  if (!columns) throw reader.problem('the file is cut short: it ends before its table of variables');
  return { columns, rows: hasDuals ? rows : undefined, status, objective, claim: claimOf(status) };
}

export const MOSEK = tableFormat({
  name: 'mosek',
  extensions: ['.bas', '.int'],
  convention: 'mosek',
  recognizes: (head) => /^[ \t]*problem[ \t]+status[ \t]*:/im.test(opening(head)),
  parse,
});

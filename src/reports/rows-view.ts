// A report's lists: slacks and prices, values, and what a ray is made of.
import type { FoundPoint } from '../../schemas/prove.js';
import type { ConflictEntry, Report } from '../../schemas/report.js';
import { count } from '../base/wording.js';
import { type Child, type Column, type MakeElement, table } from './elements.js';
import { showFigure } from './phrases.js';
import { nonzerosOf } from './point.js';
import { hasMultipliers } from './table.js';

const MOST_UNFOLDED = 10;
const MOST_ROWS = 1000;
const DIGITS = 6;

interface Listing<Entry> {
  readonly title: string;
  readonly note?: string;
  readonly entries: readonly Entry[];
  readonly columns: Column[];
  readonly cells: (entry: Entry) => Child[];
}

const show = (value: number | null | undefined): string => (value === undefined ? '' : showFigure(value, DIGITS));

function listingView<Entry>(make: MakeElement, { title, note, entries, columns, cells }: Listing<Entry>): Child {
  if (entries.length === 0) return undefined;
  const body = [
    table(make, columns, entries.slice(0, MOST_ROWS).map(cells)),
    entries.length > MOST_ROWS &&
      make('p.note', `The JSON reply has ${count(entries.length - MOST_ROWS, 'more row')}.`),
  ];
  const folded = entries.length > MOST_UNFOLDED;
  return make(
    'section.listing',
    make('h3', title),
    note !== undefined && make('p.note', note),
    folded ? make('details.fold', make('summary', `Show ${count(entries.length, 'row')}`), body) : body,
  );
}

export function conflictView(make: MakeElement, conflict: readonly ConflictEntry[] = []): Child {
  const isSum = hasMultipliers(conflict);
  return listingView(make, {
    title: 'The conflict',
    note: isSum
      ? 'Multiplied by these numbers and added up, the constraints contradict each other.'
      : 'No point meets all of these constraints, as branching on the integers shows.',
    entries: conflict,
    columns: [['Constraint', 'name'], ['Bound'], ...(isSum ? [['Multiplier', 'figure'] satisfies Column] : [])],
    cells: ({ name, row, bound, multiplier }) => [
      [name, row !== undefined && make('span.aside', `row ${row}`)],
      bound,
      ...(isSum ? [show(multiplier)] : []),
    ],
  });
}

export function pointView(make: MakeElement, point?: FoundPoint): Child {
  return listingView(make, {
    title: 'The best point found',
    note: 'It is exactly feasible. Variables that are not listed are 0.',
    entries: point ? nonzerosOf(point) : [],
    columns: [
      ['Variable', 'name'],
      ['Value', 'figure'],
    ],
    cells: (entry) => entry,
  });
}

function valuesView(make: MakeElement, title: string, entries: Report['direction'] = []): Child {
  const columns: Column[] = [
    ['Variable', 'name'],
    ['Value', 'figure'],
  ];
  return listingView(make, { title, entries, columns, cells: ({ name, value }) => [name, show(value)] });
}

export function rayView(make: MakeElement, report: Report): Child {
  return [conflictView(make, report.conflict), valuesView(make, 'The direction', report.direction)];
}

/** Nothing unless the report has all details. */
export function pricesView(make: MakeElement, report: Report): Child {
  const rows = (report.constraints ?? []).filter(({ slack, price }) => slack !== undefined || price !== undefined);
  const hasPrices = rows.some(({ price }) => price !== undefined);
  const slackNote = 'A slack is the room left to the nearest bound.';
  const values = (report.variables ?? []).flatMap(({ value, ...rest }) =>
    value === undefined ? [] : { ...rest, value },
  );
  return [
    listingView(make, {
      title: hasPrices ? 'Slacks and prices' : 'Slacks',
      note: hasPrices
        ? `${slackNote} A price is the rate at which the optimum changes with that bound, if it is unique. The sensitivity analysis tells.`
        : slackNote,
      entries: rows,
      columns: [['Constraint', 'name'], ['Slack', 'figure'], ...(hasPrices ? [['Price', 'figure'] as const] : [])],
      cells: ({ name, slack, price }) => [name, show(slack), ...(hasPrices ? [show(price)] : [])],
    }),
    report.claim !== 'dual_infeasible' && valuesView(make, 'Values', values),
  ];
}

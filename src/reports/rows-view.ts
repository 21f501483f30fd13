// A report's lists: slacks and prices, values, and what a ray is made of.
import type { FoundPoint } from '../../schemas/prove.js';
import type { ConflictEntry, ConstraintDetail, Report } from '../../schemas/report.js';
import { count } from '../base/wording.js';
import { type Child, type Column, type MakeElement, table } from './elements.js';
import { isFigure, measureOf, showFigure } from './phrases.js';
import { nonzerosOf } from './point.js';
import { hasMultipliers } from './table.js';

const MOST_UNFOLDED = 10;
const MOST_ROWS = 1000;
const DIGITS = 6;
/** A row is shown as binding within this slack, or within this share of its value. */
const [BINDING_SLACK, BINDING_SHARE] = [1e-6, 1e-12];

interface Listing<Entry> {
  readonly title: string;
  readonly note?: string;
  readonly entries: readonly Entry[];
  readonly columns: Column[];
  readonly cells: (entry: Entry) => Child[];
}

const show = (value: number | null | undefined): string => (value === undefined ? '' : showFigure(value, DIGITS));

export function listingView<Entry>(make: MakeElement, { title, note, entries, columns, cells }: Listing<Entry>): Child {
  if (entries.length === 0) return undefined;
  const body = [
    table(make, columns, entries.slice(0, MOST_ROWS).map(cells)),
    entries.length > MOST_ROWS &&
      make('p.note', `The full reply has ${count(entries.length - MOST_ROWS, 'more row')}.`),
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

export function rayView(make: MakeElement, { conflict, direction, claim }: Report): Child {
  const title = claim === 'dual_infeasible' ? 'The unbounded ray' : 'A direction that improves the point';
  return [conflictView(make, conflict), valuesView(make, title, direction)];
}

/** A slack that is only rounding error reads as "binding", unless the row failed its check. */
function showSlack(report: Report, { slack, value, residuals }: ConstraintDetail): string {
  if (!isFigure(slack)) return show(slack);
  const tolerance = report.checks.primalFeasibility?.tolerance ?? BINDING_SLACK;
  const isViolated = (residuals.primalFeasibility?.[measureOf(report)] ?? 0) > tolerance;
  const size = typeof value === 'number' ? Math.abs(value) : 0;
  const noise = Math.max(Math.min(tolerance, BINDING_SLACK), BINDING_SHARE * size);
  return !isViolated && Math.abs(slack) <= noise ? 'binding' : show(slack);
}

/** Multipliers are prices only at an optimum, so those of any other answer keep their own name and sign. */
function multiplierColumn({ verdict, claim }: Report): {
  heading: string;
  title: string;
  note: string;
  field: 'price' | 'multiplier';
} {
  if (verdict === 'accepted' && (claim === 'optimal' || claim === 'locally_optimal')) {
    const note =
      'A price is the rate at which the optimum changes with that bound, if it is unique. For a linear or quadratic model, a sensitivity analysis shows whether it is.';
    return { heading: 'Price', title: 'Slacks and prices', note, field: 'price' };
  }
  const note =
    "The multipliers have MathOptInterface's signs. They are not prices, since the answer was not shown to be optimal.";
  return { heading: 'Multiplier', title: 'Slacks and multipliers', note, field: 'multiplier' };
}

/** Nothing unless the report has all details. */
export function pricesView(make: MakeElement, report: Report): Child {
  const rows = (report.constraints ?? []).filter(({ slack, price }) => slack !== undefined || price !== undefined);
  const last = rows.some(({ price }) => price !== undefined) ? multiplierColumn(report) : undefined;
  const slackNote = "A slack is the distance to the row's nearest bound, and is negative if the row is violated.";
  const values = (report.variables ?? []).flatMap(({ value, ...rest }) =>
    value === undefined ? [] : { ...rest, value },
  );
  return [
    listingView(make, {
      title: last?.title ?? 'Slacks',
      note: last ? `${slackNote} ${last.note}` : slackNote,
      entries: rows,
      columns: [['Constraint', 'name'], ['Slack', 'figure'], ...(last ? [[last.heading, 'figure'] as const] : [])],
      cells: (row) => [row.name, showSlack(report, row), ...(last ? [show([row[last.field]].flat()[0])] : [])],
    }),
    report.claim !== 'dual_infeasible' && valuesView(make, 'Values', values),
  ];
}

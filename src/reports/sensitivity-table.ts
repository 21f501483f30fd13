// A sensitivity report, as a table for a terminal and as CSV.
import type { Rates, RowSensitivity, SensitivityReply, SensitivitySide } from '../../schemas/sensitivity.js';
import { formatFigure } from '../base/wording.js';
import { joinCsv, textCell } from './csv-cells.js';
import { warningLine } from './phrases.js';
import { alignColumns, joinParagraphs } from './table.js';

const DIGITS = 7;

const show = (value: number | null | undefined): string =>
  typeof value === 'number' ? formatFigure(value, DIGITS) : '';

/** Those that are not unique come first, and each group keeps the model's order. */
export const notUniqueFirst = <Entry extends Rates>(entries: readonly Entry[]): Entry[] =>
  entries.toSorted((a, b) => Number(a.unique) - Number(b.unique));

export function describeBounds({ lower, upper }: RowSensitivity): string {
  if (lower === null) return upper === null ? 'none' : `<= ${show(upper)}`;
  if (upper === null) return `>= ${show(lower)}`;
  return lower === upper ? `= ${show(lower)}` : `${show(lower)} to ${show(upper)}`;
}

/** `absent` says what becomes of the model on a side that has no rate. */
function rateCells({ unique, increase, decrease }: Rates, absent: string): string[] {
  const cells = (side: SensitivitySide | null): string[] =>
    side ? [show(side.rate), side.limit === null ? 'no limit' : show(side.limit)] : [absent, ''];
  return [unique ? 'yes' : 'NO', ...cells(increase), ...cells(decrease)];
}

const headings = (rate: string): string[] => [
  'unique',
  `${rate} on increase`,
  'allowable increase',
  `${rate} on decrease`,
  'allowable decrease',
];

export function renderSensitivity({ summary, warnings, objective, rows, variables }: SensitivityReply): string {
  const rowCells = notUniqueFirst(rows).map((entry) => [
    entry.row === undefined ? entry.name : `${entry.name}, row ${entry.row}`,
    describeBounds(entry),
    ...rateCells(entry, 'infeasible'),
    show(entry.price),
  ]);
  const variableCells = notUniqueFirst(variables).map((entry) => [
    entry.name,
    show(entry.cost),
    ...rateCells(entry, 'unbounded'),
  ]);
  return joinParagraphs([
    [summary, ...warnings.map(warningLine)],
    rows.length > 0 ? alignColumns(['constraint', 'bound', ...headings('price'), 'your price'], rowCells) : [],
    variables.length > 0 ? alignColumns(['variable', 'cost', ...headings('value')], variableCells) : [],
    objective === null ? [] : [`Optimum: ${formatFigure(objective, 10)}.`],
  ]);
}

/** One line per row and per variable, in the model's order. A side with no rate is empty, and no limit is `inf`. */
export function renderSensitivityCsv({ rows, variables }: SensitivityReply): string {
  const side = (given: SensitivitySide | null): (number | string)[] => [
    given?.rate ?? '',
    given?.limit === null ? 'inf' : (given?.limit ?? ''),
  ];
  const rates = ({ unique, increase, decrease }: Rates): (number | string)[] => [
    String(unique),
    ...side(increase),
    ...side(decrease),
  ];
  return joinCsv([
    'kind,index,name,row,lower,upper,cost,price,unique,increaseRate,increaseLimit,decreaseRate,decreaseLimit'.split(
      ',',
    ),
    ...rows.map(({ constraint, name, row, lower, upper, price, ...rest }) => [
      ...['constraint', constraint, textCell(name), row ?? '', lower ?? '', upper ?? '', '', price ?? ''],
      ...rates(rest),
    ]),
    ...variables.map(({ variable, name, cost, ...rest }) => [
      ...['variable', variable, textCell(name), '', '', '', cost, ''],
      ...rates(rest),
    ]),
  ]);
}

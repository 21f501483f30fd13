// Reports and proofs for a terminal.
import type { Check, ConflictEntry, ConstraintDetail, Report } from '../../schemas/report.js';
import { printable } from '../base/wording.js';
import { checksOf, factsOf, openingLines, showFigure, showRequirement } from './phrases.js';

type Cells = readonly string[];

/** A conflict or a direction is cut after this many entries, unless all details were asked for. */
export const ENTRIES_SHOWN = 10;
const VALUE_DIGITS = 10;

/** Lines of cells, made printable and padded into columns. A column with nothing under its heading is left out. */
export function alignColumns(headings: Cells, rows: readonly Cells[]): string[] {
  const filled = [...headings.keys()].filter((column) => rows.some((row) => row[column] !== ''));
  const table = [headings, ...rows].map((row) => filled.map((column) => printable(row[column])));
  const widths = filled.map((_, column) => table.reduce((width, row) => Math.max(width, row[column].length), 0));
  return table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

/** Paragraphs of lines, with an empty line between those that have any. */
export function joinParagraphs(paragraphs: readonly Cells[]): string {
  const filled = paragraphs.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.map(printable).join('\n')).join('\n\n')}\n`;
}

const factsLine = (facts: readonly Cells[]): string => facts.map(([label, value]) => `${label}: ${value}.`).join(' ');

const withRow = ({ name, row }: { name: string; row?: number }): string => (row ? `${name}, row ${row}` : name);

function showValue(value: ConstraintDetail['value']): string {
  if (Array.isArray(value)) return `(${value.length} entries)`;
  return value === undefined ? '' : showFigure(value, VALUE_DIGITS);
}

function worstOf({ largest, worst, violations }: Check): string {
  if (worst.length === 0) return '';
  return withRow(largest ?? worst[0]) + (violations > 1 ? ` (and ${violations - 1} more)` : '');
}

/** A check's two maxima may come from two places, so its row has the figures of the single worst place. */
function checkTable(report: Report): string[] {
  const rows = checksOf(report).map((check) => {
    const { absolute, relative } = check.largest ?? check.worst[0] ?? check;
    const figures = [showFigure(absolute), showFigure(relative), showRequirement(check)];
    return [check.name, check.passed ? 'pass' : 'FAIL', ...figures, worstOf(check)];
  });
  return alignColumns(['check', 'result', 'absolute', 'relative', 'must be', 'worst'], rows);
}

export function firstEntries<Entry>(
  headings: Cells,
  entries: readonly Entry[],
  most: number,
  cells: (entry: Entry) => Cells,
): string[] {
  if (entries.length === 0) return [];
  const lines = alignColumns(headings, entries.slice(0, most).map(cells));
  return entries.length > most ? [...lines, `and ${entries.length - most} more, which --json lists`] : lines;
}

/** A conflict that was proved by branching has none. */
export const hasMultipliers = (conflict: readonly ConflictEntry[]): boolean =>
  conflict.some(({ multiplier }) => multiplier !== null);

export function conflictTable(conflict: readonly ConflictEntry[], most: number): string[] {
  const columns = hasMultipliers(conflict) ? 3 : 2;
  const cells = (entry: ConflictEntry): Cells =>
    [withRow(entry), entry.bound ?? '', showValue(entry.multiplier)].slice(0, columns);
  return firstEntries(['in conflict', 'bound', 'multiplier'].slice(0, columns), conflict, most, cells);
}

function detailTables({ constraints = [], variables = [] }: Report): string[][] {
  return [
    firstEntries(['constraint', 'value', 'slack', 'price', 'multiplier'], constraints, Infinity, (row) => [
      row.name,
      ...[row.value, row.slack, row.price, row.multiplier].map(showValue),
    ]),
    firstEntries(['variable', 'value', 'stationarity'], variables, Infinity, ({ name, value, stationarity }) => [
      name,
      showValue(value),
      stationarity === undefined ? '' : showFigure(stationarity),
    ]),
  ];
}

/** The sentence, any diagnosis or warning, a line for each check, a ray's cause, and the details if there are any. */
export function renderTable(report: Report): string {
  const most = report.constraints ? Infinity : ENTRIES_SHOWN;
  return joinParagraphs([
    openingLines(report),
    checkTable(report),
    conflictTable(report.conflict ?? [], most),
    firstEntries(['direction', 'value'], report.direction ?? [], most, ({ name, value }) => [name, showValue(value)]),
    ...detailTables(report),
    [factsLine(factsOf(report))],
  ]);
}

// A suite's results as CSV, format 1. People keep these files as baselines, so every release must read what any has
// written: a column may be added, but none may change its name or its meaning.
import { parse } from 'csv-parse/sync';
import { type CheckName, Report } from '../../schemas/report.js';
import { SolverStatus } from '../../schemas/status.js';
import { Problem } from '../base/problem.js';
import { listSome, quote } from '../base/wording.js';
import { parseNumber } from '../text/number.js';
import { joinCsv, textCell, unguard } from './csv-cells.js';

const FORMAT = 'dualcert-suite-1';

const RESULTS = [
  'accepted',
  'feasible_only',
  'rejected',
  'inconclusive',
  'proved',
  'refuted',
  'unproved',
  'unchecked',
  'missing',
  'error',
] as const;
export type Result = (typeof RESULTS)[number];

/** The checks whose value is a residual, and so is better the smaller it is. */
export const RESIDUALS = [
  'primalFeasibility',
  'roundedFeasibility',
  'dualCone',
  'stationarity',
  'complementarity',
  'gap',
  'claimedObjective',
  'convexity',
] as const satisfies CheckName[];

const TEXTS = ['model', 'solution', 'result', 'claim', 'scope', 'measure'] as const;
const FIGURES = ['primal', 'dual', ...RESIDUALS, 'lower', 'upper', 'seconds'] as const;
const REMARKS = ['reference', 'note'] as const;
/**
 * A residual of a rounded answer as it stands in the file, before the answer was adjusted within its rounding
 * intervals.
 */
export const asPrinted = <Name extends string>(residual: Name): `${Name}AsPrinted` => `${residual}AsPrinted`;
// Later columns come last, so that a script which counts the first ones keeps working.
const LATER_TEXTS = ['solver', 'status'] as const;
const LATER_FIGURES = RESIDUALS.map(asPrinted);
const { claim, scope, measure } = Report.properties;
const WORDS: Record<string, string[]> = {
  result: [...RESULTS],
  claim: claim.enum,
  scope: scope.enum,
  measure: measure.enum,
};
const REQUIRED = ['format', 'model', 'result'];

export type Row = { readonly model: string; readonly result: Result } & Readonly<
  Partial<
    Record<(typeof TEXTS)[number] | (typeof REMARKS)[number] | (typeof LATER_TEXTS)[number], string> &
      Record<(typeof FIGURES)[number] | (typeof LATER_FIGURES)[number], number>
  >
>;

export function renderCsv(rows: readonly Row[]): string {
  const lines = rows.map((row) => [
    FORMAT,
    ...TEXTS.map((column) => textCell(row[column])),
    ...FIGURES.map((column) => row[column] ?? ''),
    ...[...REMARKS, ...LATER_TEXTS].map((column) => textCell(row[column])),
    ...LATER_FIGURES.map((column) => row[column] ?? ''),
  ]);
  return joinCsv([['format', ...TEXTS, ...FIGURES, ...REMARKS, ...LATER_TEXTS, ...LATER_FIGURES], ...lines]);
}

interface Line {
  readonly number: number;
  cell(column: string): string;
}

const fault = (line: number, cause: string): Problem =>
  new Problem('invalid_request', `Line ${line}: ${cause}.`, { line });
/** How R and spreadsheets spell an empty cell. */
const NOT_AVAILABLE = /^#?n\/?a$/i;
const plain = (word: string): string => word.toLowerCase().replace(/[\s_]/g, '');

/** The lines under the header, which may come after a title, and has whichever separator the spreadsheet chose. */
function readLines(text: string): Line[] {
  const lines = text.split(/\r\n|\r|\n/);
  const isHeader = (line: string): boolean => {
    const words = line.split(/[",;\t|]/).map(plain);
    return REQUIRED.every((column) => words.includes(column));
  };
  const skipped = lines.findIndex(isHeader);
  if (skipped < 0) {
    const header = `a header with the columns ${listSome(REQUIRED, quote)}`;
    throw new Problem(
      'invalid_request',
      `A baseline must be a file that suite --csv wrote, and this one lacks ${header}.`,
    );
  }
  const delimiter = /[,;\t|]/.exec(lines[skipped])?.[0];
  let records: { record: string[]; info: { lines: number } }[];
  try {
    const options = {
      delimiter,
      info: true,
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    };
    records = parse(lines.slice(skipped).join('\n'), options) as never;
  } catch (error) {
    throw fault(skipped + Number((error as { lines: number }).lines), 'a quotation mark is misplaced, or never closed');
  }
  const [header, ...body] = records;
  const columns = header.record.map(plain);
  const twice = [...REQUIRED, ...TEXTS, ...FIGURES].find(
    (name) => columns.indexOf(plain(name)) !== columns.lastIndexOf(plain(name)),
  );
  if (twice) throw fault(skipped + 1, `two columns are named ${twice}`);
  return body.map(({ record, info }) => {
    const number = skipped + info.lines;
    if (record.slice(columns.length).some((cell) => cell !== ''))
      throw fault(number, 'it has more cells than the header');
    return {
      number,
      cell: (column) => (record[columns.indexOf(plain(column))] ?? '').trim().replace(NOT_AVAILABLE, ''),
    };
  });
}

/** Such as 1,234, where the mark could be a decimal one or could group the thousands. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A number's decimal mark, if the number itself leaves no doubt. */
function markOf(cell: string): string | undefined {
  const [, before, mark] = /^(.*)([.,])/.exec(cell) ?? [];
  if (mark === undefined || EITHER_WAY.test(cell)) return undefined;
  return before.includes(mark) ? { '.': ',', ',': '.' }[mark] : mark;
}

/** The decimal marks in some columns. There may be both, since a spreadsheet keeps as text what it cannot read. */
function marksIn(lines: readonly Line[], columns: readonly string[]): string[] {
  const marks = new Set(lines.flatMap((line) => columns.map((column) => markOf(line.cell(column)))));
  return [...marks].filter((mark) => mark !== undefined);
}

/** `marks` are those of the numbers that this one is read by. */
function readFigure(line: Line, column: string, marks: readonly string[]): number | undefined {
  const cell = line.cell(column).replaceAll('−', '-');
  if (cell === '') return undefined;
  const mark = markOf(cell) ?? (marks.length === 1 ? marks[0] : undefined);
  if (mark === undefined && EITHER_WAY.test(cell) && (marks.length > 1 || cell.includes(','))) {
    const remedy = 'Write it with no thousands separator, and with more or fewer than three decimals';
    throw fault(line.number, `${column} is ${quote(cell)}, which could be read as either of two numbers. ${remedy}`);
  }
  const grouping = mark === ',' ? /(?<=\d)[.\s'’](?=\d{3}(?!\d))/g : /(?<=\d)[,\s'’](?=\d{3}(?!\d))/g;
  const value = parseNumber(cell.replace(grouping, '').replace(mark ?? '.', '.'));
  if (value === undefined) throw fault(line.number, `${column} is ${quote(cell)}, which is not a number`);
  return value;
}

function readWord(line: Line, column: string, words: readonly string[]): string | undefined {
  const cell = line.cell(column);
  const word = words.find((known) => plain(known) === plain(cell));
  if (word !== undefined || (cell === '' && column !== 'result')) return word;
  throw fault(line.number, `${column} is ${quote(cell)}, and not one of ${words.join(', ')}`);
}

function checkFormat(line: Line): void {
  const format = line.cell('format').toLowerCase();
  if (format === FORMAT) return;
  const isLater = /^dualcert-suite-\d+$/.test(format);
  throw fault(
    line.number,
    `the format is ${quote(format)}, and ${isLater ? 'this release reads only' : 'must be'} ${FORMAT}`,
  );
}

/** Reads the columns by name, in any order and among any others, as a spreadsheet may have saved them again. */
export function parseCsv(text: string, { withReference = false } = {}): Row[] {
  // Any other line is a remark, or a total.
  const lines = readLines(text).filter((line) => line.cell('result') !== '' || /^dualcert-/i.test(line.cell('format')));
  if (lines.length === 0) throw new Problem('invalid_request', 'It has no rows.');
  const inFile = marksIn(lines, FIGURES);
  const marks = FIGURES.map((column) => marksIn(lines, [column])).map((own) => (own.length > 0 ? own : inFile));
  return lines.map((line) => {
    checkFormat(line);
    const words = Object.entries(WORDS).map(([column, known]) => [column, readWord(line, column, known)]);
    const figures = FIGURES.map((column, k) => [column, readFigure(line, column, marks[k])]);
    const files = { model: unguard(line.cell('model')), solution: unguard(line.cell('solution')) || undefined };
    // An earlier baseline may have columns of the user's own with these names, so what is unknown there is passed over.
    const status = SolverStatus.properties.asserts.enum.find(
      (word: string) => plain(word) === plain(line.cell('status')),
    );
    const reference = withReference && line.cell('reference').toLowerCase();
    return {
      ...files,
      ...(status && { status }),
      ...(reference && { reference }),
      ...Object.fromEntries([...words, ...figures]),
    };
  });
}

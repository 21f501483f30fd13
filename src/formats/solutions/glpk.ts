// What `glpsol -w` writes, and HiGHS with write_solution_style=2: an `s` line, an `i` line per row, a `j` line per
// column, and an `e` line. There are numbers and no names.
import type { Assertion } from '../../../schemas/status.js';
import type { Context } from '../../base/context.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import { type Listing, problemAt } from './listing.js';
import { opening, SolutionReader } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { noSolution, type Status, statusAt } from './status.js';

/** The fields of each kind of solution: how many statuses its `s` line has, and where the others have their value. */
interface Kind {
  readonly statuses: number;
  readonly valueAt: number;
  readonly hasDuals: boolean;
}

const KINDS = new Map<string, Kind>([
  ['bas', { statuses: 2, valueAt: 3, hasDuals: true }],
  ['ipt', { statuses: 1, valueAt: 2, hasDuals: true }],
  ['mip', { statuses: 1, valueAt: 2, hasDuals: false }],
]);

const STATUS_WORDS = new Map([
  ['o', 'optimal'],
  ['f', 'feasible'],
  ['i', 'infeasible'],
  ['n', 'no feasible solution exists'],
  ['u', 'undefined'],
]);

const REPORT = /^problem:.*[\r\n]\s*rows:/i;
const MAXIMUM = /^c\s+objective:.*\(maximum\)$/i;
/** Each guess at the objective's row costs a pass over the model. */
const MOST_OBJECTIVE_ROWS = 8;

/** By the kind of solution and its letters, primal first. Any other status asserts nothing. */
const ASSERTIONS: readonly (readonly [RegExp, Assertion])[] = [
  [/ (?:o|ff)$/, 'optimal'],
  [/^ipt n/, 'infeasible_or_unbounded'],
  [/ n/, 'infeasible'],
  [/ fn/, 'unbounded'],
  [/ .n/, 'dual_infeasible'],
  [/ f/, 'feasible'],
];

interface Comments {
  /** The line that indicates a maximization. */
  maximum?: number;
  /** HiGHS says only here that a model is infeasible or unbounded. */
  status?: Status;
}

/** Moves to the next line that is no comment. */
function nextRecord(reader: SolutionReader, what: string, comments: Comments = {}): void {
  for (reader.require(what); reader.is(0, 'c'); reader.require(what)) {
    if (reader.is(1, 'objective:') && MAXIMUM.test(reader.rest())) comments.maximum = reader.line;
    if (reader.is(1, 'status:') && /^(?:infeasible \(final\)|unbounded)$/i.test(reader.rest(2)))
      comments.status = statusAt(reader.line, reader.rest(2));
    reader.discount();
  }
}

function readStatus(reader: SolutionReader, letters: string[]): Status {
  const words = letters.map((letter) => STATUS_WORDS.get(letter));
  if (words.includes(undefined)) throw reader.unexpected('a status of o, f, i, n or u');
  const text = words.length === 2 ? `primal: ${words[0]}, dual: ${words[1]}` : words.join('');
  const code = `${reader.text(1).toLowerCase()} ${letters.join('')}`;
  return statusAt(reader.line, text, ASSERTIONS.find(([pattern]) => pattern.test(code))?.[1] ?? 'nothing');
}

function readList(
  reader: SolutionReader,
  listing: Listing,
  letter: string,
  amount: number,
  kind: Kind,
  keepsDuals: boolean,
): void {
  const { valueAt, hasDuals } = kind;
  const last = `the line "${letter} ${amount}"`;
  while (listing.length < amount) {
    nextRecord(reader, last);
    const number = listing.length + 1;
    if (!reader.is(0, letter) || reader.digits(1) !== number || reader.count !== valueAt + 1 + Number(hasDuals))
      throw reader.unexpected(`the line "${letter} ${number}" with all its values`);
    listing.add(reader.line, reader.number(valueAt), keepsDuals ? reader.number(valueAt + 1) : undefined);
  }
}

/** MathProg keeps the objective among the rows, and HiGHS adds it, mostly as the last. That row has no dual. */
function objectiveRows({ length, values, duals }: Listing, objective: number, constant: number): number[] {
  const found = [];
  const isNear = (value: number): boolean => Math.abs(value - objective) <= 1e-9 * (1 + Math.abs(objective));
  for (let k = 0; k < length && found.length < MOST_OBJECTIVE_ROWS; k++)
    if (duals[k] === 0 && (isNear(values[k]) || isNear(values[k] + constant))) found.push(k);
  return [length - 1, ...found].filter((k) => k >= 0);
}

function parse(text: TextSource, loaded: LoadedModel, context: Context): SolutionTable {
  if (REPORT.test(opening(text.head())))
    throw problemAt(
      1,
      'this is the report of glpsol -o, which keeps only six digits. Write the solution with glpsol -w',
    );
  const { model, format, senseIsDefault, originalOrder, omittedConstant } = loaded;
  const reader = new SolutionReader(text, context);
  const expected = 'a line such as "s bas 27 32 f f -464.75"';
  const comments: Comments = {};
  nextRecord(reader, expected, comments);
  const { maximum } = comments;
  const kind = KINDS.get(reader.text(1).toLowerCase());
  if (!reader.is(0, 's') || !kind || reader.count !== kind.statuses + 5) throw reader.unexpected(expected);
  const [rowCount, columnCount] = [reader.wholeNumber(2), reader.wholeNumber(3)];
  const letters = Array.from({ length: kind.statuses }, (_, k) => reader.text(4 + k).toLowerCase());
  const ofLetters = readStatus(reader, letters);
  const status = comments.status ?? ofLetters;
  if (letters[0] === 'u' || (!kind.hasDuals && letters[0] === 'n')) throw noSolution(status);

  // GLPK takes the objective row's RHS in an MPS file for the constant, where HiGHS takes its negative. GLPK
  // reads neither OBJSENSE nor a constant in an LP file, so even a model in those formats may have been converted for it.
  const constantFactors = format === 'mps' ? [-1, 0, 1] : [1, 0, -1];
  const objective = { ...reader.objective(reader.text(reader.count - 1)), constantFactors, omittedConstant };

  const [rows, columns] = [reader.listing(model.constraints), reader.listing(model.variables)];
  const keepsDuals = kind.hasDuals && letters[1] !== 'u';
  readList(reader, rows, 'i', rowCount, kind, keepsDuals);
  readList(reader, columns, 'j', columnCount, kind, keepsDuals);
  nextRecord(reader, 'its last line, "e o f"');
  if (!reader.is(0, 'e')) throw reader.unexpected('the last line, "e o f"');

  const turnsSense = senseIsDefault && maximum !== undefined;
  if (turnsSense) {
    const message = 'The model states no sense, and GLPK maximized it, so this answer is judged as a maximization.';
    context.warn('sense_from_solution', message, reader.place(maximum));
  }
  return {
    columns,
    rows: keepsDuals || rowCount > 0 ? rows : undefined,
    status,
    objective,
    sense: turnsSense ? 'max' : undefined,
    columnOrders: originalOrder && [undefined, originalOrder],
    objectiveRows: objectiveRows(rows, objective.value, omittedConstant ?? model.objective.constant),
  };
}

export const GLPK = tableFormat({
  name: 'glpk',
  convention: 'glpk',
  recognizes: (head) =>
    /^[ \t]*s[ \t]+(?:bas|ipt|mip)[ \t]+\d+[ \t]+\d/im.test(opening(head)) || REPORT.test(opening(head)),
  parse,
});

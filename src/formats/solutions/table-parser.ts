// Finds the names and the values in a table, under any titles and among any other columns.
import type { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import { type Names, NO_SUCH_NAME } from '../../model/names.js';
import type { CellReader } from './cells.js';
import type { ReportedObjective } from './objective.js';
import type { SolutionTable } from './solution-table.js';
import { noSolution, type Status, statusAt } from './status.js';

const OBJECTIVE_COMMENT = /^#\s*objective(?:\s+value)?[\s:=,;]+([-+.\d]\S*?|[-+]?(?:inf|nan)\w*)[\s,;]*$/i;
/** After this label, a word that is not a number is an error rather than a remark. */
const OBJECTIVE_VALUE_COMMENT = /^#\s*objective\s+value\s*[:=]\s*(\S+?)[\s,;]*$/i;
export const STATUS_COMMENT = /^#\s*status\s*[:=]\s*([^,;]*)/i;
const OBJECTIVE_LABEL = /^obj(?:ective)?(?:[\s_]*val(?:ue)?)?\s*[:=]?$/i;
const WIDEST_TABLE = 1000;

/** Which cells hold the name and the value, and how many cells a line may have. */
interface Layout {
  readonly name: number;
  readonly value: number;
  readonly width: number;
}

/** Between blanks a name may have several words, and the value is the last. */
const WORDS = undefined;

function cellsOf(reader: CellReader): number[] {
  if (reader.count > WIDEST_TABLE) throw reader.unexpected('a name and a value');
  return Array.from({ length: reader.count }, (_, cell) => cell);
}

function isVariable(reader: CellReader, variables: Names, first: number, last = first): boolean {
  return variables.indexOfBytes(reader.bytes, reader.start[first], reader.end[last]) !== NO_SUCH_NAME;
}

/** From the first line of values, and the cells of the line above it. */
function findLayout(
  reader: CellReader,
  variables: Names,
  header: readonly string[],
  valueHeading: RegExp,
): Layout | typeof WORDS {
  const cells = cellsOf(reader);
  const isWord = (cell: number): boolean => reader.end[cell] > reader.start[cell] && !reader.isNumber(cell);
  const known = cells.filter((cell) => isVariable(reader, variables, cell));
  if (
    reader.delimiter === ' ' &&
    (reader.count === 2 || known.length === 0 || isVariable(reader, variables, 0, reader.count - 2))
  )
    return WORDS;
  const name = known.find(isWord) ?? known[0] ?? cells.find(isWord) ?? 0;
  const numbers = cells.filter((cell) => cell !== name && reader.isNumber(cell));
  const after = numbers.filter((cell) => cell > name);
  const headed = numbers.find((cell) => valueHeading.test(header[cell] ?? ''));
  const value = headed ?? after[0] ?? numbers.at(-1) ?? name + 1;
  if (headed === undefined && after.length > 1) {
    const cause = `the line has several numbers after ${quote(reader.text(name))}`;
    throw reader.problem(
      `${cause}. Give one column the heading "value", or remove the others, and write numbers with a decimal point`,
    );
  }
  return { name, value, width: Math.max(reader.count, header.length) };
}

/** `variables` are the names that it may list, and `valueHeading` tells the column of values from other numbers. */
export class TableParser {
  private status: Status | undefined;
  private objective: ReportedObjective | undefined;

  constructor(
    private readonly reader: CellReader,
    private readonly variables: Names,
    private readonly valueHeading: RegExp,
  ) {}

  parse(): SolutionTable {
    const { reader, variables } = this;
    const columns = reader.listing(variables);
    let header: string[] = [];
    let more = this.nextRow();
    // A title or a header has no cell that is just a number. Neither does a line with a malformed value, so a line that
    // names a variable counts as a header only if that variable is listed again.
    const suspects = new Map<number, Problem>();
    for (; more && !this.holdsValue(); more = this.nextRow()) {
      header = cellsOf(reader).map((cell) => reader.text(cell));
      const variable = header.map((cell) => variables.indexOf(cell)).find((index) => index >= 0);
      if (variable !== undefined && suspects.size < WIDEST_TABLE)
        suspects.set(variable, reader.unexpected('a name and a number'));
    }
    const refuseUnlisted = (): void => {
      for (const [variable, problem] of suspects)
        if (!columns.known.subarray(0, columns.length).includes(variable)) throw problem;
    };
    if (!more) refuseUnlisted();
    if (!more)
      throw this.status
        ? noSolution(this.status)
        : reader.problem('no line of the file has a name and a value, so it is cut short or is not a table');

    const usual = findLayout(reader, variables, header, this.valueHeading);
    for (; more; more = this.nextRow()) {
      // CBC writes a name with a comma in it as it is.
      const layout =
        usual?.width === 2 && reader.count > 2 && isVariable(reader, variables, 0, reader.count - 2) ? WORDS : usual;
      if (reader.count < 2 || (layout && reader.count > layout.width))
        throw reader.unexpected(
          reader.count < 2 ? 'a name and a value' : `${layout?.width} cells, and numbers with a decimal point`,
        );
      const valueAt = layout?.value ?? reader.count - 1;
      columns.add(reader.line, reader.value(valueAt));
      if (layout && layout.name >= reader.count) throw reader.unexpected('a name and a value');
      reader.nameEntry(columns, layout?.name ?? 0, layout?.name ?? valueAt - 1);
      if (columns.known[columns.length - 1] < 0 && this.takeObjective(columns.name(columns.length - 1), valueAt))
        columns.length--;
    }
    refuseUnlisted();
    reader.refuseDoubtfulMarks();
    return { columns, status: this.status, objective: this.objective };
  }

  private holdsValue(): boolean {
    const { reader, variables } = this;
    const cells = cellsOf(reader);
    const numbers = cells.filter((cell) => reader.isNumber(cell));
    if (cells.length < 2 || numbers.length === 0) return false;
    const namesVariable = cells.some((cell) => isVariable(reader, variables, cell));
    // pandas heads a series with the number 0, and no name.
    if (!namesVariable && reader.start[0] === reader.end[0] && cells.length === 2) return false;
    if (namesVariable || reader.delimiter !== ' ')
      return namesVariable || !this.takeObjective(reader.text(0), numbers[0]);
    const last = cells.length - 1;
    const name = reader.textAt(reader.start[0], reader.end[last - 1]);
    return numbers.at(-1) === last && (variables.indexOf(name) !== NO_SUCH_NAME || !this.takeObjective(name, last));
  }

  /** Takes the line for the objective's, if its name says so. */
  private takeObjective(name: string, valueAt: number): boolean {
    const { reader } = this;
    if (this.objective || !OBJECTIVE_LABEL.test(name)) return false;
    this.objective = { value: reader.value(valueAt), word: reader.text(valueAt), line: reader.line };
    return true;
  }

  /** Moves to the next line that has a filled cell and is no comment. */
  private nextRow(): boolean {
    const { reader } = this;
    while (reader.next()) {
      if (reader.isComment(this.variables)) this.readComment(reader.rest());
      else reader.split();
      if (reader.count > 0) return true;
    }
    return false;
  }

  private readComment(comment: string): void {
    const { reader, variables } = this;
    const word = (OBJECTIVE_COMMENT.exec(comment) ?? OBJECTIVE_VALUE_COMMENT.exec(comment))?.[1];
    const text = STATUS_COMMENT.exec(comment)?.[1].trim();
    if (word) this.objective = reader.objective(word);
    if (text) this.status = statusAt(reader.line, text);
    // A variable's name may start as a comment does.
    if (variables.indexOf(comment.split(reader.delimiter, 1)[0].trim()) === NO_SUCH_NAME) reader.count = 0;
    else reader.split();
  }
}

import type { Context } from '../../base/context.js';
import type { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import type { Names } from '../../model/names.js';
import { LineScanner, type LineSyntax } from '../../text/line-scanner.js';
import type { TextSource } from '../../text/text-source.js';
import { SOLUTION_FILE } from '../../text/text-window.js';
import { Listing, parseFraction } from './listing.js';
import { readObjective, type ReportedObjective } from './objective.js';

/** How much of a text's start a pattern is tried on. */
const OPENING_LENGTH = 4096;
const [HASH, POINT, SLASH] = Buffer.from('#./');
/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;

export function opening(head: string): string {
  return head.trimStart().slice(0, OPENING_LENGTH);
}

/** The nonblank lines of a solution file. Its few headings are read as strings, and its many entries as bytes. */
export class SolutionReader extends LineScanner {
  constructor(text: TextSource, context: Context, syntax?: LineSyntax) {
    super(text, context, SOLUTION_FILE, syntax);
  }

  /** Headings are short, and patterns would be slow on a line that is not. */
  override rest(field = 0): string {
    return field < this.count
      ? this.textAt(this.start[field], Math.min(this.lineEnd, this.start[field] + OPENING_LENGTH)).trimEnd()
      : '';
  }

  override numberOrNothingAt(start: number, end: number): number | undefined {
    return super.numberOrNothingAt(start, end) ?? parseFraction(this.textAt(start, end));
  }

  /** An empty listing of the model's variables or constraints, which starts at this line. */
  listing(names: Names): Listing {
    return new Listing(names, Math.max(this.line, 1), this.context);
  }

  /** Moves to the next line, which must be there. `what` follows "before". */
  require(what: string): void {
    if (!this.next()) throw this.problem(`the file is cut short: it ends before ${what}`);
  }

  /** The groups of the next line, which must match. */
  expect(pattern: RegExp, what: string): RegExpExecArray {
    this.require(what);
    const match = pattern.exec(this.rest());
    if (!match) throw this.unexpected(what);
    return match;
  }

  /** Whether the text ends in this line, with no line break. */
  get isCut(): boolean {
    return this.endsMidLine && this.position === this.length;
  }

  unexpected(what: string): Problem {
    return this.problem(`${this.isCut ? 'the file is cut short: ' : ''}expected ${what}, got ${quote(this.rest())}`);
  }

  /** Whether a field starts with this ASCII text, which is given in lower case, in any case. */
  startsWith(field: number, text: string): boolean {
    const end = this.end[field];
    this.end[field] = Math.min(end, this.start[field] + text.length);
    const starts = this.is(field, text);
    this.end[field] = end;
    return starts;
  }

  /** Whether the line starts with a `#` that does not start one of these names. */
  isComment(names: Names): boolean {
    if (this.firstByte(0) !== HASH || names.indexOfBytes(this.bytes, this.start[0], this.end[0]) >= 0) return false;
    this.discount();
    return true;
  }

  /** Names the listing's last entry by the fields from `first` to `last`, since a name may hold spaces. */
  nameEntry(listing: Listing, first: number, last = first): void {
    const start = this.start[first];
    listing.setName(this.bytes, start, last < first ? start : this.end[last]);
  }

  /** Adds the fields from `first` to `last`, which are a name and a value, to a listing. */
  addNamedValue(listing: Listing, first = 0, last = this.count - 1): void {
    if (last <= first) throw this.unexpected('a name and a value');
    listing.add(this.line, this.number(last));
    if (this.mayOutgrowDouble(last)) listing.exactValues[listing.length - 1] = this.text(last);
    this.nameEntry(listing, first, last - 1);
  }

  /** Whether a number is a fraction or a long whole number, as exact solvers write them. */
  private mayOutgrowDouble(field: number): boolean {
    const { bytes } = this;
    const [start, end] = [this.start[field], this.end[field]];
    for (let at = start; at < end; at++) if (bytes[at] === POINT || bytes[at] === SLASH) return bytes[at] === SLASH;
    return end - start > EXACT_DIGITS && /^[-+]?\d{1,100000}$/.test(this.text(field));
  }

  /** A count or an index. */
  wholeNumber(field: number): number {
    const value = this.digits(field);
    if (value < 0) throw this.problem(`expected a whole number, got ${quote(this.text(field))}`);
    return value;
  }

  /** The objective value that this line spells as `word`. */
  objective(word: string): ReportedObjective {
    return readObjective(word, this.line);
  }
}

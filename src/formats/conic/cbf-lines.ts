import type { Context } from '../../base/context.js';
import { count, quote } from '../../base/wording.js';
import { LineScanner } from '../../text/line-scanner.js';
import type { TextSource } from '../../text/text-source.js';
import { MODEL_FILE } from '../../text/text-window.js';

export const STRUCTURE_KEYWORDS = ['POWCONES', 'POW*CONES', 'PSDVAR', 'VAR', 'PSDCON', 'CON'] as const;
export const DATA_KEYWORDS = [
  'OBJFCOORD',
  'OBJACOORD',
  'OBJBCOORD',
  'FCOORD',
  'ACOORD',
  'BCOORD',
  'HCOORD',
  'DCOORD',
] as const;
const KEYWORDS = ['VER', 'OBJSENSE', 'INT', 'CHANGE', ...STRUCTURE_KEYWORDS, ...DATA_KEYWORDS] as const;
export type Keyword = (typeof KEYWORDS)[number];

/** The `#` in `1.#INF`, which Windows programs write, does not start a comment. */
const COMMENT = /(?<!\d\.)#|#(?!\w)/;
const [HASH, NINE] = Buffer.from('#9');

function keywordOf(word: string): Keyword | undefined {
  const upper = word.toUpperCase();
  return KEYWORDS.find((keyword) => keyword === upper);
}

/** The lines of a CBF file as fields, without comments. Errors name the section that is being read. */
export class CbfLines extends LineScanner {
  section?: Keyword;
  /** Where the window's next `#` is. It is looked for again once a line starts after it. */
  private nextHash = -1;

  constructor(source: TextSource, context: Context) {
    super(source, context, MODEL_FILE, { comments: '#' });
    this.beforeMove = () => (this.nextHash = -1);
  }

  override next(): boolean {
    if (!super.next()) return false;
    if (this.nextHash < this.lineStart) {
      const found = this.bytes.subarray(0, this.length).indexOf(HASH, this.lineStart);
      this.nextHash = found < 0 ? this.length : found;
    }
    if (this.nextHash < this.lineEnd) this.dropComment();
    return true;
  }

  /** The line's fields with a blank between them. */
  words(): string {
    return this.textAt(this.start[0], this.end[this.count - 1]).replace(/\s+/g, ' ');
  }

  /** Starts the next section, or gives undefined at the end of the file. */
  nextKeyword(): Keyword | undefined {
    if (!this.next()) return undefined;
    const word = this.text(0);
    const keyword = keywordOf(word);
    if (!keyword && this.section && (this.count > 1 || !/^\p{L}/u.test(word))) {
      throw this.problem(`${this.section} has more lines than it declares: ${quote(this.words())} is not a keyword`);
    }
    if (!keyword) throw this.problem(`${quote(word)} is not a keyword of CBF up to version 3`);
    if (this.count > 1) throw this.problem(`${keyword} must be alone on its line`);
    return (this.section = keyword);
  }

  /** Moves to the next line of the section, which must have one word for each of the `fields` named. */
  record(fields: readonly string[]): void {
    if (!this.next()) throw this.problem(`the file is cut short: it ends inside ${this.section}`);
    const keyword = this.count === 1 && this.firstByte(0) > NINE && keywordOf(this.text(0));
    if (keyword) throw this.problem(`${this.section} has fewer lines than it declares: ${keyword} starts here`);
    if (this.count === fields.length) return;
    const expected = `${count(fields.length, 'field')} (${fields.join(', ')})`;
    const cut = this.endsMidLine && this.position === this.length ? '; the file may be cut short' : '';
    throw this.problem(`this line of ${this.section} needs ${expected}, got ${quote(this.words())}${cut}`);
  }

  /** A field of the current line as a count or size. */
  whole(field: number, what: string): number {
    const plain = this.digits(field);
    const value = plain >= 0 ? plain : this.number(field);
    if (Number.isInteger(value) && value >= 0) return value;
    throw this.problem(`the ${what} in ${this.section} must be a whole number, got ${quote(this.text(field))}`);
  }

  /** A line that holds counts or sizes. */
  nextWholes(...fields: string[]): number[] {
    this.record(fields);
    return fields.map((what, field) => this.whole(field, what));
  }

  /** A field of the current line as the index of one of `length` things. */
  index(field: number, what: string, length: number): number {
    return this.checkIndex(this.whole(field, what), what, length);
  }

  checkIndex(index: number, what: string, length: number): number {
    if (index < length) return index;
    const range = length === 0 ? 'none is declared' : `they run from 0 to ${length - 1}`;
    throw this.problem(`${this.section} refers to ${what} ${index}, but ${range}`);
  }

  private dropComment(): void {
    for (let field = 0; field < this.count; field++) {
      if (this.end[field] <= this.nextHash) continue;
      const text = this.text(field);
      const comment = text.search(COMMENT);
      if (comment < 0) continue;
      this.discount();
      this.end[field] = this.start[field] + Buffer.byteLength(text.slice(0, comment));
      this.wordCount += this.count = comment === 0 ? field : field + 1;
    }
  }
}

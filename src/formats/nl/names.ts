// The names of an .nl file's rows and variables: from the .row and .col files, or else from its comments.
import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { count, quote } from '../../base/wording.js';
import { Names } from '../../model/names.js';
import { LineScanner } from '../../text/line-scanner.js';
import { NameTable } from '../../text/name-table.js';
import type { TextSource } from '../../text/text-source.js';
import type { Scanner } from './scanners.js';

const FILES = {
  rows: { ending: '.row', noun: 'constraint', prefix: 'c' },
  columns: { ending: '.col', noun: 'variable', prefix: 'v' },
};

export class NameList {
  private readonly table = new NameTable();
  /** Each item's entry in the table plus 1. */
  private readonly entries: Int32Array;
  private readonly kind: keyof typeof FILES;

  constructor(kind: keyof typeof FILES, length: number) {
    this.kind = kind;
    this.entries = ints(length);
  }

  /** Reads a file with one name per line. Up to `extra` more may follow, such as those of objectives. */
  readFile(text: TextSource, extra: number, context: Context): void {
    const { table, entries, kind } = this;
    const { ending, noun } = FILES[kind];
    const lines = new LineScanner(text, context, { code: 'invalid_model', pointer: `/model/${kind}` });
    const misfit = (amount: string): Error =>
      lines.problem(
        `the ${ending} file has ${amount} names, but the model has ${count(entries.length, noun)}. It may belong to another model`,
      );
    let index = 0;
    for (; lines.next(); index++) {
      if (index === entries.length + extra) throw misfit(`more than ${index}`);
      if (index < entries.length)
        entries[index] = table.list(lines.bytes, lines.start[0], lines.end[lines.count - 1]) + 1;
    }
    if (index < entries.length) throw misfit(String(index));
    const repeat = table.indexListed();
    if (repeat >= 0)
      throw lines.problem(`the ${ending} file repeats the name ${quote(table.name(repeat))}`, undefined, repeat + 1);
  }

  /** Takes the comment of the current record as an item's name, unless it has one. */
  noteComment(index: number, scanner: Scanner): void {
    if (this.entries[index] === 0) this.entries[index] = scanner.comment(this.table) + 1;
  }

  /** As far as it is known. The file's own spelling, such as `v3`, stands in. */
  at = (index: number): string =>
    this.entries[index] ? this.table.name(this.entries[index] - 1) : FILES[this.kind].prefix + index;

  /** Comments count as names only if every item has one, and no two are the same. Items up to `length` have none. */
  names(length = this.entries.length): Names {
    const { table, entries, kind } = this;
    if (table.size === entries.length && table.indexListed() < 0)
      return Names.inTable(
        table,
        entries.map((entry) => entry - 1),
        length,
      );
    const at = (index: number): string | undefined => (index < entries.length ? FILES[kind].prefix + index : undefined);
    return new Names(length, at);
  }
}

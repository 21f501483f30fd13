import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { count, listSome, quote } from '../../base/wording.js';
import { Names, UNNAMED } from '../../model/names.js';
import type { ByteWriter } from '../../text/byte-writer.js';
import { NameTable } from '../../text/name-table.js';

/** Solvers take names of up to 255 bytes. This leaves space for the suffix that makes a replacement unique. */
const LONGEST_STEM = 240;
const LONGEST_NAME = 255;

/** Which names a format can hold. */
export interface NameRules {
  allows(name: string): boolean;
  /** Returns a similar ASCII name that the format allows, with or without a suffix such as `_2`. */
  sanitize(name: string): string;
}

/** The names of one kind of thing in a file: each allowed, and no two the same. Each is known by a number, its id. */
export class FileNames {
  /** The id of the name assigned to each requested name, or `UNNAMED`. */
  readonly ids: Int32Array;
  readonly names: Names;
  /** The requested names that had to be replaced. */
  readonly replaced: number[] = [];
  readonly wishes: Names;
  private readonly taken = new NameTable();
  private readonly nextSuffix = new Map<string, number>();

  /** With a `prefix`, things that have no name get it and their index. */
  constructor(wishes: Names, rules: NameRules, prefix?: string) {
    const ids = (this.ids = ints(wishes.length));
    this.wishes = wishes;
    this.names = Names.inTable(this.taken, ids);
    // Names that can stay are claimed first, so that no replacement takes one.
    for (let index = 0; index < ids.length; index++) {
      const wish = wishes.at(index);
      const fits = wish !== undefined && Buffer.byteLength(wish) <= LONGEST_NAME && rules.allows(wish);
      ids[index] = fits ? this.claim(wish) : UNNAMED;
    }
    for (let index = 0; index < ids.length; index++) {
      if (ids[index] !== UNNAMED) continue;
      const wish = wishes.at(index);
      if (wish !== undefined) {
        ids[index] = this.fresh(rules.sanitize(wish.slice(0, LONGEST_STEM)).slice(0, LONGEST_STEM + 1));
        this.replaced.push(index);
      } else if (prefix) ids[index] = this.fresh(prefix + index);
    }
  }

  /** Takes `stem`, or else the first of `stem_2`, `stem_3`, … that is free, and returns its id. */
  fresh(stem: string): number {
    let id = this.claim(stem);
    if (id !== UNNAMED) return id;
    let suffix = this.nextSuffix.get(stem) ?? 2;
    while (id === UNNAMED) id = this.claim(`${stem}_${suffix++}`);
    this.nextSuffix.set(stem, suffix);
    return id;
  }

  byteLength(id: number): number {
    return id === UNNAMED ? 0 : this.taken.starts[id + 1] - this.taken.starts[id];
  }

  write(out: ByteWriter, id: number): void {
    const { spelling, starts } = this.taken;
    out.range(spelling, starts[id], starts[id + 1]);
  }

  private claim(name: string): number {
    const { size } = this.taken;
    return this.taken.internText(name) === size ? size : UNNAMED;
  }
}

/** One warning for all the names that a file does not keep. */
export function warnOfReplacedNames(title: string, variables: FileNames, rows: FileNames, context: Context): void {
  const replaced = variables.replaced.concat(rows.replaced.map((row) => ~row));
  if (replaced.length === 0) return;
  const changes = listSome(replaced, (item) => {
    const [list, index] = item >= 0 ? [variables, item] : [rows, ~item];
    return `${quote(list.wishes.at(index) ?? '')} by ${quote(list.names.at(index) ?? '')}`;
  });
  context.warn(
    'names_replaced',
    `Replaced ${count(replaced.length, 'name')} that ${title} does not allow or that appeared twice: ${changes}.`,
  );
}

/** A model's name as one line of a file. Solvers limit it to the same length as any other name. */
export function titleLine(name = ''): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_STEM));
  return name
    .slice(0, read)
    .replace(/[\p{C}\s]+/gu, ' ')
    .trim();
}

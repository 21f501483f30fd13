import { ints } from '../../base/arrays.js';
import { quote } from '../../base/wording.js';
import { Names } from '../../model/names.js';
import type { NameTable } from '../../text/name-table.js';
import type { Cursor } from './cursor.js';
import { fitsUtf8 } from './packed-terms.js';
import { PackedVariables } from './packed-variables.js';
import { Starts } from './starts.js';

export interface Variables {
  readonly names: Names;
  readonly starts: Starts;
  /** For each entry of a packed document's table of names: 1 + its variable, or 0 if there is none. */
  readonly ofEntry: Int32Array;
  /** The index of a variable, or −1. */
  find(name: string): number;
}

/** The fast path, which creates no string per name. It returns nothing unless every variable is clearly valid. */
function adopt(
  { names: table, entries, length, plain, starts: given }: PackedVariables,
  starts: Starts,
): Variables | undefined {
  if (plain.length > 0) return undefined;
  const ofEntry = ints(table.size);
  for (let variable = 0; variable < length; variable++) {
    if (ofEntry[entries[variable]] !== 0) return undefined;
    ofEntry[entries[variable]] = variable + 1;
  }
  for (let variable = 0; variable < length; variable++) {
    if (!Number.isNaN(given[variable])) starts.addScalar(given[variable], variable);
  }
  const find = (name: string): number => (fitsUtf8(name) ? (ofEntry[table.findText(name)] ?? 0) : 0) - 1;
  return { names: Names.inTable(table, entries.subarray(0, length)), starts, ofEntry, find };
}

export function readVariables(list: unknown[] | PackedVariables, cursor: Cursor, table?: NameTable): Variables {
  const starts = new Starts(cursor, 'primal_start');
  const adopted = list instanceof PackedVariables && adopt(list, starts);
  if (adopted) return adopted;

  const names: string[] = [];
  const indexOfName = new Map<string, number>();
  for (let index = 0; index < list.length; index++) {
    cursor.enter('variables', index);
    const { name, primal_start: start } = cursor.object(list.at(index));
    if (typeof name !== 'string' || name === '') throw cursor.unexpected(name, 'a string that is not empty', ['name']);
    if (indexOfName.set(name, index).size === index) {
      throw cursor.problem(`repeats the name ${quote(name)} of variable ${names.indexOf(name)}`, ['name']);
    }
    names.push(name);
    cursor.enter('variables', index, name);
    starts.addScalar(start, index);
  }
  cursor.leave();
  const find = (name: string): number => indexOfName.get(name) ?? -1;
  const ofEntry = ints(table?.size ?? 0);
  for (let entry = 0; table && entry < table.size; entry++) ofEntry[entry] = find(table.name(entry)) + 1;
  return { names: Names.of(names), starts, ofEntry, find };
}

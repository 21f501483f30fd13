import { quote } from '../../../base/wording.js';
import type { OrderedSet } from '../pending-model.js';
import type { MpsFile, Section } from './file.js';

/** A set's type goes in columns 2 and 3, and its members further in. */
const MEMBER_INDENT = 3;

/**
 * SOS, or Xpress's SETS: `S1 [SOS] [name] [priority]` declares a set, and `[name] column weight` or `column:weight`
 * adds a member. A record that names its set may come after other sets, and may hold a second member.
 */
export function orderedSetSection(file: MpsFile): Section {
  const { records, source, pending } = file;
  const byName = new Map<string | undefined, OrderedSet>();
  let latest: OrderedSet | undefined;

  function readHeader(type: string): void {
    if (type !== 'S1' && type !== 'S2') throw source.unsupported(`a special ordered set of type ${type}`);
    if (records.count > 4) throw file.misshapen('S1 or S2 and a name');
    const nameField = records.count > 2 && records.keyword(1) === 'SOS' ? 2 : 1;
    latest = pending.addOrderedSet(records.text(nameField) || undefined, type === 'S1' ? 'SOS1' : 'SOS2');
    byName.set(latest.name, latest);
  }

  function readMembers(current: OrderedSet): void {
    const last = records.count - 1;
    const colon = records.bytes.subarray(records.start[last], records.end[last]).lastIndexOf(':');
    if (colon > 0 ? last > 1 : last === 0 || last === 3 || last > 4) throw file.misshapen('a column and a weight');
    const namesSet = last > (colon > 0 ? 0 : 1);
    const owner = namesSet ? byName.get(records.text(0)) : current;
    if (!owner) throw source.invalid(`${quote(records.text(0))} is not the name of a set that has been declared`);
    const lastWeight = records.numberAt(records.start[last] + colon + 1, records.end[last]);
    if (last === 4) {
      const weight = file.number(2);
      pending.addMember(owner, file.column(1), weight);
    }
    if (colon > 0) records.end[last] = records.start[last] + colon;
    pending.addMember(owner, file.column(colon > 0 ? last : last - 1), lastWeight);
  }

  return {
    read() {
      records.dropComment(2, pending.variables.names);
      const word = records.keyword(0);
      // A column or a set may be named like a type: `s1`.
      const namesSet = byName.has(records.text(0));
      const namesMember =
        records.indent >= MEMBER_INDENT
          ? namesSet || file.isColumn(0)
          : namesSet && (records.count === 3 || records.count === 5) && file.isColumn(1);
      if (/^S\d$/.test(word) && !(latest && namesMember)) readHeader(word);
      else if (latest) readMembers(latest);
      else throw file.misshapen('S1 or S2 and a name');
    },
  };
}

/** The INDICATORS section: `IF row column value`. */
export function indicatorSection(file: MpsFile): Section {
  const { records, source, pending } = file;
  return {
    read() {
      records.dropComment(4);
      const word = records.keyword(0);
      if (word === 'IFF' || word === 'FI') throw source.unsupported(`an indicator of type ${word}`);
      if (word !== 'IF' || records.count !== 4) throw file.misshapen('IF, a row, a column, and 0 or 1');
      const row = file.row(1);
      const target = file.targetOf(row);
      const value = file.number(3);
      if (value !== 0 && value !== 1) throw source.invalid(`an indicator's value must be 0 or 1, not ${value}`);
      if (target < 0) throw source.invalid(`the N row ${file.quotedRow(row)} cannot have an indicator`);
      if (pending.conditions.has(target)) throw source.invalid(`the row ${file.quotedRow(row)} has a second indicator`);
      pending.conditions.set(target, { variable: file.column(2), value });
    },
  };
}

import type { TermList } from '../../model/term-list.js';

/** Resolves the rows and variables of packed terms in place, in a list that the builder has taken over. */
export class TermBinder {
  /** The terms before this are bound. Those that are passed over, such as a stray field's, leave no gap. */
  private boundCount = 0;
  private readonly packedCount: number;
  private readonly list: TermList;
  private readonly ofEntry: Int32Array;

  /** `ofEntry` is as in `Variables`. */
  constructor(list: TermList, packed: TermList | undefined, ofEntry: Int32Array) {
    if (packed) list.takeOver(packed);
    this.list = list;
    this.packedCount = list.length;
    this.ofEntry = ofEntry;
  }

  /** Binds a range, later than all before, up to the first term that is wrong. Returns where it stopped. */
  bind(start: number, end: number, firstRow: number, dimension: number): number {
    const { ofEntry } = this;
    const { row, first, second, value } = this.list;
    const quadratic = second.length > 0;
    let to = this.boundCount;
    // A wrong term ends the reading, so all may be counted now. Code after a long loop would make V8 discard its
    // optimized version.
    this.boundCount += end - start;
    let term = start;
    for (; term < end; term++, to++) {
      const i = ofEntry[first[term]] - 1;
      const j = quadratic ? ofEntry[second[term]] - 1 : i;
      if (i < 0 || j < 0 || row[term] >= dimension) break;
      row[to] = firstRow + row[term];
      first[to] = Math.min(i, j);
      if (quadratic) second[to] = Math.max(i, j);
      value[to] = value[term];
    }
    return term;
  }

  /** Drops the packed terms that were never bound. Plain ones, which the builder put after them, stay. */
  finish(): void {
    const { list, boundCount, packedCount } = this;
    if (boundCount === packedCount) return;
    for (const column of [list.row, list.first, list.second, list.value]) {
      column.copyWithin(boundCount, packedCount, list.length);
    }
    list.length -= packedCount - boundCount;
  }
}

import { copyInts, flags, ints } from '../base/arrays.js';
import { Problem } from '../base/problem.js';
import { textOf } from './utf8.js';

// kernels/text/names.ts looks names up in a copy of a table, and must keep to its layout and its hash.

// Secret, so that nobody can prepare a file of names that collide. No output depends on them.
export const SEED = (Math.random() * 2 ** 32) | 0;
export const MULTIPLIER = (Math.random() * 2 ** 32) | 0x01000101;

/** Looking up is bound by cache misses, so a name of up to this many bytes lies in its slot. */
const INLINE_BYTES = 8;
/** A slot is a name's two words (for a long one, its hash and where its spelling starts), its length, and 1 + its id. */
export const SLOT = 4;
const FIRST_SLOTS = 64;
const BATCH = 256;
/** Positions in the spelling are 32-bit integers. */
const MOST_SPELLING = 2 ** 31 - 1;
const MOST_LOAD = 0.7;
const LOW_BYTES = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1);

/** The bytes from `start` up to `end`, at most four of them, as one integer with the first byte lowest. */
function wordOf(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let at = Math.min(end, start + 4) - 1; at >= start; at--) word = (word << 8) | bytes[at];
  return word;
}

/** `wordOf` with no loop, where the view goes on for four bytes. */
function quickWordOf(view: DataView, start: number, end: number): number {
  return view.getInt32(start, true) & LOW_BYTES[Math.max(0, Math.min(4, end - start))];
}

function mix(hash: number, word: number): number {
  const once = Math.imul(hash ^ word, MULTIPLIER);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

function hashOfLong(bytes: Uint8Array, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at += 4) hash = mix(hash, wordOf(bytes, at, end));
  return hash;
}

function firstWord(bytes: Uint8Array, start: number, end: number): number {
  return end - start > INLINE_BYTES ? hashOfLong(bytes, start, end) : wordOf(bytes, start, end);
}

function secondWord(bytes: Uint8Array, start: number, end: number): number {
  return end - start > INLINE_BYTES ? 0 : wordOf(bytes, start + 4, end);
}

/** The hash that places a slot. */
function hashOfSlot(first: number, second: number, length: number): number {
  return mix(mix(SEED ^ Math.imul(length, MULTIPLIER), first), length > INLINE_BYTES ? 0 : second);
}

// A batch's words and slots, between the loops of one call.
const batchFirst = ints(BATCH);
const batchSecond = ints(BATCH);
const batchSlot = ints(BATCH);

let encoded = Buffer.allocUnsafeSlow(256);

/** Puts a name at the start of `encoded`, and gives its length. */
function encode(name: string): number {
  if (3 * name.length > encoded.length) encoded = Buffer.allocUnsafeSlow(3 * name.length);
  return encoded.write(name);
}

/** Names that are looked up together: where each lies in a text, and afterwards its id. */
export class NameBatch {
  static readonly CAPACITY = BATCH;
  count = 0;
  readonly start = ints(NameBatch.CAPACITY);
  readonly end = ints(NameBatch.CAPACITY);
  readonly id = ints(NameBatch.CAPACITY);

  /** Says whether the batch is now full. */
  add(start: number, end: number): boolean {
    this.start[this.count] = start;
    this.end[this.count] = end;
    return ++this.count === NameBatch.CAPACITY;
  }
}

/** Numbers distinct names from 0, by their UTF-8 bytes, so that looking one up makes no string. */
export class NameTable {
  size = 0;
  /** Open addressing, at most `MOST_LOAD` full. */
  slots = ints(SLOT * FIRST_SLOTS);
  /** Name i is `spelling` from `starts[i]` up to `starts[i + 1]`. Adding a name may replace both. */
  starts = ints(FIRST_SLOTS / 2 + 1);
  spelling = flags(4 * FIRST_SLOTS);
  private lastFound = -1;
  /** How many of the names have a slot. */
  private indexed = 0;

  /** Whether any two names are the same, where name i is `spelling` from `starts[i]` up to `starts[i + 1]`. */
  static hasRepeat(spelling: Uint8Array, starts: Int32Array): boolean {
    const table = new NameTable();
    [table.spelling, table.starts, table.size] = [spelling, starts, starts.length - 1];
    return table.indexListed() >= 0;
  }

  /** The id of a name. A new name gets the next one, which is the old `size`. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    return this.lookUp(bytes, start, end, true);
  }

  /** The id of a name, or −1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.lookUp(bytes, start, end, false);
  }

  /** `find`, which is quickest for names that are asked for in the order of their ids. */
  findNext(bytes: Uint8Array, start: number, end: number): number {
    const id = this.holds(this.lastFound + 1, bytes, start, end) ? this.lastFound + 1 : this.find(bytes, start, end);
    if (id >= 0) this.lastFound = id;
    return id;
  }

  internText(name: string): number {
    const length = encode(name);
    return this.intern(encoded, 0, length);
  }

  findText(name: string): number {
    const length = encode(name);
    return this.findNext(encoded, 0, length);
  }

  startsWith(id: number, prefix: Uint8Array): boolean {
    const from = this.starts[id];
    return this.starts[id + 1] - from >= prefix.length && this.spells(from, prefix, 0, prefix.length);
  }

  /** `intern` or `find` for a batch. */
  lookUpAll(bytes: Uint8Array, { count, start, end, id }: NameBatch, add: boolean): void {
    if (add) this.makeRoom(this.size + count);
    this.prefetch(bytes, start, end, count, id);
    for (let k = 0; k < count; k++) {
      const slot = this.slotOf(batchSlot[k], batchFirst[k], batchSecond[k], bytes, start[k], end[k]);
      id[k] = this.slots[slot + 3] - 1;
      if (id[k] < 0 && add) id[k] = this.fill(slot, batchFirst[k], batchSecond[k], this.list(bytes, start[k], end[k]));
    }
  }

  /** Gives a name the next id with no look-up, for a long list of them. Call `indexListed` before any other look-up. */
  list(bytes: Uint8Array, start: number, end: number): number {
    const id = this.size++;
    let used = this.starts[id];
    if (used + end - start > this.spelling.length) {
      const larger = flags(Math.min(2 * (used + end - start), MOST_SPELLING));
      if (used + end - start > larger.length) throw new Problem('too_large', 'The names take more than 2 GiB in all.');
      larger.set(this.spelling);
      this.spelling = larger;
    }
    const { spelling } = this;
    for (let at = start; at < end; at++) spelling[used++] = bytes[at];
    if (this.size === this.starts.length) this.starts = copyInts(this.starts, 2 * this.size);
    this.starts[id + 1] = used;
    return id;
  }

  /** Makes the listed names known to look-ups. Returns the first that repeats an earlier name, or −1. */
  indexListed(): number {
    const { spelling, size } = this;
    this.makeRoom(size);
    const touched = ints(BATCH);
    while (this.indexed < size) {
      const count = Math.min(BATCH, size - this.indexed);
      const start = this.starts.subarray(this.indexed);
      this.prefetch(spelling, start, start.subarray(1), count, touched);
      for (let k = 0; k < count; k++) {
        const slot = this.slotOf(batchSlot[k], batchFirst[k], batchSecond[k], spelling, start[k], start[k + 1]);
        if (this.slots[slot + 3] !== 0) return this.indexed;
        this.fill(slot, batchFirst[k], batchSecond[k], this.indexed);
      }
    }
    return -1;
  }

  /** Whether name `id`, if there is one, is these bytes. Unlike a look-up, this reads memory in order. */
  holds(id: number, bytes: Uint8Array, start: number, end: number): boolean {
    const from = this.starts[id];
    return id < this.size && this.starts[id + 1] - from === end - start && this.spells(from, bytes, start, end);
  }

  name(id: number): string {
    return textOf(this.spelling, this.starts[id], this.starts[id + 1]);
  }

  /** Works out a batch's words and slots, and touches the slots in a loop so short that the waits for memory overlap. */
  private prefetch(bytes: Uint8Array, start: Int32Array, end: Int32Array, count: number, touched: Int32Array): void {
    const { slots } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const lastQuick = bytes.length - INLINE_BYTES;
    for (let k = 0; k < count; k++) {
      const from = start[k];
      const to = end[k];
      const quick = to - from <= INLINE_BYTES && from <= lastQuick;
      const first = (batchFirst[k] = quick ? quickWordOf(view, from, to) : firstWord(bytes, from, to));
      const second = (batchSecond[k] = quick ? quickWordOf(view, from + 4, to) : secondWord(bytes, from, to));
      batchSlot[k] = hashOfSlot(first, second, to - from) & (slots.length - SLOT);
    }
    for (let k = 0; k < count; k++) touched[k] = slots[batchSlot[k]];
  }

  private lookUp(bytes: Uint8Array, start: number, end: number, add: boolean): number {
    if (add) this.makeRoom(this.size + 1);
    const first = firstWord(bytes, start, end);
    const second = secondWord(bytes, start, end);
    const home = hashOfSlot(first, second, end - start) & (this.slots.length - SLOT);
    const slot = this.slotOf(home, first, second, bytes, start, end);
    const id = this.slots[slot + 3] - 1;
    return id < 0 && add ? this.fill(slot, first, second, this.list(bytes, start, end)) : id;
  }

  /** From `slot` on, the one that holds the name, or else the first that is empty. */
  private slotOf(slot: number, first: number, second: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const length = end - start;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & (slots.length - SLOT)) {
      if (slots[slot] !== first || slots[slot + 2] !== length) continue;
      if (length > INLINE_BYTES ? this.spells(slots[slot + 1], bytes, start, end) : slots[slot + 1] === second) break;
    }
    return slot;
  }

  private fill(slot: number, first: number, second: number, id: number): number {
    const { slots, starts } = this;
    const length = starts[id + 1] - starts[id];
    slots[slot] = first;
    slots[slot + 1] = length > INLINE_BYTES ? starts[id] : second;
    slots[slot + 2] = length;
    slots[slot + 3] = this.indexed = id + 1;
    return id;
  }

  private spells(from: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { spelling } = this;
    for (let at = start; at < end; at++) if (bytes[at] !== spelling[from + at - start]) return false;
    return true;
  }

  private makeRoom(nameCount: number): void {
    if (SLOT * nameCount > MOST_LOAD * this.slots.length) this.grow(nameCount);
  }

  private grow(nameCount: number): void {
    const old = this.slots;
    const slots = ints(SLOT * 2 ** Math.ceil(Math.log2(nameCount / MOST_LOAD)));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let slot = hashOfSlot(old[from], old[from + 1], old[from + 2]) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let k = 0; k < SLOT; k++) slots[slot + k] = old[from + k];
    }
    this.slots = slots;
  }
}

// Runs the WebAssembly kernels of kernels/text/, which split a whole window at blanks and read its numbers.
import { readFileSync } from 'node:fs';
import { MULTIPLIER, type NameTable, SEED, SLOT } from './name-table.js';
import { POWER_BITS } from './powers-of-ten.js';
import { SPACE } from './text-window.js';

interface Kernels {
  markFields(length: number, marks: number, lines: number): number;
  readNumbers(fieldCount: number, marks: number, values: number, powers: number): void;
  useNames(slots: number, slotCount: number, spelling: number, seed: number, multiplier: number): void;
  readEntries(line: number, lineCount: number, leastIndent: number, capacity: number, ...addresses: number[]): number;
}

const PAGE_BYTES = 65536;
const PADDING = 128;
const ENTRY_WORDS = 8;
const MOST_ENTRIES = 512;
/** A larger table of names is not copied. */
const MOST_NAME_BYTES = 2 ** 30;

// The addresses of the arrays, each of which has room for the densest text.
const TEXT_BYTES = 2 * PAGE_BYTES;
const POWERS = TEXT_BYTES + PADDING;
const ENTRIES = TEXT_BYTES + PAGE_BYTES / 2;
const MARKS = TEXT_BYTES + PAGE_BYTES;
const VALUES = MARKS + 4 * TEXT_BYTES;
const LINES = VALUES + 4 * TEXT_BYTES;
const NAMES = LINES + 8 * TEXT_BYTES;

let compiled: WebAssembly.Module | undefined;

/** The lines of one window. Fields are numbered through all of them. */
export class MarkedLines {
  static readonly MOST_BYTES = TEXT_BYTES;
  lineCount = 0;
  /** The first line that has not been read. */
  next = 0;
  /** Line i's last byte is at `lines[2i]`, and `lines[2i + 1]` fields come before that. */
  lines!: Int32Array;
  /** Field k is the bytes from `marks[2k]` up to `marks[2k + 1]`. */
  marks!: Int32Array;
  /** Each field's value, correctly rounded; or NaN, if the kernel did not parse it. */
  values!: Float64Array;
  private text!: Uint8Array;
  private entryWords!: Int32Array;
  private entryValues!: Float64Array;
  private readonly memory = new WebAssembly.Memory({ initial: NAMES / PAGE_BYTES });
  private readonly kernels: Kernels;
  /** How many names of the table are in the kernels' copy of it. */
  private copiedNames = -1;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(new URL('../../kernels/text.wasm', import.meta.url)));
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as unknown as Kernels;
    this.makeViews();
    new BigUint64Array(this.memory.buffer, POWERS).set(POWER_BITS);
  }

  /** `window` is whole lines, of at most `MOST_BYTES`. */
  mark(window: Uint8Array): void {
    this.text.set(window);
    this.text.fill(SPACE, window.length, window.length + PADDING);
    this.lineCount = this.kernels.markFields(window.length, MARKS, LINES);
    this.next = 0;
    this.kernels.readNumbers(this.firstField(this.lineCount), MARKS, VALUES, POWERS);
  }

  firstField(line: number): number {
    return line === 0 ? 0 : this.lines[2 * line - 1];
  }

  lineStart(line: number): number {
    return line === 0 ? 0 : this.lines[2 * line - 2] + 1;
  }

  /**
   * Reads some of the next lines that have the form `owner name number [name number]`, with names from one table. Returns
   * how many entries, a name and a number each, they have. It leaves `next` to the caller.
   */
  readEntries(names: NameTable, leastIndent: number): number {
    if (this.copiedNames !== names.size && !this.copyNames(names)) return 0;
    const { next, lineCount } = this;
    const count = this.kernels.readEntries(next, lineCount, leastIndent, MOST_ENTRIES, LINES, MARKS, VALUES, ENTRIES);
    let known = 0;
    while (known < count && this.entryName(known) >= 0) known++;
    while (known < count && known > 0 && this.entryLine(known - 1) === this.entryLine(known)) known--;
    return known;
  }

  entryValue(entry: number): number {
    return this.entryValues[(ENTRY_WORDS / 2) * entry];
  }

  entryName(entry: number): number {
    return this.entryWords[ENTRY_WORDS * entry + 2];
  }

  entryLine(entry: number): number {
    return this.entryWords[ENTRY_WORDS * entry + 3];
  }

  /** The field of an entry's owner, or −1 if it has the same as the entry before. */
  entryOwner(entry: number): number {
    return this.entryWords[ENTRY_WORDS * entry + 4];
  }

  private copyNames({ slots, spelling, starts, size }: NameTable): boolean {
    const { memory } = this;
    const spellingAt = NAMES + slots.byteLength;
    const end = spellingAt + starts[size] + PADDING;
    if (end > MOST_NAME_BYTES) return false;
    memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)));
    this.makeViews();
    new Int32Array(memory.buffer, NAMES).set(slots);
    new Uint8Array(memory.buffer, spellingAt).set(spelling.subarray(0, starts[size]));
    this.kernels.useNames(NAMES, slots.length / SLOT, spellingAt, SEED, MULTIPLIER);
    this.copiedNames = size;
    return true;
  }

  private makeViews(): void {
    const { buffer } = this.memory;
    this.text = new Uint8Array(buffer, 0, POWERS);
    this.entryWords = new Int32Array(buffer, ENTRIES, ENTRY_WORDS * MOST_ENTRIES);
    this.entryValues = new Float64Array(buffer, ENTRIES, (ENTRY_WORDS / 2) * MOST_ENTRIES);
    this.marks = new Int32Array(buffer, MARKS, TEXT_BYTES);
    this.values = new Float64Array(buffer, VALUES, TEXT_BYTES / 2);
    this.lines = new Int32Array(buffer, LINES, 2 * TEXT_BYTES);
  }
}

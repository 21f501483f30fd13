import { copyFloats, copyInts, floats, ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { type Advice, Problem } from '../../base/problem.js';
import { rational, toDouble } from '../../exact/rational.js';
import type { Names } from '../../model/names.js';
import { NameTable } from '../../text/name-table.js';
import { numberFault, parseNumber } from '../../text/number.js';
import { SOLUTION_FILE } from '../../text/text-window.js';

export const SOLUTION_TEXT = SOLUTION_FILE.pointer;

const BYTES_PER_ENTRY = 28;
/** Short arrays are cheap, and spare capacity for a few lines that the model lacks saves a copy. */
const SPARE_ENTRIES = 8;

/** An error at a line of the solution file. `cause` is a clause with no full stop. */
export function problemAt(line: number, cause: string, advice: Advice = {}): Problem {
  return new Problem('invalid_candidate', `Line ${line}: ${cause}.`, { pointer: SOLUTION_TEXT, line, ...advice });
}

/** The double nearest to a fraction such as `22/3`, as exact solvers write them; or undefined. */
export function parseFraction(word: string): number | undefined {
  const [, numerator, denominator] = /^([-+]?\d{1,100000})\/(0*[1-9]\d{0,100000})$/.exec(word) ?? [];
  return denominator === undefined ? undefined : toDouble(rational(BigInt(numerator), BigInt(denominator)));
}

export function readNumber(word: string, line: number): number {
  const value = parseNumber(word) ?? parseFraction(word);
  if (value === undefined) throw problemAt(line, numberFault(word));
  return value;
}

/** The variables or the rows of a solution file, in its order. Its arrays may be longer than it is. */
export class Listing {
  length = 0;
  /** The line that an error about the whole list points at. */
  line: number;
  lines: Int32Array;
  values: Float64Array;
  duals: Float64Array;
  /** How many entries have a dual. */
  dualCount = 0;
  /** False if the file has no names. */
  named = false;
  /** Each name's index among `names`. A name that is not there, or not only once, is `~id` in `others`. */
  known: Int32Array;
  /** Where a file numbers its lines: each one's number, from 0. */
  positions: Int32Array | undefined;
  /** By entry, the fractions and long whole numbers as they are written, since a double may not hold them. */
  readonly exactValues: string[] = [];
  /** The model's variables or constraints. */
  readonly names: Names;
  private others: NameTable | undefined;
  private readonly context: Context;

  constructor(names: Names, line: number, context: Context, capacity = names.length + SPARE_ENTRIES) {
    this.names = names;
    this.line = line;
    this.context = context;
    this.lines = ints(capacity);
    this.known = ints(capacity);
    this.values = floats(capacity);
    this.duals = floats(capacity);
  }

  get hasDuals(): boolean {
    return this.dualCount === this.length;
  }

  add(line: number, value: number, dual?: number): void {
    if (this.length === this.lines.length) this.grow(line);
    const k = this.length++;
    this.lines[k] = line;
    this.values[k] = value;
    if (dual !== undefined) this.setDual(k, dual);
  }

  setDual(k: number, dual: number): void {
    this.duals[k] = dual;
    this.dualCount++;
  }

  /** Names the entry last added. */
  setName(bytes: Uint8Array, start: number, end: number, index = this.names.indexOfBytes(bytes, start, end)): void {
    this.named = true;
    this.known[this.length - 1] = index >= 0 ? index : ~(this.others ??= new NameTable()).intern(bytes, start, end);
  }

  setNameText(name: string): void {
    const bytes = Buffer.from(name);
    this.setName(bytes, 0, bytes.length);
  }

  /** Numbers the entry last added. */
  setPosition(position: number): void {
    (this.positions ??= ints(this.lines.length))[this.length - 1] = position;
  }

  hasName(k: number, bytes: Uint8Array, start: number, end: number): boolean {
    const known = this.known[k];
    return known >= 0
      ? this.names.indexOfBytes(bytes, start, end) === known
      : this.others?.find(bytes, start, end) === ~known;
  }

  /** For messages, and for names that the model does not have as they are spelled. */
  name(k: number): string {
    const known = this.known[k];
    return (known >= 0 ? this.names.at(known) : this.others?.name(~known)) ?? '';
  }

  /** Adds all entries of another listing. */
  append(other: Listing): void {
    for (let k = 0; k < other.length; k++) {
      this.add(other.lines[k], other.values[k], other.hasDuals ? other.duals[k] : undefined);
      if (other.positions) this.setPosition(other.positions[k]);
      if (other.named) this.setNameText(other.name(k));
    }
  }

  private grow(line: number): void {
    const capacity = 2 * this.length + SPARE_ENTRIES;
    const place = { pointer: SOLUTION_TEXT, line };
    this.context.checkMemory(BYTES_PER_ENTRY * capacity, 'The solution file', place);
    this.lines = copyInts(this.lines, capacity);
    this.known = copyInts(this.known, capacity);
    this.values = copyFloats(this.values, capacity);
    this.duals = copyFloats(this.duals, capacity);
    this.positions &&= copyInts(this.positions, capacity);
  }
}

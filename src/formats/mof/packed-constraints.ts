import { copyFloats, copyInts, floats, ints } from '../../base/arrays.js';
import type { JsonObject } from '../../base/json-values.js';
import { boundsFault } from '../../model/bounds.js';
import { nextCapacity } from '../../model/growing.js';
import { STEP as TOKEN_STEP, Token, word } from '../../text/json-kernel.js';
import type { JsonReader } from '../../text/json.js';
import { NameTable } from '../../text/name-table.js';
import { FUNCTION_KINDS } from './function-kinds.js';
import { DECLINED, fitsUtf8, IN_THE_MODEL, type TermPacker } from './packed-terms.js';

const STEP = TOKEN_STEP;
const { More, Fault, OpenObject, CloseObject, OpenArray, CloseArray, Null } = Token;
const { Piece, Number: NumberToken, String: StringToken } = Token;
const [NAME, FUNCTION, SET, DUAL_START] = ['name', 'function', 'set', 'dual_start'].map(word);
const [PRIMAL_START, DESCRIPTION, TYPE, HEAD] = ['primal_start', 'description', 'type', 'head'].map(word);
const [TERMS, AFFINE_TERMS, QUADRATIC_TERMS] = ['terms', 'affine_terms', 'quadratic_terms'].map(word);
const [CONSTANT, CONSTANTS, VARIABLE, VARIABLES] = ['constant', 'constants', 'variable', 'variables'].map(word);
const [LOWER, UPPER, VALUE] = ['lower', 'upper', 'value'].map(word);
const [GREATER_THAN, LESS_THAN, EQUAL_TO, INTERVAL] = ['GreaterThan', 'LessThan', 'EqualTo', 'Interval'].map(word);

/** A bit for each key above, so that an object's keys are one integer. */
const KEY_BITS = ints(256);
[NAME, FUNCTION, SET, DUAL_START, PRIMAL_START, DESCRIPTION, TYPE, TERMS, AFFINE_TERMS, QUADRATIC_TERMS]
  .concat(CONSTANT, CONSTANTS, VARIABLE, VARIABLES, LOWER, UPPER, VALUE)
  .forEach((key, k) => (KEY_BITS[key] = 1 << k));
KEY_BITS[HEAD] = KEY_BITS[TYPE];
const bitsOf = (...keys: number[]): number => keys.reduce((bits, key) => bits | KEY_BITS[key], 0);

/** By the token of a function's or a scalar row set's type: the keys that it has, and no others. */
const KEYS_OF_TYPE = ints(256).fill(DECLINED);
const KIND_OF_TYPE = ints(256).fill(DECLINED);
FUNCTION_KINDS.forEach(({ type, keys }, kind) => {
  KEYS_OF_TYPE[word(type)] = bitsOf(TYPE, ...keys.map(word));
  KIND_OF_TYPE[word(type)] = kind;
});
KEYS_OF_TYPE[GREATER_THAN] = bitsOf(TYPE, LOWER);
KEYS_OF_TYPE[LESS_THAN] = bitsOf(TYPE, UPPER);
KEYS_OF_TYPE[EQUAL_TO] = bitsOf(TYPE, VALUE);
KEYS_OF_TYPE[INTERVAL] = bitsOf(TYPE, LOWER, UPPER);
const REQUIRED = bitsOf(FUNCTION, SET);

/** The integers of a constraint's record. Each `…End` is where its part of a list ends, and the next one's starts. */
export const Field = {
  Kind: 0,
  Set: 1,
  AffineEnd: 2,
  QuadraticEnd: 3,
  ConstantEnd: 4,
  StartEnd: 5,
  Length: 6,
} as const;
/** As a record's `Kind`: the constraint is entry `Set` of `plain`. */
export const PLAIN = -1;
/** As a record's `Set`: the set is a scalar row set, and `bounds` has all that it says. */
export const BOUNDS = -1;

const NO_INTS = ints(0);
const NO_FLOATS = floats(0);

/** A growing list of doubles. */
class Doubles {
  length = 0;
  values = NO_FLOATS;

  push(value: number): void {
    if (this.length === this.values.length) this.values = copyFloats(this.values, nextCapacity(this.length));
    this.values[this.length++] = value;
  }
}

/**
 * A document's `constraints` in columns, with no object per constraint. One that is unusual or long is kept as a plain
 * value, whose terms are packed all the same. A packed one is well formed, except perhaps for its variables and its
 * set.
 */
export class PackedConstraints {
  length = 0;
  rowCount = 0;
  records = NO_INTS;
  /** A lower and an upper bound per constraint. */
  bounds = NO_FLOATS;
  readonly constants = new Doubles();
  readonly dualStarts = new Doubles();
  /** Each spelling of a set that is no scalar row set. */
  readonly sets: JsonObject[] = [];
  readonly plain: unknown[] = [];
  private readonly json: JsonReader;
  private setSpellings: NameTable | undefined;
  /** Each constraint's name, in order, and empty if it has none or is plain. They are listed, and never looked up. */
  private readonly names = new NameTable();
  private readonly plainIndices = new Map<number, number>();
  // Of the function that was last packed.
  private kind = 0;
  private dimension = 0;

  constructor(readonly terms: TermPacker) {
    this.json = terms.json;
  }

  /** The bytes that names and sets take, which no other limit restricts. */
  get textBytes(): number {
    return this.names.spelling.length + (this.setSpellings?.spelling.length ?? 0);
  }

  /** Reads the next value, which is an array. `readPlain` reads any constraint that cannot be packed. */
  read(readPlain: () => unknown): void {
    this.json.entries((index) => this.add(index, readPlain));
  }

  /** A field of a record. The one before the first is all 0. */
  field(index: number, field: number): number {
    return index < 0 ? 0 : this.records[Field.Length * index + field];
  }

  /** Names each constraint, given the names of the plain ones. The function keeps no other column alive. */
  namer(plainNames: readonly (string | undefined)[]): (index: number) => string | undefined {
    const { names, plainIndices } = this;
    return (index) => names.name(index) || plainNames[plainIndices.get(index) ?? -1];
  }

  /** A plain constraint, or of a packed one just its set, unless that is a scalar row set. */
  outlineAt(index: number): unknown {
    const set = this.field(index, Field.Set);
    if (this.field(index, Field.Kind) === PLAIN) return this.plain[set];
    return set === BOUNDS ? undefined : { set: this.sets[set] };
  }

  private add(index: number, readPlain: () => unknown): void {
    const { terms, constants, dualStarts, names } = this;
    if (2 * index === this.bounds.length) this.grow();
    const record = Field.Length * index;
    const { bareCount } = terms;
    const { records } = this;
    if (!this.pack(index)) {
      terms.takeBack(this.field(index - 1, Field.AffineEnd), this.field(index - 1, Field.QuadraticEnd), bareCount);
      constants.length = this.field(index - 1, Field.ConstantEnd);
      dualStarts.length = this.field(index - 1, Field.StartEnd);
      records[record + Field.Kind] = PLAIN;
      records[record + Field.Set] = this.plain.push(readPlain()) - 1;
      this.plainIndices.set(index, this.plain.length - 1);
    }
    records[record + Field.AffineEnd] = terms.affine.length;
    records[record + Field.QuadraticEnd] = terms.quadratic.length;
    records[record + Field.ConstantEnd] = constants.length;
    records[record + Field.StartEnd] = dualStarts.length;
    if (names.size === index) names.list(this.json.bytes, 0, 0);
    this.length = index + 1;
  }

  private pack(index: number): boolean {
    const { json, dualStarts } = this;
    const { tape } = json;
    if (tape[json.at] !== OpenObject) return false;
    const startsBefore = dualStarts.length;
    let keys = 0;
    let nameAt = DECLINED;
    let setAt = DECLINED;
    let startAt = DECLINED;
    let at = json.at + STEP;
    while (tape[at] !== CloseObject) {
      const key = tape[at];
      const value = at + STEP;
      if (keys & KEY_BITS[key]) return false;
      keys |= KEY_BITS[key];
      if (key === FUNCTION) at = this.packFunction(value);
      else if (key === SET) {
        at = this.packBounds(value, index);
        if (at === DECLINED) at = this.endOfObject((setAt = value));
      } else if (key === NAME && tape[value] >= StringToken) at = (nameAt = value) + STEP;
      else if (key === DUAL_START && tape[value] !== Null) at = this.packNumbers((startAt = value), dualStarts);
      else if (key === PRIMAL_START && tape[value] === OpenArray) at = this.packNumbers(value);
      else if (key === PRIMAL_START || key === DUAL_START || key === DESCRIPTION) {
        at = json.isSimpleAt(value) ? value + STEP : DECLINED;
      } else return false;
      if (at === DECLINED) return false;
    }
    if ((keys & REQUIRED) !== REQUIRED) return false;
    const { vector } = FUNCTION_KINDS[this.kind];
    if (vector && setAt === DECLINED) return false;
    if (
      startAt !== DECLINED &&
      (vector !== (tape[startAt] === OpenArray) || dualStarts.length - startsBefore !== this.dimension)
    ) {
      return false;
    }
    if (nameAt !== DECLINED && !this.addName(nameAt)) return false;

    this.records[Field.Length * index + Field.Kind] = this.kind;
    this.records[Field.Length * index + Field.Set] = setAt === DECLINED ? BOUNDS : this.setOf(setAt);
    json.at = at + STEP;
    this.rowCount += this.dimension;
    if (this.rowCount > json.context.limits.rows)
      json.context.checkLimit('rows', this.rowCount, 'The model', IN_THE_MODEL);
    return true;
  }

  /** Each of these methods takes the value at a token, and gives the token after it. */
  private packFunction(start: number): number {
    const { terms, constants } = this;
    const { tape } = this.json;
    if (tape[start] !== OpenObject) return DECLINED;
    let keys = 0;
    let type = 0;
    // Terms may come before the type, so this records whether the terms have row indices: 1 for no, 2 for yes.
    let shapes = 0;
    let at = start + STEP;
    this.dimension = 1;
    while (tape[at] !== CloseObject) {
      const key = tape[at];
      const value = at + STEP;
      if (keys & KEY_BITS[key]) return DECLINED;
      keys |= KEY_BITS[key];
      if (key === TYPE || key === HEAD) {
        type = tape[value];
        at = KIND_OF_TYPE[type] === DECLINED ? DECLINED : value + STEP;
      } else if (key === TERMS || key === AFFINE_TERMS || key === QUADRATIC_TERMS) {
        const inRows = terms.isInRow(value + STEP);
        if (tape[value + STEP] !== CloseArray) shapes |= inRows ? 2 : 1;
        at = terms.packTerms(value, inRows, key === QUADRATIC_TERMS);
      } else if ((key === CONSTANT || key === CONSTANTS) && (key === CONSTANTS) === (tape[value] === OpenArray)) {
        const before = constants.length;
        at = this.packNumbers(value, constants);
        this.dimension = constants.length - before;
      } else if (key === NAME || key === VARIABLE) at = terms.packVariable(value, 0) ? value + STEP : DECLINED;
      else if (key === VARIABLES && tape[value] === OpenArray) {
        for (this.dimension = 0, at = value + STEP; terms.packVariable(at, this.dimension); at += STEP)
          this.dimension++;
        at = tape[at] === CloseArray ? at + STEP : DECLINED;
      } else return DECLINED;
      if (at === DECLINED) return at;
    }
    if (keys !== KEYS_OF_TYPE[type]) return DECLINED;
    this.kind = KIND_OF_TYPE[type];
    return shapes & (FUNCTION_KINDS[this.kind].vector ? 1 : 2) ? DECLINED : at + STEP;
  }

  /** A finite number, or an array of them. */
  private packNumbers(start: number, list?: Doubles): number {
    const { tape, numbers } = this.json;
    const inArray = tape[start] === OpenArray;
    let at = inArray ? start + STEP : start;
    for (; tape[at] === NumberToken && Number.isFinite(numbers[(at >> 1) + 1]); at += STEP) {
      list?.push(numbers[(at >> 1) + 1]);
      if (!inArray) return at + STEP;
    }
    return inArray && tape[at] === CloseArray ? at + STEP : DECLINED;
  }

  /** One of the four scalar row sets, if it is clearly valid. */
  private packBounds(start: number, index: number): number {
    const { tape, numbers } = this.json;
    if (tape[start] !== OpenObject) return DECLINED;
    let keys = 0;
    let type = 0;
    let lower = -Infinity;
    let upper = Infinity;
    let hasNull = false;
    let at = start + STEP;
    for (; tape[at] !== CloseObject; at += 2 * STEP) {
      const key = tape[at];
      const kind = tape[at + STEP];
      if (keys & KEY_BITS[key]) return DECLINED;
      keys |= KEY_BITS[key];
      if ((key === TYPE || key === HEAD) && kind > StringToken && KIND_OF_TYPE[kind] === DECLINED) type = kind;
      else if (key !== LOWER && key !== UPPER && key !== VALUE) return DECLINED;
      else if (kind === Null) hasNull = true;
      else if (kind !== NumberToken) return DECLINED;
      else {
        if (key !== UPPER) lower = numbers[((at + STEP) >> 1) + 1];
        if (key !== LOWER) upper = numbers[((at + STEP) >> 1) + 1];
      }
    }
    if (keys !== KEYS_OF_TYPE[type] || (hasNull && type !== INTERVAL) || boundsFault(lower, upper)) return DECLINED;
    this.bounds[2 * index] = lower;
    this.bounds[2 * index + 1] = upper;
    return at + STEP;
  }

  private endOfObject(start: number): number {
    const { tape } = this.json;
    if (tape[start] !== OpenObject) return DECLINED;
    let at = start + STEP;
    for (let depth = 1; depth > 0; at += STEP) {
      const kind = tape[at];
      if (kind === More || kind === Fault || kind === Piece) return DECLINED;
      if (kind === OpenObject) depth++;
      else if (kind === CloseObject) depth--;
    }
    return at;
  }

  /** The place in `sets` of the object at a token. It is built only the first time that it is spelled so. */
  private setOf(start: number): number {
    const { json, sets } = this;
    const { tape, bytes } = json;
    const index = (this.setSpellings ??= new NameTable()).intern(
      bytes,
      tape[start + 1],
      tape[this.endOfObject(start) - STEP + 1],
    );
    json.at = start;
    if (index === sets.length) sets.push(json.member('set') as JsonObject);
    return index;
  }

  private addName(at: number): boolean {
    const { json, names } = this;
    const { tape } = json;
    if (tape[at + 3] === 0) names.list(json.bytes, tape[at + 1], tape[at + 2]);
    else if (fitsUtf8(json.textAt(at))) {
      const utf8 = Buffer.from(json.textAt(at));
      names.list(utf8, 0, utf8.length);
    } else return false;
    return true;
  }

  private grow(): void {
    const { context } = this.json;
    context.checkLimit('constraints', this.length + 1, 'The model', IN_THE_MODEL);
    const capacity = Math.min(nextCapacity(this.length), context.limits.constraints);
    this.records = copyInts(this.records, Field.Length * capacity);
    this.bounds = copyFloats(this.bounds, 2 * capacity);
  }
}

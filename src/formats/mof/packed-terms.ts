// Terms go from the JSON tape into the lists that the builder will own, with no object per term. Until they are bound,
// a term's row is its output index less 1, and its variables are entries of the table of names.
import { ints } from '../../base/arrays.js';
import { nextCapacity } from '../../model/growing.js';
import { TermList } from '../../model/term-list.js';
import { STEP as TOKEN_STEP, Token, word } from '../../text/json-kernel.js';
import type { JsonReader } from '../../text/json.js';
import { NameBatch, type NameTable } from '../../text/name-table.js';

// Constants of this module are folded into the loops below, and imported ones are not.
const STEP = TOKEN_STEP;
const { OpenObject, CloseObject, OpenArray, CloseArray, Number: NumberToken, String: StringToken } = Token;
const COEFFICIENT = word('coefficient');
const VARIABLE = word('variable');
const VARIABLE_1 = word('variable_1');
const VARIABLE_2 = word('variable_2');
const OUTPUT_INDEX = word('output_index');
const SCALAR_TERM = word('scalar_term');

/**
 * Returned in place of a token's index if the value on the tape is unusual or incomplete. It is then read as a plain
 * value.
 */
export const DECLINED = -1;

/** No term is shorter than `{"coefficient":1,"variable":""}`. */
const LEAST_TERM_BYTES = 31;
const BYTES_PER_TERM = 20;

// The names of affine terms wait to be looked up together, which is quicker. One packer is at work at a time.
const waiting = new NameBatch();
const waitingTerms = ints(NameBatch.CAPACITY);

/** UTF-8 cannot hold half of a surrogate pair, which a JSON escape can spell. */
export const fitsUtf8 = (text: string): boolean => !/\p{Cs}/u.test(text);

/** The entry in `names` of the string at a token, or `DECLINED`. */
export function internName(json: JsonReader, names: NameTable, at: number): number {
  const { tape } = json;
  if (tape[at + 3] === 0) return names.intern(json.bytes, tape[at + 1], tape[at + 2]);
  const text = json.textAt(at);
  return fitsUtf8(text) ? names.internText(text) : DECLINED;
}

/** The terms of the objective, or of all constraints. It declines whatever is unusual, and reports no errors. */
export class TermPacker {
  readonly affine = new TermList('affine');
  readonly quadratic = new TermList('quadratic');
  readonly names: NameTable;
  /** How many of the affine terms are bare variables, which the limit on nonzeros does not count. */
  bareCount = 0;
  readonly json: JsonReader;
  private readonly expected: number;

  /**
   * With `mayFillText` it preallocates for as many terms as the text could hold, since untouched pages cost nothing.
   */
  constructor(json: JsonReader, names: NameTable, mayFillText: boolean) {
    const { nonzeros, memoryBytes } = json.context.limits;
    this.json = json;
    this.names = names;
    const most = Math.min(json.size / LEAST_TERM_BYTES, nonzeros, memoryBytes / (2 * BYTES_PER_TERM));
    waiting.count = 0;
    this.expected = mayFillText ? Math.floor(most) : 0;
  }

  /** Reads the next value, a function's field of terms. */
  readTerms(quadratic: boolean): unknown {
    const { json } = this;
    if (json.peek() !== OpenArray) return json.value();
    const terms = new PackedTerms(this, quadratic);
    json.entries((index) => {
      if (index === 0) terms.vector = this.isInRow(json.at);
      const end = terms.rest.length > 0 ? DECLINED : this.packTerm(json.at, terms.vector, quadratic);
      if (end === DECLINED) terms.rest.push(json.value());
      else json.at = end;
      if (terms.rest.length > json.context.limits.nonzeros) this.checkNonzeros(terms.rest.length);
    });
    terms.end = terms.list.length;
    return terms;
  }

  /** Whether the term at a token starts as those of a vector function do. */
  isInRow(at: number): boolean {
    const key = this.json.tape[at + STEP];
    return key === OUTPUT_INDEX || key === SCALAR_TERM;
  }

  /** Takes an array of terms from the tape, and gives the token after it. */
  packTerms(start: number, vector: boolean, quadratic: boolean): number {
    const { tape } = this.json;
    if (tape[start] !== OpenArray) return DECLINED;
    let at = start + STEP;
    while (at !== DECLINED && tape[at] !== CloseArray) at = this.packTerm(at, vector, quadratic);
    return at === DECLINED ? at : at + STEP;
  }

  /** Takes the name at a token as the one term of a row, and says whether it could. */
  packVariable(at: number, row: number): boolean {
    if (this.json.tape[at] < StringToken || !this.addAffine(row, at)) return false;
    this.affine.value[this.affine.length - 1] = 1;
    this.bareCount++;
    return true;
  }

  /** Removes the terms that were added since the lists had these lengths. */
  takeBack(affineLength: number, quadraticLength: number, bareCount: number): void {
    this.settle();
    this.affine.length = affineLength;
    this.quadratic.length = quadraticLength;
    this.bareCount = bareCount;
  }

  /** Looks up the names that are waiting, while their bytes are still in the window. */
  settle(): void {
    const { names, json } = this;
    if (waiting.count === 0) return;
    const { first } = this.affine;
    names.lookUpAll(json.bytes, waiting, true);
    for (let k = 0; k < waiting.count; k++) first[waitingTerms[k]] = waiting.id[k];
    waiting.count = 0;
  }

  private packTerm(at: number, vector: boolean, quadratic: boolean): number {
    if (!vector) return this.packScalarTerm(at, 0, quadratic);
    const { tape, numbers } = this.json;
    const termTokens = quadratic ? 8 : 6;
    const end = at + (termTokens + 4) * STEP;
    const indexFirst = tape[at + STEP] === OUTPUT_INDEX;
    const indexKey = indexFirst ? at + STEP : end - 2 * STEP;
    const termKey = indexFirst ? at + 3 * STEP : at + STEP;
    if (tape[at] !== OpenObject || tape[end] !== CloseObject || tape[termKey] !== SCALAR_TERM) return DECLINED;
    if (tape[indexKey] !== OUTPUT_INDEX || tape[indexKey + STEP] !== NumberToken) return DECLINED;
    const output = numbers[((indexKey + STEP) >> 1) + 1];
    if (!(output >= 1 && output === (output | 0))) return DECLINED;
    return this.packScalarTerm(termKey + STEP, output - 1, quadratic) === DECLINED ? DECLINED : end + STEP;
  }

  /** Every token up to the closing one is looked at, so a tape that ends inside the term is noticed. */
  private packScalarTerm(at: number, row: number, quadratic: boolean): number {
    const { tape, numbers } = this.json;
    const end = at + (quadratic ? 7 : 5) * STEP;
    if (tape[at] !== OpenObject || tape[end] !== CloseObject) return DECLINED;
    let coefficient = DECLINED;
    let first = DECLINED;
    let second = quadratic ? DECLINED : 0;
    for (let value = at + 2 * STEP; value < end; value += 2 * STEP) {
      const key = tape[value - STEP];
      if (key === COEFFICIENT && tape[value] === NumberToken) coefficient = (value >> 1) + 1;
      else if (tape[value] < StringToken) return DECLINED;
      else if (key === (quadratic ? VARIABLE_1 : VARIABLE)) first = value;
      else if (key === VARIABLE_2) second = value;
    }
    if (coefficient === DECLINED || first === DECLINED || second === DECLINED) return DECLINED;
    if (!Number.isFinite(numbers[coefficient])) return DECLINED;
    const list = quadratic ? this.quadratic : this.affine;
    if (!(quadratic ? this.addQuadratic(row, first, second) : this.addAffine(row, first))) return DECLINED;
    list.value[list.length - 1] = numbers[coefficient];
    return end + STEP;
  }

  /** This and the next leave the coefficient to their caller, since a double that is passed on may be boxed. */
  private addAffine(row: number, nameAt: number): boolean {
    const { affine, json } = this;
    const { tape } = json;
    const term = affine.length;
    if (term === affine.capacity) this.grow(affine);
    if (tape[nameAt + 3] === 0) {
      waitingTerms[waiting.count] = term;
      if (waiting.add(tape[nameAt + 1], tape[nameAt + 2])) this.settle();
    } else if ((affine.first[term] = internName(json, this.names, nameAt)) === DECLINED) return false;
    affine.row[term] = row;
    affine.length = term + 1;
    return true;
  }

  private addQuadratic(row: number, firstAt: number, secondAt: number): boolean {
    const { quadratic, json, names } = this;
    const term = quadratic.length;
    if (term === quadratic.capacity) this.grow(quadratic);
    if ((quadratic.first[term] = internName(json, names, firstAt)) === DECLINED) return false;
    if ((quadratic.second[term] = internName(json, names, secondAt)) === DECLINED) return false;
    quadratic.row[term] = row;
    quadratic.length = term + 1;
    return true;
  }

  private grow(list: TermList): void {
    const { context } = this.json;
    const { affine, quadratic, bareCount } = this;
    this.checkNonzeros(affine.length - bareCount + quadratic.length);
    context.checkLimit('rows', bareCount, 'The model', IN_THE_MODEL);
    const capacity = Math.max(nextCapacity(list.length), list === affine ? this.expected : 0);
    context.checkMemory(BYTES_PER_TERM * capacity, 'The model', IN_THE_MODEL);
    list.resize(capacity);
  }

  private checkNonzeros(amount: number): void {
    this.json.context.checkLimit('nonzeros', amount, 'The model', IN_THE_MODEL);
  }
}

export const IN_THE_MODEL = { pointer: '/model' };

/** An array of terms: a range of a packer's list, and then `rest`, from the first term that it declined. */
export class PackedTerms {
  readonly list: TermList;
  readonly names: NameTable;
  readonly quadratic: boolean;
  vector = false;
  start: number;
  end: number;
  readonly rest: unknown[] = [];

  constructor(packer: TermPacker, quadratic: boolean) {
    this.list = quadratic ? packer.quadratic : packer.affine;
    this.names = packer.names;
    this.quadratic = quadratic;
    this.start = this.end = this.list.length;
  }

  get length(): number {
    return this.end - this.start + this.rest.length;
  }

  /** Term k as a plain value, unless it has been bound. */
  at(k: number): unknown {
    const { list, names } = this;
    const term = this.start + k;
    if (term >= this.end) return this.rest[term - this.end];
    const coefficient = list.value[term];
    const variable = names.name(list.first[term]);
    const scalar = this.quadratic
      ? { coefficient, variable_1: variable, variable_2: names.name(list.second[term]) }
      : { coefficient, variable };
    return this.vector ? { output_index: list.row[term] + 1, scalar_term: scalar } : scalar;
  }
}

import { quote } from '../../../base/wording.js';
import { OBJECTIVE } from '../../../model/builder.js';
import type { PendingModel } from '../pending-model.js';
import type { Source } from '../source.js';
import { COLON, OPEN_PAREN, SLASH } from './characters.js';
import type { ColumnOrder } from './column-order.js';
import { GLPK_RANGE, type Writer } from './dialect.js';
import { takeCoefficient } from './numbers.js';
import type { Scanner } from './scanner.js';

/** What the parts of the LP reader share. */
export interface LpFile {
  readonly source: Source;
  readonly scanner: Scanner;
  readonly pending: PendingModel;
  readonly writer: Writer | undefined;
  /** Kept for GLPK's files. */
  readonly columnOrder: ColumnOrder | undefined;
  /** Whether the current token, where a statement could start, opens a section instead. */
  atHeader(): boolean;
}

/**
 * Names that the format allows, but that were probably meant as arithmetic: `x/2`, `x²`, the ends of `2×x` and `2(x)`.
 */
const LIKE_A_TERM = /\/[\d.]+$|[²³]$|[×·÷]|^\(/;
const NO_CONSTANTS: readonly number[] = [];

/** The variable that the current token names. */
function currentVariable(file: LpFile): number {
  const { scanner, pending } = file;
  const known = pending.variables.count;
  const variable = pending.variables.intern(scanner.start, scanner.end);
  if (variable === known) {
    pending.variables.line[variable] = scanner.line;
    if (scanner.isWritersName || holdsMarks(scanner)) checkName(file, variable);
  }
  return variable;
}

function holdsMarks({ bytes, start, end }: Scanner): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === SLASH || bytes[at] >= 0x80) return true;
  return bytes[start] === OPEN_PAREN;
}

function checkName({ scanner, source, writer }: LpFile, variable: number): void {
  const name = scanner.text();
  const reading = `${quote(name)} is read as the name of one variable`;
  if (scanner.isWritersName) {
    source.doubt(
      variable,
      'operator_in_name',
      () => `${reading}, as ${writer} means it; other solvers split it`,
      scanner.line,
    );
  } else if (LIKE_A_TERM.test(name))
    source.doubt(variable, 'name_like_term', () => `${reading}, not as arithmetic`, scanner.line);
}

export function takeVariable(file: LpFile): number {
  const { scanner } = file;
  if (!scanner.is('name') || scanner.isInfinity()) throw scanner.unexpected('a variable');
  const variable = currentVariable(file);
  if (file.columnOrder && !file.pending.variables.names.startsWith(variable, GLPK_RANGE))
    file.columnOrder.add(variable);
  scanner.advance();
  return variable;
}

export const atSign = (scanner: Scanner): boolean => scanner.token === '+' || scanner.token === '-';
export const atLabel = (scanner: Scanner): boolean => scanner.token === 'name' && scanner.nextByte === COLON;
export const atTerm = (scanner: Scanner): boolean =>
  atSign(scanner) || scanner.is('number') || scanner.is('[') || scanner.is('name');

/** Reads a sum of terms, which may be empty, into a row or the objective. Returns its constants, which it leaves out. */
export function readExpression(file: LpFile, row: number): readonly number[] {
  const { scanner, pending } = file;
  let constants: number[] | undefined;
  if (!atTerm(scanner)) return NO_CONSTANTS;
  file.columnOrder?.startList();
  do {
    const constant = readTerm(file, row, scanner.takeSigns());
    if (constant !== 0) pending.checkSize('nonzeros', (constants ??= []).push(constant));
  } while (atSign(scanner));
  return constants ?? NO_CONSTANTS;
}

/** Returns the term if it is a constant, and else 0. */
function readTerm(file: LpFile, row: number, sign: number): number {
  const { scanner, source, pending } = file;
  let coefficient = sign;
  if (scanner.is('number')) {
    coefficient *= takeCoefficient(file);
    if (!scanner.take('*') && !atFactor(file, row)) return coefficient;
  } else if (scanner.take('[')) {
    readQuadraticPart(file, row, sign);
    return 0;
  } else if (scanner.isInfinity()) {
    scanner.advance();
    if (scanner.is('name') && scanner.indent < 0) throw source.invalid('a coefficient is infinite; it must be finite');
    return sign * Infinity;
  }
  pending.addTerm(row, takeVariable(file), coefficient);
  if (scanner.is('*') || scanner.is('^')) throw scanner.invalid('a quadratic term must be inside square brackets');
  return 0;
}

/** After a number: whether a variable follows, rather than the next statement or section. */
function atFactor(file: LpFile, row: number): boolean {
  const { scanner } = file;
  if (!scanner.is('name') || atLabel(scanner)) return false;
  // Only an objective, or a row with its bound in front, can end in a constant.
  const mayEnd = row === OBJECTIVE || scanner.indent >= 0;
  return !(mayEnd && (scanner.indent >= 0 || !scanner.endsLine) && file.atHeader());
}

/** Reads what follows `[`, up to `]` or `] / 2`. */
function readQuadraticPart(file: LpFile, row: number, sign: number): void {
  const { scanner, source, pending } = file;
  const terms = row === OBJECTIVE ? pending.builder.objectiveQuadratic : pending.builder.quadratic;
  const firstTerm = terms.length;
  if (!scanner.is(']')) {
    do readProduct(file, row, sign * scanner.takeSigns());
    while (atSign(scanner));
  }
  if (!scanner.take(']')) throw scanner.unexpected('a sign or "]"');
  const halved = scanner.take('/');
  if (halved) takeTwo(scanner, 'the 2 of "] / 2"');
  else if (row === OBJECTIVE) {
    const describe = (): string =>
      'the quadratic part of the objective has no "/ 2" and is taken as written; some solvers halve it anyway';
    source.warn('quadratic_not_halved', describe);
  }
  // c x² is ½ (2c) x², and c x y is ½ (c x y + c y x).
  const { first, second, value, length } = terms;
  for (let k = firstTerm; k < length; k++) {
    if ((first[k] === second[k]) === halved) continue;
    terms.scale(k, halved ? 0.5 : 2);
    if (!halved) source.finite(2 * value[k], 'an entry of Q');
  }
}

function readProduct(file: LpFile, row: number, sign: number): void {
  const { scanner, source, pending } = file;
  let coefficient = sign;
  if (scanner.is('number')) {
    coefficient *= takeCoefficient(file);
    scanner.take('*');
  }
  const first = takeVariable(file);
  let second = first;
  if (scanner.take('^')) takeTwo(scanner, 'the power 2');
  else if (scanner.take('*') || (scanner.is('name') && !file.atHeader())) second = takeVariable(file);
  else throw scanner.unexpected('"^ 2" or a second variable, since every term in square brackets is quadratic');
  pending.builder.addQuadraticTerm(row, first, second, source.finite(coefficient, 'a coefficient'));
}

function takeTwo(scanner: Scanner, expected: string): void {
  if (!scanner.is('number') || scanner.value !== 2) throw scanner.unexpected(expected);
  scanner.advance();
}

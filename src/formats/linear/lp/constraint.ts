import { quote } from '../../../base/wording.js';
import { UNNAMED } from '../../../model/names.js';
import { DecimalSum } from '../../../text/exact-decimal.js';
import { COLON, isOperator } from './characters.js';
import { atLabel, atSign, atTerm, type LpFile, readExpression } from './expression.js';
import { takeValue } from './numbers.js';
import type { Relation } from './scanner.js';

const UPPER_S = 83;

/** `a ≤ f` says what `f ≥ a` does. */
export const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

/**
 * Reads `[name:] [z = 1 ->] f ≤ b`, where the row may also be `a ≤ f` or `a ≤ f ≤ b`, with any relation, or Xpress's
 * `[name:] f = S1`.
 */
export function readConstraint(file: LpFile): void {
  const { scanner, source, pending } = file;
  const { affine, quadratic } = pending.builder;
  const row = pending.addRow(takeRowName(file));
  pending.line[row] = scanner.line;
  const firstTerm = affine.length;
  const firstProduct = quadratic.length;
  let constants = readComparison(file, row);
  const isPlainSum = !constants?.length && quadratic.length === firstProduct;
  if (!constants) {
    if (!isPlainSum) throw scanner.invalid('a special ordered set is a sum of variables with weights');
    makeOrderedSet(file, firstTerm);
  } else if (scanner.take('->')) {
    const value = pending.lower[row];
    const oneVariable = isPlainSum && affine.length === firstTerm + 1 && affine.value[firstTerm] === 1;
    if (!oneVariable || value !== pending.upper[row] || (value !== 0 && value !== 1)) {
      throw source.invalid('an indicator starts with "variable = 0 ->" or "variable = 1 ->"');
    }
    pending.conditions.set(row, { variable: affine.first[--affine.length], value });
    pending.lower[row] = -Infinity;
    pending.upper[row] = Infinity;
    constants = readComparison(file, row);
    if (!constants) throw variableOnTheRight(file);
  }
  if (constants?.length) addConstants(file, row, constants);
  if (
    scanner.indent < 0 &&
    !scanner.is('end of file') &&
    !atLabel(scanner) &&
    !atNumberLabel(file) &&
    !file.atHeader()
  ) {
    throw scanner.is('name') ? variableOnTheRight(file) : scanner.unexpected('the end of the constraint');
  }
}

/** Some files name their rows 1, 2, 3. */
const atNumberLabel = ({ scanner }: LpFile): boolean => scanner.is('number') && scanner.nextByte === COLON;

function takeRowName(file: LpFile): number {
  const { scanner, pending } = file;
  if (!atLabel(scanner) && !atNumberLabel(file)) return UNNAMED;
  const name = pending.rowNames.intern(scanner.bytes, scanner.start, scanner.end);
  scanner.advance();
  scanner.advance();
  // MOSEK marks a two-sided row with a second colon.
  scanner.take(':');
  if (scanner.is('name') && scanner.nextByte === COLON && /^S[12]$/i.test(scanner.text())) {
    throw scanner.invalid('a special ordered set belongs in the SOS section');
  }
  return name;
}

/** Returns the constants that stand beside the row's variables; or nothing, if it stops at the `S1` of `= S1`. */
function readComparison(file: LpFile, row: number): readonly number[] | undefined {
  const { scanner, source, pending } = file;
  const { builder } = pending;
  const termsBefore = builder.termCount();
  refuseUnknownSection(file);
  const hasLeft = atTerm(scanner);
  const left = readExpression(file, row);
  const leftIsNumber = hasLeft && builder.termCount() === termsBefore;
  const relation = scanner.takeRelation();
  if (!relation) throw scanner.unexpected('a sign, "<=", ">=" or "="');
  if (relation === '=' && !leftIsNumber && left.length === 0 && atSetType(file)) return undefined;

  const right = leftIsNumber ? readExpression(file, row) : takeRightSide(file);
  const second = leftIsNumber ? scanner.takeRelation() : undefined;
  if (second && (second !== relation || second === '=')) {
    throw source.invalid('the two relations of a range must both be "<=" or both be ">="');
  }
  const functionIsLeft = !leftIsNumber || (!second && builder.termCount() === termsBefore);
  if (functionIsLeft) bound(file, row, relation, right);
  else bound(file, row, MIRRORED[relation], left);
  if (second) bound(file, row, second, takeRightSide(file));
  return functionIsLeft ? left : right;
}

function addConstants({ source, pending }: LpFile, row: number, constants: readonly number[]): void {
  for (const constant of constants) pending.addConstant(row, constant);
  const describe = (): string =>
    'a constant on the left-hand side is included in its row; some solvers refuse it, drop it or read it as a name';
  source.warn('constant_in_row', describe, pending.line[row]);
}

/** Xpress's `S1` or `S2`, unless a variable has that name. */
function atSetType({ scanner, pending }: LpFile): boolean {
  if (scanner.bytes[scanner.start] !== UPPER_S || !(scanner.isWord('s1') || scanner.isWord('s2'))) return false;
  return pending.variables.names.find(scanner.bytes, scanner.start, scanner.end) < 0;
}

/** Removes the last row, whose coefficients turn out to be the weights of a special ordered set. */
function makeOrderedSet({ scanner, pending }: LpFile, firstTerm: number): void {
  const { affine } = pending.builder;
  const name = pending.rowName[--pending.rowCount];
  const type = scanner.isWord('s1') ? 'SOS1' : 'SOS2';
  const set = pending.addOrderedSet(name === UNNAMED ? undefined : pending.rowNames.name(name), type);
  for (let k = firstTerm; k < affine.length; k++) pending.addMember(set, affine.first[k], affine.value[k]);
  affine.length = firstTerm;
  scanner.advance();
}

/** A word that starts a line and is followed by no operator. */
function refuseUnknownSection({ scanner }: LpFile): void {
  if (!scanner.is('name') || scanner.indent < 0 || scanner.nextByte === 0 || isOperator(scanner.nextByte)) return;
  throw scanner.invalid(`unknown section ${quote(scanner.text())}, or a variable with no operator after it`);
}

/** The bound is the sum of `addends`, rounded once. */
function bound({ pending, scanner }: LpFile, row: number, relation: Relation, addends: readonly number[]): void {
  const isSum = addends.length > 1 && addends.every(Number.isFinite);
  let value = 0;
  if (isSum) value = addends.reduce((sum, addend) => sum.add(addend), new DecimalSum(scanner.context.exact)).rounded();
  else for (const addend of addends) value += addend;
  if (relation !== '<=') pending.lower[row] = value;
  if (relation !== '>=') pending.upper[row] = value;
  if (isSum && relation !== '<=') pending.noteBoundSum(row, 'lower', addends);
  if (isSum && relation !== '>=') pending.noteBoundSum(row, 'upper', addends);
}

/** A number, or a sum of numbers on one line: a sign on the next line starts the next constraint. */
function takeRightSide(file: LpFile): number[] {
  const { scanner, pending } = file;
  const addends: number[] = [];
  do {
    const sign = scanner.takeSigns();
    if (scanner.is('[') || (scanner.is('name') && !scanner.isInfinity())) throw variableOnTheRight(file);
    pending.checkSize('nonzeros', addends.push(sign * takeValue(scanner)) - 1);
  } while (atSign(scanner) && scanner.indent < 0);
  return addends;
}

function variableOnTheRight({ scanner }: LpFile): Error {
  const word = scanner.text();
  if (/^(?:MAX|MIN|ABS|AND|OR|NORM|PWL)(?:\(|$)/.test(word))
    return scanner.unsupported(`the general constraint ${quote(word)}`);
  return scanner.invalid(`the right side of a constraint may contain only numbers, but here it has ${quote(word)}`);
}

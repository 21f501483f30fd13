// The statements of the sections after the constraints.
import { quote } from '../../../base/wording.js';
import type { OrderedSet } from '../pending-model.js';
import { INTEGER, LOWER_GIVEN, MARKED, SEMI } from '../pending-variables.js';
import { COLON, isRelation } from './characters.js';
import { MIRRORED } from './constraint.js';
import { atLabel, type LpFile, takeVariable } from './expression.js';
import { takeValue } from './numbers.js';
import type { Relation } from './scanner.js';

function bound({ pending }: LpFile, variable: number, relation: Relation, value: number): void {
  if (relation !== '<=') pending.variables.setLower(variable, value);
  if (relation !== '>=') pending.variables.setUpper(variable, value);
}

/** Reads `x ≤ b`, `a ≤ x` or `a ≤ x ≤ b`, with any relation, or `x free`. */
export function readBound(file: LpFile): void {
  const { scanner, pending } = file;
  const known = pending.variables.count;
  if (scanner.is('name') && !scanner.isInfinity()) readBoundAfterVariable(file);
  else readBoundBeforeVariable(file);
  if (pending.variables.count > known) warnOfUnused(file, known, 'a bound');
  checkBoundEnds(file);
}

/** Files may declare a variable that they do not use, but a misspelled name looks the same. */
function warnOfUnused({ source, pending }: LpFile, variable: number, what: string): void {
  source.doubt(
    variable,
    'unused_variable',
    () =>
      `${pending.variables.quoted(variable)} has ${what} but does not appear earlier in the file; it is added ` +
      'as a variable',
  );
}

function readBoundBeforeVariable(file: LpFile): void {
  const { scanner, source } = file;
  const value = takeValue(scanner);
  const relation = scanner.takeRelation();
  if (!relation) throw scanner.unexpected('"<=", ">=" or "=", since a bound has one variable and no coefficient');
  const variable = takeVariable(file);
  bound(file, variable, MIRRORED[relation], value);
  const second = scanner.takeRelation();
  if (second && (second !== relation || second === '=')) {
    throw source.invalid('the two relations of a bound must both be "<=" or both be ">="');
  }
  if (second) bound(file, variable, second, takeValue(scanner));
}

function readBoundAfterVariable(file: LpFile): void {
  const { scanner, source, pending } = file;
  const standsAlone = scanner.indent >= 0 && scanner.endsLine;
  const variable = takeVariable(file);
  const relation = scanner.takeRelation();
  if (relation) bound(file, variable, relation, takeValue(scanner));
  else if (scanner.isWord('free')) {
    scanner.advance();
    bound(file, variable, '>=', -Infinity);
    bound(file, variable, '<=', Infinity);
  } else if (standsAlone && !scanner.is('end of file')) {
    throw source.invalid(`unknown section ${pending.variables.quoted(variable)}, or a variable with no bound`);
  } else throw scanner.unexpected('"<=", ">=", "=" or "free"');
}

/** Several bounds may share a line, but `x <= 2 y` is not a bound. */
function checkBoundEnds(file: LpFile): void {
  const { scanner } = file;
  if (
    scanner.indent >= 0 ||
    !scanner.is('name') ||
    !scanner.endsLine ||
    isRelation(scanner.nextByte) ||
    file.atHeader()
  )
    return;
  throw scanner.unexpected('the end of the bound');
}

/** By variable, the `b` of Xpress's `x >= b` in a list of semicontinuous variables, and its line. */
export type Thresholds = Map<number, { readonly value: number; readonly line: number }>;

/** Reads one name of a list such as Generals, and gives the variable these traits. */
export function readListedVariable(file: LpFile, traits: number, headerIndent: number, thresholds: Thresholds): void {
  const { scanner, source, pending } = file;
  const { variables } = pending;
  const known = variables.count;
  const likeHeader =
    scanner.indent >= 0 && scanner.indent <= headerIndent && scanner.endsLine && scanner.nextByte !== 0;
  const variable = takeVariable(file);
  if (variable >= known) {
    if (likeHeader)
      throw source.invalid(`unknown section ${variables.quoted(variable)}, or a variable that the model does not use`);
    warnOfUnused(file, variable, 'a type');
  }
  variables.traits[variable] |= traits;
  if (!(traits & SEMI) || !isRelation(scanner.bytes[scanner.start]) || scanner.is('end of file')) return;
  if (!scanner.take('>=')) throw scanner.unexpected('">=", since a threshold is the least value other than 0');
  thresholds.set(variable, { value: source.finite(takeValue(scanner), 'a threshold'), line: source.line });
}

/** As in Xpress, a threshold replaces a lower bound of 0 or less, and a positive lower bound rules out 0. */
export function applyThresholds({ source, pending: { variables } }: LpFile, thresholds: Thresholds): void {
  for (const [variable, { value, line }] of thresholds) {
    const lower = variables.lower[variable];
    variables.lower[variable] = lower > 0 ? Math.max(lower, value) : value;
    variables.traits[variable] |= LOWER_GIVEN;
    variables.line[variable] = line;
    if (lower > 0) variables.traits[variable] &= ~SEMI;
    if (lower === 0) continue;
    const reading = lower > 0 ? 'both hold and it cannot be 0' : 'the threshold replaces the bound';
    const describe = (): string =>
      `${variables.quoted(variable)} has a threshold and a lower bound; as in Xpress, ${reading}`;
    source.warn('threshold_and_bound', describe, line);
  }
}

export function warnOfOpenIntegers({ source, pending: { variables } }: LpFile): void {
  let variable = 0;
  const describe = (): string =>
    `${variables.quoted(variable)} is listed under Integers with no upper bound, and is read as having none; ` +
    'Xpress would use an upper bound of 1';
  for (; variable < variables.count; variable++) {
    const traits = variables.traits[variable] & ~LOWER_GIVEN;
    if (traits === (INTEGER | MARKED)) source.warn('integer_default_upper', describe, variables.line[variable]);
  }
}

/** Reads one step of the SOS section: `name:`, `S1 ::` or `variable : weight`. */
export function orderedSetReader(file: LpFile): () => void {
  const { scanner, source, pending } = file;
  let set: OrderedSet | undefined;
  let name: string | undefined;
  return () => {
    if (!atLabel(scanner)) throw scanner.unexpected('"name: S1 ::" or "variable : weight"');
    const word = scanner.text();
    scanner.advance();
    scanner.advance();
    if (scanner.take(':')) {
      const type = word.toUpperCase();
      if (type !== 'S1' && type !== 'S2') throw source.unsupported(`a special ordered set of type ${quote(type)}`);
      set = pending.addOrderedSet(name, type === 'S1' ? 'SOS1' : 'SOS2');
      name = undefined;
    } else if (name !== undefined) throw source.invalid(`the set ${quote(name)} needs "S1 ::" or "S2 ::"`);
    else if (scanner.is('name') && scanner.nextByte === COLON) name = word;
    else if (set) pending.addMember(set, pending.variables.internText(word), takeValue(scanner));
    else throw source.invalid('a set starts with "S1 ::" or "S2 ::"');
  };
}

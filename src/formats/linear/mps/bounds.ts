import { quote } from '../../../base/wording.js';
import { BINARY, INTEGER, LOWER_GIVEN, MARKED, SEMI, UPPER_GIVEN } from '../pending-variables.js';
import { type MpsFile, type Section, SetChoice } from './file.js';

const VALUE = 'value';

interface BoundType {
  readonly lower?: number | typeof VALUE;
  readonly upper?: number | typeof VALUE;
  readonly traits?: number;
  /** Set if the record may leave its value out. */
  readonly optional?: boolean;
}

const BOUND_TYPES: Record<string, BoundType> = {
  LO: { lower: VALUE },
  UP: { upper: VALUE },
  FX: { lower: VALUE, upper: VALUE },
  FR: { lower: -Infinity, upper: Infinity, optional: true },
  MI: { lower: -Infinity, optional: true },
  PL: { upper: Infinity, optional: true },
  BV: { traits: BINARY, optional: true },
  LI: { lower: VALUE, traits: INTEGER },
  UI: { upper: VALUE, traits: INTEGER },
  SC: { upper: VALUE, traits: SEMI, optional: true },
  SI: { upper: VALUE, traits: SEMI | INTEGER, optional: true },
};

/** Two letters of either case as one number, so that a record costs no string. */
const letterPair = (first: number, second: number): number => (first << 8) | second | 0x2020;
const TYPE_OF_LETTERS = new Map(
  Object.entries(BOUND_TYPES).map(([name, type]) => [letterPair(name.charCodeAt(0), name.charCodeAt(1)), type]),
);

/** The BOUNDS section. */
export class Bounds implements Section {
  private readonly choice: SetChoice;

  constructor(private readonly file: MpsFile) {
    this.choice = new SetChoice(file, 'BOUNDS');
  }

  read(): void {
    const { file } = this;
    const { records, pending } = file;
    const { variables } = pending;
    const type = this.boundType();
    if (records.count > 2 && records.marksComment(2) && file.isColumn(1)) records.dropComment(2, variables.names);
    else records.dropComment(3, variables.names);
    const { count } = records;
    if (count > 4 || count < (type.optional ? 2 : 3))
      throw file.misshapen('a bound type, a set name, a column and a value');

    const columnField = this.columnField(type);
    const value = columnField + 1 < count ? file.number(columnField + 1) : Infinity;
    if (!this.choice.includes(columnField === 2 ? 1 : undefined)) return;
    const column = file.column(columnField);
    if (type.lower !== undefined) variables.setLower(column, type.lower === VALUE ? value : type.lower);
    if (type.upper !== undefined) variables.setUpper(column, type.upper === VALUE ? value : type.upper);
    const traits = type.traits ?? 0;
    // A type that says "integer" itself leaves no doubt about what the markers meant.
    if (traits & (INTEGER | BINARY)) variables.traits[column] &= ~MARKED;
    variables.traits[column] |= traits;
  }

  private boundType(): BoundType {
    const { records, source } = this.file;
    const start = records.start[0];
    const type =
      records.end[0] === start + 2 && TYPE_OF_LETTERS.get(letterPair(records.bytes[start], records.bytes[start + 1]));
    if (type) return type;
    throw source.invalid(`${quote(records.text(0))} is not a bound type (${Object.keys(BOUND_TYPES).join(', ')})`);
  }

  /** Of three fields, the set's name or the value is missing. */
  private columnField(type: BoundType): 1 | 2 {
    const { file } = this;
    const { records, source } = file;
    if (records.count !== 3) return records.count === 4 ? 2 : 1;
    const secondIsColumn = file.isColumn(1);
    if (secondIsColumn && !type.optional) return 1;
    if (file.isColumn(2)) {
      if (type.optional) return 2;
      throw source.invalid(`the bound on ${quote(records.text(2))} has no value`);
    }
    if (secondIsColumn) return 1;
    // Neither is in COLUMNS.
    const hasValue = !this.choice.isFirst(1) && records.numberOrNothing(2) !== undefined;
    if (hasValue || type.optional) return hasValue ? 1 : 2;
    throw file.misshapen('a bound type, a set name, a column and a value');
  }
}

/** Where dialects differ on a column's bounds: the warning, and what follows the column's name in it. */
const READINGS = {
  integer_default_bounds:
    'is integer with no bounds, and is given [0, 1]; some solvers read [0, ∞), which you can state with a PL bound',
  integer_default_upper:
    'is integer with only a lower bound, and is given no upper bound; some solvers use an upper bound of 1, ' +
    'which you can prevent with a PL bound',
  marked_semicontinuous:
    'is semicontinuous and between integer markers, and is read as semi-integer; some solvers drop its integrality',
  negative_upper_bound:
    'has a negative upper bound and no lower bound, so its lower bound is taken as −∞; some solvers use 0',
};

/** Settles the bounds on which dialects differ. */
export function applyDefaultBounds({ pending, source }: MpsFile): void {
  const { variables } = pending;
  const warn = (code: keyof typeof READINGS, column: number): void =>
    source.warn(code, () => `column ${variables.quoted(column)} ${READINGS[code]}`, variables.line[column]);
  for (let column = 0; column < variables.count; column++) {
    const traits = variables.traits[column];
    if (traits === (INTEGER | MARKED)) {
      variables.upper[column] = 1;
      warn('integer_default_bounds', column);
    } else if (traits === (INTEGER | MARKED | LOWER_GIVEN)) warn('integer_default_upper', column);
    else if (traits & MARKED && traits & SEMI) warn('marked_semicontinuous', column);
    if (traits & UPPER_GIVEN && !(traits & LOWER_GIVEN) && variables.upper[column] < 0) {
      variables.lower[column] = -Infinity;
      warn('negative_upper_bound', column);
    }
  }
}

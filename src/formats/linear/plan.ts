import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { listSome } from '../../base/wording.js';
import { plainVariable } from '../../functions/degree.js';
import { INFINITE_BOUND, normalLower, normalUpper } from '../../model/bounds.js';
import { BARE, bareVariable, constraintPhrase, type Model, ROW_SET, type SetDescription } from '../../model/model.js';
import { setsOf } from '../../sets/registry.js';
import type { IndicatorSet, ModelSet } from '../../sets/set.js';
import { decimalDifference } from '../../text/exact-decimal.js';
import { BINARY, INTEGER, LOWER_GIVEN, SEMI, UPPER_GIVEN } from './pending-variables.js';
import { type PlannedCondition, PlannedRows } from './planned-rows.js';

export interface PlannedSet {
  readonly constraint: number;
  readonly type: 'S1' | 'S2';
  readonly variables: readonly number[];
  readonly weights: readonly number[];
}

/** What a file format asks of a plan. */
export interface Dialect {
  /** As in a sentence: `MPS`. */
  readonly title: string;
  /** Whether one plain linear row can have these two different, finite bounds. */
  holdsRange(lower: number, upper: number): boolean;
  /** Why a row is written as two, to follow "because". */
  readonly splitReason: string;
}

/** A Model as MPS and LP files see it: scalar rows, and variables that each have two bounds and a type. */
export class Plan {
  readonly rows: PlannedRows;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The `INTEGER`, `BINARY` and `SEMI` bits of each variable. A binary variable's bounds are 0 and 1. */
  readonly traits: Uint8Array;
  readonly orderedSets: PlannedSet[] = [];
  private readonly split: number[] = [];
  private readonly model: Model;
  private readonly dialect: Dialect;

  constructor(model: Model, dialect: Dialect, context: Context) {
    this.model = model;
    this.dialect = dialect;
    this.rows = new PlannedRows(model);
    this.lower = floats(model.variables.length).fill(-Infinity);
    this.upper = floats(model.variables.length).fill(Infinity);
    this.traits = flags(model.variables.length);

    // Types come first, since they decide which bounds a variable can take.
    const sets = setsOf(model, context);
    model.setIndex.forEach((index, constraint) => index !== ROW_SET && this.placeSet(constraint, sets[index]));
    model.setIndex.forEach((index, constraint) => {
      const set = index === ROW_SET ? undefined : sets[index];
      if (!set) this.placeRows(constraint);
      else if (set.kind === 'indicator') this.placeIndicator(constraint, set);
    });
    this.traits.forEach((traits, variable) => {
      const isUnit = this.lower[variable] === 0 && this.upper[variable] === 1;
      if (traits & BINARY) this.traits[variable] = isUnit ? BINARY : INTEGER;
    });
    if (this.split.length === 0) return;
    const rows = listSome(this.split, (constraint) => constraintPhrase(model, constraint));
    context.warn(
      'range_split',
      `Each two-sided row of ${rows} is written as two rows, because ${dialect.splitReason}.`,
    );
  }

  isQuadratic(modelRow: number): boolean {
    const { rowStart } = this.model.quadratic;
    return rowStart[modelRow + 1] > rowStart[modelRow];
  }

  private placeSet(constraint: number, set: ModelSet): void {
    const { constraintStart } = this.model;
    const firstRow = constraintStart[constraint];
    const { type } = set.description;
    if (set.kind === 'ordered') {
      const variables = Array.from({ length: set.dimension }, (_, k) =>
        this.soleVariable(constraint, firstRow + k, type),
      );
      if (new Set(variables).size < variables.length)
        throw this.cannotHold(`${type} with a repeated variable`, constraint);
      this.orderedSets.push({
        constraint,
        type: type === 'SOS1' ? 'S1' : 'S2',
        variables,
        weights: set.description.weights as number[],
      });
    } else if (set.kind === 'indicator') {
      if (set.inner.kind !== 'rows') throw this.cannotHold(`an Indicator of ${set.inner.description.type}`, constraint);
      this.setType(constraint, this.soleVariable(constraint, firstRow, "an Indicator's switch"), BINARY, 0, 1);
    } else if (set.kind === 'integrality') {
      const variable = this.soleVariable(constraint, firstRow, type);
      if (type === 'Integer') this.traits[variable] |= INTEGER;
      else if (type === 'ZeroOne') this.setType(constraint, variable, BINARY, 0, 1);
      else {
        const { lower, upper } = set.description as SetDescription & { lower: number; upper: number };
        this.setType(constraint, variable, set.integer ? SEMI | INTEGER : SEMI, normalLower(lower), normalUpper(upper));
      }
    } else throw this.cannotHold(`the set ${type}`, constraint);
  }

  private setType(constraint: number, variable: number, traits: number, lower: number, upper: number): void {
    const before = this.traits[variable];
    if (before & (SEMI | BINARY) && (before | traits) & SEMI) {
      throw this.cannotHold(
        'a semicontinuous variable that is also binary or semicontinuous a second time',
        constraint,
      );
    }
    this.traits[variable] |= traits;
    this.lower[variable] = lower;
    this.upper[variable] = upper;
  }

  private soleVariable(constraint: number, row: number, role: string): number {
    const variable = plainVariable(this.model, row);
    if (variable >= 0) return variable;
    throw this.cannotHold(`${role} on anything but a plain variable`, constraint);
  }

  private placeRows(constraint: number): void {
    const { constraintStart, shape, lower, upper } = this.model;
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) {
      if (shape[constraint] & BARE && this.placeBounds(bareVariable(this.model, row), lower[row], upper[row])) continue;
      this.addRow(constraint, row, lower[row], upper[row]);
    }
  }

  private placeIndicator(constraint: number, { inner, activeValue }: IndicatorSet): void {
    if (inner.kind !== 'rows') return;
    const switchRow = this.model.constraintStart[constraint];
    const condition = { variable: bareVariable(this.model, switchRow), value: activeValue, isVector: !inner.scalar };
    for (let k = 0; k < inner.dimension; k++) {
      this.addRow(constraint, switchRow + 1 + k, inner.lower(k), inner.upper(k), condition);
    }
  }

  /** Makes a bare row its variable's bounds. False if it must stay a row, so that no bound is lost or refused. */
  private placeBounds(variable: number, lower: number, upper: number): boolean {
    const traits = this.traits[variable];
    const sides = (lower > -Infinity ? LOWER_GIVEN : 0) | (upper < Infinity ? UPPER_GIVEN : 0);
    if (sides === 0) return true;
    if (traits & (sides | SEMI)) return false;
    // GLPK refuses fractional bounds on an integer variable.
    if (traits & (INTEGER | BINARY) && (Math.round(lower) !== lower || Math.round(upper) !== upper)) return false;
    const newLower = Math.max(lower, this.lower[variable]);
    const newUpper = Math.min(upper, this.upper[variable]);
    if (newLower > newUpper) return false;
    this.lower[variable] = newLower;
    this.upper[variable] = newUpper;
    this.traits[variable] |= sides;
    return true;
  }

  private addRow(constraint: number, row: number, least: number, most: number, condition?: PlannedCondition): void {
    const { model, rows } = this;
    const lower = decimalDifference(least, model.constant[row]);
    const upper = decimalDifference(most, model.constant[row]);
    if (
      (least > -Infinity && Math.abs(lower) >= INFINITE_BOUND) ||
      (most < Infinity && Math.abs(upper) >= INFINITE_BOUND)
    ) {
      throw this.cannotHold('a right-hand side of 1e20 or more, which it reads as infinite', constraint);
    }
    const isRange = lower > -Infinity && upper < Infinity && lower !== upper;
    if (!isRange || (!condition && !this.isQuadratic(row) && this.dialect.holdsRange(lower, upper)))
      return rows.add(row, lower, upper, '', condition);
    rows.add(row, lower, Infinity, '_lower', condition);
    rows.add(row, -Infinity, upper, '_upper', condition);
    if (this.split.at(-1) !== constraint) this.split.push(constraint);
  }

  private cannotHold(what: string, constraint: number): Problem {
    const detail = `${this.dialect.title} cannot represent ${what}, as in ${constraintPhrase(this.model, constraint)}.`;
    return new Problem('unsupported', detail, { pointer: '/model' });
  }
}

import type { Context } from '../base/context.js';
import type { JsonObject } from '../base/json-values.js';
import { pointerTo, Problem } from '../base/problem.js';
import { describeValue } from '../base/wording.js';
import type { ModelSet } from './set.js';

/** Where a set is written. It is needed only for an error message, so a valid set creates no strings. */
export type SetLocator = () => {
  readonly pointer: string;
  /** What the set belongs to, such as `constraint "c1"`. */
  readonly owner?: string;
};

type NestedReader = (value: unknown, locate: SetLocator) => ModelSet;

/** Reads one set's parameters, and builds the error for a bad one. */
export class SetParameters {
  constructor(
    private readonly type: string,
    private readonly fields: JsonObject,
    readonly context: Context,
    private readonly locate: SetLocator,
    private readonly readNested: NestedReader,
  ) {}

  /** The error for a parameter, or with no key for the whole set. `complaint` follows "PowerCone of constraint 3". */
  problem(complaint: string, keys: (string | number)[] = [], code: Problem['code'] = 'invalid_model'): Problem {
    const { pointer, owner } = this.locate();
    const subject = owner ? `${this.type} of ${owner}` : this.type;
    return new Problem(code, `${subject} ${complaint}.`, { pointer: pointerTo(pointer, ...keys) });
  }

  /** The error for a parameter that is not what it should be: `expected` follows "must be". */
  unexpected(key: string, expected: string): Problem {
    return this.problem(`needs ${key} to be ${expected}, got ${describeValue(this.fields[key])}`, [key]);
  }

  /** A number that is not NaN. It may be infinite. */
  number(key: string): number {
    const value = this.fields[key];
    if (typeof value !== 'number' || Number.isNaN(value)) throw this.unexpected(key, 'a number');
    return value;
  }

  /** A bound, where `null` is `none`: that is how many JSON writers put an infinity. */
  bound(key: string, none: number): number {
    return this.fields[key] === null ? none : this.number(key);
  }

  /** An array of numbers that are not NaN. If they are bounds, `null` is `none`. */
  numbers(key: string, none?: number): number[] {
    const given = this.fields[key];
    if (!Array.isArray(given) || given.length === 0) throw this.unexpected(key, 'an array of at least one number');
    const values = none === undefined ? given : given.map((value) => (value === null ? none : value));
    const bad = values.findIndex((value) => typeof value !== 'number' || Number.isNaN(value));
    if (bad >= 0) throw this.problem(`needs numbers in ${key}, got ${describeValue(values[bad])}`, [key, bad]);
    return values;
  }

  integer(key: string, least: number): number {
    const value = this.fields[key];
    if (typeof value === 'number' && Number.isInteger(value) && value >= least) return value;
    throw this.unexpected(key, `an integer of at least ${least}`);
  }

  /** The side of a dense block, within the limit. */
  side(key: string): number {
    const side = this.integer(key, 1);
    if (side > this.context.limits.denseSide) {
      this.context.checkLimit('denseSide', side, this.type, { pointer: pointerTo(this.locate().pointer, key) });
    }
    return side;
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((candidate) => candidate === this.fields[key]);
    if (choice === undefined) throw this.unexpected(key, choices.map((word) => `"${word}"`).join(' or '));
    return choice;
  }

  /** A set within this one. */
  set(key: string): ModelSet {
    return this.readNested(this.fields[key], () => {
      const outer = this.locate();
      return { ...outer, pointer: pointerTo(outer.pointer, key) };
    });
  }
}

import { floats, ints } from '../../base/arrays.js';
import { quote } from '../../base/wording.js';
import { boundsFault, INFINITE_BOUND } from '../../model/bounds.js';
import type { ModelBuilder } from '../../model/builder.js';
import { grown } from '../../model/growing.js';
import { BARE, type SetDescription } from '../../model/model.js';
import { NameTable } from '../../text/name-table.js';
import type { Source } from './source.js';

// What a file has said about a variable, as bits.
export const LOWER_GIVEN = 1;
export const UPPER_GIVEN = 2;
export const INTEGER = 4;
export const BINARY = 8;
export const SEMI = 16;
/** Its integrality comes from MPS's markers or from an LP file's Integers, whose default bounds vary by solver. */
export const MARKED = 32;
const DISCRETE = INTEGER | BINARY | SEMI;

/** "No bound" where a number is needed. */
export const NO_BOUND = 1e30;

/** The memory per variable, in the arrays here and in the table of names. */
const BYTES_PER_VARIABLE = 64;

const INTEGER_SET = { type: 'Integer' };
const BINARY_SET = { type: 'ZeroOne' };

/** A file's variables in order of first appearance. Each starts as continuous and nonnegative. */
export class PendingVariables {
  readonly names = new NameTable();
  count = 0;
  lower = floats(0);
  upper = floats(0);
  traits = ints(0);
  /** The line of each variable's last bound, or else of its first appearance. */
  line = ints(0);

  constructor(private readonly source: Source) {}

  /** The variable that these bytes of the window name, added if it is new. */
  intern(start: number, end: number): number {
    const variable = this.names.intern(this.source.window.bytes, start, end);
    if (variable === this.count) this.add();
    return variable;
  }

  internText(name: string): number {
    const variable = this.names.internText(name);
    if (variable === this.count) this.add();
    return variable;
  }

  quoted(variable: number): string {
    return quote(this.names.name(variable));
  }

  setLower(variable: number, value: number): void {
    this.setBound(this.lower, LOWER_GIVEN, variable, value);
  }

  setUpper(variable: number, value: number): void {
    this.setBound(this.upper, UPPER_GIVEN, variable, value);
  }

  /** Gives each variable its final bounds, and returns the number of constraints that `addTo` will add. */
  settle(): number {
    const { lower, upper, traits } = this;
    let constraintCount = 0;
    for (let variable = 0; variable < this.count; variable++) {
      if (traits[variable] & BINARY) this.clipToUnitInterval(variable);
      if (traits[variable] & SEMI && lower[variable] > upper[variable]) this.keepOnlyZero(variable);
      const fault = boundsFault(lower[variable], upper[variable], this.source.window.context);
      if (fault) throw this.badBounds(variable, fault);
      if (this.isBounded(variable)) constraintCount++;
      if (traits[variable] & DISCRETE) constraintCount++;
    }
    return constraintCount;
  }

  /** Adds a constraint for each bounded variable, and then one for each that is integer or semicontinuous. */
  addTo(builder: ModelBuilder): void {
    const { traits, count } = this;
    const [variables, lower, upper] = [ints(count), floats(count), floats(count)];
    const isForProof = this.source.window.context.exact !== undefined;
    let bounded = 0;
    for (let variable = 0; variable < count; variable++) {
      if (isForProof && !(traits[variable] & SEMI)) {
        builder.noteDroppedBound({ variable }, this.lower[variable], this.upper[variable]);
      }
      if (!this.isBounded(variable)) continue;
      variables[bounded] = variable;
      lower[bounded] = this.lower[variable];
      upper[bounded++] = this.upper[variable];
    }
    const firstRow = builder.addRows(lower.subarray(0, bounded), upper.subarray(0, bounded), BARE);
    for (let k = 0; k < bounded; k++) builder.addTerm(firstRow + k, variables[k], 1);
    for (let variable = 0; variable < count; variable++) {
      if (traits[variable] & DISCRETE) builder.addVariableSet(variable, this.integrality(variable));
    }
  }

  private add(): void {
    const { source } = this;
    const { context } = source.window;
    const variable = this.count++;
    if (variable >= context.limits.variables) context.checkLimit('variables', this.count, 'The model', source.place());
    if (variable === this.traits.length) {
      context.checkMemory(BYTES_PER_VARIABLE * variable, 'The model', source.place());
      this.lower = grown(this.lower);
      this.upper = grown(this.upper);
      this.traits = grown(this.traits);
      this.line = grown(this.line);
    }
    this.upper[variable] = Infinity;
    this.line[variable] = source.line;
  }

  /** A semicontinuous variable's bounds are part of its set. */
  private isBounded(variable: number): boolean {
    if (this.traits[variable] & SEMI) return false;
    return this.lower[variable] > -INFINITE_BOUND || this.upper[variable] < INFINITE_BOUND;
  }

  private setBound(bounds: Float64Array, given: number, variable: number, value: number): void {
    if (this.traits[variable] & given && Number.isFinite(bounds[variable]) && bounds[variable] !== value) {
      this.warnOfRepeat(variable, given === LOWER_GIVEN ? 'lower' : 'upper');
    }
    bounds[variable] = value;
    this.traits[variable] |= given;
    this.line[variable] = this.source.line;
  }

  private warnOfRepeat(variable: number, side: string): void {
    this.source.warn(
      'repeated_bound',
      () => `${this.quoted(variable)} gets a second ${side} bound; the last one is used`,
    );
  }

  private clipToUnitInterval(variable: number): void {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    if ((lower !== 0 && lower !== -Infinity) || (upper !== 1 && upper !== Infinity)) {
      const describe = (): string =>
        `the binary variable ${this.quoted(variable)} has bounds of its own; both those bounds and [0, 1] apply`;
      this.source.warn('binary_bounds', describe, this.line[variable]);
    }
    this.lower[variable] = Math.max(lower, 0);
    this.upper[variable] = Math.min(upper, 1);
  }

  private keepOnlyZero(variable: number): void {
    const describe = (): string =>
      `the semicontinuous variable ${this.quoted(variable)} has an empty range, so it is 0`;
    this.source.warn('empty_semicontinuous', describe, this.line[variable]);
    this.lower[variable] = this.upper[variable] = 0;
  }

  private badBounds(variable: number, fault: string): Error {
    const byDefault = !(this.traits[variable] & LOWER_GIVEN) && this.upper[variable] < 0;
    const hint = byDefault ? '. The lower bound is 0 unless the file gives another, such as -inf' : '';
    return this.source.invalid(`variable ${this.quoted(variable)} has ${fault}${hint}`, this.line[variable]);
  }

  private integrality(variable: number): SetDescription {
    const traits = this.traits[variable];
    if (!(traits & SEMI)) return traits & BINARY ? BINARY_SET : INTEGER_SET;
    return {
      type: traits & (INTEGER | BINARY) ? 'Semiinteger' : 'Semicontinuous',
      lower: Math.max(this.lower[variable], -NO_BOUND),
      upper: Math.min(this.upper[variable], NO_BOUND),
    };
  }
}

import { copyFloats, copyInts, floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { type Place, Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { DecimalSum, type Factor } from '../text/exact-decimal.js';
import { boundsFault, INFINITE_BOUND, normalLower, normalUpper } from './bounds.js';
import { nextCapacity } from './growing.js';
import { type ExactValues, mergeAffine, mergeInto, mergeQuadratic } from './merge-terms.js';
import {
  BARE,
  type DroppedBound,
  type ExactNumbers,
  type Model,
  type Objective,
  ROW_SET,
  type Sense,
  type SetDescription,
  VECTOR,
} from './model.js';
import { Names } from './names.js';
import { CONSTANT, type Expressions, NO_NODE, TapeBuilder, VARIABLE } from './tape.js';
import { TermList } from './term-list.js';
import { keepsDecimals, TermSum } from './term-sum.js';

/** Stands for the objective wherever a method takes a row. */
export const OBJECTIVE = -1;

// Memory claimed for each item: its storage in the Model, and in the arrays that checking or dualizing it takes.
const BYTES_PER_TERM = 32;
const BYTES_PER_ROW = 96;
const BYTES_PER_VARIABLE = 96;
const FIRST_CAPACITY = 32;

export interface ModelHeader {
  readonly name?: string;
  readonly sense: Sense;
  readonly variables: Names;
  /** Replaces the names given with each constraint, for a reader that makes them on demand. */
  readonly constraints?: Names;
  readonly userEntry?: Int32Array;
}

/**
 * The one way to make a Model. It enforces the limits and refuses bad bounds and coefficients; the reader vouches
 * for its indices. Constraints are added in order. Terms come in any order, even before their rows, and duplicate terms and constants are added
 * exactly, as their shortest decimals, and rounded once.
 */
export class ModelBuilder {
  rowCount = 0;
  constraintCount = 0;
  /** Names a constraint in errors, for a reader that gives no name with each. */
  constraintName = (constraint: number): string | undefined => this.names[constraint];
  /** The terms so far. A reader may take back or scale those that it has just added. */
  readonly affine = new TermList('affine');
  readonly quadratic = new TermList('quadratic');
  readonly objectiveAffine = new TermList('affine');
  readonly objectiveQuadratic = new TermList('quadratic');
  private tape: TapeBuilder | undefined;
  /** The root of each row's expression plus 1, at the row plus 1, so that the objective's is first. */
  private roots = ints(0);
  private bareRowCount = 0;
  private constant = floats(FIRST_CAPACITY);
  private lower = floats(FIRST_CAPACITY);
  private upper = floats(FIRST_CAPACITY);
  private constraintStart = ints(FIRST_CAPACITY + 1);
  private setIndex = ints(FIRST_CAPACITY);
  private shape = ints(FIRST_CAPACITY);
  private readonly names: (string | undefined)[] = [];
  private readonly sets: SetDescription[] = [];
  /** By its JSON, and by the description itself, which spares the JSON where constraints share one. */
  private readonly indexOfSet = new Map<string | SetDescription, number>();
  private readonly objectiveConstants = new TermList('affine');
  /** A row's constants after its first. */
  private readonly furtherConstants = new TermList('affine');
  private boundSums: Record<'lower' | 'upper', TermSum> | undefined;
  private droppedBound: DroppedBound | undefined;

  /** `where` tells the reader's current place, and `subject` names what is being built; both go into errors. */
  constructor(
    private readonly context: Context,
    private readonly where: () => Place = () => ({}),
    private readonly subject = 'The model',
  ) {}

  /** Checks sizes that are known ahead against the limits, and preallocates for them. */
  expect({ variables = 0, constraints = 0, rows = 0, terms = 0 }): void {
    this.checkLimit('variables', variables);
    this.checkLimit('constraints', constraints);
    this.checkLimit('rows', rows);
    this.checkLimit('nonzeros', terms - variables - rows);
    if (constraints > this.shape.length) this.resizeConstraints(constraints);
    if (rows > this.constant.length) this.resizeRows(rows);
    if (terms > this.affine.capacity) this.resizeTerms(this.affine, terms);
  }

  /** Preallocates for about this many terms, which avoids copying as they are added. Unused capacity costs nothing. */
  guessTerms(amount: number): void {
    const capacity = Math.floor(
      Math.min(amount, this.mostTerms(), this.context.limits.memoryBytes / (2 * BYTES_PER_TERM)),
    );
    if (capacity > this.affine.capacity) this.affine.resize(capacity);
  }

  /** Moves the terms so far from each row r to `newRow[r]`. */
  renumberRows(newRow: Int32Array): void {
    for (const { row, length } of [this.affine, this.quadratic]) {
      for (let k = 0; k < length; k++) row[k] = newRow[row[k]];
    }
  }

  termCount(): number {
    return this.affine.length + this.quadratic.length + this.objectiveAffine.length + this.objectiveQuadratic.length;
  }

  /**
   * Adds a constraint of `dimension` rows, with no terms and no bounds, and returns its first row. `set` is undefined
   * for a row set, whose bounds then come from `setBounds`. `shape` holds the `VECTOR` and `BARE` bits.
   */
  addConstraint(name: string | undefined, set: SetDescription | undefined, dimension: number, shape: number): number {
    const firstRow = this.rowCount;
    const rowCount = firstRow + dimension;
    const constraint = this.constraintCount;
    const { limits } = this.context;
    if (constraint >= limits.constraints) this.checkLimit('constraints', constraint + 1);
    if (rowCount > limits.rows) this.checkLimit('rows', rowCount);
    if (constraint === this.shape.length) this.resizeConstraints(2 * constraint);
    if (rowCount > this.constant.length) this.resizeRows(Math.max(rowCount, Math.min(2 * firstRow, limits.rows)));

    for (let row = firstRow; row < rowCount; row++) {
      this.lower[row] = -Infinity;
      this.upper[row] = Infinity;
    }
    if (name) this.setName(constraint, name);
    if (shape & BARE) this.bareRowCount += dimension;
    this.setIndex[constraint] = set ? this.intern(set) : ROW_SET;
    this.shape[constraint] = shape;
    this.constraintStart[++this.constraintCount] = rowCount;
    this.rowCount = rowCount;
    return firstRow;
  }

  /** Adds the scalar constraint `lower ≤ f ≤ upper`, and returns its row. */
  addRow(name: string | undefined, lower: number, upper: number): number {
    const row = this.addConstraint(name, undefined, 1, 0);
    this.setBounds(row, lower, upper);
    return row;
  }

  /** Adds many unnamed scalar constraints at once, whose bounds the reader has checked, and returns the first row. */
  addRows(lower: Float64Array, upper: Float64Array, shape: 0 | typeof BARE): number {
    const { rowCount, constraintCount } = this;
    const { length } = lower;
    this.expect({ constraints: constraintCount + length, rows: rowCount + length });
    this.setIndex.fill(ROW_SET, constraintCount, constraintCount + length);
    this.shape.fill(shape, constraintCount, constraintCount + length);
    this.rowCount += length;
    this.constraintCount += length;
    if (shape === BARE) this.bareRowCount += length;
    const { lower: ownLower, upper: ownUpper, constraintStart } = this;
    for (let k = 0; k < length; k++) {
      ownLower[rowCount + k] = normalLower(lower[k]);
      ownUpper[rowCount + k] = normalUpper(upper[k]);
      constraintStart[constraintCount + k + 1] = rowCount + k + 1;
    }
    if (this.context.exact) lower.forEach((_, k) => this.noteDroppedBound({ row: rowCount + k }, lower[k], upper[k]));
    return rowCount;
  }

  /** Adds `lower ≤ variable ≤ upper`, unless it bounds nothing. `variableName` goes into the error for bad bounds. */
  addVariableBounds(variable: number, lower: number, upper: number, variableName: () => string): void {
    const fault = boundsFault(lower, upper, this.context);
    if (fault) throw this.invalid(`Variable ${quote(variableName())} has ${fault}.`);
    if (this.context.exact) this.noteDroppedBound({ variable }, lower, upper);
    if (normalLower(lower) === -Infinity && normalUpper(upper) === Infinity) return;
    const row = this.addConstraint(undefined, undefined, 1, BARE);
    this.setBounds(row, lower, upper);
    this.addTerm(row, variable, 1);
  }

  /** Adds `variable ∈ set`, for a scalar set such as `Integer`. */
  addVariableSet(variable: number, set: SetDescription): void {
    this.addTerm(this.addConstraint(undefined, set, 1, BARE), variable, 1);
  }

  /** Adds `variables ∈ set`, and returns its first row. */
  addVariableVector(name: string | undefined, set: SetDescription | undefined, variables: ArrayLike<number>): number {
    const firstRow = this.addConstraint(name, set, variables.length, VECTOR | BARE);
    for (let k = 0; k < variables.length; k++) this.addTerm(firstRow + k, variables[k], 1);
    return firstRow;
  }

  /** Bounds of ±1e20 and beyond are treated as infinite. */
  setBounds(row: number, lower: number, upper: number): void {
    const fault = boundsFault(lower, upper, this.context);
    if (fault) throw this.invalid(`${this.rowPhrase(row)} has ${fault}.`);
    this.lower[row] = normalLower(lower);
    this.upper[row] = normalUpper(upper);
    if (this.context.exact) this.noteDroppedBound({ row }, lower, upper);
  }

  /** Keeps the first finite bound that stands for no bound, for a proof of unboundedness to name. */
  noteDroppedBound(of: { row: number } | { variable: number }, lower: number, upper: number): void {
    const value = upper >= INFINITE_BOUND && upper < Infinity ? upper : lower;
    if (Number.isFinite(value) && Math.abs(value) >= INFINITE_BOUND) this.droppedBound ??= { ...of, value };
  }

  /** Notes that a bound of a row, as it was set, stands for the exact sum of `addends`, such as MPS's `rhs + R`. */
  noteBoundSum(row: number, side: 'lower' | 'upper', addends: readonly number[]): void {
    if (!keepsDecimals(this.context) || !addends.every(Number.isFinite)) return;
    const sum = new DecimalSum(this.context.exact);
    for (const addend of addends) sum.add(addend);
    // A sum that rounds to 1e20 may still be below it.
    if (!Number.isFinite(this[side][row]) && Math.abs(sum.rounded()) > INFINITE_BOUND) return;
    (this.boundSums ??= this.newBoundSums())[side].keep(row, sum, this[side][row]);
  }

  addConstant(row: number, value: number, factor: Factor = 1): void {
    if (!Number.isFinite(value)) {
      throw this.invalid(`${this.rowPhrase(row)} has the constant ${value}; it must be finite.`);
    }
    if (value === 0) return;
    if (row !== OBJECTIVE && factor === 1 && this.constant[row] === 0) this.constant[row] = value;
    else this.push(row === OBJECTIVE ? this.objectiveConstants : this.furtherConstants, row, 0, value, factor);
  }

  /** Adds `factor · coefficient`. Leave halving and doubling to `factor`, which is applied to the exact decimal. */
  addTerm(row: number, variable: number, coefficient: number, factor: Factor = 1): void {
    this.push(row === OBJECTIVE ? this.objectiveAffine : this.affine, row, variable, coefficient, factor);
  }

  /** Adds `factor · entry` to entry (i, j) of the row's symmetric Q, which is also entry (j, i). The row holds `½x'Qx`. */
  addQuadraticTerm(row: number, i: number, j: number, entry: number, factor: Factor = 1): void {
    const terms = row === OBJECTIVE ? this.objectiveQuadratic : this.quadratic;
    this.push(terms, row, Math.min(i, j), entry, factor);
    terms.second[terms.length - 1] = Math.max(i, j);
  }

  /** The tape for the expressions of a model with so many variables. */
  tapeFor(variableCount: number): TapeBuilder {
    return (this.tape ??= new TapeBuilder(variableCount, this.context, this.where));
  }

  /** Adds a node of the tape to a row, which may have only one. A constant or a lone variable keeps the row affine. */
  addExpression(row: number, root: number, { operator, constant }: TapeBuilder): void {
    if (operator[root] === CONSTANT) return this.addConstant(row, constant[root]);
    if (operator[root] === VARIABLE) return this.addTerm(row, root, 1);
    if (row + 1 >= this.roots.length) this.roots = copyInts(this.roots, nextCapacity(row + 1));
    this.roots[row + 1] = root + 1;
  }

  private buildExpressions(): Expressions | undefined {
    const { tape, roots, rowCount } = this;
    if (!tape || roots.length === 0) return undefined;
    const root = ints(rowCount + 1).fill(NO_NODE);
    for (let row = Math.min(rowCount, roots.length - 1) - 1; row >= 0; row--) root[row] = roots[row + 1] - 1;
    root[rowCount] = roots[0] - 1;
    return tape.build(root);
  }

  build({ name, sense, variables, constraints, userEntry }: ModelHeader): Model {
    const { rowCount, constraintCount, context } = this;
    this.checkLimit('variables', variables.length);
    this.checkNonzeros();
    this.reserve(BYTES_PER_VARIABLE * variables.length + BYTES_PER_TERM * this.termCount());
    if (constraints) this.constraintName = constraints.at;
    const matrix = mergeAffine(this.affine, rowCount, variables.length, context);
    const quadratic = mergeQuadratic(this.quadratic, rowCount, variables.length, context);
    const objective = this.buildObjective(variables.length);
    const exactConstants = this.addFurtherConstants();
    const model: Model = {
      name,
      sense,
      variables,
      objective: objective.merged,
      matrix: matrix.merged,
      quadratic: quadratic.merged,
      constant: this.constant.subarray(0, rowCount),
      lower: this.lower.subarray(0, rowCount),
      upper: this.upper.subarray(0, rowCount),
      constraints: constraints ?? Names.of(this.names, constraintCount),
      constraintStart: this.constraintStart.subarray(0, constraintCount + 1),
      setIndex: this.setIndex.subarray(0, constraintCount),
      sets: this.sets,
      shape: this.shape.subarray(0, constraintCount),
      userEntry,
      ...(this.tape && { expressions: this.buildExpressions() }),
      ...(this.droppedBound && { droppedBound: this.droppedBound }),
    };
    this.checkSums(Float64Array.of(model.objective.constant), () => OBJECTIVE);
    this.checkSums(model.objective.linear, () => OBJECTIVE);
    this.checkSums(model.objective.quadratic.value, () => OBJECTIVE);
    for (const { merged, sum } of [matrix, quadratic]) {
      if (sum.overflowed)
        this.checkSums(merged.value, (entry) => merged.rowStart.findLastIndex((start) => start <= entry));
    }
    if (!keepsDecimals(context)) return model;
    const { lower, upper } = this.boundSums ?? this.newBoundSums();
    const rows = { matrix: matrix.sum.exact, quadratic: quadratic.sum.exact, constant: exactConstants };
    return {
      ...model,
      exact: {
        ...rows,
        lower: lower.exact,
        upper: upper.exact,
        ...objective.exact,
        ...(context.exact?.written && { written: context.exact.written }),
      },
    };
  }

  private newBoundSums(): Record<'lower' | 'upper', TermSum> {
    return { lower: new TermSum(this.context), upper: new TermSum(this.context) };
  }

  private buildObjective(variableCount: number): {
    merged: Objective;
    exact: Pick<ExactNumbers, 'objectiveLinear' | 'objectiveQuadratic' | 'objectiveConstant'>;
  } {
    const { context, objectiveAffine, objectiveQuadratic, objectiveConstants } = this;
    const linear = floats(variableCount);
    const objectiveLinear = mergeInto(linear, objectiveAffine, objectiveAffine.first, context);
    const constant = floats(1);
    const objectiveConstant = mergeInto(constant, objectiveConstants, objectiveConstants.first, context).get(0);
    objectiveQuadratic.row.fill(0);
    const { merged, sum } = mergeQuadratic(objectiveQuadratic, 1, variableCount, context);
    const quadratic = { first: merged.first, second: merged.second, value: merged.value };
    return {
      merged: { constant: constant[0], linear, quadratic },
      exact: { objectiveLinear, objectiveQuadratic: sum.exact, objectiveConstant },
    };
  }

  private addFurtherConstants(): ExactValues {
    const { constant, furtherConstants: terms } = this;
    for (let k = 0, { length } = terms; k < length; k++) {
      const row = terms.row[k];
      if (constant[row] !== 0) this.push(terms, row, 0, constant[row], 1);
      constant[row] = 0;
    }
    const exact = mergeInto(constant, terms, terms.row, this.context);
    if (terms.length > 0) this.checkSums(constant, (row) => row);
    return exact;
  }

  private checkSums(sums: Float64Array, rowOf: (entry: number) => number): void {
    for (let entry = 0; entry < sums.length; entry++) {
      if (Number.isFinite(sums[entry])) continue;
      const detail = `${this.rowPhrase(rowOf(entry))} has duplicate terms whose sum overflows.`;
      throw new Problem('invalid_model', detail, { pointer: '/model' });
    }
  }

  private push(terms: TermList, row: number, variable: number, coefficient: number, factor: Factor): void {
    if (!Number.isFinite(factor * coefficient)) {
      throw this.invalid(`${this.rowPhrase(row)} has the coefficient ${factor * coefficient}; it must be finite.`);
    }
    const at = terms.length;
    if (at === terms.capacity) this.grow(terms);
    terms.row[at] = row;
    terms.first[at] = variable;
    terms.value[at] = coefficient;
    terms.length = at + 1;
    if (factor !== 1) terms.scale(at, factor);
  }

  private grow(terms: TermList): void {
    this.checkNonzeros();
    const capacity = nextCapacity(terms.length);
    this.resizeTerms(terms, terms.length < this.mostTerms() ? Math.min(capacity, this.mostTerms()) : capacity);
  }

  /** The limit on nonzeros, plus an allowance for bounds. */
  private mostTerms(): number {
    return Math.ceil(1.25 * this.context.limits.nonzeros);
  }

  /** Bounds and costs come with their rows and variables, and do not use up the limit that the matrices share. */
  private checkNonzeros(): void {
    const { affine, quadratic, objectiveAffine, objectiveQuadratic } = this;
    this.checkLimit('nonzeros', affine.length - this.bareRowCount + quadratic.length + objectiveQuadratic.length);
    this.checkLimit('nonzeros', objectiveAffine.length);
  }

  private setName(constraint: number, name: string): void {
    while (this.names.length < constraint) this.names.push(undefined);
    this.names.push(name);
  }

  private intern(set: SetDescription): number {
    const shared = this.indexOfSet.get(set);
    if (shared !== undefined) return shared;
    const key = JSON.stringify(set, (_, value: unknown) => (typeof value === 'number' ? String(value) : value));
    let index = this.indexOfSet.get(key);
    if (index === undefined) this.indexOfSet.set(key, (index = this.sets.push(set) - 1)).set(set, index);
    return index;
  }

  private resizeTerms(terms: TermList, capacity: number): void {
    // The full amount of memory is reserved once the number of terms is known.
    this.context.checkMemory((BYTES_PER_TERM / 2) * (capacity + this.termCount()), this.subject, { pointer: '/model' });
    terms.resize(capacity);
  }

  private resizeRows(capacity: number): void {
    this.reserve(BYTES_PER_ROW * (capacity - this.constant.length));
    this.constant = copyFloats(this.constant, capacity);
    this.lower = copyFloats(this.lower, capacity);
    this.upper = copyFloats(this.upper, capacity);
  }

  private resizeConstraints(capacity: number): void {
    this.constraintStart = copyInts(this.constraintStart, capacity + 1);
    this.setIndex = copyInts(this.setIndex, capacity);
    this.shape = copyInts(this.shape, capacity);
  }

  private reserve(bytes: number): void {
    this.context.reserve(bytes, this.subject, { pointer: '/model' });
  }

  private checkLimit(limit: 'variables' | 'constraints' | 'rows' | 'nonzeros', amount: number): void {
    if (amount > this.context.limits[limit]) this.context.checkLimit(limit, amount, this.subject, this.where());
  }

  private rowPhrase(row: number): string {
    if (row === OBJECTIVE) return 'The objective';
    const constraint = this.constraintStart.subarray(0, this.constraintCount).findLastIndex((start) => start <= row);
    const name = this.constraintName(constraint);
    const label = name === undefined ? String(constraint) : quote(name);
    if (!(this.shape[constraint] & VECTOR)) return `Constraint ${label}`;
    return `Row ${row - this.constraintStart[constraint]} of constraint ${label}`;
  }

  private invalid(detail: string): Problem {
    return new Problem('invalid_model', detail, this.where());
  }
}

import { copyInts, floats, ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import { boundsFault, normalLower, normalUpper } from '../../model/bounds.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import { grown, nextCapacity } from '../../model/growing.js';
import { type Sense, type SetDescription, VECTOR } from '../../model/model.js';
import { Names, UNNAMED } from '../../model/names.js';
import { TermList } from '../../model/term-list.js';
import { NameTable } from '../../text/name-table.js';
import type { LoadedModel } from '../format.js';
import { BINARY, INTEGER, NO_BOUND, PendingVariables } from './pending-variables.js';
import type { Source } from './source.js';
import { writerVariablesOf } from './writer-variables.js';

/** The memory per row or constant, in the arrays here and in a table of names. */
const BYTES_PER_ITEM = 64;

/** A row binds only while `variable` has `value`. */
export interface Condition {
  readonly variable: number;
  readonly value: 0 | 1;
}

export interface OrderedSet {
  readonly name: string | undefined;
  readonly type: 'SOS1' | 'SOS2';
  readonly line: number;
  readonly variables: number[];
  readonly weights: number[];
}

function scalarSet(lower: number, upper: number): SetDescription {
  if (lower === upper) return { type: 'EqualTo', value: lower };
  if (upper === Infinity) return { type: 'GreaterThan', lower: Math.max(lower, -NO_BOUND) };
  return lower === -Infinity ? { type: 'LessThan', upper } : { type: 'Interval', lower, upper };
}

/**
 * What an MPS or LP file has said so far. Terms go straight to the builder. Later sections amend the rows and the
 * variables, so those wait here until the end.
 */
export class PendingModel {
  name: string | undefined;
  sense: Sense = 'min';
  readonly builder: ModelBuilder;
  readonly variables: PendingVariables;
  readonly rowNames = new NameTable();
  rowCount = 0;
  /** Each row's entry in `rowNames`, or `UNNAMED`. */
  rowName = ints(0);
  lower = floats(0);
  upper = floats(0);
  /** The line that gave each row its bounds. */
  line = ints(0);
  readonly conditions = new Map<number, Condition>();
  readonly orderedSets: OrderedSet[] = [];
  /** Entries that a reader holds for later, or drops. */
  otherEntries = 0;
  private readonly constants = new TermList('affine');
  private readonly boundSums: { row: number; side: 'lower' | 'upper'; addends: readonly number[] }[] = [];
  private memberCount = 0;
  private readonly context: Context;

  constructor(private readonly source: Source) {
    this.context = source.window.context;
    this.builder = new ModelBuilder(this.context, () => source.place());
    this.variables = new PendingVariables(source);
    // A variable may have a cost, bounds and a type, and each takes a few words.
    source.window.countWords = () =>
      16 * (this.rowCount + this.variables.count) +
      4 * (this.builder.termCount() + this.memberCount + this.otherEntries);
  }

  /** Adds a row with no bounds, and returns its index. */
  addRow(name: number): number {
    const row = this.rowCount;
    this.checkSize('constraints', ++this.rowCount);
    if (row === this.rowName.length) {
      this.context.checkMemory(BYTES_PER_ITEM * row, 'The model', this.source.place());
      this.rowName = grown(this.rowName);
      this.lower = grown(this.lower);
      this.upper = grown(this.upper);
      this.line = grown(this.line);
    }
    this.rowName[row] = name;
    this.lower[row] = -Infinity;
    this.upper[row] = Infinity;
    this.line[row] = this.source.line;
    return row;
  }

  /** `row` may be `OBJECTIVE`. */
  addTerm(row: number, variable: number, coefficient: number): void {
    this.builder.addTerm(row, variable, this.source.finite(coefficient, 'a coefficient'));
  }

  addConstant(row: number, value: number): void {
    const { constants } = this;
    this.source.finite(value, row === OBJECTIVE ? "the objective's constant" : "a constraint's constant");
    if (value === 0) return;
    if (constants.length === constants.capacity) {
      this.context.checkMemory(BYTES_PER_ITEM * constants.length, 'The model', this.source.place());
      constants.resize(nextCapacity(constants.length));
    }
    constants.row[constants.length] = row;
    constants.value[constants.length++] = value;
  }

  /** Notes that a bound of a row is the rounded sum of `addends`. */
  noteBoundSum(row: number, side: 'lower' | 'upper', addends: readonly number[]): void {
    if (this.context.exact) this.boundSums.push({ row, side, addends: [...addends] });
  }

  /** Adds a special ordered set, for `addMember` to fill. */
  addOrderedSet(name: string | undefined, type: OrderedSet['type']): OrderedSet {
    this.checkSize('constraints', this.rowCount + this.orderedSets.length + 1);
    const set = { name, type, line: this.source.line, variables: [], weights: [] };
    this.orderedSets.push(set);
    return set;
  }

  addMember(set: OrderedSet, variable: number, weight: number): void {
    this.checkSize('rows', ++this.memberCount);
    set.variables.push(variable);
    set.weights.push(this.source.finite(weight, 'a weight'));
  }

  checkSize(limit: 'constraints' | 'rows' | 'nonzeros', amount: number): void {
    if (amount > this.context.limits[limit]) this.context.checkLimit(limit, amount, 'The model', this.source.place());
  }

  /** The Model: rows, bounds, integrality, and then special ordered sets. */
  build(format: string): LoadedModel {
    const { builder, variables, rowCount, orderedSets } = this;
    const scalars = rowCount + variables.settle();
    builder.expect({
      constraints: scalars + orderedSets.length,
      rows: scalars + this.conditions.size + this.memberCount,
    });
    this.addRows();
    variables.addTo(builder);
    const firstSet = builder.constraintCount;
    for (const set of orderedSets) this.addSet(set);
    const model = builder.build({
      name: this.name,
      sense: this.sense,
      variables: Names.inTable(variables.names),
      constraints: this.constraintNames(firstSet),
    });
    this.source.passOnWarnings();
    const writerVariables = writerVariablesOf(model, variables.names, rowCount);
    return { model, format, listedConstraints: rowCount, writerVariables, doubtfulLines: this.source.doubtfulLines };
  }

  private addRows(): void {
    const { builder, lower, upper, conditions, constants, rowCount } = this;
    // An indicator's switch takes a row of the Model too.
    const modelRow = ints(conditions.size > 0 ? rowCount : 0);
    modelRow.reduce((next, _, row) => (modelRow[row] = next + Number(conditions.has(row))) + 1, 0);
    if (conditions.size > 0) builder.renumberRows(modelRow);
    const placed = (row: number): number => modelRow[row] ?? row;

    this.checkBounds();
    let next = 0;
    for (const [row, condition] of [...conditions].sort(([one], [other]) => one - other)) {
      builder.addRows(lower.subarray(next, row), upper.subarray(next, row), 0);
      this.addIndicator(row, condition);
      next = row + 1;
    }
    builder.addRows(lower.subarray(next, rowCount), upper.subarray(next, rowCount), 0);
    for (let k = 0; k < constants.length; k++) builder.addConstant(placed(constants.row[k]), constants.value[k]);
    for (const { row, side, addends } of this.boundSums) builder.noteBoundSum(placed(row), side, addends);
  }

  private checkBounds(): void {
    const { lower, upper, rowCount } = this;
    for (let row = 0; row < rowCount; row++) {
      const fault = boundsFault(lower[row], upper[row], this.context);
      if (fault) throw this.source.invalid(`${this.rowPhrase(row)} has ${fault}`, this.line[row]);
    }
  }

  private addIndicator(row: number, { variable, value }: Condition): void {
    const { traits, lower, upper } = this.variables;
    const binary =
      traits[variable] & BINARY || (traits[variable] & INTEGER && lower[variable] >= 0 && upper[variable] <= 1);
    if (!binary) {
      const describe = (): string =>
        `${this.variables.quoted(variable)} switches ${this.rowPhrase(row)}, so it must be 0 or 1, though it is not declared binary`;
      this.source.warn('indicator_not_binary', describe, this.line[row]);
    }
    const inner = scalarSet(normalLower(this.lower[row]), normalUpper(this.upper[row]));
    const set = { type: 'Indicator', activate_on: value === 1 ? 'one' : 'zero', set: inner };
    this.builder.addTerm(this.builder.addConstraint(undefined, set, 2, VECTOR), variable, 1);
  }

  private addSet({ name, type, line, variables, weights }: OrderedSet): void {
    const fail = (fault: string): Error =>
      this.source.invalid(`the ${type} set${name === undefined ? '' : ` ${quote(name)}`} ${fault}`, line);
    if (variables.length === 0) throw fail('has no members');
    if (hasRepeats(variables)) throw fail('lists a variable twice');
    if (type === 'SOS2' && hasRepeats(weights)) throw fail('has two equal weights, so its order is not defined');
    this.builder.addVariableVector(undefined, { type, weights }, variables);
  }

  private constraintNames(firstSet: number): Names {
    const { rowNames, orderedSets, rowCount } = this;
    const length = firstSet + orderedSets.length;
    const entries = copyInts(this.rowName.subarray(0, rowCount), orderedSets.length > 0 ? length : rowCount);
    entries.fill(UNNAMED, rowCount);
    orderedSets.forEach(({ name }, set) => name !== undefined && (entries[firstSet + set] = rowNames.internText(name)));
    return Names.inTable(rowNames, entries, length);
  }

  private rowPhrase(row: number): string {
    return this.rowName[row] === UNNAMED ? 'this row' : `row ${quote(this.rowNames.name(this.rowName[row]))}`;
  }
}

function hasRepeats(values: readonly number[]): boolean {
  return Float64Array.from(values)
    .sort()
    .some((value, k, sorted) => k > 0 && value === sorted[k - 1]);
}

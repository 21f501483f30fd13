import { floats, ints } from '../../base/arrays.js';
import { grown } from '../../model/growing.js';
import { constraintOfRow, type Model, VECTOR } from '../../model/model.js';
import type { Condition } from './pending-model.js';

/** `isVector`: the indicator's inner function is a vector, so its rows are numbered. */
export type PlannedCondition = Condition & { readonly isVector: boolean };

const SUFFIXES = ['', '_lower', '_upper'] as const;

/** A file's rows, in columns. Each is a row of the Model with its constant moved into its bounds. */
export class PlannedRows {
  count = 0;
  modelRow = ints(0);
  lower = floats(0);
  upper = floats(0);
  readonly conditions = new Map<number, PlannedCondition>();
  private suffix = ints(0);

  constructor(private readonly model: Model) {}

  add(
    modelRow: number,
    lower: number,
    upper: number,
    suffix: (typeof SUFFIXES)[number],
    condition?: PlannedCondition,
  ): void {
    const index = this.count++;
    if (index === this.modelRow.length) {
      this.modelRow = grown(this.modelRow);
      this.lower = grown(this.lower);
      this.upper = grown(this.upper);
      this.suffix = grown(this.suffix);
    }
    this.modelRow[index] = modelRow;
    this.lower[index] = lower;
    this.upper[index] = upper;
    this.suffix[index] = SUFFIXES.indexOf(suffix);
    if (condition) this.conditions.set(index, condition);
  }

  /** The name that a row should have if it can. */
  name(index: number): string | undefined {
    const { model } = this;
    const row = this.modelRow[index];
    const constraint = constraintOfRow(model, row);
    const name = model.constraints.at(constraint);
    const condition = this.conditions.get(index);
    const isVector = condition ? condition.isVector : model.shape[constraint] & VECTOR;
    const entry = isVector ? `_${row - model.constraintStart[constraint] - (condition ? 1 : 0)}` : '';
    return name && name + entry + SUFFIXES[this.suffix[index]];
  }
}

import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { constraintOfRow, constraintPhrase, type Model, variableName } from '../../model/model.js';
import { Names } from '../../model/names.js';
import { FileNames, type NameRules, warnOfReplacedNames } from './file-names.js';
import { type Dialect, Plan } from './plan.js';

/** The estimated bytes for a number, with the spaces and signs of its term or record. */
const BYTES_PER_ITEM = 32;

export interface FileStyle extends Dialect {
  readonly nameRules: NameRules;
  /** For rows that have no name, if the format needs one. */
  readonly rowPrefix?: string;
  /** Whether each term repeats the name of its row. */
  readonly namesRowInTerms: boolean;
}

/** What a file holds, and under which names. */
export class Layout {
  readonly model: Model;
  readonly plan: Plan;
  readonly variables: FileNames;
  /** The plan's rows, and then its special ordered sets. */
  readonly rows: FileNames;
  private readonly style: FileStyle;

  constructor(model: Model, style: FileStyle, context: Context) {
    this.model = model;
    this.style = style;
    const { rows, orderedSets } = (this.plan = new Plan(model, style, context));
    const setName = (set: number): string => model.constraints.at(orderedSets[set].constraint) ?? `sos${set}`;
    const rowName = (row: number): string | undefined =>
      row < rows.count ? rows.name(row) : setName(row - rows.count);
    const variableNames = new Names(model.variables.length, (variable) => variableName(model, variable));
    this.variables = new FileNames(variableNames, style.nameRules, 'x');
    this.rows = new FileNames(new Names(rows.count + orderedSets.length, rowName), style.nameRules, style.rowPrefix);
    warnOfReplacedNames(style.title, this.variables, this.rows, context);
  }

  /** Refuses, before the first byte is written, whatever would stop the file half-way. */
  protected checkWritable(context: Context): void {
    const { rowStart, value } = this.model.quadratic;
    for (let row = 0; value.length > 0 && row + 1 < rowStart.length; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) this.checkHalves(value[k], row);
    }
    if (context.limits.replyBytes < Infinity) {
      context.checkLimit('replyBytes', this.estimateBytes(), `The ${this.style.title} file`);
    }
  }

  /** The id of a special ordered set's name. */
  protected setName(set: number): number {
    return this.rows.ids[this.plan.rows.count + set];
  }

  /** Both formats halve entries of a row's Q. */
  private checkHalves(entry: number, modelRow: number): void {
    if ((entry / 2) * 2 === entry) return;
    const owner = constraintPhrase(this.model, constraintOfRow(this.model, modelRow));
    const detail = `${this.style.title} cannot represent the entry ${entry} of Q in ${owner}, which is too small to halve.`;
    throw new Problem('unsupported', detail, { pointer: '/model' });
  }

  private estimateBytes(): number {
    const { matrix, quadratic, objective } = this.model;
    const { plan } = this;
    const length = this.variables.ids.map((id) => this.variables.byteLength(id));
    // A variable is named in the objective, in its bounds and in a list of types.
    let size = length.reduce((sum, own) => sum + 3 * (own + BYTES_PER_ITEM), 0);
    const { first, second } = objective.quadratic;
    for (let k = 0; k < first.length; k++) size += length[first[k]] + length[second[k]] + BYTES_PER_ITEM;
    plan.rows.modelRow.subarray(0, plan.rows.count).forEach((row, index) => {
      const ownLength = this.rows.byteLength(this.rows.ids[index]);
      const item = BYTES_PER_ITEM + (this.style.namesRowInTerms ? ownLength : 0);
      size += ownLength + 2 * item;
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) size += length[matrix.column[k]] + item;
      for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
        size += 2 * (length[quadratic.first[k]] + length[quadratic.second[k]] + BYTES_PER_ITEM);
      }
    });
    for (const { variable } of plan.rows.conditions.values()) size += length[variable] + BYTES_PER_ITEM;
    for (const set of plan.orderedSets) for (const variable of set.variables) size += length[variable] + BYTES_PER_ITEM;
    return size;
  }
}

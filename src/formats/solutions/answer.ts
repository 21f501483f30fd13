// From what a file lists by variable and by row to the vectors of the model.
import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { count, listSome, quote } from '../../base/wording.js';
import { bareVariable } from '../../model/model.js';
import type { TextSource } from '../../text/text-source.js';
import { doubtfulLineNote } from '../doubtful-variables.js';
import type { LoadedModel } from '../format.js';
import { fillWriterVariables, writerVariableFlags } from '../writer-variables.js';
import { activitiesAgree, needsAbsentDuals, objectiveAgrees } from './activities.js';
import { DUALS_TEXT, inDualsFile, readDualsFile } from './duals-file.js';
import type { SolutionFormat, SolverAnswer } from './format.js';
import { type Listing, problemAt, SOLUTION_TEXT } from './listing.js';
import { EXTRA, type Match, matchListing } from './match.js';
import { claimedObjective } from './objective.js';
import type { SolutionTable, TableFormat } from './solution-table.js';
import { isOptimal } from './status.js';
import {
  hasNoBounds,
  hasOwnNames,
  inSomeView,
  isSolverInput,
  listedPart,
  listedRows,
  listsOnlyRowSets,
  type View,
} from './views.js';

/** Where the names are ours and not the user's, a solver may have made up any others. */
const ANY_NUMBERING = /^([A-Za-z_]+)(\d+)$/;
const USUAL_NUMBERING = /^([cr])(0)$/i;

function scatter(values: Float64Array, targetOf: Int32Array, length: number): Float64Array {
  const placed = floats(length);
  for (let k = 0; k < targetOf.length; k++) if (targetOf[k] !== EXTRA) placed[targetOf[k]] += values[k];
  return placed;
}

function marksOf(targetOf: Int32Array, length: number): Uint8Array {
  const marks = flags(length);
  for (let k = 0; k < targetOf.length; k++) if (targetOf[k] !== EXTRA) marks[targetOf[k]] = 1;
  return marks;
}

class TableReading {
  private readonly numbering: RegExp;

  constructor(
    private readonly format: TableFormat,
    private readonly table: SolutionTable,
    private readonly loaded: LoadedModel,
    private readonly context: Context,
  ) {
    this.numbering = hasOwnNames(loaded) ? (format.numbering ?? USUAL_NUMBERING) : ANY_NUMBERING;
  }

  answer(): SolverAnswer {
    const { table, loaded, context } = this;
    const { status, objective, claim, digits, sense, whyFeasibilityOnly } = table;
    if (status && !isOptimal(status) && !claim)
      this.warn(
        'solver_status',
        `The solver does not report this answer as optimal: its status is ${quote(status.text)}.`,
        status.line,
      );
    const variableOf = this.matchColumns(table.columns);
    const listedX = this.pointOf(variableOf);
    const xGiven = marksOf(variableOf, listedX.length);
    const x = loaded.writerVariables?.length ? listedX.slice() : listedX;
    fillWriterVariables(loaded, x, xGiven, 'point');
    if (table.stopsEarly) this.checkEnd(x, table.stopsEarly.listsZeros);

    const solverStatus = status && { text: status.text, asserts: status.asserts };
    const common = {
      convention: this.format.convention,
      status: solverStatus,
      claim,
      digits,
      sense,
      whyFeasibilityOnly,
    };
    if (claim === 'dual_infeasible') return { ...common, x, xGiven };
    const readDuals = (): Partial<SolverAnswer> => this.readDuals(variableOf, listedX, xGiven);
    const duals = table.hasDualsFile ? inDualsFile(readDuals) : readDuals();
    if (claim) return { ...common, ...duals };
    // A model in another format reached the solver as MPS, or as LP, which is written with no constant.
    const constantFactors = isSolverInput(loaded) ? [1] : [1, 0];
    const value =
      objective && claimedObjective({ constantFactors, ...objective }, loaded.model, x, digits !== undefined, context);
    return { ...common, x, xGiven, ...duals, objective: value };
  }

  private warn(code: string, message: string, line: number): void {
    this.context.warn(code, message, { pointer: SOLUTION_TEXT, line });
  }

  private warnOfNumbering({ byPosition }: Match, listing: Listing, noun: string): void {
    if (!byPosition || !listing.named || !hasOwnNames(this.loaded)) return;
    this.warn(
      'matched_by_position',
      `The solver numbered the ${noun}s instead of naming them, so they are matched by position.`,
      listing.lines[0],
    );
  }

  private pointOf(variableOf: Int32Array): Float64Array {
    return scatter(this.table.columns.values, variableOf, this.loaded.model.variables.length);
  }

  /** Each line's variable, or `EXTRA`. */
  private matchColumns(columns: Listing): Int32Array {
    const { loaded, numbering } = this;
    const { omitsZeros = false, whyColumnsLack } = this.table;
    const isAdded = writerVariableFlags(loaded);
    const common = {
      noun: 'variable',
      numbering,
      omitsZeros,
      isOptional: (variable: number) => isAdded[variable] === 1,
      isExtra: (name: string) => this.format.helperVariables?.test(name) ?? false,
      explainAbsence: (missing?: readonly number[]) =>
        doubtfulLineNote(loaded, missing) + (whyColumnsLack ? ` ${whyColumnsLack}` : ''),
    } as const;
    const match = inSomeView(loaded, this.context, ({ variables: names }) =>
      matchListing(columns, { ...common, names, ofKnown: names === columns.names ? (index) => index : undefined }),
    );
    this.warnOfNumbering(match, columns, 'variable');
    const { targetOf } = match;
    const first = targetOf.indexOf(EXTRA);
    if (first >= 0) {
      const added = [...targetOf.keys()].filter((k) => targetOf[k] === EXTRA);
      const names = listSome(added, (k) => quote(columns.name(k)));
      this.warn(
        'solver_variables_ignored',
        `Variables that the solver added to the model are left out: ${names}.`,
        columns.lines[first],
      );
    }
    return match.byPosition ? this.chooseOrder(targetOf) : targetOf;
  }

  /** Of the orders that the file's columns may have, the first in which x gives the rows the values that it lists. */
  private chooseOrder(inModelOrder: Int32Array): Int32Array {
    const { columns, rows, columnOrders = [] } = this.table;
    const fitsLength = (order: Int32Array): boolean =>
      order.length === (columns.positions ? this.loaded.model.variables.length : columns.length);
    const choices = columnOrders
      .filter((order) => !order || fitsLength(order))
      .map((order) => (order ? inModelOrder.map((_, k) => order[columns.positions?.[k] ?? k]) : inModelOrder));
    if (choices.length < 2) return choices[0] ?? inModelOrder;
    const { objective } = this.table;
    const fitsObjective = (variableOf: Int32Array): boolean =>
      !objective || objectiveAgrees(this.loaded.model, this.pointOf(variableOf), objective.value);
    if (!rows) return choices.find(fitsObjective) ?? choices[0];
    const fitting = choices.find((variableOf) => {
      const x = this.pointOf(variableOf);
      try {
        return activitiesAgree(this.loaded.model, x, rows, this.matchRows(rows, x).targetOf);
      } catch (error) {
        if (error instanceof Problem && error.code === 'invalid_candidate') return false;
        throw error;
      }
    });
    if (fitting) return fitting;
    const message =
      'The file has no names, and its x does not reproduce its row values in any likely order of the columns. ' +
      'If it solves the model from which this model file was written, give that original model. Otherwise, ' +
      'solve this file.';
    this.warn('column_order_unknown', message, columns.line);
    return choices[0];
  }

  /** Whether the variables after the file's last can all be 0 shows in the values of the objective and the rows. */
  private checkEnd(x: Float64Array, listsZeros: boolean): void {
    const { columns, objective, rows } = this.table;
    const { model } = this.loaded;
    const rowsFit = !listsZeros || !rows || activitiesAgree(model, x, rows, this.matchRows(rows, x).targetOf);
    if (rowsFit && (!objective || objectiveAgrees(model, x, objective.value))) return;
    const last = [columns, rows].find((listing) => listing?.length);
    const line = last ? last.lines[last.length - 1] : columns.line;
    const extent = `it ends after ${columns.length} of the model's ${count(x.length, 'variable')}`;
    if (listsZeros) throw problemAt(line, `the file is cut short: ${extent}`);
    this.warn(
      'solution_may_be_cut',
      `The file may be cut short: ${extent}, and its objective does not match x with the missing values set to 0.`,
      line,
    );
  }

  /** Each line's row in the Model, or `EXTRA`. A solver may keep an MPS file's N rows, with or without the objective. */
  private matchRows(rows: Listing, x: Float64Array): Match {
    const { loaded, numbering } = this;
    const { omitsZeros = false, omitsRows = false, hasDualsFile = false, objectiveRows = [] } = this.table;
    const { model, freeRows = [] } = loaded;
    const freeNames = new Set(freeRows.map(({ name }) => name));
    const objectiveIndex = freeRows.find((row) => row.objective)?.index ?? Infinity;
    // HiGHS keeps the objective's row in its place, and drops the other N rows.
    const objectiveAlone = freeRows.flatMap(({ index, objective }, before) => (objective ? index - before : []));
    const further = freeRows.filter((row) => !row.objective).map(({ index }) => index - Number(index > objectiveIndex));
    const common = {
      noun: 'row',
      numbering,
      omitsZeros: omitsZeros || omitsRows || hasDualsFile,
      isExtra: (name: string) => freeNames.has(name),
      extraPositions: [
        freeRows.map(({ index }) => index),
        further,
        objectiveAlone,
        ...objectiveRows.map((position) => [position]),
      ].filter(({ length }) => length > 0),
    } as const;
    const match = ({ rows: names, modelRow, rowOfConstraint, placeholder }: View): Match[] => {
      if (placeholder && rows.length === 1 && (!rows.named || rows.name(0) === placeholder))
        return [{ targetOf: Int32Array.of(EXTRA), byPosition: false }];
      const isOptional = (target: number): boolean => hasNoBounds(model, modelRow[target]);
      const matches = matchListing(rows, { ...common, names, ofKnown: rowOfConstraint, isOptional });
      for (const { targetOf } of matches)
        for (let k = 0; k < targetOf.length; k++) if (targetOf[k] !== EXTRA) targetOf[k] = modelRow[targetOf[k]];
      return matches;
    };
    // With no names, one line too many may be an N row or half of a split range, and only the values tell which.
    return inSomeView(
      loaded,
      this.context,
      match,
      ({ targetOf }) => rows.named || activitiesAgree(model, x, rows, targetOf),
    );
  }

  /** y and z. A bound that a converted file had to hold as a row has its dual there, and that joins z. */
  private readDuals(variableOf: Int32Array, x: Float64Array, xGiven: Uint8Array): Partial<SolverAnswer> {
    const { loaded } = this;
    const { columns, rows, reducedCosts, columnOrders, omitsRows, claim } = this.table;
    if (!rows?.hasDuals) return {};
    if (!listsOnlyRowSets(loaded)) {
      this.warn(
        'duals_not_read',
        "The model has constraints that are not rows with bounds, so the file's duals are not read.",
        rows.line,
      );
      return {};
    }
    const { model } = loaded;
    const match = this.matchRows(rows, x);
    if (match.byPosition && rows.named && columnOrders && !activitiesAgree(model, x, rows, match.targetOf)) {
      const message =
        "The file's rows are renamed and not in this model's order, so its duals are not read. Use the model " +
        'file that the solver was given.';
      this.warn('duals_not_read', message, rows.line);
      return {};
    }
    this.warnOfNumbering(match, rows, 'row');
    const byRow = scatter(rows.duals, match.targetOf, model.constant.length);
    const listed = listedRows(loaded);
    const isUnlisted = marksOf(match.targetOf, byRow.length);
    const absent: number[] = [];
    for (const row of listed) {
      if (omitsRows && !isUnlisted[row]) absent.push(row);
      isUnlisted[row] = 0;
    }
    const duals: { -readonly [Key in keyof SolverAnswer]?: SolverAnswer[Key] } = {
      y: listedPart(loaded, byRow, listed),
    };
    if (!claim && absent.length > 0 && needsAbsentDuals(model, x, byRow, absent))
      duals.whyFeasibilityOnly = `The file leaves out rows whose duals are needed (${this.format.allRowsAdvice})`;
    if (reducedCosts) return { ...duals, z: scatter(reducedCosts.values, this.matchColumns(reducedCosts), x.length) };
    if (columns.dualCount === 0 || !columns.hasDuals) return duals;

    const z = scatter(columns.duals, variableOf, x.length);
    for (let row = isUnlisted.indexOf(1); row >= 0; row = isUnlisted.indexOf(1, row + 1))
      z[bareVariable(model, row)] += byRow[row];
    return { ...duals, z, zGiven: xGiven };
  }
}

function withDualsFile(
  table: SolutionTable,
  duals: TextSource,
  { model }: LoadedModel,
  context: Context,
): SolutionTable {
  if (table.rows?.dualCount) {
    const detail = 'The solution file has duals of its own, so it takes no second file of duals.';
    throw new Problem('invalid_candidate', detail, { pointer: DUALS_TEXT });
  }
  const rows = inDualsFile(() => readDualsFile(duals, model, context));
  return rows ? { ...table, rows, hasDualsFile: true, omitsRows: false, whyFeasibilityOnly: undefined } : table;
}

/** A solution format whose file lists values by variable and by row. */
export function tableFormat(format: TableFormat): SolutionFormat {
  return {
    ...format,
    takesDuals: true,
    read(text, loaded, options, context) {
      const own = format.parse(text, loaded, context, options);
      const parsed = options.duals && !own.hasDualsFile ? withDualsFile(own, options.duals, loaded, context) : own;
      const table = options.missingIsZero ? { ...parsed, omitsZeros: true, stopsEarly: undefined } : parsed;
      return new TableReading(format, table, loaded, context).answer();
    },
  };
}

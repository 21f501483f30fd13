// An LP file has no ranges and no constant for some solvers, so their writers add variables, which their answers lack.
import { ints } from '../../base/arrays.js';
import { plainVariable } from '../../functions/degree.js';
import { constraintOfRow, type Model, ROW_SET } from '../../model/model.js';
import type { NameTable } from '../../text/name-table.js';
import type { LoadedModel } from '../format.js';

type WriterVariables = NonNullable<LoadedModel['writerVariables']>;

/** CPLEX and Gurobi name a range's variable after its row, and GLPK after the row's number. */
const RANGE_PREFIXES = ['Rg', 'MPS_Rg', '~r_'].map((prefix) => Buffer.from(prefix));
const INITIALS = RANGE_PREFIXES.map((prefix) => prefix[0]);
const RANGE_NAME = /^(?:(?:MPS_)?Rg(.+)|~r_\d+)$/s;

/** Gurobi and Pyomo write a constant as the cost of a variable fixed at 1, and PuLP fills an empty row with one at 0. */
const FIXED_VALUES = Object.entries({ Constant: 1, ONE_VAR_CONSTANT: 1, __dummy: 0 });

/** Those of these variables that a bound, or a row of their own, fixes at their value. */
function fixedOf(model: Model): WriterVariables {
  const { variables, lower, upper } = model;
  return FIXED_VALUES.flatMap(([name, value]) => {
    const variable = variables.indexOf(name);
    const fixesIt = (row: number): boolean => plainVariable(model, row) === variable;
    const row = variable < 0 ? -1 : lower.findIndex((bound, i) => bound === value && upper[i] === value && fixesIt(i));
    return row < 0 ? [] : { variable, row };
  });
}

/** Variables named for a range that cost nothing and stand in that one row, an equality. */
function rangesOf(model: Model, names: NameTable, listedRows: number): WriterVariables {
  const named: number[] = [];
  for (let variable = 0; variable < names.size; variable++) {
    if (!INITIALS.includes(names.spelling[names.starts[variable]])) continue;
    for (const prefix of RANGE_PREFIXES) if (names.startsWith(variable, prefix)) named.push(variable);
  }
  if (named.length === 0) return [];

  const { matrix, quadratic, objective, lower, upper } = model;
  const [uses, lastRow] = [ints(names.size), ints(names.size)];
  for (let row = 0; row < listedRows; row++) {
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      uses[matrix.column[k]]++;
      lastRow[matrix.column[k]] = row;
    }
  }
  for (const { first, second } of [quadratic, objective.quadratic]) {
    for (let k = 0; k < first.length; k++) uses[first[k]] = uses[second[k]] = 0;
  }
  const taken = new Set<number>();
  return named.flatMap((variable) => {
    const row = lastRow[variable];
    const constraint = constraintOfRow(model, row);
    const name = RANGE_NAME.exec(names.name(variable));
    const isEquality = model.setIndex[constraint] === ROW_SET && lower[row] === upper[row];
    const isAffine = quadratic.rowStart[row] === quadratic.rowStart[row + 1];
    if (!name || uses[variable] !== 1 || objective.linear[variable] !== 0 || !isEquality || !isAffine) return [];
    if (taken.has(row) || (name[1] !== undefined && name[1] !== model.constraints.at(constraint))) return [];
    taken.add(row);
    return { variable, row };
  });
}

export function writerVariablesOf(
  model: Model,
  names: NameTable,
  listedConstraints: number,
): WriterVariables | undefined {
  const found = [...fixedOf(model), ...rangesOf(model, names, model.constraintStart[listedConstraints])];
  return found.length > 0 ? found : undefined;
}

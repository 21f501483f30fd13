// A solver's x for a quadratic objective is only near the optimum: where a row is active with a multiplier of 0, an
// interior-point method misses by the square root of its tolerance. Once the active rows are guessed, the optimality
// conditions are linear, and any solution of them is an optimum to full precision.
import { forEachQuadraticTerm, objectiveRow } from '../functions/terms.js';
import { addProduct, collectMatrix } from '../linalg/sparse.js';
import type { CompiledModel } from '../verify/compiled.js';
import { linearRows, type Workspace } from './linear.js';
import { type LinearRows, toBoundedProgram } from './program.js';

/** These fractions of a row's size are tried as the slack up to which it is active. */
const GUESSES = [1e-6, 1e-4, 1e-9, 1e-2];
/** The share of the time left that polishing may take. The rates can be found without it. */
const TIME_SHARE = 0.1;

/** The same rows as bounds on the step from x, with each bound whose slack is at most `within` of its size at 0. */
export function rowsAround({ matrix, cost, lower, upper }: LinearRows, x: Float64Array, within: number): LinearRows {
  const [values, sizes] = [0, 1].map(() => new Float64Array(matrix.rowCount));
  addProduct(matrix, x, values);
  const sizeOfX = x.map((entry) => 1 + Math.abs(entry));
  addProduct({ ...matrix, value: matrix.value.map(Math.abs) }, sizeOfX, sizes);
  const snapped = (slack: number, row: number): number => (slack > within * sizes[row] ? slack : 0);
  return {
    ...{ matrix, cost },
    lower: lower.map((bound, row) => (bound === upper[row] ? 0 : -snapped(values[row] - bound, row))),
    upper: upper.map((bound, row) => (bound === lower[row] ? 0 : snapped(bound - values[row], row))),
  };
}

/**
 * The optimality conditions in the step d and the multipliers y. In order, the rows bound A d, state
 * σ Q d − A'y = −g, and give y its signs. `tangent` has the gradient g at x as its cost.
 */
function conditions({ model, sign }: CompiledModel, tangent: LinearRows, x: Float64Array, within: number): LinearRows {
  const { rowCount, columnCount, rowStart, column, value } = tangent.matrix;
  const firstSign = rowCount + columnCount;
  const capacity = 2 * value.length + 2 * model.objective.quadratic.value.length + rowCount;
  const matrix = collectMatrix(firstSign + rowCount, columnCount + rowCount, capacity, (add) => {
    for (let row = 0; row < rowCount; row++) {
      add(firstSign + row, columnCount + row, 1);
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        add(row, column[k], value[k]);
        add(rowCount + column[k], columnCount + row, -value[k]);
      }
    }
    forEachQuadraticTerm(model, objectiveRow(model), (i, j, entry) => {
      add(rowCount + i, j, sign * entry);
      if (i !== j) add(rowCount + j, i, sign * entry);
    });
  });

  const [lower, upper] = [0, 1].map(() => new Float64Array(matrix.rowCount));
  tangent.cost.forEach((entry, j) => (lower[rowCount + j] = upper[rowCount + j] = -entry));
  const values = new Float64Array(rowCount);
  addProduct(tangent.matrix, x, values);
  const guess = rowsAround(tangent, x, within);
  values.forEach((at, row) => {
    const [low, high] = [tangent.lower[row] - at, tangent.upper[row] - at];
    const isLowerNearer = -low <= high;
    const isAtLower = guess.lower[row] === 0 && (isLowerNearer || low === high);
    const isAtUpper = guess.upper[row] === 0 && (!isLowerNearer || low === high);
    lower[row] = isAtUpper ? high : low;
    upper[row] = isAtLower ? low : high;
    lower[firstSign + row] = isAtUpper ? -Infinity : 0;
    upper[firstSign + row] = isAtLower ? Infinity : 0;
  });
  return { matrix, cost: new Float64Array(matrix.columnCount), lower, upper };
}

/** An optimum that has the active rows that x suggests, if there is one. */
export function polish({ compiled, solver, deadline }: Workspace, x: Float64Array): Float64Array | undefined {
  const tangent = linearRows(compiled, x);
  const budget = deadline.within(TIME_SHARE * deadline.secondsLeft());
  for (const within of GUESSES) {
    const program = toBoundedProgram(conditions(compiled, tangent, x, within));
    const model = solver.open(program, { primal_feasibility_tolerance: 1e-10 });
    const outcome = model.solve(budget.secondsLeft());
    const step = outcome === 'optimal' && model.solution()?.values;
    model.dispose();
    if (step) return x.map((entry, j) => entry + step[j] * program.columnUnit[j]);
    if (outcome === 'stopped') break;
  }
  return undefined;
}

// The rates of a model with a convex quadratic objective, from an optimal point x̄. Both ranges are those of linear
// programs in the step d = x − x̄. The optimal multipliers are those of the model with its objective replaced by its
// tangent at x̄, and the optimal points are those of that linear model with Q d = 0.
import { Problem } from '../base/problem.js';
import { forEachQuadraticTerm, objectiveRow } from '../functions/terms.js';
import { addProduct, collectMatrix, transpose } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import type { FloatSolver } from '../solver/solver.js';
import { failedChecks } from '../verify/judge/evaluation.js';
import { LinearAnalysis, notSolved } from './analysis.js';
import { linearRows, type ValueFunction, type Workspace } from './linear.js';
import { OptimalPair } from './pairs.js';
import type { LinearRows } from './program.js';

/**
 * A solver leaves an active row slightly off its bound. These fractions of the row's size are tried as the threshold.
 */
const ACTIVE_WITHIN = [1e-6, 1e-4, 1e-9];
/** A multiplier is noise if its term in each variable's stationarity is below this share of that variable's terms. */
const NEGLIGIBLE = 1e-7;

/** The same rows as bounds on the step from x, with each active bound at exactly 0. */
function rowsAround({ matrix, cost, lower, upper }: LinearRows, x: Float64Array, within: number): LinearRows {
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

/** The multipliers of the active rows that leave the least residual Σ |r_j| / (1 + |g_j|): the duals of a boxed step. */
function nearestMultipliers({ matrix, cost, lower, upper }: LinearRows, solver: FloatSolver): Float64Array {
  const box = Array.from(cost, (entry) => 1 / (1 + Math.abs(entry)));
  const model = solver.open({
    ...{ matrix, cost },
    lower: Float64Array.from([...box.map((side) => -side), ...lower.map((bound) => (bound === 0 ? 0 : -Infinity))]),
    upper: Float64Array.from([...box, ...upper.map((bound) => (bound === 0 ? 0 : Infinity))]),
  });
  const y = model.solve() === 'optimal' && model.solution()?.reducedCosts.slice(cost.length);
  if (!y) throw notSolved();
  const terms = cost.map(Math.abs);
  addProduct(transpose({ ...matrix, value: matrix.value.map(Math.abs) }), y.map(Math.abs), terms);
  return y.map((multiplier, row) => {
    if ((multiplier > 0 ? lower : upper)[row] !== 0) return 0;
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++)
      if (Math.abs(multiplier * matrix.value[k]) > NEGLIGIBLE * terms[matrix.column[k]]) return multiplier;
    return 0;
  });
}

/** Adds the rows Q d = 0. */
function alongFlatDirections(given: LinearRows, model: Model): LinearRows {
  const { rowCount, columnCount, rowStart, column, value } = given.matrix;
  const [lower, upper] = [given.lower, given.upper].map((bounds, side) =>
    Float64Array.from({ length: rowCount + columnCount }, (_, row) => bounds[row] ?? (side ? Infinity : -Infinity)),
  );
  const capacity = value.length + 2 * model.objective.quadratic.value.length;
  const matrix = collectMatrix(rowCount + columnCount, columnCount, capacity, (add) => {
    for (let row = 0; row < rowCount; row++)
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) add(row, column[k], value[k]);
    forEachQuadraticTerm(model, objectiveRow(model), (i, j, entry) => {
      add(rowCount + i, j, entry);
      if (i !== j) add(rowCount + j, i, entry);
      for (const row of [rowCount + i, rowCount + j]) lower[row] = upper[row] = 0;
    });
  });
  return { matrix, cost: given.cost, lower, upper };
}

/** The linear program in the step. Its cost is A'y, so that the step 0 is exactly optimal although x is not. */
function linearize(work: Workspace, x: Float64Array): { rows: LinearRows; pair: OptimalPair } {
  const { compiled, settings, context, solver } = work;
  const tangent = linearRows(compiled, x);
  let failed: string[] = [];
  for (const within of ACTIVE_WITHIN) {
    const rows = rowsAround(tangent, x, within);
    const pair = new OptimalPair(compiled, x, nearestMultipliers(rows, solver), settings, context);
    failed = failedChecks(pair.judgement.results);
    if (failed.includes('convexity')) {
      const shape = compiled.sign > 0 ? 'convex' : 'concave';
      const detail = `The objective is not ${shape}, so multipliers do not give the rates of its optimal value.`;
      throw new Problem('unsupported', detail, { pointer: '/model' });
    }
    if (failed.length > 0) continue;
    const cost = new Float64Array(x.length);
    addProduct(transpose(rows.matrix), pair.y, cost);
    return { rows: { ...rows, cost }, pair };
  }
  const fault = failed.includes('primalFeasibility')
    ? 'is not feasible'
    : 'is feasible, but no multipliers make it optimal';
  const detail = `A model with a quadratic objective needs an optimal x. This one ${fault} within the tolerance.`;
  throw new Problem('invalid_candidate', `${detail} Use verify to see by how much it misses.`, { pointer: '/x' });
}

export function quadraticValueFunction(work: Workspace, x: Float64Array): ValueFunction {
  const { compiled, solver, deadline } = work;
  const { rows, pair } = linearize(work, x);
  let prices: LinearAnalysis | undefined;
  let points: LinearAnalysis | undefined;
  const acceptsStep = (step: Float64Array): boolean => pair.acceptsPoint(x.map((entry, j) => entry + step[j]));
  const analyze = (program: LinearRows, accepts: (first: LinearAnalysis) => boolean): LinearAnalysis => {
    const analysis = new LinearAnalysis(program, solver, deadline);
    if (!accepts(analysis)) throw notSolved();
    return analysis;
  };
  return {
    pair,
    hasLimits: false,
    moveRow(row, direction) {
      prices ??= analyze(rows, ({ y }) => pair.acceptsMultipliers(y));
      return prices.moveRow(row, direction, (y) => pair.acceptsMultipliers(y));
    },
    moveCost(variable, direction) {
      points ??= analyze(alongFlatDirections(rows, compiled.model), ({ x: step }) => acceptsStep(step));
      const piece = points.moveCost(variable, direction, acceptsStep);
      return piece && { ...piece, rate: x[variable] + piece.rate };
    },
  };
}

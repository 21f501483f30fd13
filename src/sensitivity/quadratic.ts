// The rates of a model with a convex quadratic objective, from an optimal point x̄. Both ranges are those of linear
// programs in the step d = x − x̄. The optimal multipliers are those of the model with its objective replaced by its
// tangent at x̄, and the optimal points are those of that linear model with Q d = 0.
import { Problem } from '../base/problem.js';
import { singletonCoefficient, singletonVariable } from '../functions/degree.js';
import { forEachQuadraticTerm, objectiveRow } from '../functions/terms.js';
import { addProduct, collectMatrix, transpose } from '../linalg/sparse.js';
import type { FloatSolver } from '../solver/solver.js';
import type { CompiledModel } from '../verify/compiled.js';
import { failedChecks } from '../verify/judge/evaluation.js';
import { LinearAnalysis, notSolved } from './analysis.js';
import { linearRows, type ValueFunction, type Workspace } from './linear.js';
import { OptimalPair } from './pairs.js';
import type { Path } from './parametric.js';
import { polish, rowsAround } from './polish.js';
import type { LinearRows } from './program.js';
import { inTime } from './subproblems.js';

/**
 * A solver leaves an active row slightly off its bound. These fractions of the row's size are tried as the threshold.
 */
const ACTIVE_WITHIN = { given: [1e-6, 1e-4, 1e-9], polished: [1e-10, 1e-8] };
/** A multiplier is noise if its term in each variable's stationarity is below this share of that variable's terms. */
const NEGLIGIBLE = 1e-7;

/** The multipliers of the active rows that leave the least residual Σ |r_j| / (1 + |g_j|): the duals of a boxed step. */
function nearestMultipliers({ matrix, cost, lower, upper }: LinearRows, solver: FloatSolver): Float64Array {
  const box = Array.from(cost, (entry) => 1 / (1 + Math.abs(entry)));
  const model = solver.open({
    ...{ matrix, cost },
    lower: Float64Array.from([...box.map((side) => -side), ...lower.map((bound) => (bound === 0 ? 0 : -Infinity))]),
    upper: Float64Array.from([...box, ...upper.map((bound) => (bound === 0 ? 0 : Infinity))]),
  });
  const y = inTime(model.solve()) === 'optimal' && model.solution()?.reducedCosts.slice(cost.length);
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

/**
 * A fixed variable u that multiplies another, as a fixed integer may. The objective need be convex only in the others,
 * so the gradient in u can change from one optimal point to the next, and the row that fixes u takes up the change.
 */
interface Coupling {
  readonly variable: number;
  readonly row: number;
  /** The row's coefficient. */
  readonly factor: number;
}

function findCouplings({ model }: CompiledModel): Coupling[] {
  const multiplies = new Set<number>();
  forEachQuadraticTerm(model, objectiveRow(model), (i, j) => void (i !== j && multiplies.add(i).add(j)));
  const couplings: Coupling[] = [];
  model.lower.forEach((bound, row) => {
    const [variable, factor] = [singletonVariable(model, row), singletonCoefficient(model, row)];
    if (bound === model.upper[row] && factor !== 0 && multiplies.delete(variable))
      couplings.push({ variable, row, factor });
  });
  return couplings;
}

/** Adds the rows σ Q d = 0, but for each coupling a last variable w, with (σ Q d)_u = w. */
function alongFlatDirections(given: LinearRows, { model, sign }: CompiledModel, couplings: Coupling[]): LinearRows {
  const { rowCount, columnCount, rowStart, column, value } = given.matrix;
  const [lower, upper] = [given.lower, given.upper].map((bounds, side) =>
    Float64Array.from({ length: rowCount + columnCount }, (_, row) => bounds[row] ?? (side ? Infinity : -Infinity)),
  );
  const capacity = value.length + 2 * model.objective.quadratic.value.length + couplings.length;
  const matrix = collectMatrix(rowCount + columnCount, columnCount + couplings.length, capacity, (add) => {
    for (let row = 0; row < rowCount; row++)
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) add(row, column[k], value[k]);
    forEachQuadraticTerm(model, objectiveRow(model), (i, j, entry) => {
      add(rowCount + i, j, sign * entry);
      if (i !== j) add(rowCount + j, i, sign * entry);
      for (const row of [rowCount + i, rowCount + j]) lower[row] = upper[row] = 0;
    });
    couplings.forEach(({ variable }, k) => add(rowCount + variable, columnCount + k, -1));
  });
  const cost = Float64Array.from({ length: matrix.columnCount }, (_, j) => given.cost[j] ?? 0);
  return { matrix, cost, lower, upper };
}

/** An optimal point x, and the linear program in the step from it. */
interface Linearized {
  readonly x: Float64Array;
  readonly rows: LinearRows;
  readonly pair: OptimalPair;
}

/** The program's cost is A'y, so that the step 0 is exactly optimal although x is not. */
function linearize(work: Workspace, x: Float64Array, thresholds: readonly number[]): Linearized | undefined {
  const { compiled, settings, context, solver } = work;
  const tangent = linearRows(compiled, x);
  for (const within of thresholds) {
    const rows = rowsAround(tangent, x, within);
    const pair = new OptimalPair(compiled, x, nearestMultipliers(rows, solver), settings, context);
    if (failedChecks(pair.judgement.results).length > 0) continue;
    const cost = new Float64Array(x.length);
    addProduct(transpose(rows.matrix), pair.y, cost);
    return { x, rows: { ...rows, cost }, pair };
  }
  return undefined;
}

const notOptimal = (fault: string): Problem =>
  new Problem('invalid_candidate', `A model with a quadratic objective needs an optimal x. This one ${fault}.`, {
    pointer: '/x',
  });

/** x counts as optimal if it is feasible, and either has the optimal value or has multipliers, within the tolerance. */
function linearizeNear(work: Workspace, x: Float64Array): Linearized {
  const { compiled, settings, context } = work;
  const { judgement } = new OptimalPair(compiled, x, new Float64Array(compiled.model.lower.length), settings, context);
  const failed = failedChecks(judgement.results);
  if (failed.includes('convexity')) {
    const shape = compiled.sign > 0 ? 'convex' : 'concave';
    const detail = `The objective is not ${shape}, so multipliers do not give the rates of its optimal value.`;
    throw new Problem('unsupported', detail, { pointer: '/model' });
  }
  if (failed.includes('primalFeasibility')) throw notOptimal('is not feasible. Use verify to see what it violates');

  const polished = polish(work, x);
  const exact = polished && linearize(work, polished, ACTIVE_WITHIN.polished);
  const [value, optimum] = [judgement, exact?.pair.judgement].map((each) => each?.evaluation.objective.primal ?? NaN);
  const scale = 1 + Math.min(Math.abs(optimum), Math.abs(optimum - compiled.model.objective.constant));
  if (exact && Math.abs(value - optimum) <= settings.tolerance.gap * scale) return exact;
  const given = linearize(work, x, ACTIVE_WITHIN.given);
  if (given) return exact ?? given;
  throw notOptimal('is feasible, but no multipliers make it optimal within the tolerance');
}

export function quadraticValueFunction(work: Workspace, given: Float64Array): ValueFunction {
  const { compiled, settings, context, solver, deadline } = work;
  const { x, rows, pair } = linearizeNear(work, given);
  const couplings = findCouplings(compiled);
  const acceptsMultipliers = (y: Float64Array): boolean => pair.acceptsMultipliers(y);
  const acceptsStep = (step: Float64Array): boolean => {
    const point = x.map((entry, j) => entry + step[j]);
    if (couplings.length === 0) return pair.acceptsPoint(point);
    const y = pair.y.slice();
    couplings.forEach(({ row, factor }, k) => (y[row] += step[x.length + k] / factor));
    return new OptimalPair(compiled, point, y, settings, context).judgement.verdict === 'accepted';
  };
  const analyze = (program: LinearRows, accepts: (first: LinearAnalysis) => boolean): LinearAnalysis => {
    const analysis = new LinearAnalysis(program, solver, deadline);
    if (!accepts(analysis)) throw notSolved();
    return analysis;
  };
  let prices: LinearAnalysis | undefined;
  let points: LinearAnalysis | undefined;
  /** Adds `factor` times an end of a variable's range over the optimal steps. */
  const plusStep = (rate: number, variable: number, direction: number, factor = 1): Path => {
    points ??= analyze(alongFlatDirections(rows, compiled, couplings), ({ x: step }) => acceptsStep(step));
    const piece = points.moveCost(variable, direction * Math.sign(factor), acceptsStep);
    return piece && { ...piece, rate: rate + factor * piece.rate };
  };
  return {
    pair,
    hasLimits: false,
    moveRow(row, direction) {
      prices ??= analyze(rows, ({ y }) => acceptsMultipliers(y));
      const piece = prices.moveRow(row, direction, acceptsMultipliers);
      const k = couplings.findIndex((coupling) => coupling.row === row);
      return piece && k >= 0 ? plusStep(piece.rate, x.length + k, direction, 1 / couplings[k].factor) : piece;
    },
    moveCost: (variable, direction) => plusStep(x[variable], variable, direction),
  };
}

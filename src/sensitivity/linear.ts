// The optimal value of a linear model, as a function of each bound and each cost.
import type { Context } from '../base/context.js';
import type { Deadline } from '../base/deadline.js';
import { jacobianMatrix, objectiveGradient } from '../functions/derivatives.js';
import { setOf } from '../sets/of-model.js';
import type { FloatSolver } from '../solver/solver.js';
import type { CompiledModel } from '../verify/compiled.js';
import type { Settings } from '../verify/settings.js';
import { LinearAnalysis, notSolved } from './analysis.js';
import { OptimalPair } from './pairs.js';
import type { Path } from './parametric.js';
import type { LinearRows } from './program.js';

export interface Workspace {
  /** Its constraints are affine rows between bounds, and parameters. */
  readonly compiled: CompiledModel;
  readonly settings: Settings;
  readonly context: Context;
  readonly solver: FloatSolver;
  readonly deadline: Deadline;
}

/** The pieces of the minimum of σ times the objective. */
export interface ValueFunction {
  readonly pair: OptimalPair;
  /** Whether the pieces are linear, so that their limits mean something. */
  readonly hasLimits: boolean;
  moveRow(row: number, direction: number): Path;
  moveCost(variable: number, direction: number): Path;
}

/** The model's rows, with σ times the objective's gradient at x as the cost. A parameter is held at its value. */
export function linearRows(compiled: CompiledModel, x?: Float64Array): LinearRows {
  const { model, sign } = compiled;
  const lower = model.lower.map((bound, row) => bound - model.constant[row]);
  const upper = model.upper.map((bound, row) => bound - model.constant[row]);
  model.setIndex.forEach((_, constraint) => {
    const [set, row] = [setOf(compiled, constraint), model.constraintStart[constraint]];
    if (set?.kind === 'parameter') lower[row] = upper[row] = set.value;
  });
  const cost = objectiveGradient(model, x).map((entry) => sign * entry);
  return { matrix: jacobianMatrix(model), cost, lower, upper };
}

export function linearValueFunction({ compiled, settings, context, solver, deadline }: Workspace): ValueFunction {
  const analysis = new LinearAnalysis(linearRows(compiled), solver, deadline);
  const pair = new OptimalPair(compiled, analysis.x, analysis.y, settings, context);
  if (pair.judgement.verdict !== 'accepted') throw notSolved();
  return {
    pair,
    hasLimits: true,
    moveRow: (row, direction) => analysis.moveRow(row, direction, (y) => pair.acceptsMultipliers(y)),
    moveCost: (variable, direction) => analysis.moveCost(variable, direction, (x) => pair.acceptsPoint(x)),
  };
}

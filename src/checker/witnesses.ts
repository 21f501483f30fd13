// The four witnesses: what must be true of each, and what it then shows. σ is −1 for max, and otherwise +1.
import type { AnyWitness, ExactModel, ExactSet, Facts } from '../exact/model.js';
import { compare, type ExactVector, type Rational, rational, vectorOf } from '../exact/rational.js';
import { isQuadraticRow, rowProduct, rowValue } from '../exact/rows.js';
import type { Support } from './support.js';
import { lagrangian } from './lagrangian.js';
import { demand } from './errors.js';
import { SymmetricMatrix } from './psd/matrix.js';
import { isPsd } from './psd/psd.js';
import { SETS } from './sets/index.js';
import type { ConeRule, IntegralityRule } from './sets/rule.js';
import { checkSteps } from './steps/witness.js';

/** Every f_i(x) is in S_i. Then the optimum is no worse than f0(x). */
function primalFeasible(model: ExactModel, x: ExactVector, support: Support): Facts {
  eachConstraint(model, {
    row(row, lower, upper) {
      const value = rowValue(model.rows, row, x);
      demand(!lower || compare(value, lower) >= 0, 'x is below the lower bound', { row });
      demand(!upper || compare(value, upper) <= 0, 'x is above the upper bound', { row });
    },
    integrality(row, rule) {
      const { numerator, denominator } = rowValue(model.rows, row, x);
      demand(numerator % denominator === 0n && rule.contains(numerator / denominator), 'x is outside the set', { row });
    },
    cone(rows, rule, set, constraint) {
      const { numerators } = vectorOf(
        rows.map((row) => rowValue(model.rows, row, x)),
        support,
      );
      demand(rule.contains(numerators, set, support), 'x is not shown to be in the cone', { constraint });
    },
  });
  return { primalFeasible: true, [model.sense === 'max' ? 'lower' : 'upper']: rowValue(model.objective, 0, x) };
}

/**
 * y is in the dual cones, so L = σ f0 − Σ ⟨y_i, f_i − s_i⟩ is at most σ f0 at every feasible point. L has the gradient
 * r = 0 at x and is convex, so it is least there. Then the optimum is no better than d = σ L(x).
 */
function dualFeasible(model: ExactModel, y: ExactVector, x: ExactVector, support: Support): Facts {
  const wy = weighMultipliers(model, y, support);
  const { hessian, factor, gradient, constant, denominator } = lagrangian(model, sigma(model), wy, support);
  const curvature = hessian.times(x.numerators.entries());
  gradient.forEach((slope, variable) => {
    const r = factor * (curvature.get(variable) ?? 0n) + slope * x.denominator;
    demand(r === 0n, 'the stationarity residual is not 0', { variable });
  });
  // No feasible point differs from x in these variables, so L need not be convex in them.
  if (isQuadratic(model)) for (const variable of heldVariables(model, x)) hessian.remove(variable);
  demand(isPsd(hessian, support), "the Lagrangian's Hessian is not positive semidefinite");

  // Where the gradient Hx + g is 0, ½x'Hx + g'x + c is ½g'x + c.
  const twice = gradient.reduce((sum, slope, j) => sum + slope * x.numerators[j], 2n * constant * x.denominator);
  const d = rational(sigma(model) * twice, 2n * denominator * x.denominator);
  return { dualFeasible: true, [model.sense === 'max' ? 'upper' : 'lower']: d };
}

/** y is in the dual cones, so −Σ ⟨y_i, f_i − s_i⟩ is at most 0 at every feasible point. But it is a positive constant. */
function primalInfeasible(model: ExactModel, y: ExactVector, support: Support): Facts {
  y.numerators.forEach((entry, row) => {
    demand(entry === 0n || !isQuadraticRow(model.rows, row), 'y is not 0 on a quadratic row', { row });
  });
  const { gradient, constant } = lagrangian(model, 0n, weighMultipliers(model, y, support), support);
  gradient.forEach((slope, variable) => demand(slope === 0n, 'the rows do not cancel', { variable }));
  demand(constant > 0n, 'the dual objective of the Farkas ray is not positive');
  return { primalFeasible: false };
}

/** Along x no constraint ever tightens, and the objective improves linearly. So no y can give r = 0. */
function dualInfeasible(model: ExactModel, { numerators: x }: ExactVector, support: Support): Facts {
  const step = (row: number): Rational => {
    demand(!isQuadraticRow(model.rows, row), 'an unbounded ray is not supported on a model with a quadratic row', {
      row,
    });
    return rational(rowProduct(model.rows.linear, row, x), model.rows.denominator[row]);
  };
  eachConstraint(model, {
    row(row, lower, upper) {
      const { numerator } = step(row);
      demand(!lower || numerator >= 0n, 'the direction falls toward the lower bound', { row });
      demand(!upper || numerator <= 0n, 'the direction rises toward the upper bound', { row });
    },
    integrality(row, rule) {
      demand(step(row).numerator === 0n || !rule.bounded, 'the direction leaves a bounded set', { row });
    },
    cone(rows, rule, set, constraint) {
      const { numerators } = vectorOf(rows.map(step), support);
      demand(rule.contains(numerators, set, support), 'the direction is not shown to be in the cone', { constraint });
    },
  });
  const { first, second, value } = model.objective.quadratic;
  const q = new SymmetricMatrix();
  value.forEach((entry, k) => q.add(first[k], second[k], entry));
  for (const [variable, bend] of q.times(x.entries())) demand(bend === 0n, 'Q x is not 0', { variable });
  demand(
    sigma(model) * rowProduct(model.objective.linear, 0, x) < 0n,
    'the objective does not improve along the direction',
  );
  return { dualFeasible: false };
}

/** What a witness shows. Throws a Fault if it is false. */
export function checkWitness(model: ExactModel, witness: AnyWitness, support: Support): Facts {
  demand(isWellFormed(model, witness), 'a vector is missing or malformed');
  const origin = (): ExactVector => ({ numerators: model.variables.map(() => 0n), denominator: 1n });
  switch (witness.claim) {
    case 'primal_feasible':
      return primalFeasible(model, witness.x, support);
    case 'dual_feasible':
      return dualFeasible(model, witness.y, (isQuadratic(model) && witness.x) || origin(), support);
    case 'primal_infeasible':
      return primalInfeasible(model, witness.y, support);
    case 'dual_infeasible':
      return dualInfeasible(model, witness.x, support);
    case 'derivation':
      return checkSteps(model, witness.steps, support);
  }
}

/** `readProof` ensures this, but a witness may also come straight from a search. */
export function isWellFormed(model: ExactModel, { claim, x, y }: AnyWitness): boolean {
  const fits = (vector: ExactVector | undefined, length: number): boolean =>
    !vector || (vector.numerators.length === length && vector.denominator > 0n);
  const lacksPoint = !x && claim === 'dual_feasible' && isQuadratic(model);
  return !lacksPoint && fits(x, model.variables.length) && fits(y, model.lower.length);
}

export function isQuadratic({ objective, rows }: ExactModel): boolean {
  return objective.quadratic.value.length + rows.quadratic.value.length > 0;
}

const sigma = (model: ExactModel): bigint => (model.sense === 'max' ? -1n : 1n);

/** Wy, once y is shown to be in the dual cones. */
function weighMultipliers(
  model: ExactModel,
  { numerators: y, denominator }: ExactVector,
  support: Support,
): ExactVector {
  const weighed = [...y];
  eachConstraint(model, {
    row(row, lower, upper) {
      demand(y[row] <= 0n || lower !== undefined, 'y is positive where there is no lower bound', { row });
      demand(y[row] >= 0n || upper !== undefined, 'y is negative where there is no upper bound', { row });
    },
    integrality: (row) => demand(y[row] === 0n, 'y is not 0 on an integrality row', { row }),
    cone(rows, rule, set, constraint) {
      const entries = rows.map((row) => y[row]);
      demand(rule.dualContains(entries, set, support), 'y is not shown to be in the dual cone', { constraint });
      rule.weights?.(set).forEach((weight, k) => (weighed[rows[k]] *= weight));
    },
  });
  return { numerators: weighed, denominator };
}

/** The variables that stand alone in an affine row with equal bounds, where x meets that row. */
function* heldVariables({ rows, lower, upper }: ExactModel, x: ExactVector): Generator<number> {
  const { rowStart, column } = rows.linear;
  for (const [row, low] of lower.entries()) {
    const high = upper[row];
    if (!low || !high || rowStart[row + 1] - rowStart[row] !== 1 || isQuadraticRow(rows, row)) continue;
    if (compare(low, high) === 0 && compare(rowValue(rows, row, x), low) === 0) yield column[rowStart[row]];
  }
}

interface Visitor {
  /** For each row of a row set. */
  row(row: number, lower?: Rational, upper?: Rational): void;
  integrality(row: number, rule: IntegralityRule): void;
  cone(rows: number[], rule: ConeRule, set: ExactSet, constraint: number): void;
}

function eachConstraint(model: ExactModel, visit: Visitor): void {
  for (const [constraint, set] of model.sets.entries()) {
    const rows: number[] = [];
    for (let row = model.constraintStart[constraint]; row < model.constraintStart[constraint + 1]; row++)
      rows.push(row);
    if (!set) {
      for (const row of rows) visit.row(row, model.lower[row], model.upper[row]);
      continue;
    }
    const rule = SETS.get(set.type);
    demand(rule !== undefined, 'the set is unknown', { constraint });
    if (rule.kind === 'integrality') visit.integrality(rows[0], rule);
    else if (rows.length > 0) visit.cone(rows, rule, set, constraint);
  }
}

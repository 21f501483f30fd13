import { triangleIndex, triangleSize } from '../linalg/triangle.js';
import { INFINITE_BOUND } from '../model/bounds.js';
import { BARE, bareVariable, variableName, VECTOR } from '../model/model.js';
import { setOf } from '../sets/of-model.js';
import { hasStationarity, LOWER_BOUND, UPPER_BOUND, WHOLE_ROW } from './compact.js';
import type { Assembly } from './assembly.js';
import { coneOf } from './primal.js';
import { OF_LOWER, OF_UPPER, UNSIGNED } from './variables.js';

/**
 * `g_j = 0` for each variable; where a zero bound is folded in, `g_j` has the sign of that bound's multiplier instead.
 * The dual's own Lagrangian adds `σ λ'g` to its objective, which is L(λ, y), so the multiplier λ is x in either sense.
 * Where the textbook form negates the row, its multiplier is −x, and its shadow price is x.
 */
export function addStationarity({ primal, folding, lagrangian, builder, roles }: Assembly): void {
  const { rowSign } = primal;
  const [unboundedBelow, unboundedAbove] = rowSign > 0 ? [UPPER_BOUND, LOWER_BOUND] : [LOWER_BOUND, UPPER_BOUND];
  for (let variable = 0; variable < primal.model.variables.length; variable++) {
    const folded = folding.ofVariable[variable];
    if (!hasStationarity(primal, variable) || folded === WHOLE_ROW) continue;
    const constant = rowSign * lagrangian.gradientConstant(variable);
    // Solvers want the constant on the right, unless it would be read there as no bound.
    const side = Math.abs(constant) < INFINITE_BOUND ? 0 - constant : 0;
    const lower = folded === unboundedBelow ? -Infinity : side;
    const upper = folded === unboundedAbove ? Infinity : side;
    const row = builder.addRow(undefined, lower, upper);
    builder.addConstant(row, constant + side);
    lagrangian.addGradientTerms(builder, row, variable, rowSign);
    roles.push({ role: 'stationarity', variables: [variableName(primal.model, variable)] });
  }
}

/** `W⁻¹ g ∈ K*` over the variables of each folded cone K. */
export function addFoldedCones({ primal, folding, lagrangian, builder, roles }: Assembly): void {
  const { model, weight } = primal;
  for (const constraint of folding.cones) {
    const start = model.constraintStart[constraint];
    const dimension = model.constraintStart[constraint + 1] - start;
    const firstRow = builder.addConstraint(
      undefined,
      coneOf(primal, constraint)?.dual().description,
      dimension,
      VECTOR,
    );
    const names: string[] = [];
    for (let k = 0; k < dimension; k++) {
      const variable = bareVariable(model, start + k);
      builder.addConstant(firstRow + k, lagrangian.gradientConstant(variable) / weight[start + k]);
      lagrangian.addGradientTerms(builder, firstRow + k, variable, 1 / weight[start + k]);
      names.push(variableName(model, variable));
    }
    roles.push({ role: 'stationarity', variables: names });
  }
}

/**
 * `σ (L(x, y) − t) ≥ 0` for all x, as `[σ (L(0, y) − t), g'/2; g/2, H/2]` PSD over the variables in quadratic terms.
 * With these halves, the block's multiplier stands for `[1, x'; x, xx']`.
 */
export function addLagrangianBlock({ primal, variables, lagrangian, builder, roles }: Assembly): void {
  if (variables.value === undefined) return;
  const position = new Map<number, number>();
  primal.isCurved.forEach((mark, variable) => mark && position.set(variable, position.size + 1));
  const side = position.size + 1;
  const set = { type: 'PositiveSemidefiniteConeTriangle', side_dimension: side };
  const corner = builder.addConstraint(undefined, set, triangleSize(side), VECTOR);
  const rowAt = (i = 0, j = 0): number => corner + triangleIndex(i, j);

  lagrangian.addValueAtOrigin(builder, corner, primal.sign);
  builder.addTerm(corner, variables.value, -primal.sign);
  for (const [variable, j] of position) {
    builder.addConstant(rowAt(0, j), lagrangian.gradientConstant(variable) / 2);
    lagrangian.addGradientTerms(builder, rowAt(0, j), variable, 0.5);
  }
  lagrangian.addHessian(builder, (i, j) => rowAt(position.get(i), position.get(j)), 0.5);
  roles.push({ role: 'lagrangian' });
}

function addSignBound({ primal, variables, builder, roles }: Assembly, constraint: number, multiplier: number): void {
  const kind = variables.kind[multiplier];
  if (kind === UNSIGNED) return;
  const row = builder.addConstraint(undefined, undefined, 1, BARE);
  const [rising, falling] = primal.variableSign > 0 ? [OF_LOWER, OF_UPPER] : [OF_UPPER, OF_LOWER];
  builder.setBounds(row, kind === falling ? -Infinity : 0, kind === rising ? Infinity : 0);
  builder.addTerm(row, multiplier, 1);
  roles.push({ role: 'dualCone', constraint });
}

/** Each multiplier in its dual cone, which for a row set is a bound; and each `Parameter` set as it was. */
export function addDualCones(assembly: Assembly): void {
  const { primal, variables, builder, roles } = assembly;
  const { model } = primal;
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    const set = setOf(primal, constraint);
    const start = model.constraintStart[constraint];
    const first = variables.firstOfRow[start];
    const end = variables.firstOfRow[model.constraintStart[constraint + 1]];
    if (!set) {
      for (let multiplier = first; multiplier < end; multiplier++) addSignBound(assembly, constraint, multiplier);
    } else if (set.kind === 'parameter') {
      builder.addVariableSet(variables.counterpart[bareVariable(model, start)], set.description);
      roles.push({ role: 'dualCone', constraint });
    } else if (set.kind === 'cone' && first < end) {
      const shape = primal.variableSign > 0 ? VECTOR | BARE : VECTOR;
      const firstRow = builder.addConstraint(undefined, set.dual().description, end - first, shape);
      for (let k = 0; k < end - first; k++) builder.addTerm(firstRow + k, first + k, primal.variableSign);
      roles.push({ role: 'dualCone', constraint });
    }
  }
}

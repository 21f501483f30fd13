import type { DualConstraintRole } from '../../schemas/dualize.js';
import type { Context } from '../base/context.js';
import { triangleSize } from '../linalg/triangle.js';
import { ModelBuilder } from '../model/builder.js';
import { setOf } from '../sets/of-model.js';
import { type Folding, hasStationarity, WHOLE_ROW } from './compact.js';
import { Lagrangian } from './lagrangian.js';
import { coneOf, type Primal } from './primal.js';
import { type DualVariables, UNSIGNED } from './variables.js';

/** A dual while its steps add to it. */
export interface Assembly {
  readonly primal: Primal;
  readonly folding: Folding;
  readonly variables: DualVariables;
  readonly lagrangian: Lagrangian;
  readonly builder: ModelBuilder;
  /** The role of each constraint added so far. */
  readonly roles: DualConstraintRole[];
  readonly context: Context;
}

type Sizes = Required<Parameters<ModelBuilder['expect']>[0]>;

/**
 * The size of the dual. The count of terms covers those from the primal's affine terms and cones, which are most of
 * them.
 */
function measure(primal: Primal, folding: Folding, variables: DualVariables, context: Context): Sizes {
  const { matrix, constraintStart, setIndex } = primal.model;
  const { firstOfRow } = variables;
  const sizes = { variables: variables.count, constraints: 0, rows: 0, terms: 0 };
  const add = (constraints: number, rows: number, terms: number): void => {
    sizes.constraints += constraints;
    sizes.rows += rows;
    sizes.terms += terms;
  };

  for (let constraint = 0; constraint < setIndex.length; constraint++) {
    const start = constraintStart[constraint];
    const dimension = constraintStart[constraint + 1] - start;
    const folded = coneOf(primal, constraint) && folding.ofRow[start] === WHOLE_ROW;
    if (setOf(primal, constraint)) add(1, dimension, folded ? 0 : dimension);
  }
  for (const kind of variables.kind) if (kind !== UNSIGNED) add(1, 1, 1);
  for (let variable = 0; variable < matrix.columnCount; variable++) {
    if (hasStationarity(primal, variable) && folding.ofVariable[variable] !== WHOLE_ROW) add(1, 1, 0);
  }
  for (let row = 0; row < matrix.rowCount && primal.method !== 'inverse'; row++) {
    sizes.terms += (matrix.rowStart[row + 1] - matrix.rowStart[row]) * (firstOfRow[row + 1] - firstOfRow[row]);
  }
  if (primal.method === 'semidefinite') {
    const side = primal.isCurved.reduce((sum, mark) => sum + mark, 1);
    context.checkLimit('denseSide', side, "The dual's semidefinite block", { pointer: '/model' });
    add(1, triangleSize(side), 0);
  }
  return sizes;
}

/** Refuses a dual that would be too large, and otherwise allocates its arrays. */
export function startAssembly(primal: Primal, folding: Folding, variables: DualVariables, context: Context): Assembly {
  const builder = new ModelBuilder(context, () => ({ pointer: '/model' }), 'The dual');
  builder.expect(measure(primal, folding, variables, context));
  return { primal, folding, variables, lagrangian: new Lagrangian(primal, variables), builder, roles: [], context };
}

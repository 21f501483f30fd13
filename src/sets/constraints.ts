import type { Context } from '../base/context.js';
import { multiplyOut } from '../functions/expression/index.js';
import { ModelBuilder, OBJECTIVE } from '../model/builder.js';
import { type Model, ROW_SET, VECTOR } from '../model/model.js';
import { readSet, setsOf } from './registry.js';
import type { Cone, ConeImage, ModelSet } from './set.js';

/** Adds a constraint in `set`, with a row set's bounds, and returns its first row. `bare` is `BARE` or 0. */
export function addConstraintIn(builder: ModelBuilder, name: string | undefined, set: ModelSet, bare = 0): number {
  const shape = bare | (set.scalar ? 0 : VECTOR);
  if (set.kind !== 'rows') return builder.addConstraint(name, set.description, set.dimension, shape);
  const firstRow = builder.addConstraint(name, undefined, set.dimension, shape);
  for (let k = 0; k < set.dimension; k++) builder.setBounds(firstRow + k, set.lower(k), set.upper(k));
  return firstRow;
}

/** Adds `factor` times a row of `model` to a row being built. */
function addRowMultiple(builder: ModelBuilder, target: number, model: Model, row: number, factor: number): void {
  const { matrix, quadratic } = model;
  builder.addConstant(target, factor * model.constant[row]);
  for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
    builder.addTerm(target, matrix.column[k], factor * matrix.value[k]);
  }
  for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
    builder.addQuadraticTerm(target, quadratic.first[k], quadratic.second[k], factor * quadratic.value[k]);
  }
}

function copyObjective(builder: ModelBuilder, { objective }: Model): void {
  const { first, second, value } = objective.quadratic;
  builder.addConstant(OBJECTIVE, objective.constant);
  objective.linear.forEach((coefficient, j) => coefficient !== 0 && builder.addTerm(OBJECTIVE, j, coefficient));
  value.forEach((entry, k) => builder.addQuadraticTerm(OBJECTIVE, first[k], second[k], entry));
}

function copyConstraint(builder: ModelBuilder, model: Model, constraint: number): void {
  const start = model.constraintStart[constraint];
  const dimension = model.constraintStart[constraint + 1] - start;
  const set = model.setIndex[constraint] === ROW_SET ? undefined : model.sets[model.setIndex[constraint]];
  const firstRow = builder.addConstraint(model.constraints.at(constraint), set, dimension, model.shape[constraint]);
  for (let k = 0; k < dimension; k++) {
    builder.setBounds(firstRow + k, model.lower[start + k], model.upper[start + k]);
    addRowMultiple(builder, firstRow + k, model, start + k, 1);
  }
}

export interface RewrittenModel {
  readonly model: Model;
  /** For each constraint, the one of the given model that it comes from. Absent if nothing was rewritten. */
  readonly origin?: readonly number[];
}

/** Replaces each constraint in a cone for which `imagesOf` gives images by one constraint per image, in its place. */
export function rewriteCones(
  given: Model,
  imagesOf: (cone: Cone) => ConeImage[] | undefined,
  context: Context,
): RewrittenModel {
  const images = setsOf(given, context).map((set) => (set.kind === 'cone' ? imagesOf(set) : undefined));
  if (images.every((list) => list === undefined)) return { model: given };

  const model = multiplyOut(given, 'Rewriting a cone that the format lacks needs', context);
  const builder = new ModelBuilder(context);
  const origin: number[] = [];
  copyObjective(builder, model);
  model.setIndex.forEach((setIndex, constraint) => {
    const replacements = setIndex === ROW_SET ? undefined : images[setIndex];
    if (!replacements) copyConstraint(builder, model, constraint);
    const name = model.constraints.at(constraint);
    for (const { set, map, suffix } of replacements ?? []) {
      const firstRow = addConstraintIn(builder, name && suffix ? `${name}_${suffix}` : name, readSet(set, context));
      for (let row = 0; row < map.rowCount; row++) {
        for (let k = map.rowStart[row]; k < map.rowStart[row + 1]; k++) {
          addRowMultiple(
            builder,
            firstRow + row,
            model,
            model.constraintStart[constraint] + map.column[k],
            map.value[k],
          );
        }
      }
    }
    while (origin.length < builder.constraintCount) origin.push(constraint);
  });
  return { model: builder.build({ name: model.name, sense: model.sense, variables: model.variables }), origin };
}

import type { DualizeOptions, DualMap } from '../../schemas/dualize.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { multiplyOut } from '../functions/expression/index.js';
import type { Speller } from '../model/encoded-names.js';
import type { Model, Sense } from '../model/model.js';
import { invertibleBlocks } from './blocks.js';
import { foldBareConstraints, noFolding } from './compact.js';
import { addDualCones, addFoldedCones, addLagrangianBlock, addStationarity } from './constraints.js';
import { type Assembly, startAssembly } from './assembly.js';
import { describeVariables, useNamedCones } from './map.js';
import { constraintNames, proposeVariableName, uniqueNames } from './names.js';
import { warnOfNonconvexRows } from './nonconvex-rows.js';
import { addObjective } from './objective.js';
import { preparePrimal } from './primal.js';
import { checkDualizable } from './refusals.js';
import { listDualVariables } from './variables.js';

export interface Dualized {
  readonly dual: Model;
  readonly map: DualMap;
}

function finish({ primal: { model }, variables, builder, roles, context }: Assembly, sense: Sense): Dualized {
  const variableRoles = describeVariables(model, variables);
  const firstParameter = variables.count - variables.parameters.length;
  const propose: Speller = (k, out) => proposeVariableName(model, variableRoles[k], out);
  const names = uniqueNames(variables.count, propose, context, firstParameter);
  const built = builder.build({ name: model.name ? `${model.name}_dual` : undefined, sense, variables: names });
  const constraints = constraintNames(model, { ...built, variables: names }, roles, context);
  const named = useNamedCones({ ...built, constraints }, roles, context);
  return { dual: named.dual, map: { variables: variableRoles, constraints: named.roles } };
}

/** The primal is valid, so a number that the builder refuses is a product or difference that has overflowed. */
function explainingOverflow(build: () => Dualized): Dualized {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== 'invalid_model') throw error;
    const detail = `A number in the dual overflows, so the model needs rescaling. In the dual: ${error.detail}`;
    throw new Problem('unsupported', detail, { pointer: '/model' });
  }
}

/** The Lagrangian dual of a model, and what each of its variables and constraints is. */
export function dualizeModel(model: Model, options: DualizeOptions, context: Context): Dualized {
  const primal = preparePrimal(multiplyOut(model, 'The dual needs', context), options, context);
  checkDualizable(primal, options, context);
  if (primal.method === 'semidefinite') warnOfNonconvexRows(primal, context);
  const blocks = primal.method === 'inverse' ? invertibleBlocks(primal, context) : [];
  const folding =
    options.form === 'compact' || options.form === 'textbook' ? foldBareConstraints(primal) : noFolding(primal);
  const assembly = startAssembly(primal, folding, listDualVariables(primal, folding), context);

  return explainingOverflow(() => {
    addStationarity(assembly);
    addFoldedCones(assembly);
    addLagrangianBlock(assembly);
    addDualCones(assembly);
    if (options.ignoreObjective) return finish(assembly, 'feasibility');
    addObjective(assembly, blocks);
    return finish(assembly, model.sense === 'max' ? 'min' : 'max');
  });
}

import type { DualConstraintRole, DualVariableRole } from '../../schemas/dualize.js';
import type { Context } from '../base/context.js';
import { quote } from '../base/wording.js';
import { runStarts } from '../linalg/sparse.js';
import { type Model, variableName } from '../model/model.js';
import { rewriteCones } from '../sets/constraints.js';
import { readSet } from '../sets/registry.js';
import type { Cone } from '../sets/set.js';
import { uniqueNames } from './names.js';
import { type DualVariables, OF_LOWER } from './variables.js';

export function describeVariables(model: Model, variables: DualVariables): DualVariableRole[] {
  const { constraintStart, lower, upper, userEntry } = model;
  const roles: DualVariableRole[] = [];
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    for (let at = constraintStart[constraint]; at < constraintStart[constraint + 1]; at++) {
      const row = userEntry ? userEntry[at] : at - constraintStart[constraint];
      const twoSided = lower[at] > -Infinity && upper[at] < Infinity && lower[at] < upper[at];
      for (let y = variables.firstOfRow[at]; y < variables.firstOfRow[at + 1]; y++) {
        const side = variables.kind[y] === OF_LOWER ? 'lower' : 'upper';
        roles.push({ role: twoSided ? side : 'multiplier', constraint, row });
      }
    }
  }
  for (const slack of variables.slacks) roles.push({ role: 'slack', variable: variableName(model, slack) });
  if (variables.value !== undefined) roles.push({ role: 'value' });
  for (const copy of variables.parameters) roles.push({ role: 'parameter', variable: variableName(model, copy) });
  return roles;
}

/**
 * Where `v ∈ cone` is written as `M v ∈ S` with multiplier λ, the multiplier of v is `W⁻¹ M' W_S λ`. This finds, for
 * each entry of λ, an entry of that which equals it, as in a square PSD cone, or nothing if there is none.
 */
function entriesReadDirectly(cone: Cone, context: Context): number[] | undefined {
  const images = cone.namedImages?.() ?? [];
  if (images.length !== 1) return undefined;
  const { rowCount, rowStart, column, value } = images[0].map;
  const image = readSet(images[0].set, context);
  const imageWeights = image.kind === 'cone' ? image.weights?.() : undefined;
  const weights = cone.weights?.();
  const uses = runStarts(column, column.length, cone.dimension);
  const entries: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    const k = rowStart[row + 1] - 1;
    const entry = column[k];
    const alone = k >= rowStart[row] && uses[entry + 1] - uses[entry] === 1;
    if (!alone || value[k] * (imageWeights?.[row] ?? 1) !== (weights?.[entry] ?? 1)) return undefined;
    entries.push(entry);
  }
  return entries;
}

/** The role of a constraint once it is written through the images of its cone. */
function roleOfImage(dual: Model, index: number, role: DualConstraintRole, context: Context): DualConstraintRole {
  if (role.role !== 'stationarity' || !dual.sets[dual.setIndex[index]]) return role;
  const cone = readSet(dual.sets[dual.setIndex[index]], context);
  if (cone.kind !== 'cone' || !cone.namedImages) return role;
  const entries = entriesReadDirectly(cone, context);
  if (entries) return { role: 'stationarity', variables: entries.map((entry) => role.variables[entry]) };
  const message =
    `MathOptFormat has no name for the dual of the cone on ${quote(role.variables[0])}, so it is written through ` +
    'another cone, whose multiplier is a linear image of x and not x itself. The standard form gives x directly.';
  context.warn('indirect_multiplier', message, { pointer: '/options/form' });
  return role;
}

/** Writes each cone that MathOptFormat cannot name through those that it can, and keeps roles and names in step. */
export function useNamedCones(
  dual: Model,
  roles: DualConstraintRole[],
  context: Context,
): { dual: Model; roles: DualConstraintRole[] } {
  const { model, origin } = rewriteCones(dual, (cone) => cone.namedImages?.(), context);
  if (!origin) return { dual, roles };
  const imageRoles = roles.map((role, index) => roleOfImage(dual, index, role, context));
  const constraints = uniqueNames(
    origin.length,
    (index, out) => out.escaped(model.constraints.at(index) ?? ''),
    context,
  );
  return { dual: { ...model, constraints }, roles: origin.map((index) => imageRoles[index]) };
}

import type { DualConstraintRole, DualVariableRole } from '../../schemas/dualize.js';
import { BARE, bareVariable, type Model, ROW_SET, variableName, VECTOR } from '../model/model.js';
import { Names } from '../model/names.js';

/** Leaves space for a prefix and suffixes within the 255 characters that LP and MPS readers take. */
const LONGEST_STEM = 200;

function shorten(name: string): string {
  return name.length > LONGEST_STEM ? name.slice(0, LONGEST_STEM).replace(/[\ud800-\udbff]$/, '') : name;
}

/** The proposals, with `_2`, `_3` … after those that are taken. Those from `fixedFrom` on never change. */
function resolveCollisions(proposals: string[], fixedFrom: number): string[] {
  const taken = new Set(proposals.slice(fixedFrom));
  const repeats: number[] = [];
  for (let index = 0; index < fixedFrom; index++) {
    const { size } = taken;
    if (taken.add(proposals[index]).size === size) repeats.push(index);
  }
  const lastNumber = new Map<string, number>();
  for (const index of repeats) {
    const stem = proposals[index];
    let number = (lastNumber.get(stem) ?? 1) + 1;
    while (taken.has(`${stem}_${number}`)) number++;
    lastNumber.set(stem, number);
    taken.add((proposals[index] = `${stem}_${number}`));
  }
  return proposals;
}

/** Names that are all different. They are made when the first is asked for. */
export function uniqueNames(length: number, propose: (index: number) => string, fixedFrom = length): Names {
  let names: string[] | undefined;
  const proposals = (): string[] => Array.from({ length }, (_, k) => propose(k));
  return new Names(length, (k) => (names ??= resolveCollisions(proposals(), fixedFrom))[k], { distinct: true });
}

/** A primal constraint's own name; or else `c3`, or for a bound, its variable's name and the side. */
function constraintStem(model: Model, constraint: number): string {
  const name = model.constraints.at(constraint);
  if (name !== undefined) return shorten(name);
  if (model.shape[constraint] !== BARE) return `c${constraint}`;
  const row = model.constraintStart[constraint];
  const variable = shorten(variableName(model, bareVariable(model, row)));
  if (model.lower[row] === model.upper[row]) return `${variable}_fixed`;
  if (Number.isFinite(model.lower[row]) === Number.isFinite(model.upper[row])) return variable;
  return `${variable}_${model.upper[row] === Infinity ? 'lower' : 'upper'}`;
}

/** `y_capacity`, `y_cone_2` or `y_range_lower`; `w_x` for a slack; `t`; and a parameter's own name. */
export function proposeVariableName(primal: Model, role: DualVariableRole): string {
  if ('variable' in role) return role.role === 'slack' ? `w_${shorten(role.variable)}` : role.variable;
  if (!('constraint' in role)) return 't';
  const row = primal.shape[role.constraint] & VECTOR ? `_${role.row}` : '';
  const side = role.role === 'multiplier' ? '' : `_${role.role}`;
  return `y_${constraintStem(primal, role.constraint)}${row}${side}`;
}

/** `stationarity_x`, `sign_y_capacity`, `dual_cone_c3`, `parameter_p` or `lagrangian`. */
function proposeConstraintName(primal: Model, dual: Model, index: number, role: DualConstraintRole): string {
  if (role.role === 'lagrangian') return 'lagrangian';
  if (role.role === 'stationarity') return `stationarity_${shorten(role.variables[0])}`;
  if (dual.shape[index] !== BARE) return `dual_cone_${constraintStem(primal, role.constraint)}`;
  const variable = variableName(dual, bareVariable(dual, dual.constraintStart[index]));
  return dual.setIndex[index] === ROW_SET ? `sign_${variable}` : `parameter_${shorten(variable)}`;
}

/** Names that contain a variable's full name, as in the dual of an LP, are unique without a check for collisions. */
export function constraintNames(primal: Model, dual: Model, roles: readonly DualConstraintRole[]): Names {
  const propose = (k: number): string => proposeConstraintName(primal, dual, k, roles[k]);
  const distinct = roles.every((role, k) =>
    role.role === 'stationarity'
      ? role.variables[0].length <= LONGEST_STEM
      : dual.shape[k] === BARE && dual.setIndex[k] === ROW_SET,
  );
  return distinct ? new Names(roles.length, propose, { distinct }) : uniqueNames(roles.length, propose);
}

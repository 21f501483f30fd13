import type { DualConstraintRole, DualVariableRole } from '../../schemas/dualize.js';
import type { Context } from '../base/context.js';
import { EncodedNames, type Speller } from '../model/encoded-names.js';
import { BARE, bareVariable, type Model, ROW_SET, variableName, VECTOR } from '../model/model.js';
import type { ByteWriter } from '../text/byte-writer.js';

/** Leaves space for a prefix and suffixes within the 255 characters that LP and MPS readers take. */
const LONGEST_STEM = 200;
const IN_THE_MODEL = { pointer: '/model' };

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

/** Encodes names that the caller knows, or will make sure, to be all different. */
function encode(length: number, spell: Speller, context: Context): EncodedNames {
  const spellWithinLimit: Speller = (index, out) => {
    spell(index, out);
    context.checkMemory(out.length, 'The dual', IN_THE_MODEL);
  };
  return new EncodedNames(length, spellWithinLimit, { distinct: true });
}

/** Names that are all different. */
export function uniqueNames(length: number, propose: Speller, context: Context, fixedFrom = length): EncodedNames {
  const proposed = encode(length, propose, context);
  if (!proposed.hasRepeat()) return proposed;
  const proposals = Array.from({ length }, (_, index) => proposed.at(index) ?? '');
  const names = resolveCollisions(proposals, fixedFrom);
  return encode(length, (index, out) => out.escaped(names[index]), context);
}

/** A primal constraint's own name; or else `c3`, or for a bound, its variable's name and the side. */
function spellStem(model: Model, constraint: number, out: ByteWriter): void {
  const name = model.constraints.at(constraint);
  if (name !== undefined) return out.escaped(shorten(name));
  if (model.shape[constraint] !== BARE) return out.ascii(`c${constraint}`);
  const row = model.constraintStart[constraint];
  out.escaped(shorten(variableName(model, bareVariable(model, row))));
  if (model.lower[row] === model.upper[row]) out.ascii('_fixed');
  else if (Number.isFinite(model.lower[row]) !== Number.isFinite(model.upper[row]))
    out.ascii(model.upper[row] === Infinity ? '_lower' : '_upper');
}

/** `y_capacity`, `y_cone_2` or `y_range_lower`; `w_x` for a slack; `t`; and a parameter's own name. */
export function proposeVariableName(primal: Model, role: DualVariableRole, out: ByteWriter): void {
  if ('variable' in role) return out.escaped(role.role === 'slack' ? `w_${shorten(role.variable)}` : role.variable);
  if (!('constraint' in role)) return out.ascii('t');
  out.ascii('y_');
  spellStem(primal, role.constraint, out);
  if (primal.shape[role.constraint] & VECTOR) out.ascii(`_${role.row}`);
  if (role.role !== 'multiplier') out.ascii(`_${role.role}`);
}

/** `stationarity_x`, `sign_y_capacity`, `dual_cone_c3`, `parameter_p` or `lagrangian`. */
export function constraintNames(
  primal: Model,
  dual: Model & { readonly variables: EncodedNames },
  roles: readonly DualConstraintRole[],
  context: Context,
): EncodedNames {
  const propose: Speller = (index, out) => {
    const role = roles[index];
    if (role.role === 'lagrangian') return out.ascii('lagrangian');
    if (role.role === 'stationarity') {
      out.ascii('stationarity_');
      return out.escaped(shorten(role.variables[0]));
    }
    if (dual.shape[index] !== BARE) {
      out.ascii('dual_cone_');
      return spellStem(primal, role.constraint, out);
    }
    const variable = bareVariable(dual, dual.constraintStart[index]);
    if (dual.setIndex[index] !== ROW_SET) return out.escaped(`parameter_${shorten(variableName(dual, variable))}`);
    out.ascii('sign_');
    dual.variables.spell(variable, out);
  };
  // Names that contain a variable's full name, as in the dual of an LP, are unique without a check for collisions.
  const areDistinct = roles.every((role, index) =>
    role.role === 'stationarity'
      ? role.variables[0].length <= LONGEST_STEM
      : dual.shape[index] === BARE && dual.setIndex[index] === ROW_SET,
  );
  return (areDistinct ? encode : uniqueNames)(roles.length, propose, context);
}

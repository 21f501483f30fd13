// Which constraints a CBF file can state as domains of its variables, without changing the order of x.
import { flags, ints } from '../../base/arrays.js';
import { BARE, bareVariable, constraintPhrase, dimensionOf, type Model, ROW_SET } from '../../model/model.js';
import { isReversed } from './cbf-cones.js';
import { PSD_TRIANGLE } from './layout-sets.js';
import { cannotHold } from './lowering.js';

export const INTEGER_TYPES = ['Integer', 'ZeroOne'];
const NONE = -1;

export interface VariableDomains {
  /** The variables before the first PSDVAR. */
  readonly scalarCount: number;
  /** The constraints that go into VAR, in the order of their variables. */
  readonly cones: readonly { readonly constraint: number; readonly first: number }[];
  /** The constraints that go into PSDVAR, in order. */
  readonly matrices: readonly number[];
  /** A flag for each variable. */
  readonly integer: Uint8Array;
}

export function typeOf({ setIndex, sets }: Model, constraint: number): string | undefined {
  return setIndex[constraint] === ROW_SET ? undefined : sets[setIndex[constraint]].type;
}

/** The row of the Model that is entry k of a constraint in the file. */
export function fileRow({ setIndex, sets, constraintStart }: Model, constraint: number, k: number): number {
  const reversed = setIndex[constraint] !== ROW_SET && isReversed(sets[setIndex[constraint]]);
  return reversed ? constraintStart[constraint + 1] - 1 - k : constraintStart[constraint] + k;
}

/** F, L+, L- or L=, if all rows of a row set are in that one cone as they stand. */
export function orthantWord({ lower, upper, constraintStart }: Model, constraint: number): string | undefined {
  const start = constraintStart[constraint];
  for (let row = start + 1; row < constraintStart[constraint + 1]; row++) {
    if (lower[row] !== lower[start] || upper[row] !== upper[start]) return undefined;
  }
  if (lower[start] === -Infinity && upper[start] === Infinity) return 'F';
  if (lower[start] === 0 && upper[start] === Infinity) return 'L+';
  if (lower[start] === -Infinity && upper[start] === 0) return 'L-';
  return lower[start] === 0 && upper[start] === 0 ? 'L=' : undefined;
}

/** The first of the consecutive variables that a constraint puts in a cone, or `NONE` if it is not of that shape. */
function firstOfDomain(model: Model, constraint: number): number {
  const type = typeOf(model, constraint);
  if (!(model.shape[constraint] & BARE)) return NONE;
  if (type === undefined ? !orthantWord(model, constraint) : INTEGER_TYPES.includes(type)) return NONE;
  const first = bareVariable(model, fileRow(model, constraint, 0));
  for (let k = 1; k < dimensionOf(model, constraint); k++) {
    if (bareVariable(model, fileRow(model, constraint, k)) !== first + k) return NONE;
  }
  return first;
}

function integerFlags(model: Model): Uint8Array {
  const integer = flags(model.variables.length);
  model.shape.forEach((shape, constraint) => {
    const type = typeOf(model, constraint);
    if (type === undefined || !INTEGER_TYPES.includes(type)) return;
    if (!(shape & BARE)) {
      throw cannotHold('CBF', `the set ${type} on anything but a variable, in ${constraintPhrase(model, constraint)}`);
    }
    integer[bareVariable(model, model.constraintStart[constraint])] = 1;
  });
  return integer;
}

/** PSDVARs come last in x. No PSDCON and no INT may refer to them, and their coefficients must halve exactly. */
function trailingMatrices(model: Model, integer: Uint8Array): { matrices: number[]; scalarCount: number } {
  const { matrix, constraintStart, objective } = model;
  const variableCount = model.variables.length;
  const endingAt = new Map<number, number>();
  const triangles: number[] = [];
  for (let constraint = 0; constraint < model.shape.length; constraint++) {
    if (typeOf(model, constraint) !== PSD_TRIANGLE) continue;
    triangles.push(constraint);
    const first = firstOfDomain(model, constraint);
    if (first !== NONE) endingAt.set(first + dimensionOf(model, constraint), constraint);
  }
  const matrices = new Set<number>();
  let scalarCount = variableCount;
  for (let next = endingAt.get(scalarCount); next !== undefined; next = endingAt.get(scalarCount)) {
    matrices.add(next);
    scalarCount -= dimensionOf(model, next);
  }
  const refersToMatrices = (constraint: number): boolean =>
    matrix.column
      .subarray(matrix.rowStart[constraintStart[constraint]], matrix.rowStart[constraintStart[constraint + 1]])
      .some((variable) => variable >= scalarCount);
  const halvesExactly = (value: number): boolean => (value / 2) * 2 === value;
  const fits =
    matrices.size > 0 &&
    !integer.includes(1, scalarCount) &&
    !triangles.some((constraint) => !matrices.has(constraint) && refersToMatrices(constraint)) &&
    matrix.value.every(halvesExactly) &&
    objective.linear.every(halvesExactly);
  return fits ? { matrices: [...matrices].reverse(), scalarCount } : { matrices: [], scalarCount: variableCount };
}

export function chooseVariableDomains(model: Model): VariableDomains {
  const integer = integerFlags(model);
  const { matrices, scalarCount } = trailingMatrices(model, integer);
  const startingAt = ints(scalarCount).fill(NONE);
  for (let constraint = model.shape.length - 1; constraint >= 0; constraint--) {
    const first = typeOf(model, constraint) === PSD_TRIANGLE ? NONE : firstOfDomain(model, constraint);
    if (first !== NONE && first + dimensionOf(model, constraint) <= scalarCount) startingAt[first] = constraint;
  }
  const cones = [];
  for (let first = 0; first < scalarCount;) {
    const constraint = startingAt[first];
    if (constraint !== NONE) cones.push({ constraint, first });
    first += constraint === NONE ? 1 : dimensionOf(model, constraint);
  }
  return { scalarCount, cones, matrices, integer };
}

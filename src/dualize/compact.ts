import { flags } from '../base/arrays.js';
import { BARE, bareVariable, ROW_SET } from '../model/model.js';
import { coneOf, type Primal } from './primal.js';

/** What the compact form leaves without a multiplier: nothing, a zero bound on one side, or a whole row. */
export const NOTHING = 0;
export const LOWER_BOUND = 1;
export const UPPER_BOUND = 2;
export const WHOLE_ROW = 3;

/** The cones and zero bounds that the compact form folds into the stationarity of their variables. */
export interface Folding {
  readonly ofRow: Uint8Array;
  /** What is folded into each variable's stationarity. With `WHOLE_ROW` it is no scalar constraint any more. */
  readonly ofVariable: Uint8Array;
  /** The constraints in a cone that are folded. */
  readonly cones: number[];
}

export function noFolding({ model }: Primal): Folding {
  return { ofRow: flags(model.constant.length), ofVariable: flags(model.variables.length), cones: [] };
}

/** Whether a variable has a stationarity constraint, as opposed to a place in the Lagrangian's matrix or none. */
export function hasStationarity({ method, isParameter, isCurved }: Primal, variable: number): boolean {
  if (isParameter[variable] || method === 'inverse') return false;
  return method !== 'semidefinite' || !isCurved[variable];
}

/**
 * A cone can be folded only if each of its variables still has its stationarity equality and appears in it only once.
 */
function foldCone(primal: Primal, constraint: number, { ofRow, ofVariable, cones }: Folding): void {
  const { model } = primal;
  const start = model.constraintStart[constraint];
  const end = model.constraintStart[constraint + 1];
  for (let row = start; row < end; row++) {
    const variable = bareVariable(model, row);
    if (!hasStationarity(primal, variable) || ofVariable[variable] !== NOTHING) {
      for (let taken = start; taken < row; taken++) ofVariable[bareVariable(model, taken)] = NOTHING;
      return;
    }
    ofVariable[variable] = WHOLE_ROW;
  }
  ofRow.fill(WHOLE_ROW, start, end);
  cones.push(constraint);
}

function foldBound(primal: Primal, row: number, { ofRow, ofVariable }: Folding): void {
  const lower = primal.model.lower[row];
  const upper = primal.model.upper[row];
  const variable = bareVariable(primal.model, row);
  if (lower === -Infinity && upper === Infinity) ofRow[row] = WHOLE_ROW;
  else if (hasStationarity(primal, variable) && ofVariable[variable] === NOTHING) {
    ofRow[row] = ofVariable[variable] = (lower === 0 ? LOWER_BOUND : NOTHING) | (upper === 0 ? UPPER_BOUND : NOTHING);
  }
}

/** Cones are folded first, since each saves several multipliers. What cannot be folded keeps its multiplier. */
export function foldBareConstraints(primal: Primal): Folding {
  const { shape, setIndex, constraintStart } = primal.model;
  const folding = noFolding(primal);
  for (let constraint = 0; constraint < shape.length; constraint++) {
    if (shape[constraint] & BARE && coneOf(primal, constraint)) foldCone(primal, constraint, folding);
  }
  for (let constraint = 0; constraint < shape.length; constraint++) {
    if (!(shape[constraint] & BARE) || setIndex[constraint] !== ROW_SET) continue;
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) {
      foldBound(primal, row, folding);
    }
  }
  return folding;
}

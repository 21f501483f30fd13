// Sets for formats that have words of their own for cones.
import type { Context } from '../../base/context.js';
import { type Place, Problem } from '../../base/problem.js';
import type { SetDescription } from '../../model/model.js';
import { keepsDecimals } from '../../model/term-sum.js';
import { readSet } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';

export const PSD_TRIANGLE = 'PositiveSemidefiniteConeTriangle';

export function psdTriangle(side: number): SetDescription {
  return { type: PSD_TRIANGLE, side_dimension: side };
}

/** Reads a set that we described for the user, and points its error at what the user wrote: a line or a field. */
export function readSetAt(description: SetDescription, context: Context, where: () => Place): ModelSet {
  try {
    const set = readSet(description, context);
    // An exponent such as 1/3 is no decimal, so a proof works it out again from the weights.
    return description.weights && keepsDecimals(context) ? { ...set, description } : set;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const place = where();
    throw new Problem(error.code, place.line ? `Line ${place.line}: ${error.detail}` : error.detail, place);
  }
}

/**
 * The set that equals the general power cone `Π p_i^(w_i / Σw) ≥ ‖x‖`, or its dual, over `dimension` entries (p, x);
 * undefined if we have none. The weights are positive.
 */
export function generalPowerCone(
  weights: readonly number[],
  dimension: number,
  dual: boolean,
): SetDescription | undefined {
  if (weights.length === dimension) return { type: 'Nonnegatives', dimension };
  if (weights.length === 1) return { type: 'SecondOrderCone', dimension };
  if (weights.length !== 2 || dimension !== 3) return undefined;
  return { type: dual ? 'DualPowerCone' : 'PowerCone', exponent: weights[0] / (weights[0] + weights[1]), weights };
}

import type { DualizeOptions } from '../../schemas/dualize.js';
import { flags } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { pointerTo, Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import type { SymmetricEntries } from '../linalg/sparse.js';
import { type Model, senseSign } from '../model/model.js';
import { refuseSetsWithoutDual, replaceIntegrality } from '../sets/convexify.js';
import { findParameters, rowWeights, setOf } from '../sets/of-model.js';
import { setsOf } from '../sets/registry.js';
import type { Cone, ModelSet } from '../sets/set.js';

/**
 * How the dual removes x from the Lagrangian. `linear` and `slack` ask for stationarity, `inverse` solves for x, and
 * `semidefinite` asks that a quadratic in x be nowhere negative.
 */
export type Method = 'linear' | 'slack' | 'inverse' | 'semidefinite';

/** A model with no integrality, and what its dual depends on. */
export interface Primal {
  readonly model: Model;
  /** σ. */
  readonly sign: 1 | -1;
  /** A multiplier y is this times the dual's variable for it: σ for shadow prices, and otherwise 1. */
  readonly variableSign: 1 | -1;
  /** The factor of each scalar stationarity row: −σ in the textbook form, so that it reads `A'y ≤ c`, and otherwise 1. */
  readonly rowSign: number;
  /** The model's sets, in which `setOf` looks up a constraint's. */
  readonly sets: readonly ModelSet[];
  readonly weight: Float64Array;
  /** 1 for each variable that is treated as a constant. */
  readonly isParameter: Uint8Array;
  /** 1 for each variable in a product of two variables, neither of which is a parameter. */
  readonly isCurved: Uint8Array;
  readonly method: Method;
}

export function coneOf(primal: Primal, constraint: number): Cone | undefined {
  const set = setOf(primal, constraint);
  return set?.kind === 'cone' ? set : undefined;
}

/** How many of the two factors of entry k are parameters. */
export function parameterFactors(isParameter: Uint8Array, { first, second }: SymmetricEntries, k: number): number {
  return isParameter[first[k]] + isParameter[second[k]];
}

function relax(model: Model, sets: readonly ModelSet[], options: DualizeOptions): Model {
  const relaxed = options.integers === 'relax' ? replaceIntegrality(model, sets, (set) => set.hull) : model;
  refuseSetsWithoutDual(relaxed, sets, 'Set `integers` to "relax" to get the dual of the convex relaxation.');
  return relaxed;
}

function markParameters(model: Model, sets: readonly ModelSet[], names: readonly string[]): Uint8Array {
  const isParameter = flags(model.variables.length);
  names.forEach((name, position) => {
    const variable = model.variables.indexOf(name);
    if (variable < 0) {
      const pointer = pointerTo('/options/parameters', position);
      throw new Problem('invalid_request', `The parameter ${quote(name)} is not a variable of the model.`, { pointer });
    }
    isParameter[variable] = 1;
  });
  for (const variable of findParameters(model, sets).keys()) isParameter[variable] = 1;
  return isParameter;
}

/** Marks the variables in products that hold no parameter, and tells whether there are any. */
function markCurved(entries: SymmetricEntries, isParameter: Uint8Array, isCurved: Uint8Array): boolean {
  let found = false;
  for (let k = 0; k < entries.value.length; k++) {
    if (parameterFactors(isParameter, entries, k) > 0) continue;
    isCurved[entries.first[k]] = isCurved[entries.second[k]] = 1;
    found = true;
  }
  return found;
}

export function preparePrimal(given: Model, options: DualizeOptions, context: Context): Primal {
  const sets = setsOf(given, context);
  const model = relax(given, sets, options);
  const isParameter = markParameters(model, sets, options.parameters ?? []);
  const isCurved = flags(model.variables.length);
  let method: Method = 'linear';
  if (markCurved(model.objective.quadratic, isParameter, isCurved)) method = options.quadratic ?? 'slack';
  if (markCurved(model.quadratic, isParameter, isCurved)) method = 'semidefinite';
  const sign = senseSign(model);
  const isTextbook = options.form === 'textbook';
  const { signs = isTextbook ? 'shadow' : 'moi' } = options;
  const variableSign = signs === 'shadow' ? sign : 1;
  const rowSign = isTextbook ? -sign : 1;
  return { model, sign, variableSign, rowSign, sets, weight: rowWeights(model, sets), isParameter, isCurved, method };
}

/** σ Q0, without the entries that hold a parameter. */
export function objectiveCurvature({ model, sign, isParameter }: Primal): SymmetricEntries {
  const entries = model.objective.quadratic;
  const kept = (_: number, k: number): boolean => parameterFactors(isParameter, entries, k) === 0;
  return {
    first: entries.first.filter(kept),
    second: entries.second.filter(kept),
    value: entries.value.filter(kept).map((entry) => sign * entry),
  };
}

// What a model's sets say about its constraints and rows. `sets` is `setsOf(model)`.
import { floats } from '../base/arrays.js';
import { Problem } from '../base/problem.js';
import { BARE, bareVariable, constraintPhrase, type Model, ROW_SET } from '../model/model.js';
import type { ModelSet } from './set.js';

/** A constraint's set, or undefined for a row set. */
export function setOf(
  { model, sets }: { readonly model: Model; readonly sets: readonly ModelSet[] },
  constraint: number,
): ModelSet | undefined {
  const index = model.setIndex[constraint];
  return index === ROW_SET ? undefined : sets[index];
}

/** The diagonal of W, with one entry per row. */
export function rowWeights(model: Model, sets: readonly ModelSet[]): Float64Array {
  const weight = floats(model.constant.length).fill(1);
  const weightsOfSet = sets.map((set) => (set.kind === 'cone' ? set.weights?.() : undefined));
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    const weights = model.setIndex[constraint] === ROW_SET ? undefined : weightsOfSet[model.setIndex[constraint]];
    if (weights) weight.set(weights, model.constraintStart[constraint]);
  }
  return weight;
}

/** The value of each variable that is in a `Parameter` set. */
export function findParameters(model: Model, sets: readonly ModelSet[]): Map<number, number> {
  const values = new Map<number, number>();
  if (!sets.some((set) => set.kind === 'parameter')) return values;
  for (let constraint = 0; constraint < model.setIndex.length; constraint++) {
    const set = setOf({ model, sets }, constraint);
    if (set?.kind !== 'parameter') continue;
    if (model.shape[constraint] !== BARE) {
      const detail =
        `The set Parameter needs a single variable, but ${constraintPhrase(model, constraint)} has a different ` +
        'kind of function.';
      throw new Problem('unsupported', detail, { pointer: '/model' });
    }
    values.set(bareVariable(model, model.constraintStart[constraint]), set.value);
  }
  return values;
}

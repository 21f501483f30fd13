import type { Remedy } from '../../schemas/problem.js';
import { copyFloats, copyInts } from '../base/arrays.js';
import { Problem } from '../base/problem.js';
import { constraintPhrase, type Model, ROW_SET } from '../model/model.js';
import type { IntegralitySet, Interval, ModelSet } from './set.js';

export const RELAX_INTEGERS: Remedy = { label: 'Relax the integers', options: { integers: 'relax' } };

/** The first constraint whose set is of one of these kinds, or −1. `sets` is `setsOf(model)`. */
export function findConstraint(model: Model, sets: readonly ModelSet[], kinds: readonly ModelSet['kind'][]): number {
  if (!sets.some((set) => kinds.includes(set.kind))) return -1;
  return model.setIndex.findIndex((index) => index !== ROW_SET && kinds.includes(sets[index].kind));
}

/** Refuses a model that has no dual because of its sets. `advice` and `remedies` tell how an integer model gets one. */
export function refuseSetsWithoutDual(
  model: Model,
  sets: readonly ModelSet[],
  advice: string,
  remedies: Remedy[] = [RELAX_INTEGERS],
): void {
  const refuse = (constraint: number, sentence: string, remedies?: Remedy[]): void => {
    if (constraint < 0) return;
    const { type } = sets[model.setIndex[constraint]].description;
    const place = constraintPhrase(model, constraint);
    const cause = place.startsWith(`the ${type} `) ? place : `the set ${type} in ${place}`;
    const detail = `The model has no dual, because of ${cause}. ${sentence}`;
    throw new Problem('unsupported', detail, { pointer: '/model', remedies });
  };
  refuse(
    findConstraint(model, sets, ['ordered', 'indicator', 'complements']),
    'Only the feasibility of x can be checked on this model: use verify for that.',
  );
  refuse(findConstraint(model, sets, ['integrality']), advice, remedies);
}

/** The same rows and constraints, with each scalar set for which `intervalOf` gives an interval replaced by that. */
export function withIntervals(
  model: Model,
  intervalOf: (setIndex: number, row: number) => Interval | undefined,
): Model {
  const [lower, upper, setIndex] = [copyFloats(model.lower), copyFloats(model.upper), copyInts(model.setIndex)];
  model.setIndex.forEach((index, constraint) => {
    const row = model.constraintStart[constraint];
    const interval = index !== ROW_SET && intervalOf(index, row);
    if (!interval) return;
    [lower[row], upper[row]] = interval;
    setIndex[constraint] = ROW_SET;
  });
  return { ...model, lower, upper, setIndex, writtenSetIndex: model.writtenSetIndex ?? model.setIndex };
}

/** The same rows and constraints, with each integrality set replaced by an interval. `model.sets` keeps its indices. */
export function replaceIntegrality(
  model: Model,
  sets: readonly ModelSet[],
  intervalOf: (set: IntegralitySet, row: number) => Interval,
): Model {
  return withIntervals(model, (index, row) =>
    sets[index].kind === 'integrality' ? intervalOf(sets[index], row) : undefined,
  );
}

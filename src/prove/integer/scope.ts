import { modelDegree, plainVariable } from '../../functions/degree.js';
import { type Model, ROW_SET } from '../../model/model.js';

export const isIntegrality = (type?: string): boolean => type === 'Integer' || type === 'ZeroOne';

/** Whether branch and bound can decide a model: it is linear, and has `Integer` or `ZeroOne` sets on plain variables. */
export function isLinearIntegerModel(model: Model): boolean {
  const typeAt = (index: number): string | undefined => (index === ROW_SET ? undefined : model.sets[index].type);
  const isAllowed = (index: number, constraint: number): boolean =>
    isIntegrality(typeAt(index))
      ? plainVariable(model, model.constraintStart[constraint]) >= 0
      : index === ROW_SET || typeAt(index) === 'Parameter';
  return (
    model.setIndex.some((index) => isIntegrality(typeAt(index))) &&
    model.setIndex.every(isAllowed) &&
    modelDegree(model) === 1
  );
}

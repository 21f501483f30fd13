// The bounds that a model's rows put on single variables.
import { floats } from '../base/arrays.js';
import { BARE, bareVariable, type Model } from '../model/model.js';
import { singletonCoefficient, singletonVariable } from './degree.js';

export type VariableBounds = [lower: Float64Array, upper: Float64Array];

const noBounds = ({ length }: Model['variables']): VariableBounds => [
  floats(length).fill(-Infinity),
  floats(length).fill(Infinity),
];

/** The tightest bounds on each bare variable. An affine row is no bound here, even with one variable. */
export function bareBounds(model: Model): VariableBounds {
  const [lower, upper] = noBounds(model.variables);
  model.shape.forEach((shape, constraint) => {
    if (!(shape & BARE)) return;
    for (let row = model.constraintStart[constraint]; row < model.constraintStart[constraint + 1]; row++) {
      const variable = bareVariable(model, row);
      lower[variable] = Math.max(lower[variable], model.lower[row]);
      upper[variable] = Math.min(upper[variable], model.upper[row]);
    }
  });
  return [lower, upper];
}

/** The tightest bounds that singletons put on each variable, rounded outward. */
export function singletonBounds(model: Model): VariableBounds {
  const [lower, upper] = noBounds(model.variables);
  for (let row = 0; row < model.lower.length; row++) {
    const [j, coefficient] = [singletonVariable(model, row), singletonCoefficient(model, row)];
    if (coefficient === 0) continue;
    const [below, above] =
      coefficient > 0 ? [model.lower[row], model.upper[row]] : [model.upper[row], model.lower[row]];
    const [from, to] = [(below - model.constant[row]) / coefficient, (above - model.constant[row]) / coefficient];
    const rounding = Math.abs(coefficient) === 1 && model.constant[row] === 0 ? 0 : 2 * Number.EPSILON;
    lower[j] = Math.max(lower[j], from * (1 - rounding * Math.sign(from)));
    upper[j] = Math.min(upper[j], to * (1 + rounding * Math.sign(to)));
  }
  return [lower, upper];
}

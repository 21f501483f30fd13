// The bounds that a model's rows put on single variables.
import { floats } from '../base/arrays.js';
import { productError } from '../base/double-double.js';
import { sumError } from '../linalg/exact-sum.js';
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

/** The x with `a x + b = side`, moved in `direction` unless it is exact: `x − 1 ≥ 0` must keep `1 / (x − 1)` on one side. */
function solveOutward(a: number, b: number, side: number, direction: 1 | -1): number {
  const rest = side - b;
  const x = rest / a;
  const isExact = sumError(side, -b, rest) === 0 && a * x === rest && productError(a, x, rest) === 0;
  return isExact ? x : x * (1 + 2 * Number.EPSILON * direction * Math.sign(x));
}

/** The tightest bounds that singletons put on each variable, rounded outward. */
export function singletonBounds(model: Model): VariableBounds {
  const [lower, upper] = noBounds(model.variables);
  for (let row = 0; row < model.lower.length; row++) {
    const [j, coefficient] = [singletonVariable(model, row), singletonCoefficient(model, row)];
    if (coefficient === 0) continue;
    const [below, above] =
      coefficient > 0 ? [model.lower[row], model.upper[row]] : [model.upper[row], model.lower[row]];
    lower[j] = Math.max(lower[j], solveOutward(coefficient, model.constant[row], below, -1));
    upper[j] = Math.min(upper[j], solveOutward(coefficient, model.constant[row], above, 1));
  }
  return [lower, upper];
}

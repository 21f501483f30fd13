// Short ways to write expressions: a number, the name of a variable, or [operator, ...arguments].
import { Context } from '../../dist/src/base/context.js';
import { loadModel } from '../../dist/src/formats/registry.js';
import { ExpressionPoint } from '../../dist/src/functions/expression/index.js';
import { atMost, mof } from './models.js';

/** A ScalarNonlinearFunction. An array that is used twice is one shared node. */
export function nonlinear(expression) {
  const list = [];
  const places = new Map();
  const termOf = (part) => {
    if (!Array.isArray(part)) return part;
    if (!places.has(part)) places.set(part, list.push({ type: part[0], args: part.slice(1).map(termOf) }));
    return { type: 'node', index: places.get(part) };
  };
  return { type: 'ScalarNonlinearFunction', root: termOf(expression), node_list: list };
}

/** The expressions of a model in x, y and z whose rows are `rows`. */
export function tapeOf(...rows) {
  const constraints = rows.map((row) => [undefined, nonlinear(row), atMost(0)]);
  return loadModel(mof(['x', 'y', 'z'], 'feasibility', undefined, constraints), new Context()).model.expressions;
}

export const pointAt = (tape, x, isFixed) => new ExpressionPoint(tape, Float64Array.from(x), new Context(), isFixed);

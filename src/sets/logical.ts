// Sets that x can be checked against, but that have no dual.
import type { SetDefinition } from './set.js';

/** The distance to the points with at most `width` nonzeros, all neighbours in `order`. */
function orderedDistance(point: Float64Array, order: readonly number[], width: number): number {
  if (!point.every(Number.isFinite)) return NaN;
  // Norms of what lies before and after each window: subtracting the window from the whole would cancel.
  const after = new Float64Array(order.length + width);
  for (let k = order.length - 1; k >= 0; k--) after[k] = Math.hypot(after[k + 1], point[order[k]]);
  let before = 0;
  let least = Infinity;
  order.forEach((entry, k) => {
    least = Math.min(least, Math.hypot(before, after[k + width]));
    before = Math.hypot(before, point[entry]);
  });
  return least;
}

function specialOrderedSet(width: 1 | 2, definition: string): SetDefinition {
  const type = `SOS${width}`;
  return {
    type,
    parameters: ['weights'],
    definition,
    dual: null,
    examples: [{ type, weights: [1, 3, 2] }],
    create(parameters) {
      const weights = parameters.numbers('weights');
      if (!weights.every(Number.isFinite)) throw parameters.unexpected('weights', 'finite');
      const order = weights.map((_, entry) => entry).sort((i, j) => weights[i] - weights[j]);
      if (width === 2 && order.some((entry, k) => k > 0 && weights[entry] === weights[order[k - 1]])) {
        throw parameters.problem('has two equal weights, so its order is not defined', ['weights']);
      }
      return {
        kind: 'ordered',
        description: { type, weights },
        dimension: weights.length,
        distance: (point) => orderedDistance(point, order, width),
      };
    },
  };
}

const indicator: SetDefinition = {
  type: 'Indicator',
  parameters: ['activate_on', 'set'],
  definition: '(z, f): z is 0 or 1, and f is in `set` while z is `activate_on`',
  dual: null,
  examples: [{ type: 'Indicator', activate_on: 'one', set: { type: 'LessThan', upper: 1 } }],
  create(parameters) {
    const activateOn = parameters.choice('activate_on', ['one', 'zero']);
    const inner = parameters.set('set');
    if (inner.kind !== 'rows' && inner.kind !== 'cone') {
      throw parameters.problem(
        `holds the set ${inner.description.type}, which is not supported`,
        ['set'],
        'unsupported',
      );
    }
    return {
      kind: 'indicator',
      description: { type: 'Indicator', activate_on: activateOn, set: inner.description },
      dimension: 1 + inner.dimension,
      activeValue: activateOn === 'one' ? 1 : 0,
      inner,
    };
  },
};

const complements: SetDefinition = {
  type: 'Complements',
  parameters: ['dimension'],
  definition: '(F, x): F_i ≥ 0 if x_i is at its lower bound, F_i ≤ 0 if at its upper bound, and F_i = 0 in between',
  dual: null,
  examples: [{ type: 'Complements', dimension: 2 }],
  create(parameters) {
    const dimension = parameters.integer('dimension', 2);
    if (dimension % 2 !== 0) throw parameters.unexpected('dimension', 'even');
    return { kind: 'complements', description: { type: 'Complements', dimension }, dimension };
  },
};

export const LOGICAL_SETS: readonly SetDefinition[] = [
  specialOrderedSet(1, 'at most one entry is not 0'),
  specialOrderedSet(2, 'at most two entries are not 0, and they are neighbours in the order of the weights'),
  indicator,
  complements,
];

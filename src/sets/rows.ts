import { boundsFault, normalLower, normalUpper } from '../model/bounds.js';
import type { SetDescription } from '../model/model.js';
import type { SetParameters } from './parameters.js';
import type { RowSet, SetDefinition } from './set.js';

function scalarRow(parameters: SetParameters, description: SetDescription, lower: number, upper: number): RowSet {
  const fault = boundsFault(lower, upper, parameters.context);
  if (fault) throw parameters.problem(`has ${fault}`);
  return {
    kind: 'rows',
    description,
    dimension: 1,
    scalar: true,
    lower: () => normalLower(lower),
    upper: () => normalUpper(upper),
  };
}

function orthant(type: string, definition: string, dual: string, lower: number, upper: number): SetDefinition {
  return {
    type,
    parameters: ['dimension'],
    definition,
    dual,
    examples: [{ type, dimension: 3 }],
    create(parameters) {
      const dimension = parameters.integer('dimension', 1);
      return { kind: 'rows', description: { type, dimension }, dimension, lower: () => lower, upper: () => upper };
    },
  };
}

/** Any cone of dimension 0. A constraint in it has no rows, and only keeps its place among the others. */
export const NO_ROWS: RowSet = {
  kind: 'rows',
  description: { type: 'Zeros', dimension: 0 },
  dimension: 0,
  lower: () => 0,
  upper: () => 0,
};

/** A scalar set whose one parameter is its lower bound, its upper bound, or both. */
function comparison(type: string, key: 'lower' | 'upper' | 'value', definition: string, dual: string): SetDefinition {
  return {
    type,
    parameters: [key],
    definition,
    dual,
    examples: [{ type, [key]: 1 }],
    create(parameters) {
      const bound = parameters.number(key);
      const [lower, upper] = [key === 'upper' ? -Infinity : bound, key === 'lower' ? Infinity : bound];
      return scalarRow(parameters, { type, [key]: bound }, lower, upper);
    },
  };
}

const interval: SetDefinition = {
  type: 'Interval',
  parameters: ['lower', 'upper'],
  definition: 'lower ≤ f ≤ upper; a positive multiplier belongs to the lower bound, a negative one to the upper',
  dual: 'Reals',
  examples: [{ type: 'Interval', lower: -1, upper: 2 }],
  create(parameters) {
    const lower = parameters.bound('lower', -Infinity);
    const upper = parameters.bound('upper', Infinity);
    return scalarRow(parameters, { type: 'Interval', lower, upper }, lower, upper);
  },
};

const hyperRectangle: SetDefinition = {
  type: 'HyperRectangle',
  parameters: ['lower', 'upper'],
  definition: 'lower_i ≤ f_i ≤ upper_i, each row as an Interval',
  dual: 'Reals',
  examples: [{ type: 'HyperRectangle', lower: [-1, 0, -1e30], upper: [2, 1e30, 3] }],
  create(parameters) {
    const lower = parameters.numbers('lower', -Infinity);
    const upper = parameters.numbers('upper', Infinity);
    if (lower.length !== upper.length) throw parameters.unexpected('upper', `as long as lower (${lower.length})`);
    lower.forEach((bound, row) => {
      const fault = boundsFault(bound, upper[row], parameters.context);
      if (fault) throw parameters.problem(`has, in row ${row}, ${fault}`, ['lower', row]);
    });
    return {
      kind: 'rows',
      description: { type: 'HyperRectangle', lower, upper },
      dimension: lower.length,
      lower: (row) => normalLower(lower[row]),
      upper: (row) => normalUpper(upper[row]),
    };
  },
};

export const ROW_SETS: readonly SetDefinition[] = [
  comparison('GreaterThan', 'lower', 'f ≥ lower', 'Nonnegatives'),
  comparison('LessThan', 'upper', 'f ≤ upper', 'Nonpositives'),
  comparison('EqualTo', 'value', 'f = value', 'Reals'),
  interval,
  orthant('Zeros', 'f_i = 0', 'Reals', 0, 0),
  orthant('Reals', 'any f', 'Zeros', -Infinity, Infinity),
  orthant('Nonnegatives', 'f_i ≥ 0', 'Nonnegatives', 0, Infinity),
  orthant('Nonpositives', 'f_i ≤ 0', 'Nonpositives', -Infinity, 0),
  hyperRectangle,
];

/** How far `value` is outside `[lower, upper]`. NaN if it is not finite, since an overflow is in no set. */
export function intervalDistance(value: number, lower: number, upper: number): number {
  if (!Number.isFinite(value)) return NaN;
  if (value < lower) return lower - value;
  return value > upper ? value - upper : 0;
}

/** How far a multiplier is from the signs that its row allows: + for a lower bound, − for an upper one. */
export function multiplierDistance(y: number, lower: number, upper: number): number {
  return intervalDistance(y, upper === Infinity ? 0 : -Infinity, lower === -Infinity ? 0 : Infinity);
}

/** What a row's bound becomes for a direction: a finite one is 0. */
export function recessionBound(bound: number): number {
  return Number.isFinite(bound) ? 0 : bound;
}

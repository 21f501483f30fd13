import { boundsFault, normalLower, normalUpper } from '../model/bounds.js';
import { intervalDistance } from './rows.js';
import type { IntegralitySet, Interval, SetDefinition } from './set.js';

const SCALAR = { kind: 'integrality', dimension: 1, scalar: true } as const;

function nearestInteger(value: number, lower: number, upper: number): Interval {
  const nearest = Math.min(Math.max(Math.round(value), lower), upper);
  return [nearest, nearest];
}

function integers(type: string, definition: string, lower: number, upper: number): SetDefinition {
  const set: IntegralitySet = {
    ...SCALAR,
    description: { type },
    integer: true,
    hull: [lower, upper],
    nearestPiece: (value) => nearestInteger(value, lower, upper),
  };
  return {
    type,
    parameters: [],
    definition,
    dual: null,
    examples: [{ type }],
    create: () => set,
  };
}

/** Zero, or a value between two bounds. */
function zeroOrBetween(type: string, definition: string, integer: boolean): SetDefinition {
  return {
    type,
    parameters: ['lower', 'upper'],
    definition,
    dual: null,
    examples: [{ type, lower: 2, upper: 5 }],
    create(parameters) {
      const description = { type, lower: parameters.number('lower'), upper: parameters.number('upper') };
      // An empty range is valid, since the set still contains 0.
      const fault = boundsFault(description.lower, Infinity) ?? boundsFault(-Infinity, description.upper);
      if (fault) throw parameters.problem(`has ${fault}`);
      const lower = normalLower(integer ? Math.ceil(description.lower) : description.lower);
      const upper = normalUpper(integer ? Math.floor(description.upper) : description.upper);
      const onlyZero = lower > upper;
      return {
        ...SCALAR,
        description,
        integer,
        hull: onlyZero ? [0, 0] : [Math.min(0, lower), Math.max(0, upper)],
        nearestPiece(value) {
          const piece: Interval = integer ? nearestInteger(value, lower, upper) : [lower, upper];
          return onlyZero || Math.abs(value) < intervalDistance(value, ...piece) ? [0, 0] : piece;
        },
      };
    },
  };
}

export const INTEGRALITY_SETS: readonly SetDefinition[] = [
  integers('Integer', 'f is an integer', -Infinity, Infinity),
  integers('ZeroOne', 'f is 0 or 1', 0, 1),
  zeroOrBetween('Semicontinuous', 'f = 0, or lower ≤ f ≤ upper', false),
  zeroOrBetween('Semiinteger', 'f = 0, or f is an integer with lower ≤ f ≤ upper', true),
];

export function integralityDistance(set: IntegralitySet, value: number): number {
  return intervalDistance(value, ...set.nearestPiece(value));
}

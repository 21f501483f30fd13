import type { SetDefinition } from './set.js';

export const PARAMETER_SET: SetDefinition = {
  type: 'Parameter',
  parameters: ['value'],
  definition: 'the variable is the constant `value`',
  dual: null,
  examples: [{ type: 'Parameter', value: 2 }],
  create(parameters) {
    const value = parameters.number('value');
    if (!Number.isFinite(value)) throw parameters.unexpected('value', 'finite');
    return { kind: 'parameter', description: { type: 'Parameter', value }, dimension: 1, scalar: true, value };
  },
};

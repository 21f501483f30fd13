import { SensitivityReply, SensitivityRequest } from '../schemas/sensitivity.js';
import { operationEndpoint } from './endpoint.js';
import { WORKSHOP_LP } from './examples.js';

export const sensitivity = operationEndpoint({
  operation: 'sensitivity',
  summary: 'Find whether the shadow prices are unique, and over what range they hold',
  description:
    'Gives the one-sided derivatives of the optimal value in each bound and each cost. They do not depend on the ' +
    'solver, or on which optimal answer is sent.',
  request: SensitivityRequest,
  reply: SensitivityReply,
  examples: { linear: { summary: 'A linear model needs no answer', value: { model: WORKSHOP_LP } } },
});

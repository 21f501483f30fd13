import { ProveReply, ProveRequest } from '../schemas/prove.js';
import { operationEndpoint } from './endpoint.js';
import { NORM_MODEL, WORKSHOP_LP } from './examples.js';

export const prove = operationEndpoint({
  operation: 'prove',
  summary: 'Prove a claim about a model, in exact arithmetic',
  description:
    'The status is 200 whatever the verdict. The proof checker has confirmed each bound and fact in the reply.',
  request: ProveRequest,
  reply: ProveReply,
  examples: {
    linear: { summary: 'A linear model needs no answer', value: { model: WORKSHOP_LP, options: { proof: 'json' } } },
    conic: {
      summary: "Any other model starts from a solver's answer",
      value: { model: NORM_MODEL, x: [5.00000001], y: [[1, -0.6, -0.8]] },
    },
  },
});

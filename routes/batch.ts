import { BatchReply, BatchRequest } from '../schemas/batch.js';
import { operationEndpoint } from './endpoint.js';
import { WORKSHOP_ANSWER, WORKSHOP_LP } from './examples.js';

export const batch = operationEndpoint({
  operation: 'batch',
  summary: 'Check many answers to one model',
  description: 'The model is read once. An invalid candidate gets its own `error` and does not affect the others.',
  request: BatchRequest,
  reply: BatchReply,
  examples: {
    two: {
      summary: 'An optimal answer and an infeasible point',
      value: {
        model: WORKSHOP_LP,
        candidates: [
          { name: 'optimal', ...WORKSHOP_ANSWER },
          { name: 'greedy', x: [4, 6] },
        ],
      },
    },
  },
});

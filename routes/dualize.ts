import { DualizeReply, DualizeRequest } from '../schemas/dualize.js';
import { operationEndpoint } from './endpoint.js';
import { NORM_MODEL, WORKSHOP_LP } from './examples.js';

export const dualize = operationEndpoint({
  operation: 'dualize',
  summary: "Write a model's dual",
  description: "`map` says what each of the dual's variables and constraints stands for.",
  request: DualizeRequest,
  reply: DualizeReply,
  examples: {
    conic: { summary: 'A second-order cone program', value: { model: NORM_MODEL } },
    textbook: {
      summary: 'The textbook dual of an LP, as an LP file',
      value: { model: WORKSHOP_LP, options: { form: 'compact', format: 'lp' } },
    },
  },
});

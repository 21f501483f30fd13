import { ConvertReply, ConvertRequest } from '../schemas/convert.js';
import { operationEndpoint } from './endpoint.js';
import { NORM_MODEL, WORKSHOP_LP } from './examples.js';

export const convert = operationEndpoint({
  operation: 'convert',
  summary: 'Write a model in another format',
  description: 'If the format cannot represent part of the model, the error `unsupported` names that part.',
  request: ConvertRequest,
  reply: ConvertReply,
  examples: {
    mps: { summary: 'LP to MPS', value: { model: WORKSHOP_LP, to: 'mps' } },
    cbf: { summary: 'MathOptFormat to CBF', value: { model: NORM_MODEL, to: 'cbf' } },
  },
});

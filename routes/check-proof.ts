import { CheckProofReply, CheckProofRequest } from '../schemas/prove.js';
import { operationEndpoint } from './endpoint.js';

/** The smallest x with 3x ≥ 1. */
const THIRD = {
  proof: 1,
  model: {
    version: { major: 1, minor: 7 },
    variables: [{ name: 'x' }],
    objective: { sense: 'min', function: { type: 'Variable', name: 'x' } },
    constraints: [
      {
        function: { type: 'ScalarAffineFunction', terms: [{ coefficient: '3', variable: 'x' }], constant: '0' },
        set: { type: 'GreaterThan', lower: '1' },
      },
    ],
  },
  witnesses: [
    { claim: 'primal_feasible', x: ['1/3'] },
    { claim: 'dual_feasible', y: ['1/3'] },
  ],
};

export const checkProof = operationEndpoint({
  operation: 'checkProof',
  summary: 'Check a proof file or a VIPR certificate',
  description: 'The status is 200 whether or not the proof is valid.',
  request: CheckProofRequest,
  reply: CheckProofReply,
  examples: { third: { summary: 'The smallest x with 3x ≥ 1 is exactly 1/3', value: { proof: THIRD } } },
});

import { ConeCheckReply, ConeCheckRequest } from '../schemas/sets.js';
import { operationEndpoint } from './endpoint.js';

export const coneCheck = operationEndpoint({
  operation: 'checkCone',
  summary: "Measure a point's distance to a set",
  description: 'With `dual`, the distance is measured to the dual cone instead.',
  request: ConeCheckRequest,
  reply: ConeCheckReply,
  examples: {
    secondOrder: {
      summary: 'A point outside the second-order cone',
      value: { set: { type: 'SecondOrderCone', dimension: 3 }, point: [4, 3, 4] },
    },
    skew: {
      summary: 'A matrix that is not symmetric, yet is in the dual of the square PSD cone',
      value: { set: { type: 'PositiveSemidefiniteConeSquare', side_dimension: 2 }, point: [1, -5, 5, 1], dual: true },
    },
  },
});

import { Report } from '../schemas/report.js';
import { VerifyRequest } from '../schemas/verify.js';
import { operationEndpoint } from './endpoint.js';
import { NORM_MODEL, WORKSHOP_ANSWER, WORKSHOP_LP } from './examples.js';

export const verify = operationEndpoint({
  operation: 'verify',
  summary: "Check a solver's answer",
  description: 'The status is 200 whatever the verdict. `Accept` picks JSON (the default), JUnit XML or HTML.',
  request: VerifyRequest,
  reply: Report,
  examples: {
    linear: { summary: 'An LP file with its optimal answer', value: { model: WORKSHOP_LP, ...WORKSHOP_ANSWER } },
    conic: {
      summary: 'A second-order cone in MathOptFormat',
      value: { model: NORM_MODEL, x: [5], y: [[1, -0.6, -0.8]] },
    },
    wrongSigns: {
      summary: 'Shadow prices sent without their convention: rejected, with a diagnosis',
      value: { model: WORKSHOP_LP, x: [2, 6], y: [0, 1.5, 1] },
    },
  },
});

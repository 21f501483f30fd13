import { type Static, Type } from '@sinclair/typebox';
import { Choice } from './common.js';
import { SolverStatus } from './status.js';
import { Claim, Convention } from './verify.js';

export const ProblemCode = Choice([
  'invalid_json',
  'invalid_request',
  'invalid_model',
  'invalid_candidate',
  'unsupported',
  'timeout',
  'too_large',
  'unauthorized',
  'not_found',
  'method_not_allowed',
  'request_timeout',
  'unsupported_media_type',
  'rate_limited',
  'worker_failed',
  'overloaded',
]);
export type ProblemCode = Static<typeof ProblemCode>;

const place = {
  pointer: Type.Optional(Type.String({ description: 'A JSON pointer to the place in the request.' })),
  line: Type.Optional(Type.Integer({ description: 'The line of a file, counted from 1.' })),
};

export const Remedy = Type.Object(
  {
    label: Type.String({ description: 'A short label, suitable for a button.' }),
    options: Type.Optional(
      Type.Record(Type.String(), Type.Unknown(), { description: "Options to merge into the request's options." }),
    ),
    claim: Type.Optional(Claim),
    convention: Type.Optional(Convention),
    sense: Type.Optional(Choice(['min', 'max'], { description: 'The objective sense to set on the model.' })),
  },
  { title: 'Remedy', description: "A change to the request's settings, as recommended by a message." },
);
export type Remedy = Static<typeof Remedy>;

export const ProblemFields = Type.Object(
  {
    code: ProblemCode,
    detail: Type.String({ description: 'A description of the cause.' }),
    ...place,
    reason: Type.Optional(
      Type.String({
        description:
          'A more specific cause than the code. `no_candidate`: the request has no answer to check. ' +
          '`no_solution`: the file has a status and no values. `no_certificate`: the answer lacks what its ' +
          'status needs. `not_a_solution`: the file is a basis or a MIP start. `wrong_order`: the model and the ' +
          'answer are swapped. `no_optimum`: an infeasible or unbounded model has no sensitivity analysis.',
      }),
    ),
    remedies: Type.Optional(
      Type.Array(Remedy, { description: 'Alternative settings, each of which avoids this error.' }),
    ),
    solverStatus: Type.Optional(SolverStatus),
  },
  { title: 'ProblemFields' },
);
export type ProblemFields = Static<typeof ProblemFields>;

export const ProblemDocument = Type.Object(
  { type: Type.String(), title: Type.String(), status: Type.Integer(), ...ProblemFields.properties },
  { title: 'ProblemDocument', description: 'An RFC 9457 problem.' },
);
export type ProblemDocument = Static<typeof ProblemDocument>;

export const Warning = Type.Object(
  { code: Type.String(), message: Type.String(), ...place, remedies: Type.Optional(Type.Array(Remedy)) },
  { title: 'Warning' },
);
export type Warning = Static<typeof Warning>;

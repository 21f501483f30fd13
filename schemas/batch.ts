import { type Static, Type } from '@sinclair/typebox';
import { CheckedByReader, CLOSED } from './common.js';
import { ModelInput } from './model.js';
import { ProblemFields } from './problem.js';
import { Report } from './report.js';
import { Candidate, VerifyOptions } from './verify.js';

export const NamedCandidate = Type.Object(
  { name: Type.Optional(Type.String()), ...Candidate.properties },
  { ...CLOSED, title: 'NamedCandidate' },
);
export type NamedCandidate = Static<typeof NamedCandidate>;

export const BatchRequest = Type.Object(
  {
    model: ModelInput,
    options: Type.Optional(VerifyOptions),
    candidates: Type.Array(CheckedByReader(NamedCandidate), { minItems: 1 }),
  },
  { ...CLOSED, title: 'BatchRequest' },
);
export type BatchRequest = Static<typeof BatchRequest>;

const name = Type.String({
  description: "The candidate's name. The default is `candidate 0`, `candidate 1` and so on.",
});

export const BatchEntry = Type.Union(
  [
    Type.Object({ name, ...Report.properties }, { title: 'NamedReport' }),
    Type.Object({ name, error: ProblemFields }, { title: 'NamedError' }),
  ],
  { title: 'BatchEntry' },
);
export type BatchEntry = Static<typeof BatchEntry>;

export const BatchReply = Type.Object(
  {
    summary: Type.String(),
    counts: Type.Object({
      accepted: Type.Integer(),
      rejected: Type.Integer(),
      inconclusive: Type.Integer(),
      error: Type.Integer(),
    }),
    reports: Type.Array(BatchEntry),
  },
  { title: 'BatchReply' },
);
export type BatchReply = Static<typeof BatchReply>;

import { type Static, Type } from '@sinclair/typebox';

export const ProgressEvent = Type.Object(
  {
    stage: Type.String({ description: 'What is being done, in words for a person who waits.' }),
    seconds: Type.Number({ description: 'The time since the request was received, including any wait in the queue.' }),
    lower: Type.Optional(Type.Number({ description: "The search's lower bound on the optimum, not yet proved." })),
    upper: Type.Optional(Type.Number({ description: "The search's upper bound on the optimum, not yet proved." })),
    nodes: Type.Optional(Type.Integer({ description: 'The nodes of the branch-and-bound tree so far.' })),
  },
  { title: 'Progress' },
);
export type ProgressEvent = Static<typeof ProgressEvent>;

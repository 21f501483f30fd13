import { type Static, Type } from '@sinclair/typebox';

export const ProgressEvent = Type.Object(
  {
    stage: Type.String({ description: 'A short description of the current stage, for display.' }),
    seconds: Type.Number({ description: 'The time since the request was received, including any wait in the queue.' }),
    lower: Type.Optional(Type.Number({ description: "The search's lower bound on the optimum, not yet proved." })),
    upper: Type.Optional(Type.Number({ description: "The search's upper bound on the optimum, not yet proved." })),
    nodes: Type.Optional(Type.Integer({ description: 'The number of nodes in the branch-and-bound tree so far.' })),
  },
  { title: 'Progress' },
);
export type ProgressEvent = Static<typeof ProgressEvent>;

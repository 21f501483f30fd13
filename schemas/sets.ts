import { type Static, Type } from '@sinclair/typebox';
import { CheckedByReader, Choice, CLOSED, Figure, SetDescription } from './common.js';

export const ConeCheckRequest = Type.Object(
  {
    set: CheckedByReader(SetDescription),
    point: CheckedByReader(Type.Union([Type.Array(Type.Union([Type.Number(), Type.Null()])), Type.Number()])),
    dual: Type.Optional(Type.Boolean({ description: "Check against the set's dual cone." })),
    tolerance: Type.Optional(Type.Number({ minimum: 0, description: 'The default is 1e-6.' })),
  },
  { ...CLOSED, title: 'ConeCheckRequest' },
);
export type ConeCheckRequest = Static<typeof ConeCheckRequest>;

export const ConeCheckReply = Type.Object(
  {
    member: Type.Boolean({ description: 'Whether distance ≤ tolerance.' }),
    distance: Figure('The true distance to the set; null if an entry is not finite.'),
    minEigenvalue: Type.Optional(Figure("The least eigenvalue of the matrix's symmetric part.")),
    asymmetry: Type.Optional(Figure("The Frobenius norm of a square matrix's skew part, (X − X')/2.")),
  },
  { title: 'ConeCheckReply' },
);
export type ConeCheckReply = Static<typeof ConeCheckReply>;

export const SetsReply = Type.Object(
  {
    sets: Type.Array(
      Type.Object(
        {
          type: Type.String(),
          kind: Choice(['rows', 'cone', 'integrality', 'parameter', 'ordered', 'indicator', 'complements']),
          parameters: Type.Array(Type.String()),
          definition: Type.String(),
          dual: Type.Union([Type.String(), Type.Null()], { description: 'The set in which its multiplier lies.' }),
          scalarProduct: Type.String(),
          example: SetDescription,
        },
        { title: 'SetEntry' },
      ),
    ),
  },
  { title: 'SetsReply' },
);
export type SetsReply = Static<typeof SetsReply>;

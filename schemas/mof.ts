import { type Static, type TObject, type TSchema, Type } from '@sinclair/typebox';
import { Choice, Open } from './common.js';

function InRow<Term extends TSchema>(
  title: string,
  term: Term,
): TObject<{ output_index: TSchema & { static: number }; scalar_term: Term }> {
  const row = Type.Integer({ minimum: 1, description: 'The row of the function, counted from 1.' });
  return Type.Object({ output_index: row, scalar_term: term }, { title });
}

const AffineTerm = Type.Object({ coefficient: Type.Number(), variable: Type.String() }, { title: 'MofAffineTerm' });

const QuadraticTerm = Type.Object(
  { coefficient: Type.Number(), variable_1: Type.String(), variable_2: Type.String() },
  {
    title: 'MofQuadraticTerm',
    description:
      "One entry of the symmetric Q in ½x'Qx. Entries (i, j) and (j, i) are duplicates of each other, and add up.",
  },
);

const VectorAffineTerm = InRow('MofVectorAffineTerm', AffineTerm);
const VectorQuadraticTerm = InRow('MofVectorQuadraticTerm', QuadraticTerm);

const MofTerm = Type.Unknown({
  description:
    'A number, the name of a variable, an operator such as {"type": "log", "args": [...]}, or {"type": "node", "index": k} for entry k of node_list, counted from 1.',
});

const MofFunction = Type.Union(
  [
    Open('MofSingleVariable', 'One variable.', { type: Choice(['Variable']), name: Type.String() }),
    Open('MofScalarAffineFunction', "a'x + b", {
      type: Choice(['ScalarAffineFunction']),
      terms: Type.Array(AffineTerm),
      constant: Type.Number(),
    }),
    Open('MofScalarQuadraticFunction', "½x'Qx + a'x + b", {
      type: Choice(['ScalarQuadraticFunction']),
      affine_terms: Type.Array(AffineTerm),
      quadratic_terms: Type.Array(QuadraticTerm),
      constant: Type.Number(),
    }),
    Open('MofVectorOfVariables', 'One variable per row.', {
      type: Choice(['VectorOfVariables']),
      variables: Type.Array(Type.String()),
    }),
    Open('MofVectorAffineFunction', 'Ax + b, with as many rows as constants.', {
      type: Choice(['VectorAffineFunction']),
      terms: Type.Array(VectorAffineTerm),
      constants: Type.Array(Type.Number()),
    }),
    Open('MofVectorQuadraticFunction', "½x'Qx + a'x + b in each row, with as many rows as constants.", {
      type: Choice(['VectorQuadraticFunction']),
      affine_terms: Type.Array(VectorAffineTerm),
      quadratic_terms: Type.Array(VectorQuadraticTerm),
      constants: Type.Array(Type.Number()),
    }),
    Open('MofScalarNonlinearFunction', 'An expression graph.', {
      type: Choice(['ScalarNonlinearFunction']),
      root: MofTerm,
      node_list: Type.Array(MofTerm),
    }),
    Open('MofVectorNonlinearFunction', 'An expression graph with one root per row.', {
      type: Choice(['VectorNonlinearFunction']),
      rows: Type.Array(MofTerm),
      node_list: Type.Array(MofTerm),
    }),
  ],
  { title: 'MofFunction', description: 'Duplicate terms add up.' },
);

const MofVariable = Open('MofVariable', 'A variable. Names must be unique.', {
  name: Type.String({ minLength: 1 }),
  primal_start: Type.Optional(Type.Number({ description: 'Its value, used if the request gives no candidate.' })),
});

const MofObjective = Open('MofObjective', 'What is optimized: a scalar function, or none for `feasibility`.', {
  sense: Choice(['min', 'max', 'feasibility']),
  function: Type.Optional(MofFunction),
});

const MofConstraint = Open('MofConstraint', 'A function in a set.', {
  name: Type.Optional(Type.String()),
  function: MofFunction,
  set: Open('MofSet', 'A set and its parameters, such as `lower` or `dimension`; see GET /v1/sets.', {
    type: Type.String(),
  }),
  dual_start: Type.Optional(
    Type.Union([Type.Number(), Type.Array(Type.Number())], {
      description: 'Its multiplier, used if the request gives no candidate.',
    }),
  ),
});

export const MofDocument = Open(
  'MofDocument',
  'A MathOptFormat document, with the field names of version 1. Versions 0.4 to 1.9 are read, and 1.9 is written.',
  {
    version: Type.Optional(Type.Object({ major: Type.Integer(), minor: Type.Integer() }, { title: 'MofVersion' })),
    name: Type.Optional(Type.String()),
    variables: Type.Array(MofVariable),
    objective: MofObjective,
    constraints: Type.Array(MofConstraint),
  },
);
export type MofDocument = Static<typeof MofDocument>;

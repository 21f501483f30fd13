import { type Static, Type } from '@sinclair/typebox';
import { Choice, CLOSED } from './common.js';
import { ModelOutput, ObjectiveTransform } from './convert.js';
import { FileFormatName, ModelInput } from './model.js';
import { Warning } from './problem.js';

export const DualizeOptions = Type.Partial(
  Type.Object({
    quadratic: Choice(['slack', 'inverse'], {
      description: 'How a quadratic objective is dualized; slack by default.',
    }),
    form: Choice(['standard', 'compact', 'textbook'], {
      description:
        '`compact` omits the multipliers of cone constraints on plain variables. `textbook` is the compact ' +
        "form with shadow prices, and with the rows of a minimization's dual written as A'y ≤ c.",
    }),
    parameters: Type.Array(Type.String(), { description: 'Variables to treat as constants.' }),
    ignoreObjective: Type.Boolean({ description: "Leave the dual's objective out." }),
    integers: Choice(['relax'], { description: 'Dualize the convex relaxation of an integer model.' }),
    signs: Choice(['moi', 'shadow'], {
      description:
        '`shadow` makes each dual variable a shadow price, which in a maximization is the negated multiplier.',
    }),
    format: FileFormatName,
  }),
  { ...CLOSED, title: 'DualizeOptions' },
);
export type DualizeOptions = Static<typeof DualizeOptions>;

export const DualizeRequest = Type.Object(
  { model: ModelInput, options: Type.Optional(DualizeOptions) },
  { ...CLOSED, title: 'DualizeRequest' },
);
export type DualizeRequest = Static<typeof DualizeRequest>;

export const DualVariableRole = Type.Union(
  [
    Type.Object({ role: Choice(['multiplier', 'lower', 'upper']), constraint: Type.Integer(), row: Type.Integer() }),
    Type.Object({ role: Choice(['slack', 'parameter']), variable: Type.String() }),
    Type.Object({ role: Choice(['value']) }),
  ],
  { title: 'DualVariableRole' },
);
export type DualVariableRole = Static<typeof DualVariableRole>;

export const DualConstraintRole = Type.Union(
  [
    Type.Object({ role: Choice(['stationarity']), variables: Type.Array(Type.String()) }),
    Type.Object({ role: Choice(['dualCone']), constraint: Type.Integer() }),
    Type.Object({ role: Choice(['lagrangian']) }),
  ],
  { title: 'DualConstraintRole' },
);
export type DualConstraintRole = Static<typeof DualConstraintRole>;

export const DualMap = Type.Object(
  { variables: Type.Array(DualVariableRole), constraints: Type.Array(DualConstraintRole) },
  {
    title: 'DualMap',
    description:
      "What each of the dual's variables and constraints stands for, in the order in which the dual lists them.",
  },
);
export type DualMap = Static<typeof DualMap>;

export const DualizeReply = Type.Object(
  {
    dual: ModelOutput,
    map: DualMap,
    objectiveTransform: Type.Optional(ObjectiveTransform),
    warnings: Type.Array(Warning),
  },
  { title: 'DualizeReply' },
);
export type DualizeReply = Static<typeof DualizeReply>;

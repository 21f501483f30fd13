import { type Static, type TUnsafe, Type } from '@sinclair/typebox';
import { Choice, CLOSED, Figure } from './common.js';
import { ModelInput } from './model.js';
import { Warning } from './problem.js';
import { Report } from './report.js';
import { Candidate, VerifyOptions } from './verify.js';

export const SensitivityOptions = Type.Partial(
  Type.Object({
    ...VerifyOptions.properties,
    rows: Type.Array(Type.String(), {
      description: 'The names of the constraints to analyze. By default, all are analyzed.',
    }),
    variables: Type.Array(Type.String(), {
      description: 'The names of the variables to analyze. By default, all are analyzed.',
    }),
    seconds: Type.Number({
      minimum: 0,
      description: "The time limit for the analysis, in seconds. The default is the request's time limit.",
    }),
  }),
  { ...CLOSED, title: 'SensitivityOptions' },
);
export type SensitivityOptions = Static<typeof SensitivityOptions>;

export const SensitivityRequest = Type.Object(
  { model: ModelInput, ...Type.Omit(Candidate, ['claim']).properties, options: Type.Optional(SensitivityOptions) },
  {
    ...CLOSED,
    title: 'SensitivityRequest',
    description: 'The same fields as for verify, without a claim. A linear model needs no answer.',
  },
);
export type SensitivityRequest = Static<typeof SensitivityRequest>;

export const SensitivitySide = Type.Object(
  {
    rate: Type.Number({ description: 'The derivative of the optimal value on this side.' }),
    limit: Type.Optional(
      Figure(
        'The size of the change over which this rate holds, or null if it is unlimited. It is not given for a ' +
          'quadratic objective.',
      ),
    ),
  },
  { title: 'SensitivitySide' },
);
export type SensitivitySide = Static<typeof SensitivitySide>;

const Side = (description: string): TUnsafe<SensitivitySide | null> =>
  Type.Unsafe(Type.Union([SensitivitySide, Type.Null()], { description }));

const Rates = Type.Object({
  unique: Type.Boolean({ description: 'Whether both sides exist and have the same rate.' }),
  increase: Side('For an increase. It is null if every increase leaves the model with no optimum.'),
  decrease: Side('For a decrease. It is null if every decrease leaves the model with no optimum.'),
});
export type Rates = Static<typeof Rates>;

export const RowSensitivity = Type.Object(
  {
    constraint: Type.Integer(),
    name: Type.String(),
    row: Type.Optional(Type.Integer({ description: 'The row within a vector constraint.' })),
    lower: Figure("The row's lower bound, or null if it has none."),
    upper: Figure("The row's upper bound, or null if it has none."),
    price: Type.Optional(Figure('The shadow price in the answer that was sent.')),
    ...Rates.properties,
  },
  {
    title: 'RowSensitivity',
    description:
      "The sensitivity to a row's bounds. The two rates are the endpoints of the interval of its optimal shadow " +
      'prices.',
  },
);
export type RowSensitivity = Static<typeof RowSensitivity>;

export const VariableSensitivity = Type.Object(
  {
    variable: Type.Integer(),
    name: Type.String(),
    cost: Type.Number({ description: "The variable's linear coefficient in the objective." }),
    ...Rates.properties,
  },
  {
    title: 'VariableSensitivity',
    description:
      "The sensitivity to a variable's cost. The two rates are the endpoints of the interval of its optimal " +
      'values.',
  },
);
export type VariableSensitivity = Static<typeof VariableSensitivity>;

const Settled = (description: string): TUnsafe<boolean | null> =>
  Type.Unsafe(
    Type.Union([Type.Boolean(), Type.Null()], {
      description: `${description} It is null if that could not be determined.`,
    }),
  );

export const SensitivityReply = Type.Object(
  {
    summary: Type.String(),
    scope: Report.properties.scope,
    sense: Choice(['min', 'max', 'feasibility'], {
      description: 'The objective sense of the model that was analyzed.',
    }),
    objective: Figure('The optimal value. It is null if the time ran out before the model was solved.'),
    pricesUnique: Settled('Whether each row that was asked for has a unique price.'),
    solutionUnique: Settled('Whether each variable that was asked for has a unique optimal value.'),
    rows: Type.Array(RowSensitivity),
    variables: Type.Array(VariableSensitivity),
    warnings: Type.Array(Warning),
    version: Type.String(),
  },
  { title: 'SensitivityReply' },
);
export type SensitivityReply = Static<typeof SensitivityReply>;

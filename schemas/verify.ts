import { type Static, type TUnsafe, Type } from '@sinclair/typebox';
import { CheckedByReader, Choice, CLOSED, InAnyCase } from './common.js';
import { ModelInput } from './model.js';

export const Claim = Choice(
  [
    'optimal',
    'primal_feasible',
    'dual_feasible',
    'primal_infeasible',
    'dual_infeasible',
    'stationary',
    'locally_optimal',
  ],
  {
    description:
      'The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions), ' +
      'primal_feasible with x alone, and dual_feasible with y alone.',
  },
);
export type Claim = Static<typeof Claim>;

export const RequestedClaim = Choice([...(Claim.enum as Claim[]), 'reported'], {
  description: `${Claim.description} \`reported\` selects the strongest claim that the solver's status asserts.`,
});
export type RequestedClaim = Static<typeof RequestedClaim>;

export const Convention = InAnyCase(
  Choice(['moi', 'highs', 'cplex', 'glpk', 'gurobi', 'mosek', 'cbc', 'shadow', 'cvxpy', 'ampl', 'casadi', 'ipopt'], {
    description: "The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.",
  }),
);
export type Convention = Static<typeof Convention>;

export const SolutionFormatName = Choice([
  'ampl',
  'highs',
  'glpk',
  'csdp',
  'cplex',
  'mosek',
  'gurobi',
  'scip',
  'soplex',
  'cbc',
  'xpress',
  'sdpa',
  'table',
]);
export type SolutionFormatName = Static<typeof SolutionFormatName>;

const Tolerance = Type.Number({ minimum: 0 });

export const Tolerances = Type.Partial(
  Type.Object({
    primalFeasibility: Tolerance,
    roundedFeasibility: Tolerance,
    dualCone: Tolerance,
    stationarity: Tolerance,
    complementarity: Tolerance,
    gap: Tolerance,
    claimedObjective: Tolerance,
    convexity: Tolerance,
    curvature: Tolerance,
    improvement: Tolerance,
  }),
  { ...CLOSED, title: 'Tolerances' },
);
export type Tolerances = Static<typeof Tolerances>;

export const Measure = Choice(['relative', 'absolute', 'normwise'], {
  description:
    'The error measure that is compared with the tolerance. `relative`, the default, has a scale for each ' +
    'row and variable; `normwise` has one per check, as first-order solvers do.',
});
export type Measure = Static<typeof Measure>;

export const VerifyOptions = Type.Partial(
  Type.Object({
    tolerance: Type.Union([Tolerance, Tolerances], {
      description: 'One tolerance for all checks, or an object with a tolerance per check. The default is 1e-6.',
    }),
    measure: Measure,
    digits: Type.Integer({
      minimum: 4,
      description:
        'The number of significant digits to which the answer was printed. Some solution files imply this setting.',
    }),
    dimacs: Type.Boolean({ description: 'Adds the six DIMACS errors of an affine conic model to the report.' }),
    details: Choice(['worst', 'all'], { description: '`all` adds every constraint and variable to the report.' }),
    integers: Choice(['relax', 'fix'], {
      description:
        'How integrality is treated when a dual claim is checked on an integer model: it is relaxed, or the ' +
        'integers are fixed at x.',
    }),
    multipliers: Choice(['given', 'estimate'], {
      description: '`estimate` judges optimality from x alone, with multipliers that are fitted by least squares.',
    }),
    missing: Choice(['error', 'zero'], { description: '`zero` reads names absent from x or y as 0.' }),
  }),
  { ...CLOSED, title: 'VerifyOptions' },
);
export type VerifyOptions = Static<typeof VerifyOptions>;

const Entry = Type.Union([Type.Number(), Type.Null()]);
/** A column, such as [[1], [2]], has each entry in an array of its own. */
const Vector = Type.Array(Type.Union([Entry, Type.Array(Entry)]));
const Multiplier = Type.Union([Type.Number(), Type.Null(), Vector]);

const ByVariable = (description: string): TUnsafe<Static<typeof Vector> | Record<string, number | null> | null> =>
  CheckedByReader(Type.Union([Vector, Type.Record(Type.String(), Entry), Type.Null()], { description }));

const OptionalVector = (description: string): TUnsafe<Static<typeof Vector> | null> =>
  CheckedByReader(Type.Union([Vector, Type.Null()], { description }));

export const SolutionFile = Type.Object(
  {
    format: Type.Optional(SolutionFormatName),
    text: CheckedByReader(Type.String()),
    duals: Type.Optional(
      CheckedByReader(
        Type.String({
          description:
            "The text of a second file with the duals, such as SoPlex's -y file or SCIP's `display dualsolution`.",
        }),
      ),
    ),
  },
  {
    ...CLOSED,
    title: 'SolutionFile',
    description: "A solver's own file, in place of x, y, z and objective.",
  },
);
export type SolutionFile = Static<typeof SolutionFile>;

export const Candidate = Type.Partial(
  Type.Object({
    x: ByVariable('The point or ray: an array in variable order, or an object by name.'),
    y: CheckedByReader(
      Type.Union([Type.Array(Multiplier), Type.Record(Type.String(), Multiplier), Type.Null()], {
        description:
          'The multipliers: an array with one entry per constraint, a flat array of all rows, or an object by ' +
          'name. The multiplier of a matrix constraint may be an n × n array.',
      }),
    ),
    z: ByVariable(
      "The reduced costs, one per variable. If the model is in a solver's array form, this is that solver's z.",
    ),
    zl: OptionalVector("In the cvxopt form, its solver's zl."),
    zq: CheckedByReader(
      Type.Union([Type.Array(Vector), Type.Null()], { description: "In the cvxopt form, its solver's zq." }),
    ),
    zs: CheckedByReader(
      Type.Union([Type.Array(Vector), Type.Null()], { description: "In the cvxopt form, its solver's zs." }),
    ),
    s: OptionalVector("In the scs, clarabel, ecos and cvxopt forms, the solver's slack, which is not read."),
    prim_inf_cert: OptionalVector('In the osqp form, the ray that takes the place of y under primal_infeasible.'),
    dual_inf_cert: OptionalVector('In the osqp form, the ray that takes the place of x under dual_infeasible.'),
    claim: RequestedClaim,
    status: CheckedByReader(
      Type.Union([Type.String(), Type.Number(), Type.Null()], {
        description:
          'The status that the solver reported. It is never taken as evidence. `infeasible` and `unbounded` set ' +
          'the default claim, and the claim `reported` follows the status.',
      }),
    ),
    objective: CheckedByReader(Type.Number({ description: 'The value that the solver reported.' })),
    convention: Convention,
    solution: SolutionFile,
  }),
  { ...CLOSED, title: 'Candidate' },
);
export type Candidate = Static<typeof Candidate>;

export const VerifyRequest = Type.Object(
  { model: ModelInput, ...Candidate.properties, options: Type.Optional(VerifyOptions) },
  { ...CLOSED, title: 'VerifyRequest' },
);
export type VerifyRequest = Static<typeof VerifyRequest>;

import { type Static, Type } from '@sinclair/typebox';
import { Choice, Figure } from './common.js';
import { Remedy, Warning } from './problem.js';
import { SolverStatus } from './status.js';
import { Claim, Measure } from './verify.js';

export const Verdict = Choice(['accepted', 'rejected', 'inconclusive']);
export type Verdict = Static<typeof Verdict>;

const figures = {
  absolute: Figure('The size of the violation; null if it is not finite.'),
  relative: Figure('The absolute violation divided by its scale; null if it is not finite.'),
};

export const Violation = Type.Object(
  {
    constraint: Type.Optional(Type.Integer({ description: "The constraint's index, from 0." })),
    row: Type.Optional(
      Type.Integer({
        description: 'The row within the constraint. It is absent for a cone, which is checked as a whole.',
      }),
    ),
    variable: Type.Optional(Type.Integer({ description: "The variable's index, from 0." })),
    name: Type.String({ description: 'Its name, or for an unnamed constraint, a description such as `bound on x`.' }),
    ...figures,
  },
  { title: 'Violation' },
);
export type Violation = Static<typeof Violation>;

export const Check = Type.Object(
  {
    passed: Type.Boolean(),
    ...figures,
    tolerance: Type.Number(),
    violations: Type.Integer(),
    worst: Type.Array(Violation, { description: 'Up to 10 violations, the worst first.' }),
    largest: Type.Optional(Violation),
  },
  {
    title: 'Check',
    description:
      '`absolute` and `relative` are separate maxima, and may come from different places. `largest` is ' +
      'the single worst place, with its own absolute and relative values. It is given even if the check ' +
      'passes, and is absent if every residual is 0.',
  },
);
export type Check = Static<typeof Check>;

export const Checks = Type.Partial(
  Type.Object({
    finite: Check,
    improvement: Check,
    primalFeasibility: Check,
    roundedFeasibility: Check,
    dualCone: Check,
    stationarity: Check,
    complementarity: Check,
    gap: Check,
    claimedObjective: Check,
    convexity: Check,
    curvature: Check,
  }),
  {
    title: 'Checks',
    description:
      "The claim's checks. `finite` appears only when it fails: a value is null, NaN or infinite, or " +
      'overflows. `improvement` is the improvement along a ray, and is the only check that passes when its ' +
      'relative value is above its tolerance.',
  },
);
export type Checks = Static<typeof Checks>;
export type CheckName = keyof Checks;

export const Diagnosis = Type.Object(
  {
    code: Choice([
      'dual_sign',
      'equality_sign',
      'dual_scale',
      'psd_scaling',
      'psd_order',
      'exponential_order',
      'quadratic_factor',
      'inequality_sign',
      'opposite_sense',
      'objective_value',
      'other_claim',
      'rounded_answer',
      'wrong_multipliers',
    ]),
    message: Type.String(),
    remedies: Type.Optional(Type.Array(Remedy, { description: 'Settings with which the same answer passes.' })),
    y: Type.Optional(
      Type.Unknown({
        description: 'For wrong_multipliers: multipliers that pass, in the layout and sign convention of the request.',
      }),
    ),
    z: Type.Optional(Type.Unknown({ description: 'The same for z, if the request has one.' })),
  },
  {
    title: 'Diagnosis',
    description: 'A likely mistake in the answer. It is reported only if the corrected answer was checked and passes.',
  },
);
export type Diagnosis = Static<typeof Diagnosis>;

const Value = Figure('null if it is not finite.');
const Values = Type.Union([Value, Type.Array(Value)]);
const Residual = Type.Object(figures, { title: 'Residual' });

export const ConstraintDetail = Type.Object(
  {
    constraint: Type.Integer(),
    name: Type.String(),
    value: Type.Optional(Values),
    multiplier: Type.Optional(Values),
    slack: Type.Optional(Figure('For a scalar row: the distance inside its nearest bound, negative if violated.')),
    price: Type.Optional(
      Figure(
        "For a scalar row: the answer's shadow price. At a degenerate optimum it is one of many; see /v1/sensitivity.",
      ),
    ),
    residuals: Type.Partial(
      Type.Object({ primalFeasibility: Residual, dualCone: Residual, complementarity: Residual }),
    ),
    eigenvalues: Type.Optional(Type.Partial(Type.Object({ primal: Type.Array(Value), dual: Type.Array(Value) }))),
  },
  { title: 'ConstraintDetail' },
);
export type ConstraintDetail = Static<typeof ConstraintDetail>;

export const VariableDetail = Type.Object(
  {
    variable: Type.Integer(),
    name: Type.String(),
    value: Type.Optional(Value),
    stationarity: Type.Optional(Figure('The signed stationarity residual r_j.')),
  },
  { title: 'VariableDetail' },
);
export type VariableDetail = Static<typeof VariableDetail>;

export const ConflictEntry = Type.Object(
  {
    constraint: Type.Integer(),
    name: Type.String(),
    row: Type.Optional(Type.Integer({ description: 'The row within a vector constraint.' })),
    bound: Type.Optional(Choice(['lower', 'upper'], { description: "Which of a row's bounds is in the conflict." })),
    multiplier: Value,
  },
  { title: 'ConflictEntry' },
);
export type ConflictEntry = Static<typeof ConflictEntry>;

export const DirectionEntry = Type.Object(
  { variable: Type.Integer(), name: Type.String(), value: Value },
  { title: 'DirectionEntry' },
);
export type DirectionEntry = Static<typeof DirectionEntry>;

export const Report = Type.Object(
  {
    verdict: Verdict,
    claim: Claim,
    scope: Choice(['model', 'relaxation', 'fixed'], { description: 'What the verdict is about.' }),
    // Always sent. It is optional so that a report which a program builds for renderJunit need not have it.
    sense: Type.Optional(
      Choice(['min', 'max', 'feasibility'], { description: 'The objective sense in which the model was judged.' }),
    ),
    measure: Measure,
    summary: Type.String(),
    optimality: Type.Optional(
      Choice(['global', 'local'], {
        description: 'When optimal or locally_optimal is accepted: which kind of optimum x is.',
      }),
    ),
    objective: Type.Partial(Type.Object({ primal: Value, dual: Value })),
    checks: Checks,
    asPrinted: Type.Optional(
      Type.Record(Type.String(), Residual, {
        description:
          'For a rounded answer that was adjusted within its rounding intervals: the largest residuals of each ' +
          'check at the printed values.',
      }),
    ),
    solverStatus: Type.Optional(SolverStatus),
    passingTolerance: Type.Optional(
      Type.Number({ description: 'After a near miss: a tolerance at which the candidate was found to pass.' }),
    ),
    remedies: Type.Optional(
      Type.Array(Remedy, { description: 'After a rejection: another measure under which it passes.' }),
    ),
    radius: Type.Optional(
      Figure(
        'For primal_infeasible: no feasible point has all its entries smaller than this. It is null if this ' +
          'holds for every size.',
      ),
    ),
    conflict: Type.Optional(
      Type.Array(ConflictEntry, { description: 'The rows that an accepted Farkas ray uses, largest weight first.' }),
    ),
    direction: Type.Optional(
      Type.Array(DirectionEntry, {
        description:
          'An accepted unbounded ray, or a direction that improves a saddle point: the variables that move, largest first.',
      }),
    ),
    dimacs: Type.Optional(Type.Array(Value, { description: 'The six DIMACS errors, as CSDP prints them.' })),
    inferred: Type.Integer({ description: 'How many constraints had their multipliers inferred.' }),
    diagnoses: Type.Array(Diagnosis),
    warnings: Type.Array(Warning),
    constraints: Type.Optional(Type.Array(ConstraintDetail)),
    variables: Type.Optional(Type.Array(VariableDetail)),
    version: Type.String(),
  },
  { title: 'Report' },
);
export type Report = Static<typeof Report>;

import { type Static, type TUnsafe, Type } from '@sinclair/typebox';
import { CheckedByReader, Choice, CLOSED, Figure, Open } from './common.js';
import { ModelInput } from './model.js';
import { Warning } from './problem.js';
import { ConflictEntry, Report } from './report.js';
import { SolverStatus } from './status.js';
import { Candidate, Claim, VerifyOptions } from './verify.js';

const Exact = Type.String({ description: 'An integer, a decimal with an optional exponent, or p/q.' });

const Pairs = (description: string): TUnsafe<(number | string)[]> =>
  Type.Unsafe(Type.Array(Type.Union([Type.Integer(), Exact]), { description }));

export const ProofStep = Type.Object(
  {
    rule: Choice(['asm', 'lin', 'rnd', 'uns']),
    terms: Type.Union([Choice(['objective']), Pairs("Pairs of a variable's index and its coefficient.")]),
    sense: Choice(['>=', '=', '<=']),
    rhs: Exact,
    multipliers: Type.Optional(Pairs("For lin and rnd: pairs of a line's index and its multiplier.")),
    denominator: Type.Optional(Type.String({ description: 'A positive number that divides each multiplier.' })),
    bounds: Type.Optional(Type.Array(Type.Integer(), { description: 'For lin and rnd: lines that bound variables.' })),
    lines: Type.Optional(Type.Array(Type.Integer(), { description: 'For uns: each branch, then its assumption.' })),
  },
  { ...CLOSED, title: 'ProofStep', description: 'A linear constraint, and the rule by which it follows.' },
);
export type ProofStep = Static<typeof ProofStep>;

export const ProofWitness = Type.Object(
  {
    claim: Choice(['primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible', 'derivation']),
    x: Type.Optional(Type.Array(Exact, { description: 'One entry per variable.' })),
    y: Type.Optional(Type.Array(Exact, { description: "One entry per row, in MathOptInterface's sign convention." })),
    denominator: Type.Optional(Type.String({ description: 'A positive number that divides each entry.' })),
    steps: Type.Optional(Type.Array(ProofStep, { description: 'For a derivation, in format 2.' })),
  },
  { ...CLOSED, title: 'ProofWitness' },
);
export type ProofWitness = Static<typeof ProofWitness>;

export const ProofFile = Type.Object(
  {
    proof: Type.Union([Type.Literal(1), Type.Literal(2)], {
      description: 'The version of the proof format. It is 2 only if the proof has a derivation.',
    }),
    model: Open('ProofModel', "The model in MathOptFormat's layout, with every real number as a string.", {}),
    witnesses: Type.Array(ProofWitness),
  },
  {
    ...CLOSED,
    title: 'ProofFile',
    description:
      'A proof file: exact witnesses that anyone can check. It stores no conclusions, which the checker derives.',
  },
);
export type ProofFile = Static<typeof ProofFile>;

export const ViprFile = Type.Object(
  { format: Choice(['vipr']), text: Type.String() },
  { title: 'ViprFile', description: "A VIPR certificate of a linear or integer model's optimum or infeasibility." },
);
export type ViprFile = Static<typeof ViprFile>;

export const Numbers = Choice(['decimal', 'binary', 'written'], {
  description:
    "How the model's numbers are read. `decimal`, the default, reads 0.1 as 1/10. `binary` reads each as the nearest double, as a solver does. `written` keeps every digit in the file.",
});
export type Numbers = Static<typeof Numbers>;

export const ProveOptions = Type.Partial(
  Type.Object({
    ...VerifyOptions.properties,
    numbers: Numbers,
    proof: Choice(['none', 'json', 'vipr'], {
      description: 'The format of the proof to include in the reply. By default, no proof is included.',
    }),
    seconds: Type.Number({
      minimum: 0,
      description: "The time limit for the search, in seconds. The default is the request's time limit.",
    }),
  }),
  { ...CLOSED, title: 'ProveOptions' },
);
export type ProveOptions = Static<typeof ProveOptions>;

export const ProveRequest = Type.Object(
  { model: ModelInput, ...Candidate.properties, options: Type.Optional(ProveOptions) },
  {
    ...CLOSED,
    title: 'ProveRequest',
    description: 'The same fields as for verify, except that a linear model needs no answer.',
  },
);
export type ProveRequest = Static<typeof ProveRequest>;

const Known = (description: string): TUnsafe<boolean | null> =>
  Type.Unsafe(Type.Union([Type.Boolean(), Type.Null()], { description }));

export const ProvedFacts = Type.Object({
  primalFeasible: Known('Whether the model has a feasible point; null if that is not known.'),
  dualFeasible: Known('Whether its dual has one; null if that is not known.'),
  lower: Figure('The optimal value is at least this. It is rounded down, and null if there is no bound.'),
  upper: Figure('The optimal value is at most this. It is rounded up, and null if there is no bound.'),
  optimum: Type.Optional(
    Type.String({ description: 'The exact optimal value, if the bounds meet: an integer, or p/q in lowest terms.' }),
  ),
});
export type ProvedFacts = Static<typeof ProvedFacts>;

export const Obstacle = Type.Object(
  {
    code: Choice(['no_interior', 'not_convex', 'bounds_too_wide', 'needs_answer', 'time', 'memory']),
    message: Type.String(),
  },
  { title: 'Obstacle', description: 'What stopped a proof, and what would help.' },
);
export type Obstacle = Static<typeof Obstacle>;

export const FoundPoint = Type.Object(
  {
    objective: Type.String({ description: 'Its exact value: an integer, or a fraction in lowest terms.' }),
    x: Type.Record(Type.String(), Type.Number(), {
      description: "Every variable's value by name, as the nearest double.",
    }),
    fractions: Type.Record(Type.String(), Type.String(), {
      description: 'The exact value of each variable whose decimal in x is only an approximation.',
    }),
  },
  {
    title: 'FoundPoint',
    description:
      'The best exactly feasible point of an integer model that the search found. It is given if the claim is refuted, or if no x was sent.',
  },
);
export type FoundPoint = Static<typeof FoundPoint>;

export const Finding = Choice(['infeasible', 'unbounded', 'infeasible_or_unbounded'], {
  description:
    'Given when only a model was sent and it has no optimum. The verdict then refutes only the default claim.',
});
export type Finding = Static<typeof Finding>;

export const AnswerValue = Type.Object(
  {
    value: Figure("The objective's value at the x that was sent, as the nearest double."),
    distance: Type.Optional(Figure('How far that value is from the optimum, if the optimum is known exactly.')),
    optimal: Known('Whether this x is proved or refuted to be optimal; null if neither.'),
  },
  { title: 'AnswerValue', description: 'How a feasible x that was sent compares with the optimum.' },
);
export type AnswerValue = Static<typeof AnswerValue>;

export const ProofVerdict = Choice(['proved', 'refuted', 'unproved']);
export type ProofVerdict = Static<typeof ProofVerdict>;

export const ProveReply = Type.Object(
  {
    verdict: ProofVerdict,
    claim: Claim,
    scope: Report.properties.scope,
    sense: Choice(['min', 'max', 'feasibility'], { description: 'The objective sense of the model that was judged.' }),
    summary: Type.String({ description: 'What is now certain, and what is not.' }),
    finding: Type.Optional(Finding),
    ...ProvedFacts.properties,
    answerValue: Type.Optional(AnswerValue),
    conflict: Type.Optional(
      Type.Array(ConflictEntry, {
        description:
          'Rows that cannot all hold together. For a continuous linear model, they are an irreducible ' +
          'infeasible subsystem (IIS).',
      }),
    ),
    point: Type.Optional(FoundPoint),
    obstacles: Type.Array(Obstacle),
    warnings: Type.Array(Warning),
    solverStatus: Type.Optional(SolverStatus),
    report: Type.Optional(Report),
    proof: Type.Optional(Type.Union([ProofFile, ViprFile])),
    version: Type.String(),
  },
  { title: 'ProveReply' },
);
export type ProveReply = Static<typeof ProveReply>;

export const CheckProofOptions = Type.Partial(
  Type.Object({
    numbers: Numbers,
    integers: Choice(['relax'], { description: "The proof must be about the model's relaxation." }),
  }),
  { ...CLOSED, title: 'CheckProofOptions', description: 'How `model` is read.' },
);
export type CheckProofOptions = Static<typeof CheckProofOptions>;

export const CheckProofRequest = Type.Object(
  {
    proof: CheckedByReader(Type.Union([ProofFile, ViprFile])),
    model: Type.Optional(ModelInput),
    options: Type.Optional(CheckProofOptions),
  },
  { ...CLOSED, title: 'CheckProofRequest', description: 'With `model`, the proof must be about exactly that model.' },
);
export type CheckProofRequest = Static<typeof CheckProofRequest>;

export const ProofFault = Type.Object(
  {
    message: Type.String(),
    witness: Type.Optional(Type.Integer({ description: 'The index of the invalid witness, counted from 0.' })),
    step: Type.Optional(
      Type.Integer({ description: 'The index of the invalid step in its derivation, counted from 0.' }),
    ),
    line: Type.Optional(Type.Integer({ description: 'The line of a VIPR certificate, counted from 1.' })),
    constraint: Type.Optional(Type.Integer()),
    row: Type.Optional(
      Type.Integer({
        description: 'The row within the constraint. It is absent for a cone, which is checked as a whole.',
      }),
    ),
    variable: Type.Optional(Type.Integer()),
    name: Type.Optional(Type.String({ description: 'The name of the constraint or variable.' })),
  },
  { title: 'ProofFault', description: 'Why a proof is not valid.' },
);
export type ProofFault = Static<typeof ProofFault>;

export const CheckProofReply = Type.Object(
  {
    valid: Type.Boolean(),
    sense: Type.Optional(
      Choice(['min', 'max', 'feasibility'], {
        description: 'What the proof establishes about the model, if the proof is valid.',
      }),
    ),
    summary: Type.String(),
    ...ProvedFacts.properties,
    fault: Type.Optional(ProofFault),
    warnings: Type.Array(Warning),
    version: Type.String(),
  },
  { title: 'CheckProofReply' },
);
export type CheckProofReply = Static<typeof CheckProofReply>;

import { type Static, Type } from '@sinclair/typebox';
import { Choice } from './common.js';

export const SolverStatus = Type.Object(
  {
    text: Type.String({ description: "The solver's own words." }),
    asserts: Choice(
      [
        'optimal',
        'locally_optimal',
        'feasible',
        'infeasible',
        'unbounded',
        'dual_infeasible',
        'infeasible_or_unbounded',
        'nothing',
      ],
      { description: 'What those words assert. `feasible` is a run that stopped early with a point.' },
    ),
  },
  { title: 'SolverStatus', description: "The answer's status, from the request or from the solution file." },
);
export type SolverStatus = Static<typeof SolverStatus>;
export type Assertion = SolverStatus['asserts'];

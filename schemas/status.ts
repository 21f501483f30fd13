import { type Static, Type } from '@sinclair/typebox';
import { Choice } from './common.js';

export const SolverStatus = Type.Object(
  {
    text: Type.String({ description: 'The status as the solver wrote it.' }),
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
      {
        description: 'What that status asserts. `feasible` means that the solver stopped early with a feasible point.',
      },
    ),
  },
  { title: 'SolverStatus', description: "The answer's status, from the request or from the solution file." },
);
export type SolverStatus = Static<typeof SolverStatus>;
export type Assertion = SolverStatus['asserts'];

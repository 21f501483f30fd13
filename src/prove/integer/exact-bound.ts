// A node in exact arithmetic, for when doubles cannot decide it: a tie with the incumbent, a free variable, a big-M.
import { type ExactVector, type Rational, rational, toDouble } from '../../exact/rational.js';
import type { FloatSolver } from '../../solver/solver.js';
import { Basis } from '../linear/basis.js';
import { decideDualFeasibility, decideFeasibility } from '../linear/feasibility.js';
import { type Goal, type LinearTask, Optimizer, optimizeWith } from '../linear/optimizer.js';
import { dualValue, type LinearProgram } from '../linear/program.js';
import { Vertex } from '../linear/vertex.js';
import type { Domain } from './domain.js';
import type { Lemma, Premise } from './lemmas.js';
import type { Relaxation } from './relaxation.js';
import type { Certificate } from './safe-bound.js';

export type ExactOutcome =
  | { readonly kind: 'solved'; readonly vertex: Vertex }
  | { readonly kind: 'infeasible'; readonly ray: ExactVector }
  | { readonly kind: 'unbounded'; readonly values: ExactVector; readonly direction: ExactVector };

/** Solves a program until a vertex is optimal or reaches the goal. The basis to start from is tried as it is first. */
export function solveExactly(
  program: LinearProgram,
  { solver, task }: { solver: FloatSolver; task: LinearTask },
  start?: Int32Array,
  goal: Goal = () => false,
): ExactOutcome {
  const isDone = (vertex?: Vertex): vertex is Vertex => !!vertex && (goal(vertex) || vertex.isOptimal);
  const first = start && new Vertex(Basis.near(program, start, task));
  if (isDone(first)) return { kind: 'solved', vertex: first };

  const quiet = { ...task, progress() {} };
  const optimizer = new Optimizer(program, solver, quiet, goal);
  optimizer.approach(start);
  const reached = optimizer.vertex;
  if (isDone(reached)) return { kind: 'solved', vertex: reached };
  const optimize = optimizeWith(solver, quiet);
  const found = decideFeasibility(program, optimize, start);
  if (found.ray) return { kind: 'infeasible', ray: found.ray };
  const { direction } = decideDualFeasibility(program, optimize);
  if (direction) return { kind: 'unbounded', values: found.values, direction };
  if (!optimizer.vertex) optimizer.approach(found.status, true);
  return { kind: 'solved', vertex: optimizer.finish() };
}

/** The least value of the search's objective that a vertex's reduced costs allow, if they are dual feasible. */
export function boundAt({ objective }: Relaxation, { basis: { program }, reducedCosts }: Vertex): Rational | undefined {
  const value = dualValue(program, reducedCosts);
  return value && objective.roundUp(rational(value.numerator, value.denominator * program.costUnit));
}

/** The certificate of exact reduced costs that give `bound`, or with no bound, of a Farkas ray. */
export function exactCertificate(
  relaxation: Relaxation,
  domain: Domain,
  { numerators: costs, denominator }: ExactVector,
  bound?: Rational,
): Certificate {
  const { columnCount, rowStart } = relaxation.floats.matrix;
  const premises: Premise[] = [];
  const bounds: Lemma[] = [];
  const numerators: bigint[] = [];
  let terms = columnCount;
  costs.forEach((cost, variable) => {
    const [row, sense] = [variable - columnCount, cost > 0n ? 1 : -1];
    if (cost === 0n) return;
    if (row < 0) return domain.cite(variable, sense, bounds);
    premises.push(domain.side(row, sense));
    numerators.push(cost * relaxation.denominatorOf(row));
    terms += rowStart[row + 1] - rowStart[row];
  });
  const multipliers = { numerators, denominator: denominator * relaxation.objective.form.denominator };
  return { value: bound ? toDouble(bound, 'down') : Infinity, premises, bounds, terms, multipliers: () => multipliers };
}

// Whether a quadratic model over linear rows, and its dual, are feasible. Both are linear questions.
import type { Witness } from '../../exact/model.js';
import { ZERO } from '../../exact/rational.js';
import { LINEAR } from '../../exact/rows.js';
import { searchLinear } from '../linear/search.js';
import type { SearchTask } from '../search.js';
import { type BoundedRow, gradientOf, linearModel, linearTerm, rowsOf } from './linear-models.js';

/** Runs the linear search on another model, and gives the witnesses that it finds. */
async function decide(task: SearchTask, changes: Pick<SearchTask, 'exact' | 'claim' | 'y'>): Promise<Witness[]> {
  const found: Witness[] = [];
  await searchLinear({
    ...task,
    x: undefined,
    target: undefined,
    ...changes,
    submit: (witness) => found.push(witness),
  });
  return found;
}

/** A point that meets the linear rows, or a Farkas ray. The objective, the cones and quadratic rows play no part. */
export async function decidePrimal(task: SearchTask): Promise<Witness> {
  const isLinear = ({ terms, lower, upper }: BoundedRow): boolean =>
    (lower ?? upper) !== undefined && terms.every(({ second }) => second === LINEAR);
  const rows = rowsOf(task.exact).map((row) => (isLinear(row) ? row : { terms: [], constant: ZERO }));
  const exact = linearModel(task.exact.variables.length, rows);
  const y = task.claim === 'primal_infeasible' ? task.y : undefined;
  const found = await decide(task, { exact, claim: 'primal_infeasible', y });
  return found.find(({ claim }) => claim.startsWith('primal')) as Witness;
}

/**
 * An unbounded ray, or else multipliers that are dual feasible if the objective is convex. The first
 * is a ray of the linear model with the further rows σ Q x = 0. If there is none, those rows have multipliers w with
 * σ a − A'y − σ Q w = 0, which is stationarity at x = −w.
 */
export async function decideDual(task: SearchTask): Promise<Witness> {
  const gradient = gradientOf(task.exact);
  const rows = rowsOf(task.exact);
  // Only the recession cones matter, and with all finite bounds at 0 the model is sure to be feasible.
  const cones = rows.map(({ terms, lower, upper }) => ({
    terms,
    constant: ZERO,
    lower: lower && ZERO,
    upper: upper && ZERO,
  }));
  const flat = gradient.map(({ terms }): BoundedRow => ({ terms, constant: ZERO, lower: ZERO, upper: ZERO }));
  const cost = gradient.map(({ constant }, variable) => linearTerm(variable, constant));
  const exact = linearModel(gradient.length, [...cones, ...flat], cost);
  const found = await decide(task, { exact, claim: 'dual_infeasible', y: undefined });
  const witness = found.find(({ claim }) => claim.startsWith('dual')) as Witness;
  if (witness.claim !== 'dual_feasible') return witness;
  const { numerators, denominator } = witness.y;
  return {
    claim: 'dual_feasible',
    y: { numerators: numerators.slice(0, rows.length), denominator },
    x: { numerators: numerators.slice(rows.length).map((w) => -w), denominator },
  };
}

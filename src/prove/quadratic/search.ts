// A quadratic objective over linear rows: the exact optimum where it can be found, and otherwise bounds.
import { Problem } from '../../base/problem.js';
import type { Facts, Witness } from '../../exact/model.js';
import { compare, type ExactVector } from '../../exact/rational.js';
import type { Model } from '../../model/model.js';
import { type FloatSolver, withSolver } from '../../solver/solver.js';
import { binaryValue } from '../doubles.js';
import { OutOfTime, type Search, type SearchTask, TOO_LARGE_TO_CHECK } from '../search.js';
import { ActiveSetSearch } from './active-set.js';
import { decideDual, decidePrimal } from './feasibility.js';
import { KktSystem } from './kkt.js';

/** The share of the time that the exact optimum may take. The rest is for bounds, which cost far less on a large model. */
const EXACT_SHARE = 0.4;
/** A ray is scaled by up to 2 to this power, to take a dual bound past a claimed value. */
const LONGEST_STEP = 2n ** 16n;

const MEND_ROUNDING =
  'If that is because its entries were rounded, write them with more digits, or shift its diagonal slightly.';
const PUT_VALUES_IN =
  'Here parameters and fixed variables count as variables. If they are the cause, write their values in their place.';

/** Whether Q has an entry for a variable that a row of its own fixes. */
function multipliesFixedVariable({ matrix: { rowStart, column }, lower, upper, objective }: Model): boolean {
  const inQ = new Set([...objective.quadratic.first, ...objective.quadratic.second]);
  return lower.some(
    (bound, row) => bound === upper[row] && rowStart[row + 1] - rowStart[row] === 1 && inQ.has(column[rowStart[row]]),
  );
}

/** Hands over a dual witness that is true if the objective is convex, and gives its facts if it is. */
function attemptDual(task: SearchTask, witness: Witness, freesFixedVariables = false): Facts | undefined {
  const found = task.attempt(witness);
  if (found.fault === undefined) return found;
  if (found.fault === TOO_LARGE_TO_CHECK) return undefined;
  const [shape, sign] = task.exact.sense === 'max' ? ['concave', 'negative'] : ['convex', 'positive'];
  const advice = freesFixedVariables && multipliesFixedVariable(task.model) ? PUT_VALUES_IN : MEND_ROUNDING;
  task.obstacle(
    'not_convex',
    `The objective is not ${shape}: its Q, taken exactly, is not ${sign} semidefinite, so no multipliers give a ` +
      `bound. ${advice}`,
  );
  return undefined;
}

/** The dual of an infeasible model is unbounded along the Farkas ray, so it reaches any value that was claimed. */
function reachTarget(task: SearchTask, { x, y }: Witness & { claim: 'dual_feasible' }, ray: ExactVector): void {
  if (!task.target) return;
  const value = binaryValue(task.target.value);
  for (let bits = 1n; bits <= LONGEST_STEP; bits *= 2n) {
    const numerators = y.numerators.map((entry, row) => entry + (ray.numerators[row] << bits));
    const { lower, upper } = task.attempt({ claim: 'dual_feasible', x, y: { ...y, numerators } });
    if (lower ? compare(lower, value) >= 0 : !upper || compare(upper, value) <= 0) return;
  }
}

/** Hands over what it finds, and says whether the model and its dual are both shown to be feasible. */
async function settleFeasibility(task: SearchTask): Promise<boolean> {
  const primal = await decidePrimal(task);
  task.submit(primal);
  if (primal.claim === 'primal_infeasible' && !task.claim.startsWith('dual')) return false;
  const dual = await decideDual(task);
  if (dual.claim !== 'dual_feasible') task.submit(dual);
  // Neither a ray nor this witness holds a fixed variable at its value.
  if (dual.claim !== 'dual_feasible' || !attemptDual(task, dual, true)) return false;
  if (primal.claim === 'primal_infeasible') reachTarget(task, dual, primal.y);
  return primal.claim === 'primal_feasible';
}

/** `settled`: the optimum is found, or no more progress is possible. `bounded`: there are bounds, which do not meet. */
type Status = 'settled' | 'bounded' | 'nothing';

function approachOptimum(task: SearchTask, solver: FloatSolver, isSolvable: boolean): Status {
  const kkt = new KktSystem(task.exact);
  const search = new ActiveSetSearch(kkt, solver, task);
  let status: Status = 'nothing';
  for (const solution of search.solutions(isSolvable)) {
    const [primal, dual] = kkt.witnesses(solution);
    task.submit(primal);
    if (!attemptDual(task, dual) || kkt.isComplementary(solution)) return 'settled';
    status = 'bounded';
  }
  return status;
}

async function searchExactly(task: SearchTask): Promise<Status> {
  const status = await withSolver(task, (solver) => approachOptimum(task, solver, false));
  if (status !== 'nothing') return status;
  return (await settleFeasibility(task))
    ? withSolver(task, (solver) => approachOptimum(task, solver, true))
    : 'settled';
}

/** With no answer to start from, only the linear questions about a nonlinear model can be decided. */
export const searchWithoutAnswer: Search = async (task) => {
  const { claim, exact } = task;
  const hasOnlyLinearRows = exact.rows.quadratic.value.length === 0 && exact.sets.every((set) => set === undefined);
  if (hasOnlyLinearRows && claim !== 'optimal') {
    await settleFeasibility(task);
    return;
  }
  const primal = await decidePrimal(task);
  if (primal.claim === 'primal_infeasible') return task.submit(primal);
  const dual = hasOnlyLinearRows ? await decideDual(task) : undefined;
  if (dual?.claim === 'dual_infeasible') return [primal, dual].forEach((witness) => task.submit(witness));
  const message =
    "A proof for a quadratic or conic model starts from a solver's answer. Give x and y, or a solution file.";
  task.obstacle('needs_answer', message);
};

export const searchQuadratic: Search = async (task) => {
  if (task.claim.endsWith('infeasible')) {
    await settleFeasibility(task);
    return;
  }
  try {
    const deadline = task.deadline.within(EXACT_SHARE * task.deadline.secondsLeft());
    if ((await searchExactly({ ...task, deadline })) === 'settled') return;
  } catch (error) {
    if (!(error instanceof OutOfTime || (error instanceof Problem && error.code === 'too_large'))) throw error;
  }
  task.deadline.check();
  await (await import('../conic/search.js')).searchConic(task);
};

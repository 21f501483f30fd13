// Gives a model to the search that suits it. Each search, and the solver behind it, is loaded only when it is needed.
import type { Obstacle } from '../../schemas/prove.js';
import { Problem } from '../base/problem.js';
import { floorDivide } from '../exact/integers.js';
import type { Witness } from '../exact/model.js';
import { rational } from '../exact/rational.js';
import { rowValue } from '../exact/rows.js';
import { Collection } from './collection.js';
import { roundedVector } from './doubles.js';
import { withRowsFixed } from './exact-model.js';
import { isIntegrality, isLinearIntegerModel } from './integer/scope.js';
import { type Deadline, OutOfTime, type Search, type SearchTask } from './search.js';

/** Enough for rounding a function of x to the right integer. */
const POINT_BITS = 128;

async function searchContinuous(task: SearchTask): Promise<void> {
  const { rows, objective, sets } = task.exact;
  const hasOnlyLinearRows = rows.quadratic.value.length === 0 && sets.every((set) => set === undefined);
  let search: Search;
  if (hasOnlyLinearRows && objective.quadratic.value.length === 0) {
    search = (await import('./linear/search.js')).searchLinear;
  } else if (!task.x && !task.y) search = (await import('./quadratic/search.js')).searchWithoutAnswer;
  else if (hasOnlyLinearRows) search = (await import('./quadratic/search.js')).searchQuadratic;
  else search = (await import('./conic/search.js')).searchConic;
  task.deadline.check();
  await search(task);
}

/** For an integer model that is not linear: rounds the integers of x, and looks for values of the other variables that go with them. */
async function searchIntegerPoint(task: SearchTask): Promise<void> {
  const { exact, x } = task;
  if (!x) {
    const message =
      'A proof for a quadratic or conic integer model starts from a point, whose integers are rounded. Give a finite x.';
    return task.obstacle('needs_answer', message);
  }
  const point = roundedVector(x, POINT_BITS);
  const [lower, upper] = [[...exact.lower], [...exact.upper]];
  const model = withRowsFixed(task.model, ({ type }, row) => {
    if (!isIntegrality(type)) return undefined;
    const { numerator, denominator } = rowValue(exact.rows, row, point);
    let nearest = floorDivide(2n * numerator + denominator, 2n * denominator);
    if (type === 'ZeroOne') nearest = nearest > 0n ? 1n : 0n;
    lower[row] = upper[row] = rational(nearest);
    return Number(nearest);
  });
  const sets = exact.sets.map((set) => (isIntegrality(set?.type) ? undefined : set));

  // Of what holds for these integers, only a feasible point is sure to hold for the model.
  const submit = (witness: Witness): void => {
    if (witness.claim === 'primal_feasible') task.submit(witness);
    if (witness.claim !== 'primal_infeasible' || task.attempt(witness).fault === undefined) return;
    const message = 'With the integers of x rounded, no values of the other variables meet the constraints exactly.';
    task.obstacle('needs_answer', `${message} Give another point, or solve with a tighter integrality tolerance.`);
  };
  const fixed = { ...exact, lower, upper, sets };
  await searchContinuous({
    ...task,
    model,
    exact: fixed,
    submit,
    attempt(witness) {
      if (witness.claim === 'primal_feasible') return task.attempt(witness);
      const found = new Collection(fixed, task.context).attempt(witness);
      if (found.fault === undefined) submit(witness);
      return found;
    },
  });
}

async function searchByKind(task: SearchTask): Promise<void> {
  if (!task.exact.sets.some((set) => isIntegrality(set?.type))) return searchContinuous(task);
  if (!isLinearIntegerModel(task.model)) return searchIntegerPoint(task);
  const { searchInteger } = await import('./integer/search.js');
  return searchInteger(task);
}

/** Runs the search until it ends or its time does, and gives what stopped it. */
export async function runSearch(
  given: Omit<SearchTask, 'deadline' | 'obstacle'>,
  deadline: Deadline,
): Promise<Obstacle[]> {
  const obstacles: Obstacle[] = [];
  const task: SearchTask = {
    ...given,
    deadline,
    obstacle(code, message) {
      if (!obstacles.some((known) => known.message === message)) obstacles.push({ code, message });
    },
  };
  try {
    await searchByKind(task);
  } catch (error) {
    if (error instanceof OutOfTime) {
      obstacles.unshift({ code: 'time', message: deadline.explain('The search') });
    } else if (error instanceof Problem && error.code === 'too_large') {
      const message = `The search was stopped. ${error.message}`;
      task.context.warn('search_too_large', message);
      if (/memory/i.test(error.message)) obstacles.unshift({ code: 'memory', message });
    } else throw error;
  }
  return obstacles;
}

import t from 'tap';
import { affine, atLeast, atMost, between, equalTo, mof, quadratic, variable } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { solveWithHighs, solveWithScs } from '../support/solvers.js';
import { brokenProperties, dot, termsOf } from './properties.js';

const MODELS_OF_A_KIND = rounds(15);

/** A set that holds `value`, and a multiplier of a sign that it allows. */
function randomRowSet(random, value) {
  const [below, above, size] = [value - random.uniform(), value + random.uniform(), random.uniform()];
  return random.pick([
    [atLeast(below), size],
    [atMost(above), -size],
    [between(below, above), random.normal()],
  ]);
}

/** Feasible, and bounded since its cost comes from a dual feasible point. Q is a sum of `rank` squares. */
function randomProgram(random, sense, rankOf) {
  const sign = sense === 'max' ? -1 : 1;
  const size = random.integer(3, 6);
  const point = Array.from({ length: size }, () => 0.1 + random.uniform());
  const names = point.map((_, j) => `x${j}`);
  const cost = point.map(() => 0);
  const constraints = Array.from({ length: size + 2 }, (_, i) => {
    const [row, constant] = [random.vector(size), random.normal()];
    const value = dot(row, point) + constant;
    const [set, multiplier] = i === 0 ? [equalTo(value), random.normal()] : randomRowSet(random, value);
    row.forEach((entry, j) => (cost[j] += sign * multiplier * entry));
    return [`row${i}`, affine(termsOf(row), constant), set];
  });
  for (const name of names.slice(1)) {
    constraints.push([undefined, variable(name), random.pick([atLeast(0), between(0, 2), atLeast(-1), atMost(3)])]);
  }
  const factors = Array.from({ length: rankOf(size) }, () => random.vector(size));
  const entry = (i, j) => sign * factors.reduce((sum, factor) => sum + factor[i] * factor[j], 0);
  const entries = names.flatMap((first, i) => names.slice(i).map((second, k) => [first, second, entry(i, i + k)]));
  return mof(names, sense, quadratic(entries, termsOf(cost), random.normal()), constraints);
}

/** HiGHS's active-set method now and then gives up on a QP whose Q is singular, as a dual's is. SCS then stands in. */
async function solve(model) {
  const answer = await solveWithHighs(model);
  return answer.solved || !model.objective.function?.quadratic_terms?.length ? answer : solveWithScs(model);
}

const BOTH_FORMS = [{}, { form: 'compact' }];
const KINDS = [
  ['linear programs', () => 0, BOTH_FORMS],
  ['quadratic programs', (size) => size + 2, [...BOTH_FORMS, { quadratic: 'inverse' }]],
  ['quadratic programs with a singular Q', () => 2, BOTH_FORMS],
];

for (const [kind, rankOf, variants] of KINDS) {
  for (const sense of ['min', 'max']) {
    t.test(`HiGHS on ${kind}, ${sense}`, async (t) => {
      const faults = [];
      for (let seed = 0; seed < MODELS_OF_A_KIND; seed++) {
        const model = randomProgram(seeded(sense === 'min' ? seed : 1000 + seed), sense, rankOf);
        for (const property of await brokenProperties(model, solve, variants)) faults.push(`seed ${seed}: ${property}`);
      }
      t.same(faults, []);
    });
  }
}

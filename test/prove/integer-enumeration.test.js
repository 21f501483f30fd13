import t from 'tap';
import { FloatModel } from '#src/solver/model.js';
import { proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { awkwardIntegerModel, branchingModel, enumerate, integerModelOf } from './integer-models.js';

const MODELS = rounds(300, 8);

/** The verdict that each claim must get, given what enumeration found. Where it is left out, either may be right. */
function verdictsOf({ primalFeasible, isUnbounded }) {
  const verdict = (isTrue) => (isTrue ? 'proved' : 'refuted');
  return {
    optimal: verdict(primalFeasible && !isUnbounded),
    primal_feasible: verdict(primalFeasible),
    primal_infeasible: verdict(!primalFeasible),
    ...(primalFeasible && { dual_feasible: verdict(!isUnbounded), dual_infeasible: verdict(isUnbounded) }),
  };
}

async function agreesWithEnumeration(t, generate, seed, count = MODELS) {
  const random = seeded(seed);
  const faults = [];
  const outcomes = new Set();
  for (let k = 0; k < count; k++) {
    const described = generate(random);
    const truth = enumerate(described);
    const verdicts = verdictsOf(truth);
    const model = integerModelOf(described);
    for (const claim of new Set(['optimal', random.pick(Object.keys(verdicts))])) {
      const { verdict, primalFeasible, optimum, summary } = await proveChecked({ model, claim });
      const isRight =
        verdict === verdicts[claim] &&
        (claim !== 'optimal' || (primalFeasible === truth.primalFeasible && optimum === truth.optimum));
      if (!isRight) faults.push({ k, claim, summary, truth, model: JSON.stringify(described) });
    }
    outcomes.add(truth.primalFeasible);
  }
  t.same(faults.slice(0, 3), []);
  t.equal(outcomes.size, 2, 'both feasible and infeasible models came up');
}

t.test('models with big-Ms and decimals', (t) => agreesWithEnumeration(t, branchingModel, 1));

t.test('models with extreme numbers and free variables', (t) => agreesWithEnumeration(t, awkwardIntegerModel, 2));

t.test('the same when the floating-point solver always fails', (t) => {
  t.capture(FloatModel.prototype, 'solve', () => 'failed');
  return agreesWithEnumeration(t, branchingModel, 3, MODELS / 2);
});

t.test('the same when it gives wrong outcomes and noisy multipliers', (t) => {
  const random = seeded(4);
  const { solve, solution } = FloatModel.prototype;
  t.capture(FloatModel.prototype, 'solve', function (...parameters) {
    const outcome = solve.apply(this, parameters);
    return random.pick([outcome, outcome, 'optimal', 'infeasible', 'unbounded']);
  });
  t.capture(FloatModel.prototype, 'solution', function () {
    const found = solution.call(this);
    return found && { ...found, reducedCosts: found.reducedCosts.map((cost) => cost + 0.01 * random.normal()) };
  });
  return agreesWithEnumeration(t, branchingModel, 5, MODELS / 2);
});

// No bound may cut off the optimum, however wrong the answer is. And a good answer must get both bounds.
import t from 'tap';
import { compare } from '#src/exact/rational.js';
import { binaryValue } from '#src/prove/doubles.js';
import { proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { cases, slow } from '../support/rounds.js';
import { knownOptimum, PAIRS, perturbed } from './conic-models.js';

const PERTURBATIONS = cases([0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2], [1e-10, 1e-2]);

/** What is wrong with a reply about a model that is strictly feasible on both sides. */
function faultsOf({ lower, upper, verdict, report }, optimum, size) {
  const faults = [];
  if (lower !== null && compare(binaryValue(lower), optimum) > 0) faults.push(`lower ${lower} cuts off the optimum`);
  if (upper !== null && compare(binaryValue(upper), optimum) < 0) faults.push(`upper ${upper} cuts off the optimum`);
  if (lower === null || upper === null) faults.push('a bound is missing');
  else if (upper - lower > 1e-6 * (1 + Math.abs(upper))) faults.push(`[${lower}, ${upper}] is wide`);
  if (size <= 1e-10 && verdict !== 'proved') faults.push(verdict);
  const [value, truth] = [report.objective.primal, Number(optimum.numerator) / Number(optimum.denominator)];
  if (verdict === 'proved' && Math.abs(value - truth) > 1e-6 * (1 + 2 * Math.abs(value))) faults.push('wrongly proved');
  return faults.map((fault) => `perturbed by ${size}: ${fault}`);
}

async function checkAllPerturbations(t, random, { model, x, y, optimum }, withMultipliers = true) {
  const faults = [];
  for (const size of PERTURBATIONS) {
    const answer = { x: perturbed(random, x, size), ...(withMultipliers && { y: perturbed(random, y, size) }) };
    faults.push(...faultsOf(await proveChecked({ model, ...answer, claim: 'optimal' }), optimum, size));
  }
  t.same(faults, []);
}

for (const [seed, [name, pairOf]] of Object.entries(PAIRS).entries()) {
  t.test(name, async (t) => {
    const random = seeded(seed);
    await checkAllPerturbations(t, random, knownOptimum(random, [pairOf(random)]));
    await checkAllPerturbations(t, random, knownOptimum(random, [pairOf(random), pairOf(random)], { sense: 'max' }));
    await checkAllPerturbations(t, random, knownOptimum(random, [pairOf(random)]), false);
  });
}

t.test('all cones in one model', slow(), async (t) => {
  const random = seeded(100);
  const pairs = Object.values(PAIRS).map((pairOf) => pairOf(random));
  await checkAllPerturbations(t, random, knownOptimum(random, pairs, { count: 20 }));
});

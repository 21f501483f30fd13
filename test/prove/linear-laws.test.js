import t from 'tap';
import { FloatSolver } from '#src/solver/solver.js';
import { proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';
import { awkwardLp, decide, isFeasible, modelOf } from './awkward-lps.js';

const ROUNDS = rounds(120);
const CLAIMS = ['optimal', 'primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible'];

/** What is wrong with a conflict: it must be infeasible, and feasible without any one member. */
function conflictFault({ rows, stacked }, conflict) {
  const members = conflict.map(({ constraint, row, bound }) => {
    const { terms, constant, [bound]: side } = rows[stacked ? row : constraint];
    return { terms, constant, [bound]: side };
  });
  if (isFeasible(members)) return 'the conflict can be met';
  const whole = conflict.map(({ constraint, row }) => rows[stacked ? row : constraint]);
  return whole.some((_, k) => !isFeasible(whole.toSpliced(k, 1))) ? 'the conflict has a spare member' : undefined;
}

async function decidesAll(t, seed) {
  const random = seeded(seed);
  const faults = [];
  const kinds = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const lp = awkwardLp(random);
    const claim = random.pick(CLAIMS);
    const truth = decide(lp);
    kinds.add(`${truth.primalFeasible} ${truth.dualFeasible}`);
    // A wrong answer may refute the claim, but must not change the facts.
    const noise = (entries) => entries.map(() => random.pick([0, 1, -1, 0.5]));
    const answer = round % 3 === 0 && lp.rows.length > 0 ? { x: noise(lp.cost), y: noise(lp.rows) } : undefined;
    const reply = await proveChecked({ model: modelOf(lp), claim, ...answer });

    const holds = {
      optimal: truth.optimum !== undefined,
      primal_feasible: truth.primalFeasible,
      dual_feasible: truth.dualFeasible,
      primal_infeasible: !truth.primalFeasible,
      dual_infeasible: !truth.dualFeasible,
    }[claim];
    const fault =
      (reply.primalFeasible !== truth.primalFeasible && 'primal feasibility') ||
      (reply.dualFeasible === !truth.dualFeasible && 'dual feasibility') ||
      (reply.dualFeasible === null && (truth.primalFeasible || claim.startsWith('dual')) && 'an open dual') ||
      (reply.optimum !== truth.optimum && 'the optimum') ||
      (!answer && reply.verdict !== (holds ? 'proved' : 'refuted') && 'the verdict') ||
      (!truth.primalFeasible && conflictFault(lp, reply.conflict));
    if (fault) faults.push({ round, fault, lp });
  }
  t.same(faults, []);
  t.equal(kinds.size, 4, 'every pair of primal and dual feasibility came up', slow());
}

t.test('awkward models are decided as Fourier–Motzkin elimination decides them', (t) => decidesAll(t, 1));

t.test('so they are when the floating-point solver always fails', (t) => {
  t.capture(FloatSolver.prototype, 'solve', () => ({ outcome: 'failed' }));
  return decidesAll(t, 2);
});

t.test('and when it answers at random', (t) => {
  const random = seeded(3);
  t.capture(FloatSolver.prototype, 'solve', ({ lower }) => ({
    outcome: random.pick(['optimal', 'optimal', 'infeasible', 'unbounded', 'failed']),
    status: Int32Array.from(lower, () => random.integer(0, 4)),
  }));
  return decidesAll(t, 4);
});

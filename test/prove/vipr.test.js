import t from 'tap';
import { Context } from '#src/base/context.js';
import { runProve } from '#src/operations/prove.js';
import { affine, atLeast, atMost, between, mof, variable, variables } from '../support/models.js';
import { proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { checkVipr } from '../support/vipr.js';
import { awkwardLp, decide, modelOf } from './awkward-lps.js';

async function prove(request) {
  await proveChecked(request);
  return runProve({ ...request, options: { proof: 'vipr' } }, new Context());
}

const reasonOf = ({ proof, warnings }) => proof ?? warnings.find(({ code }) => code === 'no_proof').message;

/** max x + y + 0.5 with 1 ≤ 2x + y ≤ 4, x + 3y − 1 ≤ 4 and x ≥ 0. Both rows are tight at (7/5, 6/5). */
const small = (x = 'x', y = 'y', row = 'mix') =>
  mof([x, y], 'max', affine({ [x]: 1, [y]: 1 }, 0.5), [
    [row, affine({ [x]: 2, [y]: 1 }), between(1, 4)],
    [row, affine({ [x]: 1, [y]: 3 }, -1), atMost(4)],
    [undefined, variable(x), atLeast(0)],
  ]);

t.test('a certificate, in full', async (t) => {
  const { proof } = await prove({ model: small() });
  t.equal(proof.format, 'vipr');
  t.same(proof.text.replace(/ +/g, ' ').trim().split('\n'), [
    ...['VER 1.1', 'VAR 3', 'x', 'y', 'constant', 'INT 0', 'OBJ max', '3 0 1 1 1 2 1/2', 'CON 5 2'],
    ...[
      'constant E 1 1 2 1',
      'c2 G 0 1 0 1',
      'mix_lower G 1 2 0 2 1 1',
      'mix_upper L 4 2 0 2 1 1',
      'mix L 5 2 0 1 1 3',
    ],
    ...['RTP range 31/10 31/10', 'SOL 1', 'solution 3 0 7/5 1 6/5 2 1'],
    ...['DER 1', 'objective_bound L 31/10 OBJ { lin 3 0 1/2 3 2/5 4 1/5 } -1'],
  ]);
  t.equal(checkVipr(proof.text).proves, 'range 31/10 31/10');
  for (const [right, forged, message] of [
    ['4 1/5 }', '4 1/6 }', /derivation fails/],
    ['range 31/10 31/10', 'range 3 3', /not derived/],
    ['range 31/10', 'range 4', /no solution reaches/],
    ['0 7/5', '0 8/5', /solution is infeasible/],
    ['0 7/5', '0 14/10', /lowest terms/],
    ['mix L', 'mix G', /mix ≥ with ≤/],
  ]) {
    t.throws(() => checkVipr(proof.text.replace(right, forged)), message, forged);
  }
});

t.test('every optimum and conflict of awkward models', async (t) => {
  const random = seeded(5);
  for (let round = 0; round < rounds(50); round++) {
    const lp = awkwardLp(random);
    const { primalFeasible, optimum } = decide(lp);
    const reply = await prove({ model: modelOf(lp) });
    if (primalFeasible && optimum === undefined) t.match(reasonOf(reply), /no certificate of an unbounded ray/);
    else t.equal(checkVipr(reply.proof.text).proves, primalFeasible ? `range ${optimum} ${optimum}` : 'infeas');
  }
});

t.test('names become distinct words', async (t) => {
  const { proof } = await prove({ model: small('a b', 'a\nb', '% RTP infeas é') });
  t.same(checkVipr(proof.text).variables, ['a_b', 'a_b_1', 'constant']);
  t.notMatch(proof.text, /[%é]/);
});

t.test("an integer model's point is a bound on one side", async (t) => {
  const model = mof(['n', 'x'], 'min', affine({ n: 1, x: 1 }), [
    ['need', affine({ n: 1, x: 3 }), atLeast(2)],
    [undefined, variable('n'), { type: 'ZeroOne' }],
  ]);
  const { proof } = await prove({ model, x: [1, 0.34], claim: 'primal_feasible' });
  t.same(checkVipr(proof.text), { variables: ['n', 'x'], integers: [0], proves: 'range -inf 4/3' });
});

t.test('a cone gets a warning', async (t) => {
  const cone = { type: 'SecondOrderCone', dimension: 2 };
  const model = mof(['t', 'x'], 'feasibility', undefined, [['cone', variables('t', 'x'), cone]]);
  t.match(reasonOf(await prove({ model, x: [2, 1] })), /VIPR has no set SecondOrderCone/);
});

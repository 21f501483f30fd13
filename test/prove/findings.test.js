// The fields that tell a finding from a refutation, and a feasible answer from an optimal one.
import t from 'tap';
import { prove } from '#src/index.js';

const lp = (...rows) => ({ text: ['Maximize', ' 3 a + 5 b', 'Subject To', ...rows, 'End', ''].join('\n') });

t.test('a model with no optimum is a finding only if nothing was claimed', async (t) => {
  const infeasible = lp(' a + b <= -1');
  t.has(await prove({ model: infeasible }), { verdict: 'refuted', finding: 'infeasible' });
  t.has(await prove({ model: lp(' a - b <= 1') }), { verdict: 'refuted', finding: 'unbounded' });
  t.equal((await prove({ model: infeasible, claim: 'optimal' })).finding, undefined);
});

t.test('a feasible answer is compared with the optimum', async (t) => {
  const model = lp(' a <= 4', ' 2 b <= 12', ' 3 a + 2 b <= 18');
  const valueAt = async (x) => (await prove({ model, x })).answerValue;
  t.strictSame(await valueAt([0, 0]), { value: 0, distance: 36, optimal: false });
  t.strictSame(await valueAt([2, 6]), { value: 36, distance: 0, optimal: true });
  t.equal(await valueAt([9, 9]), undefined, 'an infeasible point has no such comparison');
});

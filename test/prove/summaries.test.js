// What the first sentence of a summary says, and how an answer is compared with the facts.
import t from 'tap';
import { prove } from '#src/index.js';

const lp = (text) => ({ format: 'lp', text });
const summaryOf = async (request) => (await prove(request)).summary;
const CLASH = 'st\n low: a >= 2\n high: a <= 1\nend';

t.test('an exactly feasible x passes, though doubles see a residual', async (t) => {
  const model = lp('min\n a\nst\n 0.1 a + 0.2 b - 0.3 c = 0\n a >= 1e14\nend');
  for (const size of [1e14, 3e14, 4e14, 7e15]) {
    const x = [size, size, size];
    t.equal((await prove({ model, x, objective: size })).verdict, 'proved');
    t.equal((await prove({ model, x, claim: 'optimal' })).verdict, size === 1e14 ? 'proved' : 'refuted');
    t.match(await summaryOf({ model, x, objective: 2 * size }), /^Refuted: the reported objective is wrong/);
  }
  t.match(await summaryOf({ model, x: [4e14, 4e14, 5e14] }), /^Refuted: your answer is not feasible/);
});

t.test('the first sentence names the scope', async (t) => {
  const request = { model: lp('max\n n\nst\n n <= 4.5\ngenerals\n n\nend'), x: [1], claim: 'optimal' };
  t.match(await summaryOf({ ...request, options: { integers: 'fix' } }), /^Proved[^.]* its integers fixed/);
  t.match(await summaryOf({ ...request, options: { integers: 'relax' } }), /^Refuted[^.]* the relaxation/);
});

t.test("a poor x's value is given beside the optimum", async (t) => {
  const model = lp('max\n 3 a + 5 b\nst\n a <= 4\n b <= 6\n 3 a + 2 b <= 18\nend');
  t.match(
    await summaryOf({ model, x: [1, 1] }),
    /exactly 36\. Your answer's value is 8, which is 28 below the optimum/,
  );
});

t.test('with no claim and no answer, the summary is a finding', async (t) => {
  const model = lp(`min\n a\n${CLASH}`);
  t.match(await prove({ model }), { verdict: 'refuted', claim: 'optimal', summary: /^Infeasible: .*"low"/ });
  t.match(await summaryOf({ model: lp('max\n a\nst\n a >= 1\nend') }), /^Unbounded: /);
  t.match(await summaryOf({ model, claim: 'optimal' }), /^Refuted: /);
});

t.test('linear rows are decided with no answer, whatever else the model has', async (t) => {
  for (const objective of ['[ a^2 ] / 2', '[ - a^2 ] / 2']) {
    const status = 'infeasible';
    t.has(await prove({ model: lp(`min\n ${objective}\n${CLASH}`), status }), { verdict: 'proved' });
    const feasible = lp(`min\n ${objective}\nst\n a >= 2\nend`);
    t.has(await prove({ model: feasible, status }), { verdict: 'refuted', primalFeasible: true });
  }
  const withBall = (rest) => lp(`min\n a\n${rest.replace('st', 'st\n [ a^2 ] <= 9')}`);
  t.has(await prove({ model: withBall(CLASH), status: 'infeasible' }), { verdict: 'proved' });
  t.match(await prove({ model: withBall('st\n a >= 4\nend') }), { primalFeasible: null, verdict: 'unproved' });
  t.match(await summaryOf({ model: lp('min\n - b + [ a^2 ] / 2\nst\n a >= 2\nend') }), /^Unbounded: /);
});

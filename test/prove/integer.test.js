import t from 'tap';
import { Context } from '#src/base/context.js';
import { Deadline, StopSignal } from '#src/base/deadline.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { runProve } from '#src/operations/prove.js';
import { confirmed, proveChecked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';

const lp = (...lines) => ({ format: 'lp', text: `${lines.join('\n')}\nEnd\n` });
const names = (conflict) => conflict.map(({ name }) => name);
const free = (...variables) => ['Bounds', ...variables.map((name) => `${name} free`)];

/** The relaxation's optimum is 21 at (3, 1.5), and the integer optimum is 20 at (4, 0). */
const workshop = lp(
  'Maximize',
  '5 a + 4 b',
  'Subject To',
  'wood: 6 a + 4 b <= 24',
  'time: a + 2 b <= 6',
  'Generals',
  'a b',
);

/** A market split model: equations in binaries with slacks. Its bound stays at 0 for millions of nodes. */
function marketSplit(rows = 5, columns = 40) {
  const random = seeded(7);
  const binaries = Array.from({ length: columns }, (_, j) => `x${j}`);
  const equations = Array.from({ length: rows }, (_, i) => {
    const weights = binaries.map(() => random.integer(1, 999));
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return `${binaries.map((name, j) => `${weights[j]} ${name}`).join(' + ')} + s${i} = ${half}`;
  });
  const slacks = equations.map((_, i) => `s${i}`).join(' + ');
  return lp('Minimize', slacks, 'Subject To', ...equations, 'Binaries', binaries.join(' '));
}

t.test('with no answer, the optimum is proved and its point is given', async (t) => {
  const reply = await proveChecked({ model: workshop });
  t.has(reply, { verdict: 'proved', scope: 'model', dualFeasible: true, optimum: '20', proof: { proof: 2 } });
  t.same(reply.point, { objective: '20', x: { a: 4, b: 0 }, fractions: {} });
});

t.test('an answer that is not optimal is refuted by a better point', async (t) => {
  const reply = await proveChecked({ model: workshop, x: { a: 3, b: 1 }, claim: 'optimal' });
  t.match(reply, { verdict: 'refuted', point: { x: { a: 4, b: 0 } }, summary: /better point, with the value 20/ });
  t.notMatch(reply.summary, /default gap/);
  const again = await proveChecked({ model: workshop, x: reply.point.x, y: [1, 1], claim: 'optimal' });
  t.match(again, { verdict: 'proved', point: undefined, warnings: [{ code: 'unused_vector', pointer: '/y' }] });
});

t.test("a miss of less than 1e-4 is said to be within solvers' default gap", async (t) => {
  const model = lp('Minimize', '100000 a + 100001 b', 'Subject To', '2 a + 2 b >= 1', 'Binaries', 'a b');
  const reply = await proveChecked({ model, x: { a: 0, b: 1 }, claim: 'optimal' });
  t.match(reply, {
    verdict: 'refuted',
    optimum: '100000',
    summary: /misses the optimum by less than 1e-4.*default gap/,
  });
});

t.test('a point that is no decimal is also given in fractions', async (t) => {
  const model = lp('Minimize', 'flow', 'Subject To', '3 flow - vans = 0', 'vans >= 0.5', 'Generals', 'vans');
  const { verdict, point } = await proveChecked({ model, status: 'infeasible' });
  t.same([verdict, point], ['refuted', { objective: '1/3', x: { flow: 1 / 3, vans: 1 }, fractions: { flow: '1/3' } }]);
});

t.test("a solver's best bound is proved or refuted", async (t) => {
  const verdictAt = async (objective) =>
    (await proveChecked({ model: workshop, claim: 'dual_feasible', objective })).verdict;
  t.same([await verdictAt(20.5), await verdictAt(20), await verdictAt(19.5)], ['proved', 'proved', 'refuted']);
  const withPoint = await proveChecked({ model: workshop, claim: 'dual_feasible', objective: 21, x: [3, 1] });
  t.has(withPoint, { verdict: 'proved', report: { verdict: 'accepted' } });
});

t.test('a conflict names the rows that the tree uses, and the integrality of their variables', async (t) => {
  const rows = ['ab: a + b = 1', 'bc: b + c = 1', 'ca: c + a = 1', 'spare: a + d <= 5'];
  const model = lp('Minimize', 'd', 'Subject To', ...rows, 'Generals', 'a b c d');
  const { verdict, conflict } = await proveChecked({ model, claim: 'primal_infeasible' });
  t.equal(verdict, 'proved');
  t.same([...new Set(names(conflict))].slice(0, 3), ['ab', 'bc', 'ca']);
  t.same(
    names(conflict).filter((name) => /\b(spare|d)\b/.test(name)),
    [],
  );
  t.ok(conflict.some(({ bound }) => bound === undefined));
  t.equal((await proveChecked({ model, claim: 'dual_feasible', objective: 1e6 })).verdict, 'proved');
  t.has(await proveChecked({ model, claim: 'dual_infeasible' }), { verdict: 'refuted', dualFeasible: true });
});

t.test('what the relaxation proves is written in format 1', async (t) => {
  const tight = lp('Minimize', 'a + 2 b', 'Subject To', 'a + b >= 3', 'Generals', 'a b');
  t.has(await proveChecked({ model: tight }), { optimum: '3', proof: { proof: 1 } });
  const empty = lp('Minimize', 'a', 'Subject To', 'low: a + b >= 3', 'high: a + b <= 2', 'Generals', 'a b');
  const reply = await proveChecked({ model: empty });
  t.same([reply.proof.proof, names(reply.conflict).sort()], [1, ['high', 'low']]);
});

t.test('an unbounded ray makes the model unbounded only with a point', async (t) => {
  const model = (row) => lp('Maximize', 'c', 'Subject To', 'c - a >= 0', row, 'Generals', 'a b');
  const unbounded = await proveChecked({ model: model('3 a + 5 b = 8'), claim: 'dual_infeasible', x: [1, 0, 0] });
  t.has(unbounded, { verdict: 'proved', primalFeasible: true, report: { verdict: 'accepted', scope: 'relaxation' } });
  t.has(await proveChecked({ model: model('3 a + 5 b = 7') }), { verdict: 'refuted', primalFeasible: false });
});

t.test('a big-M of 1e12 hides nothing', async (t) => {
  const model = lp(
    'Minimize',
    '1000 open + flow',
    'Subject To',
    'flow - 1e12 open <= 0',
    'flow >= 0.001',
    'Binaries',
    'open',
  );
  t.equal((await proveChecked({ model })).optimum, '1000001/1000');
});

t.test('knapsacks, where reduced costs fix many variables, agree with dynamic programming', slow(), async (t) => {
  const random = seeded(11);
  for (let round = 0; round < 4; round++) {
    const capacity = random.integer(900, 1500);
    const items = Array.from({ length: 25 }, (_, j) => {
      const weight = random.integer(30, 200);
      return { name: `x${j}`, weight, profit: weight + random.integer(0, 30), most: random.pick([1, 1, 6]) };
    });
    const best = new Array(capacity + 1).fill(0);
    for (const { weight, profit } of items.flatMap((item) => new Array(item.most).fill(item))) {
      for (let room = capacity; room >= weight; room--) best[room] = Math.max(best[room], best[room - weight] + profit);
    }
    const sum = (key) => items.map((item) => `${item[key]} ${item.name}`).join(' + ');
    // A continuous variable with a cost keeps the objective from being integral.
    const objective = round % 2 ? `${sum('profit')} - 0.5 idle` : sum('profit');
    const bounds = ['Bounds', ...items.map(({ name, most }) => `${name} <= ${most}`)];
    const rows = ['Subject To', `${sum('weight')} <= ${capacity}`];
    const model = lp('Maximize', objective, ...rows, ...bounds, 'Generals', ...items.map(({ name }) => name));
    t.equal((await proveChecked({ model })).optimum, String(best[capacity]));
  }
});

t.test('integers without bounds', async (t) => {
  const decided = async (objective, rows, integers) => {
    const model = lp(
      'Minimize',
      objective,
      'Subject To',
      ...rows,
      ...free(...integers),
      'Generals',
      integers.join(' '),
    );
    const { optimum, primalFeasible } = await proveChecked({ model, options: { seconds: 20 } });
    return optimum ?? primalFeasible;
  };
  t.equal(await decided('0 a', ['6 a - 9 b = 2'], ['a', 'b']), false, 'a row with a common divisor');
  t.equal(await decided('0 a', ['a - 2 b = 0', 'a - 2 c = 1'], ['a', 'b', 'c']), false, 'both even and odd');
  t.equal(await decided('s', ['a - b + s = 0.5'], ['a', 'b']), '1/2', 'a gap that runs along a line');
  t.equal(await decided('s', ['6 a - 10 b + 14 c + s = 1.5'], ['a', 'b', 'c']), '3/2', 'or along a plane');
  t.equal(
    await decided('0 a', ['3 a - u = 0', '3 b - v = 0', 'u - v >= 1', 'u - v <= 2'], ['a', 'b']),
    false,
    'a strip',
  );
});

t.test('a search that is stopped returns its proved gap', slow(), async (t) => {
  const signal = new StopSignal();
  const seen = [];
  const progress = (figures) => seen.push(figures) && figures.nodes > 100 && figures.upper && signal.stop('interrupt');
  const request = { model: marketSplit(), options: { proof: 'json' } };
  const control = { deadline: new Deadline(Infinity, signal), progress };
  const reply = confirmed(await runProve(request, new Context(), control), request);
  t.match(reply, { verdict: 'unproved', primalFeasible: true, obstacles: [{ code: 'time', message: /interrupted/ }] });
  t.ok(Math.abs(reply.lower) < 1e-6 && reply.upper > 0);
  t.match(reply.summary, /The gap between the bounds is/);
  t.match(
    seen.findLast(({ stage }) => stage === 'Branching'),
    { lower: Number, upper: reply.upper, nodes: Number },
  );
});

t.test('so does one that runs out of memory', slow(), async (t) => {
  const reply = await proveChecked({ model: marketSplit() }, { ...DEFAULT_LIMITS, memoryBytes: 2 ** 21 });
  t.match(reply, { verdict: 'unproved', obstacles: [{ code: 'memory', message: /DUALCERT_MAX_MEMORY_BYTES/ }] });
  t.ok(Math.abs(reply.lower) < 1e-6);
});

t.test('a solver is refuted even where the tree is out of reach', async (t) => {
  const reply = await proveChecked({ model: marketSplit(), claim: 'optimal', objective: 5000 });
  t.same([reply.verdict, reply.obstacles], ['refuted', []]);
  t.ok(Number(reply.point.objective) < 5000 && reply.optimum === undefined);
  const feasible = await proveChecked({ model: marketSplit(), status: 'infeasible' });
  t.same([feasible.verdict, feasible.obstacles], ['refuted', []]);
});

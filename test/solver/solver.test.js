import t from 'tap';
import { Context } from '#src/base/context.js';
import { Deadline, OutOfTime, StopSignal } from '#src/base/deadline.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { runProve } from '#src/operations/prove.js';
import { AT_UPPER, BASIC } from '#src/solver/model.js';
import { Runtime } from '#src/solver/runtime.js';
import { withSolver } from '#src/solver/solver.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';

const limits = (more) => ({ context: new Context(), deadline: new Deadline(), ...more });
const plain = (values) => Array.from(values, (value) => Number(value.toFixed(9)) + 0);

/** Each row is its bounds and its `[column, value]` pairs. All columns have the same bounds. */
function programOf(cost, [lower, upper], rows) {
  const entries = rows.flatMap((row) => row[2]);
  let count = 0;
  return {
    matrix: {
      rowCount: rows.length,
      columnCount: cost.length,
      rowStart: Int32Array.from([0, ...rows.map((row) => (count += row[2].length))]),
      column: Int32Array.from(entries, ([column]) => column),
      value: Float64Array.from(entries, ([, value]) => value),
    },
    cost: Float64Array.from(cost),
    lower: Float64Array.from([...cost.map(() => lower), ...rows.map((row) => row[0])]),
    upper: Float64Array.from([...cost.map(() => upper), ...rows.map((row) => row[1])]),
  };
}

/** Maximize 5 a + 4 b subject to 6 a + 4 b ≤ 24 and a + 2 b ≤ 6. */
const workshop = () =>
  programOf(
    [-5, -4],
    [0, Infinity],
    [
      [-Infinity, 24, [...[6, 4].entries()]],
      [-Infinity, 6, [...[1, 2].entries()]],
    ],
  );

/** A packing program with five entries per row. */
function packing(size) {
  const random = seeded(1);
  const row = () => [0, 1, 2, 3, 4].map((k) => [5 * random.integer(0, size / 5 - 1) + k, random.integer(1, 9)]);
  const cost = Array.from({ length: size }, () => -random.integer(1, 9));
  return programOf(
    cost,
    [0, 1],
    cost.map(() => [-Infinity, 10, row()]),
  );
}

t.test('a model is solved again after its bounds and costs change', (t) =>
  withSolver(limits(), (solver) => {
    const model = solver.open(workshop(), { presolve: 'off' });
    t.equal(model.solve(), 'optimal');
    t.same(plain(model.solution().values), [3, 1.5, 24, 6]);
    t.same(plain(model.solution().reducedCosts), [0, 0, -0.75, -0.5]);
    t.same([...model.basis()], [BASIC, BASIC, AT_UPPER, AT_UPPER]);

    model.setColumnBounds([1], [2], [Infinity]);
    t.same([model.solve(), plain([model.objective()])], ['optimal', [-18]]);

    model.setBounds(2, 30, Infinity);
    t.equal(model.solve(), 'infeasible');
    t.same(plain(model.dualRay()).map(Math.sign), [1, -1]);

    model.setBounds(3, -Infinity, Infinity);
    model.setCost(0, 1);
    t.equal(model.solve(), 'unbounded');
  }),
);

t.test('the integer solver reports each better point', (t) =>
  withSolver(limits(), (solver) => {
    const points = [];
    const model = solver.open({ ...workshop(), integrality: Int32Array.of(1, 1) });
    model.solve(Infinity, (x) => !points.push(plain(x)));
    t.same(points.at(-1), [4, 0]);
  }),
);

t.test("HiGHS's memory is capped by the request's limit", async (t) => {
  const context = new Context({ ...DEFAULT_LIMITS, memoryBytes: 2 ** 24 });
  await t.rejects(
    withSolver(limits({ context }), (solver) => solver.solve(packing(100_000), {})),
    { code: 'too_large', message: /DUALCERT_MAX_MEMORY_BYTES/ },
  );
  t.equal((await withSolver(limits(), (solver) => solver.solve(workshop(), {}))).outcome, 'optimal');
});

t.test('a call that never reads the clock is ended at the deadline', async (t) => {
  const runtime = await Runtime.load();
  const endless = () => {
    for (;;) continue;
  };
  t.throws(() => runtime.call(limits({ deadline: new Deadline(0.05) }), endless, true), new OutOfTime());
  t.equal(runtime.isWorthKeeping, false);
});

t.test('a proof that fills the memory of HiGHS ends with an obstacle that says so', slow(), async (t) => {
  const { matrix, cost } = packing(30_000);
  const terms = (row) => [0, 1, 2, 3, 4].map((k) => `${matrix.value[5 * row + k]} x${matrix.column[5 * row + k]}`);
  const rows = Array.from(cost, (_, row) => `${terms(row).join(' + ')} <= 10`);
  const objective = [...new Set(matrix.column)].map((j) => `+ ${-cost[j]} x${j}`);
  const text = ['Maximize', ...objective, 'Subject To', ...rows, 'End'].join('\n');
  // Other arrays take all that is left once the search's own estimate has passed.
  const context = new Context({ ...DEFAULT_LIMITS, memoryBytes: 2 ** 28 });
  const fill = () => {
    while (context.hasMemory(2 ** 24)) context.reserve(2 ** 20, 'A test');
  };
  const control = { deadline: new Deadline(), progress: ({ stage }) => stage.includes('floating point') && fill() };
  t.match(await runProve({ model: { format: 'lp', text } }, context, control), {
    verdict: 'unproved',
    obstacles: [{ code: 'memory', message: /Solving in floating point.*DUALCERT_MAX_MEMORY_BYTES/ }],
  });
});

t.test('a stop signal ends a solve that is under way', async (t) => {
  const signal = new StopSignal();
  const program = { ...packing(500), integrality: new Int32Array(500).fill(1) };
  const stop = () => (signal.stop('interrupt'), false);
  const deadline = new Deadline(Infinity, signal).forSearch();
  const stopped = withSolver(limits({ deadline }), (solver) => solver.open(program).solve(Infinity, stop));
  t.type(await stopped.catch((error) => error), OutOfTime);
  t.equal((await withSolver(limits(), (solver) => solver.solve(workshop(), {}))).outcome, 'optimal');
});

// Small degenerate models, held to the definition: each is changed and solved again by HiGHS.
import t from 'tap';
import { Context } from '#src/base/context.js';
import { Deadline, OutOfTime } from '#src/base/deadline.js';
import { sensitivity } from '#src/index.js';
import { fromTriplets } from '#src/linalg/sparse.js';
import { LinearAnalysis } from '#src/sensitivity/analysis.js';
import { ParametricSimplex } from '#src/sensitivity/parametric.js';
import { Subproblems } from '#src/sensitivity/subproblems.js';
import { withSolver } from '#src/solver/solver.js';
import { affine, mof } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { solveWithHighs } from '../support/solvers.js';

const MODELS = rounds(60, 2);
const close = (a, b) => a === b || Math.abs(a - b) <= 1e-7 * (1 + Math.abs(b));

/** Many rows pass through one point, and the cost is a combination of a few of them, so that the point is optimal. */
function degenerateProgram(seed) {
  const { uniform: random, integer: whole } = seeded(seed);
  const point = Array.from({ length: whole(2, 4) }, () => whole(-3, 3));
  const sign = random() < 0.5 ? 1 : -1;
  const cost = point.map(() => 0);
  const rows = Array.from({ length: whole(4, 8) }, () => {
    const single = random() < 0.4 ? whole(0, point.length - 1) : -1;
    const entries = point.map((_, j) => (single < 0 ? whole(-2, 3) : j === single ? [1, -2, 3][whole(0, 2)] : 0));
    const value = entries.reduce((sum, entry, j) => sum + entry * point[j], 0);
    const [below, above] = [0, 1].map(() => [0, 0, whole(1, 5), Infinity, Infinity][whole(0, 4)]);
    const y = (below === 0 ? whole(0, 2) : 0) - (above === 0 ? whole(0, 2) : 0);
    entries.forEach((entry, j) => (cost[j] += sign * y * entry));
    return { entries, lower: value - below, upper: value + above };
  });
  return { sign, cost, rows };
}

function documentOf({ sign, cost, rows }) {
  const names = cost.map((_, j) => `x${j}`);
  const form = (entries) => affine(Object.fromEntries(entries.map((entry, j) => [names[j], entry])));
  const set = ({ lower, upper }) => ({ type: 'Interval', lower: Math.max(lower, -1e30), upper: Math.min(upper, 1e30) });
  const constraints = rows.map((row) => [undefined, form(row.entries), set(row)]);
  return mof(names, sign > 0 ? 'min' : 'max', form(cost), constraints);
}

async function optimum(program) {
  const { solved, objective } = await solveWithHighs(documentOf(program));
  return solved ? objective : undefined;
}

/** The optimum is on the line up to the limit, and off it beyond. With no rate, there is no optimum. */
async function agrees(side, direction, start, moved) {
  if (!side) return (await optimum(moved(direction * 1e-3))) === undefined;
  const isOnLine = async (step) => close(await optimum(moved(direction * step)), start + side.rate * direction * step);
  if (side.limit === null) return isOnLine(1000);
  return (await isOnLine(side.limit * (1 - 1e-9))) && !(await isOnLine(side.limit + 0.5));
}

t.test('rates and limits agree with solving again', async (t) => {
  let degenerate = 0;
  for (let seed = 1; seed <= MODELS; seed++) {
    const program = degenerateProgram(seed);
    const { rows, cost } = program;
    const reply = await sensitivity({ model: documentOf(program) });
    const movedRow = (i) => (step) => ({
      ...program,
      rows: rows.with(i, { ...rows[i], lower: rows[i].lower + step, upper: rows[i].upper + step }),
    });
    const movedCost = (j) => (step) => ({ ...program, cost: cost.with(j, cost[j] + step) });
    const entries = [
      ...rows.map((_, i) => [reply.rows[i], movedRow(i)]),
      ...cost.map((_, j) => [reply.variables[j], movedCost(j)]),
    ];
    const start = await optimum(program);
    const wrong = [];
    for (const [entry, moved] of entries) {
      const sides = [await agrees(entry.increase, 1, start, moved), await agrees(entry.decrease, -1, start, moved)];
      if (sides.includes(false)) wrong.push(entry);
    }
    t.strictSame(wrong, [], `seed ${seed}`);
    if (!reply.pricesUnique) degenerate++;
  }
  t.ok(degenerate > MODELS / 3, 'many of the models are degenerate');
});

const samePiece = (a, b) => (a && b ? close(a.rate, b.rate) && close(a.limit, b.limit) : a === null && b === null);

t.test('the order of the rows does not matter', async (t) => {
  for (let seed = 1; seed <= 5 * MODELS; seed++) {
    const program = degenerateProgram(seed);
    const first = await sensitivity({ model: documentOf(program) });
    const second = await sensitivity({ model: documentOf({ ...program, rows: program.rows.toReversed() }) });
    const others = [...second.rows.toReversed(), ...second.variables];
    const differs = ({ increase, decrease }, k) =>
      !samePiece(increase, others[k].increase) || !samePiece(decrease, others[k].decrease);
    t.strictSame([...first.rows, ...first.variables].filter(differs), [], `seed ${seed}`);
  }
});

t.test('the pivots and the subproblems find the same pieces', async (t) => {
  const deadline = new Deadline();
  for (let seed = 1; seed <= MODELS; seed++) {
    const { sign, cost, rows } = degenerateProgram(seed);
    const cells = rows.flatMap(({ entries }, i) => entries.map((entry, j) => [i, j, entry]));
    const [is, js, values] = [Int32Array, Int32Array, Float64Array].map((Kind, k) =>
      Kind.from(cells, (cell) => cell[k]),
    );
    const program = {
      matrix: fromTriplets(rows.length, cost.length, is, js, values),
      cost: Float64Array.from(cost, (entry) => sign * entry),
      lower: Float64Array.from([...cost.map(() => -50), ...rows.map(({ lower }) => lower)]),
      upper: Float64Array.from([...cost.map(() => Infinity), ...rows.map(({ upper }) => upper)]),
    };
    await withSolver({ context: new Context(), deadline }, (solver) => {
      const { status } = solver.solve(program, {});
      const simplex = new ParametricSimplex(program, status, deadline);
      const first = { status, values: simplex.values.value.slice(), reducedCosts: simplex.costs.value.slice() };
      const subproblems = new Subproblems(solver, program, first);
      const questions = [...status.keys()].flatMap((k) =>
        [1, -1].flatMap((way) => [['moveBounds', k, way], ...(k < cost.length ? [['moveCost', k, way]] : [])]),
      );
      const differs = ([move, k, way]) => !samePiece(simplex[move](k, way), subproblems[move](k, way));
      t.strictSame(questions.filter(differs), [], `seed ${seed}`);

      // The program over the cone is opened first. Without it, only the sides that have no optimum can be settled.
      const failing = [{ solve: () => 'failed', setBounds() {}, setBasis() {} }];
      const lost = new Subproblems({ open: (...given) => failing.pop() ?? solver.open(...given) }, program, first);
      const moves = questions.filter(([move]) => move === 'moveBounds');
      t.strictSame(
        moves.map(([, k, way]) => lost.moveBounds(k, way)),
        moves.map(([, k, way]) => simplex.moveBounds(k, way) && undefined),
        `seed ${seed}, where the solver fails on the cone`,
      );
    });
  }
});

t.test('a solve that stops before the deadline is out of time, and not inaccurate', async (t) => {
  const matrix = fromTriplets(1, 2, Int32Array.of(0, 0), Int32Array.of(0, 1), Float64Array.of(1, 1));
  const [cost, lower, upper] = [[1, 1], [1], [2]].map((values) => Float64Array.from(values));
  const ignore = () => {};
  const stopping = {
    solve: () => ({ outcome: 'stopped' }),
    open: () => ({ solve: () => 'stopped', setBounds: ignore, setBasis: ignore }),
  };
  t.throws(() => new LinearAnalysis({ matrix, cost, lower, upper }, stopping, new Deadline()), OutOfTime);
  const program = { matrix, cost, lower: Float64Array.of(0, 0, 1), upper: Float64Array.of(1, 1, 2) };
  const first = { status: Int32Array.of(1, 0, 0), values: Float64Array.of(1, 0, 1) };
  t.throws(() => new Subproblems(stopping, program, first).moveBounds(2, 1), OutOfTime);
});

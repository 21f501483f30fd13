import t from 'tap';
import { Context } from '../../dist/src/base/context.js';
import { loadModel } from '../../dist/src/formats/registry.js';
import {
  findKinks,
  HessianList,
  hessianProduct,
  jacobianOf,
  multiplyOut,
  testTermConvexity,
} from '../../dist/src/functions/expression/index.js';
import { halfQuadraticForm } from '../../dist/src/linalg/sparse.js';
import { nonlinear, pointAt, tapeOf } from '../support/expressions.js';
import { atMost, mof } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const NAMES = ['x', 'y', 'z'];
const near = (a, b, tolerance) => Math.abs(a - b) <= tolerance * (1 + Math.abs(a) + Math.abs(b));

/** A random graph in which later nodes may share earlier ones. */
function randomGraph(random, makers, size) {
  const pool = [...NAMES];
  const any = () => (random.uniform() < 0.5 ? pool.at(-1) : random.pick(pool));
  const number = () => random.pick([-3, -2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4]);
  while (pool.length < size + 3) pool.push(random.pick(makers)(any, number));
  return pool.slice(3);
}

const unary = (...names) => names.map((name) => (any) => [name, any()]);
const binary = (...names) => names.map((name) => (any) => [name, any(), any()]);

function dense({ first, second, value }) {
  const matrix = NAMES.map(() => [0, 0, 0]);
  value.forEach((entry, k) => {
    matrix[first[k]][second[k]] += entry;
    if (first[k] !== second[k]) matrix[second[k]][first[k]] += entry;
  });
  return matrix;
}

t.test('derivatives of graphs that share nodes between rows match differences', async (t) => {
  const random = seeded(1);
  const makers = [...unary('sin', 'atan', 'tanh', '-'), ...binary('+', '-', '*'), (any, k) => ['+', any(), k(), any()]];
  const faults = [];
  for (let round = 0; round < rounds(3000, 30); round++) {
    const list = [];
    const termOf = (part) => (Array.isArray(part) ? { type: 'node', index: nodes.indexOf(part) + 1 } : part);
    const nodes = randomGraph(random, makers, 9);
    for (const [type, ...args] of nodes) list.push({ type, args: args.map(termOf) });
    const rows = [nodes[8], random.pick(nodes), random.pick(nodes)].map(termOf);
    const f = { type: 'VectorNonlinearFunction', rows, node_list: list };
    const model = mof(NAMES, 'feasibility', undefined, [['rows', f, { type: 'Zeros', dimension: 3 }]]);
    const tape = loadModel(model, new Context()).model.expressions;
    const [x, weights] = [random.vector(3).map(Math.tanh), Float64Array.of(...random.vector(3), 0)];
    const gradientAt = (at) => {
      const { rowStart, column, value } = jacobianOf(pointAt(tape, at));
      const gradient = [0, 0, 0];
      value.forEach((entry, k) => (gradient[column[k]] += entry * weights[rowStart.findLastIndex((s) => s <= k)]));
      return gradient;
    };
    const point = pointAt(tape, x);
    const moved = pointAt(tape, x);
    const valueAt = (at) =>
      [0, 1, 2].reduce((sum, row) => (moved.moveRow(row, at), sum + weights[row] * moved.valueOf(row)), 0);
    const byRow = new HessianList(point);
    weights.forEach((weight, row) => byRow.addRow(row, weight));
    NAMES.forEach((_, j) => {
      const [ahead, behind] = [1e-6, -1e-6].map((move) => x.with(j, x[j] + move));
      if (!near((valueAt(ahead) - valueAt(behind)) / 2e-6, gradientAt(x)[j], 1e-5)) faults.push([round, 'gradient']);
      const column = gradientAt(ahead).map((entry, i) => (entry - gradientAt(behind)[i]) / 2e-6);
      const product = hessianProduct(point, weights, new Float64Array(3).with(j, 1));
      for (const found of [product, dense(byRow.entries)[j]]) {
        if (!column.every((entry, i) => near(entry, found[i], 1e-5))) faults.push([round, 'Hessian']);
      }
    });
  }
  t.same(faults, []);
});

const convexityOf = (tape, sign, x, lower, upper) =>
  testTermConvexity(pointAt(tape, x), Float64Array.of(sign, 0), Float64Array.from(lower), Float64Array.from(upper));

t.test('what is called convex lies above its tangents, on a domain in one piece', async (t) => {
  const random = seeded(2);
  const makers = [
    ...unary(
      'exp',
      'exp',
      'log',
      'log',
      'log1p',
      'sqrt',
      'sqrt',
      'abs',
      'abs2',
      'inv',
      'cosh',
      '-',
      'sin',
      'acos',
      'tanh',
      'cbrt',
    ),
    ...binary('+', '+', '+', '-', '*', '/', 'max', 'min'),
    ...['*', '*', '+', '-', '/', '^', '^', '^', 'max'].map((name) => (any, k) => [name, any(), k()]),
    ...['/', '^', '-'].map((name) => (any, k) => [name, k(), any()]),
    (any, k, u = any()) => ['*', ['*', k(), u], ['log', ['*', u, k()]]],
    (any, k, u = any()) => ['*', ['/', u, k()], u],
    (any, k) => ['log', ['+', ['*', k(), ['exp', any()]], ['exp', any()], k()]],
    (any, k) => ['^', ['+', ['*', k(), ['^', any(), k()]], ['abs2', any()], k()], 0.5],
    (any, k) => ['ifelse', k(), any(), any()],
  ];
  const faults = [];
  let tested = 0;
  for (let round = 0; round < rounds(80_000, 800); round++) {
    const expression = randomGraph(random, makers, random.integer(1, 4)).at(-1);
    const tape = tapeOf(expression);
    const lower = NAMES.map(() => random.pick([-Infinity, -Infinity, -2, 0, 0, 0.5, 1]));
    const upper = lower.map((least) => random.pick([Infinity, Infinity, Math.max(least, -1) + 1, 3]));
    const draw = () =>
      lower.map((least, j) =>
        Math.min(Math.max(random.pick([2 * random.normal(), random.integer(-1, 2)]), least), upper[j]),
      );
    const [x, sign] = [draw(), random.pick([1, -1])];
    const point = pointAt(tape, x);
    if (!(Math.abs(point.valueOf(0)) < 1e6)) continue;
    const { fault, quadraticTermsAreConvex } = convexityOf(tape, sign, x, lower, upper);
    if (fault || !quadraticTermsAreConvex) continue;
    tested++;
    const hasSubgradient = (findKinks(point, 1e-6)(0)?.kind ?? 'kink') === 'kink';
    const { column, value } = jacobianOf(point);
    for (let trial = 0; trial < 12; trial++) {
      const other = draw();
      const [left, right] = [sign * point.valueOf(0), sign * pointAt(tape, other).valueOf(0)];
      if (!(Math.abs(right) < 1e6)) continue;
      const slack = 1e-9 * (1 + Math.abs(left) + Math.abs(right));
      const middle =
        sign *
        pointAt(
          tape,
          x.map((entry, j) => (entry + other[j]) / 2),
        ).valueOf(0);
      const tangent = value.reduce((sum, slope, k) => sum + sign * slope * (other[column[k]] - x[column[k]]), left);
      // A term such as 0 / x or (1 / x)^0 has a convex extension, so a hole in its domain does no harm.
      if (middle > (left + right) / 2 + slack || (hasSubgradient && !(tangent <= right + slack)))
        faults.push(JSON.stringify({ expression, sign, x, other, lower, upper }));
    }
  }
  t.same(faults.slice(0, 3), []);
  t.ok(tested > rounds(500, 100));
});

t.test('the usual convex functions are recognized, and their near misses are not', async (t) => {
  const square = (u) => ['^', u, 2];
  const shifted = () => ['+', 'x', 1];
  const cases = [
    [true, ['*', ['*', 2, 'x'], ['log', 'x']]],
    [true, ['*', shifted(), ['log', shifted()]]],
    [true, ['log1p', ['exp', ['-', 'x', 'y']]]],
    [true, ['log', ['+', ['exp', 'x'], ['*', 2, ['exp', square('y')]], 1]]],
    [true, ['sqrt', ['+', square(shifted()), ['*', 'y', 'y'], 1]]],
    [true, ['^', ['+', square('x'), square('y')], 1.5]],
    [true, ['max', ['abs', 'x'], ['cosh', 'y'], 'z']],
    [true, ['-', ['min', ['log', 'x'], ['sqrt', 'y']]]],
    [true, ['-', ['^', 'x', 3], ['log', 'x']]],
    [true, ['/', 3, ['sqrt', 'x']]],
    [true, ['^', 2, ['abs', 'x']]],
    [true, ['^', 'x', 3], 0],
    [true, ['/', 1, 'x'], 0],
    [false, ['^', 'x', 3], -1e-9],
    [false, ['/', 1, 'x'], -1e-9],
    [false, ['^', 'x', -2]],
    [false, ['^', ['-', square('x'), 0.25], 1.5]],
    [false, ['^', ['-', ['+', 'x', 1e20], 1e20], 3], -5],
    [false, ['log', ['-', ['exp', 'x'], 1]]],
    [false, ['sqrt', ['-', square('x'), 0.25]]],
    [false, ['*', 'x', ['log', 'y']]],
    [false, ['+', ['^', 'x', 3], ['ifelse', 0, ['log', 'x'], 1]]],
  ];
  for (const [isConvex, expression, least = -Infinity] of cases) {
    const { fault } = convexityOf(
      tapeOf(expression),
      1,
      [1, 1, 1],
      [least, -Infinity, -Infinity],
      Array(3).fill(Infinity),
    );
    t.equal(!fault, isConvex, JSON.stringify(expression));
  }
  t.ok(convexityOf(tapeOf(['/', 1, 'x']), 1, [-1e-9, 0, 0], [0, 0, 0], [1, 1, 1]).fault, 'x is across the pole');
});

t.test('terms of degree 2 are handed back apart from the others', async (t) => {
  const tape = tapeOf(['+', ['*', 3, ['+', ['*', 'x', 'y'], ['exp', ['^', 'z', 2]]]], ['^', 'x', 2]]);
  t.same(convexityOf(tape, 1, [1, 1, 1], [0, 0, 0], [2, 2, 2]), { quadraticTermsAreConvex: false });
  const list = new HessianList(pointAt(tape, [1, 1, 1]));
  list.addRow(0, 1, true);
  t.same(dense(list.entries).flat(), [2, 3, 0, 3, 0, 0, 0, 0, 0]);
});

t.test('terms may cancel, and the bound on the error holds', async (t) => {
  const lost = ['-', ['+', ['exp', 'x'], 1e20], 1e20];
  const swamped = ['-', ['exp', ['+', 'x', 60]], ['*', ['exp', 'x'], ['exp', 60]]];
  const point = pointAt(tapeOf(lost, swamped, ['abs2', swamped], ['floor', ['*', 'y', 3]]), [2, 1, 0]);
  t.ok(near(point.valueOf(0), Math.E ** 2, 1e-15) && point.errorOf(0) < 1e-13);
  for (const row of [1, 2])
    t.ok(point.errorOf(row) >= Math.max(1, Math.abs(point.valueOf(row))), 'the true value is 0');
  t.same([point.valueOf(3), point.errorOf(3)], [3, 0]);
});

t.test('nothing hides an undefined value but a branch that is not taken', async (t) => {
  const bad = ['log', 'x'];
  const hiding = [
    ['max', 0, bad],
    ['min', bad, 0],
    ['^', bad, 0],
    ['^', 1, bad],
    ['*', 0, bad],
    ['<', bad, 1],
    ['||', 1, bad],
    ['ifelse', bad, 1, 1],
  ];
  const point = pointAt(tapeOf(['ifelse', ['>', 'x', 0], bad, 'y'], ...hiding), [-1, 5, 0]);
  t.equal(point.valueOf(0), 5);
  t.same([...jacobianOf(point).value.subarray(0, 1)], [1]);
  hiding.forEach((_, k) => t.same(point.undefinedIn(k + 1), { operator: 'log', arguments: [-1], doubtful: false }));
});

t.test('kinks count within the tolerance, unless their arguments are fixed or not evaluated', async (t) => {
  const kindOf = (expression, x, isFixed) => findKinks(pointAt(tapeOf(expression), [x, 0, 0], isFixed), 1e-6)(0)?.kind;
  t.equal(kindOf(['abs', 'x'], 9e-7), 'kink');
  t.equal(kindOf(['abs', 'x'], 2e-6), undefined);
  t.equal(kindOf(['floor', ['-', ['^', 'x', 4]]], 0), 'step');
  t.equal(kindOf(['sqrt', 'x'], 0), 'singularity');
  t.equal(kindOf(['^', 'x', 1.5], 0), 'singularity');
  t.equal(kindOf(['atan', 'x', -1], 1e-7), 'step');
  t.equal(
    kindOf(['*', 'y', ['abs', 'x']], 0, (j) => j === 0),
    undefined,
  );
  t.equal(kindOf(['ifelse', ['>', 'x', 0], 'x', ['abs', 'y']], 1), undefined);
});

t.test('only the variables under a nonlinear operator are nonlinear', async (t) => {
  const marks = new Uint8Array(3);
  pointAt(tapeOf(['+', ['*', 'x', 'z'], ['sin', 'y']]), [1, 1, 1], (j) => j === 2).markNonlinear(() => true, marks);
  t.same([...marks], [0, 1, 0]);
});

t.test('the largest second derivative of a dense Hessian is found without forming it', slow(), async (t) => {
  const names = Array.from({ length: 30_000 }, (_, j) => `x${j}`);
  const sum = ['+', ...names.map((name, j) => ['*', j === 777 ? 3e-3 : 1e-3, name])];
  const tape = loadModel(mof(names, 'min', nonlinear(['^', sum, 2])), new Context()).model.expressions;
  const list = new HessianList(
    pointAt(
      tape,
      names.map(() => 0),
    ),
    1e5,
  );
  t.ok(near(list.largestInRow(0, 1) / 18e-6, 1, 1e-12));
  t.equal(list.addRow(0, 1), false, 'forming it passes the cap');
});

t.test('a polynomial that is multiplied out has the values of its expression', async (t) => {
  const random = seeded(4);
  const makers = [
    ...unary('-', 'abs2'),
    ...binary('+', '-', '*'),
    ...['+', '-', '*', '/', '^'].flatMap((name) => [
      (any, k) => [name, any(), k()],
      (any, k) => [name, k(), any()],
      (_, k) => [name, k(), k()],
    ]),
    (any, k) => ['+', any(), k(), any()],
  ];
  const faults = [];
  let tested = 0;
  for (let round = 0; round < rounds(30_000, 300); round++) {
    const expression = randomGraph(random, makers, random.integer(1, 6)).at(-1);
    const context = new Context();
    const { model } = loadModel(
      mof(NAMES, 'feasibility', undefined, [['row', nonlinear(expression), atMost(0)]]),
      context,
    );
    const x = random.vector(3);
    const point = pointAt(model.expressions, x);
    let result;
    try {
      result = multiplyOut(model, 'This needs', context);
    } catch (error) {
      if (error.code !== 'unsupported') throw error;
      continue;
    }
    tested++;
    const { matrix, quadratic, constant } = result;
    const linear = matrix.value.reduce((sum, entry, k) => sum + entry * x[matrix.column[k]], constant[0]);
    const value = linear + halfQuadraticForm(quadratic, 0, quadratic.value.length, x);
    if (!near(value, point.valueOf(0), 1e-9)) faults.push(JSON.stringify(expression));
  }
  t.same(faults.slice(0, 3), []);
  t.ok(tested > rounds(700, 140));
});

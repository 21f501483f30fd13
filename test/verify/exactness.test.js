// Our own rounding never decides a verdict.
import t from 'tap';
import { compare, negate, toDouble } from '#src/exact/rational.js';
import { verify } from '#src/index.js';
import { ExactSum } from '#src/linalg/exact-sum.js';
import { near } from '../support/assertions.js';
import { affine, atLeast, atMost, between, mof, quadratic, stack, variable } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { exact, gradientOf, judgeExactly, product, sum, valueOf } from './exact-reference.js';

t.test('an exact sum is the sum of fractions', async (t) => {
  const random = seeded(1);
  const number = () => random.normal() * 10 ** random.pick([0, 0, 17, -17, 60, -60]);
  const wrong = [];
  for (let round = 0; round < rounds(300); round++) {
    const terms = Array.from({ length: random.integer(1, 12) }, () => [number(), number(), number()]);
    const all = [...terms, ...terms.filter(() => random.uniform() < 0.8).map(([a, b, c]) => [c, -a, b])];
    const total = all.reduce((partial, factors) => partial.addTripleProduct(...factors), new ExactSum());
    const truth = sum(...all.map((factors) => product(...factors.map(exact))));
    const isNext = ['down', 'up'].some((way) => toDouble(truth, way) === total.value());
    if (!isNext || compare(sum(...total.split().map(exact)), truth) !== 0) wrong.push(round);
  }
  t.same(wrong, []);
  t.equal(
    new ExactSum()
      .addProduct(2 ** 1000 + 2 ** 948, 1 + 2 ** -52)
      .add(-(2 ** 1000 + 2 ** 949))
      .value(),
    2 ** 896,
  );
  t.ok(Number.isNaN(new ExactSum().add(1e308).add(1e308).add(-1e308).value()), 'an overflow is NaN');
});

/**
 * A nearly optimal pair whose sums all cancel: the first and last variable share a huge value and opposite columns, a
 * row comes twice with huge opposite multipliers, and rows have huge constants. Each condition is then missed a little.
 */
function cancellingCase(random) {
  const small = () => random.pick([random.normal(), random.integer(-3, 3) || 1]);
  const huge = () => random.pick([0, 1]) * small() * 10 ** random.pick([6, 9, 12, 17, 19, 40]);
  const miss = () => (random.uniform() < 0.85 ? 0 : random.normal() * 10 ** random.integer(-10, 0));
  const isQuadratic = random.uniform() < 0.3;
  const twin = huge();
  const x = [twin, small(), small(), small(), twin];
  const functionOf = () => {
    const [slope, curvature] = [small(), small()];
    const products = [
      [0, 0, curvature],
      [0, 4, -curvature],
      [4, 4, curvature],
      [1, 2, small()],
    ];
    const constant = random.pick([0, small(), Math.min(Math.abs(huge()), 1e19)]);
    return {
      linear: [slope, small(), small(), small(), -slope],
      products: isQuadratic && random.uniform() < 0.5 ? products : [],
      constant,
    };
  };
  const bound = (f) => {
    const side = toDouble(valueOf(f, x)) + miss();
    const [lower, upper, y] = random.pick([
      [side, Infinity, Math.abs(small())],
      [-Infinity, side, -Math.abs(small())],
      [side, side, small()],
      [side - 1e12, side + 1e12, 0],
      [side - 5, Infinity, 0],
    ]);
    return { ...f, lower, upper, y: y + miss() };
  };
  const rows = Array.from({ length: 3 }, () => bound(functionOf()));
  const [repeated, price] = [bound(functionOf()), huge()];
  repeated.lower = repeated.upper = toDouble(valueOf(repeated, x));
  rows.splice(0, 0, { ...repeated, y: price });
  rows.push({ ...repeated, y: -price });

  const objective = { ...functionOf(), linear: x.map(() => 0) };
  const pull = gradientOf(objective, x).map((own, j) =>
    sum(negate(own), ...rows.map((row) => product(exact(row.y), gradientOf(row, x)[j]))),
  );
  objective.linear = pull.map((entry, j) => toDouble(entry) + (j % 4 === 0 ? 0 : miss()));
  for (const j of [1, 2]) {
    const [lower, upper, cost] = random.pick([
      [x[j] + miss(), Infinity, 1],
      [x[j] - 1e9, x[j] + 1e9, 0],
      [-Infinity, x[j] + 1, 0],
    ]);
    objective.linear[j] += cost;
    rows.push({ linear: x.map((_, k) => +(k === j)), products: [], constant: 0, lower, upper, variable: j });
  }
  const claimed = toDouble(valueOf(objective, x)) + 100 * miss();
  const [tolerance, measure] = [
    random.pick([1e-6, 1e-6, 1e-9, 1e-15]),
    random.pick(['relative', 'relative', 'absolute']),
  ];
  return { objective, rows, x, claimed, tolerance, measure };
}

function requestOf({ objective, rows, x, claimed, tolerance, measure }) {
  const names = x.map((_, j) => `x${j}`);
  const write = ({ linear, products, constant }) =>
    quadratic(
      products.map(([i, j, entry]) => [names[i], names[j], entry]),
      Object.fromEntries(linear.map((entry, j) => [names[j], entry])),
      constant,
    );
  const constraints = rows.map((row) => [
    undefined,
    row.y === undefined ? variable(names[row.variable]) : write(row),
    between(Math.max(row.lower, -1e30), Math.min(row.upper, 1e30)),
  ]);
  const y = rows.map((row) => row.y ?? null);
  return {
    model: mof(names, 'min', write(objective), constraints),
    x,
    y,
    objective: claimed,
    options: { tolerance, measure },
  };
}

t.test('each check passes exactly when it does in fractions', async (t) => {
  const random = seeded(2);
  const wrong = [];
  const seen = new Map();
  for (let round = 0; round < rounds(600, 120); round++) {
    const example = cancellingCase(random);
    const { checks } = verify(requestOf(example));
    for (const [name, passed] of Object.entries(judgeExactly(example))) {
      if (checks[name].passed !== passed) wrong.push({ round, name, passed });
      seen.set(`${name} ${passed}`, (seen.get(`${name} ${passed}`) ?? 0) + 1);
    }
  }
  t.same(wrong, []);
  t.ok(seen.size === 12 && Math.min(...seen.values()) >= rounds(10, 2), 'each check often passes and often fails', {
    seen,
  });
});

t.test('no radius cuts off a feasible point', async (t) => {
  const random = seeded(3);
  const radii = [];
  for (let round = 0; round < rounds(300); round++) {
    // Two rows that are nearly parallel, and cross at the point.
    const point = [random.integer(-9, 9) * 2 ** random.integer(0, 20), 2 ** random.integer(0, 20)];
    const [slope, tilt] = [random.integer(1, 5), 2 ** -random.integer(0, 25)];
    const model = mof(['a', 'b'], 'feasibility', undefined, [
      ['up', affine({ a: slope, b: 1 }), atLeast(slope * point[0] + point[1])],
      ['down', affine({ a: slope, b: 1 - tilt }), atMost(slope * point[0] + (1 - tilt) * point[1])],
      ['disc', stack(affine({ b: 1 }), affine({}, point[1])), { type: 'SecondOrderCone', dimension: 2 }],
    ]);
    const [size, noise] = [random.uniform(), () => random.pick([0, 1e-17, 1e-9]) * random.normal()];
    const { radius } = verify({ model, y: [size + noise(), -size, [noise(), noise()]], claim: 'primal_infeasible' });
    radii.push((radius ?? Infinity) / Math.max(...point.map(Math.abs)));
  }
  t.ok(Math.max(...radii) <= 1);
  t.ok(Math.max(...radii) > 0.999999, 'and some reach it');
});

t.test('a huge entry of a cone does not swallow a distance', async (t) => {
  const huge = (terms = {}) => affine(terms, 1e17);
  const [one, moved] = [huge(), huge({ x: 1 })];
  const matrix = (type, ...rows) => [{ type, side_dimension: 2 }, rows, 7];
  for (const [set, rows, distance] of [
    [{ type: 'SecondOrderCone', dimension: 2 }, [one, moved], 7 / Math.SQRT2],
    [{ type: 'RotatedSecondOrderCone', dimension: 3 }, [one, affine({}, 5e16), moved], 14 / 3],
    [{ type: 'NormInfinityCone', dimension: 3 }, [one, moved, affine({}, 3)], 7 / Math.SQRT2],
    [{ type: 'NormOneCone', dimension: 3 }, [affine({}, 2e17), moved, one], 7 / Math.sqrt(3)],
    matrix('PositiveSemidefiniteConeTriangle', one, moved, one),
    matrix('PositiveSemidefiniteConeSquare', one, moved, moved, one),
  ]) {
    const model = mof(['x'], 'feasibility', undefined, [['cone', stack(...rows), set]]);
    const [outside, inside] = [7, -7].map((x) => verify({ model, x: [x] }));
    near(t, outside.checks.primalFeasibility.absolute, distance, 1e-6, set.type);
    t.same([outside.verdict, inside.verdict, inside.warnings], ['rejected', 'accepted', []], set.type);
  }
  const model = mof(['x'], 'feasibility', undefined, [
    ['cone', stack(one, one, moved), { type: 'PowerCone', exponent: 0.5 }],
  ]);
  t.match(verify({ model, x: [-7] }).warnings, [{ code: 'precision_limited', message: /"cone"/ }]);
});

t.test('an inferred multiplier counts in d with all its digits, and on the side of its true sign', async (t) => {
  // The bound's multiplier is 1 + 2⁶⁰, which no double holds, and d = (1 + 2⁶⁰) · 5 − 2⁶⁰ · 5.
  const pinned = mof(['x'], 'min', variable('x'), [
    ['cap', affine({ x: 1 }), atMost(5)],
    [undefined, variable('x'), atLeast(5)],
  ]);
  t.has(verify({ model: pinned, x: [5], y: [-(2 ** 60)] }), { verdict: 'accepted', objective: { dual: 5 } });
  // In doubles 1 − 1e-17 − 1 is 0. The true −1e-17 goes to the upper bound, and takes 100 off d.
  const far = mof(['x'], 'min', variable('x'), [
    ['tiny', affine({ x: 1e-17 }), atLeast(0)],
    ['unit', affine({ x: 1 }), atLeast(0)],
    [undefined, variable('x'), between(0, 1e19)],
  ]);
  near(t, verify({ model: far, y: [1, 1] }).objective.dual, -100);
});

t.test("a parameter's terms are added exactly", async (t) => {
  const parameter = (name, value) => [undefined, variable(name), { type: 'Parameter', value }];
  // (2²⁷ + 1)² is 1 more than q, which is the double next to it.
  const factor = 2 ** 27 + 1;
  const model = mof(['x', 'p', 'q'], 'feasibility', undefined, [
    ['row', affine({ x: 1, p: factor, q: -1 }), atMost(0)],
    parameter('p', factor),
    parameter('q', factor * factor),
  ]);
  t.same(
    [0, -1].map((x) => verify({ model, x: { x } }).verdict),
    ['rejected', 'accepted'],
  );
});

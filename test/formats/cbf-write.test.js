import t from 'tap';
import { convert, verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { awkwardRow, awkwardRows, keepsFeasibleSets, meaningOf, namesOf, triangle } from '../support/conic-models.js';
import { affine, atLeast, atMost, between, mof, quadratic, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const toCbf = (model) => convert({ model, to: 'cbf' });

function randomSet(random) {
  const size = random.integer(2, 4);
  const sized = ['Nonnegatives', 'Nonpositives', 'Zeros', 'SecondOrderCone', 'RotatedSecondOrderCone'];
  return random.pick([
    [size, { type: random.pick(sized), dimension: size }],
    [3, { type: random.pick(['ExponentialCone', 'DualExponentialCone']) }],
    [3, { type: random.pick(['PowerCone', 'DualPowerCone']), exponent: random.uniform() ** 3 }],
    [(size * (size - 1)) / 2, triangle(size - 1)],
  ]);
}

/** Cones on rows, on runs of variables (which may overlap), and on variables out of order. */
function randomModel(random) {
  const names = namesOf(random.integer(6, 9));
  const constraints = Array.from({ length: random.integer(0, 6) }, () => {
    const [dimension, set] = randomSet(random);
    const first = random.pick([0, random.integer(0, names.length - dimension), names.length - dimension]);
    const run = names.slice(first, first + dimension);
    return random.pick([
      [undefined, awkwardRows(random, names, dimension), set],
      [undefined, variables(...run), set],
      [undefined, variables(...run.toReversed()), set],
    ]);
  });
  if (random.uniform() < 0.3) constraints.push([undefined, variable(random.pick(names)), { type: 'Integer' }]);
  return mof(names, random.pick(['min', 'max']), awkwardRow(random, names), constraints);
}

t.test("CBF's own cones survive a round trip digit for digit", async (t) => {
  const random = seeded(4);
  const trips = Array.from({ length: rounds(300, 60) }, () => randomModel(random)).map((model) => [
    model,
    toCbf(model).model,
  ]);
  t.same(
    trips.filter(([model, written]) => meaningOf(written) !== meaningOf(model)),
    [],
  );
  for (const keyword of ['PSDVAR', 'PSDCON', 'FCOORD', 'POW*CONES', 'INT']) {
    t.ok(
      trips.some(([, { text }]) => text.includes(`\n${keyword}\n`)),
      `some file has ${keyword}`,
    );
  }
});

t.test('restated sets keep their points', async (t) => keepsFeasibleSets(t, 'cbf'));

t.test('rows with one bound keep their multipliers', async (t) => {
  const model = mof(['a', 'b'], 'max', affine({ a: 2, b: -1 }, 5), [
    ['cap', affine({ a: 1 }, 1), atMost(4)],
    ['sign', variable('b'), atLeast(0)],
  ]);
  const written = toCbf(model);
  t.same(
    written.warnings.map(({ code }) => code),
    ['names_dropped'],
  );
  t.has(verify({ model: written.model, x: [3, 0], y: [-2] }), { verdict: 'accepted', objective: { primal: 11 } });
});

t.test('constraints with no coordinates do not look like a file cut short', async (t) => {
  const sets = [{ type: 'Zeros', dimension: 1 }, triangle(1)];
  const constraints = sets.map((set) => [undefined, stack(affine({})), set]);
  for (const domain of [[], [[undefined, variables('a'), triangle(1)]]]) {
    const { model } = toCbf(mof(['a'], 'feasibility', undefined, [...constraints, ...domain]));
    t.equal(verify({ model, x: [1] }).verdict, 'accepted');
  }
});

t.test('a binary variable is an integer between 0 and 1', async (t) => {
  const { model, warnings } = toCbf(
    mof(['a'], 'feasibility', undefined, [[undefined, variable('a'), { type: 'ZeroOne' }]]),
  );
  const accepted = [-1, 0, 0.5, 1, 2].filter((value) => verify({ model, x: [value] }).verdict === 'accepted');
  t.same(accepted, [0, 1]);
  t.equal(warnings.at(-1).code, 'constraints_restated');
});

t.test('what CBF cannot hold is refused by name', async (t) => {
  const names = namesOf(3);
  const cases = [
    [variables(...names), { type: 'GeometricMeanCone', dimension: 3 }, /GeometricMeanCone, in constraint "odd"/],
    [variable('v0'), { type: 'Semicontinuous', lower: 1, upper: 2 }, /Semicontinuous/],
    [affine({ v0: 2 }), { type: 'Integer' }, /Integer on anything but a variable/],
    [quadratic([['v0', 'v1', 1]]), between(0, 1), /quadratic terms/],
  ];
  for (const [f, set, detail] of cases) {
    refuses(t, () => toCbf(mof(names, 'feasibility', undefined, [['odd', f, set]])), 'unsupported', detail);
  }
});

t.test('a file says the lowest version that holds it', async (t) => {
  const versionWith = (...sets) => {
    const rows = sets.map((set) => [undefined, variables('a', 'b', 'c'), set]);
    return convert({ model: mof(['a', 'b', 'c'], 'feasibility', undefined, rows), to: 'cbf' }).model.text.split(
      '\n',
    )[1];
  };
  const [exponential, power] = [{ type: 'DualExponentialCone' }, { type: 'PowerCone', exponent: 0.25 }];
  t.same([versionWith(triangle(2)), versionWith(exponential), versionWith(exponential, power)], ['1', '2', '3']);
});

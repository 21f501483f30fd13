import t from 'tap';
import { verify } from '#src/index.js';
import { affine, between, equalTo, mof, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { solveWithScs } from '../support/solvers.js';
import { brokenProperties, dot, termsOf } from './properties.js';

const MODELS_OF_A_KIND = rounds(4);

/** Each cone, and a point inside it. */
const CONES = [
  [{ type: 'SecondOrderCone', dimension: 3 }, [2, 1, -1]],
  [{ type: 'ExponentialCone' }, [0, 1, 2]],
  [{ type: 'DualExponentialCone' }, [-1, 0, 1]],
  [{ type: 'PowerCone', exponent: 0.3 }, [1, 1, 0.5]],
  [{ type: 'DualPowerCone', exponent: 0.7 }, [1, 1, 1]],
];

/** The cone on bare variables and on an affine function, in a box, with a strictly feasible point. */
function randomProgram(random, sense, set, inside) {
  const point = [...inside, ...random.vector(2)];
  const names = point.map((_, j) => `x${j}`);
  const through = (value) => {
    const row = random.vector(point.length);
    return affine(termsOf(row), value - dot(row, point));
  };
  return mof(names, sense, through(1), [
    ['row', through(2), equalTo(2)],
    ['bare', variables(...names.slice(0, 3)), set],
    ['image', stack(...inside.map(through)), set],
    ...names.map((name, j) => [undefined, variable(name), between(point[j] - 3, point[j] + 3)]),
  ]);
}

CONES.forEach(([set, inside], k) => {
  t.test(`SCS on the ${set.type}`, async (t) => {
    const random = seeded(k);
    const faults = [];
    for (let trial = 0; trial < MODELS_OF_A_KIND; trial++) {
      const model = randomProgram(random, trial % 2 ? 'max' : 'min', set, inside);
      for (const property of await brokenProperties(model, solveWithScs, [{}, { form: 'compact' }]))
        faults.push(`${trial}: ${property}`);
    }
    t.same(faults, []);
  });
});

t.test('what SCS promises at 1e-4 passes at 1e-4, measured normwise', async (t) => {
  const random = seeded(9);
  const verdicts = { normwise: [], relative: [] };
  for (let trial = 0; trial < 20; trial++) {
    const model = randomProgram(random, 'min', ...CONES[trial % CONES.length]);
    const { x, y } = await solveWithScs(model, 1e-4);
    // SCS has no test of complementarity.
    const tolerance = { primalFeasibility: 1e-4, dualCone: 1e-4, stationarity: 1e-4, gap: 1e-4, complementarity: 1 };
    for (const measure of Object.keys(verdicts))
      verdicts[measure].push(verify({ model, x, y, options: { measure, tolerance } }).verdict);
  }
  t.same(verdicts.normwise, Array(20).fill('accepted'));
  t.ok(verdicts.relative.includes('rejected'), 'row by row, some do not');
});

// Strictly feasible models with a singular Q, one cone and bounds on every variable.
import t from 'tap';
import { prove } from '#src/index.js';
import { affine, between, mof, quadratic, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const CONES = [
  [{ type: 'ExponentialCone' }, [-1, 2, 5]],
  [{ type: 'SecondOrderCone', dimension: 3 }, [5, 1, 2]],
  [{ type: 'PowerCone', exponent: 0.25 }, [3, 4, 1]],
];
const NAMES = ['a', 'b', 'c', 'd'];
const byName = (entries) => Object.fromEntries(NAMES.map((name, j) => [name, entries[j]]));
const boxes = (names) => names.map((name) => [name, variable(name), between(-10, 10)]);

t.test('an optimum at which no constraint binds is proved, though every multiplier is about 0', async (t) => {
  const random = seeded(7);
  const draw = (most) => NAMES.map(() => random.integer(-most, most));
  for (let round = 0; round < rounds(120, 4); round++) {
    // k (v'x − 1)² / 2 − k / 2 is least wherever v'x = 1, as it is at (1, 0, 0, 0), which is inside the cone.
    const [v, k] = [draw(2).with(0, 1), [1, 1000, 1 / 64, 7][round % 4]];
    const entries = NAMES.flatMap((one, i) => NAMES.slice(i).map((other, j) => [one, other, k * v[i] * v[i + j]]));
    const [set, inside] = CONES[round % CONES.length];
    const rows = inside.map((entry) => affine(byName(draw(3).with(0, 0)), entry));
    const objective = quadratic(entries, byName(v.map((entry) => -k * entry)));
    const model = mof(NAMES, 'min', objective, [['cone', stack(...rows), set], ...boxes(NAMES)]);
    const rest = v.slice(1).map(() => 0.02 * random.normal());
    const x = [1 - rest.reduce((sum, entry, j) => sum + entry * v[j + 1], 1e-11), ...rest];
    const y = [-1, 1, 3, 1, -1, 1, -1].map((sign) => sign * 1e-10 * random.uniform());
    // Such an x is no rounding of simple fractions, so the interior-point method must find the multipliers.
    const { verdict, lower, upper } = await prove({ model, x, y, claim: 'optimal' });
    t.ok(verdict === 'proved' && lower <= -k / 2 && -k / 2 <= upper, `round ${round}`);
  }
});

t.test('bounds are advised only for variables that lack them', async (t) => {
  // With a = t, the cone holds b at 0, and the infimum of b is not a bound that any multipliers attain.
  const rows = [
    ['cone', variables('t', 'a', 'b'), { type: 'SecondOrderCone', dimension: 3 }],
    ['edge', stack(affine({ t: 1, a: -1 })), { type: 'Zeros', dimension: 1 }],
  ];
  const adviceWith = async (bounded) => {
    const model = mof(['t', 'a', 'b'], 'min', variable('b'), [...rows, ...boxes(bounded)]);
    const { obstacles } = await prove({ model, x: [1, 1, 0], claim: 'optimal', options: { tolerance: 1e-14 } });
    return obstacles.map(({ message }) => message).join(' ');
  };
  t.match(await adviceWith(['b']), /bounds on "t" and "a" would help/);
  t.notMatch(await adviceWith(['t', 'a', 'b']), /would help/);
});

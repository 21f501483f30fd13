import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { SymmetricMatrix } from '#src/checker/psd/matrix.js';
import { isPsd } from '#src/checker/psd/psd.js';
import { CostMeter } from '#src/prove/checker-support/meter.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const random = seeded(2);
const meter = (limits) => new CostMeter(new Context({ ...DEFAULT_LIMITS, ...limits }));
/** A meter that gives these hints in place of its own. */
const hinting = (hints, limits) => Object.assign(meter(limits), { psdHints: hints });
const eliminating = (limits) => hinting((matrix) => [{ block: [...matrix.rows.keys()] }], limits);
const between = (least, most) => BigInt(random.integer(least, most));

/** Σ weight · v v', for [weight, v] with v as [index, entry] pairs. */
function sumOfSquares(squares) {
  const matrix = new SymmetricMatrix();
  for (const [weight, v] of squares) {
    for (const [i, a] of v) for (const [j, b] of v) if (i <= j) matrix.add(i, j, weight * a * b);
  }
  return matrix;
}

/** L D L' with a regular triangular L, whose inertia is that of D (Sylvester), under shuffled names. */
function withInertia(pivots, density, largest) {
  const names = pivots
    .map((_, k) => [random.uniform(), k])
    .sort(([a], [b]) => a - b)
    .map(([, k]) => k);
  const column = (k) =>
    names.flatMap((name, i) => {
      if (i === k) return [[name, between(1, largest)]];
      return i > k && random.uniform() < density ? [[name, between(-largest, largest)]] : [];
    });
  return pivots.map((pivot, k) => [pivot, column(k)]);
}

t.test('a matrix is PSD if and only if no pivot is negative, however small that one is', async (t) => {
  const wrong = [];
  for (let round = 0; round < rounds(1500); round++) {
    const large = 10n ** between(0, random.pick([3, 25, 150]));
    const pivots = Array.from({ length: random.integer(1, 12) }, () => random.pick([large, large, large, 1n, 0n]));
    const isNegative = round % 2 === 1;
    if (isNegative) pivots[random.integer(0, pivots.length - 1)] = -1n;
    const squares = withInertia(pivots, random.pick([0.15, 0.4, 1]), random.pick([2, 1000, 2 ** 40]));
    if (isPsd(sumOfSquares(squares), meter()) === isNegative) wrong.push([round, 'all methods']);
    if (isPsd(sumOfSquares(squares), eliminating()) === isNegative) wrong.push([round, 'elimination']);
  }
  t.same(wrong, []);
});

t.test('a null vector modulo the prime alone is not believed', async (t) => {
  const [large, prime] = [2n ** 900n, 2n ** 127n - 1n];
  const pair = (corner) =>
    sumOfSquares([
      [
        large,
        [
          [0, 1n],
          [1, 1n],
        ],
      ],
      [corner, [[1, 1n]]],
    ]);
  t.same([isPsd(pair(prime), meter()), isPsd(pair(-prime), meter())], [true, false]);
});

t.test('large matrices are decided within far less work than elimination takes', slow(), async (t) => {
  const side = 70;
  const centred = () => {
    const v = Array.from({ length: side - 1 }, (_, i) => [i, between(-(2 ** 40), 2 ** 40)]);
    return [1n, [...v, [side - 1, -v.reduce((sum, [, entry]) => sum + entry, 0n)]]];
  };
  const singular = Array.from({ length: side + 5 }, centred);
  const frugal = () => meter({ proofWork: 3e7 });
  t.equal(isPsd(sumOfSquares(singular), frugal()), true, 'with the null vector (1, …, 1)');
  t.equal(isPsd(sumOfSquares([...singular, [-(2n ** 50n), [[0, 1n]]]]), frugal()), false);
  t.throws(() => isPsd(sumOfSquares(singular), eliminating({ proofWork: 3e7 })), {
    code: 'too_large',
  });

  const bends = Array.from({ length: 3000 }, (_, i) => [
    1n,
    [
      [i, 1n],
      [i + 1, -2n],
      [i + 2, 1n],
    ],
  ]);
  t.equal(isPsd(sumOfSquares(bends), frugal()), true, 'a singular band stays sparse');
});

t.test('no hint makes an indefinite matrix pass', async (t) => {
  const indefinite = () => {
    const matrix = new SymmetricMatrix();
    matrix.add(0, 0, 100n);
    matrix.add(1, 1, 100n);
    matrix.add(0, 1, 101n);
    return matrix;
  };
  const factor = (shifts, rows = [], values = []) => [
    { block: [0, 1], factor: { shifts, columns: [{ rows, values }] } },
  ];
  const hints = {
    'one row of a part': [{ block: [0] }, { block: [1] }],
    'a repeated index': [{ block: [0, 1, 1] }],
    'a factor that is close': factor([4, 4], [0, 1], [160n, 160n]),
    'a factor with a repeated row': factor([4, 4], [0, 0, 1], [320n, -160n, 150n]),
    'a scale that rounds all to 0': factor([-9, -9]),
    'a null vector that is 0': [{ index: 0, nullVector: new Map().set(0, 0n) }],
    'a vector that is not null': [{ index: 0, nullVector: new Map().set(0, 1n).set(1, -1n) }],
  };
  for (const [name, given] of Object.entries(hints))
    t.equal(
      isPsd(
        indefinite(),
        hinting(() => given),
      ),
      false,
      name,
    );
});

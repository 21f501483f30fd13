// The properties that Newton's method needs of each cone, and the linear algebra under it.
import t from 'tap';
import { Context } from '#src/base/context.js';
import { rational } from '#src/exact/rational.js';
import { fromTriplets } from '#src/linalg/sparse.js';
import { KktSolver } from '#src/prove/conic/interior-point/kkt-solver.js';
import { addMultiple, dot } from '#src/linalg/vectors.js';
import { EXPONENTIAL } from '#src/prove/conic/cones/exponential.js';
import { lorentzCone } from '#src/prove/conic/cones/lorentz.js';
import { HALF_LINE } from '#src/prove/conic/cones/orthant.js';
import { powerCone } from '#src/prove/conic/cones/power.js';
import { semidefiniteCone } from '#src/prove/conic/cones/semidefinite.js';
import { smallSolution } from '#src/prove/conic/exact/small-solution.js';
import { snap } from '#src/prove/conic/fractions.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const CONES = {
  halfLine: HALF_LINE,
  lorentz: lorentzCone(5),
  exponential: EXPONENTIAL,
  power: powerCone(rational(3n, 10n)),
  semidefinite: semidefiniteCone(6),
};

const range = (length) => Array.from({ length }, (_, k) => k);
const deadline = { check() {} };

function isNear(first, second, share = 1e-7) {
  const difference = addMultiple(Float64Array.from(first), -1, second);
  return dot(difference, difference) <= share ** 2 * dot(second, second);
}

/** A random point, moved along the centre until it is inside. */
function pointInside(random, cone, side) {
  const point = Float64Array.from(random.vector(cone.centre.length));
  while (!cone.contains(side, point)) addMultiple(point, 0.1, cone.centre);
  return point;
}

function scaled(cone, s, y, vector) {
  if (cone.scaling) return cone.scaling('primal', s, y).apply(vector);
  const factor = cone.scalingFactor(s, y);
  const rows = range(cone.factorRows).map((k) => factor.subarray(k * s.length, (k + 1) * s.length));
  return rows.reduce((sum, row) => addMultiple(sum, dot(row, vector), row), new Float64Array(s.length));
}

for (const [name, cone] of Object.entries(CONES)) {
  t.test(name, async (t) => {
    const random = seeded(1);
    const broken = new Set();
    const property = (text, holds) => holds || broken.add(text);
    property(
      'the centre is its own negative gradient',
      isNear(cone.negativeGradient('primal', cone.centre), cone.centre),
    );
    for (let round = 0; round < rounds(50); round++) {
      const [s, y] = [pointInside(random, cone, 'primal'), pointInside(random, cone, 'dual')];
      const conjugate = cone.negativeGradient('primal', s);
      property('the sides are dual', dot(s, y) > 0 && cone.contains('dual', conjugate));
      property('a centred pair has the product ν', Math.abs(dot(s, conjugate) - cone.degree) < 1e-7);
      property(
        'the two gradients are inverse',
        isNear(cone.negativeGradient('primal', cone.negativeGradient('dual', y)), y),
      );
      property('H s = y', isNear(scaled(cone, s, y, s), y));
      const step = s.map((entry) => 1e-9 * entry * random.normal());
      const change = addMultiple(
        conjugate.slice(),
        -1,
        cone.negativeGradient('primal', addMultiple(s.slice(), 1, step)),
      );
      property('at the centre H is the Hessian', isNear(scaled(cone, s, conjugate, step), change, 1e-3));
    }
    t.same([...broken], []);
  });
}

t.test("A H A' is the same for sparse and for full rows, from either side", async (t) => {
  const random = seeded(2);
  const cone = semidefiniteCone(21);
  const [s, y] = [pointInside(random, cone, 'primal'), pointInside(random, cone, 'dual')];
  const rows = [1, 1, 0.3, 0.05, 0.01, 0.01, 0].map((share) =>
    s.map(() => (random.uniform() < share ? random.normal() : 0)),
  );
  const places = [
    Int32Array.from(rows.flatMap((row, k) => [...row].fill(k))),
    Int32Array.from(rows.flatMap((row) => [...row.keys()])),
  ];
  const matrix = fromTriplets(rows.length, s.length, ...places, Float64Array.from(rows.flatMap((row) => [...row])));
  for (const side of ['primal', 'dual']) {
    const operator = cone.scaling(side, s, y);
    const expected = rows.flatMap((row, i) => rows.slice(0, i + 1).map((other) => dot(other, operator.apply(row))));
    t.ok(isNear(operator.congruence(matrix, deadline), expected, 1e-12), side);
  }
});

t.test('a quasidefinite system is solved, whichever way it is split', slow(), async (t) => {
  const random = seeded(3);
  const shapes = {
    sparse: [40, 30, 0.1, 0],
    'with a large clique': [210, 25, 0.1, 210],
    'with long rows': [250, 900, 1, 0],
  };
  for (const [name, [variables, rows, density, cliqueSize]] of Object.entries(shapes)) {
    const size = rows + variables;
    const signs = Float64Array.from(range(size), (node) => (node < rows ? -1 : 1));
    const zeroDiagonal = Uint8Array.from(signs, (_, node) => node < 5);
    const entries = range(size).map((node) => [node, node, zeroDiagonal[node] ? 0 : signs[node]]);
    for (const row of range(rows)) {
      for (const j of range(variables))
        if (j === row || random.uniform() < density) entries.push([row, rows + j, random.normal()]);
    }
    const clique = Int32Array.from(range(cliqueSize), (j) => rows + j);
    const dense = range(cliqueSize).flatMap((i) =>
      range(i + 1).map((j) => [clique[i], clique[j], 0.01 * random.normal()]),
    );
    const [first, second, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
    const solver = new KktSolver({ signs, zeroDiagonal, first, second, cliques: [clique] }, new Context());
    solver.factorize(values, [Float64Array.from(dense, (entry) => entry[2])], deadline);

    const solution = Float64Array.from(random.vector(size));
    const right = new Float64Array(size);
    for (const [i, j, value] of entries.concat(dense)) {
      right[i] += value * solution[j];
      if (i !== j) right[j] += value * solution[i];
    }
    t.ok(isNear(solver.solve(right), solution, 1e-5), name);
  }
});

t.test('an exact correction stays small where its pivots would magnify it by 1e39', async (t) => {
  // u_k − 20 u_(k+1) = 1e-16, solved from the first unknown on.
  const [count, denominator] = [30, 10n ** 16n];
  const unknowns = range(count + 1).map((k) => {
    const entries = [
      [k - 1, -20n],
      [k, 1n],
    ].filter(([row]) => row >= 0 && row < count);
    return {
      column: { index: entries.map(([row]) => row), value: entries.map(([, value]) => value) },
      denominator,
      scale: 1,
    };
  });
  const target = { numerators: range(count).map(() => 1n), denominator };
  const changes = smallSolution(unknowns, target, { deadline, context: new Context() });
  t.ok(range(count).every((k) => changes.numerators[k] - 20n * changes.numerators[k + 1] === changes.denominator));
  t.ok(changes.numerators.every((entry) => entry ** 2n < (1000n * changes.denominator) ** 2n));
});

t.test('only fractions that are no accident are recognized', async (t) => {
  t.same(snap([0.33333334, -2.5, 1e-9], 1e-7), { numerators: [2n, -15n, 0n], denominator: 6n });
  t.equal(snap([Math.SQRT2], 1e-7), undefined);
  t.equal(snap([NaN], 1e-7), undefined);
});

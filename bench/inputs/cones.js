import { seeded } from '../../test/support/random.js';
import { mofDocument } from './lp.js';
import { orthonormalBasis, triangleOf } from './sdp.js';

// Each gives a set, a point on its boundary, a multiplier orthogonal to it, and the weights of its scalar product.

function secondOrder(random) {
  const [first, second] = random.vector(2);
  const radius = Math.hypot(first, second);
  const set = { type: 'SecondOrderCone', dimension: 3 };
  return { set, point: [radius, first, second], y: [radius, -first, -second], weights: [1, 1, 1] };
}

function exponential(random) {
  const ratio = random.normal();
  const power = Math.exp(ratio);
  const y = [-power, power * (ratio - 1), 1];
  return { set: { type: 'ExponentialCone' }, point: [ratio, 1, power], y, weights: [1, 1, 1] };
}

function semidefinite(random, side) {
  const [first, ...rest] = orthonormalBasis(random, side);
  return {
    set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: side },
    point: triangleOf([first], [1]),
    y: triangleOf(rest, [1, 1]),
    weights: [1, 2, 1, 2, 2, 1],
  };
}

const KINDS = [secondOrder, exponential, (random) => semidefinite(random, 2), (random) => semidefinite(random, 3)];

/** An optimal pair of a MathOptFormat model with as many variables as small cones, and one nonzero per row. */
export function smallConesRequest(seed, coneCount) {
  const random = seeded(seed);
  const x = random.vector(coneCount);
  const c = x.map(() => 0);
  const cones = x.map((_, k) => KINDS[k % KINDS.length](random));
  const constraints = cones.map(({ set, point, y, weights }) => {
    const terms = [];
    const constants = point.map((value, row) => {
      const [column, coefficient] = [random.integer(0, coneCount - 1), random.normal()];
      terms.push({ output_index: row + 1, scalar_term: { coefficient, variable: `x${column}` } });
      c[column] += coefficient * weights[row] * y[row];
      return value - coefficient * x[column];
    });
    return { function: { type: 'VectorAffineFunction', terms, constants }, set };
  });
  return { model: mofDocument(c, constraints), x, y: cones.map((cone) => cone.y) };
}

// Distances worked out by hand, most of them tiny beside the point.
import t from 'tap';
import { findRoot } from '#src/sets/cones/shared/root.js';
import { seeded } from '../support/random.js';
import { distance, read } from './read.js';

const sized = (type) => (point) => ({ type, dimension: point.length });
const ofSide = (type, side) => () => ({ type, side_dimension: side });
const secondOrder = sized('SecondOrderCone');
const rotated = sized('RotatedSecondOrderCone');
const exponential = () => ({ type: 'ExponentialCone' });
const dualExponential = () => ({ type: 'DualExponentialCone' });
const power = (exponent) => () => ({ type: 'PowerCone', exponent });
const pNorm = (p) => (point) => ({ type: 'NormCone', dimension: point.length, p });
const entropy = sized('RelativeEntropyCone');
const triangle = ofSide('PositiveSemidefiniteConeTriangle', 2);
const square = ofSide('PositiveSemidefiniteConeSquare', 2);
const dualSquare = ofSide('DualPositiveSemidefiniteConeSquare', 2);
const twoByThree = (type) => () => ({ type, row_dim: 2, column_dim: 3 });

const WORKED = [
  [secondOrder, [5, 3, 4], 0],
  [secondOrder, [3, 1, 2, 2], 0],
  [secondOrder, [1, 3, 4], 4 / Math.SQRT2],
  [secondOrder, [-13, 3, 4], Math.sqrt(194)],
  [secondOrder, [-2], 2],
  [secondOrder, [1e16, 1e16, 1e8], 0.5 / Math.SQRT2],
  [rotated, [9, 2, 6], 0],
  [rotated, [1, 1, 1, 1], 0],
  [rotated, [1e150, 0, 1e75], 0.5],
  [rotated, [1e150, -1e-150], 1e-150],
  [rotated, [-3, -4, 0], 5],
  [exponential, [0, 2, 2], 0],
  [exponential, [-1, 0, 0], 0],
  [exponential, [1, 2, 0], Math.sqrt(3)],
  [exponential, [-1e150, 1, -1e-3], 1e-3],
  [exponential, [-1e300, -1e-300, 1e300], 1e-300],
  [exponential, [-100, 1, 0], Math.exp(-100)],
  [dualExponential, [0, 1, 0], 0],
  [dualExponential, [-1, 99, 0], Math.exp(-100)],
  [dualExponential, [1e-150, 1e150, 1], 1e-150],
  [power(0.5), [4, 1, -2], 0],
  [power(0.5), [1e150, 0, 1e75], 1],
  [power(0.25), [0, 1, 1e-10], 1e-40],
  [power(1e-9), [-1e-3, 1, 0.5], 1e-3],
  [power(1e-9), [1, -3, 0], 3],
  [() => ({ type: 'DualPowerCone', exponent: 0.5 }), [1e150, 0, 2e75], 1],
  [sized('GeometricMeanCone'), [1, 1e100, 1e100, 0], 1e-200],
  [sized('GeometricMeanCone'), [-1e150, 0, 5], 0],
  [sized('GeometricMeanCone'), [3, 1], Math.SQRT2],
  [sized('DualGeometricMeanCone'), [1e-150, 1e150, 1], 1e-150],
  [sized('DualGeometricMeanCone'), [-2, 1, 1], 0],
  [entropy, [0, 5, 0], 0],
  [entropy, [100, 0, 1], Math.exp(-100)],
  [entropy, [-1, 0, 2], Math.sqrt(3)],
  [entropy, [1e150, 1e150, -3e-150, -4e-150, 0], 5e-150],
  [sized('DualRelativeEntropyCone'), [1, 0, 99], Math.exp(-100)],
  [sized('DualRelativeEntropyCone'), [0, 0, 1], 0],
  [sized('NormOneCone'), [1e20, 1e20, 1], 1 / Math.sqrt(3)],
  [sized('NormOneCone'), [3, -1, 2], 0],
  [sized('NormInfinityCone'), [0, 3, -3, 1], Math.sqrt(6)],
  [pNorm(1), [0, 1, -1], Math.sqrt(4 / 3)],
  [pNorm(Infinity), [0, 3, -3, 1], Math.sqrt(6)],
  [pNorm(1e6), [1, 3], Math.SQRT2],
  [pNorm(1.0001), [1, 0, -3], Math.SQRT2],
  [pNorm(3), [0, 1, 1], Math.cbrt(2) / Math.hypot(1, 2 ** (-1 / 6))],
  [twoByThree('NormSpectralCone'), [1, 3, 0, 0, 0, 4, 0], 4 / Math.SQRT2],
  [twoByThree('NormNuclearCone'), [1, 3, 0, 0, 0, 0, 4], 6 / Math.sqrt(3)],
  [triangle, [1, 1, 1], 0],
  [triangle, [0, 1, 0], 1],
  [triangle, [1e20, 1e10, 0], 1],
  [triangle, [1e300, 0, -1e-250], 1e-250],
  [square, [1, 5, 0, 1], Math.hypot(2.5, 2.5, 1.5)],
  [square, [1e150, 1e-150, -1e-150, 1e150], Math.SQRT2 * 1e-150],
  [dualSquare, [1, 5, -5, 1], 0],
  [dualSquare, [-1e-3, 1e150, -1e150, 1], 1e-3],
  [ofSide('ScaledPositiveSemidefiniteConeTriangle', 2), [0, Math.SQRT2, 0], 1],
  [ofSide('HermitianPositiveSemidefiniteConeTriangle', 2), [1, 3, 1, 4], 4],
  [ofSide('LogDetConeTriangle', 2), [0, 1, 1, 0, 1], 0],
  [ofSide('LogDetConeTriangle', 2), [1, 3, 0, 0, 0], Math.sqrt(7)],
  [ofSide('LogDetConeSquare', 2), [-1, 1, 1, 2, -2, 1], Math.sqrt(8)],
  [ofSide('DualLogDetConeSquare', 2), [-1, 0, 1, 2, -2, 1], 0],
  [ofSide('RootDetConeTriangle', 2), [1, 1e100, 0, 0], 1e-100],
  [ofSide('DualRootDetConeTriangle', 2), [3, 1, 0, 1], 3],
];

t.test('worked distances', async (t) => {
  for (const [describe, point, expected] of WORKED) {
    const set = describe(point);
    const actual = distance(set, point);
    t.ok(Math.abs(actual - expected) <= 1e-11 * expected, `${set.type} at [${point}]`, { actual, expected });
  }
});

/** `size · B B' − dent · e e'`, where B has half as many columns as rows and the unit vector e is orthogonal to them. */
function dentedMatrix(side, size, dent) {
  const random = seeded(side);
  const columns = Array.from({ length: side / 2 }, () => {
    const half = Array.from({ length: side / 2 }, () => random.integer(-3, 3));
    return [...half, ...half.map((entry) => -entry)];
  });
  return (i, j) => size * columns.reduce((sum, column) => sum + column[i] * column[j], 0) - dent / side;
}

function entriesOf(type, side, entry) {
  const places = Array.from({ length: side * side }, (_, k) => [k % side, Math.floor(k / side)]);
  if (type.endsWith('Square')) return places.map(([i, j]) => entry(i, j));
  const factor = type.startsWith('Scaled') ? Math.SQRT2 : 1;
  const upper = places.filter(([i, j]) => i <= j).map(([i, j]) => entry(i, j) * (i < j ? factor : 1));
  return type.startsWith('Hermitian') ? [...upper, ...Array(side * side - upper.length).fill(0)] : upper;
}

for (const type of [
  'PositiveSemidefiniteConeTriangle',
  'PositiveSemidefiniteConeSquare',
  'DualPositiveSemidefiniteConeSquare',
  'ScaledPositiveSemidefiniteConeTriangle',
  'HermitianPositiveSemidefiniteConeTriangle',
]) {
  t.test(`a large ${type}`, async (t) => {
    const side = 70;
    const at = (entry, resolution) =>
      distance({ type, side_dimension: side }, entriesOf(type, side, entry), resolution);
    t.equal(at(dentedMatrix(side, 1, 0), 1e-9), 0, 'rounding in a singular member is 0');
    t.ok(Math.abs(at(dentedMatrix(side, 1, 1e-6), 1) - 1e-6) < 1e-10, 'a coarse resolution hides only rounding');
    t.ok(Math.abs(at(dentedMatrix(side, 1, 3), 1e-9) - 3) < 1e-10, 'an indefinite matrix has its true distance');

    const besideHuge = (i, j) => (i !== j ? 0 : i === 5 ? -1e-3 : 1e12);
    t.equal(at(besideHuge, 1), 0, 'rounding that is below the resolution is 0');
    t.equal(at(besideHuge, 1e-3), 1e-3, 'rounding that is not below the resolution counts');
    t.equal(at(besideHuge), 1e-3, 'with no resolution it counts');
  });
}

t.test('a skew part counts in a large square matrix whose symmetric part is a member', async (t) => {
  const type = 'PositiveSemidefiniteConeSquare';
  const cone = read({ type, side_dimension: 40 });
  const point = Float64Array.from(entriesOf(type, 40, (i, j) => (i === j ? 1 : Math.sign(i - j))));
  t.ok(Math.abs(cone.distance(point, 1e-9) - Math.sqrt(40 * 39)) < 1e-12);
  t.equal(cone.dual().distance(point, 1e-9), 0);
});

t.test('a large block that changes in place has the distance of its new entries', async (t) => {
  const type = 'PositiveSemidefiniteConeTriangle';
  const cone = read({ type, side_dimension: 70 });
  const point = Float64Array.from(entriesOf(type, 70, (i, j) => Number(i === j)));
  for (const corner of [-2, -2, -3, 1, -2]) {
    point[point.length - 1] = corner;
    t.equal(cone.distance(point), Math.max(0, -corner));
    cone.eigenvalues(point).fill(-9);
  }
});

t.test('the root-finder', async (t) => {
  const rootOf = (f) => findRoot(f, 0, -1000, 1000);
  t.ok(Math.abs(rootOf((s) => Math.exp(s) - 2) - Math.LN2) < 1e-15, 'finds a smooth zero');
  t.ok(Math.abs(rootOf((s) => (s < 700.1 ? -Infinity : 1)) - 700.1) < 1e-12, 'finds a jump');
  t.equal(
    rootOf((s) => s + 5000),
    -1000,
    'stops at a limit',
  );
  t.ok(Number.isNaN(rootOf((s) => (s > 2 ? NaN : -1))), 'passes on a NaN met while looking for a bracket');
  t.ok(Number.isNaN(rootOf((s) => (s === 0 ? -1 : s === 1 ? 1 : NaN))), 'passes on a NaN met inside the bracket');
});

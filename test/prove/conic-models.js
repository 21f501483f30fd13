// Conic models whose optimum is known, because they are built around a point s on the boundary of each cone and a
// multiplier y on the boundary of its dual, with ⟨s, y⟩ = 0. All data are short decimals, and so exact.
import { affine, between, equalTo, mof, stack, variable } from '../support/models.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const dot = (first, second) => sum(first.map((entry, k) => entry * second[k]));
const triangle = (side) => range(side).flatMap((j) => range(j + 1).map((i) => [i, j]));
const square = (side) => range(side).flatMap((j) => range(side).map((i) => [i, j]));
const swapped = ({ s, y }, set, inside) => ({ set, s: y, y: s, inside });

/** (|v|, v) with whole entries, by the stereographic projection. */
function onLightCone(random, dimension) {
  const free = range(dimension - 2).map(() => random.integer(-3, 3));
  return [dot(free, free) + 1, dot(free, free) - 1, ...free.map((entry) => 2 * entry)];
}

function secondOrder(random, dimension) {
  const s = onLightCone(random, dimension);
  const y = s.map((entry, k) => (k === 0 ? entry : -entry));
  return { set: { type: 'SecondOrderCone', dimension }, s, y, inside: s.map((_, k) => Number(k === 0)) };
}

function rotated(random, dimension) {
  const rest = range(dimension - 2).map(() => 2 * random.integer(-2, 2));
  const half = dot(rest, rest) / 2;
  const [s, y] = [
    [1, half, ...rest],
    [half, 1, ...rest.map((entry) => -entry)],
  ];
  return { set: { type: 'RotatedSecondOrderCone', dimension }, s, y, inside: s.map((_, k) => Number(k < 2)) };
}

function normOne(random, dimension) {
  const rest = range(dimension - 1).map(() => random.integer(-2, 2));
  const y = [2, ...rest.map((entry) => -2 * Math.sign(entry))];
  const set = { type: 'NormOneCone', dimension };
  return { set, s: [sum(rest.map(Math.abs)), ...rest], y, inside: y.map((_, k) => Number(k === 0)) };
}

/** S and Y are sums of v v' over two halves of the columns of a reflection, which are orthogonal. */
function matrices(random, side) {
  const normal = range(side).map((k) => (k === 0 ? 1 : random.integer(-2, 2)));
  const columns = range(side).map((j) =>
    normal.map((entry, i) => (i === j ? dot(normal, normal) : 0) - 2 * entry * normal[j]),
  );
  const rank = random.integer(1, side - 1);
  const gram =
    (vectors) =>
    ([i, j]) =>
      sum(vectors.map((v) => v[i] * v[j]));
  return [gram(columns.slice(0, rank)), gram(columns.slice(rank)), ([i, j]) => Number(i === j)];
}

function matrixPair(random, side, type, places) {
  const [s, y, inside] = matrices(random, side).map((entryAt) => places.map(entryAt));
  return { set: { type, side_dimension: side }, s, y, inside };
}

const weightsOf = (side) => triangle(side).map(([i, j]) => (i === j ? 1 : 2));

function psdSquare(random, side) {
  const pair = matrixPair(random, side, 'PositiveSemidefiniteConeSquare', square(side));
  return { ...pair, y: pair.y.map((entry, k) => entry + (k % side) - Math.floor(k / side)) };
}

/** v v* and w w*, for v = (1, a + bi) and w = (−a + bi, 1). */
function hermitian(random) {
  const [a, b] = [random.integer(-3, 3), random.integer(1, 3)];
  const set = { type: 'HermitianPositiveSemidefiniteConeTriangle', side_dimension: 2 };
  const square = a * a + b * b;
  return { set, s: [1, a, square, -b], y: [square, -a, 1, b], inside: [1, 0, 1, 0], weights: [1, 2, 1, 2] };
}

/** With side 2 the scaled triangle is the rotated cone in another order. */
function scaledPsd(random) {
  const { s, y } = rotated(random, 3);
  const set = { type: 'Scaled', set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 } };
  return { set, s: [s[0], s[2], s[1]], y: [y[0], y[2], y[1]], inside: [1, 0, 1] };
}

const exponential = () => ({ set: { type: 'ExponentialCone' }, s: [0, 1, 1], y: [-1, -1, 1], inside: [-1, 1, 1] });

/** With α = 1/4: (r⁴, 1, r), and the gradient of `x^α y^β − z` there. */
function power(random) {
  const root = random.integer(1, 3);
  const [s, y] = [
    [root ** 4, 1, root],
    [1, 3 * root ** 4, -4 * root ** 3],
  ];
  return { set: { type: 'PowerCone', exponent: 0.25 }, s, y, inside: [1, 1, 0] };
}

/** For each set: s, y, a point `inside` it, and the diagonal of W where that is not 1. */
export const PAIRS = {
  secondOrder: (random) => secondOrder(random, random.integer(2, 6)),
  longSecondOrder: (random) => secondOrder(random, 30),
  rotated: (random) => rotated(random, random.integer(3, 6)),
  normOne: (random) => normOne(random, 5),
  normInfinity: (random) => swapped(normOne(random, 5), { type: 'NormInfinityCone', dimension: 5 }, [1, 0, 0, 0, 0]),
  triangle: (random) => ({
    ...matrixPair(random, 4, 'PositiveSemidefiniteConeTriangle', triangle(4)),
    weights: weightsOf(4),
  }),
  scaledPsd,
  square: (random) => psdSquare(random, 3),
  dualSquare(random) {
    const pair = psdSquare(random, 3);
    return swapped(pair, { type: 'DualPositiveSemidefiniteConeSquare', side_dimension: 3 }, pair.inside);
  },
  hermitian,
  exponential,
  dualExponential: () => swapped(exponential(), { type: 'DualExponentialCone' }, [-1, 1, 1]),
  power,
  dualPower: (random) => swapped(power(random), { type: 'DualPowerCone', exponent: 0.25 }, [1, 1, 0]),
};

/** x and y are whole multiples of these, too fine to be taken for simple fractions once they are perturbed. */
const [X_PARTS, Y_PARTS] = [1e7, 1e5];

/**
 * A model with the given cones, an equation, and a wide box. The first variable moves every cone inward, and the box
 * gives the dual slack, so both sides are strictly feasible. Returns the model, an optimal x and y, and the optimum.
 */
export function knownOptimum(random, pairs, { count = 4, sense = 'min' } = {}) {
  const names = range(count).map((j) => `x${j}`);
  const point = names.map(() => random.integer(-2 * X_PARTS, 2 * X_PARTS));
  const cost = names.map(() => 0);
  const terms = (coefficients) => Object.fromEntries(names.map((name, j) => [name, coefficients[j]]));
  const rowOf = (coefficients, value, multiplier) => {
    coefficients.forEach((entry, j) => (cost[j] += entry * multiplier));
    return affine(terms(coefficients), (value * X_PARTS - dot(coefficients, point)) / X_PARTS);
  };
  const draw = (first) => names.map((_, j) => (j === 0 ? first : random.integer(-4, 4)));

  const y = [];
  const constraints = pairs.map(({ set, s, y: own, inside, weights }, k) => {
    const size = random.integer(Y_PARTS / 10, Y_PARTS);
    const coefficients = inside.map(draw);
    if (set.type === 'PositiveSemidefiniteConeSquare') {
      const side = set.side_dimension;
      for (const [i, j] of triangle(side)) coefficients[j + side * i] = coefficients[i + side * j];
    }
    y.push(...own.map((entry) => (entry * size) / Y_PARTS));
    const rows = s.map((value, row) => rowOf(coefficients[row], value, own[row] * size * (weights?.[row] ?? 1)));
    return [`cone${k}`, stack(...rows), set];
  });
  const price = random.integer(-Y_PARTS, Y_PARTS);
  constraints.push(['equation', rowOf(draw(0), 0, price), equalTo(0)]);
  constraints.push(...names.map((name) => [`box_${name}`, variable(name), between(-10, 10)]));
  y.push(price / Y_PARTS, ...names.map(() => 0));

  const sign = sense === 'min' ? 1 : -1;
  const objective = affine(terms(cost.map((entry) => (sign * entry) / Y_PARTS)));
  const numerator = cost.reduce((total, entry, j) => total + BigInt(sign * entry) * BigInt(point[j]), 0n);
  return {
    model: mof(names, sense, objective, constraints),
    x: point.map((entry) => entry / X_PARTS),
    y,
    optimum: { numerator, denominator: BigInt(X_PARTS * Y_PARTS) },
  };
}

export const perturbed = (random, vector, size) => vector.map((entry) => entry + size * random.normal());

export const secondOrderCone = (dimension) => ({ type: 'SecondOrderCone', dimension });
export const codesOf = ({ obstacles }) => obstacles.map(({ code }) => code);

/** Asserts that a reply has both bounds, around a value that is known to rounding, and at most `width` apart. */
export function encloses(t, { lower, upper }, value, width = 1e-6) {
  const size = 1 + Math.abs(value);
  const isAround = lower !== null && upper !== null && lower <= value + 1e-15 * size && upper >= value - 1e-15 * size;
  t.ok(isAround && upper - lower <= width * size, `[${lower}, ${upper}] encloses ${value}`);
}

export const psd = (side) => ({ type: 'PositiveSemidefiniteConeTriangle', side_dimension: side });

// Semidefinite programs of the kinds in SDPLIB, as SDPA files: minimize c'x with Σ x_k F_k − F_0 PSD.
import { seeded } from '../../test/support/random.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const pairs = (count) => range(count).flatMap((j) => range(j).map((i) => [i, j]));
const triangle = (side) => range(side).flatMap((j) => range(j + 1).map((i) => [i, j]));
const sixDigits = (value) => Number(value.toPrecision(6));

/** A matrix is a list of `[block, i, j, value]` with i ≤ j, counted from 0. `variables` are `[cost, matrix]`. */
function sdpa(blocks, constant, variables) {
  const lines = [constant, ...variables.map(([, matrix]) => matrix)].flatMap((matrix, k) =>
    matrix
      .filter(([, , , value]) => value !== 0)
      .map(([block, i, j, value]) => `${k} ${block + 1} ${i + 1} ${j + 1} ${value}`),
  );
  const head = [variables.length, blocks.length, blocks.join(' '), variables.map(([cost]) => cost).join(' ')];
  return `${[...head, ...lines].join('\n')}\n`;
}

const edgesOf = (random, side, degree) => pairs(side).filter(() => random.uniform() < degree / side);
const unitDiagonal = (side) => range(side).map((k) => [1, [[0, k, k, 1]]]);
const allOnes = (side, first = 0) => triangle(side).map(([i, j]) => [0, first + i, first + j, 1]);

function laplacian(random, side, factor) {
  const edges = edgesOf(random, side, 6);
  const degrees = range(side).map((k) => edges.filter((edge) => edge.includes(k)).length);
  return [...degrees.map((degree, k) => [0, k, k, factor * degree]), ...edges.map(([i, j]) => [0, i, j, -factor])];
}

/** Goemans and Williamson's bound on the largest cut of a random graph. */
const maxCut = (random, side) => sdpa([side], laplacian(random, side, 0.25), unitDiagonal(side));

/** A bound on the minimum bisection. Its dual has no interior, since `1'Y 1 = 0`. */
const partition = (random, side) =>
  sdpa([side], laplacian(random, side, -0.25), [[0, allOnes(side)], ...unitDiagonal(side)]);

/** Lovász's number of a random graph. */
function theta(random, side) {
  const trace = [1, range(side).map((k) => [0, k, k, 1])];
  return sdpa([side], allOnes(side), [
    trace,
    ...edgesOf(random, side, side / 10).map(([i, j]) => [0, [[0, i, j, 0.5]]]),
  ]);
}

/** A bound on the quadratic assignment of `count` items. Its dual has no interior, though no one equation says so. */
function assignment(random, count) {
  const side = count * count;
  const symmetric = () => {
    const values = range(side).map(() => random.integer(0, 9));
    return (i, j) => (i === j ? 0 : values[Math.min(i, j) * count + Math.max(i, j)]);
  };
  const [flow, distance] = [symmetric(), symmetric()];
  const [item, place] = [(k) => Math.floor(k / count), (k) => k % count];
  const sums = [item, place].flatMap((of) =>
    range(count).map((own) => [count + 1, range(side).map((k) => [0, k + 1, k + 1, of(k) === own ? 2 : 1])]),
  );
  const arrow = range(side).map((k) => [
    0,
    [
      [0, 0, k + 1, 1],
      [0, k + 1, k + 1, -2],
    ],
  ]);
  const clashes = pairs(side).filter(([i, j]) => item(i) === item(j) || place(i) === place(j));
  return sdpa(
    [side + 1],
    pairs(side).map(([i, j]) => [0, i + 1, j + 1, -flow(item(i), item(j)) * distance(place(i), place(j))]),
    [
      [side, allOnes(side, 1)],
      [side + 1, [[0, 0, 0, 1], ...allOnes(side, 1)]],
      ...sums.slice(0, -1),
      ...arrow,
      ...clashes.map(([i, j]) => [0, [[0, i + 1, j + 1, 1]]]),
    ],
  );
}

/** Maximize λ with `[−PA − A'P − C'DC, −PB; −B'P, D] ⪰ λI`, P ⪰ I and D diagonal, for a random system. */
function control(random, states) {
  const matrix = () => range(states).map(() => range(states).map(() => sixDigits(200 * random.uniform() - 100)));
  const [a, b, c] = [matrix(), matrix(), matrix()];
  const lyapunov = triangle(states).map(([p, q]) => {
    const times = (other, i, j) => (i === p ? other[q][j] : 0) + (i === q && p !== q ? other[p][j] : 0);
    const corner = triangle(states).map(([i, j]) => [0, i, j, sixDigits(-times(a, i, j) - times(a, j, i))]);
    const beside = range(states).flatMap((i) => range(states).map((j) => [0, i, states + j, -times(b, i, j)]));
    return [0, [...corner, ...beside, [1, p, q, 1]]];
  });
  const gains = range(states).map((k) => {
    const corner = triangle(states).map(([i, j]) => [0, i, j, sixDigits(-c[k][i] * c[k][j])]);
    return [0, [...corner, [0, states + k, states + k, 1]]];
  });
  const margin = [-1, range(2 * states).map((k) => [0, k, k, -1])];
  return sdpa(
    [2 * states, states],
    range(states).map((k) => [1, k, k, 1]),
    [...lyapunov, ...gains, margin],
  );
}

/** The lightest truss on a strip of nodes whose stiffness is at least a given mass matrix. `side` is twice its nodes. */
function truss(random, side) {
  const position = (node) => [node >> 1, (node & 1) + 0.002 * (node >> 1) ** 2];
  const bars = pairs(side / 2 + 2).filter(([i, j]) => j >= 2 && (j >> 1) - (i >> 1) <= 1);
  const variables = bars.map((ends, bar) => {
    const [from, to] = ends.map(position);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const strain = ends
      .flatMap((node, end) =>
        [0, 1].map((axis) => [2 * node - 4 + axis, ((end - 0.5) * 2 * (to[axis] - from[axis])) / length]),
      )
      .filter(([freedom]) => freedom >= 0);
    const stiffness = triangle(strain.length).map(([i, j]) => [
      0,
      strain[i][0],
      strain[j][0],
      (1e4 * strain[i][1] * strain[j][1]) / length,
    ]);
    return [
      sixDigits(length),
      [...stiffness.map((entry) => entry.with(3, Number(entry[3].toPrecision(10)))), [1, bar, bar, 1]],
    ];
  });
  const masses = range(side).map((k) => [0, k, k, sixDigits(0.01 * random.uniform())]);
  return sdpa([side, -bars.length], [...masses, ...bars.map((_, bar) => [1, bar, bar, 1e-6])], variables);
}

const FAMILIES = { maxCut, partition, theta, assignment, control, truss };

export const sdpaFile = (family, size, seed) => FAMILIES[family](seeded(seed), size);

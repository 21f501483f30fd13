// How each set is written in the cones of cones/. A rule is given the constraint's rows, with guesses at their values s
// and at the multiplier y (times W), and hands each row that it makes its share of y.
import type { ExactSet } from '../../../exact/model.js';
import { ONE, rational, toDouble, ZERO } from '../../../exact/rational.js';
import { imaginaryIndex, triangleEntry, triangleIndex, triangleSize } from '../../../linalg/triangle.js';
import { EXPONENTIAL } from '../cones/exponential.js';
import { lorentzCone } from '../cones/lorentz.js';
import { powerCone } from '../cones/power.js';
import { semidefiniteCone } from '../cones/semidefinite.js';
import type { ProgramBuilder } from './program.js';
import { combine, constantRow, minus, plus, type Row, times } from './row.js';

export interface Constraint {
  readonly set: ExactSet;
  readonly rows: readonly Row[];
  readonly s: readonly number[];
  readonly y: readonly number[];
}

type Rule = (constraint: Constraint, builder: ProgramBuilder) => void;

/** A longer second-order cone is cut into parts of this many entries, which keeps the Newton system sparse. */
const PART = 8;
/** Nearer to 1/√2 than a double is. A point strictly inside the cone stays inside despite the difference. */
const ROOT_HALF = rational(93222358n, 131836323n);

const squares = (values: readonly number[]): number => values.reduce((sum, value) => sum + value * value, 0);

/** `t u ≥ |x|²`, for rows (t, u, x). In parts it is `t r_k ≥ |x_k|²` and `u ≥ Σ r_k`. */
function lorentz(rows: readonly Row[], s: readonly number[], y: readonly number[], builder: ProgramBuilder): void {
  if (rows.length === 2) return rows.forEach((row, k) => builder.inequality(row, y[k]));
  if (rows.length <= 2 + 1.5 * PART) return builder.cone(lorentzCone(rows.length), rows, y);
  const [sTotal, yTotal] = [squares(s.slice(2)), squares(y.slice(2))];
  const rest: [Row, bigint][] = [[rows[1], 1n]];
  for (let start = 2; start < rows.length; start += PART) {
    const [part, sPart, yPart] = [
      rows.slice(start, start + PART),
      s.slice(start, start + PART),
      y.slice(start, start + PART),
    ];
    const evenShare = part.length / (rows.length - 2);
    const bound = builder.variable(s[1] * (sTotal > 0 ? squares(sPart) / sTotal : evenShare));
    const share = y[0] * (yTotal > 0 ? squares(yPart) / yTotal : evenShare);
    builder.cone(lorentzCone(part.length + 2), [rows[0], bound, ...part], [share, y[1], ...yPart]);
    rest.push([bound, -1n]);
  }
  builder.inequality(combine(rest), y[1]);
}

/** `(t + x₁)(t − x₁) ≥ |the rest|²`. */
const secondOrder: Rule = ({ rows, s, y }, builder) => {
  if (rows.length === 1) return builder.inequality(rows[0], y[0]);
  lorentz(
    [plus(rows[0], rows[1]), minus(rows[0], rows[1]), ...rows.slice(2)],
    [s[0] + s[1], s[0] - s[1], ...s.slice(2)],
    [(y[0] + y[1]) / 2, (y[0] - y[1]) / 2, ...y.slice(2)],
    builder,
  );
};

const rotated: Rule = ({ rows, s, y }, builder) =>
  lorentz(rows.with(0, times(rows[0], 2n)), s.with(0, 2 * s[0]), y.with(0, y[0] / 2), builder);

/** `bound ≥ |row|`, where the multiplier of `bound` is `total` and that of `row` is y. */
function absolute(bound: Row, row: Row, total: number, y: number, builder: ProgramBuilder): void {
  builder.inequality(plus(bound, row), (total + y) / 2);
  builder.inequality(minus(bound, row), (total - y) / 2);
}

const normInfinity: Rule = ({ rows, y }, builder) => {
  if (rows.length === 1) return builder.inequality(rows[0], y[0]);
  const spare = y.reduce((rest, entry, k) => (k > 0 ? rest - Math.abs(entry) : rest), y[0]) / (rows.length - 1);
  for (let k = 1; k < rows.length; k++) absolute(rows[0], rows[k], Math.abs(y[k]) + spare, y[k], builder);
};

const normOne: Rule = ({ rows, s, y }, builder) => {
  const spare = s.reduce((rest, entry, k) => (k > 0 ? rest - Math.abs(entry) : rest), s[0]) / rows.length;
  const rest: [Row, bigint][] = [[rows[0], 1n]];
  for (let k = 1; k < rows.length; k++) {
    const bound = builder.variable(Math.abs(s[k]) + spare);
    absolute(bound, rows[k], y[0], y[k], builder);
    rest.push([bound, -1n]);
  }
  builder.inequality(combine(rest), y[0]);
};

/** A row, with the guesses at its value and its multiplier. */
export type Entry = readonly [row: Row, s: number, y: number];

/**
 * A matrix that is all variables of its own costs no more than its dual would (see interior-point/newton.ts). So where
 * nearly all entries are such variables, the others are made so too.
 */
export function semidefinite(side: number, entryAt: (i: number, j: number) => Entry, builder: ProgramBuilder): void {
  const entries = Array.from({ length: triangleSize(side) }, (_, k) => entryAt(...triangleEntry(k)));
  if (side === 1) return builder.inequality(entries[0][0], entries[0][2]);
  const seen = new Set<number>();
  const isOwn = entries.map(([{ linear, products }]) => {
    const isVariable = linear.value.length === 1 && products.value.length === 0;
    return isVariable && seen.size < seen.add(linear.index[0]).size;
  });
  const rows = entries.map(([row, s, y], k) => {
    if (isOwn[k] || seen.size < Math.max(100, 0.75 * entries.length)) return row;
    const variable = builder.variable(s);
    builder.equation(minus(row, variable), y);
    return variable;
  });
  builder.cone(
    semidefiniteCone(side),
    rows,
    entries.map(([, , y]) => y),
  );
}

/** A rule for a matrix cone, from one for its entry (i, j), i ≤ j. */
const byEntries =
  (entry: (constraint: Constraint, i: number, j: number, side: number, builder: ProgramBuilder) => Entry): Rule =>
  (constraint, builder) => {
    const { side = 0 } = constraint.set;
    semidefinite(side, (i, j) => entry(constraint, i, j, side, builder), builder);
  };

const entryOf = ({ rows, s, y }: Constraint, k: number): Entry => [rows[k], s[k], y[k]];

function scaled([row, s, y]: Entry, { numerator, denominator } = ONE): Entry {
  const factor = toDouble({ numerator, denominator });
  return [times(row, numerator, denominator), s * factor, y / factor];
}

const triangle = byEntries((constraint, i, j) => entryOf(constraint, triangleIndex(i, j)));

const scaledTriangle = byEntries((constraint, i, j) => {
  const entry = entryOf(constraint, triangleIndex(i, j));
  return i === j ? entry : scaled(entry, ROOT_HALF);
});

const square = byEntries(({ rows, s, y }, i, j, side, builder) => {
  const [upper, lower] = [i + side * j, j + side * i];
  if (i === j) return [rows[upper], s[upper], y[upper]];
  // Rows that are the same function make no equation, and their multiplier is then free to lie in either.
  builder.equation(minus(rows[lower], rows[upper]), y[lower]);
  return [rows[upper], s[upper], y[upper] + y[lower]];
});

const dualSquare = byEntries(({ rows, s, y }, i, j, side) => {
  const [upper, lower] = [i + side * j, j + side * i];
  return [plus(rows[upper], rows[lower]), s[upper] + s[lower], (y[upper] + y[lower]) / (i === j ? 4 : 2)];
});

/** A + iB is PSD when [A, −B; B, A] is. Each entry stands there twice. */
const hermitian: Rule = (constraint, builder) => {
  const { side = 0 } = constraint.set;
  const half = ([row, s, y]: Entry): Entry => [row, s, y / 2];
  const entryAt = (i: number, j: number): Entry => {
    if (j < side || i >= side) return half(entryOf(constraint, triangleIndex(i % side, j % side)));
    if (i === j - side) return [constantRow(ZERO), 0, 0];
    const entry = half(entryOf(constraint, imaginaryIndex(side, i, j - side)));
    return i < j - side ? scaled(entry, rational(-1n)) : entry;
  };
  semidefinite(2 * side, entryAt, builder);
};

/** (u, v, w) is in the dual cone when (u − v, −u, w) is in the cone. */
const dualExponential: Rule = ({ rows: [u, v, w], y }, builder) =>
  builder.cone(EXPONENTIAL, [minus(u, v), times(u, -1n), w], [-y[1], -y[0] - y[1], y[2]]);

/** (u, v, w) is in the dual cone when (u/α, v/(1 − α), w) is in the cone. */
const dualPower: Rule = (constraint, builder) => {
  const { exponent = ONE } = constraint.set;
  const { numerator, denominator } = exponent;
  const factors = [rational(denominator, numerator), rational(denominator, denominator - numerator), ONE];
  const entries = factors.map((factor, k) => scaled(entryOf(constraint, k), factor));
  builder.cone(
    powerCone(exponent),
    entries.map(([row]) => row),
    entries.map(([, , y]) => y),
  );
};

export const RULES: Readonly<Record<string, Rule | undefined>> = {
  SecondOrderCone: secondOrder,
  RotatedSecondOrderCone: rotated,
  NormInfinityCone: normInfinity,
  NormOneCone: normOne,
  PositiveSemidefiniteConeTriangle: triangle,
  ScaledPositiveSemidefiniteConeTriangle: scaledTriangle,
  PositiveSemidefiniteConeSquare: square,
  DualPositiveSemidefiniteConeSquare: dualSquare,
  HermitianPositiveSemidefiniteConeTriangle: hermitian,
  ExponentialCone: ({ rows, y }, builder) => builder.cone(EXPONENTIAL, rows, y),
  DualExponentialCone: dualExponential,
  PowerCone: ({ set: { exponent = ONE }, rows, y }, builder) => builder.cone(powerCone(exponent), rows, y),
  DualPowerCone: dualPower,
};

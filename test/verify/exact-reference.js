// The formulas of docs/checks.md for rows, in exact fractions and with no code of verify's.
import { add, compare, divide, multiply, negate, ONE, rational, subtract, ZERO } from '#src/exact/rational.js';
import { binaryValue } from '#src/prove/doubles.js';

export const exact = binaryValue;
const signOf = (a) => compare(a, ZERO);
const abs = (a) => (signOf(a) < 0 ? negate(a) : a);
const max = (...values) => values.reduce((a, b) => (compare(a, b) < 0 ? b : a));
const min = (...values) => values.reduce((a, b) => (compare(a, b) > 0 ? b : a));
export const sum = (...values) => values.reduce(add, ZERO);
export const product = (...values) => values.reduce(multiply, ONE);
const [HALF, THOUSAND, SHARE] = [rational(1n, 2n), rational(1000n), rational(1n, 10n ** 7n)];

/** A function is `{linear: one number per variable, products: [i, j, Q_ij] with i ≤ j, constant}`. */
const halfForm = ({ products }, x) =>
  sum(...products.map(([i, j, entry]) => product(i === j ? HALF : ONE, exact(entry), exact(x[i]), exact(x[j]))));
export const valueOf = (f, x) =>
  sum(exact(f.constant), halfForm(f, x), ...f.linear.map((entry, j) => product(exact(entry), exact(x[j]))));
export function gradientOf({ linear, products }, x) {
  const gradient = linear.map(exact);
  for (const [i, j, entry] of products) {
    gradient[i] = add(gradient[i], product(exact(entry), exact(x[j])));
    if (i !== j) gradient[j] = add(gradient[j], product(exact(entry), exact(x[i])));
  }
  return gradient;
}
const sizeOf = ({ linear, products }) =>
  exact(Math.max(...linear.map(Math.abs), ...products.map(([, , entry]) => Math.abs(entry))) || 1);

/**
 * Whether each check of `optimal` passes, for a minimization with no fixed variable. A row is a function with `lower`,
 * `upper` and `y`. A row with no y is the only bound on its `variable`, and its multiplier is inferred.
 */
export function judgeExactly({ objective, rows, x, claimed, tolerance, measure }) {
  const holds = (figure, scale) =>
    compare(abs(figure), product(exact(tolerance), measure === 'absolute' ? ONE : scale)) <= 0;
  const omega = min(ONE, product(THOUSAND, sizeOf(objective)));
  const gradient = gradientOf(objective, x);
  const slopes = rows.map((row) => gradientOf(row, x));
  const y = rows.map((row) => exact(row.y ?? 0));
  const r = gradient.map((entry, j) => subtract(entry, sum(...y.map((value, i) => product(value, slopes[i][j])))));
  const allows = ({ lower, upper }, value) => signOf(value) === 0 || Number.isFinite(signOf(value) > 0 ? lower : upper);
  rows.forEach((row, i) => {
    if (row.y === undefined && allows(row, r[row.variable])) [y[i], r[row.variable]] = [r[row.variable], ZERO];
  });

  const values = rows.map((row) => valueOf(row, x));
  const sides = rows.map(({ lower, upper }, i) => {
    const effect = product(abs(y[i]), max(ONE, sizeOf(rows[i]), ...slopes[i].map(abs)));
    if (compare(effect, divide(product(omega, exact(tolerance)), THOUSAND)) <= 0) return values[i];
    return exact(upper === Infinity || (lower > -Infinity && signOf(y[i]) > 0) ? lower : upper);
  });
  const b0 = exact(objective.constant);
  const p = valueOf(objective, x);
  const terms = rows.map((row, i) => product(y[i], sum(sides[i], negate(exact(row.constant)), halfForm(row, x))));
  const d = sum(b0, negate(halfForm(objective, x)), ...terms);
  const G = sum(
    ONE,
    min(add(abs(p), abs(d)), add(abs(subtract(p, b0)), abs(subtract(d, b0)))),
    product(SHARE, abs(b0)),
  );

  const isFeasible = (row, i) => {
    const isBelow = row.lower > -Infinity && compare(values[i], exact(row.lower)) < 0;
    if (!isBelow && !(row.upper < Infinity && compare(values[i], exact(row.upper)) > 0)) return true;
    const [a, b, bound] = [sizeOf(row), exact(row.constant), exact(isBelow ? row.lower : row.upper)];
    const M = sum(...slopes[i].map((slope, j) => abs(product(slope, exact(x[j])))));
    const rho = min(product(SHARE, add(abs(b), M)), product(THOUSAND, a));
    return holds(subtract(values[i], bound), sum(min(ONE, a), min(abs(subtract(b, bound)), M), rho));
  };
  return {
    primalFeasibility: rows.every(isFeasible),
    dualCone: rows.every((row, i) => allows(row, y[i]) || holds(y[i], divide(omega, max(ONE, sizeOf(row))))),
    stationarity: r.every((entry, j) =>
      holds(entry, sum(omega, abs(gradient[j]), product(SHARE, abs(exact(objective.linear[j]))))),
    ),
    complementarity: rows.every((_, i) => holds(product(y[i], subtract(values[i], sides[i])), G)),
    gap: holds(subtract(p, d), G),
    claimedObjective: holds(subtract(exact(claimed), p), sum(ONE, abs(p), product(SHARE, abs(b0)))),
  };
}

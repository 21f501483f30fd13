// One set of property tests, run on every entry of the table of operators.
import t from 'tap';
import { OPERATORS } from '../../dist/src/functions/expression/operators/index.js';
import { AFFINE, CONCAVE, CONVEX } from '../../dist/src/functions/expression/operators/operator.js';
import { findKinks, HessianList, jacobianOf } from '../../dist/src/functions/expression/index.js';
import { pointAt, tapeOf } from '../support/expressions.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const ROUNDS = rounds(1500, 25);
const NAMES = ['x', 'y', 'z'];
const near = (a, b, tolerance) => Math.abs(a - b) <= tolerance * (1 + Math.abs(a) + Math.abs(b));

function gradientAt(tape, x) {
  const { column, value } = jacobianOf(pointAt(tape, x));
  const gradient = [0, 0, 0];
  column.forEach((j, k) => (gradient[j] = value[k]));
  return gradient;
}

/** The derivative of f in entry j, by Richardson's extrapolation, which stays accurate close to a branch point. */
function difference(f, x, j, step) {
  const central = (h) => (f(x.with(j, x[j] + h)) - f(x.with(j, x[j] - h))) / (2 * h);
  return (4 * central(step / 2) - central(step)) / 3;
}

/** The first way in which derivatives at x differ from central differences. */
function derivativeFault(tape, x, step) {
  const point = pointAt(tape, x);
  const valueAt = (at) => pointAt(tape, at).valueOf(0);
  const gradient = gradientAt(tape, x);
  const hessians = new HessianList(point);
  hessians.addRow(0, 1);
  const hessian = NAMES.map(() => [0, 0, 0]);
  const { first, second, value } = hessians.entries;
  value.forEach((entry, k) => (hessian[first[k]][second[k]] = hessian[second[k]][first[k]] = entry));
  for (let j = 0; j < 3; j++) {
    const slope = difference(valueAt, x, j, step);
    if (Number.isNaN(slope) || Math.abs(slope) > 1e3) return undefined;
    if (!near(slope, gradient[j], 1e-5 * Math.max(1, Math.abs(point.valueOf(0))))) return `slope ${j} at ${x}`;
    for (let i = 0; i < 3; i++) {
      const bend = difference((at) => gradientAt(tape, at)[i], x, j, step);
      if (near(bend, hessian[i][j], 1e-4)) continue;
      // A neighbour may have a value but no derivative, as a power of a negative base has none in its exponent.
      const neighbours = [step, -step].map((move) => x.with(j, x[j] + move));
      const isUndefined = i !== j && neighbours.some((at) => Number.isNaN(difference(valueAt, at, i, step)));
      if (!isUndefined) return `bend ${j} at ${x}`;
    }
  }
  return undefined;
}

for (const operator of OPERATORS.filter(Boolean)) {
  const arity = operator.arity || 3;
  t.test(`${operator.name} of ${arity}: derivatives, range, curvature and kinks`, async (t) => {
    const random = seeded(arity);
    const tape = tapeOf([operator.name, ...NAMES.slice(0, arity)]);
    const valueAt = (x) => pointAt(tape, x).valueOf(0);
    const unit = /^(sin|cos|tan|sec|csc|cot)d$/.test(operator.name) ? 60 : 1;
    const draw = () => unit * random.pick([random.normal(), 3 * random.normal(), random.integer(-2, 3)]);
    const faults = [];
    let defined = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const box = NAMES.map(() => (random.uniform() < 0.25 ? Array(2).fill(draw()) : [draw(), draw()]))
        .map((ends) => ends.sort((a, b) => a - b))
        .map(([lower, upper]) => ({ lower, upper, curvature: AFFINE }));
      const inBox = () => box.map(({ lower, upper }) => lower + (upper - lower) * random.uniform());
      const [a, b] = [inBox(), inBox()];
      const middle = a.map((entry, j) => (entry + b[j]) / 2);
      const [left, centre, right] = [a, middle, b].map(valueAt);
      if (Number.isNaN(left)) continue;
      defined++;
      const operands = box.slice(0, arity);
      const { lower, upper } = operator.range(operands);
      if (!(lower <= left && left <= upper)) faults.push(`range at ${a}`);
      const curvature = operator.curvature(operands);
      const excess = centre - (left + right) / 2;
      const slack = 1e-12 * (Math.abs(left) + Math.abs(right));
      if (curvature & CONVEX && !Number.isNaN(right) && !(excess <= slack)) faults.push(`convex from ${a} to ${b}`);
      if (curvature & CONCAVE && !Number.isNaN(right) && !(excess >= -slack)) faults.push(`concave from ${a} to ${b}`);
      const isSmooth = !findKinks(pointAt(tape, a), 1e-3)(0) && Math.abs(left) < 1e3;
      const fault = isSmooth && derivativeFault(tape, a, 1e-6 * unit);
      if (fault) faults.push(fault);
    }
    t.same(faults.slice(0, 3), []);
    t.ok(defined > ROUNDS / 20);
  });
}

t.test('functions that we work out ourselves have their tabulated values', async (t) => {
  const table = [
    ['erf', 0.5, 0.5204998778130465],
    ['erf', -1, -0.8427007929497149],
    ['erf', 2, 0.9953222650189527],
    ['erfc', 1.5, 0.033894853524689274],
    ['erfc', 10, 2.088487583762545e-45],
    ['erfc', -2, 1.9953222650189528],
    ['sind', 30, 0.5],
    ['sind', -180, 0],
    ['cosd', 3690, 0],
    ['tand', 225, 1],
    ['asecd', 2, 60],
    ['acot', -1, -Math.PI / 4],
    ['acoth', 3, Math.LN2 / 2],
    ['asech', 0.8, Math.LN2],
    ['acsch', 4 / 3, Math.LN2],
  ];
  for (const [name, u, value] of table) {
    const error = Math.abs(pointAt(tapeOf([name, 'x']), [u, 0, 0]).valueOf(0) - value);
    t.ok(error <= 1e-14 * Math.abs(value), `${name}(${u})`);
  }
});

// Sums, products, quotients and squares are worked out in double-double arithmetic, so that terms may cancel.
import { productError } from '../../../base/double-double.js';
import { sumError } from '../../../linalg/exact-sum.js';
import { CONSTANT } from '../../../model/tape.js';
import { type Interval, interval, isPoint, negated, plus, REALS, times } from '../intervals.js';
import { FUNCTIONS } from './elementary.js';
import {
  AFFINE,
  boundErrorByRange,
  CONVEX,
  HIGH_DEGREE,
  type NodeValues,
  type Operand,
  type Operator,
  scaledCurvature,
} from './operator.js';
import {
  composed,
  FUNCTION_ERROR,
  SMALL_CHANGE,
  storeCorrected,
  unaryCurvature,
  type UnaryFunction,
  unaryRange,
  UNDERFLOW,
} from './unary.js';

const { EPSILON } = Number;
const { abs } = Math;

/** A sum whose arguments from the `added`-th on are subtracted. */
function signedSum(name: string, arity: number, added: number): Operator {
  const signOf = (k: number): number => (k < added ? 1 : -1);
  return {
    name,
    arity,
    evaluate(at, node, first, end) {
      const { argument, value, low, error, partial } = at;
      let sum = 0;
      let correction = 0;
      let bound = 0;
      for (let k = first; k < end; k++) {
        const sign = k - first < added ? 1 : -1;
        const term = sign * value[argument[k]];
        const next = sum + term;
        const lost = sumError(sum, term, next) + sign * low[argument[k]];
        correction += lost;
        bound += error[argument[k]] + EPSILON * (abs(lost) + abs(correction));
        sum = next;
        partial[k] = sign;
      }
      storeCorrected(at, node, sum, correction);
      error[node] = bound;
    },
    degree(degrees, { argument }, first, end) {
      let degree = 0;
      for (let k = first; k < end; k++) degree = Math.max(degree, degrees[argument[k]]);
      return degree;
    },
    range: (operands) => operands.reduce((sum, u, k) => plus(sum, k < added ? u : negated(u)), interval(0)),
    curvature: (operands) => operands.reduce((sum, u, k) => sum & scaledCurvature(u.curvature, signOf(k)), AFFINE),
  };
}

/** Stores the product of nodes i and j. */
function multiply(at: NodeValues, node: number, i: number, j: number): void {
  const { value, low, error } = at;
  const u = value[i];
  const v = value[j];
  const product = u * v;
  const lost = productError(u, v, product);
  const carried = u * low[j] + low[i] * v;
  // Dekker's product fails near overflow and underflow.
  const isExact = abs(lost) < Infinity && (abs(product) > 1e-280 || u === 0 || v === 0);
  storeCorrected(at, node, product, isExact ? lost + carried : 0);
  const own = isExact && low[i] === 0 && low[j] === 0 ? 0 : (isExact ? 4 * EPSILON : 2) * EPSILON * abs(product);
  const inherited = error[i] + error[j] === 0 ? 0 : abs(u) * error[j] + abs(v) * error[i] + error[i] * error[j];
  error[node] = own + inherited + (isExact ? 0 : Number.MIN_VALUE);
}

const isNumber = (u: Operand): boolean => isPoint(u) && u.curvature === AFFINE;

const PRODUCT: Operator = {
  name: '*',
  arity: 2,
  evaluate(at, node, first) {
    const i = at.argument[first];
    const j = at.argument[first + 1];
    multiply(at, node, i, j);
    at.partial[first] = at.value[j];
    at.partial[first + 1] = at.value[i];
  },
  second(_u, _v, _value, out) {
    out[0] = out[2] = 0;
    out[1] = 1;
  },
  degree: (degrees, { argument }, first) => degrees[argument[first]] + degrees[argument[first + 1]],
  range: ([u, v]) => times(u, v),
  curvature([u, v]) {
    if (isNumber(u)) return scaledCurvature(v.curvature, u.lower);
    return isNumber(v) ? scaledCurvature(u.curvature, v.lower) : 0;
  },
};

const QUOTIENT: Operator = {
  name: '/',
  arity: 2,
  evaluate(at, node, first) {
    const { value, low, error } = at;
    const i = at.argument[first];
    const j = at.argument[first + 1];
    const u = value[i];
    const v = value[j];
    const quotient = u / v;
    const product = quotient * v;
    const correction = (u - product - productError(quotient, v, product) + low[i] - quotient * low[j]) / v;
    const isExact = abs(correction) < Infinity && (u === 0 || Math.min(abs(u), abs(quotient)) > 1e-280);
    storeCorrected(at, node, quotient, isExact ? correction : 0);
    const own = isExact && correction === 0 ? 0 : (isExact ? 8 * EPSILON : 2) * EPSILON * abs(quotient);
    const inherited = error[j] < abs(v) ? (error[i] + abs(quotient) * error[j]) / (abs(v) - error[j]) : Infinity;
    error[node] = own + inherited + (isExact ? 0 : Number.MIN_VALUE);
    at.partial[first] = 1 / v;
    at.partial[first + 1] = -quotient / v;
  },
  second(_, v, value, out) {
    out[0] = 0;
    out[1] = -1 / v / v;
    out[2] = (2 * value) / v / v;
  },
  degree: (degrees, { argument }, first) => (degrees[argument[first + 1]] ? HIGH_DEGREE : degrees[argument[first]]),
  range: ([u, v]) => times(u, unaryRange(FUNCTIONS.inv, v)),
  curvature([u, v]) {
    if (isNumber(v)) return scaledCurvature(u.curvature, v.lower);
    return isNumber(u) ? scaledCurvature(unaryCurvature(FUNCTIONS.inv, v), u.lower) : 0;
  },
};

/** `factor · u^p`, which is 0 wherever the factor is. */
const monomial = (factor: number, u: number, p: number): number => (factor === 0 ? 0 : factor * u ** p);

/** A whole power of a whole number is exact as long as a double holds it, and so is any power of 1. */
const isExactPower = (u: number, p: number, power: number): boolean =>
  u === 1 || (Number.isInteger(u) && Number.isInteger(p) && p >= 0 && Number.isSafeInteger(power));

/** `u^p` for a constant p. */
export function powerFunction(p: number): UnaryFunction {
  return {
    value: (u) => u ** p,
    first: (u) => monomial(p, u, p - 1),
    second: (u) => monomial(p * (p - 1), u, p - 2),
    isExact: (u, power) => isExactPower(u, p, power),
    ...(!Number.isInteger(p) ? { domain: [0, Infinity] } : p < 0 ? { gap: [0, 0] } : { turns: [0] }),
  };
}

const SQUARE = powerFunction(2);

/** `value · log(u)^k`, which tends to 0 with u where the exponent is positive. */
const timesLog = (value: number, u: number, k: number): number =>
  u === 0 && value === 0 ? 0 : value * Math.log(u) ** k;

const POWER: Operator = {
  name: '^',
  arity: 2,
  evaluate(at, node, first, end) {
    const { value, low, error, partial } = at;
    const i = at.argument[first];
    const j = at.argument[first + 1];
    const u = value[i];
    const p = value[j];
    const doubt = error[i] + abs(low[i]);
    const exponentDoubt = error[j] + abs(low[j]);
    if (p === 2 && exponentDoubt === 0) {
      multiply(at, node, i, i);
      partial[first] = 2 * u;
      if (at.tape.operator[j] !== CONSTANT) partial[first + 1] = timesLog(value[node], u, 1);
      return;
    }
    // JavaScript's NaN ** 0 is 1, which would hide an undefined base.
    const power = Number.isNaN(u) ? NaN : u ** p;
    value[node] = power;
    partial[first] = monomial(p, u, p - 1);
    if (at.tape.operator[j] !== CONSTANT) partial[first + 1] = timesLog(power, u, 1);
    const change = (doubt && abs((p * doubt) / u)) + (exponentDoubt && abs(Math.log(u)) * exponentDoubt);
    if (doubt + exponentDoubt === 0 && isExactPower(u, p, power)) error[node] = 0;
    else if (change <= SMALL_CHANGE && doubt <= SMALL_CHANGE * abs(u)) {
      error[node] = (FUNCTION_ERROR + 2 * change) * (u === 0 ? abs(power) : Math.max(abs(power), UNDERFLOW));
    } else boundErrorByRange(POWER, at, node, first, end);
  },
  second(u, p, value, out, isConstant) {
    out[0] = p === 2 ? 2 : monomial(p * (p - 1), u, p - 2);
    if (isConstant) return;
    const lowered = p === 2 ? u : u ** (p - 1);
    out[1] = lowered + p * timesLog(lowered, u, 1);
    out[2] = timesLog(value, u, 2);
  },
  degree(degrees, { argument, value, low }, first) {
    const exponent = argument[first + 1];
    const isWhole = degrees[exponent] === 0 && low[exponent] === 0 && Number.isInteger(value[exponent]);
    return isWhole && value[exponent] >= 0 ? degrees[argument[first]] * value[exponent] : HIGH_DEGREE;
  },
  range([u, p]) {
    if (isPoint(p)) return unaryRange(powerFunction(p.lower), u);
    // A negative base has a power only where the exponent is an integer.
    if (u.upper < 0 || (u.lower < 0 && Math.ceil(p.lower) <= p.upper)) return REALS;
    return unaryRange(FUNCTIONS.exp, times(p, unaryRange(FUNCTIONS.log, u)));
  },
  curvature([u, p]) {
    if (isNumber(p)) return unaryCurvature(powerFunction(p.lower), u);
    return isNumber(u) && u.lower > 0 ? composed(CONVEX, u.lower >= 1, u.lower <= 1, p.curvature) : 0;
  },
};

export const squareRange = (u: Interval): Interval => unaryRange(SQUARE, u);

const ABS2: Operator = {
  name: 'abs2',
  arity: 1,
  evaluate(at, node, first) {
    multiply(at, node, at.argument[first], at.argument[first]);
    at.partial[first] = 2 * at.value[at.argument[first]];
  },
  second(_u, _v, _value, out) {
    out[0] = 2;
  },
  degree: (degrees, { argument }, first) => 2 * degrees[argument[first]],
  range: ([u]) => squareRange(u),
  curvature: ([u]) => unaryCurvature(SQUARE, u),
};

export const ARITHMETIC: readonly Operator[] = [
  signedSum('+', 0, Infinity),
  signedSum('-', 1, 0),
  signedSum('-', 2, 1),
  PRODUCT,
  QUOTIENT,
  POWER,
  ABS2,
];

// The operators with kinks or steps. A truth value is 1 or 0, and any number but 0 counts as true.
import { above, contains, hull, type Interval, interval, isPoint, negated } from '../intervals.js';
import {
  boundErrorByRange,
  CONCAVE,
  CONVEX,
  enclosure,
  HIGH_DEGREE,
  type NodeValues,
  type Operator,
} from './operator.js';
import { composed, FUNCTION_ERROR, reaches } from './unary.js';

/** Makes a node `sign` times its argument at place `chosen`. */
function select(at: NodeValues, node: number, chosen: number, sign = 1): void {
  const source = at.argument[chosen];
  at.value[node] = sign * at.value[source];
  at.low[node] = sign * at.low[source];
  at.error[node] = at.error[source];
  at.partial[chosen] = sign;
}

const ABS: Operator = {
  name: 'abs',
  arity: 1,
  evaluate: (at, node, first) => select(at, node, first, Math.sign(at.value[at.argument[first]])),
  range: ([{ lower, upper }]) => interval(Math.max(lower, -upper, 0), Math.max(-lower, upper)),
  // It is never called affine, since its slope of 0 at 0 is a subgradient only of the convex function.
  curvature: ([u]) => composed(CONVEX, u.lower >= 0, u.upper <= 0, u.curvature),
  kink: ([u]) => (reaches(u, 0) ? 'kink' : undefined),
};

/** The maximum for `sign` 1, and the minimum for −1. */
function extremum(name: string, sign: 1 | -1): Operator {
  const signed = (u: Interval): Interval => (sign > 0 ? u : negated(u));
  const largest = (operands: readonly Interval[]): Interval =>
    operands.map(signed).reduce((a, b) => interval(Math.max(a.lower, b.lower), Math.max(a.upper, b.upper)));
  return {
    name,
    arity: 0,
    evaluate(at, node, first, end) {
      const { argument, value, low, error } = at;
      const lead = (i: number, j: number): number => sign * (value[i] - value[j] + (low[i] - low[j]));
      let best = first;
      for (let k = first + 1; k < end; k++) {
        if (lead(argument[k], argument[best]) > 0 || Number.isNaN(value[argument[k]])) best = k;
      }
      select(at, node, best);
      for (let k = first; k < end; k++) {
        error[node] = Math.max(error[node], error[argument[k]] + lead(argument[k], argument[best]));
      }
    },
    range: (operands) => signed(largest(operands)),
    curvature: (operands) => operands.reduce((all, u) => all & u.curvature, sign > 0 ? CONVEX : CONCAVE),
    kink(operands) {
      const { lower } = largest(operands);
      const rivals = operands.filter((u) => signed(u).upper >= lower);
      return rivals.length > 1 && !rivals.every(isPoint) ? 'kink' : undefined;
    },
  };
}

/** An operator that is constant between its steps. `range` is exact, so on points it gives the value. */
function stepwise(name: string, arity: number, range: Operator['range']): Operator {
  const operator: Operator = {
    name,
    arity,
    evaluate(at, node, first, end) {
      const values = Array.from(at.argument.subarray(first, end), (argument) => at.value[argument]);
      at.value[node] = values.some(Number.isNaN) ? NaN : range(values.map((value) => interval(value))).lower;
      boundErrorByRange(operator, at, node, first, end);
    },
    range,
    curvature: () => 0,
    kink: (operands) => (isPoint(range(operands)) ? undefined : 'step'),
  };
  return operator;
}

const rounding = (name: string, round: (u: number) => number): Operator =>
  stepwise(name, 1, ([u]) => interval(round(u.lower), round(u.upper)));

const truth = (surely: boolean, possibly: boolean): Interval => interval(Number(surely), Number(possibly));
const truthOf = (u: Interval): Interval => truth(!contains(u, 0), u.lower !== 0 || u.upper !== 0);
const less = (u: Interval, v: Interval): Interval => truth(u.upper < v.lower, u.lower < v.upper);
const atMost = (u: Interval, v: Interval): Interval => truth(u.upper <= v.lower, u.lower <= v.upper);
const both = (a: Interval, b: Interval): Interval => interval(a.lower * b.lower, a.upper * b.upper);
const either = (a: Interval, b: Interval): Interval => interval(a.lower | b.lower, a.upper | b.upper);

const IFELSE: Operator = {
  name: 'ifelse',
  arity: 3,
  evaluate(at, node, first, end) {
    const condition = at.argument[first];
    select(at, node, at.value[condition] === 0 ? first + 2 : first + 1);
    if (Number.isNaN(at.value[condition])) at.value[node] = NaN;
    else if (!isPoint(truthOf(enclosure(at, condition)))) boundErrorByRange(IFELSE, at, node, first, end);
  },
  degree(degrees, { argument, value }, first) {
    const condition = argument[first];
    return degrees[condition] ? HIGH_DEGREE : degrees[argument[first + (value[condition] === 0 ? 2 : 1)]];
  },
  range([condition, then, otherwise]) {
    const { lower, upper } = truthOf(condition);
    return lower ? then : upper ? hull(then, otherwise) : otherwise;
  },
  curvature([condition, then, otherwise]) {
    if (!isPoint(condition) || condition.curvature === 0) return 0;
    return condition.lower === 0 ? otherwise.curvature : then.curvature;
  },
  kink: ([condition]) => (isPoint(truthOf(condition)) ? undefined : 'step'),
};

/** Whether a box of (y, x) reaches the ray on which the angle jumps from π to −π. */
const reachesCut = ([y, x]: readonly Interval[]): boolean =>
  contains(y, 0) && x.lower <= 0 && (!isPoint(y) || reaches(x, 0));

const ANGLE: Operator = {
  name: 'atan',
  arity: 2,
  evaluate(at, node, first, end) {
    const { value, low, error } = at;
    const [i, j] = [at.argument[first], at.argument[first + 1]];
    const [y, x] = [value[i] + 0, value[j] + 0];
    const radius = Math.hypot(x, y);
    value[node] = Math.atan2(y, x);
    at.partial[first] = x / radius / radius;
    at.partial[first + 1] = -y / radius / radius;
    if (error[i] + error[j] === 0 && low[i] === 0 && low[j] === 0) error[node] = FUNCTION_ERROR * Math.abs(value[node]);
    else boundErrorByRange(ANGLE, at, node, first, end);
  },
  second(y, x, _, out) {
    const square = (x * x + y * y) ** 2;
    out[0] = (-2 * x * y) / square;
    out[1] = (y * y - x * x) / square;
    out[2] = -out[0];
  },
  range(operands) {
    if (reachesCut(operands)) return interval(-above(Math.PI), above(Math.PI));
    const [y, x] = operands;
    const corners = [y.lower + 0, y.upper + 0].flatMap((u) => [Math.atan2(u, x.lower + 0), Math.atan2(u, x.upper + 0)]);
    return interval(-above(-Math.min(...corners)), above(Math.max(...corners)));
  },
  curvature: () => 0,
  kink: (operands) => (reachesCut(operands) ? 'step' : undefined),
};

export const NONSMOOTH: readonly Operator[] = [
  ABS,
  extremum('max', 1),
  extremum('min', -1),
  rounding('floor', Math.floor),
  rounding('ceil', Math.ceil),
  stepwise('<', 2, ([u, v]) => less(u, v)),
  stepwise('>', 2, ([u, v]) => less(v, u)),
  stepwise('<=', 2, ([u, v]) => atMost(u, v)),
  stepwise('>=', 2, ([u, v]) => atMost(v, u)),
  stepwise('==', 2, ([u, v]) => both(atMost(u, v), atMost(v, u))),
  stepwise('&&', 2, ([u, v]) => both(truthOf(u), truthOf(v))),
  stepwise('||', 2, ([u, v]) => either(truthOf(u), truthOf(v))),
  IFELSE,
  ANGLE,
];

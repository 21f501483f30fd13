// Makes an operator of a function of one argument. Its range and curvature follow from the places where a derivative
// changes sign.
import { above, below, contains, type Interval, interval, isPoint, REALS } from '../intervals.js';
import {
  AFFINE,
  boundErrorByRange,
  CONCAVE,
  CONVEX,
  type NodeValues,
  type Operand,
  type Operator,
} from './operator.js';

export interface UnaryFunction {
  value(u: number): number;
  /** The derivatives are also given the value f. */
  first(u: number, f: number): number;
  second(u: number, f: number): number;
  /** The closure of the domain, if that is not the whole line. */
  readonly domain?: readonly [number, number];
  /** What splits the domain in two, such as [0, 0] for a pole at 0. */
  readonly gap?: readonly [number, number];
  /** Where the first or second derivative changes sign, in rising order. */
  readonly turns?: readonly number[];
  /** A periodic function turns at the multiples of this, and has a pole at those whose parity is `poles`. */
  readonly quarterPeriod?: number;
  readonly poles?: 0 | 1;
  /** Set if `value` rounds something on the way, which acts like an error in the argument. */
  readonly roundsArgument?: boolean;
  /** Whether f is the value at u with no rounding, beyond the cases that `isExactAt` knows. */
  isExact?(u: number, f: number): boolean;
}

/** A whole value at 0, ±1 or infinity, such as `exp(0)`, is exact. */
export function isExactAt(f: Pick<UnaryFunction, 'isExact'>, u: number, value: number): boolean {
  const isSpecial = u === 0 || Math.abs(u) === 1 || !Number.isFinite(u);
  return (isSpecial && Number.isInteger(value)) || f.isExact?.(u, value) === true;
}

/** Near this magnitude and below, rounding errors no longer shrink with the value. */
export const UNDERFLOW = 1e-300;

/** The relative error that is allowed for a function of the standard library, and for a few operations around it. */
export const FUNCTION_ERROR = 8 * Number.EPSILON;
/** A relative change below this is taken to be small enough for a first-order estimate. */
export const SMALL_CHANGE = 2 ** -26;

/** The places that cut an interval into pieces on which the signs of both derivatives are constant, or nothing at a pole. */
function cutsAround(f: UnaryFunction, lower: number, upper: number): number[] | undefined {
  const { quarterPeriod, poles, domain = [-Infinity, Infinity], gap = [], turns = [] } = f;
  if (!quarterPeriod) return [domain[0], ...gap, ...turns, domain[1]];
  const [from, to] = [Math.floor(lower / quarterPeriod), Math.ceil(upper / quarterPeriod)];
  if (!(to - from <= 8 && Math.abs(from) < 1e6)) return undefined;
  const cuts: number[] = [];
  for (let k = from - 1; k <= to + 1; k++) {
    const cut = k * quarterPeriod;
    if (Math.abs(k % 2) === poles && below(lower) <= cut && cut <= above(upper)) return undefined;
    cuts.push(cut);
  }
  return cuts;
}

/** The part of an interval that is in the domain, or nothing if that is empty or in two pieces. */
function withinDomain({ domain, gap }: UnaryFunction, { lower, upper }: Interval): Interval | undefined {
  if (domain) [lower, upper] = [Math.max(lower, domain[0]), Math.min(upper, domain[1])];
  if (gap) {
    // Where the gap has a width, its ends are in the domain. A zero takes the sign of its side.
    const isWide = gap[0] < gap[1];
    const [left, right] = isWide ? [lower <= gap[0], upper >= gap[1]] : [lower < gap[0], upper > gap[1]];
    if (left === right) return undefined;
    if (left) upper = Math.min(upper, gap[0]) || -0;
    else lower = Math.max(lower, gap[1]) || 0;
  }
  return lower <= upper ? { lower, upper } : undefined;
}

export function unaryRange(f: UnaryFunction, operand: Interval): Interval {
  const part = withinDomain(f, operand);
  const cuts = part && cutsAround(f, part.lower, part.upper);
  if (!part || !cuts) return f.quarterPeriod && f.poles === undefined ? interval(-1, 1) : REALS;
  let [lower, upper] = [Infinity, -Infinity];
  for (const u of [part.lower, part.upper, ...cuts.filter((cut) => part.lower < cut && cut < part.upper)]) {
    const value = f.value(u);
    const isExact = isExactAt(f, u, value);
    const slack = f.roundsArgument && !isExact ? argumentError(f, u, value) : 0;
    lower = Math.min(lower, isExact ? value : below(value - slack));
    upper = Math.max(upper, isExact ? value : above(value + slack));
  }
  return interval(lower, upper);
}

function argumentError(f: UnaryFunction, u: number, value: number): number {
  const error = Number.EPSILON * Math.abs(u * f.first(u, value));
  return Number.isFinite(error) ? error : 0;
}

/**
 * The rule of composition: f(g) is convex if f is convex and either g is affine, or f rises and g is convex, or f falls
 * and g is concave. Where the domain of f cuts the range of g, the set that is left must be convex too.
 */
export function unaryCurvature(f: UnaryFunction, operand: Operand): number {
  const part = withinDomain(f, operand);
  const cuts = part && cutsAround(f, part.lower, part.upper);
  if (!part || !cuts) return 0;
  if (part.lower > operand.lower && !(operand.curvature & CONCAVE)) return 0;
  if (part.upper < operand.upper && !(operand.curvature & CONVEX)) return 0;
  if (isPoint(part)) return 0;
  let [rises, falls, curvature] = [true, true, AFFINE];
  for (let k = 1; k < cuts.length; k++) {
    const [from, to] = [cuts[k - 1], cuts[k]];
    if (to <= part.lower || from >= part.upper || from === to) continue;
    const u = from === -Infinity ? Math.min(to, 0) - 1 : to === Infinity ? from + 1 : (from + to) / 2;
    const value = f.value(u);
    const [slope, bend] = [f.first(u, value), f.second(u, value)];
    rises &&= slope >= 0;
    falls &&= slope <= 0;
    curvature &= (bend >= 0 ? CONVEX : 0) | (bend <= 0 ? CONCAVE : 0);
  }
  return composed(curvature, rises, falls, operand.curvature);
}

export function composed(outer: number, rises: boolean, falls: boolean, inner: number): number {
  if (inner === AFFINE) return outer;
  return outer & ((rises ? inner : 0) | (falls && inner !== 0 ? AFFINE ^ inner : 0));
}

/** Stores `value + correction` as a double-double. */
export function storeCorrected(at: NodeValues, node: number, value: number, correction: number): void {
  const sum = value + correction;
  const part = sum - value;
  at.value[node] = sum;
  at.low[node] = value - (sum - part) + (correction - part);
}

export function unary(name: string, f: UnaryFunction, rest: Partial<Operator> = {}): Operator {
  const operator: Operator = {
    name,
    arity: 1,
    evaluate(at, node, first, end) {
      const argument = at.argument[first];
      const u = at.value[argument];
      const value = f.value(u);
      const slope = f.first(u, value);
      at.value[node] = value;
      at.partial[first] = slope;
      const low = at.low[argument];
      const doubt = at.error[argument] + Math.abs(low);
      let own = FUNCTION_ERROR * Math.abs(value) + (f.roundsArgument ? argumentError(f, u, value) : 0);
      if (Math.abs(value) + Math.abs(slope) < UNDERFLOW) own += FUNCTION_ERROR * UNDERFLOW;
      if (doubt === 0) at.error[node] = isExactAt(f, u, value) ? 0 : own;
      else if (doubt <= SMALL_CHANGE * Math.min(1, Math.abs(u)) && Math.abs(slope) * doubt <= SMALL_CHANGE) {
        storeCorrected(at, node, value, slope * low);
        const bend = Math.abs(f.second(u, value)) * doubt * doubt;
        at.error[node] = own + Math.abs(slope) * (at.error[argument] + FUNCTION_ERROR * doubt) + bend;
      } else if (doubt <= SMALL_CHANGE * Math.abs(u) && Math.abs(slope) * doubt <= SMALL_CHANGE * Math.abs(value)) {
        at.error[node] = own + 2 * Math.abs(slope) * doubt + Math.abs(f.second(u, value)) * doubt * doubt;
      } else boundErrorByRange(operator, at, node, first, end);
    },
    second(u, _, value, out) {
      out[0] = f.second(u, value);
    },
    range: ([u]) => unaryRange(f, u),
    curvature: ([u]) => unaryCurvature(f, u),
    ...rest,
  };
  return operator;
}

/** Whether an interval that is more than a point holds `value`. */
export const reaches = (operand: Interval, value: number): boolean => !isPoint(operand) && contains(operand, value);

import type { Tape } from '../../../model/tape.js';
import type { Interval } from '../intervals.js';

/** Curvature is a set of bits: an affine function is both convex and concave, and 0 means that neither is shown. */
export const CONVEX = 1;
export const CONCAVE = 2;
export const AFFINE = CONVEX | CONCAVE;

/** The curvature of `factor` times a function. */
export const scaledCurvature = (curvature: number, factor: number): number =>
  factor >= 0 ? curvature : ((curvature & CONVEX) << 1) | (curvature >> 1);

/** The degree of a polynomial of degree 3 or more, and of anything that is no polynomial. */
export const HIGH_DEGREE = 3;

/** What is known of an argument over a box: its range and its curvature. */
export interface Operand extends Interval {
  readonly curvature: number;
}

/** A `kink` has subgradients, a `step` is a jump, and at a `singularity` a first or second derivative is not finite. */
export type KinkKind = 'kink' | 'step' | 'singularity';

/** A tape's nodes at a point. The true value of a node is within `error` of the double-double `value + low`. */
export interface NodeValues {
  readonly tape: Tape;
  readonly argument: Int32Array;
  readonly value: Float64Array;
  readonly low: Float64Array;
  readonly error: Float64Array;
  /** For each place in `argument`, the derivative of the node with respect to that argument. */
  readonly partial: Float64Array;
}

/** One entry of the table. A node's arguments are at places `first` up to `end` of `argument`. */
export interface Operator {
  /** As MathOptFormat spells it. */
  readonly name: string;
  /** The number of arguments, or 0 for any positive number. */
  readonly arity: number;
  /** Sets the node's value, error and partials. Outside the domain, or on an undefined argument, the value is not finite. */
  evaluate(at: NodeValues, node: number, first: number, end: number): void;
  /** Writes the second derivatives ∂uu, ∂uv and ∂vv, or only the first if v is a constant. Absent if the operator is piecewise linear. */
  second?(u: number, v: number, value: number, out: Float64Array, isConstant: boolean): void;
  /** The node's degree, given those of all earlier nodes. Absent if the operator never gives a polynomial. */
  degree?(degrees: Uint8Array, at: NodeValues, first: number, end: number): number;
  /** Encloses the values on the part of the box that is in the domain. It is unbounded both ways across a pole. */
  range(operands: readonly Interval[]): Interval;
  /** The curvature of the composition, whose domain must be convex too. */
  curvature(operands: readonly Operand[]): number;
  /** Whether the box reaches a kink or a step. Absent if there is none. */
  kink?(operands: readonly Interval[]): KinkKind | undefined;
}

/** The values that the arguments of a node may truly have, given their rounding errors. */
export function enclosure({ value, low, error }: NodeValues, node: number): Interval {
  const doubt = error[node] + Math.abs(low[node]);
  const radius = doubt === 0 ? 0 : doubt + Number.EPSILON * Math.abs(value[node]);
  return { lower: value[node] - radius, upper: value[node] + radius };
}

/** Sets the error of a node from its operator's range, for where a derivative would not bound it. */
export function boundErrorByRange(operator: Operator, at: NodeValues, node: number, first: number, end: number): void {
  const operands: Interval[] = [];
  for (let k = first; k < end; k++) operands.push(enclosure(at, at.argument[k]));
  const { lower, upper } = operator.range(operands);
  at.low[node] = 0;
  at.error[node] = Math.max(upper - at.value[node], at.value[node] - lower, 0);
}

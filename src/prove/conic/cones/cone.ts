// The interface that the search needs from a cone. Every set of a model is rewritten in these few cones (see
// program/sets.ts). Vectors pair by the plain dot product, and F is the cone's logarithmic barrier.
import type { Deadline } from '../../../base/deadline.js';
import type { SparseMatrix } from '../../../linalg/sparse.js';

/** `primal` is the cone, which holds a constraint's value s. `dual` is its dual, which holds the multiplier y. */
export type Side = 'primal' | 'dual';

export const SIDES: readonly Side[] = ['primal', 'dual'];

export type BySide<T> = Record<Side, T>;

export const opposite = (side: Side): Side => (side === 'primal' ? 'dual' : 'primal');

/** An integer combination of a cone's entries. */
export type Combination = readonly (readonly [entry: number, multiple: bigint])[];

/**
 * Constraints that replace one in a cone, so that one side is held to a face and has an interior again. A part
 * without a cone is equations.
 */
export type Face = readonly { readonly cone?: Cone; readonly rows: readonly Combination[] }[];

interface ConeBase {
  /** ν, for which `F(t s) = F(s) − ν log t`. */
  readonly degree: number;
  /** The point e with `e = −∇F(e)`, deep inside both sides. A warm start shifts a point along it. */
  readonly centre: Float64Array;
  /** Whether a point is strictly inside. */
  contains(side: Side, point: Float64Array): boolean;
  /** `−∇F(s)`, or on the dual side `−∇F*(y)`. With the given point it makes a pair on the central path, at μ = 1. */
  negativeGradient(side: Side, point: Float64Array): Float64Array;
  /**
   * The face of `side` that is orthogonal to `exposing`, a point of the other side whose parts below `noise` are 0.
   * It is undefined if no simple fractions describe it.
   */
  face(side: Side, exposing: Float64Array, noise: number, deadline: Deadline): Face | undefined;
}

/** A cone of few entries. Newton's method moves a pair by `Δy + H Δs = −μ ∇F(s) − y`, where `H s = y`. */
export interface SmallCone extends ConeBase {
  readonly factorRows: number;
  /** The rows of an R with `H = R'R`. Forming H itself would lose its small eigenvalues. */
  scalingFactor(s: Float64Array, y: Float64Array): Float64Array;
}

export interface Operator {
  /** The barrier's negative gradient, on the side that the operator starts from. */
  readonly negativeGradient: Float64Array;
  apply(vector: Float64Array): Float64Array;
  /** `A H A'`, packed. */
  congruence(matrix: SparseMatrix, deadline: Deadline): Float64Array;
}

/** A cone whose H is too large to write down. */
export interface LargeCone extends ConeBase {
  /** From the primal side, H. From the dual side, the H of `Δs + H Δy = −μ ∇F*(y) − s`. */
  scaling(from: Side, s: Float64Array, y: Float64Array): Operator;
}

export type Cone = SmallCone | LargeCone;

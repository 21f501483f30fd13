import type { ExactSet } from '../../exact/model.js';
import type { Support } from '../support.js';

/**
 * Whether a vector is shown to be in a cone. A positive factor changes nothing, so the vector is given in integers.
 * `true` is always exact. Where the boundary is irrational, a member too near it may get `false`.
 */
export type Membership = (v: readonly bigint[], set: ExactSet, support: Support) => boolean;

interface Shape {
  /** Where the dimension comes from: the set itself, the parameter `dimension`, or the parameter `side_dimension`. */
  readonly size: { readonly fixed: number } | { readonly least: number } | { ofSide(side: number): number };
  readonly hasExponent?: boolean;
}

export interface ConeRule extends Shape {
  readonly kind: 'cone';
  readonly contains: Membership;
  /** For the dual cone in the scalar product u'Wv. */
  readonly dualContains: Membership;
  /** The diagonal of W, unless that is the identity. */
  weights?(set: ExactSet): bigint[];
}

export interface IntegralityRule extends Shape {
  readonly kind: 'integrality';
  contains(integer: bigint): boolean;
  /** Whether the set is bounded. If so, its recession cone is {0}; otherwise it is the whole line. */
  readonly bounded: boolean;
}

export function dualOf(cone: ConeRule): ConeRule {
  return { ...cone, contains: cone.dualContains, dualContains: cone.contains };
}

/** The precisions that an enclosure is tried at, in bits. */
export const PRECISIONS = [64, 320];

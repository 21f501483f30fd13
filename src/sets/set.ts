import type { SparseMatrix } from '../linalg/sparse.js';
import type { SetDescription } from '../model/model.js';
import type { SetParameters } from './parameters.js';

interface SetBase {
  /** The set as MathOptFormat writes it, with checked parameters and no other key. */
  readonly description: SetDescription;
  readonly dimension: number;
  /** True if the set takes a scalar function rather than a vector. */
  readonly scalar?: boolean;
}

/** A product of intervals, judged row by row. A missing bound is ∓Infinity. */
export interface RowSet extends SetBase {
  readonly kind: 'rows';
  lower(row: number): number;
  upper(row: number): number;
}

/** Where a symmetric or Hermitian matrix lies among a cone's entries. */
export interface MatrixLayout {
  /** The number of scalars before it. */
  readonly offset: number;
  readonly side: number;
  readonly storage: 'triangle' | 'square' | 'hermitian';
}

/** One constraint `map · v ∈ set` on the entries v of a cone. */
export interface ConeImage {
  readonly set: SetDescription;
  readonly map: SparseMatrix;
  /** Tells a cone's several images apart in names. The main one has none. */
  readonly suffix?: string;
}

/** A closed convex cone, judged whole in the scalar product `⟨u, v⟩ = u'Wv`. No method changes its argument. */
export interface Cone extends SetBase {
  readonly kind: 'cone';
  readonly matrix?: MatrixLayout;
  /** The diagonal of W. Absent if W is the identity. */
  weights?(): Float64Array;
  /** The dual cone in the same scalar product. */
  dual(): Cone;
  /** The nearest point of the cone. */
  project(point: Float64Array): Float64Array;
  /**
   * The distance to the cone; NaN if an entry is not finite or the method does not converge.
   * A distance that is both at the level of rounding and below `resolution` may be given as 0.
   */
  distance(point: Float64Array, resolution?: number): number;
  /** For a cone with a `matrix`: the eigenvalues of its symmetric (or Hermitian) part, in increasing order. */
  eigenvalues?(point: Float64Array): Float64Array;
  /** Only for a cone that MathOptFormat cannot name: constraints in named sets that together say the same. */
  namedImages?(): ConeImage[];
}

export type Interval = readonly [lower: number, upper: number];

/** A union of points and intervals on the line. */
export interface IntegralitySet extends SetBase {
  readonly kind: 'integrality';
  /** True if every member is an integer. */
  readonly integer: boolean;
  readonly hull: Interval;
  /** The point or interval of the set that is nearest to `value`. */
  nearestPiece(value: number): Interval;
}

/** Makes its variable a constant. */
export interface ParameterSet extends SetBase {
  readonly kind: 'parameter';
  readonly value: number;
}

export interface OrderedSet extends SetBase {
  readonly kind: 'ordered';
  distance(point: Float64Array): number;
}

/** A switch in {0, 1}, then rows that must be in `inner` while the switch is `activeValue`. */
export interface IndicatorSet extends SetBase {
  readonly kind: 'indicator';
  readonly activeValue: 0 | 1;
  readonly inner: RowSet | Cone;
}

/** Rows F, then as many variables x, each F complementary to the bounds on its x. */
export interface ComplementsSet extends SetBase {
  readonly kind: 'complements';
}

export type ModelSet = RowSet | Cone | IntegralitySet | ParameterSet | OrderedSet | IndicatorSet | ComplementsSet;

/** An entry of the registry. The words are what `GET /v1/sets` shows. */
export interface SetDefinition {
  readonly type: string;
  readonly parameters: readonly string[];
  /** The set as a formula, which also shows the order of its entries. */
  readonly definition: string;
  /** The type of the dual cone (for a row set, the set that its multiplier is in), or null if there is none. */
  readonly dual: string | null;
  /** Left out for the dot product. */
  readonly scalarProduct?: string;
  /** Set if MathOptFormat has had the set only since this minor version, which is later than 1.7. */
  readonly mofMinorVersion?: number;
  /** Instances of the set. The property tests run on all of them. */
  readonly examples: readonly SetDescription[];
  /** Checks the parameters. Allocates nothing that grows with the dimension. */
  create(parameters: SetParameters): ModelSet;
}

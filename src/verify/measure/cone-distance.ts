// A cone computes its distance in doubles, so it is right only to the rounding of the point's largest entry. For the
// common cones, this file finds the distance of a point that is given exactly, however large its entries.
import { floats } from '../../base/arrays.js';
import type { FunctionValues } from '../../functions/values.js';
import { hasCholeskyFactor, symmetricEigensystem, symmetricEigenvalues } from '../../linalg/dense.js';
import { ExactSum, roundingOf, sumError } from '../../linalg/exact-sum.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { triangleIndex } from '../../linalg/triangle.js';
import { norm } from '../../sets/cones/shared/arithmetic.js';
import type { Cone } from '../../sets/set.js';

export interface ConePoint {
  readonly entries: Float64Array;
  /** How far any entry may be off. */
  readonly largestError: number;
  /** Vectors of falling size that add up to the point. */
  exactly(): Float64Array[];
}

export interface Distance {
  readonly distance: number;
  readonly error: number;
}

/** What a cone's own arithmetic may lose, as a share of the point's length. */
export const CONE_ARITHMETIC_ERROR = 32 * Number.EPSILON;
/** Eigenvalues within this share of the largest are worked out again. */
const NEARLY_NULL = 1e-8;
/** Past this side, eigenvectors and precise products of matrices take seconds. */
const LARGEST_REFINED_SIDE = 300;

/** A bound on a vector's length in any cone's scalar product, from its largest entry. */
export function lengthBound(largest: number, dimension: number): number {
  return largest * Math.sqrt(2 * dimension);
}

/** How far `cone.distance(entries)` may be off. */
export function distanceError(entries: Float64Array): number {
  return CONE_ARITHMETIC_ERROR * norm(entries);
}

/** Rows `start` up to `end`, times a power of two, as a point whose distance to a cone is to be measured. */
export function conePoint(primal: FunctionValues, start: number, end: number, factor = 1): ConePoint {
  const exactly = (): Float64Array[] => exactLayers(end - start, (k) => primal.exactValue(start + k, factor));
  if (factor !== 1) return { entries: exactly()[0], largestError: 0, exactly };
  let largestError = 0;
  for (let row = start; row < end; row++) largestError = Math.max(largestError, primal.error(row));
  return { entries: primal.values.subarray(start, end), largestError, exactly };
}

function exactLayers(dimension: number, entry: (k: number) => ExactSum): Float64Array[] {
  const layers = [floats(dimension)];
  for (let k = 0; k < dimension; k++) {
    entry(k)
      .split()
      .forEach((part, depth) => ((layers[depth] ??= floats(dimension))[k] = part));
  }
  return layers;
}

type Layers = readonly Float64Array[];

function addEntry(sum: ExactSum, layers: Layers, k: number, factor: number): ExactSum {
  for (const layer of layers) sum.addProduct(factor, layer[k]);
  return sum;
}

/**
 * The distance to the second-order cone, or with two `heads` to the rotated one. Beside the cone it is
 * `(radius − axis) / √2`, which is found from the `deficit`, radius² − axis², so that nothing cancels.
 */
export function secondOrderDistance(point: Float64Array, heads: 1 | 2, deficit: number): number {
  const axis = heads === 1 ? point[0] : (point[0] + point[1]) * Math.SQRT1_2;
  const radius = Math.hypot(heads === 1 ? 0 : (point[0] - point[1]) * Math.SQRT1_2, norm(point, heads));
  if (radius <= -axis) return norm(point);
  return (axis > 0 ? Math.max(0, deficit) / (radius + axis) : radius - axis) * Math.SQRT1_2;
}

function secondOrder(layers: Layers, heads: 1 | 2): Distance {
  const deficit = new ExactSum();
  for (const one of layers) {
    for (const other of layers) {
      deficit.addTripleProduct(-heads, one[0], other[heads - 1]);
      for (let k = heads; k < one.length; k++) deficit.addProduct(one[k], other[k]);
    }
  }
  return toLastDigits(secondOrderDistance(layers[0], heads, deficit.value()));
}

/** For t > 0 the distance depends only on each `|x_k| − t`, so a point with the same excesses and a small t has it too. */
function normInfinity(cone: Cone, layers: Layers): Distance {
  const [point] = layers;
  const excess = point.map((entry, k) =>
    k === 0 ? 0 : Math.max(0, addEntry(addEntry(new ExactSum(), layers, k, Math.sign(entry)), layers, 0, -1).value()),
  );
  return toLastDigits(cone.distance(point[0] > 0 ? excess : point));
}

/** The projection takes no more than `‖x‖₁ − t` off any entry, so larger entries can be cut down to that, and t with them. */
function normOne(cone: Cone, layers: Layers): Distance {
  const [point] = layers;
  const sum = addEntry(new ExactSum(), layers, 0, -1);
  for (let k = 1; k < point.length; k++) addEntry(sum, layers, k, Math.sign(point[k]));
  const excess = Math.max(0, sum.value());
  const near = point.map((entry, k) => (k === 0 ? 0 : Math.min(Math.abs(entry), excess)));
  near[0] = near.reduce((total, entry) => total + entry, -excess);
  return toLastDigits(cone.distance(near));
}

/** Rounding in a Cholesky factorization changes entry (i, j) by at most about `side · ε · √(A_ii A_jj)`. */
function isSurelyDefinite(dense: Float64Array, side: number): boolean {
  const lowered = dense.slice();
  for (let k = 0; k < side; k++) lowered[k * (side + 1)] *= 1 - side * (side + 4) * Number.EPSILON;
  return hasCholeskyFactor(lowered, side, 0);
}

/** The product of `vector` with `high + low`, from `offset` on, as two doubles that hold twice the digits of one. */
function preciseDot(high: Float64Array, low: Float64Array, offset: number, vector: Float64Array): [number, number] {
  let [sum, rest] = [0, 0];
  for (let k = 0; k < vector.length; k++) {
    const product = high[offset + k] * vector[k];
    const next = sum + product;
    rest +=
      sumError(sum, product, next) + roundingOf(high[offset + k], vector[k], product) + low[offset + k] * vector[k];
    sum = next;
  }
  return [sum + rest, sumError(sum, rest, sum + rest)];
}

/**
 * Eigenvectors V of the nearly null eigenvalues are good to a double's precision, so the eigenvalues of a precise V'AV
 * are good to about its square, over the gap to the others.
 */
function semidefinite({ matrix, description }: Cone, layers: Layers): Distance | undefined {
  if (!matrix) return undefined;
  const { side, storage } = matrix;
  const at = storage === 'square' ? (i: number, j: number): number => i + side * j : triangleIndex;
  const halfSum = (sign: number): Layers =>
    exactLayers(side * side, (k) => {
      const [i, j] = [k % side, Math.floor(k / side)];
      return addEntry(addEntry(new ExactSum(), layers, at(i, j), 0.5), layers, at(j, i), sign / 2);
    });
  const symmetric = halfSum(1);
  const skew = description.type === 'PositiveSemidefiniteConeSquare' ? norm(halfSum(-1)[0]) : 0;
  if (isSurelyDefinite(symmetric[0], side)) return toLastDigits(skew);
  if (side > LARGEST_REFINED_SIDE) return undefined;

  const { values, vectors } = symmetricEigensystem(symmetric[0], side);
  const cut = NEARLY_NULL * largestMagnitude(values);
  const basis = [...values.keys()]
    .filter((k) => Math.abs(values[k]) <= cut)
    .map((k) => vectors.subarray(k * side, (k + 1) * side));
  const reduced = floats(basis.length ** 2);
  const [high, low = floats(side * side)] = symmetric;
  const [imageHigh, imageLow] = [floats(side), floats(side)];
  basis.forEach((column, j) => {
    for (let i = 0; i < side; i++) [imageHigh[i], imageLow[i]] = preciseDot(high, low, i * side, column);
    for (let i = 0; i <= j; i++)
      [reduced[i + basis.length * j]] = [reduced[j + basis.length * i]] = preciseDot(imageHigh, imageLow, 0, basis[i]);
  });
  const refined = [...values.filter((value) => value < -cut), ...symmetricEigenvalues(reduced, basis.length)];
  const { distance, error } = toLastDigits(Math.hypot(skew, ...refined.filter((value) => !(value >= 0))));
  const eigenvalueError = distanceError(reduced) + distanceError(values) ** 2 / (cut || 1);
  // An eigenvalue that is surely positive adds nothing.
  return { distance, error: error + (refined.every((value) => value >= eigenvalueError) ? 0 : eigenvalueError) };
}

function toLastDigits(distance: number): Distance {
  return { distance, error: CONE_ARITHMETIC_ERROR * distance };
}

const SHARPER: Record<string, ((cone: Cone, layers: Layers) => Distance | undefined) | undefined> = {
  SecondOrderCone: (_, layers) => secondOrder(layers, 1),
  RotatedSecondOrderCone: (_, layers) => secondOrder(layers, 2),
  NormInfinityCone: normInfinity,
  NormOneCone: normOne,
  PositiveSemidefiniteConeTriangle: semidefinite,
  PositiveSemidefiniteConeSquare: semidefinite,
  DualPositiveSemidefiniteConeSquare: semidefinite,
};

/** The distance of an exact point, with far less error than the cone's own method has, if there is a way to find it. */
export function sharperDistance(cone: Cone, point: ConePoint): Distance | undefined {
  const found = SHARPER[cone.description.type]?.(cone, point.exactly());
  return found && Number.isFinite(found.distance + found.error) ? found : undefined;
}

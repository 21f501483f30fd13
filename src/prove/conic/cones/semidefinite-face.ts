// A face of the PSD cone is the matrices with a given null space, which is the range of the matrix that exposes it.
// In reduced echelon form a basis of that space is unique, so if the space is rational, its entries are.
import { floats } from '../../../base/arrays.js';
import type { Deadline } from '../../../base/deadline.js';
import { lcm } from '../../../exact/integers.js';
import type { ExactVector } from '../../../exact/rational.js';
import { largestMagnitude, unscale } from '../../../linalg/scaling.js';
import { triangleIndex } from '../../../linalg/triangle.js';
import { productWithTranspose } from '../../../linalg/dense-factors.js';
import { addMultiple } from '../../../linalg/vectors.js';
import { snapClosest } from '../fractions.js';
import type { Combination, Cone, Face, Side } from './cone.js';

/** Rows that span the range of a PSD matrix: those of Cholesky's method with pivoting, until the rest is noise. */
function rangeOf(matrix: Float64Array, size: number, noise: number, deadline: Deadline): Float64Array {
  const diagonal = floats(size).map((_, k) => matrix[k * (size + 1)]);
  const factor: Float64Array[] = [];
  for (let largest = Math.max(...diagonal); largest > noise && factor.length < size; largest = Math.max(...diagonal)) {
    deadline.check();
    const pivot = diagonal.indexOf(largest);
    const rest = matrix.slice(pivot * size, (pivot + 1) * size);
    for (const row of factor) addMultiple(rest, -row[pivot], row);
    const row = addMultiple(floats(size), 1 / Math.sqrt(largest), rest);
    row.forEach((entry, k) => (diagonal[k] -= entry * entry));
    factor.push(row);
  }
  const rows = floats(factor.length * size);
  factor.forEach((row, k) => rows.set(row, k * size));
  return rows;
}

/** Gauss-Jordan elimination. Each pivot is in the last column that has an entry of `threshold` times the largest. */
function reduce(
  spanning: Float64Array,
  size: number,
  threshold: number,
  deadline: Deadline,
): Map<number, Float64Array> {
  const rows = Array.from({ length: spanning.length / size }, (_, k) => spanning.slice(k * size, (k + 1) * size));
  const reduced = new Map<number, Float64Array>();
  for (const own of rows) {
    deadline.check();
    const largest = largestMagnitude(own);
    const pivot = own.findLastIndex((entry) => Math.abs(entry) >= threshold * largest);
    unscale(own, own[pivot]);
    for (const row of rows) if (row !== own) addMultiple(row, -row[pivot], own);
    reduced.set(pivot, own);
  }
  return reduced;
}

/**
 * A basis of the range in simple fractions, by pivot. Pivots in the matrix's own order follow the model's structure,
 * and so tend to give a sparse basis of integers. The largest pivots give the most accurate one.
 */
function simpleBasis(
  matrix: Float64Array,
  size: number,
  noise: number,
  deadline: Deadline,
): [number[], ExactVector[]] | undefined {
  const rough = rangeOf(matrix, size, noise, deadline);
  if (rough.length === 0) return undefined;
  // One step of the power method takes most of the noise out.
  const spanning = productWithTranspose(rough, matrix, size);
  for (const threshold of [0.05, 1]) {
    const reduced = reduce(spanning, size, threshold, deadline);
    const basis: ExactVector[] = [];
    for (const row of reduced.values()) {
      const vector = snapClosest(row, Math.sqrt(noise));
      if (!vector) break;
      basis.push(vector);
    }
    if (basis.length * size === spanning.length) return [[...reduced.keys()], basis];
  }
  return undefined;
}

/** `u'S v`, as a combination of the entries of S. */
function bilinear(u: Combination, v: Combination): Combination {
  const terms: [number, bigint][] = [];
  for (const a of u) for (const b of v) terms.push([triangleIndex(a[0], b[0]), a[1] * b[1]]);
  return terms;
}

function triangleOf(vectors: Combination[]): Combination[] {
  return vectors.flatMap((v, j) => vectors.slice(0, j + 1).map((u) => bilinear(u, v)));
}

export function semidefiniteFace(
  side: Side,
  exposing: Float64Array,
  size: number,
  noise: number,
  coneOf: (size: number) => Cone,
  deadline: Deadline,
): Face | undefined {
  const found = simpleBasis(exposing, size, noise, deadline);
  if (!found) return undefined;
  const [pivots, basis] = found;
  const others = Array.from({ length: size }, (_, k) => k).filter((k) => !pivots.includes(k));
  const smaller = (vectors: Combination[]): Face =>
    vectors.length > 0 ? [{ cone: coneOf(vectors.length), rows: triangleOf(vectors) }] : [];

  if (side === 'dual') {
    // Y = V U V' for a basis V of the rest of the space, and then only V'S V need be PSD.
    return smaller(
      others.map((k) => {
        const common = basis.reduce((all, v) => (v.numerators[k] === 0n ? all : lcm(all, v.denominator)), 1n);
        const multiples = basis.map((v, at) => [pivots[at], (-v.numerators[k] * common) / v.denominator] as const);
        return [[k, common], ...multiples.filter(([, multiple]) => multiple !== 0n)];
      }),
    );
  }
  const units = others.map((k): Combination => [[k, 1n]]);
  const nulls = basis.map(({ numerators }): Combination =>
    [...numerators.entries()].filter(([, entry]) => entry !== 0n),
  );
  const equations = [...triangleOf(nulls), ...nulls.flatMap((v) => units.map((unit) => bilinear(unit, v)))];
  return [...smaller(units), { rows: equations }];
}

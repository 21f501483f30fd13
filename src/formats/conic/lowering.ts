// What both writers do first: refuse quadratics, and restate matrix cones as the real symmetric triangles that files hold.
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { collectMatrix, type Fill, type SparseMatrix } from '../../linalg/sparse.js';
import { imaginaryIndex, triangleIndex, triangleSize } from '../../linalg/triangle.js';
import { constraintOfRow, constraintPhrase, type Model, ROW_SET } from '../../model/model.js';
import { rewriteCones } from '../../sets/constraints.js';
import { readSet, setsOf } from '../../sets/registry.js';
import type { Cone, ConeImage, ModelSet } from '../../sets/set.js';
import { psdTriangle } from './layout-sets.js';

const BYTES_PER_MAP_TERM = 32;
const MATRIX_TYPES = [
  'PositiveSemidefiniteConeTriangle',
  'ScaledPositiveSemidefiniteConeTriangle',
  'PositiveSemidefiniteConeSquare',
  'DualPositiveSemidefiniteConeSquare',
  'HermitianPositiveSemidefiniteConeTriangle',
];

export function cannotHold(format: string, what: string): Problem {
  return new Problem('unsupported', `${format} cannot represent ${what}.`, { pointer: '/model' });
}

export function warnRestated(context: Context, message: string): void {
  context.warn(
    'constraints_restated',
    `${message} A point x of the model is valid for the written file, but its multipliers y are not.`,
  );
}

/** A linear map of a cone's entries, with at most `mostTerms` terms. */
function mapOf(cone: Cone, rowCount: number, mostTerms: number, context: Context, fill: Fill): SparseMatrix {
  context.checkMemory(BYTES_PER_MAP_TERM * (mostTerms + rowCount), 'The written model');
  return collectMatrix(rowCount, cone.dimension, mostTerms, fill);
}

/** X is symmetric and PSD if its upper triangle is PSD and each X_ij − X_ji is 0. */
function squareImages(cone: Cone, side: number, context: Context): ConeImage[] {
  const upper = mapOf(cone, triangleSize(side), triangleSize(side), context, (add) => {
    for (let j = 0; j < side; j++) for (let i = 0; i <= j; i++) add(triangleIndex(i, j), j * side + i, 1);
  });
  const images: ConeImage[] = [{ set: psdTriangle(side), map: upper }];
  const pairs = triangleSize(side - 1);
  if (pairs === 0) return images;
  const skew = mapOf(cone, pairs, 2 * pairs, context, (add) => {
    for (let j = 1; j < side; j++) {
      for (let i = 0; i < j; i++) {
        add(triangleIndex(i, j - 1), j * side + i, 1);
        add(triangleIndex(i, j - 1), i * side + j, -1);
      }
    }
  });
  return [...images, { set: { type: 'Zeros', dimension: pairs }, map: skew, suffix: 'skew' }];
}

/** A + iB is PSD if the real matrix [A B; −B A] is. */
function hermitianImage(cone: Cone, side: number, context: Context): ConeImage {
  const set = readSet(psdTriangle(2 * side), context);
  const map = mapOf(cone, set.dimension, 2 * cone.dimension, context, (add) => {
    for (let j = 0; j < side; j++) {
      for (let i = 0; i <= j; i++) {
        add(triangleIndex(i, j), triangleIndex(i, j), 1);
        add(triangleIndex(side + i, side + j), triangleIndex(i, j), 1);
        if (i === j) continue;
        const imaginary = imaginaryIndex(side, i, j);
        add(triangleIndex(i, side + j), imaginary, 1);
        add(triangleIndex(j, side + i), imaginary, -1);
      }
    }
  });
  return { set: set.description, map };
}

/** The set inside every layer of `Scaled`. */
function unscaledSet(set: ModelSet, context: Context): ModelSet {
  const { description } = set;
  if (description.type === 'Scaled') return unscaledSet(readSet(description.set, context), context);
  if (description.type !== 'ScaledPositiveSemidefiniteConeTriangle') return set;
  return readSet({ ...description, type: 'PositiveSemidefiniteConeTriangle' }, context);
}

function unscaledImages(cone: Cone, context: Context): ConeImage[] | undefined {
  const inner = unscaledSet(cone, context);
  if (inner === cone || inner.kind !== 'cone') return undefined;
  const map = mapOf(cone, cone.dimension, cone.dimension, context, (add) => {
    const weights = inner.weights?.();
    for (let k = 0; k < cone.dimension; k++) add(k, k, 1 / Math.sqrt(weights?.[k] ?? 1));
  });
  return [{ set: inner.description, map }];
}

function triangleImages(cone: Cone, context: Context): ConeImage[] | undefined {
  if (!cone.matrix || cone.matrix.storage === 'triangle') return undefined;
  const { side, storage } = cone.matrix;
  if (storage === 'hermitian') return [hermitianImage(cone, side, context)];
  return cone.namedImages?.() ?? squareImages(cone, side, context);
}

function refuseWhatIsNotHeld(model: Model, format: string, types: readonly string[], context: Context): void {
  if (model.objective.quadratic.value.length > 0) throw cannotHold(format, 'a quadratic objective');
  if (model.quadratic.value.length > 0) {
    const constraint = constraintOfRow(model, model.quadratic.rowStart.findIndex((start) => start > 0) - 1);
    throw cannotHold(format, `the quadratic terms of ${constraintPhrase(model, constraint)}`);
  }
  const inner = setsOf(model, context).map((set) => unscaledSet(set, context).description.type);
  const held = inner.map((type) => types.includes(type) || MATRIX_TYPES.includes(type));
  const refused = model.setIndex.findIndex((index) => index !== ROW_SET && !held[index]);
  if (refused >= 0) {
    throw cannotHold(format, `the set ${inner[model.setIndex[refused]]}, in ${constraintPhrase(model, refused)}`);
  }
}

/** The same problem over the same variables, in row sets, PSD triangles and the sets of `types` alone. */
export function lowerModel(model: Model, format: string, types: readonly string[], context: Context): Model {
  refuseWhatIsNotHeld(model, format, types, context);
  context.warn('names_dropped', `${format} has no names. Variables keep their order.`);
  const unscaled = rewriteCones(model, (cone) => unscaledImages(cone, context), context).model;
  const lowered = rewriteCones(unscaled, (cone) => triangleImages(cone, context), context).model;
  if (lowered !== model) {
    warnRestated(
      context,
      `${format} has only real symmetric matrices, so scaled, square and Hermitian cones are restated.`,
    );
  }
  return lowered;
}

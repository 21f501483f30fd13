// Facial reduction. Where every feasible point of one side lies on the boundary of the cones, no shift into the cones
// keeps the equations. Those points lie in a face, relative to which there is an interior again.
import { floats } from '../../../base/arrays.js';
import type { Deadline } from '../../../base/deadline.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { addProduct } from '../../../linalg/sparse.js';
import { addMultiple, addTransposed, dot } from '../../../linalg/vectors.js';
import { matrixOfRows } from '../../solve/integer-matrix.js';
import type { Combination, Face, Side } from '../cones/cone.js';
import { type Piece, type Program, ProgramBuilder } from './program.js';
import { combine } from './row.js';

const MOST_ITERATIONS = 200;

/** The multipliers of `rows` that best reproduce y in the least-squares sense, by conjugate gradients. */
function shareOut(y: ArrayLike<number>, rows: readonly Combination[], deadline: Deadline): Float64Array {
  const integers = matrixOfRows(rows, y.length);
  const matrix = { ...integers, value: Float64Array.from(integers.value, Number) };
  const gather = (vector: Float64Array): Float64Array => {
    const sums = floats(rows.length);
    addProduct(matrix, vector, sums);
    return sums;
  };
  const [shares, left] = [floats(rows.length), Float64Array.from(y)];
  let direction = gather(left);
  const first = dot(direction, direction);
  for (let count = 0, squares = first; count < MOST_ITERATIONS && squares > 1e-28 * first; count++) {
    deadline.check();
    const image = addTransposed(matrix, direction, 1, floats(left.length));
    const length = squares / dot(image, image);
    addMultiple(shares, length, direction);
    const gradient = gather(addMultiple(left, -length, image));
    const last = squares;
    squares = dot(gradient, gradient);
    direction = addMultiple(gradient, squares / last, direction);
  }
  return shares;
}

function addFace(piece: Piece, face: Face, builder: ProgramBuilder, deadline: Deadline): void {
  const shares = shareOut(
    piece.y,
    face.flatMap(({ rows }) => rows),
    deadline,
  );
  let at = 0;
  for (const { cone, rows: combinations } of face) {
    const rows = combinations.map((terms, k) => {
      if (k % 256 === 0) deadline.check();
      return combine(terms.map(([entry, multiple]) => [piece.rows[entry], multiple]));
    });
    const y = shares.subarray(at, (at += rows.length));
    if (!cone) rows.forEach((row, k) => builder.equation(row, y[k]));
    else if (rows.length === 1) builder.inequality(rows[0], y[0]);
    else builder.cone(cone, rows, y);
  }
}

/**
 * The program with `side` held to the face that is orthogonal to `exposing`, which has one entry per row. Its parts below
 * `noise` count as 0. It is undefined if that is no proper face, or none that simple fractions describe.
 */
export function restrictToFace(
  program: Program,
  side: Side,
  exposing: Float64Array,
  noise: number,
  deadline: Deadline,
): Program | undefined {
  const builder = new ProgramBuilder(program.x);
  let [start, isProper] = [0, false];
  for (const piece of program.pieces) {
    const part = exposing.subarray(start, (start += piece.rows.length));
    if (!piece.cone || !(dot(part, piece.cone.centre) > noise && largestMagnitude(part) > noise)) {
      builder.pieces.push(piece);
      continue;
    }
    const face = piece.cone.face(side, part, noise, deadline);
    if (!face) return undefined;
    addFace(piece, face, builder, deadline);
    isProper = true;
  }
  return isProper ? { ...program, pieces: builder.pieces } : undefined;
}

import { largestMagnitude } from './scaling.js';

export interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** The entries beside the diagonal, of which there is one fewer. */
  readonly couplings: Float64Array;
}

/** An eigenvalue takes about two steps. After this many, couplings are weighed against the whole matrix instead. */
const PATIENT_STEPS = 30;
const MOST_STEPS = 300;
const SQUARED_EPSILON = (Number.EPSILON / 2) ** 2;
/** At the working size, a squared coupling below this is negligible. */
const NEGLIGIBLE_SQUARE = 1e-270;

/** The eigenvalue of the leading 2 × 2 block that is nearer to `first` (Wilkinson's shift). */
function nearerEigenvalue(first: number, second: number, squaredCoupling: number): number {
  const halfGap = (second - first) / 2;
  const radius = Math.sqrt(halfGap * halfGap + squaredCoupling);
  return first - squaredCoupling / (halfGap < 0 ? halfGap - radius : halfGap + radius);
}

/** One shifted QL step on rows `top` to `bottom`, in the form of Pal, Walker and Kahan, which needs no square root. */
function stepQl(diagonal: Float64Array, squares: Float64Array, top: number, bottom: number): void {
  const shift = nearerEigenvalue(diagonal[top], diagonal[top + 1], squares[top]);
  let cosineSquared = 1;
  let sineSquared = 0;
  let rotated = diagonal[bottom] - shift;
  let pivotSquared = rotated * rotated;
  for (let row = bottom - 1; row >= top; row--) {
    const square = squares[row];
    const lengthSquared = pivotSquared + square;
    if (row + 1 < bottom) squares[row + 1] = sineSquared * lengthSquared;
    const lastCosineSquared = cosineSquared;
    const lastRotated = rotated;
    cosineSquared = pivotSquared / lengthSquared;
    sineSquared = square / lengthSquared;
    rotated = cosineSquared * (diagonal[row] - shift) - sineSquared * lastRotated;
    diagonal[row + 1] = lastRotated + (diagonal[row] - rotated);
    // A cosine near underflow has lost its digits, and the quotient's limit takes its place.
    pivotSquared = cosineSquared > 1e-290 ? rotated * (rotated / cosineSquared) : lastCosineSquared * square;
  }
  squares[top] = sineSquared * pivotSquared;
  diagonal[top] = shift + rotated;
}

/**
 * The eigenvalues of a symmetric tridiagonal matrix at the working size, in no order; all NaN if they do not converge.
 * Small ones are most accurate when the small entries come first. It overwrites `diagonal`.
 */
export function tridiagonalEigenvalues({ diagonal, couplings }: Tridiagonal): Float64Array {
  const last = diagonal.length - 1;
  const squares = couplings.map((coupling) => coupling * coupling);
  const roundingSquare = SQUARED_EPSILON * Math.max(largestMagnitude(diagonal), largestMagnitude(couplings)) ** 2;
  for (let top = 0; top < last; top++) {
    for (let steps = 0; ; steps++) {
      const floor = steps < PATIENT_STEPS ? NEGLIGIBLE_SQUARE : roundingSquare;
      let bottom = top;
      for (; bottom < last; bottom++) {
        if (squares[bottom] > floor + SQUARED_EPSILON * Math.abs(diagonal[bottom] * diagonal[bottom + 1])) continue;
        squares[bottom] = 0;
        break;
      }
      if (bottom === top) break;
      if (steps === MOST_STEPS) return diagonal.fill(NaN);
      stepQl(diagonal, squares, top, bottom);
    }
  }
  return diagonal.some(Number.isNaN) ? diagonal.fill(NaN) : diagonal;
}

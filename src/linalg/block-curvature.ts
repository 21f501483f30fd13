// The test for one connected block, scaled so that the tolerance is a multiple of the identity.
import { floats } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { countPositivePivots } from './cholesky.js';
import { symmetricEigenvalues } from './eigenvalues.js';
import { DENSE_BYTES, longestColumn, planElimination, SUBJECT } from './elimination-plan.js';
import { largestMagnitude } from './scaling.js';
import { type PivotRule, SparseLdl } from './sparse-ldl.js';
import { diagonalEntry, entryCount, largestRowSum, toDense, type Triangle } from './sparse-triangle.js';

export interface NegativeCurvature {
  /** An index in the part of the matrix that is not PSD. */
  readonly index: number;
  /** The least t, or a little more, for which all of `H + t · diag(scale)` is PSD. NaN after an overflow. */
  readonly neededTolerance: number;
}

/** The error that rounding may leave in a sum, per term, as a fraction of the largest term. */
export const SUM_ERROR_SHARE = 8 * Number.EPSILON;
/** Up to this side, a block is not worth treating as sparse. */
const LARGEST_ALWAYS_DENSE = 32;
/** Bisection ends when its bounds are within this ratio, or has used this many multiplications. */
const BISECTION_RATIO = 1.05;
const BISECTION_WORK = 5e9;

/** The most negative diagonal entry, if it is below `−shift`: the plainest evidence, and the best index to report. */
function findBadDiagonal(block: Triangle, shift: number): number | undefined {
  let worst = 0;
  for (let row = 1; row < block.rowCount; row++)
    if (diagonalEntry(block, row) < diagonalEntry(block, worst)) worst = row;
  return diagonalEntry(block, worst) < -shift ? worst : undefined;
}

function testDense(block: Triangle, shift: number, context: Context): NegativeCurvature | undefined {
  const side = block.rowCount;
  context.checkMemory(DENSE_BYTES * side * side, SUBJECT);
  const dense = toDense(block);
  const positive = countPositivePivots(dense, side, shift);
  if (positive === side) return undefined;
  const neededTolerance = -symmetricEigenvalues(dense, side)[0];
  return neededTolerance <= shift ? undefined : { index: findBadDiagonal(block, shift) ?? positive, neededTolerance };
}

/** Stops at a pivot that is not positive. It is a class because new closures on each call would not be inlined. */
class PositivePivots implements PivotRule {
  constructor(private readonly amount: number) {}

  shift(): number {
    return this.amount;
  }

  replace(pivot: number): number | undefined {
    return pivot > 0 ? undefined : NaN;
  }
}

/** The first pivot of `block + shift · I` that is not positive, if any. `square` is workspace for the dense tail. */
function findBadPivot(ldl: SparseLdl, square: Float64Array, shift: number): number | undefined {
  const { tail, tailSide: side, tailStart } = ldl;
  tail.fill(0);
  const stop = ldl.eliminate(new PositivePivots(shift));
  if (stop !== undefined) return stop;
  for (let i = 0, at = 0; i < side; i++) {
    for (let j = 0; j <= i; j++) square[i * side + j] = square[j * side + i] = tail[at++];
  }
  const positive = countPositivePivots(square, side, 0);
  return positive === side ? undefined : tailStart + positive;
}

function testSparse(block: Triangle, tolerance: number, unit: number, context: Context): NegativeCurvature | undefined {
  const plan = planElimination(block, context);
  const rowSum = largestRowSum(block);
  const shift = tolerance + SUM_ERROR_SHARE * (rowSum + unit * (longestColumn(plan) + 1));
  const ldl = new SparseLdl(plan);
  const square = floats(ldl.tailSide ** 2);
  const badPivot = findBadPivot(ldl, square, shift);
  if (badPivot === undefined) return undefined;

  let [failing, passing] = [shift, rowSum];
  for (let work = 0; passing > BISECTION_RATIO * failing && work < BISECTION_WORK; work += plan.work) {
    const middle = Math.sqrt(failing) * Math.sqrt(passing);
    if (findBadPivot(ldl, square, middle) === undefined) passing = middle;
    else failing = middle;
  }
  const index = findBadDiagonal(block, shift) ?? plan.order?.[badPivot] ?? badPivot;
  return { index, neededTolerance: Math.max(failing, passing) };
}

/** Tests whether `block + tolerance · I` is PSD, up to rounding, and returns nothing if it is. */
export function findBlockCurvature(
  block: Triangle,
  tolerance: number,
  context: Context,
): NegativeCurvature | undefined {
  const { rowCount: side, rowStart, value } = block;
  // Entries are sums of terms of size 1, whose rounding remains even where they cancel.
  const unit = Math.max(1, largestMagnitude(value, rowStart[0], rowStart[side]));
  if (!Number.isFinite(unit * side)) return { index: 0, neededTolerance: NaN };
  const isDense = side <= LARGEST_ALWAYS_DENSE || entryCount(block) > (side * side) / 4;
  if (isDense && side <= context.limits.denseSide)
    return testDense(block, tolerance + SUM_ERROR_SHARE * unit * side, context);
  return testSparse(block, tolerance, unit, context);
}

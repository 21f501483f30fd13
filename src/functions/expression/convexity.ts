import { flags, ints } from '../../base/arrays.js';
import { Composition, isSure } from './composition.js';
import { Code, OPERATORS } from './operators/index.js';
import { CONVEX, scaledCurvature } from './operators/operator.js';
import type { ExpressionPoint } from './point.js';

export interface TermConvexity {
  /** A term of a degree above 2 that is not shown to be convex: a row that holds it, and its outermost operator. */
  readonly fault?: { readonly row: number; readonly operator: string };
  /**
   * With no fault: whether each term of degree 2 is convex by itself, as a square is, so that no Hessian need be formed to
   * show it. Otherwise `HessianList.addRow(row, weight, true)` gives those terms, to be tested together.
   */
  readonly quadraticTermsAreConvex: boolean;
}

/**
 * Splits `Σ weights[row] · expression(row)` into terms, and tests each for convexity over the variables' bounds. Fixed
 * variables are constants, at their values in x.
 */
export function testTermConvexity(
  point: ExpressionPoint,
  weights: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
): TermConvexity {
  const { operator, argumentStart, argument, root, rows, variableCount } = point.tape;
  const { degree, isLinear } = point.degrees;
  // The signs with which each node enters the sum. They are kept apart so that no cancellation rests on rounding.
  const [POSITIVE, NEGATIVE] = [1, 2];
  const signs = flags(operator.length);
  const rowOf = ints(operator.length);
  for (const row of rows) {
    if (weights[row] === 0) continue;
    signs[root[row]] |= weights[row] > 0 ? POSITIVE : weights[row] < 0 ? NEGATIVE : POSITIVE | NEGATIVE;
    rowOf[root[row]] = row;
  }
  const faultAt = (node: number): TermConvexity => ({
    fault: { row: rowOf[node], operator: OPERATORS[operator[node]].name },
    quadraticTermsAreConvex: false,
  });
  for (let node = operator.length - 1; node >= variableCount; node--) {
    if (signs[node] === 0 || !isLinear[node] || degree[node] < 2) continue;
    const isSum = operator[node] === Code.sum || operator[node] === Code.difference;
    for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) {
      const child = argument[k];
      const isFactor = degree[child] === 0 && !isSum && (operator[node] !== Code.ifelse || k === argumentStart[node]);
      if (isFactor && !isSure(point, child)) return faultAt(node);
      if (degree[child] < 2 || point.partial[k] === 0) continue;
      signs[child] |= scaledCurvature(signs[node], point.partial[k]);
      rowOf[child] = rowOf[node];
    }
  }

  const composition = new Composition(point, lower, upper);
  let quadraticTermsAreConvex = true;
  for (let node = variableCount; node < operator.length; node++) {
    if (signs[node] === 0 || isLinear[node] || degree[node] < 2) continue;
    if (degree[node] === 2 && !quadraticTermsAreConvex) continue;
    const curvature = composition.curvatureOf(node);
    const fits = (sign: number, factor: number): boolean =>
      !(signs[node] & sign) || (scaledCurvature(curvature, factor) & CONVEX) !== 0;
    if (fits(POSITIVE, 1) && fits(NEGATIVE, -1)) continue;
    if (degree[node] > 2) return faultAt(node);
    quadraticTermsAreConvex = false;
  }
  return { quadraticTermsAreConvex };
}

// The six errors of the DIMACS challenge, as CSDP prints them. Its primal X is our y, and its Z our f(x).
import type { FunctionValues } from '../../functions/values.js';
import { ExactSum } from '../../linalg/exact-sum.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { rowSide } from '../../model/bounds.js';
import { norm } from '../../sets/cones/shared/arithmetic.js';
import { skewNorm } from '../../sets/cones/shared/matrix-storage.js';
import { multiplierDistance } from '../../sets/rows.js';
import type { Cone } from '../../sets/set.js';
import { type CompiledModel, forEachUnit } from '../compiled.js';
import type { DualPoint } from './dual.js';
import { dualObjective, exactConeProduct, primalObjective } from './objectives.js';

/** `max(0, −λmin)`, or the asymmetry that a square cone forbids if that is larger. A cone with no eigenvalues has its distance instead. */
function negativePart(cone: Cone, point: Float64Array): number {
  if (cone.eigenvalues && cone.matrix?.offset === 0) {
    const skew = cone.description.type === 'PositiveSemidefiniteConeSquare' ? skewNorm(cone.matrix, point) : 0;
    return Math.max(skew, -cone.eigenvalues(point)[0]);
  }
  return cone.description.type === 'SecondOrderCone' ? Math.max(0, norm(point, 1) - point[0]) : cone.distance(point);
}

/** For an affine model. An error is NaN if it needs a vector that is absent. */
export function dimacsErrors(compiled: CompiledModel, primal?: FunctionValues, dual?: DualPoint): number[] {
  const { constant, lower, upper, objective } = compiled.model;
  let [primalFault, dualFault, largestConstant, product] = [0, 0, 0, 0];
  forEachUnit(compiled, {
    row(_, row) {
      const y = dual?.y[row] ?? 0;
      const side = rowSide(lower[row], upper[row], y);
      largestConstant = Math.max(largestConstant, Math.abs(constant[row] - side));
      dualFault = Math.max(dualFault, multiplierDistance(y, lower[row], upper[row]));
      if (!primal) return;
      primalFault = Math.max(primalFault, Math.abs(primal.exactExcess(row, lower[row], upper[row])));
      if (y !== 0) product += y * primal.exactOffset(row, side);
    },
    cone(_, start, end, cone) {
      largestConstant = Math.max(largestConstant, largestMagnitude(constant, start, end));
      if (dual) dualFault = Math.max(dualFault, negativePart(cone.dual(), dual.y.subarray(start, end)));
      if (primal) primalFault = Math.max(primalFault, negativePart(cone, primal.values.subarray(start, end)));
      if (primal && dual) product += exactConeProduct(compiled, primal, dual, start, end);
    },
  });

  const errors = Array<number>(6).fill(NaN);
  if (primal) [errors[2], errors[3]] = [0, primalFault / (1 + largestConstant)];
  if (!dual) return errors;
  const costSize = 1 + largestMagnitude(objective.linear);
  errors[0] = norm(objective.linear.map((_, j) => dual.residual.value(j))) / costSize;
  errors[1] = dualFault / costSize;
  if (!primal) return errors;
  const p = primalObjective(compiled, primal.x);
  const d = dualObjective(compiled, dual, undefined, new ExactSum()).sum;
  const size = 1 + Math.abs(p.valueWith(objective.constant)) + Math.abs(d.valueWith(objective.constant));
  errors[4] = (compiled.sign * p.addSum(d, -1).value()) / size;
  errors[5] = product / size;
  return errors;
}

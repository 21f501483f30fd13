import { commonDenominator, meteredGcd } from '../exact/integers.js';
import type { ExactModel } from '../exact/model.js';
import type { ExactVector } from '../exact/rational.js';
import { isQuadraticRow } from '../exact/rows.js';
import type { Support } from './support.js';
import { SymmetricMatrix } from './psd/matrix.js';

/** The function `(½ factor · x'Hx + gradient'x + constant) / denominator`. The factor and denominator are positive. */
export interface Lagrangian {
  readonly hessian: SymmetricMatrix;
  readonly factor: bigint;
  readonly gradient: bigint[];
  readonly constant: bigint;
  readonly denominator: bigint;
}

/**
 * `objectiveTimes · f0(x) − Σ (Wy)_r (f_r(x) − s_r)`, as a function of x. The side s_r is a row's lower bound where y is
 * positive, its upper bound where y is negative, and 0 in a cone.
 */
export function lagrangian(model: ExactModel, objectiveTimes: bigint, wy: ExactVector, support: Support): Lagrangian {
  const used = [...wy.numerators.keys()].filter((row) => wy.numerators[row] !== 0n);
  const sides = used.map((row) => (wy.numerators[row] > 0n ? model.lower[row] : model.upper[row]));
  const denominators = used.flatMap((row, k) => [model.rows.denominator[row], sides[k]?.denominator ?? 1n]);
  const common = commonDenominator([model.objective.denominator[0], ...denominators], support, used.length);
  support.lagrangian(model, wy, common);

  // Each row's integers are multiplied by its weight, and the sum is over the denominator `common · wy.denominator`.
  const parts = used.map((row) => ({ rows: model.rows, row, times: -wy.numerators[row] }));
  if (objectiveTimes !== 0n) parts.push({ rows: model.objective, row: 0, times: objectiveTimes * wy.denominator });
  const weights = parts.map(({ rows, row, times }) => times * (common / rows.denominator[row]));

  // The weights have many digits where y does, so their common factor is kept out of H.
  const quadraticWeights = weights.filter((_, k) => isQuadraticRow(parts[k].rows, parts[k].row));
  const factor = quadraticWeights.reduce((shared, weight) => meteredGcd(weight, shared, support), 0n) || 1n;
  support.hessian(
    model,
    quadraticWeights.map((weight) => weight / factor),
  );

  const hessian = new SymmetricMatrix();
  const gradient = model.variables.map(() => 0n);
  let constant = 0n;
  parts.forEach(({ rows, row }, part) => {
    const { linear, quadratic } = rows;
    const weight = weights[part];
    constant += weight * rows.constant[row];
    for (let k = linear.rowStart[row]; k < linear.rowStart[row + 1]; k++) {
      gradient[linear.column[k]] += weight * linear.value[k];
    }
    const share = isQuadraticRow(rows, row) ? weight / factor : 0n;
    for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
      hessian.add(quadratic.first[k], quadratic.second[k], share * quadratic.value[k]);
    }
  });
  sides.forEach((side, k) => {
    if (side) constant += wy.numerators[used[k]] * (side.numerator * (common / side.denominator));
  });
  return { hessian, factor, gradient, constant, denominator: common * wy.denominator };
}

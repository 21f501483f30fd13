import { formatFigure } from '../../../base/wording.js';
import { weightedGradient } from '../../../functions/gradient.js';
import { constraintOfRow, ROW_SET } from '../../../model/model.js';
import { scaleMultipliers } from '../../candidate/candidate.js';
import { includesKkt } from '../../certificate.js';
import { lagrangianWeights, withObjective } from '../../compiled.js';
import { NO_ROW } from '../../inference.js';
import { type DualRejection, multiplierRepair, type Rejection, type Repair } from './repair.js';

/** A variable this far from its bounds, relative to its size, should have no multiplier on them. */
const CLEAR_OF_BOUND = 1e-4;

/**
 * The k that best fits `σ ∇f0 = k · J'Wy`, by least squares over the equations that no inferred multiplier can absorb:
 * one for each variable that has none or is clear of its bounds, and `⟨x, inferred⟩ = 0` for each inferred cone. If
 * those say nothing of k, it is the one nearest to 1 that gives every inferred bound a multiplier of its own sign.
 */
function fitFactor({ certificate: { compiled, claim, x }, given, plan }: DualRejection): number {
  const { model, weight } = compiled;
  const { gradient, residual } = weightedGradient(model, lagrangianWeights(compiled, given.y), x);
  const cones = new Map<number, [target: number, pull: number]>();
  let cross = 0;
  let square = 0;
  const fit = (target: number, pull: number): void => {
    cross += target * pull;
    square += pull * pull;
  };
  let [least, most] = [0, Infinity];
  const keepNonnegative = (target: number, pull: number): void => {
    if (pull > 0) most = Math.min(most, target / pull);
    else if (pull < 0) least = Math.max(least, target / pull);
  };
  const isClear = (j: number, row: number, bounds: Float64Array): boolean =>
    row === NO_ROW || (x !== undefined && Math.abs(x[j] - bounds[row]) > CLEAR_OF_BOUND * (1 + Math.abs(x[j])));

  gradient.forEach((target, j) => {
    const pull = target - residual.value(j);
    const row = plan.positive[j];
    const constraint = row === NO_ROW ? undefined : constraintOfRow(model, row);
    if (given.z && given.zGiven?.[j]) fit(target, pull + given.z[j] * (row === NO_ROW ? 1 : weight[row]));
    else if (constraint !== undefined && model.setIndex[constraint] !== ROW_SET) {
      const [targetSum, pullSum] = cones.get(constraint) ?? [0, 0];
      if (x) cones.set(constraint, [targetSum + x[j] * target, pullSum + x[j] * pull]);
    } else {
      const [offLower, offUpper] = [isClear(j, row, model.lower), isClear(j, plan.negative[j], model.upper)];
      if (offLower && offUpper) fit(target, pull);
      else if (offUpper) keepNonnegative(target, pull);
      else if (offLower) keepNonnegative(-target, -pull);
    }
  });
  for (const [target, pull] of cones.values()) fit(target, pull);
  // With y alone, a small enough factor often passes, and explains nothing.
  return square > 0 || !includesKkt(claim) ? cross / square : Math.min(Math.max(1, least), most);
}

export function* dualScale(rejection: DualRejection): Iterable<Repair> {
  if (rejection.certificate.claim === 'primal_infeasible') return;
  const factor = fitFactor(rejection);
  if (!(factor > 0 && factor < Infinity)) return;
  const message =
    `These multipliers pass when all are multiplied by ${formatFigure(factor, 9)}. The solver seems to have scaled ` +
    'the objective, or to use a homogeneous embedding, without undoing that: multiply them by that factor.';
  yield multiplierRepair(
    rejection,
    'dual_scale',
    scaleMultipliers(rejection.given, (value) => factor * value),
    message,
  );
}

const QUADRATIC_FACTORS = [
  [
    2,
    "doubled. The solver seems to read it as x'Qx where the model has ½x'Qx: double Q in the model, or halve the Q that the solver is given.",
  ],
  [
    0.5,
    "halved. The solver seems to read it as ½x'Qx where the model means x'Qx: halve Q in the model, or double the Q that the solver is given.",
  ],
  [
    0,
    'left out. The solver seems not to have received it: check that it takes quadratic objectives, and that Q reaches it.',
  ],
] as const;

export function* quadraticFactor({ certificate }: Rejection): Iterable<Repair> {
  const { compiled, claim } = certificate;
  const { objective } = compiled.model;
  const { first, second, value } = objective.quadratic;
  if (value.length === 0 || claim === 'primal_infeasible') return;
  for (const [factor, advice] of QUADRATIC_FACTORS) {
    const length = factor === 0 ? 0 : value.length;
    const quadratic = {
      first: first.subarray(0, length),
      second: second.subarray(0, length),
      value: value.subarray(0, length).map((entry) => factor * entry),
    };
    yield {
      code: 'quadratic_factor',
      certificate: { ...certificate, compiled: withObjective(compiled, { ...objective, quadratic }) },
      describe: () => ({ message: `This answer passes when the objective's quadratic part is ${advice}` }),
    };
  }
}

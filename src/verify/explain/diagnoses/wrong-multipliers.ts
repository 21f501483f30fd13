// Other multipliers for the same x: a fit of σ ∇f0(x) = A'y over the active rows, each with the sign of its side.
import { floats, ints } from '../../../base/arrays.js';
import { constraintDegree } from '../../../functions/degree.js';
import { jacobianMatrix } from '../../../functions/derivatives.js';
import { weightedGradient } from '../../../functions/gradient.js';
import type { FunctionValues } from '../../../functions/values.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { signedLeastSquares, type SignedSystem } from '../../../linalg/signed-least-squares.js';
import { BARE, ROW_SET } from '../../../model/model.js';
import { setOf } from '../../../sets/of-model.js';
import { asSent } from '../../candidate/as-sent.js';
import { noMultipliers } from '../../candidate/candidate.js';
import { type Certificate, includesKkt } from '../../certificate.js';
import { type CompiledModel, lagrangianWeights } from '../../compiled.js';
import { withEstimatedMultipliers } from '../../estimate.js';
import { planInference } from '../../inference.js';
import { judge } from '../../judge/judge.js';
import { stationarityScale } from '../../judge/scales.js';
import type { WorkBudget } from '../../work-budget.js';
import type { DualRejection, Repair } from './repair.js';

/** A row this near to a bound, relative to its terms, may have a multiplier. An interior-point solver stops short. */
const NEARLY_ACTIVE = 1e-4;
/** A fit within this many tolerances is worth a check, since inferred multipliers of bounds take up some of the rest. */
const NEARLY_STATIONARY = 10;
/** How much a unit of tolerance in the gap weighs against a unit of a multiplier's size, and the most that it may. */
const GAP_WEIGHT = 1e3;
const LARGEST_COST = 1e6;

/** Finding the active rows and ordering their matrix cost about this many passes over the model. */
const SETUP_PASSES = 10;

/** A row that may have a multiplier, which is `sign` times an unknown. */
interface ActiveRow {
  readonly row: number;
  readonly sign: 1 | -1;
  /** How far the row is from that side. */
  readonly slack: number;
  readonly free: boolean;
}

function hasOnlyRowSets(compiled: CompiledModel): boolean {
  const { model } = compiled;
  const isRowSet = (index: number, constraint: number): boolean =>
    index === ROW_SET || setOf(compiled, constraint)?.kind === 'parameter';
  return model.setIndex.every(isRowSet);
}

function findActiveRows({ model, rowSize }: CompiledModel, primal: FunctionValues, reach: number): ActiveRow[] {
  const { lower, upper } = model;
  const { values } = primal;
  const active: ActiveRow[] = [];
  for (let row = 0; row < values.length; row++) {
    if (rowSize[row] === 0) continue;
    const size = rowSize[row] + primal.termSize(row);
    const [below, above] = [values[row] - lower[row], upper[row] - values[row]];
    const free = lower[row] === upper[row];
    if (free || below <= reach * size) active.push({ row, sign: 1, slack: free ? 0 : Math.max(0, below), free });
    if (!free && above <= reach * size) active.push({ row, sign: -1, slack: Math.max(0, above), free });
  }
  return active;
}

/** Each equation is divided by its check's scale, and each unknown is `unit` times smaller than its multiplier. */
function systemOf(
  compiled: CompiledModel,
  active: readonly ActiveRow[],
  gradient: Float64Array,
  allowedGap: number,
): SignedSystem & { unit: Float64Array } {
  const matrix = jacobianMatrix(compiled.model);
  const scaleOf = stationarityScale(compiled);
  const scale = gradient.map((entry, variable) => scaleOf(variable, entry));
  const rowStart = ints(active.length + 1);
  active.forEach(({ row }, k) => (rowStart[k + 1] = rowStart[k] + matrix.rowStart[row + 1] - matrix.rowStart[row]));
  const [column, value] = [ints(rowStart[active.length]), floats(rowStart[active.length])];
  const [unit, cost] = [floats(active.length), floats(active.length)];
  active.forEach(({ row, sign, slack, free }, k) => {
    const [start, end] = [rowStart[k], rowStart[k + 1]];
    for (let at = start, from = matrix.rowStart[row]; at < end; at++, from++) {
      column[at] = matrix.column[from];
      value[at] = matrix.value[from] / scale[column[at]];
    }
    unit[k] = sign / largestMagnitude(value, start, end);
    for (let at = start; at < end; at++) value[at] *= unit[k];
    cost[k] = free ? 0 : 1 + Math.min(LARGEST_COST, (GAP_WEIGHT * slack * Math.abs(unit[k])) / allowedGap || 0);
  });
  const transposed = { rowCount: active.length, columnCount: gradient.length, rowStart, column, value };
  return { transposed, target: gradient.map((entry, variable) => entry / scale[variable]), cost, unit };
}

/** The certificate with these multipliers, and with those of bounds left to be inferred. */
function withFit(
  { certificate, senderSign }: DualRejection,
  active: readonly ActiveRow[],
  multipliers: Float64Array,
): Certificate {
  const { compiled, context } = certificate;
  const { shape, constraintStart, constant } = compiled.model;
  const given = noMultipliers(constant.length);
  shape.forEach(
    (bits, constraint) =>
      bits & BARE || given.leftOut.fill(0, constraintStart[constraint], constraintStart[constraint + 1]),
  );
  active.forEach(({ row }, k) => given.leftOut[row] || (given.y[row] += multipliers[k]));
  return { ...certificate, multipliers: { given, plan: planInference(compiled, given, context.fork()), senderSign } };
}

function describeFit(rejection: DualRejection, fit: Certificate): ReturnType<Repair['describe']> {
  const { given, source, loaded, written } = rejection;
  const areZero = [given.y, given.z].every((vector) => !vector?.some((value) => value !== 0));
  const cause = areZero
    ? 'Those that were sent are all 0, so the solver may have computed none: ask it for duals, or turn off its presolve.'
    : 'Check that they are in the order of the rows, and come from the same solve of the same model.';
  const found = judge({ ...fit, context: fit.context.fork() }).dual?.y;
  return {
    message: `x is ${fit.claim.replace('_', ' ')}: it passes with other multipliers, which were found from the active rows and checked. So the fault is in the multipliers alone. ${cause}`,
    ...(found && asSent(found, rejection, source, loaded, written)),
  };
}

export function* wrongMultipliers(rejection: DualRejection, budget: WorkBudget): Iterable<Repair> {
  const { certificate } = rejection;
  const { compiled, claim, x, settings } = certificate;
  if (!includesKkt(claim) || !x || !hasOnlyRowSets(compiled) || !budget.spend(SETUP_PASSES * budget.pass)) return;
  if (constraintDegree(compiled.model) > 1) {
    // This fit does not count its work, so it is tried only on a small model.
    if (budget.isTight) return;
    const fit = withEstimatedMultipliers({ ...certificate, context: certificate.context.fork() }, x);
    yield { code: 'wrong_multipliers', certificate: fit, describe: () => describeFit(rejection, fit) };
    return;
  }
  const { primal, objective } = judge({ ...certificate, claim: 'primal_feasible', multipliers: undefined });
  if (!primal) return;
  const { stationarity, gap, complementarity } = settings.tolerance;
  const allowedGap =
    Math.min(gap, complementarity) *
    (1 +
      Math.min(
        ...[0, compiled.model.objective.constant].map((constant) => Math.abs((objective.primal ?? 0) - constant)),
      ));
  const active = findActiveRows(compiled, primal, Math.max(NEARLY_ACTIVE, gap));
  const { gradient } = weightedGradient(compiled.model, lagrangianWeights(compiled), x);
  const { unit, ...system } = systemOf(compiled, active, gradient, allowedGap);
  for (const { u, residual } of signedLeastSquares(system, budget)) {
    if (!(largestMagnitude(residual) <= NEARLY_STATIONARY * stationarity)) continue;
    const fit = withFit(
      rejection,
      active,
      u.map((value, k) => unit[k] * value),
    );
    yield { code: 'wrong_multipliers', certificate: fit, describe: () => describeFit(rejection, fit) };
  }
}

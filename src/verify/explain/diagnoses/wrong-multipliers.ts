// Other multipliers for the same x: they are fitted as if none had been sent.
import { modelDegree } from '../../../functions/degree.js';
import { FunctionValues } from '../../../functions/values.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { BARE, ROW_SET } from '../../../model/model.js';
import { setOf } from '../../../sets/of-model.js';
import { asSent } from '../../candidate/as-sent.js';
import { noMultipliers } from '../../candidate/candidate.js';
import { type Certificate, includesKkt } from '../../certificate.js';
import type { CompiledModel } from '../../compiled.js';
import { fitMultipliers } from '../../estimate.js';
import { planInference } from '../../inference.js';
import { judge } from '../../judge/judge.js';
import type { WorkBudget } from '../../work-budget.js';
import type { DualRejection, Repair } from './repair.js';

/** A fit within this many tolerances is worth a check, since inferred multipliers of bounds take up some of the rest. */
const NEARLY_STATIONARY = 10;

/** Finding the active rows and ordering their matrix cost about this many passes over the model. */
const SETUP_PASSES = 10;

function hasOnlyRowSets(compiled: CompiledModel): boolean {
  const { model } = compiled;
  const isRowSet = (index: number, constraint: number): boolean =>
    index === ROW_SET || setOf(compiled, constraint)?.kind === 'parameter';
  return model.setIndex.every(isRowSet);
}

/** The certificate with these multipliers, and with those of bounds left to be inferred. */
function withFit({ certificate, senderSign }: DualRejection, y: Float64Array): Certificate {
  const { compiled, context } = certificate;
  const { shape, constraintStart, constant } = compiled.model;
  const given = noMultipliers(constant.length);
  shape.forEach(
    (bits, constraint) =>
      bits & BARE || given.leftOut.fill(0, constraintStart[constraint], constraintStart[constraint + 1]),
  );
  y.forEach((value, row) => given.leftOut[row] || (given.y[row] = value));
  return { ...certificate, multipliers: { given, plan: planInference(compiled, given, context.fork()), senderSign } };
}

function describeFit(rejection: DualRejection, fit: Certificate): ReturnType<Repair['describe']> {
  const { given, source, loaded, written } = rejection;
  const areZero = [given.y, given.z].every((vector) => !vector?.some((value) => value !== 0));
  const cause = areZero
    ? 'The given multipliers are all 0, so the solver may have computed none: ask it for duals, or turn off ' +
      'its presolve.'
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
  const primal = certificate.primal ?? new FunctionValues(compiled.model, x, 'point');
  for (const { y, residual } of fitMultipliers(certificate, primal, budget, modelDegree(compiled.model) > 1)) {
    if (!(largestMagnitude(residual) <= NEARLY_STATIONARY * settings.tolerance.stationarity)) continue;
    const fit = withFit(rejection, y());
    yield { code: 'wrong_multipliers', certificate: fit, describe: () => describeFit(rejection, fit) };
  }
}

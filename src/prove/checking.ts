// The interface through which the rest of the product calls the checker. It applies a request's limits, and turns
// refusals and faults into messages.
import type { ProofFault, ProvedFacts } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { printable, quote } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import { Fault, Refusal } from '../checker/errors.js';
import type { ExactModel } from '../exact/model.js';
import { add, compare, fractionText, type Rational, toDouble } from '../exact/rational.js';
import { constraintOfRow } from '../model/model.js';
import { CostMeter, type MeterOptions } from './checker-support/meter.js';
import { binaryValue, decimalValue } from './doubles.js';

export type Checked =
  | (Conclusion & { readonly sense: ExactModel['sense']; readonly hasIntegers: boolean })
  | { readonly fault: ProofFault };

/** Runs the checker's functions, whose costs all count against the same limits. */
export function withinLimits<Result>(
  context: Context,
  check: (meter: CostMeter) => Result,
  options?: MeterOptions,
): Result {
  try {
    return check(new CostMeter(context, options));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Problem(error.code, printable(error.message), { pointer: `/proof${error.pointer}` });
  }
}

/** A fault as a clause that names its place, and that place in fields. */
export function describeFault(model: ExactModel, { message, place }: Fault): ProofFault {
  const { variable, row, step, line } = place;
  if (step !== undefined) {
    const because = `step ${step} does not follow, because ${message}${line === undefined ? '' : ` (line ${line})`}`;
    return { ...describeFault(model, new Fault(because, { variable })), step };
  }
  if (variable !== undefined) {
    const name = model.variables[variable];
    return { message: `${message}, at variable ${quote(name)}`, variable, name };
  }
  const { constraintStart } = model;
  const constraint = row === undefined ? place.constraint : constraintOfRow(model, row);
  if (constraint === undefined) return { message };
  const name = model.constraintNames[constraint];
  const within = row === undefined ? undefined : row - constraintStart[constraint];
  const ofMany = within !== undefined && constraintStart[constraint + 1] - constraintStart[constraint] > 1;
  const phrase = `${ofMany ? `row ${within} of ` : ''}constraint ${name === undefined ? constraint : quote(name)}`;
  return {
    message: `${message}, in ${phrase}`,
    constraint,
    ...(within !== undefined && { row: within }),
    ...(name !== undefined && { name }),
  };
}

/**
 * The nearest double that is a bound, and whose shortest decimal is one too. That decimal lies between the double's
 * neighbours, so one more step outward always does. A bound past the largest double has none.
 */
function outward(bound: Rational | undefined, rounding: 'down' | 'up'): number | null {
  const rounded = bound ? toDouble(bound, rounding) : NaN;
  if (!bound || !Number.isFinite(rounded)) return null;
  const inward = rounding === 'down' ? 1 : -1;
  if (compare(decimalValue(rounded), bound) !== inward) return rounded;
  const next = toDouble(add(binaryValue(rounded), binaryValue(-inward * Number.MIN_VALUE)), rounding);
  return Number.isFinite(next) ? next : null;
}

export function publishFacts({ facts, optimum }: Conclusion): ProvedFacts {
  return {
    primalFeasible: facts.primalFeasible ?? null,
    dualFeasible: facts.dualFeasible ?? null,
    lower: outward(facts.lower, 'down'),
    upper: outward(facts.upper, 'up'),
    ...(optimum && { optimum: fractionText(optimum) }),
  };
}

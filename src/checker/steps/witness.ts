// The witness that holds steps: how a model gives a derivation its first lines, and what the derivation then shows.
import type { ExactModel, Facts } from '../../exact/model.js';
import { add, ONE, type Rational, subtract, ZERO } from '../../exact/rational.js';
import { constantOf, formOf, isQuadraticRow } from '../../exact/rows.js';
import type { LinearConstraint, Sense, Step } from '../../exact/steps.js';
import type { Support } from '../support.js';
import { demand, Fault } from '../errors.js';
import { type CoverListener, Derivation, type IntegerProgram } from './derivation.js';

/**
 * Line 2r is the lower side of row r, and line 2r + 1 its upper side, each with the row's constant moved to the right.
 * The sides of a `ZeroOne` row are 0 and 1. Cones, quadratic rows and the integrality of anything but a plain variable
 * are left out, which only relaxes the model.
 */
export function integerProgramOf(model: ExactModel): IntegerProgram {
  const { rows, sets, constraintStart } = model;
  const integers = model.variables.map(() => false);
  const constraints: (LinearConstraint | undefined)[] = [];
  sets.forEach((set, constraint) => {
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) {
      const [form, constant, isAffine] = [formOf(rows, row), constantOf(rows, row), !isQuadraticRow(rows, row)];
      const isVariable = form.columns.length === 1 && form.numerators[0] === form.denominator;
      if ((set?.type === 'Integer' || set?.type === 'ZeroOne') && isAffine && isVariable && constant.numerator === 0n) {
        integers[form.columns[0]] = true;
      }
      const side = (sense: Sense, bound?: Rational): LinearConstraint | undefined =>
        bound && isAffine ? { form, sense, rhs: constant.numerator ? subtract(bound, constant) : bound } : undefined;
      const [lower, upper] = set?.type === 'ZeroOne' ? [ZERO, ONE] : [model.lower[row], model.upper[row]];
      constraints.push(side(1, lower), side(-1, upper));
    }
  });
  return { integers, direction: model.sense === 'max' ? -1 : 1, objective: formOf(model.objective, 0), constraints };
}

/** Checks the steps in turn. `support` says which lines may then be freed. */
export function replay(
  program: IntegerProgram,
  steps: readonly Step[],
  support: Support,
  listener?: { onCover: CoverListener; onStep(step: Step): void },
): Derivation {
  const derivation = new Derivation(program, support);
  const finishedBy = support.lastUses(steps, program.constraints.length);
  steps.forEach((step, k) => {
    try {
      derivation.derive(step, listener?.onCover);
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.message, { ...error.place, step: k }) : error;
    }
    listener?.onStep(step);
    for (const line of finishedBy(k)) derivation.lines.forget(line);
  });
  return derivation;
}

/** A contradiction that rests on no assumption shows infeasibility. Otherwise the best such bound on the objective counts. */
export function factsOf(model: ExactModel, { infeasible, bound }: Derivation): Facts | undefined {
  if (infeasible) return { primalFeasible: false };
  if (!bound || isQuadraticRow(model.objective, 0)) return undefined;
  return { [model.sense === 'max' ? 'upper' : 'lower']: add(bound, constantOf(model.objective, 0)) };
}

export function checkSteps(model: ExactModel, steps: readonly Step[], support: Support): Facts {
  const facts = factsOf(model, replay(integerProgramOf(model), steps, support));
  demand(facts !== undefined, 'no line that is free of assumptions bounds the objective or is a contradiction');
  return facts;
}

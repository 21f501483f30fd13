import type { Context } from '../../base/context.js';
import { objectiveValue } from '../../functions/values.js';
import type { Model } from '../../model/model.js';
import { significantDigits } from '../../text/digits.js';
import { readNumber, SOLUTION_TEXT } from './listing.js';

/** C's `%g`, the shortest that solvers print, has six digits, and leaves off those at the end that are 0. */
const FEWEST_DIGITS = 6;
/** A smaller relative difference is floating-point error, and needs no warning. */
const NOISE = 1e-9;

/** The objective value in a solution file. */
export interface ReportedObjective {
  readonly value: number;
  /** As the file spells it. */
  readonly word: string;
  readonly line: number;
  /**
   * The factors that the model's constant may have in it, the usual one first: 1 if it is there, 0 if a conversion left
   * it out, and −1 if the solver misread its sign. The default is 1 alone.
   */
  readonly constantFactors?: readonly number[];
  /** A constant that the solver may have had, and that the model's file lost. */
  readonly omittedConstant?: number;
}

export function readObjective(word: string, line: number): ReportedObjective {
  return { value: readNumber(word, line), word, line };
}

/** Half a unit in the last of `digits` significant digits. */
function roundingError(value: number, digits: number): number {
  return 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
}

/**
 * What must be added to the reported value. The file does not say how the solver treated the constant, so that is
 * inferred from x.
 */
function correctionOf(reported: ReportedObjective, constant: number, actual: number, context: Context): number {
  const corrections = (reported.constantFactors ?? [1]).map((factor) => (1 - factor) * constant);
  if (reported.omittedConstant) corrections.push(-reported.omittedConstant);
  const [usual] = corrections;
  const error = (correction: number): number => Math.abs(reported.value + correction - actual);
  const best = corrections.reduce((least, next) => (error(next) < error(least) ? next : least));
  if (best === usual || error(best) > error(usual) / 1000) return usual;
  if (best === 0) return 0;
  let fate = best === constant ? "without the model's constant" : "with the opposite sign of the model's constant";
  if (-best === reported.omittedConstant) fate = "with a constant that the model's file has only in a comment";
  const message = `The solver reports the objective ${fate}, so ${best} is added to it.`;
  context.warn('objective_constant_restored', message, { pointer: SOLUTION_TEXT, line: reported.line });
  return best;
}

/**
 * The reported objective value to check, in the model's terms; none if it is off only because it was printed with few
 * digits. With `isRounded`, the whole answer is known to be rounded, and the checks allow for that.
 */
export function claimedObjective(
  reported: ReportedObjective,
  model: Model,
  x: Float64Array,
  isRounded: boolean,
  context: Context,
): number | undefined {
  const actual = objectiveValue(model, x, context);
  const value = reported.value + correctionOf(reported, model.objective.constant, actual, context);
  if (isRounded || !Number.isFinite(value) || reported.word.includes('/')) return value;
  const error = Math.abs(value - actual);
  const digits = significantDigits(reported.word);
  if (!(error > NOISE * (1 + Math.abs(actual)) && error <= roundingError(reported.value, digits))) return value;

  const excused = error <= roundingError(reported.value, Math.max(digits, FEWEST_DIGITS));
  const outcome = excused
    ? 'so it is not checked further'
    : 'but with so few digits it may fail the check claimedObjective';
  const message = `The file's objective, ${reported.value}, is the value at x to its printed digits, ${outcome}.`;
  context.warn('objective_rounded', message, { pointer: SOLUTION_TEXT, line: reported.line });
  return excused ? undefined : value;
}

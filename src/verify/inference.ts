// Multipliers of constraints on bare variables that the candidate leaves out come from z, or else from stationarity.
import { flags, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { count, quote } from '../base/wording.js';
import { BARE, bareVariable, constraintOfRow, constraintPhrase, type Model, variableName } from '../model/model.js';
import { setOf } from '../sets/of-model.js';
import type { GivenMultipliers } from './candidate/candidate.js';
import type { Multipliers } from './certificate.js';
import type { CompiledModel } from './compiled.js';

export const NO_ROW = -1;

/** For each variable, the left-out row that takes a positive value and the one that takes a negative value. */
export interface Targets {
  readonly positive: Int32Array;
  readonly negative: Int32Array;
}

export interface InferencePlan extends Targets {
  /** The same among the replacements of integrality sets alone, which are inferred even beside z. */
  readonly replacements?: Targets;
  /** 1 for a variable with a bare constraint whose multiplier was given. */
  readonly covered: Uint8Array;
  /** How many constraints have a multiplier inferred. */
  readonly inferred: number;
}

function noTargets(variableCount: number): Targets {
  return { positive: ints(variableCount).fill(NO_ROW), negative: ints(variableCount).fill(NO_ROW) };
}

function keepIfTighter({ lower, upper }: Model, { positive, negative }: Targets, variable: number, row: number): void {
  if (lower[row] > (positive[variable] === NO_ROW ? -Infinity : lower[positive[variable]])) positive[variable] = row;
  if (upper[row] < (negative[variable] === NO_ROW ? Infinity : upper[negative[variable]])) negative[variable] = row;
}

function ambiguity(model: Model, variable: number, row: number, otherRow: number): Problem {
  const [one, other] = [row, otherRow].map((at) => constraintPhrase(model, constraintOfRow(model, at)));
  const where = one === other ? `twice in ${one}` : `in both ${other} and ${one}`;
  const detail = `Variable ${quote(variableName(model, variable))} is ${where}, so the multipliers left out`;
  return new Problem(
    'invalid_candidate',
    `${detail} cannot be told apart. Give ${one === other ? 'them' : `that of ${other}`} in y.`,
    { pointer: '/y' },
  );
}

function parameterInCone(model: Model, variable: number, constraint: number): Problem {
  const subject = `The parameter ${quote(variableName(model, variable))} has no stationarity row`;
  const detail = `${subject}, so its entry in the multiplier of ${constraintPhrase(model, constraint)} cannot be inferred.`;
  return new Problem('invalid_candidate', `${detail} Give it in y.`, { pointer: '/y' });
}

export function planInference(compiled: CompiledModel, given: GivenMultipliers, context: Context): InferencePlan {
  const { model, replaced, parameters } = compiled;
  const variableCount = model.variables.length;
  const targets = noTargets(variableCount);
  const replacements = replaced && noTargets(variableCount);
  const covered = flags(variableCount);
  const inCone = flags(variableCount);
  let inferred = 0;

  const offer = (constraint: number, row: number, variable: number, isCone: boolean): void => {
    if (parameters.size > 0 && parameters.has(variable)) {
      if (isCone) throw parameterInCone(model, variable, constraint);
      return;
    }
    if (!isCone && model.lower[row] === -Infinity && model.upper[row] === Infinity) return;
    if (replacements && replaced[constraint]) {
      keepIfTighter(model, replacements, variable, row);
      // The cone takes z, so what is left over is the replacement's.
      if (inCone[variable] && given.zGiven?.[variable]) return;
    }
    const taken = Math.max(targets.positive[variable], targets.negative[variable]);
    if (taken !== NO_ROW && (isCone || inCone[variable])) throw ambiguity(model, variable, row, taken);
    if (!isCone) return keepIfTighter(model, targets, variable, row);
    inCone[variable] = 1;
    targets.positive[variable] = targets.negative[variable] = row;
  };

  const visit = (constraint: number): void => {
    const kind = setOf(compiled, constraint)?.kind;
    if (kind === 'parameter') return;
    let infers = false;
    for (let row = model.constraintStart[constraint]; row < model.constraintStart[constraint + 1]; row++) {
      const variable = bareVariable(model, row);
      if (!given.leftOut[row]) {
        covered[variable] = 1;
        continue;
      }
      infers ||= replaced?.[constraint] === 1 || !given.zGiven?.[variable];
      offer(constraint, row, variable, kind === 'cone');
    }
    if (infers) inferred++;
  };

  for (let constraint = 0; constraint < model.shape.length; constraint++)
    if (model.shape[constraint] & BARE && !replaced?.[constraint]) visit(constraint);
  replaced?.forEach(
    (isReplacement, constraint) => isReplacement && model.shape[constraint] & BARE && visit(constraint),
  );
  const plan = { positive: targets.positive, negative: targets.negative, replacements, covered, inferred };
  warnOfUnusedCosts(given, plan, context);
  return plan;
}

export function targetOf({ positive, negative }: Targets, variable: number, value: number): number {
  return value > 0 ? positive[variable] : negative[variable];
}

/**
 * The larger of a variable's two bound multipliers that their side cannot take: it has no such bound, or the sign is
 * the other side's. Their sum would hide it. Equal bounds are one equation, and take anything.
 */
export function misplacedCost(
  { lower, upper }: Model,
  { plan, given: { zSides } }: Multipliers,
  variable: number,
): { side: 'lower' | 'upper'; cost: number } | undefined {
  if (!zSides) return undefined;
  const [below, above] = [plan.positive[variable], plan.negative[variable]];
  if (below !== NO_ROW && above !== NO_ROW && lower[below] >= upper[above]) return undefined;
  const onLower = below === NO_ROW ? zSides.lower[variable] : Math.min(0, zSides.lower[variable]);
  const onUpper = above === NO_ROW ? zSides.upper[variable] : Math.max(0, zSides.upper[variable]);
  if (Math.abs(onLower) > Math.abs(onUpper)) return { side: 'lower', cost: onLower };
  return onUpper === 0 ? undefined : { side: 'upper', cost: onUpper };
}

function warnOfUnusedCosts({ z }: GivenMultipliers, plan: InferencePlan, context: Context): void {
  if (!z || !plan.covered.includes(1)) return;
  const unused = z.filter((cost, j) => cost !== 0 && plan.covered[j] && targetOf(plan, j, cost) === NO_ROW).length;
  if (!unused) return;
  const message = `y already holds the multipliers of the bounds, so z is not used for ${count(unused, 'variable')}.`;
  context.warn('unused_vector', message, { pointer: '/z' });
}

/** The rows that may absorb the rest of a variable's residual, if there are any. */
export function inferenceTargets({ plan, given }: Multipliers, variable: number): Targets | undefined {
  const targets = given.zGiven?.[variable] ? plan.replacements : plan;
  return targets && Math.max(targets.positive[variable], targets.negative[variable]) !== NO_ROW ? targets : undefined;
}

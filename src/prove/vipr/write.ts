// Writes a proof as a complete VIPR 1.1 certificate (github.com/scipopt/vipr, cert_spec_v1_1.md).
import type { Context } from '../../base/context.js';
import type { Deadline } from '../../base/deadline.js';
import { isQuadratic } from '../../checker/witnesses.js';
import type { AnyWitness, ExactModel, Facts } from '../../exact/model.js';
import {
  compare,
  entryOf,
  type ExactVector,
  negate,
  ONE,
  type Rational,
  subtract,
  ZERO,
} from '../../exact/rational.js';
import { constantOf, formOf } from '../../exact/rows.js';
import type { Sense } from '../../exact/steps.js';
import { CostMeter } from '../checker-support/meter.js';
import { isIntegrality } from '../integer/scope.js';
import { findOtherSet } from './match.js';
import { CONSTANT_NAME, uniqueWords } from './names.js';
import { senseLetter, type Term, termsOf, ViprText } from './text.js';
import { type Listed, writeSteps } from './write-steps.js';

/**
 * `witnesses` are the checked ones, the best of each claim, and `facts` what they show. Throws OutOfTime at the
 * deadline, and a Problem if the text is too long.
 */
export function writeVipr(
  model: ExactModel,
  witnesses: readonly AnyWitness[],
  facts: Facts,
  context: Context,
  deadline: Deadline,
): { text: string } | { reason: string } {
  const reason = obstacle(model, facts);
  if (reason) return { reason };
  const witness = (claim: AnyWitness['claim']): AnyWitness | undefined =>
    witnesses.find((each) => each.claim === claim);
  const isInfeasible = facts.primalFeasible === false;
  const isMax = model.sense === 'max';

  // VIPR's objective has no constant, so a last variable, fixed at 1, carries it.
  const constant = constantOf(model.objective, 0);
  const extra = (value: Rational): Term[] => (constant.numerator === 0n ? [] : [[model.variables.length, value]]);
  const variables = uniqueWords([...model.variables, ...extra(ONE).map(() => CONSTANT_NAME)]);
  const { integers, constraints } = linearParts(model);
  const fixing = extra(ONE).map((term): Listed => ({ name: CONSTANT_NAME, sense: 0, rhs: ONE, terms: [term] }));
  const bounds = [...fixing, ...constraints.filter(isBound)];
  const listed = [...bounds, ...constraints.filter((constraint) => !isBound(constraint))];
  // Steps have a # in their names.
  const names = uniqueWords([
    ...listed.map(({ name }) => name.replace(/^step#/, 'step_')),
    isInfeasible ? 'contradiction' : 'objective_bound',
  ]);

  const text = new ViprText(context, deadline);
  const objective = text.terms([...termsOf(formOf(model.objective, 0)), ...extra(constant)]);
  const problem = [
    ['VER 1.1', `VAR ${variables.length}`],
    variables,
    [`INT ${integers.length}`],
    integers.map(String),
    [`OBJ ${isMax ? 'max' : 'min'}`, objective, `CON ${listed.length} ${bounds.length}`],
  ];
  for (const line of problem.flat()) text.add(line);
  listed.forEach(({ sense, rhs, terms }, at) =>
    text.add(`${names[at]} ${senseLetter(sense)} ${text.number(rhs)} ${text.terms(terms)}`),
  );
  const [lower, upper] = [
    facts.lower ? text.number(facts.lower) : '-inf',
    facts.upper ? text.number(facts.upper) : 'inf',
  ];
  text.add(isInfeasible ? 'RTP infeas' : `RTP range ${lower} ${upper}`);
  const x = isInfeasible ? undefined : witness('primal_feasible')?.x;
  text.add(`SOL ${x ? 1 : 0}`);
  if (x) text.add(`solution ${text.terms([...x.numerators.map((_, j): Term => [j, entryOf(x, j)]), ...extra(ONE)])}`);

  // The last step states the conclusion, from the tree's own or from the multipliers y.
  const heading = text.add('DER 0');
  const tree = witness('derivation');
  const y = witness(isInfeasible ? 'primal_infeasible' : 'dual_feasible')?.y;
  let terms: Term[];
  if (tree && 'steps' in tree) {
    const meter = new CostMeter(context, { extraWork: () => Infinity });
    const { count, conclusion } = writeSteps(model, tree.steps, listed, text, meter);
    text.replace(heading, `DER ${count + 1}`);
    terms = conclusion === undefined ? [] : [[conclusion, ONE]];
  } else if (y) {
    text.replace(heading, 'DER 1');
    terms = combination(listed, y).map(([at, value]): Term => [at, isMax && !isInfeasible ? negate(value) : value]);
  } else return { text: String(text) };
  const ofConstant = isInfeasible ? [] : extra(constant).map(([, value]): Term => [0, value]);
  const statement = isInfeasible ? 'G 1 0' : isMax ? `L ${upper} OBJ` : `G ${lower} OBJ`;
  text.add(`${names.at(-1)} ${statement} { lin ${text.terms([...ofConstant, ...terms])} } -1`);
  return { text: String(text) };
}

/** Why VIPR cannot say what was proved, if it cannot. */
function obstacle(model: ExactModel, facts: Facts): string | undefined {
  if (isQuadratic(model)) return 'VIPR has no quadratic terms.';
  const type = model.sets[findOtherSet(model)]?.type;
  if (isIntegrality(type)) return 'VIPR has integer variables, but no integer expressions.';
  if (type) return `VIPR has no set ${type}.`;
  if (facts.primalFeasible === false) return undefined;
  if (facts.dualFeasible === false) return 'VIPR has no certificate of an unbounded ray.';
  return facts.lower || facts.upper ? undefined : 'Neither a bound nor infeasibility was proved.';
}

/** A constraint for each side of each row, or one for an equation, and the integer variables. */
function linearParts(model: ExactModel): { integers: number[]; constraints: Listed[] } {
  const { rows, sets, constraintStart, constraintNames } = model;
  const integers = new Set<number>();
  const constraints: Listed[] = [];
  sets.forEach((set, constraint) => {
    const [first, end] = [constraintStart[constraint], constraintStart[constraint + 1]];
    for (let row = first; row < end; row++) {
      const terms = termsOf(formOf(rows, row));
      if (set) integers.add(terms[0][0]);
      const [lower, upper] = set?.type === 'ZeroOne' ? [ZERO, ONE] : [model.lower[row], model.upper[row]];
      const name = (constraintNames[constraint] ?? `c${constraint}`) + (end - first > 1 ? `_${row - first}` : '');
      const side = (sense: Sense, bound: Rational, suffix = ''): number =>
        constraints.push({ name: name + suffix, sense, rhs: subtract(bound, constantOf(rows, row)), terms, row });
      if (lower && upper && compare(lower, upper) === 0) {
        side(0, lower);
        continue;
      }
      if (lower) side(1, lower, upper && '_lower');
      if (upper) side(-1, upper, lower && '_upper');
    }
  });
  return { integers: [...integers], constraints };
}

/** Each multiplier with the constraint for the side of its row that its sign calls for. */
function combination(constraints: Listed[], y: ExactVector): Term[] {
  return constraints.flatMap(({ row, sense }, at): Term[] => {
    if (row === undefined || y.numerators[row] === 0n) return [];
    return sense === (y.numerators[row] > 0n ? -1 : 1) ? [] : [[at, entryOf(y, row)]];
  });
}

function isBound({ terms }: Pick<Listed, 'terms'>): boolean {
  return terms.length === 1 && compare(terms[0][1], ONE) === 0;
}

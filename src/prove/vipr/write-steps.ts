// Writes the steps of a derivation as complete ones of VIPR, which name every bound that they use.
import { sameForm } from '../../checker/steps/constraints.js';
import { integerProgramOf, replay } from '../../checker/steps/witness.js';
import type { Support } from '../../checker/support.js';
import { ceilDivide } from '../../exact/integers.js';
import type { ExactModel } from '../../exact/model.js';
import { add, compare, entryOf, multiply, negate, type Rational, rational, ZERO } from '../../exact/rational.js';
import type { Combination, LinearConstraint, Step } from '../../exact/steps.js';
import { senseLetter, type Term, termsOf, type ViprText } from './text.js';

/** A constraint of the section CON. It stands for one side of a model's row, or for both as an equation. */
export interface Listed extends Omit<LinearConstraint, 'form'> {
  readonly name: string;
  readonly terms: Term[];
  readonly row?: number;
}

/** viprchk rounds no equation. So a sum of equations is first stated as an inequality, whose side this gives. */
function sideOfEquations({ sense, rhs }: Combination, terms: Term[], listed: readonly Listed[]): Rational | undefined {
  const side = terms.reduce((sum, [at, times]) => (listed[at] ? add(sum, multiply(times, listed[at].rhs)) : sum), ZERO);
  const [upward, goal] = sense > 0 ? [side, rhs] : [negate(side), negate(rhs)];
  return compare(upward, goal) < 0 && compare(rational(ceilDivide(upward.numerator, upward.denominator)), goal) >= 0
    ? side
    : undefined;
}

/** Gives how many lines it has written, and the index of the one that shows the bound or the contradiction. */
export function writeSteps(
  model: ExactModel,
  steps: readonly Step[],
  listed: readonly Listed[],
  text: ViprText,
  meter: Support,
): { count: number; conclusion?: number } {
  const program = integerProgramOf(model);
  // For each line of the derivation, its index in the certificate.
  const indexOf = program.constraints.map(() => -1);
  listed.forEach(({ row, sense }, at) => {
    if (row !== undefined && sense >= 0) indexOf[2 * row] = at;
    if (row !== undefined && sense <= 0) indexOf[2 * row + 1] = at;
  });
  const objective = model.objective.constant[0] === 0n ? 'OBJ' : text.terms(termsOf(program.objective));
  let count = 0;
  const write = ({ form, sense }: Step, rhs: Rational, reason: string): number => {
    const terms = form.columns.length > 0 && sameForm(form, program.objective) ? objective : text.terms(termsOf(form));
    const index = listed.length + count++;
    text.add(`step#${index} ${senseLetter(sense)} ${text.number(rhs)} ${terms} { ${reason} } -1`);
    return index;
  };

  const multipliers = new Map<number, Rational>();
  const addMultiple = (line: number, times: Rational): void => {
    const earlier = multipliers.get(indexOf[line]);
    multipliers.set(indexOf[line], earlier ? add(earlier, times) : times);
  };
  const writeCombination = (step: Combination): number => {
    for (let k = 0; k < step.lines.length; k++) addMultiple(step.lines[k], entryOf(step.multipliers, k));
    const terms = [...multipliers];
    multipliers.clear();
    const onlyEquations = terms.every(([at, { numerator }]) => numerator === 0n || listed[at]?.sense === 0);
    const side = step.rule === 'rnd' && onlyEquations ? sideOfEquations(step, terms, listed) : undefined;
    if (side) return write(step, step.rhs, `rnd 1  ${write(step, side, `lin ${text.terms(terms)}`)} 1`);
    return write(step, step.rhs, `${onlyEquations ? 'lin' : step.rule} ${text.terms(terms)}`);
  };

  const { conclusion } = replay(program, steps, meter, {
    onCover: ({ index, form }, residual, under, scale) =>
      addMultiple(index, rational(-residual * form.denominator, under * scale * form.numerators[0])),
    onStep(step) {
      if ('multipliers' in step) return void indexOf.push(writeCombination(step));
      const named = 'lines' in step ? step.lines.map((line) => indexOf[line]) : [];
      indexOf.push(write(step, step.rhs, [step.rule, ...named].join(' ')));
    },
  });
  return { count, conclusion: conclusion === undefined ? undefined : indexOf[conclusion] };
}

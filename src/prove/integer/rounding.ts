// A form in integer variables takes only multiples of the greatest common divisor of its coefficients.
import { constantOf, formOf } from '../../exact/rows.js';
import { ceilDivide, floorDivide, gcd } from '../../exact/integers.js';
import type { ExactModel } from '../../exact/model.js';
import { add, compare, divide, multiply, ONE, type Rational, rational, subtract } from '../../exact/rational.js';
import type { LinearConstraint, LinearForm } from '../../exact/steps.js';
import { CONTRADICTION, type Lemma, type Premise } from './lemmas.js';

/** A form as `unit` times one with coprime integer coefficients, if all of its variables are integers. */
export function integralPart(
  { columns, numerators, denominator }: LinearForm,
  integers: readonly boolean[],
): { form: LinearForm; unit: Rational } | undefined {
  if (numerators.some((_, k) => !integers[columns[k]])) return undefined;
  const divisor = numerators.reduce(gcd, 0n) || 1n;
  const form = { columns, numerators: numerators.map((value) => value / divisor), denominator: 1n };
  return { form, unit: rational(divisor, denominator) };
}

/** The constraint that `factor` times one premise gives. */
export function scaled(rule: 'lin' | 'rnd', premise: Premise, factor: Rational, result: LinearConstraint): Lemma {
  const multipliers = { numerators: [factor.numerator], denominator: factor.denominator };
  return { premises: [premise], state: () => ({ rule, ...result, multipliers }) };
}

export interface RoundedSides {
  readonly lower: (Rational | undefined)[];
  readonly upper: (Rational | undefined)[];
  /** By the line of each side that has moved, why it may. */
  readonly lemmas: Map<number, Lemma>;
  /** Shows that the model is infeasible, if no multiple lies between the sides of some row. */
  readonly contradiction?: Lemma;
}

/** Moves the sides of each row in integer variables inward, to values that the row can take. */
export function roundSides(model: ExactModel, integers: readonly boolean[]): RoundedSides {
  const rounded = { lower: [...model.lower], upper: [...model.upper], lemmas: new Map<number, Lemma>() };
  for (let row = 0; row < model.lower.length; row++) {
    const [form, constant] = [formOf(model.rows, row), constantOf(model.rows, row)];
    const integral = form.columns.length > 0 && integralPart(form, integers);
    if (!integral) continue;
    const { unit } = integral;
    const [lower, upper] = ([1, -1] as const).map((sense) => {
      const line = 2 * row + (sense > 0 ? 0 : 1);
      const side = (sense > 0 ? model.lower : model.upper)[row];
      if (!side) return undefined;
      const { numerator, denominator } = divide(subtract(side, constant), unit);
      if (numerator % denominator === 0n) return side;
      const multiple = rational((sense > 0 ? ceilDivide : floorDivide)(numerator, denominator));
      const rhs = multiply(multiple, unit);
      const whole = scaled('rnd', line, divide(ONE, unit), { form: integral.form, sense, rhs: multiple });
      rounded.lemmas.set(line, scaled('lin', whole, unit, { form, sense, rhs }));
      return add(rhs, constant);
    });
    if (lower && upper && compare(lower, upper) > 0) {
      const premises = [2 * row, 2 * row + 1].map((line) => rounded.lemmas.get(line) ?? line);
      const multipliers = { numerators: [1n, -1n], denominator: 1n };
      return { ...rounded, contradiction: { premises, state: () => ({ rule: 'lin', ...CONTRADICTION, multipliers }) } };
    }
    [rounded.lower[row], rounded.upper[row]] = [lower, upper];
  }
  return rounded;
}

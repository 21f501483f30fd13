// Relations between linear constraints.
import { compare, type Rational } from '../../exact/rational.js';
import { fractionAt, type Fractions, type LinearConstraint, type LinearForm, type Sense } from '../../exact/steps.js';

export function sameForm(a: LinearForm, b: LinearForm): boolean {
  if (a === b) return true;
  const sameCoefficient = (value: bigint, k: number): boolean =>
    a.denominator === b.denominator && a.divisors?.[k] === b.divisors?.[k]
      ? value === b.numerators[k]
      : compare(fractionAt(a, k), fractionAt(b, k)) === 0;
  return (
    a.columns.length === b.columns.length &&
    a.numerators.every((value, k) => a.columns[k] === b.columns[k] && sameCoefficient(value, k))
  );
}

/** Whether `value ≥ rhs`, `value = rhs` or `value ≤ rhs`, given the sign of value − rhs. */
export function meets(sign: number, sense: Sense): boolean {
  return sign === 0 || sign === sense;
}

export function signOf(value: bigint): Sense {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** A constraint with no terms that 0 does not meet, such as 0 ≥ 1. */
export function isContradiction({ form, sense, rhs }: LinearConstraint): boolean {
  return form.columns.length === 0 && !meets(-signOf(rhs.numerator), sense);
}

/** Whether a is a contradiction, or has the coefficients of b and is at least as tight. Then a implies b. */
export function dominates(a: LinearConstraint, b: LinearConstraint): boolean {
  if (isContradiction(a)) return true;
  return meets(a.sense, b.sense) && meets(compare(a.rhs, b.rhs), b.sense) && sameForm(a.form, b.form);
}

export function isInteger({ numerator, denominator }: Rational): boolean {
  return denominator === 1n || numerator % denominator === 0n;
}

/** Whether a form has integer coefficients on integer variables alone, so that its value is always an integer. */
export function isIntegral(form: LinearForm, integers: readonly boolean[]): boolean {
  return form.numerators.every((_, k) => integers[form.columns[k]] && isInteger(fractionAt(form, k)));
}

export function hasPositiveDenominators({ numerators, denominator, divisors }: Fractions): boolean {
  return denominator > 0n && (!divisors || numerators.every((_, k) => divisors[k] > 0n));
}

/** A step may come directly from a search, so its numbers have not been validated yet. */
export function isWellFormed({ form, sense, rhs }: LinearConstraint, variables: number): boolean {
  const { columns, numerators } = form;
  const isColumn = (j: number): boolean => Number.isInteger(j) && j >= 0 && j < variables;
  return (
    (sense === 1 || sense === 0 || sense === -1) &&
    hasPositiveDenominators(form) &&
    rhs.denominator > 0n &&
    columns.length === numerators.length &&
    numerators.every((value, k) => value !== 0n && isColumn(columns[k]))
  );
}

// Relations between linear constraints.
import { compare, type Rational } from '../../exact/rational.js';
import type { LinearConstraint, LinearForm, Sense } from '../../exact/steps.js';

export function sameForm(a: LinearForm, b: LinearForm): boolean {
  if (a === b) return true;
  const sameCoefficient = (value: bigint, k: number): boolean =>
    a.denominator === b.denominator
      ? value === b.numerators[k]
      : value * b.denominator === b.numerators[k] * a.denominator;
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
  return numerator % denominator === 0n;
}

/** Whether a form has integer coefficients on integer variables alone, so that its value is always an integer. */
export function isIntegral({ columns, numerators, denominator }: LinearForm, integers: readonly boolean[]): boolean {
  return numerators.every((value, k) => integers[columns[k]] && value % denominator === 0n);
}

/** A step may come straight from a search, so its numbers are not yet known to make sense. */
export function isWellFormed({ form, sense, rhs }: LinearConstraint, variables: number): boolean {
  const { columns, numerators, denominator } = form;
  const isColumn = (j: number): boolean => Number.isInteger(j) && j >= 0 && j < variables;
  return (
    (sense === 1 || sense === 0 || sense === -1) &&
    denominator > 0n &&
    rhs.denominator > 0n &&
    columns.length === numerators.length &&
    numerators.every((value, k) => value !== 0n && isColumn(columns[k]))
  );
}

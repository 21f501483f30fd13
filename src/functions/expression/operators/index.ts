// The table of operators. A node's code on the tape is its operator's place here.
import { VARIABLE } from '../../../model/tape.js';
import { ARITHMETIC } from './arithmetic.js';
import { ELEMENTARY } from './elementary.js';
import { NONSMOOTH } from './nonsmooth.js';
import type { Operator } from './operator.js';

export const FIRST_OPERATOR = VARIABLE + 1;

/** The places of the two kinds of leaf are empty. */
export const OPERATORS: readonly Operator[] = [
  ...new Array<Operator>(FIRST_OPERATOR),
  ...ARITHMETIC,
  ...ELEMENTARY,
  ...NONSMOOTH,
];

const CODES = new Map<string, number[]>();
for (let code = FIRST_OPERATOR; code < OPERATORS.length; code++) {
  const { name } = OPERATORS[code];
  CODES.set(name, [...(CODES.get(name) ?? []), code]);
}

/** The codes of the operators of this name: none, one, or one for each number of arguments. */
export const codesNamed = (name: string): readonly number[] => CODES.get(name) ?? [];

/** The code of the operator of this name that takes so many arguments, or −1. */
export function codeOf(name: string, argumentCount: number): number {
  const fits = (code: number): boolean => (OPERATORS[code].arity || Math.max(argumentCount, 1)) === argumentCount;
  return codesNamed(name).find(fits) ?? -1;
}

/** The operators that other code knows by name. */
export const Code = {
  sum: codeOf('+', 2),
  negation: codeOf('-', 1),
  difference: codeOf('-', 2),
  product: codeOf('*', 2),
  quotient: codeOf('/', 2),
  power: codeOf('^', 2),
  square: codeOf('abs2', 1),
  ifelse: codeOf('ifelse', 3),
} as const;

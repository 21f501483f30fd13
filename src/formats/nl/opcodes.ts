// The operators of an .nl file. Those that MathOptFormat lacks are spelled with the ones that it has.
import { codeOf } from '../../functions/expression/operators/index.js';
import type { TapeBuilder } from '../../model/tape.js';

/** In place of an arity: the number of arguments follows the operator. */
export const COUNTED = -1;
export const PIECEWISE_LINEAR = 64;

/** Adds an operator of the table by its name, and returns its node. */
type Apply = (name: string, ...nodes: number[]) => number;
type Spelling = (apply: Apply, nodes: number[], zero: number) => number;

export interface Opcode {
  readonly arity: number;
  /** Its code on the tape, unless it has a `spelling`. */
  readonly code: number;
  readonly spelling?: Spelling;
}

export const OPCODES: (Opcode | undefined)[] = Array(PIECEWISE_LINEAR + 16).fill(undefined);

function define(arity: number, operators: Record<number, string | Spelling>): void {
  for (const [opcode, operator] of Object.entries(operators)) {
    const isNamed = typeof operator === 'string';
    const code = isNamed ? codeOf(operator, Math.abs(arity)) : -1;
    OPCODES[Number(opcode)] = { arity, code, spelling: isNamed ? undefined : operator };
  }
}

/** `a / b`, rounded toward 0. */
const wholeQuotient: Spelling = (apply, [a, b], zero) => {
  const quotient = apply('/', a, b);
  return apply('ifelse', apply('<', quotient, zero), apply('ceil', quotient), apply('floor', quotient));
};

// prettier-ignore
define(1, {
  13: 'floor', 14: 'ceil', 15: 'abs', 16: '-', 37: 'tanh', 38: 'tan', 39: 'sqrt', 40: 'sinh', 41: 'sin', 42: 'log10',
  43: 'log', 44: 'exp', 45: 'cosh', 46: 'cos', 47: 'atanh', 49: 'atan', 50: 'asinh', 51: 'asin', 52: 'acosh', 53: 'acos',
  77: 'abs2',
  34: (apply, [a], zero) => apply('==', a, zero),
});
// prettier-ignore
define(2, {
  0: '+', 1: '-', 2: '*', 3: '/', 5: '^', 20: '||', 21: '&&', 22: '<', 23: '<=', 24: '==', 28: '>=', 29: '>', 48: 'atan',
  76: '^', 78: '^',
  4: (apply, [a, b], zero) => apply('-', a, apply('*', b, wholeQuotient(apply, [a, b], zero))),
  6: (apply, [a, b], zero) => apply('max', apply('-', a, b), zero),
  30: (apply, [a, b], zero) => apply('==', apply('==', a, b), zero),
  55: wholeQuotient,
});
define(3, { 35: 'ifelse' });
define(COUNTED, {
  11: 'min',
  12: 'max',
  54: '+',
  70: (apply, nodes) => nodes.reduce((all, node) => apply('&&', all, node)),
  71: (apply, nodes) => nodes.reduce((any, node) => apply('||', any, node)),
});

/** What AMPL calls the operators that we refuse. */
// prettier-ignore
export const REFUSED_OPERATORS: Readonly<Record<number, string>> = {
  56: 'precision', 57: 'round', 58: 'trunc', 59: 'count', 60: 'numberof', 61: 'numberof', 62: 'atleast', 63: 'atmost',
  65: 'symbolic if', 66: 'exactly', 67: '!atleast', 68: '!atmost', 69: '!exactly', 72: '==>', 73: '<==>', 74: 'alldiff',
  75: '!alldiff',
};

export const applyOn =
  (tape: TapeBuilder): Apply =>
  (name, ...nodes) =>
    tape.add(codeOf(name, nodes.length), nodes);

/** The function that is 0 at 0, given the nodes of its slopes and breakpoints in turn, and last of its argument. */
export const piecewiseLinear: Spelling = (apply, nodes, zero) => {
  const x = nodes[nodes.length - 1];
  let sum = apply('*', nodes[0], x);
  for (let k = 1; k + 2 < nodes.length; k += 2) {
    const hinge = apply('-', apply('max', x, nodes[k]), apply('max', zero, nodes[k]));
    sum = apply('+', sum, apply('*', apply('-', nodes[k + 1], nodes[k - 1]), hinge));
  }
  return sum;
};

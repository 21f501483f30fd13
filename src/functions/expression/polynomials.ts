// Multiplies out an expression of degree 2 or less, in exact fractions.
import type { Context } from '../../base/context.js';
import { bitLength } from '../../exact/integers.js';
import { add, divide, multiply, negate, ONE, type Rational, rational, reduce, ZERO } from '../../exact/rational.js';
import { CONSTANT, type Expressions, VARIABLE } from '../../model/tape.js';
import { Code, OPERATORS } from './operators/index.js';
import { HIGH_DEGREE } from './operators/operator.js';
import { Sweep } from './sweep.js';

/** In place of a variable, in a term that has fewer than two. */
export const NO_FACTOR = -1;
/** Coefficients may be this long. Repeated squaring would otherwise outgrow any memory. */
const MOST_BITS = 2 ** 14;
/** A step in fractions takes about as long as reading this many nodes. */
const NODES_PER_STEP = 4;

/** Takes the term `coefficient · x_i · x_j`, where `i ≤ j`. */
export type AddTerm = (i: number, j: number, coefficient: Rational) => void;

/** The reason that an expression cannot be multiplied out, as a clause. */
export class NotMultipliedOut extends Error {}

export class Polynomials {
  private readonly tape: Expressions;
  private readonly context: Context;
  private readonly sweep: Sweep;
  private readonly degree: Uint8Array;
  private readonly constants = new Map<number, Rational>();
  /** The sweeps stop at constants and at products of variables, whose entries here are 1. */
  private readonly stops: Int32Array;
  /** For a node of a high degree: the node below it that first has one. */
  private readonly cause: Int32Array;
  private steps = 0;

  /** `valueOf` gives the exact value of a constant node if it can: of every leaf, and perhaps of a function such as `sqrt(2)`. */
  constructor(tape: Expressions, valueOf: (node: number) => Rational | undefined, context: Context) {
    const { operator, argumentStart, argument } = tape;
    this.tape = tape;
    this.context = context;
    this.sweep = new Sweep(tape);
    this.degree = new Uint8Array(operator.length);
    [this.stops, this.cause] = [new Int32Array(operator.length), new Int32Array(operator.length)];
    for (let node = 0; node < operator.length; node++) {
      const nodes = argument.subarray(argumentStart[node], argumentStart[node + 1]);
      const high = nodes.find((child) => this.degree[child] === HIGH_DEGREE);
      this.cause[node] = high === undefined ? node : this.cause[high];
      if (high !== undefined) this.degree[node] = HIGH_DEGREE;
      else if (operator[node] === VARIABLE) this.degree[node] = 1;
      else if (nodes.some((child) => this.degree[child] > 0)) this.degree[node] = this.degreeOf(node, nodes);
      else {
        const value = operator[node] === CONSTANT ? undefined : this.fold(operator[node], nodes);
        this.setConstant(node, value ?? valueOf(node));
      }
    }
  }

  /** Gives each term of the expression at `root`. Terms may repeat. */
  expand(root: number, addTerm: AddTerm): void {
    if (this.degree[root] === HIGH_DEGREE) throw new NotMultipliedOut(this.explain(this.cause[root]));
    const { operator, argumentStart, argument } = this.tape;
    for (const [leaf, weight] of this.combination(root)) {
      if (leaf === NO_FACTOR || this.degree[leaf] < 2) {
        addTerm(NO_FACTOR, leaf, weight);
        continue;
      }
      const first = argument[argumentStart[leaf]];
      const left = this.combination(first);
      const right = operator[leaf] === Code.product ? this.combination(argument[argumentStart[leaf] + 1]) : left;
      this.spend(left.size * right.size);
      for (const [i, a] of left) {
        for (const [j, b] of right) addTerm(Math.min(i, j), Math.max(i, j), multiply(multiply(weight, a), b));
      }
    }
  }

  private setConstant(node: number, value: Rational | undefined): void {
    if (value && bitLength(value.numerator) + bitLength(value.denominator) <= 64 * MOST_BITS) {
      this.constants.set(node, value);
      this.stops[node] = 1;
    } else this.degree[node] = HIGH_DEGREE;
  }

  /** The value of an arithmetic operator on constants, if it is a fraction of a moderate size. */
  private fold(code: number, nodes: Int32Array): Rational | undefined {
    const values = Array.from(nodes, (child) => this.constants.get(child) ?? ZERO);
    const [a, b] = values;
    this.spend(values.length);
    if (values.some(isLong)) return undefined;
    if (code === Code.sum) return values.reduce(add);
    if (code === Code.negation) return negate(a);
    if (code === Code.difference) return add(a, negate(b));
    if (code === Code.product || code === Code.square) return reduce(multiply(a, b ?? a));
    if (code === Code.quotient) return b.numerator === 0n ? undefined : reduce(divide(a, b));
    const exponent = code === Code.power ? this.wholeValue(nodes[1]) : NaN;
    const bits = Math.abs(exponent) * (bitLength(a.numerator) + bitLength(a.denominator));
    if (!(bits <= MOST_BITS) || (exponent < 0 && a.numerator === 0n)) return undefined;
    const power = rational(a.numerator ** BigInt(Math.abs(exponent)), a.denominator ** BigInt(Math.abs(exponent)));
    return exponent < 0 ? divide(ONE, power) : power;
  }

  /** The value of a node that is an integer constant, or NaN. */
  private wholeValue(node: number): number {
    const value = this.constants.get(node);
    return value && value.numerator % value.denominator === 0n ? Number(value.numerator / value.denominator) : NaN;
  }

  private degreeOf(node: number, nodes: Int32Array): number {
    const code = this.tape.operator[node];
    const [a, b] = [this.degree[nodes[0]], this.degree[nodes[1]]];
    if (code === Code.sum || code === Code.negation || code === Code.difference)
      return nodes.reduce((most, child) => Math.max(most, this.degree[child]), 0);
    if (code === Code.quotient) return b === 0 && this.wholeValue(nodes[1]) !== 0 ? a : HIGH_DEGREE;
    const exponent = code === Code.square ? 2 : code === Code.power ? this.wholeValue(nodes[1]) : NaN;
    if (exponent === 0) this.setConstant(node, ONE);
    if (exponent === 2 || (code === Code.product && a > 0 && b > 0)) this.stops[node] = 1;
    return Math.min(code === Code.product ? a + b : exponent >= 0 ? a * exponent : HIGH_DEGREE, HIGH_DEGREE);
  }

  /** A node as a linear combination of variables, of products, and of 1, whose key is `NO_FACTOR`. */
  private combination(root: number): Map<number, Rational> {
    const { sweep, constants } = this;
    const { operator, argumentStart, argument } = this.tape;
    const weights = new Map<number, Rational>();
    const give = (node: number, weight: Rational): void => {
      const constant = constants.get(node);
      const [key, term] = constant ? [NO_FACTOR, multiply(weight, constant)] : [node, weight];
      const known = weights.get(key);
      weights.set(key, known ? add(known, term) : term);
    };
    give(root, ONE);
    sweep.run(root, this.stops);
    for (const node of sweep.order.subarray(0, sweep.length)) {
      const weight = weights.get(node) ?? ZERO;
      weights.delete(node);
      const [code, first, end] = [operator[node], argumentStart[node], argumentStart[node + 1]];
      const [u, v] = [argument[first], argument[end - 1]];
      const [left, right] = [constants.get(u), constants.get(v)];
      this.spend(end - first);
      if (isLong(weight)) throw new NotMultipliedOut('its exact coefficients have too many digits');
      if (code === Code.product) give(left ? v : u, multiply(weight, left ?? right ?? ONE));
      else if (code === Code.quotient) give(u, divide(weight, right ?? ONE));
      else if (code === Code.power) give(u, weight);
      else
        for (let k = first; k < end; k++)
          give(argument[k], code !== Code.sum && k === end - 1 ? negate(weight) : weight);
    }
    return weights;
  }

  private explain(node: number): string {
    const { operator, argumentStart, argument } = this.tape;
    const nodes = argument.subarray(argumentStart[node], argumentStart[node + 1]);
    const code = operator[node];
    const name = OPERATORS[code]?.name ?? 'constant';
    if (nodes.every((child) => this.degree[child] === 0))
      return `it applies "${name}" to constants, and the result is not an exact fraction of moderate size`;
    const isPolynomial =
      code === Code.product || code === Code.square || (code === Code.power && this.wholeValue(nodes[1]) > 0);
    return isPolynomial ? 'its degree is above 2' : `its use of "${name}" means that it is not a polynomial`;
  }

  private spend(steps: number): void {
    this.steps += steps;
    this.context.checkLimit('nodes', NODES_PER_STEP * this.steps, 'Multiplying out the model', { pointer: '/model' });
  }
}

const isLong = ({ numerator, denominator }: Rational): boolean =>
  (numerator < 0n ? -numerator : numerator) >> BigInt(MOST_BITS) > 0n || denominator >> BigInt(MOST_BITS) > 0n;

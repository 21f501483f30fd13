import { copyFloats, copyInts, floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import type { Place } from '../base/problem.js';

/** The codes of a tape's leaves. Every other code is a place in the table of `functions/expression/operators`. */
export const CONSTANT = 0;
export const VARIABLE = 1;
/** In `Expressions.root`: the row has no expression. */
export const NO_NODE = -1;

/**
 * An expression graph in topological order: each node comes after its arguments. Node j is variable j, for each of the
 * model's variables. Any node may be shared, also between rows.
 */
export interface Tape {
  readonly variableCount: number;
  /** Each node's code. */
  readonly operator: Int32Array;
  /** The arguments of node i are `argument[argumentStart[i]]` up to `argument[argumentStart[i + 1]]`. */
  readonly argumentStart: Int32Array;
  readonly argument: Int32Array;
  /** The value of each `CONSTANT` node. */
  readonly constant: Float64Array;
}

/** A model's expressions. Each is added to the affine and quadratic terms of its row. */
export interface Expressions extends Tape {
  /** Each row's node, or `NO_NODE`. The objective counts as one more row, after the last. */
  readonly root: Int32Array;
  /** The rows that have an expression, in rising order, with the objective's last. There is at least one. */
  readonly rows: Int32Array;
}

/** Memory claimed for a node and for an argument: their places in the tape, and in the arrays that evaluate it. */
const BYTES_PER_NODE = 72;
const BYTES_PER_ARGUMENT = 16;

/** Whole numbers below this power of two, such as exponents, get one node each. */
const SMALL_CONSTANTS = 16;

/** Appends nodes to a tape, within the limits. The reader vouches for the operators and their arguments. */
export class TapeBuilder {
  length: number;
  operator = ints(0);
  constant = floats(0);
  private readonly smallConstants = ints(SMALL_CONSTANTS);
  private argumentStart = ints(1);
  private argument = ints(0);
  private readonly variableCount: number;
  private readonly context: Context;
  private readonly where: () => Place;

  constructor(variableCount: number, context: Context, where: () => Place) {
    this.length = this.variableCount = variableCount;
    this.context = context;
    this.where = where;
    this.resizeNodes(variableCount + 32);
    this.operator.fill(VARIABLE, 0, variableCount);
  }

  addConstant(value: number): number {
    const isSmall = (value & (SMALL_CONSTANTS - 1)) === value;
    if (isSmall && this.smallConstants[value] > 0) return this.smallConstants[value];
    const node = this.open(CONSTANT, 0);
    this.constant[node] = value;
    if (isSmall) this.smallConstants[value] = node;
    return node;
  }

  /** Adds an operator whose arguments are `nodes[from]` up to `nodes[to]`. */
  add(operator: number, nodes: ArrayLike<number>, from = 0, to = nodes.length): number {
    const node = this.open(operator, to - from);
    for (let k = from, at = this.argumentStart[node]; k < to; k++) this.argument[at++] = nodes[k];
    return node;
  }

  /** The expressions with these roots, or nothing if no row has one. */
  build(root: Int32Array): Expressions | undefined {
    const rows = root.map((node, row) => (node === NO_NODE ? -1 : row)).filter((row) => row >= 0);
    if (rows.length === 0) return undefined;
    const { length, variableCount, context } = this;
    const argument = this.argument.subarray(0, this.argumentStart[length]);
    context.checkLimit('nodes', Math.max(length - variableCount, argument.length / 2), 'The model', this.where());
    context.reserve(BYTES_PER_NODE * length + BYTES_PER_ARGUMENT * argument.length, 'The model', this.where());
    return {
      variableCount,
      operator: this.operator.subarray(0, length),
      argumentStart: this.argumentStart.subarray(0, length + 1),
      argument,
      constant: this.constant.subarray(0, length),
      root,
      rows,
    };
  }

  private open(operator: number, argumentCount: number): number {
    const node = this.length;
    const end = this.argumentStart[node] + argumentCount;
    if (node === this.operator.length) this.resizeNodes(2 * node);
    if (end > this.argument.length) {
      this.checkSize(end);
      this.argument = copyInts(this.argument, 2 * end + 32);
    }
    this.operator[node] = operator;
    this.argumentStart[++this.length] = end;
    return node;
  }

  private resizeNodes(capacity: number): void {
    this.checkSize(this.argument.length / 2);
    this.operator = copyInts(this.operator, capacity);
    this.constant = copyFloats(this.constant, capacity);
    this.argumentStart = copyInts(this.argumentStart, capacity + 1);
  }

  /** Two arguments count as a node, so that long sums of shared nodes are limited too. */
  private checkSize(argumentCount: number): void {
    const { length, context } = this;
    const nodes = Math.max(length - this.variableCount, this.argumentStart[length] / 2 || 0);
    context.checkLimit('nodes', nodes, 'The model', this.where());
    context.checkMemory(BYTES_PER_NODE * length + BYTES_PER_ARGUMENT * argumentCount, 'The model', this.where());
  }
}

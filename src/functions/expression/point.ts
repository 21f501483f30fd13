import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { CONSTANT, type Expressions, NO_NODE, VARIABLE } from '../../model/tape.js';
import { isPoint, isUnbounded } from './intervals.js';
import { Code, FIRST_OPERATOR, OPERATORS } from './operators/index.js';
import { enclosure, HIGH_DEGREE, type NodeValues } from './operators/operator.js';
import { Sweep } from './sweep.js';

/** The operator at which an expression first has no finite value. */
export interface UndefinedValue {
  readonly operator: string;
  readonly arguments: readonly number[];
  /** Set if rounding errors in the arguments may be all that puts them outside the domain. */
  readonly doubtful: boolean;
  /** Set if the operator has a value there, but one that is too large for a double. */
  readonly overflows?: true;
}

const sweeps = new WeakMap<Expressions, Sweep>();

/**
 * A model's expressions, evaluated at x. Rows are the model's, and the objective is one more row after the last. Only the
 * expression of a row is covered, and not its affine or quadratic terms. A row with no expression has the value 0.
 */
export class ExpressionPoint implements NodeValues {
  readonly argument: Int32Array;
  /** By node. An undefined value is NaN. */
  readonly value: Float64Array;
  readonly low: Float64Array;
  readonly error: Float64Array;
  readonly partial: Float64Array;
  private knownSweep?: Sweep;
  private knownDegrees?: { degree: Uint8Array; isLinear: Uint8Array };

  /** A fixed variable counts as a constant for degrees, kinks and convexity. Derivatives still cover it. */
  constructor(
    readonly tape: Expressions,
    x: Float64Array,
    readonly context: Context,
    private readonly isFixed: (variable: number) => boolean = () => false,
  ) {
    const { length } = tape.operator;
    this.argument = tape.argument;
    this.value = floats(length);
    this.error = floats(length);
    this.low = floats(length);
    this.partial = floats(tape.argument.length);
    for (let node = 0; node < length; node++) this.evaluate(node, x);
  }

  /**
   * Evaluates one row again at another x, in time proportional to the size of the row. After that, only `valueOf`,
   * `lowPartOf` and `errorOf` of that row hold, so use a separate point for this.
   */
  moveRow(row: number, x: Float64Array): void {
    const { sweep, tape } = this;
    if (tape.root[row] === NO_NODE) return;
    sweep.run(tape.root[row]);
    for (let k = 0; k < sweep.leafCount; k++) this.evaluate(sweep.leaves[k], x);
    for (let k = sweep.length - 1; k >= 0; k--) {
      this.low[sweep.order[k]] = 0;
      this.evaluate(sweep.order[k], x);
    }
  }

  private evaluate(node: number, x: Float64Array): void {
    const { value, error } = this;
    const { operator, argumentStart, constant } = this.tape;
    const code = operator[node];
    if (code === CONSTANT) value[node] = constant[node];
    else if (code === VARIABLE) value[node] = x[node];
    else OPERATORS[code].evaluate(this, node, argumentStart[node], argumentStart[node + 1]);
    if (!(Math.abs(value[node]) < Infinity)) value[node] = NaN;
    else if (!(error[node] >= 0)) error[node] = Infinity;
  }

  /** The value of a row's expression, or NaN if it has no finite one. */
  valueOf(row: number): number {
    const root = this.tape.root[row];
    return root === NO_NODE ? 0 : this.value[root];
  }

  /** What is to be added to `valueOf` for about twice the precision. */
  lowPartOf(row: number): number {
    const root = this.tape.root[row];
    return root === NO_NODE ? 0 : this.low[root];
  }

  /** A bound on the distance from `valueOf + lowPartOf` to the true value. It may be infinite. */
  errorOf(row: number): number {
    const root = this.tape.root[row];
    return root === NO_NODE ? 0 : this.error[root];
  }

  /** Why a row has no finite value, if it has none. */
  undefinedIn(row: number): UndefinedValue | undefined {
    const { operator, argumentStart, argument, root } = this.tape;
    if (!Number.isNaN(this.valueOf(row))) return undefined;
    for (let node = root[row]; ;) {
      if (operator[node] < FIRST_OPERATOR) return { operator: 'variable', arguments: [], doubtful: false };
      let nodes = Array.from(argument.subarray(argumentStart[node], argumentStart[node + 1]));
      if (operator[node] === Code.ifelse) nodes = [nodes[0], nodes[this.value[nodes[0]] === 0 ? 2 : 1]];
      const source = nodes.find((child) => Number.isNaN(this.value[child]));
      if (source === undefined) {
        const { name, range } = OPERATORS[operator[node]];
        const operands = nodes.map((child) => enclosure(this, child));
        const reach = range(operands);
        const mayBeFinite = !isUnbounded(reach) && Math.max(reach.lower, -reach.upper) < Number.MAX_VALUE / 2;
        const deciding = operator[node] === Code.quotient ? operands.slice(1) : operands;
        const straddlesZero = deciding.some((u) => u.lower < 0 && u.upper > 0);
        const doubtful = !operands.every(isPoint) && (straddlesZero || mayBeFinite);
        const values = nodes.map((child) => this.value[child]);
        // The poles at which a range is infinite on one side only are at 0 and ±1.
        const overflows = !isUnbounded(reach) && !mayBeFinite && values.every((u) => u !== 0 && Math.abs(u) !== 1);
        return { operator: name, arguments: values, doubtful, ...(overflows && { overflows }) };
      }
      node = source;
    }
  }

  /** The degree of a row's expression in the variables that are not fixed: 0, 1, 2, or `HIGH_DEGREE` for all else. */
  degreeOf(row: number): number {
    const root = this.tape.root[row];
    return root === NO_NODE ? 0 : this.degrees.degree[root];
  }

  /** Sets `marks[j]` to 1 for each variable j that is nonlinear in a chosen row and is not fixed. */
  markNonlinear(isChosen: (row: number) => boolean, marks: Uint8Array): void {
    const { operator, argumentStart, argument, root, rows, variableCount } = this.tape;
    const { degree, isLinear } = this.degrees;
    const [LINEAR, NONLINEAR] = [1, 2];
    const reached = flags(operator.length);
    for (const row of rows) if (isChosen(row)) reached[root[row]] = LINEAR;
    for (let node = operator.length - 1; node >= variableCount; node--) {
      if (reached[node] === 0 || degree[node] === 0) continue;
      const manner = isLinear[node] ? reached[node] : NONLINEAR;
      for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) {
        if (!isLinear[node] || this.partial[k] !== 0) reached[argument[k]] |= manner;
      }
    }
    for (let j = 0; j < variableCount; j++) if (reached[j] & NONLINEAR && degree[j] > 0) marks[j] = 1;
  }

  /** Each node's degree, and whether it is a linear combination of those of its arguments that are not constant. */
  get degrees(): { readonly degree: Uint8Array; readonly isLinear: Uint8Array } {
    if (this.knownDegrees) return this.knownDegrees;
    const { operator, argumentStart, argument } = this.tape;
    const [degree, varies, isLinear] = [flags(operator.length), flags(operator.length), flags(operator.length)];
    for (let node = 0; node < operator.length; node++) {
      const first = argumentStart[node];
      const end = argumentStart[node + 1];
      if (operator[node] === VARIABLE) degree[node] = varies[node] = this.isFixed(node) ? 0 : 1;
      let k = first;
      while (k < end && !varies[argument[k]]) k++;
      if (k === end) continue;
      const entry = OPERATORS[operator[node]];
      degree[node] = Math.min(entry.degree?.(degree, this, first, end) ?? HIGH_DEGREE, HIGH_DEGREE);
      varies[node] = degree[node] > 0 ? 1 : 0;
      isLinear[node] = entry.degree?.(varies, this, first, end) === 1 ? 1 : 0;
    }
    return (this.knownDegrees = { degree, isLinear });
  }

  /** The tape's one sweep, which all its points share. */
  get sweep(): Sweep {
    let sweep = (this.knownSweep ??= sweeps.get(this.tape));
    if (!sweep) sweeps.set(this.tape, (sweep = new Sweep(this.tape)));
    return sweep;
  }
}

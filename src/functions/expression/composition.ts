// The range and curvature of each node over a box, by the rules of composition. Three kinds of function are convex although
// the rules alone do not show it, and are recognized here: u log u, log-sum-exp and Euclidean norms.
import { flags, floats } from '../../base/arrays.js';
import { CONSTANT, VARIABLE } from '../../model/tape.js';
import { contains, hull, type Interval, interval, isPoint, isUnbounded, REALS, times } from './intervals.js';
import { powerFunction, squareRange } from './operators/arithmetic.js';
import { Code, codeOf, OPERATORS } from './operators/index.js';
import { AFFINE, CONCAVE, CONVEX, enclosure, type Operand, scaledCurvature } from './operators/operator.js';
import { composed, unaryCurvature, type UnaryFunction } from './operators/unary.js';
import type { ExpressionPoint } from './point.js';

/** Two properties that sums and positive multiples keep: the node's logarithm is convex, or its square root is. */
const LOG_CONVEX = 1;
const ROOT_CONVEX = 2;

const codes = (...names: string[]): number[] => names.map((name) => codeOf(name, 1));
const LOGARITHMS = codes('log', 'log2', 'log10');
const EXPONENTIALS = codes('exp', 'exp2');
const [LOG1P, SQRT, COSH] = codes('log1p', 'sqrt', 'cosh');

const SQUARE = powerFunction(2);
const ENTROPY: UnaryFunction = {
  value: (u) => u * Math.log(u),
  first: (u) => 1 + Math.log(u),
  second: (u) => 1 / u,
  domain: [0, Infinity],
  turns: [1 / Math.E],
};

/** Two subexpressions are compared up to this many nodes, and a constant factor is looked for this deep. */
const MOST_COMPARED = 256;
const DEEPEST_FACTOR = 8;

export class Composition {
  private readonly point: ExpressionPoint;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly curvature: Uint8Array;
  private readonly properties: Uint8Array;
  private done: number;

  /** `lower` and `upper` bound the variables. */
  constructor(point: ExpressionPoint, lower: Float64Array, upper: Float64Array) {
    const { operator, variableCount } = point.tape;
    this.point = point;
    [this.lower, this.upper] = [floats(operator.length), floats(operator.length)];
    [this.curvature, this.properties] = [flags(operator.length), flags(operator.length)];
    this.lower.set(lower.subarray(0, variableCount));
    this.upper.set(upper.subarray(0, variableCount));
    if ([SQRT, ...LOGARITHMS].some((code) => operator.includes(code))) this.narrowToDomains();
    this.done = 0;
  }

  /** The tape is analyzed only as far as it is asked about. */
  curvatureOf(node: number): number {
    for (; this.done <= node; this.done++) this.analyze(this.done);
    return this.curvature[node];
  }

  /** A variable is not negative at any feasible point if a row always takes its logarithm or its square root. */
  private narrowToDomains(): void {
    const { operator, argumentStart, argument, root, rows, variableCount } = this.point.tape;
    const isAlwaysEvaluated = flags(operator.length);
    for (const row of rows) isAlwaysEvaluated[root[row]] = 1;
    for (let node = operator.length - 1; node >= variableCount; node--) {
      const code = operator[node];
      if (!isAlwaysEvaluated[node] || code === Code.ifelse || code === CONSTANT) continue;
      for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) isAlwaysEvaluated[argument[k]] = 1;
      const first = argument[argumentStart[node]];
      if (first < variableCount && (code === SQRT || LOGARITHMS.includes(code))) {
        this.lower[first] = Math.max(this.lower[first], 0);
      }
    }
  }

  private operand(node: number): Operand {
    return { lower: this.lower[node], upper: this.upper[node], curvature: this.curvature[node] };
  }

  private store(node: number, { lower, upper }: Interval, curvature: number, properties = 0): void {
    this.lower[node] = lower;
    this.upper[node] = upper;
    this.curvature[node] = curvature;
    this.properties[node] = properties;
  }

  private analyze(node: number): void {
    const { point } = this;
    const { operator, argumentStart, argument } = point.tape;
    const value = point.value[node];
    if (point.degrees.degree[node] === 0) {
      if (!isSure(point, node)) this.store(node, Number.isNaN(value) ? REALS : enclosure(point, node), 0);
      else this.store(node, interval(value), AFFINE, value >= 0 ? LOG_CONVEX | ROOT_CONVEX : 0);
      return;
    }
    if (operator[node] === VARIABLE) return this.store(node, interval(this.lower[node], this.upper[node]), AFFINE);

    const nodes: number[] = [];
    for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) nodes.push(argument[k]);
    const operands = nodes.map((child) => this.operand(child));
    const entry = OPERATORS[operator[node]];
    const range = entry.range(operands);
    // x may be just outside its bounds. It must not be across a pole from them.
    const mayHavePole = !point.degrees.isLinear[node] && operator[node] !== Code.product;
    if (mayHavePole && nodes.some((child, k) => !contains(operands[k], point.value[child]))) {
      const wider = entry.range(operands.map((u, k) => hull(u, interval(point.value[nodes[k]]))));
      if (isUnbounded(wider) && !isUnbounded(range)) return this.store(node, REALS, 0);
    }
    this.store(node, range, entry.curvature(operands));
    this.recognize(node, nodes, operands);
  }

  private recognize(node: number, nodes: number[], [u, v]: Operand[]): void {
    const { properties, curvature, point } = this;
    const code = point.tape.operator[node];
    const inner = properties[nodes[0]];
    if (point.degrees.isLinear[node]) {
      const first = point.tape.argumentStart[node];
      // A constant is a term of a sum or a difference, but a factor or a condition of any other linear node.
      const isSum = code === Code.sum || code === Code.difference;
      properties[node] = curvature[node] & CONVEX ? LOG_CONVEX | ROOT_CONVEX : 0;
      nodes.forEach((child, k) => {
        if (isSum || point.degrees.degree[child] > 0) {
          properties[node] &= point.partial[first + k] > 0 ? properties[child] : 0;
        }
      });
    } else if (EXPONENTIALS.includes(code)) {
      if (u.curvature & CONVEX) properties[node] = LOG_CONVEX | ROOT_CONVEX;
    } else if (code === COSH) {
      if (u.curvature === AFFINE) properties[node] = LOG_CONVEX | ROOT_CONVEX;
    } else if (LOGARITHMS.includes(code) || code === LOG1P) {
      if (inner & LOG_CONVEX) curvature[node] |= CONVEX;
    } else if (code === Code.product) this.recognizeProduct(node, nodes[0], nodes[1]);
    else if (code === SQRT || code === Code.square || (code === Code.power && isPoint(v) && v.curvature === AFFINE)) {
      const p = code === SQRT ? 0.5 : code === Code.square ? 2 : v.lower;
      if (p >= 0.5 && inner & ROOT_CONVEX) curvature[node] |= CONVEX;
      const magnitudeIsConvex = composed(CONVEX, u.lower >= 0, u.upper <= 0, u.curvature) !== 0;
      if (p >= 2 && magnitudeIsConvex && (p % 2 === 0 || u.lower >= 0)) properties[node] = ROOT_CONVEX;
    }
  }

  /** A multiple of `u · u` or of `u log u`, where each u may have a constant factor of its own. */
  private recognizeProduct(node: number, left: number, right: number): void {
    const { operator, argumentStart, argument } = this.point.tape;
    const [a, b] = [this.withoutFactor(left), this.withoutFactor(right)];
    const factor = a.factor * b.factor;
    if (!Number.isFinite(factor) || factor === 0) return;
    if (this.areEqual(a.node, b.node)) {
      const u = this.operand(a.node);
      const curvature = unaryCurvature(SQUARE, u);
      const range = times(factor > 0 ? interval(0, Infinity) : interval(-Infinity, 0), squareRange(u));
      const both = interval(Math.max(range.lower, this.lower[node]), Math.min(range.upper, this.upper[node]));
      this.store(node, both, scaledCurvature(curvature, factor), factor > 0 && curvature ? ROOT_CONVEX : 0);
      return;
    }
    for (const [log, other] of [
      [a.node, b.node],
      [b.node, a.node],
    ]) {
      if (!LOGARITHMS.includes(operator[log])) continue;
      const u = argument[argumentStart[log]];
      const inside = this.withoutFactor(u);
      if (inside.factor === 0 || !this.areEqual(inside.node, other)) continue;
      const curvature = unaryCurvature(ENTROPY, this.operand(u)) & ~CONCAVE;
      this.curvature[node] = scaledCurvature(curvature, Math.sign(factor) * Math.sign(inside.factor));
    }
  }

  /** Writes a node as `factor` times another. */
  private withoutFactor(node: number): { node: number; factor: number } {
    const { point } = this;
    const { operator, argumentStart, argument } = point.tape;
    const { degree, isLinear } = point.degrees;
    const scalings: number[] = [Code.product, Code.quotient, Code.negation];
    let factor = 1;
    for (let depth = 0; depth < DEEPEST_FACTOR && isLinear[node] && scalings.includes(operator[node]); depth++) {
      if (this.curvature[node] === 0) break;
      const place = argumentStart[node] + (degree[argument[argumentStart[node]]] > 0 ? 0 : 1);
      factor *= point.partial[place];
      node = argument[place];
    }
    return { node, factor };
  }

  /** Whether two nodes are written alike. */
  private areEqual(left: number, right: number): boolean {
    const { operator, argumentStart, argument, constant } = this.point.tape;
    const pairs = [left, right];
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [pairs[at], pairs[at + 1]];
      if (a === b) continue;
      const count = argumentStart[a + 1] - argumentStart[a];
      if (operator[a] !== operator[b] || operator[a] === VARIABLE || pairs.length + count > MOST_COMPARED) return false;
      if (count !== argumentStart[b + 1] - argumentStart[b]) return false;
      if (operator[a] === CONSTANT && constant[a] !== constant[b]) return false;
      for (let k = 0; k < count; k++) pairs.push(argument[argumentStart[a] + k], argument[argumentStart[b] + k]);
    }
    return true;
  }
}

/** Whether a constant node's computed value is accurate enough to be used in its place. */
export function isSure({ value, error }: ExpressionPoint, node: number): boolean {
  return error[node] <= 1e-12 * Math.abs(value[node]);
}

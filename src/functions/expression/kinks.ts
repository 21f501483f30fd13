import { flags, floats, ints } from '../../base/arrays.js';
import { NO_NODE, VARIABLE } from '../../model/tape.js';
import { loadSecond, second } from './hessians.js';
import type { Interval } from './intervals.js';
import { Code, OPERATORS } from './operators/index.js';
import { HIGH_DEGREE, type KinkKind } from './operators/operator.js';
import type { ExpressionPoint } from './point.js';

export interface Kink {
  readonly operator: string;
  /** Only at a `kink` is the gradient of a convex expression sure to be a subgradient. */
  readonly kind: KinkKind;
}

/** In increasing order of severity. */
const KINDS: readonly (KinkKind | undefined)[] = [undefined, 'kink', 'singularity', 'step'];

/** Whether a first or second derivative with respect to an argument that varies is not finite. */
function isSingular(point: ExpressionPoint, node: number, degree: Uint8Array): boolean {
  if (degree[node] < HIGH_DEGREE || !loadSecond(point, node)) return false;
  const first = point.tape.argumentStart[node];
  const end = point.tape.argumentStart[node + 1];
  for (let k = first; k < end; k++) {
    if (degree[point.argument[k]] > 0 && !Number.isFinite(point.partial[k] + second[2 * (k - first)])) return true;
  }
  return false;
}

/** For the arguments of operators that have kinks: their ranges as each variable moves by `tolerance · (1 + abs(x))`. */
function rangesNear(point: ExpressionPoint, tolerance: number): ((node: number) => Interval[]) | undefined {
  const { operator, argumentStart, argument } = point.tape;
  if (!operator.some((code) => OPERATORS[code]?.kink)) return undefined;
  const { degree } = point.degrees;
  const isNeeded = flags(operator.length);
  for (let node = operator.length - 1; node >= 0; node--) {
    if (!isNeeded[node] && !OPERATORS[operator[node]]?.kink) continue;
    for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) isNeeded[argument[k]] = 1;
  }
  const [lower, upper] = [floats(operator.length), floats(operator.length)];
  const operandsOf = (node: number): Interval[] =>
    Array.from(argument.subarray(argumentStart[node], argumentStart[node + 1]), (child) => ({
      lower: lower[child],
      upper: upper[child],
    }));
  for (let node = 0; node < operator.length; node++) {
    if (!isNeeded[node]) continue;
    const value = point.value[node];
    const move = degree[node] > 0 ? tolerance * (1 + Math.abs(value)) : 0;
    const isLeaf = degree[node] === 0 || operator[node] === VARIABLE;
    const range = isLeaf
      ? { lower: value - move, upper: value + move }
      : OPERATORS[operator[node]].range(operandsOf(node));
    [lower[node], upper[node]] = [range.lower, range.upper];
  }
  return operandsOf;
}

/**
 * Finds where gradients are inconclusive: an operator is at a singularity, or a move of x by `tolerance · (1 + abs(x))`
 * could bring it to a kink or a step. Arguments that hold only fixed variables do not count, nor do branches that are
 * not taken. The result gives each row's most harmful such operator.
 */
export function findKinks(point: ExpressionPoint, tolerance: number): (row: number) => Kink | undefined {
  const { operator, argumentStart, argument, root, variableCount } = point.tape;
  const { degree } = point.degrees;
  const operandsOf = rangesNear(point, tolerance);
  const harm = flags(operator.length);
  const source = ints(operator.length);
  for (let node = variableCount; node < operator.length; node++) {
    if (degree[node] === 0) continue;
    const { kink } = OPERATORS[operator[node]];
    const kind = kink && operandsOf && kink(operandsOf(node));
    if (kind || isSingular(point, node, degree))
      [harm[node], source[node]] = [KINDS.indexOf(kind ?? 'singularity'), node];
    for (let first = argumentStart[node], k = first; k < argumentStart[node + 1]; k++) {
      const child = argument[k];
      const isSkipped = operator[node] === Code.ifelse && k > first && point.partial[k] === 0;
      if (!isSkipped && harm[child] > harm[node]) [harm[node], source[node]] = [harm[child], source[child]];
    }
  }
  return (row) => {
    const kind = root[row] === NO_NODE ? undefined : KINDS[harm[root[row]]];
    return kind && { operator: OPERATORS[operator[source[root[row]]]].name, kind };
  };
}

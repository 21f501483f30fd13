import type { ExactSet } from '../../exact/model.js';
import { compare, negate, ONE, type Rational, rational, ZERO } from '../../exact/rational.js';
import { SETS } from '../sets/index.js';
import type { Node } from './node.js';

type Bounds = readonly [lower?: Rational, upper?: Rational];

/** A cone or an integrality set, in `set`; or a row set, as the bounds of each row. */
interface ReadSet {
  readonly scalar: boolean;
  readonly dimension: number;
  readonly set?: ExactSet;
  bounds(row: number): Bounds;
}

const INFINITE = rational(10n ** 20n);

function readBounds(owner: Node, lowerNode?: Node, upperNode?: Node): Bounds {
  const lower = lowerNode?.real() ?? negate(INFINITE);
  const upper = upperNode?.real() ?? INFINITE;
  const hasLower = compare(lower, negate(INFINITE)) > 0;
  const hasUpper = compare(upper, INFINITE) < 0;
  if (compare(lower, INFINITE) >= 0) owner.refuse('invalid_model', 'has a lower bound that stands for +∞');
  if (compare(upper, negate(INFINITE)) <= 0) owner.refuse('invalid_model', 'has an upper bound that stands for −∞');
  if (compare(lower, upper) > 0) owner.refuse('invalid_model', 'has a lower bound above its upper bound');
  return [hasLower ? lower : undefined, hasUpper ? upper : undefined];
}

function readSize(node: Node, limit: 'rows' | 'denseSide'): number {
  node.support.dimension(limit, node.whole(), node);
  return node.whole() >= 0 ? node.whole() : node.refuse('invalid_model', 'is negative');
}

function readRowSet(node: Node, type: string): ReadSet | undefined {
  const scalar = (lower?: string, upper?: string): ReadSet => {
    const bounds = readBounds(node, lower ? node.field(lower) : undefined, upper ? node.field(upper) : undefined);
    return { scalar: true, dimension: 1, bounds: () => bounds };
  };
  const orthant = (...bounds: Bounds): ReadSet => {
    return { scalar: false, dimension: readSize(node.field('dimension'), 'rows'), bounds: () => bounds };
  };
  if (type === 'GreaterThan') return scalar('lower', undefined);
  if (type === 'LessThan') return scalar(undefined, 'upper');
  if (type === 'EqualTo') return scalar('value', 'value');
  if (type === 'Interval') return scalar('lower', 'upper');
  if (type === 'Zeros') return orthant(ZERO, ZERO);
  if (type === 'Reals') return orthant(undefined, undefined);
  if (type === 'Nonnegatives') return orthant(ZERO, undefined);
  if (type === 'Nonpositives') return orthant(undefined, ZERO);
  if (type !== 'HyperRectangle') return undefined;
  const [lower, upper] = [node.field('lower').items(), node.field('upper').items()];
  if (lower.length !== upper.length) node.refuse('invalid_model', 'has lower and upper of different lengths');
  return { scalar: false, dimension: lower.length, bounds: (row) => readBounds(node, lower[row], upper[row]) };
}

export function readSet(node: Node): ReadSet {
  let type = node.field('type').text();
  const rowSet = readRowSet(node, type);
  if (rowSet) return rowSet;
  if (type === 'Scaled') {
    node = node.field('set');
    type += node.field('type').text();
  }
  const rule = SETS.get(type);
  if (!rule)
    return node.refuse('unsupported', `is the set ${JSON.stringify(type.slice(0, 100))}, which proofs do not support`);

  const { size } = rule;
  let side: number | undefined;
  let dimension: number;
  if ('ofSide' in size) dimension = size.ofSide((side = readSize(node.field('side_dimension'), 'denseSide')));
  else if ('fixed' in size) dimension = size.fixed;
  else {
    dimension = readSize(node.field('dimension'), 'rows');
    if (dimension > 0 && dimension < size.least) node.refuse('invalid_model', `needs ${size.least} entries or more`);
  }
  const exponent = rule.hasExponent ? node.field('exponent').real() : undefined;
  if (exponent && (compare(exponent, ZERO) <= 0 || compare(exponent, ONE) >= 0)) {
    node.field('exponent').refuse('invalid_model', 'must be strictly between 0 and 1');
  }
  return { scalar: rule.kind === 'integrality', dimension, set: { type, side, exponent }, bounds: () => [] };
}

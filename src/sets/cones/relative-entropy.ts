// The projection has no closed form, and is derived here from its optimality conditions.
// With m the multiplier of the inequality, the projection raises u by m and moves each pair (v, w) on its own to
//   (v + m q, w − m (log q + 1)),   where q is the ratio of the new w to the new v,
// or to (0, 0) if there is no such q. One root-finder gives each log q, inside another that gives log m.
import { largestMagnitude } from '../../linalg/scaling.js';
import { logRatio, softplus, timesExp } from './shared/arithmetic.js';
import { defineCones } from './shared/definitions.js';
import { isNonnegative, type VectorCone, vectorGeometry } from './shared/geometry.js';
import { findRoot, guessFrom, LOG_RANGE } from './shared/root.js';

const LIMIT = 3 * LOG_RANGE;

/** `m = unit · exp(log)`. The logarithm still counts where the value underflows. */
interface Multiplier {
  readonly value: number;
  readonly unit: number;
  readonly log: number;
}

interface MovedPair {
  readonly v: number;
  readonly w: number;
  readonly logQ: number;
}

const AT_ORIGIN: MovedPair = { v: 0, w: 0, logQ: 0 };

/** `(a − b) / size`, where `size` adds up the magnitudes of the terms. */
function relativeDifference(a: number, b: number, size: number): number {
  if (a === b) return 0;
  return size === Infinity ? Math.sign(a - b) : (a - b) / size;
}

function moveFromNonnegative(v: number, w: number, m: Multiplier): MovedPair {
  const movedW = (logQ: number): number => timesExp(v, logQ) + timesExp(m.unit, m.log + 2 * logQ);
  const error = (logQ: number): number => {
    const moved = movedW(logQ);
    const step = m.value * (logQ + 1);
    return relativeDifference(moved + step, w, moved + Math.abs(step) + Math.abs(w));
  };
  const most = Math.max(w, 0) + m.value;
  const guess = Math.min(logRatio(most, v), (logRatio(most, m.unit) - m.log) / 2, w / m.value);
  const logQ = findRoot(error, guess, -LIMIT, LIMIT);
  return { v: v + timesExp(m.unit, m.log + logQ), w: movedW(logQ), logQ };
}

/** The unknown s is the logarithm of the new v over |v|, so that v + m q does not cancel. */
function moveFromNegative(v: number, w: number, m: Multiplier): MovedPair {
  const leastLogQ = logRatio(-v, m.unit) - m.log;
  const slack = w - m.value * (leastLogQ + 1);
  if (slack <= 0) return AT_ORIGIN;
  const error = (s: number): number => {
    const rise = softplus(s);
    return logRatio(timesExp(-v, s + leastLogQ + rise) + m.value * rise, slack);
  };
  const guess = Math.min(logRatio(slack, -v) - leastLogQ, logRatio(slack, m.value));
  const s = findRoot(error, guess > 0 ? guess / 2 : guess, -LIMIT, LIMIT);
  const logQ = leastLogQ + softplus(s);
  return { v: timesExp(-v, s), w: timesExp(-v, s + logQ), logQ };
}

function entropy(point: Float64Array): number {
  const count = (point.length - 1) / 2;
  let sum = 0;
  for (let k = 1; k <= count; k++) {
    const w = point[count + k];
    if (w !== 0) sum += w * logRatio(w, point[k]);
  }
  return sum;
}

/** Writes both parts for one multiplier, and returns the relative slack of the inequality at `inside`. */
function splitAt(m: Multiplier, point: Float64Array, inside: Float64Array, polar: Float64Array): number {
  const count = (point.length - 1) / 2;
  const u = point[0];
  let sum = 0;
  let size = 0;
  for (let k = 1; k <= count; k++) {
    const v = point[k];
    const w = point[count + k];
    const moved = v < 0 ? moveFromNegative(v, w, m) : moveFromNonnegative(v, w, m);
    inside[k] = moved.v;
    inside[count + k] = moved.w;
    polar[k] = v <= 0 ? v - moved.v : -timesExp(m.unit, m.log + moved.logQ);
    polar[count + k] = w <= 0 || moved === AT_ORIGIN ? w - moved.w : m.value * (moved.logQ + 1);
    sum += moved.w * moved.logQ;
    size += Math.abs(moved.w * moved.logQ);
  }
  // At the root, u + m and the sum are equal. The sum serves where u + m cancels and the sum's terms are smaller.
  const cancels = Math.abs(u + m.value) < m.value / 2;
  inside[0] = cancels && size < m.value ? sum : u + m.value;
  polar[0] = -m.value;
  return relativeDifference(u + m.value, sum, Math.abs(u) + m.value + size);
}

const RELATIVE_ENTROPY: VectorCone = {
  contains: (point) => isNonnegative(point, 1) && point[0] >= entropy(point),
  dualContains(point) {
    const count = (point.length - 1) / 2;
    const u = point[0];
    if (!isNonnegative(point, 0, 1 + count)) return false;
    for (let k = 1; k <= count; k++) {
      if (point[count + k] < (u === 0 ? 0 : u * (logRatio(u, point[k]) - 1))) return false;
    }
    return true;
  },
  split(point, inside, polar) {
    const unit = largestMagnitude(point);
    const slack = (log: number): number =>
      splitAt({ value: Math.max(timesExp(unit, log), Number.MIN_VALUE), unit, log }, point, inside, polar);
    slack(findRoot(slack, guessFrom((entropy(point) - point[0]) / unit), -LOG_RANGE, Math.log(point.length)));
  },
};

export const RELATIVE_ENTROPY_CONES = defineCones({
  primal: { type: 'RelativeEntropyCone', definition: '(u, v, w): u ≥ Σ w_i log(w_i / v_i), v ≥ 0, w ≥ 0' },
  dual: {
    type: 'DualRelativeEntropyCone',
    mofMinorVersion: 9,
    definition: '(u, v, w): each w_i ≥ u (log(u / v_i) − 1), u ≥ 0, v ≥ 0',
  },
  examples: [5, 3, 9].map((dimension) => ({ dimension })),
  read(parameters) {
    const dimension = parameters.integer('dimension', 3);
    if (dimension % 2 === 0) throw parameters.unexpected('dimension', 'odd');
    return { dimension };
  },
  geometry: ({ dimension }) => vectorGeometry(RELATIVE_ENTROPY, dimension),
});

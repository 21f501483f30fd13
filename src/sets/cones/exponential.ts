// The projection is one equation in one unknown, as in Friberg, "Projection onto the exponential cone: a univariate
// root-finding problem". The equation is derived below, for any number of x.
//
// The closure of { (t, u, x) : t ≤ u Σ log(x_i / u), u > 0 }. With one x it is the exponential cone, and on
// eigenvalues it is the log-det cone.
//
// Let m be the multiplier of the inequality, w the projection's u, and k = m / w. The optimality conditions give
//   w = (u + k t) / (1 + n k + k²)   and   x_i (x_i − v_i) = m w,
// which leaves one equation in k > 0, on the range where u + k t > 0: the projection is on the boundary.
import { logRatio, softplus, timesExp } from './shared/arithmetic.js';
import { defineCones } from './shared/definitions.js';
import { isNonnegative, splitBySign, type VectorCone, vectorGeometry } from './shared/geometry.js';
import { largerPart, splitEntry } from './shared/log-barrier.js';
import { findRoot, guessFrom, LOG_RANGE } from './shared/root.js';

function sumOfLogsOver(point: Float64Array, divisor: number): number {
  let sum = 0;
  for (let k = 2; k < point.length; k++) sum += logRatio(point[k], divisor);
  return sum;
}

/**
 * The conditions above as functions of an unknown s that may be any real number. So that nothing overflows,
 * k = b / a with max(a, b) = 1, and then w = a c and m = b c. c is measured in units of max(|t|, |u|).
 */
class Conditions {
  private readonly unit: number;
  private readonly logT: number;
  private readonly logU: number;
  private logA = 0;
  private logB = 0;
  private logC = 0;
  private a = 1;
  private b = 1;
  private denominator = 1;

  constructor(private readonly point: Float64Array) {
    this.unit = Math.max(Math.abs(point[0]), Math.abs(point[1]));
    this.logT = logRatio(Math.abs(point[0]), this.unit);
    this.logU = logRatio(Math.abs(point[1]), this.unit);
  }

  /** The s at which k is about the relative violation. */
  guess(): number {
    const { point } = this;
    const logK = guessFrom(point[0] / point[1] - sumOfLogsOver(point, point[1]));
    return point[0] < 0 && logK < 0 ? Math.min(0, logK + this.logT - this.logU) : logK;
  }

  /** `Σ log(x_i / w) − (t − m) / w`. */
  slack(s: number): number {
    this.moveTo(s);
    const { point, unit, logA, logB, logC } = this;
    const g = timesExp(unit, logC + (logA + logB) / 2);
    let sum = 0;
    for (let k = 2; k < point.length; k++) {
      const logLarger = logRatio(largerPart(point[k], g), unit) - logC;
      if (point[k] > 0) sum += logLarger - logA;
      else sum += point[k] < 0 ? logB - logLarger : (logB - logA) / 2;
    }
    return sum - timesExp(this.keptTOverA() / unit, -logC);
  }

  write(s: number, inside: Float64Array, polar: Float64Array): void {
    this.moveTo(s);
    const { point, unit, a, b, logA, logB, logC } = this;
    inside[0] = timesExp(this.keptTOverA(), logA);
    inside[1] = timesExp(unit, logA + logC);
    polar[0] = timesExp(unit, logB + logC);
    polar[1] = timesExp((point[1] * ((point.length - 2) * a + b) - point[0] * a) / this.denominator, logB);
    const g = timesExp(unit, logC + (logA + logB) / 2);
    for (let k = 2; k < point.length; k++) splitEntry(point[k], g, k, inside, polar);
  }

  /** `(t − m) / a`. */
  private keptTOverA(): number {
    const { point, a, b } = this;
    return (point[0] * (a + (point.length - 2) * b) - point[1] * b) / this.denominator;
  }

  /** Where t and u differ in sign, s measures k from the end of its range, so that u + k t does not cancel. */
  private moveTo(s: number): void {
    const { point, logT, logU } = this;
    let logK = s;
    let logSum: number;
    if (point[0] < 0) {
      logK = logU - logT - softplus(-s);
      logSum = logU - softplus(s);
    } else if (point[1] < 0) {
      logK = logU - logT + softplus(s);
      logSum = logU + s;
    } else {
      logSum = Math.max(logU, logT + s) + softplus(-Math.abs(logT + s - logU));
    }
    this.logA = Math.min(0, -logK);
    this.logB = Math.min(0, logK);
    const smaller = Math.exp(-Math.abs(logK));
    this.a = logK > 0 ? smaller : 1;
    this.b = logK > 0 ? 1 : smaller;
    this.denominator = 1 + smaller * (point.length - 2 + smaller);
    this.logC = this.logA + logSum - Math.log(this.denominator);
  }
}

export const LOGARITHM: VectorCone = {
  contains(point) {
    const u = point[1];
    return isNonnegative(point, 1) && point[0] <= (u === 0 ? 0 : u * sumOfLogsOver(point, u));
  },
  dualContains(point) {
    const u = point[0];
    if (u > 0 || !isNonnegative(point, 2)) return false;
    return point[1] >= (u === 0 ? 0 : u * (sumOfLogsOver(point, -u) + point.length - 2));
  },
  split(point, inside, polar) {
    if (point[0] <= 0 && point[1] <= 0) {
      inside[0] = point[0];
      polar[1] = point[1];
      return splitBySign(point, inside, polar, 2);
    }
    const conditions = new Conditions(point);
    const root = findRoot((s) => conditions.slack(s), conditions.guess(), -3 * LOG_RANGE, 3 * LOG_RANGE);
    conditions.write(root, inside, polar);
  },
};

export const EXPONENTIAL_CONES = defineCones({
  primal: { type: 'ExponentialCone', definition: '(x, y, z): y exp(x/y) ≤ z with y > 0, or x ≤ 0, y = 0, z ≥ 0' },
  dual: {
    type: 'DualExponentialCone',
    definition: '(u, v, w): −u exp(v/u) ≤ e w with u < 0, or u = 0, v ≥ 0, w ≥ 0',
  },
  examples: [{}],
  read: () => ({}),
  geometry: () => vectorGeometry(LOGARITHM, 3),
});

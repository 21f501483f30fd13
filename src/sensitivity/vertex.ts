// The values and the reduced costs at a basis, each kept within its bounds.
import { AT_LOWER, AT_UPPER, type FloatProgram } from '../solver/model.js';
import type { Line, Tableau } from './tableau.js';

/** A number counts as at its bound when the distance is below this share of the terms that it was computed from. */
const TIE = 1e-11;
/** What is left of a true 0 after one step of iterative refinement, as a share of the largest term. */
const REFINED_ZERO = 1e-20;
/** Harris's tolerance: the ratio test may pass a bound by this much, to find a larger pivot. */
const OVERSHOOT = 1e-9;

/** What stops a move, and how long the move is. */
export interface Blocker {
  readonly variable: number;
  readonly step: number;
  /** How fast the variable was falling. */
  readonly speed: number;
}

/** A fixed sequence in [0, 1), so that a request always gets the same reply. */
const scatter = (index: number): number => (index * 0.6180339887498949) % 1;

/**
 * One number per variable, between bounds. The primal and the dual simplex method are the same ratio test, on the values
 * and on the reduced costs.
 */
export class BoundedVector {
  private readonly first: Float64Array[];
  /** The variables that have changed since `restore`. */
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  private tests = 0;

  /** A number within `tolerance` of a bound is put on it, so that a degenerate step has a length of exactly 0. */
  constructor(
    readonly value: Float64Array,
    private readonly tolerance: Float64Array,
    readonly lower: Float64Array,
    readonly upper: Float64Array,
  ) {
    for (let k = 0; k < value.length; k++) this.place(k, value[k]);
    this.isChanged = new Uint8Array(value.length);
    this.first = [value, tolerance, lower, upper].map((array) => array.slice());
  }

  /**
   * The ratio test, as each number falls at `sign` times its entry. Ties are broken by size, with some randomization
   * against cycling.
   */
  findBlocker({ variables, entries, length }: Line, sign: number): Blocker | undefined {
    const { value, lower, upper } = this;
    let reach = Infinity;
    for (let k = 0; k < length; k++) {
      const j = variables[k];
      const slack = sign * entries[k] > 0 ? value[j] - lower[j] : upper[j] - value[j];
      reach = Math.min(reach, (slack * (1 + TIE) + OVERSHOOT) / Math.abs(entries[k]));
    }
    if (reach === Infinity) return undefined;
    let best: Blocker | undefined;
    let bestScore = 0;
    for (let k = 0; k < length; k++) {
      const j = variables[k];
      const speed = sign * entries[k];
      const slack = speed > 0 ? value[j] - lower[j] : upper[j] - value[j];
      if (slack > reach * Math.abs(speed)) continue;
      const score = Math.abs(speed) * (1 + scatter(this.tests++) / 4);
      if (score > bestScore) [best, bestScore] = [{ variable: j, step: slack / Math.abs(speed), speed }, score];
    }
    return best;
  }

  /** Each number falls by `step` times its entry. */
  move({ variables, entries, length }: Line, step: number): void {
    if (step !== 0) for (let k = 0; k < length; k++) this.add(variables[k], -step * entries[k]);
  }

  setBounds(variable: number, [lower, upper]: readonly number[]): void {
    this.touch(variable);
    this.lower[variable] = lower;
    this.upper[variable] = upper;
  }

  add(variable: number, change: number): void {
    this.touch(variable);
    this.tolerance[variable] += TIE * Math.abs(change);
    this.place(variable, this.value[variable] + change);
  }

  /** Returns to the first numbers and bounds. */
  restore(): void {
    const [value, tolerance, lower, upper] = this.first;
    for (const k of this.changed) {
      this.value[k] = value[k];
      this.tolerance[k] = tolerance[k];
      this.lower[k] = lower[k];
      this.upper[k] = upper[k];
      this.isChanged[k] = 0;
    }
    this.changed.length = this.tests = 0;
  }

  private touch(variable: number): void {
    if (!this.isChanged[variable]) this.changed.push(variable);
    this.isChanged[variable] = 1;
  }

  private place(k: number, value: number): void {
    const [below, above] = [value - this.lower[k], this.upper[k] - value];
    if (Math.min(below, above) > this.tolerance[k]) this.value[k] = value;
    else this.value[k] = below <= above ? this.lower[k] : this.upper[k];
  }
}

/**
 * Solves by iterative refinement, and estimates each entry's rounding error by solving for scattered errors of the size
 * of the terms. `residual` writes what is left of each equation at a solution, and the sum of its terms' magnitudes.
 */
function solveWithErrors(
  size: number,
  residual: (solution: Float64Array, left: Float64Array, terms: Float64Array) => void,
  solve: (vector: Float64Array) => void,
): { solution: Float64Array; tolerance: Float64Array } {
  const [solution, left, terms] = [0, 1, 2].map(() => new Float64Array(size));
  for (let pass = 0; pass < 3; pass++) {
    residual(solution, left.fill(0), terms.fill(0));
    solve(left);
    left.forEach((change, i) => (solution[i] += change));
  }
  const tolerance = new Float64Array(size).fill(REFINED_ZERO * terms.reduce((most, term) => Math.max(most, term), 0));
  for (const seed of [1, 2, 3]) {
    const errors = terms.map((term, i) => term * (2 * scatter(seed * (i + 1) ** 2 + seed) - 1));
    solve(errors);
    errors.forEach((error, i) => (tolerance[i] = Math.max(tolerance[i], TIE * Math.abs(error))));
  }
  return { solution, tolerance };
}

/** The values z with `B z_B = −N z_N`, where each nonbasic variable rests at the bound that its status names. */
export function basicValues({ lower, upper }: FloatProgram, tableau: Tableau, status: Int32Array): BoundedVector {
  const { basic, position, lu } = tableau;
  const restingAt = (k: number): number => (status[k] === AT_LOWER ? lower[k] : status[k] === AT_UPPER ? upper[k] : 0);
  const value = lower.map((_, k) => (Number.isFinite(restingAt(k)) ? restingAt(k) : 0));
  const residual = (solution: Float64Array, left: Float64Array, terms: Float64Array): void =>
    position.forEach((at, k) => {
      const z = at < 0 ? value[k] : solution[at];
      tableau.forEachEntry(k, (row, entry) => {
        left[row] -= entry * z;
        terms[row] += Math.abs(entry * z);
      });
    });
  const solved = solveWithErrors(basic.length, residual, (vector) => lu.solve(vector));
  const tolerance = new Float64Array(value.length);
  basic.forEach((k, i) => ([value[k], tolerance[k]] = [solved.solution[i], solved.tolerance[i]]));
  return new BoundedVector(value, tolerance, lower, upper);
}

/** A reduced cost may be positive only at a variable's lower bound, and negative only at its upper bound. */
export function allowedSigns({ value, lower, upper }: BoundedVector, k: number): [lower: number, upper: number] {
  return [value[k] === upper[k] ? -Infinity : 0, value[k] === lower[k] ? Infinity : 0];
}

/** The reduced costs `c − [A, −I]'y` with `B'y = c_B`. */
export function reducedCosts({ cost }: FloatProgram, tableau: Tableau, values: BoundedVector): BoundedVector {
  const { basic, position, lu } = tableau;
  const price = (k: number, y: Float64Array): [left: number, terms: number] => {
    let [left, terms] = [cost[k] ?? 0, Math.abs(cost[k] ?? 0)];
    tableau.forEachEntry(k, (row, entry) => {
      left -= entry * y[row];
      terms += Math.abs(entry * y[row]);
    });
    return [left, terms];
  };
  const { solution: y, tolerance: errors } = solveWithErrors(
    basic.length,
    (solution, left, terms) => basic.forEach((k, i) => ([left[i], terms[i]] = price(k, solution))),
    (vector) => lu.solveTransposed(vector),
  );
  const [value, tolerance, lower, upper] = [0, 1, 2, 3].map(() => new Float64Array(position.length));
  position.forEach((at, k) => {
    if (at >= 0) return;
    const [left, terms] = price(k, y);
    value[k] = left;
    tolerance[k] = TIE * terms;
    tableau.forEachEntry(k, (row, entry) => (tolerance[k] += Math.abs(entry) * errors[row]));
    [lower[k], upper[k]] = allowedSigns(values, k);
  });
  return new BoundedVector(value, tolerance, lower, upper);
}

// Finds a move within a box that meets linear conditions, by least squares on their violations. The steps are those of
// the simultaneous algebraic reconstruction technique, with Nesterov's momentum. It needs no factorization, so it suits
// a model of any size, and it is quick to gain the few digits that printing has cost.
import { floats, ints } from '../../base/arrays.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import type { Cone } from '../../sets/set.js';

/** A condition is aimed at with this share of its allowance to spare, and is met within that share again. */
const SPARE = 0.4;
/** Progress is looked at after this many steps, and the search ends unless the violations have shrunk by this share. */
const STEPS_PER_REVIEW = 200;
const LEAST_PROGRESS = 0.01;
/** About the multiplications in projecting a matrix of side n, over n³, and a vector, over its length. */
const MATRIX_WORK = 20;
const VECTOR_WORK = 50;

interface ConeCondition {
  readonly cone: Cone;
  readonly first: number;
  readonly allowed: number;
  readonly weights?: Float64Array;
}

/** Conditions on `value + Σ coefficient · move`. Each move lies between its `least ≤ 0` and `most ≥ 0`. */
export class Conditions {
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly column: Int32Array;
  private readonly coefficient: Float64Array;
  private entryCount = 0;
  /** For the condition being written: the most that its terms can add up to. */
  private reach = 0;
  private readonly rowStart = [0];
  private readonly value: number[] = [];
  private readonly reaches: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly allowed: number[] = [];
  private readonly cones: ConeCondition[] = [];
  private current?: Float64Array;

  constructor(least: Float64Array, most: Float64Array, capacity: number) {
    this.least = least;
    this.most = most;
    this.column = ints(capacity);
    this.coefficient = floats(capacity);
  }

  addTerm(unknown: number, coefficient: number): void {
    if (coefficient === 0 || this.least[unknown] === this.most[unknown]) return;
    this.column[this.entryCount] = unknown;
    this.coefficient[this.entryCount++] = coefficient;
    this.reach += Math.abs(coefficient) * this.widthOf(unknown);
  }

  /** Ends a condition that may miss its bounds by `allowed`. It is dropped if no move can break it, or change it. */
  endInterval(value: number, lower: number, upper: number, allowed: number): void {
    const margin = Math.min(value - lower, upper - value) + SPARE * allowed;
    if (this.reach > 0 && this.reach > margin) return this.endRow(value, lower, upper, allowed);
    this.entryCount = this.rowStart[this.value.length];
    this.reach = 0;
  }

  /** `write` adds the terms of entry k, and returns its value. */
  addCone(cone: Cone, allowed: number, write: (k: number) => number): void {
    const first = this.value.length;
    for (let k = 0; k < cone.dimension; k++) this.endRow(write(k), -Infinity, Infinity, allowed);
    // A projection treats all of a cone's entries alike.
    let reach = 0;
    for (let row = first; row < this.value.length; row++) reach = Math.max(reach, this.reaches[row]);
    this.reaches.fill(reach, first);
    if (reach > 0) this.cones.push({ cone, first, allowed, weights: cone.weights?.() });
  }

  /** The multiplications in one step. */
  get stepWork(): number {
    let work = 2 * this.entryCount + 10 * (this.value.length + this.least.length) + 100;
    for (const { cone } of this.cones)
      work += VECTOR_WORK * cone.dimension + MATRIX_WORK * (cone.matrix?.side ?? 0) ** 3;
    return work;
  }

  /**
   * The move that comes nearest to meeting the conditions, and how many steps it took. Each violation is divided by
   * what its condition's terms can do, which is quickest, or with `emphasis` up to 1 more nearly by its allowance.
   */
  solve(mostSteps: number, emphasis: number): { move: Float64Array; steps: number } {
    const { least, most } = this;
    const units = this.unitsOf(emphasis);
    const stepSize = this.stepSizes(units);
    const [move, ahead, gradient] = [floats(least.length), floats(least.length), floats(least.length)];
    const violation = floats(this.value.length);
    let [run, reviewed, steps] = [0, Infinity, 0];
    for (; steps < mostSteps; steps++) {
      const isMet = this.findViolations(ahead, violation);
      if (isMet && run === 0) break;
      const squares = this.findGradient(violation, units, gradient);
      if (steps % STEPS_PER_REVIEW === 0) {
        if (!(squares < (1 - LEAST_PROGRESS) * reviewed)) break;
        reviewed = squares;
      }
      const momentum = isMet ? 0 : run / (run + 3);
      let slope = 0;
      for (let j = 0; j < move.length; j++) {
        const next = Math.min(most[j], Math.max(least[j], ahead[j] - stepSize[j] * gradient[j]));
        if (stepSize[j] > 0) slope += ((ahead[j] - next) * (next - move[j])) / stepSize[j];
        ahead[j] = next + momentum * (next - move[j]);
        move[j] = next;
      }
      // Momentum that leads uphill is dropped.
      run = isMet ? 0 : slope > 0 ? 1 : run + 1;
    }
    return { move, steps };
  }

  private widthOf(unknown: number): number {
    return Math.max(-this.least[unknown], this.most[unknown]);
  }

  private endRow(value: number, lower: number, upper: number, allowed: number): void {
    this.rowStart.push(this.entryCount);
    this.value.push(value);
    this.reaches.push(this.reach);
    this.lower.push(lower - SPARE * allowed);
    this.upper.push(upper + SPARE * allowed);
    this.allowed.push(allowed);
    this.reach = 0;
  }

  /**
   * What each violation is divided by. It goes by the length of the terms, and not their sum, or a long row would
   * converge slowly.
   */
  private unitsOf(emphasis: number): Float64Array {
    const { rowStart, column, coefficient, reaches, allowed } = this;
    const lengths = floats(reaches.length);
    for (let row = 0; row < lengths.length; row++) {
      let squares = 0;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
        squares += ((coefficient[k] * this.widthOf(column[k])) / reaches[row]) ** 2;
      lengths[row] = reaches[row] * Math.sqrt(squares);
    }
    for (const { first, cone } of this.cones)
      lengths.fill(largestMagnitude(lengths, first, first + cone.dimension), first, first + cone.dimension);
    return lengths.map((length, row) => {
      const share = allowed[row] / reaches[row];
      return share > 0 ? length * Math.max(share, share ** emphasis) : length;
    });
  }

  /** One over a bound on each move's curvature, so that no step can overshoot. */
  private stepSizes(units: Float64Array): Float64Array {
    const { rowStart, column, coefficient } = this;
    const share = units.map((unit, row) => this.reaches[row] / unit / unit);
    for (const { first, weights } of this.cones) weights?.forEach((weight, k) => (share[first + k] *= weight));
    const sums = floats(this.least.length);
    for (let row = 0; row < share.length; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sums[column[k]] += Math.abs(coefficient[k]) * share[row];
    }
    return sums.map((sum, j) => (sum > 0 ? this.widthOf(j) / sum : 0));
  }

  /** Fills in by how much each condition misses its aim, and tells whether all are met. */
  private findViolations(move: Float64Array, violation: Float64Array): boolean {
    const { rowStart, column, coefficient, value, lower, upper, allowed } = this;
    const values = (this.current ??= floats(value.length));
    let isMet = true;
    for (let row = 0, k = 0; row < value.length; row++) {
      let sum = 0;
      for (const end = rowStart[row + 1]; k < end; k++) sum += coefficient[k] * move[column[k]];
      sum = values[row] = sum + value[row];
      violation[row] = sum < lower[row] ? sum - lower[row] : sum > upper[row] ? sum - upper[row] : 0;
      if (Math.abs(violation[row]) > SPARE * allowed[row]) isMet = false;
    }
    for (const { cone, first, allowed, weights } of this.cones) {
      const point = values.subarray(first, first + cone.dimension);
      const distance = cone.distance(point, SPARE * allowed);
      if (distance <= SPARE * allowed) continue;
      if (distance > 2 * SPARE * allowed) isMet = false;
      const beyondAim = 1 - (SPARE * allowed) / distance;
      cone
        .project(point)
        .forEach((nearest, k) => (violation[first + k] = (weights?.[k] ?? 1) * beyondAim * (point[k] - nearest)));
    }
    return isMet;
  }

  /** Fills in the gradient of half the sum of squares, and returns that sum. */
  private findGradient(violation: Float64Array, units: Float64Array, gradient: Float64Array): number {
    const { rowStart, column, coefficient } = this;
    let squares = 0;
    gradient.fill(0);
    for (let row = 0; row < violation.length; row++) {
      if (violation[row] === 0) continue;
      const share = violation[row] / units[row];
      const factor = share / units[row];
      squares += share * share;
      for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) gradient[column[k]] += factor * coefficient[k];
    }
    return squares;
  }
}

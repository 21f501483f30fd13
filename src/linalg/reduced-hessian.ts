// A quadratic form d'Hd on the null space of a sparse matrix A, without a basis Z of that space. The KKT matrix [H, A'; A, 0]
// has rank(A) more positive eigenvalues than Z'HZ has (Gould, "On practical conditions for the existence and uniqueness of
// solutions to the general equality quadratic programming problem", 1985).
import { copyFloats, flags, floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { IndefiniteFactor, orderedTriangle } from './inertia.js';
import { minimumDegreeOrder } from './minimum-degree.js';
import { largestMagnitude } from './scaling.js';
import { graphOf, largestRowSum } from './sparse-triangle.js';
import {
  collectEntries,
  fromTriplets,
  halfQuadraticForm,
  type SparseMatrix,
  type SymmetricEntries,
  transpose,
} from './sparse.js';

/** Rows of length about 1 count as independent if their least singular value is above this. */
const LEAST_SINGULAR_VALUE = 1e-6;
/** A direction whose largest scaled entry is 1 must keep each scaled row to this. */
const KEPT_ROW = 1e-10;
const INVERSE_ITERATIONS = 40;
const ABSENT = -1;

/** H, with a scale D that bounds its rows. A variable whose D is 0 is linear: it has no entry in H. */
export interface ScaledForm {
  readonly entries: SymmetricEntries;
  readonly scale: Float64Array;
}

/** A scaled KKT matrix, ready to be factored. Its nodes are the variables that take part, and then the rows. */
interface KktMatrix {
  readonly entries: SymmetricEntries;
  readonly order: Int32Array;
  readonly triangle: SparseMatrix;
  /** Each variable's node, or `ABSENT`, and the factor that turns the node's value into the variable's. */
  readonly node: Int32Array;
  readonly unit: Float64Array;
  /** 1 for each node of a variable that is not linear. */
  readonly curved: Float64Array;
  readonly variableCount: number;
}

function forEachEntry(
  { rowStart, column, value }: SparseMatrix,
  row: number,
  visit: (j: number, entry: number) => void,
): void {
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) if (value[k] !== 0) visit(column[k], value[k]);
}

/** Scales D to 1, then each row's largest entry, and then each linear variable's. An earlier order is kept if it fits. */
function buildKkt(
  { entries, scale }: ScaledForm,
  { rowStart, column, value: coefficient }: SparseMatrix,
  rows: readonly number[],
  isLeftOut: Uint8Array,
  knownOrder?: Int32Array,
): KktMatrix {
  const [node, unit, largest] = [ints(scale.length).fill(ABSENT), floats(scale.length), floats(scale.length)];
  let [logSum, curvedCount] = [0, 0];
  for (let j = 0; j < scale.length; j++) {
    if (isLeftOut[j] || scale[j] === 0) continue;
    logSum += Math.log((unit[j] = 1 / Math.sqrt(scale[j])));
    curvedCount++;
  }
  const usualUnit = Math.exp(logSum / curvedCount || 0);
  for (let j = 0; j < scale.length; j++) if (!isLeftOut[j] && scale[j] === 0) unit[j] = usualUnit;
  let capacity = entries.value.length;
  const rowSize = rows.map((row) => {
    const start = rowStart[row];
    const end = rowStart[row + 1];
    let size = 0;
    for (let k = start; k < end; k++) size = Math.max(size, Math.abs(coefficient[k]) * unit[column[k]]);
    for (let k = start; size > 0 && k < end; k++)
      largest[column[k]] = Math.max(largest[column[k]], Math.abs(coefficient[k]) / size);
    capacity += end - start;
    return size;
  });
  let variableCount = 0;
  for (let j = 0; j < scale.length; j++) {
    if (isLeftOut[j] || (scale[j] === 0 && largest[j] === 0)) continue;
    node[j] = variableCount++;
    if (scale[j] === 0) unit[j] = 1 / largest[j];
  }
  const side = variableCount + rows.length;
  const curved = floats(side);
  for (let j = 0; j < scale.length; j++) if (node[j] !== ABSENT && scale[j] > 0) curved[node[j]] = 1;

  const kkt = collectEntries(capacity, (put) => {
    const add = (one: number, other: number, entry: number): void => {
      if (one !== ABSENT && other !== ABSENT && entry !== 0) put(Math.min(one, other), Math.max(one, other), entry);
    };
    for (let k = 0; k < entries.value.length; k++) {
      const i = entries.first[k];
      const j = entries.second[k];
      add(node[i], node[j], entries.value[k] * unit[i] * unit[j]);
    }
    rows.forEach((row, at) => {
      for (let k = rowStart[row]; rowSize[at] > 0 && k < rowStart[row + 1]; k++)
        add(node[column[k]], variableCount + at, (coefficient[k] * unit[column[k]]) / rowSize[at]);
    });
  });
  const pattern = (): SparseMatrix =>
    fromTriplets(side, side, kkt.second.slice(), kkt.first.slice(), floats(kkt.value.length).fill(1));
  const order = knownOrder?.length === side ? knownOrder : minimumDegreeOrder(graphOf(pattern()));
  return { entries: kkt, order, triangle: orderedTriangle(kkt, order), node, unit, curved, variableCount };
}

const NO_ENTRIES: SymmetricEntries = { first: ints(0), second: ints(0), value: floats(0) };

/** Whether m rows are shown to be independent: `[−I, A'; A, −t I]` has m positive eigenvalues if `A A' ≻ t I`. */
export function areIndependent(
  matrix: SparseMatrix,
  rows: readonly number[],
  isLeftOut: Uint8Array,
  context: Context,
): boolean {
  const kkt = buildKkt({ entries: NO_ENTRIES, scale: floats(isLeftOut.length) }, matrix, rows, isLeftOut);
  const shift = kkt.curved.map((_, k) => (k < kkt.variableCount ? -1 : -(LEAST_SINGULAR_VALUE ** 2)));
  return new IndefiniteFactor(kkt.triangle, kkt.order, shift, context).positive === rows.length;
}

/** The directions that keep some rows of a matrix, and that do not move the variables which are left out. */
export class NullSpace {
  readonly rows: number[];
  /**
   * A linear variable that is in only one row can always make that row hold, so the two are set aside, in this order.
   */
  readonly slacks: { readonly row: number; readonly variable: number; readonly entry: number }[] = [];
  order?: Int32Array;
  private readonly isCurved: Uint8Array;
  private knownRank?: number;

  /** `scale` tells which variables are linear. The same must be linear in each form that is used with this space. */
  constructor(
    readonly matrix: SparseMatrix,
    rows: readonly number[],
    readonly isLeftOut: Uint8Array,
    scale: Float64Array,
    readonly context: Context,
  ) {
    this.isCurved = flags(scale.length).map((_, j) => (isLeftOut[j] || scale[j] > 0 ? 1 : 0));
    this.rows = this.isCurved.includes(0) ? this.setSlacksAside(rows) : [...rows];
  }

  private setSlacksAside(rows: readonly number[]): number[] {
    const { matrix, isCurved, slacks } = this;
    const columns = transpose(matrix, Int32Array.from(rows));
    const [uses, isAside] = [ints(isCurved.length), flags(rows.length)];
    const queue: number[] = [];
    for (let j = 0; j < uses.length; j++) {
      if (!isCurved[j]) forEachEntry(columns, j, () => uses[j]++);
      if (uses[j] === 1) queue.push(j);
    }
    for (const variable of queue) {
      forEachEntry(columns, variable, (at, entry) => {
        if (isAside[at]) return;
        isAside[at] = 1;
        slacks.push({ row: rows[at], variable, entry });
        forEachEntry(matrix, rows[at], (j) => --uses[j] === 1 && queue.push(j));
      });
    }
    return rows.filter((_, at) => !isAside[at]);
  }

  /** The rank of the linear variables' columns. A move of those variables alone has no curvature, and needs none. */
  linearRank(): number {
    if (this.knownRank !== undefined) return this.knownRank;
    const linear = { entries: NO_ENTRIES, scale: floats(this.isCurved.length) };
    const { triangle, order } = buildKkt(linear, this.matrix, this.rows, this.isCurved);
    return (this.knownRank = new IndefiniteFactor(triangle, order, floats(order.length), this.context).positive);
  }
}

/** Whether `H' − t D' ⪰ H − 2t D` by diagonal dominance, for two forms that list the same entries. */
export function isNearlySame(form: ScaledForm, other: ScaledForm, t: number): boolean {
  const { first, second, value } = form.entries;
  const { scale } = form;
  if (other.entries.value.length !== value.length) return false;
  const change = floats(scale.length);
  for (let k = 0; k < value.length; k++) {
    const i = first[k];
    const j = second[k];
    if (other.entries.first[k] !== i || other.entries.second[k] !== j) return false;
    const share = Math.abs(other.entries.value[k] - value[k]) / Math.sqrt(scale[i]) / Math.sqrt(scale[j]);
    change[i] += share;
    if (i !== j) change[j] += share;
  }
  return scale.every((size, j) => change[j] * size + t * other.scale[j] <= 2 * t * size);
}

export class ReducedHessian {
  private readonly kkt: KktMatrix;
  private last?: { readonly shift: number; readonly factor: IndefiniteFactor };

  constructor(
    form: ScaledForm,
    private readonly space: NullSpace,
  ) {
    this.kkt = buildKkt(form, space.matrix, space.rows, space.isLeftOut, space.order);
    space.order = this.kkt.order;
  }

  private factor(shift: number): IndefiniteFactor {
    const { triangle, order, curved } = this.kkt;
    if (this.last?.shift !== shift) {
      const diagonal = curved.map((isCurved) => shift * isCurved);
      this.last = { shift, factor: new IndefiniteFactor(triangle, order, diagonal, this.space.context) };
    }
    return this.last.factor;
  }

  /** Whether `d'(H + shift · D) d ≥ 0` is shown for each d in the space, or nothing if that is too much work. */
  isPositive(shift: number): boolean | undefined {
    const { curved, variableCount } = this.kkt;
    const { positive } = this.factor(shift);
    if (Number.isNaN(positive)) return undefined;
    if (positive === variableCount) return true;
    const curvedCount = curved.reduce((sum, isCurved) => sum + isCurved, 0);
    if (positive < curvedCount || curvedCount === variableCount) return false;
    const rank = this.space.linearRank();
    return Number.isNaN(rank) ? undefined : positive >= curvedCount + rank;
  }

  /** The d in the space that minimizes `g'd + ½ d'(H + shift · D) d`, in the variables that are not linear. */
  newtonStep(gradient: Float64Array, shift: number): Float64Array {
    const { node, unit, curved } = this.kkt;
    const reduced = copyFloats(gradient);
    for (const { row, variable, entry } of this.space.slacks) {
      const multiplier = reduced[variable] / entry;
      forEachEntry(this.space.matrix, row, (j, other) => (reduced[j] -= multiplier * other));
    }
    const step = floats(curved.length);
    for (let j = 0; j < node.length; j++) if (node[j] !== ABSENT) step[node[j]] = -unit[j] * reduced[j];
    this.factor(shift).solve(step);
    return unit.map((factor, j) => (curved[node[j]] ? factor * step[node[j]] : 0));
  }

  /** The solution for a right-hand side, refined once, since the factor is that of a slightly lower matrix. */
  private solve(target: Float64Array, shift: number): Float64Array {
    const { entries, curved } = this.kkt;
    const solution = copyFloats(target);
    this.factor(shift).solve(solution);
    const excess = this.multiply(solution, entries).map(
      (entry, k) => entry + shift * curved[k] * solution[k] - target[k],
    );
    this.factor(shift).solve(excess);
    return solution.map((entry, k) => entry - excess[k]);
  }

  private multiply(vector: Float64Array, { first, second, value }: SymmetricEntries): Float64Array {
    const product = floats(vector.length);
    for (let k = 0; k < value.length; k++) {
      product[first[k]] += value[k] * vector[second[k]];
      if (first[k] !== second[k]) product[second[k]] += value[k] * vector[first[k]];
    }
    return product;
  }

  /**
   * A d in the space with `d'Hd < −tolerance · d'Dd`, and the ratio of the two, if one is found. Bisection finds a shift just
   * above the lowest eigenvalue's magnitude, and inverse iteration its eigenvector, which is then checked by multiplication.
   */
  findDescent(tolerance: number): { direction: Float64Array; curvature: number } | undefined {
    if (this.isPositive(tolerance) !== false) return undefined;
    const { entries, triangle, curved, variableCount } = this.kkt;
    let [failing, passing] = [Math.max(tolerance, Number.EPSILON), 2 * largestRowSum(transpose(triangle))];
    while (passing > 2 * failing) {
      const middle = Math.sqrt(failing * passing);
      if (this.isPositive(middle)) passing = middle;
      else failing = middle;
    }
    const shift = 1.1 * passing;
    if (!this.isPositive(shift)) return undefined;
    let vector: Float64Array = curved.map((_, k) => 1 + Math.sin((k + 1) ** 2));
    let curvature = Infinity;
    for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      const target = vector.map((entry, k) => curved[k] * entry);
      const solution = this.solve(target, shift).fill(0, variableCount);
      const size = largestMagnitude(solution.map((entry, k) => curved[k] * entry));
      vector = solution.map((entry) => entry / size);
      const length = vector.reduce((sum, entry, k) => sum + curved[k] * entry * entry, 0);
      const before = curvature;
      curvature = (2 * halfQuadraticForm(entries, 0, entries.value.length, vector)) / length;
      if (curvature < -tolerance && before - curvature < -1e-4 * curvature) break;
    }
    const keepsRows = largestMagnitude(this.multiply(vector, entries), variableCount) <= KEPT_ROW;
    return keepsRows && curvature < -tolerance ? { direction: this.directionOf(vector), curvature } : undefined;
  }

  /** A scaled vector in the model's variables, with its largest entry 1. */
  private directionOf(vector: Float64Array): Float64Array {
    const { node, unit } = this.kkt;
    const direction = unit.map((factor, j) =>
      Math.abs(vector[node[j]]) > KEPT_ROW / 1000 ? factor * vector[node[j]] : 0,
    );
    for (const { row, variable, entry } of this.space.slacks.toReversed()) {
      let sum = 0;
      forEachEntry(this.space.matrix, row, (j, other) => (sum += other * direction[j]));
      direction[variable] -= sum / entry;
    }
    const largest = direction.reduce((most, entry) => (Math.abs(entry) > Math.abs(most) ? entry : most), 0);
    return direction.map((entry) => entry / largest);
  }
}

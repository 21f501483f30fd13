// Assembles and solves the system that structure.ts describes.
import { floats, ints } from '../../../base/arrays.js';
import { addProduct, fromTriplets, type SparseMatrix, transpose } from '../../../linalg/sparse.js';
import type { SearchTask } from '../../search.js';
import { addMultiple, addTransposed, dot } from '../../../linalg/vectors.js';
import { KktSolver } from './kkt-solver.js';
import type { Operator } from '../cones/cone.js';
import type { Guess, ScaledProblem } from './problem.js';
import { type LargeBlock, type Structure, structureOf } from './structure.js';

/** s is strictly inside its cones and y inside theirs. s need not be the rows' values at x, and is 0 in an equation. */
export interface Point extends Guess {
  readonly s: Float64Array;
}

/** `∇f₀ − J'y`, with one entry per variable, and `f(x) − s`, with one per row. */
export interface Residuals {
  readonly dual: Float64Array;
  readonly primal: Float64Array;
}

const MOST_REFINEMENTS = 30;
/** Refinement ends after this many steps that together do not halve the residuals. */
const PATIENCE = 5;
/** An iterate is about μ from the boundary of its cones, so a residual of this share of μ does no harm. */
const HARMLESS = 1e-6;
const LARGEST_HARMLESS = 1e-14;
const IDENTITY = Float64Array.of(1);

const lengthOf = ({ dual, primal }: Residuals): number => Math.sqrt(dot(dual, dual) + dot(primal, primal));

function addPoint(target: Point, multiple: number, { x, s, y }: Point): void {
  addMultiple(target.x, multiple, x);
  addMultiple(target.s, multiple, s);
  addMultiple(target.y, multiple, y);
}

function addResiduals(target: Residuals, multiple: number, { dual, primal }: Residuals): void {
  addMultiple(target.dual, multiple, dual);
  addMultiple(target.primal, multiple, primal);
}

export class NewtonSystem {
  private readonly structure: Structure;
  private readonly solver: KktSolver;
  /** Workspace: where a variable stands among those of one block. */
  private readonly slot: Int32Array;
  private point: Point;
  private jacobian: SparseMatrix;
  private damping = 0;
  private factors: Float64Array[] = [];
  private operators: Operator[] = [];

  constructor(
    private readonly problem: ScaledProblem,
    private readonly task: SearchTask,
  ) {
    this.structure = structureOf(problem);
    this.solver = new KktSolver(this.structure.pattern, task.context);
    this.slot = ints(problem.matrix.columnCount);
    this.point = { ...problem.guess, s: problem.constant };
    this.jacobian = problem.matrix;
  }

  /** `damping · I` joins P, and keeps x from wandering where nothing else holds it. */
  factorizeAt(point: Point, damping: number): void {
    const { small, large, coupling, eliminated } = this.structure;
    const { s, y } = point;
    [this.point, this.damping, this.jacobian] = [point, damping, this.problem.jacobian(point.x)];
    this.factors = small.map(({ cone, start, end }) =>
      cone ? cone.scalingFactor(s.subarray(start, end), y.subarray(start, end)) : IDENTITY,
    );
    this.operators = large.map(({ cone, start, end, touching }) =>
      cone.scaling(touching ? 'dual' : 'primal', s.subarray(start, end), y.subarray(start, end)),
    );
    this.fillCoupling();

    const entries: number[] = [];
    for (const { cone } of small) for (let k = 0; k < (cone?.factorRows ?? 1); k++) entries.push(cone ? -1 : 0);
    for (const isGone of eliminated) entries.push(isGone ? 1 : damping);
    coupling.value.forEach((entry, k) => eliminated[coupling.column[k]] || entries.push(entry));
    for (const { row, first, second, value } of this.problem.products) {
      entries.push(-y[row] * value * (first === second ? 2 : 1));
    }
    const byVariable = large.some(({ touching }) => touching) ? transpose(coupling) : coupling;
    const cliques = large.map((block, k) => {
      const matrix = block.touching ? this.touchingRows(block, block.touching, byVariable) : this.variableRows(block);
      const dense = this.operators[k].congruence(matrix, this.task.deadline);
      return block.touching ? addMultiple(floats(dense.length), -1, dense) : dense;
    });
    this.solver.factorize(entries, cliques, this.task.deadline);
  }

  /**
   * The step that removes the given residuals and aims at the centre for μ. The residual left by the factorization is
   * removed by a few steps of the generalized conjugate residual method.
   */
  solve(residuals: Residuals, mu: number): Point {
    const step = this.solveRoughly(residuals, mu);
    const left = { dual: residuals.dual.slice(), primal: residuals.primal.slice() };
    addResiduals(left, -1, this.effectOf(step));
    // Δs is computed from these rows, so their remaining residual is rounding error.
    for (const { start, end } of this.structure.large) left.primal.fill(0, start, end);
    const earlier: [Point, Residuals][] = [];
    const enough = Math.max(this.roundingOfResiduals(), Math.min(LARGEST_HARMLESS, HARMLESS * mu));
    const lengths = [lengthOf(left)];
    const isWorthRefining = (): boolean =>
      lengths[0] > enough && lengths.length <= MOST_REFINEMENTS && lengths[0] < (lengths[PATIENCE] ?? Infinity) / 2;
    while (isWorthRefining()) {
      this.task.deadline.check();
      const correction = this.solveRoughly(left);
      const effect = this.effectOf(correction);
      const along = (other: Residuals, axis: Residuals): number =>
        (dot(other.dual, axis.dual) + dot(other.primal, axis.primal)) / lengthOf(axis) ** 2;
      for (const [direction, axis] of earlier) {
        const share = along(effect, axis);
        addPoint(correction, -share, direction);
        addResiduals(effect, -share, axis);
      }
      const share = along(left, effect);
      addResiduals(left, -share, effect);
      lengths.unshift(lengthOf(left));
      if (!(lengths[0] < lengths[1])) break;
      addPoint(step, share, correction);
      earlier.push([correction, effect]);
    }
    return step;
  }

  /** The length of the residuals that rounding alone gives, at about this point. */
  private roundingOfResiduals(): number {
    const { rowCount, rowStart, column, value } = this.jacobian;
    const { x, y } = this.point;
    const sizes = floats(x.length);
    for (let row = 0; row < rowCount; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sizes[column[k]] += Math.abs(value[k] * y[row]);
    }
    return Number.EPSILON * Math.sqrt(dot(sizes, sizes));
  }

  private fillCoupling(): void {
    const { slot } = this;
    const { rowStart, column, value } = this.jacobian;
    const { small, coupling } = this.structure;
    coupling.value.fill(0);
    small.forEach(({ start, end, variables, node }, block) => {
      const factor = this.factors[block];
      variables.forEach((variable, k) => (slot[variable] = k));
      for (let at = 0, unknown = node; at < factor.length; unknown++) {
        const target = coupling.rowStart[unknown];
        for (let row = start; row < end; row++, at++) {
          for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
            coupling.value[target + slot[column[k]]] += factor[at] * value[k];
          }
        }
      }
    });
  }

  /** A block of J, transposed: a row for each of its variables. */
  private variableRows({ start, end, variables }: LargeBlock): SparseMatrix {
    const { rowStart, column, value } = this.jacobian;
    const [from, to] = [rowStart[start], rowStart[end]];
    variables.forEach((variable, k) => (this.slot[variable] = k));
    return transpose({
      rowCount: end - start,
      columnCount: variables.length,
      rowStart: rowStart.subarray(start, end + 1).map((at) => at - from),
      column: column.subarray(from, to).map((variable) => this.slot[variable]),
      value: value.subarray(from, to),
    });
  }

  /** The rows of G that touch a cone's own variables, as functions of its entries. */
  private touchingRows({ start, variables }: LargeBlock, touching: Int32Array, byVariable: SparseMatrix): SparseMatrix {
    const place = new Map(Array.from(touching, (node, k) => [node, k]));
    const [rows, columns, values]: number[][] = [[], [], []];
    variables.forEach((variable, entry) => {
      for (let k = byVariable.rowStart[variable]; k < byVariable.rowStart[variable + 1]; k++) {
        rows.push(place.get(byVariable.column[k]) ?? 0);
        columns.push(entry);
        values.push(byVariable.value[k] / this.coefficient(start + entry));
      }
    });
    const indices = [Int32Array.from(rows), Int32Array.from(columns)] as const;
    return fromTriplets(touching.length, variables.length, ...indices, Float64Array.from(values));
  }

  /** The one coefficient of a row that is a variable of its own. */
  private coefficient(row: number): number {
    return this.jacobian.value[this.jacobian.rowStart[row]];
  }

  /** The residuals that a step removes. */
  private effectOf({ x, s, y }: Point): Residuals {
    const dual = addTransposed(this.jacobian, y, 1, floats(x.length));
    if (this.damping > 0) x.forEach((entry, j) => (dual[j] -= this.structure.eliminated[j] ? 0 : this.damping * entry));
    for (const { row, first, second, value } of this.problem.products) {
      dual[first] += this.point.y[row] * value * x[second];
      dual[second] += this.point.y[row] * value * x[first];
    }
    return { dual, primal: addMultiple(s.slice(), -1, this.rowChanges(x)) };
  }

  private rowChanges(x: Float64Array): Float64Array {
    const changes = floats(this.jacobian.rowCount);
    addProduct(this.jacobian, x, changes);
    return changes.fill(0, this.problem.objectiveRow);
  }

  /** One pass through the factorization. Without μ, the step leaves the pairs as centred as they are. */
  private solveRoughly({ dual, primal }: Residuals, mu?: number): Point {
    const { small, large, coupling } = this.structure;
    const { factors, operators, point } = this;
    const [x, s, y] = [floats(dual.length), floats(primal.length), floats(primal.length)];
    const aim = (change: Float64Array, from: Float64Array, start: number, gradient: () => Float64Array): void => {
      if (mu !== undefined) gradient().forEach((entry, k) => (change[start + k] = mu * entry - from[start + k]));
    };

    // First the step with every unknown of the factorization at 0, and what it leaves of the equations.
    const right = floats(coupling.rowCount + x.length);
    small.forEach(({ cone, start, end, node }, block) => {
      if (cone) aim(y, point.y, start, () => cone.negativeGradient('primal', point.s.subarray(start, end)));
      for (let at = 0, unknown = node; at < factors[block].length; unknown++) {
        for (let row = start; row < end; row++) right[unknown] -= factors[block][at++] * primal[row];
      }
    });
    large.forEach(({ start, end, touching }, k) => {
      if (touching) return aim(s, point.s, start, () => operators[k].negativeGradient);
      aim(y, point.y, start, () => operators[k].negativeGradient);
      addMultiple(y.subarray(start, end), -1, operators[k].apply(primal.subarray(start, end)));
    });
    const left = addTransposed(this.jacobian, y, 1, addMultiple(right.subarray(coupling.rowCount), -1, dual));
    this.moveOwnVariables({ x, s, y }, primal, addMultiple(floats(x.length), -1, left));
    addProduct(coupling, addMultiple(floats(x.length), -1, x), right);

    const solution = this.solver.solve(right);
    x.set(solution.subarray(coupling.rowCount));
    if (large.some(({ touching }) => touching)) {
      this.moveOwnVariables({ x, s, y }, primal, addTransposed(coupling, solution, 1, floats(x.length)));
    }
    const changes = this.rowChanges(x);
    small.forEach(({ cone, start, end, node }, block) => {
      for (let at = 0, unknown = node; at < factors[block].length; unknown++) {
        for (let row = start; row < end; row++) y[row] -= factors[block][at++] * solution[unknown];
      }
      for (let row = start; cone && row < end; row++) s[row] = changes[row] + primal[row];
    });
    large.forEach(({ start, end, touching }, k) => {
      if (touching) return;
      addMultiple(y.subarray(start, end), -1, operators[k].apply(changes.subarray(start, end)));
      for (let row = start; row < end; row++) s[row] = changes[row] + primal[row];
    });
    return { x, s, y };
  }

  /** In each cone on its own variables: changes y so that J'y grows by `pull`, and lets s and x follow. */
  private moveOwnVariables({ x, s, y }: Point, primal: Float64Array, pull: Float64Array): void {
    this.structure.large.forEach(({ start, end, variables, touching }, block) => {
      if (!touching) return;
      const change = floats(end - start).map((_, k) => pull[variables[k]] / this.coefficient(start + k));
      addMultiple(y.subarray(start, end), 1, change);
      addMultiple(s.subarray(start, end), -1, this.operators[block].apply(change));
      variables.forEach(
        (variable, k) => (x[variable] = (s[start + k] - primal[start + k]) / this.coefficient(start + k)),
      );
    });
  }
}

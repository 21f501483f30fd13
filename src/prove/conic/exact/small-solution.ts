// An exact solution of linear equations whose right-hand side is a rounding error, and which is about as small as that.
// It changes only a nonsingular subset of the unknowns, so that the numbers stay short. Where that subset magnifies the
// right-hand side (in a mesh it can, by 1e30), least squares on all unknowns first shrinks it by as much.
import { flags, floats, ints } from '../../../base/arrays.js';
import { gcd, lcm } from '../../../exact/integers.js';
import type { ExactVector } from '../../../exact/rational.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import { type SparseMatrix, transpose } from '../../../linalg/sparse.js';
import type { SearchTask } from '../../search.js';
import { ExactSolver } from '../../solve/exact-solver.js';
import { matrixOfRows, transposed } from '../../solve/integer-matrix.js';
import { KktSolver } from '../interior-point/kkt-solver.js';
import { quotient, type SparseIntegers } from '../program/row.js';
import { choosePivots } from './pivots.js';
import { roundToSteps } from './vectors.js';

/** The numerator of a fraction. */
export interface Unknown {
  /** What a change of 1 in it adds to the numerators of the equations. */
  readonly column: SparseIntegers;
  readonly denominator: bigint;
  /** The size of an ordinary change in the fraction. */
  readonly scale: number;
}

/** A change of this share of an unknown's scale, or of this many times the right side, does no harm. */
const HARMLESS = 1e-14;
const HARMLESS_GROWTH = 100;

class Equations {
  /** In doubles, with each unknown in units of its scale, and each equation divided by its entry of `sizes`. */
  private readonly matrix: SparseMatrix;
  private readonly sizes: Float64Array;
  private readonly unknowns: readonly Unknown[];
  private readonly denominator: bigint;
  private readonly task: SearchTask;

  constructor(unknowns: readonly Unknown[], { numerators, denominator }: ExactVector, task: SearchTask) {
    [this.unknowns, this.denominator, this.task] = [unknowns, denominator, task];
    const rowStart = ints(unknowns.length + 1);
    unknowns.forEach(({ column }, k) => (rowStart[k + 1] = rowStart[k] + column.value.length));
    const [column, value] = [ints(rowStart[unknowns.length]), floats(rowStart[unknowns.length])];
    this.sizes = floats(numerators.length).fill(Number.MIN_VALUE);
    unknowns.forEach((unknown, k) => {
      if (unknown.column.value.length === 0) return;
      const divisor = denominator / unknown.denominator;
      column.set(unknown.column.index, rowStart[k]);
      unknown.column.value.forEach((entry, at) => (value[rowStart[k] + at] = quotient(entry, divisor) * unknown.scale));
    });
    column.forEach((row, k) => (this.sizes[row] = Math.max(this.sizes[row], Math.abs(value[k]))));
    column.forEach((row, k) => (value[k] /= this.sizes[row]));
    this.matrix = transpose({ rowCount: unknowns.length, columnCount: numerators.length, rowStart, column, value });
  }

  /** A right side, given as fractions of numerators, in the units of `matrix`. */
  scaled({ numerators, denominator }: ExactVector): Float64Array {
    const divisor = denominator * this.denominator;
    return this.sizes.map((size, row) => quotient(numerators[row], divisor) / size);
  }

  /** The largest change, as a share of its unknown's scale. */
  sizeOf({ numerators, denominator }: ExactVector): number {
    return this.unknowns.reduce((most, unknown, k) => {
      if (numerators[k] === 0n) return most;
      return Math.max(most, Math.abs(quotient(numerators[k], denominator * unknown.denominator)) / unknown.scale);
    }, 0);
  }

  /** Solves exactly, on a nonsingular subset of unknowns. */
  exactSolver(): (right: ExactVector) => ExactVector | undefined {
    const { unknowns, task } = this;
    const pivots = choosePivots(this.matrix, task);
    // A factor that a column's entries share would only lengthen the determinant.
    const divisors = pivots.map((k) =>
      unknowns[k].column.value.reduce((all, entry) => (all === 1n ? all : gcd(all, entry)), 0n),
    );
    const columns = pivots.map((k, at) => {
      const { index, value } = unknowns[k].column;
      return value.map((entry, place) => [index[place], entry / divisors[at]] as const);
    });
    const solver = new ExactSolver(transposed(matrixOfRows(columns, this.sizes.length)), task);
    return (right) => {
      const solution = solver.solve(right.numerators);
      if (!solution) return undefined;
      const common = divisors.reduce(
        (all, divisor, at) => (solution.numerators[at] === 0n ? all : lcm(all, divisor)),
        1n,
      );
      const numerators = unknowns.map(() => 0n);
      pivots.forEach((k, at) => (numerators[k] = (solution.numerators[at] * common) / divisors[at]));
      return { numerators, denominator: solution.denominator * common * right.denominator };
    };
  }

  /** Solves to about fifteen digits, by the changes of least norm: `[I, A'; A, 0]`. */
  leastNormSolver(): (right: ExactVector) => ExactVector | undefined {
    const { matrix, unknowns, task } = this;
    const { rowCount, columnCount, rowStart, column, value } = matrix;
    const signs = floats(columnCount + rowCount)
      .fill(1)
      .fill(-1, columnCount);
    const [first, second, entries] = [[...unknowns.keys()], [...unknowns.keys()], unknowns.map(() => 1)];
    for (let row = 0; row < rowCount; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        first.push(columnCount + row);
        second.push(column[k]);
        entries.push(value[k]);
      }
    }
    const zeroDiagonal = flags(signs.length).fill(1, columnCount);
    const solver = new KktSolver({ signs, zeroDiagonal, first, second, cliques: [] }, task.context);
    solver.factorize(entries, [], task.deadline);
    return (right) => {
      const whole = floats(signs.length);
      whole.set(this.scaled(right), columnCount);
      const shares = solver.solve(whole).subarray(0, columnCount);
      const step = Number.EPSILON * largestMagnitude(shares);
      const changes = roundToSteps(
        shares.map((share, k) => share * unknowns[k].scale),
        shares.map((_, k) => step * unknowns[k].scale),
      );
      return (
        changes && { ...changes, numerators: changes.numerators.map((change, k) => change * unknowns[k].denominator) }
      );
    };
  }

  /** The residual of an integer right-hand side after the given changes. */
  leftOf(right: readonly bigint[], { numerators, denominator }: ExactVector): ExactVector {
    const left = right.map((entry) => entry * denominator);
    this.unknowns.forEach(({ column: { index, value } }, k) => {
      for (let at = 0; at < value.length; at++) left[index[at]] -= value[at] * numerators[k];
    });
    return { numerators: left, denominator };
  }
}

function sum(first: ExactVector, second: ExactVector): ExactVector {
  const denominator = lcm(first.denominator, second.denominator);
  const [a, b] = [denominator / first.denominator, denominator / second.denominator];
  return { numerators: first.numerators.map((entry, k) => entry * a + second.numerators[k] * b), denominator };
}

/** The changes in the unknowns that add `target` to the equations, if there are any. */
export function smallSolution(
  unknowns: readonly Unknown[],
  target: ExactVector,
  task: SearchTask,
): ExactVector | undefined {
  const equations = new Equations(unknowns, target, task);
  const solveExactly = equations.exactSolver();
  let left = { numerators: target.numerators, denominator: 1n };
  const plain = solveExactly(left);
  if (!plain) return undefined;
  let size = largestMagnitude(equations.scaled(left));
  const growth = equations.sizeOf(plain) / size;
  if (growth <= HARMLESS_GROWTH || growth * size <= HARMLESS) return plain;

  const solveRoughly = equations.leastNormSolver();
  let changes: ExactVector = { numerators: unknowns.map(() => 0n), denominator: 1n };
  for (let last = Infinity; growth * size > HARMLESS && size < last / 10;) {
    task.deadline.check();
    const more = solveRoughly(left);
    if (!more) return plain;
    changes = sum(changes, more);
    left = equations.leftOf(target.numerators, changes);
    [last, size] = [size, largestMagnitude(equations.scaled(left))];
  }
  const rest = solveExactly(left);
  return rest && sum(changes, rest);
}

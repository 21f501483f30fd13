import type { Context } from '../../base/context.js';
import type { ExactVector } from '../../exact/rational.js';
import { rowProduct } from '../../exact/rows.js';
import { positionsIn } from '../../linalg/sparse.js';
import type { Deadline } from '../search.js';
import { eliminate, type ModularLu } from './elimination.js';
import { type IntegerMatrix, transposed, zeros } from './integer-matrix.js';
import type { LimitChecks } from './lifting.js';
import { PivotSystem } from './pivot-system.js';
import { FIRST_PRIME, primeBelow, Radix } from './radix.js';

/** The limits on an exact solve. A search's task satisfies this interface. */
export interface SolveLimits {
  readonly deadline?: Deadline;
  readonly context?: Context;
}

/**
 * Solves `A x = b` and `A'y = c` exactly, for a sparse integer matrix of any shape and rank. One elimination modulo a
 * prime serves every solve. Its pivots pick a nonsingular square submatrix of A, by sparsity and not by size, and the
 * unknowns outside that part are 0.
 */
export class ExactSolver {
  private readonly matrix: IntegerMatrix;
  private readonly checks: LimitChecks;
  private radix = new Radix(FIRST_PRIME);
  private elimination: ModularLu;
  private plain: Side | undefined;
  private mirrored: Side | undefined;

  constructor(matrix: IntegerMatrix, { deadline, context }: SolveLimits = {}) {
    this.matrix = matrix;
    this.checks = {
      checkTime: () => deadline?.check(),
      checkMemory: (bytes) => context?.checkMemory(bytes, 'The exact solution of a system of equations'),
    };
    this.elimination = eliminate(matrix, this.radix, this.checks.checkTime);
  }

  /**
   * Independent rows. They are as many as the rank, except with a probability of about 1e-7 that `confirmRank` removes.
   */
  get pivotRows(): readonly number[] {
    return this.elimination.pivotRows;
  }

  get pivotColumns(): readonly number[] {
    return this.elimination.pivotColumns;
  }

  /** A solution of `A x = b`, or `undefined` if there is none. */
  solve(b: readonly bigint[]): ExactVector | undefined {
    return this.solveOn(false, b);
  }

  /** A solution of `A'y = c`, or `undefined` if there is none. */
  solveTransposed(c: readonly bigint[]): ExactVector | undefined {
    return this.solveOn(true, c);
  }

  /** Tries further primes until there are `rank` pivots. The matrix must have that rank. */
  confirmRank(rank: number): void {
    while (this.pivotRows.length < rank) this.changePrime();
  }

  private solveOn(mirror: boolean, rhs: readonly bigint[]): ExactVector | undefined {
    for (; ; this.changePrime()) {
      const side = this.side(mirror);
      const solution = side.system.solve(rhs, this.checks);
      const missed = side.missedRow(solution, rhs);
      if (missed < 0) return solution;
      // A missed row that is a combination of the pivots' rows contradicts them. Otherwise the prime hid some rank.
      const { rowStart, column, value, columnCount } = side.matrix;
      const row = zeros(columnCount);
      for (let k = rowStart[missed]; k < rowStart[missed + 1]; k++) row[column[k]] = value[k];
      const other = this.side(!mirror);
      if (other.missedRow(other.system.solve(row, this.checks), row) < 0) return undefined;
    }
  }

  private side(mirror: boolean): Side {
    if (!mirror) return (this.plain ??= new Side(this.matrix, this.elimination, this.radix));
    const { pivotRows, pivotColumns, inverses, lower, upper } = this.elimination;
    const elimination = { pivotRows: pivotColumns, pivotColumns: pivotRows, inverses, lower: upper, upper: lower };
    return (this.mirrored ??= new Side(transposed(this.matrix), elimination, this.radix));
  }

  private changePrime(): void {
    this.radix = new Radix(primeBelow(this.radix.prime));
    this.elimination = eliminate(this.matrix, this.radix, this.checks.checkTime);
    this.plain = this.mirrored = undefined;
  }
}

/** A or its transpose, ready for lifting. */
class Side {
  readonly matrix: IntegerMatrix;
  readonly system: PivotSystem;
  private readonly rowPosition: Int32Array;

  constructor(matrix: IntegerMatrix, elimination: ModularLu, radix: Radix) {
    this.matrix = matrix;
    this.system = new PivotSystem(matrix, elimination, radix);
    this.rowPosition = positionsIn(elimination.pivotRows, matrix.rowCount);
  }

  /** A row without a pivot that the solution does not meet, or −1. */
  missedRow({ numerators, denominator }: ExactVector, rhs: readonly bigint[]): number {
    return this.rowPosition.findIndex(
      (position, row) => position < 0 && rowProduct(this.matrix, row, numerators) !== rhs[row] * denominator,
    );
  }
}

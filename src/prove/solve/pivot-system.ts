// The square system on an elimination's pivots, cut into parts that share no unknown. Lifting costs the unknowns times
// the length of their common denominator, and that of a part is often far shorter than that of the whole.
import { bitLength, lcm } from '../../exact/integers.js';
import type { ExactVector } from '../../exact/rational.js';
import { Components } from '../../linalg/components.js';
import { positionsIn } from '../../linalg/sparse.js';
import { DigitEntries, type DigitMatrix } from './digit-matrix.js';
import type { ModularLu, SparseDigits } from './elimination.js';
import { type IntegerMatrix, submatrix, zeros } from './integer-matrix.js';
import { type LimitChecks, LiftedSystem } from './lifting.js';
import type { Radix } from './radix.js';

/** Smaller components are solved together, since each solve has a fixed cost. */
const LEAST_PART = 100;

interface Part {
  readonly rows: number[];
  readonly columns: number[];
  readonly system: LiftedSystem;
}

export class PivotSystem {
  private readonly columnCount: number;
  private readonly parts: Part[] = [];

  constructor(matrix: IntegerMatrix, elimination: ModularLu, radix: Radix) {
    const { pivotRows, pivotColumns, inverses, lower, upper } = elimination;
    const { start, members } = componentsOf(matrix, elimination).partition();
    // Each component keeps its pivots in their order, so the factors stay triangular.
    const rows = Array.from(members, (pivot) => pivotRows[pivot]);
    const columns = Array.from(members, (pivot) => pivotColumns[pivot]);
    const square = submatrix(matrix, rows, columns);
    const rowPosition = positionsIn(rows, matrix.rowCount);
    const columnPosition = positionsIn(columns, matrix.columnCount);
    let first = 0;
    for (const end of start.subarray(1)) {
      if (end - first < LEAST_PART && end < members.length) continue;
      const pivots = [...members.subarray(first, end)];
      const factors = {
        lower: triangle(
          pivots.map((pivot) => lower[pivot]),
          rowPosition,
          first,
          'forward',
        ),
        inverses: Float64Array.from(pivots, (pivot) => inverses[pivot]),
        upper: triangle(
          pivots.map((pivot) => upper[pivot]),
          columnPosition,
          first,
          'backward',
        ),
      };
      const system = new LiftedSystem(diagonalBlock(square, first, end), radix, factors);
      this.parts.push({ rows: rows.slice(first, end), columns: columns.slice(first, end), system });
      first = end;
    }
    this.columnCount = matrix.columnCount;
  }

  /** Meets the pivots' rows with the pivots' columns. Both vectors are indexed as in the whole matrix. */
  solve(rhs: readonly bigint[], checks: LimitChecks): ExactVector {
    const solutions = this.parts.map(({ rows, system }) =>
      system.solve(
        rows.map((row) => rhs[row]),
        checks,
      ),
    );
    const denominator = solutions.reduce((common, solution) => lcm(common, solution.denominator), 1n);
    checks.checkMemory((this.columnCount * bitLength(denominator)) / 8);
    const numerators = zeros(this.columnCount);
    solutions.forEach((solution, part) => {
      checks.checkTime();
      const factor = denominator / solution.denominator;
      this.parts[part].columns.forEach((column, k) => (numerators[column] = solution.numerators[k] * factor));
    });
    return { numerators, denominator };
  }
}

function componentsOf(matrix: IntegerMatrix, { pivotRows, pivotColumns }: ModularLu): Components {
  const components = new Components(pivotRows.length);
  const pivotOf = positionsIn(pivotColumns, matrix.columnCount);
  pivotRows.forEach((row, pivot) => {
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      if (pivotOf[matrix.column[k]] >= 0) components.join(pivot, pivotOf[matrix.column[k]]);
    }
  });
  return components;
}

/** Rows and columns `first` up to `end` of a matrix that has nothing else in those rows. */
function diagonalBlock({ rowStart, column, value }: IntegerMatrix, first: number, end: number): IntegerMatrix {
  return {
    rowCount: end - first,
    columnCount: end - first,
    rowStart: rowStart.slice(first, end + 1).map((at) => at - rowStart[first]),
    column: column.slice(rowStart[first], rowStart[end]).map((at) => at - first),
    value: value.slice(rowStart[first], rowStart[end]),
  };
}

/** A part's L from its columns, for forward substitution, or its U from its rows, for backward. */
function triangle(
  lines: SparseDigits[],
  position: Int32Array,
  first: number,
  order: 'forward' | 'backward',
): DigitMatrix {
  const entries = new DigitEntries();
  lines.forEach(({ index, digit }, pivot) => {
    for (let k = 0; k < index.length; k++) {
      if (position[index[k]] < 0) continue;
      if (order === 'forward') entries.add(position[index[k]] - first, pivot, digit[k]);
      else entries.add(pivot, position[index[k]] - first, digit[k]);
    }
  });
  return entries.matrix(lines.length, order);
}

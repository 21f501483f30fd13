// A linear model in the form that the simplex method works on: minimize c'z subject to A x − r = 0 and bounds on
// z = (x, r). Rows and columns are scaled by powers of two, and a variable's first singleton row becomes its bounds.
import { powerOfTwoNear } from '../linalg/scaling.js';
import { collectMatrix, type SparseMatrix } from '../linalg/sparse.js';
import type { FloatProgram } from '../solver/model.js';

/** Minimize `cost'x` subject to `lower ≤ matrix · x ≤ upper`, with one pair of bounds per row. */
export interface LinearRows {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface BoundedProgram extends FloatProgram {
  /** The entry of z that stands for each of the given rows, or −1 for a row with no bound. */
  readonly variableOfRow: Int32Array;
  /** That entry of z is the row's value times this. */
  readonly rowUnit: Float64Array;
  /** A given variable is its entry of z times this. */
  readonly columnUnit: Float64Array;
  /** The given objective is c'z times this. */
  readonly objectiveUnit: number;
}

const SCALING_PASSES = 4;

/** Geometric scaling: in turn, each row and each column is divided by √(smallest · largest) of its magnitudes. */
function equilibrate({ rowStart, column, value, columnCount }: SparseMatrix, rows: readonly number[]): Float64Array[] {
  const rowScale = new Float64Array(rows.length).fill(1);
  const columnScale = new Float64Array(columnCount).fill(1);
  for (let pass = 0; pass < 2 * SCALING_PASSES; pass++) {
    const scale = pass % 2 === 0 ? rowScale : columnScale;
    const smallest = new Float64Array(scale.length).fill(Infinity);
    const largest = new Float64Array(scale.length);
    rows.forEach((row, i) => {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const line = scale === rowScale ? i : column[k];
        const size = Math.abs(value[k]) * rowScale[i] * columnScale[column[k]];
        if (size > 0) smallest[line] = Math.min(smallest[line], size);
        largest[line] = Math.max(largest[line], size);
      }
    });
    scale.forEach((_, line) => (scale[line] /= powerOfTwoNear(Math.sqrt(smallest[line]) * Math.sqrt(largest[line]))));
  }
  return [rowScale, columnScale];
}

/** The solver's tolerances are absolute, so data that are all small are scaled up. This divides them, in place. */
function scaleUp(...arrays: Float64Array[]): number {
  const largestIn = (values: Float64Array): number =>
    values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  const unit = Math.min(1, powerOfTwoNear(Math.max(...arrays.map(largestIn))));
  for (const values of arrays) values.forEach((value, k) => (values[k] = value / unit));
  return unit;
}

export function toBoundedProgram(given: LinearRows): BoundedProgram {
  const { rowCount, columnCount, rowStart, column, value } = given.matrix;
  const variableOfRow = new Int32Array(rowCount).fill(-1);
  const isBounded = new Uint8Array(columnCount);
  const rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (given.lower[row] === -Infinity && given.upper[row] === Infinity) continue;
    const first = rowStart[row];
    if (rowStart[row + 1] === first + 1 && value[first] !== 0 && !isBounded[column[first]]) {
      variableOfRow[row] = column[first];
      isBounded[column[first]] = 1;
    } else variableOfRow[row] = columnCount + rows.push(row) - 1;
  }

  const [rowScale, columnScale] = equilibrate(given.matrix, rows);
  const rowUnit = new Float64Array(rowCount);
  const lower = new Float64Array(columnCount + rows.length).fill(-Infinity);
  const upper = new Float64Array(lower.length).fill(Infinity);
  variableOfRow.forEach((k, row) => {
    if (k < 0) return;
    const unit = (rowUnit[row] =
      k < columnCount ? 1 / (value[rowStart[row]] * columnScale[k]) : rowScale[k - columnCount]);
    lower[k] = unit * (unit > 0 ? given.lower : given.upper)[row];
    upper[k] = unit * (unit > 0 ? given.upper : given.lower)[row];
  });
  const cost = given.cost.map((entry, j) => entry * columnScale[j]);
  const [boundUnit, costUnit] = [scaleUp(lower, upper), scaleUp(cost)];

  const length = rows.reduce((sum, row) => sum + rowStart[row + 1] - rowStart[row], 0);
  const matrix = collectMatrix(rows.length, columnCount, length, (add) => {
    rows.forEach((row, i) => {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
        add(i, column[k], value[k] * rowScale[i] * columnScale[column[k]]);
    });
  });
  return {
    ...{ matrix, cost, lower, upper, variableOfRow },
    rowUnit: rowUnit.map((unit) => unit / boundUnit),
    columnUnit: columnScale.map((scale) => scale * boundUnit),
    objectiveUnit: costUnit * boundUnit,
  };
}

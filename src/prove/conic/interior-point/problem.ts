// A program in doubles, scaled by powers of two so that its coefficients and the guesses at s and y are about 1.
import { floats, ints } from '../../../base/arrays.js';
import type { Deadline } from '../../../base/deadline.js';
import { toDouble } from '../../../exact/rational.js';
import { largestMagnitude, powerOfTwoNear } from '../../../linalg/scaling.js';
import { addProduct, type SparseMatrix } from '../../../linalg/sparse.js';
import type { Cone } from '../cones/cone.js';
import type { Program } from '../program/program.js';
import { factorsOf, quotient, type Row } from '../program/row.js';

/** A piece of the program, as a range of rows. */
export interface Block {
  readonly cone?: Cone;
  readonly start: number;
  readonly end: number;
}

/** `value · x_first · x_second`, and the places of its two derivatives in the Jacobian. */
export interface Product {
  readonly row: number;
  readonly first: number;
  readonly second: number;
  readonly firstAt: number;
  readonly secondAt: number;
  value: number;
}

/** y has one more entry than there are constraint rows: the objective's, which is −1. */
export interface Guess {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const EQUILIBRATION_PASSES = 6;
/** The objective's unit is at least this share of a typical quadratic term of its gradient. */
const LEAST_OBJECTIVE_SHARE = 1 / 32;

/** The root mean square of the sizes that are not 0, or else 0. */
function typical(sizes: Iterable<number>): number {
  let [sum, count] = [0, 0];
  for (const size of sizes) if (size !== 0) [sum, count] = [sum + size * size, count + 1];
  return count > 0 ? Math.sqrt(sum / count) : 0;
}

export class ScaledProblem {
  /** The constraints' rows, and last the objective. */
  readonly rows: readonly Row[];
  readonly blocks: readonly Block[];
  readonly degree: number;
  /** The linear terms, and a 0 wherever only a product gives the Jacobian an entry. */
  readonly matrix: SparseMatrix;
  readonly constant: Float64Array;
  readonly products: Product[] = [];
  /** The program's x and row values are these times the scaled ones. */
  readonly columnUnit: Float64Array;
  readonly rowUnit: Float64Array;
  readonly guess: Guess;

  constructor(
    readonly program: Program,
    readonly deadline: Deadline,
  ) {
    this.rows = [...program.pieces.flatMap(({ rows }) => rows), program.objective];
    let start = 0;
    this.blocks = program.pieces.map(({ cone, rows }) => ({ cone, start, end: (start += rows.length) }));
    this.degree = this.blocks.reduce((sum, { cone }) => sum + (cone?.degree ?? 0), 0);
    this.matrix = this.readTerms();
    this.constant = Float64Array.from(this.rows, (row) => quotient(row.constant, row.denominator));
    this.columnUnit = floats(program.x.length).fill(1);
    this.rowUnit = floats(this.rows.length).fill(1);
    this.guess = { x: Float64Array.from(program.x), y: floats(this.rows.length).fill(-1) };
    program.pieces.forEach(({ y }, k) => this.guess.y.set(y, this.blocks[k].start));
    for (const [variable, value] of program.fixed) this.guess.x[variable] = toDouble(value);
    this.shrinkFixedColumns();
    for (let pass = 0; pass < EQUILIBRATION_PASSES; pass++) this.equilibrate();
    this.normalizeGuess();
  }

  get objectiveRow(): number {
    return this.rows.length - 1;
  }

  get objectiveUnit(): number {
    return this.rowUnit[this.objectiveRow];
  }

  values(x: Float64Array): Float64Array {
    const values = this.constant.slice();
    addProduct(this.matrix, x, values);
    for (const { row, first, second, value } of this.products) values[row] += value * x[first] * x[second];
    return values;
  }

  /** In the program's own units. */
  objectiveAt(x: Float64Array): number {
    return this.values(x)[this.objectiveRow] * this.objectiveUnit;
  }

  jacobian(x: Float64Array): SparseMatrix {
    if (this.products.length === 0) return this.matrix;
    const entries = this.matrix.value.slice();
    for (const { first, second, firstAt, secondAt, value } of this.products) {
      entries[firstAt] += value * x[second];
      entries[secondAt] += value * x[first];
    }
    return { ...this.matrix, value: entries };
  }

  /** In the program's own units. */
  unscale({ x, y }: Guess): Guess {
    return {
      x: x.map((entry, j) => entry * this.columnUnit[j]),
      y: y.map((entry, row) => (entry * this.objectiveUnit) / this.rowUnit[row]),
    };
  }

  scale({ x, y }: Guess): Guess {
    return {
      x: x.map((entry, j) => entry / this.columnUnit[j]),
      y: y.map((entry, row) => (entry * this.rowUnit[row]) / this.objectiveUnit),
    };
  }

  private readTerms(): SparseMatrix {
    const rowStart = ints(this.rows.length + 1);
    const [column, value]: number[][] = [[], []];
    this.rows.forEach(({ linear, products, denominator }, row) => {
      for (let k = 0; k < linear.value.length; k++) {
        column.push(linear.index[k]);
        value.push(quotient(linear.value[k], denominator));
      }
      if (products.value.length > 0) {
        const places = new Map(column.slice(rowStart[row]).map((variable, k) => [variable, rowStart[row] + k]));
        const placeOf = (variable: number): number => {
          const known = places.get(variable);
          if (known !== undefined) return known;
          places.set(variable, value.push(0) - 1);
          return column.push(variable) - 1;
        };
        products.value.forEach((numerator, k) => {
          const [first, second] = factorsOf(products.index[k]);
          const [firstAt, secondAt] = [placeOf(first), placeOf(second)];
          this.products.push({ row, first, second, firstAt, secondAt, value: quotient(numerator, denominator) });
        });
      }
      rowStart[row + 1] = column.length;
    });
    const [rowCount, columnCount] = [this.rows.length, this.program.x.length];
    return { rowCount, columnCount, rowStart, column: Int32Array.from(column), value: Float64Array.from(value) };
  }

  /** Multiplies the units. The rows of a cone must share their factor. */
  private rescale(columnFactor: Float64Array, blockFactor: number[], objectiveFactor: number): void {
    this.deadline.check();
    const { rowStart, column, value } = this.matrix;
    const rowFactor = floats(this.rows.length).fill(objectiveFactor);
    this.blocks.forEach(({ start, end }, k) => rowFactor.fill(blockFactor[k], start, end));
    for (let row = 0; row < rowFactor.length; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) value[k] *= columnFactor[column[k]] / rowFactor[row];
      this.constant[row] /= rowFactor[row];
      this.rowUnit[row] *= rowFactor[row];
      this.guess.y[row] *= rowFactor[row] / objectiveFactor;
    }
    for (const term of this.products) {
      term.value *= (columnFactor[term.first] * columnFactor[term.second]) / rowFactor[term.row];
    }
    columnFactor.forEach((factor, j) => {
      this.columnUnit[j] *= factor;
      this.guess.x[j] /= factor;
    });
  }

  /** The largest entry of each column among the constraints, and of each block. A product counts as at a typical x. */
  private largestEntries(): [columns: Float64Array, blocks: number[]] {
    const { rowStart, column, value } = this.matrix;
    const sizes = value.map(Math.abs);
    const { x } = this.guess;
    const size = typical(x) || 1;
    for (const { firstAt, secondAt, value: entry } of this.products) {
      for (const at of [firstAt, secondAt]) sizes[at] = Math.max(sizes[at], Math.abs(entry) * size);
    }
    const columns = floats(x.length);
    for (let k = 0; k < rowStart[this.objectiveRow]; k++) columns[column[k]] = Math.max(columns[column[k]], sizes[k]);
    return [columns, this.blocks.map(({ start, end }) => largestMagnitude(sizes, rowStart[start], rowStart[end]))];
  }

  /**
   * A big-M on a fixed variable would hide the rest of its row, and make that row nearly duplicate the one that fixes
   * it.
   */
  private shrinkFixedColumns(): void {
    const { rowStart, column, value } = this.matrix;
    const { fixed } = this.program;
    if (fixed.size === 0) return;
    const factors = floats(this.columnUnit.length).fill(1);
    for (const { start, end } of this.blocks) {
      let largestFree = 0;
      for (let k = rowStart[start]; k < rowStart[end]; k++) {
        if (!fixed.has(column[k])) largestFree = Math.max(largestFree, Math.abs(value[k]));
      }
      for (let k = rowStart[start]; k < rowStart[end]; k++) {
        factors[column[k]] = Math.min(factors[column[k]], powerOfTwoNear(largestFree / Math.abs(value[k])));
      }
    }
    this.rescale(
      factors,
      this.blocks.map(() => 1),
      1,
    );
  }

  /** One pass of Ruiz's method. */
  private equilibrate(): void {
    const [columns, blocks] = this.largestEntries();
    this.rescale(
      columns.map((size) => powerOfTwoNear(1 / Math.sqrt(size))),
      blocks.map((size) => powerOfTwoNear(Math.sqrt(size))),
      1,
    );
  }

  private normalizeGuess(): void {
    const { blocks, guess, objectiveRow } = this;
    const sizesOf = (vector: Float64Array): number[] =>
      blocks.map(({ start, end }) => largestMagnitude(vector, start, end));
    const [used] = this.largestEntries();
    const constants = sizesOf(this.constant)
      .filter((size) => size > 0)
      .sort((a, b) => a - b);
    const smallConstant = constants[constants.length >> 2] ?? 0;
    const slacks = sizesOf(this.values(guess.x));
    // x can be far larger than the rows' values, along a direction in the null space of the rows.
    const seen = Math.max(typical(slacks), smallConstant) || Infinity;
    const pointSize = Math.min(typical(guess.x.filter((_, j) => used[j] > 0 && !this.program.fixed.has(j))), 4 * seen);
    const size = powerOfTwoNear(Math.max(pointSize, smallConstant / 100) || smallConstant);
    // A bound that is far away gets a unit of its own, or it would set that of all rows.
    const blockFactors = slacks.map((slack) => Math.max(size, slack > 0 ? powerOfTwoNear(slack) : 0));
    this.rescale(floats(guess.x.length).fill(size), blockFactors, 1);

    const { rowStart, value } = this.jacobian(guess.x);
    const gradient = typical(value.subarray(rowStart[objectiveRow]));
    // Where no constraint binds, the gradient and y are both about 0, but the gradient's rounding error is that of its terms.
    const terms = this.products
      .filter(({ row }) => row === objectiveRow)
      .map((term) => term.value * Math.max(1, Math.abs(guess.x[term.first]), Math.abs(guess.x[term.second])));
    const objectiveSize = Math.max(typical(sizesOf(guess.y)), gradient, LEAST_OBJECTIVE_SHARE * typical(terms));
    this.rescale(floats(guess.x.length).fill(1), blockFactors.fill(1), powerOfTwoNear(objectiveSize));
  }
}

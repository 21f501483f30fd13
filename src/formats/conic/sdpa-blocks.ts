import type { Context } from '../../base/context.js';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse.js';
import { nextCapacity } from '../../model/growing.js';
import type { Model } from '../../model/model.js';
import { TermList } from '../../model/term-list.js';

const BYTES_PER_TERM = 16;
/** A place is three small integers in growing lists. */
const BYTES_PER_PLACE = 48;

/** The block-diagonal matrix `Σ F_k x_k − F_0`, filled place by place with rows of a model. */
export class SdpaBlocks {
  /** The side of each block; negative for a diagonal one. */
  readonly sizes: number[] = [];
  /** The block, row and column of each place that was filled, from 1. */
  readonly places = { block: [] as number[], row: [] as number[], column: [] as number[] };
  private readonly terms = new TermList('affine');

  constructor(
    private readonly model: Model,
    private readonly context: Context,
  ) {}

  addBlock(side: number): void {
    this.sizes.push(side);
  }

  /** Makes entry (i, j) of the last block, counted from 0, `factor · (row − bound)`. */
  put(i: number, j: number, row: number, factor = 1, bound = 0): void {
    const { rowStart, column, value } = this.model.matrix;
    const constant = factor * (bound - this.model.constant[row]);
    if (constant === 0 && rowStart[row] === rowStart[row + 1]) return;
    this.addPlace(i, j);
    if (constant !== 0) this.addTerm(0, constant);
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) this.addTerm(column[k] + 1, factor * value[k]);
  }

  /** Adds the inequality `factor · (row − bound) ≥ 0`. */
  addInequality(row: number, factor: number, bound: number): void {
    const at = this.extendDiagonal();
    this.put(at, at, row, factor, bound);
  }

  /** Adds the inequality `1 + factor · variable ≥ 0`. */
  addUnitBound(variable: number, factor: number): void {
    const at = this.extendDiagonal();
    this.addPlace(at, at);
    this.addTerm(0, -1);
    this.addTerm(variable + 1, factor);
  }

  /** Row k is F_k, and a column is a place. */
  matrices(): SparseMatrix {
    const { row, first, value } = this.terms.trim();
    return fromTriplets(this.model.variables.length + 1, this.places.block.length, row, first, value);
  }

  /** Neighbouring inequalities share one diagonal block. Returns the position of its new last entry. */
  private extendDiagonal(): number {
    const { sizes } = this;
    if (!(sizes[sizes.length - 1] < 0)) sizes.push(0);
    return -1 - --sizes[sizes.length - 1];
  }

  private addPlace(i: number, j: number): void {
    this.places.block.push(this.sizes.length);
    this.places.row.push(i + 1);
    this.places.column.push(j + 1);
  }

  private addTerm(matrix: number, value: number): void {
    const { terms, context } = this;
    if (terms.length === terms.capacity) {
      const capacity = nextCapacity(terms.length);
      context.checkMemory(BYTES_PER_TERM * capacity + BYTES_PER_PLACE * this.places.block.length, 'The written model');
      terms.resize(capacity);
    }
    terms.row[terms.length] = matrix;
    terms.first[terms.length] = this.places.block.length - 1;
    terms.value[terms.length++] = value;
  }
}

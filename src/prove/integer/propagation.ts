// Bound propagation. In a row a'x ≥ b, each term is at least b less the most that the others can give. The sums are in
// doubles, and are widened by their rounding error, so that the checker finds each result to be true.
import { type SparseMatrix, transpose } from '../../linalg/sparse.js';
import type { Deadline } from '../search.js';
import { type BoundChange, constraintOf, type Domain } from './domain.js';
import type { Lemma, Premise, Statement } from './lemmas.js';
import type { Relaxation } from './relaxation.js';
import { type Certificate, LARGEST_INTEGER, roundingError } from './safe-bound.js';

/** Rows can push unbounded integers up for ever, so one call visits each row only this often on average. */
const VISITS_PER_ROW = 8;

class Deduction implements BoundChange {
  position: number | undefined;

  constructor(
    readonly variable: number,
    readonly sense: 1 | -1,
    readonly value: number,
    readonly premises: readonly Premise[],
    readonly bounds: readonly Lemma[],
    private readonly relaxation: Relaxation,
    private readonly row: number,
    private readonly entry: number,
  ) {}

  state(): Statement {
    const { relaxation } = this;
    const coefficient = relaxation.program.matrix.value[this.entry];
    const sign = coefficient < 0n ? -1n : 1n;
    const multipliers = { numerators: [sign * relaxation.denominatorOf(this.row)], denominator: sign * coefficient };
    return { rule: relaxation.isInteger[this.variable] ? 'rnd' : 'lin', ...constraintOf(this), multipliers };
  }
}

export class Propagator {
  private readonly byColumn: SparseMatrix;
  private readonly isQueued: Uint8Array;
  private readonly queue: number[] = [];

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
    private readonly deadline: Deadline,
  ) {
    this.byColumn = transpose(relaxation.floats.matrix);
    this.isQueued = new Uint8Array(relaxation.floats.matrix.rowCount);
  }

  /**
   * Tightens the domain after some changes, or with none, at the root. It gives a certificate if the domain is
   * infeasible. At the root, continuous variables get the bounds that they lack, which safe dual bounds need.
   */
  propagate(changes: readonly BoundChange[] = []): Certificate | undefined {
    const { queue, isQueued } = this;
    const { columnCount } = this.relaxation.floats.matrix;
    const isRoot = changes.length === 0;
    if (isRoot) isQueued.fill(1).forEach((_, row) => queue.push(row));
    for (const { variable } of changes) {
      if (variable < columnCount) this.enqueueRowsOf(variable);
      else queue.push(variable - columnCount);
    }
    let conflict: Certificate | undefined;
    for (let k = 0; !conflict && k < queue.length && k < VISITS_PER_ROW * isQueued.length; k++) {
      if (k % 1024 === 1023) this.deadline.check();
      const row = queue[k];
      isQueued[row] = 0;
      conflict = this.tighten(row, 1, isRoot) ?? this.tighten(row, -1, isRoot);
    }
    for (const row of queue.splice(0)) isQueued[row] = 0;
    return conflict;
  }

  private enqueueRowsOf(column: number): void {
    for (let k = this.byColumn.rowStart[column]; k < this.byColumn.rowStart[column + 1]; k++) {
      const row = this.byColumn.column[k];
      if (!this.isQueued[row]) this.queue.push(row);
      this.isQueued[row] = 1;
    }
  }

  /** Uses `sign · a'x ≥ sign · side`, which is the row's lower side for the sign 1 and its upper side for −1. */
  private tighten(row: number, sign: 1 | -1, isRoot: boolean): Certificate | undefined {
    const { relaxation, domain } = this;
    const { columnCount, rowStart, column, value } = relaxation.floats.matrix;
    const { lower, upper } = domain;
    const side = sign * (sign > 0 ? lower : upper)[columnCount + row];
    if (side === -Infinity) return undefined;
    const [start, end] = [rowStart[row], rowStart[row + 1]];
    // The slack is how far the largest value of the row exceeds its side, leaving out one term with no limit.
    let slack = -side;
    let size = Math.abs(side);
    let unlimited = -1;
    for (let k = start; k < end; k++) {
      const a = sign * value[k];
      const most = a * (a > 0 ? upper : lower)[column[k]];
      if (most !== Infinity) {
        slack += most;
        size += Math.abs(most);
      } else if (unlimited < 0) unlimited = k;
      else return undefined;
    }
    slack += roundingError(size, end - start);
    if (slack < 0 && unlimited < 0) {
      const multipliers = { numerators: [BigInt(sign)], denominator: 1n };
      const [premises, bounds] = [[domain.side(row, sign)], this.boundsOf(row, sign)];
      return { value: Infinity, premises, bounds, terms: end - start, multipliers: () => multipliers };
    }

    let reasons: [premises: Premise[], bounds: Lemma[]] | undefined;
    for (let k = Math.max(start, unlimited); k < (unlimited < 0 ? end : unlimited + 1); k++) {
      const j = column[k];
      const a = sign * value[k];
      if (unlimited < 0 && !(Math.abs(a) * (upper[j] - lower[j]) > slack)) continue;
      // In terms of sense · x, which the row bounds from below.
      const sense = a > 0 ? 1 : -1;
      const [least, most] = a > 0 ? [lower[j], upper[j]] : [-upper[j], -lower[j]];
      let limit = (unlimited < 0 ? most : 0) - slack / Math.abs(a);
      if (relaxation.isInteger[j]) limit = Math.min(Math.ceil(limit), most);
      else if (isRoot && least === -Infinity) limit = Math.floor(limit);
      else continue;
      if (!(limit > least && Math.abs(limit) < LARGEST_INTEGER)) continue;
      reasons ??= [[domain.side(row, sign)], this.boundsOf(row, sign)];
      domain.apply(new Deduction(j, sense, sense * limit, ...reasons, relaxation, row, k));
      this.enqueueRowsOf(j);
    }
    return undefined;
  }

  /** The bounds at which a side of a row is easiest to meet. */
  private boundsOf(row: number, sign: number): Lemma[] {
    const { rowStart, column, value } = this.relaxation.floats.matrix;
    const bounds: Lemma[] = [];
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) this.domain.cite(column[k], -sign * value[k], bounds);
    return bounds;
  }
}

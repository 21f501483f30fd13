import { abs } from '../../exact/integers.js';

/** A sparse symmetric matrix of integers. Each index that has a row maps to that row's entries. */
export class SymmetricMatrix {
  readonly rows = new Map<number, Map<number, bigint>>();

  /** Adds to entry (i, j), which is also entry (j, i). */
  add(i: number, j: number, value: bigint): void {
    if (value === 0n) return;
    const sum = this.at(i, j) + value;
    for (const [from, to] of [
      [i, j],
      [j, i],
    ]) {
      const row = this.rows.get(from) ?? new Map<number, bigint>();
      if (sum === 0n) row.delete(to);
      else this.rows.set(from, row.set(to, sum));
    }
  }

  at(i: number, j: number): bigint {
    return this.rows.get(i)?.get(j) ?? 0n;
  }

  /** The entries of a row that are not 0, by column. */
  row(i: number): ReadonlyMap<number, bigint> {
    return this.rows.get(i) ?? new Map();
  }

  /** Takes out a row and its column. */
  remove(i: number): void {
    for (const j of this.row(i).keys()) this.rows.get(j)?.delete(i);
    this.rows.delete(i);
  }

  /** The product with a sparse vector. */
  times(vector: Iterable<readonly [number, bigint]>): Map<number, bigint> {
    const product = new Map<number, bigint>();
    for (const [j, factor] of vector) {
      for (const [i, entry] of this.row(j)) product.set(i, (product.get(i) ?? 0n) + entry * factor);
    }
    return product;
  }

  /** A_ii ≥ Σ_j≠i |A_ij|. A matrix whose rows are all so is PSD (Gershgorin). */
  isDominant(i: number): boolean {
    let sum = 0n;
    for (const entry of this.row(i).values()) sum += abs(entry);
    return 2n * this.at(i, i) >= sum;
  }
}

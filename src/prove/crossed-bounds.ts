// A proof file holds no crossed bounds, so `4 ≤ f ≤ 1` becomes the two constraints `f ≥ 4` and `f ≤ 1`.
import type { Context } from '../base/context.js';
import { BARE, constraintName, constraintOfRow, constraintPhrase, type Model, ROW_SET } from '../model/model.js';
import { Names } from '../model/names.js';

type Decimals = ReadonlyMap<number, string>;

/** For arrays that hold a matrix by rows: the row starts with `rows` repeated at the end, and the entries to repeat. */
function repeatRows(rowStart: Int32Array, rows: readonly number[]): { rowStart: Int32Array; entries: number[] } {
  const entries: number[] = [];
  const ends = rows.map((row) => {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) entries.push(k);
    return rowStart[rowStart.length - 1] + entries.length;
  });
  return { rowStart: Int32Array.from([...rowStart, ...ends]), entries };
}

const withCopies = (values: ArrayLike<number> & Iterable<number>, of: readonly number[]): number[] => [
  ...values,
  ...of.map((index) => values[index]),
];

function withCopiedDecimals(decimals: Decimals, length: number, of: readonly number[]): Map<number, string> {
  const copies = of.flatMap((index, k) => (decimals.has(index) ? [[length + k, decimals.get(index)]] : []));
  return new Map([...decimals, ...(copies as [number, string][])]);
}

/** Each of `rows` keeps its lower bound. Its upper bound goes to a new constraint, after all the others. */
export function splitBounds(model: Model, rows: readonly number[], context: Context): Model {
  const { matrix, quadratic, exact, constraints, writtenSetIndex, userEntry } = model;
  const { rowCount } = matrix;
  const owners = rows.map((row) => constraintOfRow(model, row));
  for (const owner of owners) {
    const message = `The lower bound is above the upper bound in ${constraintPhrase(model, owner)}, so the two are taken as separate constraints.`;
    context.warn('bounds_crossed', message, { pointer: '/model' });
  }
  const [affine, products] = [repeatRows(matrix.rowStart, rows), repeatRows(quadratic.rowStart, rows)];
  const upper = Float64Array.from(withCopies(model.upper, rows));
  const exactUpper = withCopiedDecimals(exact?.upper ?? new Map(), rowCount, rows);
  for (const row of rows) {
    upper[row] = Infinity;
    exactUpper.delete(row);
  }
  const withRowSets = (setIndex: Int32Array): Int32Array => Int32Array.from([...setIndex, ...rows.map(() => ROW_SET)]);
  const nameOfCopy = (owner: number): string | undefined =>
    model.shape[owner] === BARE ? constraints.at(owner) : constraintName(model, owner);
  return {
    ...model,
    matrix: {
      ...matrix,
      rowCount: rowCount + rows.length,
      rowStart: affine.rowStart,
      column: Int32Array.from(withCopies(matrix.column, affine.entries)),
      value: Float64Array.from(withCopies(matrix.value, affine.entries)),
    },
    quadratic: {
      rowStart: products.rowStart,
      first: Int32Array.from(withCopies(quadratic.first, products.entries)),
      second: Int32Array.from(withCopies(quadratic.second, products.entries)),
      value: Float64Array.from(withCopies(quadratic.value, products.entries)),
    },
    constant: Float64Array.from(withCopies(model.constant, rows)),
    lower: Float64Array.from([...model.lower, ...rows.map(() => -Infinity)]),
    upper,
    constraints: new Names(constraints.length + rows.length, (k) =>
      k < constraints.length ? constraints.at(k) : nameOfCopy(owners[k - constraints.length]),
    ),
    constraintStart: Int32Array.from([...model.constraintStart, ...rows.map((_, k) => rowCount + k + 1)]),
    setIndex: withRowSets(model.setIndex),
    writtenSetIndex: writtenSetIndex && withRowSets(writtenSetIndex),
    shape: Int32Array.from([...model.shape, ...owners.map((owner) => model.shape[owner] & BARE)]),
    userEntry: userEntry && Int32Array.from([...userEntry, ...rows.map(() => 0)]),
    exact: exact && {
      ...exact,
      matrix: withCopiedDecimals(exact.matrix, matrix.value.length, affine.entries),
      quadratic: withCopiedDecimals(exact.quadratic, quadratic.value.length, products.entries),
      constant: withCopiedDecimals(exact.constant, rowCount, rows),
      upper: exactUpper,
    },
  };
}

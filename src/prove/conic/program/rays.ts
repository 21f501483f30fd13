// A ray is a feasible point of a homogeneous program in which its improvement is normalized to 1.
import { ONE, ZERO } from '../../../exact/rational.js';
import { type Piece, type Program, ProgramBuilder } from './program.js';
import { constantRow, factorsOf, NOTHING, plus, quotient, type Row, SparseSum, times, variableRow } from './row.js';

const hasProducts = ({ rows }: Piece): boolean => rows.some(({ products }) => products.value.length > 0);

/**
 * Its dual side is the Farkas rays: `A'y = 0` and `−b'y = 1`, the second as the stationarity of one more variable.
 * Quadratic constraints take no part, nor do those on which the guess is at most `negligible` of its largest effect.
 */
export function farkasProgram({ pieces, x }: Program, negligible: number): Program {
  const effectOf = ({ rows, y }: Piece): number =>
    rows.reduce((most, { constant, linear, denominator }, k) => {
      const size = linear.value.reduce((sum, value) => sum + Math.abs(quotient(value, denominator)), 0);
      return Math.max(most, Math.abs(y[k]) * (size + Math.abs(quotient(constant, denominator))));
    }, 0);
  const affine = pieces.filter((piece) => !hasProducts(piece));
  const effects = affine.map(effectOf);
  const least = negligible * effects.reduce((most, effect) => Math.max(most, effect), 0);
  const used = affine.filter((_, k) => effects[k] >= least);
  let gain = 0;
  for (const { rows, y } of used) rows.forEach((row, k) => (gain -= y[k] * quotient(row.constant, row.denominator)));
  const homogeneous = (row: Row): Row => {
    if (row.constant === 0n) return row;
    const linear = { index: [...Array.from(row.linear.index), x.length], value: [...row.linear.value, row.constant] };
    return { ...row, constant: 0n, linear };
  };
  return {
    objective: times(variableRow(x.length), -1n),
    pieces: used.map(({ cone, rows, y }) => ({
      cone,
      rows: rows.map(homogeneous),
      y: Array.from(y, (entry) => (gain > 0 ? entry / gain : 0)),
    })),
    x: new Array<number>(x.length + 1).fill(0),
    fixed: new Map(),
  };
}

/** Its primal side is the unbounded rays. There are none with quadratic constraints. */
export function directionProgram({ objective, pieces, x }: Program): Program | undefined {
  if (pieces.some(hasProducts)) return undefined;
  const { linear, products, denominator } = objective;
  const gain = -linear.value.reduce((sum, value, k) => sum + quotient(value, denominator) * x[linear.index[k]], 0);
  const builder = new ProgramBuilder(x.map((entry) => (gain > 0 ? entry / gain : 0)));
  for (const piece of pieces) {
    const rows = piece.rows.map((row) => ({ ...row, constant: 0n }));
    if (!piece.cone) builder.equation(rows[0], 0);
    else if (rows.length === 1) builder.inequality(rows[0], 0);
    else builder.cone(piece.cone, rows, new Float64Array(rows.length));
  }
  builder.equation(plus({ ...objective, constant: 0n, products: NOTHING }, constantRow(ONE)), 0);

  const curvature = new Map<number, SparseSum>();
  const rowOf = (variable: number): SparseSum => curvature.get(variable) ?? new SparseSum();
  products.value.forEach((value, k) => {
    const factors = factorsOf(products.index[k]);
    factors.forEach((own, at) =>
      curvature.set(own, rowOf(own).addAll({ index: [factors[1 - at]], value: [value] }, 1n)),
    );
  });
  for (const sum of curvature.values()) builder.equation({ ...constantRow(ZERO), denominator, linear: sum.total() }, 0);
  return { objective: constantRow(ZERO), pieces: builder.pieces, x: builder.x, fixed: new Map() };
}
